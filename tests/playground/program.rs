//! A whole program that draws a [`Model`], and its capture. A mistake changes one of its fields.

use indexed_gl::glow::*;

use crate::models::{Loop, Model, Style};
use crate::recording::Value::{Enum, Floats, Int, List, Pointer, Text, Texts};
use crate::recording::{Recording, float_bytes, index_bytes};
use fastrand::Rng;

const SHADER: &str = "#version 330 core
    layout(location = 0) in vec3 position; layout(location = 1) in vec3 normal; layout(location = 2) in vec2 uv;
    uniform mat4 transform; out vec3 tint;
    void main() { tint = normal + vec3(uv, 0); gl_Position = transform * vec4(position, 1.0); }";

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Layout {
    Interleaved,
    Padded,
    Blocks,
    Separate,
}

#[derive(Clone)]
pub struct Attribute {
    /// Its place in `Program::buffers`.
    pub buffer: usize,
    pub size: i64,
    pub stride: i64,
    pub offset: u64,
    pub is_enabled: bool,
}

#[derive(Clone)]
pub struct Program {
    pub model: Model,
    pub layout: Layout,
    pub buffers: Vec<Vec<u8>>,
    /// The position, the normal and the texture coordinates.
    pub attributes: Vec<Attribute>,
    pub indices: Vec<u32>,
    /// The bytes of an index: in the buffer, and in the call.
    pub stored_bytes: usize,
    pub called_bytes: usize,
    pub mode: u32,
    /// The count, the offset and the base vertex of each draw.
    pub draws: Vec<(i64, u64, i64)>,
    pub has_indexed_draws: bool,
    pub restart: Option<u32>,
    pub culls: bool,
    pub compiles: bool,
    pub matrix_name: &'static str,
    pub is_left_handed: bool,
    /// Whether the matrix is a perspective from the origin.
    pub has_camera_at_origin: bool,
    /// Calls that are made just before the draws, and just after them.
    pub before_draws: fn(&mut Recording),
    pub after_draws: fn(&mut Recording),
}

impl Program {
    pub fn random(rng: &mut Rng) -> Self {
        let bytes = if rng.bool() { 2 } else { 4 };
        Self::of(Model::random(rng), bytes, rng)
    }

    /// With indices of so many `bytes`.
    pub fn of(model: Model, bytes: usize, rng: &mut Rng) -> Self {
        let mut program = Self {
            model,
            layout: [Layout::Interleaved, Layout::Padded, Layout::Blocks, Layout::Separate][rng.usize(..4)],
            buffers: Vec::new(),
            attributes: Vec::new(),
            indices: Vec::new(),
            stored_bytes: bytes,
            called_bytes: bytes,
            mode: TRIANGLES,
            draws: Vec::new(),
            has_indexed_draws: true,
            restart: None,
            culls: rng.bool(),
            compiles: true,
            matrix_name: "transform",
            is_left_handed: false,
            has_camera_at_origin: false,
            before_draws: |_| {},
            after_draws: |_| {},
        };
        program.set_vertices(&program.model.vertices());
        program.set_indices(program.model.right_loop());
        program
    }

    pub fn vertex_count(&self) -> u32 {
        self.model.vertices().len() as u32
    }

    pub fn set_vertices(&mut self, vertices: &[[f32; 8]]) {
        let fields = [0..3, 3..6, 6..8];
        let block = |field: &std::ops::Range<usize>| {
            vertices.iter().flat_map(|it| float_bytes(&it[field.clone()])).collect()
        };
        let blocks: Vec<Vec<u8>> = fields.iter().map(block).collect();
        self.buffers = match self.layout {
            Layout::Interleaved => vec![float_bytes(vertices.as_flattened())],
            Layout::Padded => {
                vec![vertices.iter().flat_map(|it| [float_bytes(it), vec![0; 16]].concat()).collect()]
            }
            Layout::Blocks => vec![blocks.concat()],
            Layout::Separate => blocks,
        };
        self.attributes.clear();
        for (number, field) in fields.into_iter().enumerate() {
            let (buffer, stride, offset) = match self.layout {
                Layout::Interleaved => (0, 32, 4 * field.start),
                Layout::Padded => (0, 48, 4 * field.start),
                Layout::Blocks => (0, 0, 4 * field.start * vertices.len()),
                Layout::Separate => (number, 0, 0),
            };
            self.attributes.push(Attribute {
                buffer,
                size: field.len() as i64,
                stride,
                offset: offset as u64,
                is_enabled: true,
            });
        }
    }

    pub fn set_indices(&mut self, cells: Loop) {
        let rows = self.model.rows_of(cells);
        let style = self.model.style;
        self.mode = if style == Style::List { TRIANGLES } else { TRIANGLE_STRIP };
        self.restart = (style == Style::Restart).then_some(0xffff);
        self.indices.clear();
        self.draws.clear();
        for row in rows {
            match (style, self.indices.last()) {
                (Style::Restart, Some(_)) => self.indices.push(0xffff),
                (Style::Degenerate, Some(&last)) => self.indices.extend([last, row[0]]),
                _ => {}
            }
            self.draws.push((row.len() as i64, (self.indices.len() * self.stored_bytes) as u64, 0));
            self.indices.extend(row);
        }
        if style != Style::Rows {
            self.draw_all();
        }
    }

