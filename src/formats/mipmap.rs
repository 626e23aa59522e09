//! Makes a picture's next mipmap, with a box filter.

use std::ops::Range;

use super::Picture;

impl Picture {
    /// The next mipmap, or `None` after a single pixel.
    pub(crate) fn halved(&self) -> Option<Self> {
        let old_width = self.width as usize;
        let old_height = self.height as usize;
        if old_width * old_height <= 1 {
            return None;
        }
        let width = (old_width / 2).max(1);
        let height = (old_height / 2).max(1);

        let mut rgba = Vec::with_capacity(4 * width * height);
        for y in 0..height {
            for x in 0..width {
                let columns = covered(x, old_width, width);
                let rows = covered(y, old_height, height);
                let count = columns.len() * rows.len();
                // Halves go up and down by turns, or every level would be brighter than the last.
                let rounding = (count - (x + y) % 2) / 2;
                for sum in self.channel_sums(columns, rows) {
                    rgba.push(((sum + rounding) / count) as u8);
                }
            }
        }
        Some(Self { width: width as u32, height: height as u32, rgba })
    }

    /// The sums of red, green, blue and alpha over a rectangle of pixels.
    #[inline]
    fn channel_sums(&self, columns: Range<usize>, rows: Range<usize>) -> [usize; 4] {
        let mut sums = [0; 4];
        for row in rows {
            let start = 4 * (row * self.width as usize + columns.start);
            let bytes = &self.rgba[start..start + 4 * columns.len()];
            for (place, &byte) in bytes.iter().enumerate() {
                sums[place % 4] += usize::from(byte);
            }
        }
        sums
    }
}

/// The old pixels along one side that the new pixel `at` covers: two, or three where the side is odd.
#[inline]
fn covered(at: usize, old_side: usize, new_side: usize) -> Range<usize> {
    let start = at * old_side / new_side;
    let end = (at + 1) * old_side / new_side;
    start..end
}
