//! From the pointer's pixel to the points.

use indexed_gl::glam::{Mat4, Vec2, Vec3, vec2};

use crate::points::Points;

/// How near a press must be to a point, in the canvas's units.
const REACH: f32 = 18.0;

/// How the last frame showed the points.
pub struct Seen {
    pub to_clip: Mat4,
    pub size: Vec2,
    /// The canvas's.
    pub unit: f32,
}

impl Seen {
    pub fn point_at(&self, points: &Points, pixel: Vec2) -> Option<usize> {
        let distance = |point: &Vec3| {
            let on_screen = self.to_clip.project_point3(*point).truncate();
            ((on_screen * vec2(0.5, -0.5) + 0.5) * self.size).distance(pixel)
        };
        let near =
            points.0.iter().map(distance).enumerate().filter(|&(_, distance)| distance <= REACH * self.unit);
        near.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(point, _)| point)
    }

    /// Where `point` lands. Flat points stay in their plane. Others stay as far from the eye.
    pub fn dragged_to(&self, points: &Points, point: usize, pixel: Vec2) -> Option<Vec3> {
        let on_screen = (2.0 * pixel.clamp(Vec2::ZERO, self.size) / self.size - 1.0) * vec2(1.0, -1.0);
        let [near, far] =
            [-1.0, 0.99].map(|depth| self.to_clip.inverse().project_point3(on_screen.extend(depth)));
        let (old, ray, is_flat) = (points.0[point], far - near, points.is_flat());
        let normal = if is_flat { Vec3::Z } else { ray };
        let new = near + ray * (old - near).dot(normal) / ray.dot(normal);
        new.abs().cmple(Vec3::splat(1e9)).all().then_some(if is_flat { new.with_z(old.z) } else { new })
    }
}
