//! The ways in which a RAW file can store one sample.

use super::samples::{Scale, is_void};
use super::smoothest::Roughness;

/// How one sample of a RAW file is stored. The letter is for unsigned, signed integer or float, and the number
/// counts bits. With `le` the low byte comes first, and with `be` the high byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the type's comment explains each name")]
pub enum RawFormat {
    U8,
    U16le,
    U16be,
    I16le,
    I16be,
    F32le,
    F32be,
    U32le,
    U32be,
    I32le,
    I32be,
}

use RawFormat::*;

/// Every format has a whole number of samples in so many bytes.
const STRETCH: usize = 4;

impl RawFormat {
    pub(super) fn bytes(self) -> usize {
        match self {
            U8 => 1,
            U16le | U16be | I16le | I16be => 2,
            F32le | F32be | U32le | U32be | I32le | I32be => 4,
        }
    }

    pub(super) fn scale(self) -> Scale {
        match self {
            U8 => Scale::UpTo(255.0),
            U16le | U16be => Scale::UpTo(65_535.0),
            F32le | F32be => Scale::Painted,
            I16le | I16be | U32le | U32be | I32le | I32be => Scale::Survey,
        }
    }

    /// For a float, it is the float's bits, which grow with its size as a whole number does.
    #[inline(always)]
    fn whole_number(self, b: &[u8]) -> i64 {
        match self {
            U8 => b[0].into(),
            U16le => u16::from_le_bytes([b[0], b[1]]).into(),
            U16be => u16::from_be_bytes([b[0], b[1]]).into(),
            I16le => i16::from_le_bytes([b[0], b[1]]).into(),
            I16be => i16::from_be_bytes([b[0], b[1]]).into(),
            U32le | F32le => u32::from_le_bytes([b[0], b[1], b[2], b[3]]).into(),
            U32be | F32be => u32::from_be_bytes([b[0], b[1], b[2], b[3]]).into(),
            I32le => i32::from_le_bytes([b[0], b[1], b[2], b[3]]).into(),
            I32be => i32::from_be_bytes([b[0], b[1], b[2], b[3]]).into(),
        }
    }

    #[inline(always)]
    fn value(self, number: i64) -> f32 {
        if matches!(self, F32le | F32be) { f32::from_bits(number as u32) } else { number as f32 }
    }

    pub(super) fn samples(self, bytes: &[u8]) -> impl Iterator<Item = f32> {
        bytes.chunks_exact(self.bytes()).map(move |sample| self.value(self.whole_number(sample)))
    }

    pub(super) fn roughness(self, bytes: &[u8]) -> Roughness {
        let numbers = bytes.chunks_exact(self.bytes()).map(|sample| self.whole_number(sample));
        let samples =
            numbers.map(|number| if is_void(self.value(number), None) { None } else { Some(number) });
        let mut roughness = Roughness::of_nothing(bytes.len().div_ceil(STRETCH));
        roughness.add(samples, STRETCH / self.bytes());
        roughness
    }

    /// Whether `bytes` can be heights in this format, and are not the same heights in a more usual one.
    pub(super) fn is_possible(self, bytes: &[u8]) -> bool {
        let has = |test: fn(f32) -> bool| self.samples(bytes).any(test);
        match self {
            U8 | U16le | U16be => true,
            // White would pass for -1.
            I16le | I16be => has(|it| it < -1.0) && has(|it| it >= 0.0),
            F32le | F32be => self.has_sensible_floats(bytes),
            U32le => !F32le.has_sensible_floats(bytes),
            U32be => !F32le.has_sensible_floats(bytes) && !F32be.has_sensible_floats(bytes),
            I32le => U32le.is_possible(bytes) && has(|it| it < 0.0),
            I32be => U32be.is_possible(bytes) && has(|it| it < 0.0),
        }
    }

    /// Integers are tiny or huge when they are read as floats. Zeros and voids tell nothing.
    fn has_sensible_floats(self, bytes: &[u8]) -> bool {
        let mut sensible = 0_usize;
        let mut absurd = 0_usize;
        // A negative integer is a NaN too, but has low bits that the usual NaNs lack.
        let is_usual_void = |sample: f32| {
            is_void(sample, None) && (!sample.is_nan() || matches!(sample.to_bits() as u16, 0 | u16::MAX))
        };
        for sample in self.samples(bytes).filter(|&sample| sample != 0.0 && !is_usual_void(sample)) {
            if (1e-12..1e9).contains(&sample.abs()) {
                sensible += 1;
            } else {
                absurd += 1;
            }
        }
        // Integers below 256 in the other byte order have only an exponent.
        let has_only_exponents = sensible > 0 && self.samples(bytes).all(|sample| sample.to_bits() << 8 == 0);
        sensible >= 9 * absurd && !has_only_exponents
    }
}
