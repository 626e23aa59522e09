//! Bounding boxes, and whether they are in view.

use glam::{BVec3, Mat4, Vec3, Vec4};

const CORNERS: u32 = 8;
/// The bits for x, y and z in the result of comparing two `Vec4`.
const XYZ_BITS: u32 = 0b111;

/// An axis-aligned box.
#[derive(Clone, Copy, Debug)]
pub struct Bounds {
    /// The corner with the lowest x, y and z.
    pub min: Vec3,
    /// The opposite corner.
    pub max: Vec3,
}

impl Bounds {
    /// The smallest box that holds all `points`.
    pub fn around(points: impl IntoIterator<Item = Vec3>) -> Self {
        let mut min = Vec3::INFINITY;
        let mut max = Vec3::NEG_INFINITY;
        for point in points {
            min = min.min(point);
            max = max.max(point);
        }
        Self { min, max }
    }

    /// Whether `point` is inside, or on a side.
    pub fn contains(self, point: Vec3) -> bool {
        self.min.cmple(point).all() && point.cmple(self.max).all()
    }

    /// Halved before adding, so that huge coordinates do not overflow.
    pub fn centre(self) -> Vec3 {
        self.min / 2.0 + self.max / 2.0
    }

    /// Half of each side.
    pub fn half_size(self) -> Vec3 {
        self.max / 2.0 - self.min / 2.0
    }

    /// Its size along the axis on which it is longest.
    pub fn longest_side(self) -> f32 {
        2.0 * self.half_size().max_element()
    }

    /// Whether all of it is beyond one side of the view. If not, some of it may be visible.
    pub(crate) fn is_out_of_view(self, to_clip: Mat4) -> bool {
        let mut shared_planes = u32::MAX;
        for number in 0..CORNERS {
            shared_planes &= outcode(self.corner(number), to_clip);
        }
        shared_planes != 0
    }

    pub(crate) fn is_wholly_in_view(self, to_clip: Mat4) -> bool {
        (0..CORNERS).all(|number| outcode(self.corner(number), to_clip) == 0)
    }

    /// The three bits of `number` choose between `min` and `max`, for x, y and z.
    fn corner(self, number: u32) -> Vec3 {
        let is_max = BVec3::new(number & 1 != 0, number & 2 != 0, number & 4 != 0);
        Vec3::select(is_max, self.max, self.min)
    }
}

/// A bit for each of the six clip planes that `point` lies outside.
fn outcode(point: Vec3, to_clip: Mat4) -> u32 {
    let clip = to_clip * point.extend(1.0);
    let limit = Vec4::splat(clip.w);
    let below = clip.cmplt(-limit).bitmask() & XYZ_BITS;
    let above = clip.cmpgt(limit).bitmask() & XYZ_BITS;
    (below << 3) | above
}
