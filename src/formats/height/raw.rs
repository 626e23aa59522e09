//! Height maps with no header. What the user does not say is inferred: the side and depth from the
//! length, and the rest from the fact that neighbouring samples of a landscape are alike.

use super::samples::{LONGEST_SIDE, Samples, Scale};
use crate::formats::Cause;
use crate::formats::source::{Input, check_sides};

/// How one sample of a RAW file is stored.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
#[non_exhaustive]
pub enum RawFormat {
    /// One byte
    U8,
    /// Two bytes, low byte first
    U16le,
    /// Two bytes, high byte first
    U16be,
    /// A 32-bit float, low byte first
    F32le,
    /// Two bytes with a sign, low byte first
    I16le,
    /// Two bytes with a sign, high byte first, as in SRTM
    I16be,
}

/// What is known of a RAW file. The rest is inferred.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct RawHints {
    /// Samples in a row, and rows. Without it the map is taken to be square.
    pub size: Option<[u32; 2]>,
    /// How a sample is stored.
    pub format: Option<RawFormat>,
}

const REMEDY: &str = "give --raw-size WxH and --raw-format u8|u16le|u16be|i16le|i16be|f32le";

impl RawFormat {
    fn bytes(self) -> usize {
        match self {
            Self::U8 => 1,
            Self::U16le | Self::U16be | Self::I16le | Self::I16be => 2,
            Self::F32le => 4,
        }
    }

    fn samples(self, bytes: &[u8]) -> impl Iterator<Item = f32> + Clone {
        bytes.chunks_exact(self.bytes()).map(move |b| match self {
            Self::U8 => b[0].into(),
            Self::U16le => u16::from_le_bytes([b[0], b[1]]).into(),
            Self::U16be => u16::from_be_bytes([b[0], b[1]]).into(),
            Self::I16le => i16::from_le_bytes([b[0], b[1]]).into(),
            Self::I16be => i16::from_be_bytes([b[0], b[1]]).into(),
            Self::F32le => f32::from_le_bytes([b[0], b[1], b[2], b[3]]),
        })
    }

    fn describe(self) -> &'static str {
        match self {
            Self::U8 => "8 bits (u8)",
            Self::U16le => "16 bits, little-endian (u16le)",
            Self::U16be => "16 bits, big-endian (u16be)",
            Self::I16le => "16 bits with a sign, little-endian (i16le)",
            Self::I16be => "16 bits with a sign, big-endian (i16be)",
            Self::F32le => "32-bit float (f32le)",
        }
    }
}

pub(super) fn read(input: &mut Input, hints: RawHints) -> Result<Samples, Cause> {
    use RawFormat::*;
    let length = input.length;
    let allowed = match (&hints.format, &*input.extension) {
        (Some(format), _) => std::slice::from_ref(format),
        (None, "r8") => &[U8],
        (None, "r16") => &[U16le, U16be],
        (None, "hgt") => &[I16be],
        (None, "r32") => &[F32le],
        (None, _) => &[U8, U16le, U16be, F32le],
    };
    let mut fitting: Vec<_> =
        allowed.iter().filter_map(|&format| Some((format, size_for(length, format, hints.size)?))).collect();
    let Some(&(_, smallest)) = fitting.last() else {
        let shape = hints.size.map_or("a square of".into(), |[width, height]| format!("{width}x{height}"));
        let depth = if allowed.len() > 2 { "1, 2 or 4".into() } else { allowed[0].bytes().to_string() };
        return Err(format!(
            "its {length} bytes are not {shape} samples of {depth} bytes; it is truncated, or {REMEDY}"
        )
        .into());
    };
    check_sides(smallest, 1, LONGEST_SIDE)?;
    fitting.retain(|(_, size)| size[0].min(size[1]) >= 2);

    let bytes = input.bytes(length)?;
    let (format, size @ [width, height]) = match fitting[..] {
        [] => return Err(format!("its {length} bytes are too few: a height map has at least 2x2 samples").into()),
        [only] => only,
        // A square of floats is as long as a square of bytes with twice the side.
        [as_bytes @ (U8, _), as_floats] => if holds_floats(&bytes) { as_floats } else { as_bytes },
        [(_, size), ..] => match byte_order(&bytes, &input.extension) {
            Some(format) => (format, size),
            None if input.extension == "r16" || hints.size.is_some() => {
                input.notes.push("neither byte order is the smoother, so the usual one is assumed".into());
                (U16le, size)
            }
            None => return Err(format!("its {length} bytes fit a square of 16-bit samples, but neither byte order is the smoother; {REMEDY}").into()),
        },
    };
    check_sides(size, 2, LONGEST_SIDE)?;
    if format == U8 && hints == RawHints::default() && width.is_multiple_of(2) && alternates(&bytes) {
        return Err(format!("its {length} bytes fit a square of 8-bit samples, but look like an oblong of 16-bit ones; {REMEDY}").into());
    }

    let is_the_tutorials = (format, size) == (U8, [257, 257]);
    if (hints.size.is_none() || hints.format.is_none()) && !is_the_tutorials {
        let depth = format.describe();
        input.notes.push(format!(
            "inferred {width}x{height} samples of {depth}; --raw-size and --raw-format override this"
        ));
    }
    let with_sign = match format {
        U16le => Some((I16le, "i16le")),
        U16be => Some((I16be, "i16be")),
        _ => None,
    };
    if let Some((signed, name)) = with_sign
        && hints.format.is_none()
        && roughness(format.samples(&bytes)) > 2.0 * roughness(signed.samples(&bytes))
    {
        input
            .notes
            .push(format!("its samples seem to dip below zero; if it has spikes, add --raw-format {name}"));
    }
    let scale = match format {
        U8 => Scale::UpTo(255.0),
        U16le | U16be => Scale::UpTo(65_535.0),
        I16le | I16be => Scale::Survey,
        F32le => Scale::Painted,
    };
    Ok(Samples { size, values: format.samples(&bytes).collect(), scale, void: None })
}

