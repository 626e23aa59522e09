//! Looks for the two signs of a broken index loop: flipped triangles, and triangles that cross the mesh.

use std::rc::Rc;

use foldhash::HashMap;

use crate::geometry::{Bounds, Grid};
use crate::gl::Primitive;
use crate::inspect::encoding::{DrawParameters, EncodedMesh};
use crate::mesh::findings::Findings;
use crate::mesh::indexed_mesh::{Eye, IndexedMesh, Triangle};
use crate::phrases::grouped;

/// Examining more would stop the window for seconds.
const MOST_TRIANGLES: usize = 300_000;
/// A long triangle has an edge that is this many times as long as the longest edge of a usual triangle.
const LONG: f32 = 3.0;
/// With fewer, no length is the usual one.
const FEWEST_TRIANGLES: usize = 16;

pub(in crate::inspect) struct SurfaceFault {
    flipped: usize,
    long: usize,
    /// Where the first such triangle starts.
    first_element: usize,
    /// Whether the mesh has triangles that were not examined.
    has_more: bool,
}

impl SurfaceFault {
    /// `None` if neither sign is found.
    pub fn of(mesh: &EncodedMesh, parameters: DrawParameters, grid: Option<Grid>) -> Option<Self> {
        let mut triangles = mesh.indices(parameters).real_primitives().take_while(|it| it.corners == 3);
        let mut indices = Vec::new();
        let mut first_elements = Vec::new();
        for triangle in triangles.by_ref().take(MOST_TRIANGLES) {
            indices.extend(triangle.vertices);
            first_elements.push(triangle.first_element());
        }
        let positions = Rc::from(&mesh.positions()[..=*indices.iter().max()? as usize]);
        let list =
            IndexedMesh { eye: Eye::Unknown, ..IndexedMesh::new(positions, indices, Primitive::Triangles) };

        let findings = Findings::of(&list);
        let long = if findings.is_closed { Vec::new() } else { crossing_triangles(&list, grid) };
        let first = findings.flipped.iter().chain(&long).map(|triangle| triangle.number).min()?;
        Some(Self {
            flipped: findings.flipped.len(),
            long: long.len(),
            first_element: first_elements[first],
            has_more: triangles.next().is_some(),
        })
    }

    /// `is_reencoded` says that the panel numbers the elements otherwise than the example does.
    pub fn sentences(&self, is_reencoded: bool) -> String {
        let counted = |count: usize, one: &str, several: &str| match count {
            1 => format!("1 triangle {one}"),
            _ => format!("{} triangles {several}", grouped(count)),
        };
        let mut signs = Vec::new();
        if self.flipped > 0 {
            signs.push(counted(
                self.flipped,
                "is flipped against its neighbours",
                "are flipped against their neighbours",
            ));
        }
        if self.long > 0 {
            signs.push(counted(self.long, "is far longer than the rest", "are far longer than the rest"));
        }
        let among =
            if self.has_more { format!("Of the first {}, ", grouped(MOST_TRIANGLES)) } else { String::new() };
        let buffer = if is_reencoded { " of the example's own encoding" } else { "" };
        format!(
            "{among}{}. The first starts at element {}{buffer}.",
            signs.join(", and "),
            self.first_element
        )
    }
}

/// The long triangles of a mesh whose other triangles are all of about one size. A steep cliff is left out, and so
/// is a large face of a model.
fn crossing_triangles(mesh: &IndexedMesh, grid: Option<Grid>) -> Vec<Triangle> {
    let edges = |[a, b, c]: [u32; 3]| [[a, b], [b, c], [c, a]].map(|[from, to]| [from.min(to), from.max(to)]);
    let length = |[from, to]: [u32; 2]| mesh.positions[from as usize].distance(mesh.positions[to as usize]);
    let longest = |triangle: &Triangle| edges(triangle.vertices).map(length).into_iter().fold(0.0, f32::max);

    let mut long = mesh.triangles();
    let mut lengths: Vec<f32> = long.iter().map(longest).collect();
    lengths.sort_unstable_by(f32::total_cmp);
    let usual = lengths[3 * lengths.len() / 4];
    if lengths.len() < FEWEST_TRIANGLES || usual > LONG * lengths[lengths.len() / 10] {
        return Vec::new();
    }
    let mut is_in_usual_triangle = vec![false; mesh.positions.len()];
    for triangle in long.iter().filter(|triangle| longest(triangle) <= LONG * usual) {
        for vertex in triangle.vertices {
            is_in_usual_triangle[vertex as usize] = true;
        }
    }
    long.retain(|triangle| longest(triangle) > LONG * usual);

    if let Some(grid) = grid {
        let columns = grid.columns();
        let skips_a_vertex = |[from, to]: [u32; 2]| {
            (from / columns).abs_diff(to / columns) > 1 || (from % columns).abs_diff(to % columns) > 1
        };
        long.retain(|triangle| edges(triangle.vertices).into_iter().any(skips_a_vertex));
        return long;
    }
    let mut uses: HashMap<[u32; 2], u32> = HashMap::default();
    for edge in long.iter().flat_map(|triangle| edges(triangle.vertices)) {
        *uses.entry(edge).or_default() += 1;
    }
    let size = Bounds::around(mesh.positions.iter().copied()).longest_side();
    let crosses =
        |edge: [u32; 2]| length(edge) > LONG * usual && (uses[&edge] == 1 || length(edge) > 0.75 * size);
    long.retain(|triangle| {
        triangle.vertices.iter().all(|&vertex| is_in_usual_triangle[vertex as usize])
            && edges(triangle.vertices).into_iter().filter(|&edge| crosses(edge)).count() >= 2
    });
    long
}
