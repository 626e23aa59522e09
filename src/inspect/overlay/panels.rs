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

/// Shrinks and lifts the picture, in clip space, so that the panels do not cover the mesh. It goes
/// by the lines that they usually have, or the scene would leap at each step.
pub(in crate::inspect) fn between_panels(
    settings: &Settings,
    has_pick: bool,
    frame_height: u32,
    scale: f32,
) -> Mat4 {
    if !settings.panel {
        return Mat4::IDENTITY;
    }
    let extras = [(settings.first > 0, 1.0), (settings.cache.is_some(), 2.0), (has_pick, 5.0)];
    let bottom = 6.0 + extras.iter().filter(|(is_on, _)| *is_on).map(|(_, lines)| lines).sum::<f32>();
    let line = Font::near(LINE * scale).cell.y / frame_height as f32;
    let (top, bottom) = ((3.0 * line).min(0.2), (bottom * line).min(0.45));
    let free = 1.0 - top - bottom;
    Mat4::from_translation(vec3(0.0, bottom - top, 0.0)) * Mat4::from_scale(vec3(free, free, 1.0))
}

pub(in crate::inspect) fn panels(canvas: &mut Canvas, scene: &Scene, figures: &Figures) {
    let ([shape, mut cost], (cull, front)) = (figures.summary(), scene.culling);
    cost.extend(figures.vertex_shader_runs.map(|runs| counted(runs as usize, "vertex shader run")));
    cost.push(format!("cull {}, front {}", name_of(&cull), name_of(&front)));
    let mut top = Paragraph::new(canvas);
    top.line(shape.into_iter().map(|phrase| (phrase, color::TEXT)), 2);
    top.line(cost.into_iter().map(|phrase| (phrase, color::FAINT)), 2);
    top.draw_at_top(canvas, 1.0, color::PANEL);

    // The index list comes last, so that it stays under the pointer when the words above it change.
    let mut bottom = Paragraph::new(canvas);
    words::lines(scene, figures, bottom.columns).into_iter().for_each(|line| bottom.line(line, 2));
    let (margin, words_height) = (MARGIN * canvas.unit(), bottom.size(canvas).y);
    let size = vec2(canvas.size().x - 2.0 * margin, words_height + 2.0 * canvas.font.cell.y + 2.5 * margin);
    let corner = vec2(margin, canvas.size().y - margin - size.y);
    canvas.rounded_box(corner, size, color::PANEL, None);
    bottom.draw(canvas, corner + margin, 1.0);
    index_list(canvas, scene, corner + vec2(margin, words_height + 2.0 * margin), size.x - 2.0 * margin);
    canvas.free.end = corner.y;
}
