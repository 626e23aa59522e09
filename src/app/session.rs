use glam::{Mat4, Vec2, Vec3};

use super::flags::Flags;
use super::{Camera, Controls, Example, Frame, Pose, Result, keys, note};
use crate::formats::Picture;
use crate::gl::{Context, Framebuffer};
use crate::inspect::{Figures, Inspector, Notices};

const DEGREES_A_DRAGGED_PIXEL: f32 = 0.5;
const MESSAGE_SECONDS: f32 = 4.0;

/// A running example: everything that the window and the offscreen runner have in common.
pub(super) struct Session<E: Example> {
    pub gl: Context,
    pub example: E,
    pub options: E::Options,
    pub inspector: Inspector,
    pub camera: Camera,
    start_pose: Pose,
    dragged: Mat4,
    time: f64,
    pub paused: bool,
    /// While playing through the indices, the fraction of one that is still to be added.
    pub playing: Option<f64>,
    pub key_list: Vec<(String, String)>,
    pub shows_keys: bool,
    /// The window's, if there is one.
    pub dpi_scale: Option<f32>,
    /// With the seconds that it has left.
    message: Option<(String, f32)>,
    target: Target,
}

/// Where the scene is drawn. A window gets a copy, so that it shows what a screenshot shows,
/// whatever depth, multisampling or sRGB its own buffers happen to have.
struct Target {
    scene: Framebuffer,
    /// The scene with its samples averaged, if it has more than one.
    resolved: Option<Framebuffer>,
}

impl Target {
    fn new(gl: &Context, [width, height]: [u32; 2], samples: u32) -> Result<Self> {
        let make = |samples| {
            Framebuffer::new(gl, width, height, samples)
                .map_err(|error| format!("{error}; give a smaller --size"))
        };
        let scene = make(samples)?;
        let resolved = (scene.samples() > 1).then(|| make(1)).transpose()?;
        Ok(Self { scene, resolved })
    }
}

impl<E: Example> Session<E> {
    pub fn new(gl: Context, flags: &Flags, options: E::Options, size: [u32; 2]) -> Result<Self> {
        let target = Target::new(&gl, size, E::SETUP.samples)?;
        if target.scene.samples() < E::SETUP.samples {
            let wanted = E::SETUP.samples;
            note(format_args!(
                "{} has no {wanted}x multisampling, so edges will be more jagged",
                gl.renderer()
            ));
        }
        let mut example = E::new(&gl, &options)?;
        let mut settings = flags.inspector.clone();
        settings.count = settings.count.or(flags.play.then_some(0));
        let inspector = Inspector::new(&gl, settings, example.mesh())?;
        let mut camera = example.camera();
        if let Some([x, y, z, yaw, pitch]) = flags.camera {
            camera.pose = Pose::new(x, y, z, yaw, pitch);
        }
        Ok(Self {
            gl,
            example,
            options,
            inspector,
            camera,
            start_pose: camera.pose,
            dragged: Mat4::IDENTITY,
            time: flags.time,
            paused: flags.pause,
            playing: flags.play.then_some(0.0),
            key_list: keys::list::<E>(camera.controls),
            shows_keys: flags.keys,
            dpi_scale: None,
            message: None,
            target,
        })
    }

    pub fn resize(&mut self, size: [u32; 2]) -> Result<()> {
        if size != self.size() {
            self.target = Target::new(&self.gl, size, E::SETUP.samples)?;
        }
        Ok(())
    }

    pub fn size(&self) -> [u32; 2] {
        self.target.scene.size()
    }

    pub fn projection(&self) -> Mat4 {
        let [width, height] = self.size();
        self.inspector.framing(height, self.text_scale())
            * self.camera.projection(width as f32 / height as f32)
    }

    /// Follows the screen's DPI as far as the frame has room. Offscreen, it follows the frame.
    fn text_scale(&self) -> f32 {
        let [width, height] = self.size();
        let room = (width as f32 / 800.0).min(height as f32 / 600.0);
        self.dpi_scale.map_or(room, |scale| scale.min(room)).clamp(0.8, 8.0)
    }

    /// Lets `seconds` pass, with the camera's keys pushing it in `direction`.
    pub fn advance(&mut self, seconds: f64, direction: Vec3) {
        self.camera.travel(direction, seconds as f32);
        self.message.take_if(|(_, left)| {
            *left -= seconds as f32;
            *left < 0.0
        });
        if !self.paused {
            self.time += seconds;
        }
        if let Some(fraction) = self.playing {
            // Slow enough to follow on a small mesh, and a minute in all on a large one.
            let total = self.example.mesh().total();
            let due = fraction + seconds * (total as f64 / 60.0).max(2.0);
            let count = (self.inspector.settings.count.unwrap_or(0) + due as usize).min(total);
            self.inspector.settings.count = Some(count);
            self.playing = (count < total).then_some(due.fract());
        }
    }

    /// Turns the camera or the model by a mouse movement.
    pub fn steer(&mut self, movement: Vec2) {
        match self.camera.controls {
            Controls::Turn => {
                self.dragged = Controls::turn((movement * DEGREES_A_DRAGGED_PIXEL).into()) * self.dragged
            }
            _ => self.camera.look(movement),
        }
    }

    pub fn reset_view(&mut self) {
        (self.camera.pose, self.dragged) = (self.start_pose, Mat4::IDENTITY);
    }

    pub fn show_message(&mut self, message: String) {
        self.message = Some((message, MESSAGE_SECONDS));
    }

    /// Draws a frame, and returns the framebuffer that has it.
    pub fn draw(&mut self) -> Result<&Framebuffer> {
        self.draw_scene(false)?;
        let scale = self.text_scale();
        let notices = Notices {
            keys: if self.shows_keys { &self.key_list } else { &[] },
            message: self.message.as_ref().map(|(message, _)| message.as_str()),
        };
        let Target { scene, resolved } = &self.target;
        self.inspector.end_frame(self.example.mesh(), scene, scale, notices)?;
        if let Some(resolved) = resolved {
            scene.copy_to(resolved);
        }
        self.gl.check()?;
        Ok(resolved.as_ref().unwrap_or(scene))
    }

    pub fn screenshot(&mut self) -> Result<Picture> {
        let [width, height] = self.size();
        Ok(Picture { width, height, rgba: self.draw()?.read_pixels()? })
    }

    /// Draws the scene with OpenGL's counters running.
    pub fn figures(&mut self) -> Result<Figures> {
        self.draw_scene(true)?;
        Ok(self.example.mesh().figures().ok_or("the example did not draw its inspected mesh")?)
    }

    fn draw_scene(&mut self, counting: bool) -> Result<()> {
        let (view, projection) = (self.camera.pose.view(), self.projection());
        self.target.scene.bind();
        self.inspector.begin_frame(self.example.mesh(), counting);
        self.example.draw(&self.gl, &Frame { view, projection, dragged: self.dragged, time: self.time })
    }
}
