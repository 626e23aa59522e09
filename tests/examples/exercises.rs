use serde_json::json;

use crate::assert_figures;
use crate::common::{assert_generated, command, percent_different, pixels, screenshot, stats, succeed};

#[test]
fn terrain_by_height_is_grey_from_black_to_white_and_snow_is_only_on_the_peaks() {
    let levels = Vec::from_iter(pixels(&screenshot("terrain --shading height")));
    assert!(levels.iter().all(|&[red, green, blue]| red == green && green == blue));
    assert!(levels.iter().any(|pixel| pixel[0] < 8) && levels.iter().any(|pixel| pixel[0] > 235));

    let snowy = |line| pixels(&screenshot(line)).filter(|pixel| pixel[2] > 150).count();
    assert_eq!(snowy("terrain"), 0);
    assert!((2_000..60_000).contains(&snowy("terrain --shading snow")));
}

#[test]
fn torus_of_any_size_in_part_and_welded() {
    assert_figures(
        &stats("torus --segments 7,5"),
        json!({ "vertices": 48, "indices": 7 * 12 + 6, "restart_index": 48 }),
    );
    assert_figures(&stats("torus --count 214"), json!({ "triangles": 200 }));
    assert_generated(&stats("torus --count 214"), 200);
    assert_figures(
        &stats("torus --weld"),
        json!({ "vertices": 400, "vertex_bytes": 4800, "triangles": 800 }),
    );
    let whole = screenshot("torus --size 320x180");
    for flags in ["--radii 4,0.5", "--count 214", "--weld"] {
        assert!(
            percent_different(&screenshot(&format!("torus --size 320x180 {flags}")), &whole) > 0.5,
            "{flags}"
        );
    }
}

#[test]
fn the_wrong_join_turns_every_other_row_inside_out() {
    assert_figures(&stats("two_sided --grid 5x3 --wrong-join"), json!({ "indices": 21, "triangles": 17 }));
    let culled = |flags: &str| {
        let [both, front] = ["none", "back"]
            .map(|cull| screenshot(&format!("two_sided --size 200x150 --cull {cull} {flags}")));
        percent_different(&both, &front)
    };
    assert_eq!(culled(""), 0.0);
    assert!(culled("--wrong-join") > 3.0);
}

#[test]
fn one_sided_light_shows_only_from_behind() {
    let change = |rotate: &str| {
        let line = format!("two_sided --size 200x150 --rotate {rotate}");
        percent_different(&screenshot(&line), &screenshot(&format!("{line} --one-sided")))
    };
    assert_eq!(change("0,0"), 0.0);
    assert!(change("180,0") > 1.0);
}

#[test]
fn all_indexers_give_the_same_mesh_and_their_times() {
    let mesh = |indexer: &str| {
        let mut figures = stats(&format!("vbo_indexing --indexer {indexer} --pick 700"));
        // A GPU's count can change from run to run.
        figures["vertex_shader_runs"].take();
        figures["overlay"].take();
        figures
    };
    assert_eq!([mesh("linear"), mesh("map")], [mesh("hash"), mesh("hash")]);
    let outcome = succeed(&mut command("vbo_indexing --model model.obj --indexer linear --stats"));
    assert!(outcome.stderr.contains("1188 corners as 245 vertices in"), "{outcome:?}");
    let vertices = |shading| stats(&format!("vbo_indexing --shading {shading}"))["vertices"].as_u64();
    assert!(vertices("smooth") < vertices("file") && vertices("file") < vertices("flat"));
}

#[test]
fn the_worked_cases() {
    let shape = |name| stats(&format!("shared_vertices --shape {name}"));
    assert_figures(
        &shape("pyramid"),
        json!({ "unindexed_bytes": 648, "vertex_bytes": 180, "index_bytes": 36 }),
    );
    assert_figures(
        &shape("quads"),
        json!({ "indices": 9, "restart_index": 8, "triangles": 4, "draw_calls": 1 }),
    );
    assert_figures(&shape("cube8"), json!({ "vertices": 8, "indices": 36 }));
    assert_figures(
        &shape("cube24"),
        json!({ "vertices": 24, "indices": 36, "vertex_bytes": 1152, "unindexed_bytes": 1728 }),
    );

    let picture = |flags: &str| screenshot(&format!("shared_vertices --size 200x150 {flags}"));
    assert!(percent_different(&picture("--shape cube8"), &picture("--shape cube24")) > 3.0);
    for flags in ["--shape pyramid", "--shape cube24", "--shape pyramid --camera 1,-4,-3,160,50"] {
        let culled = picture(&format!("{flags} --cull back"));
        assert!(percent_different(&picture(flags), &culled) < 0.1, "{flags}: every face points outward");
    }
}

#[test]
fn where_a_face_colour_an_edge_or_glass_needs_more() {
    let shape = |name| stats(&format!("shared_vertices --shape {name}"));
    assert_figures(
        &shape("pyramid-faces"),
        json!({ "unindexed_bytes": 648, "vertex_bytes": 576, "index_bytes": 36 }),
    );
    assert_figures(&shape("smooth-edge"), json!({ "vertices": 4, "triangles": 2 }));
    assert_figures(&shape("hard-edge"), json!({ "vertices": 6, "triangles": 2 }));

    let picture = |flags: &str| screenshot(&format!("shared_vertices --size 200x150 {flags}"));
    assert!(percent_different(&picture("--shape smooth-edge"), &picture("--shape hard-edge")) > 2.0);
    assert!(percent_different(&picture("--shape glass"), &picture("--shape glass --cull back")) > 10.0);
}

#[test]
fn glass_shows_its_near_face_over_its_far_one() {
    // The front face is red and the back face is blue.
    for (camera, near, far) in [("0,0,6,0,0", 0, 2), ("0,0,-6,180,0", 2, 0)] {
        let picture = screenshot(&format!("shared_vertices --shape glass --size 40x30 --camera {camera}"));
        let centre = pixels(&picture).nth(15 * 40 + 20).unwrap();
        assert!(centre[near] > centre[far] && centre[far] > 90, "{centre:?}");
    }
}

#[test]
fn array_strips_store_each_inner_row_twice() {
    assert_figures(
        &stats("two_sided --encoding array-strips"),
        json!({ "vertices": 2 * 32 * 31, "indices": 0, "index_type": null, "draw_calls": 31, "triangles": 1922 }),
    );
}
