//! Good files, damaged at random. A reader gives sound data or an error that names the file.

use image::{GrayImage, ImageFormat};
use indexed_gl::app::{Mipmaps, load_texture, offscreen_context};
use indexed_gl::formats::{HeightHints, Source, read_height_map, read_materials, read_obj};
use indexed_gl::gl::Filter;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::TestRunner;

use super::encode;
use super::tiff_writer::Tiff;
use crate::common::folder_of;
use crate::damage::damaged;
use crate::seeded::seeded;

fn images() -> Vec<Vec<u8>> {
    let image = GrayImage::from_fn(9, 7, |x, y| [(x * y * 4) as u8].into());
    let formats =
        [ImageFormat::Png, ImageFormat::Jpeg, ImageFormat::Bmp, ImageFormat::Tga, ImageFormat::Tiff];
    let survey = || Tiff::survey([3, 3], &[1_i16, 2, 3, 4, 5, 6, 7, 8, 9], 2, None);
    let unusual = [
        Tiff::palette(4).bytes(),
        Tiff::grey_with_alpha().bytes(),
        Tiff::tiled_apart().bytes(),
        Tiff::tiled_apart().with(257, &[2]).with(34_735, &[1, 1, 0, 0]).bytes(),
        survey().in_one_lzw_tile(16, &[7; 256]).bytes(),
        survey().bytes_with_mask(&[0xe0, 0xa0, 0xe0]),
    ];
    formats.map(|format| encode(image.clone(), format)).into_iter().chain(unusual).collect()
}

fn obj_files() -> Vec<Vec<u8>> {
    let ell = "v 0 0 0\nv 2 0 0\nv 2 1 0\nv 1 1 0\nv 1 2 0\nv 0 2 0\ng ell\nf 3 4 5 6 1 2\nf -1 -2 -3\n";
    let odd = "mtllib a.mtl\nv 5412345,5 0 0 1 0 0\nv 5412346 0 0\nv 5412346 1 0\nv nan 0 0\nvn -1.#IND 0 0\nusemtl a\nf 1//1 2 3\n";
    vec![
        super::obj::SQUARE.into(),
        ell.into(),
        odd.into(),
        ell.encode_utf16().flat_map(u16::to_le_bytes).collect(),
    ]
}

fn height_maps() -> Vec<Vec<u8>> {
    let floats = (0..25).flat_map(|n| (n as f32 / 30.0).to_le_bytes()).collect();
    let survey = [false, true].map(|is_big| {
        Tiff { is_big, ..Tiff::survey([3, 2], &[1_i16, 2, -5, 4, 5, 6], 2, Some("-5")) }.bytes()
    });
    let grid = b"ncols 3\nnrows 2\ncellsize 30\nNODATA_value -1\n1 2.5 -1\n4 5 6\n".to_vec();
    [vec![(0..49).collect(), (0..50).collect(), floats, grid], survey.into(), images()].concat()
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
    fn height_map(bytes in damaged(height_maps()), name in select(&["a.raw", "a.r16", "a.r32", "a.hgt", "a.tga"][..])) {
        match read_height_map(Source::Memory(name, &bytes), HeightHints::default()) {
            Ok(loaded) => prop_assert!(loaded.value.heights().iter().all(|height| (0.0..=255.0).contains(height))),
            Err(error) => prop_assert!(error.to_string().starts_with(name)),
        }
    }

}

#[test]
fn texture() {
    let gl = offscreen_context().unwrap();
    let compressed = include_bytes!("../../../reference/model.dds").to_vec();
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

#[test]
fn mtl() {
    let folder = folder_of(&[
        ("a.obj", b"mtllib a.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nusemtl a\nf 1 2 3\n"),
        ("a b.png", b"?"),
    ]);
    let obj = folder.path().join("a.obj");
    let model = read_obj(Source::File(&obj)).unwrap().value;
    let files = damaged(vec![
        b"newmtl a\nKd 0.5 0,25 1\nmap_Kd -s 1 1 1 -clamp on C:\\maps\\A B.png\nbump -bm 2 x.png\n".to_vec(),
    ]);
    let outcome = TestRunner::new(seeded(2000)).run(&files, |bytes| {
        std::fs::write(folder.path().join("a.mtl"), bytes).unwrap();
        let [material] = &read_materials(Source::File(&obj), &model).value[..] else { panic!() };
        prop_assert!(
            material.color.is_none_or(|color| color.min_element() >= 0.0 && color.max_element() <= 1.0)
        );
        prop_assert!(material.texture.as_ref().is_none_or(|texture| texture.is_file()));
        Ok(())
    });
    outcome.unwrap();
}
