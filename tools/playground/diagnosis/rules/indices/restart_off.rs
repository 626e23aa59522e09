//! The strips are separated by a restart index, but primitive restart is off, or is set to another index.

use crate::diagnosis::examined::Examined;
use crate::diagnosis::problem::Kind;
use crate::diagnosis::rule::{Evidence, Finding, Rule};
use crate::diagnosis::subject::Subject;
use crate::diagnosis::wording::{has_fixed_restart, restart_switch};

pub const RULE: Rule = Rule {
    kind: Kind::RestartOff,
    name: "restart-off",
    symptom: "Spikes run from the ends of the rows to one stray point.",
    explanation: "The strips are separated by a restart index, but primitive restart is off, or is set to another index.",
    evidence: Evidence::Inferred,
    check,
};

fn check(subject: &Subject) -> Option<Finding> {
    let given = subject.indexed_mesh()?;
    let mesh = &given.mesh;
    let strays = &given.findings.out_of_range;
    let marker = mesh.indices[*strays.first()?];
    if !mesh.is_strip_or_fan() || strays.iter().any(|&element| mesh.indices[element] != marker) {
        return None;
    }
    // Any one slip cuts a strip into two sound ones, so a lone index must be a usual choice.
    let is_usual = [mesh.positions.len() as u32, 0xff, 0xffff, u32::MAX].contains(&marker);
    let is_between = |&element: &usize| element >= 2 && element + 2 < mesh.indices.len();
    if (strays.len() == 1 && !is_usual) || !strays.iter().any(is_between) {
        return None;
    }
    let mut repaired = mesh.clone();
    repaired.restart = Some(marker);
    let repaired = Some(Examined::new(repaired)).filter(Examined::is_sound)?;
    let spelled = |index: u32| if index == u32::MAX { "0xFFFFFFFF".to_owned() } else { index.to_string() };
    let mut text = format!(
        "The index {} separates the strips, and is past the last vertex. But OpenGL uses it as the number of a vertex, \
         because ",
        spelled(marker)
    );
    text += &match mesh.restart {
        Some(other) => format!("the restart index is {}.", spelled(other)),
        None => format!("primitive restart is off. Call glEnable({}).", restart_switch(subject.draw)),
    };
    let largest = mesh.index_type.map_or(u32::MAX, |index_type| index_type.max());
    if !has_fixed_restart(subject.draw) {
        text += &format!(" Call glPrimitiveRestartIndex({}).", spelled(marker));
    } else if marker != largest {
        text += &format!(
            " Put {} between the strips, because this kind of restart always uses the type's largest value.",
            spelled(largest)
        );
    }
    Some(Finding::cause(text, repaired))
}
