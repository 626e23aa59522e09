//! A sound file in a form that we do not read is named, with a way to convert it.

use indexed_gl::formats::{HeightHints, Picture, Source, read_height_map, read_obj};

use super::tiff_writer::Tiff;

#[track_caller]
fn assert_named(error: impl ToString, name: &str) {
    let error = error.to_string();
    let has_remedy = ["convert", "export", "unpack"].iter().any(|remedy| error.contains(remedy));
    assert!(
        error.contains(name) && has_remedy && !error.contains("damaged") && !error.contains("--raw"),
        "{error}"
    );
}

#[test]
fn images_and_elevation_data() {
    let compressed = |code| Tiff::survey([2, 2], &[1.0_f32; 4], 3, None).with(259, &[code]).bytes();
    for (file, bytes, name) in [
        ("a.tif", compressed(50_000), "ZSTD"),
        ("a.tif", compressed(34_887), "LERC"),
        ("a.tif", compressed(34_925), "LZMA"),
        ("a.tif", compressed(32_909), "TIFF"),
        ("a.tif", Tiff::sparse().bytes(), "sparse"),
        ("a.exr", b"v/1\x01\x02\0\0\0channels\0".to_vec(), "EXR"),
        ("a.webp", b"RIFF\0\0\0\0WEBPVP8 ".to_vec(), "WebP"),
        ("a.hgt.zip", b"PK\x03\x04\x14\0\0\0\0".to_vec(), "ZIP"),
        ("a.nc", b"\x89HDF\r\n\x1a\n\0".to_vec(), "netCDF"),
        ("a.jpg", b"\xff\xd8\xff\xc9\0\x02\xff\xd9".to_vec(), "arithmetic"),
    ] {
        assert_named(
            read_height_map(Source::Memory(file, &bytes), HeightHints::default()).unwrap_err(),
            name,
        );
        assert_named(Picture::read(Source::Memory(file, &bytes), 99).unwrap_err(), name);
    }
}

#[test]
fn models() {
    for (file, bytes, name) in [
        ("a.obj", &b"ply\nformat ascii 1.0\nelement vertex 1\nend_header\n0 0 0\n"[..], "PLY"),
        ("a.ply", b"ply\r\nformat binary_little_endian 1.0\r\nend_header\r\n\0\0\0", "PLY"),
        ("a.stl", b"solid a\nfacet normal 0 0 1\nendsolid a\n", "STL"),
        ("a.STL", &[0; 84], "STL"),
        ("a.glb", b"glTF\x02\0\0\0", "glTF"),
        ("a.gltf", b"{ \"asset\": {} }", "glTF"),
        ("a.fbx", b"Kaydara FBX Binary  \0", "FBX"),
    ] {
        assert_named(read_obj(Source::Memory(file, bytes)).unwrap_err(), name);
    }
}
