//! Puts each call of a capture together from the two events that start and end it.

use std::rc::Rc;

use foldhash::{HashMap, HashSet};
use indexed_gl::for_playground::printable;

use super::effect::{Effect, effect_of};
use super::unpack::{Stop, Unpacker};
use super::value::{MOST_SIGNATURES, RecordedValue, ValueReader};
use crate::facts::Refusal;

/// The version of the format that apitrace has written since its release 8.
const VERSION: u64 = 6;
const MOST_NAME_BYTES: usize = 100;
/// No call that we follow has more.
const MOST_ARGUMENTS: u64 = 16;
/// Each thread is in at most a few calls at a time.
const MOST_UNFINISHED: usize = 4096;
/// An extension's function does what the core one does.
const VENDOR_SUFFIXES: [&str; 5] = ["ARB", "EXT", "OES", "APPLE", "NV"];

struct Signature {
    /// Safe to print.
    function: String,
    /// Without a vendor's suffix.
    name: String,
    effect: Effect,
}

pub(super) struct RecordedCall {
    /// From 0, as `apitrace dump` prints it.
    pub number: u64,
    pub thread: u64,
    signature: Rc<Signature>,
    arguments: Vec<RecordedValue>,
    pub result: RecordedValue,
    /// Whether apitrace added it, to record something that the program did not say.
    pub is_added: bool,
}

impl RecordedCall {
    /// As the program called it, such as `glBindBufferARB`.
    pub fn function(&self) -> &str {
        &self.signature.function
    }

    /// As core OpenGL has it, such as `glBindBuffer`.
    pub fn name(&self) -> &str {
        &self.signature.name
    }

    pub fn effect(&self) -> Effect {
        self.signature.effect
    }

    /// One that is missing is `RecordedValue::Other`, which reads as 0.
    pub fn argument(&self, position: usize) -> &RecordedValue {
        self.arguments.get(position).unwrap_or(&RecordedValue::Other)
    }

    pub fn last_argument(&self) -> &RecordedValue {
        self.arguments.last().unwrap_or(&RecordedValue::Other)
    }

    /// The record of OpenGL's refusal of this call.
    pub fn refused(&self, why: &str) -> Refusal {
        Refusal { call: self.describe(), why: why.into(), is_stale: false }
    }

    /// The same, for a call that names an object that does not exist.
    pub fn refused_as_stale(&self, why: &str) -> Refusal {
        Refusal { is_stale: true, ..self.refused(why) }
    }

    /// Such as `call 12, glBindBuffer`.
    pub fn describe(&self) -> Rc<str> {
        format!("call {}, {}", self.number, self.function()).into()
    }
}

pub(super) struct CallReader<'a> {
    file: Unpacker<'a>,
    values: ValueReader,
    signatures: HashMap<u64, Rc<Signature>>,
    stack_frames: HashSet<u64>,
    unfinished: Vec<RecordedCall>,
    calls_started: u64,
}

impl<'a> CallReader<'a> {
    pub fn new(file: Unpacker<'a>) -> Self {
        Self {
            file,
            values: ValueReader::default(),
            signatures: HashMap::default(),
            stack_frames: HashSet::default(),
            unfinished: Vec::new(),
            calls_started: 0,
        }
    }

    pub fn calls_started(&self) -> u64 {
        self.calls_started
    }

    pub fn take_unfinished(&mut self) -> Vec<RecordedCall> {
        std::mem::take(&mut self.unfinished)
    }

    /// Two version numbers, and then pairs of strings until an empty one.
    pub fn read_header(&mut self) -> Result<(), Stop> {
        let version = self.file.number()?;
        if version != VERSION {
            return Err(Stop::Refused(format!(
                "the capture is in version {version} of apitrace's format, but only version {VERSION} can be read. \
                 apitrace 11 writes that version"
            )));
        }
        self.file.number()?;
        while !self.file.string(1)?.is_empty() {
            self.file.skip_string()?;
        }
        Ok(())
    }

    /// The next call to end, since only then does it have its outputs. `None` at the end of the file.
    pub fn next_call(&mut self) -> Result<Option<RecordedCall>, Stop> {
        while !self.file.is_at_end()? {
            match self.file.byte()? {
                0 => self.start_call()?,
                1 => return Ok(Some(self.end_call()?)),
                _ => return Err(Stop::Damaged("an event is of no known kind")),
            }
        }
        Ok(None)
    }

    fn start_call(&mut self) -> Result<(), Stop> {
        if self.unfinished.len() == MOST_UNFINISHED {
            return Err(Stop::Damaged("too many calls never end"));
        }
        let mut call = RecordedCall {
            number: self.calls_started,
            thread: self.file.number()?,
            signature: self.signature()?,
            arguments: Vec::new(),
            result: RecordedValue::Other,
            is_added: false,
        };
        self.calls_started += 1;
        self.read_details(&mut call)?;
        self.unfinished.push(call);
        Ok(())
    }

    fn end_call(&mut self) -> Result<RecordedCall, Stop> {
        let number = self.file.number()?;
        let Some(position) = self.unfinished.iter().rposition(|call| call.number == number) else {
            return Err(Stop::Damaged("a call ends that never started"));
        };
        let mut call = self.unfinished.remove(position);
        self.read_details(&mut call)?;
        Ok(call)
    }

    /// A function is described the first time that it is called, and later named by its id alone.
    fn signature(&mut self) -> Result<Rc<Signature>, Stop> {
        let id = self.file.number()?;
        if let Some(known) = self.signatures.get(&id) {
            return Ok(known.clone());
        }
        if self.signatures.len().max(self.stack_frames.len()) > MOST_SIGNATURES {
            return Err(Stop::Damaged("it has too many functions"));
        }
        let function = printable(&String::from_utf8_lossy(&self.file.string(MOST_NAME_BYTES)?));
        for _argument_name in 0..self.file.number()? {
            self.file.skip_string()?;
        }
        let name =
            VENDOR_SUFFIXES.iter().find_map(|suffix| function.strip_suffix(suffix)).unwrap_or(&function);
        let signature = Rc::new(Signature { effect: effect_of(name), name: name.to_owned(), function });
        self.signatures.insert(id, signature.clone());
        Ok(signature)
    }

    fn read_details(&mut self, call: &mut RecordedCall) -> Result<(), Stop> {
        let is_wanted = call.effect() != Effect::None;
        loop {
            match self.file.byte()? {
                0 => return Ok(()),
                1 => {
                    let position = self.file.number()?;
                    let value = self.values.read(&mut self.file, is_wanted)?;
                    if is_wanted && position < MOST_ARGUMENTS {
                        let position = position as usize;
                        call.arguments
                            .resize_with(call.arguments.len().max(position + 1), RecordedValue::default);
                        call.arguments[position] = value;
                    }
                }
                2 => call.result = self.values.read(&mut self.file, is_wanted)?,
                4 => self.skip_backtrace()?,
                5 => call.is_added = self.file.number()? & 1 != 0,
                _ => return Err(Stop::Damaged("a call has a detail of no known kind")),
            }
        }
    }

    fn skip_backtrace(&mut self) -> Result<(), Stop> {
        for _ in 0..self.file.number()? {
            if !self.stack_frames.insert(self.file.number()?) {
                continue;
            }
            loop {
                match self.file.byte()? {
                    0 => break,
                    1..=3 => self.file.skip_string()?,
                    4 | 5 => {
                        let _line_or_offset = self.file.number()?;
                    }
                    _ => return Err(Stop::Damaged("a stack frame has a field of no known kind")),
                }
            }
        }
        Ok(())
    }
}
