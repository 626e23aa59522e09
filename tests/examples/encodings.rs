use proptest::prelude::*;
use serde_json::{Value, json};

use crate::common::{
    command, json_of, percent_different, primitives_generated, screenshot, screenshot_of, stats,
};
use crate::seeded::seeded;
use crate::{assert_figures, assert_refused};

/// What OpenGL counted must be what the walk through the indices found. A driver may drop a degenerate
/// triangle before it is counted.
fn assert_query_agrees(figures: &Value) {
    let Some(counted) = primitives_generated(figures) else { return };
    let [real, degenerate, skipped] =
        ["triangles", "degenerate_triangles", "skipped_triangles"].map(|key| figures[key].as_u64().unwrap());
    let is_llvmpipe = || stats("restart_grid")["renderer"].as_str().unwrap().contains("llvmpipe");
    let dropped = (real + degenerate - skipped).checked_sub(counted);
    assert!(
        dropped == Some(0) || dropped.is_some_and(|dropped| dropped <= degenerate) && !is_llvmpipe(),
        "{figures}"
    );
}

#[test]
fn with_no_flags_each_example_makes_its_tutorials_draw_call() {
    let model = "vbo_indexing --model model.obj";
    for (line, primitive, index_type, vertices, indices, restart, triangles, vertex_size) in [
        ("terrain", "TRIANGLES", "u32", 66_049, 393_216, None, 131_072, 20),
        ("restart_grid", "TRIANGLE_STRIP", "u32", 16, 26, Some(16), 18, 12),
        ("torus", "TRIANGLE_STRIP", "u32", 441, 859, Some(441), 800, 20),
        ("two_sided", "TRIANGLE_STRIP", "u16", 1024, 2044, None, 1922, 40),
        (model, "TRIANGLES", "u16", 245, 1188, None, 396, 32),
    ] {
        let expected = json!({
            "primitive": primitive, "index_type": index_type, "vertices": vertices, "indices": indices,
            "restart_index": restart, "triangles": triangles, "draw_calls": 1,
            "vertex_bytes": vertices * vertex_size, "unindexed_bytes": 3 * triangles * vertex_size,
            "index_bytes": indices * if index_type == "u32" { 4 } else { 2 },
        });
        assert_figures(&stats(line), expected);
    }
}

#[test]
fn primitive_queries_agree_with_the_triangles_reported() {
    for line in [
        "terrain",
        "restart_grid",
        "torus",
        "torus --weld",
        "two_sided",
        "vbo_indexing",
        "shared_vertices --shape quads",
    ] {
        let table = json_of(command(line).args(["--compare-encodings", "--bench", "1", "--size", "160x120"]));
        let encodings = table["encodings"].as_array().unwrap();
        assert!(encodings.len() >= 2);
        for figures in encodings {
            assert_query_agrees(figures);
            assert_eq!(figures["triangles"], encodings[0]["triangles"]);
            assert_eq!(figures["unindexed_bytes"], encodings[0]["vertex_bytes"]);
        }
    }
    for flags in [
        "--count 11",
        "--count 12 --encoding degenerate",
        "--primitive triangle-fan",
        "--primitive triangles",
    ] {
        assert_query_agrees(&stats(&format!("restart_grid {flags}")));
    }
}

#[test]
fn index_types_hold_to_their_last_number() {
    // Restart needs one number that is no vertex's.
    for (grid, index_type, list_fits, restart_fits) in [
        ("15x17", "u8", true, true),
        ("16x16", "u8", true, false),
        ("129x2", "u8", false, false),
        ("255x257", "u16", true, true),
        ("256x256", "u16", true, false),
        ("32769x2", "u16", false, false),
    ] {
        let line = format!("two_sided --size 160x120 --grid {grid}");
        let wide = screenshot(&format!("{line} --index-type u32"));
        for (encoding, fits) in [("list", list_fits), ("restart", restart_fits)] {
            let line = format!("{line} --index-type {index_type} --encoding {encoding}");
            if fits {
                assert_query_agrees(&stats(&line));
                assert_eq!(percent_different(&screenshot(&line), &wide), 0.0, "{line}");
            } else {
                assert_refused(command(&line).arg("--stats"), 1, &[index_type, "too narrow"]);
            }
        }
    }
    assert_figures(&stats("two_sided --grid 256x256"), json!({ "index_type": "u16" }));
    assert_figures(&stats("two_sided --grid 256x256 --encoding restart"), json!({ "index_type": "u32" }));
}

