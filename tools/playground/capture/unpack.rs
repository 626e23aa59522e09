//! The capture's bytes, unpacked one Snappy chunk at a time.

use std::io::{ErrorKind, Read};

/// apitrace writes chunks of at most 1 MiB, before they are packed.
const MOST_UNPACKED: usize = 1 << 20;
const MOST_PACKED: usize = 2 * MOST_UNPACKED;

/// Why reading ends before the end of the file.
#[derive(Debug, thiserror::Error)]
pub(super) enum Stop {
    #[error("it is cut short")]
    Cut,
    #[error("it is damaged: {0}")]
    Damaged(&'static str),
    /// It may be sound, but it is past a limit or cannot be read.
    #[error("{0}")]
    Refused(String),
}

pub(super) struct Unpacker<'a> {
    file: &'a mut dyn Read,
    packed: Vec<u8>,
    chunk: Vec<u8>,
    /// How much of `chunk` has been read.
    position: usize,
}

impl<'a> Unpacker<'a> {
    pub fn new(file: &'a mut dyn Read) -> Self {
        Self { file, packed: Vec::new(), chunk: Vec::new(), position: 0 }
    }

    pub fn is_at_end(&mut self) -> Result<bool, Stop> {
        while self.position == self.chunk.len() {
            if !self.next_chunk()? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Returns false at the end of the file.
    fn next_chunk(&mut self) -> Result<bool, Stop> {
        let mut length = [0; 4];
        if self.file.read(&mut length[..1]).map_err(stop_for)? == 0 {
            return Ok(false);
        }
        self.file.read_exact(&mut length[1..]).map_err(stop_for)?;
        let length = u32::from_le_bytes(length) as usize;
        if length > MOST_PACKED {
            return Err(Stop::Damaged("a chunk is longer than any that apitrace writes"));
        }
        self.packed.resize(length, 0);
        self.file.read_exact(&mut self.packed).map_err(stop_for)?;

        let damaged = || Stop::Damaged("a chunk does not unpack");
        let unpacked = snap::raw::decompress_len(&self.packed).map_err(|_| damaged())?;
        if unpacked > MOST_UNPACKED {
            return Err(damaged());
        }
        self.chunk.resize(unpacked, 0);
        self.position = 0;
        snap::raw::Decoder::new().decompress(&self.packed, &mut self.chunk).map_err(|_| damaged())?;
        Ok(true)
    }

    pub fn byte(&mut self) -> Result<u8, Stop> {
        if self.is_at_end()? {
            return Err(Stop::Cut);
        }
        self.position += 1;
        Ok(self.chunk[self.position - 1])
    }

    /// Unsigned LEB128: seven bits in each byte, lowest first, with the top bit set in all but the last.
    pub fn number(&mut self) -> Result<u64, Stop> {
        let mut number = 0;
        for shift in (0..64).step_by(7) {
            let byte = self.byte()?;
            number |= u64::from(byte & 0x7f) << shift;
            if byte < 0x80 {
                return Ok(number);
            }
        }
        Err(Stop::Damaged("a number has more than 64 bits"))
    }

    /// Reads `length` bytes, and returns the first `kept` of them. Memory is taken only as the bytes
    /// arrive, so a false length costs nothing.
    pub fn bytes(&mut self, mut length: u64, kept: usize) -> Result<Vec<u8>, Stop> {
        let mut bytes = Vec::new();
        while length > 0 {
            if self.is_at_end()? {
                return Err(Stop::Cut);
            }
            let available = &self.chunk[self.position..];
            let taken = length.min(available.len() as u64) as usize;
            bytes.extend_from_slice(&available[..taken.min(kept - bytes.len())]);
            self.position += taken;
            length -= taken as u64;
        }
        Ok(bytes)
    }

    /// A length, and that many bytes, of which the first `kept` are returned.
    pub fn string(&mut self, kept: usize) -> Result<Vec<u8>, Stop> {
        let length = self.number()?;
        self.bytes(length, kept)
    }

    pub fn skip_string(&mut self) -> Result<(), Stop> {
        self.string(0)?;
        Ok(())
    }
}

fn stop_for(error: std::io::Error) -> Stop {
    if error.kind() == ErrorKind::UnexpectedEof { Stop::Cut } else { Stop::Refused(error.to_string()) }
}
