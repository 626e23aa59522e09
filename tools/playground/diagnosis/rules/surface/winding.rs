//! The corners of some triangles go round the wrong way, so culling hides those triangles.

use indexed_gl::for_playground::{Bounds, Eye, counted};
use indexed_gl::gl::{Cull, FrontFace, Primitive};

use super::overlapping::overlapping_triangles;
use crate::diagnosis::examined::Examined;
use crate::diagnosis::problem::{Kind, Level};
use crate::diagnosis::rule::{Evidence, Finding, Rule};
use crate::diagnosis::subject::Subject;
use crate::diagnosis::wording::triangle_list;

pub const RULE: Rule = Rule {
    kind: Kind::Winding,
    name: "winding",
    symptom: "Some triangles are missing from the front, and show from behind.",
    explanation: "The corners of some triangles go round the wrong way, so culling hides those triangles.",
    evidence: Evidence::Symptom,
    check,
};

/// Every triangle of a surface goes round the wrong way.
pub const INSIDE_OUT: Rule = Rule { check: inside_out, ..RULE };
pub const ALL_CULLED: Rule = Rule { check: all_culled, ..RULE };

fn check(subject: &Subject) -> Option<Finding> {
    let given = subject.shape()?;
    let findings = &given.findings;
    let list = triangle_list(&given.mesh, &findings.flipped)?;
    // Such triangles disagree with their neighbours, but they do not face the other way.
    if given.is_tangle() || overlapping_triangles(subject).is_some() {
        return None;
    }
    let mut text = if findings.is_judged_on_screen {
        format!("These triangles go round {}, so they are back faces: {list}.", back_winding(given))
    } else if findings.is_closed {
        format!("These triangles face into the solid, so from outside they are back faces: {list}.")
    } else {
        format!("These triangles face the other way from the rest of the surface: {list}.")
    };
    text += match given.flipped_level() {
        Level::Note if given.mesh.cull == Some(Cull::None) => " Culling is off, so they are still drawn.",
        Level::Note => " They are fewer than one in a thousand of the triangles.",
        Level::Fault => " Culling hides a back face.",
    };
    let mut finding = with_repair(given, given.flipped_level(), text).about(&findings.flipped);
    // A wrong index flips triangles too, and then turning them over does not help.
    if finding.repaired.is_some() {
        finding.text += match given.mesh.primitive {
            Primitive::Triangles => " Swap two corners of each of these triangles.",
            Primitive::TriangleStrip => {
                " Look for a missing restart, a wrong join, or two indices in the wrong order."
            }
            _ => "",
        };
    }
    Some(finding)
}

fn inside_out(subject: &Subject) -> Option<Finding> {
    let given = subject.shape()?;
    let (mesh, findings) = (&given.mesh, &given.findings);
    findings.inside_out.first()?;
    let winding = back_winding(given);
    let mut text = if findings.is_judged_on_screen {
        format!("Every triangle goes round {winding}, so every triangle is a back face.")
    } else {
        let count = counted(findings.inside_out.len(), "triangle");
        format!(
            "A closed surface of {count} faces inward: seen from outside, each triangle goes round {winding}."
        )
    };
    if mesh.front_face == FrontFace::Cw {
        text += " The program has called glFrontFace(GL_CW), so a front face must go round clockwise.";
    }
    // A program that draws in a mirror makes the front face clockwise, and its matrix turns the mesh over.
    let is_meant = match mesh.eye {
        Eye::AlongZ => false,
        Eye::Unknown => {
            mesh.front_face == FrontFace::Cw || has_camera_inside(subject) || may_be_an_outline(subject)
        }
        Eye::PerhapsMirrored | Eye::Inside => true,
    };
    let level = if mesh.cull == Some(Cull::Back) && !is_meant { Level::Fault } else { Level::Note };
    text += match (level, findings.is_judged_on_screen) {
        (Level::Note, _) => {
            " This does no harm if culling is off, or if you look at the mesh from the other side. It also does no harm \
             if your matrices mirror the mesh, as a negative scale or a left-handed projection does."
        }
        (Level::Fault, true) => {
            " Back faces are culled, so nothing is drawn. Swap two corners of each triangle."
        }
        (Level::Fault, false) => {
            " Back faces are culled, so from outside only the far side of the surface shows. That is right for a room \
             that you want to look into. If you mean a solid, it is inside out. Then swap two corners of each triangle."
        }
    };
    Some(with_repair(given, level, text).about(&findings.inside_out))
}

/// As in a room, or under a sky.
fn has_camera_inside(subject: &Subject) -> bool {
    let mesh = &subject.given.mesh;
    let corners = subject.given.findings.inside_out.iter().filter_map(|&triangle| mesh.corners(triangle));
    let bounds = Bounds::around(corners.flatten());
    let camera = subject.draw.and_then(|draw| draw.camera);
    camera.is_some_and(|camera| bounds.contains(camera))
}

/// A cartoon outline is a larger copy of another draw's mesh, with its indices reversed.
fn may_be_an_outline(subject: &Subject) -> bool {
    subject.draw.zip(subject.draws).is_some_and(|(draw, draws)| draws.has_other_indices_for(draw))
}

fn all_culled(subject: &Subject) -> Option<Finding> {
    let Examined { mesh, findings } =
        subject.shape().filter(|it| it.mesh.has_triangles() && it.findings.visible > 0)?;
    let all_face_the_eye = findings.is_judged_on_screen
        && findings.flipped.is_empty()
        && findings.inside_out.is_empty()
        && !findings.is_closed;
    let why = match mesh.cull? {
        Cull::Both => "both front and back faces are culled",
        Cull::Front if all_face_the_eye => "every triangle is a front face, and front faces are culled",
        _ => return None,
    };
    Some(Finding::fault(format!("Nothing is drawn, because {why}. Call glCullFace(GL_BACK).")))
}

fn back_winding(given: &Examined) -> &'static str {
    if given.mesh.front_face == FrontFace::Ccw { "clockwise" } else { "counter-clockwise" }
}

/// The repaired mesh is a list in which the triangles that face the wrong way are turned over.
fn with_repair(given: &Examined, level: Level, text: String) -> Finding {
    if level == Level::Note {
        return Finding::note(text);
    }
    let mut triangles = given.mesh.all_triangles();
    for wrong in given.findings.flipped.iter().chain(&given.findings.inside_out) {
        triangles[wrong.number].vertices.swap(1, 2);
    }
    triangles.retain(|triangle| !triangle.repeats_a_vertex());
    let list =
        Examined::new(given.mesh.as_list(triangles.iter().flat_map(|triangle| triangle.vertices).collect()));
    Finding { repaired: list.is_sound().then_some(list.mesh), ..Finding::fault(text) }
}
