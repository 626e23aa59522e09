//! Old, poor and missing drivers, played by Mesa.

use std::process::Command;

use crate::common::{area_of, assert_refused, command, json_of, screenshot_of, succeed};

const MODEL: &str =
    "vbo_indexing --model model.obj --texture model.dds --compare frames/vbo_indexing-start.png";

/// Sets `name`, and keeps any other maker's driver from being chosen in Mesa's place.
fn on_mesa(line: &str, name: &str, value: &str) -> Command {
    let mut command = command(line);
    let mesa = std::path::Path::new("/usr/share/glvnd/egl_vendor.d/50_mesa.json");
    command.envs(mesa.exists().then_some(("__EGL_VENDOR_LIBRARY_FILENAMES", mesa)));
    command.env("LIBGL_ALWAYS_SOFTWARE", "1").env("GALLIUM_DRIVER", "llvmpipe").env(name, value);
    command
}

#[test]
fn an_old_version_is_named() {
    for version in ["2.1", "3.1"] {
        let mut command = on_mesa("torus --stats", "MESA_GL_VERSION_OVERRIDE", version);
        assert_refused(&mut command, 1, &["3.3 is needed", version, "Install"]);
    }
}

#[test]
fn a_missing_driver_says_what_to_install() {
    let mut command = on_mesa("torus --stats", "__EGL_VENDOR_LIBRARY_FILENAMES", "/absent.json");
    assert_refused(&mut command, 1, &["EGL", "libgl1-mesa-dri"]);
}

#[test]
fn without_multisampling_there_is_a_note_and_the_looser_rule() {
    let outcome = succeed(&mut on_mesa(MODEL, "GALLIUM_DRIVER", "softpipe"));
    assert!(
        outcome.stderr.contains("no 4x multisampling") && outcome.stdout.contains("other drivers"),
        "{outcome:?}"
    );
}

#[test]
fn without_s3tc_the_texture_is_decoded() {
    let outcome = succeed(&mut on_mesa(MODEL, "MESA_EXTENSION_OVERRIDE", "-GL_EXT_texture_compression_s3tc"));
    assert!(outcome.stderr.contains("S3TC"), "{outcome:?}");
}

#[test]
fn without_pipeline_statistics_the_runs_are_null() {
    let mut command =
        on_mesa("torus --stats", "MESA_EXTENSION_OVERRIDE", "-GL_ARB_pipeline_statistics_query");
    let figures = json_of(&mut command);
    assert!(figures["vertex_shader_runs"].is_null() && figures["primitives_generated"] == 800, "{figures}");
}

#[test]
fn softpipe_lights_the_right_side_and_fills_the_playground_s_triangles() {
    let on_softpipe = |line| on_mesa(line, "GALLIUM_DRIVER", "softpipe");
    succeed(&mut on_softpipe("two_sided --compare frames/two_sided-start.png"));
    let frame = screenshot_of(&mut on_softpipe("playground --indices \"0 4 1 5\""));
    assert!(area_of(&frame, [64, 140, 242]) > 5000);
}

#[test]
fn a_counter_that_does_not_count_is_null() {
    let figures = json_of(&mut on_mesa("restart_grid --stats", "GALLIUM_DRIVER", "softpipe"));
    let generated = &figures["primitives_generated"];
    assert!(generated.is_null() || generated == 18, "{figures}");
}

#[test]
fn a_mesh_too_large_for_memory_names_its_flag() {
    for (line, words) in [
        ("torus --segments 8192,8192", "--segments 8192,8192"),
        ("two_sided --grid 7000x7000", "--grid 7000x7000"),
    ] {
        let (example, mut capped) = (command(line), std::process::Command::new("sh"));
        capped
            .args(["-c", "ulimit -v 4000000 && exec \"$@\" --stats", "sh"])
            .arg(example.get_program())
            .args(example.get_args());
        // A GPU's driver may need more address space than that just to start.
        assert_refused(
            capped.env("LIBGL_ALWAYS_SOFTWARE", "1").env("LP_NUM_THREADS", "2"),
            1,
            &[words, "MiB"],
        );
    }
}

/// How often a GPU runs the shader depends on its own cache, and may change from run to run.
#[test]
fn the_order_for_the_cache_halves_llvmpipes_shader_runs() {
    let [random, cache] = ["random", "cache"].map(|order| {
        let line = format!("terrain --size 160x120 --cache 16 --order {order} --stats");
        json_of(&mut on_mesa(&line, "GALLIUM_DRIVER", "llvmpipe"))["vertex_shader_runs"].as_u64().unwrap()
    });
    assert!(2 * cache <= random, "{cache} against {random}");
}

/// The other tests excuse a driver that does not count, and ignore whatever else is printed.
#[test]
fn llvmpipe_counts_and_a_plain_run_prints_nothing_of_its_own() {
    let output = on_mesa("restart_grid --stats --json", "GALLIUM_DRIVER", "llvmpipe").output().unwrap();
    assert!(
        String::from_utf8_lossy(&output.stderr).lines().all(|line| line.starts_with("loading: ")),
        "{output:?}"
    );
    let figures: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!([&figures["primitives_generated"], &figures["vertex_shader_runs"]], [18, 24]);
}
