//! MTL, the materials of an OBJ file: of each, only its colour and its colour texture.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};

use glam::Vec3;

use super::companions::Finder;
use super::{Loaded, Source, text};
use crate::geometry::Model;

const MOST_BYTES: u64 = 64 << 20;
const MOST_NOTES: usize = 8;

/// What a part of a model looks like.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Material {
    /// `Kd`: red, green and blue, from 0 to 1.
    pub color: Option<Vec3>,
    /// `map_Kd`, if that is a file that could be found.
    pub texture: Option<PathBuf>,
}

/// Reads the materials of `model`, which came from `source`: one for each range of
/// [`Model::group_by_material`]. It cannot fail: whatever is missing or unreadable is a note.
pub fn read_materials(source: Source, model: &Model) -> Loaded<Vec<Material>> {
    let mut reader = Reader::default();
    let has_library = matches!(source, Source::File(obj) if reader.read_libraries(obj, &model.libraries));
    let any_case =
        HashMap::<_, _>::from_iter(reader.names.iter().rev().map(|name| (name.to_lowercase(), name.clone())));
    let value = Vec::from_iter(model.materials.iter().map(|name| {
        // A `#` may begin a comment, or be a part of the name.
        let bare = name.split(" #").next().unwrap_or(name).trim();
        let known = [name, bare].into_iter().find_map(|name| {
            reader.materials.get(name).or_else(|| reader.materials.get(any_case.get(&name.to_lowercase())?))
        });
        match known {
            Some((_, problem)) => reader.notes.extend(problem.clone()),
            None if has_library && !name.is_empty() => {
                reader.notes.push(format!("material `{name}` is in no MTL file, and is drawn grey"))
            }
            None => {}
        }
        known.map(|(material, _)| material.clone()).unwrap_or_default()
    }));
    let mut notes = reader.notes;
    if let Some(more @ 1..) = notes.len().checked_sub(MOST_NOTES) {
        notes.truncate(MOST_NOTES);
        notes.push(format!("and {more} more like these"));
    }
    Loaded { value, notes: notes.into_iter().map(|note| format!("{source}: {note}")).collect() }
}

#[derive(Default)]
struct Reader {
    finder: Finder,
    /// Each with anything that is wrong with it, which matters only if it is used.
    materials: HashMap<String, (Material, Vec<String>)>,
    names: Vec<String>,
    notes: Vec<String>,
}

impl Reader {
    /// Returns whether any could be read.
    fn read_libraries(&mut self, obj: &Path, lines: &[String]) -> bool {
        let (folder, mut seen, mut has_read) = (obj.parent().unwrap_or(obj), HashSet::new(), false);
        for line in lines {
            // It is one name with spaces in it, or several. Failing both, the model was perhaps renamed.
            let mut find = |name: &str| self.finder.find(&[folder], name);
            let mut files = Vec::from_iter(find(line).or_else(|| find(line.split(" #").next()?)));
            if files.is_empty() {
                files.extend(line.split_whitespace().filter_map(&mut find));
            }
            if files.is_empty() {
                files.extend(
                    obj.with_extension("mtl").file_name().and_then(|name| find(&name.to_string_lossy())),
                );
                let instead = files.first().map_or("its materials are grey".into(), |file| {
                    format!("{} is read instead", file.display())
                });
                self.notes
                    .push(format!("its MTL file `{line}` is missing or is no regular file, so {instead}"));
            }
            for file in files.into_iter().filter(|file| seen.insert(file.clone())) {
                match Source::File(&file).read_text(MOST_BYTES) {
                    Ok(text) => {
                        self.parse(&text, &[file.parent().unwrap_or(folder), folder]);
                        has_read = true;
                    }
                    Err(error) => self.notes.push(format!("{error}, so its materials are grey")),
                }
            }
        }
        has_read
    }

    fn parse(&mut self, text: &str, folders: &[&Path]) {
        let mut name = String::new();
        for line in text.split(['\n', '\r']) {
            let (keyword, rest) = first_word(line);
            let keyword = keyword.to_lowercase();
            if keyword == "newmtl" {
                name = rest.to_owned();
                self.names.push(name.clone());
                self.materials.insert(name.clone(), Default::default());
            }
            // Every texture is looked for, even of a kind that is not drawn, so that none is written over.
            let is_texture =
                keyword.starts_with("map_") || ["bump", "disp", "decal", "refl", "norm"].contains(&&*keyword);
            let (file, is_moved) = after_options(rest);
            let mut find = |file: &str| self.finder.find(folders, file);
            let texture = is_texture.then(|| find(file).or_else(|| find(file.split(" #").next()?))).flatten();
            let Some((material, problems)) = self.materials.get_mut(&name) else { continue };
            match &*keyword {
                "kd" => {
                    material.color = color(rest);
                    problems.extend(
                        material
                            .color
                            .is_none()
                            .then(|| format!("`Kd {rest}` of material `{name}` is no RGB colour")),
                    );
                }
                "map_kd" if texture.is_none() => problems.push(format!(
                    "the texture `{file}` of material `{name}` is missing or is no regular file"
                )),
                "map_kd" => {
                    material.texture = texture;
                    problems.extend(
                        is_moved
                            .then(|| format!("the -s and -o options of material `{name}` are not applied")),
                    );
                }
                _ => {}
            }
        }
    }
}

fn first_word(text: &str) -> (&str, &str) {
    let (word, rest) = text.trim().split_once(char::is_whitespace).unwrap_or((text.trim(), ""));
    (word, rest.trim())
}

/// One number is a grey.
fn color(words: &str) -> Option<Vec3> {
    let numbers = words
        .split('#')
        .next()?
        .split_whitespace()
        .map(|word| text::number::<f32>(word.as_bytes()).filter(|n| n.is_finite()));
    let color = match numbers.collect::<Option<Vec<_>>>()?[..] {
        [grey] => Vec3::splat(grey),
        [red, green, blue, ..] => Vec3::new(red, green, blue),
        _ => return None,
    };
    Some(color.clamp(Vec3::ZERO, Vec3::ONE))
}

/// The file's name in a texture statement, and whether the options before it scale or shift it.
fn after_options(mut rest: &str) -> (&str, bool) {
    let mut is_moved = false;
    loop {
        let (option, values) = first_word(rest);
        let (most_numbers, neutral) = match option {
            "-s" => (3, Some(1.0)),
            "-o" => (3, Some(0.0)),
            "-t" => (3, None),
            "-mm" => (2, None),
            "-bm" | "-boost" | "-texres" => (1, None),
            "-blendu" | "-blendv" | "-cc" | "-clamp" | "-imfchan" | "-type" | "-colorspace" => (0, None),
            _ => return (rest, is_moved),
        };
        rest = if most_numbers == 0 { first_word(values).1 } else { values };
        for axis in 0..most_numbers {
            let (word, after) = first_word(rest);
            let Some(number) =
                text::number::<f32>(word.as_bytes()).filter(|number| number.is_finite() && !after.is_empty())
            else {
                break;
            };
            is_moved |= axis < 2 && neutral.is_some_and(|neutral| neutral != number);
            rest = after;
        }
    }
}
