//! Some indices finish no point, line or triangle, or the count is 0.

use indexed_gl::for_playground::{corners_of, primitive_noun};

use crate::diagnosis::problem::Kind;
use crate::diagnosis::rule::{Evidence, Finding, Rule};
use crate::diagnosis::subject::Subject;
use crate::diagnosis::wording::first_few;

pub const RULE: Rule = Rule {
    kind: Kind::LeftOver,
    name: "left-over",
    symptom: "The last triangle is missing, or nothing is drawn.",
    explanation: "Some indices finish no point, line or triangle, or the count is 0.",
    evidence: Evidence::Symptom,
    check,
};

fn check(subject: &Subject) -> Option<Finding> {
    if let Some(draw) = subject.mesh_draw()
        && (draw.instances == Some(0) || draw.ranges.iter().all(|range| range.count == 0))
    {
        let text = format!("{} draws nothing, because a count is 0.", draw.title());
        // A right program may draw an empty batch, when it draws something else or draws more in another frame.
        let is_only_draw = subject.draws.is_none_or(|draws| draws.list.len() == 1);
        let is_forgotten =
            draw.instances != Some(0) && draw.element_size() > 0 && !subject.shares_vertex_buffer();
        return Some(if is_only_draw || is_forgotten { Finding::fault(text) } else { Finding::note(text) });
    }
    let mesh = &subject.given.mesh;
    let elements = &subject.given.findings.left_over;
    elements.first()?;
    let corners = corners_of(mesh.primitive);
    let noun = primitive_noun(corners);
    let indices = elements.iter().map(|&element| mesh.number_in_buffer(mesh.indices[element]));
    let mut text =
        format!("These indices are left over, and are in no {noun}: {}.", first_few(indices, elements.len()));
    text += &if elements.len() == mesh.indices.len() {
        format!(" Nothing is drawn, because a {noun} needs {corners} indices.")
    } else {
        format!(" A {noun} needs {corners} indices.")
    };
    Some(Finding::fault(text))
}
