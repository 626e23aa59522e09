//! Finds the vertex array and the index array in a source file, and states what the file says about them.
//!
//! This is a scanner of literals, and no compiler. It reads arrays that are written out as numbers, and
//! says so where one is computed or where the choice is unclear. It judges nothing.

mod arguments;
mod arrays;
mod calls;
mod choice;
mod declaration;
pub mod index_text;
mod layout;
mod literal;
mod mentions;
mod mode;
mod names;
mod numbers;
mod preprocessor;
mod tokens;

use std::rc::Rc;

use indexed_gl::for_playground::IndexedMesh;
use indexed_gl::gl::{Cull, FrontFace, IndexType, Primitive};
use indexed_gl::glam::Vec3;

use crate::diagnosis::WrittenDraw;
use arrays::{IndexList, WrittenArray};
use calls::{Calls, WrittenDrawCall, not_examined};
use numbers::Constants;
use tokens::Code;
pub use tokens::{Dialect, MOST_BYTES};

/// So many of the calls for attributes are named.
const MOST_UNEXAMINED: usize = 4;

/// What the user has said with flags. It counts for more than what the file says.
#[derive(Clone, Default)]
pub struct Overrides {
    /// In floats.
    pub stride: Option<usize>,
    pub position_at: Option<usize>,
    pub positions: Option<Rc<[Vec3]>>,
    pub primitive: Option<Primitive>,
    pub index_type: Option<IndexType>,
    pub restart: Option<u32>,
    pub cull: Option<Cull>,
    pub front_face: Option<FrontFace>,
}

/// A draw for each index array in `text`. An error names the line where it can.
pub fn read_draws(text: &str, dialect: Dialect, overrides: &Overrides) -> Result<Vec<WrittenDraw>, String> {
    let code = Code::new(text, dialect)?;
    let constants = Constants::of(&code);
    let calls = Calls::of(&code, &constants);
    let mut arrays = arrays::find(&code, &constants)?;
    let mentions = arrays::find_mentions(&code, &mut arrays);
    let index_arrays = choice::index_arrays(&arrays, &calls)?;

    let mut draws = Vec::new();
    for &indices in &index_arrays {
        let list = indices.as_indices()?;
        let mut draw = WrittenDraw::new(IndexedMesh::new(Rc::from([]), Vec::new(), Primitive::Triangles));
        draw.description.push(format!(
            "The indices are {}. There are {} indices.",
            indices.describe(),
            list.values.len()
        ));
        draw.description.extend(list.notes.iter().cloned());
        draw.doubt = indices.other_use();
        if let Some(positions) = &overrides.positions {
            draw.mesh.positions = positions.clone();
            draw.description.push("The vertices are those of --grid or --vertices.".to_owned());
        } else if let Some(vertices) =
            choice::vertex_array(&arrays, &index_arrays, indices, &calls, &mentions)?
        {
            draw.doubt = draw.doubt.or(vertices.other_use());
            draw.description.extend(calls.unexamined.iter().take(MOST_UNEXAMINED).cloned());
            let layout = layout::of(vertices, &list, &calls, overrides.stride, overrides.position_at)?;
            let is_overruled = overrides.stride.is_some() || overrides.position_at.is_some();
            layout.add_to(&mut draw, &calls, index_arrays.len() == 1 && !is_overruled);
        }
        add_indices_and_state(&mut draw, &list, &calls, overrides);

        let own_calls = mode::calls_for(indices, list.values.len(), index_arrays.len(), &calls);
        mode::choose(&mut draw, indices, &own_calls, &calls, overrides.primitive)?;
        add_call(&mut draw, indices, &own_calls, &calls, overrides);
        if draw.mesh.positions.is_empty() {
            add_stand_in_positions(&mut draw);
        }
        draws.push(draw);
    }
    Ok(draws)
}

/// The one index array in `text`. `None` if it has none, has several, or has only blanks between its numbers.
pub fn read_index_list(text: &str) -> Option<Result<IndexList, String>> {
    let code = Code::new(text, Dialect::Braces).ok()?;
    let constants = Constants::of(&code);
    let mut arrays = arrays::find(&code, &constants).ok()?;
    arrays::find_mentions(&code, &mut arrays);
    match choice::index_arrays(&arrays, &Calls::of(&code, &constants)).ok()?[..] {
        [only] if !only.lacks_comma => Some(only.as_indices().map(|mut list| {
            list.notes.extend(only.other_use());
            list
        })),
        _ => None,
    }
}

