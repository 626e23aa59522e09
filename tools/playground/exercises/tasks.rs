//! The built-in exercises, from easy to hard. Each is given by one of its answers.

use clap::ValueEnum;
use indexed_gl::app::value;
use indexed_gl::gl::Primitive::{self, TriangleFan, TriangleStrip, Triangles};
use indexed_gl::glam::Vec3;

use crate::sheet::points::Points;
use crate::sheet::{Goal, Sheet};
use crate::source::index_text::Entry;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Task {
    /// Draw the two dashed triangles as a list. Give three indices for each triangle, in counter-clockwise order
    QuadList,
    /// Draw the two dashed triangles as a strip. Each index makes a triangle with the two indices before it
    QuadStrip,
    /// Draw the hexagon as a fan. Start at the centre, and then go round the edge counter-clockwise
    Fan,
    /// Draw each square as a strip. Press R between the two strips, to add a restart index
    TwoQuads,
    /// Draw each row of the grid as a strip. Press R between the rows, to add a restart index
    GridRestart,
    /// Draw the grid as one strip, with no restart index. Join the rows by repeating indices, because a
    /// triangle that repeats an index draws nothing
    GridDegenerate,
    /// The two rows of this strip are joined wrongly. Correct the join, with no restart index. The Left and
    /// Right keys move the text cursor
    MendJoin,
    /// Draw the ring with as few indices as possible
    Ring,
}

struct TaskDefinition {
    points: Points,
    primitive: Primitive,
    /// One right answer.
    answer: &'static [u32],
    most_indices: usize,
}

/// Restart, in an answer.
const R: u32 = u32::MAX;
const ROWS_OF_FOUR: &[u32] =
    &[0, 4, 1, 5, 2, 6, 3, 7, R, 4, 8, 5, 9, 6, 10, 7, 11, R, 8, 12, 9, 13, 10, 14, 11, 15];
const ROWS_OF_FIVE: &[u32] = &[0, 5, 1, 6, 2, 7, 3, 8, 4, 9, R, 5, 10, 6, 11, 7, 12, 8, 13, 9, 14];

impl Task {
    fn definition(self) -> TaskDefinition {
        let strip = |points, answer, most_indices| TaskDefinition {
            points,
            primitive: TriangleStrip,
            answer,
            most_indices,
        };
        match self {
            Self::QuadList => TaskDefinition {
                points: Points::grid([2, 2]),
                primitive: Triangles,
                answer: &[0, 2, 1, 1, 2, 3],
                most_indices: 6,
            },
            Self::QuadStrip => strip(Points::grid([2, 2]), &[0, 2, 1, 3], 4),
            Self::Fan => TaskDefinition {
                points: Points(vec![Vec3::ZERO]).with_hexagon(1.0, 0.0),
                primitive: TriangleFan,
                answer: &[0, 1, 2, 3, 4, 5, 6, 1],
                most_indices: 8,
            },
            Self::TwoQuads => strip(Points::grid([4, 2]), &[0, 4, 1, 5, R, 2, 6, 3, 7], 9),
            Self::GridRestart => strip(Points::grid([4, 4]), ROWS_OF_FOUR, 26),
            Self::GridDegenerate => strip(Points::grid([4, 4]), ROWS_OF_FOUR, 28),
            Self::MendJoin => strip(Points::grid([5, 3]), ROWS_OF_FIVE, 22),
            Self::Ring => {
                let points = Points(Vec::new()).with_hexagon(1.0, 0.0).with_hexagon(2.0, 30.0);
                strip(points, &[0, 6, 1, 7, 2, 8, 3, 9, 4, 10, 5, 11, 0, 6], 14)
            }
        }
    }

    pub fn flag(self) -> String {
        format!("--task {}", value::name_of(&self))
    }

    pub fn sheet(self) -> Sheet {
        let definition = self.definition();
        let value = self.to_possible_value().unwrap_or_default();
        let name = value.get_name();
        let help = value.get_help().cloned().unwrap_or_default();
        let mut sheet = Sheet::new(definition.points, definition.primitive, self.flag());
        sheet.is_primitive_chosen = true;

        let allows_restart = !matches!(self, Self::GridDegenerate | Self::MendJoin);
        sheet.entries = entries_of(definition.answer, Entry::Restart);
        let answer =
            if allows_restart { sheet.entries.clone() } else { with_degenerate_joins(definition.answer) };
        sheet.goal = Some(Goal {
            brief: format!("Task {} of {}, {name}. {help}.", self as usize + 1, Self::value_variants().len()),
            triangles: sheet.mesh().triangles().iter().map(|triangle| triangle.vertices).collect(),
            // The ring leaves the choice to the learner.
            primitive: if self == Self::Ring { None } else { Some(definition.primitive) },
            most_indices: Some(definition.most_indices),
            allows_restart,
            answer: Some(answer),
        });
        // The wrong join repeats only the last index of the first row.
        sheet.entries =
            if self == Self::MendJoin { entries_of(definition.answer, Entry::Index(9)) } else { Vec::new() };
        sheet
    }
}

fn entries_of(answer: &[u32], between_strips: Entry) -> Vec<Entry> {
    answer.iter().map(|&index| if index == R { between_strips } else { Entry::Index(index) }).collect()
}

/// Each restart becomes the index before it and the index after it, said once more.
fn with_degenerate_joins(answer: &[u32]) -> Vec<Entry> {
    let mut entries = Vec::new();
    for (element, &index) in answer.iter().enumerate() {
        if index == R {
            entries.push(Entry::Index(answer[element - 1]));
            entries.push(Entry::Index(answer[element + 1]));
        } else {
            entries.push(Entry::Index(index));
        }
    }
    entries
}
