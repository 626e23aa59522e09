//! MTL, the materials of an OBJ file: of each, only its colour and its colour texture.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};

use glam::Vec3;

use super::companions::Finder;
use super::{Loaded, Source, text};
use crate::geometry::Model;

const MOST_BYTES: u64 = 64 << 20;
const MOST_NOTES: usize = 8;
/// The statements that name a texture, besides those that begin with `map_`.
const OTHER_TEXTURE_KEYWORDS: [&str; 5] = ["bump", "disp", "decal", "refl", "norm"];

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
    if let Source::File(obj) = source {
        reader.read_libraries(obj, &model.libraries);
    }
    let mut materials = Vec::with_capacity(model.materials.len());
    for name in &model.materials {
        materials.push(reader.use_material(name));
    }

    let mut notes = reader.notes;
    if notes.len() > MOST_NOTES {
        let more = notes.len() - MOST_NOTES;
        notes.truncate(MOST_NOTES);
        notes.push(format!("and {more} more like these"));
    }
    Loaded { value: materials, notes: notes.into_iter().map(|note| format!("{source}: {note}")).collect() }
}

/// A `newmtl` statement and those that follow it.
#[derive(Clone, Default)]
struct Definition {
    material: Material,
    /// What is wrong with it. These become notes only if the model uses it.
    problems: Vec<String>,
}

#[derive(Default)]
struct Reader {
    finder: Finder,
    definitions: HashMap<String, Definition>,
    /// From a name in lower case to the way that it was first written.
    spellings: HashMap<String, String>,
    /// Whether any MTL file could be read.
    has_library: bool,
    notes: Vec<String>,
}

impl Reader {
    /// Reads the files that the `mtllib` lines of `obj` name, each of them once.
    fn read_libraries(&mut self, obj: &Path, lines: &[String]) {
        let obj_folder = obj.parent().unwrap_or(obj);
        let mut seen = HashSet::new();
        for line in lines {
            for file in self.find_libraries(obj, obj_folder, line) {
                let is_new = seen.insert(file.clone());
                if is_new {
                    self.read_library(&file, obj_folder);
                }
            }
        }
    }

    /// The files that one `mtllib` line means.
    fn find_libraries(&mut self, obj: &Path, obj_folder: &Path, line: &str) -> Vec<PathBuf> {
        let folders = [obj_folder];
        // The line may be one name with spaces in it.
        if let Some(file) = self.find_file(&folders, line) {
            return vec![file];
        }

        // It may be several names.
        let mut files = Vec::new();
        for name in line.split_whitespace() {
            if let Some(file) = self.finder.find(&folders, name) {
                files.push(file);
            }
        }
        if !files.is_empty() {
            return files;
        }

        // The model was perhaps renamed, and its MTL file with it.
        let missing = format!("its MTL file `{line}` is missing or is no regular file");
        if let Some(name) = obj.with_extension("mtl").file_name()
            && let Some(file) = self.finder.find(&folders, &name.to_string_lossy())
        {
            self.notes.push(format!("{missing}, so {} is read instead", file.display()));
            return vec![file];
        }
        self.notes.push(format!("{missing}, so its materials are grey"));
        Vec::new()
    }

    fn find_file(&mut self, folders: &[&Path], name: &str) -> Option<PathBuf> {
        if let Some(file) = self.finder.find(folders, name) {
            return Some(file);
        }
        self.finder.find(folders, without_comment(name))
    }

    fn read_library(&mut self, file: &Path, obj_folder: &Path) {
        match Source::File(file).read_text(MOST_BYTES) {
            Ok(text) => {
                let own_folder = file.parent().unwrap_or(obj_folder);
                self.parse(&text, &[own_folder, obj_folder]);
                self.has_library = true;
            }
            Err(error) => self.notes.push(format!("{error}, so its materials are grey")),
        }
    }

    /// Takes in the text of one MTL file, whose textures are looked for from `folders`.
    fn parse(&mut self, text: &str, folders: &[&Path]) {
        let mut name = "";
        for line in text.split(['\n', '\r']) {
            let (keyword, rest) = first_word(line);
            let keyword = keyword.to_lowercase();
            if keyword == "newmtl" {
                name = rest;
                self.define(name);
            } else if keyword == "kd" {
                self.set_color(name, rest);
            } else if keyword.starts_with("map_") || OTHER_TEXTURE_KEYWORDS.contains(&keyword.as_str()) {
                // Every texture is looked for, even of a kind that is not drawn, so that none is
                // written over.
                let statement = texture_statement(rest);
                let found = self.find_file(folders, statement.file);
                if keyword == "map_kd" {
                    self.set_texture(name, &statement, found);
                }
            }
        }
    }

