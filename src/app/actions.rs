//! What each key does. A change that cannot be made leaves everything as it was, and says why.

use clap::ValueEnum;
use winit::keyboard::KeyCode::{self, *};

use super::session::Session;
use super::{Controls, Example, Result, Step};
use crate::gl::IndexType;
use crate::inspect::{Form, Order, name_of};
use crate::progress::report_while;
use crate::readback::SavedState;

const EXERCISE_KEYS: [KeyCode; 9] = [Digit1, Digit2, Digit3, Digit4, Digit5, Digit6, Digit7, Digit8, Digit9];
const CACHE_SIZES: [Option<u16>; 5] = [None, Some(16), Some(32), Some(4), Some(8)];
const TEXT_STEP: f32 = 1.25;

impl<E: Example> Session<E> {
    /// Acts on a key, and returns whether it stepped a setting.
    pub fn press(&mut self, key: KeyCode, step: Step) -> bool {
        let message = self.act(key, step).unwrap_or_else(|error| Some(error.to_string()));
        message.map(|message| self.show_message(message)).is_some()
    }

    /// Changes which indices are drawn, for the keys that repeat while held.
    pub fn step_through(&mut self, key: KeyCode) {
        let (settings, total) = (&mut self.inspector.settings, self.example.mesh().total());
        let (count, left, long) = (settings.count, total.saturating_sub(settings.first), (total / 50).max(3));
        match key {
            ArrowRight | ArrowLeft if self.viewpoint.camera.controls != Controls::Turn => return,
            Period | ArrowRight => settings.count = Some(count.unwrap_or(0) + 1),
            PageDown => settings.count = Some(count.unwrap_or(0) + long),
            Comma | ArrowLeft => settings.count = Some(count.unwrap_or(left).saturating_sub(1)),
            PageUp => settings.count = Some(count.unwrap_or(left).saturating_sub(long)),
            Home => settings.count = Some(0),
            BracketRight => settings.first = (settings.first + 1).min(total),
            BracketLeft => settings.first = settings.first.saturating_sub(1),
            _ => return,
        }
        settings.count = settings.count.map(|count| count.min(total.saturating_sub(settings.first)));
        (settings.panel, self.inspector.pick, self.playing) = (true, None, None);
    }

    fn act(&mut self, key: KeyCode, step: Step) -> Result<Option<String>> {
        let (mut cull, mut front_face) = self.inspector.culling();
        let mesh = self.example.mesh();
        let Some((encoding, index_type, primitive)) = mesh.uploaded() else { return Ok(None) };
        let settings = &mut self.inspector.settings;
        let form = settings.form();
        let message = match key {
            KeyM => format!("wireframe {}", step.toggle(&mut settings.wireframe)),
            KeyL => format!("vertex numbers {}", step.toggle(&mut settings.labels)),
            KeyN => format!("normals {}", step.toggle(&mut settings.normals)),
            KeyB => format!("tinted back faces {}", step.toggle(&mut settings.faces)),
            KeyP => format!("pause {}", step.toggle(&mut self.paused)),
            KeyH => format!("follow the newest triangle {}", step.toggle(&mut self.viewpoint.is_following)),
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
            KeyV => {
                let cache = step.onward(&CACHE_SIZES, &settings.cache).next().flatten();
                let mut changed = settings.clone();
                (changed.cache, changed.panel) = (cache, true);
                if form.order == Order::Cache {
                    report_while("building the mesh", || mesh.encode(changed.form()))?;
                }
                *settings = changed;
                cache.map_or("vertex cache model off".into(), |size| format!("vertex cache model of {size}"))
            }
            KeyE => {
                let others = step.onward(&mesh.offered(), &encoding).filter(|&other| other != encoding);
                self.reform(others.map(|other| form.in_encoding(other)))?
            }
            KeyI => {
                let current = index_type.ok_or("arrays have no indices")?;
                let others =
                    step.onward(IndexType::value_variants(), &current).filter(|&other| other != current);
                self.reform(others.map(|other| Form { index_type: Some(other), ..form }))?
            }
            KeyT => {
                let (mut order, encoding) = (form.order, form.encoding.filter(|encoding| encoding.is_list()));
                let name = step.cycle(&mut order);
                format!("{}, in {name} order", self.reform([Form { order, encoding, ..form }].into_iter())?)
            }
            KeyX | KeyZ => {
                let speed = (self.play_speed() * if key == KeyX { 2.0 } else { 0.5 }).clamp(0.01, 1e9);
                format!("play {} indices a second", (*self.play_speed.insert(speed) * 100.0).round() / 100.0)
            }
            Equal | Minus | NumpadAdd | NumpadSubtract => {
                let factor = if matches!(key, Equal | NumpadAdd) { TEXT_STEP } else { TEXT_STEP.recip() };
                self.text_scale = (self.text_scale * factor).clamp(0.25, 8.0);
                format!("text scale {:.2}", self.text_scale)
            }
            F12 => format!("saved {}", self.screenshot()?.save_under_free_name(E::SETUP.name)?.display()),
            _ => return self.act_quietly(key, step),
        };
        Ok(Some(message))
    }

