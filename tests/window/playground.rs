use crate::common::{assert_mentions, command, folder_of, screenshot, stats, succeed};
use crate::desktop::{Desktop, wait_for};

const SQUARE: &str = "playground --grid 2x2";
/// Where its vertices are in the window.
const CORNERS: [[usize; 2]; 4] = [[104, 57], [556, 57], [104, 509], [556, 509]];

#[test]
fn typed_indices_are_drawn_at_once_and_printed_on_leaving() {
    let desktop = Desktop::new();
    let window = desktop.open("playground", &[]);
    window.xdotool("key 0 space 4 comma 1 space 9 BackSpace 5 r 1 0 space 1 4 4 BackSpace space 1 1 space");
    window.wait_to_match("playground --indices \"0 4 1 5 R 10 14 11\"");
    window.xdotool("key o i");
    window.wait_to_match(
        "playground --indices \"0 4 1 5 R 10 14 11\" --primitive triangle-fan --index-type u32",
    );
    assert_mentions(
        &window.quit(),
        &["--grid 4x4 --index-type u32 --primitive triangle-fan --indices \"0 4 1 5 R 10 14 11\""],
    );
}

#[test]
fn clicks_solve_a_task_and_tab_goes_on_without_losing_it() {
    let desktop = Desktop::new();
    let window = desktop.open("playground --task quad-strip", &[]);
    [0, 2, 1, 3].into_iter().for_each(|vertex| window.click(CORNERS[vertex]));
    window.wait_to_match("playground --task quad-strip --indices \"0 2 1 3\"");
    window.xdotool("key Tab");
    window.wait_to_match("playground --task fan");
    assert_mentions(&window.quit(), &["--task quad-strip --primitive triangle-strip --indices \"0 2 1 3\""]);
}

#[test]
fn a_dragged_vertex_takes_both_its_triangles_along() {
    let desktop = Desktop::new();
    let window = desktop.open(&format!("{SQUARE} --indices \"0 2 1 3\""), &[]);
    let is_filled = |picture: &indexed_gl::formats::Picture, [x, y]: [usize; 2]| {
        picture.rgba[4 * (1200 * y + x) + 2] > 150
    };
    let (near_vertex_1, [x, y]) = ([[460, 82], [530, 160]], CORNERS[1]);
    window.wait_until("a square", |picture| near_vertex_1.iter().all(|&pixel| is_filled(picture, pixel)));
    window.xdotool(&format!("mousemove --window @ {x} {y} sleep 0.1 mousedown 1 sleep 0.1 mousemove --window @ 400 250 sleep 0.1 mouseup 1"));
    window.wait_until("both to follow", |picture| {
        !near_vertex_1.iter().any(|&pixel| is_filled(picture, pixel))
    });
    let output = window.quit();
    let flags = output.lines().find_map(|line| line.strip_prefix("your indices: ")).unwrap();
    let figures = stats(&format!("playground {flags} --pick 1"));
    assert_eq!(figures["triangles"], 2);
    assert!((0.6..0.7).contains(&figures["picked"]["position"][0].as_f64().unwrap()), "{flags}");
}

fn wait_for_file(path: &std::path::Path, text: &str) {
    wait_for(text, || std::fs::read_to_string(path).ok().filter(|found| found == text));
}

#[test]
fn typed_work_outlives_a_killed_process_and_replaces_no_other_file() {
    let (desktop, folder) = (Desktop::new(), folder_of(&[("answers.txt", b"mine")]));
    let file = |name: &str| folder.path().join(name);
    let window = desktop.open_in(folder.path(), "playground --task quad-list", &[]);
    window.xdotool("key a a Tab shift+Tab m sleep 0.3");
    assert!(!file("answers-2.txt").exists());
    window.xdotool("key 0 Return 2 Return 1 Tab 3");
    let first = "your indices: --task quad-list --primitive triangles --indices \"0 2 1\"\n";
    let second = |indices| {
        format!("{first}your indices: --task quad-strip --primitive triangle-strip --indices \"{indices}\"\n")
    };
    wait_for_file(&file("answers-2.txt"), &second("3"));
    std::fs::write(file("answers-2.txt"), "edited").unwrap();
    window.xdotool("key space 1");
    wait_for_file(&file("answers-3.txt"), &second("3 1"));
    succeed(&mut desktop.tool(&format!("kill -KILL {}", window.process.0.id())));
    wait_for_file(&file("answers.txt"), "mine");
    wait_for_file(&file("answers-2.txt"), "edited");
}

