//! A game on the runner: held keys and buttons, the seconds of a frame, and a camera that walks on a slope.

use std::path::Path;
use std::process::Command;

use indexed_gl::app::{
    self, Camera, Controls, Example, Frame, KeyCode, Motion, MouseButton, NoOptions, Pose, Result, Setup,
    Tick,
};
use indexed_gl::gl::{Context, Ebo, Primitive, Program, Vao, Vbo};
use indexed_gl::glam::vec3;
use indexed_gl::include_glsl;

use crate::common::{area_of, read_picture, succeed};
use crate::desktop::{Desktop, Window, wait_for};

const SPEED: f32 = 2.0;
const EYE_HEIGHT: f32 = 3.0;

fn ground_height(x: f32, z: f32) -> f32 {
    0.1 * x - 0.25 * z
}

struct Walker {
    ground: Vao,
    program: Program,
    distance: f32,
    is_firing: bool,
    clock: f64,
}

impl Example for Walker {
    type Options = NoOptions;
    const SETUP: Setup = Setup::new("walker", "", [400, 300]);

    fn new(gl: &Context, _: &NoOptions) -> Result<Self> {
        let corners = [[-90.0, -90.0], [-90.0, 90.0], [90.0, -90.0], [90.0, 90.0]];
        let mut ground = Vao::new(gl)?;
        ground.set_array(0, Vbo::new(gl, &corners.map(|[x, z]| vec3(x, ground_height(x, z), z)))?.whole())?;
        Ebo::<u8>::new_in(&mut ground, &[0, 1, 2, 2, 1, 3])?;
        let program = Program::new(
            gl,
            include_glsl!("../../shaders/restart_grid.vert"),
            include_glsl!("../../shaders/restart_grid.frag"),
        )?;
        Ok(Self { ground, program, distance: 0.0, is_firing: false, clock: 0.0 })
    }

    fn camera(&self) -> Camera {
        let controls = Controls::Walk(Motion { speed: 10.0, sensitivity: 0.1, pitch_limit: 80.0 });
        Camera {
            pose: Pose::new(0.0, 50.0, 0.0, 0.0, 10.0),
            field_of_view: 60.0,
            near: 0.5,
            far: 900.0,
            controls,
        }
    }

    fn update(&mut self, tick: &Tick, camera: &mut Pose) {
        camera.position.y = ground_height(camera.position.x, camera.position.z) + EYE_HEIGHT;

        if tick.is_key_held(KeyCode::KeyE) {
            self.distance += SPEED * tick.seconds;
        }
        self.is_firing = tick.is_button_held(MouseButton::Left);
        self.clock += f64::from(tick.seconds);
    }

    fn draw(&mut self, gl: &Context, frame: &Frame) -> Result<()> {
        assert!((self.clock - frame.time).abs() < 0.01, "the frames' seconds add up to the clock");
        gl.clear([f32::from(self.is_firing), 0.0, self.distance.min(1.0)]);
        self.program.uniform("model_view_projection")?.set(frame.view_projection());
        Ok(self.ground.draw_elements(&self.program, Primitive::Triangles, 0..6)?)
    }
}

/// The test program starts itself with only this test, in order to be that example.
#[test]
fn the_walker_runs() {
    let flags = std::env::var("WALKER_FLAGS").unwrap_or("--stats".to_owned());
    assert!(app::run_with::<Walker>(flags.split_whitespace()) == std::process::ExitCode::SUCCESS);
}

fn walker(folder: &Path, flags: &str) -> Command {
    let mut itself = Command::new(std::env::current_exe().unwrap());
    itself
        .arg("the_walker_runs")
        .env("WALKER_FLAGS", flags)
        .env_remove("WAYLAND_DISPLAY")
        .current_dir(folder);
    itself
}

/// The flags that F12 prints after `act`. They must give the same picture.
fn flags_after(flags: &str, act: impl FnOnce(&Window)) -> String {
    let (desktop, folder) = (Desktop::new(), tempfile::tempdir().unwrap());
    let window =
        desktop.show(walker(folder.path(), flags).env("DISPLAY", &desktop.display), "--name ^walker");
    act(&window);
    window.xdotool("sleep 0.3 key F12");
    let saved = folder.path().join("walker.png");
    wait_for("the screenshot", || saved.exists().then_some(()));
    let printed = window.quit().replace('"', "");
    let command = printed.split("again:\n").nth(1).unwrap().lines().next().unwrap();
    let flags = command.split_once(' ').unwrap().1;
    succeed(&mut walker(folder.path(), &format!("{flags} --screenshot again.png")));
    let [saved, again] = [saved, folder.path().join("again.png")].map(|path| read_picture(&path));
    // Blue is the distance, which the command does not know.
    assert!(saved.rgba.chunks(4).zip(again.rgba.chunks(4)).all(|(a, b)| a[..2] == b[..2]), "{flags}");
    flags.to_owned()
}

/// The camera's z, and its height above the ground.
fn place(flags: &str) -> (f32, f32) {
    let camera = flags.split("--camera").nth(1).unwrap()[1..].split(',');
    let [x, y, z] = Vec::from_iter(camera.take(3).map(|number| number.parse().unwrap()))[..] else {
        panic!()
    };
    (z, ((y - ground_height(x, z)) * 100.0).round() / 100.0)
}

#[test]
fn a_held_key_and_a_held_button_are_the_examples_alone() {
    let flags = flags_after("", |window| {
        window.xdotool("keydown e");
        window.wait_until("the distance to grow", |picture| area_of(picture, [0, 0, 255]) > 5000);
        window.xdotool("keyup e mousemove --window @ 200 250 mousedown 1");
        window.wait_until("the button", |picture| area_of(picture, [255, 0, 255]) > 5000);
        window.xdotool("mouseup 1");
        window.wait_until("its release", |picture| area_of(picture, [255, 0, 255]) == 0);
    });
    assert!(!flags.contains("--encoding") && !flags.contains("--select"), "{flags}");
}

#[test]
fn the_camera_walks_on_the_ground_and_the_runner_can_still_place_it() {
    let after = |flags, keys: &str| place(&flags_after(flags, |window| drop(window.xdotool(keys))));
    let walk = "keydown w sleep 0.5 keyup w";
    let (z, height) = after("", walk);
    assert!(z < -0.5 && height == EYE_HEIGHT, "{z} {height}");
    assert_eq!(after("", &format!("{walk} sleep 0.2 key r")), (0.0, EYE_HEIGHT));
    assert_eq!(after("--camera 0,20,8,0,0", "sleep 0.1"), (8.0, 22.0));
    assert_eq!(after("--camera 0,20,8,0,0", walk).1, EYE_HEIGHT);
    assert!(after("", "key period g").1 > 20.0);
}

#[test]
fn an_arrow_moves_the_starters_ball_and_vbo_indexing_takes_wasd() {
    let desktop = Desktop::new();
    for (example, key) in [("starter", "Left"), ("vbo_indexing", "a")] {
        let window = desktop.open(&format!("{example} --size 400x300"), &[]);
        let before = window.settled();
        window.xdotool(&format!("keydown {key} sleep 0.3 keyup {key}"));
        window.wait_for_change("it to move", &before);
        window.quit();
    }
}
