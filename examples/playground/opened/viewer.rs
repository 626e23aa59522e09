//! The window that shows an opened file's draws, one at a time.

use indexed_gl::app::{self, Camera, Example, Frame, Input, Report, Result, Setup, Step};
use indexed_gl::diagnosis::IndexedMesh;
use indexed_gl::gl::Context;
use indexed_gl::glam::{Mat4, Vec3};
use indexed_gl::inspect::{Canvas, InspectedMesh, Notes};

use super::file::{Draw, File};
use crate::options::Options;
use crate::picture::framing::Framing;
use crate::picture::marks::{Marker, draw_words, line_of};
use crate::picture::stage::{self, FAINT, RIGHT, Stage, TEXT, WRONG};
use crate::picture::uploaded::Uploaded;
use crate::watched_file::WatchedFile;

const KEYS: &[(&str, &str)] =
    &[("drag", "turn the mesh"), ("Tab", "go to the next draw"), ("U", "show the mesh without its fault")];

pub struct Viewer {
    options: Options,
    file: File,
    /// A source file is read again on each save.
    watched: Option<WatchedFile>,
    file_error: Option<String>,
    shown: Shown,
    stage: Stage,
    to_clip: Mat4,
}

/// The draw that is on the screen.
struct Shown {
    number: usize,
    /// Whether it is shown with its cause undone.
    is_repaired: bool,
    mesh: IndexedMesh,
    uploaded: Uploaded,
    framing: Framing,
}

impl Shown {
    fn new(gl: &Context, file: &File, number: usize, wants_repaired: bool) -> Result<Self> {
        let diagnosis = &file.draws[number].diagnosis;
        let repaired = if wants_repaired { diagnosis.repaired.as_ref() } else { None };
        let mesh = fit_to_send(repaired.unwrap_or(&diagnosis.mesh));
        // Both are framed alike where they can be, so that U changes only what was wrong.
        let mut points = used_positions(&mesh);
        if let Some(repaired) = &diagnosis.repaired {
            points.extend(used_positions(&fit_to_send(repaired)));
        }
        if points.is_empty() {
            points = mesh.positions.to_vec();
        }
        Ok(Self {
            number,
            is_repaired: repaired.is_some(),
            uploaded: Uploaded::new(gl, &mesh)?,
            framing: Framing::of(&points),
            mesh,
        })
    }
}

/// The same picture, from values that the wrapper accepts: finite positions, a restart index that is no
/// vertex's, and an index type that holds every index.
fn fit_to_send(given: &IndexedMesh) -> IndexedMesh {
    let mut mesh = given.clone();
    let is_usable = |position: &Vec3| position.abs().cmple(Vec3::splat(1e18)).all();
    if !mesh.positions.iter().all(is_usable) {
        mesh.positions = given
            .positions
            .iter()
            .map(|position| if is_usable(position) { *position } else { Vec3::ZERO })
            .collect();
    }
    let vertex_count = mesh.positions.len() as u32;
    if let Some(restart) = given.restart
        && restart < vertex_count
    {
        for index in mesh.indices.iter_mut().filter(|index| **index == restart) {
            *index = u32::MAX;
        }
        mesh.restart = Some(u32::MAX);
    }
    let largest_sent = mesh.indices.iter().copied().filter(|&index| !mesh.is_out_of_range(index)).max();
    if mesh.index_type.is_some_and(|index_type| largest_sent > Some(index_type.max())) {
        mesh.index_type = None;
    }
    mesh
}

/// A draw may use a small part of its vertex buffer.
fn used_positions(mesh: &IndexedMesh) -> Vec<Vec3> {
    mesh.indices.iter().filter_map(|&index| mesh.positions.get(index as usize).copied()).collect()
}

impl Example for Viewer {
    type Options = Options;
    const SETUP: Setup =
        Setup::new("playground", "Open your own program's mesh, and have it checked", stage::WINDOW)
            .interactive(KEYS)
            .with_notes(Notes::Beside);

    fn new(gl: &Context, options: &Options) -> Result<Self> {
        let path = options.open.as_deref().ok_or("--open needs a file")?;
        let file = File::read(path, options)?;
        let shown = Shown::new(gl, &file, file.first_draw(options)?, false)?;
        // `--check` prints them itself.
        if !options.check {
            for line in file.report(None).verdict.reasons {
                app::note(line);
            }
        }
        Ok(Self {
            options: options.clone(),
            watched: if file.is_capture { None } else { Some(WatchedFile::new(path)) },
            file,
            file_error: None,
            shown,
            stage: Stage::new(gl)?,
            to_clip: Mat4::IDENTITY,
        })
    }

