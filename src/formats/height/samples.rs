//! From a file's own numbers to heights: the voids are set aside, and the rest are scaled.

use std::str::FromStr;

use crate::formats::Cause;
use crate::geometry::HeightMap;

pub(super) const LONGEST_SIDE: u32 = 8193;
/// What surveys write for "no data", often without saying so. So are NaN and ±3.4e38.
const USUAL_VOIDS: [f32; 3] = [-32_768.0, -32_767.0, -9999.0];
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
        let number = |word: &str| word.trim().parse().ok().filter(|number: &f32| number.is_finite());
        match text.split_once(',').map(|(low, high)| (number(low), number(high))) {
            None if text == "auto" => Ok(Self::Auto),
            Some((Some(low), Some(high))) if low < high => Ok(Self::Between(low, high)),
            _ => Err("give auto, or LOW,HIGH with LOW the smaller"),
        }
    }
}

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

impl Samples {
    pub fn into_map(self, range: Option<HeightRange>, notes: &mut Vec<String>) -> Result<HeightMap, Cause> {
        let Self { size: [width, height], mut values, scale, void } = self;
        let is_void = |value: f32| {
            value.is_nan()
                || value.abs() > 3e38
                || Some(value) == void
                || value < 0.0 && USUAL_VOIDS.contains(&value)
        };
        let (mut low, mut high, mut voids) = (f32::INFINITY, f32::NEG_INFINITY, 0);
        for &value in &values {
            if is_void(value) { voids += 1 } else { (low, high) = (low.min(value), high.max(value)) }
        }
        if voids == values.len() {
            return Err("every sample is \"no data\"".into());
        }
        if voids > 0 {
            notes.push(format!(
                "{voids} of {} samples are \"no data\", and are drawn at the lowest height",
                values.len()
            ));
        }

        let (floor, ceiling) = match (range, scale) {
            (Some(HeightRange::Between(floor, ceiling)), _) => (floor, ceiling),
            (None, Scale::UpTo(top)) => (0.0, top),
            (None, Scale::Painted) if low >= 0.0 && high <= 255.0 => {
                (0.0, if high <= 1.0 { 1.0 } else { 255.0 })
            }
            _ => (low, high),
        };
        if range.is_some() || !matches!(scale, Scale::UpTo(_)) {
            notes.push(format!("its samples run from {low:?} to {high:?}; {floor:?} is drawn as the byte 0 and {ceiling:?} as 255"));
        }
        let span = f64::from(ceiling) - f64::from(floor);
        let relief = (f64::from(high) - f64::from(low)) / span;
        if range.is_none() && relief > 0.0 && relief < LEAST_RELIEF {
            notes.push(format!(
                "its samples use {:.1}% of their scale, so it looks flat; --height-range auto stretches them",
                100.0 * relief
            ));
        }
        for value in &mut values {
            let above = f64::from(if is_void(*value) { low } else { *value }) - f64::from(floor);
            *value = if span > 0.0 { (above * 255.0 / span).clamp(0.0, 255.0) as f32 } else { 0.0 };
        }
        Ok(HeightMap::new(width, height, values)?)
    }
}
