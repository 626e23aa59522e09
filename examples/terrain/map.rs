//! A height map file that has been read, whatever its size, and a camera that suits it.

use indexed_gl::app::{Camera, Controls, Motion, Pose};
use indexed_gl::geometry::{self, Grid};
use indexed_gl::glam::{Vec3, vec2, vec3};

use crate::height_map::SPACING;

const START: Pose = Pose::new(-2100.0, 3300.0, 2000.0, 270.0, -40.0);
/// A side of the tutorial's own map, in samples and in world units.
pub const TUTORIAL_SAMPLES: u32 = 257;
const TUTORIAL_WIDTH: f32 = 4096.0;
const TUTORIAL_CENTRE: Vec3 = vec3(TUTORIAL_WIDTH / 2.0, 0.0, TUTORIAL_WIDTH / 2.0);

pub struct Map {
    pub file: geometry::HeightMap,
    pub rows: u32,
    pub columns: u32,
    /// World units for each step of a sample.
    pub height_scale: f32,
}

impl Map {
    /// They are from 0 to 255, row by row.
    pub fn samples(&self) -> &[f32] {
        self.file.heights()
    }

    pub fn grid(&self) -> Grid {
        self.file.grid()
    }

    /// The tutorial's camera, moved and scaled so that it sees any other map as it sees its own.
    pub fn camera(&self) -> Camera {
        let mut pose = START;
        let mut scale = 1.0;
        if self.columns != TUTORIAL_SAMPLES || self.rows != TUTORIAL_SAMPLES {
            let [lowest, highest] = self.file.range().map(|sample| self.height_scale * sample);
            let far_corner = SPACING * (vec2(self.rows as f32, self.columns as f32) - 1.0);
            let centre = vec3(far_corner.x, lowest + highest, far_corner.y) / 2.0;
            let width = far_corner.max_element().max(2.0 * (highest - lowest));
            scale = width / TUTORIAL_WIDTH;
            pose.position = centre + scale * (START.position - TUTORIAL_CENTRE);
        }
        let controls = Controls::Walk(Motion { speed: 1000.0 * scale, sensitivity: 0.07, pitch_limit: 90.0 });
        // The near plane moves out with the far one, or distant hills would fight over their depths.
        let near = scale.max(1.0);
        Camera { pose, field_of_view: 45.0, near, far: 10_000.0 * near, controls }
    }
}
