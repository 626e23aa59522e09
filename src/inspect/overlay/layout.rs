//! Divides the frame. This is the only place that gives the scene, the panel, the buffers view and an
//! example's notes their rectangles.
//!
//! ```text
//! +-----------------+----------+
//! |      scene      | buffers  |
//! |                 | view, or |
//! |                 | notes    |
//! +-----------------+----------+
//! | panel: words, index list,  |
//! | and details                |
//! +----------------------------+
//! ```
//!
//! The rectangles do not depend on the selection or on the count, so the scene stays still at a click
//! and at a step.

use glam::{Mat4, Vec2, vec2};

use super::font::{Font, LINE, steady_font, wrapped_height};
use super::rect::{MARGIN, Rect};
use super::screen::{Notes, Screen};
use crate::inspect::settings::Settings;

/// The most of the frame's height that the panel takes. Beside the buffers view, the table and the scene come first.
const MOST_PANEL_SHARE: f32 = 0.46;
const MOST_PANEL_SHARE_WITH_BUFFERS: f32 = 0.27;
/// What warnings may add to that.
const MOST_WARNINGS_SHARE: f32 = 0.12;
/// The panel's sentences have at most this many characters.
const LONGEST_SENTENCE: usize = 86;
/// The details are in smaller text than the rest of the panel.
pub(super) const DETAILS_ZOOM: f32 = 0.8;

/// The least and the most of the frame's width that the buffers view takes.
const BUFFERS_SHARES: [f32; 2] = [0.45, 0.67];
/// In heights of its text, which stops growing there. That leaves about fourteen rows.
pub(super) const LEAST_TABLE_HEIGHT: f32 = 20.0;
const NOTES_BESIDE_SHARE: f32 = 0.45;
const NOTES_ABOVE_SHARE: f32 = 0.3;
/// Of the scene's column, when the buffers view has taken the place beside the scene.
const NOTES_BELOW_SHARE: f32 = 0.42;

#[derive(Clone, Copy)]
pub(crate) struct ScreenLayout {
    pub frame: Rect,
    pub scene: Rect,
    pub(super) panel: Option<PanelLayout>,
    pub(super) buffers: Option<Rect>,
    pub(super) notes: Option<Rect>,
    least_aspect: f32,
}

#[derive(Clone, Copy)]
pub(super) struct PanelLayout {
    pub whole: Rect,
    pub words: Rect,
    /// Of the words. The longest sentences fit in it, so it does not change from step to step.
    pub font: Font,
    /// The buffers view has its own list of the indices, and then the panel has none.
    pub index_list: Option<Rect>,
    pub details: Option<Rect>,
    /// It has no height unless something is wrong.
    pub warnings: Rect,
}

impl ScreenLayout {
    /// `table_columns` is about how many characters a line of the buffers view needs. The panel gets room
    /// for warnings with so many characters.
    pub(in crate::inspect) fn new(
        settings: &Settings,
        screen: Screen,
        table_columns: f32,
        warning_lengths: &[usize],
    ) -> Self {
        let [width, height] = screen.size;
        let frame = Rect::new(Vec2::ZERO, vec2(width as f32, height as f32));
        let font = Font::near(LINE * screen.scale);
        let mut layout = Self {
            frame,
            scene: frame,
            panel: None,
            buffers: None,
            notes: None,
            least_aspect: screen.least_aspect,
        };
        let rest = &mut layout.scene;

        if settings.shown.has_panel() || screen.notes == Some(Notes::Beside) {
            layout.panel = Some(PanelLayout::cut_from(rest, settings, font, warning_lengths));
        }
        if screen.notes == Some(Notes::Above) {
            layout.notes = Some(rest.cut_top(NOTES_ABOVE_SHARE * frame.size().y));
        }
        if settings.shown.buffers {
            let [least, most] = BUFFERS_SHARES.map(|share| share * frame.size().x);
            // The table's text stops growing when too few rows would be left, and then needs no more width.
            let table_font = font.shrunk_until(0.0, |font| font.cell.y <= rest.size().y / LEAST_TABLE_HEIGHT);
            layout.buffers = Some(rest.cut_right(
                (table_columns * (0.85 * font.cell.x).min(1.1 * table_font.cell.x)).clamp(least, most),
            ));
        }
        if screen.notes == Some(Notes::Beside) {
            layout.notes = Some(if settings.shown.buffers {
                rest.cut_bottom(NOTES_BELOW_SHARE * rest.size().y)
            } else {
                rest.cut_right(NOTES_BESIDE_SHARE * rest.size().x)
            });
        }
        layout
    }

    /// Goes after a projection that was made for the whole frame, and moves its picture into the scene's
    /// rectangle.
    pub fn framing(&self) -> Mat4 {
        if self.scene == self.frame {
            return Mat4::IDENTITY;
        }
        let size = self.scene.size().max(Vec2::ONE);
        // An example with notes fits its own picture to the rectangle's shape.
        let height = if self.notes.is_some() { size.y } else { size.y.min(size.x / self.least_aspect) };
        self.moved_to_scene(Vec2::splat(height / self.frame.size().y))
    }

