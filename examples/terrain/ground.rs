//! A height map file that has been read, whatever its size: its mesh, and a camera that suits it.

use indexed_gl::app::{Camera, Controls, Motion, Pose, Result};
use indexed_gl::geometry;
use indexed_gl::gl::{Context, Primitive};
use indexed_gl::glam::{Vec2, Vec3, vec2, vec3};
use indexed_gl::inspect::InspectedMesh;
use indexed_gl::mesh::Mesh;

use crate::height_map::{self, HeightMap, SPACING, Vertices};

const START: Pose = Pose::new(-2100.0, 3300.0, 2000.0, 270.0, -40.0);
/// A side of the tutorial's own map, in samples and in world units.
pub const TUTORIAL_SAMPLES: u32 = 257;
const TUTORIAL_WIDTH: f32 = 4096.0;
const TUTORIAL_CENTRE: Vec3 = vec3(TUTORIAL_WIDTH / 2.0, 0.0, TUTORIAL_WIDTH / 2.0);

pub struct Ground {
    /// They are from 0 to 255.
    pub samples: geometry::HeightMap,
    pub rows: u32,
    pub columns: u32,
    /// World units for each step of a sample.
    pub height_scale: f32,
    /// The lowest height and the highest, in world units.
    pub height_range: Vec2,
    /// It is false if the inspector will draw another encoding in place of the triangle list.
    pub needs_list: bool,
}

impl Ground {
    pub fn height_map(&self, gl: &Context) -> Result<HeightMap> {
        if self.needs_list {
            return Ok(HeightMap::new(
                gl,
                self.samples.heights(),
                self.rows,
                self.columns,
                self.height_scale,
            )?);
        }
        // A large map is spared a list that nothing would draw.
        let vao = height_map::buffer_vertices(gl, self.vertices())?;
        Ok(HeightMap { mesh: Mesh::new(vao, Primitive::Triangles) })
    }

    pub fn vertices(&self) -> Vertices {
        height_map::vertices(self.samples.heights(), self.rows, self.columns, self.height_scale)
    }

    /// The inspector's other encodings run the tutorial's own index loop, a few rows at a time.
    pub fn inspected(&self, height_map: HeightMap) -> Result<InspectedMesh> {
        let columns = self.columns;
        let mesh = InspectedMesh::new(height_map.mesh);
        Ok(mesh.by_rows(self.samples.grid(), move |rows| height_map::indices(rows, columns))?.with_tiles())
    }

    /// The tutorial's camera, moved and scaled so that it sees any other map as it sees its own.
    pub fn camera(&self) -> Camera {
        let mut pose = START;
        let mut scale = 1.0;
        if self.columns != TUTORIAL_SAMPLES || self.rows != TUTORIAL_SAMPLES {
            let [lowest, highest] = self.height_range.to_array();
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
