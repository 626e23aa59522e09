//! One meaning to a colour, in the scene and in the panel alike.

use glam::{Vec4, vec4};

pub const PANEL: Vec4 = vec4(0.05, 0.06, 0.09, 0.88);
pub const BACKGROUND: Vec4 = vec4(0.05, 0.06, 0.09, 1.0);
pub const CELL: Vec4 = vec4(0.22, 0.25, 0.32, 1.0);
pub const TEXT: Vec4 = vec4(0.95, 0.96, 0.98, 1.0);
pub const FAINT: Vec4 = vec4(0.66, 0.69, 0.76, 1.0);
pub const INK: Vec4 = vec4(0.03, 0.03, 0.05, 1.0);
pub const NEWEST: Vec4 = vec4(1.0, 0.78, 0.15, 1.0);
pub const TRAIL: Vec4 = vec4(0.35, 0.80, 1.0, 1.0);
pub const JOIN: Vec4 = vec4(0.80, 0.58, 1.0, 1.0);
/// Like a join, it separates two strips. Red is kept for faults.
pub const RESTART: Vec4 = JOIN;
pub const NORMAL: Vec4 = vec4(0.45, 1.0, 0.90, 1.0);
pub const BACK_FACE: Vec4 = vec4(1.0, 0.15, 0.60, 0.60);
pub const PICKED: Vec4 = vec4(1.0, 1.0, 1.0, 1.0);
pub const FAULT: Vec4 = vec4(1.0, 0.42, 0.38, 1.0);
pub const HIT: Vec4 = vec4(0.40, 0.90, 0.45, 1.0);
pub const MISS: Vec4 = vec4(1.0, 0.55, 0.15, 1.0);
/// A row of the vertex buffer that several indices name.
pub const REUSED: Vec4 = HIT;
/// A row that repeats an earlier row, or another vertex in the same position.
pub const COPY: Vec4 = MISS;

/// For the attributes in the buffers view, by location.
pub const ATTRIBUTES: [Vec4; 4] = [
    vec4(0.20, 0.36, 0.66, 1.0),
    vec4(0.52, 0.35, 0.17, 1.0),
    vec4(0.10, 0.45, 0.45, 1.0),
    vec4(0.52, 0.24, 0.48, 1.0),
];
