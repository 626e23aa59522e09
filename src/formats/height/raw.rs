//! Height maps with no header. What the user does not say is inferred: the side and depth from the
//! length, and the rest from the fact that neighbouring samples of a landscape are alike.

use super::samples::{LONGEST_SIDE, Samples, Scale};
use crate::formats::Failure;
use crate::formats::source::{OpenSource, check_sides};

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

/// One way to read the file.
#[derive(Clone, Copy, PartialEq)]
struct RawLayout {
    format: RawFormat,
    size: [u32; 2],
}

/// The tutorial's own height map is like this, so it needs no note.
const TUTORIAL_LAYOUT: RawLayout = RawLayout { format: RawFormat::U8, size: [257, 257] };
const REMEDY: &str = "give --raw-size WxH and --raw-format u8|u16le|u16be|i16le|i16be|f32le";
/// Bytes with no more roughness than this may well be a landscape of 8 bits.
const NOISY_BYTES: f64 = 8.0;
/// A shorter file has too few samples to show that its bytes alternate.
const LEAST_BYTES_TO_JUDGE: usize = 64;
/// One byte order must be this many times as rough as the other to be ruled out.
const CLEARLY_ROUGHER: f64 = 1.25;

impl RawFormat {
    fn bytes(self) -> usize {
        match self {
            Self::U8 => 1,
            Self::U16le | Self::U16be | Self::I16le | Self::I16be => 2,
            Self::F32le => 4,
        }
    }

    fn samples(self, bytes: &[u8]) -> impl Iterator<Item = f32> {
        bytes.chunks_exact(self.bytes()).map(move |b| match self {
            Self::U8 => b[0].into(),
            Self::U16le => u16::from_le_bytes([b[0], b[1]]).into(),
            Self::U16be => u16::from_be_bytes([b[0], b[1]]).into(),
            Self::I16le => i16::from_le_bytes([b[0], b[1]]).into(),
            Self::I16be => i16::from_be_bytes([b[0], b[1]]).into(),
            Self::F32le => f32::from_le_bytes([b[0], b[1], b[2], b[3]]),
        })
    }

