//! The source keeps its shape: imports go one way, and a type's name means one thing.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

fn sources_in(folder: &Path) -> Vec<(PathBuf, String)> {
    let mut sources = Vec::new();
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() {
            sources.extend(sources_in(&path));
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            sources.push((path.clone(), fs::read_to_string(path).unwrap()));
        }
    }
    sources
}

fn sources(folders: &[&str]) -> Vec<(PathBuf, String)> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    folders.iter().flat_map(|folder| sources_in(&root.join(folder))).collect()
}

#[test]
fn no_two_files_of_a_folder_import_each_other() {
    let imports = |text: &str, other: &Path| {
        let module = other.file_stem().unwrap().to_str().unwrap();
        let mut uses = text.lines().filter(|line| line.starts_with("use "));
        uses.any(|line| ["super", "crate"].iter().any(|from| line.contains(&format!(" {from}::{module}::"))))
    };
    let sources = sources(&["src", "tools", "examples"]);
    for (path, text) in &sources {
        for (other, other_text) in sources.iter().filter(|(other, _)| other.parent() == path.parent()) {
            assert!(!imports(text, other) || !imports(other_text, path), "{path:?} and {other:?}");
        }
    }
}

#[test]
fn no_two_types_have_one_name() {
    let mut files_by_name: BTreeMap<String, Vec<PathBuf>> = BTreeMap::new();
    for (path, text) in sources(&["src", "tools"]) {
        for line in text.lines() {
            let line = line.replace("pub(in ", "pub(");
            let line = if line.starts_with("pub") { line.split_once(' ').unwrap().1 } else { &line };
            let mut words = line.split(|letter: char| !letter.is_alphanumeric());
            if ["struct", "enum", "trait", "type"].contains(&words.next().unwrap()) {
                files_by_name.entry(words.next().unwrap().to_owned()).or_default().push(path.clone());
            }
        }
    }
    assert!(files_by_name.contains_key("Vao"));
    // Each public module has its own errors, and each system has its own `Current`.
    files_by_name
        .retain(|name, files| files.len() > 1 && !["Error", "Result", "Current"].contains(&name.as_str()));
    assert!(files_by_name.is_empty(), "{files_by_name:#?}");
}
