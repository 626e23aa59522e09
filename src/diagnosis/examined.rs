//! A mesh with its findings, and the tests that a repair has to pass.

use super::problem::{Kind, Level, Problem};
use crate::gl::{Cull, FrontFace};
use crate::indices::{Eye, Findings, IndexedMesh, list_mode_of};

pub(super) struct Examined {
    pub mesh: IndexedMesh,
    pub findings: Findings,
}

/// A mistake that explains what was seen.
pub(super) struct Cause {
    pub problem: Problem,
    /// `None` if what the program meant is not in the capture.
    pub repaired: Option<IndexedMesh>,
}

impl Cause {
    pub fn new(kind: Kind, text: String, repaired: Option<Examined>) -> Self {
        Self {
            problem: Problem::new(kind, Level::Fault, text),
            repaired: repaired.map(|repaired| repaired.mesh),
        }
    }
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

    /// Whether its edges are clearly shorter than those of `other`, as when a tangle has been undone.
    pub fn is_smoother_than(&self, other: &Self) -> bool {
        self.findings.mean_edge < 0.9 * other.findings.mean_edge
    }

    /// A few duplicates in a large model are its maker's, and no mistake of the program's.
    pub fn duplicate_level(&self) -> Level {
        let count = self.findings.duplicates.len();
        let is_blemish = self.findings.visible >= 500 && 100 * count < self.findings.visible;
        if count == 0 || is_blemish { Level::Note } else { Level::Fault }
    }

    /// With culling known to be off, both sides are drawn.
    pub fn flipped_level(&self) -> Level {
        if self.mesh.cull == Some(Cull::None) { Level::Note } else { Level::Fault }
    }

    pub fn inside_out_level(&self) -> Level {
        // A program that draws in a mirror makes the front face clockwise, and its matrix turns the mesh over.
        let may_be_mirrored = self.mesh.eye == Eye::Unknown && self.mesh.front_face == FrontFace::Cw;
        let is_hidden =
            self.mesh.cull == Some(Cull::Back) && self.mesh.eye != Eye::Inside && !may_be_mirrored;
        if is_hidden { Level::Fault } else { Level::Note }
    }

    /// A list in which the triangles that face the wrong way are turned over, if that leaves it sound.
    pub fn with_winding_repaired(&self) -> Option<IndexedMesh> {
        let findings = &self.findings;
        if findings.flipped.is_empty() && findings.inside_out.is_empty() {
            return None;
        }
        let mut triangles = self.mesh.all_triangles();
        for wrong in findings.flipped.iter().chain(&findings.inside_out) {
            triangles[wrong.number].vertices.swap(1, 2);
        }
        triangles.retain(|triangle| !triangle.repeats_a_vertex());
        let mut list =
            self.mesh.with_indices(triangles.iter().flat_map(|triangle| triangle.vertices).collect());
        list.primitive = list_mode_of(list.primitive);
        list.restart = None;
        let repaired = Self::new(list);
        if repaired.is_sound() { Some(repaired.mesh) } else { None }
    }
}
