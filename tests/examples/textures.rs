//! One lopsided image in every format must draw the same picture, in every example.

use std::io::Cursor;

use image::imageops::{FilterType, resize};
use image::{DynamicImage, ImageFormat, Rgba, RgbaImage};
use indexed_gl::formats::Picture;

use crate::assert_refused;
use crate::common::{command, pixels, screenshot_of};
use ddsfile::{AlphaMode, D3D10ResourceDimension, D3DFormat, Dds, DxgiFormat, NewD3dParams, NewDxgiParams};

const SCENES: [&str; 4] = [
    "terrain --camera 2000,700,2000,0,-70 --texture",
    "torus --ground-texture",
    "vbo_indexing --model model.obj --texture",
    "shared_vertices --shape cube24 --texture",
];

/// Red grows to the right and green downward. The width is odd, and neither side fills its blocks.
fn gradient() -> RgbaImage {
    RgbaImage::from_fn(61, 46, |x, y| Rgba([4 * x as u8, 5 * y as u8, 80, 255]))
}

fn encode(image: impl Into<DynamicImage>, format: ImageFormat) -> Vec<u8> {
    let mut bytes = Cursor::new(Vec::new());
    image.into().write_to(&mut bytes, format).unwrap();
    bytes.into_inner()
}

fn dds_bytes(mut dds: Dds, data: Vec<u8>) -> Vec<u8> {
    dds.data = data;
    let mut bytes = Vec::new();
    dds.write(&mut bytes).unwrap();
    bytes
}

fn d3d(format: D3DFormat, levels: u32) -> Dds {
    let mipmap_levels = (levels > 1).then_some(levels);
    Dds::new_d3d(NewD3dParams { width: 61, height: 46, depth: None, format, mipmap_levels, caps2: None })
        .unwrap()
}

fn dxgi(format: DxgiFormat) -> Dds {
    let params = NewDxgiParams {
        width: 61,
        height: 46,
        depth: None,
        format,
        mipmap_levels: None,
        array_layers: None,
        caps2: None,
        is_cubemap: false,
        resource_dimension: D3D10ResourceDimension::Texture2D,
        alpha_mode: AlphaMode::Unknown,
    };
    Dds::new_dxgi(params).unwrap()
}

fn blocks(format: texpresso::Format, levels: u32) -> Vec<u8> {
    let level = |level: u32| {
        let image = resize(&gradient(), (61 >> level).max(1), (46 >> level).max(1), FilterType::Triangle);
        let (width, height) = (image.width() as usize, image.height() as usize);
        let mut blocks = vec![0; format.compressed_size(width, height)];
        format.compress(&image, width, height, texpresso::Params::default(), &mut blocks);
        blocks
    };
    (0..levels).flat_map(level).collect()
}

/// An uncompressed TGA with its bottom row first, as most programs write it.
fn bottom_up_tga() -> Vec<u8> {
    let mut bytes = vec![0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0, 61, 0, 46, 0, 24, 0];
    bytes.extend(gradient().rows().rev().flatten().flat_map(|pixel| [pixel[2], pixel[1], pixel[0]]));
    bytes
}

/// The file has no extension, so only its content can tell its format.
fn draw(scene: &str, bytes: &[u8]) -> Picture {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, bytes).unwrap();
    screenshot_of(command(scene).arg(file.path()).args(["--size", "160x120"]))
}

fn mean_difference(a: &Picture, b: &Picture) -> f64 {
    let levels = pixels(a).flatten().zip(pixels(b).flatten()).map(|(a, b)| f64::from(a.abs_diff(b)));
    levels.sum::<f64>() / f64::from(3 * a.width * a.height)
}

