//! From statements to a sound model: checks the indices, sets aside what is no number, and cuts up
//! the polygons that a fan does not fit.

use std::collections::{HashMap, HashSet};

use glam::{DVec3, Vec3};

use super::fault::Fault;
use super::parser::Statements;
use crate::formats::text::{number, string};
use crate::geometry::{Corner, Model, Triangulator};

/// Cutting up a concave polygon takes quadratic time or worse.
const MOST_CONCAVE_CORNERS: usize = 10_000;
const SAMPLED_TRIANGLES: usize = 1001;

impl Statements<'_> {
    pub fn has_wrong_index(&self) -> bool {
        // Adding one makes a missing index zero.
        let reach = |[p, t, n]: [u32; 3], c: &Corner| {
            [p.max(c.position + 1), t.max(c.texcoord.wrapping_add(1)), n.max(c.normal.wrapping_add(1))]
        };
        let ([p, t, n], [positions, texcoords, normals]) =
            (self.faces.corners.iter().fold([0; 3], reach), self.lengths());
        p as usize > positions || t as usize > texcoords || n as usize > normals && normals > 0
    }

    /// A point amid the model, if it is so far from the origin that `f32` blurs its triangles.
    pub fn far_centre(&self) -> Option<DVec3> {
        let triangles = self.faces.corners.as_chunks::<3>().0;
        let sample = triangles.iter().step_by(triangles.len().div_ceil(SAMPLED_TRIANGLES).max(1));
        let sample = Vec::from_iter(
            sample.map(|triangle| triangle.map(|corner| self.positions[corner.position as usize])),
        );
        let median = |measure: &dyn Fn(&[Vec3; 3]) -> f32| {
            let mut values = Vec::from_iter(sample.iter().map(measure));
            values.sort_by(f32::total_cmp);
            values.get(values.len() / 2).copied().unwrap_or(0.0)
        };
        let centre = Vec3::from([0, 1, 2].map(|axis| median(&|[a, ..]| a[axis])));
        let length = |vector: Vec3| vector.abs().max_element();
        let edge = median(&|&[a, b, c]| length(b - a).max(length(c - a)));
        let is_blurred = length(centre) * f32::EPSILON > edge / 1000.0;
        (is_blurred && length(centre) > 2.0 * median(&|&[a, ..]| length(a - centre)))
            .then(|| centre.as_dvec3())
    }

    pub fn check_positions(&self, text: &[u8]) -> Result<(), Fault> {
        let broken = &self.broken_positions;
        let find =
            |corner: &Corner| broken.binary_search_by_key(&corner.position, |&(number, _)| number).ok();
        let Some(first) = self.faces.corners.iter().take_while(|_| !broken.is_empty()).filter_map(find).min()
        else {
            return Ok(());
        };
        let at = broken[first].1;
        let mut words = text[at..].split(u8::is_ascii_whitespace).filter(|word| !word.is_empty()).take(3);
        let word = words.find(|word| !number::<f32>(word).is_some_and(f32::is_finite)).unwrap_or_default();
        Err(Fault {
            at,
            message: format!(
                "`{}` is not a finite number, and a face uses this position",
                word[..word.len().min(40)].escape_ascii()
            ),
        })
    }

    /// The indices must have been checked.
    pub fn into_model(mut self, notes: &mut Vec<String>) -> Result<Model, Fault> {
        self.cut_polygons()?;
        self.describe(notes);
        let Self {
            mut positions,
            mut colors,
            texcoords,
            normals,
            faces,
            uses,
            libraries,
            broken_positions,
            ..
        } = self;
        let mut corners = faces.corners;
        broken_positions.iter().for_each(|&(number, _)| positions[number as usize] = Vec3::ZERO);
        if texcoords.iter().any(|texcoord| !texcoord.is_finite()) {
            let is_broken = |corner: &&mut Corner| {
                texcoords.get(corner.texcoord as usize).is_some_and(|texcoord| !texcoord.is_finite())
            };
            corners.iter_mut().filter(is_broken).for_each(|corner| corner.texcoord = Corner::NONE);
        }
        // Some programs write colours from 0 to 255.
        let top = if colors.iter().any(|color| color.max_element() > 1.5) { 255.0 } else { 1.0 };
        colors
            .iter_mut()
            .filter(|color| color.is_finite())
            .for_each(|color| *color = (*color / top).clamp(Vec3::ZERO, Vec3::ONE));

        let (mut numbers, mut materials, mut runs) = (HashMap::new(), Vec::new(), Vec::new());
        let starts = [(0, &b""[..])].into_iter().chain(uses.iter().copied());
        for ((start, name), end) in starts
            .zip(uses.iter().map(|&(corner, _)| corner).chain([corners.len()]))
            .filter(|((start, _), end)| start < end)
        {
            let material = *numbers.entry(name).or_insert_with(|| {
                materials.push(string(name));
                materials.len() - 1
            });
            runs.push((start..end, material));
        }
        let mut seen = HashSet::new();
        let libraries = libraries.into_iter().filter(|name| seen.insert(*name)).map(string).collect();
        Ok(Model { positions, texcoords, normals, colors, corners, materials, runs, libraries })
    }

    fn cut_polygons(&mut self) -> Result<(), Fault> {
        let (mut triangulator, mut outline, mut points) =
            (Triangulator::default(), Vec::<Corner>::new(), Vec::new());
        for polygon in &self.faces.polygons {
            let fan = &mut self.faces.corners[polygon.first as usize..][..3 * (polygon.sides as usize - 2)];
            outline.clear();
            outline.extend(fan[..2].iter().chain(fan[2..].iter().step_by(3)));
            points.clear();
            points.extend(outline.iter().map(|corner| self.positions[corner.position as usize]));
            if triangulator.fan_fits(&points) {
                continue;
            }
            if points.len() > MOST_CONCAVE_CORNERS {
                let message = format!(
                    "a concave face of {} corners is past the limit of {MOST_CONCAVE_CORNERS}; export it as triangles",
                    points.len()
                );
                return Err(Fault { at: polygon.at as usize, message });
            }
            fan.iter_mut()
                .zip(triangulator.cut(&points))
                .for_each(|(slot, &place)| *slot = outline[place as usize]);
        }
        Ok(())
    }

    /// Says what was skipped, and what had to be taken otherwise than it was written.
    fn describe(&self, notes: &mut Vec<String>) {
        let kinds = Vec::from_iter(self.skipped.iter().take(8).map(|(keyword, count)| match *keyword {
            b"l" => format!("{count} lines (`l`)"),
            b"p" => format!("{count} sets of points (`p`)"),
            other => format!("{count} `{}`", other.escape_ascii()),
        }));
        notes.extend(
            (!kinds.is_empty()).then(|| format!("only faces are drawn; skipped {}", kinds.join(", "))),
        );
        notes.extend(
            self.has_commas.then(|| "its numbers have decimal commas, which are read as points".into()),
        );
        for (count, what, outcome) in [
            (self.broken_positions.len(), "positions", "no face uses them"),
            (
                self.texcoords.iter().filter(|texcoord| !texcoord.is_finite()).count(),
                "texture coordinates",
                "they count as missing",
            ),
            (
                self.normals.iter().filter(|normal| !normal.is_finite()).count(),
                "normals",
                "they count as missing",
            ),
        ] {
            notes.extend(
                (count > 0).then(|| format!("{what} that are not numbers (NaN): {count}; {outcome}")),
            );
        }
        if self.normals.is_empty() && self.faces.corners.iter().any(|corner| corner.normal != Corner::NONE) {
            notes.push("its faces have normal indices, but it has no normals (`vn` lines)".into());
        }
    }
}
