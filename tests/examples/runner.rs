//! The runner round an example of someone else's: it follows that example's indices, and leaves its
//! GL state and its flags alone.

use std::cell::RefCell;
use std::process::ExitCode;

use indexed_gl::app::{self, Camera, Controls, Example, Frame, Pose, Result, Setup};
use indexed_gl::formats::Picture;
use indexed_gl::geometry::{Diagonal, Grid};
use indexed_gl::gl::{
    Context, Cull, Ebo, Filter, Primitive, Program, Texture, TextureUnit, Uniform, Vao, Vbo,
};
use indexed_gl::glam::{Mat4, vec3};
use indexed_gl::glow::{self, HasContext};
use indexed_gl::include_glsl;
use indexed_gl::mesh::Mesh;

use crate::common::{percent_different, pixels, read_picture};

const COLUMNS: u32 = 9;
const STATE: [u32; 11] = [
    glow::BLEND,
    glow::BLEND_SRC_RGB,
    glow::BLEND_DST_ALPHA,
    glow::DEPTH_TEST,
    glow::DEPTH_FUNC,
    glow::DEPTH_WRITEMASK,
    glow::CULL_FACE,
    glow::CULL_FACE_MODE,
    glow::POLYGON_OFFSET_FILL,
    glow::ACTIVE_TEXTURE,
    glow::TEXTURE_BINDING_2D,
];

thread_local!(static STATES: RefCell<Vec<[i32; 11]>> = const { RefCell::new(Vec::new()) });

#[derive(Clone, clap::Args)]
struct Options {
    #[arg(long, default_value = "whole")]
    change: String,
}

