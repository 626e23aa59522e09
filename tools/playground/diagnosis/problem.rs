//! What is wrong with a draw, or worth knowing about it.

use std::fmt;

use indexed_gl::for_playground::{Findings, IndexedMesh};
use serde_json::{Value, json};

/// What was found in one draw.
#[derive(Clone, Debug)]
pub struct Diagnosis {
    /// What OpenGL was given. It has no vertices if nothing is known of a captured draw.
    pub mesh: IndexedMesh,
    /// What can be marked on `mesh`.
    pub findings: Findings,
    /// The likeliest cause first, and notes last.
    pub problems: Vec<Problem>,
    /// The mesh with the first problem undone, if that can be done.
    pub repaired: Option<IndexedMesh>,
}

impl Diagnosis {
    /// Whether any of its problems is more than a note.
    pub fn has_fault(&self) -> bool {
        self.problems.iter().any(|problem| problem.level == Level::Fault)
    }
}

/// One thing that is wrong with a draw, or worth knowing about it.
#[derive(Clone, Debug)]
pub struct Problem {
    /// What sort of problem it is.
    pub kind: Kind,
    /// Whether a right program could have it.
    pub level: Level,
    /// One or a few sentences.
    pub text: String,
    /// For a captured draw, the number of its call.
    pub call: Option<u64>,
    /// The triangles that it is about, numbered from 0 in the order drawn.
    pub triangles: Vec<usize>,
}

/// How serious a [`Problem`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    /// The draw is wrong.
    Fault,
    /// A right program may have it too.
    Note,
}

/// The sorts of [`Problem`]. Each prints as its name in JSON, such as `count-in-bytes`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// The count is a size in bytes.
    CountInBytes,
    /// The count is the number of triangles.
    CountInTriangles,
    /// The offset counts indices, where it should count bytes.
    OffsetInElements,
    /// The call's index type is not that of the buffer.
    WrongType,
    /// The indices count from 1.
    OneBased,
    /// No element buffer is bound.
    EboUnbound,
    /// A restart index separates the strips, but restart is off or is set to another index.
    RestartOff,
    /// Restart is on for a mesh that does not use it.
    RestartLeftOn,
    /// The restart index is also a vertex's number.
    RestartCollides,
    /// The index type is too narrow, so the indices wrap round.
    IndexWraps,
    /// Triangles face the wrong way.
    Winding,
    /// A core context draws with no vertex array bound.
    NoVao,
    /// `glBufferData` was given a count, or the size of a pointer, for a size in bytes.
    BufferSize,
    /// An address is passed where an offset into the bound buffer is wanted.
    PointerAsOffset,
    /// A stride or an offset does not fit the vertices.
    AttributeStride,
    /// An attribute has an array, but was never enabled.
    AttributeDisabled,
    /// A grid's loop steps from row to row by the wrong number.
    RowStride,
    /// A list is drawn as a strip, or a strip as a list.
    Primitive,
    /// An index has no vertex, or the count goes past the buffer.
    OutOfRange,
    /// A triangle is drawn twice.
    Duplicate,
    /// Indices finish no point, line or triangle.
    LeftOver,
    /// Edges have only one triangle.
    OpenEdges,
    /// Triangles cover no pixel.
    NoArea,
    /// Some vertices are not used by any index.
    Unused,
    /// The capture ends inside a call.
    Crash,
    /// The draw depends on something that the reader of captures does not follow.
    NotFollowed,
    /// OpenGL refuses the draw, or a call that it needs.
    RefusedCall,
    /// A VAO, a buffer or a program was deleted, or was never generated.
    StaleObject,
    /// No shader program is in use.
    NoProgram,
    /// A shader did not compile, or the program did not link.
    ShaderFailed,
    /// A matrix that `gl_Position` is multiplied by was never set.
    UniformUnset,
    /// An active input of the vertex shader has no array.
    AttributeMissing,
    /// A vertex buffer holds another type than the call says.
    AttributeType,
    /// One attribute has too few vertices, or one for each corner.
    AttributeCount,
    /// A position is NaN or infinite.
    NotFinite,
    /// The VAO has another mesh's element buffer.
    WrongEbo,
    /// The mesh needs its indices, but the program calls `glDrawArrays`, which ignores indices.
    IndicesIgnored,
    /// The count is the number of vertices.
    CountInVertices,
    /// A part's indices lack their base vertex, or have the wrong one.
    BaseVertex,
    /// A grid's or a ring's loop runs one cell too far, or stops one short of its seam.
    LoopBounds,
    /// A strip runs from row to row with no restart and no degenerate join.
    RowsJoined,
    /// A few triangles cross a mesh that is otherwise regular.
    StrayTriangles,
    /// Faces that meet at a hard edge share texture coordinates.
    UnsplitVertices,
}

impl Problem {
    /// With no call and no triangles.
    pub fn new(kind: Kind, level: Level, text: String) -> Self {
        Self { kind, level, text, call: None, triangles: Vec::new() }
    }

    pub fn to_json(&self) -> Value {
        let mut object =
            json!({ "kind": self.kind.to_string(), "level": self.level.to_string(), "text": self.text });
        if let Some(call) = self.call {
            object["call"] = json!(call);
        }
        if !self.triangles.is_empty() {
            object["triangles"] = json!(self.triangles);
        }
        object
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{} ({}): {}", self.level, self.kind, self.text)
    }
}

impl fmt::Display for Level {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::Fault => "fault",
            Self::Note => "note",
        })
    }
}
