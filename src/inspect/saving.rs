//! `--save-mesh`: a mesh's buffers and its draw calls, as JSON.

use glam::Mat4;
use serde_json::value::{RawValue, to_raw_value};
use serde_json::{Value, json};

use super::call_log::c_names::constant_name;
use super::encoding::{DrawParameters, EncodedMesh};
use crate::formats::saved_mesh::{JsonObject, MOST_SAVED_NUMBERS, SAVED_MESH_VERSION};
use crate::gl::{AttributeArray, NumberType, Vao};
use crate::mesh::Culling;
use crate::phrases::{grouped, name_of};

/// JSON has no infinity. This number is too large for an `f32`, so a reader gets infinity back.
const INFINITY: f64 = 1e39;

/// One copy of a mesh, as a frame drew it.
pub(crate) struct MeshToSave<'a> {
    pub mesh: &'a EncodedMesh,
    pub parameters: DrawParameters,
    pub culling: Culling,
    pub to_clip: Option<Mat4>,
}

impl MeshToSave<'_> {
    /// `missing_input` is the flag for the tutorial's file, if the example drew its built-in data instead.
    pub fn to_json(&self, missing_input: Option<&str>) -> Result<JsonObject, Box<dyn std::error::Error>> {
        self.check_size()?;
        let vao = self.mesh.vao();
        let drawn = self.mesh.indices(self.parameters);
        let mut calls = Vec::new();
        for part in drawn.parts() {
            // Tiles have several element buffers, which are saved one after another.
            let before: usize = drawn.buffers[..part.call.buffer].iter().map(Vec::len).sum();
            let first = before + part.range.start;
            calls.push(
                json!({ "first": first, "count": part.range.len(), "base_vertex": part.call.base_vertex }),
            );
        }
        let mut attributes = Vec::new();
        for attribute in vao.per_vertex() {
            attributes.push(attribute_as_json(attribute.location, &attribute.array)?);
        }

        let mut object = object_of(json!({
            "version": SAVED_MESH_VERSION,
            "primitive": drawn.mode.to_string(),
            "index_type": vao.index_type().map(|index_type| index_type.to_string()),
            "restart_index": vao.restart_index(),
            "calls": calls,
            "cull": name_of(&self.culling.faces),
            "front_face": name_of(&self.culling.front_face),
            "model_view_projection": self.to_clip.map(|matrix| matrix.to_cols_array()),
            "missing_input": missing_input,
        }))?;
        object.insert("attributes".to_owned(), to_raw_value(&attributes)?);
        object.insert("indices".to_owned(), to_raw_value(&drawn.buffers.concat())?);
        Ok(object)
    }

    fn check_size(&self) -> Result<(), String> {
        let mut numbers: usize = self.mesh.vaos().filter_map(Vao::index_count).sum();
        for attribute in self.mesh.vao().per_vertex() {
            numbers += attribute.array.length * attribute.array.format.count;
        }
        if numbers > MOST_SAVED_NUMBERS {
            let [numbers, most] = [numbers, MOST_SAVED_NUMBERS].map(grouped);
            return Err(format!("this mesh has {numbers} numbers, and --save-mesh has a limit of {most}"));
        }
        Ok(())
    }
}

fn attribute_as_json(location: u32, array: &AttributeArray) -> serde_json::Result<JsonObject> {
    let mut object = object_of(json!({
        "location": location,
        "buffer": array.buffer.number,
        "offset": array.offset,
        "stride": array.stride,
        "components": array.format.count,
        "type": constant_name(array.format.number_type as u32),
        "normalized": array.format.is_normalized,
    }))?;
    object.insert("values".to_owned(), values_as_json(array)?);
    Ok(object)
}

/// NaN becomes `null`.
fn values_as_json(array: &AttributeArray) -> serde_json::Result<Box<RawValue>> {
    let numbers = array.read_numbers();
    if array.format.number_type == NumberType::F32 && !numbers.iter().any(|number| number.is_infinite()) {
        // As an `f32`, 0.1 is written as 0.1, and not with 17 digits.
        return to_raw_value(&Vec::from_iter(numbers.into_iter().map(|number| number as f32)));
    }
    to_raw_value(&Vec::from_iter(numbers.into_iter().map(|number| number.clamp(-INFINITY, INFINITY))))
}

fn object_of(small: Value) -> serde_json::Result<JsonObject> {
    let mut object = JsonObject::new();
    for (key, value) in small.as_object().into_iter().flatten() {
        object.insert(key.clone(), to_raw_value(value)?);
    }
    Ok(object)
}
