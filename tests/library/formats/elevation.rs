//! One landscape of 400 to 1,420 m, saved as surveys save it.

use image::{ImageBuffer, ImageFormat, Luma, RgbImage};
use indexed_gl::formats::{
    HeightCoding, HeightHints, HeightRange, Picture, RawFormat, Source, read_height_map,
};

use super::tiff_writer::Tiff;
use super::{assert_mentions, encode};

const METRES: [i16; 9] = [400, 404, 440, 800, 912, 1000, 1200, 1400, 1420];
const HEIGHTS: [f32; 9] = [0.0, 1.0, 10.0, 100.0, 128.0, 150.0, 200.0, 250.0, 255.0];
const WITH_PIT: [f32; 9] = [0.0, 1.0, 10.0, 100.0, 0.0, 150.0, 200.0, 250.0, 255.0];

fn try_read(
    name: &str,
    bytes: &[u8],
    hint: impl FnOnce(&mut HeightHints),
) -> Result<(Vec<f32>, String), String> {
    let mut hints = HeightHints::default();
    hint(&mut hints);
    let loaded = read_height_map(Source::Memory(name, bytes), hints).map_err(|error| error.to_string())?;
    Ok((super::in_file_order(&loaded.value), loaded.notes.join("\n")))
}

fn read(name: &str, bytes: &[u8]) -> (Vec<f32>, String) {
    try_read(name, bytes, |_| ()).unwrap()
}

fn grid(header: &str, middle: &str) -> String {
    format!(
        "ncols 3\nNROWS 3\nxllcorner 5e5\nyllcorner 0\ncellsize 30\n{header}400 404 440\n800 {middle} 1000\n1200 1400 1420\n"
    )
}

#[test]
fn survey_data_is_fitted_by_its_range_whatever_its_sample_type() {
    for is_big in [false, true] {
        for tiff in [
            Tiff::survey([3, 3], &METRES, 2, None),
            Tiff::survey([3, 3], &METRES.map(|m| m as u16), 1, None),
            Tiff::survey([3, 3], &METRES.map(i32::from), 2, None),
            Tiff::survey([3, 3], &METRES.map(|m| m as u32), 1, None),
            Tiff::survey([3, 3], &METRES.map(f64::from), 3, None),
            // Low ground, which a painted float image would leave at the scale of a byte.
            Tiff::survey([3, 3], &METRES.map(|m| f32::from(m) / 16.0), 3, None),
            Tiff::survey([3, 3], METRES.map(|m| [m, 7]).as_flattened(), 2, None),
        ] {
            assert_eq!(read("a.tif", &Tiff { is_big, ..tiff }.bytes()).0, HEIGHTS);
        }
    }
    assert_eq!(read("N46E010.HGT", METRES.map(i16::to_be_bytes).as_flattened()).0, HEIGHTS);
    for (format, bytes) in
        [(RawFormat::I16le, i16::to_le_bytes as fn(_) -> _), (RawFormat::I16be, i16::to_be_bytes)]
    {
        let coast = METRES.map(|metres| bytes(metres - 430));
        assert_eq!(
            try_read("a.raw", coast.as_flattened(), |hints| hints.raw.format = Some(format)).unwrap().0,
            HEIGHTS
        );
    }
    let text = grid("", "912");
    let utf16 = format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let others = [
        text.replace('\n', "\r\n"),
        text.replace(' ', "\t"),
        format!("\u{feff}{text}"),
        grid("", "912,0"),
        text,
    ];
    for bytes in others.map(String::into_bytes).into_iter().chain([utf16]) {
        assert_eq!([read("a.asc", &bytes).0, read("a.txt", &bytes).0], [HEIGHTS; 2]);
    }
}

