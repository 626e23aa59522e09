//! Draws each reference frame with the port, and says how the port compares with its original.

use std::ffi::OsString;

use serde_json::{Value, json};

use super::indices::{self, ComparedFact};
use crate::app::Result;
use crate::app::any_example::Launcher;
use crate::app::filtering::{OWN_FILTERING, has_own_filtering};
use crate::app::flags::Flags;
use crate::app::frame_comparison::{Difference, Tolerance};
use crate::app::originals::Original;
use crate::app::report::cell;
use crate::app::session::Session;
use crate::formats::Picture;
use crate::gl::Context;
use crate::phrases::{joined, listed};

/// Reads the user's command line again, with a reference frame's flags after it.
pub(in crate::app) type Relaunch<'a> = dyn Fn(Vec<OsString>) -> Result<(Flags, Launcher)> + 'a;

pub(super) struct Outcome {
    pub original: &'static Original,
    pub frames: Vec<ComparedFrame>,
    facts: Vec<ComparedFact>,
    tolerance: Tolerance,
    renderer: String,
}

pub(super) struct ComparedFrame {
    pub name: String,
    pub original: Picture,
    pub port: Picture,
    pub difference: Difference,
    /// It is `None` if the frame differs, but the driver may be the cause.
    pub matches: Option<bool>,
}

impl Outcome {
    pub fn of(gl: &Context, original: &'static Original, relaunch: &Relaunch) -> Result<Self> {
        let cannot_write = |error| format!("cannot write the test files to a temporary folder: {error}");
        let folder = tempfile::tempdir().map_err(cannot_write)?;
        let renderer = gl.renderer();
        let tolerance = Tolerance::for_renderer(&renderer);
        let mut outcome = Self { original, frames: Vec::new(), facts: Vec::new(), tolerance, renderer };
        for frame in original.frames() {
            let (flags, launcher) =
                relaunch(frame.flags_with_files_in(folder.path()).map_err(cannot_write)?)?;
            let theirs = frame.picture()?;
            let mut session = Session::new(gl.clone(), &flags, &launcher, [theirs.width, theirs.height])?;
            let ours = session.screenshot()?;
            if outcome.facts.is_empty() {
                outcome.facts = indices::compare(&original.mesh(), &mut session)?;
            }
            let difference = Difference::between(&theirs, &ours);
            let matches = Some(tolerance.accepts(difference));
            outcome.frames.push(ComparedFrame {
                name: frame.name,
                original: theirs,
                port: ours,
                difference,
                matches,
            });
        }
        // Only the ports that have test files have textures.
        if outcome.has_same_frames() == Some(false) && original.test_files.is_some() && has_own_filtering(gl)
        {
            for frame in &mut outcome.frames {
                frame.matches = frame.matches.filter(|&matches| matches);
            }
        }
        Ok(outcome)
    }

    /// Whether nothing was found wrong.
    pub fn matches(&self) -> bool {
        self.has_same_indices() && self.has_same_frames() != Some(false)
    }

    fn has_same_indices(&self) -> bool {
        self.facts.iter().all(ComparedFact::is_same)
    }

    fn has_same_frames(&self) -> Option<bool> {
        self.frames[self.most_telling_frame()].matches
    }

    /// The number of the frame to show first, which is the first that differs if any does.
    pub fn most_telling_frame(&self) -> usize {
        self.frames.iter().position(|frame| frame.matches != Some(true)).unwrap_or(0)
    }

    pub fn indices_sentence(&self) -> String {
        let differing: Vec<&str> =
            self.facts.iter().filter(|fact| !fact.is_same()).map(|fact| fact.name).collect();
        if differing.is_empty() {
            "The port's indices and its draw call are exactly the original's.".to_owned()
        } else {
            format!("The port's indices or its draw call differ from the original's: {}.", listed(&differing))
        }
    }

    pub fn frames_sentence(&self) -> String {
        let differing = self.frames.iter().filter(|frame| frame.matches != Some(true)).count();
        let total = self.frames.len();
        if differing == 0 {
            return format!("All {total} frames match the original's.");
        }
        if self.has_same_frames().is_none() {
            return format!("{differing} of the {total} frames cannot be judged here. {OWN_FILTERING}");
        }
        let verb = if differing == 1 { "differs" } else { "differ" };
        let mut sentence = format!("{differing} of the {total} frames {verb} from the original's.");
        if self.has_same_indices() {
            sentence +=
                " The cause is not in the indices. Look at the vertices, the shaders and the OpenGL state.";
        }
        sentence
    }

    /// Why the scene does not look as it does in the tutorial.
    pub fn files_sentence(&self) -> Option<String> {
        let files = self.original.test_files?;
        Some(format!(
            "Both programs were given {files}, because the tutorial's own files belong to its author."
        ))
    }

    pub fn text(&self) -> String {
        let mut lines = vec![format!("{} and its original, on {}", self.original.port, self.renderer)];
        lines.push("\nThe element buffer and the draw call:".to_owned());
        for fact in &self.facts {
            let port = spelled(&fact.port);
            lines.push(if fact.is_same() {
                format!("  {:22} same: {port}", fact.name)
            } else {
                format!(
                    "  {:22} DIFFERS: the original has {}, and the port has {port}",
                    fact.name,
                    spelled(&fact.original)
                )
            });
        }
        lines.push("\nThe frames:".to_owned());
        for frame in &self.frames {
            let verdict = match frame.matches {
                Some(true) => "match",
                Some(false) => "NO MATCH",
                None => "not judged",
            };
            lines.push(format!("  {:22} {verdict}: {}", frame.name, frame.difference));
        }
        lines.push(format!("  {}", self.tolerance));
        lines.push(
            "\nThe original drew its frames on llvmpipe, with no window and with a fixed camera and clock."
                .to_owned(),
        );
        lines.push(self.original.changes.to_owned());
        lines.extend(self.files_sentence());
        lines.push(format!("\n{}\n{}", self.indices_sentence(), self.frames_sentence()));
        lines.join("\n")
    }

    pub fn to_json(&self) -> Value {
        let mut frames = Vec::new();
        for frame in &self.frames {
            frames.push(json!({
                "name": frame.name,
                "matches": frame.matches,
                "differing_share": frame.difference.percent / 100.0,
                "mean_difference": frame.difference.mean,
            }));
        }
        json!({
            "renderer": self.renderer,
            "same_indices": self.has_same_indices(),
            "same_frames": self.has_same_frames(),
            "frames": frames,
            "reasons": [self.indices_sentence(), self.frames_sentence()],
        })
    }
}

fn spelled(value: &Value) -> String {
    match value {
        Value::Array(indices) if !indices.is_empty() => joined(indices, " "),
        Value::Array(_) | Value::Null => "none".to_owned(),
        other => cell(other),
    }
}
