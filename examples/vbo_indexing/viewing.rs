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

/// A model that has to be fitted to the view is scaled to a ball of this radius.
const RADIUS: f32 = 1.8;
/// A model whose front faces cover less of the frame than this is hard to see.
const ENOUGH: f32 = 0.01;
/// One that covers less than this is only a speck.
const SPECK: f32 = ENOUGH / 4.0;
const MOST_SAMPLED: usize = 20_000;

/// Another pose to try, which faces the origin.
#[derive(Clone, Copy)]
struct Turn {
    yaw: f32,
    pitch: f32,
    /// Where the model is then seen from.
    name: &'static str,
}

const TURNS: [Turn; 7] = [
    Turn { yaw: 0.0, pitch: -50.0, name: "above" },
    Turn { yaw: 180.0, pitch: 0.0, name: "behind" },
    Turn { yaw: 70.0, pitch: -15.0, name: "the right" },
    Turn { yaw: -70.0, pitch: -15.0, name: "the left" },
    Turn { yaw: 0.0, pitch: 50.0, name: "below" },
    Turn { yaw: 180.0, pitch: -50.0, name: "above and behind" },
    Turn { yaw: 180.0, pitch: 50.0, name: "below and behind" },
];

/// A side to see the model from, and the share of the frame that it then covers.
struct Side {
    /// `None` for the tutorial's own pose.
    turn: Option<Turn>,
    coverage: f32,
}

pub struct Viewing {
    pub camera: Camera,
    /// In world space.
    pub light: Vec3,
}

impl Viewing {
    /// Moves and scales `model`, and goes round it, only as far as is needed for the first frame to show it.
    pub fn of(model: &mut Model, is_two_sided: bool, note: impl Fn(String)) -> Self {
        if let Some(scale) = model.fit(to_clip(CAMERA.pose), RADIUS) {
            note(format!("the model is centred and scaled by {scale:?}, so that it fits the view"));
        }
        let mut sample = Sample::of(model, is_two_sided);
        let mut best = sample.best_side(Mat4::IDENTITY);
        // A model that is long but thin passes the test above, and is still hard to see.
        if best.coverage < ENOUGH
            && let Some(closer) = fit_small(model)
        {
            model.transform(closer);
            note(format!(
                "the model is centred and scaled by {:?}, so that it fits the view",
                closer.x_axis.length()
            ));
            sample = Sample::of(model, is_two_sided);
            best = sample.best_side(Mat4::IDENTITY);
        }
        let mut zoom = None;
        // A few far-flung triangles can leave the rest a speck.
        for share in [0.9, 0.4, 0.1, 0.0] {
            if best.coverage >= SPECK {
                break;
            }
            let Some(closer) = sample.fit_nearest(share) else { continue };
            let side = sample.best_side(closer);
            if side.coverage > 4.0 * best.coverage {
                best = side;
                zoom = Some(closer);
            }
        }
        if let Some(zoom) = zoom {
            model.transform(zoom);
            let scale = zoom.x_axis.length();
            note(format!(
                "a few triangles lie far from the rest, so the whole model would look tiny. Its middle is \
                 shown {scale:.0} times as large"
            ));
        }
        let Some(turn) = best.turn else { return Self { camera: CAMERA, light: LIGHT } };
        let side = turn.name;
        note(format!(
            "the tutorial's camera would see only the edge or the back of the model, so the model is shown \
             from {side}"
        ));
        Self::turned(turn)
    }

    fn turned(turn: Turn) -> Self {
        let pose = turn.pose();
        // The light keeps its place beside the camera, but not so as to graze what is seen from below.
        let light = if turn.pitch > 0.0 { LIGHT.with_y(-LIGHT.y) } else { LIGHT };
        let with_the_camera = pose.view().inverse() * CAMERA.pose.view();
        Self { camera: Camera { pose, ..CAMERA }, light: with_the_camera.transform_point3(light) }
    }
}

impl Turn {
    /// It is as far from the origin as the tutorial's camera is.
    fn pose(self) -> Pose {
        let at_origin = Pose::new(0.0, 0.0, 0.0, self.yaw, self.pitch);
        let position = at_origin.view().inverse().transform_point3(CAMERA.pose.position);
        Pose { position, ..at_origin }
    }
}

/// Centres `model` and scales it to `RADIUS`, if that makes it much larger.
fn fit_small(model: &Model) -> Option<Mat4> {
    let mut lowest = Vec3::MAX;
    let mut highest = Vec3::MIN;
    for corner in model.corners() {
        lowest = lowest.min(corner.position);
        highest = highest.max(corner.position);
    }
    let centre = lowest.midpoint(highest);
    let scale = RADIUS / centre.distance(highest);
    if !scale.is_finite() || scale < 1.5 {
        return None;
    }
    Some(Mat4::from_scale(Vec3::splat(scale)) * Mat4::from_translation(-centre))
}

