//! Keeps track of a sheet's changes, so that no work is lost.

use indexed_gl::app::value::name_of;
use indexed_gl::for_playground::{print, printable};
use indexed_gl::gl::{FrontFace, Primitive};

use super::typing::Caret;
use crate::exercises::tasks::Task;
use crate::sheet::printed_line::{PRINTED, flags_in};
use crate::sheet::{Sheet, text_of};

const MOST_UNDOS: usize = 100;

pub struct Page {
    pub task: Option<Task>,
    /// Whether the user has given it or has changed it, as against a task that nobody has begun.
    pub is_users: bool,
    pub sheet: Sheet,
    /// How it was when it was opened or last read.
    pub saved: Sheet,
    /// The user's own work, while the task's answer stands in its place.
    pub set_aside: Option<Sheet>,
    /// What undoing goes back to, oldest first.
    history: Vec<(Sheet, Caret)>,
}

impl Page {
    pub fn new(task: Option<Task>, sheet: Sheet, is_users: bool) -> Self {
        Self { task, is_users, saved: sheet.clone(), sheet, set_aside: None, history: Vec::new() }
    }

    /// The task's answer in place of the user's work.
    pub fn answer(&self) -> Option<Sheet> {
        let mut sheet = self.sheet.clone();
        let goal = self.sheet.goal.as_ref()?;
        sheet.entries = goal.answer.clone()?;
        sheet.primitive = goal.primitive.unwrap_or(Primitive::TriangleStrip);
        Some(sheet)
    }

    /// A user who edits the answer goes on from there. Their earlier work is printed, so that it is not lost.
    pub fn replace(&mut self, sheet: Sheet) {
        if self.set_aside.is_some() && sheet.entries != self.sheet.entries {
            self.print();
            self.set_aside = None;
        }
        self.sheet = sheet;
    }

    /// Keeps the user's work as it is now, so that the next change can be undone.
    pub fn remember(&mut self, caret: Caret) {
        self.is_users = true;
        if self.history.len() == MOST_UNDOS {
            self.history.remove(0);
        }
        let caret = if self.set_aside.is_some() { Caret::at_end(&self.work().entries) } else { caret };
        self.history.push((self.work().clone(), caret));
    }

    pub fn take_last(&mut self) -> Option<(Sheet, Caret)> {
        self.history.pop()
    }

    fn work(&self) -> &Sheet {
        self.set_aside.as_ref().unwrap_or(&self.sheet)
    }

    pub fn has_new_indices(&self) -> bool {
        self.work().entries != self.saved.entries
    }

    fn has_moved(&self) -> bool {
        self.work().points.0 != self.saved.points.0
    }

    /// Each flag that describes a sheet, with the value that shows this one.
    pub fn shown_flags(&self) -> Vec<(&'static str, String)> {
        let sheet = &self.sheet;
        let flags = flags_in(&sheet.flags.join(" "));
        let own = |name: &str| {
            flags
                .iter()
                .find(|(flag, _)| flag[2..] == *name)
                .map_or(String::new(), |(_, value)| value.clone())
        };
        let has_moved = sheet.points.0 != self.saved.points.0;
        let or_nothing = |value: Option<String>| value.unwrap_or_default();
        vec![
            ("open", String::new()),
            ("indices-file", String::new()),
            ("show-answer", String::new()),
            ("task", own("task")),
            ("target", own("target")),
            ("most-indices", own("most-indices")),
            ("grid", if has_moved { String::new() } else { own("grid") }),
            ("vertices", if has_moved { sheet.points.text() } else { own("vertices") }),
            ("indices", text_of(&sheet.entries)),
            ("primitive", or_nothing(sheet.is_primitive_chosen.then(|| name_of(&sheet.primitive)))),
            ("index-type", or_nothing(sheet.index_type.as_ref().map(name_of))),
            ("restart", or_nothing(sheet.restart.map(|restart| restart.to_string()))),
            ("cull", or_nothing(sheet.cull.as_ref().map(name_of))),
            (
                "front-face",
                or_nothing((sheet.front_face != FrontFace::Ccw).then(|| name_of(&sheet.front_face))),
            ),
        ]
    }

    pub fn print(&self) {
        if let Some(line) = self.line() {
            print(printable(&line));
        }
    }

    /// The flags that bring it back, or `None` if it is empty. The line can be handed in as an index file.
    pub fn line(&self) -> Option<String> {
        let sheet = self.work();
        let mut flags = sheet.flags.clone();
        if self.has_moved() {
            flags.retain(|flag| !flag.starts_with("--grid") && !flag.starts_with("--vertices"));
            flags.push(sheet.points.flag());
        } else if sheet.entries.is_empty() {
            return None;
        }
        if let Some(restart) = sheet.restart {
            flags.push(format!("--restart {restart}"));
        }
        if let Some(index_type) = sheet.index_type {
            flags.push(format!("--index-type {index_type}"));
        }
        if let Some(cull) = sheet.cull {
            flags.push(format!("--cull {}", name_of(&cull)));
        }
        if sheet.front_face != FrontFace::Ccw {
            flags.push(format!("--front-face {}", name_of(&sheet.front_face)));
        }
        flags.push(format!("--primitive {}", name_of(&sheet.primitive)));
        Some(format!("{PRINTED}{} --indices \"{}\"", flags.join(" "), text_of(&sheet.entries)))
    }
}
