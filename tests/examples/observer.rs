//! The inspector finds the meshes and the matrix in a program that has no line of code for it.

use std::process::{Command, ExitCode};

use indexed_gl::app::{self, Camera, Controls, Example, Frame, Pose, Result, Setup};
use indexed_gl::gl::{Context, Ebo, Glsl, Primitive, Program, Vao, Vbo};
use indexed_gl::glam::{Mat4, Vec3, vec3};
use serde_json::{Value, json};

use crate::assert_figures;
use crate::common::{
    assert_mentions, assert_refused, command, percent_different, read_picture, run, stats, succeed, words,
};

#[derive(Clone, clap::Args)]
struct Options {
    #[arg(long, default_value = "plain")]
    style: String,
    /// The factors of `gl_Position`, with `*` between them. The last one moves the mesh.
    #[arg(long, default_value = "transform")]
    matrices: String,
}

/// Two squares side by side, which are drawn in one of many styles.
struct Squares(Options, Program, Vao, Ebo<u16>);

fn squares(gl: &Context, style: &str) -> Result<(Vao, Ebo<u16>)> {
    let corners = [-0.8, -0.2, 0.0, 0.4].map(|x: f32| [vec3(x, 0.5, 0.0), vec3(x, -0.5, 0.0)]);
    let mut vao = Vao::new(gl)?;
    vao.set_array(0, Vbo::new(gl, corners.as_flattened())?.whole())?;
    let ebo = match style {
        "base-vertex" => Ebo::new_in(&mut vao, &[0, 1, 2, 2, 1, 3, 7, 7, 7])?,
        "rows" => Ebo::new_in(&mut vao, &[0, 1, 2, 3, 4, 5, 6, 7])?,
        _ => Ebo::new_in(&mut vao, &[0, 1, 2, 2, 1, 3, 4, 5, 6, 6, 5, 7])?,
    };
    Ok((vao, ebo))
}

impl Example for Squares {
    type Options = Options;
    const SETUP: Setup = Setup::new("squares", "", [600, 400]);

    fn new(gl: &Context, options: &Options) -> Result<Self> {
        let names = Vec::from_iter(options.matrices.split('*').filter(|name| *name != "none"));
        let declarations = String::from_iter(names.iter().map(|name| format!("uniform mat4 {name};")));
        let product = String::from_iter(names.iter().map(|name| format!("{name} * ")));
        let vertex = format!(
            "#version 330 core\nlayout(location = 0) in vec4 p; {declarations} void main() {{ gl_Position = {product}p; }}"
        );
        let fragment = "#version 330 core\nout vec4 c; void main() { c = vec4(0.2, 0.4, 0.8, 1); }";
        let program =
            Program::new(gl, Glsl { file: "v", text: &vertex }, Glsl { file: "f", text: fragment })?;
        // Together they move the mesh by 0.2, but only in this order.
        for (number, name) in names.iter().rev().enumerate() {
            program.uniform(name)?.set(match (number, names.len()) {
                (0, 1) => Mat4::from_translation(0.2 * Vec3::X),
                (0, _) => Mat4::from_translation(0.4 * Vec3::X) * Mat4::from_scale(Vec3::splat(2.0)),
                (1, _) => Mat4::from_scale(Vec3::splat(0.5)),
                _ => Mat4::IDENTITY,
            });
        }
        let (vao, ebo) = squares(gl, &options.style)?;
        Ok(Self(options.clone(), program, vao, ebo))
    }

    fn camera(&self) -> Camera {
        let pose = Pose::new(0.0, 0.0, 0.0, 0.0, 0.0);
        Camera { pose, field_of_view: 90.0, near: 1.0, far: 100.0, controls: Controls::Turn }
    }

