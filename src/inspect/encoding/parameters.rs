//! Which elements of a mesh are drawn, and as what.

use crate::gl::Primitive;

/// The arguments with which one copy of the mesh is drawn.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct DrawParameters {
    /// The element to start at.
    pub first: usize,
    /// Only this many elements.
    pub count: Option<usize>,
    /// In place of the encoding's own.
    pub mode: Option<Primitive>,
    /// Whether every counter-clockwise triangle is drawn, so that hills hide what is behind them.
    pub hills_hide_tiles: bool,
}

impl DrawParameters {
    pub const WHOLE_MESH: Self = Self { first: 0, count: None, mode: None, hills_hide_tiles: false };

    /// Whether it starts late or has a count.
    pub fn is_partial(self) -> bool {
        self.first > 0 || self.count.is_some()
    }

    /// What the user has asked for, with the example's `own` range unless the user has chosen one.
    pub fn over(self, own: Self) -> Self {
        let range = if self.is_partial() { self } else { own };
        Self { first: range.first, count: range.count, ..self }
    }

    /// Whether it draws every element, in the encoding's own mode.
    pub fn is_whole_mesh(self) -> bool {
        !self.is_partial() && self.mode.is_none()
    }
}
