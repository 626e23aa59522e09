//! The `f` statement: corners in any form.
//!
//! A face may come before its positions, so a polygon is first stored as a fan, and an index is
//! checked only once all is read.

use super::arrays::{Lengths, ObjArray};
use super::fault::Fault;
use super::scanner::Scanner;
use crate::geometry::Corner;

/// A negative index counts back from the latest entry, and a piece of the text does not know how many
/// came before it. So it is kept as this number plus its place from the piece's own first entry.
const RELATIVE: u32 = 0xc000_0000;
/// A stored index from here up, other than `Corner::NONE`, was negative in the file.
const FIRST_RELATIVE: u32 = 0x8000_0000;
/// Stands for an index that cannot be right. It is beyond any array, so the later check finds it.
const OUT_OF_RANGE: u32 = FIRST_RELATIVE - 1;

#[derive(Default)]
pub(super) struct Faces {
    /// Three for each triangle.
    pub corners: Vec<Corner>,
    pub polygons: Vec<Polygon>,
    /// Whether any index is negative, and so has yet to be [resolved](resolve).
    pub has_relative: bool,
    /// The arrays' final lengths. With them, a wrong index is a fault at once.
    pub totals: Option<Lengths>,
    /// How many faces of one or two corners were left out.
    pub short_faces: usize,
    /// The face being read.
    face: Vec<Corner>,
}

/// A face of more than three corners. A file of 1 GiB keeps all three numbers within `u32`.
pub(super) struct Polygon {
    /// Where its fan starts among the corners.
    pub first: u32,
    pub sides: u32,
    /// Where it is in the text.
    pub at: u32,
}

/// The place of an index from a piece whose first entry is number `before`. One that reaches back
/// past the start of the file comes out beyond any array.
pub(super) fn resolve(index: u32, before: usize) -> u32 {
    if index < FIRST_RELATIVE || index == Corner::NONE {
        return index;
    }
    (index + before as u32).checked_sub(RELATIVE).unwrap_or(OUT_OF_RANGE)
}

impl Faces {
    /// Reads the corners of one face. `lengths` are those of the arrays so far.
    pub fn read(&mut self, scanner: &mut Scanner, lengths: Lengths) -> Result<(), Fault> {
        let at = scanner.at;
        self.face.clear();
        while scanner.find_word() {
            let corner = self.read_corner(scanner, lengths)?;
            self.face.push(corner);
        }
        let face = &self.face;
        let sides = face.len();
        // A short face at the very end is more likely the place where the file was cut.
        if (1..3).contains(&sides) && !scanner.is_done() {
            self.short_faces += 1;
            return Ok(());
        }
        if sides < 3 {
            return Err(Fault { at, message: format!("a face needs 3 or more corners, but has {sides}") });
        }
        if scanner.is_done() && is_last_corner_cut_off(face) {
            return Err(Fault { at, message: "the file is truncated in the middle of a face".into() });
        }
        if sides > 3 {
            self.polygons.push(Polygon {
                first: self.corners.len() as u32,
                sides: sides as u32,
                at: at as u32,
            });
        }
        for edge in face[1..].windows(2) {
            self.corners.extend([face[0], edge[0], edge[1]]);
        }
        Ok(())
    }

    /// `v`, `v/vt`, `v//vn` or `v/vt/vn`.
    #[inline(always)]
    fn read_corner(&mut self, scanner: &mut Scanner, lengths: Lengths) -> Result<Corner, Fault> {
        let start = scanner.at;
        let position = self.read_index(scanner, ObjArray::Positions, lengths.positions)?;
        let mut corner = Corner { position, texcoord: Corner::NONE, normal: Corner::NONE };
        if scanner.eat(b'/') {
            corner.texcoord = self.read_index(scanner, ObjArray::Texcoords, lengths.texcoords)?;
            if scanner.eat(b'/') {
                corner.normal = self.read_index(scanner, ObjArray::Normals, lengths.normals)?;
            }
        }
        if position == Corner::NONE || !scanner.at_word_end() {
            return Err(scanner.fault_in_word(
                start,
                "is not a corner: write v, v/vt, v//vn or v/vt/vn, with whole numbers",
            ));
        }
        Ok(corner)
    }

    /// A place in `array`, which has `length` entries so far. It is `Corner::NONE` if it was left out.
    #[inline(always)]
    fn read_index(&mut self, scanner: &mut Scanner, array: ObjArray, length: usize) -> Result<u32, Fault> {
        let at = scanner.at;
        let Some(index) = scanner.integer() else { return Ok(Corner::NONE) };
        if let Some(totals) = &self.totals {
            check_index(array, index, length, totals.of(array)).map_err(|message| Fault { at, message })?;
        }
        // OBJ counts from 1.
        if index > 0 {
            return Ok((index - 1).min(i64::from(OUT_OF_RANGE)) as u32);
        }
        if index == 0 {
            return Ok(OUT_OF_RANGE);
        }
        self.has_relative = true;
        let place_in_piece = length as i64 + index;
        let stored = i64::from(RELATIVE) + place_in_piece;
        Ok(stored.max(i64::from(FIRST_RELATIVE)) as u32)
    }
}

/// Whether all corners have one form but the last, which stops short of it. A file that is cut off in
/// its last corner would otherwise pass for a mix of corner forms.
#[cold]
fn is_last_corner_cut_off(face: &[Corner]) -> bool {
    let first = face[0];
    let last = face[face.len() - 1];
    for &corner in &face[..face.len() - 1] {
        if has_texcoord(corner) != has_texcoord(first) || has_normal(corner) != has_normal(first) {
            return false;
        }
    }
    if has_normal(last) {
        false
    } else if has_texcoord(last) {
        // `v/vt` is the start of `v/vt/vn` only.
        has_texcoord(first) && has_normal(first)
    } else {
        // `v` is the start of every other form.
        has_texcoord(first) || has_normal(first)
    }
}

fn has_texcoord(corner: Corner) -> bool {
    corner.texcoord != Corner::NONE
}

fn has_normal(corner: Corner) -> bool {
    corner.normal != Corner::NONE
}

/// Checks an index as the file has it. `array` has `length` entries before it, and `total` in all.
#[cold]
fn check_index(array: ObjArray, index: i64, length: usize, total: usize) -> Result<(), String> {
    // A file with no normals at all gets generated ones.
    if array == ObjArray::Normals && total == 0 {
        return Ok(());
    }
    let name = array.entry_name();
    if index == 0 {
        return Err(format!("{name} index 0 does not exist: OBJ counts from 1"));
    }
    if index < -(length as i64) {
        return Err(format!("{name} index {index} reaches back past the {length} that come before it"));
    }
    if index > total as i64 {
        return Err(format!("{name} index {index} is beyond the {total} in the file"));
    }
    Ok(())
}
