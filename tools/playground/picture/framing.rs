//! Turns and scales some points so that their shape can be seen, and fits them into the picture.

use indexed_gl::app::Frame;
use indexed_gl::glam::{Mat4, Quat, Vec2, Vec3, vec2, vec3};

#[derive(Clone, Copy)]
pub struct Framing {
    centre: Vec3,
    /// How far the points reach from the centre, across and up, however they are turned.
    reach: Vec2,
    first_turn: Quat,
    /// Whether they lie in the plane of the screen.
    pub is_flat_on_screen: bool,
}

impl Framing {
    pub fn of(points: &[Vec3]) -> Self {
        let mut low = Vec3::INFINITY;
        let mut high = Vec3::NEG_INFINITY;
        for &point in points {
            low = low.min(point);
            high = high.max(point);
        }
        if points.is_empty() {
            low = Vec3::ZERO;
            high = Vec3::ZERO;
        }
        let half = high / 2.0 - low / 2.0;
        let centre = low + half;
        let is_flat_on_screen = half.z == 0.0;
        let radius = points.iter().map(|point| point.distance(centre)).fold(0.0, f32::max);
        let reach = if is_flat_on_screen { half.truncate() } else { Vec2::splat(radius) };
        Self {
            centre,
            reach: if reach.max_element() > 1e-20 { reach } else { Vec2::ONE },
            first_turn: if is_flat_on_screen { Quat::IDENTITY } else { revealing_turn(points, half) },
            is_flat_on_screen,
        }
    }

    /// Fits them into the scene's rectangle, with a margin for their labels.
    pub fn whole_scene(self, frame: &Frame) -> Mat4 {
        self.transform(frame, Vec2::ZERO, vec2(0.84, 0.8))
    }

    /// Fits them into a box of the scene, whose own corners are ±1.
    pub fn transform(self, frame: &Frame, centre: Vec2, half_size: Vec2) -> Mat4 {
        let picture = vec2(frame.scene_aspect, 1.0);
        let scale = Mat4::from_scale(Vec3::splat((half_size * picture / self.reach).min_element()));
        let into_box = Mat4::from_translation((centre * picture).extend(0.0));
        let turn = frame.dragged * Mat4::from_quat(self.first_turn);
        frame.view_projection() * into_box * turn * scale * Mat4::from_translation(-self.centre)
    }
}

/// A floor is seen from above, a wall from its side, and a solid from a corner.
fn revealing_turn(points: &[Vec3], half_size: Vec3) -> Quat {
    let from_side_and_above = |yaw: f32, pitch: f32| {
        Quat::from_rotation_x(pitch.to_radians()) * Quat::from_rotation_y(yaw.to_radians())
    };
    let is_thin = |side: f32| side < 0.25 * half_size.max_element();
    if let Some(normal) = plane_normal(points) {
        Quat::from_rotation_arc(normal, vec3(0.0, 0.5, 1.0).normalize())
    } else if is_thin(half_size.y) && !is_thin(half_size.z) {
        from_side_and_above(-20.0, 50.0)
    } else if is_thin(half_size.x) {
        from_side_and_above(-65.0, 15.0)
    } else {
        from_side_and_above(-30.0, 25.0)
    }
}

/// If all the points lie in one plane, its normal on the side that is nearer to up, right and front.
fn plane_normal(points: &[Vec3]) -> Option<Vec3> {
    let first = *points.first()?;
    let offsets = || points.iter().map(|&point| point - first);
    let along = offsets().max_by(|a, b| a.length_squared().total_cmp(&b.length_squared()))?;
    let crossed = offsets().map(|offset| along.cross(offset));
    let normal = crossed.max_by(|a, b| a.length_squared().total_cmp(&b.length_squared()))?.try_normalize()?;
    if offsets().any(|offset| offset.dot(normal).abs() > 1e-3 * along.length()) {
        return None;
    }
    Some(if normal.element_sum() < 0.0 { -normal } else { normal })
}
