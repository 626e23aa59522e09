//! The inspector's state, and what the runner asks of it between two frames.

use std::ops::Range;
use std::rc::Rc;

use serde_json::Value;

use super::playback::Playback;
use crate::gl::Context;
use crate::inspect::encoding::Encoding;
use crate::inspect::error::Error;
use crate::inspect::measure::Figures;
use crate::inspect::mesh_notes::MeshNotes;
use crate::inspect::overlay::{Annotate, Notices, Overlays, Screen, ScreenLayout};
use crate::inspect::readback::Matrices;
use crate::inspect::saving::MeshToSave;
use crate::inspect::settings::{Settings, ShownOverlays};
use crate::inspect::watching::{FrameDraws, WatchedMesh};
use crate::mesh::Culling;

/// Watches an example's draws, changes them as the settings ask, and draws the overlays after them.
pub(crate) struct Inspector {
    pub(super) gl: Context,
    pub(super) settings: Settings,
    pub(super) playback: Playback,
    /// The inspected mesh, from the latest frame that drew it.
    pub(super) mesh: Option<WatchedMesh>,
    /// Whether the example may by now draw something else than `mesh` and `frame` say.
    pub(super) is_stale: bool,
    /// The draws of the latest frame that was observed.
    pub(super) frame: FrameDraws,
    pub(super) matrices: Matrices,
    /// The VAOs up to this serial number have had their arrays compared with their shaders' inputs.
    pub(super) checked_vao: u64,
    pub(super) tool_notes: Option<Rc<MeshNotes>>,
    pub(super) overlays: Overlays,
    /// Lines for the terminal. Those before `given_notes` have been printed.
    pub(super) notes: Vec<String>,
    given_notes: usize,
}

impl Inspector {
    /// It changes and shows nothing until it is given settings or a command.
    pub fn new(gl: &Context) -> Self {
        Self {
            gl: gl.clone(),
            settings: Settings::PLAIN,
            playback: Playback::default(),
            mesh: None,
            is_stale: true,
            frame: FrameDraws::default(),
            matrices: Matrices::default(),
            checked_vao: 0,
            tool_notes: None,
            overlays: Overlays::new(gl),
            notes: Vec::new(),
            given_notes: 0,
        }
    }

    pub fn settings(&self) -> Settings {
        self.settings
    }

    /// Forgets the mesh, because the example has been replaced. The next survey applies `settings` to the new one.
    pub fn start_with(&mut self, settings: Settings) {
        self.settings = settings;
        self.mesh = None;
        self.is_stale = true;
    }

    /// Whether it has nothing to change and nothing to show, so that a frame need not be observed.
    pub fn is_idle(&self) -> bool {
        self.settings == Settings::PLAIN && self.tool_notes.is_none() && !self.playback.is_following
    }

    /// Whether it needs a survey before it is asked about the mesh.
    pub fn is_stale(&self) -> bool {
        self.is_stale
    }

    /// Says that the example may have changed what it draws.
    pub fn expect_change(&mut self) {
        self.is_stale = true;
    }

    /// Is told before each frame what the playground says about its mesh.
    pub fn take_tool_notes(&mut self, notes: Rc<MeshNotes>) {
        if self.tool_notes.as_ref().is_some_and(|known| Rc::ptr_eq(known, &notes)) {
            return;
        }
        if let Some(is_numbered) = notes.is_numbered {
            self.settings.shown.labels = is_numbered;
            self.settings.shown.wireframe = is_numbered;
        }
        self.settings.start_afresh();
        self.settings.mesh = None;
        self.playback.is_playing = false;
        self.tool_notes = Some(notes);
        self.mesh = None;
        self.is_stale = true;
    }

    /// Of the inspected mesh, as `--mesh` counts.
    pub(super) fn mesh_number(&self) -> usize {
        self.settings.mesh.unwrap_or(self.usual_mesh_number())
    }

    pub(super) fn usual_mesh_number(&self) -> usize {
        self.tool_notes.as_ref().map_or(0, |notes| notes.mesh)
    }

    /// How many elements a whole draw of the mesh reads.
    pub fn element_count(&self) -> usize {
        self.mesh.as_ref().map_or(0, WatchedMesh::element_count)
    }

    pub fn offered_encodings(&self) -> Vec<Encoding> {
        self.mesh.as_ref().map_or(Vec::new(), |mesh| mesh.source.offered())
    }

