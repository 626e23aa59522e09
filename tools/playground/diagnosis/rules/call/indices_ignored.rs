//! The mesh needs its indices, but the program calls `glDrawArrays`, which ignores indices.

use indexed_gl::gl::IndexType;

use crate::diagnosis::problem::Kind;
use crate::diagnosis::rule::{Evidence, Finding, Rule};
use crate::diagnosis::subject::Subject;
use crate::diagnosis::trials::{corrected_call, sound_mesh_of, with_ranges};
use crate::facts::{Form, IndexRange};

pub const RULE: Rule = Rule {
    kind: Kind::IndicesIgnored,
    name: "indices-ignored",
    symptom: "Some scattered triangles are drawn, and they join the wrong vertices.",
    explanation: "The mesh needs its indices, but the program calls `glDrawArrays`, which ignores indices.",
    evidence: Evidence::Inferred,
    check,
};

fn check(subject: &Subject) -> Option<Finding> {
    let draw = subject.mesh_draw().filter(|draw| draw.form == Form::Arrays)?;
    let [range] = draw.ranges[..] else { return None };
    let given = &subject.given;
    let elements = draw.elements.as_ref().filter(|elements| elements.is_known())?;
    if range.base_vertex != 0 || subject.ranges_in_buffer().next().is_some() || !given.mesh.has_triangles() {
        return None;
    }
    for index_type in [IndexType::U32, IndexType::U16, IndexType::U8] {
        let count = (elements.size() / index_type.bytes()) as i64;
        let mut right = with_ranges(draw, |range| IndexRange { count, ..range });
        right.form = Form::Elements;
        right.function = "glDrawElements".into();
        right.index_type = index_type.to_gl();
        right.instances = None;
        let Some(repaired) = sound_mesh_of(&right) else { continue };
        // A strip or a fan of the vertices in their own order may be all that the program wants.
        let is_worse = !given.is_tidy() || given.findings.visible < repaired.findings.visible;
        let is_in_order = repaired.mesh.indices.iter().copied().eq(0..count as u32);
        let is_for_all = range.count == count || range.count == repaired.mesh.positions.len() as i64;
        if is_worse && is_for_all && !is_in_order && repaired.is_tidy() && repaired.uses_every_vertex() {
            let what = "The VAO has an element buffer, but glDrawArrays does not read it. It takes the vertices in \
                        the order in which they are stored.";
            return Some(corrected_call(what, draw, &right, repaired));
        }
    }
    None
}
