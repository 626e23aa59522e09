//! Ten spinning tori, each one draw call: a strip for each ring of the tube, parted by a restart
//! index. The ground and the pyramids under them share no vertices, so they have no indices.
//!
//! After Michal Bubnár's OpenGL 4 tutorial 011, "Indexed Rendering Torus" (mbsoftworks).

use std::path::PathBuf;
use std::process::ExitCode;

use bytemuck::cast_slice;
use indexed_gl::app::{
    self, Camera, Controls, Example, Exercise, Frame, Mipmaps, Motion, Pose, Result, Setup, value,
};
use indexed_gl::formats::Source;
use indexed_gl::geometry::Torus;
use indexed_gl::gl::{
    Context, Filter, IndexType, Layout, Primitive, Program, Texture, TextureUnit, Uniform, Vao, Vbo,
};
use indexed_gl::glam::{Mat4, vec3};
use indexed_gl::include_glsl;
use indexed_gl::inspect::{Encoding, InspectedMesh};
use indexed_gl::mesh::{Mesh, POSITION, TEXCOORD};

const ICE: Source = Source::Memory("ice.png", include_bytes!("../assets/ice.png"));
const DIAMOND: Source = Source::Memory("diamond.png", include_bytes!("../assets/diamond.png"));
const METAL: Source = Source::Memory("metal.png", include_bytes!("../assets/metal.png"));

const PYRAMID_HEIGHT: f32 = 10.0;
const DEGREES_A_SECOND: f64 = 135.0;

/// x, y, z, u, v
#[rustfmt::skip]
const GROUND: [[f32; 5]; 4] = [
    [-200.0, 0.0, -200.0,  0.0, 20.0], [-200.0, 0.0, 200.0,  0.0, 0.0],
    [ 200.0, 0.0, -200.0, 20.0, 20.0], [ 200.0, 0.0, 200.0, 20.0, 0.0],
];

/// A face a line: the apex, then the left and right corners as seen from outside.
#[rustfmt::skip]
const PYRAMID: [[f32; 5]; 12] = [
    [0.0, PYRAMID_HEIGHT, 0.0, 0.5, 1.0], [-5.0, 0.0,  5.0, 0.0, 0.0], [ 5.0, 0.0,  5.0, 1.0, 0.0],
    [0.0, PYRAMID_HEIGHT, 0.0, 0.5, 1.0], [ 5.0, 0.0,  5.0, 0.0, 0.0], [ 5.0, 0.0, -5.0, 1.0, 0.0],
    [0.0, PYRAMID_HEIGHT, 0.0, 0.5, 1.0], [ 5.0, 0.0, -5.0, 0.0, 0.0], [-5.0, 0.0, -5.0, 1.0, 0.0],
    [0.0, PYRAMID_HEIGHT, 0.0, 0.5, 1.0], [-5.0, 0.0, -5.0, 0.0, 0.0], [-5.0, 0.0,  5.0, 1.0, 0.0],
];

#[derive(Clone, clap::Args)]
struct Options {
    /// The ground's texture: PNG, JPEG, TGA, BMP or DDS
    #[arg(long, value_name = "FILE")]
    ground_texture: Option<PathBuf>,
    /// The pyramids' texture
    #[arg(long, value_name = "FILE")]
    pyramid_texture: Option<PathBuf>,
    /// The tori's texture
    #[arg(long, value_name = "FILE")]
    torus_texture: Option<PathBuf>,
    /// Segments round the ring, and round the tube
    #[arg(long, value_name = "MAIN,TUBE", default_value = "20,20", value_parser = value::numbers::<u32, 2>(3..=8192))]
    segments: [u32; 2],
    /// The radius of the ring, and of the tube
    #[arg(long, value_name = "MAIN,TUBE", default_value = "3,1.5", value_parser = value::numbers::<f32, 2>(0.001..=1e3))]
    radii: [f32; 2],
    /// No texture, and so no repeated seam vertices
    #[arg(long)]
    weld: bool,
}

struct TorusScene {
    ground: Mesh,
    pyramid: Mesh,
    torus: InspectedMesh,
    textures: [Texture; 3],
    scenery_shader: (Program, Uniform<Mat4>),
    torus_shader: (Program, Uniform<Mat4>),
    torus_height: f32,
}

impl Example for TorusScene {
    type Options = Options;

    const SETUP: Setup = Setup::new("torus", "Tori as triangle strips with primitive restart", [1280, 720]);

    const EXERCISES: &[Exercise<Options>] = &[
        Exercise::new("main segments", |options, step| step.adjust(&mut options.segments[0], 1, 3..=8192)),
        Exercise::new("tube segments", |options, step| step.adjust(&mut options.segments[1], 1, 3..=8192)),
        Exercise::new("main radius", |options, step| step.adjust(&mut options.radii[0], 0.25, 0.25..=1e3)),
        Exercise::new("tube radius", |options, step| step.adjust(&mut options.radii[1], 0.25, 0.25..=1e3)),
        Exercise::new("weld the seam", |options, step| step.toggle(&mut options.weld)),
    ];

