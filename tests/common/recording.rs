//! Writes small apitrace captures, so that the tests need no apitrace.
#![allow(dead_code, reason = "each test uses a part of it")]

use indexed_gl::glow;

pub enum Value {
    Int(i64),
    Enum(u32),
    Pointer(u64),
    Text(&'static str),
    /// An array of one string.
    Texts(&'static str),
    Blob(Vec<u8>),
    List(Vec<i64>),
    Floats(Vec<f32>),
}
use Value::{Blob, Enum, Floats, Int, List, Pointer, Text, Texts};

pub struct Recording {
    bytes: Vec<u8>,
    functions: Vec<String>,
    has_enum: bool,
    /// The number of the next call.
    pub calls: u64,
}

impl Recording {
    /// With a 3.3 context of this profile: 1 for core, and 2 for compatibility.
    pub fn new(profile: i64) -> Self {
        let mut recording = Self {
            bytes: b"\x06\x06\x04name\x04test\x00".to_vec(),
            functions: Vec::new(),
            has_enum: false,
            calls: 0,
        };
        let attributes = List(vec![0x2091, 3, 0x2092, 3, 0x9126, profile, 0]);
        recording.call_returning(
            "glXCreateContextAttribsARB",
            vec![Pointer(1), Pointer(2), Int(0), Int(1), attributes],
            Pointer(77),
        );
        recording.call("glXMakeCurrent", vec![Pointer(1), Int(5), Pointer(77)]);
        recording
    }

    fn number(&mut self, mut number: u64) {
        while number >= 0x80 {
            self.bytes.push(number as u8 | 0x80);
            number >>= 7;
        }
        self.bytes.push(number as u8);
    }

    fn string(&mut self, bytes: &[u8]) {
        self.number(bytes.len() as u64);
        self.bytes.extend(bytes);
    }

    fn tagged(&mut self, tag: u8, number: u64) {
        self.bytes.push(tag);
        self.number(number);
    }

    fn value(&mut self, value: Value) {
        match value {
            Int(number) => self.tagged(if number < 0 { 3 } else { 4 }, number.unsigned_abs()),
            Pointer(0) => self.bytes.push(0),
            Pointer(address) => self.tagged(13, address),
            Enum(number) => {
                self.tagged(9, 0);
                if !self.has_enum {
                    self.has_enum = true;
                    self.bytes.extend(b"\x01\x07GL_NONE\x04\x00");
                }
                self.tagged(4, number.into());
            }
            Text(text) => {
                self.bytes.push(7);
                self.string(text.as_bytes());
            }
            Texts(text) => {
                self.tagged(11, 1);
                self.value(Text(text));
            }
            Blob(bytes) => {
                self.bytes.push(8);
                self.string(&bytes);
            }
            Floats(floats) => {
                self.tagged(11, floats.len() as u64);
                for float in floats {
                    self.bytes.push(5);
                    self.bytes.extend(float.to_le_bytes());
                }
            }
            List(numbers) => {
                self.tagged(11, numbers.len() as u64);
                for number in numbers {
                    self.value(Int(number));
                }
            }
        }
    }

    /// A call that never ends, as after a crash.
    pub fn start(&mut self, function: &str, arguments: Vec<Value>) {
        self.tagged(0, 0);
        let known = self.functions.iter().position(|known| known == function);
        self.number(known.unwrap_or(self.functions.len()) as u64);
        if known.is_none() {
            self.functions.push(function.to_owned());
            self.string(function.as_bytes());
            self.number(arguments.len() as u64);
            for _ in &arguments {
                self.string(b"argument");
            }
        }
        for (position, argument) in arguments.into_iter().enumerate() {
            self.tagged(1, position as u64);
            self.value(argument);
        }
        self.bytes.push(0);
        self.calls += 1;
    }

    pub fn call_returning(&mut self, function: &str, arguments: Vec<Value>, result: Value) {
        self.start(function, arguments);
        self.tagged(1, self.calls - 1);
        self.bytes.push(2);
        self.value(result);
        self.bytes.push(0);
    }

    pub fn call(&mut self, function: &str, arguments: Vec<Value>) {
        self.call_returning(function, arguments, Int(0));
    }

    /// A call that apitrace adds of its own accord.
    pub fn added(&mut self, function: &str, arguments: Vec<Value>) {
        self.start(function, arguments);
        self.tagged(1, self.calls - 1);
        self.bytes.extend([5, 1, 0]);
    }

    pub fn upload(&mut self, target: u32, name: i64, bytes: Vec<u8>) {
        self.call("glBindBuffer", vec![Enum(target), Int(name)]);
        self.call(
            "glBufferData",
            vec![Enum(target), Int(bytes.len() as i64), Blob(bytes), Enum(glow::STATIC_DRAW)],
        );
    }

    pub fn attribute(&mut self, location: i64, floats: i64, stride: i64, offset: u64) {
        self.call(
            "glVertexAttribPointer",
            vec![Int(location), Int(floats), Enum(glow::FLOAT), Int(0), Int(stride), Pointer(offset)],
        );
        self.call("glEnableVertexAttribArray", vec![Int(location)]);
    }

    pub fn draw(&mut self, mode: u32, count: i64, index_type: u32, offset: u64) {
        self.call("glDrawElements", vec![Enum(mode), Int(count), Enum(index_type), Pointer(offset)]);
    }

    pub fn unpacked(&self) -> Vec<u8> {
        self.bytes.clone()
    }

    /// The chunks are small, so that calls straddle them.
    pub fn file(&self) -> Vec<u8> {
        packed(&self.bytes, 1000)
    }
}

pub fn packed(bytes: &[u8], chunk_size: usize) -> Vec<u8> {
    let mut file = b"at".to_vec();
    for chunk in bytes.chunks(chunk_size) {
        let chunk = snap::raw::Encoder::new().compress_vec(chunk).unwrap();
        file.extend((chunk.len() as u32).to_le_bytes());
        file.extend(chunk);
    }
    file
}

pub fn index_bytes(indices: &[u32], size: usize) -> Vec<u8> {
    indices.iter().flat_map(|index| index.to_le_bytes().into_iter().take(size)).collect()
}

pub fn float_bytes(floats: &[f32]) -> Vec<u8> {
    floats.iter().flat_map(|float| float.to_le_bytes()).collect()
}

/// A position and a texture coordinate for each vertex, row by row from the top.
pub fn grid_vertices(columns: u32, rows: u32) -> Vec<u8> {
    let vertex = |number: u32| [(number % columns) as f32, -((number / columns) as f32), 0.0, 0.25, 0.75];
    float_bytes(&(0..columns * rows).flat_map(vertex).collect::<Vec<_>>())
}

/// A right loop has `row_step` equal to `columns`.
pub fn grid_list(columns: u32, rows: u32, row_step: u32) -> Vec<u32> {
    let mut list = Vec::new();
    for row in 0..rows - 1 {
        for column in 0..columns - 1 {
            let a = row * row_step + column;
            list.extend([a, a + row_step, a + 1, a + 1, a + row_step, a + row_step + 1]);
        }
    }
    list
}

/// Of a grid of 5 × 4.
pub fn grid_strips(marker: u32) -> Vec<u32> {
    let strip =
        |row: u32| (0..5).flat_map(|column| [5 * row + column, 5 * row + 5 + column]).collect::<Vec<_>>();
    [strip(0), strip(1), strip(2)].join(&marker)
}

/// A program that draws a grid of 5 × 4. A test changes the field that it wants wrong.
pub struct Learner {
    pub has_vao: bool,
    pub vertices: Vec<u8>,
    /// Of the position and of the texture coordinate, if there is one.
    pub strides: (i64, Option<i64>),
    pub indices: Vec<u8>,
    pub restart: Option<u32>,
    pub culls: bool,
    pub mode: u32,
    pub count: i64,
    pub index_type: u32,
    pub offset: u64,
}

impl Learner {
    pub fn list() -> Self {
        Self::of(glow::TRIANGLES, &grid_list(5, 4, 5))
    }

    /// With markers of 20, and restart still off.
    pub fn strips() -> Self {
        Self::of(glow::TRIANGLE_STRIP, &grid_strips(20))
    }

    pub fn of(mode: u32, indices: &[u32]) -> Self {
        Self {
            has_vao: true,
            vertices: grid_vertices(5, 4),
            strides: (20, Some(20)),
            indices: index_bytes(indices, 4),
            restart: None,
            culls: true,
            mode,
            count: indices.len() as i64,
            index_type: glow::UNSIGNED_INT,
            offset: 0,
        }
    }

    /// Everything but the draw. The vertex buffer is 1, and the element buffer is 2.
    pub fn set_up(&self) -> Recording {
        let mut recording = Recording::new(1);
        recording.call("glBindVertexArray", vec![Int(self.has_vao.into())]);
        recording.upload(glow::ARRAY_BUFFER, 1, self.vertices.clone());
        recording.attribute(0, 3, self.strides.0, 0);
        if let Some(stride) = self.strides.1 {
            recording.attribute(1, 2, stride, 12);
        }
        recording.upload(glow::ELEMENT_ARRAY_BUFFER, 2, self.indices.clone());
        if let Some(restart) = self.restart {
            recording.call("glEnable", vec![Enum(glow::PRIMITIVE_RESTART)]);
            recording.call("glPrimitiveRestartIndex", vec![Int(restart.into())]);
        }
        if self.culls {
            recording.call("glEnable", vec![Enum(glow::CULL_FACE)]);
        }
        recording
    }

    pub fn draw_in(&self, recording: &mut Recording) {
        recording.draw(self.mode, self.count, self.index_type, self.offset);
    }

    /// Two frames.
    pub fn record(&self) -> Recording {
        let mut recording = self.set_up();
        self.draw_in(&mut recording);
        self.draw_in(&mut recording);
        recording
    }
}
