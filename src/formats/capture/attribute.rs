//! A vertex attribute of a captured draw, and the positions that it gives.

use std::cell::RefCell;
use std::rc::Rc;

use glam::Vec3;

use super::buffer::BufferData;

/// The layout arguments of `glVertexAttribPointer`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct AttributeLayout {
    /// 1 to 4.
    pub components: usize,
    /// `GL_FLOAT` and so on.
    pub component_type: u32,
    pub is_normalized: bool,
    /// In bytes, as it was given. 0 means tightly packed.
    pub stride: usize,
    pub offset: u64,
}

/// An enabled attribute, with its buffer as that was at the draw.
#[derive(Clone)]
pub(crate) struct Attribute {
    /// `None` for the array of `glVertexPointer`.
    pub location: Option<u32>,
    /// In the shader, if the capture tells.
    pub name: Option<Rc<str>>,
    pub layout: AttributeLayout,
    pub buffer: BufferData,
    /// The call that set the layout.
    pub set_by: u64,
}

/// Many draws may read one large buffer, so its positions are kept with it.
#[derive(Default)]
pub(super) struct DecodedPositions(RefCell<Option<(AttributeLayout, Rc<[Vec3]>)>>);

impl AttributeLayout {
    /// The name in C, and the size in bytes. `None` for a packed type.
    fn component(&self) -> Option<(&'static str, usize)> {
        Some(match self.component_type {
            glow::BYTE => ("GL_BYTE", 1),
            glow::UNSIGNED_BYTE => ("GL_UNSIGNED_BYTE", 1),
            glow::SHORT => ("GL_SHORT", 2),
            glow::UNSIGNED_SHORT => ("GL_UNSIGNED_SHORT", 2),
            glow::HALF_FLOAT => ("GL_HALF_FLOAT", 2),
            glow::INT => ("GL_INT", 4),
            glow::UNSIGNED_INT => ("GL_UNSIGNED_INT", 4),
            glow::FIXED => ("GL_FIXED", 4),
            glow::FLOAT => ("GL_FLOAT", 4),
            glow::DOUBLE => ("GL_DOUBLE", 8),
            _ => return None,
        })
    }

    pub fn can_be_decoded(&self) -> bool {
        self.component().is_some()
    }

    /// The size of the attribute in one vertex. Every packed type has four bytes.
    pub fn bytes(&self) -> usize {
        self.component().map_or(4, |(_, bytes)| bytes * self.components)
    }

    /// The bytes from one vertex to the next.
    pub fn step(&self) -> usize {
        if self.stride == 0 { self.bytes() } else { self.stride }
    }

    /// One vertex's first three components.
    fn decode(&self, bytes: &[u8]) -> Vec3 {
        let mut position = Vec3::ZERO;
        for (axis, component) in bytes.chunks(self.bytes() / self.components).take(3).enumerate() {
            position[axis] = self.decode_component(component);
        }
        position
    }

    fn decode_component(&self, bytes: &[u8]) -> f32 {
        let mut padded = [0; 8];
        padded[..bytes.len()].copy_from_slice(bytes);
        let bits = u64::from_le_bytes(padded);
        let (integer, largest) = match self.component_type {
            glow::FLOAT => return f32::from_bits(bits as u32),
            glow::DOUBLE => return f64::from_bits(bits) as f32,
            glow::HALF_FLOAT => return half::f16::from_bits(bits as u16).to_f32(),
            glow::FIXED => return bits as i32 as f32 / 65536.0,
            glow::BYTE => (f32::from(bits as i8), f32::from(i8::MAX)),
            glow::SHORT => (f32::from(bits as i16), f32::from(i16::MAX)),
            glow::INT => (bits as i32 as f32, i32::MAX as f32),
            _ => (bits as f32, (u32::MAX >> (32 - 8 * bytes.len())) as f32),
        };
        if self.is_normalized { (integer / largest).max(-1.0) } else { integer }
    }
}

impl Attribute {
    /// How many vertices lie wholly within its buffer.
    pub fn vertex_count(&self) -> usize {
        let first_end = self.layout.offset.saturating_add(self.layout.bytes() as u64);
        match (self.buffer.bytes().len() as u64).checked_sub(first_end) {
            Some(rest) => rest as usize / self.layout.step() + 1,
            None => 0,
        }
    }

    /// Its value in each vertex, cut or padded to three floats.
    pub fn positions(&self) -> Rc<[Vec3]> {
        let mut decoded = self.buffer.contents.decoded.0.borrow_mut();
        if let Some((layout, positions)) = &*decoded
            && *layout == self.layout
        {
            return positions.clone();
        }
        let mut positions = Vec::with_capacity(self.vertex_count());
        for vertex in 0..self.vertex_count() {
            let start = self.layout.offset as usize + vertex * self.layout.step();
            positions.push(self.layout.decode(&self.buffer.bytes()[start..start + self.layout.bytes()]));
        }
        let positions: Rc<[Vec3]> = positions.into();
        *decoded = Some((self.layout, positions.clone()));
        positions
    }

    /// The call that sets it, as C spells it.
    pub fn spelled(&self) -> String {
        let AttributeLayout { components, stride, offset, .. } = self.layout;
        let component_type = match self.layout.component() {
            Some((name, _)) => name.to_owned(),
            None => format!("{:#x}", self.layout.component_type),
        };
        let normalized = if self.layout.is_normalized { "GL_TRUE" } else { "GL_FALSE" };
        let pointer = spelled_pointer(offset);
        match self.location {
            Some(location) => {
                format!(
                    "glVertexAttribPointer({location}, {components}, {component_type}, {normalized}, {stride}, {pointer})"
                )
            }
            None => format!("glVertexPointer({components}, {component_type}, {stride}, {pointer})"),
        }
    }
}

/// An offset in decimal, and an address in hexadecimal.
pub(super) fn spelled_pointer(pointer: u64) -> String {
    match pointer {
        0 => "0".to_owned(),
        1..0x40_0000 => format!("(void*){pointer}"),
        _ => format!("(void*){pointer:#x}"),
    }
}
