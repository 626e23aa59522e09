//! What each command does. One that cannot be carried out leaves everything as it was.

use clap::ValueEnum;
use glam::Vec2;

use super::command::{Choice, Command, Overlay};
use super::inspector::Inspector;
use super::step::Step;
use crate::gl::IndexType;
use crate::inspect::encoding::{DrawParameters, EncodedMesh, EncodingOptions, ShownTriangles, TriangleOrder};
use crate::inspect::error::Error;
use crate::inspect::measure::Pick;
use crate::inspect::settings::Settings;
use crate::inspect::watching::WatchedMesh;
use crate::mesh::corners_of;
use crate::phrases::name_of;
use crate::progress::report_while;

const CACHE_SIZES: [Option<usize>; 5] = [None, Some(16), Some(32), Some(4), Some(8)];

impl Inspector {
    /// Takes the settings that the flags ask for. One that the mesh does not allow is an error, and the others still apply.
    pub fn apply(&mut self, wanted: Settings) -> Result<(), Error> {
        let mut shown = wanted.shown;
        shown.labels |= self.settings.shown.labels;
        shown.wireframe |= self.settings.shown.wireframe;
        let draw = DrawParameters { mode: wanted.draw.mode, ..DrawParameters::WHOLE_MESH };
        self.settings = Settings { encoding: self.settings.encoding, draw, pick: None, shown, ..wanted };
        if self.mesh.is_none() {
            self.settings.encoding = wanted.encoding;
            return Ok(());
        }
        // The encoding comes first, since the range and the vertex are checked against it.
        let outcomes = [
            self.encode(wanted.encoding),
            self.set_first(wanted.draw.first),
            wanted.draw.count.map_or(Ok(()), |count| self.set_count(count)),
            wanted.pick.map_or(Ok(()), |pick| self.select(pick)),
        ];
        outcomes.into_iter().collect()
    }

    /// Inspects another of the meshes that the last observed frame drew. A survey must follow.
    pub fn choose_mesh(&mut self, number: usize) -> Result<(), Error> {
        let meshes = self.frame.mesh_count();
        if number >= meshes {
            return Err(Error::NoSuchMesh { number, meshes });
        }
        self.settings.start_afresh();
        self.settings.copy = None;
        self.settings.mesh = Some(number).filter(|&number| number != self.usual_mesh_number());
        self.playback.is_playing = false;
        self.mesh = None;
        self.is_stale = true;
        Ok(())
    }

    /// Returns a few words for the user, unless the effect is plain to see.
    pub fn carry_out(&mut self, command: Command) -> Result<Option<String>, Error> {
        let element_count = self.element_count();
        match command {
            Command::Encode(options) => self.encode(options)?,
            Command::SetPlaySpeed(speed) => self.playback.chosen_speed = Some(speed),
            Command::Play => self.play(),
            Command::Toggle(overlay) => return Ok(self.toggle(overlay)),
            Command::Cycle(choice, step) => return Ok(Some(self.cycle(choice, step)?)),
            Command::StepCount(step) => self.step_count(step, self.step_length(step), element_count),
            Command::JumpCount(step) => self.step_count(step, (element_count / 50).max(3), element_count),
            Command::StepFirst(step) => self.step_first(step, element_count),
            Command::DrawNone => self.draw_none(),
            Command::DrawAll => self.draw_all(),
            Command::TogglePlaying => self.toggle_playing(element_count),
            Command::ChangePlaySpeed(step) => return Ok(Some(self.change_play_speed(step, element_count))),
            Command::ToggleFollowing => return Ok(Some(self.toggle_following())),
            Command::ResetView => self.reset_view(),
            Command::Click(pixel) => self.click(pixel),
        }
        Ok(None)
    }

    // Which elements are drawn.

    fn set_first(&mut self, first: usize) -> Result<(), Error> {
        let total = self.element_count();
        if first > total {
            return Err(Error::FirstPastEnd { first, total });
        }
        self.settings.draw.first = first;
        Ok(())
    }

    fn set_count(&mut self, count: usize) -> Result<(), Error> {
        let left = self.element_count() - self.settings.draw.first;
        if count > left {
            return Err(Error::CountPastEnd { count, total: left });
        }
        self.settings.draw.count = Some(count);
        Ok(())
    }

    /// The panel explains the newest triangle only while nothing is selected.
    fn begin_stepping(&mut self) {
        self.settings.shown.steps = true;
        self.settings.pick = None;
        self.playback.is_playing = false;
    }

    /// One or two indices would show nothing, so the first step goes on to the end of the first primitive.
    fn step_length(&self, step: Step) -> usize {
        match self.encoded() {
            Some(encoded) if step == Step::Forward && self.settings.draw.count.is_none() => {
                corners_of(encoded.mode(self.settings.draw))
            }
            _ => 1,
        }
    }

