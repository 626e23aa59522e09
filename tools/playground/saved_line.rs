//! Restores what a saved line has besides its indices: its points, its exercise and its culling.

use std::path::{Path, PathBuf};

use indexed_gl::app::{self, Result, value};

use crate::exercises::tasks::Task;
use crate::options::Options;
use crate::sheet::Sheet;
use crate::sheet::answer::{Answer, text_of_file};
use crate::sheet::points::Points;
use crate::sheet::printed_line::PrintedLine;

/// The sheets that the flags give, each with its task. The one that is opened comes last. Before it stands one for each
/// other task that has a saved line, and one for the last line that has no task.
pub fn all_sheets(given: &Options) -> Result<Vec<(Option<Task>, Sheet)>> {
    let opened = restored(given)?;
    let mut sheets = vec![(opened.task, Sheet::from_options(&opened)?)];
    let mut names_seen = Vec::new();
    for line in saved_lines(given)?.into_iter().rev() {
        let name = line.value("--task").map(str::to_owned);
        if names_seen.contains(&name) || name == opened.task.as_ref().map(value::name_of) {
            continue;
        }
        names_seen.push(name);
        let source =
            given.indices_file.as_ref().map_or("--indices".into(), |path| path.display().to_string());
        line.indices.map_err(|problem| format!("{source}: {problem}"))?;
        let alone = Options {
            indices: Some(line.text),
            indices_file: given.indices_file.clone(),
            ..Options::default()
        };
        let options = restored(&alone).map_err(|error| format!("{source}: {error}"))?;
        if sheets.iter().all(|(task, _)| *task != options.task) {
            sheets.insert(0, (options.task, Sheet::from_options(&options)?));
        }
    }
    Ok(sheets)
}

pub fn saved_lines(given: &Options) -> Result<Vec<PrintedLine>> {
    Ok(match (&given.indices, &given.indices_file) {
        (Some(text), _) => PrintedLine::all_in(text),
        (_, Some(path)) => PrintedLine::all_in(&text_of_file(path)?),
        _ => Vec::new(),
    })
}

/// `given`, with the flags of the saved line in `--indices-file` or `--indices` wherever it has none of its own.
pub fn restored(given: &Options) -> Result<Options> {
    let mut options = given.clone();
    let exercise_flag = match given.task {
        Some(task) => task.flag(),
        None if given.grid.is_some() || given.vertices.is_some() => given.points().1,
        None => String::new(),
    };
    let answer = match (&given.indices, &given.indices_file) {
        (Some(text), _) => {
            Answer::parse(text, &exercise_flag).map_err(|error| format!("--indices: {error}"))?
        }
        (_, Some(path)) => Answer::read(path, &exercise_flag)?,
        _ => return Ok(options),
    };

    // A student's line must not change the exercise that a teacher gives, or its budget.
    if given.task.is_none() && given.target.is_none() {
        options.task = answer.saved_name("--task")?.filter(|_| given.grid.is_none());
        let target = answer.saved("--target", str::parse::<PathBuf>)?;
        options.target = target.and_then(|target| find_target(&target, given.indices_file.as_deref()));
        options.most_indices = given.most_indices.or(answer.saved("--most-indices", str::parse)?);
    }
    if given.grid.is_none() && given.vertices.is_none() {
        options.grid = answer.saved("--grid", value::size(1..=256))?;
        options.vertices = answer.saved("--vertices", Points::parse)?;
    }
    // A task has its own number of points. If the two disagree, the one that came from the line gives way.
    if let (Some(task), Some(points)) = (options.task, &options.vertices)
        && task.sheet().points.count() != points.count()
    {
        options.task = given.task.or(options.task.filter(|_| given.vertices.is_none()));
        options.vertices = given.vertices.clone();
    }
    options.cull = given.cull.or(answer.saved_name("--cull")?);
    options.front_face = given.front_face.or(answer.saved_name("--front-face")?);

    if options.check && options.task.is_none() && options.target.is_none() {
        return Err("--check needs --task or --target, because these indices name no exercise".into());
    }
    Ok(options)
}

/// The target may have moved along with the answer. Without it, the indices still open.
fn find_target(target: &Path, answer_file: Option<&Path>) -> Option<PathBuf> {
    let beside = answer_file.and_then(Path::parent).map(|folder| folder.join(target));
    let found = [Some(target.to_owned()), beside].into_iter().flatten().find(|path| path.is_file());
    if found.is_none() {
        app::note(format_args!(
            "the saved line's --target {} was not found, so it is left out",
            target.display()
        ));
    }
    found
}
