//! Different meshes were merged into one list, and the wrong number was added to the indices of each.

use foldhash::HashSet;
use indexed_gl::gl::Primitive;

use super::base_vertex;
use crate::diagnosis::examined::Examined;
use crate::diagnosis::rule::{Evidence, Finding, Rule};
use crate::diagnosis::subject::Subject;

pub const RULE: Rule = Rule { evidence: Evidence::Inferred, check, ..base_vertex::RULE };

/// Says how many of some triangles belong to the first part.
type FirstLength = fn(&[[u32; 3]]) -> usize;

fn check(subject: &Subject) -> Option<Finding> {
    let given = subject.whole_buffer_mesh().filter(|given| !given.uses_every_vertex())?;
    let mesh = &given.mesh;
    let (triangles, []) = mesh.indices.as_chunks::<3>() else { return None };
    if mesh.primitive != Primitive::Triangles || mesh.vertex_indices().count() < mesh.indices.len() {
        return None;
    }
    let ways: [FirstLength; 2] = [length_until_a_jump, length_until_a_new_start];
    ways.into_iter().find_map(|first_length| with_parts_in_a_row(given, triangles, first_length))
}

/// Gives each part the vertices after those of the part before it.
fn with_parts_in_a_row(
    given: &Examined,
    mut rest: &[[u32; 3]],
    first_length: FirstLength,
) -> Option<Finding> {
    let vertex_count = given.mesh.positions.len() as u32;
    let mut indices = Vec::new();
    let mut first_vertex: u32 = 0;
    let mut part_count = 0;
    let mut first_wrong = None;
    while !rest.is_empty() {
        let (part, later) = rest.split_at(first_length(rest));
        let part = part.as_flattened();
        let (lowest, highest) = (*part.iter().min()?, *part.iter().max()?);
        if highest - lowest >= vertex_count - first_vertex || (part_count == 0 && lowest > 0) {
            return None;
        }
        if lowest != first_vertex {
            first_wrong.get_or_insert((indices.len(), lowest, first_vertex));
        }
        indices.extend(part.iter().map(|index| index - lowest + first_vertex));
        first_vertex += highest - lowest + 1;
        part_count += 1;
        rest = later;
    }
    let (element, lowest, meant) = first_wrong.filter(|_| first_vertex == vertex_count)?;
    let repaired = Examined::new(given.mesh.with_indices(indices));
    let text = format!(
        "These buffers hold {part_count} meshes, one after another. The mesh that starts at element {element} has its \
         first vertex at vertex {meant}, but its indices count from {lowest}. When you append a mesh, add the number \
         of vertices that are already in the buffer to each of its own indices."
    );
    (repaired.is_tidy() && repaired.uses_every_vertex()).then(|| Finding::cause(text, repaired))
}

/// The indices that a part has used so far.
#[derive(Default)]
struct Used {
    indices: HashSet<u32>,
    span: Option<(u32, u32)>,
}

impl Used {
    fn add(&mut self, triangle: [u32; 3]) {
        for index in triangle {
            let (lowest, highest) = self.span.unwrap_or((index, index));
            self.span = Some((lowest.min(index), highest.max(index)));
            self.indices.insert(index);
        }
    }

    /// The highest, if none is missing from the lowest to the highest. A whole mesh is like that.
    fn highest_if_complete(&self) -> Option<u32> {
        let (lowest, highest) = self.span?;
        (self.indices.len() - 1 == (highest - lowest) as usize).then_some(highest)
    }
}

/// If too much was added, the next part's indices jump past some vertices.
fn length_until_a_jump(triangles: &[[u32; 3]]) -> usize {
    let mut used = Used::default();
    for (number, &triangle) in triangles.iter().enumerate() {
        if used
            .highest_if_complete()
            .is_some_and(|highest| triangle.iter().all(|it| it.saturating_sub(1) > highest))
        {
            return number;
        }
        used.add(triangle);
    }
    triangles.len()
}

/// If nothing was added, the next part starts from 0 again. It soon goes along an edge as the first part did, which
/// no two triangles of one surface do.
fn length_until_a_new_start(triangles: &[[u32; 3]]) -> usize {
    let mut used = Used::default();
    let mut edges = HashSet::default();
    let mut last_start = triangles.len();
    for (number, &[a, b, c]) in triangles.iter().enumerate() {
        let repeats_an_edge = [[a, b], [b, c], [c, a]].map(|edge| edges.insert(edge)).contains(&false);
        if [a, b, c].contains(&0) && used.highest_if_complete().is_some() {
            // The next triangle of a fan has vertex 0 too, but it shares an edge with the one before.
            let is_joined = triangles[number - 1].iter().filter(|it| [a, b, c].contains(it)).count() >= 2;
            if !is_joined || (repeats_an_edge && last_start + 1 != number) {
                last_start = number;
            }
        }
        if repeats_an_edge {
            return last_start;
        }
        used.add([a, b, c]);
    }
    triangles.len()
}
