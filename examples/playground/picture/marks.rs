//! Says what is wrong, in words beside the picture and in the same colours on it.

use indexed_gl::glam::{Mat4, Vec2, Vec3, Vec4, vec2, vec4};
use indexed_gl::inspect::Canvas;

use crate::exercises::marking::Marks;
use crate::picture::stage::{FAINT, RIGHT, TEXT, WRONG};
use crate::sheet::problems::{Problems, listed, listed_triangles};
use crate::sheet::{Sheet, Triangle};

const FLIPPED: Vec4 = vec4(1.0, 0.45, 0.80, 1.0);
const TWICE: Vec4 = vec4(1.0, 0.62, 0.20, 1.0);
const LEFT_OVER: Vec4 = vec4(0.35, 0.80, 1.0, 1.0);
const UNUSED: Vec4 = vec4(0.85, 0.80, 0.45, 1.0);
/// Of each kind. More would only hide the picture.
const MOST_MARKS: usize = 300;
const MOST_CHARACTERS: usize = 120;
/// More points than this may not all get a number, so each gets a dot.
const MOST_NUMBERED: usize = 100;
const HINTS: [&str; 3] = [
    "",
    "Type indices with Space between, or click the points. R restarts, and Backspace takes one back.",
    "Drag a point to move it. O changes the primitive, Tab the task. F1 lists the keys.",
];

pub struct Notes {
    problems: Problems,
    marks: Marks,
    /// Each with its colour on the picture.
    sentences: Vec<(String, Vec4)>,
    /// The indices past the last vertex, each with the vertices that it would be joined to.
    strays: Vec<(u32, Vec<u32>)>,
    moved: Option<String>,
    pub file_error: Option<String>,
}

impl Notes {
    pub fn of(sheet: &Sheet) -> Self {
        let (mut problems, mut marks, mut progress) = (Problems::of(sheet), Marks::default(), None);
        if let Some(goal) = &sheet.goal {
            // The goal says which way a triangle should go round, and the ghosts what is still unused.
            marks = Marks::of(sheet, goal);
            (problems.flipped, problems.twice) = (marks.flipped.clone(), marks.twice.clone());
            (problems.slivers, problems.unused) = Default::default();
            let budget = goal.most_indices.map_or(String::new(), |most| format!(" of at most {most}"));
            let (wanted, count) = (goal.triangles.len(), sheet.entries.len());
            let done = wanted - marks.missing.len() - marks.flipped.len();
            progress = Some(match marks.is_solved(&problems) {
                true => (format!("Solved, in {count} indices. Tab goes to the next task."), RIGHT),
                false => (format!("{done} of {wanted} triangles; {count} indices{budget}."), TEXT),
            });
        }
        let flipped = match (&sheet.goal, sheet.points.is_flat()) {
            (Some(_), _) => "Flipped, so wound the wrong way",
            (None, true) => "Flipped, so clockwise and lost to culling",
            (None, false) => "Flipped against a neighbour",
        };
        let sentences = [
            (problems.stray_sentence(sheet), WRONG),
            (problems.off_by_one_sentence(sheet), WRONG),
            (listed_triangles("Extra", &marks.extra), WRONG),
            (listed_triangles(flipped, &problems.flipped), FLIPPED),
            (listed_triangles("Drawn twice", &problems.twice), TWICE),
            (listed_triangles("In a line, so with no area", &problems.slivers), WRONG),
            (problems.left_over_sentence(sheet), LEFT_OVER),
            (listed("Unused vertices", problems.unused.iter()), UNUSED),
        ];
        let sentences = sentences.into_iter().filter_map(|(sentence, color)| Some((sentence?, color)));
        let rules = marks.broken_rules.iter().map(|rule| (rule.clone(), WRONG));
        let sentences = progress.into_iter().chain(sentences).chain(rules).collect();

        let (indices, shapes) = (sheet.indices(), sheet.shapes());
        let strays = problems.strays.iter().take(3).map(|&place| {
            let joined = shapes
                .iter()
                .flat_map(|(_, vertices)| vertices.iter().filter(|_| vertices.contains(&indices[place])));
            (indices[place], joined.copied().filter(|&vertex| !sheet.is_stray(vertex)).take(12).collect())
        });
        Self { strays: strays.collect(), problems, marks, sentences, moved: None, file_error: None }
    }

    pub fn after_moving(self, sheet: &Sheet, vertex: u32) -> Self {
        let is_drawn = |vertices: &[u32]| !(1..vertices.len()).any(|n| vertices[..n].contains(&vertices[n]));
        let copies = sheet
            .shapes()
            .iter()
            .filter(|(_, vertices)| vertices.contains(&vertex) && is_drawn(vertices))
            .count();
        let (bytes, unindexed) = (size_of::<Vec3>(), copies * size_of::<Vec3>());
        let moved = format!(
            "Moved vertex {vertex}. With indices, one glBufferSubData wrote {bytes} bytes. As arrays, its {copies} copies need {unindexed} bytes."
        );
        Self { moved: Some(moved), ..self }
    }

