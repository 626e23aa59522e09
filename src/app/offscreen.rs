//! The runner that needs no display: screenshots, comparisons and figures.

use std::path::Path;
use std::process::ExitCode;

use super::any_example::Launcher;
use super::console::{print, say};
use super::filtering::{OWN_FILTERING, has_own_filtering};
use super::flags::{BadUsage, Flags};
use super::frame_comparison::{Difference, Tolerance, side_by_side};
use super::originals::Original;
use super::session::Session;
use super::{Result, Setup, offscreen_context, report};
use crate::formats::saved_mesh::write_saved_mesh;
use crate::formats::{Picture, Source, is_companion_file};
use crate::gl::Framebuffer;
use crate::inspect::{Purpose, SavedState, call_log};
use crate::phrases::listed;
use crate::phrases::printable;
use crate::progress::report_while;

pub(super) fn run(flags: &Flags, launcher: &Launcher) -> Result<ExitCode> {
    let matches = if flags.trace {
        let (outcome, calls) = call_log::collect(|| draw(flags, launcher));
        let matches = outcome?;
        print(calls);
        matches
    } else {
        draw(flags, launcher)?
    };
    Ok(if matches { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

/// Returns false if the frame does not match its reference.
fn draw(flags: &Flags, launcher: &Launcher) -> Result<bool> {
    if let Some(path) = &flags.screenshot {
        Picture::check_destination(path)?;
    }
    let gl = offscreen_context()?;
    let mut reference = None;
    let mut size = flags.size.unwrap_or(launcher.setup.size);
    if let Some(path) = &flags.compare {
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
    if let Some(path) = &flags.save_mesh {
        report_while("saving the mesh", || save_mesh(path, flags, &mut session))?;
        say(flags.json || flags.trace, format!("wrote {}", printable(&path.to_string_lossy())));
    }
    if flags.wants_figures() {
        print(report::figures(&mut session, flags, Vec::new())?);
    }
    Ok(matches)
}

fn save_mesh(path: &Path, flags: &Flags, session: &mut Session) -> Result<()> {
    check_not_of_model("--save-mesh", path)?;
    session.figures(Purpose::Draw)?;
    let mesh = session.inspector.mesh_to_save().ok_or("the example drew no mesh")?;
    let object = mesh.to_json(flags.missing_input)?;
    // Numbers from buffers that could not be read back would be wrong.
    session.gl.check()?;
    Ok(write_saved_mesh(path, &object)?)
}

/// A model's textures are known only once the model has been read.
fn check_not_of_model(flag: &str, path: &Path) -> Result<()> {
    if is_companion_file(path) {
        let path = printable(&path.to_string_lossy());
        let message = format!("{flag} would replace {path}, which belongs to the model; choose another name");
        return Err(BadUsage(message).into());
    }
    Ok(())
}

fn read_reference(path: &Path, max_side: u32) -> Result<Picture> {
    const PROGRAM_EXTENSIONS: &str = "trace c cc cpp cxx h hpp rs js ts py java kt cs go swift";
    let extension = path.extension().unwrap_or_default();
    if PROGRAM_EXTENSIONS.split(' ').any(|known| extension.eq_ignore_ascii_case(known)) {
        return Err(format!(
            "{}: --compare takes a picture, and this is a capture or source code. Save this example's mesh with \
             `--save-mesh port.json`. Then give your file to the playground's --open, with `--against port.json`",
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
    if let Some(path) = &flags.screenshot {
        check_not_of_model("--screenshot", path)?;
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
            let state = SavedState::of(&session.gl);
            if has_own_filtering(&session.gl) {
                say(is_output_taken, OWN_FILTERING);
            }
            state.restore(&session.gl);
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
