//! The two ways to tell a triangle's front from its back. They agree for any triangle that is
//! wholly in front of the eye.

use glam::{Vec2, Vec3};

/// The test by normal: whether `eye` sees the corners go round counter-clockwise, which is when
/// the triangle's normal points against the view vector.
///
/// ```
/// use indexed_gl::{geometry::faces_eye, glam::Vec3};
/// let triangle = [Vec3::ZERO, Vec3::X, Vec3::Y];
/// assert!(faces_eye(triangle, Vec3::Z));
/// assert!(!faces_eye(triangle, -Vec3::Z));
/// ```
pub fn faces_eye([a, b, c]: [Vec3; 3], eye: Vec3) -> bool {
    let normal = (b - a).cross(c - a);
    normal.dot(a - eye) < 0.0
}

/// The normal of the side from which the corners go round counter-clockwise. It is zero if they lie on a line.
pub fn unit_normal([a, b, c]: [Vec3; 3]) -> Vec3 {
    (b - a).cross(c - a).normalize_or_zero()
}

/// The test by area, which OpenGL uses: ½·((b − a) × (c − a)) of the projected corners, with y
/// up. It is positive when they go round counter-clockwise.
///
/// ```
/// use indexed_gl::{geometry::signed_area, glam::Vec2};
/// assert_eq!(signed_area([Vec2::ZERO, Vec2::X, Vec2::Y]), 0.5);
/// assert_eq!(signed_area([Vec2::ZERO, Vec2::Y, Vec2::X]), -0.5);
/// ```
pub fn signed_area([a, b, c]: [Vec2; 3]) -> f32 {
    (b - a).perp_dot(c - a) / 2.0
}
