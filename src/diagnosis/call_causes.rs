//! Mistakes in the arguments of a captured draw, or in the size of its element buffer.

use super::captured::Case;
use super::examined::{Cause, Examined};
use super::problem::Kind;
use crate::formats::{BufferData, Draw, IndexRange};
use crate::gl::{IndexType, Primitive};
use crate::indices::IndexedMesh;

/// No system puts an array below this address.
pub(super) const LOWEST_ADDRESS: u64 = 0x1_0000;
/// `sizeof` of a pointer, in a 32-bit and in a 64-bit program.
const POINTER_SIZES: [usize; 2] = [4, 8];

/// The first cause that fits.
pub(super) fn find(case: &Case) -> Option<Cause> {
    pointer_as_offset(case)
        .or_else(|| wrong_type(case))
        .or_else(|| float_indices(case))
        .or_else(|| count_or_size_in_bytes(case))
        .or_else(|| size_of_pointer(case))
        .or_else(|| offset_in_elements(case))
        .or_else(|| count_in_triangles(case))
}

/// The mesh of a changed draw, if that stays within its buffer and is sound.
pub(super) fn sound_mesh_of(draw: &Draw) -> Option<Examined> {
    if draw.overrun().is_some() {
        return None;
    }
    let examined = Examined::new(draw.mesh()?);
    if examined.is_sound() { Some(examined) } else { None }
}

fn with_ranges(draw: &Draw, change: &dyn Fn(IndexRange) -> IndexRange) -> Draw {
    let mut changed = draw.clone();
    changed.ranges = draw.ranges.iter().map(|&range| change(range)).collect();
    changed
}

fn cause(kind: Kind, what: String, wrong: &Draw, right: &Draw, repaired: Examined) -> Cause {
    Cause::new(kind, format!("{what}. {} should be {}.", wrong.spelled(), right.spelled()), Some(repaired))
}

fn pointer_as_offset(case: &Case) -> Option<Cause> {
    let draw = case.draw;
    let [range] = draw.ranges[..] else { return None };
    if range.offset < LOWEST_ADDRESS.max(4 * draw.element_bytes().len() as u64) {
        return None;
    }
    let right = with_ranges(draw, &|range| IndexRange { offset: 0, ..range });
    let what = format!(
        "{:#x} is an address, but with an element buffer bound the last argument is an offset into that buffer",
        range.offset
    );
    Some(cause(Kind::PointerAsOffset, what, draw, &right, sound_mesh_of(&right)?))
}

fn wrong_type(case: &Case) -> Option<Cause> {
    let draw = case.draw;
    let is_refused = draw.known_type().is_none();
    if !is_refused && draw.overrun().is_none() && case.given.is_tidy() {
        return None;
    }
    for index_type in [IndexType::U32, IndexType::U16, IndexType::U8] {
        if Some(index_type) == draw.known_type() {
            continue;
        }
        let mut right = draw.clone();
        right.index_type = index_type.to_gl();
        // Read in a wider type, indices are sound only if that is their type. Read in a narrower
        // one, they may pass by chance, so the call's own type must give indices that are out of range.
        let is_narrower = index_type.bytes() < draw.index_bytes();
        if is_narrower && case.given.findings.out_of_range.is_empty() {
            continue;
        }
        let Some(repaired) = sound_mesh_of(&right) else { continue };
        let what = if is_refused {
            format!(
                "{} is no type for indices, so OpenGL refuses the call and draws nothing",
                draw.type_name()
            )
        } else {
            format!(
                "the buffer holds {}-bit indices, and the call reads {}-bit ones",
                8 * index_type.bytes(),
                8 * draw.index_bytes()
            )
        };
        return Some(cause(Kind::WrongType, what, draw, &right, repaired));
    }
    None
}

