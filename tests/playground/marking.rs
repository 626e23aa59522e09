use crate::common::{assert_mentions, assert_refused, command, folder_of, json_of, run, succeed, words};

/// A task, some right answers, and some wrong ones with a word of the reason.
type Case<'a> = (&'a str, &'a [&'a str], &'a [(&'a str, &'a str)]);

const ROWS: [&str; 3] = ["0 4 1 5 2 6 3 7", "4 8 5 9 6 10 7 11", "8 12 9 13 10 14 11 15"];

/// `None` if it is solved, or else the reasons. With no driver to be found, as marking needs none.
fn mark(task: &str, answer: &str) -> Option<String> {
    let mut command = command(&format!("playground --check --task {task} --indices \"{answer}\""));
    let outcome = run(command.env("__EGL_VENDOR_LIBRARY_FILENAMES", "/absent.json"));
    assert_eq!(outcome.code, Some(i32::from(!outcome.stdout.starts_with("solved"))), "{outcome:?}");
    outcome.stdout.strip_prefix("not solved").map(str::to_owned)
}

#[test]
fn every_task_takes_any_right_answer_and_names_each_near_miss() {
    let [first, second, third] = ROWS;
    let degenerate = format!("{first} 7 4 {second} 11 8 {third}");
    let tasks: [Case; 8] = [
        (
            "quad-list",
            &["0 2 1 1 2 3", "3 1 2 2 1 0"],
            &[
                ("0 2 1", "missing: 1-2-3"),
                ("0 1 2 1 2 3", "flipped: 0-1-2"),
                ("0 2 3 0 3 1", "must not be drawn: 0-2-3"),
                ("0 2 1 2 1 0", "twice"),
                ("0 2 1 1 2 4", "The index 4 is past the last vertex"),
            ],
        ),
        (
            "quad-strip",
            &["0 2 1 3", "3 1 2 0"],
            &[
                ("0 1 2 3", "flipped"),
                ("0 2 1 3 3", "budget"),
                ("0 2 1 5", "past the last vertex"),
                ("0 2 4 1 3", "takes 4 as the restart index"),
            ],
        ),
        (
            "fan",
            &["0 1 2 3 4 5 6 1", "0 4 5 6 1 2 3 4"],
            &[("0 1 2 3 4 5 6", "missing: 0-6-1"), ("0 1 6 5 4 3 2 1", "flipped")],
        ),
        (
            "two-quads",
            &[
                "0 4 1 5 R 2 6 3 7",
                "0 4 1 5 65535 2 6 3 7",
                "0 4 1 5 0xFFFFFFFF 2 6 3 7",
                "2 6 3 7 8 0 4 1 5",
            ],
            &[("0 4 1 5 2 6 3 7", "extra"), ("0 4 1 5 5 2 2 6 3 7", "budget")],
        ),
        (
            "grid-restart",
            &[&ROWS.join(" R "), &format!("{third} 16 {first} 16 {second}")],
            &[(&ROWS.join(" "), "extra"), (&(ROWS.join(" R ") + " R"), "budget"), (&degenerate, "budget")],
        ),
        (
            "grid-degenerate",
            &[&degenerate],
            &[
                (&ROWS.join(" R "), "does not allow a restart"),
                (&format!("{first} 7 {second} 11 {third}"), "flipped"),
            ],
        ),
        (
            "mend-join",
            &["0 5 1 6 2 7 3 8 4 9 9 5 5 10 6 11 7 12 8 13 9 14"],
            &[
                ("0 5 1 6 2 7 3 8 4 9 9 5 10 6 11 7 12 8 13 9 14", "extra"),
                ("0 5 1 6 2 7 3 8 4 9 R 5 10 6 11 7 12 8 13 9 14", "does not allow a restart"),
            ],
        ),
        (
            "ring",
            &["0 6 1 7 2 8 3 9 4 10 5 11 0 6", "3 9 4 10 5 11 0 6 1 7 2 8 3 9"],
            &[("0 6 1 7 2 8 3 9 4 10 5 11", "missing"), ("0 6 1 7 2 8 R 2 8 3 9 4 10 5 11 0 6", "budget")],
        ),
    ];
    let help = succeed(&mut command("playground --help")).stdout;
    for (task, answers, near_misses) in tasks {
        assert_mentions(&help, &[task]);
        answers.iter().for_each(|answer| assert_eq!(mark(task, answer), None, "{task}: {answer}"));
        for &(answer, reason) in near_misses.iter().chain(&[("", "missing")]) {
            assert_mentions(&mark(task, answer).unwrap(), &[reason]);
        }
    }
}

