use image::{DynamicImage, GrayImage, ImageBuffer, ImageFormat, Luma};
use indexed_gl::formats::{HeightHints, RawFormat, RawHints, Source, read_height_map};
use indexed_gl::geometry::HeightMap;

use super::{assert_mentions, encode};

const UNKNOWN: RawHints = RawHints { size: None, format: None };

fn with_raw(raw: RawHints) -> HeightHints {
    HeightHints { raw, ..HeightHints::default() }
}

/// A lopsided hill that uses both bytes of each sample.
fn hill(width: u32, height: u32) -> Vec<u16> {
    let sample = |n: u32| {
        let (x, y) = ((n % width) as f32 / width as f32, (n / width) as f32 / height as f32);
        (3000.0 + 35_000.0 * (2.5 * x).sin() + 25_000.0 * y * y) as u16
    };
    (0..width * height).map(sample).collect()
}

fn high_bytes(samples: &[u16]) -> Vec<u8> {
    samples.iter().map(|sample| (sample >> 8) as u8).collect()
}

fn stored<T: Copy, const N: usize>(samples: &[T], bytes: fn(T) -> [u8; N]) -> Vec<u8> {
    samples.iter().flat_map(|&sample| bytes(sample)).collect()
}

fn read(name: &str, bytes: &[u8], hints: RawHints) -> (HeightMap, String) {
    let loaded = read_height_map(Source::Memory(name, bytes), with_raw(hints)).unwrap();
    (loaded.value, loaded.notes.join("\n"))
}

fn refusal(name: &str, bytes: &[u8], hints: RawHints) -> String {
    read_height_map(Source::Memory(name, bytes), with_raw(hints)).unwrap_err().to_string()
}

fn assert_heights(map: &HeightMap, expected: impl Iterator<Item = f32>) {
    let expected = Vec::from_iter(expected);
    assert_eq!(map.heights().len(), expected.len());
    assert!(map.heights().iter().zip(expected).all(|(height, expected)| (height - expected).abs() < 1e-4));
}

#[test]
fn side_depth_and_byte_order_are_inferred_and_said() {
    for side in [8, 17, 64, 65] {
        let (samples, size) = (hill(side, side), format!("{side}x{side}"));
        let floats = Vec::from_iter(samples.iter().map(|&sample| f32::from(sample) / 65_535.0));
        for (names, bytes, format) in [
            (["a.raw", "a.R16"], stored(&samples, u16::to_le_bytes), "u16le"),
            (["a.RAW", "a.r16"], stored(&samples, u16::to_be_bytes), "u16be"),
            (["a.raw", "a.R32"], stored(&floats, f32::to_le_bytes), "f32le"),
        ] {
            for name in names {
                let (map, notes) = read(name, &bytes, UNKNOWN);
                assert_mentions(&notes, &[name, &size, format]);
                assert_heights(&map, samples.iter().map(|&sample| f32::from(sample) / 257.0));
            }
        }
        let (map, notes) = read("a.raw", &high_bytes(&samples), UNKNOWN);
        assert_mentions(&notes, &[&size, "u8"]);
        assert_heights(&map, high_bytes(&samples).into_iter().map(f32::from));
    }
}

#[test]
fn bytes_that_could_pass_for_something_else() {
    // Both are as long as a square of floats, and begin as a BMP does or hold plausible floats.
    let low_hill = Vec::from_iter((0..64 * 64).map(|n| 60 + (n % 64 / 6) as u8));
    let like_bmp = [b"BM", &[70; 62][..]].concat();
    for bytes in [low_hill, like_bmp, vec![0; 256], vec![66; 256]] {
        assert_heights(&read("a.raw", &bytes, UNKNOWN).0, bytes.iter().map(|&byte| byte.into()));
    }
    let low_ground = read("a.r16", &stored(&[1, 2, 3, 255], u16::to_le_bytes), UNKNOWN).0;
    assert_heights(&low_ground, [0.0, 1.0, 2.0, 254.0].into_iter().map(|above| above * 255.0 / 254.0));
    let shifted = Vec::from_iter(hill(9, 9).iter().map(|sample| sample & 0xff00));
    for bytes in [stored(&shifted, u16::to_le_bytes), stored(&shifted, u16::to_be_bytes)] {
        assert_heights(
            &read("a.raw", &bytes, UNKNOWN).0,
            shifted.iter().map(|&sample| f32::from(sample) / 257.0),
        );
    }
}

