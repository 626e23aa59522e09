//! An instanced attribute has too few values, or only some columns of a matrix are instanced.

use indexed_gl::for_playground::counted;

use super::attribute_count;
use crate::diagnosis::rule::{Evidence, Finding, Rule};
use crate::diagnosis::subject::Subject;
use crate::diagnosis::wording::extent_of;
use crate::facts::Draw;

pub const RULE: Rule = Rule { evidence: Evidence::Seen, check, ..attribute_count::RULE };

fn check(subject: &Subject) -> Option<Finding> {
    let draw = subject.draw_with_its_vao()?;
    too_few_values(draw).or_else(|| unequal_divisors(draw))
}

fn too_few_values(draw: &Draw) -> Option<Finding> {
    // An empty buffer is the result of a refused call, and not a second fault.
    let (short, needed) = draw.short_instanced_attribute().filter(|(it, _)| it.buffer.refusal.is_none())?;
    Some(Finding::fault(format!(
        "For its instances, {} needs {} from {}, but that array has only {}. {} What OpenGL reads past the end is \
         undefined.",
        draw.title(),
        counted(needed, "value"),
        short.title(),
        short.vertex_count(),
        extent_of(short)
    )))
}

fn unequal_divisors(draw: &Draw) -> Option<Finding> {
    let divisor_at = |location: u32| {
        let attribute =
            draw.attributes.iter().find(|it| it.location == Some(location) && it.reaches_the_shader());
        attribute.map(|attribute| attribute.divisor)
    };
    for column in &draw.program.inputs {
        if let Some(first @ 1..) = divisor_at(column.all_locations.start)
            && divisor_at(column.location) == Some(0)
        {
            return Some(Finding::fault(format!(
                "The first column of the matrix `{}` advances with each instance, but the column at location {1} \
                 advances with each vertex. Each column needs its own call, such as glVertexAttribDivisor({1}, {first}).",
                column.name, column.location
            )));
        }
    }
    None
}
