//! Finds the files that another file names, such as a model's materials and textures.
//!
//! The names were often written on another machine: with backslashes, in the wrong letter case, or
//! as a path that leads nowhere here.

use std::cell::RefCell;
use std::collections::{HashMap, HashSet};
use std::ffi::OsString;
use std::path::{Path, PathBuf};

/// Of a longer path, only the end can still be right.
const MOST_STEPS: usize = 12;

thread_local! {
    /// Every file that a `Finder` has found on this thread.
    static FOUND: RefCell<HashSet<PathBuf>> = RefCell::default();
}

/// Whether `path` is a file that another has named on this thread, and so must not be written over.
pub(crate) fn is_companion_file(path: &Path) -> bool {
    if !path.is_file() {
        return false;
    }
    FOUND.with_borrow(|found| found.iter().any(|file| same_file::is_same_file(file, path).unwrap_or(false)))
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
        let found = self.search(folders, &name)?;
        FOUND.with_borrow_mut(|known| known.insert(found.clone()));
        Some(found)
    }

    /// Tries `name` as it is written, and then each guess at what it means.
    fn search(&mut self, folders: &[&Path], name: &str) -> Option<PathBuf> {
        // A network path is not tried: opening one could wait on another machine.
        if !name.starts_with("//") {
            for folder in folders {
                let path = folder.join(name);
                if path.is_file() {
                    return Some(path);
                }
            }
        }
        for steps in guesses(name) {
            for folder in folders {
                if let Some(path) = self.follow(folder, &steps) {
                    return Some(path);
                }
            }
        }
        None
    }

    /// The regular file that `steps` lead to from `folder`, in any letter case.
    fn follow(&mut self, folder: &Path, steps: &[&str]) -> Option<PathBuf> {
        let mut path = folder.to_owned();
        for &step in steps {
            // A drive letter would replace the whole path.
            if !step.contains(':') && path.join(step).exists() {
                path.push(step);
            } else {
                let real_name = self.listing(&path).get(&step.to_lowercase())?;
                path.push(real_name);
            }
        }
        if path.is_file() { Some(path) } else { None }
    }

    fn listing(&mut self, folder: &Path) -> &HashMap<String, OsString> {
        self.listings.entry(folder.to_owned()).or_insert_with(|| list_by_lower_case(folder))
    }
}

/// The relative paths that `name` may mean, each as its steps: ever shorter endings of it, and then
/// its file in the usual folders for textures.
fn guesses(name: &str) -> Vec<Vec<&str>> {
    let steps: Vec<&str> = name.split('/').filter(|&step| !step.is_empty() && step != ".").collect();
    let Some(&file) = steps.last() else { return Vec::new() };
    let mut guesses = Vec::new();
    for first in steps.len().saturating_sub(MOST_STEPS)..steps.len() {
        guesses.push(steps[first..].to_vec());
    }
    guesses.push(vec!["textures", file]);
    guesses.push(vec!["..", "textures", file]);
    guesses
}

/// The names in `folder`, each under its lower case. A folder that cannot be read has none.
fn list_by_lower_case(folder: &Path) -> HashMap<String, OsString> {
    // An empty path means the current folder, but cannot be listed without the dot.
    let Ok(entries) = folder.join(".").read_dir() else { return HashMap::new() };
    let mut listing: HashMap<String, OsString> = HashMap::new();
    for name in entries.filter_map(Result::ok).map(|entry| entry.file_name()) {
        // Of two names that differ only in case, the same one always wins.
        let kept = listing.entry(name.to_string_lossy().to_lowercase()).or_default();
        if name > *kept {
            *kept = name;
        }
    }
    listing
}
