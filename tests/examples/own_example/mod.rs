//! What a learner does in an `Example` after the lessons. The window tests press the same scene's keys.

mod scene;

use crate::common::{area_of, assert_mentions, run, succeed};
use scene::{frame, itself};

#[test]
fn a_mesh_that_is_made_again_in_each_frame_follows_the_flags() {
    assert_eq!(area_of(&frame(""), [255, 128, 0]), 180 * 75);
    for flags in [
        "--count 5 --wireframe --labels",
        "--encoding list --buffers --first 3",
        "--pick 2 --primitive lines",
    ] {
        for habit in ["remakes-first", "remakes-last", "binds-elsewhere-last"] {
            let [made_again, made_once] = [habit, "none"].map(|it| frame(&format!("{flags} --habit {it}")));
            // Each new mesh has buffers with other numbers, which the view shows.
            assert!(crate::common::percent_different(&made_again, &made_once) < 0.1, "{habit} {flags}");
        }
    }
    for habit in ["remakes-first", "remakes-last"] {
        let printed =
            succeed(&mut itself(&format!("--habit {habit} --encoding list --count 9 --bench 3 --json")))
                .stdout;
        assert_mentions(&printed, &[r#""encoding":"list""#, r#""triangles":3,"#]);
    }
}

#[test]
fn a_spoilt_index_and_a_framebuffer_of_ones_own_are_named() {
    let folder = tempfile::tempdir().unwrap();
    for (flags, words) in [
        ("--habit spoils-an-index --normals", "error: index 99 is beyond the 8 vertices"),
        ("--habit spoils-an-index --pick 1", "error: index 99 is beyond the 8 vertices"),
        ("--habit spoils-an-index --count 3 --follow --panel", "error: index 99 is beyond the 8 vertices"),
        ("--habit draws-elsewhere", "error: the example drew its mesh into a Framebuffer of its own"),
    ] {
        let outcome = run(itself(&format!("{flags} --screenshot frame.png")).current_dir(&folder));
        assert_mentions(&outcome.stderr, &[words]);
        assert_eq!(folder.path().read_dir().unwrap().count(), 0);
    }
}

#[test]
fn a_texture_and_a_model_come_from_disk() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("frame.png");
    for file in ["red.png", "model.obj"] {
        std::fs::copy(crate::common::probe_folder().join(file), folder.path().join(file)).unwrap();
    }
    let printed =
        succeed(itself("--habit loads --stats --json --screenshot frame.png").current_dir(&folder)).stdout;
    assert_mentions(&printed, &[r#""vertices":245"#, r#""indices":1188"#]);
    let picture = crate::common::read_picture(&path);
    let red = crate::common::pixels(&picture).filter(|&[red, green, blue]| red > green.max(blue)).count();
    assert!(red > 10_000 && area_of(&picture, [255, 128, 0]) == 0, "{red}");
}
