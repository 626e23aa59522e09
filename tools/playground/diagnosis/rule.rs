//! What a rule declares, and what its check gives back.

use indexed_gl::for_playground::{IndexedMesh, Triangle};

use super::examined::Examined;
use super::problem::{Kind, Level};
use super::subject::Subject;
use crate::facts::IndexRange;

pub(super) struct Rule {
    pub kind: Kind,
    /// In JSON, and in the manual.
    pub name: &'static str,
    /// What the program's own window shows.
    #[allow(dead_code, reason = "a test holds the manual's table against it")]
    pub symptom: &'static str,
    /// What is wrong.
    pub explanation: &'static str,
    pub evidence: Evidence,
    pub check: fn(&Subject) -> Option<Finding>,
}

/// How a rule knows, which decides when its finding is reported.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Evidence {
    /// The calls prove it. All such findings are reported.
    Seen,
    /// Undoing it gives a sound mesh. Only the first such finding is reported.
    Inferred,
    /// The same, but a mesh that is drawn in parts is judged as a whole.
    InferredFromWhole,
    /// It shows in the mesh. Symptoms are reported only if no inferred cause explains them.
    Symptom,
}

#[derive(Clone)]
pub(super) struct Finding {
    pub level: Level,
    pub text: String,
    /// The numbers of the triangles that it is about.
    pub triangles: Vec<usize>,
    /// The mesh with this undone. `None` if what the program meant is not known.
    pub repaired: Option<IndexedMesh>,
    /// Whether nothing of the mesh reaches the screen.
    pub stops_the_draw: bool,
    /// Whether what can be marked on the given mesh would mislead.
    pub hides_marks: bool,
    /// The call that it is about, if that is not the draw.
    pub call: Option<u64>,
    /// In a mesh that is drawn in parts, the parts that it is about. It is empty if it is about all of them.
    pub parts: Vec<IndexRange>,
}

impl Finding {
    pub fn fault(text: String) -> Self {
        Self {
            level: Level::Fault,
            text,
            triangles: Vec::new(),
            repaired: None,
            stops_the_draw: false,
            hides_marks: false,
            call: None,
            parts: Vec::new(),
        }
    }

    pub fn note(text: String) -> Self {
        Self { level: Level::Note, ..Self::fault(text) }
    }

    pub fn cause(text: String, repaired: Examined) -> Self {
        Self { repaired: Some(repaired.mesh), ..Self::fault(text) }
    }

    pub fn stopping_the_draw(self) -> Self {
        Self { stops_the_draw: true, ..self }
    }

    pub fn about(self, triangles: &[Triangle]) -> Self {
        Self { triangles: triangles.iter().map(|triangle| triangle.number).collect(), ..self }
    }
}
