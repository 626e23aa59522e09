//! The caret, and what typing does to the indices at it.

use crate::sheet::text_of;
use crate::source::index_text::Entry;

/// Of the indices that are shown on each side of the caret.
const MOST_CHARACTERS: usize = 120;

#[derive(Clone, Copy)]
pub struct Caret {
    /// How many entries stand before it.
    position: usize,
    /// Whether a digit would lengthen the index before it.
    pub is_in_number: bool,
}

impl Caret {
    pub fn at_end(entries: &[Entry]) -> Self {
        Self { position: entries.len(), is_in_number: false }
    }

    pub fn move_left(&mut self) {
        self.position = self.position.saturating_sub(1);
        self.is_in_number = false;
    }

    pub fn move_right(&mut self, entries: &[Entry]) {
        self.position = (self.position + 1).min(entries.len());
        self.is_in_number = false;
    }

    pub fn insert(&mut self, entries: &mut Vec<Entry>, entry: Entry) {
        entries.insert(self.position, entry);
        self.position += 1;
        self.is_in_number = false;
    }

    /// The index that is being typed.
    fn number<'a>(&self, entries: &'a mut [Entry]) -> Option<&'a mut u32> {
        match entries[..self.position].last_mut() {
            Some(Entry::Index(index)) if self.is_in_number => Some(index),
            _ => None,
        }
    }

    pub fn type_digit(&mut self, entries: &mut Vec<Entry>, digit: u32) -> Result<(), &'static str> {
        match self.number(entries) {
            Some(index) => {
                let longer = u64::from(*index) * 10 + u64::from(digit);
                *index = longer.try_into().map_err(|_| "the largest index is 4294967295")?;
            }
            None => self.insert(entries, Entry::Index(digit)),
        }
        self.is_in_number = true;
        Ok(())
    }

    /// Takes back a digit of the index that is being typed, or else the whole entry before the caret.
    pub fn backspace(&mut self, entries: &mut Vec<Entry>) {
        if let Some(index) = self.number(entries)
            && *index > 9
        {
            *index /= 10;
        } else if self.position > 0 {
            self.move_left();
            entries.remove(self.position);
        }
    }

    /// Removes the entry after the caret.
    pub fn delete(&mut self, entries: &mut Vec<Entry>) {
        self.is_in_number = false;
        if self.position < entries.len() {
            entries.remove(self.position);
        }
    }

    /// The indices as one line, with `_` at the caret.
    pub fn line(&self, entries: &[Entry]) -> String {
        // An entry takes at least two characters, so no more than these can be shown.
        let start = self.position.saturating_sub(MOST_CHARACTERS);
        let end = (self.position + MOST_CHARACTERS).min(entries.len());
        let mut before = text_of(&entries[start..self.position]);
        let mut after = text_of(&entries[self.position..end]);
        if before.len() > MOST_CHARACTERS {
            before.replace_range(..before.len() - MOST_CHARACTERS, "...");
        }
        if after.len() > MOST_CHARACTERS {
            after.replace_range(MOST_CHARACTERS.., "...");
        }
        let gap = if self.is_in_number || before.is_empty() { "" } else { " " };
        format!("> {before}{gap}_ {after}").trim_end().to_owned()
    }
}
