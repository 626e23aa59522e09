//! Finds the draw calls of an index array, and the mode in which it is drawn.

use indexed_gl::for_playground::IndexedMesh;
use indexed_gl::gl::Primitive;

use super::arrays::{USE_A_CAPTURE, WrittenArray};
use super::calls::{Calls, WrittenDrawCall, not_examined};
use crate::diagnosis::{Kind, Level, WrittenDraw, diagnose};

/// With several index arrays, a call is for the one that it names, or for the one that is as long as its count.
pub fn calls_for<'r, 'a>(
    indices: &WrittenArray,
    length: usize,
    array_count: usize,
    calls: &'r Calls<'a>,
) -> Vec<&'r WrittenDrawCall<'a>> {
    let is_own = |call: &&WrittenDrawCall| {
        array_count == 1 || call.words.contains(&indices.name) || call.count == Some(length)
    };
    calls.draws.iter().filter(is_own).collect()
}

/// Sets the mesh's primitive, and says how it was chosen.
pub fn choose(
    draw: &mut WrittenDraw,
    indices: &WrittenArray,
    own_calls: &[&WrittenDrawCall],
    calls: &Calls,
    chosen: Option<Primitive>,
) -> Result<(), String> {
    if let Some(primitive) = chosen {
        draw.mesh.primitive = primitive;
        return Ok(());
    }
    let relevant = if own_calls.is_empty() { calls.draws.iter().collect() } else { own_calls.to_vec() };
    let mut modes = Vec::new();
    for call in relevant {
        match call.mode {
            Some(Ok(primitive)) if modes.iter().all(|&(known, _)| known != primitive) => {
                modes.push((primitive, call.line))
            }
            Some(Err(name)) => {
                draw.unchecked = Some(format!(
                    "Line {} draws with {name}, which the playground does not draw.",
                    call.line
                ));
            }
            _ => {}
        }
    }
    let name = indices.name.to_lowercase();
    let sounds_like_lines = ["line", "edge", "wire"].iter().any(|word| name.contains(word));
    let has_lines = modes.iter().any(|&(mode, _)| !makes_triangles(mode));
    let is_mixed = has_lines && modes.iter().any(|&(mode, _)| makes_triangles(mode));
    // Any indices make sound lines, so a list of lines could never be told from a wrong list of triangles.
    if own_calls.is_empty() && (is_mixed || (sounds_like_lines && !has_lines)) {
        draw.unchecked = Some(format!(
            "It is unclear whether {} is drawn as lines or as triangles. Give --primitive.",
            indices.describe()
        ));
    }
    if let [(primitive, line)] = modes[..]
        && own_calls.iter().all(|call| call.mode.is_some())
    {
        draw.mesh.primitive = primitive;
        draw.description.push(format!("The primitive is GL_{primitive}, as on line {line}."));
    } else if draw.unchecked.is_none() {
        let written: Vec<Primitive> = modes.iter().map(|&(primitive, _)| primitive).collect();
        let candidates = if written.is_empty() { modes_for_rows(indices)? } else { written };
        draw.mesh.primitive = best_fit(&draw.mesh, &candidates);
        draw.mesh.is_primitive_assumed = true;
        // A fault in that guess says nothing about the program's own mode.
        if let Some(call) = own_calls
            .iter()
            .find(|call| call.mode.is_none())
            .filter(|_| !fits(&draw.mesh, draw.mesh.primitive, false))
        {
            draw.doubt.get_or_insert(not_examined("mode", call.line) + " You can give it with --primitive.");
        }
        draw.description.push(format!(
            "The primitive is taken to be GL_{}, because that fits the indices. If this is wrong, give --primitive.",
            draw.mesh.primitive
        ));
    }
    Ok(())
}

fn modes_for_rows(indices: &WrittenArray) -> Result<Vec<Primitive>, String> {
    match indices.row_length() {
        Some(2) => Ok(vec![Primitive::Lines]),
        Some(3) => Ok(vec![Primitive::Triangles]),
        Some(4) => Err(format!(
            "line {}: {} has four indices in each row, but core OpenGL draws no quads. Split each quad into two \
             triangles, or {USE_A_CAPTURE}",
            indices.line,
            indices.quoted_name()
        )),
        _ => Ok(vec![Primitive::Triangles, Primitive::TriangleStrip, Primitive::TriangleFan]),
    }
}

/// The first candidate with which the mesh has no fault, or else the one that its length suggests.
fn best_fit(mesh: &IndexedMesh, candidates: &[Primitive]) -> Primitive {
    let has_restart = mesh.restart.is_some_and(|restart| mesh.indices.contains(&restart));
    let is_whole_list = !has_restart && mesh.indices.len().is_multiple_of(3);
    if is_whole_list && mesh.positions.is_empty() && candidates.contains(&Primitive::Triangles) {
        return Primitive::Triangles;
    }
    // Only triangles are tried, since any indices make sound points or lines.
    let with_triangles: Vec<Primitive> =
        candidates.iter().copied().filter(|&primitive| makes_triangles(primitive)).collect();
    for &primitive in &with_triangles {
        if fits(mesh, primitive, is_whole_list) {
            return primitive;
        }
    }
    if !is_whole_list && has_restart && candidates.contains(&Primitive::TriangleStrip) {
        return Primitive::TriangleStrip;
    }
    if !is_whole_list && mesh.indices.len().is_multiple_of(2) && candidates.contains(&Primitive::Lines) {
        return Primitive::Lines;
    }
    with_triangles.first().copied().unwrap_or(candidates[0])
}

fn makes_triangles(primitive: Primitive) -> bool {
    matches!(primitive, Primitive::Triangles | Primitive::TriangleStrip | Primitive::TriangleFan)
}

/// Whether `mesh` has no fault when it is drawn as `primitive`.
fn fits(mesh: &IndexedMesh, primitive: Primitive, could_be_list: bool) -> bool {
    let mut trial = mesh.clone();
    trial.primitive = primitive;
    // Read as a strip, a list with a mistake can pass with triangles that are flat or lie on each other.
    let is_list = primitive == Primitive::Triangles;
    if could_be_list && !is_list && 2 * trial.triangles().len() <= mesh.indices.len() {
        return false;
    }
    for problem in diagnose(trial).problems {
        let speaks_against_strip = matches!(problem.kind, Kind::Duplicate | Kind::Primitive);
        if problem.level == Level::Fault || (!is_list && speaks_against_strip) {
            return false;
        }
    }
    true
}