#[test]
fn voids_stay_out_of_the_range_lie_lowest_and_are_counted() {
    let with = |void: f64| METRES.map(|metres| if metres == 912 { void } else { metres.into() });
    let floats = |void, tag| ("a.tif", Tiff::survey([3, 3], &with(void).map(|m| m as f32), 3, tag).bytes());
    let called_rgb = with(0.0).map(|metres| [metres as u16, 5, 6]);
    let with_alpha = METRES.map(|metres| if metres == 912 { [0, 0] } else { [metres, 255] });
    let mut files = Vec::from_iter(
        [
            f64::NAN,
            -32_768.0,
            -32_767.0,
            -9999.0,
            -3.4e38,
            f32::MAX.into(),
            -99_999.0,
            -999_999.0,
            -9999.9,
            -1e30,
            99_999.0,
            32_767.0,
        ]
        .map(|void| floats(void, None)),
    );
    files.extend([
        floats(-99_999.9, Some("-99999.9")),
        floats(f64::NAN, Some("nan")),
        ("a.tif", Tiff::survey([3, 3], &with(f64::MIN), 3, Some("-1.7976931348623157e+308")).bytes()),
        ("a.tif", Tiff::survey([3, 3], &with(65_535.0).map(|m| m as u16), 1, Some("65535")).bytes()),
        ("a.tif", Tiff::survey([3, 3], &with(0.0).map(|m| m as i16), 2, Some("0")).bytes()),
        ("a.hgt", with(-32_768.0).map(|m| (m as i16).to_be_bytes()).concat()),
        ("a.r32", with(f64::NAN).map(|m| (m as f32).to_le_bytes()).concat()),
        ("a.asc", grid("NODATA_value -1\n", "-1").into()),
        ("a.asc", grid("", "-9999").into()),
        ("a.asc", grid("", "-99999").into()),
        ("a.asc", grid("NODATA_value -9999\n", "-99999").into()),
        ("a.tif", Tiff::survey([3, 3], &with(-1.0).map(|m| m as f32), 3, Some("-1")).with(262, &[0]).bytes()),
        ("a.tif", Tiff::survey([3, 3], called_rgb.as_flattened(), 1, Some("0")).with(262, &[2]).bytes()),
        ("a.asc", grid("NODATA_value null\n", "null").into()),
        ("a.tif", Tiff::survey([3, 3], with_alpha.as_flattened(), 2, None).with(338, &[2]).bytes()),
        ("a.tif", Tiff::survey([3, 3], &METRES, 2, None).bytes_with_mask(&[0xe0, 0xa0, 0xe0])),
    ]);
    for (name, bytes) in files {
        let (heights, notes) = read(name, &bytes);
        assert_eq!(heights, WITH_PIT, "{notes}");
        assert_mentions(&notes, &["1 of 9", "no data", "400.0 to 1420.0"]);
    }
}

#[test]
fn coded_tiles_need_no_flag_and_the_note_names_their_coding() {
    let codes: [fn(u32) -> u32; 2] = [|metres| (metres + 10_000) * 10, |metres| (metres + 32_768) * 256];
    for (code, (coding, name)) in
        codes.into_iter().zip([(HeightCoding::Mapbox, "mapbox"), (HeightCoding::Terrarium, "terrarium")])
    {
        let rgb = METRES.iter().flat_map(|&metres| code(metres as u32).to_be_bytes().into_iter().skip(1));
        let png = encode(RgbImage::from_raw(3, 3, rgb.collect()).unwrap(), ImageFormat::Png);
        assert_eq!(try_read("a.png", &png, |hints| hints.coding = Some(coding)).unwrap().0, HEIGHTS);
        let (heights, notes) = read("a.png", &png);
        assert_eq!(heights, HEIGHTS, "{name}");
        assert_mentions(&notes, &[&format!("--height-coding {name}")]);
        assert_ne!(
            try_read("a.png", &png, |hints| hints.coding = Some(HeightCoding::Brightness)).unwrap().0,
            HEIGHTS
        );
    }
    let not_coded =
        try_read("a.asc", grid("", "1").as_bytes(), |hints| hints.coding = Some(HeightCoding::Mapbox));
    assert_mentions(&not_coded.unwrap_err(), &["Leave out --height-coding"]);
}

#[test]
fn an_image_of_metres_is_stretched_and_one_of_bytes_keeps_its_scale() {
    let image =
        ImageBuffer::<Luma<u16>, _>::from_raw(3, 3, METRES.map(|metres| metres as u16).to_vec()).unwrap();
    for format in [ImageFormat::Png, ImageFormat::Tiff] {
        let bytes = encode(image.clone(), format);
        let (heights, notes) = read("a", &bytes);
        assert_eq!(heights, HEIGHTS);
        assert_mentions(&notes, &["400.0 to 1420.0"]);
        let (low, notes) =
            read("a", &encode(image::GrayImage::from_raw(2, 2, vec![1, 2, 3, 9]).unwrap(), format));
        assert_eq!(low, [1.0, 2.0, 3.0, 9.0]);
        assert_mentions(&notes, &["flat", "--height-range auto"]);
        let within = |range: &str| try_read("a", &bytes, |hints| hints.range = range.parse().ok()).unwrap().0;
        assert_eq!(within("auto"), HEIGHTS);
        assert_eq!(within("800,1055"), [0.0, 0.0, 0.0, 0.0, 112.0, 200.0, 255.0, 255.0, 255.0]);
    }
    assert!(["5,5", "9,1", "nan,1", "1", "Auto,"].iter().all(|range| range.parse::<HeightRange>().is_err()));
}

#[test]
fn white_in_a_deep_image_is_a_height_unless_the_rest_is_metres() {
    let highest = |hill: u16, range: &str| {
        let image = ImageBuffer::<Luma<u16>, _>::from_raw(2, 2, vec![0, hill, 0, 65_535]).unwrap();
        try_read("a.png", &encode(image, ImageFormat::Png), |hints| hints.range = range.parse().ok())
            .unwrap()
            .0[3]
    };
    assert_eq!([highest(15_000, ""), highest(900, ""), highest(900, "0,65535")], [255.0, 0.0, 255.0]);
}

