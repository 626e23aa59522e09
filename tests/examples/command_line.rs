use std::fs;

use crate::assert_refused;
use crate::common::{EXAMPLES, command, json_of, probe_folder, run, succeed};

#[test]
fn every_example_runs_from_any_folder_and_draws_the_same_bytes_twice() {
    let folder = tempfile::tempdir().unwrap();
    for example in EXAMPLES {
        let [first, second] = ["first.png", "second.png"].map(|name| {
            succeed(
                command(&format!("{example} --size 200x150 --time 1.5 --screenshot {name}"))
                    .current_dir(&folder),
            );
            fs::read(folder.path().join(name)).unwrap()
        });
        assert!(first == second && first.len() > 2000, "{example}");
    }
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 2, "no draft is left behind");
}

#[cfg(target_os = "linux")]
#[test]
fn with_no_display_a_frame_is_saved_but_never_over_a_file() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("torus.png"), "mine").unwrap();
    let outcome = succeed(command("torus").current_dir(&folder));
    assert!(outcome.stdout.contains("no display") && outcome.stdout.contains("torus-2.png"), "{outcome:?}");
    assert_eq!(fs::read(folder.path().join("torus.png")).unwrap(), b"mine");
    let frame = crate::common::read_picture(&folder.path().join("torus-2.png"));
    assert_eq!((frame.width, frame.height), (1280, 720));
}

#[test]
fn a_screenshot_never_replaces_an_input() {
    let folder = tempfile::tempdir().unwrap();
    let original = fs::read(probe_folder().join("red.png")).unwrap();
    fs::write(folder.path().join("mine.png"), &original).unwrap();
    for (example, flag) in
        [("terrain", "--heightmap"), ("torus", "--torus-texture"), ("two_sided", "--compare")]
    {
        let mut command = command(&format!("{example} {flag} mine.png --screenshot ./mine.png"));
        assert_refused(command.current_dir(&folder), 2, &["--screenshot", flag]);
    }
    // Nor does a run that fails touch what was there.
    let mut failing = command("terrain --heightmap absent.raw --screenshot mine.png");
    assert_refused(failing.current_dir(&folder), 1, &["absent.raw", "no such file"]);
    assert!(fs::read(folder.path().join("mine.png")).unwrap() == original);
}

#[test]
fn absurd_flags_are_bad_usage() {
    for line in [
        "terrain --size 0x0",
        "terrain --size 800",
        "terrain --camera 1,2,3",
        "terrain --camera 0,0,0,NaN,0",
        "terrain --time inf",
        "terrain --height-scale -1",
        "terrain --raw-size 8194x2",
        "terrain --bench 0",
        "terrain --count -3",
        "terrain --wirefram",
        "terrain --play",
        "terrain --select corner,3",
        "terrain --zoom 2",
        "torus --segments 0,0",
        "torus --radii 3,0",
        "torus --encoding tiles",
        "two_sided --grid 1x5",
        "vbo_indexing --encoding restart",
        "vbo_indexing --up x",
        "restart_grid --cache 0",
        "restart_grid --text-scale 0",
        "restart_grid --play-speed nan",
        "restart_grid --order cache --encoding strips",
        "terrain --height-range 5,5",
    ] {
        assert_refused(command(line).arg("--stats"), 2, &[line.split(' ').nth(1).unwrap()]);
    }
    assert_refused(&mut command("terrain --stats --raw-format u8"), 2, &["--heightmap"]);
    assert_refused(&mut command("torus --json"), 2, &["--stats"]);
}

