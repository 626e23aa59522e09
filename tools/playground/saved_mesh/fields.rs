//! Takes values out of a JSON object. An error names the key, and says what it must hold.

use indexed_gl::for_playground::JsonObject;
use serde_json::Value;

pub struct Fields(pub JsonObject);

impl Fields {
    /// The JSON text of the value at `key`.
    fn text(&self, key: &str) -> Result<&str, String> {
        self.0.get(key).map(|value| value.get()).ok_or(format!("`{key}` is missing"))
    }

    /// `convert` gives `None` unless the value is what `wanted` describes.
    pub fn get<T>(
        &self,
        key: &str,
        wanted: &str,
        convert: impl FnOnce(Value) -> Option<T>,
    ) -> Result<T, String> {
        let value = serde_json::from_str(self.text(key)?).ok();
        value.and_then(convert).ok_or(format!("`{key}` is not {wanted}"))
    }

    /// A whole number from `least` to `most`.
    pub fn number(&self, key: &str, least: u32, most: u32) -> Result<u32, String> {
        let number = serde_json::from_str(self.text(key)?).ok();
        let number = number.filter(|number| (least..=most).contains(number));
        number.ok_or(format!("`{key}` is not a whole number from {least} to {most}"))
    }

    /// The one of `choices` that has the name at `key`.
    pub fn choice<T: Copy>(&self, key: &str, choices: &[T], name_of: fn(&T) -> String) -> Result<T, String> {
        let names: Vec<String> = choices.iter().map(name_of).collect();
        self.get(key, &format!("one of {}", names.join(", ")), |value| {
            Some(choices[names.iter().position(|name| value == *name)?])
        })
    }

    pub fn is_null(&self, key: &str) -> Result<bool, String> {
        Ok(self.text(key)? == "null")
    }

    pub fn objects(&self, key: &str) -> Result<Vec<Self>, String> {
        let objects: Vec<JsonObject> =
            serde_json::from_str(self.text(key)?).map_err(|_| format!("`{key}` is not a list of objects"))?;
        Ok(objects.into_iter().map(Self).collect())
    }

    pub fn indices(&self, key: &str) -> Result<Vec<u32>, String> {
        serde_json::from_str(self.text(key)?)
            .map_err(|_| format!("`{key}` is not a list of whole numbers from 0 to {}", u32::MAX))
    }

    /// `null` stands for NaN.
    pub fn numbers(&self, key: &str) -> Result<Vec<f64>, String> {
        let numbers: Vec<Option<f64>> =
            serde_json::from_str(self.text(key)?).map_err(|_| format!("`{key}` is not a list of numbers"))?;
        Ok(numbers.into_iter().map(|number| number.unwrap_or(f64::NAN)).collect())
    }
}
