//! The flags, and the keys that change them.

use indexed_gl::app::{self, Exercise, Result, value};

use crate::height_map::HeightMap;
use crate::wrong_join;

/// A vertex is ten floats.
const VERTEX_SIZE: u64 = 40;
/// As many as fit a buffer of 2 GiB.
const MOST_VERTICES: u64 = i32::MAX as u64 / VERTEX_SIZE;
/// The memory for a vertex and its indices, both here and in the driver, with room to grow.
const BYTES_A_VERTEX: usize = 140;

pub const EXERCISES: &[Exercise<Options>] = &[
    Exercise::<Options>::new("join of the rows", |options, _| {
        options.wrong_join = !options.wrong_join;
        if options.wrong_join { "wrong".to_owned() } else { "right".to_owned() }
    })
    .with_flag("wrong-join", |options| options.wrong_join.to_string()),
    Exercise::<Options>::new("lighting", |options, _| {
        options.one_sided = !options.one_sided;
        if options.one_sided { "one-sided".to_owned() } else { "two-sided".to_owned() }
    })
    .with_flag("one-sided", |options| options.one_sided.to_string()),
    Exercise::<Options>::new("grid width", |options, step| {
        step.adjust(&mut options.grid[0], 1, 2..=1_000_000)
    })
    .with_flag("grid", grid_value),
    Exercise::<Options>::new("grid height", |options, step| {
        step.adjust(&mut options.grid[1], 1, 2..=1_000_000)
    })
    .with_flag("grid", grid_value),
];

fn grid_value(options: &Options) -> String {
    format!("{}x{}", options.grid[0], options.grid[1])
}

#[derive(Clone, clap::Args)]
pub struct Options {
    /// Turn the bowl by these angles in degrees, as a drag to the right and down does
    #[arg(long, value_name = "DX,DY", default_value = "0,0", value_parser = value::numbers::<f32, 2>(-1e6..=1e6))]
    pub rotate: [f32; 2],
    /// How many vertices the grid has in each row, and how many rows it has
    #[arg(long, value_name = "WxH", default_value = "32x32", value_parser = value::size(2..=1_000_000))]
    grid: [u32; 2],
    /// Ignore gl_FrontFacing, so that the back is lit as if it were the front
    #[arg(long)]
    pub one_sided: bool,
    /// Join the rows by repeating the last index only
    #[arg(long)]
    wrong_join: bool,
}

impl Options {
    /// Columns and rows, unless the grid would be too large to build.
    pub fn grid(&self) -> Result<[u32; 2]> {
        let [columns, rows] = self.grid;
        let vertices = u64::from(columns) * u64::from(rows);
        let flag = format!("--grid {columns}x{rows}");
        if vertices > MOST_VERTICES {
            return Err(format!("{flag} is past the limit of {MOST_VERTICES} vertices").into());
        }
        app::check_memory((vertices as usize).saturating_mul(BYTES_A_VERTEX), flag)?;
        Ok(self.grid)
    }

    /// Gives back the lesson's `height_map`, changed as the flags ask.
    pub fn apply_exercises(&self, mut height_map: HeightMap) -> Result<HeightMap> {
        if self.wrong_join {
            let [columns, rows] = self.grid;
            wrong_join::apply(&mut height_map, columns, rows)?;
        }
        Ok(height_map)
    }
}