#[test]
fn a_teacher_marks_files_against_a_target() {
    let folder = folder_of(&[
        ("target.txt", b"0 3 1\n1 3 4 # the left cell\n"),
        ("short.txt", b"0 3 1 1"),
        ("right.c", b"GLushort strip[] = { 0, 3, 1, 4, };\r\n"),
        ("wrong.js", b"const strip = new Uint16Array([0, 1, 3, 4]);"),
        ("typo.txt", b"0 3\n1 four"),
    ]);
    let marking = |flags: &str| {
        let mut command = command(&format!("playground --grid 3x2 --check --target target.txt {flags}"));
        command.current_dir(&folder);
        command
    };
    for (flags, solved) in [
        ("--indices-file right.c --most-indices 4", true),
        ("--indices-file right.c --most-indices 3", false),
        ("--indices-file target.txt --primitive triangles", true),
        ("--indices-file wrong.js", false),
        ("--indices-file typo.txt", false),
    ] {
        let outcome = run(marking(flags).arg("--json"));
        let json: serde_json::Value = serde_json::from_str(&outcome.stdout).unwrap();
        assert_eq!(
            (outcome.code, json["solved"].as_bool()),
            (Some(i32::from(!solved)), Some(solved)),
            "{flags}"
        );
    }
    assert_refused(&mut marking("--indices-file typo.txt"), 1, &["typo.txt", "line 2", "`four`"]);
    assert_refused(&mut marking("--target short.txt"), 1, &["short.txt", "three indices"]);
    assert_refused(&mut marking("--grid 2x2"), 1, &["target.txt", "index 4", "--grid"]);
    assert_refused(&mut command("playground --check"), 2, &["--task"]);
}

#[test]
fn a_task_that_names_a_primitive_passes_only_as_that() {
    for (task, flags, wanted) in [
        ("quad-list", "--primitive triangle-strip --indices \"0 2 1 3\"", "asks for GL_TRIANGLES"),
        ("quad-strip", "--primitive triangle-fan --indices \"2 3 1 0\"", "asks for GL_TRIANGLE_STRIP"),
        (
            "fan",
            "--primitive triangles --most-indices 18 --indices \"0 1 2 0 2 3 0 3 4 0 4 5 0 5 6 0 6 1\"",
            "asks for GL_TRIANGLE_FAN",
        ),
    ] {
        let outcome = run(&mut command(&format!("playground --check --task {task} {flags}")));
        assert_eq!(outcome.code, Some(1));
        assert_eq!(outcome.stdout.lines().count(), 2, "{}", outcome.stdout);
        assert_mentions(&outcome.stdout, &[wanted]);
    }
}

#[test]
fn what_is_printed_on_leaving_can_be_handed_in() {
    let printed = b"playground on llvmpipe\r\n  F1: all keys\r\n\
        your indices: --task quad-list --primitive triangles --indices \"0 2 1 1 2 3\"\r\n\
        your indices: --task two-quads --restart 99 --index-type u8 --primitive triangle-strip --indices \"0 4 1 5 99 2 6 3 7\"\r\n";
    let folder = folder_of(&[("printed.txt", printed), ("strip.c", b"GLushort indices[] = {0, 2, 1, 3};")]);
    for (flags, code) in [
        ("--task quad-list --indices-file printed.txt", 0),
        ("--task two-quads --indices-file printed.txt", 0),
        ("--task fan --indices-file printed.txt", 1),
        ("--task quad-strip --open strip.c", 0),
    ] {
        assert_eq!(
            run(command(&format!("playground --check {flags}")).current_dir(&folder)).code,
            Some(code),
            "{flags}"
        );
    }
}

#[test]
fn a_line_may_be_wrapped_at_any_blank_but_its_quote_must_close() {
    let line = "your indices: --task quad-list --vertices \"0,1 1,1 0,0 1,0\" --primitive triangles --indices \"0 2 1 1 2 3\"";
    let other = "your indices: --task fan --primitive triangle-fan --indices \"0 1\"";
    let check = |text: &str| {
        let folder = folder_of(&[("mail.txt", text.as_bytes()), ("a \u{e9}$(x)'.txt", b"0 2 1")]);
        let outcome = run(command("playground --check --indices-file mail.txt").current_dir(&folder));
        assert_eq!(folder.path().read_dir().unwrap().count(), 2, "a run with no window writes no file");
        outcome
    };
    for (blank, _) in line.match_indices(' ').skip(1) {
        let mail =
            format!("Hello,\r\n{other}\r\n{}\r\n{}\r\n-- \r\n\"Me\"", &line[..blank], &line[blank + 1..]);
        assert_eq!(check(&mail).code, Some(0), "{mail}");
    }
    assert_eq!(check(&line.replace("quad-", "quad-\n")).code, Some(0));
    assert_mentions(
        &check(&format!("{other}\n{}", line.trim_end_matches('"'))).stderr,
        &["line 2", "never closes"],
    );
    // An earlier version put any name into double quotes.
    assert_eq!(check("your indices: --grid 2x2 --target \"a \u{e9}$(x)'.txt\" --primitive triangles --indices \"0 2 1\"").code, Some(0));
}