    fn new(gl: &Context, options: &Options) -> Result<Self> {
        // 1. The torus's attributes lie one block after another in one buffer.
        let Options { segments, radii, weld, .. } = *options;
        let torus = if weld { Torus::welded(segments, radii)? } else { Torus::new(segments, radii)? };
        let (positions, texcoords) = (torus.positions(), if weld { Vec::new() } else { torus.texcoords() });
        let floats: Vec<f32> = [cast_slice(&positions), cast_slice(&texcoords)].concat();
        let (split, end) = (3 * positions.len(), floats.len());
        let (mut vao, vbo) = (Vao::new(gl)?, Vbo::new(gl, &floats)?);
        vao.set_attribute(POSITION, &vbo, Layout::Block { floats: 3, range: 0..split })?;
        if !weld {
            vao.set_attribute(TEXCOORD, &vbo, Layout::Block { floats: 2, range: split..end })?;
        }

        // 2. 20 strips of 42 indices, and 19 restarts between them (see `Grid::strips`).
        let mesh = InspectedMesh::grid(vao, torus.grid(), Encoding::Restart, IndexType::U32)?;

        // 3. Textures, shaders and GL state.
        let texture = |default: Source, file: &Option<PathBuf>| {
            app::load_texture(gl, default.replaced_by(file.as_deref()), Filter::Trilinear, Mipmaps::ByDriver)
        };
        let shader = |fragment| -> Result<_> {
            let program = Program::new(gl, include_glsl!("../shaders/textured.vert"), fragment)?;
            Ok(program.uniform("model_view_projection").map(|uniform| (program, uniform))?)
        };
        let textured = include_glsl!("../shaders/torus.frag");
        let untextured = include_glsl!("../shaders/torus_welded.frag");
        gl.set_depth_test(true);

        Ok(Self {
            ground: unindexed(gl, &GROUND, Primitive::TriangleStrip)?,
            pyramid: unindexed(gl, &PYRAMID, Primitive::Triangles)?,
            torus: mesh,
            textures: [
                texture(ICE, &options.ground_texture)?,
                texture(DIAMOND, &options.pyramid_texture)?,
                texture(METAL, &options.torus_texture)?,
            ],
            scenery_shader: shader(textured)?,
            torus_shader: shader(if weld { untextured } else { textured })?,
            torus_height: PYRAMID_HEIGHT + radii[0] + radii[1],
        })
    }

    fn camera(&self) -> Camera {
        let controls = Controls::Fly(Motion { speed: 15.0, sensitivity: 0.15, pitch_limit: 85.0 });
        let pose = Pose::new(0.0, 10.0, -60.0, 180.0, 0.0);
        Camera { pose, field_of_view: 57.0, near: 0.5, far: 1500.0, controls }
    }

    fn draw(&mut self, gl: &Context, frame: &Frame) -> Result<()> {
        gl.clear([0.18, 0.0, 0.356]);
        let [ice, diamond, metal] = &self.textures;
        let places = [-30.0, 30.0].map(|x| [-50.0, -25.0, 0.0, 25.0, 50.0].map(|z| (x, z)));
        let at = |(x, z), y| frame.view_projection() * Mat4::from_translation(vec3(x, y, z));

        // 4. The ground and the pyramids: glDrawArrays.
        let (program, model_view_projection) = &self.scenery_shader;
        ice.bind(TextureUnit(0));
        model_view_projection.set(frame.view_projection());
        self.ground.draw(program)?;
        diamond.bind(TextureUnit(0));
        for &place in places.as_flattened() {
            model_view_projection.set(at(place, 0.0));
            self.pyramid.draw(program)?;
        }

        // 5. The tori: glPrimitiveRestartIndex(441), then
        //    glDrawElements(GL_TRIANGLE_STRIP, 859, GL_UNSIGNED_INT, 0).
        let (program, model_view_projection) = &self.torus_shader;
        metal.bind(TextureUnit(0));
        for &place in places.as_flattened() {
            let transform = at(place, self.torus_height) * frame.spin(DEGREES_A_SECOND);
            model_view_projection.set(transform);
            self.torus.draw(program, transform)?;
        }
        Ok(())
    }

    fn mesh(&mut self) -> &mut InspectedMesh {
        &mut self.torus
    }
}

fn unindexed(gl: &Context, vertices: &[[f32; 5]], primitive: Primitive) -> Result<Mesh> {
    let (mut vao, vbo) = (Vao::new(gl)?, Vbo::new(gl, vertices)?);
    vao.set_attribute(POSITION, &vbo, Layout::Interleaved { floats: 3, offset: 0 })?;
    vao.set_attribute(TEXCOORD, &vbo, Layout::Interleaved { floats: 2, offset: size_of::<[f32; 3]>() })?;
    Ok(Mesh::new(vao, primitive))
}

fn main() -> ExitCode {
    app::run::<TorusScene>()
}