    fn define(&mut self, name: &str) {
        self.spellings.entry(name.to_lowercase()).or_insert_with(|| name.to_owned());
        self.definitions.insert(name.to_owned(), Definition::default());
    }

    fn set_color(&mut self, name: &str, words: &str) {
        let Some(definition) = self.definitions.get_mut(name) else { return };
        definition.material.color = color(words);
        if definition.material.color.is_none() {
            definition.problems.push(format!("`Kd {words}` of material `{name}` is no RGB colour"));
        }
    }

    fn set_texture(&mut self, name: &str, statement: &TextureStatement, found: Option<PathBuf>) {
        let Some(definition) = self.definitions.get_mut(name) else { return };
        if found.is_none() {
            let file = statement.file;
            let problem =
                format!("the texture `{file}` of material `{name}` is missing or is no regular file");
            definition.problems.push(problem);
            return;
        }
        definition.material.texture = found;
        if statement.is_moved {
            definition.problems.push(format!("the -s and -o options of material `{name}` are not applied"));
        }
    }

    /// The material that a `usemtl` statement names. Whatever is wrong with it goes into the notes.
    fn use_material(&mut self, name: &str) -> Material {
        for candidate in [name, without_comment(name).trim()] {
            if let Some(definition) = self.definition(candidate).cloned() {
                self.notes.extend(definition.problems);
                return definition.material;
            }
        }
        if self.has_library && !name.is_empty() {
            self.notes.push(format!("material `{name}` is in no MTL file, and is drawn grey"));
        }
        Material::default()
    }

    /// The definition of exactly that name, or else of the same name in another letter case.
    fn definition(&self, name: &str) -> Option<&Definition> {
        if let Some(definition) = self.definitions.get(name) {
            return Some(definition);
        }
        let spelling = self.spellings.get(&name.to_lowercase())?;
        self.definitions.get(spelling)
    }
}

/// A `#` may begin a comment or be a part of a name, so callers try the whole name first.
fn without_comment(name: &str) -> &str {
    match name.find(" #") {
        Some(comment) => &name[..comment],
        None => name,
    }
}

/// The first word, and the text after it.
fn first_word(text: &str) -> (&str, &str) {
    let text = text.trim();
    match text.split_once(char::is_whitespace) {
        Some((word, rest)) => (word, rest.trim()),
        None => (text, ""),
    }
}

fn finite_number(word: &str) -> Option<f32> {
    text::number::<f32>(word.as_bytes()).filter(|number| number.is_finite())
}

/// The colour in a `Kd` statement. One number is a grey.
fn color(words: &str) -> Option<Vec3> {
    let before_comment = words.split('#').next()?;
    let mut numbers = Vec::new();
    for word in before_comment.split_whitespace() {
        numbers.push(finite_number(word)?);
    }
    let color = match numbers[..] {
        [grey] => Vec3::splat(grey),
        [red, green, blue, ..] => Vec3::new(red, green, blue),
        _ => return None,
    };
    Some(color.clamp(Vec3::ZERO, Vec3::ONE))
}

struct TextureStatement<'a> {
    file: &'a str,
    /// Whether its options scale or shift the texture.
    is_moved: bool,
}

/// Reads what follows a keyword such as `map_Kd`: any options, and then the file's name.
fn texture_statement(mut rest: &str) -> TextureStatement<'_> {
    let mut is_moved = false;
    loop {
        let (option, values) = first_word(rest);
        let most_numbers = match option {
            "-s" | "-o" | "-t" => 3,
            "-mm" => 2,
            "-bm" | "-boost" | "-texres" => 1,
            // Each of these takes one word, such as `on`.
            "-blendu" | "-blendv" | "-cc" | "-clamp" | "-imfchan" | "-type" | "-colorspace" => {
                let (_word, after) = first_word(values);
                rest = after;
                continue;
            }
            _ => return TextureStatement { file: rest, is_moved },
        };
        rest = values;
        for axis in 0..most_numbers {
            let (word, after) = first_word(rest);
            // The last word is the file's name, even if it looks like a number.
            if after.is_empty() {
                break;
            }
            let Some(number) = finite_number(word) else { break };
            let scales = option == "-s" && number != 1.0;
            let shifts = option == "-o" && number != 0.0;
            // The third axis has no effect on a 2D texture.
            if axis < 2 && (scales || shifts) {
                is_moved = true;
            }
            rest = after;
        }
    }
}