    /// The keys whose effect needs no words, and the example's own.
    fn act_quietly(&mut self, key: KeyCode, step: Step) -> Result<Option<String>> {
        let (settings, total) = (&mut self.inspector.settings, self.example.mesh().total());
        match key {
            F1 => self.shows_keys ^= true,
            F2 => (settings.panel, self.inspector.pick) = (!settings.panel, None),
            End => (settings.first, settings.count, self.playing) = (0, None, None),
            Enter | NumpadEnter if self.playing.is_some() => self.playing = None,
            Enter | NumpadEnter => {
                settings.count = settings.count.filter(|&count| settings.first + count < total).or(Some(0));
                (settings.panel, self.inspector.pick, self.playing) = (true, None, Some(0.0));
            }
            KeyR | F5 => {
                self.viewpoint.reset();
                self.inspector.chosen_copy = None;
            }
            KeyG if !self.approach_focus(f32::INFINITY) => {
                return Err("step to a triangle with PgDn, or click one".into());
            }
            _ => self.step_through(key),
        }
        let exercise = EXERCISE_KEYS.iter().zip(E::EXERCISES).find(|&(&digit, _)| digit == key);
        let Some((_, exercise)) = exercise else { return Ok(None) };
        let mut options = self.options.clone();
        let value = (exercise.change)(&mut options, step);
        report_while("building the mesh", || self.rebuild(options))?;
        Ok(Some(format!("{}: {value}", exercise.name)))
    }

    /// Takes the first form that the mesh allows, and says why the one before it was passed over.
    fn reform(&mut self, forms: impl Iterator<Item = Form>) -> Result<String> {
        let (mesh, mut refusal) = (self.example.mesh(), None);
        for form in forms {
            if let Err(error) = report_while("building the mesh", || self.inspector.reform(mesh, form)) {
                refusal = Some(error);
            } else if let Some((encoding, index_type, _)) = mesh.uploaded() {
                let before = refusal.map_or(String::new(), |error| format!("{error}. Now: "));
                let after = index_type.map_or(String::new(), |index_type| format!(", {index_type}"));
                return Ok(format!("{before}{encoding}{after}"));
            }
        }
        Err(refusal.map_or("there is no other choice".into(), Into::into))
    }

    fn rebuild(&mut self, options: E::Options) -> Result<()> {
        let saved = SavedState::of(&self.gl);
        let built = E::new(&self.gl, &options).and_then(|mut example| {
            self.inspector.adopt(example.mesh())?;
            Ok(example)
        });
        (self.example, self.options) = (built.inspect_err(|_| saved.restore(&self.gl))?, options);
        Ok(())
    }
}