/// The size of the map, if `length` bytes of `format` make exactly one.
fn size_for(length: u64, format: RawFormat, given: Option<[u32; 2]>) -> Option<[u32; 2]> {
    let samples = length / format.bytes() as u64;
    let size @ [width, height] = given.unwrap_or([samples.isqrt() as u32; 2]);
    let whole = length.is_multiple_of(format.bytes() as u64);
    (whole && u64::from(width) * u64::from(height) == samples).then_some(size)
}

/// The mean distance from each value to the next.
fn roughness(values: impl Iterator<Item = f32> + Clone) -> f64 {
    let steps = values.clone().zip(values.skip(1)).map(|(a, b)| f64::from((a - b).abs()));
    let (sum, count) = steps.fold((0.0, 0.0), |(sum, count), step| (sum + step, count + 1.0));
    sum / f64::max(count, 1.0)
}

/// The four bytes of a float are unlike each other, while its last, the exponent, hardly changes
/// from one sample to the next. In a landscape of bytes, the nearer bytes are the more alike.
fn holds_floats(bytes: &[u8]) -> bool {
    // Sea level is zero either way, and so is no evidence.
    let words = || bytes.chunks_exact(4).filter(|word| word != &[0; 4]);
    let within = roughness(words().flatten().map(|&byte| byte.into()));
    let between = roughness(words().map(|word| (word[3] & 0x7f).into()));
    // NaN and the largest float count as plausible, since they mark voids.
    let is_absurd = |sample: &f32| sample.is_normal() && !matches!(sample.abs(), 1e-20..1e9 | 3.4e38..);
    let absurd = RawFormat::F32le.samples(bytes).filter(is_absurd).count();
    within > 8.0 && within > 2.0 * between && absurd <= words().count() / 10
}

/// Whether every second byte is far smoother than the bytes as a whole, as high bytes are.
fn alternates(bytes: &[u8]) -> bool {
    let of_every = |step, first| roughness(bytes[first..].iter().step_by(step).map(|&byte| byte.into()));
    bytes.len() >= 64 && of_every(1, 0) > 8.0 + 4.0 * of_every(2, 0).min(of_every(2, 1))
}

/// Read the wrong way round, the noisy low byte becomes the high one.
fn byte_order(bytes: &[u8], extension: &str) -> Option<RawFormat> {
    let pairs = bytes.chunks_exact(2);
    if pairs.clone().all(|pair| pair[0] == pair[1]) || pairs.clone().all(|pair| pair[0] == 0) {
        return Some(RawFormat::U16le);
    }
    // Bytes that were widened by a shift are smooth both ways, but have relief in only one. In an
    // .r16, which is nearly always little-endian, low ground is the likelier story.
    if pairs.clone().all(|pair| pair[1] == 0) {
        return (extension != "r16").then_some(RawFormat::U16be);
    }
    let smoother = |formats: [RawFormat; 2]| {
        formats.map(|format| roughness(format.samples(bytes))).into_iter().fold(f64::MAX, f64::min)
    };
    let [little, big] =
        [[RawFormat::U16le, RawFormat::I16le], [RawFormat::U16be, RawFormat::I16be]].map(smoother);
    match big / little {
        1.25.. => Some(RawFormat::U16le),
        ..0.8 => Some(RawFormat::U16be),
        _ => None,
    }
}
