//! Seeded programs of many shapes, sizes and layouts: no right one has a fault, and a mistake in one is named,
//! or at worst only described. With `--nocapture`, the shares are printed.

use std::collections::BTreeMap;

use indexed_gl::formats::Source;
use indexed_gl::glow::{TRIANGLES, UNSIGNED_INT};

use crate::capture::read_capture;
use crate::common::assert_mentions;
use crate::diagnosis::{Kind, Level, Review, Summary};
use crate::models::{Model, Shape, Style};
use crate::program::Program;
use crate::recording::Value::{Enum, Int, Pointer};
use crate::recording::{Learner, Recording, grid_list, grid_vertices};
use crate::slips::{Change, REMARKABLE, RIGHT_STYLES, SLIPS, with_loop};
use fastrand::Rng;

const PROGRAMS: u64 = 200;
/// These say what was seen, and claim no cause.
const SYMPTOMS: [&str; 7] =
    ["out-of-range", "not-finite", "stray-triangles", "winding", "duplicate", "left-over", "no-area"];

pub fn review_of(recording: &Recording) -> Review {
    Review::of_capture(read_capture(Source::Memory("a", &recording.file())).unwrap().value)
}

/// The kinds at one level, each once.
pub fn kinds(summary: &Summary, level: Level) -> Vec<String> {
    let of_level = summary.problems.iter().filter(|problem| problem.level == level);
    let mut kinds: Vec<String> = of_level.map(|problem| problem.kind.to_string()).collect();
    kinds.sort();
    kinds.dedup();
    kinds
}

/// Each program that `change` applies to, described, with its verdict.
fn changed_programs(change: Change) -> impl Iterator<Item = (String, Summary)> {
    (0..PROGRAMS).filter_map(move |seed| {
        let mut program = Program::random(&mut Rng::with_seed(seed));
        change(&mut program)?;
        Some((
            format!("seed {seed}: {:?}, {:?}", program.model, program.layout),
            review_of(&program.record()).summary(None),
        ))
    })
}

#[test]
fn no_right_program_has_a_fault() {
    let mut accused = Vec::new();
    let mut count = 0;
    for (style, change) in RIGHT_STYLES {
        for (program, summary) in changed_programs(change) {
            count += 1;
            if summary.first_faulty_draw.is_some() || summary.unchecked_draws > 0 {
                accused.push(format!("{style}, {program}: {}", summary.lines[0]));
            }
        }
    }
    println!("{count} right programs");
    assert!(accused.is_empty(), "{} of {count}:\n{}", accused.len(), accused.join("\n"));
}

#[test]
fn a_mistake_is_named_or_only_described_and_never_named_wrongly() {
    let mut wrong_causes = Vec::new();
    // For each kind: how often it was named, only described, and passed.
    let mut outcomes: BTreeMap<&str, [usize; 3]> = BTreeMap::new();
    for (number, &(kind, change)) in SLIPS.iter().enumerate() {
        for (program, summary) in changed_programs(change) {
            let faults = kinds(&summary, Level::Fault);
            if faults.iter().any(|fault| fault != kind && !SYMPTOMS.contains(&fault.as_str())) {
                wrong_causes.push(format!("slip {number}, {kind}, {program}: {faults:?}"));
            }
            let outcome =
                if faults.iter().any(|fault| fault == kind) { 0 } else { 1 + usize::from(faults.is_empty()) };
            outcomes.entry(kind).or_default()[outcome] += 1;
        }
    }
    let [named, described, passed] =
        [0, 1, 2].map(|outcome| outcomes.values().map(|it| it[outcome]).sum::<usize>());
    println!("{outcomes:?}\nnamed {named}, only described {described}, passed {passed}");
    assert!(wrong_causes.is_empty(), "{} wrong causes:\n{}", wrong_causes.len(), wrong_causes.join("\n"));
    for (kind, [named, described, passed]) in outcomes {
        let all = named + described + passed;
        assert!(2 * named >= all && 4 * passed <= all, "{kind}: {named} named and {passed} passed, of {all}");
    }
}

#[test]
fn the_kinds_hold_on_large_meshes() {
    let random_indices: Change = |it| {
        let (mut rng, count) = (Rng::with_seed(1), it.vertex_count());
        it.indices.iter_mut().for_each(|index| *index = rng.u32(..count));
        Some(())
    };
    let narrow: Change = |it| {
        (it.stored_bytes, it.called_bytes) = (2, 2);
        Some(())
    };
    let shuffled_and_narrow: Change = |it| {
        Rng::with_seed(1).shuffle(it.indices.as_chunks_mut::<3>().0);
        (it.stored_bytes, it.called_bytes) = (2, 2);
        Some(())
    };
    let one_wrong_index: Change = |it| {
        it.indices[30_001] += 7;
        Some(())
    };
    let short_step: Change = |it| with_loop(it, |cells| cells.row_step -= 1);
    for (shape, [columns, rows], is_by_column, change, kind) in [
        (Shape::Hills, [257, 257], true, (|_| Some(())) as Change, None),
        (Shape::Hills, [257, 257], true, narrow, Some("index-wraps")),
        (Shape::Cylinder, [300, 240], false, shuffled_and_narrow, Some("index-wraps")),
        (Shape::Ball, [170, 173], false, short_step, Some("row-stride")),
        (Shape::Ball, [280, 283], true, short_step, Some("row-stride")),
        (Shape::Flat, [100, 103], false, random_indices, Some("stray-triangles")),
        (Shape::Hills, [100, 103], true, one_wrong_index, Some("stray-triangles")),
    ] {
        let rng = &mut Rng::with_seed(1);
        let mut model = Model::random(rng);
        (model.shape, model.style, model.wraps) = (shape, Style::List, false);
        (model.columns, model.rows, model.is_by_column) = (columns, rows, is_by_column);
        let mut program = Program::of(model, 4, rng);
        change(&mut program);
        let faults = kinds(&review_of(&program.record()).summary(None), Level::Fault);
        assert_eq!(faults, Vec::from_iter(kind), "{:?}", program.model);
    }
}

