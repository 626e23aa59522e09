//! Diagnoses one draw of a capture: first its state, then its calls, and then its indices.

use std::rc::Rc;

use super::examined::{Cause, Examined};
use super::problem::{Kind, Level, Problem};
use super::{Diagnosis, attribute_causes, call_causes, conclude, index_causes};
use crate::formats::{Capture, Draw, IndexRange};
use crate::gl::Primitive;
use crate::indices::{Findings, IndexedMesh};
use crate::phrases::{counted, grouped};

/// One draw, the mesh that it gives, and the program's other draws.
pub(super) struct Case<'a> {
    pub draw: &'a Draw,
    pub given: Examined,
    capture: &'a Capture,
}

impl Case<'_> {
    fn others(&self) -> impl Iterator<Item = &Draw> {
        self.capture.draws.iter().filter(|other| other.call != self.draw.call)
    }

    /// The ranges that other draws read from the same element buffer.
    pub fn ranges_of_others(&self) -> Vec<IndexRange> {
        let buffer_of = |draw: &Draw| draw.elements.as_ref().map(|elements| elements.id);
        let on_same_buffer = self.others().filter(|other| buffer_of(other) == buffer_of(self.draw));
        on_same_buffer.flat_map(|other| other.ranges.iter().copied()).collect()
    }

    /// Whether another draw starts at this byte of the element buffer.
    pub fn is_read_by_another(&self, offset: u64) -> bool {
        self.ranges_of_others().iter().any(|range| range.offset == offset)
    }

    /// Whether a draw of other indices has its positions in the same buffer.
    pub fn shares_vertex_buffer(&self) -> bool {
        let vertices_of = |draw: &Draw| draw.position().map(|position| position.buffer.id);
        let indices_of = |draw: &Draw| draw.elements.as_ref().map(|elements| elements.fingerprint());
        let has_other_indices =
            |other: &Draw| indices_of(other) != indices_of(self.draw) || other.ranges != self.draw.ranges;
        self.others().any(|other| vertices_of(other) == vertices_of(self.draw) && has_other_indices(other))
    }

    fn is_restart_shared(&self) -> bool {
        self.others().any(|other| {
            other.restart_index().is_some() && other.restart.enabled_by == self.draw.restart.enabled_by
        })
    }

    fn find_cause(&self) -> Option<Cause> {
        if let Some(cause) = call_causes::find(self).or_else(|| attribute_causes::find(self)) {
            return Some(cause);
        }
        // With a part of the indices missing, nothing can be concluded from the rest.
        if self.draw.overrun().is_some() || self.draw.known_type().is_none() {
            return None;
        }
        index_causes::find(&self.given, self.is_restart_shared())
            .or_else(|| index_causes::strip_as_list(&self.given))
            .or_else(|| attribute_causes::better_stride(self))
    }
}

/// A few lines on one of a capture's draws: its call, and where its position was taken from.
///
/// # Panics
/// If `number` is not below [`Capture::draw_count`].
pub fn describe_draw(capture: &Capture, number: usize) -> Vec<String> {
    let draw = &capture.draws[number];
    let times =
        if draw.times == 1 { "once".to_owned() } else { format!("{} times", grouped(draw.times as usize)) };
    let mut lines = vec![format!("call {}, made {times}: {}", draw.call, draw.spelled())];
    if let Some(position) = draw.position()
        && draw.not_followed.is_none()
    {
        lines.push(match (position.location, &position.name) {
            (None, _) => "The position is the array of glVertexPointer.".to_owned(),
            (Some(location), Some(name)) if draw.is_position_named => {
                format!("The position is taken by its name: `{name}`, at location {location}.")
            }
            (Some(location), Some(name)) => {
                format!("The position is taken by its location: {location}, named `{name}`.")
            }
            (Some(location), None) => format!("The position is taken by its location: {location}."),
        });
    }
    if draw.ranges.iter().any(|range| range.base_vertex != 0) {
        lines.push("The base vertex has been added to each index.".to_owned());
    }
    if draw.ranges.len() > 1 {
        lines.push(format!(
            "Its {} are shown as one, with a restart between each two.",
            counted(draw.ranges.len(), "draw")
        ));
    }
    lines
}

/// Examines one of a capture's distinct draws.
///
/// # Panics
/// If `number` is not below [`Capture::draw_count`].
pub fn diagnose_draw(capture: &Capture, number: usize) -> Diagnosis {
    let draw = &capture.draws[number];
    let mut diagnosis = match &draw.not_followed {
        Some(why) => nothing_known(format!("{why}, so nothing is claimed about this draw.")),
        None => diagnose_followed(draw, capture),
    };
    if draw.has_more_versions {
        let text = "later calls draw still other contents of the same buffers, and those are not checked.";
        diagnosis.problems.push(Problem::new(Kind::NotFollowed, Level::Note, text.to_owned()));
    }
    for problem in &mut diagnosis.problems {
        problem.text = format!("call {}: {}", draw.call, problem.text);
        problem.call = Some(draw.call);
    }
    if let Some(crash) = crash_note(capture, number) {
        let first_note = diagnosis.problems.partition_point(|problem| problem.level == Level::Fault);
        diagnosis.problems.insert(first_note, crash);
    }
    diagnosis
}

