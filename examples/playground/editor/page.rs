//! Keeps track of a sheet's changes, so that no work is lost.

use std::io::Write;

use clap::ValueEnum;

use crate::sheet::Sheet;

pub struct Page {
    pub sheet: Sheet,
    /// How it was when it was opened or last read.
    pub saved: Sheet,
}

impl Page {
    pub fn new(sheet: Sheet) -> Self {
        Self { saved: sheet.clone(), sheet }
    }

    pub fn has_changed(&self) -> bool {
        self.sheet.entries != self.saved.entries || self.has_moved()
    }

    fn has_moved(&self) -> bool {
        self.sheet.points.0 != self.saved.points.0
    }

    /// As the flags that bring it back.
    pub fn print(&self) {
        let (sheet, mut flags) = (&self.sheet, self.sheet.flags.clone());
        if self.has_moved() {
            flags.retain(|flag| !flag.starts_with("--grid") && !flag.starts_with("--vertices"));
            flags.push(sheet.points.flag());
        } else if sheet.entries.is_empty() {
            return;
        }
        flags.extend(sheet.index_type.map(|index_type| format!("--index-type {index_type}")));
        flags.push(format!(
            "--primitive {}",
            sheet.primitive.to_possible_value().unwrap_or_default().get_name()
        ));
        let _ =
            writeln!(std::io::stdout(), "your indices: {} --indices \"{}\"", flags.join(" "), sheet.text());
    }
}
