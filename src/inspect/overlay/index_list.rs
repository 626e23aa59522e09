//! A row of the indices, and under it a row of captions.

use std::ops::Range;

use glam::{Vec2, Vec4, vec2};

use super::canvas::Canvas;
use super::color;
use super::scene::Scene;
use crate::gl::Primitive;
use crate::indices::{AssembledPrimitive, DrawnIndices};
use crate::inspect::measure::Pick;
use crate::phrases::grouped;

/// Between two cells, in units.
const GAP: f32 = 3.0;

pub(super) fn draw_index_list(canvas: &mut Canvas, scene: &Scene, mut corner: Vec2, width: f32) {
    let total = scene.mesh.element_count();
    let gap = GAP * canvas.unit();
    let cell_size = canvas.measure(&"0".repeat(most_digits(scene))) + vec2(2.0 * gap, 0.0);
    let pitch = cell_size.x + gap;
    let cells_within = |width: f32| ((width + gap) / pitch) as usize;

    // A list that is cut says at each end how many indices lie beyond it.
    let end_width = canvas.measure(&format!("+{} ", grouped(total))).x;
    let shown = if cells_within(width) >= total {
        0..total
    } else {
        shown_elements(scene, cells_within(width - 2.0 * end_width))
    };

    let mut transcript = Vec::new();
    if shown.start > 0 {
        let before = format!("{}+", grouped(shown.start));
        canvas.text(corner, &before, 1.0, color::FAINT);
        transcript.push(before);
        corner.x += end_width;
    }
    let mut row = Row { scene, list_start: shown.start, cell_size, caption_end: 0.0 };
    for element in shown.clone() {
        let cell_corner = corner + vec2((element - shown.start) as f32 * pitch, 0.0);
        if let Some(text) = row.draw_cell(canvas, element, cell_corner) {
            transcript.push(text);
        }
    }
    if shown.end < total {
        let after = format!("+{}", grouped(total - shown.end));
        canvas.text(corner + vec2(shown.len() as f32 * pitch + gap, 0.0), &after, 1.0, color::FAINT);
        transcript.push(after);
    }
    canvas.lines.push(transcript.join(" "));
}

/// Of any index in the list.
fn most_digits(scene: &Scene) -> usize {
    let largest = scene.mesh.vao().vertex_count().max(scene.indices.restart.unwrap_or(0) as usize);
    largest.to_string().len().max(2)
}

/// The elements to show: those at the last drawn index, unless what is picked is elsewhere.
fn shown_elements(scene: &Scene, length: usize) -> Range<usize> {
    let starting_at = |start: usize| {
        let start = start.min(scene.mesh.element_count() - length);
        start..start + length
    };
    let usual = if scene.is_stepping() {
        starting_at(scene.indices.end.saturating_sub(length * 2 / 3))
    } else {
        starting_at(scene.indices.first.saturating_sub(length / 3))
    };
    let Some(selection) = scene.selection else { return usual };
    if let Pick::Element { list_start, .. } = selection.pick {
        return starting_at(list_start);
    }
    let is_in_sight = selection.elements.iter().any(|element| usual.contains(element));
    match selection.elements.first() {
        Some(first) if !is_in_sight => starting_at(first.saturating_sub(length / 4)),
        _ => usual,
    }
}

/// The cells, as they are drawn from left to right.
struct Row<'a> {
    scene: &'a Scene<'a>,
    /// The element in the first cell.
    list_start: usize,
    cell_size: Vec2,
    /// The right edge of the last caption, which the next one must clear.
    caption_end: f32,
}

/// What sets one cell apart from the others.
struct Cell {
    element: usize,
    is_selected: bool,
    /// Which corner of the described primitive it is.
    corner: Option<usize>,
    /// For a restart index or a join.
    role: Option<Role>,
    /// With the cache model.
    is_hit: Option<bool>,
}

#[derive(Clone, Copy)]
struct Role {
    name: &'static str,
    color: Vec4,
}

struct CellColors {
    plate: Vec4,
    ink: Vec4,
}

