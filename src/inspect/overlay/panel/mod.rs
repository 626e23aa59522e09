//! The panel under the scene. It gives the draw call, the triangle that is being made and the indices.
//! With `--panel` it adds the details: the facing tests and the costs.

mod call;
mod details;
mod index_list;
mod subject;
mod warnings;

pub(super) use subject::selection_sentence;
pub(super) use warnings::{draw_empty_panel, draw_warnings, warnings_about};

use super::canvas::Canvas;
use super::layout::PanelLayout;
use super::scene::Scene;
use crate::inspect::measure::Figures;

/// `figures` are needed only for the details.
pub(super) fn draw_panel(canvas: &mut Canvas, scene: &Scene, layout: PanelLayout, figures: Option<&Figures>) {
    let mut words = vec![call::call_line(scene)];
    if scene.indices.first > 0 {
        words.extend(call::offset_line(scene));
    }
    words.extend(subject::subject_lines(scene, canvas.layout.buffers.is_some()));
    canvas.paragraph(&words, layout.font, layout.words);

    if let Some(area) = layout.index_list {
        index_list::draw_index_list(canvas, scene, area);
    }
    if let (Some(area), Some(figures)) = (layout.details, figures) {
        details::draw_details(canvas, scene, figures, area);
    }
}
