//! A height map as an indexed triangle list, with its back faces culled. Six triangles meet at each
//! inner vertex, so indices let 66,049 vertices do the work of 393,216.
//!
//! After Newcastle University's Graphics for Games, tutorial 8, "Index Buffers & Face Culling".

mod options;

use std::ops::Range;
use std::process::ExitCode;

use indexed_gl::app::{self, Camera, Example, Exercise, Frame, Result, Setup};
use indexed_gl::gl::{Context, Cull, Ebo, Program, Texture, TextureUnit, Uniform, Vao, Vbo};
use indexed_gl::glam::{Mat4, Vec2, Vec3, vec2, vec3};
use indexed_gl::include_glsl;
use indexed_gl::inspect::InspectedMesh;
use indexed_gl::mesh::{COLOR, NORMAL, POSITION, TEXCOORD};
use options::{Ground, Options, Shading};

/// World units from one sample to the next.
const SPACING: f32 = 16.0;
const CELLS_A_TEXTURE: f32 = 16.0;

/// 1. A vertex for each sample, and a buffer for each attribute. Each row of the file runs along Z, and
///    the next row is further along X.
fn vertices(gl: &Context, ground: &Ground, shading: Shading) -> Result<Vao> {
    let mut positions = Vec::new();
    let mut texcoords = Vec::new();
    for x in 0..ground.rows {
        for z in 0..ground.columns {
            let height = ground.height_scale * ground.map.heights()[(x * ground.columns + z) as usize];
            positions.push(vec3(SPACING * x as f32, height, SPACING * z as f32));
            texcoords.push(vec2(x as f32, z as f32) / CELLS_A_TEXTURE);
        }
    }
    let mut vao = Vao::new(gl)?;
    vao.set_array(POSITION, Vbo::new(gl, &positions)?.whole())?;
    vao.set_array(TEXCOORD, Vbo::new(gl, &texcoords)?.whole())?;

    // Two of the exercises add a third attribute. Their loops are at the end of this file.
    if shading == Shading::Lit {
        let normals = normals(&positions, &indices(0..ground.rows - 1, ground.columns));
        vao.set_array(NORMAL, Vbo::new(gl, &normals)?.whole())?;
    } else if shading == Shading::Colours {
        let colors = colors(&positions, ground.height_range);
        vao.set_array(COLOR, Vbo::new(gl, &colors)?.whole().normalized())?;
    }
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
        let ground = options.load_ground()?;
        let mut vao = vertices(gl, &ground, options.shading)?;

        // 3. The indices go into an element buffer. 66,049 vertices are too many for `u16`.
        if options.draws_the_list() {
            Ebo::<u32>::new_in(&mut vao, &indices(0..ground.rows - 1, ground.columns))?;
        }

        // 4. Shaders and GL state. Seen from below, the triangles are wound clockwise, and are not drawn.
        let program = program(gl, options.shading)?;
        gl.set_depth_test(true);
        gl.set_culling(Cull::Back);

        // The tutorial's set-up ends here. What the other flags need is added in options.rs.
        let mesh = options.add_extras(gl, vao, &program, &ground)?;

        Ok(Self {
            mesh,
            texture: options.load_texture(gl)?,
            model_view_projection: program.uniform("model_view_projection")?,
            program,
            camera: ground.camera(),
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

/// The tutorial has the first pair of shaders. The others answer its exercises.
fn program(gl: &Context, shading: Shading) -> Result<Program> {
    let vertex = match shading {
        Shading::Texture | Shading::Height | Shading::Snow => include_glsl!("../../shaders/textured.vert"),
        Shading::Lit => include_glsl!("../../shaders/lit.vert"),
        Shading::Colours => include_glsl!("../../shaders/terrain_colors.vert"),
    };
    let fragment = match shading {
        Shading::Texture => include_glsl!("../../shaders/terrain.frag"),
        Shading::Lit => include_glsl!("../../shaders/terrain_lit.frag"),
        Shading::Colours => include_glsl!("../../shaders/terrain_colors.frag"),
        Shading::Height => include_glsl!("../../shaders/terrain_height.frag"),
        Shading::Snow => include_glsl!("../../shaders/terrain_snow.frag"),
    };
    Ok(Program::new(gl, vertex, fragment)?)
}

/// For `--shading lit`. Each triangle adds its normal to the three vertices that its indices name. So a
/// vertex that six triangles share gets the sum of six normals, and the light on the ground is smooth.
fn normals(positions: &[Vec3], indices: &[u32]) -> Vec<Vec3> {
    let mut normals = vec![Vec3::ZERO; positions.len()];
    for triangle in indices.chunks_exact(3) {
        let a = triangle[0] as usize;
        let b = triangle[1] as usize;
        let c = triangle[2] as usize;
        let normal = (positions[b] - positions[a]).cross(positions[c] - positions[a]);
        normals[a] += normal;
        normals[b] += normal;
        normals[c] += normal;
    }
    for normal in &mut normals {
        *normal = normal.normalize_or(Vec3::Y);
    }
    normals
}

/// For `--shading colours`. Red, green, blue and alpha are a byte each: black at the lowest height, and
/// white at the highest.
fn colors(positions: &[Vec3], height_range: Vec2) -> Vec<[u8; 4]> {
    let [lowest, highest] = height_range.to_array();
    let mut colors = Vec::new();
    for position in positions {
        let fraction = (position.y - lowest) / (highest - lowest).max(f32::MIN_POSITIVE);
        let grey = (255.0 * fraction).round() as u8;
        colors.push([grey, grey, grey, 255]);
    }
    colors
}

fn main() -> ExitCode {
    app::run::<Terrain>()
}
