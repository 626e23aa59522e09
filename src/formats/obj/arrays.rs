//! The three arrays that the corners of a face index: positions, texture coordinates and normals.

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Array {
    Positions,
    Texcoords,
    Normals,
}

impl Array {
    /// What a message calls one of its entries.
    pub fn entry_name(self) -> &'static str {
        match self {
            Self::Positions => "position",
            Self::Texcoords => "texture coordinate",
            Self::Normals => "normal",
        }
    }
}

/// How many entries each array has.
#[derive(Clone, Copy, Default)]
pub(super) struct Lengths {
    pub positions: usize,
    pub texcoords: usize,
    pub normals: usize,
}

impl Lengths {
    #[inline(always)]
    pub fn of(self, array: Array) -> usize {
        match array {
            Array::Positions => self.positions,
            Array::Texcoords => self.texcoords,
            Array::Normals => self.normals,
        }
    }
}
