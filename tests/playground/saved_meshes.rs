//! `--save-mesh`, and what the playground makes of its files.

use indexed_gl::formats::Source;
use serde_json::{Value, json};

use crate::common::{EXAMPLES, assert_mentions, assert_refused, command, folder_of, json_of, run, succeed};
use crate::saved_mesh::read_saved_mesh;

/// As the first release of the format wrote it. Every later playground must open it whole.
pub const VERSION_1: &str = r#"{"attributes":[
{"buffer":1,"components":3,"location":0,"normalized":false,"offset":0,"stride":16,"type":"GL_FLOAT",
 "values":[0.0,1.0,0.0,0.0,0.0,0.0,1.0,1.0,0.0,1.0,0.0,0.1]},
{"buffer":1,"components":4,"location":3,"normalized":true,"offset":12,"stride":16,"type":"GL_UNSIGNED_BYTE",
 "values":[255.0,0.0,0.0,255.0,0.0,255.0,0.0,255.0,0.0,0.0,255.0,255.0,51.0,51.0,51.0,255.0]}],
"calls":[{"base_vertex":0,"count":7,"first":0}],"cull":"back","front_face":"ccw","index_type":"u8",
"indices":[0,1,2,255,2,1,3],"missing_input":null,"model_view_projection":[1,0,0,0,0,1,0,0,0,0,-1,0,0,0,0,1],
"primitive":"TRIANGLE_STRIP","restart_index":255,"version":1}"#;

fn saved(line: &str) -> Value {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("mesh.json");
    succeed(command(line).arg("--save-mesh").arg(&path));
    serde_json::from_slice(&std::fs::read(path).unwrap()).unwrap()
}

fn verdict(mesh: &Value) -> (Option<i32>, Value) {
    let folder = folder_of(&[("mesh", mesh.to_string().as_bytes())]);
    let outcome = run(command("playground --open mesh --check --json").current_dir(&folder));
    (outcome.code, serde_json::from_str(&outcome.stdout).unwrap())
}

#[test]
fn a_file_of_version_1_opens_whole() {
    let draw = &read_saved_mesh(Source::Memory("a", VERSION_1.as_bytes())).unwrap().draws.list[0];
    assert_eq!(draw.spelled(), "glDrawElements(GL_TRIANGLE_STRIP, 7, GL_UNSIGNED_BYTE, 0)");
    assert_eq!(
        Vec::from_iter(draw.mesh().unwrap().triangles().iter().map(|it| it.vertices)),
        [[0, 1, 2], [2, 1, 3]]
    );

    let with_mark = [b"\xef\xbb\xbf", VERSION_1.replace('\n', "\r\n").as_bytes()].concat();
    let folder = folder_of(&[("a.txt", &with_mark)]);
    let figures = json_of(command("playground --open a.txt --buffers --stats").current_dir(&folder));
    assert_eq!(figures["solved"], true);
    assert_eq!(
        figures["buffers"]["attributes"][1],
        json!({ "location": 3, "buffer": 1, "offset": 12, "stride": 16 })
    );
    assert_eq!(
        figures["buffers"]["rows"][3]["values"],
        json!([[1.0, 0.0, 0.1_f32], [51.0, 51.0, 51.0, 255.0]])
    );
}

#[test]
fn the_file_has_the_buffers_and_the_call_that_the_frame_drew() {
    let mesh = saved("restart_grid --first 9 --count 8 --cull back");
    assert_eq!(mesh["indices"].as_array().unwrap()[6..10], [3, 7, 16, 4]);
    assert_eq!(mesh["attributes"][0]["values"].as_array().unwrap()[..3], [-20.0, 4.0, -20.0]);
    assert_eq!(mesh["calls"], json!([{ "first": 9, "count": 8, "base_vertex": 0 }]));
    let settings = ["version", "primitive", "index_type", "restart_index", "cull"].map(|key| &mesh[key]);
    assert_eq!(json!(settings), json!([1, "TRIANGLE_STRIP", "u32", 16, "back"]));
}

#[test]
fn every_example_and_every_encoding_is_sound_and_has_the_same_triangles() {
    let hill = Vec::from_iter((0..70 * 70).map(|n| (n % 70 + n / 70) as u8));
    let folder = folder_of(&[("hill.raw", &hill)]);
    let here = |line: &str| succeed(command(line).current_dir(&folder)).stdout;
    for example in EXAMPLES {
        here(&format!("{example} --save-mesh own.json"));
        assert_mentions(&here("playground --open own.json --check"), &["Found 0 faults in 1 draw."]);
    }
    here("terrain --heightmap hill.raw --save-mesh list.json");
    for encoding in ["arrays", "array-strips", "strips", "degenerate", "restart", "tiles"] {
        here(&format!("terrain --heightmap hill.raw --encoding {encoding} --save-mesh other.json"));
        assert_mentions(&here("playground --open other.json --check"), &["Found 0 faults"]);
        assert!(here("playground --open list.json --against other.json").starts_with("match"), "{encoding}");
    }
}

