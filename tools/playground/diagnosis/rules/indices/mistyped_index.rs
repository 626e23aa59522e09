//! A small solid has a hole, which closes when one index is changed.

use glam::Vec3;
use indexed_gl::for_playground::{Triangle, joined};
use indexed_gl::gl::Primitive;

use crate::diagnosis::examined::Examined;
use crate::diagnosis::rule::{Evidence, Finding, Rule};
use crate::diagnosis::rules::surface::stray_triangles;
use crate::diagnosis::subject::Subject;

pub const RULE: Rule = Rule { evidence: Evidence::Inferred, check, ..stray_triangles::RULE };

/// Nobody types more indices than this.
const MOST_INDICES: usize = 600;
/// The missing triangle leaves up to three open edges, and the wrong one adds up to two.
const MOST_OPEN_EDGES: usize = 5;

fn check(subject: &Subject) -> Option<Finding> {
    let given = subject.whole_buffer_mesh().filter(|_| subject.indexed_draw().is_some())?;
    let (mesh, open_edges) = (&given.mesh, &given.findings.open_edges);
    let is_small_list = mesh.primitive == Primitive::Triangles && mesh.indices.len() <= MOST_INDICES;
    if !is_small_list || mesh.restart.is_some() || !(1..=MOST_OPEN_EDGES).contains(&open_edges.len()) {
        return None;
    }
    let at = |vertex: u32| mesh.positions.get(vertex as usize).copied();
    let rim: Vec<Option<Vec3>> = open_edges.iter().flatten().map(|&vertex| at(vertex)).collect();
    let is_on_rim = |vertex: u32| rim.contains(&at(vertex));
    let rim_vertices: Vec<u32> =
        (0..mesh.positions.len() as u32).filter(|&vertex| is_on_rim(vertex)).collect();
    for triangle in mesh.all_triangles() {
        for corner in 0..3 {
            let kept = [1, 2].map(|step| triangle.vertices[(corner + step) % 3]);
            if at(triangle.vertices[corner]).is_none() || !kept.into_iter().all(is_on_rim) {
                continue;
            }
            // Several vertices may have one position. The face's own has a number near its other corners.
            let mut candidates = rim_vertices.clone();
            candidates.sort_by_cached_key(|vertex| {
                u64::from(vertex.abs_diff(kept[0])) + u64::from(vertex.abs_diff(kept[1]))
            });
            for vertex in candidates {
                if let Some(finding) = with_corner(given, triangle, corner, vertex) {
                    return Some(finding);
                }
            }
        }
    }
    None
}

fn with_corner(given: &Examined, triangle: Triangle, corner: usize, vertex: u32) -> Option<Finding> {
    let mut indices = given.mesh.indices.clone();
    let start = 3 * triangle.number;
    indices[start + corner] = vertex;
    let right = joined(&indices[start..start + 3], "-");
    let repaired = Examined::new(given.mesh.with_indices(indices));
    if !repaired.findings.is_closed || !repaired.is_tidy() || !repaired.findings.no_area.is_empty() {
        return None;
    }
    let text = format!(
        "The solid has a hole, because one index is wrong. The triangle {}, which starts at element {start}, should \
         probably be {right}. With that change, the solid is closed.",
        joined(&triangle.vertices, "-")
    );
    Some(Finding::cause(text, repaired).about(&[triangle]))
}
