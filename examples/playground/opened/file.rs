//! Reads the file of `--open`, and diagnoses each of its draws.

use std::path::Path;

use indexed_gl::app::{self, Report, Result, Verdict};
use indexed_gl::diagnosis::{
    Diagnosis, Findings, IndexedMesh, Kind, Level, describe_draw, diagnose, diagnose_draw,
};
use indexed_gl::formats::{Capture, Source, read_capture};

use crate::options::Options;
use crate::sheet::points::Points;
use crate::source::{self, LayoutHints, SourceMesh};

pub struct File {
    /// There is at least one.
    pub draws: Vec<Draw>,
    pub is_capture: bool,
}

pub struct Draw {
    /// What it is and where it was found, a line each.
    pub description: Vec<String>,
    pub diagnosis: Diagnosis,
}

impl File {
    pub fn read(path: &Path, options: &Options) -> Result<Self> {
        let is_capture = Capture::is_capture(Source::File(path));
        let draws =
            if is_capture { draws_of_capture(path, options)? } else { draws_of_source(path, options)? };
        Ok(Self { draws, is_capture })
    }

    /// The one that `--draw` asks for, or else the first with a fault, or else the first.
    pub fn first_draw(&self, options: &Options) -> Result<usize> {
        let count = self.draws.len();
        match options.draw {
            Some(number) if number < count => Ok(number),
            Some(number) => {
                Err(format!("--draw {number} is past the end: the draws are numbered 0 to {}", count - 1)
                    .into())
            }
            None => Ok(self.draws.iter().position(|draw| draw.diagnosis.has_fault()).unwrap_or(0)),
        }
    }

    /// On one draw, or on all of them.
    pub fn report(&self, only: Option<usize>) -> Report {
        let mut reasons = Vec::new();
        let mut problems = Vec::new();
        for (number, draw) in self.draws.iter().enumerate() {
            if only.is_some_and(|only| only != number) {
                continue;
            }
            reasons.push(format!("draw {number}: {}", draw.description[0]));
            for problem in &draw.diagnosis.problems {
                reasons.push(format!("  {problem}"));
                problems.push(problem.clone());
            }
            for line in &draw.description[1..] {
                reasons.push(format!("  {line}"));
            }
        }
        problems.sort_by_key(|problem| problem.level);
        let solved = problems.iter().all(|problem| problem.level == Level::Note);
        Report { verdict: Verdict { solved, reasons }, problems: Some(problems) }
    }
}

fn draws_of_capture(path: &Path, options: &Options) -> Result<Vec<Draw>> {
    let overrides = [
        ("--stride", options.stride.is_some()),
        ("--position-at", options.position_at.is_some()),
        ("--primitive", options.primitive.is_some()),
        ("--index-type", options.index_type.is_some()),
        ("--restart", options.restart.is_some()),
        ("--cull", options.cull.is_some()),
        ("--front-face", options.front_face.is_some()),
    ];
    if let Some((flag, _)) = overrides.iter().find(|(_, is_given)| *is_given) {
        return Err(format!(
            "{flag} is for source files; a capture has its own, and is checked as OpenGL was given it"
        )
        .into());
    }
    let capture = read_capture(Source::File(path))?;
    for note in &capture.notes {
        app::note(note);
    }
    let capture = capture.value;
    let mut draws = Vec::new();
    for number in 0..capture.draw_count() {
        draws.push(Draw {
            description: describe_draw(&capture, number),
            diagnosis: diagnose_draw(&capture, number),
        });
    }
    Ok(draws)
}

fn draws_of_source(path: &Path, options: &Options) -> Result<Vec<Draw>> {
    let text = Source::File(path).read_text(source::MOST_BYTES as u64)?;
    let is_python = path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("py"))
        || text.lines().any(|line| {
            line.starts_with("def ") || line.starts_with("import numpy") || line.starts_with("from OpenGL")
        });
    let hints = LayoutHints { stride: options.stride, position_at: options.position_at };
    let meshes = source::read_meshes(&text, is_python, hints)
        .map_err(|error| format!("{}: {error}", path.display()))?;
    Ok(meshes.into_iter().map(|mesh| draw_of_source(mesh, options)).collect())
}

/// A flag counts for more than what the file says.
fn draw_of_source(found: SourceMesh, options: &Options) -> Draw {
    let SourceMesh { mut mesh, mut taken, call_problem } = found;
    if let Some(primitive) = options.primitive {
        mesh.primitive = primitive;
        mesh.is_primitive_assumed = false;
        taken.retain(|line| !line.starts_with("The primitive"));
    }
    let has_other_points = options.vertices.is_some() || options.grid.is_some();
    let has_no_points = mesh.positions.is_empty() && !has_other_points;
    if has_other_points {
        let (Points(positions), _flag) = options.points();
        mesh.positions = positions.into();
        taken.retain(|line| !line.starts_with("The vertices"));
        taken.push("The vertices are those of --grid or --vertices.".to_owned());
    } else if has_no_points {
        mesh.positions = grid_for(&mesh).0.into();
        taken.push("The file has no vertices, so a grid stands in and no shape is judged. --grid and --vertices give yours.".to_owned());
    }
    mesh.index_type = options.index_type.or(mesh.index_type);
    mesh.restart = options.restart.or(mesh.restart);
    mesh.cull = options.cull.or(mesh.cull);
    mesh.front_face = options.front_face.unwrap_or(mesh.front_face);

    let mut diagnosis = diagnose(mesh);
    if has_no_points {
        diagnosis.problems.retain(|problem| matches!(problem.kind, Kind::Duplicate | Kind::LeftOver));
        diagnosis.findings = Findings::default();
        diagnosis.repaired = None;
    }
    if let Some(problem) = call_problem {
        // A cause is named only if the mesh is sound without it.
        if !diagnosis.has_fault() || problem.kind == Kind::OutOfRange {
            diagnosis.problems.insert(0, problem);
            diagnosis.problems.sort_by_key(|problem| problem.level);
        }
    }
    Draw { description: taken, diagnosis }
}

/// The smallest square grid with a point for each index.
fn grid_for(mesh: &IndexedMesh) -> Points {
    let highest =
        mesh.indices.iter().copied().filter(|&index| Some(index) != mesh.restart).max().unwrap_or(0);
    let side = (highest.isqrt() + 1).clamp(2, 1024);
    Points::grid([side, side])
}
