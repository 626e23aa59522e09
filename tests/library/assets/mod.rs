//! The generator of everything in `assets/`, as a test that the committed files are its output.
//!
//! After changing it, write the files again: `UPDATE_ASSETS=1 cargo test --test library assets`.
//!
//! It uses a fixed seed, plain arithmetic and `libm`, so that every platform makes the same bytes.

mod landscape;
mod noise;
mod rocket;
mod textures;

use std::fs;
use std::path::{Path, PathBuf};

use indexed_gl::formats::{Picture, Source};

fn path(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../assets").join(name)
}

fn updating() -> bool {
    std::env::var_os("UPDATE_ASSETS").is_some()
}

fn check_bytes(name: &str, generated: &[u8]) {
    if updating() {
        fs::write(path(name), generated).unwrap();
    }
    assert!(fs::read(path(name)).unwrap() == generated, "{name} is not what the generator makes");
}

/// Compared as pixels, because PNG encoders differ from one version to the next.
fn check_pixels(name: &str, generated: &Picture) {
    if updating() {
        generated.save(path(name)).unwrap();
    }
    let committed = Picture::read(Source::File(&path(name)), 4096).unwrap();
    assert!(committed == *generated, "{name} is not what the generator makes");
}

#[test]
fn landscape() {
    check_bytes("landscape.raw", &landscape::heights());
}

#[test]
fn tiling_textures() {
    for (name, picture) in [
        ("red_earth.png", textures::red_earth()),
        ("ice.png", textures::ice()),
        ("metal.png", textures::metal()),
        ("diamond.png", textures::diamond()),
        ("arrow.png", textures::arrow()),
    ] {
        check_pixels(name, &picture);
    }
}

#[test]
fn rocket() {
    check_bytes("rocket.obj", rocket::obj().as_bytes());
    check_bytes("rocket.dds", &rocket::dds());
}

#[test]
fn all_together_are_under_3_mb() {
    let sizes = fs::read_dir(path("")).unwrap().map(|entry| entry.unwrap().metadata().unwrap().len());
    assert!(sizes.sum::<u64>() < 3_000_000);
}
