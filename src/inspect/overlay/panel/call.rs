//! The panel's first line: the draw call, as C would write it.

use crate::inspect::call_log::c_names::index_type_name;
use crate::inspect::drawn::DrawnPart;
use crate::inspect::measure::Pick;
use crate::inspect::overlay::color;
use crate::inspect::overlay::paragraph::Line;
use crate::inspect::overlay::scene::Scene;
use crate::phrases::{counted, grouped};

pub(super) fn call_line(scene: &Scene) -> Line {
    let part = described_call(scene);
    let call = match scene.explained_call {
        Some(call) => call.to_owned(),
        None => call_text(scene, part.as_ref()),
    };
    let mut line = vec![(call, color::TEXT)];

    let calls = scene.indices.calls.count();
    if let Some(part) = part
        && calls > 1
    {
        line.push((format!("call {} of {}", grouped(part.number + 1), grouped(calls)), color::FAINT));
    } else if scene.is_stepping() {
        let drawn = grouped(scene.indices.end - scene.indices.first);
        let noun = if scene.mesh.vao().index_type().is_some() { "indices" } else { "vertices" };
        line.push((format!("{drawn} of {} {noun}", grouped(scene.mesh.element_count())), color::FAINT));
    }
    line
}

/// The call with the selection in it; or else the one that is being stepped through; or else the first.
fn described_call<'a>(scene: &Scene<'a>) -> Option<DrawnPart<'a>> {
    if let Some(selection) = scene.selection {
        let element = match selection.pick {
            Pick::Element { element, .. } => Some(element),
            _ => selection.elements.first().copied(),
        };
        let has_element = |part: &DrawnPart| element.is_some_and(|element| part.elements.contains(&element));
        if let Some(part) = scene.indices.parts().find(has_element) {
            return Some(part);
        }
    }
    if scene.is_at_end() { scene.indices.parts().last() } else { scene.indices.parts().next() }
}

/// `part` is `None` when nothing is drawn.
fn call_text(scene: &Scene, part: Option<&DrawnPart>) -> String {
    let mode = scene.indices.mode;
    let base_vertex = part.map_or(0, |part| part.call.base_vertex);
    let first = part.map_or(scene.indices.first, |part| part.range.start);
    let count = part.map_or(0, |part| part.range.len());
    let Some(index_type) = scene.mesh.vao().index_type() else {
        return format!("glDrawArrays(GL_{mode}, {first}, {count})");
    };
    let arguments =
        format!("GL_{mode}, {count}, {}, {}", index_type_name(index_type), first * index_type.bytes());
    if base_vertex == 0 {
        format!("glDrawElements({arguments})")
    } else {
        format!("glDrawElementsBaseVertex({arguments}, {base_vertex})")
    }
}

/// Works out the offset of a call that does not start at the first index.
pub(super) fn offset_line(scene: &Scene) -> Option<Line> {
    let bytes = scene.mesh.vao().index_type()?.bytes();
    let skipped = described_call(scene).map_or(scene.indices.first, |part| part.range.start);
    if skipped == 0 || scene.explained_call.is_some() {
        return None;
    }
    let sum = format!("{skipped} skipped x {} = {}", counted(bytes, "byte"), skipped * bytes);
    Some(vec![(format!("The offset in the call counts bytes, not indices: {sum}."), color::TRAIL)])
}
