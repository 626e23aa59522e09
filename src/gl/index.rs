//! The three types of index, both as Rust types and as a value chosen at run time.

use std::fmt;

use bytemuck::Pod;

/// The three sizes of index that OpenGL has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum IndexType {
    /// `GL_UNSIGNED_BYTE`
    U8,
    /// `GL_UNSIGNED_SHORT`
    U16,
    /// `GL_UNSIGNED_INT`
    U32,
}

impl IndexType {
    /// `U16` if that can number so many vertices, and otherwise `U32`. Never `U8`, which many GPUs
    /// lack and their drivers have to widen.
    pub const fn for_vertices(count: usize) -> Self {
        if count <= 1 << 16 { Self::U16 } else { Self::U32 }
    }

    /// The size of one index.
    pub const fn bytes(self) -> usize {
        match self {
            Self::U8 => 1,
            Self::U16 => 2,
            Self::U32 => 4,
        }
    }

    /// The largest index that it holds.
    pub const fn max(self) -> u32 {
        match self {
            Self::U8 => u8::MAX as u32,
            Self::U16 => u16::MAX as u32,
            Self::U32 => u32::MAX,
        }
    }

    /// The `type` argument of `glDrawElements`, such as `GL_UNSIGNED_SHORT`.
    pub const fn to_gl(self) -> u32 {
        match self {
            Self::U8 => glow::UNSIGNED_BYTE,
            Self::U16 => glow::UNSIGNED_SHORT,
            Self::U32 => glow::UNSIGNED_INT,
        }
    }
}

impl fmt::Display for IndexType {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "u{}", 8 * self.bytes())
    }
}

/// Other code cannot name `Sealed`, so it cannot implement `IndexNumber` for a fourth type.
mod sealed {
    pub trait Sealed {}
    impl Sealed for u8 {}
    impl Sealed for u16 {}
    impl Sealed for u32 {}
}

/// `u8`, `u16` or `u32`: what an [`Ebo`](super::Ebo) can hold.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be an index of an element buffer",
    note = "OpenGL's indices are u8, u16 or u32. Make a Vec<u32>, and write `as u32` after each usize"
)]
pub trait IndexNumber: Pod + Into<u32> + TryFrom<u32> + sealed::Sealed {
    /// The same type, as a value.
    const TYPE: IndexType;
}

impl IndexNumber for u8 {
    const TYPE: IndexType = IndexType::U8;
}
impl IndexNumber for u16 {
    const TYPE: IndexType = IndexType::U16;
}
impl IndexNumber for u32 {
    const TYPE: IndexType = IndexType::U32;
}
