//! An input of the vertex shader has no array.

use std::ops::Range;

use crate::diagnosis::problem::Kind;
use crate::diagnosis::rule::{Evidence, Finding, Rule};
use crate::diagnosis::subject::Subject;
use crate::facts::ShaderInput;

pub const RULE: Rule = Rule {
    kind: Kind::AttributeMissing,
    name: "attribute-missing",
    symptom: "Nothing is drawn, if the input is the position. Any other input has one value for all vertices.",
    explanation: "An input of the vertex shader has no array. This is only a note for an input other than the position or a column of a matrix.",
    evidence: Evidence::Seen,
    check,
};

fn check(subject: &Subject) -> Option<Finding> {
    let draw = subject.draw_with_its_vao()?;
    let is_given = |location: u32| {
        // In a compatibility context, the array of `glVertexPointer` feeds location 0.
        draw.attributes.iter().any(|attribute| attribute.location.unwrap_or(0) == location)
            || draw.refused_pointers.iter().any(|(refused, _)| *refused == location)
            || draw.has_constant_at(location)
    };
    let active = draw
        .program
        .inputs
        .iter()
        .filter(|it| draw.program.are_inputs_complete || it.feeds_position == Some(true));
    let missing: Vec<_> = active.filter(|input| !is_given(input.location)).collect();
    let is_half_given = |input: &&&ShaderInput| input.all_locations.clone().any(is_given);
    if let Some(column) = missing.iter().find(|it| it.is_factor || is_half_given(it)) {
        let Range { start, end } = column.all_locations;
        return Some(Finding::fault(format!(
            "The shader's input `{}` is a matrix, which takes one location for each column: {start} to {}. Location {} \
             has no array. Call glVertexAttribPointer and glEnableVertexAttribArray once for each column. If each \
             instance has its own matrix, call glVertexAttribDivisor for each column too.",
            column.name,
            end - 1,
            column.location
        )));
    }
    let position = missing.iter().find(|input| input.feeds_position == Some(true) && draw.position.is_none());
    let input = position.or(missing.first())?;

    let location = input.location;
    let unread = draw.attributes.iter().find(|attribute| attribute.components_taken == 0);
    let advice = match (draw.pointers_without_buffer.iter().find(|(at, _)| *at == location), unread) {
        (Some((_, place)), _) => format!(
            "No GL_ARRAY_BUFFER was bound at {place}, glVertexAttribPointer. That call takes the buffer that is \
             bound at that moment, so bind the buffer first."
        ),
        (None, Some(unread)) => format!(
            "The program gives an array to {}, which the shader does not read. Use the same location in both.",
            unread.title()
        ),
        (None, None) => format!("Call glVertexAttribPointer({location}, ...) while this VAO is bound."),
    };
    let seen = format!("The shader's input `{}` is at location {location}, which has no array.", input.name);
    Some(match position {
        Some(_) => {
            Finding::fault(format!("{seen} So every vertex is at one point. {advice}")).stopping_the_draw()
        }
        None => Finding::note(format!(
            "{seen} So it has one value for all vertices. That may be what you want. If it is not, the input needs \
             an array. {advice}"
        )),
    })
}
