use glam::{BVec3, Mat4, Vec3, Vec4};

/// An axis-aligned box.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Bounds {
    pub min: Vec3,
    pub max: Vec3,
}

impl Bounds {
    pub fn around(points: impl IntoIterator<Item = Vec3>) -> Self {
        let empty = Self { min: Vec3::INFINITY, max: Vec3::NEG_INFINITY };
        points
            .into_iter()
            .fold(empty, |so_far, point| Self { min: so_far.min.min(point), max: so_far.max.max(point) })
    }

    /// Halved before adding, so that huge coordinates do not overflow.
    pub fn centre(self) -> Vec3 {
        self.min / 2.0 + self.max / 2.0
    }

    pub fn half_size(self) -> Vec3 {
        self.max / 2.0 - self.min / 2.0
    }

    /// Whether all of it is beyond one side of the view. If not, some of it may be visible.
    pub fn is_out_of_view(self, to_clip: Mat4) -> bool {
        self.outcodes(to_clip).fold(u32::MAX, |shared, code| shared & code) != 0
    }

    pub fn is_wholly_in_view(self, to_clip: Mat4) -> bool {
        self.outcodes(to_clip).all(|code| code == 0)
    }

    /// For each corner, a bit for each of the six clip planes that it lies outside.
    fn outcodes(self, to_clip: Mat4) -> impl Iterator<Item = u32> {
        (0..8).map(move |corner| {
            let high = BVec3::new(corner & 1 != 0, corner & 2 != 0, corner & 4 != 0);
            let clip = to_clip * Vec3::select(high, self.max, self.min).extend(1.0);
            let limit = Vec4::splat(clip.w);
            (clip.cmplt(-limit).bitmask() & 7) << 3 | clip.cmpgt(limit).bitmask() & 7
        })
    }
}
