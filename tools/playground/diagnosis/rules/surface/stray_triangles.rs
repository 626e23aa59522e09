//! A few triangles cross a mesh that is otherwise regular, and no known cause fits them.

use foldhash::HashMap;
use indexed_gl::for_playground::Triangle;

use crate::diagnosis::problem::Kind;
use crate::diagnosis::rule::{Evidence, Finding, Rule};
use crate::diagnosis::subject::Subject;
use crate::diagnosis::wording::triangle_list;

pub const RULE: Rule = Rule {
    kind: Kind::StrayTriangles,
    name: "stray-triangles",
    symptom: "A few long, thin triangles cross the mesh, or the mesh has holes.",
    explanation: "Some triangles have a wrong corner, so they cross the mesh or cover their neighbours.",
    evidence: Evidence::Symptom,
    check,
};

/// A stray triangle has an edge that is this many times as long as the longest edge of a usual triangle.
const LONG: f32 = 3.0;
const FEWEST_TRIANGLES: usize = 16;

fn check(subject: &Subject) -> Option<Finding> {
    let given = subject
        .shape()
        .filter(|it| it.findings.visible >= FEWEST_TRIANGLES && !it.findings.is_closed && !it.is_tangle())?;
    let mesh = &given.mesh;
    let measured: Vec<(Triangle, f32)> = mesh
        .triangles()
        .into_iter()
        .filter_map(|triangle| {
            let [a, b, c] = mesh.corners(triangle)?;
            let longest = a.distance(b).max(b.distance(c)).max(c.distance(a));
            ((b - a).cross(c - a).length() > 1e-4 * longest * longest).then_some((triangle, longest))
        })
        .collect();
    let mut lengths: Vec<f32> = measured.iter().map(|&(_, length)| length).collect();
    lengths.sort_unstable_by(f32::total_cmp);
    let usual = *lengths.get(3 * lengths.len() / 4)?;
    let is_regular = usual <= 2.5 * lengths[lengths.len() / 10];
    if !is_regular || *lengths.last()? <= LONG * usual {
        return None;
    }

    if let Some(alone) = subject.alone(|own, highest| highest < own.end as usize) {
        return check(&alone);
    }

    // A large face of a right model has vertices of its own, or has a neighbour along its long edges.
    let mut is_shared = vec![false; mesh.positions.len()];
    let mut edge_uses: HashMap<[u32; 2], u32> = HashMap::default();
    let edges = |[a, b, c]: [u32; 3]| [[a, b], [b, c], [c, a]].map(|[from, to]| [from.min(to), from.max(to)]);
    let mut long = Vec::new();
    for (triangle, length) in measured {
        if length > LONG * usual {
            edges(triangle.vertices).into_iter().for_each(|edge| *edge_uses.entry(edge).or_default() += 1);
            long.push(triangle);
        } else {
            triangle.vertices.into_iter().for_each(|vertex| is_shared[vertex as usize] = true);
        }
    }
    long.retain(|triangle| triangle.vertices.iter().all(|&vertex| is_shared[vertex as usize]));
    let is_loose = |&[from, to]: &[u32; 2]| {
        edge_uses[&[from, to]] == 1
            && mesh.positions[from as usize].distance(mesh.positions[to as usize]) > LONG * usual
    };
    let has_loose_edges =
        |triangle: &Triangle| edges(triangle.vertices).iter().filter(|edge| is_loose(edge)).count() >= 2;
    let grid = subject.has_its_buffer_to_itself().then(|| subject.grid()).flatten();
    let crosses = |triangle: &Triangle| match grid {
        Some(grid) => {
            grid.is_crossed_by(triangle.vertices)
                || (has_loose_edges(triangle) && grid.has_one_far_corner(triangle.vertices))
        }
        None => has_loose_edges(triangle) && !given.is_tidy(),
    };
    long.retain(crosses);
    let text = format!(
        "These triangles cross the mesh, and are far longer than the others: {}. Each has a corner \
         that is not a neighbour of its other corners.",
        triangle_list(mesh, &long)?
    );
    Some(Finding::fault(text).about(&long))
}
