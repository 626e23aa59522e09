//! An OBJ model, indexed. The file numbers positions, texture coordinates and normals separately,
//! but OpenGL has one index. So each corner is spelled out, and equal corners are merged.
//!
//! After opengl-tutorial.org's tutorial 9, "VBO Indexing".

use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Instant;

use indexed_gl::app::{
    self, Camera, Controls, Example, Exercise, Frame, Mipmaps, Motion, Pose, Result, Setup,
};
use indexed_gl::formats::{Source, read_obj};
use indexed_gl::geometry::{Indexed, Model, faces_eye, index_vertices, index_vertices_linear};
use indexed_gl::gl::{
    Context, Cull, Filter, IndexType, Primitive, Program, Texture, TextureUnit, Uniform, Vao,
};
use indexed_gl::glam::{Mat4, Vec3, vec3};
use indexed_gl::include_glsl;
use indexed_gl::inspect::InspectedMesh;
use indexed_gl::mesh::{Mesh, NORMAL, POSITION, TEXCOORD};

const ROCKET: Source = Source::Memory("rocket.obj", include_bytes!("../assets/rocket.obj"));
const PAINT: Source = Source::Memory("rocket.dds", include_bytes!("../assets/rocket.dds"));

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

#[derive(Clone, clap::Args)]
struct Options {
    /// A Wavefront OBJ file
    #[arg(long, value_name = "FILE")]
    model: Option<PathBuf>,
    /// Its texture: DDS, PNG, JPEG, TGA or BMP
    #[arg(long, value_name = "FILE")]
    texture: Option<PathBuf>,
    /// How equal corners are found; giving it prints the time taken [default: hash]
    #[arg(long)]
    indexer: Option<Indexer>,
    /// The file's normals, one for each position, or one for each triangle
    #[arg(long, default_value = "file")]
    shading: Shading,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Indexer {
    Hash,
    Linear,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Shading {
    File,
    Smooth,
    Flat,
}

struct VboIndexing {
    mesh: InspectedMesh,
    texture: Texture,
    program: Program,
    view: Uniform<Mat4>,
    view_projection: Uniform<Mat4>,
    light: Uniform<Vec3>,
}

impl Example for VboIndexing {
    type Options = Options;

    const SETUP: Setup =
        Setup::new("vbo_indexing", "An OBJ model, with equal corners merged into one vertex", [1024, 768])
            .with_samples(4)
            .printing_frame_time();

    const EXERCISES: &[Exercise<Options>] = &[
        Exercise::new("normals from", |options, step| step.cycle(&mut options.shading)),
        Exercise::new("indexer", |options, step| step.cycle(options.indexer.get_or_insert(Indexer::Hash))),
    ];

    fn new(gl: &Context, options: &Options) -> Result<Self> {
        // 1. The files. A DDS goes to the driver still compressed.
        let paint = PAINT.replaced_by(options.texture.as_deref());
        let texture = app::load_texture(gl, paint, Filter::NearestMipmapLinear, Mipmaps::ByDriver)?;
        let model = load_model(options)?;

        // 2. Corners that are equal in every attribute become one vertex.
        let start = Instant::now();
        let Indexed { vertices, indices } = match options.indexer {
            Some(Indexer::Hash) | None => index_vertices(model.corners()),
            Some(Indexer::Linear) => index_vertices_linear(model.corners())?,
        };
        if options.indexer.is_some() {
            let (corners, merged, time) = (indices.len(), vertices.len(), start.elapsed());
            app::note(format_args!("indexed {corners} corners as {merged} vertices in {time:.2?}"));
        }
        drop(model);
        let positions: Vec<_> = vertices.iter().map(|vertex| vertex.position).collect();
        let shows =
            |triangle: &[u32; 3]| faces_eye(triangle.map(|n| positions[n as usize]), CAMERA.pose.position);
        if !indices.as_chunks().0.iter().any(shows) {
            app::note("no face of this model points at the start pose: fly round it, or try --cull none");
        }

        // 3. A buffer for each attribute. The indices are u16 for as long as that is enough.
        let mut vao = Vao::new(gl)?;
        vao.upload_attribute(POSITION, &positions)?;
        vao.upload_attribute(TEXCOORD, &Vec::from_iter(vertices.iter().map(|vertex| vertex.texcoord)))?;
        vao.upload_attribute(NORMAL, &Vec::from_iter(vertices.iter().map(|vertex| vertex.normal)))?;
        let index_type = IndexType::for_vertices(vertices.len());
        let mesh = Mesh::indexed(vao, Primitive::Triangles, &indices, index_type, None)?;

        // 4. Shaders and GL state.
        let program = Program::new(
            gl,
            include_glsl!("../shaders/vbo_indexing.vert"),
            include_glsl!("../shaders/vbo_indexing.frag"),
        )?;
        gl.set_depth_test(true);
        gl.set_culling(Cull::Back);

        Ok(Self {
            mesh: InspectedMesh::new(mesh),
            texture,
            view: program.uniform("view")?,
            view_projection: program.uniform("view_projection")?,
            light: program.uniform("light")?,
            program,
        })
    }

    fn camera(&self) -> Camera {
        CAMERA
    }

    fn draw(&mut self, gl: &Context, frame: &Frame) -> Result<()> {
        gl.clear([0.0, 0.0, 0.4]);
        self.texture.bind(TextureUnit(0));
        self.view.set(frame.view);
        self.view_projection.set(frame.view_projection());
        self.light.set(frame.view.transform_point3(LIGHT));

        // 5. glDrawElements(GL_TRIANGLES, corners, GL_UNSIGNED_SHORT, 0)
        Ok(self.mesh.draw(&self.program, frame.view_projection())?)
    }

    fn mesh(&mut self) -> &mut InspectedMesh {
        &mut self.mesh
    }
}

fn load_model(options: &Options) -> Result<Model> {
    let source = ROCKET.replaced_by(options.model.as_deref());
    let loaded = read_obj(source)?;
    loaded.notes.iter().for_each(app::note);
    let mut model = loaded.value;
    if let Some(scale) = model.fit(CAMERA.projection(4.0 / 3.0) * CAMERA.pose.view(), 1.8) {
        app::note(format_args!("{source}: centred and scaled by {scale:?} to fit the view"));
    }
    match options.shading {
        Shading::File => {}
        Shading::Smooth => model.smooth_normals(),
        Shading::Flat => model.flat_normals(),
    }
    Ok(model)
}

fn main() -> ExitCode {
    app::run::<VboIndexing>()
}
