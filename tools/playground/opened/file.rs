//! Reads the file of `--open`: a capture, a saved mesh or source code.

use std::path::Path;

use indexed_gl::app::{self, Result};
use indexed_gl::for_playground::{is_saved_mesh, read_text};
use indexed_gl::formats::Source;

use crate::capture::{is_capture, read_capture};
use crate::diagnosis::{Review, compare};
use crate::options::Options;
use crate::outcome::Outcome;
use crate::saved_mesh::read_saved_mesh;
use crate::source::{self, Dialect, Overrides};

/// For `--check`, which judges the opened file, and for `--against`, which compares it with a saved mesh.
pub fn check(options: &Options) -> Result<Option<Outcome>> {
    let Some(path) = &options.open else { return Ok(None) };
    if let Some(against) = &options.against {
        let saved = read_saved_mesh(Source::File(against))?;
        let comparison = compare(&saved.draws, &review_of(path, options)?.draws)
            .map_err(|why| format!("{}: {why}", Source::File(path)))?;
        return Ok(Some(Outcome::of_comparison(comparison, saved.missing_input)));
    }
    if !options.check {
        return Ok(None);
    }
    Ok(Some(Outcome::of_program(review_of(path, options)?.summary(options.draw), true)))
}

/// It has at least one draw, and the one that `--draw` asks for.
pub fn review_of(path: &Path, options: &Options) -> Result<Review> {
    if !path.exists() && path.extension().is_some_and(|extension| extension == "trace") {
        return Err(format!(
            "{}: there is no such file. apitrace writes no file if it sees no OpenGL call. That happens with GLFW \
             3.4, with EGL, on Wayland and on macOS. docs/my_mesh.md has a recipe for each system",
            path.display()
        )
        .into());
    }
    let file = Source::File(path);
    let review = if is_saved_mesh(file) {
        refuse_overrides(options, "A saved mesh")?;
        Review::of_saved_mesh(read_saved_mesh(file)?.draws)
    } else if is_capture(file) {
        refuse_overrides(options, "A capture")?;
        let capture = read_capture(file)?;
        for note in &capture.notes {
            app::note(note);
        }
        Review::of_capture(capture.value)
    } else {
        review_of_source(path, options)?
    };
    let last = review.draw_count() - 1;
    match options.draw {
        Some(number) if number > last => {
            Err(format!("--draw {number} is past the end: the draws are numbered 0 to {last}").into())
        }
        _ => Ok(review),
    }
}

/// `kind` names the file at the start of a sentence.
fn refuse_overrides(options: &Options, kind: &str) -> Result<()> {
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
            "{flag} is only for source files. {kind} holds your program's real settings, so leave this flag out"
        )
        .into());
    }
    Ok(())
}

fn review_of_source(path: &Path, options: &Options) -> Result<Review> {
    let text = read_text(Source::File(path), source::MOST_BYTES as u64)?;
    let is_python = path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("py"))
        || text.lines().any(|line| {
            line.starts_with("def ") || line.starts_with("import numpy") || line.starts_with("from OpenGL")
        });
    let has_own_points = options.vertices.is_some() || options.grid.is_some();
    let overrides = Overrides {
        stride: options.stride,
        position_at: options.position_at,
        positions: has_own_points.then(|| options.points().0.0.into()),
        primitive: options.primitive,
        index_type: options.index_type,
        restart: options.restart,
        cull: options.cull,
        front_face: options.front_face,
    };
    let draws =
        source::read_draws(&text, if is_python { Dialect::Python } else { Dialect::Braces }, &overrides)
            .map_err(|error| format!("{}: {error}", path.display()))?;
    Ok(Review::of_source(draws))
}
