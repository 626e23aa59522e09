//! A mesh with its findings, and the tests that a repair has to pass.

use glam::Vec3;
use indexed_gl::for_playground::{Findings, IndexedMesh, Triangle, unit_normal};
use indexed_gl::gl::{Cull, Primitive};

use super::problem::Level;

/// An index is taken for a vertex if its edges are at most this many times the mesh's longest.
const LONGEST_EDGE_FACTOR: f32 = 1.25;
/// Two normals with a smaller dot product than this point in opposite directions.
const FOLDED: f32 = -0.8;

pub(super) struct Examined {
    pub mesh: IndexedMesh,
    pub findings: Findings,
}

impl Examined {
    pub fn new(mesh: IndexedMesh) -> Self {
        Self { findings: Findings::of(&mesh), mesh }
    }

    /// Whether it draws something, and has no fault. It may be wholly inside out.
    pub fn is_sound(&self) -> bool {
        let findings = &self.findings;
        findings.out_of_range.is_empty()
            && findings.left_over.is_empty()
            && self.duplicate_level() == Level::Note
            && (findings.flipped.is_empty() || self.flipped_level() == Level::Note)
            && findings.visible > findings.no_area.len()
            && findings.visible > 10 * findings.branching_edges
            && !self.is_tangle()
    }

    /// Sound, and with nothing odd even among its notes. A repair with little other evidence must be so.
    pub fn is_tidy(&self) -> bool {
        let findings = &self.findings;
        self.is_sound()
            && findings.flipped.is_empty()
            && findings.coincident.is_empty()
            && findings.branching_edges == 0
    }

    pub fn uses_every_vertex(&self) -> bool {
        self.findings.unused_count == 0
    }

    pub fn used_vertex_count(&self) -> usize {
        self.mesh.positions.len() - self.findings.unused_count
    }

    /// The rim of a surface has about one edge for each of its vertices, at most. A tangle has far more, and long ones.
    pub fn is_tangle(&self) -> bool {
        let findings = &self.findings;
        findings.visible >= 16
            && 4 * findings.open_edge_count > 5 * self.used_vertex_count()
            && findings.mean_edge > 0.25
    }

    /// Whether its edges are clearly shorter than those of `other`, as when a tangle has been undone.
    pub fn is_smoother_than(&self, other: &Self) -> bool {
        self.findings.mean_edge < 0.9 * other.findings.mean_edge
    }

    /// How many triangles are folded back onto the one before, with which they share an edge.
    pub fn fold_count(&self) -> usize {
        let normal_of = |triangle: Triangle| self.mesh.corners(triangle).map_or(Vec3::ZERO, unit_normal);
        let mut folds = 0;
        for pair in self.mesh.triangles().windows(2) {
            let shared_corners =
                pair[0].vertices.iter().filter(|vertex| pair[1].vertices.contains(vertex)).count();
            if shared_corners == 2 && normal_of(pair[0]).dot(normal_of(pair[1])) < FOLDED {
                folds += 1;
            }
        }
        folds
    }

    /// A few duplicates in a large model are its maker's, and no mistake of the program's.
    pub fn duplicate_level(&self) -> Level {
        let count = self.findings.duplicates.len();
        let is_blemish = self.findings.visible >= 500 && 100 * count < self.findings.visible;
        if count == 0 || is_blemish { Level::Note } else { Level::Fault }
    }

    /// With culling known to be off, both sides are drawn. A scanned model may have a tiny fold or two.
    pub fn flipped_level(&self) -> Level {
        let is_blemish =
            self.findings.visible >= 2000 && 1000 * self.findings.flipped.len() < self.findings.visible;
        if self.mesh.cull == Some(Cull::None) || is_blemish { Level::Note } else { Level::Fault }
    }

    /// One more than the highest index, if the indices name every vertex up to that one.
    pub fn count_of_named_vertices(&self) -> Option<usize> {
        let count = self.mesh.vertex_indices().max()? as usize + 1;
        if count > self.mesh.indices.len() {
            return None;
        }
        let mut is_named = vec![false; count];
        self.mesh.vertex_indices().for_each(|index| is_named[index as usize] = true);
        (!is_named.contains(&false)).then_some(count)
    }

    /// Whether this could be the start of a sound mesh of `count` indices on the same vertices.
    pub fn could_be_the_start_of(&self, count: i64) -> bool {
        let findings = &self.findings;
        // By Euler's formula, a surface has at most about two triangles for each vertex.
        let fits_the_vertices = self.mesh.primitive != Primitive::Triangles
            || (count % 3 == 0 && count / 3 <= 2 * self.mesh.positions.len() as i64);
        fits_the_vertices
            && findings.out_of_range.is_empty()
            && findings.duplicates.is_empty()
            && !findings.is_closed
    }

    /// Whether `start`, which has the first of this mesh's indices, stops in the middle of a surface.
    pub fn goes_on_after(&self, start: &Self) -> bool {
        self.findings.has_part_across(start.mesh.all_triangles().len())
    }

    /// The restart index, if it is also a vertex's number, and the indices have it.
    pub fn colliding_restart(&self) -> Option<u32> {
        let mesh = &self.mesh;
        mesh.restart
            .filter(|restart| (*restart as usize) < mesh.positions.len() && mesh.indices.contains(restart))
    }

    /// Keeps each `restart` that is near its neighbours in the strip, and makes the others `u32::MAX`.
    pub fn with_markers_moved(&self, restart: u32) -> IndexedMesh {
        let mesh = &self.mesh;
        let mut longest_edge: f32 = 0.0;
        for triangle in mesh.triangles() {
            if let Some([a, b, c]) = mesh.corners(triangle) {
                longest_edge = longest_edge.max(a.distance(b)).max(b.distance(c)).max(c.distance(a));
            }
        }
        let position = mesh.positions[restart as usize];
        let is_near = |index: &u32| match mesh.positions.get(*index as usize) {
            Some(other) => other.distance(position) <= LONGEST_EDGE_FACTOR * longest_edge,
            None => false,
        };

        let mut moved = mesh.clone();
        moved.restart = Some(u32::MAX);
        moved.index_type = None;
        for (element, &index) in mesh.indices.iter().enumerate() {
            if index != restart {
                continue;
            }
            // Its neighbours in the strip are the two indices on each side, up to the next restart.
            let before =
                moved.indices[..element].iter().rev().take(2).take_while(|&&other| other != u32::MAX);
            let after = mesh.indices[element + 1..].iter().take(2).take_while(|&&other| other != restart);
            let neighbours: Vec<u32> = before.chain(after).copied().collect();
            if neighbours.len() < 2 || neighbours.contains(&restart) || !neighbours.iter().all(is_near) {
                moved.indices[element] = u32::MAX;
            }
        }
        moved
    }
}
