//! What the editor and the mistakes both draw with.

use indexed_gl::app::{Camera, Controls, Frame, Pose, Result};
use indexed_gl::gl::{Context, Program, Uniform};
use indexed_gl::glam::{Mat4, Vec2, Vec3, Vec4, vec4};
use indexed_gl::include_glsl;

use crate::sheet::points::Points;

pub const WINDOW: [u32; 2] = [1200, 700];
pub const BACKGROUND: [f32; 3] = [0.12, 0.13, 0.16];
pub const TEXT: Vec4 = vec4(0.95, 0.96, 0.98, 1.0);
pub const FAINT: Vec4 = vec4(0.66, 0.69, 0.76, 1.0);
pub const RIGHT: Vec4 = vec4(0.40, 0.90, 0.45, 1.0);
pub const WRONG: Vec4 = vec4(1.0, 0.42, 0.38, 1.0);

/// From here the plane z = 0 shows from y = −1 to 1.
pub const CAMERA: Camera = Camera {
    pose: Pose::new(0.0, 0.0, 5.671, 0.0, 0.0),
    field_of_view: 20.0,
    near: 0.1,
    far: 50.0,
    controls: Controls::Turn,
};

pub struct Stage {
    pub program: Program,
    pub model_view_projection: Uniform<Mat4>,
}

impl Stage {
    pub fn new(gl: &Context) -> Result<Self> {
        let program = Program::new(
            gl,
            include_glsl!("../../../shaders/playground.vert"),
            include_glsl!("../../../shaders/playground.frag"),
        )?;
        Ok(Self { model_view_projection: program.uniform("model_view_projection")?, program })
    }
}

/// The centre of some points, and how far they reach from it across and up.
#[derive(Clone, Copy)]
pub struct Extent(Vec3, Vec2);

impl Extent {
    pub fn of(points: &Points) -> Self {
        let (low, high) =
            points.0.iter().fold((Vec3::INFINITY, Vec3::NEG_INFINITY), |(low, high), &point| {
                (low.min(point), high.max(point))
            });
        let half = (high - low) / 2.0;
        // A solid may be turned any way.
        let reach = if points.is_flat() { half.truncate() } else { Vec2::splat(half.length()) };
        Self(low.midpoint(high), if reach.max_element() > 1e-20 { reach } else { Vec2::ONE })
    }

    /// Fits them into a box of the picture, whose own corners are ±1.
    pub fn transform(self, frame: &Frame, centre: Vec2, half_size: Vec2) -> Mat4 {
        let picture = Vec2::new(frame.projection.y_axis.y / frame.projection.x_axis.x, 1.0);
        let scale = Vec3::splat((half_size * picture / self.1).min_element());
        let place = Mat4::from_translation((centre * picture).extend(0.0));
        frame.view_projection()
            * place
            * frame.dragged
            * Mat4::from_scale(scale)
            * Mat4::from_translation(-self.0)
    }
}
