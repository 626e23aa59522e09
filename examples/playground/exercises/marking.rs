//! Holds an answer against its goal: by triangles, winding and budget, so that any right one passes.

use std::collections::HashSet;

use indexed_gl::app::Verdict;

use crate::sheet::problems::{Problems, listed_triangles};
use crate::sheet::{Goal, Sheet, Triangle, from_lowest, reversed};

#[derive(Default)]
pub struct Marks {
    pub missing: Vec<Triangle>,
    pub extra: Vec<Triangle>,
    pub flipped: Vec<Triangle>,
    pub twice: Vec<Triangle>,
    /// Of the budget, and of restart.
    pub broken_rules: Vec<String>,
}

impl Marks {
    pub fn of(sheet: &Sheet, goal: &Goal) -> Self {
        let wanted = HashSet::<_>::from_iter(goal.triangles.iter().copied().map(from_lowest));
        let (mut marks, mut waiting) = (Self::default(), wanted.clone());
        let others = Vec::from_iter(
            sheet.triangles().into_iter().filter(|&triangle| !waiting.remove(&from_lowest(triangle))),
        );
        for triangle in others {
            let is_wanted = wanted.contains(&from_lowest(triangle)) || wanted.contains(&reversed(triangle));
            match waiting.remove(&reversed(triangle)) {
                true => marks.flipped.push(triangle),
                false if is_wanted => marks.twice.push(triangle),
                false => marks.extra.push(triangle),
            }
        }
        marks.missing = goal
            .triangles
            .iter()
            .copied()
            .filter(|&triangle| waiting.contains(&from_lowest(triangle)))
            .collect();

        let count = sheet.entries.len();
        let over = goal.most_indices.filter(|&most| count > most);
        marks.broken_rules.extend(
            over.map(|most| format!("Over the budget: {count} indices, and at most {most} are allowed.")),
        );
        if !goal.allows_restart && sheet.indices().contains(&sheet.restart) {
            marks.broken_rules.push("This task is to be done without restart.".into());
        }
        marks
    }

    pub fn is_solved(&self, problems: &Problems) -> bool {
        let Self { missing, extra, flipped, twice, broken_rules } = self;
        [missing, extra, flipped, twice].iter().all(|triangles| triangles.is_empty())
            && broken_rules.is_empty()
            && problems.strays.is_empty()
    }
}

pub fn verdict(sheet: &Sheet, goal: &Goal) -> Verdict {
    let (marks, problems) = (Marks::of(sheet, goal), Problems::of(sheet));
    let solved = marks.is_solved(&problems);
    let reasons = [
        problems.stray_sentence(sheet),
        listed_triangles("Missing", &marks.missing),
        listed_triangles("Extra", &marks.extra),
        listed_triangles("Flipped", &marks.flipped),
        listed_triangles("Drawn twice", &marks.twice),
    ];
    let mut reasons = Vec::from_iter(reasons.into_iter().flatten().chain(marks.broken_rules));
    reasons.extend(
        solved
            .then(|| format!("All {} triangles, in {} indices.", goal.triangles.len(), sheet.entries.len())),
    );
    reasons.extend(problems.off_by_one_sentence(sheet).into_iter().chain(problems.left_over_sentence(sheet)));
    Verdict { solved, reasons }
}
