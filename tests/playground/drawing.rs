use crate::common::{
    assert_generated, assert_mentions, assert_refused, command, folder_of, overlay, percent_different,
    screenshot, stats, succeed, words,
};

#[test]
fn it_starts_with_its_labels_and_its_panel() {
    assert_eq!(overlay("playground", "labels").len(), 16);
    assert_mentions(&words("playground"), &["glDrawElements(GL_TRIANGLE_STRIP, 0,", "Type indices"]);
}

#[test]
fn opengl_draws_the_indices_in_every_primitive_and_type() {
    for (primitive, count) in [
        ("points", 7),
        ("lines", 3),
        ("line-strip", 5),
        ("line-loop", 7),
        ("triangles", 2),
        ("triangle-strip", 3),
        ("triangle-fan", 3),
    ] {
        for (index_type, bytes) in [("u8", 1), ("u16", 2), ("u32", 4)] {
            let figures = stats(&format!(
                "playground --indices \"0 4 1 5 R 2 6 3\" --primitive {primitive} --index-type {index_type}"
            ));
            assert_eq!([&figures["index_bytes"], &figures["restart_index"]], [8 * bytes, 16]);
            // A list's indices that a restart cuts off make nothing.
            assert_generated(&figures, count);
        }
    }
    assert_eq!(stats("playground --indices \"0 4 1 7901 2 6 3\" --restart 7901")["triangles"], 2);
}

#[test]
fn each_problem_is_said_and_shown() {
    let line = |indices: &str| {
        format!("playground --grid 2x2 --primitive triangles --size 600x350 --indices \"{indices}\"")
    };
    let right = line("0 2 1 1 2 3");
    assert_eq!(stats(&right)["problems"], serde_json::json!([]));
    // The words are on the right.
    let drawing = |line: &str| {
        let mut picture = screenshot(line);
        picture
            .rgba
            .chunks_mut(4 * 600)
            .enumerate()
            .for_each(|(y, row)| row[if y < 235 { 4 * 320 } else { 0 }..].fill(0));
        picture
    };
    for (indices, without_it, said) in [
        (
            "0 2 1 1 2 9",
            "0 2 1",
            "The index 9 is past the last vertex, which is vertex 3. That index is element 5",
        ),
        ("0 2 1 1 3 2", "0 2 1 1 2 3", "go round clockwise, so they are back faces: 1-3-2"),
        ("0 2 1 1 2 3 2 1 0", "0 2 1 1 2 3", "drawn twice: 2-1-0"),
        ("0 2 1 1 2 3 0 1", "0 2 1 1 2 3", "left over, and are in no triangle: 0, 1"),
        ("0 2 1", "0 2 1 3 3 3", "with these numbers: 3"),
        ("1 3 2 2 3 4", "0 2 1 1 2 3", "count from 1"),
        ("0 2 1 1 2 4", "0 2 1", "which is vertex 3. That index is element 5 of the draw. What"),
    ] {
        assert_mentions(&succeed(command(&line(indices)).arg("--stats")).stderr, &[said]);
        assert!(percent_different(&drawing(&line(indices)), &drawing(&line(without_it))) > 0.05, "{indices}");
    }
}

#[test]
fn an_index_past_the_last_vertex_is_never_sent() {
    let trace =
        succeed(&mut command("playground --trace --primitive triangles --indices \"0 4 99 1 5 2\"")).stdout;
    assert!(!trace.contains("99") && trace.contains("{1, 5, 2}"), "{trace}");
    let figures = stats("playground --indices \"0 4 1 99 2 6 3 7\" --pick 6");
    assert_eq!(figures["triangles"], 3);
    assert_generated(&figures, 3);
    assert_eq!(figures["picked"]["uses"].as_array().unwrap().len(), 2);
}

#[test]
fn every_point_of_a_large_grid_shows() {
    let picture = screenshot("playground --grid 30x30 --size 900x600");
    let is_lit = |x: usize, y: usize| picture.rgba[4 * (900 * y + x)] > 100;
    let dots_in_row = |y| (1..480).filter(|&x| is_lit(x, y) && !is_lit(x - 1, y)).count();
    assert!((400..480).any(|y| dots_in_row(y) == 30));
}

#[test]
fn what_cannot_be_drawn_is_refused() {
    let folder =
        folder_of(&[("large.txt", &vec![b' '; (1 << 20) + 1]), ("long.txt", &b"0 ".repeat(100_001))]);
    for (flags, code, said) in [
        ("--indices \"0 1 x\"", 1, &["line 1", "`x`"][..]),
        ("--indices-file large.txt", 1, &["large.txt", "1 MiB"]),
        ("--indices-file long.txt", 1, &["100000 indices"]),
        ("--indices-file absent.txt", 1, &["absent.txt"]),
        ("--grid 17x17 --index-type u8 --indices \"0 1 288\"", 1, &["288", "--index-type u16"]),
        ("--restart 15", 1, &["--restart 15", "16 or more"]),
        ("--vertices \"0,0 1\"", 2, &["`1`"]),
        ("--task fan --grid 2x2", 2, &["--grid"]),
        ("--task fan --vertices 0,0", 1, &["7 points", "gives 1"]),
    ] {
        assert_refused(command(&format!("playground --stats {flags}")).current_dir(&folder), code, said);
    }
}
