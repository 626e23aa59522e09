//! From a file's own numbers to heights: the voids are set aside, and the rest are scaled.

use std::str::FromStr;

use crate::formats::Failure;
use crate::geometry::HeightMap;

pub(super) const LONGEST_SIDE: u32 = 8193;
/// What surveys write for "no data", often without saying so.
const USUAL_VOIDS: [f32; 3] = [-32_768.0, -32_767.0, -9999.0];
/// Surveys also write the largest float, ±3.4e38, for "no data". Any sample beyond this is taken for it.
const LARGEST_SAMPLE: f32 = 3e38;
/// A number of the file's own for "no data" lies at least so many times the range of the other samples away from them.
const LEAST_MARKER_DISTANCE: f64 = 2.0;
/// A map that uses less of the scale than this looks flat.
const LEAST_RELIEF: f64 = 0.1;

/// Which samples are drawn lowest and highest. It parses from `auto` or `LOW,HIGH`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum HeightRange {
    /// The file's own lowest and highest.
    Auto,
    /// These, in the file's units. A sample beyond either is drawn level with it.
    Between(f32, f32),
}

impl FromStr for HeightRange {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        if text == "auto" {
            return Ok(Self::Auto);
        }
        if let Some((low, high)) = text.split_once(',')
            && let Some(low) = finite_number(low)
            && let Some(high) = finite_number(high)
            && low < high
        {
            return Ok(Self::Between(low, high));
        }
        Err("give auto, or LOW,HIGH with LOW the smaller")
    }
}

fn finite_number(word: &str) -> Option<f32> {
    let number: f32 = word.trim().parse().ok()?;
    if number.is_finite() { Some(number) } else { None }
}

/// How a kind of file is scaled when the user gives no range.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Scale {
    /// An image's or a RAW's whole numbers, from zero to this.
    UpTo(f32),
    /// Floats from a paint program: 0 to 1, or else 0 to 255, or else their own range.
    Painted,
    /// Measurements, which are fitted by their range.
    Survey,
}

pub(super) struct Samples {
    pub size: [u32; 2],
    pub values: Vec<f32>,
    pub scale: Scale,
    /// What the file says stands for "no data".
    pub void: Option<f32>,
}

/// A stretch of values, in the file's units.
#[derive(Clone, Copy)]
struct Interval {
    low: f32,
    high: f32,
}

impl Interval {
    fn length(self) -> f64 {
        f64::from(self.high) - f64::from(self.low)
    }
}

impl Samples {
    pub fn into_map(
        mut self,
        range: Option<HeightRange>,
        notes: &mut Vec<String>,
    ) -> Result<HeightMap, Failure> {
        let has_bytes = self.scale == Scale::UpTo(255.0);
        if !has_bytes && !matches!(range, Some(HeightRange::Between(..))) {
            self.mark_unnamed_voids();
        }
        let found = self.measure(notes)?;
        let mut drawn = drawn_interval(range, self.scale, found);
        let looks_flat =
            range.is_none() && found.length() > 0.0 && found.length() < LEAST_RELIEF * drawn.length();
        // A file of bytes keeps the tutorial's scale.
        let is_stretched = looks_flat && !has_bytes;
        if is_stretched {
            drawn = found;
        }
        if range.is_some() || is_stretched || !matches!(self.scale, Scale::UpTo(_)) {
            notes.push(format!(
                "the samples run from {:?} to {:?}. The value {:?} is drawn as the height 0, and {:?} as the height 255",
                found.low, found.high, drawn.low, drawn.high
            ));
        }
        if found.length() == 0.0 {
            notes.push(format!("every sample is {:?}, so the map is flat", found.low));
        } else if looks_flat && has_bytes {
            notes.push(format!(
                "the samples use only {:.1}% of their scale, so the map looks flat. --height-range auto stretches \
                 the heights",
                100.0 * found.length() / drawn.length()
            ));
        }
        self.rescale(drawn, found.low);
        let [width, height] = self.size;
        Ok(HeightMap::new(width, height, self.values)?)
    }

