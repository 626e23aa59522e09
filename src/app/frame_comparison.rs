//! Compares one of our frames with a reference frame of the same size.

use std::fmt;

use crate::formats::Picture;

/// A pixel counts as different when a channel is more than this many levels out.
const LEVELS: u8 = 8;
/// The difference picture is brightened by this much, so that small errors can be seen.
pub(super) const GAIN: u8 = 8;

/// How far apart two frames may be.
#[derive(Clone, Copy)]
pub(super) struct Tolerance {
    name: &'static str,
    most: Difference,
}

#[derive(Clone, Copy)]
pub(super) struct Difference {
    /// Of pixels that differ.
    pub percent: f64,
    /// The mean absolute difference over red, green and blue.
    pub mean: f64,
}

impl Tolerance {
    /// The reference frames were drawn by llvmpipe. Other drivers choose mipmap levels and sample
    /// positions in their own way, and get more room.
    pub fn for_renderer(renderer: &str) -> Self {
        if renderer.contains("llvmpipe") {
            Self { name: "llvmpipe", most: Difference { percent: 0.25, mean: 2.0 } }
        } else {
            Self { name: "other drivers", most: Difference { percent: 5.0, mean: 3.0 } }
        }
    }

    pub fn accepts(self, difference: Difference) -> bool {
        difference.percent <= self.most.percent && difference.mean <= self.most.mean
    }
}

impl Difference {
    pub fn between(theirs: &Picture, ours: &Picture) -> Self {
        let mut differing = 0_u64;
        let mut sum = 0_u64;
        for channels in differences(theirs, ours) {
            differing += u64::from(channels.iter().any(|&levels| levels > LEVELS));
            sum += channels.iter().map(|&levels| u64::from(levels)).sum::<u64>();
        }
        let pixels = f64::from(ours.width) * f64::from(ours.height);
        Self { percent: 100.0 * differing as f64 / pixels, mean: sum as f64 / (3.0 * pixels) }
    }
}

impl fmt::Display for Tolerance {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(
            f,
            "The rule for {} allows {}% of the pixels, and a mean difference of {}.",
            self.name, self.most.percent, self.most.mean
        )
    }
}

impl fmt::Display for Difference {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Self { percent, mean } = self;
        write!(
            f,
            "{percent:.3}% of pixels differ by more than {LEVELS} levels out of 255. The mean difference is \
             {mean:.3} levels."
        )
    }
}

/// Black wherever the two are equal.
pub(super) fn difference_picture(theirs: &Picture, ours: &Picture) -> Picture {
    let mut rgba = Vec::with_capacity(ours.rgba.len());
    for channels in differences(theirs, ours) {
        let [red, green, blue] = channels.map(|levels| levels.saturating_mul(GAIN));
        rgba.extend([red, green, blue, 255]);
    }
    Picture { width: ours.width, height: ours.height, rgba }
}

/// Theirs, ours and the difference, from left to right.
pub(super) fn side_by_side(theirs: &Picture, ours: &Picture) -> Picture {
    let difference = difference_picture(theirs, ours).rgba;
    let row_bytes = 4 * ours.width as usize;
    let mut rgba = Vec::with_capacity(3 * ours.rgba.len());
    for start in (0..ours.rgba.len()).step_by(row_bytes) {
        for pixels in [&theirs.rgba, &ours.rgba, &difference] {
            rgba.extend_from_slice(&pixels[start..][..row_bytes]);
        }
    }
    Picture { width: 3 * ours.width, height: ours.height, rgba }
}

fn differences(theirs: &Picture, ours: &Picture) -> impl Iterator<Item = [u8; 3]> {
    let pairs = theirs.rgba.chunks_exact(4).zip(ours.rgba.chunks_exact(4));
    pairs.map(|(a, b)| [0, 1, 2].map(|channel| a[channel].abs_diff(b[channel])))
}
