//! A stride or an offset does not fit the vertices.

use indexed_gl::for_playground::vertices;

use crate::diagnosis::examined::Examined;
use crate::diagnosis::problem::Kind;
use crate::diagnosis::rule::{Evidence, Finding, Rule};
use crate::diagnosis::subject::Subject;
use crate::diagnosis::trials::{FLOAT, corrected_attributes, sound_mesh_of};
use crate::facts::{Attribute, Draw, Form};

pub const RULE: Rule = Rule {
    kind: Kind::AttributeStride,
    name: "attribute-stride",
    symptom: "The mesh is a tangle, or its colours, lighting or texture are scrambled.",
    explanation: "A size, a stride or an offset does not fit the vertices. The stride and the offset count bytes.",
    evidence: Evidence::InferredFromWhole,
    check,
};

/// Less speaks for a better mesh than for an overlap, so this check comes last of all the causes.
pub const BETTER_MESH: Rule = Rule { check: better_stride, ..RULE };

/// So many vertices are enough to show whether two attributes read the same bytes.
const VERTICES_COMPARED: u64 = 3;

fn check(subject: &Subject) -> Option<Finding> {
    let draw = subject.mesh_draw()?;
    if let Some(stride) =
        draw.declared_stride.filter(|&stride| Some(stride) != draw.position().map(|it| it.layout.step()))
    {
        return correction(subject, draw, draw.position()?.buffer.id, &[stride]);
    }
    let mut buffers: Vec<u64> =
        draw.attributes.iter().filter(|it| it.is_read()).map(|it| it.buffer.id).collect();
    buffers.dedup();
    buffers.into_iter().filter(|&buffer| buffer != 0).find_map(|buffer| check_buffer(subject, draw, buffer))
}

fn check_buffer(subject: &Subject, draw: &Draw, buffer: u64) -> Option<Finding> {
    let attributes = read_from(draw, buffer);
    if has_overlap(&attributes) || has_field_left_out(&attributes) {
        let mut strides = Vec::from_iter(stride_by_size(subject, attributes[0]));
        strides.push(attributes.iter().map(|attribute| attribute.layout.bytes()).sum());
        strides.extend(attributes.iter().flat_map(|it| [it.layout.stride, FLOAT * it.layout.stride]));
        if let Some(finding) = correction(subject, draw, buffer, &strides) {
            return Some(finding);
        }
    }
    // The rest needs the number of vertices, which only a mesh with its buffers to itself gives.
    let vertex_count = subject.whole_buffer_mesh()?.count_of_named_vertices()?;
    let stride = stride_by_size(subject, attributes[0])?;
    if let [alone] = attributes[..]
        && buffer != draw.position()?.buffer.id
    {
        let step = alone.layout.step();
        let is_wrong = stride < step || (stride <= 4 * FLOAT && !stride.is_multiple_of(step));
        let has_own_count = subject.given.mesh.positions.len() == vertex_count;
        return if is_wrong && has_own_count { correction(subject, draw, buffer, &[stride]) } else { None };
    }
    let is_tight = |attribute: &&Attribute| attribute.layout.step() == attribute.layout.bytes();
    let is_in_blocks =
        attributes.iter().any(|it| it.layout.offset >= (vertex_count * FLOAT).max(stride) as u64);
    if attributes.len() > 1 && (is_in_blocks || attributes.iter().all(is_tight)) {
        return misplaced_blocks(draw, attributes, vertex_count);
    }
    let other =
        attributes.iter().find(|it| it.layout.step() != stride && it.layout.offset < stride as u64)?;
    let is_odd_one_out =
        attributes.iter().any(|it| it.layout.step() == stride) && other.vertex_count() != vertex_count;
    if is_odd_one_out { correction(subject, draw, buffer, &[stride]) } else { None }
}

/// The attributes that the draw reads from one buffer.
fn read_from(draw: &Draw, buffer: u64) -> Vec<&Attribute> {
    draw.attributes.iter().filter(|attribute| attribute.is_read() && attribute.buffer.id == buffer).collect()
}