    fn examine(options: &Options) -> Result<Option<Report>> {
        let Some(path) = &options.open else { return Ok(None) };
        if !options.check {
            return Ok(None);
        }
        let file = File::read(path, options)?;
        let only = if options.draw.is_some() { Some(file.first_draw(options)?) } else { None };
        Ok(Some(file.report(only)))
    }

    fn report(&self) -> Option<Report> {
        Some(self.file.report(Some(self.shown.number)))
    }

    fn draw(&mut self, gl: &Context, frame: &Frame) -> Result<()> {
        self.follow_file(gl);
        self.to_clip = self.shown.framing.whole_scene(frame);
        self.stage.begin(gl, &self.shown.mesh, self.shown.framing);
        self.stage.model_view_projection.set(self.to_clip);
        Ok(self.shown.uploaded.mesh.draw(&self.stage.program, self.to_clip)?)
    }

    fn annotate(&mut self, canvas: &mut Canvas) {
        let draw = &self.file.draws[self.shown.number];
        self.draw_words(canvas, draw);
        if !self.shown.is_repaired {
            Marker { canvas, mesh: &self.shown.mesh, to_clip: self.to_clip }
                .mark_findings(&draw.diagnosis.findings);
        }
    }

    fn input(&mut self, gl: &Context, input: Input) -> Result<bool> {
        let number = self.shown.number;
        let count = self.file.draws.len();
        self.shown = match input {
            Input::Key("Tab", Step::Forward) => Shown::new(gl, &self.file, (number + 1) % count, false)?,
            Input::Key("Tab", Step::Back) => Shown::new(gl, &self.file, (number + count - 1) % count, false)?,
            Input::Key("u" | "U", _) if self.file.draws[number].diagnosis.repaired.is_none() => {
                return Err("this draw has no cause that can be undone here".into());
            }
            Input::Key("u" | "U", _) => Shown::new(gl, &self.file, number, !self.shown.is_repaired)?,
            _ => return Ok(false),
        };
        Ok(true)
    }

    fn camera(&self) -> Camera {
        stage::CAMERA
    }

    fn mesh(&mut self) -> &mut InspectedMesh {
        &mut self.shown.uploaded.mesh
    }
}

impl Viewer {
    fn draw_words(&self, canvas: &mut Canvas, draw: &Draw) {
        let mut lines = Vec::new();
        if let Some(error) = &self.file_error {
            lines.push((format!("{error}. The last good picture stays."), WRONG));
        }
        if self.shown.is_repaired {
            lines.push((
                "This is the mesh with the cause undone. U shows it as it was given.".to_owned(),
                RIGHT,
            ));
        } else if draw.diagnosis.problems.is_empty() {
            lines.push(("No fault was found.".to_owned(), RIGHT));
        }
        lines.extend(draw.diagnosis.problems.iter().map(line_of));
        lines.push((String::new(), TEXT));
        let last = self.file.draws.len() - 1;
        if last > 0 {
            lines.push((format!("Draw {}, of those from 0 to {last}:", self.shown.number), TEXT));
        }
        lines.push((draw.description[0].clone(), TEXT));
        lines.extend(draw.description[1..].iter().map(|line| (line.clone(), FAINT)));

        if !self.shown.is_repaired && !draw.diagnosis.findings.out_of_range.is_empty() {
            lines.push((
                "An index with no vertex is not sent: the panels show the rest, as a list if need be."
                    .to_owned(),
                FAINT,
            ));
        }

        let mut hints = Vec::new();
        if draw.diagnosis.repaired.is_some() && !self.shown.is_repaired {
            hints.push("U shows the mesh with the cause undone.");
        }
        if last > 0 {
            hints.push("Tab goes to the next draw.");
        }
        hints.push("Drag to turn the mesh. F1 lists the keys.");
        draw_words(canvas, lines, &hints);
    }

    fn follow_file(&mut self, gl: &Context) {
        if !self.watched.as_mut().is_some_and(WatchedFile::has_changed) {
            return;
        }
        self.file_error = None;
        if let Err(error) = self.read_again(gl) {
            app::note(&error);
            self.file_error = Some(error.to_string());
        }
    }

    fn read_again(&mut self, gl: &Context) -> Result<()> {
        let Some(watched) = &self.watched else { return Ok(()) };
        let file = File::read(&watched.path, &self.options)?;
        self.shown = Shown::new(gl, &file, self.shown.number.min(file.draws.len() - 1), false)?;
        self.file = file;
        Ok(())
    }
}
