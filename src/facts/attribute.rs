//! A vertex attribute of a draw, and the values that it gives.

use std::ops::Range;
use std::rc::Rc;

use glam::Vec3;

use super::buffer::Buffer;
use super::place::Place;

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

/// What `glEnableVertexAttribArray` and `glDisableVertexAttribArray` have done to an attribute.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(crate) enum Switch {
    #[default]
    NeverEnabled,
    Enabled,
    DisabledAgain,
}

/// What an attribute other than the position is for.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Meaning {
    TextureCoordinates,
    Normal,
    Colour,
}

impl Meaning {
    pub fn plural(self) -> &'static str {
        match self {
            Self::TextureCoordinates => "texture coordinates",
            Self::Normal => "normals",
            Self::Colour => "colours",
        }
    }
}

/// An attribute that has been given an array.
#[derive(Clone)]
pub(crate) struct Attribute {
    /// `None` for the array of `glVertexPointer`.
    pub location: Option<u32>,
    /// The name of the shader's input, if that is known.
    pub name: Option<Rc<str>>,
    pub layout: AttributeLayout,
    pub buffer: Buffer,
    pub set_by: Place,
    pub switch: Switch,
    /// 0 if it advances with each vertex. Otherwise it advances after this many instances.
    pub divisor: u32,
    /// How many components the shader takes: 0 if it has no such input, and 4 if that is not known.
    pub components_taken: usize,
    /// In a buffer of blocks, the byte at which the next attribute's block starts.
    pub block_end: Option<u64>,
}

impl AttributeLayout {
    /// The size of one component. `None` for a packed type, or a type that OpenGL does not have.
    pub fn component_bytes(&self) -> Option<usize> {
        match self.component_type {
            glow::BYTE | glow::UNSIGNED_BYTE => Some(1),
            glow::SHORT | glow::UNSIGNED_SHORT | glow::HALF_FLOAT => Some(2),
            glow::INT | glow::UNSIGNED_INT | glow::FIXED | glow::FLOAT => Some(4),
            glow::DOUBLE => Some(8),
            _ => None,
        }
    }

    /// The size of the attribute in one vertex. Every packed type has four bytes.
    pub fn bytes(&self) -> usize {
        self.component_bytes().map_or(4, |bytes| bytes * self.components)
    }

    /// The bytes from one vertex to the next.
    pub fn step(&self) -> usize {
        if self.stride == 0 { self.bytes() } else { self.stride }
    }

    /// How many vertices lie wholly before the byte `end`.
    fn vertices_before(&self, end: u64) -> usize {
        match end.checked_sub(self.offset.saturating_add(self.bytes() as u64)) {
            Some(rest) => rest as usize / self.step() + 1,
            None => 0,
        }
    }

    /// One vertex's first three components.
    fn decode(&self, bytes: &[u8]) -> Vec3 {
        let mut value = Vec3::ZERO;
        let Some(size) = self.component_bytes() else { return value };
        for (axis, component) in bytes.chunks(size).take(3).enumerate() {
            value[axis] = match (self.component_type, component) {
                (glow::FLOAT, &[a, b, c, d]) => f32::from_le_bytes([a, b, c, d]),
                _ => self.decode_other_component(component),
            };
        }
        value
    }

