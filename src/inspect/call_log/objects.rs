//! What a trace has to remember: the objects' names, and what is bound.

use std::collections::{HashMap, HashSet};

#[derive(Default)]
pub(super) struct Objects {
    /// Each object's number, by its kind and the driver's id. Objects are numbered in order of
    /// appearance, so that a trace is the same on every driver.
    numbers: HashMap<(&'static str, u32), usize>,
    /// How many objects of each kind have appeared.
    pub counts: HashMap<&'static str, usize>,
    /// The program in use.
    pub program: u32,
    /// The bound VAO.
    pub vao: u32,
    /// The buffer that is bound to `GL_ARRAY_BUFFER`.
    pub array_buffer: u32,
    /// The names of the vertex buffers from which an attribute reads something other than floats.
    pub buffers_of_bytes: HashSet<String>,
    /// The buffer that is bound to `GL_COPY_WRITE_BUFFER`.
    pub copy_write_buffer: u32,
    /// Each uniform's name, by its program and location.
    pub uniforms: HashMap<(u32, i32), String>,
    /// The element buffer of each VAO.
    pub element_buffers: HashMap<u32, u32>,
    /// The size of an index, by the buffer's name. Only a draw tells it.
    pub index_sizes: HashMap<String, usize>,
}

impl Objects {
    /// What the trace calls an object, such as `buffer2`.
    pub fn name(&mut self, kind: &'static str, id: u32) -> String {
        if let Some(number) = self.numbers.get(&(kind, id)) {
            return format!("{kind}{number}");
        }
        self.name_new(kind, id)
    }

    /// Names an object that has just been made. It gets a new number even if its id is known,
    /// because the driver reuses the ids of deleted objects.
    pub fn name_new(&mut self, kind: &'static str, id: u32) -> String {
        if id == 0 {
            return "0".into();
        }
        let count = self.counts.entry(kind).or_insert(0);
        *count += 1;
        self.numbers.insert((kind, id), *count);
        format!("{kind}{count}")
    }

    /// The name of the bound VAO's element buffer.
    pub fn element_buffer(&mut self) -> String {
        let id = self.element_buffers.get(&self.vao).copied().unwrap_or(0);
        self.name("buffer", id)
    }
}
