//! Puts into words what was seen in a mesh, without claiming to know why.

use super::examined::Examined;
use super::problem::{Kind, Level, Problem};
use crate::gl::Primitive;
use crate::gl::{Cull, FrontFace};
use crate::indices::{Eye, Triangle, corners_of};
use crate::phrases::{counted, grouped, joined, primitive_noun};

const MOST_LISTED: usize = 6;

/// Faults first.
pub(super) fn describe(given: &Examined) -> Vec<Problem> {
    let each = [
        out_of_range(given),
        nothing_drawn(given),
        flipped(given),
        inside_out(given),
        duplicates(given),
        left_over(given),
        coincident(given),
        no_area(given),
        open_edges(given),
        unused(given),
    ];
    let mut problems: Vec<Problem> = each.into_iter().flatten().collect();
    problems.sort_by_key(|problem| problem.level);
    problems
}

fn out_of_range(given: &Examined) -> Option<Problem> {
    let mesh = &given.mesh;
    let &element = given.findings.out_of_range.first()?;
    let index = mesh.indices[element];
    let mut text = match mesh.positions.len().checked_sub(1) {
        Some(last) => format!("Index {index}, at element {element}, is past the last vertex, {last}."),
        None => format!("Index {index}, at element {element}, names no vertex, since the buffer holds none."),
    };
    match given.findings.out_of_range.len() - 1 {
        0 => {}
        1 => text += " So is one more.",
        more => text += &format!(" So are {} more.", grouped(more)),
    }
    text += " What OpenGL draws from such an index is undefined.";
    let mut problem = Problem::new(Kind::OutOfRange, Level::Fault, text);
    for triangle in mesh.all_triangles() {
        if mesh.corners(triangle).is_none() {
            problem.triangles.push(triangle.number);
        }
    }
    Some(problem)
}

/// The reasons for a blank window that no other symptom gives.
fn nothing_drawn(given: &Examined) -> Option<Problem> {
    let mesh = &given.mesh;
    let findings = &given.findings;
    if mesh.cull == Some(Cull::Both) && mesh.has_triangles() && findings.visible > 0 {
        let text = "Nothing is drawn, because both front and back faces are culled.";
        return Some(Problem::new(Kind::Winding, Level::Fault, text.into()));
    }
    if mesh.cull == Some(Cull::Front) && findings.is_judged_on_screen && findings.visible > 0 {
        let all_face_the_eye =
            findings.flipped.is_empty() && findings.inside_out.is_empty() && !findings.is_closed;
        if all_face_the_eye {
            let text =
                "Nothing is drawn, because every triangle is a front face, and front faces are culled.";
            return Some(Problem::new(Kind::Winding, Level::Fault, text.into()));
        }
    }
    let has_other_reason =
        !findings.out_of_range.is_empty() || findings.left_over.len() == mesh.indices.len();
    if findings.visible > 0 || has_other_reason || !mesh.has_triangles() {
        return None;
    }
    let triangles = mesh.all_triangles();
    let why = if triangles.is_empty() {
        "no three indices come together between one restart and the next"
    } else if triangles.iter().all(|triangle| triangle.repeats_a_vertex()) {
        "every triangle repeats an index, and so has no area"
    } else {
        "the corners of every triangle lie in a line or at one point, so that none has an area"
    };
    // A shader may pull such corners apart, as one that draws thick lines does.
    let level = if mesh.eye == Eye::AlongZ { Level::Fault } else { Level::Note };
    Some(about(&triangles, Kind::NoArea, level, format!("Nothing is drawn, because {why}.")))
}

fn flipped(given: &Examined) -> Option<Problem> {
    let findings = &given.findings;
    let heading = if findings.is_judged_on_screen {
        format!("Flipped, so {}, which culling would hide", back_winding(given))
    } else if findings.is_closed {
        "Flipped, so facing into the solid".to_owned()
    } else {
        "Flipped, so facing the other way from the rest of the surface".to_owned()
    };
    let mut text = listed_triangles(&heading, &findings.flipped)?;
    if given.flipped_level() == Level::Note {
        text += " Culling is off, so they are drawn all the same.";
    } else if given.mesh.primitive == Primitive::TriangleStrip {
        text += " In a strip, look for a missing restart, a wrong join or two indices in the wrong order.";
    } else if given.mesh.primitive == Primitive::Triangles {
        text += " Swap two corners of each.";
    }
    Some(about(&findings.flipped, Kind::Winding, given.flipped_level(), text))
}

