//! The statements of a piece of OBJ text.

use std::collections::BTreeMap;
use std::ops::Range;

use glam::{DVec3, Vec2, Vec3};

use super::faces::{Faces, resolve};
use super::fault::Fault;
use super::scanner::Scanner;
use crate::progress::Step;

const PROGRESS_EVERY: usize = 1 << 22;

/// What a piece of the text holds. Pieces are read side by side, and then joined.
#[derive(Default)]
pub(super) struct Statements<'a> {
    pub positions: Vec<Vec3>,
    /// For the first positions, up to the last that has one. NaN for one that has none.
    pub colors: Vec<Vec3>,
    pub texcoords: Vec<Vec2>,
    pub normals: Vec<Vec3>,
    pub faces: Faces,
    /// Each `usemtl`: the first corner after it, and its name.
    pub uses: Vec<(usize, &'a [u8])>,
    pub libraries: Vec<&'a [u8]>,
    /// The positions that are not finite, and where each is in the text.
    pub broken_positions: Vec<(u32, usize)>,
    pub has_commas: bool,
    pub skipped: BTreeMap<&'a [u8], usize>,
}

/// How to read: the same for every piece.
#[derive(Clone, Copy, Default)]
pub(super) struct Manner {
    /// Taken from each position before it is narrowed to `f32`.
    pub origin: Option<DVec3>,
    /// See `Faces::totals`.
    pub totals: Option<[usize; 3]>,
}

impl<'a> Statements<'a> {
    pub fn parse(
        text: &'a [u8],
        piece: Range<usize>,
        manner: Manner,
        progress: Option<&Step>,
    ) -> Result<Self, Fault> {
        let (mut scanner, mut this) = (Scanner::new(&text[..piece.end], piece.start), Self::default());
        let mut next_report = PROGRESS_EVERY;
        this.faces.totals = manner.totals;

        while !scanner.is_done() {
            if scanner.has_word() {
                let start = scanner.at;
                match scanner.word() {
                    b"v" | b"V" => this.position(&mut scanner, manner.origin)?,
                    b"vt" | b"VT" => {
                        this.texcoords.push(numbers(&mut scanner, 1, "a texture coordinate")?.0.into())
                    }
                    b"vn" | b"VN" => this.normals.push(numbers(&mut scanner, 3, "a normal")?.0.into()),
                    b"f" | b"F" | b"fo" => {
                        let lengths = this.lengths();
                        this.faces.read(&mut scanner, lengths)?
                    }
                    b"usemtl" => this.uses.push((this.faces.corners.len(), scanner.name())),
                    b"mtllib" => this.libraries.push(scanner.name()),
                    b"o" | b"g" | b"s" => scanner.skip_words(),
                    keyword if is_keyword(keyword) => {
                        *this.skipped.entry(keyword).or_default() += 1;
                        scanner.skip_words();
                    }
                    // Skipping a damaged `v` line would silently renumber every later position.
                    _ => return Err(scanner.fault_in_word(start, "is not an OBJ statement")),
                }
            }
            scanner.next_line();
            if let Some(progress) = progress.filter(|_| scanner.at > next_report) {
                progress.reach(scanner.at, piece.end);
                next_report += PROGRESS_EVERY;
            }
        }
        this.has_commas = scanner.has_met_comma;
        Ok(this)
    }

    pub fn lengths(&self) -> [usize; 3] {
        [self.positions.len(), self.texcoords.len(), self.normals.len()]
    }

    #[inline]
    fn position(&mut self, scanner: &mut Scanner, origin: Option<DVec3>) -> Result<(), Fault> {
        let at = scanner.at;
        let ([x, y, z, red, green, blue], count) = numbers(scanner, 3, "a position")?;
        let position =
            origin.map_or(Vec3::new(x, y, z), |origin| (scanner.doubles_at(at) - origin).as_vec3());
        if !position.is_finite() {
            self.broken_positions.push((self.positions.len() as u32, at));
        }
        if count >= 6 {
            self.colors.resize(self.positions.len(), Vec3::NAN);
            self.colors.push(Vec3::new(red, green, blue));
        }
        self.positions.push(position);
        Ok(())
    }

    /// Makes the negative indices plain ones, given the arrays' lengths before this piece.
    pub fn resolve(&mut self, [positions, texcoords, normals]: [usize; 3]) {
        for corner in self.faces.corners.iter_mut().filter(|_| self.faces.has_relative) {
            corner.position = resolve(corner.position, positions);
            corner.texcoord = resolve(corner.texcoord, texcoords);
            corner.normal = resolve(corner.normal, normals);
        }
    }

    /// Adds the piece that follows.
    pub fn append(&mut self, mut next: Self) {
        next.resolve(self.lengths());
        let (positions, corners) = (self.positions.len(), self.faces.corners.len());
        if !next.colors.is_empty() {
            self.colors.resize(positions, Vec3::NAN);
        }
        next.faces.polygons.iter_mut().for_each(|polygon| polygon.first += corners as u32);
        self.uses.extend(next.uses.iter().map(|&(corner, name)| (corners + corner, name)));
        self.broken_positions
            .extend(next.broken_positions.iter().map(|&(number, at)| (positions as u32 + number, at)));
        self.positions.extend(next.positions);
        self.colors.extend(next.colors);
        self.texcoords.extend(next.texcoords);
        self.normals.extend(next.normals);
        // Faces come last in most files. Making room in the longer list touches less fresh memory.
        if next.faces.corners.len() > corners {
            let earlier = std::mem::replace(&mut self.faces.corners, next.faces.corners);
            self.faces.corners.splice(..0, earlier);
        } else {
            self.faces.corners.extend(next.faces.corners);
        }
        self.faces.polygons.extend(next.faces.polygons);
        self.libraries.extend(next.libraries);
        self.has_commas |= next.has_commas;
        next.skipped
            .into_iter()
            .for_each(|(keyword, count)| *self.skipped.entry(keyword).or_default() += count);
    }
}

fn is_keyword(word: &[u8]) -> bool {
    word == b"curv2" || word.len() < 40 && word.iter().all(|&byte| byte.is_ascii_alphabetic() || byte == b'_')
}

/// The first `N` numbers of a statement, of which `least` must be there, and how many it has.
#[inline]
fn numbers<const N: usize>(
    scanner: &mut Scanner,
    least: usize,
    what: &str,
) -> Result<([f32; N], usize), Fault> {
    let (mut values, mut count) = ([0.0; N], 0);
    while scanner.has_word() {
        let value = scanner.float()?;
        if let Some(slot) = values.get_mut(count) {
            *slot = value;
        }
        count += 1;
    }
    if count < least {
        let message = format!("{what} needs {least} or more numbers, but has {count}");
        return Err(Fault { at: scanner.at, message });
    }
    Ok((values, count))
}
