//! The three arrays that the corners of a face index: positions, texture coordinates and normals.

#[derive(Clone, Copy, PartialEq)]
pub(super) enum ObjArray {
    Positions,
    Texcoords,
    Normals,
}

impl ObjArray {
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
    pub fn of(self, array: ObjArray) -> usize {
        match array {
            ObjArray::Positions => self.positions,
            ObjArray::Texcoords => self.texcoords,
            ObjArray::Normals => self.normals,
        }
    }
}
