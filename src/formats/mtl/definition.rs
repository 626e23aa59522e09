//! One material of an MTL file: what is drawn of it, and what is left out.

use std::collections::BTreeSet;
use std::path::PathBuf;

use glam::Vec3;

use super::statements::{TextureStatement, color, finite_number, first_word};
use crate::phrases::shortened;

/// More than the MTL format has.
const MOST_KEYWORDS: usize = 32;
/// A `Kd` with no channel as bright as this is nearly black.
const DARK: f32 = 0.2;

/// What a part of a model looks like.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Material {
    /// `Kd`: red, green and blue, from 0 to 1. Beside a `map_Kd`, one that is nearly black is left out.
    pub color: Option<Vec3>,
    /// `map_Kd`, if that is a file that could be found.
    pub texture: Option<PathBuf>,
    /// `map_d`, which says where the surface is cut out, if that is a file that could be found.
    pub mask: Option<PathBuf>,
}

/// A `newmtl` statement and those that follow it.
#[derive(Default)]
pub struct MaterialDefinition {
    /// Shortened, since it is only for notes.
    pub name: String,
    pub is_used: bool,
    /// The keywords of its statements that are not drawn.
    pub left_out: BTreeSet<String>,
    color: Option<Vec3>,
    /// The words of a `Kd` statement that is no colour.
    bad_color: Option<String>,
    is_transparent: bool,
    texture: Option<NamedTexture>,
    mask: Option<NamedTexture>,
}

/// A `map_Kd` or a `map_d`.
struct NamedTexture {
    written: String,
    found: Option<PathBuf>,
    options: Vec<String>,
    is_clamped: bool,
}

impl MaterialDefinition {
    pub fn new(name: &str) -> Self {
        Self { name: shortened(name), ..Self::default() }
    }

    /// Takes in a statement that names no texture.
    pub fn add_statement(&mut self, keyword: &str, words: &str) {
        let number = finite_number(first_word(words).0);
        match (keyword.to_lowercase().as_str(), number) {
            ("kd", _) => {
                self.color = color(words);
                self.bad_color = if self.color.is_none() { Some(shortened(words)) } else { None };
            }
            ("d", Some(opacity)) => self.is_transparent = opacity < 1.0,
            ("tr", Some(transparency)) => self.is_transparent |= transparency > 0.0,
            _ => self.leave_out(keyword),
        }
    }

    /// Takes in a statement that names a texture, which was `found` there.
    pub fn add_texture(&mut self, keyword: &str, statement: &TextureStatement, found: Option<PathBuf>) {
        let texture = NamedTexture {
            written: shortened(statement.file),
            found,
            options: statement.options.iter().map(|option| option.to_string()).collect(),
            is_clamped: statement.is_clamped,
        };
        match keyword.to_lowercase().as_str() {
            "map_kd" => self.texture = Some(texture),
            "map_d" => self.mask = Some(texture),
            _ => self.leave_out(keyword),
        }
    }

    fn leave_out(&mut self, keyword: &str) {
        if self.left_out.len() < MOST_KEYWORDS {
            self.left_out.insert(shortened(keyword));
        }
    }

    pub fn material(&self) -> Material {
        let mut material = Material { color: self.color, texture: None, mask: None };
        if let Some(texture) = &self.texture {
            material.texture = texture.found.clone();
            // Some exporters write `Kd 0 0 0` beside a texture. It is no colour to show in its stead.
            material.color = self.color.filter(|color| color.max_element() >= DARK);
        }
        if let Some(mask) = &self.mask {
            material.mask = mask.found.clone();
        }
        material
    }

    /// `textures_repeat` says whether the model has a texture coordinate outside 0 to 1. If it has
    /// none, clamping would make no difference.
    pub fn notes(&self, textures_repeat: bool) -> Vec<String> {
        let name = &self.name;
        let mut notes = Vec::new();
        if let Some(words) = &self.bad_color {
            notes.push(format!("`Kd {words}` of material `{name}` is not an RGB colour"));
        }
        for texture in [&self.texture, &self.mask].into_iter().flatten() {
            let file = &texture.written;
            if texture.found.is_none() {
                notes.push(format!(
                    "the texture `{file}` of material `{name}` is missing, or is not a regular file"
                ));
                continue;
            }
            let mut options = texture.options.clone();
            if texture.is_clamped && textures_repeat {
                options.push("-clamp".into());
            }
            if !options.is_empty() {
                let options = options.join(", ");
                notes.push(format!(
                    "these options of `{file}` in material `{name}` are not applied: {options}"
                ));
            }
        }
        if self.is_transparent {
            notes.push(format!("material `{name}` is transparent (`d` or `Tr`), but is drawn opaque"));
        }
        notes
    }
}
