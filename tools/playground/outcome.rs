//! What the playground says of an answer or of a program, in words and as JSON.

use indexed_gl::for_playground::Entries;
use serde_json::json;

use crate::diagnosis::{Problem, Summary};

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
