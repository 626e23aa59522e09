//! The lessons' own buffers, read back, against the tutorials' numbers.

use indexed_gl::glam::{Vec3, vec3};
use serde_json::json;

use crate::assert_figures;
use crate::common::{
    EXAMPLES, assert_mentions, command, json_of, overlay, percent_different, probe_folder, root, screenshot,
    stats, succeed,
};

/// The start of the element buffer: as much as the panel shows in a very wide frame.
fn indices(line: &str) -> Vec<u32> {
    let text = overlay(&format!("{line} --panel --size 4000x100 --text-scale 0.25"), "text");
    let list = text.iter().find(|line| line.starts_with(|first: char| first.is_ascii_digit())).unwrap();
    list.split(' ').filter(|word| !word.starts_with('+')).map(|word| word.parse().unwrap()).collect()
}

/// Each attribute of one vertex, by location.
fn vertex(line: &str, number: usize) -> Vec<Vec<f32>> {
    let figures = json_of(&mut command(&format!("{line} --pick {number} --stats")));
    let rows = figures["buffers"]["rows"].as_array().unwrap();
    serde_json::from_value(rows.iter().find(|row| row["vertex"] == number).unwrap()["values"].clone())
        .unwrap()
}

#[track_caller]
fn assert_near(actual: &[f32], expected: Vec3) {
    assert!(Vec3::from_slice(actual).abs_diff_eq(expected, 1e-5), "{actual:?} is not {expected}");
}

#[test]
fn restart_grid_has_its_26_indices() {
    let expected = [0, 4, 1, 5, 2, 6, 3, 7, 16, 4, 8, 5, 9, 6, 10, 7, 11, 16, 8, 12, 9, 13, 10, 14, 11, 15];
    assert_eq!(indices("restart_grid"), expected);
}

#[test]
fn terrain_has_66049_vertices_and_393216_indices() {
    let line = "terrain --heightmap heightmap.raw";
    assert_figures(&stats(line), json!({ "vertices": 66_049, "indices": 393_216 }));
    assert_eq!(indices(line)[..12], [258, 257, 0, 0, 1, 258, 259, 258, 1, 1, 2, 259]);
    let byte = std::fs::read(probe_folder().join("heightmap.raw")).unwrap()[40 * 257 + 8];
    assert_eq!(vertex(line, 40 * 257 + 8), [vec![640.0, 1.25 * f32::from(byte), 128.0], vec![2.5, 0.5]]);
}

#[test]
fn a_terrain_normal_is_the_sum_over_the_six_triangles_that_name_its_vertex() {
    let bytes = std::fs::read(root().join("assets/landscape.raw")).unwrap();
    let at =
        |x: usize, z: usize| vec3(16.0 * x as f32, 1.25 * f32::from(bytes[x * 257 + z]), 16.0 * z as f32);
    let (x, z) = (100, 77);
    // The six neighbours, counter-clockwise when seen from above.
    let ring = [(x + 1, z), (x, z - 1), (x - 1, z - 1), (x - 1, z), (x, z + 1), (x + 1, z + 1)];
    let spokes = ring.map(|(other_x, other_z)| at(other_x, other_z) - at(x, z));
    let sum: Vec3 = (0..6).map(|n| spokes[n].cross(spokes[(n + 1) % 6])).sum();
    assert!(sum.y > 0.0 && sum.normalize() != Vec3::Y);
    for encoding in ["list", "tiles"] {
        let line = format!("terrain --shading lit --encoding {encoding}");
        assert_near(&vertex(&line, x * 257 + z)[2], sum.normalize());
    }
}

#[test]
fn terrain_colours_are_four_bytes_and_draw_what_the_height_shader_draws() {
    let line = "terrain --shading colours";
    assert_figures(&stats(line), json!({ "vertex_bytes": 66_049 * 24 }));
    let [position, _, color] = &vertex(line, 500)[..] else { panic!() };
    let grey = position[1] / 1.25;
    assert_eq!(color, &[grey, grey, grey, 255.0]);
    for encoding in ["list", "arrays"] {
        let picture = screenshot(&format!("{line} --encoding {encoding}"));
        assert!(percent_different(&picture, &screenshot("terrain --shading height")) < 0.01);
    }
    let trace = succeed(command(line).arg("--trace")).stdout;
    assert_mentions(&trace, &["glVertexAttribPointer(3, 4, GL_UNSIGNED_BYTE, GL_TRUE, 4, 0)", ", 0xff, "]);
}

#[test]
fn torus_has_441_vertices_and_859_indices() {
    assert_figures(&stats("torus"), json!({ "vertices": 441, "indices": 859, "vertex_bytes": 441 * 20 }));
    let indices = indices("torus");
    assert_eq!((&indices[..4], &indices[40..45]), (&[0, 21, 1, 22][..], &[20, 41, 441, 21, 42][..]));
    let top_of_the_quarter = vertex("torus", 5 * 21 + 5);
    assert_near(&top_of_the_quarter[0], vec3(0.0, 3.0, 1.5));
    assert_eq!(top_of_the_quarter[1], [0.25, 0.5]);
}

#[test]
fn the_torus_normals_are_a_third_block_and_point_out_of_the_tube() {
    let view = &json_of(&mut command("torus --shading lit --buffers --stats"))["buffers"];
    assert_eq!(
        view["attributes"][2],
        json!({ "location": 2, "buffer": 1, "offset": 441 * 20, "stride": 12 })
    );
    for (flags, number) in [("", 3 * 21 + 7), ("--weld", 3 * 20 + 7)] {
        let line = format!("torus --shading lit {flags}");
        let attributes = vertex(&line, number);
        let position = Vec3::from_slice(&attributes[0]);
        let middle_of_tube = 3.0 * position.with_z(0.0).normalize();
        assert_near(attributes.last().unwrap(), (position - middle_of_tube) / 1.5);
        assert!(percent_different(&screenshot(&line), &screenshot(&format!("torus {flags}"))) > 0.5);
    }
}

#[test]
fn two_sided_has_the_lessons_strip_its_wrong_join_and_its_vertices() {
    let from_1 =
        |flags: &str| Vec::from_iter(indices(&format!("two_sided --grid 5x3 {flags}")).iter().map(|n| n + 1));
    assert_eq!(from_1(""), [1, 6, 2, 7, 3, 8, 4, 9, 5, 10, 10, 6, 6, 11, 7, 12, 8, 13, 9, 14, 10, 15]);
    assert_eq!(from_1("--wrong-join")[8..14], [5, 10, 10, 6, 11, 7]);

    assert_figures(&stats("two_sided"), json!({ "indices": 2044, "triangles": 1922 }));
    let top_left = vertex("two_sided", 0);
    assert_near(&top_left[0], vec3(-5.0, 5.0, 5.0));
    assert_near(&top_left[1], vec3(1.0, -1.0, 1.0).normalize());
    assert_eq!(top_left[2], [0.0, 1.0, 0.5, 1.0]);
}

#[test]
fn every_shader_input_of_every_lesson_has_its_array() {
    let mut lines = Vec::from(EXAMPLES.map(str::to_owned));
    lines.extend(["lit", "colours", "height", "snow"].map(|shading| format!("terrain --shading {shading}")));
    lines.extend(["--weld", "--shading lit", "--weld --shading lit"].map(|flags| format!("torus {flags}")));
    lines.extend(["cube24", "hard-edge", "glass"].map(|shape| format!("shared_vertices --shape {shape}")));
    for line in lines {
        let notes = succeed(command(&line).args(["--stats", "--size", "80x60"])).stderr;
        assert!(!notes.contains("shader input"), "{line}: {notes}");
    }
}
