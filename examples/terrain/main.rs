//! A height map as an indexed triangle list, with its back faces culled. Six triangles meet at each
//! inner vertex, so indices let 66,049 vertices do the work of 393,216.
//!
//! After Newcastle University's Graphics for Games, tutorial 8, "Index Buffers & Face Culling".

mod options;

use std::ops::Range;
use std::process::ExitCode;

use indexed_gl::app::{self, Camera, Example, Exercise, Frame, Result, Setup};
use indexed_gl::gl::{Context, Cull, Ebo, Primitive, Program, Texture, TextureUnit, Uniform, Vao};
use indexed_gl::glam::{Mat4, vec2, vec3};
use indexed_gl::inspect::InspectedMesh;
use indexed_gl::mesh::{Mesh, POSITION, TEXCOORD};
use options::Options;

/// World units from one sample to the next.
const SPACING: f32 = 16.0;
const CELLS_A_TEXTURE: f32 = 16.0;

/// The file's samples, from 0 to 255. Each of its rows runs along Z, and the next is further along X.
struct HeightMap<'a> {
    heights: &'a [f32],
    rows: u32,
    columns: u32,
}

impl HeightMap<'_> {
    /// 1. A vertex for each sample, and a buffer for each attribute.
    fn vertices(&self, gl: &Context, options: &Options) -> Result<Vao> {
        let height_scale = options.height_scale();
        let mut positions = Vec::new();
        let mut texcoords = Vec::new();
        for x in 0..self.rows {
            for z in 0..self.columns {
                let height = self.heights[(x * self.columns + z) as usize];
                positions.push(vec3(SPACING * x as f32, height_scale * height, SPACING * z as f32));
                texcoords.push(vec2(x as f32, z as f32) / CELLS_A_TEXTURE);
            }
        }
        options.drape(&mut texcoords, self.rows, self.columns);
        let mut vao = Vao::new(gl)?;
        vao.upload_attribute(POSITION, &positions)?;
        vao.upload_attribute(TEXCOORD, &texcoords)?;
        Ok(vao)
    }

    /// 2. Two triangles for each cell in `rows`, both counter-clockwise when seen from above.
    fn indices(rows: Range<u32>, columns: u32) -> Vec<u32> {
        let mut indices = Vec::new();
        for x in rows {
            for z in 0..columns - 1 {
                let a = x * columns + z;
                let b = (x + 1) * columns + z;
                let c = (x + 1) * columns + z + 1;
                let d = x * columns + z + 1;
                indices.extend([c, b, a]);
                indices.extend([a, d, c]);
            }
        }
        indices
    }

    /// 3. The indices go into an element buffer. 66,049 vertices are too many for `u16`.
    fn mesh(&self, gl: &Context, options: &Options) -> Result<Mesh> {
        let mut vao = self.vertices(gl, options)?;
        if options.draws_the_list() {
            Ebo::<u32>::new_in(&mut vao, &Self::indices(0..self.rows - 1, self.columns))?;
        }
        Ok(Mesh::new(vao, Primitive::Triangles))
    }
}

struct Terrain {
    mesh: InspectedMesh,
    texture: Texture,
    program: Program,
    model_view_projection: Uniform<Mat4>,
    camera: Camera,
}

impl Example for Terrain {
    type Options = Options;
    const SETUP: Setup =
        Setup::new("terrain", "A height map: an indexed triangle list and face culling", [800, 600]);
    const EXERCISES: &[Exercise<Options>] = options::EXERCISES;

    fn new(gl: &Context, options: &Options) -> Result<Self> {
        let file = options.read_heights()?;
        let rows = file.grid().rows();
        let columns = file.grid().columns();
        let mesh = HeightMap { heights: file.heights(), rows, columns }.mesh(gl, options)?;
        let program = options.program(gl, &file)?;
        let texture = options.texture(gl)?;

        // 4. Seen from below, the triangles are wound clockwise, and are not drawn.
        gl.set_depth_test(true);
        gl.set_culling(Cull::Back);

        let mesh =
            InspectedMesh::new(mesh).by_rows(file.grid(), move |rows| HeightMap::indices(rows, columns))?;
        let model_view_projection = program.uniform("model_view_projection")?;
        Ok(Self {
            mesh: mesh.with_tiles(),
            texture,
            program,
            model_view_projection,
            camera: options.camera(&file, SPACING),
        })
    }

    fn draw(&mut self, gl: &Context, frame: &Frame) -> Result<()> {
        gl.clear([0.2, 0.2, 0.2]);
        self.texture.bind(TextureUnit(0));
        self.model_view_projection.set(frame.view_projection());

        // 5. Mesh::draw, and so glDrawElements(GL_TRIANGLES, 393216, GL_UNSIGNED_INT, 0).
        Ok(self.mesh.draw(&self.program, frame.view_projection())?)
    }

    fn camera(&self) -> Camera {
        self.camera
    }

    fn mesh(&mut self) -> &mut InspectedMesh {
        &mut self.mesh
    }
}

fn main() -> ExitCode {
    app::run::<Terrain>()
}
