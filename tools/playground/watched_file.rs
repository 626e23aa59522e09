//! Notices when a file has been saved.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant, SystemTime};

const LOOK_EVERY: Duration = Duration::from_millis(80);
/// A larger file would take too long to read so often.
const MOST_BYTES_COMPARED: u64 = 1 << 20;

pub struct WatchedFile {
    pub path: PathBuf,
    last_look: Instant,
    seen: Version,
    reported: Version,
}

/// A time stamp can be too coarse to tell two saves apart, so a small file goes by its contents.
#[derive(Clone, PartialEq)]
enum Version {
    Unreadable,
    Small(Vec<u8>),
    Large { length: u64, modified: Option<SystemTime> },
}

impl WatchedFile {
    pub fn new(path: &Path) -> Self {
        let seen = Version::of(path);
        Self { path: path.to_owned(), last_look: Instant::now(), reported: seen.clone(), seen }
    }

    /// An editor empties or removes a file while it saves, so a change counts only once it has settled.
    pub fn has_changed(&mut self) -> bool {
        if self.last_look.elapsed() < LOOK_EVERY {
            return false;
        }
        self.last_look = Instant::now();
        let now = Version::of(&self.path);
        let has_settled = now == self.seen;
        self.seen = now;
        if !has_settled || self.seen == self.reported {
            return false;
        }
        self.reported = self.seen.clone();
        true
    }
}

/// What the window says when the saved file cannot be read.
pub fn words_on_failed_reload(error: &str) -> String {
    format!("{error}. The picture still shows the last version of the file that could be read.")
}

impl Version {
    fn of(path: &Path) -> Self {
        match path.metadata() {
            // Reading a pipe could wait for ever.
            Ok(file) if !file.is_file() => Self::Unreadable,
            Ok(file) if file.len() > MOST_BYTES_COMPARED => {
                Self::Large { length: file.len(), modified: file.modified().ok() }
            }
            Ok(_) => std::fs::read(path).map_or(Self::Unreadable, Self::Small),
            Err(_) => Self::Unreadable,
        }
    }
}
