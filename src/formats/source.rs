//! Opens a file on disk or in memory for a reader, and puts its name on whatever the reader reports.

use std::fmt;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Cursor, Read, Seek};
use std::path::Path;

use super::{Error, Failure, Loaded};
use crate::phrases::printable;
use crate::progress::ProgressStep;

/// How many bytes are read ahead into `OpenSource::head`.
const HEAD_BYTES: u64 = 512;

/// Where a reader gets its bytes.
#[derive(Clone, Copy)]
pub enum Source<'a> {
    /// A file on disk.
    File(&'a Path),
    /// A file in memory: its name, then its contents.
    Memory(&'a str, &'a [u8]),
}

/// `dyn` takes only one such trait, so this one stands for both.
pub trait Stream: BufRead + Seek {}
impl<T: BufRead + Seek> Stream for T {}

/// A source that exists and is not empty. Its length is known before any of it is read.
pub struct OpenSource<'a> {
    /// It starts at the first byte.
    pub stream: Box<dyn Stream + 'a>,
    pub(super) length: u64,
    /// The first bytes, which tell most formats apart.
    pub head: Vec<u8>,
    /// In lower case; empty if there is none.
    pub extension: String,
    /// What the reader wants the user to know.
    pub notes: Vec<String>,
    pub(super) step: ProgressStep,
}

impl<'a> Source<'a> {
    /// The file at `path` if there is one, and otherwise `self`: for a flag that replaces a default.
    pub fn replaced_by(self, path: Option<&'a Path>) -> Self {
        match path {
            Some(path) => Self::File(path),
            None => self,
        }
    }

    /// Opens it for `reader`, and puts its name on any error and on every note.
    pub(crate) fn read<T>(
        self,
        reader: impl FnOnce(&mut OpenSource) -> Result<T, Failure>,
    ) -> Result<Loaded<T>, Error> {
        let mut input = self.open().map_err(|cause| self.error(cause))?;
        let value = reader(&mut input).map_err(|cause| self.error(cause))?;
        let notes = input.notes.iter().map(|note| format!("{self}: {}", printable(note))).collect();
        Ok(Loaded { value, notes })
    }

    pub(super) fn error(self, cause: Failure) -> Error {
        Error { file: self.to_string(), cause: printable(&cause.to_string()) }
    }

    pub(super) fn is_empty(self) -> bool {
        match self {
            Self::File(path) => path.metadata().is_ok_and(|file| file.is_file() && file.len() == 0),
            Self::Memory(_, bytes) => bytes.is_empty(),
        }
    }

    /// In lower case; empty if there is none.
    pub(super) fn extension(self) -> String {
        self.path().extension().unwrap_or_default().to_string_lossy().to_lowercase()
    }

    fn path(self) -> &'a Path {
        match self {
            Self::File(path) => path,
            Self::Memory(name, _) => Path::new(name),
        }
    }

    fn open(self) -> Result<OpenSource<'a>, Failure> {
        let length = match self {
            Self::File(path) => regular_file_length(path)?,
            Self::Memory(_, bytes) => bytes.len() as u64,
        };
        let mut stream: Box<dyn Stream> = match self {
            Self::File(path) => Box::new(BufReader::new(File::open(path)?)),
            Self::Memory(_, bytes) => Box::new(Cursor::new(bytes)),
        };
        if length == 0 {
            return Err("the file is empty (0 bytes)".into());
        }
        let mut head = Vec::new();
        stream.by_ref().take(HEAD_BYTES).read_to_end(&mut head)?;
        stream.rewind()?;
        let extension = self.extension();
        let name = self.path().file_name().unwrap_or_default().to_string_lossy();
        let step = ProgressStep::begin(format!("reading {}", printable(&name)));
        Ok(OpenSource { stream, length, head, extension, notes: Vec::new(), step })
    }
}

/// Call this before opening `path`, because opening a pipe can wait for ever.
fn regular_file_length(path: &Path) -> Result<u64, Failure> {
    let metadata = match path.metadata() {
        Ok(metadata) => metadata,
        Err(error) if error.kind() == io::ErrorKind::NotFound => {
            return Err("no such file; check the name and the folder".into());
        }
        Err(error) => return Err(error.into()),
    };
    if metadata.is_dir() {
        return Err("this is a folder, not a file".into());
    }
    if !metadata.is_file() {
        return Err("this is a pipe or a device, not a file".into());
    }
    Ok(metadata.len())
}

impl fmt::Display for Source<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        printable(&self.path().to_string_lossy()).fmt(f)
    }
}

impl OpenSource<'_> {
    /// From now on, `bytes` are read in place of the file.
    pub(super) fn replace_contents(&mut self, bytes: Vec<u8>) {
        self.length = bytes.len() as u64;
        self.stream = Box::new(Cursor::new(bytes));
    }

    /// The next `count` bytes. The caller has checked `count` against its limit and the length.
    pub(super) fn bytes(&mut self, count: u64) -> io::Result<Vec<u8>> {
        let mut bytes = vec![0; count as usize];
        self.stream.read_exact(&mut bytes)?;
        Ok(bytes)
    }
}

/// Refuses a size with a side that is shorter than `least` or longer than `most`.
pub(super) fn check_sides([width, height]: [u32; 2], least: u32, most: u32) -> Result<(), Failure> {
    if width.max(height) > most {
        Err(format!(
            "the size of {width}x{height} is past the limit of {most} for each side. Scale the image down"
        )
        .into())
    } else if width.min(height) < least {
        Err(format!("the size of {width}x{height} is too small: each side needs {least} or more").into())
    } else {
        Ok(())
    }
}
