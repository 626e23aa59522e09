//! The editor's words beside the picture, and its marks on it.

use indexed_gl::for_playground::{Canvas, assemble};
use indexed_gl::glam::{Mat4, Vec3, Vec4};

use crate::exercises::assessment::Assessment;
use crate::picture::marks::{Marker, draw_words, line_of};
use crate::picture::stage::{RIGHT, TEXT, WRONG};
use crate::sheet::Sheet;
use crate::watched_file::words_on_failed_reload;

const HINTS: [&str; 2] = [
    "Type indices with Space between them, or click the points. R adds a restart index, Backspace removes an index, and U undoes.",
    "Tab goes to the next task.",
];

pub struct EditorNotes {
    pub assessment: Assessment,
    /// What the last change did, if that needs saying.
    pub news: Option<String>,
    pub file_error: Option<String>,
}

impl EditorNotes {
    pub fn of(sheet: &Sheet) -> Self {
        Self { assessment: Assessment::of(sheet), news: None, file_error: None }
    }

    pub fn after_moving(sheet: &Sheet, vertex: u32) -> Self {
        let mut notes = Self::of(sheet);
        let mesh = &notes.assessment.diagnosis.mesh;
        let mut copies = 0;
        for primitive in assemble(mesh.primitive, mesh.indices.iter().copied(), mesh.restart) {
            let mut vertices: Vec<u32> =
                primitive.places().iter().map(|&element| mesh.indices[element]).collect();
            vertices.sort_unstable();
            let is_degenerate = vertices.windows(2).any(|pair| pair[0] == pair[1]);
            if vertices.contains(&vertex) && !is_degenerate {
                copies += 1;
            }
        }
        let bytes = size_of::<Vec3>();
        let times = if copies == 1 { "once".to_owned() } else { format!("{copies} times") };
        notes.news = Some(format!(
            "You moved vertex {vertex}. One glBufferSubData wrote its {bytes} bytes. Without indices, the buffer \
             would hold this vertex {times}, and you would write {} bytes.",
            copies * bytes
        ));
        notes
    }

    /// What is wrong, each line in the colour of its marks.
    pub fn warnings(&self) -> Vec<(String, Vec4)> {
        let mut lines: Vec<(String, Vec4)> = self.assessment.problems.iter().map(line_of).collect();
        for objection in self.assessment.objections() {
            lines.push((objection, WRONG));
        }
        lines
    }

    fn progress(&self, sheet: &Sheet, shows_answer: bool) -> Option<(String, Vec4)> {
        let goal = sheet.goal.as_ref()?;
        let marks = self.assessment.marks.as_ref()?;
        let count = sheet.entries.len();
        if marks.is_solved() && shows_answer {
            return Some((
                "This is one right answer. Press A to get your own indices back.".to_owned(),
                RIGHT,
            ));
        }
        if marks.is_solved() {
            return Some((
                format!("You solved the task with {count} indices. Tab goes to the next task."),
                RIGHT,
            ));
        }
        let wanted = goal.triangles.len();
        let done = wanted - marks.missing.len() - marks.flipped.len();
        let mut text = format!("You have {done} of the {wanted} triangles.");
        if let Some(most) = goal.most_indices {
            text += &format!(" You have used {count} of at most {most} indices.");
        }
        if goal.answer.is_some() {
            text += " Press A to see a right answer.";
        }
        Some((text, TEXT))
    }

    /// `typed` starts with the line that has the caret in it.
    pub fn draw(
        &self,
        canvas: &mut Canvas,
        sheet: &Sheet,
        to_clip: Mat4,
        typed: Vec<(String, Vec4)>,
        shows_answer: bool,
    ) {
        let mut lines = Vec::new();
        if let Some(goal) = &sheet.goal {
            lines.push((goal.brief.clone(), TEXT));
        }
        lines.extend(typed);
        if let Some(error) = &self.file_error {
            lines.push((words_on_failed_reload(error), WRONG));
        }
        if let Some(news) = &self.news {
            lines.push((news.clone(), RIGHT));
        }
        if let Some(progress) = self.progress(sheet, shows_answer) {
            lines.push(progress);
        }
        lines.extend(self.warnings());
        draw_words(canvas, lines, &HINTS);

        let diagnosis = &self.assessment.diagnosis;
        let mut marker = Marker { canvas, mesh: &diagnosis.mesh, to_clip };
        marker.mark_crowded_points();
        if let Some(marks) = &self.assessment.marks {
            marker.mark_missing(&marks.missing);
            marker.mark_triangles(&marks.extra, "extra", WRONG, 0.8);
            marker.mark_flipped_and_twice(&marks.flipped, &marks.twice);
        }
        marker.mark_findings(&diagnosis.findings);
    }
}