#[test]
fn a_broken_loop_is_judged_as_in_a_capture() {
    let right = saved("two_sided --grid 6x5 --encoding list --cull back");
    let changed = |change: &dyn Fn(&mut Value)| {
        let mut mesh = right.clone();
        change(&mut mesh);
        mesh
    };
    let one_based = changed(&|mesh| {
        mesh["indices"] =
            mesh["indices"].as_array().unwrap().iter().map(|it| it.as_u64().unwrap() + 1).collect();
    });
    for (mesh, kind) in [
        (one_based, "one-based"),
        (changed(&|mesh| mesh["indices"].as_array_mut().unwrap().swap(30, 31)), "winding"),
        (changed(&|mesh| mesh["calls"][0]["count"] = json!(40)), "count-in-triangles"),
        (changed(&|mesh| mesh["attributes"][0]["values"][4] = Value::Null), "not-finite"),
        (saved("two_sided --grid 6x5 --encoding list --primitive triangle-strip"), "primitive"),
    ] {
        let (code, verdict) = verdict(&mesh);
        assert_eq!((code, &verdict["problems"][0]["kind"]), (Some(1), &json!(kind)), "{verdict}");
    }
}

#[test]
fn a_damaged_file_or_a_later_version_is_named() {
    for (text, words) in [
        (VERSION_1.replace("\"version\":1", "\"version\":2"), &["version 2", "Update"][..]),
        (VERSION_1[..200].to_owned(), &["cut short"]),
        (String::new(), &["cut short"]),
        ("{\"name\": 3}".to_owned(), &["not a saved mesh", "`version` is missing"]),
        ("[1, 2]".to_owned(), &["not a saved mesh"]),
        (VERSION_1.replace("255,2", "256,2"), &["damaged", "256 does not fit u8"]),
        (VERSION_1.replace("255,2", "-1,2"), &["damaged", "`indices`"]),
        (VERSION_1.replace(",0.1]", "]"), &["attribute 0", "whole vertices"]),
        (VERSION_1.replace("51.0,255.0", "51.0,256.0"), &["256 does not fit GL_UNSIGNED_BYTE"]),
        (VERSION_1.replace("\"stride\":16", "\"stride\":2000000000"), &["2 GiB"]),
        (VERSION_1.replace("TRIANGLE_STRIP", "QUADS"), &["`primitive` is not one of"]),
    ] {
        let folder = folder_of(&[("a.json", text.as_bytes()), ("good.json", VERSION_1.as_bytes())]);
        for line in ["playground --open a.json --check", "playground --open good.json --against a.json"] {
            assert_refused(command(line).current_dir(&folder), 1, &[&["a.json: "], words].concat());
        }
    }
}

#[test]
fn saving_replaces_a_saved_mesh_and_no_other_file() {
    let model = b"v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n";
    let folder = folder_of(&[("a.obj", model), ("old", VERSION_1.as_bytes())]);
    let refused =
        |line: &str, code: i32, word: &str| assert_refused(command(line).current_dir(&folder), code, &[word]);
    refused("torus --save-mesh a.obj", 1, "another kind");
    refused("vbo_indexing --model a.obj --save-mesh a.obj", 2, "--model");
    refused("playground --open old --save-mesh old", 2, "--open");
    refused("torus --save-mesh nowhere/a.json", 1, "no folder");
    assert_eq!(std::fs::read(folder.path().join("a.obj")).unwrap(), model);
    succeed(command("torus --save-mesh old").current_dir(&folder));
    assert_mentions(&std::fs::read_to_string(folder.path().join("old")).unwrap(), &["\"restart_index\":441"]);
}

#[cfg(unix)]
#[test]
fn a_replaced_file_keeps_its_mode_and_its_link() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    for (flag, name) in [("--screenshot", "a.png"), ("--save-mesh", "a.json")] {
        let folder = folder_of(&[(&format!("real/{name}"), b"old")]);
        let [real, link] = [format!("real/{name}"), name.to_owned()].map(|it| folder.path().join(it));
        std::fs::set_permissions(&real, PermissionsExt::from_mode(0o600)).unwrap();
        symlink(format!("real/{name}"), &link).unwrap();
        succeed(command(&format!("restart_grid {flag}")).arg(&link));
        let file = real.metadata().unwrap();
        assert!(
            link.is_symlink() && file.len() > 100 && file.permissions().mode() & 0o777 == 0o600,
            "{flag}"
        );
    }
}

#[test]
fn a_wrong_join_is_never_taken_for_a_list() {
    let folder = tempfile::tempdir().unwrap();
    for (grid, words) in [("5x3", "winding"), ("5x4", "rows-joined")] {
        let in_folder = |line: &str| crate::common::run(command(line).current_dir(&folder)).stdout;
        in_folder(&format!("two_sided --grid {grid} --wrong-join --save-mesh mine.json"));
        let verdict = in_folder("playground --open mine.json --check");
        assert!(verdict.contains(words) && !verdict.contains("(primitive)"), "{verdict}");
    }
}
