//! Calls, as C spells them.

use indexed_gl::for_playground::{constant_name, joined, mode_name};

use super::attribute::Attribute;
use super::draw::{Draw, Form, IndexRange};
use super::place::Place;

/// An offset in decimal, and an address in hexadecimal.
fn spelled_pointer(pointer: u64) -> String {
    match pointer {
        0 => "0".to_owned(),
        1..0x400_0000 => format!("(void*){pointer}"),
        _ => format!("(void*){pointer:#x}"),
    }
}

impl Attribute {
    /// The call that sets it.
    pub fn spelled(&self) -> String {
        let layout = self.layout;
        let size_and_type = format!("{}, {}", layout.components, constant_name(layout.component_type));
        let stride_and_pointer = format!("{}, {}", layout.stride, spelled_pointer(layout.offset));
        let normalized = if layout.is_normalized { "GL_TRUE" } else { "GL_FALSE" };
        match self.location {
            Some(at) => {
                format!("glVertexAttribPointer({at}, {size_and_type}, {normalized}, {stride_and_pointer})")
            }
            None => format!("glVertexPointer({size_and_type}, {stride_and_pointer})"),
        }
    }

    /// Such as ``attribute 1 (`normal`)``.
    pub fn title(&self) -> String {
        match (self.location, &self.name) {
            (Some(location), Some(name)) => format!("attribute {location} (`{name}`)"),
            (Some(location), None) => format!("attribute {location}"),
            (None, _) => "the array of glVertexPointer".to_owned(),
        }
    }
}

impl Draw {
    /// The call, and in a source file its line too.
    pub fn title(&self) -> String {
        match self.place {
            Some(Place::Line(line)) => format!("{} on line {line}", self.spelled()),
            _ => self.spelled(),
        }
    }

    pub fn spelled(&self) -> String {
        if self.ranges.is_empty() {
            return format!("{}(...)", self.function);
        }
        let mut arguments = vec![mode_name(self.mode)];
        if let Some([start, end]) = self.declared_range {
            arguments.push(format!("{start}, {end}"));
        }
        let base_vertices = self.per_range(&|range| range.base_vertex.to_string());
        if self.form == Form::Arrays {
            arguments.push(base_vertices.clone());
        }
        arguments.push(self.per_range(&|range| range.count.to_string()));
        if self.form == Form::Elements {
            arguments.push(constant_name(self.index_type));
            arguments.push(match &self.elements {
                Some(elements) if elements.is_client_memory() => "indices".to_owned(),
                _ => self.per_range(&|range| spelled_pointer(range.offset)),
            });
        }
        if self.function.contains("Multi") {
            arguments.push(self.ranges.len().to_string());
        }
        arguments.extend(self.instances.map(|instances| instances.to_string()));
        if self.function.contains("BaseVertex") {
            arguments.push(base_vertices);
        }
        arguments.extend(self.base_instance.map(|instance| instance.to_string()));
        format!("{}({})", self.function, arguments.join(", "))
    }

    /// One argument, which in a multi-draw is an array.
    fn per_range(&self, spell: &dyn Fn(&IndexRange) -> String) -> String {
        const MOST_SHOWN: usize = 4;
        let words: Vec<String> = self.ranges.iter().take(MOST_SHOWN).map(spell).collect();
        let words = joined(&words, ", ");
        if self.ranges.len() > MOST_SHOWN {
            format!("{{{words}, ...}}")
        } else if self.ranges.len() > 1 || self.function.contains("Multi") {
            format!("{{{words}}}")
        } else {
            words
        }
    }
}
