//! A learner's own example. Its flags choose the manual's recipes, and the ways in which it used to go wrong.

use std::path::Path;

use indexed_gl::app::{
    self, Camera, Controls, Example, Exercise, Frame, Input, Mipmaps, Pose, Result, Setup,
};
use indexed_gl::formats::{Source, read_obj};
use indexed_gl::geometry::index_vertices;
use indexed_gl::gl::{
    Context, Ebo, Filter, Framebuffer, Glsl, Primitive, Program, Texture, TextureUnit, Vao, Vbo,
};
use indexed_gl::glam::{Mat4, Vec2, Vec3, vec3};
use indexed_gl::include_glsl;
use indexed_gl::mesh::{Mesh, POSITION, TEXCOORD};

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Habit {
    None,
    RemakesFirst,
    RemakesLast,
    SpoilsAnIndex,
    DrawsElsewhere,
    BindsElsewhereLast,
    Loads,
}

#[derive(Clone, clap::Args)]
pub struct Options {
    #[arg(long, default_value = "3")]
    cells: u32,
    #[arg(long, default_value = "none")]
    habit: Habit,
}

pub struct Scene {
    habit: Habit,
    cells: u32,
    mesh: Mesh,
    ebo: Ebo<u32>,
    program: Program,
    elsewhere: Framebuffer,
    /// It is never bound.
    _orange: Texture,
}

/// A row of squares.
fn row_of(gl: &Context, cells: u32) -> Result<(Mesh, Ebo<u32>)> {
    let corners = (0..2 * cells + 2).map(|n| vec3((n / 2) as f32 * 0.3 - 0.9, -((n % 2) as f32) * 0.5, 0.0));
    let positions: Vec<Vec3> = corners.collect();
    let mut vao = Vao::new(gl)?;
    vao.set_array(POSITION, Vbo::new(gl, &positions)?.whole())?;
    vao.set_array(TEXCOORD, Vbo::new(gl, &vec![Vec2::ZERO; positions.len()])?.whole())?;
    let ebo = Ebo::new_in(&mut vao, &Vec::from_iter(0..2 * cells + 2))?;
    Ok((Mesh::new(vao, Primitive::TriangleStrip), ebo))
}

fn from_disk(gl: &Context) -> Result<Mesh> {
    let image = Source::File(Path::new("red.png"));
    app::load_texture(gl, image, Filter::Trilinear, Mipmaps::ByDriver)?.bind(TextureUnit(0));

    let model = read_obj(Source::File(Path::new("model.obj")))?.value;
    let indexed = index_vertices(model.corners());
    let vbo = Vbo::new(gl, &indexed.vertices)?;
    let mut vao = Vao::new(gl)?;
    vao.set_array(POSITION, vbo.field(|vertex| &vertex.position))?;
    vao.set_array(TEXCOORD, vbo.field(|vertex| &vertex.texcoord))?;
    Ebo::new_in(&mut vao, &indexed.indices)?;
    Ok(Mesh::new(vao, Primitive::Triangles))
}

impl Scene {
    fn remake(&mut self, gl: &Context) -> Result<()> {
        let (mesh, ebo) = row_of(gl, self.cells)?;
        self.mesh = mesh;
        self.ebo = ebo;
        Ok(())
    }
}

impl Example for Scene {
    type Options = Options;
    const SETUP: Setup = Setup::new("own_example", "", [400, 300]).interactive(KEYS);
    const EXERCISES: &[Exercise<Options>] = &[Exercise::new("nothing", |_, _| String::new())];

    fn new(gl: &Context, options: &Options) -> Result<Self> {
        let orange = Texture::new(gl, 1, 1, &[255, 128, 0, 255], Filter::Linear)?;
        let (mut mesh, ebo) = row_of(gl, options.cells)?;
        if options.habit == Habit::Loads {
            mesh = from_disk(gl)?;
        }
        let program = Program::new(
            gl,
            include_glsl!("../../../shaders/textured.vert"),
            include_glsl!("../../../shaders/torus.frag"),
        )?;
        program.uniform("model_view_projection")?.set(Mat4::IDENTITY);
        Ok(Self {
            habit: options.habit,
            cells: options.cells,
            mesh,
            ebo,
            program,
            elsewhere: Framebuffer::new(gl, 8, 8, 1)?,
            _orange: orange,
        })
    }

    fn draw(&mut self, gl: &Context, _: &Frame) -> Result<()> {
        match self.habit {
            Habit::RemakesFirst => self.remake(gl)?,
            Habit::DrawsElsewhere => self.elsewhere.bind(),
            _ => {}
        }
        gl.clear([0.0, 0.0, 0.5]);
        self.mesh.draw(&self.program)?;
        match self.habit {
            Habit::RemakesLast => self.remake(gl)?,
            Habit::SpoilsAnIndex => self.ebo.update(2, &[99])?,
            Habit::BindsElsewhereLast => self.elsewhere.bind(),
            _ => {}
        }
        Ok(())
    }

    fn input(&mut self, gl: &Context, input: Input) -> Result<bool> {
        match input {
            Input::Key("K", _) => {
                self.cells += 1;
                self.remake(gl)?;
                Ok(true)
            }
            Input::Key("Q", _) => {
                let typos = Glsl { file: "typos.vert", text: "#version 330 core\nvoid main() { a = 1; }" };
                Program::new(gl, typos, typos)?;
                Ok(true)
            }
            _ => Ok(false),
        }
    }

    fn camera(&self) -> Camera {
        let pose = Pose::new(0.0, 0.0, 0.0, 0.0, 0.0);
        Camera { pose, field_of_view: 90.0, near: 1.0, far: 100.0, controls: Controls::Turn }
    }
}

const KEYS: &[(&str, &str)] = &[("K", "add a cell"), ("Q", "load the shader again")];

/// The test program starts itself with only this test, in order to be an example with the flags of a variable.
#[test]
fn the_scene_runs() {
    let flags = std::env::var("SCENE_FLAGS").unwrap_or("--stats".to_owned());
    assert!(app::run_with::<Scene>(flags.split_whitespace()) == std::process::ExitCode::SUCCESS);
}

pub fn itself(flags: &str) -> std::process::Command {
    let mut itself = std::process::Command::new(std::env::current_exe().unwrap());
    itself.arg("the_scene_runs").env("SCENE_FLAGS", flags).current_dir(crate::common::probe_folder());
    itself
}

pub fn frame(flags: &str) -> indexed_gl::formats::Picture {
    let folder = tempfile::tempdir().unwrap();
    crate::common::succeed(itself(&format!("{flags} --screenshot frame.png")).current_dir(&folder));
    crate::common::read_picture(&folder.path().join("frame.png"))
}
