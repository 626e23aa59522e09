//! What a source file says about one draw, and the same facts that a capture of that draw would give.

use indexed_gl::for_playground::IndexedMesh;

use crate::facts::{Attribute, AttributeLayout, BufferFacts, Draw, Form, IndexRange, Place};

/// A draw as a scanner finds it in source code. What the file does not say is `None`.
#[derive(Clone, Debug)]
pub struct WrittenDraw {
    /// The mesh that the arrays make, with the mode and the state that the file gives.
    pub mesh: IndexedMesh,
    /// What was taken from where, a sentence each.
    pub description: Vec<String>,
    /// Whether the positions of `mesh` only stand in for vertices that the file does not have.
    pub has_stand_in_positions: bool,
    /// Why it cannot be checked, as a sentence.
    pub unchecked: Option<String>,
    /// Why the program may draw something other than `mesh`. That mesh is then shown, but is not judged.
    pub doubt: Option<String>,
    /// The size of an index in bytes, as the array is declared: 1, 2, 4 or 8.
    pub index_bytes: Option<usize>,
    /// The line of its `glDrawElements`.
    pub line: Option<u32>,
    /// The count in that call.
    pub count: Option<usize>,
    /// The type in that call, such as `GL_UNSIGNED_INT`.
    pub index_type: Option<u32>,
    /// The offset in that call.
    pub offset: Option<usize>,
    /// The vertex array. It is empty if `attributes` is.
    pub floats: Vec<f32>,
    /// If a call reads the vertex array as `GL_FLOAT` although its type is another: what it holds, such as
    /// `doubles`, and the line of that call.
    pub not_floats: Option<(&'static str, u32)>,
    /// The floats in one vertex, if the array itself shows that.
    pub floats_in_vertex: Option<usize>,
    /// For each attribute, the line of its `glVertexAttribPointer`, and its location, size, stride and offset.
    /// The position is first. It has no line if the scanner worked its layout out.
    pub attributes: Vec<(Option<u32>, [usize; 4])>,
}

impl WrittenDraw {
    /// With nothing known but the mesh.
    pub fn new(mesh: IndexedMesh) -> Self {
        Self {
            mesh,
            description: Vec::new(),
            has_stand_in_positions: false,
            unchecked: None,
            doubt: None,
            index_bytes: None,
            line: None,
            count: None,
            index_type: None,
            offset: None,
            floats: Vec::new(),
            not_floats: None,
            floats_in_vertex: None,
            attributes: Vec::new(),
        }
    }

    /// `number` is its place in the file. No two written draws share a buffer.
    pub(super) fn facts(&self, number: usize) -> Draw {
        let mesh = &self.mesh;
        let mut draw = Draw::new(Form::Elements, "glDrawElements", mesh.primitive as u32);
        draw.place = self.line.map(Place::Line);
        draw.is_mode_assumed = mesh.is_primitive_assumed;
        draw.cull = mesh.cull;
        draw.front_face = mesh.front_face;
        draw.eye = mesh.eye;
        draw.restart.is_enabled = mesh.restart.is_some();
        draw.restart.index = mesh.restart.unwrap_or(0);
        draw.restart.enabled_by = number as u64;
        draw.not_followed = self.unchecked.clone().or(self.doubt.clone());
        draw.has_stand_in_positions = self.has_stand_in_positions;

        let own_type = match self.index_bytes {
            Some(1) => glow::UNSIGNED_BYTE,
            Some(2) => glow::UNSIGNED_SHORT,
            _ => glow::UNSIGNED_INT,
        };
        draw.index_type = self.index_type.unwrap_or(own_type);
        draw.declared_index_bytes = self.index_bytes;
        let width = self.index_bytes.or(draw.known_type().map(|it| it.bytes())).unwrap_or(4).clamp(1, 8);
        let stored = |&index: &u32| u64::from(index).to_le_bytes().into_iter().take(width);
        let bytes: Vec<u8> = mesh.indices.iter().flat_map(stored).collect();
        draw.elements = Some(BufferFacts::holding(2 * number as u64 + 1, &bytes));
        let count = self.count.unwrap_or(mesh.indices.len()).min(i32::MAX as usize) as i64;
        draw.ranges = vec![IndexRange { offset: self.offset.unwrap_or(0) as u64, count, base_vertex: 0 }];

        self.add_attributes(&mut draw, 2 * number as u64 + 2);
        draw
    }

    fn add_attributes(&self, draw: &mut Draw, buffer_id: u64) {
        let only_positions = [(None, [0, 3, 0, 0])];
        let (floats, calls): (&[f32], &[_]) = if self.attributes.is_empty() {
            (bytemuck::cast_slice(&self.mesh.positions), &only_positions)
        } else {
            draw.declared_stride =
                self.floats_in_vertex.map(|floats| floats.saturating_mul(size_of::<f32>()));
            (&self.floats, &self.attributes)
        };
        let buffer = BufferFacts::holding(buffer_id, bytemuck::cast_slice(floats));
        for &(line, [location, size, stride, offset]) in calls {
            let layout = AttributeLayout {
                components: size.clamp(1, 4),
                component_type: glow::FLOAT,
                is_normalized: false,
                stride: stride.min(i32::MAX as usize),
                offset: offset as u64,
            };
            draw.attributes.push(Attribute::new(
                Some(location as u32),
                layout,
                buffer.clone(),
                Place::Line(line.unwrap_or(0)),
            ));
        }
        draw.declared_not_floats = self.not_floats;
        draw.position = Some(0);
        draw.is_layout_written = calls[0].0.is_some();
    }
}
