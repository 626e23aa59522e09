//! Most triangles join vertices that are far apart, as random indices do.

use indexed_gl::for_playground::{counted, grouped, vertices};

use super::stray_triangles;
use crate::diagnosis::rule::{Finding, Rule};
use crate::diagnosis::subject::Subject;

pub const RULE: Rule = Rule { check, ..stray_triangles::RULE };

fn check(subject: &Subject) -> Option<Finding> {
    let given = subject.shape().filter(|given| given.is_tangle())?;
    let findings = &given.findings;
    let text = format!(
        "The triangles do not join up into a surface. The draw has {} on {}, and {} of their edges have no second \
         triangle. The average edge is {:.0}% as long as the whole mesh.",
        counted(findings.visible, "triangle"),
        vertices(given.used_vertex_count()),
        grouped(findings.open_edge_count),
        100.0 * findings.mean_edge
    );
    Some(Finding { hides_marks: true, ..Finding::fault(text) })
}
