//! Makes the sheet that the flags describe.

use std::collections::HashSet;
use std::path::Path;

use indexed_gl::app::{self, Result};
use indexed_gl::for_playground::{flag_with_value, from_lowest};
use indexed_gl::gl::Primitive;

use super::answer::Answer;
use super::points::Points;
use super::{Goal, Sheet};
use crate::opened;
use crate::options::Options;
use crate::source::index_text::Entry;

impl Sheet {
    pub fn from_options(options: &Options) -> Result<Self> {
        let mut sheet = match options.task {
            Some(task) => task.sheet(),
            None => {
                let (points, flag) = options.points();
                Sheet::new(points, Primitive::TriangleStrip, flag)
            }
        };
        if let (Some(_), Some(points)) = (options.task, &options.vertices) {
            sheet.move_points(points)?;
        }
        sheet.take_indices(options)?;
        if options.show_answer {
            sheet.entries = sheet.goal.as_ref().and_then(|goal| goal.answer.clone()).unwrap_or_default();
        }
        sheet.take_settings(options)?;
        if let Some(path) = &options.target {
            sheet.goal = Some(goal_from(path, sheet.points.count())?);
            sheet.flags.push(flag_with_value("target", &path.to_string_lossy()));
        }
        if let (Some(goal), Some(most)) = (&mut sheet.goal, options.most_indices) {
            goal.most_indices = Some(most);
            sheet.flags.push(format!("--most-indices {most}"));
        }
        Ok(sheet)
    }

    fn move_points(&mut self, points: &Points) -> Result<()> {
        let wanted = self.points.count();
        let given = points.count();
        if given != wanted {
            return Err(format!("this --task needs {wanted} points, but --vertices gives {given}").into());
        }
        self.flags.push(points.flag());
        self.points = points.clone();
        Ok(())
    }

    fn take_indices(&mut self, options: &Options) -> Result<()> {
        let answer = if let Some(text) = &options.indices {
            Answer::parse(text, &self.flags[0]).map_err(|error| format!("--indices: {error}"))?
        } else if let Some(path) = &options.indices_file {
            Answer::read(path, &self.flags[0])?
        } else if let Some(path) = &options.open {
            self.answer_from_opened(path, options)?
        } else {
            return Ok(());
        };
        if let Some(why) = answer.why_missing {
            let source =
                options.indices_file.as_ref().map_or("--indices".into(), |path| path.display().to_string());
            if options.check {
                return Err(format!("{source}: {why}").into());
            }
            app::note(format_args!("{source}: {why}"));
            return Ok(());
        }
        for note in &answer.notes {
            app::note(note);
        }
        self.take_answer(answer);
        Ok(())
    }

    /// An exercise has its own points, unless it is a `--target` that was given none.
    fn answer_from_opened(&mut self, path: &Path, options: &Options) -> Result<Answer> {
        let review = opened::review_of(path, options)?;
        let mesh = review
            .diagnose(options.draw.or_else(|| review.summary(None).first_faulty_draw).unwrap_or(0))
            .mesh;
        if options.task.is_none()
            && options.grid.is_none()
            && options.vertices.is_none()
            && !mesh.positions.is_empty()
        {
            self.points = Points(mesh.positions.to_vec());
            self.flags[0] = self.points.flag();
        }
        let entry_of =
            |&index: &u32| if Some(index) == mesh.restart { Entry::Restart } else { Entry::Index(index) };
        let primitive = if mesh.is_primitive_assumed { None } else { Some(mesh.primitive) };
        Ok(Answer::of(mesh.indices.iter().map(entry_of).collect(), primitive))
    }

    /// A flag counts for more than a setting that came with the indices.
    fn take_settings(&mut self, options: &Options) -> Result<()> {
        if let Some(primitive) = options.primitive {
            self.primitive = primitive;
            self.is_primitive_chosen = true;
        }
        self.index_type = options.index_type.or(self.index_type);
        self.restart = options.restart.or(self.restart);
        self.cull = options.cull;
        self.front_face = options.front_face.unwrap_or(self.front_face);

        let count = self.points.count();
        match self.restart {
            Some(restart) if restart < count => Err(format!(
                "--restart {restart} is also the number of a vertex. Give {count} or more. --mistake \
                 restart-collides shows why"
            )
            .into()),
            _ => Ok(()),
        }
    }
}

fn goal_from(path: &Path, vertex_count: u32) -> Result<Goal> {
    let entries = Answer::read(path, "")?.entries;
    let triangles =
        wanted_triangles(&entries, vertex_count).map_err(|error| format!("{}: {error}", path.display()))?;
    let name = path.file_name().unwrap_or_default().display();
    let brief = format!("Draw the {} dashed triangles. They come from {name}.", triangles.len());
    Ok(Goal { brief, triangles, primitive: None, most_indices: None, allows_restart: true, answer: None })
}

fn wanted_triangles(entries: &[Entry], vertex_count: u32) -> Result<Vec<[u32; 3]>> {
    let mut indices = Vec::new();
    for &entry in entries {
        match entry {
            Entry::Index(index) if index < vertex_count => indices.push(index),
            Entry::Index(index) => {
                let last = vertex_count - 1;
                return Err(format!(
                    "index {index} is past the last vertex, {last}; check --grid or --vertices"
                )
                .into());
            }
            Entry::Restart => {
                return Err(
                    "a target file is a plain list of triangles, so it cannot have a restart index".into()
                );
            }
        }
    }
    let (triangles, left_over) = indices.as_chunks::<3>();
    if triangles.is_empty() || !left_over.is_empty() {
        return Err(format!(
            "a target file needs three indices for each triangle, but the number of indices in this file is \
             {}",
            indices.len()
        )
        .into());
    }
    let mut seen = HashSet::new();
    for &[a, b, c] in triangles {
        let is_new = seen.insert(from_lowest([a, b, c]));
        if a == b || b == c || c == a || !is_new {
            return Err(format!("the triangle {a} {b} {c} repeats a vertex, or is in the file twice").into());
        }
    }
    Ok(triangles.to_vec())
}