#[test]
fn a_folder_that_cannot_be_written_is_said() {
    let (desktop, folder) = (Desktop::new(), tempfile::tempdir().unwrap());
    let window = desktop.open_in(folder.path(), "playground", &[]);
    folder.close().unwrap();
    window.xdotool("key 0 sleep 0.3");
    assert_mentions(&window.quit(), &["NOT saved", "answers.txt", "--indices \"0\""]);
}

#[test]
fn every_saved_page_comes_back_is_saved_again_and_follows_its_line() {
    let own = |flags: &str| format!("your indices: {flags} --indices \"0 2 1\"\n");
    let tasks = own("--task quad-list --primitive triangles") + &own("--task fan --primitive triangle-fan");
    let saved = own("--grid 4x4 --primitive triangle-strip") + &tasks;
    let (desktop, folder) = (Desktop::new(), folder_of(&[("saved.txt", saved.as_bytes())]));
    let window = desktop.open_in(folder.path(), "playground --indices-file saved.txt", &[]);
    window.xdotool("key Tab 7");
    let typed = "your indices: --task two-quads --primitive triangle-strip --indices \"7\"\n";
    wait_for_file(&folder.path().join("answers.txt"), &(saved + typed));
    let changed = "--grid 2x2 --cull front --primitive triangles";
    std::fs::write(folder.path().join("saved.txt"), own(changed) + &tasks).unwrap();
    window.wait_to_match(&format!("playground {changed} --indices \"0 2 1\""));
    assert_mentions(&window.quit(), &["answers.txt", &(own(changed) + &tasks + typed)]);
}

#[test]
fn a_files_name_stays_text_in_the_printed_line_and_comes_back() {
    let desktop = Desktop::new();
    for name in ["$(touch run).txt", "it's \"a\" b.txt", "-a`b`.txt"] {
        let folder = folder_of(&[(name, b"0 2 1")]);
        let mut playground = command(&format!("{SQUARE} --indices \"0 2 1\""));
        playground.arg(format!("--target={name}")).current_dir(&folder).env("DISPLAY", &desktop.display);
        let printed = desktop.show(&mut playground, "--name ^playground").quit();
        std::fs::write(folder.path().join("line"), &printed).unwrap();
        succeed(command("playground --indices-file line --check").current_dir(&folder));
        let flags = printed.lines().find_map(|line| line.strip_prefix("your indices: ")).unwrap();
        let mut shell = std::process::Command::new("bash");
        succeed(
            shell
                .args(["-c", &format!("\"$0\" {flags} --check")])
                .arg(playground.get_program())
                .current_dir(&folder),
        );
        assert_eq!(folder.path().read_dir().unwrap().count(), 2);
    }
}

#[test]
fn a_file_is_read_on_each_save_and_bad_text_leaves_the_last_picture() {
    let (desktop, folder) = (Desktop::new(), folder_of(&[("mine.txt", b"0 2 1")]));
    let window = desktop.open_in(folder.path(), &format!("{SQUARE} --indices-file mine.txt"), &[]);
    let save = |text: &str| std::fs::write(folder.path().join("mine.txt"), text).unwrap();
    let whole = screenshot(&format!("{SQUARE} --indices \"0 2 1 3\""));
    save("int strip[] = {0, 2, 1, 3};");
    window.wait_to_show("the saved indices", &whole);
    let before = window.settled();
    save("0 2\none 3");
    window.wait_for_change("the error", &whole);
    let drawing = |picture: &indexed_gl::formats::Picture| {
        Vec::from_iter(picture.rgba.chunks(4 * 600).step_by(2).flatten().copied())
    };
    assert!(drawing(&window.settled()) == drawing(&before));
    save("0 2 1 3");
    window.wait_to_show("the error to go", &whole);
    assert_mentions(&window.quit(), &["mine.txt: line 2: `one`"]);
    assert_eq!(std::fs::read(folder.path().join("mine.txt")).unwrap(), b"0 2 1 3");
}

