//! The arguments and results of a capture's calls.

use foldhash::{HashMap, HashSet};

use super::unpack::{Stop, Unpacker};

pub(super) const MOST_BUFFER_BYTES: usize = 512 << 20;
const MOST_TEXT_BYTES: usize = 1 << 20;
/// In all the arrays of one call.
const MOST_ITEMS: usize = 1 << 20;
const MOST_NESTING: usize = 32;
/// Of each kind: functions, enums, masks, structs and stack frames.
pub(super) const MOST_SIGNATURES: usize = 1 << 20;

/// Only the kinds that matter to a draw are kept.
#[derive(Default)]
pub(super) enum RecordedValue {
    #[default]
    Other,
    /// Also a pointer, an enum, a mask or a boolean. A null pointer is 0.
    Integer(i64),
    Float(f32),
    /// A string, or a block of memory.
    Bytes(Vec<u8>),
    Array(Vec<RecordedValue>),
}

impl RecordedValue {
    /// 0 for anything else.
    pub fn integer(&self) -> i64 {
        if let Self::Integer(integer) = self { *integer } else { 0 }
    }

    /// A `GLuint` or a `GLenum`.
    pub fn unsigned(&self) -> u32 {
        self.integer() as u32
    }

    /// The first of an array, as an output such as `&status` is recorded.
    pub fn first_item(&self) -> &RecordedValue {
        self.items().first().unwrap_or(self)
    }

    pub fn float(&self) -> f32 {
        if let Self::Float(float) = self { *float } else { self.integer() as f32 }
    }

    pub fn bytes(&self) -> Option<&[u8]> {
        if let Self::Bytes(bytes) = self { Some(bytes) } else { None }
    }

    /// Empty for anything else.
    pub fn items(&self) -> &[RecordedValue] {
        if let Self::Array(items) = self { items } else { &[] }
    }
}

/// A type is described the first time that it is used, and later named by its id alone.
#[derive(Default)]
pub(super) struct ValueReader {
    enums: HashSet<u64>,
    masks: HashSet<u64>,
    /// How many members each struct has.
    structs: HashMap<u64, u64>,
    /// Whether strings, blocks and arrays are kept, or only passed over.
    is_keeping: bool,
    items_kept: usize,
}

impl ValueReader {
    /// With `is_wanted` false, a large value takes no memory.
    pub fn read(&mut self, file: &mut Unpacker, is_wanted: bool) -> Result<RecordedValue, Stop> {
        if self.enums.len().max(self.masks.len()).max(self.structs.len()) > MOST_SIGNATURES {
            return Err(Stop::Damaged("it has too many types"));
        }
        self.is_keeping = is_wanted;
        self.items_kept = 0;
        self.value(file, 0)
    }

    fn value(&mut self, file: &mut Unpacker, depth: usize) -> Result<RecordedValue, Stop> {
        if depth > MOST_NESTING {
            return Err(Stop::Refused(format!("a value is nested past the limit of {MOST_NESTING} levels")));
        }
        Ok(match file.byte()? {
            // Null, false and true.
            0 | 1 => RecordedValue::Integer(0),
            2 => RecordedValue::Integer(1),
            // Negative, positive, and a pointer.
            3 => RecordedValue::Integer((file.number()? as i64).wrapping_neg()),
            4 | 13 => RecordedValue::Integer(file.number()? as i64),
            // A float and a double.
            5 => RecordedValue::Float(f32::from_le_bytes([
                file.byte()?,
                file.byte()?,
                file.byte()?,
                file.byte()?,
            ])),
            6 => skip(file, 8)?,
            7 => RecordedValue::Bytes(file.string(if self.is_keeping { MOST_TEXT_BYTES } else { 0 })?),
            8 => self.blob(file)?,
            9 => self.enum_value(file, depth)?,
            10 => self.mask(file)?,
            11 => self.array(file, depth)?,
            12 => self.skip_struct(file, depth)?,
            // One value for people, and then one for the machine.
            14 => {
                self.value(file, depth + 1)?;
                self.value(file, depth + 1)?
            }
            // A wide string.
            15 => {
                for _ in 0..file.number()? {
                    file.number()?;
                }
                RecordedValue::Other
            }
            _ => return Err(Stop::Damaged("a value is of no known type")),
        })
    }

    fn blob(&mut self, file: &mut Unpacker) -> Result<RecordedValue, Stop> {
        let length = file.number()?;
        if !self.is_keeping {
            return skip(file, length);
        }
        check_buffer_size(length)?;
        Ok(RecordedValue::Bytes(file.bytes(length, MOST_BUFFER_BYTES)?))
    }

    fn enum_value(&mut self, file: &mut Unpacker, depth: usize) -> Result<RecordedValue, Stop> {
        if self.enums.insert(file.number()?) {
            for _ in 0..file.number()? {
                file.skip_string()?;
                self.value(file, depth + 1)?;
            }
        }
        self.value(file, depth + 1)
    }

    fn mask(&mut self, file: &mut Unpacker) -> Result<RecordedValue, Stop> {
        if self.masks.insert(file.number()?) {
            for _ in 0..file.number()? {
                file.skip_string()?;
                file.number()?;
            }
        }
        Ok(RecordedValue::Integer(file.number()? as i64))
    }

    fn array(&mut self, file: &mut Unpacker, depth: usize) -> Result<RecordedValue, Stop> {
        let mut items = Vec::new();
        for _ in 0..file.number()? {
            let item = self.value(file, depth + 1)?;
            if !self.is_keeping {
                continue;
            }
            items.push(item);
            self.items_kept += 1;
            if self.items_kept > MOST_ITEMS {
                return Err(Stop::Refused(format!("an array is past the limit of {MOST_ITEMS} values")));
            }
        }
        Ok(RecordedValue::Array(items))
    }

    fn skip_struct(&mut self, file: &mut Unpacker, depth: usize) -> Result<RecordedValue, Stop> {
        let id = file.number()?;
        let members = match self.structs.get(&id) {
            Some(&members) => members,
            None => {
                file.skip_string()?;
                let members = file.number()?;
                for _ in 0..members {
                    file.skip_string()?;
                }
                self.structs.insert(id, members);
                members
            }
        };
        for _ in 0..members {
            self.value(file, depth + 1)?;
        }
        Ok(RecordedValue::Other)
    }
}

fn skip(file: &mut Unpacker, length: u64) -> Result<RecordedValue, Stop> {
    file.bytes(length, 0)?;
    Ok(RecordedValue::Other)
}

pub(super) fn check_buffer_size(bytes: u64) -> Result<(), Stop> {
    if bytes > MOST_BUFFER_BYTES as u64 {
        let limit = MOST_BUFFER_BYTES >> 20;
        return Err(Stop::Refused(format!("a buffer of {bytes} bytes is past the limit of {limit} MiB")));
    }
    Ok(())
}