#[test]
fn what_cannot_be_done_is_refused_with_its_numbers() {
    for (line, words) in [
        ("terrain --stats --index-type u16", &["66049", "65535"][..]),
        ("terrain --stats --index-type u8 --encoding tiles", &["255"]),
        ("restart_grid --stats --count 27", &["27", "26"]),
        ("restart_grid --stats --first 27", &["--first 27", "26"]),
        ("restart_grid --stats --first 20 --count 7", &["--count 7", "6"]),
        ("restart_grid --stats --select element,26,0", &["element 26", "26 elements"]),
        ("restart_grid --stats --pick 16", &["--pick 16", "16"]),
        ("restart_grid --stats --size 100000x10", &["100000x10", "--size"]),
        ("two_sided --stats --grid 8000x8000", &["8000x8000", "limit"]),
        ("torus --screenshot absent/frame.png", &["absent"]),
        ("torus --screenshot frames", &["folder"]),
        ("torus --screenshot frame.txt", &[".png"]),
        ("torus --compare model.obj", &["model.obj", "not a PNG"]),
    ] {
        assert_refused(&mut command(line), 1, words);
    }
}

#[test]
fn compare_draws_at_the_files_size_and_exits_1_on_no_match() {
    let same = succeed(&mut command("restart_grid --time 2.5 --compare frames/restart_grid-turned.png"));
    assert!(same.stdout.starts_with("match"), "{same:?}");
    let other = run(&mut command("restart_grid --compare frames/torus-start.png"));
    assert!(other.code == Some(1) && other.stdout.starts_with("no match"), "{other:?}");
}

#[test]
fn bench_and_the_table_of_encodings() {
    assert!(json_of(&mut command("restart_grid --bench 3"))["frame_ms"].as_f64() > Some(0.0));
    let table = json_of(&mut command("restart_grid --compare-encodings --bench 2"));
    let indices =
        Vec::from_iter(table["encodings"].as_array().unwrap().iter().map(|row| row["indices"].clone()));
    assert_eq!(indices, [0, 54, 24, 28, 26, 0]);
    let text = succeed(&mut command("restart_grid --compare-encodings --bench 2")).stdout;
    assert!(text.contains("degenerate") && text.contains("vertex shader runs") && text.contains("frame ms"));
}

#[test]
fn help_has_a_line_for_each_flag_in_a_learners_order_and_no_flag_that_does_nothing() {
    for example in EXAMPLES.into_iter().chain(["starter", "playground"]) {
        let help = succeed(command(example).arg("--help")).stdout;
        assert!(help.lines().count() < 90, "{help}");
        assert!(help.lines().all(|line| !line.starts_with(' ') || line.starts_with("  --")), "{help}");
        let turns = !["terrain", "torus", "vbo_indexing", "starter"].contains(&example);
        assert_eq!(help.contains("--turn"), turns, "{example}");
        assert_eq!(
            run(command(example).args(["--turn", "9,0,0", "--stats"])).code,
            Some(if turns { 0 } else { 2 })
        );
    }
    let help = succeed(command("terrain").arg("--help")).stdout;
    let places =
        ["--shading", "--wireframe", "--camera", "--screenshot", "--raw-size"].map(|flag| help.find(flag));
    assert!(places[0].is_some() && places.is_sorted() && !help.contains("--pause"), "{help}");
    assert_refused(&mut command("torus --original --in-window"), 2, &["--original", "--in-window"]);
}

#[cfg(all(unix, debug_assertions))] // Under Wine, a test cannot start cargo.
#[test]
fn an_example_is_built_with_debug_assertions() {
    let starter = crate::common::BUILD_MESSAGES.iter().find(|message| message["target"]["name"] == "starter");
    assert_eq!(starter.unwrap()["profile"]["debug_assertions"], true);
}

#[test]
fn the_starter_has_two_sound_meshes() {
    for (mesh, indices) in [(0, 24 * 24 * 6), (1, 600)] {
        let figures = json_of(&mut command(&format!("starter --mesh {mesh} --panel --stats")));
        assert_eq!(figures["indices"], indices);
        assert!(!figures["overlay"].to_string().contains("find the cause"), "{figures}");
    }
    let frame = crate::common::screenshot("starter --size 200x150");
    let [red, green, _] = crate::common::pixels(&frame).nth(70 * 200 + 104).unwrap();
    assert!(red > 2 * green && red > 100);
}
