//! Tries a draw with one thing changed. A cause is named only if such a trial gives a sound mesh.

use indexed_gl::for_playground::IndexedMesh;

use super::examined::Examined;
use super::rule::Finding;
use crate::facts::{Attribute, Draw, IndexRange};

/// No system puts an array below this address.
pub(super) const LOWEST_ADDRESS: u64 = 0x1_0000;
pub(super) const FLOAT: usize = size_of::<f32>();

/// The mesh of a changed draw, if the draw stays within all of its buffers and the mesh is sound.
pub(super) fn sound_mesh_of(draw: &Draw) -> Option<Examined> {
    if draw.overrun().is_some() {
        return None;
    }
    let mesh = draw.mesh()?;
    if short_attribute(draw, &mesh).is_some() {
        return None;
    }
    let examined = Examined::new(mesh);
    // With culling off, a few flipped triangles do no harm, but many are the sign of a tangle.
    let is_tangled =
        6 * examined.findings.flipped.len() > examined.findings.visible && !examined.findings.is_closed;
    (examined.is_sound() && !is_tangled).then_some(examined)
}

/// An attribute that has no value for the highest vertex of `mesh`, and the number of that vertex.
pub(super) fn short_attribute<'a>(draw: &'a Draw, mesh: &IndexedMesh) -> Option<(&'a Attribute, usize)> {
    let highest = mesh.highest_vertex()?;
    let is_short = |it: &&Attribute| it.is_read() && it.buffer.is_known() && it.vertex_count() <= highest;
    Some((draw.attributes.iter().find(is_short)?, highest))
}

/// For a range whose offset counts indices.
pub(super) fn in_bytes(range: IndexRange, index_bytes: u64) -> IndexRange {
    IndexRange { offset: range.offset.saturating_mul(index_bytes), ..range }
}

pub(super) fn with_ranges(draw: &Draw, change: impl Fn(IndexRange) -> IndexRange) -> Draw {
    Draw { ranges: draw.ranges.iter().map(|&range| change(range)).collect(), ..draw.clone() }
}

/// `what` says what was seen, and this adds the call as it should be.
pub(super) fn corrected_call(what: &str, wrong: &Draw, right: &Draw, repaired: Examined) -> Finding {
    Finding::cause(format!("{what} {} should be {}.", wrong.title(), right.spelled()), repaired)
}

/// The same, for each attribute whose call differs in `right`.
pub(super) fn corrected_attributes(what: &str, wrong: &Draw, right: &Draw, repaired: Examined) -> Finding {
    let mut text = what.to_owned();
    for (wrong, right) in wrong.attributes.iter().zip(&right.attributes) {
        if wrong.layout != right.layout {
            text += &format!(" At {}, {} should be {}.", wrong.set_by, wrong.spelled(), right.spelled());
        }
    }
    Finding::cause(text, repaired)
}