    pub fn draw_all(&mut self) {
        self.draws = vec![(self.indices.len() as i64, 0, 0)];
    }

    fn build_shaders(&self, recording: &mut Recording) {
        recording.call_returning("glCreateProgram", vec![], Int(1));
        recording.call_returning("glCreateShader", vec![Enum(VERTEX_SHADER)], Int(2));
        recording.call("glShaderSource", vec![Int(2), Int(1), Texts(SHADER)]);
        recording.call("glGetShaderiv", vec![Int(2), Enum(COMPILE_STATUS), List(vec![self.compiles.into()])]);
        if !self.compiles {
            recording.call(
                "glGetShaderInfoLog",
                vec![Int(2), Int(512), Int(0), Text("0:4(9): `tnit' undeclared\n")],
            );
        }
        recording.call("glAttachShader", vec![Int(1), Int(2)]);
        for (location, name) in (0..).zip(["position", "normal", "uv"]).filter(|_| self.compiles) {
            recording.added("glBindAttribLocation", vec![Int(1), Int(location), Text(name)]);
        }
        recording.call("glLinkProgram", vec![Int(1)]);
        recording.call("glUseProgram", vec![Int(1)]);
        let location = if self.matrix_name == "transform" { 0 } else { -1 };
        recording.call_returning("glGetUniformLocation", vec![Int(1), Text(self.matrix_name)], Int(location));
        let z = if self.is_left_handed { 1.0 } else { -1.0 };
        let mut matrix = vec![1., 0., 0., 0., 0., 1., 0., 0., 0., 0., z, 0., 0., 0., 0., 1.];
        if self.has_camera_at_origin {
            matrix[11..].copy_from_slice(&[-1., 0., 0., -0.2, 0.]);
        }
        recording.call("glUniformMatrix4fv", vec![Int(location), Int(1), Int(0), Floats(matrix)]);
    }

    /// Everything up to the VAO.
    pub fn start(&self) -> Recording {
        let mut recording = Recording::new(1);
        recording.added("glViewport", vec![]);
        self.build_shaders(&mut recording);
        recording
    }

    /// The VAO is 1, the element buffer is 9, and buffer 8 is spare.
    pub fn record(&self) -> Recording {
        let mut recording = self.start();
        recording.call("glGenVertexArrays", vec![Int(1), List(vec![1])]);
        recording.call("glGenBuffers", vec![Int(5), List(vec![1, 2, 3, 8, 9])]);
        recording.call("glBindVertexArray", vec![Int(1)]);
        for (name, bytes) in (1..).zip(&self.buffers) {
            recording.upload(ARRAY_BUFFER, name, bytes.clone());
        }
        for (location, attribute) in (0..).zip(&self.attributes) {
            let Attribute { buffer, size, stride, offset, is_enabled } = *attribute;
            recording.call("glBindBuffer", vec![Enum(ARRAY_BUFFER), Int(buffer as i64 + 1)]);
            recording.call(
                "glVertexAttribPointer",
                vec![Int(location), Int(size), Enum(FLOAT), Int(0), Int(stride), Pointer(offset)],
            );
            if is_enabled {
                recording.call("glEnableVertexAttribArray", vec![Int(location)]);
            }
        }
        let wide = |&index: &u32| u64::from(index).to_le_bytes();
        let stored = if self.stored_bytes == 8 {
            self.indices.iter().flat_map(wide).collect()
        } else {
            index_bytes(&self.indices, self.stored_bytes)
        };
        recording.upload(ELEMENT_ARRAY_BUFFER, 9, stored);
        if let Some(restart) = self.restart {
            recording.call("glEnable", vec![Enum(PRIMITIVE_RESTART)]);
            recording.call("glPrimitiveRestartIndex", vec![Int(restart.into())]);
        }
        if self.culls {
            recording.call("glEnable", vec![Enum(CULL_FACE)]);
        }
        (self.before_draws)(&mut recording);
        let index_type = [UNSIGNED_BYTE, UNSIGNED_SHORT, UNSIGNED_INT][self.called_bytes / 2];
        for &(count, offset, base) in &self.draws {
            let indexed = vec![Enum(self.mode), Int(count), Enum(index_type), Pointer(offset), Int(base)];
            match (self.has_indexed_draws, base) {
                (false, _) => recording.call("glDrawArrays", vec![Enum(self.mode), Int(0), Int(count)]),
                (true, 0) => recording.draw(self.mode, count, index_type, offset),
                (true, _) => recording.call("glDrawElementsBaseVertex", indexed),
            }
        }
        (self.after_draws)(&mut recording);
        recording
    }
}
