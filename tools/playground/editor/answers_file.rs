//! Keeps the user's work in a file, so that it outlives the terminal, the display and the process.

use std::path::PathBuf;

use indexed_gl::app::{self, Result};
use indexed_gl::for_playground::{print, printable, write_replacing, write_under_free_name};

#[derive(Default)]
pub struct AnswersFile {
    /// `None` until there is such a file.
    path: Option<PathBuf>,
    /// What we last wrote to it.
    text: String,
    /// Why the last attempt failed, as the window says it.
    pub failure: Option<String>,
    /// For the window to show once.
    pub news: Option<String>,
}

impl AnswersFile {
    pub fn keep(&mut self, text: String) {
        if text == self.text {
            self.failure = None;
            return;
        }
        match self.write(&text) {
            Ok(()) => {
                self.text = text;
                self.failure = None;
            }
            Err(error) => {
                let failure =
                    format!("Your answers are NOT saved ({error}). Press Esc to print them in the terminal.");
                if self.failure.is_none() {
                    app::note(&failure);
                }
                self.failure = Some(failure);
            }
        }
    }

    fn write(&mut self, text: &str) -> Result<()> {
        // A file that someone else has changed is no longer ours to replace.
        if let Some(path) = &self.path
            && path.is_file()
            && std::fs::read(path).is_ok_and(|bytes| bytes == self.text.as_bytes())
        {
            return write_replacing(path, text.as_bytes())
                .map_err(|cause| format!("{}: {cause}", path.display()).into());
        }
        let path = write_under_free_name("answers", "txt", text.as_bytes())?;
        let whole_path = std::path::absolute(&path).unwrap_or(path.clone());
        print(printable(&format!("Your answers are kept in {}", whole_path.display())));
        self.news = Some(format!("Your answers are kept in {}.", path.display()));
        self.path = Some(path);
        Ok(())
    }
}
