//! How one index looks. The panel's list and the buffers view share this.

use std::ops::Range;

use glam::Vec4;

use super::canvas::Canvas;
use super::color;
use super::font::Font;
use super::rect::Rect;
use super::scene::Scene;
use crate::inspect::measure::Pick;

/// Letters would be taken for a tutorial's own names of the corners, and bare numbers for indices.
pub(super) const CORNER_MARKS: [&str; 3] = ["1st", "2nd", "3rd"];
/// They are smaller than the text, so that three fit under three indices.
pub(super) const CORNER_MARK_ZOOM: f32 = 0.8;

pub(super) struct IndexCell {
    pub element: usize,
    pub index: u32,
    /// `None` for the restart index.
    pub vertex: Option<u32>,
    pub is_selected: bool,
    /// Which corner of the described primitive it is.
    pub corner: Option<usize>,
    /// For a restart index or a join.
    pub role: Option<Role>,
    /// With the cache model.
    pub is_hit: Option<bool>,
    /// The colour that marks it. A plain index has none.
    pub mark: Option<Vec4>,
    pub is_drawn: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Role {
    pub name: &'static str,
    pub color: Vec4,
}

impl IndexCell {
    /// `None` past the last element.
    pub fn of(scene: &Scene, element: usize) -> Option<Self> {
        let contents = scene.indices.element(element)?;
        let is_drawn = scene.is_drawn(element);
        let is_selected =
            scene.selection.is_some_and(|picked| picked.elements.binary_search(&element).is_ok());
        let corner =
            scene.described().and_then(|primitive| primitive.elements.iter().position(|&own| own == element));
        let role = if contents.vertex.is_none() {
            Some(Role { name: "restart", color: color::RESTART })
        } else if scene.indices.is_join(element) {
            Some(Role { name: "join", color: color::JOIN })
        } else {
            None
        };
        let is_hit = match &scene.statistics.cache {
            Some(cache) if is_drawn => cache.hits[element - scene.indices.first],
            _ => None,
        };
        let mark = if is_selected {
            Some(color::PICKED)
        } else if !is_drawn {
            None
        } else if let Some(role) = role {
            Some(role.color)
        } else if corner.is_some() {
            Some(color::NEWEST)
        } else if scene.pending_elements().contains(&element) {
            Some(color::TRAIL)
        } else {
            None
        };
        let index = scene.foreign.map_or(contents.index, |foreign| foreign.index_at(element, contents.index));
        Some(Self {
            element,
            index,
            vertex: contents.vertex,
            is_selected,
            corner,
            role,
            is_hit,
            mark,
            is_drawn,
        })
    }

    /// `list_start` is the first element that the list shows. After a click, the list stays there.
    pub fn draw(&self, canvas: &mut Canvas, rect: Rect, font: Font, list_start: usize) {
        let (plate, ink) = match self.mark {
            Some(mark) => (mark, color::INK),
            None if self.is_drawn => (color::CELL, color::TEXT),
            None => (color::CELL.with_w(0.35), self.role.map_or(color::FAINT, |role| role.color)),
        };
        canvas.rounded_box(rect, plate, Some(Pick::Element { element: self.element, list_start }));
        canvas.centred_text(rect.centre(), &self.index.to_string(), font, ink);
    }

    /// For `--json`.
    pub fn transcript(&self) -> String {
        match self.is_hit {
            Some(true) => format!("{}:hit", self.index),
            Some(false) => format!("{}:miss", self.index),
            None => self.index.to_string(),
        }
    }
}

/// Of any index in the list.
pub(super) fn most_digits(scene: &Scene) -> usize {
    let largest = scene.mesh.vao().vertex_count().max(scene.indices.restart.unwrap_or(0) as usize);
    largest.to_string().len().max(2)
}

/// The elements for a list of at most `length`: those at the current primitive, unless what is picked is
/// elsewhere.
pub(super) fn shown_elements(scene: &Scene, length: usize) -> Range<usize> {
    let length = length.min(scene.mesh.element_count());
    let starting_at = |start: usize| {
        let start = start.min(scene.mesh.element_count() - length);
        start..start + length
    };
    let usual = if scene.is_at_end() {
        starting_at(scene.indices.end.saturating_sub(length - (length / 4).min(3)))
    } else {
        starting_at(scene.indices.first.saturating_sub(length / 3))
    };
    let Some(selection) = scene.selection else { return usual };
    if let Pick::Element { list_start, .. } = selection.pick {
        return starting_at(list_start);
    }
    let is_in_sight = match scene.picked_primitive() {
        Some(_) => selection.elements.iter().all(|element| usual.contains(element)),
        None => selection.elements.iter().any(|element| usual.contains(element)),
    };
    match selection.elements.first() {
        Some(first) if !is_in_sight => starting_at(first.saturating_sub(length / 4)),
        _ => usual,
    }
}