impl Row<'_> {
    /// Draws the index at `element`, and returns its text.
    fn draw_cell(&mut self, canvas: &mut Canvas, element: usize, corner: Vec2) -> Option<String> {
        let text = self.scene.indices.element(element)?.index.to_string();
        let cell = self.describe(element);
        let colors = self.colors(&cell);
        let pick = Pick::Element { element, list_start: self.list_start };
        canvas.rounded_box(corner, self.cell_size, colors.plate, Some(pick));
        canvas.centred_text(corner + self.cell_size / 2.0, &text, colors.ink);
        if element > self.list_start {
            self.draw_bar(canvas, element, corner);
        }
        self.draw_caption(canvas, &cell, corner);
        Some(match cell.is_hit {
            Some(true) => text + ":hit",
            Some(false) => text + ":miss",
            None => text,
        })
    }

    fn describe(&self, element: usize) -> Cell {
        let scene = self.scene;
        let role = if scene.indices.vertex_at(element).is_none() {
            Some(Role { name: "restart", color: color::RESTART })
        } else if scene.indices.is_join(element) {
            Some(Role { name: "join", color: color::JOIN })
        } else {
            None
        };
        let is_hit = match &scene.statistics.cache {
            Some(cache) if self.is_drawn(element) => cache.hits[element - scene.indices.first],
            _ => None,
        };
        Cell {
            element,
            is_selected: scene
                .selection
                .is_some_and(|picked| picked.elements.binary_search(&element).is_ok()),
            corner: self
                .described()
                .and_then(|primitive| primitive.elements.iter().position(|&e| e == element)),
            role,
            is_hit,
        }
    }

    fn is_drawn(&self, element: usize) -> bool {
        (self.scene.indices.first..self.scene.indices.end).contains(&element)
    }

    /// The primitive that the panel explains: a picked triangle, or else the newest.
    fn described(&self) -> Option<AssembledPrimitive> {
        if let Some(selection) = self.scene.selection
            && let Pick::Triangle { .. } = selection.pick
            && let Some(&triangle) = selection.primitives.first()
        {
            return Some(triangle);
        }
        self.scene.newest()
    }

    fn colors(&self, cell: &Cell) -> CellColors {
        let dark_on = |plate| CellColors { plate, ink: color::INK };
        if cell.is_selected {
            dark_on(color::PICKED)
        } else if !self.is_drawn(cell.element) {
            let ink = cell.role.map_or(color::FAINT, |role| role.color);
            CellColors { plate: color::CELL.with_w(0.35), ink }
        } else if let Some(role) = cell.role {
            dark_on(role.color)
        } else if cell.corner.is_some() {
            dark_on(color::NEWEST)
        } else if self.scene.pending_elements().contains(&cell.element) {
            dark_on(color::TRAIL)
        } else {
            CellColors { plate: color::CELL, ink: color::TEXT }
        }
    }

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
        canvas.rounded_box(corner - gap * vec2(0.8, 1.0), size, color, None);
    }

    /// The order of a primitive's corners matters most, so other captions make way.
    fn draw_caption(&mut self, canvas: &mut Canvas, cell: &Cell, corner: Vec2) {
        let Some((caption, color)) = self.caption(canvas, cell) else { return };
        let centre = corner + self.cell_size * vec2(0.5, 1.5);
        let half_width = canvas.measure(caption).x / 2.0;
        if cell.corner.is_some() || centre.x - half_width >= self.caption_end {
            canvas.centred_text(centre, caption, color);
            self.caption_end = centre.x + half_width;
        }
    }

    fn caption(&self, canvas: &Canvas, cell: &Cell) -> Option<(&'static str, Vec4)> {
        let fits = |caption| canvas.measure(caption).x <= self.cell_size.x + GAP * canvas.unit();
        match cell.is_hit {
            Some(true) => return Some((if fits("miss") { "hit" } else { "h" }, color::HIT)),
            Some(false) => return Some((if fits("miss") { "miss" } else { "M" }, color::MISS)),
            None => {}
        }
        if let Some(corner) = cell.corner {
            let color = if cell.is_selected { color::PICKED } else { color::NEWEST };
            return Some((["a", "b", "c"][corner], color));
        }
        let role = cell.role?;
        let is_beside = |primitive: AssembledPrimitive| {
            primitive.elements.iter().any(|other| other.abs_diff(cell.element) == 1)
        };
        let is_crowded = self.scene.statistics.cache.is_some() || self.described().is_some_and(is_beside);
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
