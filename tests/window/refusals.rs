//! Nothing that the tutorial does not need may end a run, whatever the driver refuses.

use std::collections::BTreeSet;
use std::process::Command;

use crate::common::{
    assert_mentions, command, percent_different, probe_folder, root, run, screenshot, succeed,
};
use crate::desktop::Desktop;

/// It has a texture, culling and multisampling. The camera makes the window check that the mesh is in view.
const LESSON: &str = "vbo_indexing --size 240x180 --camera 0,0,6,0,0";
const OVERLAYS: &str = "--wireframe --faces --labels --normals --panel --buffers --count 9";

/// Builds `refusing_driver.c` in `folder`, and returns its path.
fn driver_in(folder: &tempfile::TempDir) -> String {
    let library = folder.path().join("refusing_driver.so");
    let source = root().join("tests/window/refusing_driver.c");
    succeed(Command::new("cc").args(["-shared", "-fPIC", "-o"]).arg(&library).arg(source));
    library.to_str().unwrap().to_owned()
}

fn refuse_each_query(flags: &str, expected: &[&str]) {
    let (desktop, folder) = (Desktop::new(), tempfile::tempdir().unwrap());
    let (driver, list) = (driver_in(&folder), folder.path().join("calls"));
    let line = format!("{LESSON} {flags}");
    let window = desktop.open(&line, &[("LD_AUDIT", &driver), ("CALL_LIST", list.to_str().unwrap())]);
    let unrefused = window.settled();
    window.quit();
    let list = std::fs::read_to_string(list).unwrap();
    assert_mentions(&list, expected);

    for query in BTreeSet::from_iter(list.lines()) {
        let window =
            desktop.open_untouched(&probe_folder(), &line, &[("LD_AUDIT", &driver), ("REFUSED", query)]);
        window.xdotool("key F9 sleep 0.25");
        // An overlay cannot do without these two, and the panel's words change with the counters.
        let is_needed = ["glGetBufferSubData", "glReadPixels"].iter().any(|it| query.starts_with(it));
        if flags.is_empty() || !(is_needed || query.contains("Query")) {
            window.wait_until(query, |picture| percent_different(picture, &unrefused) < 0.01);
        }
        let printed = window.quit();
        let notes = printed.matches("switched off").count();
        assert!(if is_needed { (1..=2).contains(&notes) } else { notes == 0 }, "{query}: {printed}");
    }
}

#[test]
fn a_plain_window_outlives_each_refused_query() {
    refuse_each_query("", &["glGetIntegerv 0xb40", "glEndQuery"]);
}

#[test]
fn a_window_with_overlays_outlives_each_refused_query() {
    refuse_each_query(OVERLAYS, &["glEndQuery 0x8c87", "glReadPixels"]);
}

#[test]
fn a_failed_counter_is_null_a_failed_overlay_is_one_note_and_the_lessons_own_call_is_named() {
    let (desktop, folder) = (Desktop::new(), tempfile::tempdir().unwrap());
    let driver = driver_in(&folder);
    let refusing = |call: &str, line: &str| {
        run(command(line).env("DISPLAY", &desktop.display).env("LD_AUDIT", &driver).env("REFUSED", call))
    };
    let counted = refusing("glEndQuery 0x8c87", "restart_grid --bench 1 --in-window --json");
    assert_mentions(&counted.stdout, &["\"primitives_generated\":null", "\"triangles\":18"]);

    for (call, name) in [("glDrawElements 0x5", "glDrawElements"), ("glClear 0x4100", "glClear")] {
        let outcome = refusing(call, "restart_grid");
        assert_eq!(outcome.code, Some(1), "{outcome:?}");
        assert_mentions(&outcome.stderr, &[&format!("error: OpenGL failed: GL_INVALID_ENUM in {name}")]);
    }

    // Only the wireframe has a geometry shader.
    let no_geometry_shader = [("LD_AUDIT", &*driver), ("REFUSED", "glCreateShader 0x8dd9")];
    let window = desktop.open("two_sided --size 300x200 --wireframe --labels", &no_geometry_shader);
    window.wait_to_show("the labels alone", &screenshot("two_sided --size 300x200 --labels"));
    assert_eq!(
        window.quit().matches("the wireframe and the colour on back faces are switched off").count(),
        1
    );
}

#[test]
fn under_forced_anisotropic_filtering_a_correct_port_is_not_called_wrong() {
    let folder = tempfile::tempdir().unwrap();
    let driver = driver_in(&folder);
    let original = |line: &str| {
        let outcome = run(command(line)
            .args(["--original", "--json"])
            .env("LD_AUDIT", &driver)
            .env("ANISOTROPY", "16"));
        (outcome.code, outcome.stdout)
    };
    for port in ["terrain", "torus", "vbo_indexing"] {
        let (code, json) = original(port);
        assert!(code == Some(0) && !json.contains("false") && !json.contains("vertices"), "{json}");
        assert_mentions(&json, &[r#""same_frames":null"#, "cannot be judged", "anisotropic"]);
    }
    assert_eq!(original("torus --segments 21,21").0, Some(1));
    assert_eq!(original("two_sided --one-sided").0, Some(1));
}

#[test]
fn indirect_rendering_says_what_to_unset() {
    for screen in ["640x480x24 +iglx", "640x480x24"] {
        let desktop = Desktop::with_screen(screen);
        for example in ["torus", "bare_window"] {
            let mut command = command(example);
            command.env("DISPLAY", &desktop.display).env("LIBGL_ALWAYS_INDIRECT", "1");
            crate::common::assert_refused(&mut command, 1, &["unset LIBGL_ALWAYS_INDIRECT"]);
        }
    }
}
