//! From the pointer's pixel to the points.

use indexed_gl::glam::{Mat4, Vec2, Vec3, vec2};

use crate::sheet::points::Points;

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
        let mut nearest = None;
        let mut nearest_distance = REACH * self.unit;
        for (number, &point) in points.0.iter().enumerate() {
            let in_clip_space = self.to_clip.project_point3(point).truncate();
            let distance = ((in_clip_space * vec2(0.5, -0.5) + 0.5) * self.size).distance(pixel);
            if distance < nearest_distance {
                nearest = Some(number);
                nearest_distance = distance;
            }
        }
        nearest
    }

    /// Where `point` lands. Flat points stay in their plane. Others stay as far from the eye.
    pub fn dragged_to(&self, points: &Points, point: usize, pixel: Vec2) -> Option<Vec3> {
        let in_clip_space = (2.0 * pixel.clamp(Vec2::ZERO, self.size) / self.size - 1.0) * vec2(1.0, -1.0);
        let from_clip = self.to_clip.inverse();
        let near = from_clip.project_point3(in_clip_space.extend(-1.0));
        let far = from_clip.project_point3(in_clip_space.extend(0.99));

        // The pointer's ray meets a plane through the point.
        let ray = far - near;
        let old = points.0[point];
        let normal = if points.is_flat() { Vec3::Z } else { ray };
        let mut new = near + ray * (old - near).dot(normal) / ray.dot(normal);
        if points.is_flat() {
            new.z = old.z;
        }
        if new.abs().cmple(Vec3::splat(1e9)).all() { Some(new) } else { None }
    }
}
