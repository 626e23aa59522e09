//! The table of rules. Each rule is one file, in the folder of what it looks at.

use std::fmt;

use super::problem::Kind;
use super::rule::Rule;

mod attributes {
    pub mod attribute_count;
    pub mod attribute_disabled;
    pub mod attribute_missing;
    pub mod attribute_stride;
    pub mod attribute_type;
    pub mod forgotten_buffer;
    pub mod instanced_arrays;
    pub mod not_finite;
    pub mod position_size;
    pub mod unsplit_vertices;
}
mod call {
    pub mod count_in_bytes;
    pub mod count_in_triangles;
    pub mod count_in_vertices;
    pub mod crash;
    pub mod indices_ignored;
    pub mod not_followed;
    pub mod offset_in_elements;
    pub mod pointer_as_offset;
    pub mod primitive;
    pub mod refused_call;
    pub mod wrong_type;
}
mod indices {
    pub mod base_vertex;
    pub mod index_wraps;
    pub mod left_over;
    pub mod loop_bounds;
    pub mod merged_meshes;
    pub mod mistyped_index;
    pub mod one_based;
    pub mod out_of_range;
    pub mod restart_collides;
    pub mod restart_left_on;
    pub mod restart_off;
    pub mod row_stride;
    pub mod rows_joined;
    pub mod unused;
}
mod objects {
    pub mod buffer_size;
    pub mod ebo_unbound;
    pub mod no_vao;
    pub mod stale_object;
    pub mod wrong_ebo;
}
mod program {
    pub mod no_program;
    pub mod shader_failed;
    pub mod uniform_unset;
}
mod surface {
    pub mod duplicate;
    pub mod no_area;
    pub mod open_edges;
    pub mod overlapping;
    pub mod stray_triangles;
    pub mod tangle;
    pub mod winding;
}

/// In the order of their priority. A file may give a second check for its kind, with another place here.
pub(super) const RULES: &[Rule] = &[
    // What the calls prove.
    program::shader_failed::RULE,
    program::no_program::RULE,
    objects::stale_object::RULE,
    call::refused_call::RULE,
    objects::no_vao::RULE,
    objects::ebo_unbound::RULE,
    program::uniform_unset::RULE,
    attributes::attribute_missing::RULE,
    attributes::attribute_disabled::RULE,
    attributes::instanced_arrays::RULE,
    call::crash::RULE,
    call::not_followed::RULE,
    call::pointer_as_offset::RULE,
    // Causes.
    objects::wrong_ebo::RULE,
    call::offset_in_elements::RULE,
    call::wrong_type::RULE,
    call::count_in_bytes::RULE,
    call::count_in_triangles::RULE,
    call::count_in_vertices::RULE,
    call::indices_ignored::RULE,
    attributes::forgotten_buffer::RULE,
    attributes::attribute_type::RULE,
    attributes::attribute_count::RULE,
    attributes::attribute_stride::RULE,
    objects::buffer_size::RULE,
    attributes::attribute_count::TOO_SHORT,
    indices::one_based::RULE,
    indices::restart_off::RULE,
    indices::restart_left_on::RULE,
    indices::restart_collides::RULE,
    call::primitive::RULE,
    indices::index_wraps::RULE,
    indices::base_vertex::RULE,
    indices::merged_meshes::RULE,
    indices::rows_joined::RULE,
    indices::loop_bounds::RULE,
    indices::row_stride::RULE,
    attributes::attribute_stride::BETTER_MESH,
    attributes::position_size::RULE,
    indices::mistyped_index::RULE,
    // Symptoms.
    call::wrong_type::REFUSED,
    indices::out_of_range::OVERRUN,
    indices::out_of_range::RULE,
    attributes::not_finite::RULE,
    surface::tangle::RULE,
    surface::stray_triangles::RULE,
    surface::overlapping::RULE,
    surface::winding::ALL_CULLED,
    surface::winding::RULE,
    surface::winding::INSIDE_OUT,
    surface::duplicate::RULE,
    indices::left_over::RULE,
    surface::duplicate::COINCIDENT,
    surface::no_area::RULE,
    surface::open_edges::RULE,
    indices::unused::RULE,
    call::refused_call::LOST_UPLOAD,
    attributes::unsplit_vertices::RULE,
];

impl Kind {
    /// Every kind, in the order in which the rules are tried.
    #[cfg(test)]
    pub fn all() -> Vec<Self> {
        let mut kinds = Vec::new();
        for rule in RULES {
            if !kinds.contains(&rule.kind) {
                kinds.push(rule.kind);
            }
        }
        kinds
    }

    /// What the program's own window shows, as a sentence.
    #[cfg(test)]
    pub fn symptom(self) -> &'static str {
        self.rule().map_or("", |rule| rule.symptom)
    }

    /// What is wrong, in one or two sentences.
    pub fn explanation(self) -> &'static str {
        self.rule().map_or("", |rule| rule.explanation)
    }

    fn rule(self) -> Option<&'static Rule> {
        RULES.iter().find(|rule| rule.kind == self)
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(self.rule().map_or("", |rule| rule.name))
    }
}
