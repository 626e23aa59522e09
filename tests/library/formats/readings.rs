//! Files that do not say how to read them. Each must give what its flag would give.

use image::{ImageFormat, RgbImage};
use indexed_gl::formats::{HeightCoding, HeightHints, RawFormat, RawHints, Source, read_height_map};

use super::{assert_mentions, encode};

/// From 0 to 1. `grain` is the share of it that is noise.
fn hills(side: u32, grain: f64) -> Vec<f64> {
    let mut random = fastrand::Rng::with_seed(7);
    let height = |n: u32| {
        let (x, y) = (f64::from(n % side) / f64::from(side), f64::from(n / side) / f64::from(side));
        (1.0 - grain) * (0.5 + 0.3 * (7.0 * x).sin() * (5.0 * y).cos() + 0.2 * (3.0 * x + 4.0 * y).sin())
            + grain * random.f64()
    };
    (0..side * side).map(height).collect()
}

fn stored(format: RawFormat, sample: f64) -> Vec<u8> {
    use RawFormat::*;
    let mut bytes = match format {
        U8 => vec![sample as u8],
        U16le | U16be | I16le | I16be => (sample as i64).to_le_bytes()[..2].to_vec(),
        F32le | F32be => (sample as f32).to_le_bytes().to_vec(),
        _ => (sample as i64).to_le_bytes()[..4].to_vec(),
    };
    if matches!(format, U16be | I16be | F32be | U32be | I32be) {
        bytes.reverse();
    }
    bytes
}

#[track_caller]
fn assert_inferred(name: &str, bytes: &[u8], hints: HeightHints, case: &str) {
    let read = |hints| {
        read_height_map(Source::Memory(name, bytes), hints).unwrap_or_else(|error| panic!("{case}: {error}"))
    };
    let inferred = read(HeightHints::default());
    assert!(inferred.value == read(hints).value, "{case}: {:?}", inferred.notes);
}

fn as_raw(format: RawFormat) -> HeightHints {
    HeightHints { raw: RawHints { size: None, format: Some(format) }, ..HeightHints::default() }
}

#[test]
fn every_raw_format_is_told_from_the_others() {
    use RawFormat::*;
    let kinds: [(&[RawFormat], &[[f64; 2]]); 6] = [
        (&[U8], &[[0.0, 255.0], [60.0, 72.0], [100.0, 160.0]]),
        (&[U16le, U16be], &[[0.0, 65_535.0], [160.0, 1111.0], [30_000.0, 36_000.0]]),
        (
            &[I16le, I16be],
            &[[-239.0, 711.0], [-60.0, 900.0], [-30_000.0, 30_000.0], [-20.0, 20.0], [-5000.0, -900.0]],
        ),
        (&[F32le, F32be], &[[0.0, 1.0], [-239.0, 711.0], [2000.0, 3000.0]]),
        (&[U32le, U32be], &[[160.0, 1111.0], [0.0, 200.0], [0.0, 3e6], [0.0, 4.2e9]]),
        (&[I32le, I32be], &[[-239.0, 711.0], [-1e6, 3e6], [-5000.0, -900.0]]),
    ];
    for (side, grain) in [(64, 0.0), (65, 0.02), (128, 0.02), (129, 0.0)] {
        let hills = hills(side, grain);
        for (formats, ranges) in kinds {
            for (&format, [low, high]) in
                formats.iter().flat_map(|it| ranges.iter().map(move |range| (it, range)))
            {
                let bytes = Vec::from_iter(
                    hills.iter().flat_map(|height| stored(format, low + (high - low) * height)),
                );
                assert_inferred("a.raw", &bytes, as_raw(format), &format!("{format:?} {low} {high} {side}"));
            }
        }
    }
}

