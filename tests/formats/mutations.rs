//! Good files, damaged at random. A reader gives sound data or an error that names the file.

use image::{GrayImage, ImageFormat};
use indexed_gl::app::{Mipmaps, load_texture, offscreen_context};
use indexed_gl::formats::{RawHints, Source, read_height_map, read_obj};
use indexed_gl::gl::Filter;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::TestRunner;

use crate::common::seeded;
use crate::encode;

const WORDS: [&[u8]; 14] = [
    b" ",
    b"\n",
    b"\r",
    b"\\\n",
    b"/",
    b"-",
    b"#",
    b"0",
    b"1e38",
    b"4294967296",
    b"\nf 1 3 2 4 6 5\n",
    b"\xff\xff\xff\x7f",
    b"\xff\xfe",
    b"\0",
];

/// One of `originals`, with a few bytes changed, words put in, and stretches cut out or off.
fn damaged(originals: Vec<Vec<u8>>) -> impl Strategy<Value = Vec<u8>> {
    let edits = prop::collection::vec(
        (0..10_u8, any::<Index>(), any::<bool>(), any::<u8>(), select(&WORDS[..])),
        1..5,
    );
    (select(originals), edits).prop_map(|(mut bytes, edits)| {
        for (kind, place, in_header, byte, word) in edits {
            let at = place.index(1 + if in_header { bytes.len().min(128) } else { bytes.len() });
            let end = |length: usize| (at + length).min(bytes.len());
            match kind {
                0..=3 => drop(bytes.splice(at..end(1), [byte])),
                4..=5 => drop(bytes.splice(at..end(word.len()), word.iter().copied())),
                6..=7 => drop(bytes.splice(at..at, word.iter().copied())),
                8 => drop(bytes.drain(at..end(usize::from(byte % 16)))),
                _ => bytes.truncate(at),
            }
        }
        bytes
    })
}

fn images() -> Vec<Vec<u8>> {
    let image = GrayImage::from_fn(9, 7, |x, y| [(x * y * 4) as u8].into());
    let formats =
        [ImageFormat::Png, ImageFormat::Jpeg, ImageFormat::Bmp, ImageFormat::Tga, ImageFormat::Tiff];
    formats.map(|format| encode(image.clone(), format)).into()
}

fn obj_files() -> Vec<Vec<u8>> {
    let ell = "v 0 0 0\nv 2 0 0\nv 2 1 0\nv 1 1 0\nv 1 2 0\nv 0 2 0\ng ell\nf 3 4 5 6 1 2\nf -1 -2 -3\n";
    vec![crate::obj::SQUARE.into(), ell.into(), ell.encode_utf16().flat_map(u16::to_le_bytes).collect()]
}

fn height_maps() -> Vec<Vec<u8>> {
    let floats = (0..25).flat_map(|n| (n as f32 / 30.0).to_le_bytes()).collect();
    [vec![(0..49).collect(), (0..50).collect(), floats], images()].concat()
}

proptest! {
    #![proptest_config(seeded(10_000))]

    #[test]
    fn obj(bytes in damaged(obj_files())) {
        match read_obj(Source::Memory("a.obj", &bytes)) {
            Ok(loaded) => {
                prop_assert_eq!(loaded.value.corners().len() % 3, 0);
                prop_assert!(loaded.value.corners().all(|c| c.position.is_finite() && c.normal.is_finite()));
            }
            Err(error) => prop_assert!(error.to_string().starts_with("a.obj: ")),
        }
    }

    #[test]
    fn height_map(bytes in damaged(height_maps()), name in select(&["a.raw", "a.r16", "a.r32", "a.tga"][..])) {
        match read_height_map(Source::Memory(name, &bytes), RawHints::default()) {
            Ok(loaded) => prop_assert!(loaded.value.heights().iter().all(|height| (0.0..=255.0).contains(height))),
            Err(error) => prop_assert!(error.to_string().starts_with(name)),
        }
    }
}

#[test]
fn texture() {
    let gl = offscreen_context().unwrap();
    let compressed = include_bytes!("../probe/model.dds").to_vec();
    let mut without_mipmaps = compressed.clone();
    without_mipmaps[28] = 1;
    let mut plain = without_mipmaps.clone();
    (plain[12], plain[16], plain[80], plain[88], plain[92], plain[97]) = (9, 9, 0x40, 24, 0xff, 0xff);
    let files = damaged([vec![compressed, without_mipmaps, plain], images()].concat());
    let outcome = TestRunner::new(seeded(3000)).run(&files, |bytes| {
        let texture = load_texture(&gl, Source::Memory("a", &bytes), Filter::Trilinear, Mipmaps::Averaged);
        prop_assert!(texture.err().is_none_or(|error| error.to_string().starts_with("a: ")));
        prop_assert!(gl.check().is_ok());
        Ok(())
    });
    outcome.unwrap();
}
