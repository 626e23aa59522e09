//! The answers that a page gives as edits. Each is applied to a copy of its lesson, which is then built and run.

use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::json;

use crate::assert_figures;
use crate::common::{
    BUILD_MESSAGES, json_of, percent_different, probe_folder, root, screenshot, screenshot_of, succeed,
};

const SIZE: &str = "--size 200x150";

struct Edited {
    program: PathBuf,
    _folder: tempfile::TempDir,
}

impl Edited {
    fn new(lesson: &str) -> Self {
        let folder = tempfile::tempdir().unwrap();
        succeed(
            Command::new("cp")
                .args(["-R", "examples", "shaders", "assets"])
                .arg(folder.path())
                .current_dir(root()),
        );
        let page = std::fs::read_to_string(root().join(format!("docs/{lesson}.md"))).unwrap();
        assert!(page.contains("<!-- edit "), "{lesson}");
        for rest in page.split("<!-- edit ").skip(1) {
            let (file, rest) = rest.split_once(" -->").unwrap();
            let diff = rest.split_once("```diff\n").unwrap().1.split_once("```").unwrap().0;
            apply(diff, &folder.path().join(file));
        }

        let main =
            if lesson == "restart_grid" { format!("{lesson}.rs") } else { format!("{lesson}/main.rs") };
        let mut rustc = Command::new(std::env::var_os("RUSTC").unwrap_or("rustc".into()));
        rustc.args(["--edition", "2024", "-o", "edited", &format!("examples/{main}")]);
        for message in BUILD_MESSAGES.iter() {
            let name = message["target"]["name"].as_str().unwrap_or_default();
            if ["indexed_gl", "clap", "glam", "bytemuck"].contains(&name) {
                let file = message["filenames"][0].as_str().unwrap();
                rustc
                    .args(["--extern", &format!("{name}={file}"), "-L"])
                    .arg(Path::new(file).parent().unwrap());
            }
        }
        succeed(rustc.current_dir(&folder));
        Self { program: folder.path().join("edited"), _folder: folder }
    }

    fn command(&self, flags: &str) -> Command {
        let mut command = Command::new(&self.program);
        command.args(format!("{flags} {SIZE}").split_whitespace()).current_dir(probe_folder());
        command
    }

    fn stats(&self, flags: &str) -> serde_json::Value {
        json_of(self.command(flags).arg("--stats"))
    }

    /// With each of `flags`, every encoding has the same triangles and the same picture, and the panel finds no fault.
    fn assert_holds(&self, flags: &[&str], encodings: &str, triangles: Option<u32>) {
        for flags in flags {
            let own = screenshot_of(&mut self.command(flags));
            let figures = self.stats(&format!("{flags} --panel"));
            assert!(!figures["overlay"].to_string().contains("--save-mesh"), "{flags}: {figures}");
            assert!(triangles.is_none_or(|count| figures["triangles"] == count), "{flags}: {figures}");
            for encoding in encodings.split(' ') {
                let flags = format!("{flags} --encoding {encoding}");
                let folder = tempfile::tempdir().unwrap();
                let path = folder.path().join("frame.png");
                let other = json_of(self.command(&flags).args(["--stats", "--screenshot"]).arg(&path));
                assert_eq!(other["triangles"], figures["triangles"], "{flags}");
                assert!(percent_different(&crate::common::read_picture(&path), &own) < 0.05, "{flags}");
            }
        }
    }
}

/// A blank line stands between two changes. Indentation does not count.
fn apply(diff: &str, file: &Path) {
    let mut code = String::from_iter(
        std::fs::read_to_string(file).unwrap().lines().map(|line| format!("{}\n", line.trim())),
    );
    for change in diff.trim_end().split("\n\n") {
        let without = |mark: char| {
            let lines = change.lines().map(|line| &line[3..]).filter(|line| !line.starts_with(mark));
            String::from_iter(lines.map(|line| format!("{}\n", line[1..].trim())))
        };
        assert_eq!(code.matches(&without('+')).count(), 1, "{}:\n{change}", file.display());
        code = code.replace(&without('+'), &without('-'));
    }
    std::fs::write(file, code).unwrap();
}

const OF_STRIPS: &str = "arrays list strips degenerate restart array-strips";

#[test]
fn the_terrain_as_a_strip_is_the_same_terrain() {
    let terrain = Edited::new("terrain");
    assert_figures(&terrain.stats(""), json!({ "indices": 132_094, "encoding": "degenerate" }));
    for flags in ["", "--shading lit", "--shading colours", "--shading snow --drape --height-scale 2"] {
        let as_list = screenshot(&format!("terrain {flags} {SIZE}"));
        assert!(percent_different(&screenshot_of(&mut terrain.command(flags)), &as_list) < 0.05, "{flags}");
    }
    terrain.assert_holds(&["--shading lit"], &format!("{OF_STRIPS} tiles"), Some(131_072));
}

#[test]
fn a_fifth_row_is_drawn() {
    let grid = Edited::new("restart_grid");
    assert_figures(&grid.stats(""), json!({ "vertices": 20, "indices": 35, "restart_index": 20 }));
    grid.assert_holds(&[""], OF_STRIPS, Some(24));
}

#[test]
fn a_quarter_of_the_torus_stays_a_quarter() {
    let torus = Edited::new("torus");
    assert_eq!(
        percent_different(
            &screenshot_of(&mut torus.command("")),
            &screenshot(&format!("torus --count 214 {SIZE}"))
        ),
        0.0
    );
    torus.assert_holds(&["", "--weld --shading lit --radii 4,1"], OF_STRIPS, Some(200));
    assert_figures(&torus.stats("--segments 3,4"), json!({ "triangles": 24 }));
}

#[test]
fn the_bowl_with_restart_is_the_same_bowl() {
    let bowl = Edited::new("two_sided");
    assert_figures(&bowl.stats(""), json!({ "indices": 2014, "degenerate_triangles": 0 }));
    bowl.assert_holds(&["--one-sided --rotate 150,0", "--wrong-join"], OF_STRIPS, Some(1922));
    bowl.assert_holds(&["--grid 300x300"], "list", Some(2 * 299 * 299));
    assert_eq!(
        percent_different(&screenshot_of(&mut bowl.command("")), &screenshot(&format!("two_sided {SIZE}"))),
        0.0
    );
}

#[test]
fn a_model_is_indexed_by_position_and_shows_its_normals() {
    let model = Edited::new("vbo_indexing");
    assert_figures(&model.stats("--model ../docs/two_triangles.obj"), json!({ "vertices": 4, "indices": 6 }));
    model.assert_holds(&["", "--shading flat --up z", "--model ../docs/two_materials.obj"], "arrays", None);
    let square = screenshot_of(&mut model.command("--model ../docs/two_triangles.obj"));
    assert!(crate::common::area_of(&square, [0, 0, 255]) > 1000);
}