#[test]
fn the_kinds_hold_for_one_of_many_meshes_in_a_buffer() {
    let verdict = |last_mesh: Vec<u32>| {
        let mut learner = Learner::of(TRIANGLES, &[grid_list(9, 7, 9), last_mesh].concat());
        learner.vertices = grid_vertices(9, 7).repeat(50);
        let mut recording = learner.set_up();
        for mesh in 0..50 {
            let offset = if mesh == 20 { 4 * 288 } else { 0 };
            let arguments =
                vec![Enum(TRIANGLES), Int(288), Enum(UNSIGNED_INT), Pointer(offset), Int(63 * mesh)];
            recording.call("glDrawElementsBaseVertex", arguments);
        }
        let problems = review_of(&recording).summary(None).problems;
        problems.iter().filter(|it| it.level == Level::Fault).map(ToString::to_string).collect::<String>()
    };
    let with_index = |index: u32| [&grid_list(9, 7, 9)[..287], &[index]].concat();
    assert_eq!(verdict(grid_list(9, 7, 9)), "");
    assert_mentions(&verdict(grid_list(9, 7, 8)), &["(row-stride)", "y * 9 + x"]);
    assert_mentions(&verdict(grid_list(9, 7, 10)), &["(row-stride)", "y * 9 + x"]);
    assert_mentions(&verdict(with_index(1)), &["(stray-triangles)", "-1261"]);
    assert_mentions(
        &verdict(with_index(98_740)),
        &["The index 100000 is past the last vertex, which is vertex 3149"],
    );
}

#[test]
fn a_grid_that_is_drawn_in_bands_or_tiles_with_a_base_vertex_has_no_fault() {
    for (columns, rows) in [(20, 13), (21, 7), (9, 25), (37, 13), (61, 31)] {
        for (across, down) in [(columns, 2), (columns, 3), (columns, 4), (5, 2), (5, 4), (2, rows), (3, 3)] {
            for period in [1, 4, 5] {
                let indices = grid_list(across, down, columns);
                let mut learner = Learner::of(TRIANGLES, &indices);
                learner.vertices = grid_vertices(columns, rows);
                for (number, vertex) in learner.vertices.chunks_mut(20).enumerate() {
                    vertex[8..12].copy_from_slice(&((number * 7 % period) as f32 * 0.4).to_le_bytes());
                }
                let mut recording = learner.set_up();
                for y in (0..=rows - down).step_by(down as usize - 1) {
                    for x in (0..=columns - across).step_by(across as usize - 1) {
                        let (count, base) = (Int(indices.len() as i64), Int((y * columns + x).into()));
                        let arguments = vec![Enum(TRIANGLES), count, Enum(UNSIGNED_INT), Pointer(0), base];
                        recording.call("glDrawElementsBaseVertex", arguments);
                    }
                }
                let summary = review_of(&recording).summary(None);
                let case = [columns, rows, across, down, period as u32];
                assert_eq!(summary.first_faulty_draw, None, "{case:?}: {}", summary.lines[0]);
            }
        }
    }
}

#[test]
fn every_rule_has_a_wrong_case_and_a_right_one() {
    for kind in Kind::all().iter().map(Kind::to_string) {
        let changes = SLIPS.iter().chain(&REMARKABLE).filter(|(name, _)| *name == kind);
        let has_kind = |program: &Program| {
            let problems = review_of(&program.record()).summary(None).problems;
            problems.iter().any(|problem| problem.kind.to_string() == kind)
        };
        let makes_the_difference = |change: Change, seed| {
            let right = Program::random(&mut Rng::with_seed(seed));
            let mut wrong = right.clone();
            change(&mut wrong).is_some() && has_kind(&wrong) && !has_kind(&right)
        };
        let mut changes = changes.map(|&(_, change)| change);
        assert!(changes.any(|change| (0..PROGRAMS).any(|seed| makes_the_difference(change, seed))), "{kind}");
    }
    for (kind, change) in REMARKABLE {
        for (program, summary) in changed_programs(change).take(20) {
            assert_eq!(kinds(&summary, Level::Fault), [""; 0], "{kind}, {program}");
        }
    }
}