    /// With no count yet, a step forward starts from nothing, and a step back from everything.
    fn step_count(&mut self, step: Step, length: usize, element_count: usize) {
        let draw = &mut self.settings.draw;
        let left = element_count.saturating_sub(draw.first);
        draw.count = Some(match step {
            Step::Forward => draw.count.unwrap_or(0) + length,
            Step::Back => draw.count.unwrap_or(left).saturating_sub(length),
        });
        self.settings.limit_range_to(element_count);
        self.begin_stepping();
    }

    fn step_first(&mut self, step: Step, element_count: usize) {
        let draw = &mut self.settings.draw;
        draw.first = match step {
            Step::Forward => draw.first + 1,
            Step::Back => draw.first.saturating_sub(1),
        };
        self.settings.limit_range_to(element_count);
        self.begin_stepping();
    }

    fn draw_none(&mut self) {
        self.settings.draw.count = Some(0);
        self.begin_stepping();
    }

    fn draw_all(&mut self) {
        self.settings.draw.first = 0;
        self.settings.draw.count = None;
        self.settings.shown.steps = false;
        self.playback.is_playing = false;
    }

    // Playing.

    fn play(&mut self) {
        self.settings.draw.count.get_or_insert(0);
        self.playback.start();
    }

    fn toggle_playing(&mut self, element_count: usize) {
        if self.playback.is_playing {
            self.playback.is_playing = false;
            return;
        }
        let draw = &mut self.settings.draw;
        let is_at_end = draw.count.is_some_and(|count| draw.first + count >= element_count);
        if is_at_end {
            draw.count = Some(0);
        }
        self.begin_stepping();
        self.play();
    }

    fn change_play_speed(&mut self, step: Step, element_count: usize) -> String {
        let factor = if step == Step::Forward { 2.0 } else { 0.5 };
        let speed = (self.playback.speed(element_count) * factor).clamp(0.01, 1e9);
        self.playback.chosen_speed = Some(speed);
        format!("The steps play at {} indices per second.", (speed * 100.0).round() / 100.0)
    }

    fn toggle_following(&mut self) -> String {
        format!("Following the newest triangle is {}.", Step::Forward.toggle(&mut self.playback.is_following))
    }

    fn reset_view(&mut self) {
        self.settings.copy = None;
        self.playback.is_following = false;
    }

    // Overlays and the selection.

    fn toggle(&mut self, overlay: Overlay) -> Option<String> {
        let shown = &mut self.settings.shown;
        let (switch, subject) = match overlay {
            Overlay::Wireframe => (&mut shown.wireframe, Some("The wireframe is")),
            Overlay::Labels => (&mut shown.labels, Some("The vertex numbers are")),
            Overlay::Normals => (&mut shown.normals, Some("The normals are")),
            Overlay::BackFaces => (&mut shown.back_faces, Some("The pink colour on back faces is")),
            Overlay::Buffers => (&mut shown.buffers, None),
            Overlay::Panel => {
                // When the details go, the rest of the panel goes with them.
                shown.steps = false;
                (&mut shown.details, None)
            }
        };
        let state = Step::Forward.toggle(switch);
        Some(format!("{} {state}.", subject?))
    }

    fn select(&mut self, pick: Pick) -> Result<(), Error> {
        let vertices = self.encoded().map_or(0, |encoded| encoded.vao().vertex_count());
        let total = self.element_count();
        match pick {
            Pick::Vertex(vertex) | Pick::Row { vertex, .. } if vertex as usize >= vertices => {
                return Err(Error::NoSuchVertex { vertex, vertices });
            }
            Pick::Element { element, .. } | Pick::Triangle { last_element: element } if element >= total => {
                return Err(Error::NoSuchElement { element, total });
            }
            _ => self.settings.pick = Some(pick),
        }
        Ok(())
    }

    fn click(&mut self, pixel: Vec2) {
        if let Some(pick) = self.overlays.pick_on_top(pixel, self.settings.pick) {
            self.settings.pick = pick;
            return;
        }
        let Some(mesh) = &self.mesh else { return };
        let hit = self.overlays.hit_in_scene(mesh, self.culling(), pixel);
        self.settings.copy = hit.map(|hit| hit.copy);
        self.settings.pick = hit.map(|hit| hit.pick);
    }

    // Settings with a few values.

    fn cycle(&mut self, choice: Choice, step: Step) -> Result<String, Error> {
        match choice {
            Choice::Mesh => self.cycle_mesh(step),
            Choice::Encoding => self.cycle_encoding(step),
            Choice::IndexType => self.cycle_index_type(step),
            Choice::TriangleOrder => self.cycle_order(step),
            Choice::CacheSize => self.cycle_cache_size(step),
            Choice::Mode => Ok(self.cycle_mode(step)),
            Choice::Cull => {
                let mut cull = self.culling().faces;
                let name = step.cycle(&mut cull);
                self.settings.cull = Some(cull);
                Ok(format!("Culling is now set to {name}."))
            }
            Choice::FrontFace => {
                let mut front_face = self.culling().front_face;
                let name = step.cycle(&mut front_face);
                self.settings.front_face = Some(front_face);
                Ok(format!("The front face is now {name}."))
            }
        }
    }

