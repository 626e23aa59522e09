//! Keeps track of a sheet's changes, so that no work is lost.

use std::io::Write;

use clap::ValueEnum;
use indexed_gl::gl::Primitive;

use crate::sheet::answer::PRINTED;
use crate::sheet::{Sheet, text_of};

pub struct Page {
    pub sheet: Sheet,
    /// How it was when it was opened or last read.
    pub saved: Sheet,
    /// The user's own work, while the task's answer stands in its place.
    pub set_aside: Option<Sheet>,
}

impl Page {
    pub fn new(sheet: Sheet) -> Self {
        Self { saved: sheet.clone(), sheet, set_aside: None }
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

    fn work(&self) -> &Sheet {
        self.set_aside.as_ref().unwrap_or(&self.sheet)
    }

    pub fn has_changed(&self) -> bool {
        self.has_new_indices() || self.has_moved()
    }

    pub fn has_new_indices(&self) -> bool {
        self.work().entries != self.saved.entries
    }

    fn has_moved(&self) -> bool {
        self.work().points.0 != self.saved.points.0
    }

    /// As the flags that bring it back. The line can also be saved, and handed in as an index file.
    pub fn print(&self) {
        let sheet = self.work();
        let mut flags = sheet.flags.clone();
        if self.has_moved() {
            flags.retain(|flag| !flag.starts_with("--grid") && !flag.starts_with("--vertices"));
            flags.push(sheet.points.flag());
        } else if sheet.entries.is_empty() {
            return;
        }
        if let Some(restart) = sheet.restart {
            flags.push(format!("--restart {restart}"));
        }
        if let Some(index_type) = sheet.index_type {
            flags.push(format!("--index-type {index_type}"));
        }
        let primitive = sheet.primitive.to_possible_value().unwrap_or_default();
        flags.push(format!("--primitive {}", primitive.get_name()));
        // Unlike `println!`, this does not panic when nobody is reading.
        let _ = writeln!(
            std::io::stdout(),
            "{PRINTED}{} --indices \"{}\"",
            flags.join(" "),
            text_of(&sheet.entries)
        );
    }
}
