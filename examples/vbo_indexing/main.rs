//! An OBJ model, indexed. The file numbers positions, texture coordinates and normals separately,
//! but OpenGL has one index. So each corner is expanded to a whole vertex,
//! and equal corners are merged.
//!
//! After opengl-tutorial.org's tutorial 9, "VBO Indexing".

mod options;
mod paint;
mod viewing;

use std::collections::BTreeMap;
use std::process::ExitCode;

use indexed_gl::app::{self, Camera, Example, Exercise, Frame, Result, Setup};
use indexed_gl::geometry::{Indexed, Model, ModelVertex};
use indexed_gl::gl::{Context, Cull, Ebo, Program, Uniform, Vao, Vbo};
use indexed_gl::glam::{Mat4, Vec3};
use indexed_gl::include_glsl;
use indexed_gl::inspect::InspectedMesh;
use indexed_gl::mesh::{NORMAL, POSITION, TEXCOORD};
use options::{LoadedModel, Options};
use paint::Paint;
use viewing::Viewing;

/// 1. A corner reuses a vertex only if all their bytes are equal. This is `--indexer map`; the
///    default, `geometry::index_vertices`, gives the same result sooner.
fn index_with_map(model: &Model) -> Indexed<ModelVertex> {
    let mut vertices = Vec::new();
    let mut indices = Vec::new();
    let mut numbers = BTreeMap::<[u8; 32], u32>::new();
    for corner in model.corners() {
        let new_number = vertices.len() as u32;
        let number = *numbers.entry(bytemuck::cast(corner)).or_insert(new_number);
        if number == new_number {
            vertices.push(corner);
        }
        indices.push(number);
    }
    Indexed { vertices, indices }
}

/// 2. A buffer for each attribute, and one for the indices, which are `u16` while that is enough.
fn upload(gl: &Context, vertices: Vec<ModelVertex>, indices: Vec<u32>) -> Result<Vao> {
    let mut positions = Vec::new();
    let mut texcoords = Vec::new();
    let mut normals = Vec::new();
    for vertex in vertices {
        positions.push(vertex.position);
        texcoords.push(vertex.texcoord);
        normals.push(vertex.normal);
    }
    let mut vao = Vao::new(gl)?;
    vao.set_array(POSITION, Vbo::new(gl, &positions)?.whole())?;
    vao.set_array(TEXCOORD, Vbo::new(gl, &texcoords)?.whole())?;
    vao.set_array(NORMAL, Vbo::new(gl, &normals)?.whole())?;

    if indices.iter().all(|&index| index <= u32::from(u16::MAX)) {
        let short: Vec<u16> = indices.iter().map(|&index| index as u16).collect();
        Ebo::<u16>::new_in(&mut vao, &short)?;
    } else {
        Ebo::<u32>::new_in(&mut vao, &indices)?;
    }
    Ok(vao)
}

struct VboIndexing {
    mesh: InspectedMesh,
    paint: Paint,
    viewing: Viewing,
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
    const EXERCISES: &[Exercise<Options>] = options::EXERCISES;

    fn new(gl: &Context, options: &Options) -> Result<Self> {
        let LoadedModel { indexed, viewing, mut paint } = options.load(gl, index_with_map)?;
        let vao = upload(gl, indexed.vertices, indexed.indices)?;

        // 3. Shaders and GL state.
        let program = Program::new(
            gl,
            include_glsl!("../../shaders/vbo_indexing.vert"),
            include_glsl!("../../shaders/vbo_indexing.frag"),
        )?;
        gl.set_depth_test(true);
        gl.set_culling(Cull::Back);

        // The tutorial's set-up ends here. What a model with materials or vertex colours needs is added in paint.rs.
        let (mesh, program) = paint.add_extras(gl, vao, program)?;

        Ok(Self {
            mesh,
            paint,
            viewing,
            view: program.uniform("view")?,
            view_projection: program.uniform("view_projection")?,
            light: program.uniform("light")?,
            program,
        })
    }

    fn draw(&mut self, gl: &Context, frame: &Frame) -> Result<()> {
        gl.clear([0.0, 0.0, 0.4]);
        self.view.set(frame.view);
        self.view_projection.set(frame.view_projection());
        self.light.set(frame.view.transform_point3(self.viewing.light));

        // 4. A texture, then glDrawElements(GL_TRIANGLES, corners, GL_UNSIGNED_SHORT, 0). A model with
        //    several materials has that for each, over its own range of the indices.
        Ok(self.mesh.draw_parts(&self.program, frame.view_projection(), &mut |part| self.paint.bind(part))?)
    }

    fn camera(&self) -> Camera {
        self.viewing.camera
    }

    fn mesh(&mut self) -> &mut InspectedMesh {
        &mut self.mesh
    }
}

fn main() -> ExitCode {
    app::run::<VboIndexing>()
}