/// The first of `strides` with which the attributes in `buffer` fit side by side, and the mesh is sound.
fn correction(subject: &Subject, draw: &Draw, buffer: u64, strides: &[usize]) -> Option<Finding> {
    let attributes = read_from(draw, buffer);
    let given: Vec<u64> = attributes.iter().map(|attribute| attribute.layout.offset).collect();
    // The offsets are right, or one or all of them count floats, or the fields simply follow each other.
    let mut choices = vec![given.clone(), given.iter().map(|it| it.saturating_mul(FLOAT as u64)).collect()];
    for number in 0..given.len() {
        choices.push(given.clone());
        choices.last_mut()?[number] = given[number].saturating_mul(FLOAT as u64);
    }
    let sizes = || attributes.iter().map(|attribute| attribute.layout.bytes() as u64);
    let packed: Vec<u64> = (0..given.len()).map(|number| sizes().take(number).sum()).collect();
    for &stride in strides {
        let packed = Some(&packed).filter(|_| sizes().sum::<u64>() == stride as u64);
        for offsets in choices.iter().chain(packed) {
            let Some(right) = with_layout(draw, buffer, stride, offsets) else { continue };
            let Some(repaired) = sound_mesh_of(&right) else { continue };
            // With several meshes in the buffer, a stride that is too small can pass by chance.
            if repaired.is_tidy() || !subject.given.is_tidy() {
                let what = format!(
                    "The attributes do not fit the vertex buffer. One vertex has {stride} bytes there, and a stride \
                     and an offset both count bytes."
                );
                return Some(corrected_attributes(&what, draw, &right, repaired));
            }
        }
    }
    None
}

/// `None` if the attributes do not then fit side by side in a vertex.
fn with_layout(draw: &Draw, buffer: u64, stride: usize, offsets: &[u64]) -> Option<Draw> {
    let mut changed = draw.clone();
    let in_buffer = changed.attributes.iter_mut().filter(|it| it.is_read() && it.buffer.id == buffer);
    for (attribute, &offset) in in_buffer.zip(offsets) {
        let fits = offset.saturating_add(attribute.bytes_taken() as u64) <= stride as u64;
        if !fits || !attribute.buffer.size().is_multiple_of(stride) {
            return None;
        }
        if attribute.layout.step() != stride {
            attribute.layout.stride = stride;
        }
        attribute.layout.offset = offset;
        attribute.block_end = None;
    }
    let attributes = read_from(&changed, buffer);
    let is_changed =
        changed.attributes.iter().zip(&draw.attributes).any(|(new, old)| new.layout != old.layout);
    (is_changed && !has_overlap(&attributes) && !has_field_left_out(&attributes)).then_some(changed)
}

/// The buffer is exactly as large as one block for each attribute, but the blocks that the calls give overlap.
fn misplaced_blocks(draw: &Draw, mut blocks: Vec<&Attribute>, vertex_count: usize) -> Option<Finding> {
    blocks.sort_by_cached_key(|block| block.layout.offset);
    let mut right = draw.clone();
    let mut start = 0;
    for block in &blocks {
        let attribute = right.attributes.iter_mut().find(|it| it.location == block.location)?;
        attribute.layout.offset = start as u64;
        if attribute.layout.step() != attribute.layout.bytes() {
            attribute.layout.stride = 0;
        }
        attribute.block_end = None;
        start += vertex_count * block.layout.bytes();
    }
    let is_changed = right.attributes.iter().zip(&draw.attributes).any(|(new, old)| new.layout != old.layout);
    let is_alias = blocks.windows(2).any(|pair| pair[0].layout.offset == pair[1].layout.offset);
    if start != blocks[0].buffer.size() || !is_changed || is_alias {
        return None;
    }
    let what = format!(
        "The buffer holds one block for each attribute, with {} in each block. An offset is the number of bytes \
         before the attribute's block, and inside a block the stride is 0.",
        vertices(vertex_count)
    );
    Some(corrected_attributes(&what, draw, &right, sound_mesh_of(&right).filter(Examined::is_tidy)?))
}

