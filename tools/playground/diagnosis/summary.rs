//! The verdict on a program: how many faults there are, what they are, and what was not examined.

use indexed_gl::for_playground::counted;

use super::problem::{Level, Problem};

/// The verdict on a program's draws.
#[derive(Clone, Debug)]
pub struct Summary {
    /// How many faults were found in how many draws, and how many draws could not be checked.
    pub headline: String,
    /// The faults, each said once. Then the notes, and what was not examined.
    pub lines: Vec<String>,
    /// Every problem of every draw, with the faults first.
    pub problems: Vec<Problem>,
    /// The number of the first draw that has a fault.
    pub first_faulty_draw: Option<usize>,
    /// How many distinct draws were examined.
    pub checked_draws: usize,
    /// How many could not be.
    pub unchecked_draws: usize,
}

/// The kind of file that the draws come from.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Origin {
    Capture,
    Source,
    SavedMesh,
}

/// Gathers the problems of one draw after another.
pub(super) struct Tally {
    origin: Origin,
    checked: usize,
    unchecked: usize,
    /// With the number of the draw.
    problems: Vec<(usize, Problem)>,
    descriptions: Vec<String>,
}

impl Tally {
    pub fn new(origin: Origin, unchecked: usize) -> Self {
        Self { origin, checked: 0, unchecked, problems: Vec::new(), descriptions: Vec::new() }
    }

    /// `is_examined` says whether the draw's mesh is known. A fault in its calls counts as a check too.
    pub fn add(&mut self, number: usize, problems: Vec<Problem>, is_examined: bool, was_made: bool) {
        let is_checked = is_examined || problems.iter().any(|problem| problem.level == Level::Fault);
        self.checked += usize::from(was_made && is_checked);
        self.unchecked += usize::from(was_made && !is_checked);
        self.problems.extend(problems.into_iter().map(|problem| (number, problem)));
    }

    pub fn describe(&mut self, number: usize, mut description: Vec<String>) {
        if let Some(first) = description.first_mut() {
            *first = format!("Draw {number}: {first}");
        }
        self.descriptions.extend(description);
    }

    /// With `is_one_draw`, every problem has a line of its own.
    pub fn into_summary(mut self, is_one_draw: bool) -> Summary {
        self.problems.sort_by_cached_key(|(_, problem)| problem.level as u64);
        let groups = self.groups(is_one_draw);
        let faults = groups.iter().filter(|group| group.first.level == Level::Fault).count();
        let has_several = self.checked + self.unchecked > 1;
        let mut lines: Vec<String> = groups.iter().map(|group| group.line(has_several)).collect();
        lines.append(&mut self.descriptions);
        if faults == 0 {
            lines.push(self.limits(!groups.is_empty()));
        }
        let first_fault = self.problems.first().filter(|(_, problem)| problem.level == Level::Fault);
        Summary {
            headline: self.headline(faults),
            lines,
            first_faulty_draw: first_fault.map(|&(number, _)| number),
            checked_draws: self.checked,
            unchecked_draws: self.unchecked,
            problems: self.problems.into_iter().map(|(_, problem)| problem).collect(),
        }
    }

    /// A kind of problem that several draws have is one group.
    fn groups(&self, is_one_draw: bool) -> Vec<ProblemGroup> {
        let mut groups: Vec<ProblemGroup> = Vec::new();
        for (number, problem) in &self.problems {
            let is_same = |group: &&mut ProblemGroup| {
                (group.first.kind, group.first.level) == (problem.kind, problem.level)
            };
            match groups.iter_mut().find(is_same).filter(|_| !is_one_draw) {
                Some(group) if group.draws.last() == Some(number) => {}
                Some(group) => group.draws.push(*number),
                None => groups.push(ProblemGroup { first: problem.clone(), draws: vec![*number] }),
            }
        }
        groups
    }

    fn headline(&self, faults: usize) -> String {
        let found = format!("Found {} in {}.", counted(faults, "fault"), counted(self.checked, "draw"));
        match (self.checked, self.unchecked) {
            (0, 0) => format!("{found} The program stopped before its first draw."),
            (0, unchecked) => {
                format!("{found} {} could not be checked, so nothing is known.", counted(unchecked, "draw"))
            }
            (_, unchecked) => format!("{found} {} could not be checked.", counted(unchecked, "draw")),
        }
    }

    fn limits(&self, has_notes: bool) -> String {
        let (left_out, advice) = match self.origin {
            Origin::Source => (
                "Only the arrays, and the arguments of glDrawElements and glVertexAttribPointer, were examined. \
                 glBufferData, the order of the calls, the VAO and the shaders were not examined.",
                "record a capture, as docs/my_mesh.md shows",
            ),
            Origin::SavedMesh => (
                "Only this mesh and its draw call were examined. Shaders, textures, depth and where the camera points \
                 were not examined. The playground also cannot know which shape you meant, so look at the mesh in its window.",
                "read \"Other causes of a blank window\" in docs/mistakes.md",
            ),
            Origin::Capture => (
                "Textures, depth, blending, lighting and where the camera points were not examined. The playground also \
                 cannot know which shape you meant, so look at the mesh in its window.",
                "read \"Other causes of a blank window\" in docs/mistakes.md",
            ),
        };
        let first = if has_notes { "start with the notes above, and then " } else { "" };
        format!("{left_out} If your picture is wrong, {first}{advice}.")
    }
}

struct ProblemGroup {
    first: Problem,
    draws: Vec<usize>,
}

impl ProblemGroup {
    fn line(&self, has_several_draws: bool) -> String {
        let first = self.draws[0];
        match self.draws.len() {
            1 if !has_several_draws => self.first.to_string(),
            1 => format!("{} This is draw {first}.", self.first),
            count => format!(
                "{} {} have this {}. The first is draw {first}, and --draw {first} shows it alone.",
                self.first,
                counted(count, "draw"),
                self.first.level
            ),
        }
    }
}
