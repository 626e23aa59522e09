//! Height maps with no header. The length of the file leaves a few layouts open, and the smoothest is taken.

use clap::ValueEnum;

use super::raw_format::RawFormat::{self, *};
use super::samples::{LONGEST_SIDE, Samples};
use super::smoothest::{Roughness, smoothest};
use crate::formats::Failure;
use crate::formats::source::{OpenSource, check_sides};
use crate::phrases::{counted, listed, name_of};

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
    /// `None` for a rectangle, whose sides the length does not tell.
    size: Option<[u32; 2]>,
}

/// The tutorial's own height map is like this, so it needs no note.
const TUTORIAL_LAYOUT: RawLayout = RawLayout { format: U8, size: Some([257, 257]) };
/// A shorter file has too few steps to show that a reading is clearly the smoothest.
const LEAST_BYTES_TO_JUDGE: usize = 512;
/// One that is shorter still cannot speak against its extension.
const LEAST_BYTES_TO_OVERRULE: usize = 64;

pub(super) fn read(input: &mut OpenSource, hints: RawHints) -> Result<Samples, Failure> {
    let length = input.length;
    let layouts = fitting_layouts(input, hints)?;
    let bytes = input.bytes(length)?;
    let layout = choose_layout(layouts, &bytes, &input.extension, hints)?;
    let format = layout.format;
    let Some(size) = layout.size else {
        let message =
            format!("the file's {length} bytes look like a rectangle of 16-bit samples; {}", remedy(hints));
        return Err(message.into());
    };
    check_sides(size, 2, LONGEST_SIDE)?;
    if (hints.size.is_none() || hints.format.is_none()) && layout != TUTORIAL_LAYOUT {
        input.notes.push(format!(
            "the file has no header. It is read as {}x{} samples of the format {}. If this is wrong, {}",
            size[0],
            size[1],
            name_of(&format),
            remedy(hints)
        ));
    }
    Ok(Samples { size, values: format.samples(&bytes).collect(), scale: format.scale(), void: None })
}

/// It names only the flags that have not been given.
fn remedy(hints: RawHints) -> &'static str {
    match (hints.size, hints.format) {
        (None, None) => "give --raw-size and --raw-format",
        (None, Some(_)) => "give --raw-size",
        (Some(_), _) => "give --raw-format",
    }
}

/// The formats that the hint or the extension leaves open, narrowest first, and then the most usual first.
fn allowed_formats(hint: Option<RawFormat>, extension: &str) -> Vec<RawFormat> {
    let mut formats = RawFormat::value_variants().to_vec();
    formats.retain(|&format| match (hint, extension) {
        (Some(given), _) => format == given,
        (None, "hgt") => format == I16be,
        (None, "r8") => format.bytes() == 1,
        (None, "r16") => format.bytes() == 2,
        (None, "r32") => format.bytes() == 4,
        _ => true,
    });
    formats
}

/// The layouts of 2x2 samples or more that have exactly the file's length. There is at least one.
fn fitting_layouts(input: &OpenSource, hints: RawHints) -> Result<Vec<RawLayout>, Failure> {
    let length = input.length;
    let allowed = allowed_formats(hints.format, &input.extension);
    let mut layouts = Vec::new();
    let mut smallest = None;
    for &format in &allowed {
        let side = (length / format.bytes() as u64).isqrt() as u32;
        let mut sizes = vec![hints.size.unwrap_or([side, side])];
        if input.extension == "hgt" && hints.size.is_none() {
            // Beyond 50° of latitude, a tile may have half as many columns: 1,801 by 3,601.
            let columns = (length / 4).isqrt() as u32 + 1;
            sizes.push([columns, columns.saturating_mul(2) - 1]);
        }
        if let Some(size) = sizes.into_iter().find(|&size| length_of(size, format) == length) {
            smallest = Some(size);
            if size[0] >= 2 && size[1] >= 2 {
                layouts.push(RawLayout { format, size: Some(size) });
            }
        }
    }
    // A file that is too large in every layout is refused before it is read.
    check_sides(smallest.ok_or_else(|| explain_length(length, &allowed, hints))?, 1, LONGEST_SIDE)?;
    if layouts.is_empty() {
        return Err(
            format!("the file's {length} bytes are too few: a height map has at least 2x2 samples").into()
        );
    }
    if layouts[0].format == U8 && layouts.len() > 1 {
        layouts.extend([U16le, U16be].map(|format| RawLayout { format, size: None }));
    }
    Ok(layouts)
}