    /// A file may have a number of its own for "no data". It is known by its digits, and by its distance from the rest.
    fn mark_unnamed_voids(&mut self) {
        let all = self.interval_without([f32::NAN; 2]);
        let least_marker = if self.void.is_some() { 99_999.0 } else { 999.0 };
        let markers = [all.low, all.high]
            .map(|end| if end.abs() >= least_marker && is_marker(end) { end } else { f32::NAN });
        if markers.iter().all(|marker| marker.is_nan()) {
            return;
        }
        let rest = self.interval_without(markers);
        // In a picture, white is a height like any other, unless the rest is as flat as metres are.
        let least_distance =
            if matches!(self.scale, Scale::UpTo(_)) { 1.0 / LEAST_RELIEF } else { LEAST_MARKER_DISTANCE };
        for marker in markers {
            let distance = f64::from((rest.low - marker).max(marker - rest.high));
            if rest.length() > 0.0 && distance > least_distance * rest.length() {
                self.values.iter_mut().filter(|value| **value == marker).for_each(|value| *value = f32::NAN);
            }
        }
    }

    /// Of the samples that are neither voids nor `left_out`.
    fn interval_without(&self, left_out: [f32; 2]) -> Interval {
        let mut interval = Interval { low: f32::INFINITY, high: f32::NEG_INFINITY };
        for &value in &self.values {
            if !is_void(value, self.void) && value != left_out[0] && value != left_out[1] {
                interval.low = interval.low.min(value);
                interval.high = interval.high.max(value);
            }
        }
        interval
    }

    /// The lowest and highest samples that are not voids. Any voids get a note.
    fn measure(&self, notes: &mut Vec<String>) -> Result<Interval, Failure> {
        let voids = self.values.iter().filter(|&&value| is_void(value, self.void)).count();
        let count = self.values.len();
        if voids == count {
            return Err("every sample is \"no data\"".into());
        }
        if voids > 0 {
            notes.push(format!(
                "{voids} of {count} samples are \"no data\", and are drawn at the lowest height"
            ));
        }
        Ok(self.interval_without([f32::NAN; 2]))
    }

    /// Maps `drawn` onto 0 to 255, in place. A void counts as `lowest`.
    fn rescale(&mut self, drawn: Interval, lowest: f32) {
        let void = self.void;
        let span = drawn.length();
        for value in &mut self.values {
            let sample = if is_void(*value, void) { lowest } else { *value };
            let above = f64::from(sample) - f64::from(drawn.low);
            *value = if span > 0.0 { (above * 255.0 / span).clamp(0.0, 255.0) as f32 } else { 0.0 };
        }
    }
}

/// Whether `value` is all nines or all eights, is the end of a type of 16 bits, or is beyond any height.
fn is_marker(value: f32) -> bool {
    let digits = (value.abs() as u64).to_string();
    let is_all = |digit: char| digits.chars().all(|other| other == digit);
    is_all('9')
        || is_all('8')
        || ["32767", "32768", "65535"].contains(&digits.as_str())
        || value <= -1e5
        || value >= 1e9
}

/// Whether `value` stands for "no data". The usual values count only if the file has `declared` none.
#[inline]
pub(super) fn is_void(value: f32, declared: Option<f32>) -> bool {
    if value.is_nan() || value.abs() > LARGEST_SAMPLE {
        return true;
    }
    match declared {
        Some(void) => value == void,
        None => value < 0.0 && USUAL_VOIDS.contains(&value),
    }
}

/// The values that are drawn lowest and highest, for a file whose samples cover `found`.
fn drawn_interval(range: Option<HeightRange>, scale: Scale, found: Interval) -> Interval {
    match range {
        Some(HeightRange::Between(low, high)) => Interval { low, high },
        Some(HeightRange::Auto) => found,
        None => match scale {
            Scale::UpTo(top) => Interval { low: 0.0, high: top },
            Scale::Painted if found.low >= 0.0 && found.high <= 1.0 => Interval { low: 0.0, high: 1.0 },
            Scale::Painted if found.low >= 0.0 && found.high <= 255.0 => Interval { low: 0.0, high: 255.0 },
            Scale::Painted | Scale::Survey => found,
        },
    }
}
