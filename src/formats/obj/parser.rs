//! Reads the statements of a piece of OBJ text, and joins them to those of the piece before.

use std::collections::BTreeMap;
use std::ops::Range;

use glam::{DVec3, Vec2, Vec3};

use super::arrays::Lengths;
use super::faces::{Faces, resolve};
use super::fault::Fault;
use super::scanner::Scanner;
use crate::geometry::SmoothingGroup;
use crate::progress::ProgressStep;

/// The bytes of text between two reports of progress.
const PROGRESS_EVERY: usize = 1 << 22;
/// A word of this length or more is damage, and not a statement that we do not know.
const TOO_LONG_FOR_KEYWORD: usize = 40;

/// What a piece of the text holds. Pieces are read side by side, and then joined.
#[derive(Default)]
pub(super) struct Statements<'a> {
    pub positions: Vec<Vec3>,
    /// For the first positions, up to the last that has one. NaN for one that has none.
    pub colors: Vec<Vec3>,
    pub texcoords: Vec<Vec2>,
    pub normals: Vec<Vec3>,
    pub faces: Faces,
    pub uses: Vec<MaterialUse<'a>>,
    pub smoothing: Vec<SmoothingGroup>,
    /// What follows each `mtllib`.
    pub libraries: Vec<&'a [u8]>,
    /// In the order of their indices.
    pub broken_positions: Vec<BrokenPosition>,
    /// Whether any number has a decimal comma.
    pub has_commas: bool,
    /// How often each keyword that we do not read was met.
    pub skipped: BTreeMap<&'a [u8], usize>,
}

/// A `usemtl` statement.
pub(super) struct MaterialUse<'a> {
    /// The first corner after it.
    pub first_corner: usize,
    pub name: &'a [u8],
}

/// A position that is not finite.
pub(super) struct BrokenPosition {
    pub index: u32,
    /// Where its numbers are in the text.
    pub at: usize,
}

/// How to read: the same for every piece.
#[derive(Clone, Copy, Default)]
pub(super) struct Manner {
    /// Subtracted from each position before it is narrowed to `f32`.
    pub origin: Option<DVec3>,
    /// See `Faces::totals`.
    pub totals: Option<Lengths>,
}

impl<'a> Statements<'a> {
    pub fn parse(
        text: &'a [u8],
        piece: Range<usize>,
        manner: Manner,
        progress: Option<&ProgressStep>,
    ) -> Result<Self, Fault> {
        let mut scanner = Scanner::new(&text[..piece.end], piece.start);
        let mut statements = Self::default();
        statements.faces.totals = manner.totals;
        let mut next_report = PROGRESS_EVERY;

        while !scanner.is_done() {
            if scanner.find_word() {
                statements.read_statement(&mut scanner, manner.origin)?;
            }
            scanner.next_line();
            if let Some(progress) = progress
                && scanner.at > next_report
            {
                progress.reach(scanner.at, piece.end);
                next_report += PROGRESS_EVERY;
            }
        }
        statements.has_commas = scanner.has_met_comma;
        Ok(statements)
    }

    pub fn lengths(&self) -> Lengths {
        Lengths {
            positions: self.positions.len(),
            texcoords: self.texcoords.len(),
            normals: self.normals.len(),
        }
    }

    #[inline(always)]
    fn read_statement(&mut self, scanner: &mut Scanner<'a>, origin: Option<DVec3>) -> Result<(), Fault> {
        let start = scanner.at;
        match scanner.word() {
            b"v" | b"V" => self.read_position(scanner, origin)?,
            b"vt" | b"VT" => {
                let mut uv = [0.0; 2];
                read_numbers(scanner, &mut uv, 1, "a texture coordinate")?;
                self.texcoords.push(Vec2::from(uv));
            }
            b"vn" | b"VN" => {
                let mut xyz = [0.0; 3];
                read_numbers(scanner, &mut xyz, 3, "a normal")?;
                self.normals.push(Vec3::from(xyz));
            }
            b"f" | b"F" | b"fo" => {
                let lengths = self.lengths();
                self.faces.read(scanner, lengths)?;
            }
            b"usemtl" => {
                let first_corner = self.faces.corners.len();
                self.uses.push(MaterialUse { first_corner, name: scanner.name() });
            }
            b"mtllib" => self.libraries.push(scanner.name()),
            b"s" => {
                let first_corner = self.faces.corners.len() as u32;
                scanner.find_word();
                // `off` is the group 0.
                let number =
                    scanner.integer().unwrap_or_else(|| scanner.word().eq_ignore_ascii_case(b"on").into());
                self.smoothing.push(SmoothingGroup { first_corner, number });
                scanner.skip_words();
            }
            b"o" | b"g" => scanner.skip_words(),
            keyword if is_keyword(keyword) => {
                *self.skipped.entry(keyword).or_default() += 1;
                scanner.skip_words();
            }
            // Skipping a damaged `v` line would silently renumber every later position.
            _ => return Err(scanner.fault_in_word(start, "is not an OBJ statement")),
        }
        Ok(())
    }

