//! `--original`: compares a port with what its tutorial's own program drew and uploaded.

mod indices;
mod outcome;
mod sheet;

use std::process::ExitCode;

use outcome::{Outcome, Relaunch};

use super::console::{print, say};
use super::flags::Flags;
use super::native::{self, NoWindow};
use super::originals::Original;
use super::window::slides::{self, Slides};
use super::{Result, offscreen_context};
use crate::formats::Picture;
use crate::gl::Context;
use crate::phrases::printable;
use crate::progress::report_while;

const KEYS: &str = "Space shows the next frame. Esc quits.";

pub(super) fn run(original: &'static Original, flags: &Flags, relaunch: &Relaunch) -> Result<ExitCode> {
    let mut matches = false;
    let mut compare = |gl: &Context| -> Result<Outcome> {
        let outcome = report_while("drawing the reference frames", || Outcome::of(gl, original, relaunch))?;
        print(if flags.json { outcome.to_json().to_string() } else { outcome.text() });
        matches = outcome.matches();
        Ok(outcome)
    };

    if let Some(path) = &flags.screenshot {
        Picture::check_destination(path)?;
        one_sheet(&compare(&offscreen_context()?)?).save(path)?;
        say(flags.json, format!("wrote {}", printable(&path.to_string_lossy())));
    } else if flags.json {
        compare(&offscreen_context()?)?;
    } else {
        let name = format!("{}-original", original.port);
        match native::event_loop() {
            // The frames are drawn with the window's own context, so they come from the driver that the user sees.
            Ok(event_loop) => {
                let mut make_slides = |gl: &Context| Ok(all_sheets(&compare(gl)?));
                slides::show(event_loop, &name, sheet::USUAL_SIZE, flags.fullscreen, &mut make_slides)?;
            }
            Err(NoWindow::NoDisplay(why)) => {
                let path = one_sheet(&compare(&offscreen_context()?)?).save_under_free_name(&name)?;
                print(format!("There is no display ({why}), so the picture was saved as {}", path.display()));
            }
            Err(NoWindow::Broken(why)) => return Err(why.into()),
        }
    }
    Ok(if matches { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

fn one_sheet(outcome: &Outcome) -> Picture {
    sheet::of_frame(outcome, outcome.most_telling_frame(), None)
}

fn all_sheets(outcome: &Outcome) -> Slides {
    let pictures =
        (0..outcome.frames.len()).map(|number| sheet::of_frame(outcome, number, Some(KEYS))).collect();
    Slides { pictures, shown: outcome.most_telling_frame(), background: [f32::from(sheet::PAPER) / 255.0; 3] }
}
