//! What a trace has to remember: the objects' names, and what is bound.

use std::collections::HashMap;

#[derive(Default)]
pub(super) struct Objects {
    /// Numbered in order of appearance, so that a trace is the same on every driver.
    numbers: HashMap<(&'static str, u32), usize>,
    counts: HashMap<&'static str, usize>,
    pub program: u32,
    pub vao: u32,
    /// By program and location.
    pub uniforms: HashMap<(u32, i32), String>,
    /// By VAO.
    pub element_buffers: HashMap<u32, u32>,
    /// The size of an index, by the buffer's name. Only a draw tells it.
    pub index_sizes: HashMap<String, usize>,
}

impl Objects {
    pub fn name(&mut self, kind: &'static str, id: u32) -> String {
        if id == 0 {
            return "0".into();
        }
        let count = self.counts.entry(kind).or_default();
        let number = self.numbers.entry((kind, id)).or_insert_with(|| {
            *count += 1;
            *count
        });
        format!("{kind}{number}")
    }

    /// The driver reuses the numbers of deleted objects.
    pub fn name_new(&mut self, kind: &'static str, id: u32) -> String {
        self.numbers.remove(&(kind, id));
        self.name(kind, id)
    }

    pub fn element_buffer(&mut self) -> String {
        self.name("buffer", self.element_buffers.get(&self.vao).copied().unwrap_or(0))
    }
}