    #[inline]
    fn read_position(&mut self, scanner: &mut Scanner, origin: Option<DVec3>) -> Result<(), Fault> {
        let at = scanner.at;
        let mut numbers = [0.0; 6];
        let count = read_numbers(scanner, &mut numbers, 3, "a position")?;
        let [x, y, z, red, green, blue] = numbers;
        let position = match origin {
            Some(origin) => (scanner.doubles_at(at) - origin).as_vec3(),
            None => Vec3::new(x, y, z),
        };
        if !position.is_finite() {
            self.broken_positions.push(BrokenPosition { index: self.positions.len() as u32, at });
        }
        if count >= 6 {
            self.colors.resize(self.positions.len(), Vec3::NAN);
            self.colors.push(Vec3::new(red, green, blue));
        }
        self.positions.push(position);
        Ok(())
    }

    /// Makes the negative indices plain ones, given the arrays' lengths before this piece.
    pub fn resolve(&mut self, before: Lengths) {
        if !self.faces.has_relative {
            return;
        }
        for corner in &mut self.faces.corners {
            corner.position = resolve(corner.position, before.positions);
            corner.texcoord = resolve(corner.texcoord, before.texcoords);
            corner.normal = resolve(corner.normal, before.normals);
        }
    }

    /// Adds the piece that follows.
    pub fn append(&mut self, mut next: Self) {
        next.resolve(self.lengths());
        let positions_before = self.positions.len();
        let corners_before = self.faces.corners.len();
        for polygon in &mut next.faces.polygons {
            polygon.first += corners_before as u32;
        }
        for material_use in &mut next.uses {
            material_use.first_corner += corners_before;
        }
        for group in &mut next.smoothing {
            group.first_corner += corners_before as u32;
        }
        for broken in &mut next.broken_positions {
            broken.index += positions_before as u32;
        }
        if !next.colors.is_empty() {
            self.colors.resize(positions_before, Vec3::NAN);
        }

        self.uses.extend(next.uses);
        self.smoothing.extend(next.smoothing);
        self.broken_positions.extend(next.broken_positions);
        self.positions.extend(next.positions);
        self.colors.extend(next.colors);
        self.texcoords.extend(next.texcoords);
        self.normals.extend(next.normals);
        // Faces come last in most files. Making room in the longer list touches less fresh memory.
        if next.faces.corners.len() > corners_before {
            let earlier = std::mem::replace(&mut self.faces.corners, next.faces.corners);
            // Replacing the empty range at the start inserts them there.
            self.faces.corners.splice(0..0, earlier);
        } else {
            self.faces.corners.extend(next.faces.corners);
        }
        self.faces.polygons.extend(next.faces.polygons);
        self.faces.short_faces += next.faces.short_faces;
        self.libraries.extend(next.libraries);
        self.has_commas |= next.has_commas;
        for (keyword, count) in next.skipped {
            *self.skipped.entry(keyword).or_default() += count;
        }
    }
}

/// Whether `word` could be the keyword of a statement. Only `curv2` has a digit in it.
fn is_keyword(word: &[u8]) -> bool {
    if word == b"curv2" {
        return true;
    }
    word.len() < TOO_LONG_FOR_KEYWORD && word.iter().all(|&byte| byte.is_ascii_alphabetic() || byte == b'_')
}

/// Puts the first `N` numbers of a statement in `values`, and returns how many it has in all. It must
/// have `least` or more.
#[inline]
fn read_numbers<const N: usize>(
    scanner: &mut Scanner,
    values: &mut [f32; N],
    least: usize,
    what: &str,
) -> Result<usize, Fault> {
    let mut count = 0;
    while scanner.find_word() {
        let value = scanner.float()?;
        if count < N {
            values[count] = value;
        }
        count += 1;
    }
    if count < least {
        let message = format!("{what} needs {least} or more numbers, but has {count}");
        return Err(Fault { at: scanner.at, message });
    }
    Ok(count)
}
