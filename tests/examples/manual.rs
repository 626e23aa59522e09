//! Keeps the README and the pages in `docs/` true.

use std::path::{Path, PathBuf};

use crate::common::{EXAMPLES, command, root, succeed};

const LESSONS: [&str; 5] = ["restart_grid", "terrain", "torus", "two_sided", "vbo_indexing"];
/// Files that a page asks the reader to bring.
const READERS_OWN: [&str; 5] = ["mine.trace", "terrain.raw", "ice.png", "suzanne.obj", "mine.c"];

fn read(path: impl AsRef<Path>) -> String {
    std::fs::read_to_string(root().join(path)).unwrap().replace("\r\n", "\n")
}

fn pages() -> Vec<(PathBuf, String)> {
    let docs = root().join("docs").read_dir().unwrap().map(|entry| entry.unwrap().path());
    let paths = docs.filter(|path| path.extension().is_some_and(|kind| kind == "md"));
    paths
        .chain(["README.md", "CHANGELOG.md"].map(|name| root().join(name)))
        .map(|path| (path.clone(), read(path)))
        .collect()
}

/// Each code block that follows `<!-- kind ARGUMENT -->`, with that argument.
fn marked_blocks<'a>(page: &'a str, kind: &str) -> Vec<(&'a str, &'a str)> {
    let block = |rest: &'a str| {
        let (argument, rest) = rest.split_once(" -->\n```").unwrap();
        (argument, rest.split_once('\n').unwrap().1.split_once("\n```").unwrap().0)
    };
    page.split(&format!("\n<!-- {kind} ")).skip(1).map(block).collect()
}

#[test]
fn each_lesson_makes_its_own_objects_and_its_page_quotes_it_and_shows_its_trace() {
    for lesson in LESSONS {
        let (main, class) = match lesson {
            "restart_grid" => (format!("examples/{lesson}.rs"), format!("examples/{lesson}.rs")),
            "torus" => (format!("examples/{lesson}/main.rs"), format!("examples/{lesson}/torus.rs")),
            "vbo_indexing" => (format!("examples/{lesson}/main.rs"), format!("examples/{lesson}/indexer.rs")),
            _ => (format!("examples/{lesson}/main.rs"), format!("examples/{lesson}/height_map.rs")),
        };
        let (code, page) = (read(&main) + &read(&class), read(format!("docs/{lesson}.md")));
        let draw = if lesson == "terrain" { ".draw(" } else { ".draw_elements(" };
        assert!(!code.contains("inspect"), "{lesson}");
        assert!(
            ["Program::new(", "Ebo::", draw].iter().all(|it| code.contains(it)) && !code.contains("unwrap")
        );
        // A class can be copied, so it knows nothing of the flags or of the inspector.
        assert!(
            class == main || !["indexed_gl", "options"].iter().any(|it| read(&class).contains(it)),
            "{class}"
        );
        for file in [main, class] {
            assert!(marked_blocks(&page, "from").iter().any(|(quoted, _)| *quoted == file), "{file}");
        }
        assert!(marked_blocks(&page, "trace").iter().any(|(line, _)| *line == lesson), "{lesson}");
    }
}

#[test]
fn quotations_are_the_code() {
    let unindented = |text: &str| Vec::from_iter(text.lines().map(str::trim)).join("\n");
    for (path, page) in pages() {
        for (file, quoted) in marked_blocks(&page, "from") {
            assert!(unindented(&read(file)).contains(&unindented(quoted)), "{}:\n{quoted}", path.display());
        }
    }
}

#[test]
fn traces_are_the_calls() {
    for (path, page) in pages() {
        for (line, shown) in marked_blocks(&page, "trace") {
            let trace = succeed(command(line).arg("--trace").current_dir(root())).stdout;
            let mut rest = &*trace;
            for part in shown.split("// ...\n") {
                rest = rest
                    .split_once(part)
                    .unwrap_or_else(|| panic!("{}:\n{part}\nis not in\n{trace}", path.display()))
                    .1;
            }
        }
    }
}

#[test]
fn our_names_are_in_the_files_that_the_tables_give() {
    let in_backticks = |cell: &str| Vec::from_iter(cell.split('`').skip(1).step_by(2).map(str::to_owned));
    for lesson in LESSONS {
        let page = read(format!("docs/{lesson}.md"));
        let rows = Vec::from_iter(
            page.split_once("| original | ours | in |\n")
                .unwrap()
                .1
                .lines()
                .skip(1)
                .take_while(|row| !row.is_empty()),
        );
        assert!(rows.len() >= 3);
        for row in rows {
            let [_, _, names, file, _] = Vec::from_iter(row.split('|'))[..] else { panic!("{row}") };
            let code = read(&in_backticks(file)[0]);
            let code = String::from_iter(code.lines().filter(|line| !line.trim().starts_with("//")));
            assert!(in_backticks(names).iter().all(|name| code.contains(name)), "{row}");
        }
    }
}

