//! Says what a captured or a saved draw is, without judging it.

use indexed_gl::for_playground::{counted, grouped};

use crate::facts::{Draws, Form, Place};

pub(super) fn describe(draws: &Draws, number: usize) -> Vec<String> {
    let draw = &draws.list[number];
    let times =
        if draw.times == 1 { "once".to_owned() } else { format!("{} times", grouped(draw.times as usize)) };
    let mut lines = match draw.place {
        None => return vec!["The program stopped before its first draw.".to_owned()],
        Some(Place::SavedMesh) => vec![format!("The saved call is {}.", draw.spelled())],
        Some(place) => vec![format!("{place} is {}. The program made this draw {times}.", draw.spelled())],
    };
    if let Some(position) = draw.position().filter(|_| draw.not_followed.is_none() && draw.call().is_some()) {
        lines.push(match (position.location, &position.name) {
            (None, _) => "The position is the array of glVertexPointer.".to_owned(),
            (Some(location), Some(name)) if position.is_named(&["pos", "vert"]) => {
                format!("The position is taken to be `{name}`, at location {location}, because of its name.")
            }
            (Some(_), _) => format!("The position is taken to be {}.", position.title()),
        });
    }
    if draw.form == Form::Elements && draw.ranges.iter().any(|range| range.base_vertex != 0) {
        lines.push("The base vertex has been added to each index.".to_owned());
    }
    if draw.ranges.len() > 1 {
        lines.push(format!("The {} of this call are shown as one mesh.", counted(draw.ranges.len(), "draw")));
    }
    let parts = draws.parts_with(number).len();
    if parts > 1 {
        lines.push(format!(
            "This is one of {} that read the same buffers. Together they make one mesh.",
            counted(parts, "draw")
        ));
    }
    lines
}
