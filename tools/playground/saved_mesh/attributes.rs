//! Puts the values of a saved mesh back into their vertex buffers.

use std::collections::BTreeMap;

use indexed_gl::for_playground::{attribute_name, constant_name};

use super::fields::Fields;
use crate::facts::{Attribute, AttributeLayout, BufferFacts, Place, end_blocks};

const TYPES: [u32; 7] = [
    glow::FLOAT,
    glow::UNSIGNED_BYTE,
    glow::BYTE,
    glow::UNSIGNED_SHORT,
    glow::SHORT,
    glow::UNSIGNED_INT,
    glow::INT,
];
const MOST_ATTRIBUTES: usize = 32;
/// For all the buffers together, as in a capture.
const MOST_BYTES: u32 = i32::MAX as u32;

struct SavedAttribute {
    location: u32,
    buffer: u32,
    layout: AttributeLayout,
    values: Vec<f64>,
}

pub fn read_attributes(mesh: &Fields) -> Result<Vec<Attribute>, String> {
    let mut saved: Vec<SavedAttribute> = Vec::new();
    let mut sizes: BTreeMap<u32, usize> = BTreeMap::new();
    for (number, fields) in mesh.objects("attributes")?.iter().enumerate() {
        let attribute =
            SavedAttribute::read(fields).map_err(|why| format!("in attribute {number}, {why}"))?;
        if saved.iter().any(|other| other.location == attribute.location) {
            return Err(format!("two attributes have the location {}", attribute.location));
        }
        let size = sizes.entry(attribute.buffer).or_default();
        *size = attribute.end().max(*size);
        saved.push(attribute);
    }
    if sizes.values().sum::<usize>() > MOST_BYTES as usize {
        return Err("its offsets and strides need more than 2 GiB of vertex buffers".to_owned());
    }

    let mut buffers = BTreeMap::new();
    for (name, size) in sizes {
        let mut bytes = vec![0; size];
        for attribute in saved.iter().filter(|attribute| attribute.buffer == name) {
            attribute.store_in(&mut bytes)?;
        }
        buffers.insert(name, BufferFacts::holding(name.into(), &bytes));
    }

    let mut attributes = Vec::new();
    for SavedAttribute { location, buffer, layout, .. } in &saved {
        let mut attribute =
            Attribute::new(Some(*location), *layout, buffers[buffer].clone(), Place::SavedMesh);
        attribute.name = Some(attribute_name(*location).into());
        attributes.push(attribute);
    }
    end_blocks(&mut attributes);
    // Unlike a capture, the file knows where a block ends even if the blocks have different lengths.
    for (attribute, saved) in attributes.iter_mut().zip(&saved) {
        if attribute.vertex_count() != saved.length() {
            attribute.block_end = Some(saved.end() as u64);
        }
    }
    Ok(attributes)
}

impl SavedAttribute {
    fn read(fields: &Fields) -> Result<Self, String> {
        let mut layout = AttributeLayout {
            components: fields.number("components", 1, 4)? as usize,
            component_type: fields.choice("type", &TYPES, |&value| constant_name(value))?,
            is_normalized: fields.get("normalized", "true or false", |value| value.as_bool())?,
            stride: 0,
            offset: fields.number("offset", 0, MOST_BYTES)?.into(),
        };
        layout.stride = fields.number("stride", layout.bytes() as u32, MOST_BYTES)? as usize;
        let values = fields.numbers("values")?;
        if !values.len().is_multiple_of(layout.components) {
            let [count, components] = [values.len(), layout.components];
            return Err(format!(
                "the {count} `values` do not make whole vertices of {components} components"
            ));
        }
        let location = fields.number("location", 0, MOST_ATTRIBUTES as u32 - 1)?;
        Ok(Self { location, buffer: fields.number("buffer", 1, u32::MAX)?, layout, values })
    }

    /// How many vertices it has.
    fn length(&self) -> usize {
        self.values.len() / self.layout.components
    }

    /// The byte after its last value.
    fn end(&self) -> usize {
        match self.length() {
            0 => 0,
            length => self.layout.offset as usize + (length - 1) * self.layout.stride + self.layout.bytes(),
        }
    }

    fn store_in(&self, buffer: &mut [u8]) -> Result<(), String> {
        let AttributeLayout { components, component_type, stride, offset, .. } = self.layout;
        let size = self.layout.bytes() / components;
        let is_signed = matches!(component_type, glow::BYTE | glow::SHORT | glow::INT);
        let span = 1_i64 << (8 * size);
        let integers = if is_signed { -span / 2..span / 2 } else { 0..span };
        for (number, &value) in self.values.iter().enumerate() {
            let bytes = if component_type == glow::FLOAT {
                (value as f32).to_le_bytes()
            } else if value.fract() == 0.0 && integers.contains(&(value as i64)) {
                (value as i64 as u32).to_le_bytes()
            } else {
                return Err(format!("the value {value} does not fit {}", constant_name(component_type)));
            };
            let at = offset as usize + number / components * stride + number % components * size;
            buffer[at..at + size].copy_from_slice(&bytes[..size]);
        }
        Ok(())
    }
}
