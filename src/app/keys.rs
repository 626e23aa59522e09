//! What each key does. Keys go by their position, and are named as on a US keyboard.

use clap::ValueEnum;
use glam::vec3;
use winit::keyboard::KeyCode::{self, *};

use super::session::Session;
use super::{Controls, Example, Result, Step};
use crate::gl::IndexType;
use crate::inspect::{Encoding, name_of};
use crate::progress::report_while;

const EXERCISE_KEYS: [KeyCode; 9] = [Digit1, Digit2, Digit3, Digit4, Digit5, Digit6, Digit7, Digit8, Digit9];

const COMMON_KEYS: [(&str, &str); 21] = [
    ("R", "reset the view"),
    ("P", "pause"),
    ("E", "encoding"),
    ("I", "index type"),
    ("O", "primitive"),
    ("C", "cull mode"),
    ("F", "front face"),
    ("M", "wireframe"),
    ("L", "vertex numbers"),
    ("N", "normals"),
    ("B", "tint back faces"),
    ("F2", "figures and indices"),
    (". ,", "one index on, back"),
    ("PgDn PgUp", "a long step on, back"),
    ("Enter", "play the indices"),
    ("Home End", "no indices, all"),
    ("G", "go to the cursor"),
    ("Shift+key", "the previous value"),
    ("F3 F11", "vsync, fullscreen"),
    ("F1", "this list"),
    ("Esc", "quit"),
];

pub(super) fn steering(controls: Controls) -> Vec<(&'static str, &'static str)> {
    let mut keys = match controls {
        Controls::Turn => return vec![("drag", "turn the model")],
        Controls::Walk(_) => vec![("W A S D", "move"), ("Space Shift", "up, down")],
        Controls::Fly(_) => vec![("W A S D", "fly")],
        Controls::FlyWithArrows(_) => vec![("arrows", "fly")],
    };
    keys.extend([("mouse, drag", "look"), ("Tab", "free or hold the pointer")]);
    keys
}

/// The list that F1 shows.
pub(super) fn list<E: Example>(controls: Controls) -> Vec<(String, String)> {
    let owned = |(key, what): (&str, &str)| (key.to_owned(), what.to_owned());
    let exercises = (1..=EXERCISE_KEYS.len()).zip(E::EXERCISES);
    let exercises = exercises.map(|(digit, exercise)| (digit.to_string(), exercise.name.to_owned()));
    steering(controls).into_iter().map(owned).chain(exercises).chain(COMMON_KEYS.map(owned)).collect()
}

impl<E: Example> Session<E> {
    /// Acts on a key, and returns whether it stepped a setting. A change that cannot be made leaves
    /// things as they were, and says why.
    pub fn press(&mut self, key: KeyCode, step: Step) -> bool {
        let message = self.act(key, step).unwrap_or_else(|error| Some(error.to_string()));
        message.map(|message| self.show_message(message)).is_some()
    }

    /// Moves the cursor, for the keys that repeat while held.
    pub fn step_cursor(&mut self, key: KeyCode) {
        let (count, total) = (self.inspector.settings.count, self.example.mesh().total());
        let long = (total / 50).max(3);
        let count = match key {
            Period => count.unwrap_or(0) + 1,
            PageDown => count.unwrap_or(0) + long,
            Comma => count.unwrap_or(total).saturating_sub(1),
            PageUp => count.unwrap_or(total).saturating_sub(long),
            Home => 0,
            _ => return,
        };
        self.inspector.settings.count = Some(count.min(total));
        (self.inspector.settings.panel, self.playing) = (true, None);
    }