#[test]
fn tiles_need_few_index_bytes_and_skip_what_is_out_of_view() {
    let map = tempfile::NamedTempFile::with_suffix(".raw").unwrap();
    std::fs::write(&map, Vec::from_iter((0..1025 * 1025).map(|n| (n % 1025 / 9 + n / 1025 % 40) as u8)))
        .unwrap();
    let terrain = |encoding: &str| {
        let mut command =
            command(&format!("terrain --size 200x150 --camera 8200,300,8200,30,-10 --encoding {encoding}"));
        command.arg("--heightmap").arg(map.path());
        command
    };
    let [list, tiles] = ["list", "tiles"].map(|encoding| json_of(terrain(encoding).arg("--stats")));
    assert_query_agrees(&tiles);
    assert_figures(
        &tiles,
        json!({ "index_type": "u16", "triangles": list["triangles"], "vertices": 1025 * 1025 }),
    );
    assert!(20 * tiles["index_bytes"].as_u64().unwrap() < list["index_bytes"].as_u64().unwrap());
    assert!(tiles["skipped_triangles"].as_u64() > Some(1024 * 1024));
    assert_eq!(
        percent_different(&screenshot_of(&mut terrain("list")), &screenshot_of(&mut terrain("tiles"))),
        0.0
    );
}

#[test]
fn skipping_tiles_behind_hills_never_changes_the_picture() {
    let landscape = include_bytes!("../../assets/landscape.raw");
    let mirrored = |n: usize| if n > 256 { 512 - n } else { n };
    let height = |x: usize, z: usize| landscape[257 * mirrored(x) + mirrored(z)];
    let map = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&map, Vec::from_iter((0..513 * 513).map(|n| height(n / 513, n % 513)))).unwrap();

    let (mut random, mut hidden_by_hills) = (fastrand::Rng::with_seed(3), 0);
    for above in [-20.0, 1.0, 8.0, 15.0, 30.0, 120.0].repeat(4) {
        let (x, z) = (random.usize(..513), random.usize(..513));
        let (y, yaw, pitch) =
            (1.25 * f32::from(height(x, z)) + above, random.u32(..360), random.i32(-15..10));
        let terrain = |flags: &str| {
            let mut command = command(&format!(
                "terrain --size 240x120 --camera {},{y},{},{yaw},{pitch} {flags}",
                16 * x + 3,
                16 * z + 7
            ));
            command.arg("--heightmap").arg(map.path());
            command
        };
        assert!(
            screenshot_of(&mut terrain("--encoding tiles")) == screenshot_of(&mut terrain("")),
            "{:?}",
            terrain("")
        );
        // With the fronts culled, hills hide nothing.
        let [solid, hollow] = ["back", "front"]
            .map(|cull| json_of(&mut terrain(&format!("--encoding tiles --stats --cull {cull}"))));
        hidden_by_hills += usize::from(solid["draw_calls"].as_u64() < hollow["draw_calls"].as_u64());
    }
    assert!(hidden_by_hills >= 6, "{hidden_by_hills}");
}

proptest! {
    #![proptest_config(seeded(8))]

    #[test]
    fn on_any_grid_every_encoding_draws_the_same(w in 2..150_usize, h in 2..90_usize, seed: u64) {
        let (map, mut random) = (tempfile::NamedTempFile::new().unwrap(), fastrand::Rng::with_seed(seed));
        std::fs::write(&map, Vec::from_iter((0..w * h).map(|_| random.u8(..40)))).unwrap();
        let terrain = || {
            let mut command = command(&format!("terrain --size 160x120 --raw-size {w}x{h} --shading height"));
            command.arg("--heightmap").arg(map.path());
            command
        };
        // Back faces are culled, so a triangle that is wound the wrong way leaves a hole.
        let list = screenshot_of(&mut terrain());
        for encoding in ["arrays", "strips", "degenerate", "restart", "tiles", "array-strips"] {
            prop_assert!(percent_different(&screenshot_of(terrain().args(["--encoding", encoding])), &list) < 0.05);
        }
        let table = json_of(terrain().args(["--compare-encodings", "--bench", "1"]));
        let (triangles, in_strips) = (2 * (w - 1) * (h - 1), 2 * w * (h - 1));
        let expected = [(0, 1), (3 * triangles, 1), (in_strips, h - 1), (in_strips + 2 * (h - 2), 1), (in_strips + h - 2, 1)];
        for (number, (indices, draw_calls)) in expected.into_iter().enumerate() {
            let figures = &table["encodings"][number];
            assert_figures(figures, json!({ "indices": indices, "draw_calls": draw_calls, "triangles": triangles }));
            assert_query_agrees(figures);
        }
    }
}
