//! A row of the indices, and under it a row of captions.

use glam::{Vec2, Vec4, vec2};

use crate::gl::Primitive;
use crate::inspect::drawn::{AssembledPrimitive, DrawnIndices};
use crate::inspect::overlay::canvas::Canvas;
use crate::inspect::overlay::color;
use crate::inspect::overlay::index_cell::{
    CORNER_MARK_ZOOM, CORNER_MARKS, IndexCell, most_digits, shown_elements,
};
use crate::inspect::overlay::rect::Rect;
use crate::inspect::overlay::scene::Scene;
use crate::phrases::grouped;

/// Between two cells, in units.
const GAP: f32 = 3.0;

pub(super) fn draw_index_list(canvas: &mut Canvas, scene: &Scene, area: Rect) {
    let font = canvas.font;
    let total = scene.mesh.element_count();
    let gap = GAP * canvas.unit();
    let cell_size = font.measure(&"0".repeat(most_digits(scene))) + vec2(2.0 * gap, 0.0);
    let pitch = cell_size.x + gap;
    let cells_within = |width: f32| ((width + gap) / pitch) as usize;

    // A list that is cut says at each end how many indices lie beyond it.
    let end_width = font.measure(&format!("+{} ", grouped(total))).x;
    let shown = if cells_within(area.size().x) >= total {
        0..total
    } else {
        shown_elements(scene, cells_within(area.size().x - 2.0 * end_width))
    };

    let mut corner = area.min + vec2(0.0, 2.0 * gap);
    let mut transcript = Vec::new();
    if shown.start > 0 {
        let before = format!("{}+", grouped(shown.start));
        canvas.text(corner, &before, font, color::FAINT);
        transcript.push(before);
        corner.x += end_width;
    }
    let mut row = CaptionRow { scene, cell_size, caption_end: 0.0 };
    for element in shown.clone() {
        let Some(cell) = IndexCell::of(scene, element) else { continue };
        cell.draw(canvas, Rect::new(corner, cell_size), font, shown.start);
        if element > shown.start {
            row.draw_bar(canvas, element, corner);
        }
        row.draw_caption(canvas, &cell, corner);
        transcript.push(cell.transcript());
        corner.x += pitch;
    }
    if shown.end < total {
        let after = format!("+{}", grouped(total - shown.end));
        canvas.text(corner + vec2(gap, 0.0), &after, font, color::FAINT);
        transcript.push(after);
    }
    canvas.lines.push(transcript.join(" "));
}

/// What goes between the cells and under them, as they are drawn from left to right.
struct CaptionRow<'a> {
    scene: &'a Scene<'a>,
    cell_size: Vec2,
    /// The right edge of the last caption, which the next one must clear.
    caption_end: f32,
}

impl CaptionRow<'_> {
    /// A bar stands before each draw call, and before each line or triangle of a list.
    fn draw_bar(&self, canvas: &mut Canvas, element: usize, corner: Vec2) {
        let indices = self.scene.indices;
        let Some(contents) = indices.element(element) else { return };
        let call_start = indices.calls.start_of(contents.call);
        let color = if element == call_start {
            color::RESTART
        } else if contents.vertex.is_some() && starts_primitive_of_list(indices, element, call_start) {
            color::FAINT
        } else {
            return;
        };
        let gap = GAP * canvas.unit();
        let size = vec2(0.6 * gap, self.cell_size.y + 2.0 * gap);
        canvas.rounded_box(Rect::new(corner - gap * vec2(0.8, 1.0), size), color, None);
    }

    /// The order of a primitive's corners matters most, so other captions make way.
    fn draw_caption(&mut self, canvas: &mut Canvas, cell: &IndexCell, corner: Vec2) {
        let Some((caption, color)) = self.caption(canvas, cell) else { return };
        let centre = corner + self.cell_size * vec2(0.5, 1.5);
        let font =
            if CORNER_MARKS.contains(&caption) { canvas.font.scaled(CORNER_MARK_ZOOM) } else { canvas.font };
        let half_width = font.measure(caption).x / 2.0;
        if cell.corner.is_some() || centre.x - half_width >= self.caption_end {
            canvas.centred_text(centre, caption, font, color);
            self.caption_end = centre.x + half_width;
        }
    }

    fn caption(&self, canvas: &Canvas, cell: &IndexCell) -> Option<(&'static str, Vec4)> {
        let fits = |caption| canvas.font.measure(caption).x <= self.cell_size.x + GAP * canvas.unit();
        match cell.is_hit {
            Some(true) => return Some((if fits("miss") { "hit" } else { "h" }, color::HIT)),
            Some(false) => return Some((if fits("miss") { "miss" } else { "M" }, color::MISS)),
            None => {}
        }
        if let Some(corner) = cell.corner {
            let color = if cell.is_selected { color::PICKED } else { color::NEWEST };
            return Some((CORNER_MARKS[corner], color));
        }
        let role = cell.role?;
        let is_beside = |primitive: AssembledPrimitive| {
            primitive.elements.iter().any(|other| other.abs_diff(cell.element) == 1)
        };
        let is_crowded =
            self.scene.statistics.cache.is_some() || self.scene.described().is_some_and(is_beside);
        let caption = if is_crowded && !fits(role.name) { &role.name[..1] } else { role.name };
        Some((caption, role.color))
    }
}

/// In a list, OpenGL counts corners from the start of the draw, and again after each restart index.
fn starts_primitive_of_list(indices: DrawnIndices, element: usize, call_start: usize) -> bool {
    let mut run_start = call_start.max(indices.first);
    if !matches!(indices.mode, Primitive::Triangles | Primitive::Lines) || element < run_start {
        return false;
    }
    if indices.restart.is_some()
        && let Some(restart) = (run_start..element).rfind(|&before| indices.vertex_at(before).is_none())
    {
        run_start = restart + 1;
    }
    (element - run_start).is_multiple_of(indices.corners())
}
