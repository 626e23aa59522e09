//! Everything that a key or a click can ask of the inspector.

use glam::Vec2;

use super::step::Step;
use crate::inspect::encoding::EncodingOptions;

#[derive(Clone, Copy)]
pub(crate) enum Command {
    /// A value that the mesh does not allow is an error.
    Encode(EncodingOptions),
    SetPlaySpeed(f64),
    /// Starts playing at the present count, or else at 0.
    Play,

    // These change a setting from the value that it has, as a key does.
    Toggle(Overlay),
    Cycle(Choice, Step),
    /// Draws one element more or less. The first step draws the whole first primitive.
    StepCount(Step),
    /// Draws a fiftieth of the elements more or less.
    JumpCount(Step),
    /// Starts one element later or earlier.
    StepFirst(Step),
    DrawNone,
    DrawAll,
    TogglePlaying,
    /// Doubles or halves it.
    ChangePlaySpeed(Step),
    /// Whether the camera stays on the newest triangle.
    ToggleFollowing,
    /// Goes back to marking the nearest copy of the mesh, and stops following.
    ResetView,

    /// Selects what the last frame had at this pixel, or nothing.
    Click(Vec2),
}

/// What can be shown on top of the scene.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Overlay {
    Wireframe,
    Labels,
    Normals,
    BackFaces,
    /// The panel with its details.
    Panel,
    Buffers,
}

/// A setting with a few values, through which a key goes round.
#[derive(Clone, Copy)]
pub(crate) enum Choice {
    Mesh,
    Encoding,
    IndexType,
    Mode,
    TriangleOrder,
    CacheSize,
    Cull,
    FrontFace,
}

impl Command {
    /// Whether it is carried out again and again while its key is held down.
    pub fn repeats(self) -> bool {
        matches!(self, Self::StepCount(_) | Self::JumpCount(_) | Self::StepFirst(_) | Self::DrawNone)
    }
}
