use glam::{Mat4, Vec2, Vec3, Vec4Swizzles, vec2};

use super::flags::Flags;
use super::target::Target;
use super::viewpoint::Viewpoint;
use super::{Example, Frame, Input, Pose, Result, key_list, note};
use crate::formats::Picture;
use crate::gl::Context;
use crate::inspect::{Canvas, Figures, InspectedMesh, Inspector, Notices, Screen, Subject};
use crate::trace;

const MESSAGE_SECONDS: f32 = 4.0;
/// Indices a second beyond which a following camera would be a blur.
const FASTEST_FOLLOWED: f64 = 8.0;

/// A running example: everything that the window and the offscreen runner have in common.
pub(super) struct Session<E: Example> {
    pub gl: Context,
    pub example: E,
    pub options: E::Options,
    pub inspector: Inspector,
    pub viewpoint: Viewpoint,
    time: f64,
    pub paused: bool,
    /// While playing through the indices, the fraction of one that is still to be added.
    pub playing: Option<f64>,
    pub play_speed: Option<f64>,
    key_list: Vec<(String, String)>,
    pub shows_keys: bool,
    pub text_scale: f32,
    /// With the seconds that it has left.
    message: Option<(String, f32)>,
    pub target: Target,
    last_frame: Option<Frame>,
}

struct Inspected<'a, E>(&'a mut E);

impl<E: Example> Subject for Inspected<'_, E> {
    fn mesh(&mut self) -> &mut InspectedMesh {
        self.0.mesh()
    }

    fn has_marks(&self) -> bool {
        E::SETUP.own_keys.is_some()
    }

    fn mark(&mut self, canvas: &mut Canvas) {
        if self.has_marks() {
            self.0.annotate(canvas);
        }
    }
}

impl<E: Example> Session<E> {
    /// It starts offscreen.
    pub fn new(gl: Context, flags: &Flags, options: E::Options, size: [u32; 2]) -> Result<Self> {
        let (target, wanted) = (Target::offscreen(&gl, size, E::SETUP.samples)?, E::SETUP.samples);
        if target.scene.as_ref().is_some_and(|scene| scene.samples() < wanted) {
            note(format_args!(
                "{} has no {wanted}x multisampling, so edges will be more jagged",
                gl.renderer()
            ));
        }
        let mut example = trace::section("set-up", || E::new(&gl, &options))?;
        let mut settings = flags.inspector.clone();
        settings.count = settings.count.or(flags.play.then_some(0));
        let inspector = trace::section("the encoding that was asked for", || {
            Inspector::new(&gl, settings, example.mesh())
        })?;
        let mut camera = example.camera();
        if let Some([x, y, z, yaw, pitch]) = flags.camera {
            camera.pose = Pose::new(x, y, z, yaw, pitch);
        }
        let mut session = Self {
            gl,
            example,
            options,
            inspector,
            viewpoint: Viewpoint::new(camera),
            time: flags.time,
            paused: flags.pause,
            playing: flags.play.then_some(0.0),
            play_speed: flags.play_speed,
            key_list: key_list::all::<E>(camera.controls),
            shows_keys: flags.keys,
            text_scale: flags.text_scale,
            message: None,
            target,
            last_frame: None,
        };
        session.find_first_view(flags)?;
        Ok(session)
    }

    /// Starts at the newest triangle if that was asked for, or if the panel would otherwise explain a
    /// speck in an empty frame.
    fn find_first_view(&mut self, flags: &Flags) -> Result<()> {
        let is_little =
            flags.inspector.count.is_some_and(|count| count > 0 && 20 * count < self.example.mesh().total());
        if flags.follow || is_little && flags.inspector.panel && flags.camera.is_none() && !flags.play {
            self.draw_scene(false)?;
            let half_size = Vec2::from(self.size().map(|side| side as f32 / 2.0));
            let is_speck =
                self.inspector.focus(self.example.mesh(), self.target.size).is_some_and(|corners| {
                    let [a, b, c] = corners.map(|clip| clip.xy() / clip.w * half_size);
                    a.distance(b).max(a.distance(c)) < 8.0 * self.scale()
                });
            self.viewpoint.is_following = flags.follow || is_speck;
            if self.viewpoint.is_following {
                self.approach_focus(f32::INFINITY);
            }
        }
        Ok(())
    }

    /// From now on frames are for a window of `size`, and go straight to it if it `suits_scene`.
    pub fn aim_at_window(&mut self, size: [u32; 2], suits_scene: bool) -> Result<()> {
        if suits_scene {
            self.target = Target::window(size);
            self.gl.bind_window(size);
        } else if size != self.size() {
            self.target = Target::offscreen(&self.gl, size, E::SETUP.samples)?;
        }
        Ok(())
    }

    pub fn size(&self) -> [u32; 2] {
        self.target.size
    }

    /// Of the overlays. It follows the frame, so that a projector's text can be read from the back.
    fn scale(&self) -> f32 {
        let [width, height] = self.size();
        let usual = (width as f32 / 800.0).min(height as f32 / 600.0).clamp(0.8, 8.0);
        // Past this, the index list alone would fill its panel.
        (usual * self.text_scale).min(usual.max(height as f32 / 200.0))
    }