#[test]
fn a_key_steps_through_the_mistakes() {
    let desktop = Desktop::new();
    let window = desktop.open("playground --mistake index-wraps", &[]);
    for (key, mistake) in [("Tab", "winding"), ("Right", "count-in-bytes"), ("Left", "winding")] {
        window.xdotool(&format!("key {key}"));
        window.wait_to_show(mistake, &screenshot(&format!("playground --mistake {mistake}")));
    }
}

#[test]
fn the_arrows_move_the_caret_so_that_a_join_can_be_fixed_in_the_middle() {
    let desktop = Desktop::new();
    let window = desktop.open("playground --task mend-join", &[]);
    window.xdotool(&format!("key {}7 BackSpace 5 {}", "Left ".repeat(10), "Right ".repeat(10)));
    let fixed = "0 5 1 6 2 7 3 8 4 9 9 5 5 10 6 11 7 12 8 13 9 14";
    window.wait_to_match(&format!("playground --task mend-join --indices \"{fixed}\""));
    assert_mentions(&window.quit(), &[fixed]);
}

#[test]
fn an_opened_source_file_is_read_on_each_save_and_keys_step_through_it_and_undo_the_cause() {
    let source = |second: &str| {
        format!(
            "float vertices[] = {{0,0,\n1,0,\n0,1,\n1,1}};\nint firstIndices[] = {{0,1,2}};\nint secondIndices[] = {{{second}}};"
        )
    };
    let desktop = Desktop::new();
    let folder = folder_of(&[("mine.c", source("1,2,3, 3,2,4").as_bytes())]);
    let path = folder.path().join("mine.c");
    let line = |flags: &str| format!("playground --open \"{}\" {flags}", path.display());
    let window = desktop.open(&line(""), &[]);
    let with_fault = screenshot(&line("--draw 1"));
    window.wait_to_show("the draw with the fault", &with_fault);
    window.xdotool("key u");
    window.wait_for_change("the repaired mesh", &with_fault);
    window.xdotool("key Tab");
    window.wait_to_match(&line("--draw 0"));
    window.xdotool("key Tab");
    std::fs::write(&path, source("0,1,2, 2,1,3")).unwrap();
    window.wait_to_match(&line("--draw 1"));
    assert_mentions(&window.quit(), &["one-based"]);
}

#[test]
fn a_shows_the_answer_and_then_the_users_own_work_again() {
    let desktop = Desktop::new();
    let line = "playground --task quad-strip --indices \"0 1 2\"";
    let window = desktop.open(line, &[]);
    let own = window.settled();
    window.xdotool("key a");
    window.wait_for_change("the answer", &own);
    window.xdotool("key a");
    window.wait_to_show("the user's own indices", &own);
    window.xdotool("key a");
    window.wait_for_change("the answer", &own);
    assert_mentions(&window.quit(), &["--indices \"0 1 2\""]);
}

#[test]
fn delete_removes_one_index_w_wipes_and_u_undoes_each_change() {
    let desktop = Desktop::new();
    let line = |indices: &str| format!("playground --indices \"{indices}\"");
    let window = desktop.open(&line("0 4 1 9 5"), &[]);
    let start = window.settled();
    window.xdotool("key Left Left Delete Right");
    window.wait_to_match(&line("0 4 1 5"));
    window.xdotool("key w");
    window.wait_for_change("the wiping", &screenshot(&line("0 4 1 5")));
    window.xdotool("key u");
    window.wait_to_match(&line("0 4 1 5"));
    window.xdotool("key o u u Right Right");
    window.wait_to_show("the first indices", &start);
    assert_mentions(&window.quit(), &["--indices \"0 4 1 9 5\""]);
}