    /// As the settings have it, or else as the example has.
    pub fn culling(&self) -> Culling {
        self.settings.culling(self.gl.culling())
    }

    /// Whether the camera should stay on the newest triangle.
    pub fn is_following(&self) -> bool {
        self.playback.is_following
    }

    pub fn stop_following(&mut self) {
        self.playback.is_following = false;
    }

    /// Whether the panel explains a draw that has a count.
    pub fn is_stepping(&self) -> bool {
        self.settings.draw.count.is_some() && self.settings.shown.has_panel()
    }

    /// Lets `seconds` pass, which draws more of the indices while they are being played.
    pub fn advance(&mut self, seconds: f64) {
        if !self.playback.is_playing {
            return;
        }
        let element_count = self.element_count();
        let draw = &mut self.settings.draw;
        let left = element_count.saturating_sub(draw.first);
        let more = self.playback.advance(seconds, element_count);
        let count = draw.count.unwrap_or(0).saturating_add(more).min(left);
        draw.count = Some(count);
        self.playback.is_playing = count < left;
    }

    pub fn layout(&mut self, screen: Screen) -> ScreenLayout {
        self.overlays.lay_out(self.mesh.as_ref(), &self.settings, screen)
    }

    /// Whether the last frame's camera could see any of the whole mesh.
    pub fn is_in_view(&mut self) -> bool {
        self.mesh.as_ref().is_none_or(|mesh| self.overlays.is_in_view(mesh, &self.settings))
    }

    /// Draws on top of the scene, and leaves the GL state as it was.
    pub fn draw_overlays(
        &mut self,
        annotate: Option<Annotate>,
        screen: Screen,
        notices: Notices,
    ) -> Result<(), Error> {
        let shows_mesh = self.settings.shown != ShownOverlays::NONE || self.settings.pick.is_some();
        if shows_mesh && let Some(mesh) = &self.mesh {
            mesh.check_indices()?;
            if let Some(why) = mesh.drawn.why_unplaced {
                self.add_note(why.to_owned());
            }
        }
        self.overlays.draw(self.mesh.as_mut(), annotate, &self.settings, screen, notices);
        Ok(())
    }

    /// Is called after the mesh has been read back outside a frame.
    pub fn judge_readback(&mut self) {
        self.overlays.judge_readback();
    }

    /// A note that has been given before is left out.
    pub(super) fn add_note(&mut self, note: String) {
        if !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }

    /// What the user should know, such as an overlay that the driver could not draw. Each line is given only once.
    pub fn take_notes(&mut self) -> Vec<String> {
        self.notes.extend(self.overlays.take_notes());
        let new = self.notes[self.given_notes..].to_vec();
        self.given_notes = self.notes.len();
        new
    }

    /// The figures of the last observed frame.
    pub fn figures(&mut self) -> Result<Figures, Error> {
        let mesh = self.mesh.as_mut().ok_or(Error::NothingDrawn)?;
        mesh.check_indices()?;
        mesh.figures(&self.settings).ok_or(Error::NothingDrawn)
    }

    /// The contents of the element buffers as the driver has them, and the elements that the first copy drew.
    pub fn uploaded_indices(&self) -> Option<(Vec<u32>, Range<usize>)> {
        let mesh = self.mesh.as_ref()?;
        let encoded = mesh.encoded()?;
        Some((encoded.all_indices().buffers.concat(), encoded.drawn_elements(mesh.drawn.parameters)))
    }

    /// What `--save-mesh` saves of the last observed frame.
    pub fn mesh_to_save(&self) -> Option<MeshToSave<'_>> {
        let mesh = self.mesh.as_ref()?;
        Some(MeshToSave {
            mesh: mesh.encoded()?,
            parameters: mesh.drawn.parameters,
            culling: self.culling(),
            to_clip: mesh.drawn.to_clip.first().copied(),
        })
    }

    /// The selected vertex, as `--stats` prints it.
    pub fn picked_as_json(&mut self) -> Option<Value> {
        self.mesh.as_mut()?.selection(self.settings.pick?)?.to_json()
    }

    /// The words on the last frame, if it had any.
    pub fn overlay_as_json(&self) -> Option<Value> {
        self.overlays.words_as_json()
    }

    /// What the buffers view showed in the last frame, if it was shown.
    pub fn buffers_as_json(&self) -> Option<Value> {
        self.overlays.buffers_as_json()
    }
}