fn add_indices_and_state(draw: &mut WrittenDraw, list: &IndexList, calls: &Calls, overrides: &Overrides) {
    let mesh = &mut draw.mesh;
    let own_restart = overrides.restart.or(calls.restart_index);
    let marker = own_restart.unwrap_or(list.index_type.map_or(u32::MAX, IndexType::max));
    mesh.indices = list.values.iter().map(|value| value.unwrap_or(marker)).collect();
    // WebGL 2 always restarts at the type's largest value, so a file need not ask for it.
    let restarts_at_largest = mesh.indices.contains(&marker) && marker as usize >= mesh.positions.len();
    mesh.restart =
        (own_restart.is_some() || list.values.contains(&None) || restarts_at_largest).then_some(marker);
    let has_stray = mesh.indices.iter().any(|&index| mesh.is_out_of_range(index));
    if let Some(line) = calls.unknown_restart.filter(|_| has_stray && overrides.restart.is_none()) {
        draw.doubt.get_or_insert(not_examined("restart index", line) + " You can give it with --restart.");
    }
    mesh.cull = overrides.cull.or(calls.cull);
    mesh.front_face = overrides.front_face.or(calls.front_face).unwrap_or(FrontFace::Ccw);
    if calls.is_cull_assumed && overrides.cull.is_none() {
        draw.description.push("Nothing in the file turns culling on, so it is taken to be off.".to_owned());
    }
    draw.index_bytes = overrides.index_type.or(list.index_type).map(IndexType::bytes);
}

/// The arguments of the array's draw call, if it has exactly one.
fn add_call(
    draw: &mut WrittenDraw,
    indices: &WrittenArray,
    own_calls: &[&WrittenDrawCall],
    calls: &Calls,
    overrides: &Overrides,
) {
    let is_given_to_opengl = calls.element_uploads.include(indices.name, indices.position)
        || (calls.element_uploads.count() == 0 && !own_calls.is_empty());
    if indices.is_64_bit && is_given_to_opengl && overrides.index_type.is_none() {
        draw.index_bytes = Some(8);
    }
    let [call] = own_calls else { return };
    draw.line = Some(call.line);
    draw.index_type = call.index_type.filter(|_| overrides.index_type.is_none());
    if call.index_type.is_none() {
        draw.description.push(not_examined("type", call.line));
    }
    draw.count = call.count;
    let length = draw.mesh.indices.len();
    match (call.count_is_size_of.filter(|&(name, _)| name == indices.name), draw.index_bytes) {
        (Some((_, None)), _) => draw.count = Some(length / indices.row_length().unwrap_or(1)),
        (Some((_, Some(divisor))), Some(bytes)) => draw.count = Some(length * bytes / divisor),
        (Some((_, Some(1))), None) => draw.count = Some(length * 4),
        _ => {}
    }
    if draw.count.is_some() && (call.offset.is_some() || call.offset_name == Some(indices.name)) {
        draw.offset = call.offset;
    } else {
        let argument = if draw.count.take().is_some() { "offset" } else { "count" };
        draw.description.push(not_examined(argument, call.line) + " The whole array is taken to be drawn.");
    }
}

/// The smallest square grid with a point for each index.
fn add_stand_in_positions(draw: &mut WrittenDraw) {
    let mesh = &mut draw.mesh;
    let highest =
        mesh.indices.iter().copied().filter(|&index| Some(index) != mesh.restart).max().unwrap_or(0);
    let side = (highest.isqrt() + 1).clamp(2, 1024);
    mesh.positions =
        (0..side * side).map(|it| Vec3::new((it % side) as f32, -((it / side) as f32), 0.0)).collect();
    draw.has_stand_in_positions = true;
    draw.description.push(
        "The file has no vertices, so a grid is shown in their place. The shape of the mesh is not checked. Give \
         your own vertices with --grid or --vertices."
            .to_owned(),
    );
}
