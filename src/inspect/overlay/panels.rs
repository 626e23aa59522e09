//! The figures at the top of the frame, and the draw call with its indices at the bottom.

use glam::{Mat4, vec2, vec3};

use super::canvas::{Canvas, LINE};
use super::font::Font;
use super::index_list::index_list;
use super::paragraph::{MARGIN, Paragraph};
use super::scene::Scene;
use super::{color, words};
use crate::inspect::figures::Figures;
use crate::inspect::phrases::{counted, name_of};
use crate::inspect::settings::Settings;

/// The most of the frame's height that each panel takes. Words that need more are drawn smaller.
const TOP_SHARE: f32 = 0.16;

fn bottom_share(shows_vertex: bool) -> f32 {
    if shows_vertex { 0.45 } else { 0.36 }
}

/// Labels shrink if the panels leave fewer lines than this between them.
const LEAST_FREE_LINES: f32 = 12.0;
/// With fewer characters to a line than this, the usual lines wrap.
const USUAL_COLUMNS: f32 = 80.0;

/// Shrinks and lifts the picture, in clip space, so that the panels do not cover the mesh. It goes
/// by the lines that they usually have, or the scene would leap at each step.
pub(in crate::inspect) fn between_panels(
    settings: &Settings,
    shows_vertex: bool,
    [width, height]: [u32; 2],
    scale: f32,
) -> Mat4 {
    if !settings.panel {
        return Mat4::IDENTITY;
    }
    let extras = [(settings.first > 0, 1.0), (settings.cache.is_some(), 2.0), (shows_vertex, 5.0)];
    let bottom = 6.0 + extras.iter().filter(|(is_on, _)| *is_on).map(|(_, lines)| lines).sum::<f32>();
    let cell = Font::near(LINE * scale).cell;
    let line = cell.y / height as f32 * (USUAL_COLUMNS * cell.x / width as f32).max(1.0);
    let (top, bottom) = ((3.0 * line).min(TOP_SHARE), (bottom * line).min(bottom_share(shows_vertex)));
    let free = 1.0 - top - bottom;
    Mat4::from_translation(vec3(0.0, bottom - top, 0.0)) * Mat4::from_scale(vec3(free, free, 1.0))
}

pub(in crate::inspect) fn panels(canvas: &mut Canvas, scene: &Scene, figures: &Figures) {
    let ([shape, mut cost], (cull, front)) = (figures.summary(), scene.culling);
    cost.extend(figures.vertex_shader_runs.map(|runs| counted(runs as usize, "vertex shader run")));
    cost.push(format!("cull {}, front {}", name_of(&cull), name_of(&front)));
    let margin = MARGIN * canvas.unit();
    let room = |share: f32, taken: f32| canvas.size() * vec2(1.0, share) - vec2(2.0 * margin, margin + taken);
    let (zoom, top) = Paragraph::fitted(canvas, room(TOP_SHARE, 0.0), |top| {
        top.line(shape.iter().map(|phrase| (phrase.clone(), color::TEXT)), 2);
        top.line(cost.iter().map(|phrase| (phrase.clone(), color::FAINT)), 2);
    });
    // The index list comes last, so that it stays under the pointer when the words above it change.
    let list_height = 2.0 * canvas.font.cell.y + 0.5 * margin;
    let share = bottom_share(scene.selection.is_some_and(|selection| selection.vertex.is_some()));
    let (words_zoom, bottom) = Paragraph::fitted(canvas, room(share, list_height), |bottom| {
        words::lines(scene, figures, bottom.columns).into_iter().for_each(|line| bottom.line(line, 2));
    });
    top.draw_at_top(canvas, zoom, color::PANEL);

    let words_height = bottom.size(canvas).y * words_zoom;
    let size = vec2(canvas.size().x - 2.0 * margin, words_height + list_height + 2.0 * margin);
    let corner = vec2(margin, canvas.size().y - margin - size.y);
    canvas.rounded_box(corner, size, color::PANEL, None);
    bottom.draw(canvas, corner + margin, words_zoom);
    index_list(canvas, scene, corner + vec2(margin, words_height + 2.0 * margin), size.x - 2.0 * margin);
    canvas.free.end = corner.y;
    canvas.label_zoom =
        ((corner.y - canvas.free.start) / (LEAST_FREE_LINES * canvas.font.cell.y)).clamp(0.4, 1.0);
}