    fn decode_other_component(&self, bytes: &[u8]) -> f32 {
        let mut padded = [0; 8];
        padded[..bytes.len()].copy_from_slice(bytes);
        let bits = u64::from_le_bytes(padded);
        let (integer, largest) = match self.component_type {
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
    /// An enabled attribute of which nothing more is known.
    pub fn new(location: Option<u32>, layout: AttributeLayout, buffer: Buffer, set_by: Place) -> Self {
        Self {
            location,
            name: None,
            layout,
            buffer,
            set_by,
            switch: Switch::Enabled,
            divisor: 0,
            components_taken: 4,
            block_end: None,
        }
    }

    /// Whether the shader gets values from its array.
    pub fn reaches_the_shader(&self) -> bool {
        self.switch == Switch::Enabled && self.components_taken > 0
    }

    /// Whether the draw reads a value from it for each vertex.
    pub fn is_read(&self) -> bool {
        self.reaches_the_shader() && self.divisor == 0
    }

    /// The bytes in one vertex that reach the shader, which may take fewer components than the call gives.
    pub fn bytes_taken(&self) -> usize {
        let components = self.layout.components.min(self.components_taken);
        self.layout.component_bytes().map_or(4, |bytes| bytes * components)
    }

    /// Whether its name has one of `words` in it. The `tex` in `vertex` does not count.
    pub fn is_named(&self, words: &[&str]) -> bool {
        let name = self.name.as_deref().unwrap_or("").to_lowercase().replace("vertex", "vert");
        words.iter().any(|word| name.contains(word))
    }

    /// By its name. One that has no name is taken for texture coordinates if it has two components.
    pub fn meaning(&self) -> Option<Meaning> {
        let is_pair = self.layout.components == 2;
        if self.is_named(&["norm", "nrm"]) {
            Some(Meaning::Normal)
        } else if self.is_named(&["col", "rgb", "tint"]) {
            Some(Meaning::Colour)
        } else if self.is_named(&["uv", "tex"])
            || (is_pair && (self.name.is_none() || self.is_named(&["coord", "st"])))
        {
            Some(Meaning::TextureCoordinates)
        } else {
            None
        }
    }

    /// How many vertices lie wholly within its buffer, or within its block.
    pub fn vertex_count(&self) -> usize {
        self.layout.vertices_before(self.block_end.unwrap_or(self.buffer.size() as u64))
    }

    /// The bytes from the start of the first of `vertices` to the end of the last.
    pub fn bytes_of(&self, vertices: Range<usize>) -> Vec<u8> {
        if vertices.is_empty() {
            return Vec::new();
        }
        let start_of = |vertex: usize| self.layout.offset as usize + vertex * self.layout.step();
        self.buffer.bytes.read(start_of(vertices.start)..start_of(vertices.end - 1) + self.layout.bytes())
    }

    /// Its value in each of `vertices`, cut or padded to three floats. They must all exist.
    pub fn values_of(&self, vertices: Range<usize>) -> Vec<Vec3> {
        let bytes = self.bytes_of(vertices.clone());
        let (step, size) = (self.layout.step(), self.layout.bytes());
        (0..vertices.len()).map(|vertex| self.layout.decode(&bytes[vertex * step..][..size])).collect()
    }

    pub fn values(&self) -> Vec<Vec3> {
        self.values_of(0..self.vertex_count())
    }
}

/// Finds the attributes that lie one after another in blocks of one buffer, and sets where each block ends.
/// The sign of blocks is that each then has the same number of vertices.
pub(crate) fn end_blocks(attributes: &mut [Attribute]) {
    const FEWEST_VERTICES: usize = 3;
    for number in 0..attributes.len() {
        let buffer = &attributes[number].buffer;
        let in_buffer =
            || attributes.iter().filter(|other| other.buffer.id == buffer.id && other.divisor == 0);
        let end_of = |layout: AttributeLayout| {
            let later = in_buffer().map(|other| other.layout.offset);
            later.filter(|&offset| offset >= layout.offset.saturating_add(layout.step() as u64)).min()
        };
        let count_of =
            |layout: AttributeLayout| layout.vertices_before(end_of(layout).unwrap_or(buffer.size() as u64));

        let own = attributes[number].layout;
        let Some(end) = end_of(own).filter(|&end| end <= buffer.size() as u64) else { continue };
        let count = count_of(own);
        if !buffer.is_client_memory()
            && count >= FEWEST_VERTICES
            && in_buffer().all(|other| count_of(other.layout) == count)
        {
            attributes[number].block_end = Some(end);
        }
    }
}
