//! The built-in exercises, from easy to hard. Each is given by one of its answers.

use clap::ValueEnum;
use indexed_gl::gl::Primitive::{TriangleFan, TriangleStrip, Triangles};
use indexed_gl::glam::Vec3;

use crate::sheet::parse::Entry;
use crate::sheet::points::Points;
use crate::sheet::{Goal, Sheet};

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Task {
    /// Draw the square's two ghost triangles as a list: three indices a triangle, counter-clockwise
    QuadList,
    /// Draw the same two as a strip: after the first two, each index makes a triangle
    QuadStrip,
    /// Close the hexagon as a fan: every triangle shares the first index
    Fan,
    /// Draw both squares in one strip, with nothing between them. R is restart
    TwoQuads,
    /// Cover the grid with a strip for each row, and restart between the rows
    GridRestart,
    /// Cover the grid with one strip and no restart. A triangle that repeats an index draws nothing
    GridDegenerate,
    /// This strip's rows are joined wrongly. Mend it, without restart
    MendJoin,
    /// Cover the ring in the fewest indices that can do it
    Ring,
}

const R: u32 = u32::MAX;
const ROWS_OF_FOUR: &[u32] =
    &[0, 4, 1, 5, 2, 6, 3, 7, R, 4, 8, 5, 9, 6, 10, 7, 11, R, 8, 12, 9, 13, 10, 14, 11, 15];
const ROWS_OF_FIVE: &[u32] = &[0, 5, 1, 6, 2, 7, 3, 8, 4, 9, R, 5, 10, 6, 11, 7, 12, 8, 13, 9, 14];

impl Task {
    pub fn sheet(self) -> Sheet {
        let (points, primitive, answer, most_indices): (_, _, &[u32], _) = match self {
            Self::QuadList => (Points::grid([2, 2]), Triangles, &[0, 2, 1, 1, 2, 3], 6),
            Self::QuadStrip => (Points::grid([2, 2]), TriangleStrip, &[0, 2, 1, 3], 4),
            Self::Fan => {
                (Points(vec![Vec3::ZERO]).with_hexagon(1.0, 0.0), TriangleFan, &[0, 1, 2, 3, 4, 5, 6, 1], 8)
            }
            Self::TwoQuads => (Points::grid([4, 2]), TriangleStrip, &[0, 4, 1, 5, R, 2, 6, 3, 7], 9),
            Self::GridRestart => (Points::grid([4, 4]), TriangleStrip, ROWS_OF_FOUR, 26),
            Self::GridDegenerate => (Points::grid([4, 4]), TriangleStrip, ROWS_OF_FOUR, 28),
            Self::MendJoin => (Points::grid([5, 3]), TriangleStrip, ROWS_OF_FIVE, 22),
            Self::Ring => (
                Points(Vec::new()).with_hexagon(1.0, 0.0).with_hexagon(2.0, 30.0),
                TriangleStrip,
                &[0, 6, 1, 7, 2, 8, 3, 9, 4, 10, 5, 11, 0, 6],
                14,
            ),
        };
        let value = self.to_possible_value().unwrap_or_default();
        let mut sheet = Sheet::new(points, primitive, format!("--task {}", value.get_name()));
        let entries = |restart| {
            answer.iter().map(|&index| if index == R { restart } else { Entry::Index(index) }).collect()
        };
        sheet.entries = entries(Entry::Restart);

        let (number, tasks) = (self as usize + 1, Self::value_variants().len());
        sheet.goal = Some(Goal {
            brief: format!(
                "Task {number} of {tasks}, {}. {}.",
                value.get_name(),
                value.get_help().cloned().unwrap_or_default()
            ),
            triangles: sheet.triangles(),
            most_indices: Some(most_indices),
            allows_restart: !matches!(self, Self::GridDegenerate | Self::MendJoin),
        });
        sheet.entries = if self == Self::MendJoin { entries(Entry::Index(9)) } else { Vec::new() };
        sheet
    }
}