/// Interactive zsh and cmd pass a comment on as arguments, Windows PowerShell has no `&&`, and it may take
/// a comma for a list.
#[test]
fn every_command_can_be_pasted_into_bash_zsh_and_powershell() {
    for (path, page) in pages().into_iter().chain([("reference".into(), read("reference/README.md"))]) {
        for rest in page.split("```sh\n").skip(1) {
            let (block, after) = rest.split_once("```").unwrap();
            let has_windows_form = after.split("```").nth(1).is_some_and(|it| it.starts_with("powershell"));
            for line in block.lines().map(str::trim).filter(|line| !line.is_empty()) {
                let unquoted = String::from_iter(line.split('"').step_by(2));
                assert!(!unquoted.contains('#'), "{}: a comment in {line}", path.display());
                let is_everywhere = ["cargo ", "cd ", "cp ", "mkdir ", "git ", "apitrace "]
                    .iter()
                    .any(|it| line.starts_with(it));
                let is_plain = unquoted.chars().all(|it| it.is_ascii_alphanumeric() || " -_./@".contains(it));
                let expands = line.contains(['$', '`', '!', '\\']);
                assert!(
                    has_windows_form || (is_everywhere && is_plain && !expands),
                    "{}: {line}",
                    path.display()
                );
            }
        }
    }
}

#[test]
fn every_command_runs() {
    let (folder, mut commands) = (tempfile::tempdir().unwrap(), Vec::new());
    for (_, page) in pages() {
        let lines = page.lines().filter_map(|line| line.trim().strip_prefix("cargo run --example "));
        commands.extend(lines.map(|line| line.replace(" -- ", " ")));
    }
    commands.retain(|line| line != "bare_window" && !READERS_OWN.iter().any(|file| line.contains(file)));
    assert!(commands.len() > 40);
    let mut done = std::collections::BTreeSet::new();
    for line in commands.into_iter().filter(|line| done.insert(line.clone())) {
        // One command saves a mesh, and the next one opens it.
        if line.ends_with(".json") {
            succeed(command(&line).args(["--screenshot", "frame.png"]).current_dir(&folder));
            continue;
        }
        let flags = match &line {
            line if line.contains("--compare-encodings") => "--size 80x60 --bench 1",
            line if line.contains("--original") => "",
            _ => "--size 200x150",
        };
        succeed(
            command(&format!("{line} {flags} --screenshot"))
                .arg(folder.path().join("frame.png"))
                .current_dir(root()),
        );
    }
}

#[test]
fn links_lead_somewhere() {
    let anchor = |heading: &str| {
        heading.trim_start_matches('#').trim().to_lowercase().replace(' ', "-").replace([',', '.', ':'], "")
    };
    for (path, page) in pages() {
        let links = page.split("](").skip(1).map(|rest| rest.split_once(')').unwrap().0);
        for link in links.filter(|link| !link.starts_with("https://")) {
            let (file, heading) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { path.clone() } else { path.parent().unwrap().join(file) };
            assert!(target.exists(), "{}: {link}", path.display());
            let has_heading =
                || read(&target).lines().any(|line| line.starts_with('#') && anchor(line) == heading);
            assert!(heading.is_empty() || has_heading(), "{}: {link}", path.display());
        }
    }
}

#[test]
fn the_reference_lists_every_flag() {
    let reference = read("docs/reference.md");
    for example in EXAMPLES.into_iter().chain(["playground"]) {
        let help = succeed(command(example).arg("-h")).stdout;
        let flags = Vec::from_iter(
            help.lines()
                .filter_map(|line| line.split_whitespace().next())
                .filter(|word| word.starts_with("--")),
        );
        assert!(flags.len() > 20, "{help}");
        flags.iter().for_each(|flag| assert!(reference.contains(&format!("`{flag}")), "{flag}"));
    }
}

#[test]
fn the_table_from_glm_to_glam_gives_glms_matrices() {
    use glam::{Mat4, Vec3, vec3, vec4};
    let page = read("docs/your_own_program.md");
    macro_rules! row {
        ($($code:tt)+) => {{
            let unspaced = |text: &str| String::from_iter(text.split_whitespace());
            assert!(unspaced(&page).contains(&unspaced(concat!("`", stringify!($($code)+), "`"))));
            $($code)+
        }};
    }
    let (degrees, aspect, near, far) = (90.0, 2.0, 1.0, 3.0);
    let fov = row!(f32::to_radians(degrees));
    let projection = row!(glam::camera::rh::proj::opengl::perspective(fov, aspect, near, far));
    assert!((projection * vec4(2.0, 1.0, -1.0, 1.0)).abs_diff_eq(vec4(1.0, 1.0, -1.0, 1.0), 1e-6));

    let (eye, centre, up, v, axis, angle) =
        (Vec3::X, Vec3::ZERO, Vec3::Y, vec3(1.0, 2.0, 3.0), 2.0 * Vec3::Z, fov);
    let m = Mat4::from_translation(Vec3::Z);
    for (matrix, expected) in [
        (row!(glam::camera::rh::view::look_at_mat4(eye, centre, up)), vec3(-1.0, 1.0, 0.0)),
        (row!(m * Mat4::from_translation(v)), vec3(2.0, 3.0, 5.0)),
        (row!(m * Mat4::from_axis_angle(axis.normalize(), angle)), vec3(-1.0, 1.0, 2.0)),
        (row!(m * Mat4::from_scale(v)), vec3(1.0, 2.0, 4.0)),
    ] {
        assert!(matrix.transform_point3(Vec3::ONE).abs_diff_eq(expected, 1e-6), "{expected}");
    }
    assert_eq!(row!(m.to_cols_array())[14], 1.0);
}