#[test]
fn every_format_is_drawn_the_right_way_up() {
    use texpresso::Format::{Bc1, Bc2, Bc3};
    let image = DynamicImage::from(gradient());
    let see_through = RgbaImage::from_fn(61, 46, |x, y| Rgba([4 * x as u8, 5 * y as u8, 80, 0]));
    let bgra = gradient().pixels().flat_map(|pixel| [pixel[2], pixel[1], pixel[0], 255]).collect();
    let mut no_flag = dds_bytes(d3d(D3DFormat::DXT1, 6), blocks(Bc1, 6));
    no_flag[80] = 0;
    let files = [
        ("no FourCC flag", no_flag),
        ("alpha", encode(see_through, ImageFormat::Png)),
        ("16 bits", encode(image.to_rgb16(), ImageFormat::Png)),
        ("JPEG", encode(image.to_rgb8(), ImageFormat::Jpeg)),
        ("BMP", encode(image.to_rgb8(), ImageFormat::Bmp)),
        ("TGA", encode(gradient(), ImageFormat::Tga)),
        ("bottom-up TGA", bottom_up_tga()),
        ("DXT1", dds_bytes(d3d(D3DFormat::DXT1, 6), blocks(Bc1, 6))),
        ("DXT3, few mipmaps", dds_bytes(d3d(D3DFormat::DXT3, 3), blocks(Bc2, 3))),
        ("DXT5, no mipmaps", dds_bytes(d3d(D3DFormat::DXT5, 1), blocks(Bc3, 1))),
        ("DX10 header", dds_bytes(dxgi(DxgiFormat::BC1_UNorm_sRGB), blocks(Bc1, 1))),
        ("plain DDS", dds_bytes(d3d(D3DFormat::A8R8G8B8, 1), bgra)),
    ];
    for scene in SCENES {
        let expected = draw(scene, &encode(gradient(), ImageFormat::Png));
        let flipped = mean_difference(&draw(scene, &encode(image.flipv(), ImageFormat::Png)), &expected);
        for (kind, bytes) in &files {
            let difference = mean_difference(&draw(scene, bytes), &expected);
            assert!(
                difference < flipped / 4.0,
                "{scene}, {kind}: {difference} against {flipped} upside down"
            );
        }
    }
}

#[test]
fn grey_is_grey_and_not_red() {
    let grey = DynamicImage::from(gradient()).into_luma8();
    let expected = draw(SCENES[0], &encode(DynamicImage::from(grey.clone()).into_rgb8(), ImageFormat::Png));
    assert!(draw(SCENES[0], &encode(grey.clone(), ImageFormat::Png)) == expected);
    // An 8-bit BMP is stored with a palette.
    assert!(draw(SCENES[0], &encode(grey, ImageFormat::Bmp)) == expected);
}

#[test]
fn bc7_is_decoded() {
    // Mode 6, with every bit of both end points set.
    let white_block = (u128::MAX << 6).to_le_bytes();
    let dds = dds_bytes(dxgi(DxgiFormat::BC7_UNorm), white_block.repeat(16 * 12));
    let white = RgbaImage::from_pixel(61, 46, Rgba([255; 4]));
    assert!(draw(SCENES[3], &dds) == draw(SCENES[3], &encode(white, ImageFormat::Png)));
}

#[test]
fn damaged_and_oversized_files_are_refused() {
    let dxt1 = dds_bytes(d3d(D3DFormat::DXT1, 6), blocks(texpresso::Format::Bc1, 6));
    let mut huge = dxt1.clone();
    huge[12..20].fill(0x7f);
    let mut files = vec![
        (dxt1[..60].to_vec(), "header"),
        (dxt1[..dxt1.len() - 1].to_vec(), "level 5"),
        (huge, "past the limit"),
        (dds_bytes(dxgi(DxgiFormat::BC5_UNorm), vec![0; 4096]), "BC5"),
        (dds_bytes(dxgi(DxgiFormat::BC4_UNorm), vec![0; 4096]), "BC4_UNorm is not read here; convert"),
        (b"GIF89a......".to_vec(), "GIF"),
        (Vec::new(), "empty"),
    ];
    for format in [ImageFormat::Png, ImageFormat::Jpeg, ImageFormat::Bmp, ImageFormat::Tga] {
        let whole = encode(DynamicImage::from(gradient()).into_rgb8(), format);
        files.push((whole[..whole.len() * 3 / 4].to_vec(), "truncated"));
    }
    for (bytes, cause) in files {
        let file = tempfile::NamedTempFile::with_suffix("-mine").unwrap();
        std::fs::write(&file, bytes).unwrap();
        assert_refused(command("torus --stats --torus-texture").arg(file.path()), 1, &["-mine", cause]);
    }
}

#[test]
fn a_grey_dds_is_grey_however_its_masks_are_written() {
    let grey = image::GrayImage::from_fn(61, 46, |x, y| image::Luma([(3 * x + y) as u8]));
    let expected = draw(SCENES[3], &encode(grey.clone(), ImageFormat::Png));
    let with_alpha: Vec<u8> = grey.iter().flat_map(|&level| [level, 255]).collect();
    // The flags, no FourCC, the bits in a pixel, and four masks: as Pillow and as NVIDIA's tools write them.
    for (pixel_format, pixels) in [
        ([0x2_0001_u32, 0, 16, 0xff, 0xff, 0xff, 0xff00_0000], with_alpha),
        ([0x40, 0, 8, 0xff, 0, 0, 0], grey.to_vec()),
    ] {
        let mut dds = dds_bytes(d3d(D3DFormat::L8, 1), pixels);
        dds[80..108].copy_from_slice(&pixel_format.map(u32::to_le_bytes).concat());
        assert!(draw(SCENES[3], &dds) == expected, "{pixel_format:x?}");
    }
}