fn nothing_known(text: String) -> Diagnosis {
    Diagnosis {
        mesh: IndexedMesh::new(Rc::from([]), Vec::new(), Primitive::Triangles),
        findings: Findings::default(),
        problems: vec![Problem::new(Kind::NotFollowed, Level::Note, text)],
        repaired: None,
    }
}

fn diagnose_followed(draw: &Draw, capture: &Capture) -> Diagnosis {
    let refusals = state_faults(draw);
    let mut diagnosis = match draw.mesh() {
        Some(mesh) if draw.elements.is_some() => {
            diagnose_mesh(Case { draw, given: Examined::new(mesh), capture })
        }
        Some(mesh) => without_elements(draw, mesh),
        None => nothing_known(
            "no enabled attribute looks like a position, so the mesh is not checked.".to_owned(),
        ),
    };
    if !refusals.is_empty() {
        // Nothing reaches the screen until these are undone.
        if draw.elements.is_some() && !diagnosis.has_fault() && !diagnosis.mesh.indices.is_empty() {
            diagnosis.repaired = Some(diagnosis.mesh.clone());
        }
        diagnosis.mesh.indices.clear();
        diagnosis.findings = Findings::default();
        diagnosis.problems.retain(|problem| problem.level == Level::Fault);
        diagnosis.problems.splice(0..0, refusals);
    }
    diagnosis
}

/// State with which nothing is drawn, whatever the mesh is like.
fn state_faults(draw: &Draw) -> Vec<Problem> {
    let mut faults = Vec::new();
    if draw.lacks_vertex_array {
        let text = format!(
            "no vertex array is bound, and a core context refuses {} without one. Call glBindVertexArray(vao) before \
             setting up the buffers, and have it bound for the draw.",
            draw.spelled()
        );
        faults.push(Problem::new(Kind::NoVao, Level::Fault, text));
    }
    if let Some(why) = &draw.why_no_elements
        && (!draw.lacks_vertex_array || draw.intended_elements.is_none())
        && draw.ranges.iter().any(|range| range.count > 0)
    {
        let text = format!(
            "no element buffer is bound: {why}. So {} takes its offset for an address. Call \
             glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, ebo) while the vertex array is bound, and leave it bound.",
            draw.spelled()
        );
        faults.push(Problem::new(Kind::EboUnbound, Level::Fault, text));
    }
    if let Some(location) = draw.position().and_then(|position| position.location)
        && !draw.is_position_enabled
    {
        let text = format!(
            "the position has a buffer, but is not enabled, so every vertex is at one point. Call \
             glEnableVertexAttribArray({location})."
        );
        faults.push(Problem::new(Kind::AttributeDisabled, Level::Fault, text));
    }
    faults
}

/// Which buffer was meant is only a guess, so nothing is said of it, and it is shown only if it is sound.
fn without_elements(draw: &Draw, mesh: IndexedMesh) -> Diagnosis {
    let mut intended = draw.clone();
    intended.elements = draw.intended_elements.clone();
    let repaired = call_causes::sound_mesh_of(&intended).map(|repaired| repaired.mesh);
    Diagnosis { mesh, findings: Findings::default(), problems: Vec::new(), repaired }
}

fn diagnose_mesh(case: Case) -> Diagnosis {
    let draw = case.draw;
    let cause = case.find_cause();
    let has_cause = cause.is_some();
    let mut diagnosis = conclude(case.given, cause);
    if !has_cause && let Some(problem) = argument_problem(draw) {
        diagnosis.problems.insert(0, problem);
        diagnosis.problems.sort_by_key(|problem| problem.level);
    }
    diagnosis
}

/// What can be seen to be wrong with the call's arguments, when no cause explains it.
fn argument_problem(draw: &Draw) -> Option<Problem> {
    let call = draw.spelled();
    if draw.known_type().is_none() {
        let text = format!("{} is no type for indices, so OpenGL refuses {call}.", draw.type_name());
        return Some(Problem::new(Kind::WrongType, Level::Fault, text));
    }
    if let Some(range) = draw.overrun() {
        let size = draw.element_bytes().len();
        let mut text = format!(
            "{call} reads {} indices from byte {}, which goes past the end of an element buffer of {}.",
            range.count,
            range.offset,
            counted(size, "byte")
        );
        if range.count == size as i64 {
            text += " The two numbers are equal, but the count is in indices, and the size in glBufferData is in bytes.";
        }
        return Some(Problem::new(Kind::OutOfRange, Level::Fault, text));
    }
    if draw.ranges.iter().any(|range| range.count < 0) {
        let text = format!("OpenGL refuses {call}, because its count is negative.");
        return Some(Problem::new(Kind::OutOfRange, Level::Fault, text));
    }
    if draw.instances == Some(0) || draw.ranges.iter().all(|range| range.count == 0) {
        let text = format!("{call} draws nothing, because a count is 0.");
        return Some(Problem::new(Kind::LeftOver, Level::Note, text));
    }
    None
}

/// It goes with the draw that crashed, or else with the last.
fn crash_note(capture: &Capture, number: usize) -> Option<Problem> {
    let (call, function) = capture.unfinished.as_ref()?;
    let crashed = capture.draws.iter().position(|draw| draw.last_call == *call);
    if number != crashed.unwrap_or(capture.draws.len() - 1) {
        return None;
    }
    let text = format!(
        "call {call}: the capture ends inside {function}, so the program crashed or was stopped there."
    );
    Some(Problem { call: Some(*call), ..Problem::new(Kind::Crash, Level::Note, text) })
}
