//! What follows a TIFF's first image: other pages, and a mask that says which pixels have data.

use tiff::tags::{IfdPointer, Tag};

use super::unusual::plain_numbers;
use super::{MISMATCH, explain, is_turned, open};
use crate::formats::Failure;
use crate::formats::source::OpenSource;

// These are bits of the `NewSubfileType` tag.
const SMALLER_COPY: u32 = 1;
const MASK: u32 = 4;
const MOST_IMAGES: usize = 100;

/// For each pixel, whether the file's mask leaves it out. `None` if there is no mask. Other pages get a note.
pub(in crate::formats) fn masked_pixels(input: &mut OpenSource) -> Result<Option<Vec<bool>>, Failure> {
    let mut decoder = open(&mut input.stream)?;
    let (width, height) = decoder.dimensions().map_err(explain)?;
    let is_turned = is_turned(&mut decoder);
    let mut mask: Option<IfdPointer> = None;
    let mut has_pages = false;
    for _ in 0..MOST_IMAGES {
        if !decoder.more_images() || decoder.next_image().is_err() {
            break;
        }
        let kind = decoder.find_tag_unsigned(Tag::NewSubfileType).ok().flatten().unwrap_or(0);
        if kind & (SMALLER_COPY | MASK) == 0 {
            has_pages = true;
        } else if kind == MASK && !has_pages && decoder.dimensions().ok() == Some((width, height)) {
            mask = decoder.ifd_pointer();
        }
    }
    if has_pages {
        input.notes.push("the file has several pages, and only the first is read".into());
    }
    if mask.is_none() {
        return Ok(None);
    }
    if is_turned {
        input.notes.push("the file's mask is ignored, because the file has an orientation tag too".into());
        return Ok(None);
    }
    let numbers = plain_numbers(input, mask, width as usize)?;
    if numbers.len() != width as usize * height as usize {
        return Err(MISMATCH.into());
    }
    Ok(Some(numbers.into_iter().map(|number| number == 0).collect()))
}