/// A stride that makes the buffer hold exactly the vertices that the indices name, and a far better mesh.
fn better_stride(subject: &Subject) -> Option<Finding> {
    let draw = subject.mesh_draw().filter(|draw| draw.is_layout_written)?;
    let given = subject.whole_buffer_mesh()?;
    let position = draw.position()?;
    let stride = stride_by_size(subject, position).filter(|&stride| stride != position.layout.step())?;
    let offsets: Vec<u64> = read_from(draw, position.buffer.id).iter().map(|it| it.layout.offset).collect();
    let right = with_layout(draw, position.buffer.id, stride, &offsets)?;
    let repaired = sound_mesh_of(&right)?;
    let is_far_better = !given.is_sound()
        || (repaired.findings.is_flat && !given.findings.is_flat)
        || (!given.is_tidy() && repaired.findings.mean_edge < 0.7 * given.findings.mean_edge)
        || repaired.findings.mean_edge < 0.5 * given.findings.mean_edge;
    if !repaired.is_tidy() || !repaired.uses_every_vertex() || !is_far_better {
        return None;
    }
    let step = position.layout.step();
    let what = format!("The position is read every {step} bytes, but one vertex has {stride} bytes.");
    Some(corrected_attributes(&what, draw, &right, repaired))
}

/// The buffer's size over the number of vertices that the indices name, if that is whole floats.
fn stride_by_size(subject: &Subject, attribute: &Attribute) -> Option<usize> {
    let mesh = &subject.given.mesh;
    let size = attribute.buffer.size();
    // The indices that are not drawn may name more vertices.
    if subject.short_count().is_some() {
        return None;
    }
    let vertex_count = match subject.draw?.ranges[..] {
        [range] if subject.draw?.form == Form::Arrays => (range.base_vertex + range.count).max(1) as usize,
        _ => mesh.highest_vertex()? + 1,
    };
    (size > 0 && size.is_multiple_of(vertex_count * FLOAT)).then_some(size / vertex_count)
}

fn has_overlap(attributes: &[&Attribute]) -> bool {
    attributes.iter().enumerate().any(|(number, attribute)| {
        attribute.layout.step() < attribute.bytes_taken()
            || attributes[..number].iter().any(|it| overlap(attribute, it))
    })
}

fn overlap(a: &Attribute, b: &Attribute) -> bool {
    // A right program may read one field twice: as the normal too, or as the next vertex's position.
    let step = a.layout.step();
    if step == b.layout.step() && a.layout.offset.abs_diff(b.layout.offset).is_multiple_of(step as u64) {
        return false;
    }
    let starts = |it: &Attribute| -> Vec<u64> {
        (0..VERTICES_COMPARED)
            .map(|vertex| it.layout.offset.saturating_add(vertex * it.layout.step() as u64))
            .collect()
    };
    let touch = |from_a: u64, from_b: u64| {
        from_a.abs_diff(from_b) < (if from_a <= from_b { a } else { b }).bytes_taken() as u64
    };
    starts(a).into_iter().any(|from_a| starts(b).into_iter().any(|from_b| touch(from_a, from_b)))
}

/// Two attributes have one offset, though a vertex is exactly as large as a field for each of them.
fn has_field_left_out(attributes: &[&Attribute]) -> bool {
    let vertex_bytes: usize = attributes.iter().map(|attribute| attribute.layout.bytes()).sum();
    let mut offsets: Vec<u64> = attributes.iter().map(|attribute| attribute.layout.offset).collect();
    offsets.sort_unstable();
    offsets.windows(2).any(|pair| pair[0] == pair[1])
        && attributes.iter().all(|it| it.layout.step() == vertex_bytes && it.name.is_some())
}
