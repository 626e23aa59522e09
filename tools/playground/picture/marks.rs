//! Shows what is wrong: in words beside the picture, and in the same colours on it.

use indexed_gl::for_playground::{BUFFERS_HINT, Canvas, Findings, IndexedMesh, KEY_LIST_HINT, Triangle};
use indexed_gl::glam::{Mat4, Vec2, Vec4, vec2, vec4};

use super::stage::{FAINT, TEXT, WRONG};
use crate::diagnosis::{Diagnosis, Kind, Level, Problem};

const FLIPPED: Vec4 = vec4(1.0, 0.45, 0.80, 1.0);
const TWICE: Vec4 = vec4(1.0, 0.62, 0.20, 1.0);
const LEFT_OVER: Vec4 = vec4(0.35, 0.80, 1.0, 1.0);
/// Of each kind. More would only hide the picture.
const MOST_MARKS: usize = 300;
const MOST_OPEN_EDGES: usize = 2000;
const MOST_STRAYS: usize = 3;
const MOST_LINES_TO_A_STRAY: usize = 12;
/// More points than this may not all get a number.
const MOST_NUMBERED: usize = 100;

/// A problem's words, in the colour of its marks.
pub fn line_of(problem: &Problem) -> (String, Vec4) {
    let color = match (problem.kind, problem.level) {
        (Kind::Winding, _) => FLIPPED,
        (Kind::Duplicate, Level::Fault) => TWICE,
        (Kind::LeftOver, _) => LEFT_OVER,
        (_, Level::Fault) => WRONG,
        (_, Level::Note) => FAINT,
    };
    (problem.text.clone(), color)
}

/// What each mark of [`Marker::mark_faults`] means, in the mark's own colour.
pub fn legend(diagnosis: &Diagnosis) -> Vec<(String, Vec4)> {
    let has = |kind| faults_of(diagnosis).any(|fault| fault.kind == kind);
    let marks = [
        (has(Kind::Winding), "Pink: a back face.", FLIPPED),
        (has(Kind::Duplicate), "Orange: a triangle that is drawn twice.", TWICE),
        (
            has(Kind::LeftOver) && !diagnosis.findings.left_over.is_empty(),
            "Blue dot: an index that is left over.",
            LEFT_OVER,
        ),
        (has(Kind::StrayTriangles) || has(Kind::RowsJoined), "Red: a triangle that crosses the mesh.", WRONG),
        (
            !diagnosis.findings.out_of_range.is_empty(),
            "Red number with a question mark: an index that names no vertex. Its triangles are left out here.",
            WRONG,
        ),
    ];
    marks.into_iter().filter(|mark| mark.0).map(|(_, text, color)| (text.to_owned(), color)).collect()
}

fn faults_of(diagnosis: &Diagnosis) -> impl Iterator<Item = &Problem> {
    diagnosis.problems.iter().filter(|problem| problem.level == Level::Fault)
}

/// Puts `lines` in the notes' rectangle, and `hints` after them if there is room.
pub fn draw_words(canvas: &mut Canvas, mut lines: Vec<(String, Vec4)>, hints: &[&str]) {
    let Some([corner, size]) = canvas.notes_area() else { return };
    if size.y > 250.0 * canvas.unit() {
        lines.push((String::new(), FAINT));
        lines.extend(hints.iter().map(|&hint| (hint.to_owned(), FAINT)));
        lines.push((format!("{BUFFERS_HINT} {KEY_LIST_HINT}."), FAINT));
    }
    let gap = 2.0 * canvas.unit();
    canvas.text_box(corner + gap, size - 2.0 * gap, &lines);
}

/// Draws on top of one mesh.
pub struct Marker<'a> {
    pub canvas: &'a mut Canvas,
    pub mesh: &'a IndexedMesh,
    pub to_clip: Mat4,
}

