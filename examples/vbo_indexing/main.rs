//! An OBJ model, indexed. The file numbers positions, texture coordinates and normals separately, but
//! OpenGL has one index. So each corner is expanded to a whole vertex, and equal corners are merged.
//! That is done in `indexer.rs`, so read that file first.
//!
//! After opengl-tutorial.org's tutorial 9, "VBO Indexing".

mod indexer;
mod options;
mod other_indexers;
mod paint;
mod part;
mod viewing;

use std::process::ExitCode;
use std::rc::Rc;

use indexed_gl::app::{self, Camera, Example, Exercise, Frame, Result, Setup};
use indexed_gl::gl::{Context, Cull, Ebo, Primitive, Program, Texture, TextureUnit, Uniform, Vao, Vbo};
use indexed_gl::glam::{Mat4, Vec3};
use indexed_gl::include_glsl;
use indexed_gl::mesh::{NORMAL, POSITION, TEXCOORD};
use indexer::{IndexedVbo, index_vbo};
use options::{LoadedModel, Options};
use other_indexers::packed_corners;
use paint::Paint;
use viewing::Viewing;

/// 2. A buffer for each attribute, and one for the indices, which are `u16` while that is enough.
fn upload(gl: &Context, indexed: IndexedVbo) -> Result<Vao> {
    let IndexedVbo { indices, positions, texcoords, normals } = indexed;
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
    vao: Vao,
    index_count: usize,
    texture: Rc<Texture>,
    /// Only a model with materials or vertex colours has this.
    materials: Option<Paint>,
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
        // The tutorial's `loadDDS` and `loadOBJ`.
        let LoadedModel { model, viewing, mut paint } = options.load(gl)?;
        let texture = paint.first_texture();

        // Its `indexVBO`. Only `--indexer`, or a large model, takes another way to the same indices.
        let indexed = match options.other_indexer(&model) {
            None => index_vbo(&packed_corners(&model)),
            Some(indexer) => other_indexers::run(indexer, &model, options.wants_time())?,
        };
        drop(model);
        let indexed = paint.split_by_color(indexed);
        let index_count = indexed.indices.len();
        let mut vao = upload(gl, indexed)?;

        // 3. Shaders and GL state.
        let program = Program::new(
            gl,
            include_glsl!("../../shaders/vbo_indexing.vert"),
            include_glsl!("../../shaders/vbo_indexing.frag"),
        )?;
        gl.set_depth_test(true);
        gl.set_culling(Cull::Back);

        // The tutorial's set-up ends here. Other models may have materials or vertex colours.
        let program = paint.add_extras(gl, &mut vao, program)?;

        Ok(Self {
            vao,
            index_count,
            texture,
            materials: if paint.is_one_texture() { None } else { Some(paint) },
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
        if let Some(materials) = &mut self.materials {
            return materials.draw(gl, &self.vao, &self.program, frame.view);
        }

        // 4. glDrawElements.
        self.texture.bind(TextureUnit(0));
        self.vao.draw_elements(&self.program, Primitive::Triangles, 0..self.index_count)?;
        Ok(())
    }

    fn camera(&self) -> Camera {
        self.viewing.camera
    }
}

fn main() -> ExitCode {
    app::run::<VboIndexing>()
}
