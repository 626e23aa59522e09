//! The flags, and the sheet that they describe.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use clap::ArgGroup;
use indexed_gl::app::{Result, value};
use indexed_gl::formats::Source;
use indexed_gl::gl::{IndexType, Primitive};

use crate::exercises::tasks::Task;
use crate::mistakes::Mistake;
use crate::sheet::parse::{self, Entry};
use crate::sheet::points::Points;
use crate::sheet::{Goal, Sheet, Triangle, from_lowest};

#[derive(Clone, clap::Args)]
#[command(group(ArgGroup::new("goal").args(["task", "target"])))]
pub struct Options {
    /// Flat points, numbered row by row from the top left [default: 4x4]
    #[arg(long, value_name = "WxH", value_parser = value::size(1..=256))]
    grid: Option<[u32; 2]>,
    /// Your own points
    #[arg(long, value_name = "X,Y[,Z] ...", conflicts_with = "grid", value_parser = Points::parse)]
    vertices: Option<Points>,
    /// Numbers, and R for restart. A pasted C, Rust or JavaScript array works
    #[arg(long, value_name = "TEXT")]
    indices: Option<String>,
    /// The same from a file, which is read again whenever it is saved
    #[arg(long, value_name = "FILE", conflicts_with = "indices")]
    pub indices_file: Option<PathBuf>,
    /// What the indices are drawn as [default: triangle-strip, or the task's]
    #[arg(long, value_name = "NAME")]
    primitive: Option<Primitive>,
    /// The size of an index [default: u16, widened if need be]
    #[arg(long, value_name = "TYPE")]
    index_type: Option<IndexType>,
    /// The restart index [default: the vertex count]
    #[arg(long, value_name = "N", value_parser = one_index)]
    restart: Option<u32>,
    /// A built-in exercise
    #[arg(long, value_name = "NAME", conflicts_with = "grid")]
    pub task: Option<Task>,
    /// An exercise of your own: the triangles that are wanted, three indices each
    #[arg(long, value_name = "FILE")]
    target: Option<PathBuf>,
    /// How many indices an answer may have, restarts included
    #[arg(long, value_name = "N", requires = "goal")]
    most_indices: Option<usize>,
    /// Mark the indices, with no display, and exit 1 unless they solve the exercise
    #[arg(long, requires = "goal", group = "figures")]
    pub check: bool,
    /// Show a classic mistake beside the right call
    #[arg(long, value_name = "NAME")]
    #[arg(conflicts_with_all = ["grid", "vertices", "indices", "indices_file", "primitive", "index_type", "restart", "goal", "check"])]
    pub mistake: Option<Mistake>,
}

impl Options {
    pub fn sheet(&self) -> Result<Sheet> {
        let own = |points, flags| Sheet::new(points, Primitive::TriangleStrip, flags);
        let mut sheet = match (self.task, &self.vertices, self.grid.unwrap_or([4, 4])) {
            (Some(task), None, _) => task.sheet(),
            (Some(task), Some(points), _) => with_points_moved(task.sheet(), points)?,
            (_, Some(points), _) => own(points.clone(), points.flag()),
            (.., size @ [columns, rows]) => own(Points::grid(size), format!("--grid {columns}x{rows}")),
        };
        (sheet.primitive, sheet.index_type) = (self.primitive.unwrap_or(sheet.primitive), self.index_type);
        if let Some(restart) = self.restart {
            if restart < sheet.points.count() {
                let count = sheet.points.count();
                return Err(format!("--restart {restart} is also a vertex's number; give {count} or more, or see --mistake restart-collides").into());
            }
            sheet.restart = restart;
            sheet.flags.push(format!("--restart {restart}"));
        }
        if let Some(path) = &self.target {
            let triangles = wanted_triangles(&read_indices(path)?, sheet.points.count())
                .map_err(|error| format!("{}: {error}", path.display()))?;
            let brief = format!(
                "Draw the {} ghost triangles of {}.",
                triangles.len(),
                path.file_name().unwrap_or_default().display()
            );
            sheet.goal = Some(Goal { brief, triangles, most_indices: None, allows_restart: true });
            sheet.flags.push(format!("--target \"{}\"", path.display()));
        }
        if let Some((goal, most)) = sheet.goal.as_mut().zip(self.most_indices) {
            goal.most_indices = Some(most);
            sheet.flags.push(format!("--most-indices {most}"));
        }
        if let Some(text) = &self.indices {
            sheet.entries = parse::indices(text).map_err(|error| format!("--indices: {error}"))?;
        } else if let Some(path) = &self.indices_file {
            sheet.entries = read_indices(path)?;
        }
        Ok(sheet)
    }
}

fn with_points_moved(mut task: Sheet, points: &Points) -> Result<Sheet> {
    let (wanted, given) = (task.points.count(), points.count());
    if given != wanted {
        return Err(format!("this --task has {wanted} points, and --vertices gives {given}").into());
    }
    task.flags.push(points.flag());
    Ok(Sheet { points: points.clone(), ..task })
}

pub fn read_indices(path: &Path) -> Result<Vec<Entry>> {
    let text = Source::File(path).read_text(parse::MOST_BYTES as u64)?;
    Ok(parse::indices(&text).map_err(|error| format!("{}: {error}", path.display()))?)
}

fn one_index(text: &str) -> std::result::Result<u32, &'static str> {
    match parse::indices(text).as_deref() {
        Ok(&[Entry::Index(index)]) => Ok(index),
        _ => Err("give a whole number, such as 65535 or 0xFFFF"),
    }
}

fn wanted_triangles(entries: &[Entry], vertices: u32) -> std::result::Result<Vec<Triangle>, String> {
    let index = |&entry: &Entry| match entry {
        Entry::Index(index) if index < vertices => Ok(index),
        Entry::Index(index) => Err(format!(
            "index {index} is past the last vertex, {}; check --grid or --vertices",
            vertices - 1
        )),
        Entry::Restart => Err("a target is a plain list of triangles, with no restart".to_owned()),
    };
    let (indices, mut seen) =
        (entries.iter().map(index).collect::<std::result::Result<Vec<_>, _>>()?, HashSet::new());
    let (triangles @ [_, ..], []) = indices.as_chunks::<3>() else {
        return Err(format!("a target has three indices for each triangle, and this has {}", indices.len()));
    };
    match triangles
        .iter()
        .find(|&&[a, b, c]| a == b || b == c || c == a || !seen.insert(from_lowest([a, b, c])))
    {
        Some([a, b, c]) => Err(format!("the triangle {a} {b} {c} repeats a vertex, or is there twice")),
        None => Ok(triangles.to_vec()),
    }
}
