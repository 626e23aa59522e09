//! Runs the table of rules over a subject, and decides which findings are reported.

use indexed_gl::for_playground::Findings;

use super::problem::{Diagnosis, Kind, Level, Problem};
use super::rule::{Evidence, Finding};
use super::rules::RULES;
use super::subject::Subject;
use crate::facts::{Draw, Draws};

/// A mesh in parts that has more indices than this is judged only part by part.
const MOST_INDICES_IN_A_WHOLE: usize = 2_000_000;

/// A finding, with the kind of the rule that made it.
pub(super) type Found = (Kind, Finding);

fn findings<'a>(
    subject: &'a Subject,
    is_wanted: impl Fn(Evidence) -> bool + 'a,
) -> impl Iterator<Item = Found> + 'a {
    let rules = RULES.iter().filter(move |rule| is_wanted(rule.evidence));
    rules.filter_map(|rule| Some((rule.kind, (rule.check)(subject)?)))
}

/// All the parts of the mesh that draw `number` belongs to, as one draw. `None` if it is alone, or too large.
pub(super) fn whole_draw(draws: &Draws, number: usize) -> Option<Draw> {
    let parts = draws.parts_with(number);
    let index_count = || parts.iter().map(|&part| draws.list[part].index_count()).sum::<usize>();
    (parts.len() > 1 && index_count() <= MOST_INDICES_IN_A_WHOLE).then(|| draws.whole_with(number))
}

/// A cause that shows only when the parts of the mesh of draw `number` are taken together.
pub(super) fn cause_in_whole(draws: &Draws, number: usize) -> Option<Found> {
    let whole = whole_draw(draws, number)?;
    let subject = Subject::of_draw(&whole, draws, number);
    let (kind, finding) = findings(&subject, |evidence| evidence == Evidence::InferredFromWhole).next()?;
    // The whole numbers its triangles otherwise than any one part does.
    Some((kind, Finding { triangles: Vec::new(), ..finding }))
}

pub(super) fn judge(subject: Subject, cause_in_whole: Option<Found>) -> Diagnosis {
    let mut found: Vec<Found> = findings(&subject, |evidence| evidence == Evidence::Seen).collect();
    let is_inferred = |evidence| matches!(evidence, Evidence::Inferred | Evidence::InferredFromWhole);
    // With another VAO or other bytes than the program meant, whatever the mesh seems to show is no second fault.
    if found
        .iter()
        .all(|(kind, _)| !matches!(kind, Kind::StaleObject | Kind::RefusedCall | Kind::PointerAsOffset))
    {
        match cause_in_whole.or_else(|| findings(&subject, is_inferred).next()) {
            Some(cause) => found.push(cause),
            None => found.extend(findings(&subject, |evidence| evidence == Evidence::Symptom)),
        }
    }
    found.sort_by_cached_key(|(_, finding)| finding.level as u64);

    let is_stopped = found.iter().any(|(_, finding)| finding.stops_the_draw);
    let hides_marks = found.iter().any(|(_, finding)| finding.hides_marks) || subject.shape().is_none();
    let mut repaired = found.iter_mut().find_map(|(_, finding)| finding.repaired.take());
    let own_call = subject.draw.and_then(Draw::call);
    let has_its_buffer = subject.has_its_buffer_to_itself();
    let is_sound = subject.given.is_sound();
    let mut mesh = subject.given.mesh;
    let mut marks = if hides_marks || is_stopped { Findings::default() } else { subject.given.findings };
    if !has_its_buffer {
        marks.unused.clear();
        marks.open_edges.clear();
    }
    if is_stopped {
        found.retain(|(kind, finding)| finding.level == Level::Fault || *kind == Kind::Crash);
        repaired = repaired.or(is_sound.then(|| mesh.clone()));
        mesh.indices.clear();
    }
    let problems = found.into_iter().map(|(kind, finding)| problem_of(kind, finding, own_call)).collect();
    Diagnosis { mesh, findings: marks, problems, repaired }
}

/// Runs only the rules that look at the numbers of the indices, and not at the surface.
pub(super) fn judge_numbers(subject: Subject) -> Diagnosis {
    let check = |kind: Kind| {
        let mut rules = RULES.iter().filter(|rule| rule.kind == kind);
        rules.find_map(|rule| Some((kind, (rule.check)(&subject)?)))
    };
    let mut found = Vec::from_iter(check(Kind::OneBased).or_else(|| check(Kind::RestartOff)));
    if found.is_empty() {
        found.extend(check(Kind::OutOfRange));
        // An index too many does no harm where the wanted triangles are known.
        found.extend(check(Kind::LeftOver).map(|(kind, it)| (kind, Finding { level: Level::Note, ..it })));
    }
    let mut findings = Findings::default();
    if found.iter().all(|(_, finding)| !finding.hides_marks) {
        findings.out_of_range = subject.given.findings.out_of_range;
        findings.left_over = subject.given.findings.left_over;
    }
    let problems = found.into_iter().map(|(kind, finding)| problem_of(kind, finding, None)).collect();
    Diagnosis { mesh: subject.given.mesh, findings, problems, repaired: None }
}

fn problem_of(kind: Kind, finding: Finding, own_call: Option<u64>) -> Problem {
    let call = finding.call.or(own_call);
    let text = match call {
        Some(call) => format!("call {call}: {}", finding.text),
        None => finding.text,
    };
    Problem { kind, level: finding.level, text, call, triangles: finding.triangles }
}
