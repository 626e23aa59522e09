//! Everything that there is to say about a sheet: the library's diagnosis, and the marks for its goal.

use indexed_gl::for_playground::{IndexedMesh, Triangle, assemble};
use indexed_gl::gl::Primitive;

use super::marking::Marks;
use crate::diagnosis::{Diagnosis, Kind, Level, Problem, diagnose, diagnose_numbers};
use crate::outcome::Outcome;
use crate::sheet::{Goal, Sheet};
use crate::source::index_text::Entry;

const MOST_LISTED: usize = 6;

pub struct Assessment {
    pub diagnosis: Diagnosis,
    /// Those of the diagnosis with the playground's advice, and those that the goal shows.
    pub problems: Vec<Problem>,
    /// With a goal.
    pub marks: Option<Marks>,
    /// Whether one problem explains both the flipped triangles and the extra ones.
    has_wrong_join: bool,
}

impl Assessment {
    pub fn of(sheet: &Sheet) -> Self {
        // A goal says which way a triangle should go round, so the library has no need to judge the surface.
        let diagnosis =
            if sheet.goal.is_some() { diagnose_numbers(sheet.mesh()) } else { diagnose(sheet.mesh()) };
        let problems = diagnosis.problems.iter().map(|it| with_advice(it, &diagnosis.mesh, sheet)).collect();
        let mut assessment = Self { diagnosis, problems, marks: None, has_wrong_join: false };
        if let Some(goal) = &sheet.goal {
            assessment.judge_by(goal);
        }
        assessment
    }

    fn judge_by(&mut self, goal: &Goal) {
        let mesh = &self.diagnosis.mesh;
        let marks = Marks::of(mesh, goal);
        let about_join = wrong_join(mesh, goal, &marks);
        self.has_wrong_join = about_join.is_some();
        let flipped = listed("These triangles are flipped", &corners_of(&marks.flipped));
        let flipped =
            about_join.or(flipped.map(|text| text + &advice_on_flipped(&marks.flipped, mesh.primitive)));
        let twice = listed("These triangles are drawn twice", &corners_of(&marks.twice));
        let twice = twice.map(|text| text + " Draw each triangle only once.");
        for (kind, text, triangles) in
            [(Kind::Winding, flipped, &marks.flipped), (Kind::Duplicate, twice, &marks.twice)]
        {
            if let Some(text) = text {
                let mut problem = Problem::new(kind, Level::Fault, text);
                problem.triangles = triangles.iter().map(|triangle| triangle.number).collect();
                self.problems.push(problem);
            }
        }
        self.problems.sort_by_key(|problem| problem.level);
        self.marks = Some(marks);
    }

    pub fn is_solved(&self) -> bool {
        match &self.marks {
            Some(marks) => marks.is_solved(),
            None => !self.diagnosis.has_fault(),
        }
    }

    /// What is wrong with an answer, beyond the problems: the triangles that are not wanted, and the rules.
    pub fn objections(&self) -> Vec<String> {
        let Some(marks) = &self.marks else { return Vec::new() };
        let mut objections = marks.broken_rules.clone();
        if !self.has_wrong_join
            && let Some(extra) =
                listed("These triangles are extra, and must not be drawn", &corners_of(&marks.extra))
        {
            objections.insert(0, extra);
        }
        objections
    }

    pub fn outcome(&self, sheet: &Sheet) -> Outcome {
        let solved = self.is_solved();
        let mut reasons = Vec::new();
        if let Some(goal) = &sheet.goal
            && solved
        {
            reasons.push(format!(
                "You drew all {} triangles with {} indices.",
                goal.triangles.len(),
                sheet.entries.len()
            ));
        }
        if let Some(marks) = &self.marks
            && let Some(missing) = listed("These triangles are missing", &marks.missing)
        {
            reasons.push(missing);
        }
        reasons.extend(self.objections());
        reasons.extend(self.problems.iter().map(|problem| problem.text.clone()));
        Outcome::of_answer(solved, reasons, &self.problems)
    }
}