    fn draw(&mut self, gl: &Context, _: &Frame) -> Result<()> {
        let Self(options, program, vao, ebo) = self;
        let list = Primitive::Triangles;
        gl.clear([0.0; 3]);
        match options.style.as_str() {
            "nothing" => {}
            "arrays" => vao.draw_arrays(program, Primitive::TriangleStrip, 0..8)?,
            "instanced" => vao.draw_elements_instanced(program, list, 0..12, 2)?,
            "rows" => [0..4, 4..8]
                .into_iter()
                .try_for_each(|row| vao.draw_elements(program, Primitive::TriangleStrip, row))?,
            "base-vertex" => [0, 4]
                .into_iter()
                .try_for_each(|base| vao.draw_ebo_range(program, list, &ebo.range(0..6)?, base))?,
            "parts" | "remade-parts" | "moved-parts" => {
                if options.style == "remade-parts" {
                    (*vao, *ebo) = squares(gl, "parts")?;
                }
                for (part, x) in
                    [(0..6, 0.2), (6..12, if options.style == "moved-parts" { 0.5 } else { 0.2 })]
                {
                    program.uniform("transform")?.set(Mat4::from_translation(x * Vec3::X));
                    vao.draw_elements(program, list, part)?;
                }
            }
            _ => vao.draw_elements(program, list, 0..12)?,
        }
        Ok(())
    }
}

/// The test program starts itself with only this test, in order to be an example with the flags of a variable.
#[test]
fn the_squares_run() {
    let flags = std::env::var("SQUARES").unwrap_or("--stats".to_owned());
    assert!(app::run_with::<Squares>(flags.split_whitespace()) == ExitCode::SUCCESS);
}

fn itself(flags: &str) -> Command {
    let mut itself = Command::new(std::env::current_exe().unwrap());
    itself.arg("the_squares_run").env("SQUARES", flags);
    itself
}

fn figures(flags: &str) -> Value {
    let printed = succeed(&mut itself(&format!("{flags} --stats --json"))).stdout;
    serde_json::from_str(&printed[printed.find('{').unwrap()..=printed.rfind('}').unwrap()]).unwrap()
}

fn difference(a: &str, b: &str) -> f64 {
    let [a, b] = [a, b].map(|flags| {
        let folder = tempfile::tempdir().unwrap();
        succeed(itself(&format!("{flags} --screenshot frame.png")).current_dir(&folder));
        read_picture(&folder.path().join("frame.png"))
    });
    percent_different(&a, &b)
}

#[test]
fn the_matrix_is_read_from_the_program() {
    let marks = "--wireframe --labels";
    for matrices in
        ["projection*view*model", "projection*model_view", "view_projection*model", "projection*view"]
    {
        assert_eq!(difference(&format!("{marks} --matrices {matrices}"), marks), 0.0, "{matrices}");
    }
    assert_eq!(figures("--labels --matrices none")["overlay"]["labels"].as_array().unwrap().len(), 8);
}

#[test]
fn a_mesh_whose_place_is_not_known_gets_no_marks_and_the_panel_says_why() {
    for (flags, word) in [
        ("--matrices lens*place", "model_view_projection"),
        ("--matrices projection*view*place", "model_view_projection"),
        ("--style instanced", "instances"),
    ] {
        let figures = figures(&format!("{flags} --labels --panel --count 3"));
        assert_eq!((&figures["overlay"]["labels"], &figures["triangles"]), (&json!([]), &json!(1)));
        assert_mentions(&figures["overlay"]["text"].to_string(), &[word, "no marks"]);
        assert_eq!(difference(&format!("{flags} --wireframe --labels"), flags), 0.0);
    }
}

#[test]
fn ranges_of_one_vao_are_the_parts_of_one_mesh() {
    for (style, encoding, count) in
        [("parts", "list", 9), ("remade-parts", "list", 9), ("base-vertex", "list", 9), ("rows", "strips", 7)]
    {
        assert_figures(
            &figures(&format!("--style {style}")),
            json!({ "triangles": 4, "draw_calls": 2, "encoding": encoding }),
        );
        for flags in ["--encoding list", "--encoding arrays", "--index-type u32", "--order cache"] {
            assert_eq!(difference(&format!("--style {style} {flags}"), ""), 0.0, "{style} {flags}");
        }
        assert_eq!(
            difference(&format!("--style {style} --count {count} --wireframe"), "--count 9 --wireframe"),
            0.0,
            "{style}"
        );
    }
    assert_mentions(&figures("--style parts --panel")["overlay"].to_string(), &["Each part is a range"]);
    assert_mentions(&run(&mut itself("--style rows --encoding restart --stats")).stderr, &["is not offered"]);
}

