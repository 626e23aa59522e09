//! The `f` statement: corners in any form.
//!
//! A face may come before its positions, so a polygon is first stored as a fan, and an index is
//! checked only once all is read.

use super::fault::Fault;
use super::scanner::Scanner;
use crate::geometry::Corner;

const ARRAYS: [&str; 3] = ["position", "texture coordinate", "normal"];
/// A negative index counts back from the latest entry, and a piece of the text does not know how many
/// came before it. So it is kept as this number plus its place from the piece's own first entry.
const RELATIVE: u32 = 0xc000_0000;
const FIRST_RELATIVE: u32 = 0x8000_0000;

#[derive(Default)]
pub(super) struct Faces {
    /// Three for each triangle.
    pub corners: Vec<Corner>,
    pub polygons: Vec<Polygon>,
    pub has_relative: bool,
    /// The arrays' final lengths. With them, a wrong index is a fault at once.
    pub totals: Option<[usize; 3]>,
    /// The face being read.
    face: Vec<Corner>,
}

/// A face of more than three corners. A file of 1 GiB keeps all three numbers within `u32`.
pub(super) struct Polygon {
    /// Where its fan starts among the corners.
    pub first: u32,
    pub sides: u32,
    pub at: u32,
}

/// The place of an index from a piece whose first entry is number `before`. One that reaches back
/// past the start of the file comes out beyond any array.
pub(super) fn resolve(index: u32, before: usize) -> u32 {
    match index {
        Corner::NONE | ..FIRST_RELATIVE => index,
        _ => (index + before as u32).checked_sub(RELATIVE).unwrap_or(FIRST_RELATIVE - 1),
    }
}

impl Faces {
    /// `lengths` are the arrays' so far.
    pub fn read(&mut self, scanner: &mut Scanner, lengths: [usize; 3]) -> Result<(), Fault> {
        let at = scanner.at;
        self.face.clear();
        while scanner.has_word() {
            let corner = self.corner(scanner, lengths)?;
            self.face.push(corner);
        }
        let (face, sides) = (&self.face, self.face.len());
        if sides < 3 {
            return Err(Fault { at, message: format!("a face needs 3 or more corners, but has {sides}") });
        }
        if scanner.is_done() {
            // A file cut off in its last corner would otherwise pass for a mix of corner forms.
            let form = |corner: Corner| [corner.texcoord, corner.normal].map(|index| index == Corner::NONE);
            let (before, last) = (form(face[sides - 2]), form(face[sides - 1]));
            if last > before
                && face[sides - 1].normal == Corner::NONE
                && face[..sides - 1].iter().all(|&c| form(c) == before)
            {
                return Err(Fault { at, message: "the file is truncated in the middle of a face".into() });
            }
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
    fn corner(&mut self, scanner: &mut Scanner, lengths: [usize; 3]) -> Result<Corner, Fault> {
        let start = scanner.at;
        let position = self.index(scanner, 0, lengths[0])?;
        let mut corner = Corner { position, texcoord: Corner::NONE, normal: Corner::NONE };
        if scanner.eat(b'/') {
            corner.texcoord = self.index(scanner, 1, lengths[1])?;
            if scanner.eat(b'/') {
                corner.normal = self.index(scanner, 2, lengths[2])?;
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
        let at = scanner.at;
        let Some(index) = scanner.integer() else { return Ok(Corner::NONE) };
        if let Some(totals) = self.totals {
            check(array, index, length, totals[array]).map_err(|message| Fault { at, message })?;
        }
        Ok(match index {
            1.. => (index - 1).min(i64::from(FIRST_RELATIVE - 1)) as u32,
            0 => FIRST_RELATIVE - 1,
            _ => {
                self.has_relative = true;
                (i64::from(RELATIVE) + length as i64 + index).max(FIRST_RELATIVE.into()) as u32
            }
        })
    }
}

#[cold]
fn check(array: usize, index: i64, length: usize, total: usize) -> Result<(), String> {
    let name = ARRAYS[array];
    match index {
        // A file with no normals at all gets generated ones.
        _ if (name, total) == ("normal", 0) => Ok(()),
        0 => Err(format!("{name} index 0 does not exist: OBJ counts from 1")),
        _ if index < -(length as i64) => {
            Err(format!("{name} index {index} reaches back past the {length} that come before it"))
        }
        _ if index > total as i64 => Err(format!("{name} index {index} is beyond the {total} in the file")),
        _ => Ok(()),
    }
}