#[test]
fn a_faulty_grid_gives_its_line_and_no_advice_that_cannot_work() {
    for (text, cause) in [
        (grid("", "9x"), "line 7: `9x`"),
        (grid("", ""), "truncated"),
        (grid("", "1 2"), "line 8: `1420` is past"),
        (grid("", "1").replace("NROWS 3", ""), "lacks ncols or nrows"),
        (grid("", "1").replace("ncols 3", "ncols 9000"), "8193"),
        ("1 2 3\n4 5 6\n".into(), "begins with ncols"),
    ] {
        let error = try_read("a.asc", text.as_bytes(), |_| ()).unwrap_err();
        assert!(error.contains(cause) && !error.contains("--raw"), "{error}");
    }
    let hinted = try_read("a.asc", grid("", "1").as_bytes(), |hints| hints.raw.size = Some([3, 3]));
    assert_mentions(&hinted.unwrap_err(), &["leave out --raw-size"]);
}

#[test]
fn tiffs_with_a_palette_or_of_grey_with_alpha_load() {
    let picture = |tiff: Tiff| Picture::read(Source::Memory("a", &tiff.bytes()), 99).unwrap().rgba;
    let [red, green, blue] = [[255, 0, 0, 255], [0, 255, 0, 255], [0, 0, 255, 255]];
    for (bits, is_big) in [(4, false), (8, false), (8, true)] {
        assert_eq!(
            picture(Tiff { is_big, ..Tiff::palette(bits) }),
            [red, green, blue, blue, green, red].concat()
        );
    }
    assert_eq!(
        picture(Tiff::grey_with_alpha()),
        [(10, 255), (20, 0), (30, 128), (40, 255)].map(|(grey, alpha)| [grey, grey, grey, alpha]).concat()
    );
    assert_eq!(read("a.tif", &Tiff::grey_with_alpha().bytes()).0, [10.0, 20.0, 30.0, 40.0]);
}

#[test]
fn a_file_that_names_its_void_has_no_other() {
    let trench = METRES.map(|metres| metres - 10_399);
    assert_eq!(trench[0], -9999);
    let (heights, notes) = read("a.tif", &Tiff::survey([3, 3], &trench, 2, Some("-32768")).bytes());
    assert_eq!(heights, HEIGHTS, "{notes}");
}

#[test]
fn gdal_s_scale_and_offset_are_applied() {
    let stored = METRES.map(|metres| if metres == 912 { 7 } else { (2000 - metres) * 4 });
    let xml = r#"<GDALMetadata><Item name="OFFSET" sample="0" role="offset">2000</Item>
        <Item name="SCALE" sample="0" role="scale">-0.25</Item></GDALMetadata>"#;
    let tiff = Tiff::survey([3, 3], &stored, 2, Some("7")).with_text(42_112, xml);
    let (heights, notes) = read("a.tif", &tiff.bytes());
    assert_eq!(heights, WITH_PIT);
    assert_mentions(&notes, &["400.0 to 1420.0"]);
}

#[test]
fn a_tile_of_lzw_that_ends_in_a_long_run_is_read() {
    for side in [32, 64, 128] {
        let mut tile = vec![-9999_i16; side * side];
        for (row, metres) in METRES.chunks(3).enumerate() {
            tile[row * side..][..3].copy_from_slice(metres);
        }
        let tiff = || Tiff::survey([3, 3], &METRES, 2, None).in_one_lzw_tile(side as u16, &tile);
        assert_eq!(read("a.tif", &tiff().bytes()).0, HEIGHTS);
        let mut cut = tiff();
        cut.pixels.truncate(30);
        assert_mentions(&try_read("a.tif", &cut.bytes(), |_| ()).unwrap_err(), &["truncated or damaged"]);
    }
}

#[test]
fn three_plain_bands_are_a_colour_however_they_are_stored() {
    let picture = |tiff: Tiff| Picture::read(Source::Memory("a", &tiff.bytes()), 99).unwrap().rgba;
    let expected = [10, 20, 30, 255, 40, 50, 60, 255];
    let side_by_side = Tiff::grey([2, 1], &[10_u16, 20, 30, 40, 50, 60].map(|level| level * 257), 1);
    assert_eq!(picture(side_by_side), expected);
    assert_eq!(picture(Tiff::tiled_apart()), expected);
}

#[test]
fn an_hgt_may_have_half_as_many_columns() {
    let bytes = (0..3 * 5_i16).flat_map(i16::to_be_bytes).collect::<Vec<u8>>();
    let (heights, notes) = read("N60E010.hgt", &bytes);
    assert_eq!(heights.len(), 15);
    assert_mentions(&notes, &["3x5"]);
}

#[test]
fn a_picture_says_what_became_of_its_alpha_and_a_flat_one_that_it_is_flat() {
    let png = |pixels: [[u8; 2]; 4]| {
        encode(image::GrayAlphaImage::from_raw(2, 2, pixels.concat()).unwrap(), ImageFormat::Png)
    };
    let (heights, notes) = read("a.png", &png([[100, 255], [0, 0], [200, 255], [250, 255]]));
    assert_eq!(heights, [100.0, 100.0, 200.0, 250.0]);
    assert_mentions(&notes, &["1 of 4", "no data"]);
    let notes = read("a.png", &png([[0, 0], [0, 80], [0, 160], [0, 255]])).1;
    assert_mentions(&notes, &["alpha is ignored", "the map is flat"]);
}
