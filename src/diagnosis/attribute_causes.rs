//! Mistakes in a captured draw's attributes, or in the size of its vertex buffer.

use super::call_causes::{LOWEST_ADDRESS, as_size_of_pointer, buffer_size, sound_mesh_of};
use super::captured::Case;
use super::examined::{Cause, Examined};
use super::problem::Kind;
use crate::formats::{Attribute, Draw};

const FLOAT: usize = size_of::<f32>();
/// So many vertices are enough to show whether two attributes read the same bytes.
const VERTICES_COMPARED: u64 = 3;

/// The causes that the calls alone give away.
pub(super) fn find(case: &Case) -> Option<Cause> {
    pointer_as_offset(case).or_else(|| overlapping_layout(case)).or_else(|| vertex_buffer_size(case))
}

fn pointer_as_offset(case: &Case) -> Option<Cause> {
    let position = case.draw.position()?;
    if position.layout.offset < LOWEST_ADDRESS.max(4 * position.buffer.bytes().len() as u64) {
        return None;
    }
    let mut right = case.draw.clone();
    right.attributes[case.draw.position?].layout.offset = 0;
    let what =
        "an address is given, but with a vertex buffer bound the last argument is an offset into that buffer";
    Some(cause(Kind::PointerAsOffset, what, case.draw, &right, sound_mesh_of(&right)?))
}

/// Names each attribute whose call differs in `right`.
fn cause(kind: Kind, what: &str, wrong: &Draw, right: &Draw, repaired: Examined) -> Cause {
    let mut text = format!("{what}.");
    for (wrong, right) in wrong.attributes.iter().zip(&right.attributes) {
        if wrong.layout != right.layout {
            text += &format!(" In call {}, {} should be {}.", wrong.set_by, wrong.spelled(), right.spelled());
        }
    }
    Cause::new(kind, text, Some(repaired))
}

/// The attributes that are in the same buffer object as the position, which is among them.
fn beside_position(draw: &Draw) -> Vec<&Attribute> {
    let Some(position) = draw.position() else { return Vec::new() };
    draw.attributes
        .iter()
        .filter(|other| other.buffer.id != 0 && other.buffer.id == position.buffer.id)
        .collect()
}

fn overlapping_layout(case: &Case) -> Option<Cause> {
    let attributes = beside_position(case.draw);
    if !has_overlap(&attributes) {
        return None;
    }
    let mut strides = vec![attributes.iter().map(|attribute| attribute.layout.bytes()).sum()];
    if let Some(stride) = stride_by_size(case) {
        strides.insert(0, stride);
    }
    for attribute in &attributes {
        strides.extend([attribute.layout.stride, FLOAT * attribute.layout.stride]);
    }
    for stride in strides {
        // The offsets may count floats, as the stride may.
        for offset_unit in [1, FLOAT as u64] {
            if let Some(right) = with_layout(case.draw, stride, offset_unit)
                && let Some(repaired) = sound_mesh_of(&right)
            {
                let what = format!(
                    "the attributes read overlapping bytes, but a vertex has {stride} bytes, and strides and offsets count bytes"
                );
                return Some(cause(Kind::AttributeStride, &what, case.draw, &right, repaired));
            }
        }
    }
    None
}

/// A stride that makes the buffer hold exactly the vertices that the indices name, and a far better
/// mesh. Less speaks for this than for an overlap, so it is tried last.
pub(super) fn better_stride(case: &Case) -> Option<Cause> {
    let stride = stride_by_size(case)?;
    if stride == case.draw.position()?.layout.step() || case.shares_vertex_buffer() {
        return None;
    }
    let right = with_layout(case.draw, stride, 1)?;
    let repaired = sound_mesh_of(&right)?;
    let given = &case.given;
    let is_far_better = !given.is_sound()
        || (repaired.findings.is_flat && !given.findings.is_flat)
        || repaired.findings.mean_edge < 0.7 * given.findings.mean_edge;
    if !repaired.is_tidy() || !repaired.uses_every_vertex() || !is_far_better {
        return None;
    }
    let step = case.draw.position()?.layout.step();
    let what = format!("the position is read every {step} bytes, but a vertex has {stride}");
    Some(cause(Kind::AttributeStride, &what, case.draw, &right, repaired))
}

