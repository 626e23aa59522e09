//! What the panel says when something is wrong with the mesh, or when the inspector cannot follow it.

use crate::inspect::overlay::canvas::Canvas;
use crate::inspect::overlay::color;
use crate::inspect::overlay::layout::{DETAILS_ZOOM, PanelLayout};
use crate::inspect::settings::Settings;
use crate::inspect::watching::WatchedMesh;
use crate::shell::command_for_playground;

/// It is empty while the panel is closed. The playground gives a verdict of its own.
pub(in crate::inspect::overlay) fn warnings_about(mesh: &WatchedMesh, settings: &Settings) -> Vec<String> {
    let mut warnings = Vec::new();
    if !settings.shown.has_panel() || mesh.notes.is_some() {
        return warnings;
    }
    if let Some(fault) = mesh.surface_fault() {
        let is_reencoded = mesh.encoded().is_some_and(|encoded| encoded.encoding() != mesh.source.encoding())
            || settings.encoding.is_reordered();
        warnings.push(format!(
            "{} To find the cause, add `--save-mesh mesh.json` to your command, and then run `{}`.",
            fault.sentences(is_reencoded),
            command_for_playground("--open mesh.json"),
        ));
    }
    warnings.extend(mesh.drawn.why_unplaced.map(str::to_owned));
    warnings
}

pub(in crate::inspect::overlay) fn draw_warnings(
    canvas: &mut Canvas,
    layout: PanelLayout,
    warnings: Vec<String>,
) {
    let lines = Vec::from_iter(warnings.into_iter().map(|warning| vec![(warning, color::FAULT)]));
    canvas.paragraph(&lines, canvas.font.scaled(DETAILS_ZOOM), layout.warnings);
}

/// For a frame that does not draw the inspected mesh.
pub(in crate::inspect::overlay) fn draw_empty_panel(canvas: &mut Canvas, layout: PanelLayout) {
    let line = vec![("This frame does not draw the inspected mesh.".to_owned(), color::TEXT)];
    canvas.paragraph(&[line], layout.font, layout.words);
}
