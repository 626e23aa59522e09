//! From checked statements to a model: sets aside what is not a number, cuts up the polygons that a
//! fan does not fit, and numbers the materials.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use glam::Vec3;

use super::fault::Fault;
use super::parser::Statements;
use crate::geometry::{Corner, Model, Triangulator};

/// Cutting up a concave polygon takes quadratic time or worse.
const MOST_CONCAVE_CORNERS: usize = 10_000;
/// How many kinds of skipped statement a note lists.
const MOST_LISTED_KEYWORDS: usize = 8;
/// Some programs write colours from 0 to 255. A channel above this shows that the file is one of theirs.
const BRIGHTEST_UNIT_COLOR: f32 = 1.5;

impl<'a> Statements<'a> {
    /// The indices must have been checked.
    pub fn into_model(mut self, notes: &mut Vec<String>) -> Result<Model, Fault> {
        self.cut_polygons()?;
        self.describe(notes);
        self.set_aside_non_finite();
        self.normalize_colors();
        let materials = self.materials();
        let libraries = self.distinct_libraries();
        Ok(Model {
            positions: self.positions,
            texcoords: self.texcoords,
            normals: self.normals,
            colors: self.colors,
            corners: self.faces.corners,
            materials: materials.names,
            runs: materials.runs,
            libraries,
            smoothing: self.smoothing,
        })
    }

    /// Where a polygon's fan does not fit its outline, puts as many better triangles in its place.
    fn cut_polygons(&mut self) -> Result<(), Fault> {
        let mut triangulator = Triangulator::default();
        let mut outline: Vec<Corner> = Vec::new();
        let mut points = Vec::new();
        for polygon in &self.faces.polygons {
            let first = polygon.first as usize;
            let triangle_count = polygon.sides as usize - 2;
            let fan = &mut self.faces.corners[first..first + 3 * triangle_count];

            // The outline is the fan's first edge, and then the last corner of each triangle.
            outline.clear();
            outline.extend_from_slice(&fan[..2]);
            outline.extend(fan[2..].iter().step_by(3));
            points.clear();
            points.extend(outline.iter().map(|corner| self.positions[corner.position as usize]));
            if triangulator.fan_fits(&points) {
                continue;
            }
            if points.len() > MOST_CONCAVE_CORNERS {
                let message = format!(
                    "a concave face of {} corners is past the limit of {MOST_CONCAVE_CORNERS}; \
                     export it as triangles",
                    points.len()
                );
                return Err(Fault { at: polygon.at as usize, message });
            }
            for (corner, &place) in fan.iter_mut().zip(triangulator.cut(&points)) {
                *corner = outline[place as usize];
            }
        }
        Ok(())
    }

    /// Says what was skipped, and what had to be taken otherwise than it was written.
    fn describe(&self, notes: &mut Vec<String>) {
        if self.faces.short_faces > 0 {
            notes.push(format!(
                "faces with only one or two corners have no area, so they are left out. The file has {} of them",
                self.faces.short_faces
            ));
        }
        if !self.skipped.is_empty() {
            notes.push(format!("only faces are drawn, so the reader skipped {}", self.list_skipped()));
        }
        if self.has_commas {
            notes.push("the numbers have decimal commas, which are read as decimal points".into());
        }

        let positions = self.broken_positions.len();
        if positions > 0 {
            notes.push(format!(
                "some positions are not numbers (NaN). The file has {positions} of them, and no face uses \
                 them"
            ));
        }
        let texcoords = self.texcoords.iter().filter(|texcoord| !texcoord.is_finite()).count();
        if texcoords > 0 {
            notes.push(format!(
                "some texture coordinates are not numbers (NaN). The file has {texcoords} of them, and they count as \
                 missing"
            ));
        }
        let normals = self.normals.iter().filter(|normal| !normal.is_finite()).count();
        if normals > 0 {
            notes.push(format!(
                "some normals are not numbers (NaN). The file has {normals} of them, and they count as \
                 missing"
            ));
        }

        if self.normals.is_empty() && self.faces.corners.iter().any(|corner| corner.normal != Corner::NONE) {
            notes.push("the faces have normal indices, but the file has no normals (`vn` lines)".into());
        }
    }

    fn list_skipped(&self) -> String {
        let mut kinds = Vec::new();
        for (&keyword, count) in self.skipped.iter().take(MOST_LISTED_KEYWORDS) {
            let kind = match keyword {
                b"l" => format!("{count} lines (`l`)"),
                b"p" => format!("{count} sets of points (`p`)"),
                other => format!("{count} `{}`", other.escape_ascii()),
            };
            kinds.push(kind);
        }
        kinds.join(", ")
    }

    /// Zeroes the positions that are not finite, and takes such texture coordinates from their corners.
    fn set_aside_non_finite(&mut self) {
        for broken in &self.broken_positions {
            self.positions[broken.index as usize] = Vec3::ZERO;
        }
        if self.texcoords.iter().all(|texcoord| texcoord.is_finite()) {
            return;
        }
        for corner in &mut self.faces.corners {
            if let Some(texcoord) = self.texcoords.get(corner.texcoord as usize)
                && !texcoord.is_finite()
            {
                corner.texcoord = Corner::NONE;
            }
        }
    }

    /// Brings every colour into the range from 0 to 1.
    fn normalize_colors(&mut self) {
        let are_bytes = self.colors.iter().any(|color| color.max_element() > BRIGHTEST_UNIT_COLOR);
        let white = if are_bytes { 255.0 } else { 1.0 };
        for color in &mut self.colors {
            if color.is_finite() {
                *color = (*color / white).clamp(Vec3::ZERO, Vec3::ONE);
            }
        }
    }

    fn materials(&self) -> Materials<'a> {
        let mut materials = Materials::default();
        // Faces before the first `usemtl` have a material with an empty name.
        let mut name: &[u8] = b"";
        let mut start = 0;
        for next in &self.uses {
            materials.add_run(start..next.first_corner, name);
            name = next.name;
            start = next.first_corner;
        }
        materials.add_run(start..self.faces.corners.len(), name);
        materials
    }

    fn distinct_libraries(&self) -> Vec<String> {
        let mut seen = HashSet::new();
        let mut libraries = Vec::new();
        for &name in &self.libraries {
            let is_new = seen.insert(name);
            if is_new {
                libraries.push(String::from_utf8_lossy(name).into_owned());
            }
        }
        libraries
    }
}

/// The materials that have faces, numbered in order of appearance.
#[derive(Default)]
struct Materials<'a> {
    names: Vec<String>,
    numbers: HashMap<&'a [u8], usize>,
    /// Stretches of corners, each with its material's number.
    runs: Vec<(Range<usize>, usize)>,
}

impl<'a> Materials<'a> {
    fn add_run(&mut self, corners: Range<usize>, name: &'a [u8]) {
        if corners.is_empty() {
            return;
        }
        let unused_number = self.names.len();
        let number = *self.numbers.entry(name).or_insert(unused_number);
        if number == unused_number {
            self.names.push(String::from_utf8_lossy(name).into_owned());
        }
        self.runs.push((corners, number));
    }
}
