//! The window that shows an opened file's draws, one at a time.

use std::rc::Rc;

use indexed_gl::app::{self, Camera, Example, Frame, Input, Result, Setup, Step};
use indexed_gl::for_playground::{Canvas, Entries, MeshNotes, Notes, Tool};
use indexed_gl::gl::Context;
use indexed_gl::glam::{Mat4, Vec4};

use super::file::review_of;
use super::shown::Shown;
use crate::diagnosis::{Level, Review, Summary};
use crate::options::Options;
use crate::outcome::Outcome;
use crate::picture::colouring::{Colouring, ColouringPrograms};
use crate::picture::marks::{Marker, draw_words, legend, line_of};
use crate::picture::stage::{self, FAINT, RIGHT, TEXT, WRONG};
use crate::watched_file::{WatchedFile, words_on_failed_reload};

const KEYS: &[(&str, &str)] = &[
    ("drag", "turn the mesh"),
    ("Tab", "go to the next draw"),
    ("U", "show the mesh without its fault"),
    ("K", "colour by normals or texture coordinates"),
];

pub struct Viewer {
    options: Options,
    review: Review,
    summary: Summary,
    /// The file is read again on each save.
    watched: WatchedFile,
    file_error: Option<String>,
    shown: Shown,
    colouring: Colouring,
    painter: ColouringPrograms,
    to_clip: Mat4,
}

impl Example for Viewer {
    type Options = Options;
    const SETUP: Setup =
        Setup::new("playground", "Open your own program's mesh, and have it checked", stage::WINDOW)
            .interactive(KEYS);

    fn new(gl: &Context, options: &Options) -> Result<Self> {
        let path = options.open.as_deref().ok_or("--open needs a file")?;
        let review = review_of(path, options)?;
        let summary = review.summary(None);
        // `--check` prints it itself.
        if !options.check {
            app::note(format!("{}\n  {}", summary.headline, summary.lines.join("\n  ")));
        }
        Ok(Self {
            shown: Shown::new(gl, &review, options.draw.or(summary.first_faulty_draw).unwrap_or(0), false)?,
            options: options.clone(),
            review,
            summary,
            watched: WatchedFile::new(path),
            file_error: None,
            colouring: options.colouring.unwrap_or(Colouring::Shaded),
            painter: ColouringPrograms::new(gl)?,
            to_clip: Mat4::IDENTITY,
        })
    }

    fn draw(&mut self, gl: &Context, frame: &Frame) -> Result<()> {
        self.follow_file(gl);
        let colouring = if self.lacks(self.colouring).is_some() { Colouring::Shaded } else { self.colouring };
        let shown = &self.shown;
        self.to_clip = shown.framing.whole_scene(frame);
        stage::begin(gl, &shown.mesh, shown.framing);
        // The other parts are a little farther away, so that they do not hide the current one.
        if let Some(whole) = &shown.whole {
            let mut farther = self.to_clip;
            farther.w_axis.z += 1e-5;
            whole.draw(self.painter.program(colouring, farther, false, false))?;
        }
        let program =
            self.painter.program(colouring, self.to_clip, shown.marks_back_faces(), shown.whole.is_some());
        Ok(shown.uploaded.draw(program)?)
    }

