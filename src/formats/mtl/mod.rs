//! MTL, the materials of an OBJ file: of each, only its colour, its colour texture, its cut-out and its transparency.

mod definition;
mod statements;

use std::collections::{BTreeSet, HashMap, HashSet};
use std::path::{Path, PathBuf};

use super::companions::Finder;
use super::text::{NOT_UTF8, has_stray_byte};
use super::{Loaded, Source};
use crate::geometry::Model;
use crate::phrases::{printable, shortened};
pub use definition::Material;
use definition::MaterialDefinition;
pub use statements::Mapping;
use statements::{TextureStatement, first_word, without_comment};

const MOST_BYTES: u64 = 64 << 20;
const MOST_NOTES: usize = 8;
const MOST_LISTED: usize = 12;
/// The statements that name a texture, besides those that begin with `map_`.
const OTHER_TEXTURE_KEYWORDS: [&str; 5] = ["bump", "disp", "decal", "refl", "norm"];

/// Reads the materials of `model`, which came from `source`: one for each range of
/// [`Model::group_by_material`]. It cannot fail: whatever is missing or left out is a note.
pub fn read_materials(source: Source, model: &Model) -> Loaded<Vec<Material>> {
    let mut reader = Reader::default();
    if let Source::File(obj) = source {
        reader.read_libraries(obj, &model.libraries);
    }
    let mut materials = Vec::with_capacity(model.materials.len());
    for name in &model.materials {
        materials.push(reader.use_material(name));
    }
    if materials.iter().all(|material| material.transparency == 1.0) {
        reader
            .notes
            .insert(0, "every material would be invisible (`d 0` or `Tr 1`), so all are drawn opaque".into());
        materials.iter_mut().for_each(|material| material.transparency = 0.0);
    }

    if reader.notes.len() > MOST_NOTES {
        let more = reader.notes.len() - MOST_NOTES;
        reader.notes.truncate(MOST_NOTES);
        reader.notes.push(format!("and {more} more like these"));
    }
    reader.note_what_is_left_out();
    let notes = reader.notes.iter().map(|note| format!("{source}: {}", printable(note))).collect();
    Loaded { value: materials, notes }
}

#[derive(Default)]
struct Reader {
    finder: Finder,
    definitions: Vec<MaterialDefinition>,
    /// From a name to the number of its definition.
    by_name: HashMap<String, usize>,
    by_lower_case_name: HashMap<String, usize>,
    /// Whether any MTL file could be read.
    has_library: bool,
    has_stray_name: bool,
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
        let name = shortened(line);
        let missing = if has_stray_byte(without_comment(line)) {
            format!("the name `{name}` of the model's MTL file {NOT_UTF8}")
        } else {
            format!("the model's MTL file `{name}` is missing, or is not a regular file")
        };
        if let Some(name) = obj.with_extension("mtl").file_name()
            && let Some(file) = self.finder.find(&folders, &name.to_string_lossy())
        {
            self.notes.push(format!("{missing}. {} is read instead", file.display()));
            return vec![file];
        }
        self.notes.push(format!("{missing}. The model's materials are grey"));
        Vec::new()
    }

    fn find_file(&mut self, folders: &[&Path], name: &str) -> Option<PathBuf> {
        if let Some(file) = self.finder.find(folders, name) {
            return Some(file);
        }
        self.finder.find(folders, without_comment(name))
    }

    fn read_library(&mut self, file: &Path, obj_folder: &Path) {
        match super::text::read_text(Source::File(file), MOST_BYTES) {
            Ok(text) => {
                let own_folder = file.parent().unwrap_or(obj_folder);
                self.parse(&text, &[own_folder, obj_folder]);
                self.has_library = true;
            }
            Err(error) => self.notes.push(format!("{error}. The model's materials are grey")),
        }
    }

    /// Takes in the text of one MTL file, whose textures are looked for from `folders`.
    fn parse(&mut self, text: &str, folders: &[&Path]) {
        // Statements before the file's first `newmtl` belong to no material.
        let mut current = None;
        for line in text.split(['\n', '\r']) {
            let (keyword, rest) = first_word(line);
            let lower_case = keyword.to_lowercase();
            if lower_case == "newmtl" {
                current = Some(self.define(rest));
            } else if lower_case.starts_with("map_") || OTHER_TEXTURE_KEYWORDS.contains(&lower_case.as_str())
            {
                // Every texture is looked for, even of a kind that is not drawn, so that none is
                // written over.
                let statement = TextureStatement::parse(rest);
                let found = self.find_file(folders, statement.file);
                if let Some(number) = current {
                    self.definitions[number].add_texture(keyword, &statement, found);
                }
            } else if let Some(number) = current
                && !keyword.is_empty()
                && !keyword.starts_with('#')
            {
                self.definitions[number].add_statement(keyword, rest);
            }
        }
    }

    /// Begins a definition, and returns its number. It replaces an earlier one of the same name.
    fn define(&mut self, name: &str) -> usize {
        if let Some(&number) = self.by_name.get(name) {
            self.definitions[number] = MaterialDefinition::new(name);
            self.definitions[number].is_repeated = true;
            return number;
        }
        self.has_stray_name |= has_stray_byte(without_comment(name));
        let number = self.definitions.len();
        self.definitions.push(MaterialDefinition::new(name));
        self.by_name.insert(name.to_owned(), number);
        self.by_lower_case_name.entry(name.to_lowercase()).or_insert(number);
        number
    }

    /// The material that a `usemtl` statement names. Whatever is wrong with it goes into the notes.
    fn use_material(&mut self, name: &str) -> Material {
        for candidate in [name, without_comment(name).trim()] {
            let Some(number) = self.find_definition(candidate) else { continue };
            let definition = &mut self.definitions[number];
            if !definition.is_used {
                definition.is_used = true;
                self.notes.extend(definition.notes());
            }
            return definition.material();
        }
        if self.has_library && (has_stray_byte(name) || self.has_stray_name) {
            let name = shortened(name);
            self.notes.push(format!(
                "material `{name}` is not found, and a name in the OBJ or the MTL file is not written in UTF-8. Save both files as UTF-8"
            ));
        } else if self.has_library && !name.is_empty() {
            self.notes.push(format!("material `{}` is in no MTL file, and is drawn grey", shortened(name)));
        }
        Material::default()
    }

    /// The definition of exactly that name, or else of the same name in another letter case.
    fn find_definition(&self, name: &str) -> Option<usize> {
        match self.by_name.get(name) {
            Some(&number) => Some(number),
            None => self.by_lower_case_name.get(&name.to_lowercase()).copied(),
        }
    }

    fn note_what_is_left_out(&mut self) {
        let mut keywords = BTreeSet::new();
        let mut unused = BTreeSet::new();
        for definition in &self.definitions {
            if definition.is_used {
                keywords.extend(definition.left_out.iter().cloned());
            } else {
                unused.insert(definition.name.clone());
            }
        }
        if !keywords.is_empty() {
            self.notes.push(format!("these statements of the materials are left out: {}", listed(&keywords)));
        }
        if !unused.is_empty() {
            let names = listed(&unused);
            self.notes
                .push(format!("no face uses these materials (`usemtl`), so they are left out: {names}"));
        }
    }
}

fn listed(names: &BTreeSet<String>) -> String {
    let mut quoted: Vec<String> = names.iter().take(MOST_LISTED).map(|name| format!("`{name}`")).collect();
    if names.len() > MOST_LISTED {
        quoted.push(format!("and {} more", names.len() - MOST_LISTED));
    }
    quoted.join(", ")
}