    /// What is amiss, for the terminal.
    pub fn warnings(&self) -> impl Iterator<Item = &String> {
        self.sentences
            .iter()
            .filter(|(_, color)| ![TEXT, RIGHT].contains(color))
            .map(|(sentence, _)| sentence)
    }

    pub fn draw(&self, canvas: &mut Canvas, sheet: &Sheet, to_clip: Mat4, is_typing: bool) {
        let text = sheet.text();
        let cut = text.len().saturating_sub(MOST_CHARACTERS);
        let caret = if is_typing || text.is_empty() { "_" } else { " _" };
        let mut lines = Vec::from_iter(sheet.goal.iter().map(|goal| (goal.brief.clone(), TEXT)));
        lines.push((format!("> {}{}{caret}", if cut > 0 { "..." } else { "" }, &text[cut..]), TEXT));
        lines.extend(
            self.file_error.iter().map(|error| (format!("{error}. The last good picture stays."), WRONG)),
        );
        lines.extend(self.moved.iter().map(|moved| (moved.clone(), RIGHT)));
        lines.extend(self.sentences.iter().cloned());
        let (free, gap) = (canvas.free_height(), 6.0 * canvas.unit());
        let has_room_for_hints = free.end - free.start > 250.0 * canvas.unit();
        lines.extend(HINTS.iter().filter(|_| has_room_for_hints).map(|&hint| (hint.into(), FAINT)));
        let corner = vec2(0.55 * canvas.size().x, free.start + gap);
        canvas.text_box(corner, vec2(canvas.size().x, free.end) - gap - corner, &lines);

        let pixels = Vec::from_iter(sheet.points.0.iter().map(|&point| canvas.project(to_clip, point)));
        self.mark_triangles(canvas, &pixels);
        self.mark_points(canvas, &pixels, &sheet.indices());
        for ((index, joined), row) in self.strays.iter().zip(1_u8..) {
            let nowhere = vec2(0.07 * canvas.size().x, free.start + 36.0 * canvas.unit() * f32::from(row));
            mark_stray(canvas, nowhere, *index, joined.iter().filter_map(|&vertex| pixels[vertex as usize]));
        }
    }

    fn mark_points(&self, canvas: &mut Canvas, pixels: &[Option<Vec2>], indices: &[u32]) {
        let is_crowded = pixels.len() > MOST_NUMBERED;
        let width = if is_crowded { (120.0 / (pixels.len() as f32).sqrt()).min(6.0) } else { 32.0 };
        let mut colors = vec![is_crowded.then_some(FAINT); pixels.len()];
        self.problems.unused.iter().for_each(|&vertex| colors[vertex as usize] = Some(UNUSED.with_w(0.6)));
        self.problems.left_over.iter().for_each(|&place| colors[indices[place] as usize] = Some(LEFT_OVER));
        for (pixel, color) in pixels.iter().zip(colors).filter_map(|(pixel, color)| pixel.zip(color)) {
            canvas.line(pixel, pixel, width, color);
        }
    }

    fn mark_triangles(&self, canvas: &mut Canvas, pixels: &[Option<Vec2>]) {
        let corners = |triangle: &Triangle| {
            Some([
                pixels[triangle[0] as usize]?,
                pixels[triangle[1] as usize]?,
                pixels[triangle[2] as usize]?,
            ])
        };
        // A ghost is drawn a little small, so that each stands apart from its neighbours.
        for ghost @ [a, b, c] in self.marks.missing.iter().take(MOST_MARKS).filter_map(corners) {
            let inner @ [a, b, c] = ghost.map(|corner| corner.lerp((a + b + c) / 3.0, 0.12));
            canvas.triangle(inner, TEXT.with_w(0.13));
            [(a, b), (b, c), (c, a)].into_iter().for_each(|(from, to)| canvas.dashed(from, to, 1.0, FAINT));
        }
        // The shader has already made a flipped triangle pink.
        for (triangles, word, color, fill) in [
            (&self.problems.flipped, "flipped", FLIPPED, 0.1),
            (&self.problems.twice, "twice", TWICE, 0.8),
            (&self.problems.slivers, "no area", WRONG, 0.0),
            (&self.marks.extra, "extra", WRONG, 0.8),
        ] {
            for (number, corners @ [a, b, c]) in
                triangles.iter().take(MOST_MARKS).filter_map(corners).enumerate()
            {
                canvas.triangle(corners, color.with_w(fill));
                [(a, b), (b, c), (c, a)].into_iter().for_each(|(from, to)| canvas.line(from, to, 2.0, color));
                if number == 0 {
                    canvas.label((a + b + c) / 3.0, word, color);
                }
            }
        }
    }
}

/// An index that names no vertex, at a spot of its own, with dashes to the vertices that it joins.
pub fn mark_stray(canvas: &mut Canvas, nowhere: Vec2, index: u32, joined: impl Iterator<Item = Vec2>) {
    joined.for_each(|pixel| canvas.dashed(pixel, nowhere, 1.5, WRONG));
    canvas.label(nowhere, &format!("{index}?"), WRONG);
}
