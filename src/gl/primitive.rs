//! The primitives that a draw call can make.

use std::fmt;

/// What OpenGL makes of a run of vertices.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[repr(u32)]
pub enum Primitive {
    /// A dot for each vertex.
    Points = glow::POINTS,
    /// A line for each two vertices.
    Lines = glow::LINES,
    /// A line from each vertex to the next.
    LineStrip = glow::LINE_STRIP,
    /// As a line strip, with one more line from the last vertex back to the first.
    LineLoop = glow::LINE_LOOP,
    /// A triangle for each three vertices.
    Triangles = glow::TRIANGLES,
    /// A triangle for each vertex and the two before it.
    TriangleStrip = glow::TRIANGLE_STRIP,
    /// A triangle for each vertex, the one before it and the first.
    TriangleFan = glow::TRIANGLE_FAN,
}

impl fmt::Display for Primitive {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::Points => "POINTS",
            Self::Lines => "LINES",
            Self::LineStrip => "LINE_STRIP",
            Self::LineLoop => "LINE_LOOP",
            Self::Triangles => "TRIANGLES",
            Self::TriangleStrip => "TRIANGLE_STRIP",
            Self::TriangleFan => "TRIANGLE_FAN",
        })
    }
}
