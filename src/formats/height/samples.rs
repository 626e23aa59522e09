//! From a file's own numbers to heights: the voids are set aside, and the rest are scaled.

use std::str::FromStr;

use crate::formats::Failure;
use crate::geometry::HeightMap;

pub(super) const LONGEST_SIDE: u32 = 8193;
/// What surveys write for "no data", often without saying so.
const USUAL_VOIDS: [f32; 3] = [-32_768.0, -32_767.0, -9999.0];
/// Surveys also write the largest float, ±3.4e38, for "no data". Any sample beyond this is taken for it.
const LARGEST_SAMPLE: f32 = 3e38;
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
        let found = self.measure(notes)?;
        let drawn = drawn_interval(range, self.scale, found);
        if range.is_some() || !matches!(self.scale, Scale::UpTo(_)) {
            notes.push(format!(
                "the samples run from {:?} to {:?}. The value {:?} is drawn as the height 0, and {:?} as the height 255",
                found.low, found.high, drawn.low, drawn.high
            ));
        }
        let relief = found.length() / drawn.length();
        if found.length() == 0.0 {
            notes.push(format!("every sample is {:?}, so the map is flat", found.low));
        } else if range.is_none() && relief < LEAST_RELIEF {
            notes.push(format!(
                "the samples use only {:.1}% of their scale, so the map looks flat. --height-range auto stretches \
                 the heights",
                100.0 * relief
            ));
        }
        self.rescale(drawn, found.low);
        let [width, height] = self.size;
        Ok(HeightMap::new(width, height, self.values)?)
    }

    /// The lowest and highest samples that are not voids. Any voids get a note.
    fn measure(&self, notes: &mut Vec<String>) -> Result<Interval, Failure> {
        let mut low = f32::INFINITY;
        let mut high = f32::NEG_INFINITY;
        let mut voids = 0;
        for &value in &self.values {
            if is_void(value, self.void) {
                voids += 1;
            } else {
                low = low.min(value);
                high = high.max(value);
            }
        }
        let count = self.values.len();
        if voids == count {
            return Err("every sample is \"no data\"".into());
        }
        if voids > 0 {
            notes.push(format!(
                "{voids} of {count} samples are \"no data\", and are drawn at the lowest height"
            ));
        }
        Ok(Interval { low, high })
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
