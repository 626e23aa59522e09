//! A perspective camera, and the ways in which keys and the mouse move it.

use glam::camera::rh::proj::opengl::perspective;
use glam::{Mat3, Mat4, Vec2, Vec3};

/// A triangle whose unit normal has a larger y than this, up or down, is nearly level.
const LEVEL_NORMAL_Y: f32 = 0.7;
/// The pitch, up or down, at which a camera faces a nearly level triangle.
const STEEP_PITCH: f32 = 80.0;

/// Where a camera is and which way it looks. Angles are in degrees.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pose {
    /// In world space.
    pub position: Vec3,
    /// 0 looks down −Z, and more turns left.
    pub yaw: f32,
    /// 0 is level, and more looks up.
    pub pitch: f32,
}

/// A perspective camera.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Camera {
    /// Where it is.
    pub pose: Pose,
    /// From top to bottom, in degrees.
    pub field_of_view: f32,
    /// The distance to the near plane.
    pub near: f32,
    /// The distance to the far plane.
    pub far: f32,
    /// What the keys and the mouse do.
    pub controls: Controls,
}

/// The tutorials' ways of steering. Keys go by position, so WASD is ZQSD on AZERTY.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Controls {
    /// The camera stays, and dragging turns the model by 0.5° a logical pixel.
    Turn,
    /// WASD move level with the ground, Space goes up and Shift down. The mouse looks.
    Walk(Motion),
    /// WASD fly along the view direction and strafe. The mouse looks.
    Fly(Motion),
    /// As [`Controls::Fly`], and the arrow keys fly too.
    FlyWithArrows(Motion),
}

/// How fast a camera moves and turns.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Motion {
    /// World units a second.
    pub speed: f32,
    /// Degrees for each count of the mouse while the pointer is held. A drag never turns faster.
    pub sensitivity: f32,
    /// The steepest pitch that the mouse can reach, up or down.
    pub pitch_limit: f32,
}

impl Pose {
    /// In the order of `--camera X,Y,Z,YAW,PITCH`.
    pub const fn new(x: f32, y: f32, z: f32, yaw: f32, pitch: f32) -> Self {
        Self { position: Vec3::new(x, y, z), yaw, pitch }
    }

    /// Rx(−pitch) · Ry(−yaw) · T(−position). Unlike a look-at, it stays exact far from the origin.
    pub fn view(self) -> Mat4 {
        Mat4::from_mat3(self.orientation().transpose()) * Mat4::from_translation(-self.position)
    }

    /// From eye space to world space.
    pub(super) fn orientation(self) -> Mat3 {
        Mat3::from_rotation_y(self.yaw.to_radians()) * Mat3::from_rotation_x(self.pitch.to_radians())
    }
}

impl Controls {
    /// The rotation of one drag under [`Controls::Turn`], from its degrees rightward and downward.
    pub fn turn([right, down]: [f32; 2]) -> Mat4 {
        Mat4::from_rotation_y(right.to_radians()) * Mat4::from_rotation_x(down.to_radians())
    }

    pub(super) fn motion(self) -> Option<Motion> {
        match self {
            Self::Turn => None,
            Self::Walk(motion) | Self::Fly(motion) | Self::FlyWithArrows(motion) => Some(motion),
        }
    }
}

impl Camera {
    /// From eye space to clip space, for a frame whose width over height is `aspect`.
    pub fn projection(&self, aspect: f32) -> Mat4 {
        perspective(self.field_of_view.to_radians(), aspect, self.near, self.far)
    }

    /// Turns by a mouse movement, rightward and downward.
    pub(super) fn look(&mut self, movement: Vec2) {
        let Some(Motion { sensitivity, pitch_limit, .. }) = self.controls.motion() else { return };
        self.pose.yaw = (self.pose.yaw - sensitivity * movement.x).rem_euclid(360.0);
        self.pose.pitch = (self.pose.pitch - sensitivity * movement.y).min(pitch_limit).max(-pitch_limit);
    }

    /// Turns by a drag in a window that is `height` high. The scene moves about twice as far as the
    /// pointer, so that a short drag cannot lose it.
    pub(super) fn drag(&mut self, movement: Vec2, height: f32) {
        let Some(Motion { sensitivity, .. }) = self.controls.motion() else { return };
        let degrees_a_pixel = 2.0 * self.field_of_view / height;
        self.look(movement * (degrees_a_pixel / sensitivity).min(1.0));
    }

