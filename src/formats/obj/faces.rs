//! The `f` statement: corners in any form, and polygons cut into triangles.
//!
//! A face may come before its positions, so polygons are first stored as fans. Once all is read the
//! indices are checked, and the polygons that a fan does not fit are cut again.

use super::Fault;
use super::scanner::Scanner;
use crate::geometry::{Corner, Model, Triangulator};

/// Cutting up a concave polygon takes quadratic time or worse.
const MOST_CONCAVE_CORNERS: usize = 10_000;
const ARRAYS: [&str; 3] = ["position", "texture coordinate", "normal"];

#[derive(Default)]
pub(super) struct Faces {
    /// The face being read.
    corners: Vec<Corner>,
    polygons: Vec<Polygon>,
    /// For each array, the indices that were past its end when read, rising, with their places.
    ahead: [Vec<(i64, usize)>; 3],
}

/// A face of more than three corners. A file of 1 GiB keeps all three numbers within `u32`.
struct Polygon {
    /// Where its fan starts in `Model::corners`.
    first: u32,
    sides: u32,
    at: u32,
}

impl Faces {
    pub fn read(&mut self, scanner: &mut Scanner, model: &mut Model) -> Result<(), Fault> {
        let at = scanner.at;
        self.corners.clear();
        while scanner.has_word() {
            let corner = self.corner(scanner, model)?;
            self.corners.push(corner);
        }
        let sides = self.corners.len();
        if sides < 3 {
            return Err(Fault { at, message: format!("a face needs 3 or more corners, but has {sides}") });
        }
        // A file cut off in its last corner would otherwise pass for a mix of corner forms.
        let form = |corner: Corner| [corner.texcoord, corner.normal].map(|index| index == Corner::NONE);
        let (before, last) = (form(self.corners[sides - 2]), form(self.corners[sides - 1]));
        let is_cut_short = last > before && self.corners[sides - 1].normal == Corner::NONE;
        if scanner.is_done() && is_cut_short && self.corners[..sides - 1].iter().all(|&c| form(c) == before) {
            return Err(Fault { at, message: "the file is truncated in the middle of a face".into() });
        }
        if sides > 3 {
            self.polygons.push(Polygon {
                first: model.corners.len() as u32,
                sides: sides as u32,
                at: at as u32,
            });
        }
        for edge in self.corners[1..].windows(2) {
            model.corners.extend([self.corners[0], edge[0], edge[1]]);
        }
        Ok(())
    }

    /// `v`, `v/vt`, `v//vn` or `v/vt/vn`.
    #[inline(always)]
    fn corner(&mut self, scanner: &mut Scanner, model: &Model) -> Result<Corner, Fault> {
        let start = scanner.at;
        let position = self.index(scanner, 0, model.positions.len())?;
        let mut corner = Corner { position, texcoord: Corner::NONE, normal: Corner::NONE };
        if scanner.eat(b'/') {
            corner.texcoord = self.index(scanner, 1, model.texcoords.len())?;
            if scanner.eat(b'/') {
                corner.normal = self.index(scanner, 2, model.normals.len())?;
            }
        }
        if position == Corner::NONE || !scanner.at_word_end() {
            return Err(scanner.fault_in_word(start, "is not a corner: write v, v/vt, v//vn or v/vt/vn"));
        }
        Ok(corner)
    }

    /// A place in one of the `ARRAYS`, which has `length` entries so far.
    #[inline(always)]
    fn index(&mut self, scanner: &mut Scanner, array: usize, length: usize) -> Result<u32, Fault> {
        let (at, length) = (scanner.at, length as i64);
        match scanner.integer() {
            None => Ok(Corner::NONE),
            Some(index @ 1..) => {
                if index > length && self.ahead[array].last().is_none_or(|&(last, _)| index > last) {
                    self.ahead[array].push((index, at));
                }
                Ok((index - 1).min(i64::from(Corner::NONE - 1)) as u32)
            }
            // Negative indices count back from the latest entry.
            Some(index @ ..=-1) if length + index >= 0 => Ok((length + index) as u32),
            Some(index) => Err(no_such(array, index, length, at)),
        }
    }

    pub fn finish(mut self, model: &mut Model) -> Result<(), Fault> {
        let lengths = [model.positions.len(), model.texcoords.len(), model.normals.len()].map(|n| n as i64);
        let first_beyond = |array: usize| {
            let &(index, at) = self.ahead[array].iter().find(|&&(index, _)| index > lengths[array])?;
            Some(no_such(array, index, lengths[array], at))
        };
        if let Some(fault) = (0..3).filter_map(first_beyond).min_by_key(|fault| fault.at) {
            return Err(fault);
        }

        let (mut triangulator, mut points) = (Triangulator::default(), Vec::new());
        let unused = Corner { position: Corner::NONE, texcoord: Corner::NONE, normal: Corner::NONE };
        for &Polygon { first, sides, at } in &self.polygons {
            let fan = &mut model.corners[first as usize..][..3 * (sides as usize - 2)];
            self.corners.clear();
            self.corners.extend(fan[..2].iter().chain(fan[2..].iter().step_by(3)));
            points.clear();
            points.extend(self.corners.iter().map(|corner| model.positions[corner.position as usize]));
            if triangulator.fan_fits(&points) {
                continue;
            }
            if points.len() > MOST_CONCAVE_CORNERS {
                let message = format!(
                    "a concave face of {sides} corners is past the limit of {MOST_CONCAVE_CORNERS}; export it as triangles"
                );
                return Err(Fault { at: at as usize, message });
            }
            fan.fill(unused);
            for (slot, &place) in fan.iter_mut().zip(triangulator.cut(&points)) {
                *slot = self.corners[place as usize];
            }
        }
        if !self.polygons.is_empty() {
            model.corners.retain(|&corner| corner != unused);
        }
        Ok(())
    }
}

#[cold]
fn no_such(array: usize, index: i64, length: i64, at: usize) -> Fault {
    let name = ARRAYS[array];
    let message = match index {
        0 => format!("{name} index 0 does not exist: OBJ counts from 1"),
        ..0 => format!("{name} index {index} reaches back past the {length} that come before it"),
        1.. => format!("{name} index {index} is beyond the {length} in the file"),
    };
    Fault { at, message }
}
