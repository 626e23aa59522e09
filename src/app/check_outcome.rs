//! The outcome of `--check`, for an answer to a task or for a program.

use serde_json::json;

use super::report::{Entries, entries_of};
use super::{Example, Report, Result, Verdict};
use crate::progress::report_while;

pub(super) struct CheckOutcome {
    first_line: String,
    report: Report,
    /// For a program: how many draws were checked, and how many could not be.
    draws: Option<[usize; 2]>,
}

impl CheckOutcome {
    /// `None` if the options ask for no check.
    pub fn of<E: Example>(options: &E::Options) -> Result<Option<Self>> {
        if let Some(summary) = report_while("checking", || E::check_program(options))? {
            let verdict = Verdict { solved: summary.first_faulty_draw.is_none(), reasons: summary.lines };
            return Ok(Some(Self {
                first_line: summary.headline,
                report: Report { verdict, problems: Some(summary.problems) },
                draws: Some([summary.checked_draws, summary.unchecked_draws]),
            }));
        }
        Ok(E::examine(options)?.map(|report| Self {
            first_line: if report.verdict.solved { "solved" } else { "not solved" }.to_owned(),
            report,
            draws: None,
        }))
    }

    pub fn has_passed(&self) -> bool {
        self.report.verdict.solved
    }

    pub fn text(&self) -> String {
        let reasons = self.report.verdict.reasons.iter().map(|reason| format!("\n  {reason}"));
        self.first_line.clone() + &reasons.collect::<String>()
    }

    pub fn entries(&self) -> Entries {
        let mut entries = entries_of(&self.report);
        if let Some([checked, unchecked]) = self.draws {
            entries.extend([("checked_draws", json!(checked)), ("unchecked_draws", json!(unchecked))]);
        }
        entries
    }
}
