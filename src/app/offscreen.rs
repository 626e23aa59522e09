//! The runner that needs no display: screenshots, comparisons and figures.

use std::process::ExitCode;

use super::console::{note, print};
use super::flags::{Flags, WouldReplaceInput};
use super::session::Session;
use super::{Example, Result, Verdict, offscreen_context, report};
use crate::formats::{Picture, Source, is_companion_file};
use crate::gl::Framebuffer;
use crate::inspect::{Difference, Rule, side_by_side};
use crate::progress::report_while;
use crate::trace;

pub(super) fn run<E: Example>(
    flags: &Flags,
    options: E::Options,
    verdict: Option<Verdict>,
) -> Result<ExitCode> {
    let marks = verdict.as_ref().filter(|_| flags.json).map(report::verdict).unwrap_or_default();
    let matches = if flags.trace {
        let (matches, calls) = trace::capture(|| draw::<E>(flags, options, marks));
        matches.inspect(|_| print(calls))?
    } else if flags.is_offscreen() {
        draw::<E>(flags, options, marks)?
    } else {
        flags.json.then(|| print(report::object(marks)));
        true
    };
    if let Some(Verdict { solved, reasons }) = verdict.as_ref().filter(|_| !flags.json) {
        print(if *solved { "solved" } else { "not solved" });
        reasons.iter().for_each(|reason| print(format_args!("  {reason}")));
    }
    Ok(if matches && verdict.is_none_or(|verdict| verdict.solved) {
        ExitCode::SUCCESS
    } else {
        ExitCode::FAILURE
    })
}

/// Returns false if the frame does not match its reference.
fn draw<E: Example>(flags: &Flags, options: E::Options, marks: report::Entries) -> Result<bool> {
    flags.screenshot.as_deref().map(Picture::check_destination).transpose()?;
    let gl = offscreen_context()?;
    let read = |path| Picture::read(Source::File(path), Framebuffer::max_side(&gl));
    let reference = flags.compare.as_deref().map(read).transpose()?;
    let size = reference.as_ref().map(|picture| [picture.width, picture.height]);
    let size = size.or(flags.size).unwrap_or(E::SETUP.size);
    let wants_picture = reference.is_some() || flags.screenshot.is_some();
    let (mut session, picture) = report_while("building the first frame", || -> Result<_> {
        let mut session = Session::<E>::new(gl, flags, options, size)?;
        flags.trace.then(|| session.draw()).transpose()?;
        let picture = wants_picture.then(|| session.screenshot()).transpose()?;
        Ok((session, picture))
    })?;

    if let Some(path) = flags.screenshot.as_ref().filter(|path| is_companion_file(path)) {
        return Err(WouldReplaceInput(path.clone()).into());
    }

    // JSON and a trace have standard output to themselves.
    let say = |line: String| if flags.json || flags.trace { note(line) } else { print(line) };
    let mut matches = true;
    if let Some(mut picture) = picture {
        if let Some(reference) = reference {
            let difference = Difference::between(&reference, &picture);
            let rule = Rule::for_renderer(&session.gl.renderer());
            matches = rule.accepts(difference);
            say(format!("{}: {difference} ({rule})", if matches { "match" } else { "no match" }));
            picture = side_by_side(&reference, &picture);
        }
        if let Some(path) = &flags.screenshot {
            picture.save(path)?;
            say(format!("wrote {}", path.display()));
        }
    }
    if flags.wants_figures() {
        print(report::figures(&mut session, flags, marks)?);
    }
    Ok(matches)
}

/// Saves one frame under a name that is free.
pub(super) fn instead_of_window<E: Example>(
    flags: &Flags,
    options: E::Options,
    why: &str,
) -> Result<ExitCode> {
    let (name, size) = (E::SETUP.name, flags.size.unwrap_or(E::SETUP.size));
    let gl = offscreen_context()?;
    let picture = report_while("building the first frame", || {
        Session::<E>::new(gl, flags, options, size)?.screenshot()
    })?;
    let path = picture.save_under_free_name(name)?;
    print(format_args!("no display ({why}), so one frame went to {}", path.display()));
    Ok(ExitCode::SUCCESS)
}