fn inside_out(given: &Examined) -> Option<Problem> {
    let findings = &given.findings;
    if findings.inside_out.is_empty() {
        return None;
    }
    let winding = back_winding(given);
    let mut text = if findings.is_judged_on_screen {
        format!("Every triangle is {winding}, and so a back face.")
    } else {
        let count = counted(findings.inside_out.len(), "triangle");
        format!(
            "A closed surface of {count} is inside out: from outside, each is {winding}, and so a back face."
        )
    };
    text += match (given.inside_out_level(), findings.is_judged_on_screen) {
        (Level::Note, _) => {
            " That does no harm while culling is off, or if it is seen from the other side or in a mirror."
        }
        (Level::Fault, true) => " Back faces are culled, so nothing is drawn. Swap two corners of each.",
        (Level::Fault, false) => {
            " Back faces are culled, so from outside only its far side shows. Swap two corners of each."
        }
    };
    Some(about(&findings.inside_out, Kind::Winding, given.inside_out_level(), text))
}

fn back_winding(given: &Examined) -> &'static str {
    if given.mesh.front_face == FrontFace::Ccw { "clockwise" } else { "counter-clockwise" }
}

fn duplicates(given: &Examined) -> Option<Problem> {
    let triangles = &given.findings.duplicates;
    let text = listed_triangles("Drawn twice", triangles)?;
    Some(about(triangles, Kind::Duplicate, given.duplicate_level(), text))
}

fn coincident(given: &Examined) -> Option<Problem> {
    let triangles = &given.findings.coincident;
    let text = listed_triangles(
        "Lying exactly on an earlier triangle, as the back of a two-sided face does",
        triangles,
    )?;
    Some(about(triangles, Kind::Duplicate, Level::Note, text))
}

fn left_over(given: &Examined) -> Option<Problem> {
    let mesh = &given.mesh;
    let elements = &given.findings.left_over;
    let noun = primitive_noun(corners_of(mesh.primitive));
    let indices: Vec<u32> = elements.iter().take(MOST_LISTED).map(|&element| mesh.indices[element]).collect();
    let mut text = listed(&format!("Left over, in no {noun}"), &indices, elements.len())?;
    if elements.len() == mesh.indices.len() {
        text += &format!(" Nothing is drawn, because a {noun} needs {} indices.", corners_of(mesh.primitive));
    }
    Some(Problem::new(Kind::LeftOver, Level::Fault, text))
}

fn no_area(given: &Examined) -> Option<Problem> {
    let triangles = &given.findings.no_area;
    if given.findings.visible == 0 {
        return None;
    }
    let text = listed_triangles("With no area, so drawing nothing, as at the poles of a sphere", triangles)?;
    Some(about(triangles, Kind::NoArea, Level::Note, text))
}

fn open_edges(given: &Examined) -> Option<Problem> {
    let edges = &given.findings.open_edges;
    let names: Vec<String> = edges.iter().take(MOST_LISTED).map(|edge| joined(edge, "-")).collect();
    let text = listed("Open edges, which have only one triangle", &names, edges.len())?;
    Some(Problem::new(
        Kind::OpenEdges,
        Level::Note,
        text + " A sheet has them at its rim, and a solid at a missing face.",
    ))
}

fn unused(given: &Examined) -> Option<Problem> {
    let text = listed("Unused vertices", &given.findings.unused, given.findings.unused_count)?;
    Some(Problem::new(Kind::Unused, Level::Note, text))
}

fn about(triangles: &[Triangle], kind: Kind, level: Level, text: String) -> Problem {
    Problem {
        triangles: triangles.iter().map(|triangle| triangle.number).collect(),
        ..Problem::new(kind, level, text)
    }
}

/// The first few of `total` items, of which `items` may hold only the start. `None` if there are none.
fn listed(heading: &str, items: &[impl ToString], total: usize) -> Option<String> {
    if total == 0 {
        return None;
    }
    let shown = joined(&items[..items.len().min(MOST_LISTED)], ", ");
    if total > MOST_LISTED {
        return Some(format!("{heading}: {shown} and {} more.", grouped(total - MOST_LISTED)));
    }
    Some(format!("{heading}: {shown}."))
}

fn listed_triangles(heading: &str, triangles: &[Triangle]) -> Option<String> {
    let names: Vec<String> =
        triangles.iter().take(MOST_LISTED).map(|triangle| joined(&triangle.vertices, "-")).collect();
    listed(heading, &names, triangles.len())
}
