//! Puts the original's frame, the port's frame and their difference into one labelled picture.

use noto_sans_mono_bitmap::{FontWeight, RasterHeight, get_raster, get_raster_width};

use super::outcome::Outcome;
use crate::app::frame_comparison::{GAIN, difference_picture};
use crate::formats::Picture;

/// The grey round the frames.
pub(super) const PAPER: u8 = 240;
/// The size of a sheet for the usual frame of 480 × 360, with four lines of text under it.
pub(super) const USUAL_SIZE: [u32; 2] = size_for([480, 360], 4);

const MARGIN: u32 = 8;
const CAPTION_HEIGHT: u32 = 44;
const LINE_HEIGHT: u32 = 24;

const fn size_for([width, height]: [u32; 2], lines: u32) -> [u32; 2] {
    [3 * width + 4 * MARGIN, CAPTION_HEIGHT + height + lines * LINE_HEIGHT + 2 * MARGIN]
}

/// For the frame of this `number`. `last_line` says which keys work, if the sheet is for a window.
pub(super) fn of_frame(outcome: &Outcome, number: usize, last_line: Option<&str>) -> Picture {
    let frame = &outcome.frames[number];
    let verdict = match frame.matches {
        Some(true) => "matches",
        Some(false) => "does NOT match",
        None => "is not judged",
    };
    let total = outcome.frames.len();
    let mut sentences = vec![
        format!("Frame {} of {total}, {}, {verdict}. {}", number + 1, frame.name, frame.difference),
        outcome.indices_sentence(),
    ];
    if frame.matches.is_none() {
        sentences.push(outcome.frames_sentence());
    }
    sentences.extend(outcome.files_sentence());
    sentences.extend(last_line.map(str::to_owned));

    let frame_size = [frame.port.width, frame.port.height];
    let columns = 3 * frame_size[0] as usize / get_raster_width(FontWeight::Regular, RasterHeight::Size20);
    let lines = wrapped(&sentences, columns);
    let [width, height] = size_for(frame_size, lines.len() as u32);
    let mut sheet =
        Picture { width, height, rgba: [PAPER, PAPER, PAPER, 255].repeat((width * height) as usize) };

    let difference = difference_picture(&frame.original, &frame.port);
    let mut left = MARGIN;
    for (picture, caption) in [
        (&frame.original, "the original"),
        (&frame.port, "the port"),
        (&difference, &format!("the difference, x {GAIN}")),
    ] {
        write(&mut sheet, [left, MARGIN], caption, RasterHeight::Size32);
        paste(&mut sheet, [left, CAPTION_HEIGHT], picture);
        left += picture.width + MARGIN;
    }
    let mut top = CAPTION_HEIGHT + frame_size[1] + MARGIN;
    for line in &lines {
        write(&mut sheet, [MARGIN, top], line, RasterHeight::Size20);
        top += LINE_HEIGHT;
    }
    sheet
}

/// Each sentence starts a line, and goes on in the next line if it has more characters than `columns`.
fn wrapped(sentences: &[String], columns: usize) -> Vec<String> {
    let mut lines = Vec::new();
    for sentence in sentences {
        let mut line = String::new();
        for word in sentence.split_inclusive(' ') {
            if line.len() + word.len() > columns {
                lines.push(std::mem::take(&mut line));
            }
            line += word;
        }
        lines.push(line);
    }
    lines
}

fn paste(sheet: &mut Picture, [left, top]: [u32; 2], picture: &Picture) {
    for (y, row) in (top..).zip(picture.rgba.chunks(4 * picture.width as usize)) {
        let start = 4 * (y * sheet.width + left) as usize;
        sheet.rgba[start..start + row.len()].copy_from_slice(row);
    }
}

/// In black. The text must fit the sheet.
fn write(sheet: &mut Picture, [mut left, top]: [u32; 2], text: &str, size: RasterHeight) {
    for character in text.chars() {
        let Some(glyph) = get_raster(character, FontWeight::Regular, size) else { continue };
        for (y, row) in (top..).zip(glyph.rows()) {
            for (x, &ink) in (left..).zip(row) {
                let start = 4 * (y * sheet.width + x) as usize;
                sheet.rgba[start..start + 3].fill(PAPER.saturating_sub(ink));
            }
        }
        left += glyph.width() as u32;
    }
}