fn length_of([width, height]: [u32; 2], format: RawFormat) -> u64 {
    (u64::from(width) * u64::from(height)).saturating_mul(format.bytes() as u64)
}

/// For a file whose `length` fits no layout.
fn explain_length(length: u64, allowed: &[RawFormat], hints: RawHints) -> String {
    let has_one_depth = allowed.iter().all(|format| format.bytes() == allowed[0].bytes());
    let depth =
        if has_one_depth { counted(allowed[0].bytes(), "byte") } else { "1, 2 or 4 bytes".to_owned() };
    let Some([width, height]) = hints.size else {
        return format!(
            "the file's {length} bytes are not a square of samples of {depth}. If the file is whole, {}",
            remedy(hints)
        );
    };
    let least = length_of([width, height], allowed[0]);
    let needed =
        if has_one_depth { least.to_string() } else { format!("{least}, {} or {}", 2 * least, 4 * least) };
    let cause = if length < least {
        "The file is truncated, or that size is wrong".to_owned()
    } else if length.is_multiple_of(least) {
        format!(
            "The file is {} times as long as {least} bytes, so it may hold several channels. Export one channel",
            length / least
        )
    } else if has_one_depth || length > 4 * least {
        "The file is too long. It may have a header, or that size is wrong".to_owned()
    } else {
        "Check that size, and that the file has only the samples, and all of them".to_owned()
    };
    format!("the file has {length} bytes, but {width}x{height} samples of {depth} take {needed}. {cause}")
}

fn choose_layout(
    mut layouts: Vec<RawLayout>,
    bytes: &[u8],
    extension: &str,
    hints: RawHints,
) -> Result<RawLayout, Failure> {
    let usual = layouts[0];
    if layouts.len() > 1 {
        layouts.retain(|layout| layout.format.is_possible(bytes));
    }
    // The programs that write these extensions put the low byte first.
    let has_usual_order = matches!(extension, "r16" | "r32");
    if layouts.len() <= 1 || (has_usual_order && bytes.len() < LEAST_BYTES_TO_OVERRULE) {
        return Ok(layouts.first().copied().unwrap_or(usual));
    }
    let readings: Vec<(RawLayout, Roughness)> =
        layouts.iter().map(|&layout| (layout, layout.format.roughness(bytes))).collect();
    let best = smoothest(&readings);
    if best.is_tie && bytes.len() < LEAST_BYTES_TO_JUDGE {
        return Ok(best.least);
    }
    if has_usual_order && best.readings[0] == layouts[0] {
        return Ok(layouts[0]);
    }
    // Cliffs are as rough with a sign as without, and most files have none.
    if let [first, second] = best.readings[..]
        && matches!(
            [first.format, second.format],
            [U16le, I16le] | [U16be, I16be] | [U32le, I32le] | [U32be, I32be]
        )
    {
        return Ok(first);
    }
    if best.is_tie {
        let names: Vec<String> = best.readings.iter().map(|layout| name_of(&layout.format)).collect();
        let message = format!(
            "the file's {} bytes are about as smooth in the formats {}; {}",
            bytes.len(),
            listed(&names),
            remedy(hints)
        );
        return Err(message.into());
    }
    // Bytes that were shifted to 16 bits give the same ground in both byte orders, but fill the scale in only one.
    let is_shifted = best.readings[0].format == U16le && U16le.samples(bytes).all(|sample| sample < 256.0);
    Ok(if is_shifted && best.readings.len() > 1 { best.readings[1] } else { best.readings[0] })
}
