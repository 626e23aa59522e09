//! The runner that needs no display: screenshots, comparisons and figures.

use std::path::PathBuf;
use std::process::ExitCode;

use super::console::{note, print};
use super::flags::Flags;
use super::session::Session;
use super::{Example, Result, offscreen_context, report};
use crate::formats::{Picture, Source};
use crate::gl::Framebuffer;
use crate::inspect::{Difference, Rule, side_by_side};
use crate::progress::report_while;

pub(super) fn run<E: Example>(flags: &Flags, options: E::Options) -> Result<ExitCode> {
    flags.screenshot.as_deref().map(Picture::check_destination).transpose()?;
    let gl = offscreen_context()?;
    let read = |path| Picture::read(Source::File(path), Framebuffer::max_side(&gl));
    let reference = flags.compare.as_deref().map(read).transpose()?;
    let size = reference.as_ref().map(|picture| [picture.width, picture.height]);
    let size = size.or(flags.size).unwrap_or(E::SETUP.size);
    let wants_picture = reference.is_some() || flags.screenshot.is_some();
    let (mut session, picture) = report_while("building the first frame", || -> Result<_> {
        let mut session = Session::<E>::new(gl, flags, options, size)?;
        let picture = wants_picture.then(|| session.screenshot()).transpose()?;
        Ok((session, picture))
    })?;

    // JSON has standard output to itself.
    let say = |line: String| if flags.json { note(line) } else { print(line) };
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
        print(report::figures(&mut session, flags)?);
    }
    Ok(if matches { ExitCode::SUCCESS } else { ExitCode::FAILURE })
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
    let (mut path, mut copy) = (PathBuf::from(format!("{name}.png")), 1);
    while !picture.save_new(&path)? {
        copy += 1;
        path = format!("{name}-{copy}.png").into();
    }
    print(format_args!("no display ({why}), so one frame went to {}", path.display()));
    Ok(ExitCode::SUCCESS)
}