#[test]
fn a_range_with_a_matrix_of_its_own_is_another_mesh() {
    for (mesh, first_corner) in [(0, "0"), (1, "4")] {
        let figures = figures(&format!("--style moved-parts --mesh {mesh} --buffers"));
        assert_figures(&figures, json!({ "triangles": 2, "draw_calls": 1 }));
        assert_mentions(
            &figures["overlay"]["text"].to_string(),
            &[if first_corner == "0" { "2 (1st), 1" } else { "6 (1st), 5" }],
        );
    }
}

#[test]
fn a_program_without_indices_or_without_draws_runs() {
    assert_figures(&figures("--style arrays"), json!({ "triangles": 6, "index_type": null }));
    assert_eq!(difference("--style arrays --encoding restart", "--style arrays"), 0.0);
    assert!(difference("--style nothing --panel --labels", "--style nothing") > 0.0);
    assert_mentions(
        &run(&mut itself("--style nothing --stats")).stderr,
        &["error: the example draws no mesh"],
    );
}

#[test]
fn the_flag_chooses_among_the_meshes_with_the_indexed_ones_first() {
    assert_figures(&stats("torus --mesh 0"), json!({ "vertices": 441, "indices": 859 }));
    assert_figures(&stats("torus --mesh 1"), json!({ "vertices": 4, "triangles": 2, "index_type": null }));
    assert_figures(
        &stats("torus --mesh 2 --encoding list --count 6"),
        json!({ "indices": 12, "triangles": 2 }),
    );
    assert_refused(&mut command("torus --mesh 3 --stats"), 1, &["--mesh 3", "3 meshes"]);
}

#[test]
fn the_panel_names_a_broken_surface_and_no_sound_one() {
    let text = words("two_sided --wrong-join --steps").replace('\n', " ");
    assert_mentions(
        &text,
        &[
            "are flipped against",
            "far longer",
            "starts at element 64.",
            "--save-mesh mesh.json",
            "--open mesh.json",
        ],
    );
    assert!(!words("two_sided --wrong-join --labels").contains("--save-mesh"));

    let cliffs = Vec::from_iter((0..40 * 40).map(|n| if n % 40 == 20 { 255 } else { 0 }));
    let folder = crate::common::folder_of(&[("cliffs.raw", &cliffs)]);
    let cliffs = format!("terrain --heightmap \"{}\"", folder.path().join("cliffs.raw").display());
    for line in crate::common::EXAMPLES.into_iter().chain([
        &*cliffs,
        "torus --weld",
        "torus --segments 3,90",
        "two_sided --grid 2x90",
    ]) {
        assert!(!words(&format!("{line} --panel")).contains("--save-mesh"), "{line}");
    }
}

#[derive(Clone, clap::Args)]
struct Zoom {
    #[arg(long)]
    zoom: bool,
}

struct Clashing;

impl Example for Clashing {
    type Options = Zoom;
    const SETUP: Setup = Setup::new("clashing", "", [1, 1]);

    fn new(_: &Context, _: &Zoom) -> Result<Self> {
        unreachable!()
    }

    fn camera(&self) -> Camera {
        unreachable!()
    }

    fn draw(&mut self, _: &Context, _: &Frame) -> Result<()> {
        unreachable!()
    }
}

#[test]
fn a_flag_with_the_name_of_a_common_one_is_refused() {
    if std::env::var_os("CLASHING").is_some() {
        return assert!(app::run_with::<Clashing>(["--stats"]) == ExitCode::from(2));
    }
    // The message goes to standard error, so only a second process lets this test read it.
    let mut itself = Command::new(std::env::current_exe().unwrap());
    itself.arg("a_flag_with_the_name_of_a_common_one").env("CLASHING", "1");
    assert_mentions(&succeed(&mut itself).stderr, &["--zoom", "Rename"]);
}