    fn cycle_mesh(&mut self, step: Step) -> Result<String, Error> {
        let numbers = Vec::from_iter(0..self.frame.mesh_count());
        let Some(&number) = step.others(&numbers, &self.mesh_number()).first() else {
            return Ok("The frame draws no other mesh.".to_owned());
        };
        self.choose_mesh(number)?;
        Ok(format!(
            "The inspector now shows mesh {number}. The meshes are numbered from 0 to {}.",
            numbers.len() - 1
        ))
    }

    fn cycle_mode(&mut self, step: Step) -> String {
        let Some(encoded) = self.encoded() else { return String::new() };
        let own_mode = encoded.own_mode();
        let mut mode = self.settings.draw.mode.unwrap_or(own_mode);
        step.cycle(&mut mode);
        self.settings.draw.mode = if mode == own_mode { None } else { Some(mode) };
        format!("The primitive is now GL_{mode}.")
    }

    fn cycle_cache_size(&mut self, step: Step) -> Result<String, Error> {
        let size = step.others(&CACHE_SIZES, &self.settings.encoding.cache_size)[0];
        let options = EncodingOptions { cache_size: size, ..self.settings.encoding };
        if options.order == TriangleOrder::Cache
            && let Some(mesh) = &mut self.mesh
        {
            report_while("building the mesh", || mesh.encode(options))?;
        }
        self.settings.encoding = options;
        self.settings.shown.details = true;
        Ok(match size {
            Some(size) => format!("The model of the vertex cache now holds {size} vertices."),
            None => "The model of the vertex cache is off.".to_owned(),
        })
    }

    fn cycle_encoding(&mut self, step: Step) -> Result<String, Error> {
        let mut candidates = Vec::new();
        if let Some(encoded) = self.encoded() {
            for encoding in step.others(&self.offered_encodings(), &encoded.encoding()) {
                candidates.push(self.settings.encoding.with_encoding(encoding));
            }
        }
        self.encode_first_allowed(&candidates)
    }

    fn cycle_index_type(&mut self, step: Step) -> Result<String, Error> {
        let Some(current) = self.encoded().and_then(|encoded| encoded.vao().index_type()) else {
            return Ok("This encoding has no indices, so it has no index type.".to_owned());
        };
        let mut candidates = Vec::new();
        for index_type in step.others(IndexType::value_variants(), &current) {
            candidates.push(EncodingOptions { index_type: Some(index_type), ..self.settings.encoding });
        }
        self.encode_first_allowed(&candidates)
    }

    fn cycle_order(&mut self, step: Step) -> Result<String, Error> {
        let mut options = self.settings.encoding;
        step.cycle(&mut options.order);
        if options.encoding.is_some_and(|encoding| !encoding.is_list()) {
            options.encoding = None;
        }
        let uploaded = self.encode_first_allowed(&[options])?;
        Ok(format!("{uploaded} The triangles are in {} order.", name_of(&options.order)))
    }

    // Encoding.

    /// Takes the first candidate that the mesh allows, and says why the one before it was passed over.
    fn encode_first_allowed(&mut self, candidates: &[EncodingOptions]) -> Result<String, Error> {
        let mut refusal = None;
        for &options in candidates {
            if let Err(error) = report_while("building the mesh", || self.encode(options)) {
                refusal = Some(error);
                continue;
            }
            return Ok(match refusal {
                Some(error) => format!("{error}. {}", self.describe_buffers()),
                None => self.describe_buffers(),
            });
        }
        match refusal {
            Some(error) => Err(error),
            None => Ok("This mesh has no other choice.".to_owned()),
        }
    }

    /// Uploads the mesh in another way, and draws the same triangles of it as before.
    fn encode(&mut self, options: EncodingOptions) -> Result<(), Error> {
        let draw = self.settings.draw;
        let old_encoding = self.encoded().map(|old| old.encoding());
        let shown = match self.encoded() {
            Some(old) if draw.is_partial() => Some(ShownTriangles::of(old, draw)),
            _ => None,
        };

        self.mesh.as_mut().ok_or(Error::NothingDrawn)?.encode(options)?;
        self.settings.encoding = options;
        self.settings.pick = None;

        if let (Some(shown), Some(new)) = (shown, self.encoded())
            && Some(new.encoding()) != old_encoding
        {
            self.settings.draw = shown.find_in(new, draw);
        }
        Ok(())
    }

    pub(super) fn encoded(&self) -> Option<&EncodedMesh> {
        self.mesh.as_ref().and_then(WatchedMesh::encoded)
    }

    fn describe_buffers(&self) -> String {
        let Some(encoded) = self.encoded() else { return String::new() };
        match encoded.vao().index_type() {
            Some(index_type) => {
                format!("The encoding is `{}`, with {index_type} indices.", encoded.encoding())
            }
            None => format!("The encoding is `{}`, with no indices.", encoded.encoding()),
        }
    }
}