fn float_indices(case: &Case) -> Option<Cause> {
    let draw = case.draw;
    let [range] = draw.ranges[..] else { return None };
    if case.given.findings.out_of_range.is_empty() && draw.index_type != glow::FLOAT {
        return None;
    }
    let mut as_integers = draw.clone();
    as_integers.index_type = glow::UNSIGNED_INT;
    let mut mesh = as_integers.mesh()?;
    for index in &mut mesh.indices {
        let float = f32::from_bits(*index);
        if float.fract() != 0.0 || float < 0.0 {
            return None;
        }
        *index = float as u32;
    }
    let repaired = Examined::new(mesh);
    if repaired.mesh.indices.len() as i64 != range.count || !repaired.is_sound() {
        return None;
    }
    let text = format!(
        "the element buffer holds floats. Store the indices as GLuint, and call {}.",
        as_integers.spelled()
    );
    Some(Cause::new(Kind::WrongType, text, Some(repaired)))
}

/// A count that equals the buffer's size in bytes has two explanations: either the count is in bytes,
/// or `glBufferData` was given the count. What the buffer holds has to tell which.
fn count_or_size_in_bytes(case: &Case) -> Option<Cause> {
    let draw = case.draw;
    let range = draw.overrun()?;
    let index_bytes = draw.index_bytes() as i64;
    let buffer_bytes = draw.element_bytes().len() as i64;
    let right = with_ranges(draw, &|range| IndexRange { count: range.count / index_bytes, ..range });
    let repaired = if range.count % index_bytes == 0 { sound_mesh_of(&right) } else { None };

    let is_whole_buffer = range.count == buffer_bytes && range.offset == 0;
    let could_be_cut = is_whole_buffer && could_be_the_start(&case.given, range.count);
    if let Some(repaired) = repaired
        && (!could_be_cut || looks_complete(&repaired))
    {
        let size = if is_whole_buffer { "the buffer's size" } else { "a size" };
        let what = format!("{} is {size} in bytes; the count is {}", range.count, range.count / index_bytes);
        return Some(cause(Kind::CountInBytes, what, draw, &right, repaired));
    }

    let findings = &case.given.findings;
    let leaves_many_unused = 5 * findings.unused_count >= case.given.mesh.positions.len();
    let ends_mid_triangle = range.count % index_bytes != 0 || !findings.left_over.is_empty();
    if could_be_cut && (ends_mid_triangle || (leaves_many_unused && !case.shares_vertex_buffer())) {
        let what = format!("{buffer_bytes} is the number of indices, and not their size in bytes");
        return Some(buffer_size(
            draw.elements.as_ref()?,
            "GL_ELEMENT_ARRAY_BUFFER",
            &what,
            range.count * index_bytes,
        ));
    }
    None
}

/// Whether `present` could be the start of a sound mesh of `count` indices on the same vertices.
fn could_be_the_start(present: &Examined, count: i64) -> bool {
    let IndexedMesh { positions, primitive, .. } = &present.mesh;
    let findings = &present.findings;
    // By Euler's formula, a surface has at most about two triangles for each vertex.
    let fits_the_vertices = match primitive {
        Primitive::Triangles => count % 3 == 0 && count / 3 <= 2 * positions.len() as i64,
        _ => true,
    };
    fits_the_vertices
        && findings.out_of_range.is_empty()
        && findings.duplicates.is_empty()
        && !findings.is_closed
}

/// A few faces of a solid can touch all of its vertices, but a part of a large or flat mesh cannot.
fn looks_complete(mesh: &Examined) -> bool {
    let uses_nearly_all = 20 * mesh.findings.unused_count < mesh.mesh.positions.len();
    uses_nearly_all && (mesh.findings.is_flat || mesh.findings.visible >= 20)
}

fn size_of_pointer(case: &Case) -> Option<Cause> {
    let draw = case.draw;
    let range = draw.overrun()?;
    if range.offset != 0 || range.count < 3 {
        return None;
    }
    let what = as_size_of_pointer(draw.element_bytes().len())?;
    let needed = range.count * draw.index_bytes() as i64;
    Some(buffer_size(draw.elements.as_ref()?, "GL_ELEMENT_ARRAY_BUFFER", &what, needed))
}