fn to_clip(pose: Pose) -> Mat4 {
    CAMERA.projection(4.0 / 3.0) * pose.view()
}

/// Some of a model's triangles, evenly spread.
struct Sample {
    triangles: Vec<[Vec3; 3]>,
    /// How many of the model's triangles each one stands for.
    weight: f32,
    is_two_sided: bool,
}

impl Sample {
    fn of(model: &Model, is_two_sided: bool) -> Self {
        let triangle_count = model.corners().len() / 3;
        // `| 1` makes the step odd, so that it is never zero and meets both halves of a mesh's quads.
        let step = (triangle_count / MOST_SAMPLED) | 1;
        let mut positions = Vec::new();
        for (number, corner) in model.corners().enumerate() {
            let triangle = number / 3;
            if triangle.is_multiple_of(step) {
                positions.push(corner.position);
            }
        }
        let (triangles, _) = positions.as_chunks::<3>();
        Self { triangles: triangles.to_vec(), weight: step as f32, is_two_sided }
    }

    /// The share of the frame that its drawn faces cover. Overlaps count more than once.
    fn coverage(&self, to_clip: Mat4) -> f32 {
        // The frame runs from −1 to 1 each way.
        const FRAME_AREA: f32 = 4.0;
        let mut coverage = 0.0;
        for triangle in &self.triangles {
            let corners = triangle.map(|corner| to_clip * corner.extend(1.0));
            let is_in_depth = corners.iter().all(|clip| clip.z.abs() < clip.w);
            if is_in_depth {
                let in_frame = corners.map(|clip| (clip.xy() / clip.w).clamp(Vec2::NEG_ONE, Vec2::ONE));
                let area = signed_area(in_frame);
                coverage += if self.is_two_sided { area.abs() } else { area.max(0.0) } / FRAME_AREA;
            }
        }
        coverage * self.weight
    }

    /// The tutorial's pose or, if that shows little, a much better one of `TURNS`.
    fn best_side(&self, transform: Mat4) -> Side {
        let own = self.side(None, transform);
        if own.coverage >= ENOUGH {
            return own;
        }
        // The first is taken unless a later one is clearly better.
        let mut best = self.side(Some(TURNS[0]), transform);
        for &turn in &TURNS[1..] {
            let other = self.side(Some(turn), transform);
            if other.coverage > 1.2 * best.coverage {
                best = other;
            }
        }
        if best.coverage > 3.0 * own.coverage { best } else { own }
    }

    fn side(&self, turn: Option<Turn>, transform: Mat4) -> Side {
        let pose = match turn {
            Some(turn) => turn.pose(),
            None => CAMERA.pose,
        };
        Side { turn, coverage: self.coverage(to_clip(pose) * transform) }
    }

    /// Fits to the view the `share` of the triangles that are nearest the middlemost one.
    fn fit_nearest(&self, share: f32) -> Option<Mat4> {
        const MOST_SCALE: f32 = 1e12;
        let centre = self.centre_of_middlemost()?;
        let reaches = self.triangles.iter().map(|triangle| reach(triangle, centre)).collect();
        let scale = RADIUS / quantile(reaches, share)?;
        if !(1.0..MOST_SCALE).contains(&scale) {
            return None;
        }
        Some(Mat4::from_scale(Vec3::splat(scale)) * Mat4::from_translation(-centre))
    }

    /// The centre of the triangle that is nearest the median of them all.
    fn centre_of_middlemost(&self) -> Option<Vec3> {
        let mut median = Vec3::ZERO;
        for axis in 0..3 {
            let coordinates = self.triangles.iter().map(|triangle| triangle[0][axis]).collect();
            median[axis] = quantile(coordinates, 0.5)?;
        }
        let nearest = self.triangles.iter().min_by(|a, b| reach(a, median).total_cmp(&reach(b, median)))?;
        Some(nearest.iter().sum::<Vec3>() / 3.0)
    }
}

/// The distance to a triangle's farthest corner.
fn reach(triangle: &[Vec3; 3], from: Vec3) -> f32 {
    let mut farthest: f32 = 0.0;
    for corner in triangle {
        farthest = farthest.max(corner.distance(from));
    }
    farthest
}

/// The value that has `share` of the `values` below it, or `None` if there are none.
fn quantile(mut values: Vec<f32>, share: f32) -> Option<f32> {
    values.sort_by(f32::total_cmp);
    let place = (share * values.len() as f32) as usize;
    values.get(place).copied()
}