#[test]
fn the_top_of_every_depth_is_equally_high() {
    let of_bytes = read("a.raw", &[0, 1, 128, 255], UNKNOWN).0;
    let widened = stored(&[0, 257, 128 * 257, 65_535], u16::to_le_bytes);
    assert_eq!(read("a.raw", &widened, UNKNOWN).0, of_bytes);
    assert_eq!(read("a.r32", &stored(&[0.0, 1.0, 128.0, 255.0], f32::to_le_bytes), UNKNOWN).0, of_bytes);

    let (metres, notes) = read("a.r32", &stored(&[-20.0, -16.0, 492.0, 1000.0], f32::to_le_bytes), UNKNOWN);
    assert_eq!(metres, of_bytes);
    assert_mentions(&notes, &["-20", "1000"]);
}

#[test]
fn an_image_gives_the_same_rows_as_raw_samples() {
    let (samples, size) = (hill(13, 6), Some([13, 6]));
    let deep = DynamicImage::from(ImageBuffer::<Luma<u16>, _>::from_raw(13, 6, samples.clone()).unwrap());
    let shallow = DynamicImage::from(GrayImage::from_raw(13, 6, high_bytes(&samples)).unwrap());
    let deep_raw =
        read("a.raw", &stored(&samples, u16::to_be_bytes), RawHints { size, format: Some(RawFormat::U16be) });
    let shallow_raw = read("a.raw", &high_bytes(&samples), RawHints { size, format: None }).0;
    assert_eq!((deep_raw.0.grid().columns(), deep_raw.0.grid().rows(), &*deep_raw.1), (13, 6, ""));

    for format in [ImageFormat::Png, ImageFormat::Tiff] {
        for (image, raw) in [
            (deep.clone(), &deep_raw.0),
            (deep.to_rgb16().into(), &deep_raw.0),
            (shallow.clone(), &shallow_raw),
            (shallow.to_rgb8().into(), &shallow_raw),
            (shallow.to_rgba8().into(), &shallow_raw),
        ] {
            // The name is wrong on purpose.
            let map = read("a.raw", &encode(image, format), UNKNOWN).0;
            assert_eq!(super::in_file_order(&map), raw.heights());
            assert_eq!(map.heights()[..13], raw.heights()[5 * 13..], "the top row comes last");
        }
    }
}

#[test]
fn a_tiff_of_signed_metres() {
    let mut bytes = std::io::Cursor::new(Vec::new());
    let mut encoder = tiff::encoder::TiffEncoder::new(&mut bytes).unwrap();
    encoder.write_image::<tiff::encoder::colortype::GrayI16>(2, 2, &[-10, 500, 0, 246]).unwrap();
    assert_eq!(read("a.tif", bytes.get_ref(), UNKNOWN).0.heights(), [5.0, 128.0, 0.0, 255.0]);
}

#[test]
fn what_cannot_be_inferred_gives_the_length_and_the_flags() {
    let two_squares_of_bytes = high_bytes(&hill(64, 32));
    let oblong_of_16_bits = stored(&hill(128, 64), u16::to_le_bytes);
    for bytes in [vec![7; 66_048], two_squares_of_bytes, oblong_of_16_bits] {
        let words = ["a.raw", &bytes.len().to_string(), "--raw-size", "--raw-format"];
        assert_mentions(&refusal("a.raw", &bytes, UNKNOWN), &words);
    }
    for (length, format, cause) in [
        (50, None, "7x7"),
        (48, None, "truncated"),
        (97, Some(RawFormat::U16le), "truncated"),
        (50, Some(RawFormat::U8), "too long"),
        (147, Some(RawFormat::U8), "3 times as long"),
        (147, None, "3 times as long"),
    ] {
        let error = refusal("a.raw", &vec![0; length], RawHints { size: Some([7, 7]), format });
        assert_mentions(&error, &[&length.to_string(), cause]);
        assert!(!error.contains("--raw") && error.contains("truncated") == (cause == "truncated"), "{error}");
    }
}

#[test]
fn mistaken_files_are_refused() {
    let png = |width, height| encode(GrayImage::new(width, height), ImageFormat::Png);
    for (name, bytes, cause) in [
        ("a.raw", vec![], "empty"),
        ("a.raw", vec![1], "2x2"),
        ("a.r32", stored(&[f32::NAN; 4], f32::to_le_bytes), "every sample is \"no data\""),
        ("a.obj", b"v 1 2 3\n\n".to_vec(), "not an image"),
        ("a.png", b"<html>404</html>".to_vec(), "not a PNG"),
        ("a.png", png(1, 9), "too small"),
        ("a.png", png(8194, 2), "8193"),
        ("a.png", png(64, 64)[..70].to_vec(), "truncated"),
    ] {
        assert_mentions(&refusal(name, &bytes, UNKNOWN), &[name, cause]);
    }
    assert_mentions(
        &refusal("a.png", &png(4, 4), RawHints { size: Some([4, 4]), format: None }),
        &["--raw-size"],
    );
}
