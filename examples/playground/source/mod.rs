//! Finds the vertex array and the index array in a source file.
//!
//! This is a scanner of literals, and no compiler. It reads arrays that are written out as numbers, and
//! says so where one is computed or where the choice is unclear.

mod arrays;
mod calls;
mod choice;
mod declaration;
mod layout;
mod literal;
mod numbers;
mod preprocessor;
mod tokens;

use std::rc::Rc;

use indexed_gl::diagnosis::{IndexedMesh, Kind, Level, Problem, diagnose};
use indexed_gl::gl::Primitive;
use indexed_gl::glam::Vec3;

use arrays::{Array, IndexList};
use calls::Calls;
pub use layout::LayoutHints;
pub use literal::MISSING_COMMA;
use numbers::Constants;
use tokens::Code;

pub const MOST_BYTES: usize = 64 << 20;

const USE_A_CAPTURE: &str = "record the running program with `apitrace trace`, and open that capture";

/// One index array, with the vertex array that goes with it.
pub struct SourceMesh {
    /// It has no positions if the file holds nothing but indices.
    pub mesh: IndexedMesh,
    /// What was taken from where, a sentence each.
    pub taken: Vec<String>,
    /// A draw call whose count or type does not fit the index array.
    pub call_problem: Option<Problem>,
}

/// Every mesh in `text`, in the order of their index arrays. An error names the line where it can.
pub fn read_meshes(text: &str, is_python: bool, hints: LayoutHints) -> Result<Vec<SourceMesh>, String> {
    let code = Code::new(text, is_python)?;
    let constants = Constants::of(&code);
    let calls = Calls::of(&code, &constants);
    let arrays = arrays::find(&code, &constants)?;
    let index_arrays = choice::index_arrays(&arrays, &calls)?;

    let mut meshes = Vec::new();
    for &indices in &index_arrays {
        let list = indices.as_indices()?;
        let mut taken =
            vec![format!("The indices are {}: {} of them.", indices.describe(), list.values.len())];
        taken.extend(list.notes.iter().cloned());
        let mut positions: Rc<[Vec3]> = Rc::from([]);
        if let Some(vertices) = choice::vertex_array(&arrays, &index_arrays, indices, &calls, &code)? {
            positions = layout::positions(vertices, &list, &calls, hints, &mut taken)?.into();
        }
        let mut mesh = mesh_of(&list, positions, &calls);
        taken.push(choose_primitive(&mut mesh, indices, &calls)?);
        let call_problem = if index_arrays.len() == 1 { calls.problem_with(indices, &list) } else { None };
        meshes.push(SourceMesh { mesh, taken, call_problem });
    }
    Ok(meshes)
}

/// The one index array in `text`. `None` if it has none, or several.
pub fn read_index_list(text: &str) -> Option<Result<IndexList, String>> {
    let code = Code::new(text, false).ok()?;
    let constants = Constants::of(&code);
    let arrays = arrays::find(&code, &constants).ok()?;
    if arrays.is_empty() {
        return None;
    }
    match choice::index_arrays(&arrays, &Calls::of(&code, &constants)).ok()?[..] {
        [only] => Some(only.as_indices()),
        _ => None,
    }
}

fn mesh_of(list: &IndexList, positions: Rc<[Vec3]>, calls: &Calls) -> IndexedMesh {
    let largest = list.index_type.map_or(u32::MAX, |index_type| index_type.max());
    let marker = calls.restart_index.unwrap_or(largest);
    let indices: Vec<u32> = list.values.iter().map(|value| value.unwrap_or(marker)).collect();
    // WebGL 2 always restarts at the type's largest value, so a file need not ask for it.
    let restarts_at_largest = indices.contains(&marker) && marker as usize >= positions.len();
    let has_restart = calls.restart_index.is_some() || list.values.contains(&None) || restarts_at_largest;

    let mut mesh = IndexedMesh::new(positions, indices, Primitive::Triangles);
    mesh.restart = if has_restart { Some(marker) } else { None };
    mesh.index_type = list.index_type;
    mesh.cull = calls.cull;
    mesh.front_face = calls.front_face;
    mesh
}

/// Sets the mesh's primitive, and says how it was chosen.
fn choose_primitive(mesh: &mut IndexedMesh, indices: &Array, calls: &Calls) -> Result<String, String> {
    if let [(primitive, line)] = calls.primitives[..] {
        mesh.primitive = primitive;
        return Ok(format!("The primitive is GL_{primitive}, as on line {line}."));
    }
    let mut candidates: Vec<Primitive> = calls.primitives.iter().map(|&(primitive, _)| primitive).collect();
    if candidates.is_empty() {
        candidates = match indices.row_length() {
            Some(2) => vec![Primitive::Lines],
            Some(3) => vec![Primitive::Triangles],
            Some(4) => {
                return Err(format!(
                    "line {}: {} has four indices in each row, and core OpenGL draws no quads; split each into two \
                     triangles, or {USE_A_CAPTURE}",
                    indices.line,
                    indices.quoted_name()
                ));
            }
            _ => vec![Primitive::Triangles, Primitive::TriangleStrip, Primitive::TriangleFan],
        };
    }
    mesh.primitive = best_fit(mesh, &candidates);
    mesh.is_primitive_assumed = true;
    Ok(format!(
        "The primitive is taken to be GL_{}, from the indices; --primitive gives another.",
        mesh.primitive
    ))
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
