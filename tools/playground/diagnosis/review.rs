//! All the draws of one program, from a capture, a source file or a saved mesh, each with its diagnosis.

use std::cell::RefCell;

use foldhash::HashMap;
use indexed_gl::for_playground::{IndexedMesh, ProgressStep};

use super::description::describe;
use super::judging::{Found, cause_in_whole, judge, whole_draw};
use super::problem::Diagnosis;
use super::subject::Subject;
use super::summary::{Origin, Summary, Tally};
use super::written::WrittenDraw;
use crate::facts::{Draw, Draws, Form};

/// The draws of one program. Each is diagnosed when it is asked for, so a large program takes little memory.
pub struct Review {
    pub draws: Draws,
    origin: Origin,
    /// For a source file, each draw as the scanner found it.
    written: Vec<WrittenDraw>,
    /// For each mesh that is drawn in parts, by the number of its first part.
    causes_in_wholes: RefCell<HashMap<usize, Option<Found>>>,
}

impl Review {
    /// Of a recorded program.
    pub fn of_capture(draws: Draws) -> Self {
        Self { draws, origin: Origin::Capture, written: Vec::new(), causes_in_wholes: RefCell::default() }
    }

    /// Of the calls that draw a saved mesh.
    pub fn of_saved_mesh(draws: Draws) -> Self {
        Self { origin: Origin::SavedMesh, ..Self::of_capture(draws) }
    }

    /// Of the draws that a scanner found in a source file.
    pub fn of_source(written: Vec<WrittenDraw>) -> Self {
        let list = written.iter().enumerate().map(|(number, draw)| draw.facts(number)).collect();
        Self { origin: Origin::Source, written, ..Self::of_capture(Draws::new(list, None, 0)) }
    }

    /// How many distinct draws there are. The methods that take a draw's number panic if it is not below this.
    pub fn draw_count(&self) -> usize {
        self.draws.list.len()
    }

    /// What the draw is, and where its position was taken from, a line each.
    pub fn describe(&self, number: usize) -> Vec<String> {
        match self.origin {
            Origin::Source => self.written[number].description.clone(),
            Origin::Capture | Origin::SavedMesh => describe(&self.draws, number),
        }
    }

    /// What is wrong with one draw.
    pub fn diagnose(&self, number: usize) -> Diagnosis {
        let mut diagnosis = self.judge(&self.draws.list[number], number);
        if let Some(written) =
            self.written.get(number).filter(|it| it.doubt.is_some() && it.unchecked.is_none())
        {
            diagnosis.mesh = written.mesh.clone();
        }
        diagnosis
    }

    /// The draw's call, as C spells it. `None` if the program has no call for it.
    pub fn call(&self, number: usize) -> Option<String> {
        let draw = &self.draws.list[number];
        draw.place.map(|_| draw.spelled())
    }

    /// If the draw is one part of a mesh, as one row of a terrain is: all the parts together.
    pub fn whole_mesh(&self, number: usize) -> Option<IndexedMesh> {
        whole_draw(&self.draws, number)?.mesh()
    }

    fn judge(&self, draw: &Draw, number: usize) -> Diagnosis {
        let first_part = self.draws.parts_with(number)[0];
        let mut causes = self.causes_in_wholes.borrow_mut();
        let cause = causes.entry(first_part).or_insert_with(|| cause_in_whole(&self.draws, first_part));
        let is_about_this_draw = |(_, finding): &&Found| {
            finding.parts.is_empty() || draw.ranges.iter().any(|range| finding.parts.contains(range))
        };
        judge(Subject::of_draw(draw, &self.draws, number), cause.as_ref().filter(is_about_this_draw).cloned())
    }

    /// The verdict on the whole program, or on one draw with all its detail.
    pub fn summary(&self, only: Option<usize>) -> Summary {
        let step = ProgressStep::begin("checking the draws");
        let mut tally = Tally::new(self.origin, if only.is_none() { self.draws.dropped } else { 0 });
        let numbers = only.map_or(0..self.draw_count(), |number| number..number + 1);
        let is_detailed = only.is_some() || (self.origin == Origin::Source && numbers.len() <= 3);
        for number in numbers {
            step.reach(number, self.draw_count());
            let mut draw = self.draws.list[number].clone();
            // Only the words are wanted, so the other meshes in the buffer need not be read.
            draw.may_cut_out = self.draws.selections_beside(&draw) > 1;
            let is_examined = draw.why_no_mesh().is_none();
            tally.add(number, self.judge(&draw, number).problems, is_examined, draw.form != Form::NeverMade);
            if is_detailed {
                tally.describe(number, self.describe(number));
            }
        }
        tally.into_summary(only.is_some())
    }
}
