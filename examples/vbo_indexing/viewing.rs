//! The tutorial's camera and light, and others for a model that they would not show.

use indexed_gl::app::{Camera, Controls, Motion, Pose};
use indexed_gl::geometry::{Model, signed_area};
use indexed_gl::glam::{Mat4, Vec2, Vec3, Vec4Swizzles, vec3};

const LIGHT: Vec3 = vec3(4.0, 4.0, 4.0);
const CAMERA: Camera = Camera {
    // The original writes 3.14 for π, and so looks a little to the right.
    pose: Pose::new(0.0, 0.0, 5.0, -0.09125, 0.0),
    field_of_view: 45.0,
    near: 0.1,
    far: 100.0,
    controls: Controls::FlyWithArrows(Motion {
        speed: 3.0,
        sensitivity: 0.005_f32.to_degrees(),
        pitch_limit: 90.0,
    }),
};

const RADIUS: f32 = 1.8;
/// A model whose front faces cover less of the frame than this is hard to see.
const ENOUGH: f32 = 0.01;
const MOST_SAMPLED: usize = 20_000;
/// Yaw and pitch of the other poses to try, all facing the origin.
const TURNS: [(f32, f32, &str); 7] = [
    (0.0, -50.0, "above"),
    (180.0, 0.0, "behind"),
    (70.0, -15.0, "the right"),
    (-70.0, -15.0, "the left"),
    (0.0, 50.0, "below"),
    (180.0, -50.0, "above and behind"),
    (180.0, 50.0, "below and behind"),
];

pub struct Viewing {
    pub camera: Camera,
    /// In world space.
    pub light: Vec3,
}

impl Viewing {
    /// Moves and scales `model`, and goes round it, only as far as is needed for the first frame to show it.
    pub fn of(model: &mut Model, note: impl Fn(String)) -> Self {
        if let Some(scale) = model.fit(to_clip(CAMERA.pose), RADIUS) {
            note(format!("centred and scaled by {scale:?} to fit the view"));
        }
        let sample = Sample::of(model);
        let mut best = sample.best_side(Mat4::IDENTITY);
        let mut zoom = None;
        // A few far-flung triangles can leave the rest a speck.
        for share in [0.9, 0.4, 0.1, 0.0] {
            let Some(closer) = (best.0 < ENOUGH / 4.0).then(|| sample.fit_nearest(share)).flatten() else {
                continue;
            };
            let side = sample.best_side(closer);
            if side.0 > 4.0 * best.0 {
                (best, zoom) = (side, Some(closer));
            }
        }
        if let Some(zoom) = zoom {
            model.transform(zoom);
            note(format!(
                "whole, it would be a speck, so its middle is shown {:.0} times as large",
                zoom.x_axis.length()
            ));
        }
        let Some((yaw, pitch, side)) = best.1 else { return Self { camera: CAMERA, light: LIGHT } };
        note(format!("it is edge-on to the tutorial's camera or faces away, so it is shown from {side}"));
        let pose = looking_at_origin(yaw, pitch);
        // The light keeps its place beside the camera, but not so as to graze what is seen from below.
        let light = if pitch > 0.0 { LIGHT.with_y(-LIGHT.y) } else { LIGHT };
        Self {
            camera: Camera { pose, ..CAMERA },
            light: (pose.view().inverse() * CAMERA.pose.view()).transform_point3(light),
        }
    }
}

fn to_clip(pose: Pose) -> Mat4 {
    CAMERA.projection(4.0 / 3.0) * pose.view()
}

fn looking_at_origin(yaw: f32, pitch: f32) -> Pose {
    let at_origin = Pose::new(0.0, 0.0, 0.0, yaw, pitch);
    Pose { position: at_origin.view().inverse().transform_point3(CAMERA.pose.position), ..at_origin }
}

/// Some of a model's triangles, evenly spread, and how many each stands for.
struct Sample(Vec<[Vec3; 3]>, f32);

impl Sample {
    fn of(model: &Model) -> Self {
        let step = (model.corners().len() / 3 / MOST_SAMPLED) | 1;
        let corners = model.corners().enumerate().filter(|(corner, _)| (corner / 3).is_multiple_of(step));
        Self(Vec::from_iter(corners.map(|(_, corner)| corner.position)).as_chunks().0.to_vec(), step as f32)
    }

    /// The share of the frame that its front faces cover, overlaps and all.
    fn coverage(&self, to_clip: Mat4) -> f32 {
        let areas = self.0.iter().map(|triangle| {
            let corners = triangle.map(|corner| to_clip * corner.extend(1.0));
            let is_in_depth = corners.iter().all(|clip| clip.z.abs() < clip.w);
            let area = signed_area(corners.map(|clip| (clip.xy() / clip.w).clamp(Vec2::NEG_ONE, Vec2::ONE)));
            if is_in_depth { area.max(0.0) / 4.0 } else { 0.0 }
        });
        areas.sum::<f32>() * self.1
    }

    /// The coverage from the tutorial's pose or, if that is poor, from a much better one of `TURNS`.
    fn best_side(&self, transform: Mat4) -> (f32, Option<(f32, f32, &'static str)>) {
        let own = self.coverage(to_clip(CAMERA.pose) * transform);
        let others = TURNS.into_iter().take_while(|_| own < ENOUGH);
        let others = others
            .map(|turn| (self.coverage(to_clip(looking_at_origin(turn.0, turn.1)) * transform), Some(turn)));
        // The first is taken unless a later one is clearly better.
        let best = others.reduce(|best, other| if other.0 > 1.2 * best.0 { other } else { best });
        best.filter(|best| best.0 > 3.0 * own).unwrap_or((own, None))
    }

    /// Fits to the view the `share` of the triangles that are nearest the middlemost one.
    fn fit_nearest(&self, share: f32) -> Option<Mat4> {
        let rank = |mut values: Vec<f32>, share: f32| {
            values.sort_by(f32::total_cmp);
            values.get((share * values.len() as f32) as usize).copied()
        };
        let [x, y, z] = [0, 1, 2].map(|axis| rank(self.0.iter().map(|[a, ..]| a[axis]).collect(), 0.5));
        let reach = |triangle: &[Vec3; 3], from: Vec3| {
            triangle.iter().map(|corner| corner.distance(from)).fold(0.0, f32::max)
        };
        let middle = vec3(x?, y?, z?);
        let centre =
            self.0.iter().min_by(|a, b| reach(a, middle).total_cmp(&reach(b, middle)))?.iter().sum::<Vec3>()
                / 3.0;
        let scale = RADIUS / rank(self.0.iter().map(|triangle| reach(triangle, centre)).collect(), share)?;
        (1.0..1e12)
            .contains(&scale)
            .then(|| Mat4::from_scale(Vec3::splat(scale)) * Mat4::from_translation(-centre))
    }
}
