//! A vertex attribute of a draw, and the values that it gives.

use std::ops::Range;
use std::rc::Rc;

use glam::Vec3;

use super::buffer::BufferFacts;
use super::place::Place;

/// The layout arguments of `glVertexAttribPointer`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct AttributeLayout {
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
pub enum Switch {
    #[default]
    NeverEnabled,
    Enabled,
    DisabledAgain,
}

/// What an attribute other than the position is for.
#[derive(Clone, Copy, PartialEq)]
pub enum Meaning {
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
pub struct Attribute {
    /// `None` for the array of `glVertexPointer`.
    pub location: Option<u32>,
    /// The name of the shader's input, if that is known.
    pub name: Option<Rc<str>>,
    pub layout: AttributeLayout,
    pub buffer: BufferFacts,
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

    /// One vertex's first three components, as the shader gets them.
    fn decode(&self, bytes: &[u8]) -> Vec3 {
        // Nearly every position is so, and a large mesh has millions.
        if self.component_type == glow::FLOAT && self.components >= 3 {
            return bytemuck::pod_read_unaligned(&bytes[..size_of::<Vec3>()]);
        }
        let mut value = Vec3::ZERO;
        for axis in 0..self.components.min(3) {
            let (number, largest) = self.component(bytes, axis);
            value[axis] = match largest.filter(|_| self.is_normalized) {
                Some(largest) => (number / largest).max(-1.0),
                None => number,
            } as f32;
        }
        value
    }

    /// One component as it is stored and, if it is an integer, the integer that is normalized to 1.
    fn component(&self, bytes: &[u8], axis: usize) -> (f64, Option<f64>) {
        let (own_bytes, shift, width) = match self.component_bytes() {
            Some(size) => (&bytes[axis * size..][..size], 0, 8 * size),
            // A packed type has three components of 10 bits, and then one of 2.
            None => (bytes, 10 * axis, if axis == 3 { 2 } else { 10 }),
        };
        let mut padded = [0; 8];
        padded[..own_bytes.len()].copy_from_slice(own_bytes);
        let at_top = u64::from_le_bytes(padded) >> shift << (64 - width);
        let (unsigned, signed) = (at_top >> (64 - width), at_top as i64 >> (64 - width));
        match self.component_type {
            glow::FLOAT => (f32::from_bits(unsigned as u32).into(), None),
            glow::DOUBLE => (f64::from_bits(unsigned), None),
            glow::HALF_FLOAT => (half::f16::from_bits(unsigned as u16).into(), None),
            glow::FIXED => (signed as f64 / 65536.0, None),
            glow::BYTE | glow::SHORT | glow::INT | glow::INT_2_10_10_10_REV => {
                (signed as f64, Some((u64::MAX >> (65 - width)) as f64))
            }
            glow::UNSIGNED_BYTE
            | glow::UNSIGNED_SHORT
            | glow::UNSIGNED_INT
            | glow::UNSIGNED_INT_2_10_10_10_REV => (unsigned as f64, Some((u64::MAX >> (64 - width)) as f64)),
            _ => (f64::NAN, None),
        }
    }
}

impl Attribute {
    /// An enabled attribute of which nothing more is known.
    pub fn new(location: Option<u32>, layout: AttributeLayout, buffer: BufferFacts, set_by: Place) -> Self {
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

    /// Every component of one vertex, as it is stored. It is empty past the last vertex.
    pub fn stored_numbers(&self, vertex: usize) -> Vec<f64> {
        if vertex >= self.vertex_count() {
            return Vec::new();
        }
        let bytes = self.bytes_of(vertex..vertex + 1);
        (0..self.layout.components).map(|axis| self.layout.component(&bytes, axis).0).collect()
    }

    pub fn values(&self) -> Vec<Vec3> {
        self.values_of(0..self.vertex_count())
    }
}

/// Finds the attributes that lie one after another in blocks of one buffer, and sets where each block ends.
/// The sign of blocks is that each then has the same number of vertices.
pub fn end_blocks(attributes: &mut [Attribute]) {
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