#[test]
fn seas_voids_plateaus_and_one_negative_sample_do_not_mislead() {
    use RawFormat::*;
    type Ground = fn(usize, f64) -> f64;
    let cases: [(RawFormat, Ground); 12] = [
        (U16le, |n, height| if n % 64 == 0 { 65_535.0 } else { 9000.0 * height }),
        (U16le, |_, height| 900.0 * height + if height > 0.6 { 44_000.0 } else { 8000.0 }),
        (F32le, |_, height| (5.0 * height).round() / 5.0),
        (U32le, |_, height| 50.0 + 20.0 * height),
        (U8, |_, height| (600.0 * height - 400.0).max(0.0)),
        (U8, |_, height| if height > 0.6 { 255.0 } else { 0.0 }),
        (U16le, |_, height| if height > 0.6 { 65_535.0 } else { 0.0 }),
        (U16le, |_, height| 32_768.0 + (40_000.0 * height - 20_000.0).max(0.0)),
        (I16le, |n, height| if n == 999 { -3.0 } else { 900.0 * height }),
        (I16be, |n, height| if n % 97 == 5 { -32_768.0 } else { 900.0 * height }),
        (I32le, |n, height| if n % 97 == 5 { -9999.0 } else { 900.0 * height }),
        (F32le, |n, height| if n % 97 < 30 { f64::NAN } else { (900.0 * height).round() }),
    ];
    for (number, (format, ground)) in cases.into_iter().enumerate() {
        let samples = hills(64, 0.0).into_iter().enumerate();
        let bytes = Vec::from_iter(samples.flat_map(|(n, height)| stored(format, ground(n, height))));
        assert_inferred("a.raw", &bytes, as_raw(format), &format!("case {number}"));
    }
}

#[test]
fn noise_is_a_tie_and_is_refused_with_the_flags() {
    for length in [2 * 65 * 65, 4 * 65 * 65] {
        let mut bytes = vec![0; length];
        fastrand::Rng::with_seed(1).fill(&mut bytes);
        let error = read_height_map(Source::Memory("a.raw", &bytes), HeightHints::default()).unwrap_err();
        assert_mentions(&error.to_string(), &["as smooth", "--raw-format"]);
    }
}

#[test]
fn a_map_tile_is_told_from_a_picture() {
    use HeightCoding::*;
    fn coded(number: f64) -> [u8; 3] {
        let [_, red, green, blue] = (number as u32).to_be_bytes();
        [red, green, blue]
    }
    type Color = fn(f64) -> [u8; 3];
    let cases: [(HeightCoding, Color); 15] = [
        (Mapbox, |height| coded(40_000.0 + 15_000.0 * height)),
        (
            Terrarium,
            |height| if height > 0.97 { [255; 3] } else { coded(256.0 * (32_800.0 + 900.0 * height)) },
        ),
        (Mapbox, |height| coded(101_600.0 + 9500.0 * height)),
        (Mapbox, |height| coded(100_000.0 + 80_000.0 * height)),
        (Mapbox, |height| coded(100_100.0 + 120.0 * height)),
        (Terrarium, |height| coded(256.0 * (32_500.0 + 3000.0 * height))),
        (Terrarium, |height| coded(256.0 * (32_778.0 + 60.0 * height).round())),
        (Terrarium, |height| coded(256.0 * (27_000.0 + 4000.0 * height).round())),
        (Brightness, |height| [(100.0 + 50.0 * height) as u8; 3]),
        (Brightness, |height| [100.0, 102.0, 97.0].map(|level| (level + 50.0 * height) as u8)),
        (Brightness, |height| [110.0, 80.0, 40.0].map(|level| (level + 40.0 * height) as u8)),
        (Brightness, |height| [128, (255.0 * height) as u8, (200.0 - 150.0 * height) as u8]),
        (Brightness, |height| [0, (255.0 * height) as u8, 0]),
        (Brightness, |height| [(255.0 * height) as u8, 0, 0]),
        (Brightness, |height| [(255.0 * height) as u8, 200, (255.0 - 255.0 * height) as u8]),
    ];
    for (number, (coding, color)) in cases.into_iter().enumerate() {
        for grain in [0.0, 0.05] {
            let image =
                RgbImage::from_raw(64, 64, hills(64, grain).into_iter().flat_map(color).collect()).unwrap();
            let hints = HeightHints { coding: Some(coding), ..HeightHints::default() };
            assert_inferred(
                "a.png",
                &encode(image, ImageFormat::Png),
                hints,
                &format!("case {number} {grain}"),
            );
        }
    }
}