struct Scene(Mesh, Program, Uniform<Mat4>, #[allow(dead_code, reason = "it stays bound")] Texture);

/// A learner's index loop, changed in the way that is named.
fn indices(rows: std::ops::Range<u32>, change: &str) -> Vec<u32> {
    let cells = rows.flat_map(|row| (0..COLUMNS - 1).map(move |column| row * COLUMNS + column));
    let triangles = cells.flat_map(|a| {
        let [b, c, d] = [a + COLUMNS, a + 1, a + COLUMNS + 1];
        match change {
            "every-other-cell" if a % 2 == 1 => vec![],
            "one-flipped" => vec![a, b, c, b, c, d],
            "other-diagonal" if a % 2 == 1 => vec![a, b, d],
            _ => vec![a, b, c, c, b, d],
        }
    });
    triangles.collect()
}

impl Example for Scene {
    type Options = Options;
    const SETUP: Setup = Setup::new("scene", "", [200, 200]);

    fn new(gl: &Context, options: &Options) -> Result<Self> {
        let (grid, mut vao) = (Grid::new(COLUMNS, COLUMNS, Diagonal::Rising)?, Vao::new(gl)?);
        vao.set_array(
            0,
            Vbo::new(gl, &grid.vertices(|x, y| vec3(x as f32 - 4.0, 4.0 - y as f32, -4.0)))?.whole(),
        )?;
        vao.set_indices(&Ebo::new(gl, &indices(0..COLUMNS - 1, &options.change))?)?;
        let mesh = Mesh::new(vao, Primitive::Triangles);
        let program = Program::new(
            gl,
            include_glsl!("../../shaders/textured.vert"),
            include_glsl!("../../shaders/torus.frag"),
        )?;
        let (transform, white) =
            (program.uniform("model_view_projection")?, Texture::new(gl, 1, 1, &[255; 4], Filter::Linear)?);
        white.bind(TextureUnit(0));
        gl.set_culling(Cull::Back);
        gl.set_blending(true);
        // SAFETY: the context is current, and the values are valid.
        unsafe {
            gl.glow().blend_func(glow::ONE, glow::ZERO);
            gl.glow().depth_func(glow::GEQUAL);
        }
        Ok(Self(mesh, program, transform, white))
    }

    fn camera(&self) -> Camera {
        let pose = Pose::new(0.0, 0.0, 0.0, 0.0, 0.0);
        Camera { pose, field_of_view: 90.0, near: 1.0, far: 100.0, controls: Controls::Turn }
    }

    fn draw(&mut self, gl: &Context, frame: &Frame) -> Result<()> {
        // SAFETY: the context is current, and this only reads state.
        let state = STATE.map(|name| unsafe { gl.glow().get_parameter_i32(name) });
        STATES.with_borrow_mut(|states| states.push(state));
        gl.clear([0.0; 3]);
        self.2.set(frame.view_projection());
        Ok(self.0.draw(&self.1)?)
    }

    fn grid(&self) -> Option<Grid> {
        Grid::new(COLUMNS, COLUMNS, Diagonal::Rising).ok()
    }
}

fn frame(flags: &str) -> Picture {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("frame.png");
    let flags = flags.split_whitespace().chain(["--screenshot", path.to_str().unwrap()]);
    assert!(app::run_with::<Scene>(flags) == ExitCode::SUCCESS);
    read_picture(&path)
}

#[test]
fn every_encoding_follows_a_changed_loop() {
    for (change, percent_white) in
        [("whole", 100), ("every-other-cell", 50), ("one-flipped", 50), ("other-diagonal", 75)]
    {
        let own = frame(&format!("--change {change}"));
        let white = pixels(&own).filter(|pixel| pixel[0] == 255).count() / 400;
        assert!(white.abs_diff(percent_white) <= 2, "{change}: {white}%");
        for encoding in ["arrays", "list", "strips", "degenerate", "restart", "tiles", "array-strips"] {
            let flags = format!("--change {change} --encoding {encoding}");
            assert_eq!(percent_different(&frame(&flags), &own), 0.0, "{flags}");
        }
    }
}

#[test]
fn overlays_leave_the_examples_state_as_it_was() {
    frame("--panel --labels --wireframe --normals --faces --keys --count 9 --pick 1 --bench 2");
    let states = STATES.take();
    assert!(states.len() > 4 && states.iter().all(|state| *state == states[0]), "{states:?}");
}

/// A triangle whose shader reads a normal that it was not given, and whose indices change after a frame.
struct Forgetful(Mesh, Program, Ebo<u8>);

impl Example for Forgetful {
    type Options = app::NoOptions;
    const SETUP: Setup = Setup::new("forgetful", "", [400, 300]);

    fn new(gl: &Context, _: &app::NoOptions) -> Result<Self> {
        let mut vao = Vao::new(gl)?;
        vao.set_array(0, Vbo::new(gl, &[[0.0, 0.0], [1.0, 0.0], [0.0, 1.0]])?.whole())?;
        vao.set_array(1, Vbo::new(gl, &[[0_u16; 2]])?.whole().normalized().with_divisor(1))?;
        let ebo = Ebo::new_in(&mut vao, &[0, 0, 0])?;
        let program = Program::new(
            gl,
            include_glsl!("../../shaders/lit.vert"),
            include_glsl!("../../shaders/torus_lit.frag"),
        )?;
        Ok(Self(Mesh::new(vao, Primitive::Triangles), program, ebo))
    }

    fn camera(&self) -> Camera {
        let pose = Pose::new(0.0, 0.0, 0.0, 0.0, 0.0);
        Camera { pose, field_of_view: 90.0, near: 1.0, far: 100.0, controls: Controls::Turn }
    }

    fn draw(&mut self, _: &Context, _: &Frame) -> Result<()> {
        self.0.draw(&self.1)?;
        self.2.update(0, &[2, 0, 1])?;
        Ok(())
    }
}

/// The test runs itself again as a process, in order to read what the runner prints.
#[test]
fn the_runner_names_a_forgotten_attribute_once_and_follows_updated_indices() {
    if std::env::var_os("BE_FORGETFUL").is_some() {
        let flags = ["--buffers", "--bench", "3", "--json"];
        assert!(app::run_with::<Forgetful>(flags) == ExitCode::SUCCESS);
        return;
    }
    let mut itself = std::process::Command::new(std::env::current_exe().unwrap());
    let outcome = crate::common::succeed(itself.arg("forgotten_attribute").env("BE_FORGETFUL", "1"));
    assert_eq!(
        outcome.stderr.matches("the shader input `normal` at location 2 has no array").count(),
        1,
        "{outcome:?}"
    );
    crate::common::assert_mentions(&outcome.stdout, &["triangle is 2 (1st), 0 (2nd), 1 (3rd)"]);
}

#[derive(Clone, clap::Args)]
struct Call {
    #[arg(long, default_value = "0")]
    from: usize,
    #[arg(long, default_value = "9")]
    to: usize,
    #[arg(long)]
    as_lines: bool,
}

/// Two squares as strips, whose draw call a learner has edited.
struct Edited(Vao, Program, Call);

impl Example for Edited {
    type Options = Call;
    const SETUP: Setup = Setup::new("edited", "", [400, 300]);

    fn new(gl: &Context, call: &Call) -> Result<Self> {
        let positions = [-0.9, -0.1, 0.1, 0.9].map(|x: f32| [vec3(x, 0.9, 0.0), vec3(x, 0.1, 0.0)]);
        let mut vao = Vao::new(gl)?;
        vao.set_array(0, Vbo::new(gl, positions.as_flattened())?.whole())?;
        Ebo::<u16>::with_restart_in(&mut vao, &[0, 1, 2, 3, 8, 4, 5, 6, 7], 8)?;
        let program = Program::new(
            gl,
            include_glsl!("../../shaders/restart_grid.vert"),
            include_glsl!("../../shaders/restart_grid.frag"),
        )?;
        program.uniform("model_view_projection")?.set(Mat4::IDENTITY);
        Ok(Self(vao, program, call.clone()))
    }

    fn camera(&self) -> Camera {
        let pose = Pose::new(0.0, 0.0, 0.0, 0.0, 0.0);
        Camera { pose, field_of_view: 90.0, near: 1.0, far: 100.0, controls: Controls::Turn }
    }

    fn draw(&mut self, gl: &Context, _: &Frame) -> Result<()> {
        gl.clear([1.0; 3]);
        let primitive = if self.2.as_lines { Primitive::Lines } else { Primitive::TriangleStrip };
        Ok(self.0.draw_elements(&self.1, primitive, self.2.from..self.2.to)?)
    }
}

#[test]
fn an_edit_to_the_draw_call_shows_everywhere_and_the_flags_override_it() {
    if let Ok(flags) = std::env::var("EDITED") {
        app::run_with::<Edited>(flags.split_whitespace());
        return;
    }
    let printed = |flags: &str| {
        let mut itself = std::process::Command::new(std::env::current_exe().unwrap());
        let outcome = crate::common::succeed(itself.arg("edit_to_the_draw").env("EDITED", flags));
        outcome.stdout + &outcome.stderr
    };
    let second_square = "glDrawElements(GL_TRIANGLE_STRIP, 4, GL_UNSIGNED_SHORT, 10)";
    for (flags, words) in [
        ("--from 5 --trace", &[second_square][..]),
        ("--from 5 --panel --size 1000x600 --stats --json", &[second_square, r#""triangles":2,"#]),
        ("--from 5 --encoding list --trace", &["glDrawElements(GL_TRIANGLES, 6, GL_UNSIGNED_SHORT, 12)"]),
        ("--as-lines --trace", &["glDrawElements(GL_LINES, 9,"]),
        ("--as-lines --primitive points --trace", &["glDrawElements(GL_POINTS, 9,"]),
        ("--from 5 --count 3 --trace", &["glDrawElements(GL_TRIANGLE_STRIP, 3, GL_UNSIGNED_SHORT, 0)"]),
        ("--to 10 --stats", &["error: ", "0..10"]),
    ] {
        crate::common::assert_mentions(&printed(flags), words);
    }

    let drawn_area = |flags: &str| {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("frame.png");
        let flags = flags.split_whitespace().chain(["--screenshot", path.to_str().unwrap()]);
        assert!(app::run_with::<Edited>(flags) == ExitCode::SUCCESS);
        pixels(&read_picture(&path)).filter(|pixel| pixel[0] == 0).count()
    };
    assert_eq!([drawn_area(""), drawn_area("--to 4")], [2 * 160 * 120, 160 * 120]);
    // A strip from element 1 has other triangles than the whole buffer has, and a shuffled list has no such range.
    for range in ["--to 4", "--from 1 --to 8", "--from 6"] {
        for flags in ["--encoding list", "--encoding arrays", "--encoding degenerate", "--order random"] {
            let culled = format!("{range} --cull back");
            assert_eq!(drawn_area(&format!("{culled} {flags}")), drawn_area(&culled), "{range} {flags}");
            assert_eq!(drawn_area(&format!("{range} {flags}")), drawn_area(range), "{range} {flags}");
        }
    }
}
