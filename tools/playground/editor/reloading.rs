//! Reads the file of `--indices-file` again when it has been saved.

use indexed_gl::app::{self, Result};
use indexed_gl::gl::Context;

use super::Editor;
use super::page::Page;
use super::typing::Caret;
use crate::saved_line;
use crate::sheet::Sheet;
use crate::sheet::answer::Answer;

impl Editor {
    pub(super) fn follow_file(&mut self, gl: &Context) {
        if !self.file.as_mut().is_some_and(|file| file.has_changed()) {
            return;
        }
        self.notes.file_error = None;
        if let Err(error) = self.reload(gl) {
            app::note(&error);
            self.notes.file_error = Some(error.to_string());
        }
    }

    fn reload(&mut self, gl: &Context) -> Result<()> {
        let Some(path) = &self.options.indices_file else { return Ok(()) };
        // Bare indices leave the points and the settings as the user has them.
        if saved_line::saved_lines(&self.options)?.is_empty() {
            let answer = Answer::read(path, "")?;
            answer.notes.iter().for_each(app::note);
            let mut sheet = self.pages[self.file_page].sheet.clone();
            sheet.take_answer(answer);
            let mut as_read = self.pages[self.file_page].saved.clone();
            as_read.entries = sheet.entries.clone();
            return self.take_from_file(gl, self.file_page, sheet, as_read);
        }
        for (task, sheet) in saved_line::all_sheets(&self.options)? {
            match self.pages.iter().position(|page| page.task == task) {
                Some(number) if self.pages[number].saved == sheet => {}
                Some(number) => self.take_from_file(gl, number, sheet.clone(), sheet)?,
                None => {
                    self.pages.push(Page::new(task, sheet.clone(), true));
                    self.take_from_file(gl, self.pages.len() - 1, sheet.clone(), sheet)?;
                }
            }
        }
        Ok(())
    }

    /// Whatever was typed since the last save is printed before it is replaced.
    fn take_from_file(&mut self, gl: &Context, page: usize, sheet: Sheet, as_read: Sheet) -> Result<()> {
        if self.pages[page].has_new_indices() {
            self.pages[page].print();
        }
        let earlier = std::mem::replace(&mut self.pages[page].saved, as_read);
        let caret = Caret::at_end(&sheet.entries);
        self.change(gl, page, sheet, caret).inspect_err(|_| self.pages[page].saved = earlier)?;
        self.has_work_changed = true;
        Ok(())
    }
}