    fn input(&mut self, gl: &Context, input: Input) -> Result<bool> {
        let number = self.shown.number;
        let count = self.review.draw_count();
        match input {
            Input::Key("Tab", step) => {
                let next = if step == Step::Forward { number + 1 } else { number + count - 1 };
                self.shown = Shown::new(gl, &self.review, next % count, false)?;
            }
            Input::Key("U", _) if self.shown.diagnosis.repaired.is_none() => {
                return Err("This draw has no fault that can be corrected here.".into());
            }
            Input::Key("U", _) => self.shown = Shown::new(gl, &self.review, number, !self.shown.is_repaired)?,
            Input::Key("K", step) => drop(step.cycle(&mut self.colouring)),
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn camera(&self) -> Camera {
        stage::CAMERA
    }
}

impl Tool for Viewer {
    const NOTES: Notes = Notes::Beside;
    const READS_DRAW_FLAGS: bool = true;

    fn annotate(&mut self, canvas: &mut Canvas) {
        draw_words(canvas, self.words(), &self.hints());
        let shown = &self.shown;
        if shown.diagnosis.has_fault() && !shown.is_repaired {
            Marker { canvas, mesh: &shown.mesh, to_clip: self.to_clip }.mark_faults(&shown.diagnosis);
        }
    }

    fn changed_flags(&self) -> Vec<(&'static str, String)> {
        let colouring = if self.colouring == Colouring::Shaded {
            String::new()
        } else {
            app::value::name_of(&self.colouring)
        };
        vec![("draw", self.shown.number.to_string()), ("colouring", colouring)]
    }

    fn mesh_notes(&self) -> Rc<MeshNotes> {
        self.shown.notes.clone()
    }

    fn more_json(&self) -> Entries {
        // `--check` is about all the draws, and not only about the one that is shown.
        let draw = if self.options.check { self.options.draw } else { Some(self.shown.number) };
        Outcome::of_program(self.review.summary(draw), self.options.check).entries()
    }
}

impl Viewer {
    /// What the draw would need for `colouring`, if it lacks that.
    fn lacks(&self, colouring: Colouring) -> Option<&'static str> {
        match colouring {
            Colouring::Normals if !self.shown.has_normals => Some("normals"),
            Colouring::Chequer if !self.shown.has_texture_coordinates => Some("texture coordinates"),
            _ => None,
        }
    }

    fn words(&self) -> Vec<(String, Vec4)> {
        let Self { shown, summary, .. } = self;
        let mut lines = Vec::new();
        if let Some(error) = &self.file_error {
            lines.push((words_on_failed_reload(error), WRONG));
        }
        let is_right = summary.first_faulty_draw.is_none();
        let color = if !is_right {
            WRONG
        } else if summary.unchecked_draws == 0 {
            RIGHT
        } else {
            TEXT
        };
        lines.push((summary.headline.clone(), color));
        let (faults, notes): (Vec<_>, Vec<_>) =
            shown.diagnosis.problems.iter().partition(|it| it.level == Level::Fault);
        lines.extend(faults.iter().map(|fault| line_of(fault)));
        if shown.is_repaired {
            lines.push((
                "The picture shows the mesh with this fault corrected. U shows your mesh again.".to_owned(),
                RIGHT,
            ));
        } else if !faults.is_empty() {
            lines.extend(legend(&shown.diagnosis));
        } else if is_right {
            lines.extend(summary.lines.last().map(|limits| (limits.clone(), FAINT)));
        }

        lines.push((String::new(), TEXT));
        let mut description = self.review.describe(shown.number).into_iter();
        lines.extend(description.next().map(|first| (format!("Draw {}: {first}", shown.number), TEXT)));
        if shown.whole.is_some() {
            lines.push((
                "This draw is amber. The other draws of the same mesh are shown with it.".to_owned(),
                TEXT,
            ));
        }
        lines.push(match self.lacks(self.colouring) {
            _ if shown.mesh.indices.is_empty() => ("There is nothing of this draw to show.".to_owned(), TEXT),
            Some(noun) => (format!("This draw has no {noun}, so they cannot colour the mesh."), TEXT),
            None => (self.colouring.meaning().to_owned(), FAINT),
        });
        lines.extend(notes.iter().map(|note| (format!("Note: {}", note.text), FAINT)));
        lines.extend(description.map(|line| (line, FAINT)));
        lines
    }

    fn hints(&self) -> Vec<&'static str> {
        let shown = &self.shown;
        let hints = [
            (
                shown.diagnosis.repaired.is_some() && !shown.is_repaired,
                "U shows the mesh with the fault corrected.",
            ),
            (self.review.draw_count() > 1, "Tab goes to the next draw."),
            (
                shown.has_normals || shown.has_texture_coordinates,
                "K colours the mesh by its other attributes.",
            ),
            (true, "Drag to turn the mesh."),
        ];
        hints.into_iter().filter(|(applies, _)| *applies).map(|(_, hint)| hint).collect()
    }

    fn follow_file(&mut self, gl: &Context) {
        if !self.watched.has_changed() {
            return;
        }
        self.file_error = self.read_again(gl).err().map(|error| error.to_string());
        self.file_error.iter().for_each(app::note);
    }

    fn read_again(&mut self, gl: &Context) -> Result<()> {
        let review = review_of(&self.watched.path, &self.options)?;
        self.shown = Shown::new(gl, &review, self.shown.number.min(review.draw_count() - 1), false)?;
        self.summary = review.summary(None);
        self.review = review;
        Ok(())
    }
}
