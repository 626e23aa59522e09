//! A TIFF in memory whose tags can be changed, so that the decoder will take what it otherwise refuses.

use std::io::Seek;

use tiff::tags::{IfdPointer, Tag, Type};

use super::{MOST_BYTES, is_big};
use crate::formats::Failure;
use crate::formats::source::OpenSource;

const DAMAGED: &str = "this TIFF is truncated or damaged (its header)";
/// Only so many entries of a directory are searched, whatever count the file gives.
const MOST_ENTRIES: usize = 1 << 16;
/// An entry begins with two bytes for its tag and two for its type. A count and a value follow.
const TAG_AND_TYPE_BYTES: usize = 4;

pub(super) struct EditedTiff {
    pub bytes: Vec<u8>,
    /// The offset of the directory, or list of tags, that is changed.
    directory: usize,
    /// The size of an offset, and so of an entry's count and value: 4, or 8 in a BigTIFF.
    offset_bytes: usize,
}

impl EditedTiff {
    /// Copies the file, and makes the image at `directory` its first.
    pub fn new(input: &mut OpenSource, directory: Option<IfdPointer>) -> Result<Self, Failure> {
        let IfdPointer(directory) = directory.ok_or(DAMAGED)?;
        input.stream.rewind()?;
        let bytes = input.bytes(input.length.min(MOST_BYTES as u64))?;
        let offset_bytes = if is_big(&bytes) { 8 } else { 4 };
        let mut file = Self { bytes, directory: directory as usize, offset_bytes };
        // The first directory's offset is at byte 4 of a classic TIFF, and at byte 8 of a BigTIFF.
        let first_directory_field = if offset_bytes == 8 { 8 } else { 4 };
        file.write_number(first_directory_field, offset_bytes, directory as usize);
        Ok(file)
    }

    /// Gives new values to a tag that the image has.
    pub fn set(&mut self, tag: Tag, values: &[usize]) -> Result<(), Failure> {
        let entry = self.find_entry(tag).ok_or(DAMAGED)?;
        let size = self.offset_bytes;
        let value_type = if size == 8 { Type::LONG8 } else { Type::LONG };
        self.write_number(entry + 2, 2, usize::from(value_type.to_u16()));
        self.write_number(entry + TAG_AND_TYPE_BYTES, size, values.len());

        // One value stands in the entry itself. More stand elsewhere, and the entry has their offset.
        let value_field = entry + TAG_AND_TYPE_BYTES + size;
        if let [only] = *values {
            self.write_number(value_field, size, only);
        } else {
            self.write_number(value_field, size, self.bytes.len());
            for &value in values {
                self.write_number(self.bytes.len(), size, value);
            }
        }
        Ok(())
    }

    fn find_entry(&self, tag: Tag) -> Option<usize> {
        let count_bytes = if self.offset_bytes == 8 { 8 } else { 2 };
        let entry_bytes = TAG_AND_TYPE_BYTES + 2 * self.offset_bytes;
        let entry_count = self.read_number(self.directory, count_bytes)?.min(MOST_ENTRIES);
        for number in 0..entry_count {
            let entry = self.directory + count_bytes + number * entry_bytes;
            if self.read_number(entry, 2)? == usize::from(tag.to_u16()) {
                return Some(entry);
            }
        }
        None
    }

    fn is_little_endian(&self) -> bool {
        self.bytes[0] == b'I'
    }

    /// The unsigned number of `length` bytes at `at`. `None` past the end.
    fn read_number(&self, at: usize, length: usize) -> Option<usize> {
        let mut low_byte_first = [0; 8];
        low_byte_first[..length].copy_from_slice(self.bytes.get(at..at.checked_add(length)?)?);
        if !self.is_little_endian() {
            low_byte_first[..length].reverse();
        }
        Some(u64::from_le_bytes(low_byte_first) as usize)
    }

    /// The file grows if it has to.
    fn write_number(&mut self, at: usize, length: usize, number: usize) {
        let mut bytes = (number as u64).to_le_bytes();
        if !self.is_little_endian() {
            bytes[..length].reverse();
        }
        self.bytes.resize(self.bytes.len().max(at + length), 0);
        self.bytes[at..at + length].copy_from_slice(&bytes[..length]);
    }
}
