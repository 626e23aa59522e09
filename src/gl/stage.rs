//! The shader stages.

use std::fmt;

/// The programmable stages of OpenGL 3.3.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u32)]
pub enum Stage {
    /// Runs for each vertex.
    Vertex = glow::VERTEX_SHADER,
    /// Runs for each assembled primitive.
    Geometry = glow::GEOMETRY_SHADER,
    /// Runs for each covered pixel.
    Fragment = glow::FRAGMENT_SHADER,
}

impl fmt::Display for Stage {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::Vertex => "vertex",
            Self::Geometry => "geometry",
            Self::Fragment => "fragment",
        })
    }
}