/// The buffer's size over the number of vertices that the indices name, if that is whole floats.
fn stride_by_size(case: &Case) -> Option<usize> {
    let size = case.draw.position()?.buffer.bytes().len();
    let vertex_count = case.given.mesh.vertex_indices().max()? as usize + 1;
    if size > 0 && size.is_multiple_of(vertex_count * FLOAT) { Some(size / vertex_count) } else { None }
}

/// Gives the attributes in the position's buffer one stride. `None` if they do not then fit in a vertex.
fn with_layout(draw: &Draw, stride: usize, offset_unit: u64) -> Option<Draw> {
    let buffer = &draw.position()?.buffer;
    if stride == 0 || buffer.id == 0 || !buffer.bytes().len().is_multiple_of(stride) {
        return None;
    }
    let mut changed = draw.clone();
    for attribute in changed.attributes.iter_mut().filter(|attribute| attribute.buffer.id == buffer.id) {
        let layout = &mut attribute.layout;
        if layout.step() != stride {
            layout.stride = stride;
        }
        layout.offset = layout.offset.checked_mul(offset_unit)?;
        if layout.offset.saturating_add(layout.bytes() as u64) > stride as u64 {
            return None;
        }
    }
    if has_overlap(&beside_position(&changed)) { None } else { Some(changed) }
}

fn has_overlap(attributes: &[&Attribute]) -> bool {
    for (number, attribute) in attributes.iter().enumerate() {
        let overlaps_itself = attribute.layout.step() < attribute.layout.bytes();
        if overlaps_itself || attributes[..number].iter().any(|other| overlap(attribute, other)) {
            return true;
        }
    }
    false
}

fn overlap(a: &Attribute, b: &Attribute) -> bool {
    let [a, b] = [a.layout, b.layout];
    // A right program may read one field twice: as the normal too, or as the next vertex's position.
    let is_same_field = a.step() == b.step() && a.offset.abs_diff(b.offset).is_multiple_of(a.step() as u64);
    if is_same_field {
        return false;
    }
    for vertex_of_a in 0..VERTICES_COMPARED {
        for vertex_of_b in 0..VERTICES_COMPARED {
            let start_of_a = a.offset.saturating_add(vertex_of_a * a.step() as u64);
            let start_of_b = b.offset.saturating_add(vertex_of_b * b.step() as u64);
            let first_size = if start_of_a <= start_of_b { a.bytes() } else { b.bytes() };
            if start_of_a.abs_diff(start_of_b) < first_size as u64 {
                return true;
            }
        }
    }
    false
}

fn vertex_buffer_size(case: &Case) -> Option<Cause> {
    let mesh = &case.given.mesh;
    let position = case.draw.position()?;
    if case.given.findings.out_of_range.is_empty() || case.draw.overrun().is_some() {
        return None;
    }
    // The indices must name every vertex up to their highest, or that is no count of the vertices.
    let mut named: Vec<u32> = mesh.vertex_indices().collect();
    named.sort_unstable();
    named.dedup();
    let vertex_count = named.len();
    if named[vertex_count - 1] as usize + 1 != vertex_count {
        return None;
    }
    let size = position.buffer.bytes().len();
    let needed = vertex_count * position.layout.step();
    let what = if size * FLOAT == needed {
        format!("{size} is the number of floats, and not their size in bytes")
    } else if size == vertex_count {
        format!("{size} is the number of vertices, and not their size in bytes")
    } else {
        as_size_of_pointer(size)?
    };
    Some(buffer_size(&position.buffer, "GL_ARRAY_BUFFER", &what, needed as i64))
}
