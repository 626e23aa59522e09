//! How the user looks at the scene: the camera, the turn of the model, and the zoom.

use glam::{Mat4, Vec2, Vec3, Vec4, vec3};

use super::{Camera, Controls, Frame, Pose};

const DEGREES_A_DRAGGED_PIXEL: f32 = 0.5;
const ZOOM_A_NOTCH: f32 = 1.2;
/// How quickly a following camera closes in, as a rate a second.
const FOLLOWING_RATE: f32 = 6.0;

pub(super) struct Viewpoint {
    pub camera: Camera,
    pub dragged: Mat4,
    pub is_following: bool,
    start_pose: Pose,
    /// The picture is enlarged by `zoom`, and then moved by `pan`, in clip space.
    zoom: f32,
    pan: Vec2,
}

impl Viewpoint {
    pub fn new(camera: Camera) -> Self {
        Self {
            camera,
            dragged: Mat4::IDENTITY,
            is_following: false,
            start_pose: camera.pose,
            zoom: 1.0,
            pan: Vec2::ZERO,
        }
    }

    pub fn reset(&mut self) {
        *self = Self::new(Camera { pose: self.start_pose, ..self.camera });
    }

    pub fn projection(&self, [width, height]: [u32; 2]) -> Mat4 {
        let lens =
            Mat4::from_translation(self.pan.extend(0.0)) * Mat4::from_scale(vec3(self.zoom, self.zoom, 1.0));
        lens * self.camera.projection(width as f32 / height as f32)
    }

    /// Turns the camera or the model by a mouse movement.
    pub fn steer(&mut self, movement: Vec2) {
        match self.camera.controls {
            Controls::Turn => {
                self.dragged = Controls::turn((movement * DEGREES_A_DRAGGED_PIXEL).into()) * self.dragged
            }
            _ => self.camera.look(movement),
        }
    }

    /// Moving by hand ends any following.
    pub fn travel(&mut self, direction: Vec3, seconds: f32) {
        self.is_following &= direction == Vec3::ZERO;
        self.camera.travel(direction, seconds);
    }

    /// Zooms so that what is at `point`, in clip space, stays there.
    pub fn zoom_at(&mut self, point: Vec2, notches: f32) {
        let zoom = (self.zoom * ZOOM_A_NOTCH.powf(notches)).clamp(0.25, 256.0);
        let point = if self.is_following { Vec2::ZERO } else { point };
        (self.zoom, self.pan) = (zoom, point - (point - self.pan) * zoom / self.zoom);
    }

    /// Moves towards a pose that faces a triangle, which is given in the clip space of `frame`. In
    /// endless `seconds` it arrives.
    pub fn approach(&mut self, corners: [Vec4; 3], frame: &Frame, seconds: f32) {
        // Inverting the projection would lose the distance to rounding, but it is there in w.
        let Mat4 { x_axis, y_axis, z_axis, .. } = frame.projection;
        let in_eye_space = |clip: Vec4| {
            vec3((clip.x + z_axis.x * clip.w) / x_axis.x, (clip.y + z_axis.y * clip.w) / y_axis.y, -clip.w)
        };
        let goal =
            self.camera.facing(corners.map(|clip| frame.view.inverse().transform_point3(in_eye_space(clip))));
        let (part, pose) = (1.0 - (-FOLLOWING_RATE * seconds).exp(), &mut self.camera.pose);
        pose.position = pose.position.lerp(goal.position, part);
        pose.yaw += part * ((goal.yaw - pose.yaw + 180.0).rem_euclid(360.0) - 180.0);
        pose.pitch += part * (goal.pitch - pose.pitch);
        self.pan *= 1.0 - part;
    }
}