    fn act(&mut self, key: KeyCode, step: Step) -> Result<Option<String>> {
        let (mut cull, mut front_face) = self.inspector.culling();
        let mesh = self.example.mesh();
        let Some((encoding, index_type, primitive)) = mesh.form() else { return Ok(None) };
        let settings = &mut self.inspector.settings;
        let message = match key {
            KeyM => format!("wireframe {}", step.toggle(&mut settings.wireframe)),
            KeyL => format!("vertex numbers {}", step.toggle(&mut settings.labels)),
            KeyN => format!("normals {}", step.toggle(&mut settings.normals)),
            KeyB => format!("tinted back faces {}", step.toggle(&mut settings.faces)),
            KeyP => format!("pause {}", step.toggle(&mut self.paused)),
            KeyC => {
                step.cycle(&mut cull);
                format!("cull {}", name_of(settings.cull.insert(cull)))
            }
            KeyF => {
                step.cycle(&mut front_face);
                format!("front face {}", name_of(settings.front_face.insert(front_face)))
            }
            KeyO => {
                let mut chosen = settings.primitive.unwrap_or(primitive);
                step.cycle(&mut chosen);
                settings.primitive = Some(chosen).filter(|&chosen| chosen != primitive);
                format!("primitive {chosen}")
            }
            KeyE => {
                let index_type = settings.index_type;
                let choices = step.onward(&mesh.offered(), &encoding);
                self.encode_first(choices.map(|encoding| (Some(encoding), index_type)))
            }
            KeyI => {
                let (encoding, current) = (settings.encoding, index_type.ok_or("arrays have no indices")?);
                let choices = step.onward(IndexType::value_variants(), &current);
                self.encode_first(choices.map(|index_type| (encoding, Some(index_type))))
            }
            _ => return self.act_quietly(key, step),
        };
        Ok(Some(message))
    }

    /// The keys whose effect needs no words, and the example's own.
    fn act_quietly(&mut self, key: KeyCode, step: Step) -> Result<Option<String>> {
        let (settings, total) = (&mut self.inspector.settings, self.example.mesh().total());
        match key {
            F1 => self.shows_keys ^= true,
            F2 => settings.panel ^= true,
            End => (settings.count, self.playing) = (None, None),
            Enter | NumpadEnter if self.playing.is_some() => self.playing = None,
            Enter | NumpadEnter => {
                settings.count = settings.count.filter(|&count| count < total).or(Some(0));
                (settings.panel, self.playing) = (true, Some(0.0));
            }
            KeyR => self.reset_view(),
            KeyG => self.go_to_cursor()?,
            _ => self.step_cursor(key),
        }
        let exercise = EXERCISE_KEYS.iter().zip(E::EXERCISES).find(|&(&digit, _)| digit == key);
        let Some((_, exercise)) = exercise else { return Ok(None) };
        let mut options = self.options.clone();
        let value = (exercise.change)(&mut options, step);
        report_while("building the mesh", || self.rebuild(options))?;
        Ok(Some(format!("{}: {value}", exercise.name)))
    }

    /// Takes the first choice that the mesh allows, and says why the one before it was passed over.
    fn encode_first(
        &mut self,
        choices: impl Iterator<Item = (Option<Encoding>, Option<IndexType>)>,
    ) -> String {
        let (mesh, settings) = (self.example.mesh(), &mut self.inspector.settings);
        let mut refusal = String::new();
        for (encoding, index_type) in choices {
            match report_while("building the mesh", || mesh.encode(encoding, index_type)) {
                Ok(()) => {
                    (settings.encoding, settings.index_type) = (encoding, index_type);
                    break;
                }
                Err(error) => refusal = format!("{error}. Now: "),
            }
        }
        settings.count = settings.count.map(|count| count.min(mesh.total()));
        match mesh.form() {
            Some((encoding, Some(index_type), _)) => format!("{refusal}{encoding}, {index_type}"),
            _ => format!("{refusal}{}", Encoding::Arrays),
        }
    }

    fn rebuild(&mut self, options: E::Options) -> Result<()> {
        let mut example = E::new(&self.gl, &options)?;
        let (mesh, settings) = (example.mesh(), &mut self.inspector.settings);
        let encoding = settings.encoding.filter(|encoding| mesh.offered().contains(encoding));
        mesh.encode(encoding, settings.index_type)?;
        settings.encoding = encoding;
        settings.count = settings.count.map(|count| count.min(mesh.total()));
        (self.example, self.options) = (example, options);
        Ok(())
    }

    fn go_to_cursor(&mut self) -> Result<()> {
        let (size, projection, pose) = (self.size(), self.projection(), self.camera.pose);
        let corners = self.example.mesh().newest_in_clip_space(size);
        let corners = corners.ok_or("step to a triangle first, with . or PgDn")?;
        // Inverting the projection would lose the distance to rounding, but it is there in w.
        let (across, up, lift) = (projection.x_axis.x, projection.y_axis.y, -projection.z_axis.y);
        let in_eye_space = corners.map(|clip| vec3(clip.x / across, (clip.y - lift * clip.w) / up, -clip.w));
        self.camera.face(in_eye_space.map(|corner| pose.position + pose.orientation() * corner));
        Ok(())
    }
}