impl Marker<'_> {
    fn pixel(&self, vertex: u32) -> Option<Vec2> {
        self.canvas.project(self.to_clip, *self.mesh.positions.get(vertex as usize)?)
    }

    fn corners(&self, [a, b, c]: [u32; 3]) -> Option<[Vec2; 3]> {
        Some([self.pixel(a)?, self.pixel(b)?, self.pixel(c)?])
    }

    pub fn mark_findings(&mut self, findings: &Findings) {
        for &[from, to] in findings.open_edges.iter().take(MOST_OPEN_EDGES) {
            if let (Some(from), Some(to)) = (self.pixel(from), self.pixel(to)) {
                self.canvas.line(from, to, 5.0, FAINT);
            }
        }
        self.mark_flipped_and_twice(&findings.flipped, &findings.duplicates);
        for &vertex in &findings.unused {
            self.mark_point(vertex, FAINT.with_w(0.6));
        }
        self.mark_left_over(findings);
        self.mark_strays(&findings.out_of_range);
    }

    pub fn mark_flipped_and_twice(&mut self, flipped: &[Triangle], twice: &[Triangle]) {
        // The shader has already made a back face pink.
        self.mark_triangles(flipped, "flipped", FLIPPED, 0.1);
        self.mark_triangles(twice, "twice", TWICE, 0.8);
    }

    /// Only what is a fault. A real program has notes that are nothing to look at.
    pub fn mark_faults(&mut self, diagnosis: &Diagnosis) {
        let findings = &diagnosis.findings;
        for fault in faults_of(diagnosis) {
            match fault.kind {
                Kind::Winding => self.mark_triangles(&findings.flipped, "flipped", FLIPPED, 0.1),
                Kind::Duplicate => self.mark_triangles(&findings.duplicates, "twice", TWICE, 0.8),
                Kind::LeftOver => self.mark_left_over(findings),
                Kind::StrayTriangles | Kind::RowsJoined => {
                    let mut crossing = self.mesh.triangles();
                    crossing.retain(|triangle| fault.triangles.binary_search(&triangle.number).is_ok());
                    self.mark_triangles(&crossing, "crosses", WRONG, 0.5);
                }
                _ => {}
            }
        }
        self.mark_strays(&findings.out_of_range);
    }

    fn mark_left_over(&mut self, findings: &Findings) {
        for &element in findings.left_over.iter().take(MOST_MARKS) {
            self.mark_point(self.mesh.indices[element], LEFT_OVER);
        }
    }

    /// Points that are too many to be numbered get a dot each, so that they can still be clicked.
    pub fn mark_crowded_points(&mut self) {
        if self.mesh.positions.len() > MOST_NUMBERED {
            for vertex in 0..self.mesh.positions.len() as u32 {
                self.mark_point(vertex, FAINT);
            }
        }
    }

    fn mark_point(&mut self, vertex: u32, color: Vec4) {
        let count = self.mesh.positions.len();
        let width = if count > MOST_NUMBERED { (120.0 / (count as f32).sqrt()).min(6.0) } else { 32.0 };
        if let Some(pixel) = self.pixel(vertex) {
            self.canvas.line(pixel, pixel, width, color);
        }
    }

    /// A missing triangle is drawn a little small, so that each stands apart from its neighbours.
    pub fn mark_missing(&mut self, triangles: &[[u32; 3]]) {
        for &triangle in triangles.iter().take(MOST_MARKS) {
            let Some(corners) = self.corners(triangle) else { continue };
            let centre = corners.into_iter().sum::<Vec2>() / 3.0;
            let [a, b, c] = corners.map(|corner| corner.lerp(centre, 0.12));
            self.canvas.triangle([a, b, c], TEXT.with_w(0.13));
            for (from, to) in [(a, b), (b, c), (c, a)] {
                self.canvas.dashed(from, to, 1.0, FAINT);
            }
        }
    }

    /// The first of them is labelled with `word`.
    pub fn mark_triangles(&mut self, triangles: &[Triangle], word: &str, color: Vec4, opacity: f32) {
        for (number, triangle) in triangles.iter().take(MOST_MARKS).enumerate() {
            let Some([a, b, c]) = self.corners(triangle.vertices) else { continue };
            self.canvas.triangle([a, b, c], color.with_w(opacity));
            for (from, to) in [(a, b), (b, c), (c, a)] {
                self.canvas.line(from, to, 2.0, color);
            }
            if number == 0 {
                self.canvas.label((a + b + c) / 3.0, word, color);
            }
        }
    }

    /// Each of the first few indices that name no vertex gets a spot of its own.
    fn mark_strays(&mut self, elements: &[usize]) {
        let mut shown = Vec::new();
        for &element in elements.iter().take(MOST_MARKS) {
            let index = self.mesh.indices[element];
            if shown.len() < MOST_STRAYS && !shown.contains(&index) {
                shown.push(index);
            }
        }
        for (row, &index) in shown.iter().enumerate() {
            let top = self.canvas.free_height().start;
            let spot = vec2(0.07 * self.canvas.size().x, top + 36.0 * self.canvas.unit() * (row + 1) as f32);
            self.mark_stray(index, spot);
        }
    }

    /// Shows `index` at `spot`, with dashes to the vertices that it would be joined to.
    pub fn mark_stray(&mut self, index: u32, spot: Vec2) {
        let mut joined = Vec::new();
        let mesh = self.mesh;
        for primitive in
            indexed_gl::for_playground::assemble(mesh.primitive, mesh.indices.iter().copied(), mesh.restart)
        {
            let vertices = primitive.places().iter().map(|&element| mesh.indices[element]);
            if vertices.clone().any(|vertex| vertex == index) {
                joined.extend(vertices.filter_map(|vertex| self.pixel(vertex)));
            }
            if joined.len() >= MOST_LINES_TO_A_STRAY {
                break;
            }
        }
        for pixel in joined {
            self.canvas.dashed(pixel, spot, 1.5, WRONG);
        }
        self.canvas.label(spot, &format!("{index}?"), WRONG);
    }
}
