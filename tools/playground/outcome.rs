//! What the playground says of an answer or of a program, in words and as JSON.

use indexed_gl::for_playground::Entries;
use serde_json::json;

use crate::diagnosis::{Comparison, Problem, Summary};

pub struct Outcome {
    /// It decides the exit code.
    pub has_passed: bool,
    pub headline: String,
    /// A line each.
    pub reasons: Vec<String>,
    /// What `--json` prints beside the reasons.
    pub details: Entries,
}

impl Outcome {
    pub fn of_answer(is_solved: bool, reasons: Vec<String>, problems: &[Problem]) -> Self {
        let headline = if is_solved { "solved" } else { "not solved" };
        let problems = problems.iter().map(Problem::to_json).collect();
        let details = vec![("solved", json!(is_solved)), ("problems", problems)];
        Self { has_passed: is_solved, headline: headline.to_owned(), reasons, details }
    }

    /// The JSON has the numbers of the draws only `with_counts`.
    pub fn of_program(summary: Summary, with_counts: bool) -> Self {
        let mut outcome =
            Self::of_answer(summary.first_faulty_draw.is_none(), summary.lines, &summary.problems);
        outcome.headline = summary.headline;
        if with_counts {
            outcome.details.push(("checked_draws", json!(summary.checked_draws)));
            outcome.details.push(("unchecked_draws", json!(summary.unchecked_draws)));
        }
        outcome
    }

    /// `missing_input` is the flag for the file that the port was not given.
    pub fn of_comparison(comparison: Comparison, missing_input: Option<String>) -> Self {
        let Comparison { same_triangles, same_indices, same_attributes, call, lines: mut reasons } =
            comparison;
        if let Some(flag) = missing_input.filter(|_| !same_triangles) {
            reasons.push(format!(
                "The port drew its built-in data. If your program reads a file, give the port the same file with --{flag}."
            ));
        }
        let headline = match (same_triangles, same_attributes) {
            (true, true) => "match",
            (true, false) => "the triangles are the same, but their attributes differ",
            (false, _) => "no match",
        };
        let details = vec![
            ("same_triangles", json!(same_triangles)),
            ("same_indices", json!(same_indices)),
            ("same_attributes", json!(same_attributes)),
            ("call", json!(call)),
        ];
        Self { has_passed: same_triangles, headline: headline.to_owned(), reasons, details }
    }

    pub fn text(&self) -> String {
        let mut text = self.headline.clone();
        for reason in &self.reasons {
            text += &format!("\n  {reason}");
        }
        text
    }

    pub fn entries(mut self) -> Entries {
        self.details.push(("reasons", json!(self.reasons)));
        self.details
    }
}
