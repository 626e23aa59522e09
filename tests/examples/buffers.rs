//! The buffers view.

use serde_json::{Value, json};

use crate::common::{EXAMPLES, area_of, assert_mentions, command, json_of, screenshot, words};

fn view(line: &str) -> Value {
    json_of(command(line).args(["--buffers", "--stats"]))["buffers"].take()
}

fn vertices_of(view: &Value) -> Vec<u64> {
    view["rows"].as_array().unwrap().iter().map(|row| row["vertex"].as_u64().unwrap()).collect()
}

#[test]
fn a_small_mesh_has_a_row_for_every_vertex_with_its_real_values() {
    for size in ["800x600", "1920x1080"] {
        let view = view(&format!("restart_grid --size {size}"));
        assert_eq!(vertices_of(&view), Vec::from_iter(0..16));
        assert_eq!(view["rows"][15]["values"], json!([[20.0, 3.0, 20.0]]));
    }
}

#[test]
fn each_layout_has_its_buffers_offsets_and_strides() {
    for (example, places, name) in [
        ("two_sided", &[[0, 1, 0, 40], [2, 1, 12, 40], [3, 1, 24, 40]][..], "Interleaved:"),
        ("terrain", &[[0, 1, 0, 12], [1, 2, 0, 8]], "Separate:"),
        ("torus", &[[0, 1, 0, 12], [1, 1, 441 * 12, 8]], "Blocks:"),
    ] {
        let attributes = places.iter().map(|[location, buffer, offset, stride]| {
            json!({ "location": location, "buffer": buffer, "offset": offset, "stride": stride })
        });
        assert_eq!(view(example)["attributes"], Value::from_iter(attributes), "{example}");
        assert_mentions(&words(&format!("{example} --buffers")), &[name]);
    }
}

#[test]
fn a_large_mesh_shows_the_rows_of_the_newest_triangle_in_any_frame() {
    for size in ["160x120", "800x600", "1920x1080"] {
        // The last triangle of the cell at x = 100 and z = 7.
        let view = view(&format!("terrain --size {size} --count {}", 6 * (100 * 256 + 8)));
        let shown = vertices_of(&view);
        let a = 100 * 257 + 7;
        assert!([a, a + 1, a + 258].iter().all(|vertex| shown.contains(vertex)), "{size}: {shown:?}");
        let row = &view["rows"][shown.iter().position(|&vertex| vertex == a).unwrap()]["values"];
        assert_eq!([&row[0][0], &row[0][2], &row[1][0], &row[1][1]], [1600.0, 112.0, 6.25, 0.4375]);
    }
    assert!(vertices_of(&view("terrain --pick 40000")).contains(&40000));
}

#[test]
fn every_example_has_it_in_every_encoding() {
    for example in
        EXAMPLES.into_iter().chain(["playground --indices \"0 4 1\"", "playground --mistake winding"])
    {
        for encoding in ["list", "arrays"] {
            let view = view(&format!("{example} --size 400x300 --encoding {encoding}"));
            assert!(vertices_of(&view).len() >= 3, "{example} {encoding}");
        }
    }
}

#[test]
fn a_row_that_is_used_again_looks_so() {
    const REUSED: [u8; 3] = [102, 230, 115];
    let green = |count: u32| area_of(&screenshot(&format!("restart_grid --buffers --count {count}")), REUSED);
    assert_eq!(green(9), 0);
    assert!(green(10) > 200);
    assert_mentions(&words("restart_grid --buffers --count 10"), &["vertex 4, uses 2", "vertex 5, uses 1"]);
}

#[test]
fn without_indices_it_shows_the_copies() {
    assert_mentions(
        &words("restart_grid --buffers --encoding arrays --count 6"),
        &["vertex 3 is a copy of 2", "vertex 4 is a copy of 1", "38 of 54 rows are copies"],
    );
    // A seam's vertices differ in their texture coordinates, so they are no copies of each other.
    assert_mentions(&words("torus --buffers --encoding arrays"), &["1,959 of 2,400 rows are copies"]);
}

#[test]
fn on_a_projector_the_rows_come_before_the_vaos_box_and_the_costs() {
    let line = |scale: f32| format!("restart_grid --size 1920x1080 --panel --count 13 --text-scale {scale}");
    for (scale, least_rows) in [(1.0, 16), (1.25, 16), (8.0, 13)] {
        assert!(vertices_of(&view(&line(scale))).len() >= least_rows, "{scale}");
    }
    let largest = words(&format!("{} --buffers", line(8.0)));
    assert_mentions(&largest, &["VAO position: location 0, buffer 1, offset 0, stride 12", "front face"]);
    assert!(words(&format!("{} --buffers", line(1.0))).contains("Memory") && !largest.contains("Memory"));
}

#[test]
fn a_clicked_row_stays_on_its_line() {
    // A gap between two rows takes a line.
    let lines = |flags: &str| {
        let mut lines = Vec::new();
        for vertex in vertices_of(&view(&format!("torus --size 800x600 {flags}"))) {
            lines.extend(lines.last().is_some_and(|&last| last != Some(vertex - 1)).then_some(None));
            lines.push(Some(vertex));
        }
        lines
    };
    for count in [42, 430] {
        for (line, vertex) in lines(&format!("--count {count}")).into_iter().enumerate() {
            let Some(vertex) = vertex else { continue };
            let after = lines(&format!("--count {count} --select row,{vertex},{line}"));
            let found = after.iter().position(|&it| it == Some(vertex)).unwrap();
            // An empty line may be left at the top.
            assert!(found == line || found + 1 == line, "{vertex} on {line}: {after:?}");
        }
    }
}