#[test]
fn every_task_can_show_a_right_answer() {
    for task in [
        "quad-list",
        "quad-strip",
        "fan",
        "two-quads",
        "grid-restart",
        "grid-degenerate",
        "mend-join",
        "ring",
    ] {
        let outcome = succeed(&mut command(&format!("playground --task {task} --show-answer --check")));
        assert!(outcome.stdout.starts_with("solved"), "{task}");
    }
    assert_refused(&mut command("playground --show-answer"), 2, &["--task"]);
}

#[test]
fn the_advice_on_a_flipped_triangle_mends_it() {
    assert_mentions(
        &mark("quad-list", "0 1 2 1 2 3").unwrap(),
        &["swap two corners: write 0 2 1 in place of 0 1 2"],
    );
    assert_eq!(mark("quad-list", "0 2 1 1 2 3"), None);
    assert_mentions(&mark("quad-strip", "0 1 2 3").unwrap(), &["0-1-2 becomes 0-2-1"]);
    assert_mentions(&mark("fan", "0 1 6 5 4 3 2 1").unwrap(), &["swap two corners", "other direction"]);
}

#[test]
fn a_saved_line_restores_all_that_it_has_unless_a_flag_overrides_it() {
    let folder = folder_of(&[
        ("square.txt", b"your indices: --grid 2x2 --cull back --primitive triangles --indices \"0 2 1 1 2 3\""),
        ("task.txt", b"your indices: --task quad-strip --vertices \"0,2 1,1 0,0 1,0\" --most-indices 5 --primitive triangle-strip --indices \"0 2 1 3 3\""),
        ("class/own.txt", b"--grid 2x2 --target \"my goal.txt\" --primitive triangles --indices \"0 2 1\""),
        ("class/my goal.txt", b"0 2 1"),
        ("lost.txt", b"--grid 2x2 --target \"gone.txt\" --primitive triangles --indices \"0 2 1\""),
    ]);
    let opened = |flags: &str| {
        let mut command = command(&format!("playground --indices-file {flags}"));
        command.current_dir(&folder);
        command
    };
    let figures = |flags: &str| json_of(opened(flags).args(["--stats", "--panel", "--pick", "0"]));
    let square = figures("square.txt");
    assert_eq!(
        [&square["vertices"], &square["triangles"], &figures("square.txt --grid 3x3")["vertices"]],
        [4, 2, 9]
    );
    assert_mentions(&square["overlay"].to_string(), &["Back faces are culled"]);
    assert_eq!(figures("task.txt")["picked"]["position"][1], 2.0);
    assert_eq!(figures("lost.txt")["triangles"], 1);
    for (flags, code) in [("task.txt", 0), ("class/own.txt", 0), ("task.txt --task quad-strip", 1)] {
        assert_eq!(run(opened(flags).arg("--check")).code, Some(code), "{flags}");
    }
    assert_refused(
        opened("task.txt --task grid-restart").arg("--check"),
        1,
        &["no answer for --task grid-restart", "quad-strip"],
    );
    assert_eq!(figures("task.txt --task grid-restart")["indices"], 0);
    assert_refused(opened("square.txt").arg("--check"), 1, &["--task or --target"]);
}

#[test]
fn a_wrong_join_and_indices_from_1_each_get_one_true_sentence() {
    let join = run(&mut command("playground --task mend-join --check --json")).stdout;
    let problems = &serde_json::from_str::<serde_json::Value>(&join).unwrap()["problems"];
    assert!(
        problems.as_array().unwrap().len() == 1 && !join.contains("swap") && !join.contains("must not"),
        "{join}"
    );
    assert_mentions(&join, &["The join before the triangle 10-5-6 adds an odd number"]);

    let from_1 =
        words("playground --grid 5x3 --indices \"1 6 2 7 3 8 4 9 5 10 10 6 6 11 7 12 8 13 9 14 10 15\"");
    assert!(from_1.contains("count from 1") && !from_1.contains("is the restart"), "{from_1}");
}
