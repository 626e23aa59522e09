//! Notices when a file has been saved.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use indexed_gl::formats::Source;

use crate::sheet::parse::MOST_BYTES;

const LOOK_EVERY: Duration = Duration::from_millis(80);

/// It goes by the contents, since a time stamp can be too coarse to tell two saves apart.
pub struct WatchedFile {
    pub path: PathBuf,
    last_look: Instant,
    seen: Option<String>,
    reported: Option<String>,
}

impl WatchedFile {
    pub fn new(path: &Path) -> Self {
        let seen = contents(path);
        Self { path: path.to_owned(), last_look: Instant::now(), reported: seen.clone(), seen }
    }

    /// An editor empties or removes a file while it saves, so a change counts only once it has settled.
    pub fn has_changed(&mut self) -> bool {
        if self.last_look.elapsed() < LOOK_EVERY {
            return false;
        }
        self.last_look = Instant::now();
        let before = std::mem::replace(&mut self.seen, contents(&self.path));
        before == self.seen && std::mem::replace(&mut self.reported, before) != self.seen
    }
}

fn contents(path: &Path) -> Option<String> {
    Source::File(path).read_text(MOST_BYTES as u64).ok()
}
