//! The flags.

use std::path::PathBuf;

use clap::ArgGroup;
use indexed_gl::app::value;
use indexed_gl::gl::{Cull, FrontFace, IndexType, Primitive};

use crate::exercises::tasks::Task;
use crate::mistakes::Mistake;
use crate::picture::colouring::Colouring;
use crate::sheet::points::Points;
use crate::source::index_text::{self, Entry};

const ODD_FILES: &str = "If your source file is read wrongly";

#[derive(Clone, Default, clap::Args)]
#[command(group(ArgGroup::new("goal").args(["task", "target"])))]
#[command(group(ArgGroup::new("checked").args(["task", "target", "open", "indices_file"]).multiple(true)))]
pub struct Options {
    /// Your own mesh: an apitrace capture, a file of --save-mesh, or a source file with its arrays
    #[arg(long, value_name = "FILE", conflicts_with_all = ["indices", "indices_file"])]
    pub open: Option<PathBuf>,
    /// Compare the opened file with this file of --save-mesh
    #[arg(long, value_name = "FILE", requires = "open", group = "figures")]
    #[arg(conflicts_with_all = ["check", "draw", "goal", "stats", "bench", "compare_encodings"])]
    pub against: Option<PathBuf>,
    /// Which of the file's draws to show. The first draw is 0 [default: the first with a fault]
    #[arg(long, value_name = "N", requires = "open")]
    pub draw: Option<usize>,
    /// How the opened mesh is coloured
    #[arg(long, value_name = "NAME", requires = "open")]
    pub colouring: Option<Colouring>,
    /// How many floats one vertex of the source file has
    #[arg(long, value_name = "N", requires = "open", value_parser = value::number(2..=1024_usize), help_heading = ODD_FILES)]
    pub stride: Option<usize>,
    /// How many floats come before the position, in each vertex of the source file
    #[arg(long, value_name = "N", requires = "open", value_parser = value::number(0..=1024_usize), help_heading = ODD_FILES)]
    pub position_at: Option<usize>,
    /// A flat grid of points, numbered row by row from the top left [default: 4x4]
    #[arg(long, value_name = "WxH", value_parser = value::size(1..=256))]
    pub grid: Option<[u32; 2]>,
    /// Your own points
    #[arg(long, value_name = "X,Y[,Z] ...", conflicts_with = "grid", value_parser = Points::parse)]
    pub vertices: Option<Points>,
    /// The indices, with R for a restart index. You can paste an array from C, Rust or JavaScript
    #[arg(long, value_name = "TEXT")]
    pub indices: Option<String>,
    /// A file of indices. It is read again whenever you save it
    #[arg(long, value_name = "FILE", conflicts_with = "indices")]
    pub indices_file: Option<PathBuf>,
    #[arg(from_global)]
    pub primitive: Option<Primitive>,
    #[arg(from_global)]
    pub index_type: Option<IndexType>,
    /// The restart index [default: in a strip or a fan, the vertex count]
    #[arg(long, value_name = "N", value_parser = one_index)]
    pub restart: Option<u32>,
    #[arg(from_global)]
    pub cull: Option<Cull>,
    #[arg(from_global)]
    pub front_face: Option<FrontFace>,
    /// A built-in exercise
    #[arg(long, value_name = "NAME", conflicts_with = "grid")]
    pub task: Option<Task>,
    /// Start from a right answer to the --task
    #[arg(long, requires = "task", conflicts_with_all = ["indices", "indices_file", "open"])]
    pub show_answer: bool,
    /// An exercise of your own. The file lists the triangles to draw, with three indices for each
    #[arg(long, value_name = "FILE")]
    pub target: Option<PathBuf>,
    /// How many indices an answer may have. A restart index counts too
    #[arg(long, value_name = "N", requires = "goal")]
    pub most_indices: Option<usize>,
    /// Print the verdict. Exit with 1 for a wrong answer, or for a fault in the opened file
    #[arg(long, requires = "checked", group = "figures")]
    pub check: bool,
    /// Show a classic mistake beside the right call
    #[arg(long, value_name = "NAME")]
    #[arg(conflicts_with_all = ["grid", "vertices", "indices", "indices_file", "primitive", "index_type", "restart", "checked", "check"])]
    pub mistake: Option<Mistake>,
}

impl Options {
    /// The points of `--vertices` or `--grid`, and the flag that gives them.
    pub fn points(&self) -> (Points, String) {
        if let Some(points) = &self.vertices {
            return (points.clone(), points.flag());
        }
        let [columns, rows] = self.grid.unwrap_or([4, 4]);
        (Points::grid([columns, rows]), format!("--grid {columns}x{rows}"))
    }
}

fn one_index(text: &str) -> Result<u32, &'static str> {
    match index_text::indices(text).as_deref() {
        Ok(&[Entry::Index(index)]) => Ok(index),
        _ => Err("give a whole number, such as 65535 or 0xFFFF"),
    }
}
