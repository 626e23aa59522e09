//! A rectangle of the frame, in pixels from the top left.

use glam::{Vec2, vec2};

/// Units between the edge of a rectangle and its text.
pub(super) const MARGIN: f32 = 6.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Rect {
    pub min: Vec2,
    pub max: Vec2,
}

impl Rect {
    pub fn new(corner: Vec2, size: Vec2) -> Self {
        Self { min: corner, max: corner + size }
    }

    pub fn around(centre: Vec2, half_size: Vec2) -> Self {
        Self { min: centre - half_size, max: centre + half_size }
    }

    pub fn size(self) -> Vec2 {
        self.max - self.min
    }

    pub fn centre(self) -> Vec2 {
        self.min.midpoint(self.max)
    }

    pub fn contains(self, pixel: Vec2) -> bool {
        pixel.cmpge(self.min).all() && pixel.cmplt(self.max).all()
    }

    pub fn overlaps(self, other: Self) -> bool {
        self.max.cmpgt(other.min).all() && self.min.cmplt(other.max).all()
    }

    /// Smaller by `margin` on every side, but never smaller than a point.
    pub fn inset(self, margin: f32) -> Self {
        Self::around(self.centre(), (self.size() / 2.0 - margin).max(Vec2::ZERO))
    }

    // Each of these cuts a strip off one side, and returns the strip.

    pub fn cut_top(&mut self, height: f32) -> Self {
        let strip = Self::new(self.min, vec2(self.size().x, height.round().min(self.size().y)));
        self.min.y = strip.max.y;
        strip
    }

    pub fn cut_bottom(&mut self, height: f32) -> Self {
        let top = (self.max.y - height.round()).max(self.min.y);
        let strip = Self { min: vec2(self.min.x, top), max: self.max };
        self.max.y = top;
        strip
    }

    pub fn cut_right(&mut self, width: f32) -> Self {
        let left = (self.max.x - width.round()).max(self.min.x);
        let strip = Self { min: vec2(left, self.min.y), max: self.max };
        self.max.x = left;
        strip
    }
}
