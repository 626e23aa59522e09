//! One material of an MTL file: what is drawn of it, and what is left out.

use std::collections::BTreeSet;
use std::path::PathBuf;

use glam::Vec3;

use super::statements::{Mapping, TextureStatement, color, finite_number, first_word, without_comment};
use crate::formats::text::{NOT_UTF8, has_stray_byte};
use crate::phrases::shortened;

/// More than the MTL format has.
const MOST_KEYWORDS: usize = 32;
/// A `Kd` with no channel as bright as this is nearly black.
const DARK: f32 = 0.2;
/// Some programs write `Kd` from 0 to 255. Others write a little more than 1 for a glowing colour.
const BRIGHTEST_WHOLE_COLOR: f32 = 2.0;
const BRIGHTEST_COLOR: f32 = 16.0;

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
    /// How `texture` lies on the surface.
    pub texture_mapping: Mapping,
    /// How `mask` lies on the surface.
    pub mask_mapping: Mapping,
    /// From 0 for opaque to 1 for invisible. It is 1 − `d`, or `Tr` if there is no `d`.
    pub transparency: f32,
}

/// A `newmtl` statement and those that follow it.
#[derive(Default)]
pub struct MaterialDefinition {
    /// Shortened, since it is only for notes.
    pub name: String,
    pub is_used: bool,
    /// Whether an earlier definition had the same name.
    pub is_repeated: bool,
    /// The keywords of its statements that are not drawn.
    pub left_out: BTreeSet<String>,
    color: Option<Vec3>,
    /// The words of a `Kd` statement that is no colour.
    bad_color: Option<String>,
    d: Option<f32>,
    tr: Option<f32>,
    texture: Option<NamedTexture>,
    mask: Option<NamedTexture>,
}

/// A `map_Kd` or a `map_d`.
struct NamedTexture {
    written: String,
    found: Option<PathBuf>,
    options: Vec<String>,
    mapping: Mapping,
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
            ("d", Some(_)) => self.d = number,
            ("tr", Some(_)) => self.tr = number,
            _ => self.leave_out(keyword),
        }
    }

    /// Takes in a statement that names a texture, which was `found` there.
    pub fn add_texture(&mut self, keyword: &str, statement: &TextureStatement, found: Option<PathBuf>) {
        let texture = NamedTexture {
            written: shortened(statement.file),
            found,
            options: statement.options.iter().map(|option| option.to_string()).collect(),
            mapping: statement.mapping,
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

    fn has_color_in_bytes(&self) -> bool {
        self.color.is_some_and(|color| {
            let is_whole = color == color.round();
            color.max_element() > if is_whole { BRIGHTEST_WHOLE_COLOR } else { BRIGHTEST_COLOR }
        })
    }

    pub fn material(&self) -> Material {
        let white = if self.has_color_in_bytes() { 255.0 } else { 1.0 };
        let mut material = Material {
            color: self.color.map(|color| (color / white).clamp(Vec3::ZERO, Vec3::ONE)),
            transparency: self.d.map(|opacity| 1.0 - opacity).or(self.tr).unwrap_or(0.0).clamp(0.0, 1.0),
            ..Material::default()
        };
        if let Some(texture) = &self.texture {
            material.texture = texture.found.clone();
            material.texture_mapping = texture.mapping;
            // Some exporters write `Kd 0 0 0` beside a texture. It is no colour to show in its stead.
            material.color = material.color.filter(|color| color.max_element() >= DARK);
        }
        if let Some(mask) = &self.mask {
            material.mask = mask.found.clone();
            material.mask_mapping = mask.mapping;
        }
        material
    }

    pub fn notes(&self) -> Vec<String> {
        let name = &self.name;
        let mut notes = Vec::new();
        if self.is_repeated && has_stray_byte(without_comment(name)) {
            notes.push(format!("several materials cannot be told apart, because the name `{name}` {NOT_UTF8}, and the OBJ file too"));
        }
        if let Some(words) = &self.bad_color {
            notes.push(format!("`Kd {words}` of material `{name}` is not an RGB colour"));
        }
        if self.has_color_in_bytes() {
            notes.push(format!("the `Kd` of material `{name}` is read as a colour from 0 to 255"));
        }
        for texture in [&self.texture, &self.mask].into_iter().flatten() {
            let file = &texture.written;
            if texture.found.is_none() && has_stray_byte(without_comment(file)) {
                notes.push(format!("in the MTL file, the name `{file}` of a texture {NOT_UTF8}"));
            } else if texture.found.is_none() {
                notes.push(format!(
                    "the texture `{file}` of material `{name}` is missing, or is not a regular file"
                ));
            } else if !texture.options.is_empty() {
                let options = texture.options.join(", ");
                notes.push(format!(
                    "these options of `{file}` in material `{name}` are not applied: {options}"
                ));
            }
        }
        notes
    }
}