    /// Enlarges the scene's rectangle to the whole frame, in clip space.
    pub(super) fn scene_to_frame(&self) -> Mat4 {
        self.moved_to_scene(self.scene.size().max(Vec2::ONE) / self.frame.size()).inverse()
    }

    fn moved_to_scene(&self, scale: Vec2) -> Mat4 {
        let centre = (2.0 * self.scene.centre() / self.frame.size() - 1.0) * vec2(1.0, -1.0);
        Mat4::from_translation(centre.extend(0.0)) * Mat4::from_scale(scale.extend(1.0))
    }
}

impl PanelLayout {
    fn cut_from(rest: &mut Rect, settings: &Settings, font: Font, warning_lengths: &[usize]) -> Self {
        let margin = MARGIN * font.unit();
        let width = rest.size().x - 2.0 * margin;
        let share = if settings.shown.buffers { MOST_PANEL_SHARE_WITH_BUFFERS } else { MOST_PANEL_SHARE };
        let most_height = share * rest.size().y;
        let list_height = if settings.shown.buffers { 0.0 } else { 2.0 * font.cell.y + margin };
        let text_room = (most_height - list_height - 2.0 * margin).max(0.0);

        // The words may shrink a little in order not to wrap. The details get the room that the words leave.
        let sentences = vec![LONGEST_SENTENCE; if settings.draw.first > 0 { 4 } else { 3 }];
        let words_room = if settings.shown.details { 0.55 * text_room } else { text_room };
        let unwrapped = font.shrunk_until(0.0, |font| LONGEST_SENTENCE as f32 * font.cell.x <= width);
        let largest = if unwrapped.cell.y >= 0.75 * font.cell.y { unwrapped } else { font };
        let words_font = steady_font(&sentences, largest, vec2(width, words_room));
        let words_height = wrapped_height(&sentences, words_font, width).min(words_room);
        let models_cache = settings.encoding.cache_size.is_some();
        let mut details_height = 0.0;
        if settings.shown.details {
            let lines = if models_cache { 7.0 } else { 5.0 };
            let line = font.scaled(DETAILS_ZOOM).cell.y;
            details_height = (lines * line).min(text_room - words_height).round();
            // The costs would be too small to read, so the table gets their room.
            if settings.shown.buffers && !models_cache && details_height < 0.75 * lines * line {
                details_height = details_height.min(line);
            }
        }

        let height = words_height + list_height + details_height + 2.0 * margin;
        let warnings_height = wrapped_height(warning_lengths, font.scaled(DETAILS_ZOOM), width);
        let warnings_height = warnings_height.min(MOST_WARNINGS_SHARE * rest.size().y).ceil();
        let whole = rest.cut_bottom(height.ceil().min(most_height) + warnings_height);
        let mut inside = whole.inset(margin);
        let warnings = inside.cut_top(warnings_height);
        let words = inside.cut_top(words_height);
        let index_list = inside.cut_top(list_height);
        Self {
            whole,
            words,
            warnings,
            font: words_font,
            index_list: if settings.shown.buffers { None } else { Some(index_list) },
            details: if settings.shown.details { Some(inside) } else { None },
        }
    }
}

/// The largest scale of text at which the panel leaves room for the scene, in a frame of `size`.
pub(crate) fn largest_scale(size: Vec2) -> f32 {
    (size.x / 480.0).min(size.y / 360.0).max(1.3)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::inspect::settings::ShownOverlays;

    #[test]
    fn the_rectangles_fill_the_frame_and_do_not_overlap() {
        for (size, scale) in [([800, 600], 1.0), ([1920, 1080], 1.8), ([160, 120], 0.8), ([800, 600], 1.66)] {
            for notes in [None, Some(Notes::Beside), Some(Notes::Above)] {
                for [details, buffers] in [[false, false], [true, false], [false, true], [true, true]] {
                    let shown = ShownOverlays { details, buffers, ..ShownOverlays::NONE };
                    let mut settings = Settings { shown, ..Settings::PLAIN };
                    settings.encoding.cache_size = Some(16);
                    let layout = ScreenLayout::new(
                        &settings,
                        Screen { framebuffer: None, size, scale, notes, least_aspect: 1.1 },
                        80.0,
                        &[200],
                    );
                    let panel = layout.panel.map(|panel| panel.whole);
                    let parts: Vec<Rect> = [Some(layout.scene), panel, layout.buffers, layout.notes]
                        .into_iter()
                        .flatten()
                        .collect();
                    let area: f32 = parts.iter().map(|part| part.size().element_product()).sum();
                    assert_eq!(area, layout.frame.size().element_product());
                    for (number, part) in parts.iter().enumerate() {
                        assert!(part.size().min_element() > 0.0);
                        assert!(!parts[..number].iter().any(|other| other.overlaps(*part)));
                    }
                }
            }
        }
    }
}
