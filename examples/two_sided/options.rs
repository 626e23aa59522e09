//! The flags, and the keys that change them.

use indexed_gl::app::{self, Exercise, MeshSize, Result, value};
use indexed_gl::gl::{Context, Program};

use crate::height_map::{HeightMap, SIZE_PER_SIDE};
use crate::{one_sided, wrong_join};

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
    #[arg(long, value_name = "WxH", value_parser = value::size(2..=1_000_000))]
    #[arg(default_value = value::default_of(&[SIZE_PER_SIDE, SIZE_PER_SIDE], "x"))]
    grid: [u32; 2],
    /// Ignore gl_FrontFacing, so that the back is lit as if it were the front
    #[arg(long)]
    one_sided: bool,
    /// Join the rows by repeating the last index only
    #[arg(long)]
    wrong_join: bool,
}

impl Options {
    /// Columns and rows, unless the grid would be too large to build.
    pub fn grid(&self) -> Result<[u32; 2]> {
        let [columns, rows] = self.grid;
        let vertices = u64::from(columns) * u64::from(rows);
        let size = MeshSize { vertices, floats_in_vertex: 10, indices: 2 * vertices };
        app::check_memory(size, format!("--grid {columns}x{rows}"))?;
        Ok(self.grid)
    }

    /// Changes the lesson's `height_map` as the flags ask, and gives back its `program` or another one.
    pub fn apply_exercises(
        &self,
        gl: &Context,
        height_map: &mut HeightMap,
        program: Program,
    ) -> Result<Program> {
        if self.wrong_join {
            wrong_join::apply(height_map)?;
        }
        if self.one_sided {
            return Ok(one_sided::program(gl)?);
        }
        Ok(program)
    }
}
