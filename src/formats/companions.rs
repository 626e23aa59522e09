//! Finds the files that another file names, such as a model's materials and textures.
//!
//! The names were often written on another machine: with backslashes, in the wrong letter case, or
//! as a path that leads nowhere here.

use std::cell::RefCell;
use std::collections::{BTreeSet, HashMap};
use std::ffi::OsString;
use std::path::{Path, PathBuf};

/// Of a longer path, only the end can still be right.
const MOST_STEPS: usize = 12;

thread_local!(static FOUND: RefCell<BTreeSet<PathBuf>> = const { RefCell::new(BTreeSet::new()) });

/// Whether `path` is a file that another has named on this thread, and so must not be written over.
pub(crate) fn is_companion_file(path: &Path) -> bool {
    path.is_file()
        && FOUND.with_borrow(|found| {
            found.iter().any(|file| same_file::is_same_file(file, path).unwrap_or(false))
        })
}

#[derive(Default)]
pub(super) struct Finder {
    /// Each folder is listed once. Its names go by their lower case.
    listings: HashMap<PathBuf, HashMap<String, OsString>>,
}

impl Finder {
    /// The regular file that `name` means, looking from each of `folders`.
    pub fn find(&mut self, folders: &[&Path], name: &str) -> Option<PathBuf> {
        let name = name.trim().trim_matches('"').replace('\\', "/");
        let steps = Vec::from_iter(name.split('/').filter(|step| !matches!(*step, "" | ".")));
        let file = *steps.last()?;
        // A network path is not tried: opening one could wait on another machine.
        let as_written = folders.iter().filter(|_| !name.starts_with("//")).map(|folder| folder.join(&name));
        let endings =
            (steps.len().saturating_sub(MOST_STEPS)..steps.len()).map(|first| steps[first..].to_vec());
        let mut guesses = endings.chain([vec!["textures", file], vec!["..", "textures", file]]);
        let found = as_written.into_iter().find(|path| path.is_file());
        let found = found.or_else(|| {
            guesses.find_map(|steps| folders.iter().find_map(|folder| self.follow(folder, &steps)))
        })?;
        FOUND.with_borrow_mut(|known| known.insert(found.clone()));
        Some(found)
    }

    fn follow(&mut self, folder: &Path, steps: &[&str]) -> Option<PathBuf> {
        let mut path = folder.to_owned();
        for &step in steps {
            // A drive letter would replace the whole path.
            let is_exact = !step.contains(':') && path.join(step).exists();
            let step =
                if is_exact { step.into() } else { self.listing(&path).get(&step.to_lowercase())?.clone() };
            path.push(step);
        }
        path.is_file().then_some(path)
    }

    fn listing(&mut self, folder: &Path) -> &HashMap<String, OsString> {
        self.listings.entry(folder.to_owned()).or_insert_with(|| {
            let entries = folder.join(".").read_dir().into_iter().flatten().flatten();
            let names = BTreeSet::from_iter(entries.map(|entry| entry.file_name()));
            names.into_iter().map(|name| (name.to_string_lossy().to_lowercase(), name)).collect()
        })
    }
}