    fn framing(&self) -> Mat4 {
        self.inspector.framing(self.size(), self.scale())
    }

    /// Unless it was chosen: slow enough to follow on a small mesh, and a minute in all on a large one.
    pub fn play_speed(&mut self) -> f64 {
        let usual = (self.example.mesh().total() as f64 / 60.0).max(2.0);
        self.play_speed.unwrap_or(if self.viewpoint.is_following {
            usual.min(FASTEST_FOLLOWED)
        } else {
            usual
        })
    }

    /// Lets `seconds` pass, with the camera's keys pushing it in `direction`.
    pub fn advance(&mut self, seconds: f64, direction: Vec3) {
        self.viewpoint.travel(direction, seconds as f32);
        if self.viewpoint.is_following {
            self.approach_focus(seconds as f32);
        }
        self.message.take_if(|(_, left)| {
            *left -= seconds as f32;
            *left < 0.0
        });
        if !self.paused {
            self.time += seconds;
        }
        if let Some(fraction) = self.playing {
            let (due, settings) = (fraction + seconds * self.play_speed(), &mut self.inspector.settings);
            let left = self.example.mesh().total().saturating_sub(settings.first);
            let count =
                *settings.count.insert(settings.count.unwrap_or(0).saturating_add(due as usize).min(left));
            self.playing = (count < left).then_some(due.fract());
        }
    }

    /// Moves the camera towards the newest or the picked triangle, and returns whether there is one.
    pub fn approach_focus(&mut self, seconds: f32) -> bool {
        let focus = self.inspector.focus(self.example.mesh(), self.target.size).zip(self.last_frame);
        focus.map(|(corners, frame)| self.viewpoint.approach(corners, &frame, seconds)).is_some()
    }

    /// About `pixel`, or with none about the middle.
    pub fn zoom(&mut self, pixel: Option<Vec2>, notches: f32) {
        let size = Vec2::from(self.size().map(|side| side as f32));
        let in_clip_space = |pixel: Vec2| ((2.0 * pixel / size - 1.0) * vec2(1.0, -1.0)).extend(0.0);
        let point =
            pixel.map_or(Vec3::ZERO, |pixel| self.framing().inverse().transform_point3(in_clip_space(pixel)));
        self.viewpoint.zoom_at(point.truncate(), notches);
    }

    pub fn click(&mut self, pixel: Vec2) {
        let scale = self.scale();
        self.inspector.click(self.example.mesh(), pixel, self.target.size, scale);
    }

    /// Offers `input` to the example, and returns whether it took it.
    pub fn offer(&mut self, input: Input) -> bool {
        let taken = if E::SETUP.own_keys.is_some() { self.example.input(&self.gl, input) } else { Ok(false) };
        taken.map_err(|error| self.show_message(error.to_string())).unwrap_or(true)
    }

    pub fn show_message(&mut self, message: String) {
        self.message = Some((message, MESSAGE_SECONDS));
    }

    pub fn draw(&mut self) -> Result<()> {
        self.draw_scene(false)?;
        let notices = Notices {
            keys: if self.shows_keys { &self.key_list } else { &[] },
            message: self.message.as_ref().map(|(message, _)| message.as_str()),
        };
        let screen =
            Screen { framebuffer: self.target.scene.as_ref(), size: self.size(), scale: self.scale() };
        self.inspector.draw_overlays(&mut Inspected(&mut self.example), screen, notices)?;
        Ok(self.gl.check()?)
    }

    /// A fresh frame, without any passing message.
    pub fn screenshot(&mut self) -> Result<Picture> {
        let (size @ [width, height], is_in_window) = (self.size(), self.target.scene.is_none());
        if is_in_window {
            self.target = Target::offscreen(&self.gl, size, E::SETUP.samples)?;
        }
        self.message = None;
        let rgba = self
            .draw()
            .and_then(|()| Ok(self.target.scene.as_ref().ok_or("there is no frame")?.read_pixels()?));
        self.aim_at_window(size, is_in_window)?;
        Ok(Picture { width, height, rgba: rgba? })
    }

    /// Draws the scene with OpenGL's counters running.
    pub fn figures(&mut self) -> Result<Figures> {
        self.draw_scene(true)?;
        Ok(self.example.mesh().figures().ok_or("the example did not draw its inspected mesh")?)
    }

    fn draw_scene(&mut self, counting: bool) -> Result<()> {
        let (view, projection) =
            (self.viewpoint.camera.pose.view(), self.framing() * self.viewpoint.projection(self.size()));
        let (scale, frame) =
            (self.scale(), Frame { view, projection, dragged: self.viewpoint.dragged, time: self.time });
        self.last_frame = Some(frame);
        self.target.begin_frame();
        let drawn = trace::section("one frame", || {
            self.inspector.begin_scene(self.example.mesh(), counting, scale)?;
            self.example.draw(&self.gl, &frame)
        });
        self.inspector.end_scene();
        drawn
    }
}