    fn scale(self) -> Scale {
        match self {
            Self::U8 => Scale::UpTo(255.0),
            Self::U16le | Self::U16be => Scale::UpTo(65_535.0),
            Self::I16le | Self::I16be => Scale::Survey,
            Self::F32le => Scale::Painted,
        }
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

pub(super) fn read(input: &mut OpenSource, hints: RawHints) -> Result<Samples, Failure> {
    let length = input.length;
    let layouts = fitting_layouts(input, hints)?;
    let bytes = input.bytes(length)?;
    let layout = choose_layout(&layouts, &bytes, input, hints)?;
    let RawLayout { format, size } = layout;
    check_sides(size, 2, LONGEST_SIDE)?;

    let [width, height] = size;
    if format == RawFormat::U8
        && hints == RawHints::default()
        && width.is_multiple_of(2)
        && alternates(&bytes)
    {
        return Err(format!(
            "the file's {length} bytes fit a square of 8-bit samples, but they look like a rectangle of 16-bit \
             samples; {REMEDY}"
        )
        .into());
    }
    if format == RawFormat::U8 && hints.format.is_none() && holds_wide_integers(&bytes) {
        input.notes.push(format!(
            "the file's bytes look like noise when they are read as 8-bit samples. The file may hold {}x{} integers \
             of 32 bits, \
             which cannot be read. Export the map with 16 bits, or as floats",
            width / 2,
            height / 2
        ));
    }
    let is_inferred = hints.size.is_none() || hints.format.is_none();
    if is_inferred && layout != TUTORIAL_LAYOUT {
        let depth = format.describe();
        input.notes.push(format!(
            "the file has no header, so its layout is inferred: {width}x{height} samples of {depth}. If this is \
             wrong, give --raw-size and --raw-format"
        ));
    }
    if hints.format.is_none()
        && let Some(name) = smoother_signed_format(format, &bytes)
    {
        let note =
            format!("some samples seem to be negative. If the ground has spikes, add --raw-format {name}");
        input.notes.push(note);
    }
    Ok(Samples { size, values: format.samples(&bytes).collect(), scale: format.scale(), void: None })
}

/// The formats that the hint or the extension leaves open, narrowest first.
fn allowed_formats(hint: Option<RawFormat>, extension: &str) -> Vec<RawFormat> {
    if let Some(format) = hint {
        return vec![format];
    }
    match extension {
        "r8" => vec![RawFormat::U8],
        "r16" => vec![RawFormat::U16le, RawFormat::U16be],
        "hgt" => vec![RawFormat::I16be],
        "r32" => vec![RawFormat::F32le],
        _ => vec![RawFormat::U8, RawFormat::U16le, RawFormat::U16be, RawFormat::F32le],
    }
}

/// The layouts of 2x2 samples or more that have exactly the file's length, narrowest format first.
fn fitting_layouts(input: &OpenSource, hints: RawHints) -> Result<Vec<RawLayout>, Failure> {
    let length = input.length;
    let allowed = allowed_formats(hints.format, &input.extension);
    let mut layouts = Vec::new();
    for &format in &allowed {
        if let Some(size) = size_for(length, format, hints.size) {
            layouts.push(RawLayout { format, size });
        }
    }
    if layouts.is_empty() && input.extension == "hgt" && hints.size.is_none() {
        // Beyond 50° of latitude, a tile may have half as many columns: 1,801 by 3,601.
        let columns = (length / 4).isqrt() as u32 + 1;
        let narrow = [columns, columns.saturating_mul(2) - 1];
        if let Some(size) = size_for(length, allowed[0], Some(narrow)) {
            layouts.push(RawLayout { format: allowed[0], size });
        }
    }
    let Some(with_fewest_samples) = layouts.last() else {
        let shape = match hints.size {
            Some([width, height]) => format!("{width}x{height}"),
            None => "a square of".to_owned(),
        };
        let depth = if allowed.len() > 2 { "1, 2 or 4".to_owned() } else { allowed[0].bytes().to_string() };
        return Err(format!(
            "the file's {length} bytes are not {shape} samples of {depth} bytes. The file may be truncated. If it is \
             whole, {REMEDY}"
        )
        .into());
    };
    // A file that is too large in every layout is refused before it is read.
    check_sides(with_fewest_samples.size, 1, LONGEST_SIDE)?;
    layouts.retain(|layout| layout.size[0] >= 2 && layout.size[1] >= 2);
    Ok(layouts)
}

/// The size of the map, if `length` bytes of `format` make exactly one.
fn size_for(length: u64, format: RawFormat, given: Option<[u32; 2]>) -> Option<[u32; 2]> {
    let sample_bytes = format.bytes() as u64;
    if !length.is_multiple_of(sample_bytes) {
        return None;
    }
    let samples = length / sample_bytes;
    let side = samples.isqrt() as u32;
    let [width, height] = given.unwrap_or([side, side]);
    if u64::from(width) * u64::from(height) != samples {
        return None;
    }
    Some([width, height])
}

/// Of the layouts that fit the length, the one that the bytes themselves point to.
fn choose_layout(
    layouts: &[RawLayout],
    bytes: &[u8],
    input: &mut OpenSource,
    hints: RawHints,
) -> Result<RawLayout, Failure> {
    let length = input.length;
    if layouts.is_empty() {
        return Err(
            format!("the file's {length} bytes are too few: a height map has at least 2x2 samples").into()
        );
    }
    if layouts.len() == 1 {
        return Ok(layouts[0]);
    }
    // A square of floats is as long as a square of bytes with twice the side.
    if let [as_bytes, as_floats] = *layouts
        && as_bytes.format == RawFormat::U8
    {
        return Ok(if holds_floats(bytes) { as_floats } else { as_bytes });
    }

    // What is left is 16 bits in either byte order.
    let size = layouts[0].size;
    if let Some(format) = byte_order(bytes, &input.extension) {
        return Ok(RawLayout { format, size });
    }
    if input.extension == "r16" || hints.size.is_some() {
        input.notes.push("the samples do not show their byte order, so the usual order is assumed".into());
        return Ok(RawLayout { format: RawFormat::U16le, size });
    }
    Err(format!(
        "the file's {length} bytes fit a square of 16-bit samples, but the samples do not show their byte order; {REMEDY}"
    )
    .into())
}

/// The mean distance from each value to the next.
fn roughness(mut values: impl Iterator<Item = f32>) -> f64 {
    let Some(mut previous) = values.next() else { return 0.0 };
    let mut sum = 0.0;
    let mut count = 0.0;
    for value in values {
        sum += f64::from((previous - value).abs());
        count += 1.0;
        previous = value;
    }
    sum / f64::max(count, 1.0)
}

fn roughness_as(format: RawFormat, bytes: &[u8]) -> f64 {
    roughness(format.samples(bytes))
}

/// The name of the signed twin of `format`, if the samples are far smoother when they are read so.
fn smoother_signed_format(format: RawFormat, bytes: &[u8]) -> Option<&'static str> {
    let is_smoother_as = |signed| roughness_as(format, bytes) > 2.0 * roughness_as(signed, bytes);
    match format {
        RawFormat::U16le if is_smoother_as(RawFormat::I16le) => Some("i16le"),
        RawFormat::U16be if is_smoother_as(RawFormat::I16be) => Some("i16be"),
        _ => None,
    }
}

/// The four bytes of a float are unlike each other, while its last, the exponent, hardly changes
/// from one sample to the next. In a landscape of bytes, the nearer bytes are the more alike.
fn holds_floats(bytes: &[u8]) -> bool {
    const WITHOUT_SIGN: u8 = 0x7f;
    let of_all_bytes = roughness(nonzero_words(bytes).flatten().map(|&byte| f32::from(byte)));
    let of_exponents = roughness(nonzero_words(bytes).map(|word| f32::from(word[3] & WITHOUT_SIGN)));
    let absurd = RawFormat::F32le.samples(bytes).filter(|&sample| is_absurd(sample)).count();
    of_all_bytes > NOISY_BYTES
        && of_all_bytes > 2.0 * of_exponents
        && absurd <= nonzero_words(bytes).count() / 10
}

/// Each group of four bytes, but for zeros. Sea level is zero in any format, and so is no evidence.
fn nonzero_words(bytes: &[u8]) -> impl Iterator<Item = &[u8]> {
    bytes.chunks_exact(4).filter(|word| *word != [0; 4])
}

/// Whether a float is too tiny or too huge to be a height.
#[inline]
fn is_absurd(sample: f32) -> bool {
    let magnitude = sample.abs();
    let is_height = (1e-20..1e9).contains(&magnitude);
    // NaN, which is not a normal float, and the largest float are plausible, since they mark voids.
    let is_largest = magnitude >= 3.4e38;
    sample.is_normal() && !is_height && !is_largest
}

/// Whether every second byte is far smoother than the bytes as a whole, as high bytes are.
fn alternates(bytes: &[u8]) -> bool {
    if bytes.len() < LEAST_BYTES_TO_JUDGE {
        return false;
    }
    let of_all = byte_roughness(bytes, 1);
    let of_even = byte_roughness(bytes, 2);
    let of_odd = byte_roughness(&bytes[1..], 2);
    of_all > NOISY_BYTES + 4.0 * of_even.min(of_odd)
}

/// Whether every fourth byte is far smoother than the bytes as a whole, as the high byte of a 32-bit integer is.
fn holds_wide_integers(bytes: &[u8]) -> bool {
    if bytes.len() < LEAST_BYTES_TO_JUDGE || !bytes.len().is_multiple_of(4) {
        return false;
    }
    let of_high_bytes = byte_roughness(bytes, 4).min(byte_roughness(&bytes[3..], 4));
    byte_roughness(bytes, 1) > NOISY_BYTES + 4.0 * of_high_bytes
}

/// The roughness of the bytes that lie `stride` apart.
fn byte_roughness(bytes: &[u8], stride: usize) -> f64 {
    roughness(bytes.iter().step_by(stride).map(|&byte| f32::from(byte)))
}

/// `U16le` or `U16be`, or `None` if the samples do not tell. Read the wrong way round, the noisy low
/// byte becomes the high one.
fn byte_order(bytes: &[u8], extension: &str) -> Option<RawFormat> {
    // These were widened from bytes: by repeating them, which reads the same both ways, or by a shift.
    if bytes.chunks_exact(2).all(|pair| pair[0] == pair[1]) || bytes.chunks_exact(2).all(|pair| pair[0] == 0)
    {
        return Some(RawFormat::U16le);
    }
    // Bytes that were widened by a shift are smooth both ways, but have relief in only one. In an
    // .r16, which is nearly always little-endian, low ground is more likely.
    if bytes.chunks_exact(2).all(|pair| pair[1] == 0) {
        return if extension == "r16" { None } else { Some(RawFormat::U16be) };
    }
    // The samples may have a sign, so each order is judged by the smoother of its two readings.
    let as_little = roughness_as(RawFormat::U16le, bytes).min(roughness_as(RawFormat::I16le, bytes));
    let as_big = roughness_as(RawFormat::U16be, bytes).min(roughness_as(RawFormat::I16be, bytes));
    let ratio = as_big / as_little;
    if ratio >= CLEARLY_ROUGHER {
        Some(RawFormat::U16le)
    } else if ratio < 1.0 / CLEARLY_ROUGHER {
        Some(RawFormat::U16be)
    } else {
        None
    }
}