/// Explains a buffer's `size` as that of a pointer. `None` if no pointer has that size.
pub(super) fn as_size_of_pointer(size: usize) -> Option<String> {
    if !POINTER_SIZES.contains(&size) {
        return None;
    }
    Some(format!(
        "{size} is the size of a pointer, which is what sizeof gives for an array that was passed to a function"
    ))
}

/// The rest of the data never reached OpenGL, so there is no repaired mesh to show.
pub(super) fn buffer_size(buffer: &BufferData, target: &str, what: &str, needed: i64) -> Cause {
    let call = buffer.sized_by.map_or(String::new(), |call| format!(" In call {call},"));
    let size = buffer.bytes().len();
    let text = format!(
        "the buffer is too small: {what}.{call} glBufferData({target}, {size}, ...) should be glBufferData({target}, {needed}, ...)."
    );
    Cause::new(Kind::BufferSize, text, None)
}

fn offset_in_elements(case: &Case) -> Option<Cause> {
    let draw = case.draw;
    let index_bytes = draw.index_bytes() as u64;
    let range = *draw.ranges.iter().find(|range| range.offset > 0)?;
    let is_misaligned = draw.ranges.iter().any(|range| range.offset % index_bytes != 0);
    let is_suspect = is_misaligned || !case.given.is_tidy();
    if index_bytes == 1 || !(is_suspect || follows_another_by_count(case, range)) {
        return None;
    }
    let right =
        with_ranges(draw, &|range| IndexRange { offset: range.offset.saturating_mul(index_bytes), ..range });
    let repaired = sound_mesh_of(&right)?;
    // In a buffer of many models, an untidy one may be right, and the other offset may find another.
    let is_proven = is_misaligned || !case.given.is_sound() || follows_another_by_count(case, range);
    if !is_proven || (!is_misaligned && case.is_read_by_another(range.offset * index_bytes)) {
        return None;
    }
    let what = format!(
        "{} counts indices, but the offset counts bytes, and an index has {index_bytes}",
        range.offset
    );
    Some(cause(Kind::OffsetInElements, what, draw, &right, repaired))
}

/// Whether `range` starts inside another of its buffer's ranges, at a number that is where one of them
/// would end if offsets counted indices.
fn follows_another_by_count(case: &Case, range: IndexRange) -> bool {
    let mut ranges = case.ranges_of_others();
    ranges.extend(case.draw.ranges.iter().filter(|&&other| other != range));
    let index_bytes = case.draw.index_bytes() as u64;
    let follows = |other: &IndexRange| other.offset.saturating_add(other.count as u64) == range.offset;
    let starts_inside = |other: &IndexRange| {
        other.offset < range.offset
            && range.offset - other.offset < (other.count as u64).saturating_mul(index_bytes)
    };
    ranges.iter().any(follows) && ranges.iter().any(starts_inside)
}

fn count_in_triangles(case: &Case) -> Option<Cause> {
    let draw = case.draw;
    let [range] = draw.ranges[..] else { return None };
    let in_buffer = (draw.element_bytes().len() / draw.index_bytes()) as i64;
    if draw.primitive() != Some(Primitive::Triangles) || range.offset != 0 || 3 * range.count != in_buffer {
        return None;
    }
    // A program that draws other parts of the buffer too means to draw this part.
    if case.ranges_of_others().iter().any(|&other| other != range) {
        return None;
    }
    let right = with_ranges(draw, &|range| IndexRange { count: in_buffer, ..range });
    let repaired = sound_mesh_of(&right)?;
    // The first of three separate meshes is a whole mesh.
    if case.given.is_sound() && !repaired.findings.has_part_across(range.count as usize / 3) {
        return None;
    }
    let what = format!(
        "{} is the number of triangles; the count is the number of indices, {in_buffer}",
        range.count
    );
    Some(cause(Kind::CountInTriangles, what, draw, &right, repaired))
}
