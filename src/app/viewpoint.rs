//! How the user looks at the scene: the camera, the turn of the model, and the zoom.

use glam::{EulerRot, Mat4, Vec2, Vec3, Vec4, vec3};

use super::camera::{Camera, Controls, Pose};
use super::example::Frame;
use crate::inspect::Solid;

const DEGREES_A_DRAGGED_PIXEL: f32 = 0.5;
const ZOOM_A_NOTCH: f32 = 1.2;
const LEAST_ZOOM: f32 = 0.25;
const MOST_ZOOM: f32 = 256.0;
/// How quickly a following camera closes in, as a rate a second.
const FOLLOWING_RATE: f32 = 6.0;

#[derive(Clone, PartialEq)]
pub(super) struct Viewpoint {
    pub camera: Camera,
    pub dragged: Mat4,
    /// Where `reset` puts the camera.
    pub start_pose: Pose,
    /// The picture is enlarged by `zoom`, and then moved by `pan`, in clip space.
    zoom: f32,
    pan: Vec2,
}

impl Viewpoint {
    pub fn new(camera: Camera) -> Self {
        Self { camera, dragged: Mat4::IDENTITY, start_pose: camera.pose, zoom: 1.0, pan: Vec2::ZERO }
    }

    pub fn reset(&mut self) {
        *self = self.at_start();
    }

    pub fn is_at_start(&self) -> bool {
        *self == self.at_start()
    }

    fn at_start(&self) -> Self {
        Self::new(Camera { pose: self.start_pose, ..self.camera })
    }

    pub fn projection(&self, [width, height]: [u32; 2]) -> Mat4 {
        let pan = Mat4::from_translation(self.pan.extend(0.0));
        let zoom = Mat4::from_scale(vec3(self.zoom, self.zoom, 1.0));
        pan * zoom * self.camera.projection(width as f32 / height as f32)
    }

    /// Turns the camera or the model by a drag in a window that is `height` high.
    pub fn drag(&mut self, movement: Vec2, height: f32) {
        if self.camera.controls == Controls::Turn {
            let degrees = movement * DEGREES_A_DRAGGED_PIXEL;
            self.dragged = Controls::turn(degrees.to_array()) * self.dragged;
        } else {
            self.camera.drag(movement, height);
        }
    }

    /// As `drag`, but round `pivot`.
    pub fn orbit(&mut self, pivot: Vec3, movement: Vec2) {
        self.camera.orbit(pivot, movement * DEGREES_A_DRAGGED_PIXEL);
    }

    pub fn move_by_wheel(&mut self, pivot: Vec3, notches: f32) {
        self.camera.move_along_line_to(pivot, ZOOM_A_NOTCH.powf(-notches));
    }

    /// The value of `--turn`.
    pub fn turn(&self) -> [f32; 3] {
        <[f32; 3]>::from(self.dragged.to_euler(EulerRot::YXZ)).map(f32::to_degrees)
    }

    pub fn set_turn(&mut self, degrees: [f32; 3]) {
        let [right, down, roll] = degrees.map(f32::to_radians);
        self.dragged = Mat4::from_euler(EulerRot::YXZ, right, down, roll);
    }

    /// The value of `--zoom`.
    pub fn zoom(&self) -> [f32; 3] {
        [self.zoom, self.pan.x, self.pan.y]
    }

    pub fn set_zoom(&mut self, [zoom, x, y]: [f32; 3]) {
        self.zoom = zoom.clamp(LEAST_ZOOM, MOST_ZOOM);
        self.pan = Vec2::new(x, y);
    }

    /// Zooms so that what is at `point`, in clip space, stays there.
    pub fn zoom_at(&mut self, point: Vec2, notches: f32) {
        let zoom = (self.zoom * ZOOM_A_NOTCH.powf(notches)).clamp(LEAST_ZOOM, MOST_ZOOM);
        self.pan = point - (point - self.pan) * zoom / self.zoom;
        self.zoom = zoom;
    }

    /// Moves towards a pose that faces a triangle, which is given in the clip space of `frame`. If
    /// `seconds` is infinite, it arrives at once.
    pub fn approach(&mut self, corners: [Vec4; 3], solid: Option<Solid>, frame: &Frame, seconds: f32) {
        let triangle = corners.map(|corner| clip_to_world(corner, frame));
        let thin_axis = solid.and_then(|solid| {
            (clip_to_world(solid.on_thin_axis?, frame) - clip_to_world(solid.centre, frame)).try_normalize()
        });
        self.move_towards(self.camera.facing(triangle, thin_axis), seconds);
    }

    /// As [`approach`](Self::approach), for a pose that shows a whole solid. The camera does not turn.
    pub fn approach_whole(&mut self, solid: Solid, frame: &Frame, seconds: f32) {
        let [centre, corner] = [solid.centre, solid.corner].map(|point| clip_to_world(point, frame));
        let half_angle = self.camera.field_of_view.to_radians() / 2.0;
        let distance = centre.distance(corner) / half_angle.tan();
        let mut goal = self.camera.pose;
        goal.position = centre + goal.orientation() * Vec3::Z * distance;
        self.move_towards(goal, seconds);
    }

    fn move_towards(&mut self, goal: Pose, seconds: f32) {
        let fraction = 1.0 - (-FOLLOWING_RATE * seconds).exp();
        let pose = &mut self.camera.pose;
        pose.position = pose.position.lerp(goal.position, fraction);
        pose.yaw += fraction * shortest_turn(pose.yaw, goal.yaw);
        pose.pitch += fraction * (goal.pitch - pose.pitch);
        self.pan *= 1.0 - fraction;
        self.zoom += fraction * (1.0 - self.zoom);
    }
}

pub(super) fn clip_to_world(clip: Vec4, frame: &Frame) -> Vec3 {
    // Inverting the projection would lose the distance to rounding, but it is there in w.
    let Mat4 { x_axis, y_axis, z_axis, .. } = frame.projection;
    let x = (clip.x + z_axis.x * clip.w) / x_axis.x;
    let y = (clip.y + z_axis.y * clip.w) / y_axis.y;
    let in_eye_space = vec3(x, y, -clip.w);
    frame.view.inverse().transform_point3(in_eye_space)
}

/// The turn from one angle to another, between −180 and 180 degrees.
fn shortest_turn(from: f32, to: f32) -> f32 {
    (to - from + 180.0).rem_euclid(360.0) - 180.0
}