    /// Goes round `pivot`, which keeps its place in the picture. The angles are rightward and downward.
    pub(super) fn orbit(&mut self, pivot: Vec3, degrees: Vec2) {
        let Some(Motion { pitch_limit, .. }) = self.controls.motion() else { return };
        let pose = &mut self.pose;
        let offset = pose.orientation().transpose() * (pose.position - pivot);
        pose.yaw = (pose.yaw - degrees.x).rem_euclid(360.0);
        pose.pitch = (pose.pitch - degrees.y).min(pitch_limit).max(-pitch_limit);
        pose.position = pivot + pose.orientation() * offset;
    }

    /// Multiplies the distance to `pivot` by `factor`, but keeps `pivot` between the near and the far plane.
    pub(super) fn move_along_line_to(&mut self, pivot: Vec3, factor: f32) {
        let offset = self.pose.position - pivot;
        let distance = (offset.length() * factor).max(2.0 * self.near).min(0.5 * self.far);
        self.pose.position = pivot + offset.normalize_or_zero() * distance;
    }

    /// A pose in front of a triangle, near enough to see it large among its neighbours.
    ///
    /// Straight in front of its rim, a ring or a disc would be seen edge-on. So for a solid with a `thin_axis`,
    /// the pose leans towards that axis.
    pub(super) fn facing(&self, [a, b, c]: [Vec3; 3], thin_axis: Option<Vec3>) -> Pose {
        let mut pose = self.pose;
        if let Some(mut normal) = (b - a).cross(c - a).try_normalize() {
            if let Some(axis) = thin_axis {
                normal = (normal + axis * normal.dot(axis).signum()).normalize();
            }
            if normal.y.abs() > LEVEL_NORMAL_Y {
                // From above or below any yaw will do, and keeping it keeps the user's bearings.
                pose.pitch = -STEEP_PITCH * normal.y.signum();
            } else {
                pose.yaw = normal.x.atan2(normal.z).to_degrees();
                pose.pitch = -normal.y.asin().to_degrees();
            }
        }
        let longest_edge = a.distance(b).max(b.distance(c)).max(c.distance(a));
        let distance = (3.0 * longest_edge).max(3.0 * self.near);
        let centre = (a + b + c) / 3.0;
        pose.position = centre + pose.orientation() * Vec3::Z * distance;
        pose
    }

    /// Moves for `seconds`. `direction` is right, up and back, each from −1 to 1.
    pub(super) fn travel(&mut self, direction: Vec3, seconds: f32) {
        let Some(motion) = self.controls.motion() else { return };
        let stays_level = matches!(self.controls, Controls::Walk(_));
        let facing = if stays_level { Pose { pitch: 0.0, ..self.pose } } else { self.pose };
        self.pose.position += facing.orientation() * direction * motion.speed * seconds;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const MOTION: Motion = Motion { speed: 10.0, sensitivity: 0.5, pitch_limit: 85.0 };

    fn camera(controls: Controls) -> Camera {
        let pose = Pose::new(0.0, 0.0, 0.0, 90.0, -30.0);
        Camera { pose, field_of_view: 45.0, near: 1.0, far: 100.0, controls }
    }

    #[test]
    fn walking_stays_level_and_flying_follows_the_view() {
        let mut walker = camera(Controls::Walk(MOTION));
        let mut flier = camera(Controls::Fly(MOTION));
        walker.travel(Vec3::NEG_Z, 1.0);
        flier.travel(Vec3::NEG_Z, 1.0);
        assert!(walker.pose.position.abs_diff_eq(Vec3::new(-10.0, 0.0, 0.0), 1e-4));
        assert!(flier.pose.position.abs_diff_eq(Vec3::new(-8.660_254, -5.0, 0.0), 1e-4));
    }

    #[test]
    fn distance_does_not_depend_on_the_frame_rate() {
        let mut slow = camera(Controls::Fly(MOTION));
        let mut fast = camera(Controls::Fly(MOTION));
        slow.travel(Vec3::X, 1.0);
        for _ in 0..100 {
            fast.travel(Vec3::X, 0.01);
        }
        assert!(slow.pose.position.abs_diff_eq(fast.pose.position, 1e-3));
    }

    #[test]
    fn the_mouse_turns_right_and_stops_at_the_pitch_limit() {
        let mut camera = camera(Controls::Fly(MOTION));
        camera.look(Vec2::new(20.0, -1000.0));
        assert_eq!(camera.pose.yaw, 80.0);
        assert_eq!(camera.pose.pitch, 85.0);
    }
}
