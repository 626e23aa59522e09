//! The figures at the top of the frame, and the draw call with its indices at the bottom.

use glam::{Mat4, Vec2, Vec4, vec2, vec3};

use super::canvas::{Canvas, LINE};
use super::font::Font;
use super::index_list::draw_index_list;
use super::options::{OverlayOptions, Screen};
use super::paragraph::{MARGIN, Paragraph, Phrase};
use super::scene::Scene;
use super::{color, words};
use crate::inspect::measure::Figures;
use crate::phrases::{counted, name_of};

/// The most of the frame's height that each panel's words take. Words that need more are drawn smaller.
/// The room does not depend on the scale, so that a larger scale never gives smaller words.
const TOP_WORDS_SHARE: f32 = 0.14;
const BOTTOM_WORDS_SHARE: f32 = 0.24;
/// What each panel has besides its words, in lines of text: its margins, and at the bottom the index list.
const TOP_OTHER_LINES: f32 = 0.9;
const BOTTOM_OTHER_LINES: f32 = 3.05;

/// In a very short frame the panels overlap the scene, which would otherwise vanish.
const LEAST_SCENE_SHARE: f32 = 0.1;
/// The blanks between two phrases of a line.
const PHRASE_GAP: usize = 2;
/// Labels shrink if the panels leave fewer lines than this between them.
const LEAST_FREE_LINES: f32 = 12.0;
/// With fewer characters to a line than this, the usual lines wrap.
const USUAL_COLUMNS: f32 = 80.0;

/// Shrinks and lifts the picture, in clip space, so that the panels do not cover the mesh. It goes
/// by the lines that they usually have, so that the scene stays still at a step or a click.
pub(in crate::inspect) fn between_panels(options: &OverlayOptions, screen: Screen) -> Mat4 {
    if !options.shown.panel {
        return Mat4::IDENTITY;
    }
    let top_lines = 3.0;
    let mut bottom_lines = 6.0;
    if options.parameters.first > 0 {
        bottom_lines += 1.0;
    }
    if options.models_cache {
        bottom_lines += 2.0;
    }

    let [width, height] = screen.size;
    let cell = Font::near(LINE * screen.scale).cell;
    let wrapping = (USUAL_COLUMNS * cell.x / width as f32).max(1.0);
    let line = cell.y / height as f32;
    let top = (top_lines * line * wrapping).min(TOP_WORDS_SHARE + TOP_OTHER_LINES * line);
    let bottom = (bottom_lines * line * wrapping).min(BOTTOM_WORDS_SHARE + BOTTOM_OTHER_LINES * line);
    let free = (1.0 - top - bottom).max(LEAST_SCENE_SHARE);
    Mat4::from_translation(vec3(0.0, bottom - top, 0.0)) * Mat4::from_scale(vec3(free, free, 1.0))
}

pub(super) fn draw_panels(canvas: &mut Canvas, scene: &Scene, figures: &Figures) {
    draw_top_panel(canvas, scene, figures);
    draw_bottom_panel(canvas, scene, figures);
    let share_of_needed_room =
        (canvas.free.end - canvas.free.start) / (LEAST_FREE_LINES * canvas.font.cell.y);
    canvas.label_zoom = share_of_needed_room.clamp(0.4, 1.0);
}

fn draw_top_panel(canvas: &mut Canvas, scene: &Scene, figures: &Figures) {
    let mut cost = figures.cost_phrases();
    if let Some(runs) = figures.vertex_shader_runs {
        cost.push(counted(runs as usize, "vertex shader invocation"));
    }
    cost.push(format!(
        "cull {}, front {}",
        name_of(&scene.culling.faces),
        name_of(&scene.culling.front_face)
    ));
    let first_line = colored(figures.mesh_phrases(), color::TEXT);
    let second_line = colored(cost, color::FAINT);
    let (zoom, paragraph) = Paragraph::fitted(canvas, room(canvas, TOP_WORDS_SHARE), &|paragraph| {
        paragraph.add_line(&first_line, PHRASE_GAP);
        paragraph.add_line(&second_line, PHRASE_GAP);
    });
    paragraph.draw_at_top(canvas, zoom);
}

/// The index list comes last, so that it stays under the pointer when the words above it change.
fn draw_bottom_panel(canvas: &mut Canvas, scene: &Scene, figures: &Figures) {
    let margin = MARGIN * canvas.unit();
    let list_height = 2.0 * canvas.font.cell.y + 0.5 * margin;
    let (zoom, paragraph) = Paragraph::fitted(canvas, room(canvas, BOTTOM_WORDS_SHARE), &|paragraph| {
        for line in words::bottom_lines(scene, figures, paragraph.columns) {
            paragraph.add_line(&line, PHRASE_GAP);
        }
    });

    let words_height = paragraph.size(canvas).y * zoom;
    let size = vec2(canvas.size().x - 2.0 * margin, words_height + list_height + 2.0 * margin);
    let corner = vec2(margin, canvas.size().y - margin - size.y);
    canvas.rounded_box(corner, size, color::PANEL, None);
    paragraph.draw(canvas, corner + margin, zoom);
    draw_index_list(canvas, scene, corner + vec2(margin, words_height + 2.0 * margin), size.x - 2.0 * margin);
    canvas.free.end = corner.y;
}

/// The size of a box whose words may take this `share` of the frame's height.
fn room(canvas: &Canvas, share: f32) -> Vec2 {
    let margin = MARGIN * canvas.unit();
    let widest_margin = margin.max(MARGIN * largest_scale(canvas.size()));
    vec2(canvas.size().x - 4.0 * widest_margin, canvas.size().y * share) + 2.0 * margin
}

/// The largest scale of text at which the panels leave room for the scene, in a frame of `size`.
pub(crate) fn largest_scale(size: Vec2) -> f32 {
    (size.x / 480.0).min(size.y / 360.0).max(1.3)
}

fn colored(phrases: Vec<String>, color: Vec4) -> Vec<Phrase> {
    phrases.into_iter().map(|phrase| (phrase, color)).collect()
}
