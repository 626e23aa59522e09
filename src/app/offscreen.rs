//! The runner that needs no display: screenshots, comparisons and figures.

use std::path::Path;
use std::process::ExitCode;

use super::any_example::Launcher;
use super::check_outcome::CheckOutcome;
use super::console::{print, say};
use super::flags::{Flags, WouldReplaceInput};
use super::frame_comparison::{Difference, Tolerance, side_by_side};
use super::originals::Original;
use super::report::{self, Entries};
use super::session::Session;
use super::{Result, Setup, capture_comparison, offscreen_context};
use crate::formats::{Picture, Source, is_companion_file};
use crate::gl::Framebuffer;
use crate::inspect::call_log;
use crate::phrases::listed;
use crate::phrases::printable;
use crate::progress::report_while;

pub(super) fn run(flags: &Flags, launcher: &Launcher, checked: Option<CheckOutcome>) -> Result<ExitCode> {
    let verdict_entries = checked.as_ref().filter(|_| flags.json).map_or(Vec::new(), CheckOutcome::entries);
    let mut is_success = true;
    if flags.trace {
        let (outcome, calls) = call_log::collect(|| draw(flags, launcher, verdict_entries));
        is_success = outcome?;
        print(calls);
    } else if flags.is_offscreen() {
        is_success = draw(flags, launcher, verdict_entries)?;
    } else if flags.json {
        print(report::object(verdict_entries));
    }

    if let Some(checked) = checked {
        if !flags.json {
            print(checked.text());
        }
        is_success &= checked.has_passed();
    }
    Ok(if is_success { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

/// Returns false if the frame or the mesh does not match its reference. `extra` goes with the figures.
fn draw(flags: &Flags, launcher: &Launcher, mut extra: Entries) -> Result<bool> {
    if let Some(path) = &flags.screenshot {
        Picture::check_destination(path)?;
    }
    let gl = offscreen_context()?;
    let capture = flags.compared_capture();
    let mut reference = None;
    let mut size = flags.size.unwrap_or(launcher.setup.size);
    if let Some(path) = &flags.compare
        && capture.is_none()
    {
        let picture = read_reference(path, Framebuffer::max_side(&gl))?;
        size = [picture.width, picture.height];
        reference = Some(picture);
    }

    let mut picture = None;
    let mut session = report_while("building the first frame", || -> Result<Session> {
        let mut session = Session::new(gl, flags, launcher, size)?;
        if flags.trace {
            session.draw()?;
        }
        if reference.is_some() || flags.screenshot.is_some() {
            picture = Some(session.screenshot()?);
        }
        Ok(session)
    })?;

    let mut matches = true;
    if let Some(picture) = picture {
        matches = compare_and_save(flags, picture, reference, &session)?;
    }
    if let Some(path) = capture {
        matches = capture_comparison::compare(&mut session, path, flags, &mut extra)?;
    }
    if flags.wants_figures() {
        print(report::figures(&mut session, flags, extra)?);
    } else if flags.json {
        print(report::object(extra));
    }
    Ok(matches)
}

fn read_reference(path: &Path, max_side: u32) -> Result<Picture> {
    const SOURCE_EXTENSIONS: [&str; 15] =
        ["c", "cc", "cpp", "cxx", "h", "hpp", "rs", "js", "ts", "py", "java", "kt", "cs", "go", "swift"];
    if path
        .extension()
        .is_some_and(|own| SOURCE_EXTENSIONS.iter().any(|source| own.eq_ignore_ascii_case(source)))
    {
        return Err(format!(
            "{}: --compare takes a picture or a capture, and this is source code. Build the program, record it with \
             `apitrace trace -o mine.trace ./mine`, and give mine.trace. The playground's --open reads source code",
            path.display()
        )
        .into());
    }
    Ok(Picture::read(Source::File(path), max_side)?)
}

/// Returns false if there is a `reference`, and `picture` does not match it.
fn compare_and_save(
    flags: &Flags,
    mut picture: Picture,
    reference: Option<Picture>,
    session: &Session,
) -> Result<bool> {
    if let Some(path) = &flags.screenshot
        && is_companion_file(path)
    {
        return Err(WouldReplaceInput(path.clone()).into());
    }
    let is_output_taken = flags.json || flags.trace;
    let mut matches = true;
    let mut contents = "";
    if let Some(reference) = reference {
        let difference = Difference::between(&reference, &picture);
        let rule = Tolerance::for_renderer(&session.gl.renderer());
        matches = rule.accepts(difference);
        let outcome = if matches { "match" } else { "no match" };
        say(is_output_taken, format!("{outcome}: {difference} {rule}"));
        if !matches {
            say(is_output_taken, likely_reasons(flags, &session.setup));
        }
        picture = side_by_side(&reference, &picture);
        contents = ". From left to right, it shows your picture, this example's frame and their difference.";
    }
    if let Some(path) = &flags.screenshot {
        picture.save(path)?;
        say(is_output_taken, format!("wrote {}{contents}", printable(&path.to_string_lossy())));
    }
    Ok(matches)
}

/// Why a right program's picture may still differ from our frame.
fn likely_reasons(flags: &Flags, setup: &Setup) -> String {
    let mut lines =
        vec!["Two right programs draw different pictures unless all of these are the same:".to_owned()];
    if !flags.file_flags.is_empty() {
        lines.push(format!("  the files: give the picture's own files with {}", listed(&flags.file_flags)));
    }
    lines.push("  the camera: give the picture's camera with --camera".to_owned());
    if setup.is_animated {
        lines.push("  the clock: the scene moves, so give the picture's time with --time".to_owned());
    }
    lines.push(
        "  the size: the picture must be the whole frame, not cropped or scaled, and without a title bar"
            .to_owned(),
    );
    if Original::of(setup.name).is_some() {
        lines.push(
            "To compare this port with its tutorial's program, use --original, which sets all of these."
                .to_owned(),
        );
    }
    lines.join("\n")
}

/// Saves one frame under a name that is free.
pub(super) fn instead_of_window(flags: &Flags, launcher: &Launcher, why: &str) -> Result<ExitCode> {
    let size = flags.size.unwrap_or(launcher.setup.size);
    let gl = offscreen_context()?;
    let picture =
        report_while("building the first frame", || Session::new(gl, flags, launcher, size)?.screenshot())?;
    let path = picture.save_under_free_name(launcher.setup.name)?;
    print(format!("There is no display ({why}), so one frame was saved as {}", path.display()));
    Ok(ExitCode::SUCCESS)
}