/// The rules speak of OpenGL's calls. This adds what to do in the playground.
fn with_advice(problem: &Problem, mesh: &IndexedMesh, sheet: &Sheet) -> Problem {
    let stray = mesh.indices.iter().find(|&&index| mesh.is_out_of_range(index));
    let count = sheet.points.count();
    let count_is_restart =
        sheet.restart.is_none() && mesh.restart.is_some() && sheet.entries.contains(&Entry::Index(count));
    let mut problem = problem.clone();
    problem.text += &match (problem.kind, stray) {
        (Kind::Primitive, _) => " Give --primitive triangles, or press O to change the primitive.".to_owned(),
        (Kind::RestartOff, Some(index)) => format!(" In the playground, add --restart {index}."),
        (Kind::OutOfRange, _) => {
            " The playground draws only the triangles that do not use such an index.".to_owned()
        }
        (Kind::LeftOver, _) if count_is_restart => {
            format!(
                " The last vertex is {}, so the playground takes {count} as the restart index.",
                count - 1
            )
        }
        _ => String::new(),
    };
    problem
}

/// Names a strip's joins as the cause, if one more index at each of them leaves no flipped or extra triangle.
fn wrong_join(mesh: &IndexedMesh, goal: &Goal, marks: &Marks) -> Option<String> {
    /// A task has only a few rows.
    const MOST_JOINS: usize = 32;
    let &Triangle { vertices: [a, b, c], .. } =
        marks.flipped.first().filter(|_| mesh.primitive == Primitive::TriangleStrip)?;
    let mut mended = mesh.clone();
    for _ in 0..MOST_JOINS {
        let left = Marks::of(&mended, goal);
        let Some(flipped) = left.flipped.first() else {
            let extra = if marks.extra.is_empty() { "" } else { " It also draws an extra triangle." };
            return left.extra.is_empty().then(|| {
                format!(
                    "The join before the triangle {a}-{b}-{c} adds an odd number of indices, so the row after it is \
                     flipped.{extra} A join repeats the last index of one row and the first index of the next."
                )
            });
        };
        let triangle =
            assemble(mended.primitive, mended.indices.iter().copied(), mended.restart).nth(flipped.number)?;
        let start = *triangle.places().iter().min()?;
        // A join has a repeated index just before the row, or at its start.
        let nearby = &mended.indices[start.checked_sub(2)?..=start];
        if nearby[0] != nearby[1] && nearby[1] != nearby[2] {
            return None;
        }
        mended.indices.insert(start, mended.indices[start]);
    }
    None
}

/// In a strip or a fan, neighbours share their indices, so one swap changes more than one triangle.
fn advice_on_flipped(flipped: &[Triangle], primitive: Primitive) -> String {
    let Some(&Triangle { vertices: [a, b, c], .. }) = flipped.first() else { return String::new() };
    let reason =
        "The corners of a flipped triangle go round the wrong way, so culling would hide the triangle.";
    let remedy = match primitive {
        Primitive::TriangleStrip => format!(
            "In a strip, the first triangle decides the direction of all the others. Start the strip so that \
             {a}-{b}-{c} becomes {a}-{c}-{b}, for example from the other side of the row."
        ),
        Primitive::TriangleFan => format!(
            "To correct it, swap two corners, so that {a}-{b}-{c} becomes {a}-{c}-{b}. In a fan, go round the first \
             vertex in the other direction."
        ),
        _ => format!("To correct it, swap two corners: write {a} {c} {b} in place of {a} {b} {c}."),
    };
    format!(" {reason} {remedy}")
}

fn corners_of(triangles: &[Triangle]) -> Vec<[u32; 3]> {
    triangles.iter().map(|triangle| triangle.vertices).collect()
}

/// `None` for no triangles.
fn listed(heading: &str, triangles: &[[u32; 3]]) -> Option<String> {
    let names: Vec<String> =
        triangles.iter().take(MOST_LISTED).map(|[a, b, c]| format!("{a}-{b}-{c}")).collect();
    match triangles.len() {
        0 => None,
        1..=MOST_LISTED => Some(format!("{heading}: {}.", names.join(", "))),
        count => Some(format!("{heading}: {} and {} more.", names.join(", "), count - MOST_LISTED)),
    }
}
