//! The vertex buffer holds another type of number than `glVertexAttribPointer` says.

use indexed_gl::for_playground::constant_name;

use crate::diagnosis::problem::Kind;
use crate::diagnosis::rule::{Evidence, Finding, Rule};
use crate::diagnosis::subject::Subject;
use crate::diagnosis::trials::{corrected_attributes, sound_mesh_of};
use crate::facts::Attribute;

pub const RULE: Rule = Rule {
    kind: Kind::AttributeType,
    name: "attribute-type",
    symptom: "The mesh is a tangle, or nothing is drawn.",
    explanation: "The vertex buffer holds another type of number than `glVertexAttribPointer` says.",
    evidence: Evidence::InferredFromWhole,
    check,
};

/// So many vertices are enough to tell one type from another.
const VERTICES_SAMPLED: usize = 256;

fn check(subject: &Subject) -> Option<Finding> {
    let draw = subject.mesh_draw()?;
    if let Some((noun, line)) = draw.declared_not_floats {
        return Some(Finding::fault(format!(
            "The vertex array holds {noun}, but the call on line {line} reads it as GL_FLOAT. Give the array 32-bit \
             floats, such as C's float or NumPy's float32."
        )));
    }
    for attribute in draw.attributes.iter().filter(|it| it.is_read() && !it.buffer.is_client_memory()) {
        let Some((stored_type, noun)) = stored_type(attribute) else { continue };
        // The stride and the offsets were worked out for one of the two types.
        let size_of = |number_type| if number_type == glow::DOUBLE { 8 } else { 4 };
        let [stored_size, read_size] = [stored_type, attribute.layout.component_type].map(size_of);
        for (times, over) in [(stored_size, read_size), (1, 1)] {
            let mut right = draw.clone();
            for other in right.attributes.iter_mut().filter(|other| other.buffer.id == attribute.buffer.id) {
                if stored_size != read_size || other.location == attribute.location {
                    other.layout.component_type = stored_type;
                    other.layout.stride = other.layout.stride * times / over;
                    other.layout.offset = other.layout.offset.saturating_mul(times as u64) / over as u64;
                    other.block_end = None;
                }
            }
            let fits = right.attributes.iter().all(|it| it.layout.step() >= it.layout.bytes());
            if let Some(repaired) = sound_mesh_of(&right).filter(|repaired| fits && repaired.is_tidy()) {
                let what = format!(
                    "The buffer of {} holds {noun}, but the call reads it as {}. Either change the type of \
                     your array, or change the call.",
                    attribute.title(),
                    constant_name(attribute.layout.component_type)
                );
                return Some(corrected_attributes(&what, draw, &right, repaired));
            }
        }
    }
    None
}

/// The type that the bytes look like, if they do not look like the type that the call gives.
fn stored_type(attribute: &Attribute) -> Option<(u32, &'static str)> {
    let layout = attribute.layout;
    let bytes = attribute.bytes_of(0..attribute.vertex_count().min(VERTICES_SAMPLED));
    let words_of =
        |bytes: &[u8]| -> Vec<u32> { bytes.as_chunks().0.iter().map(|&it| u32::from_le_bytes(it)).collect() };
    let own: Vec<u32> =
        bytes.chunks(layout.step()).flat_map(|it| words_of(&it[..layout.bytes().min(it.len())])).collect();
    let is_ordinary = |word: &u32| word << 1 == 0 || (1e-19..1e15).contains(&f32::from_bits(*word).abs());
    if own.iter().all(|&word| word == 0) || !layout.offset.is_multiple_of(4) {
        return None;
    }
    match layout.component_type {
        glow::FLOAT if own.iter().all(|&word| (word as i32).unsigned_abs() < 1 << 16) => {
            Some((glow::INT, "integers"))
        }
        glow::FLOAT => {
            let start = attribute.buffer.bytes.read(0..64 * VERTICES_SAMPLED);
            // The lower half of a double is zero for a round number, and makes no sense as a float for any other.
            let lower_halves: Vec<u32> = words_of(&start).into_iter().step_by(2).collect();
            let are_halves =
                lower_halves.iter().all(|&word| word == 0) || !lower_halves.iter().all(is_ordinary);
            let mut doubles = start.as_chunks().0.iter().map(|&it| f64::from_le_bytes(it).abs());
            let are_doubles = doubles.all(|double| double == 0.0 || (1e-20..1e7).contains(&double));
            (are_halves && are_doubles && attribute.buffer.size().is_multiple_of(8))
                .then_some((glow::DOUBLE, "doubles"))
        }
        glow::INT | glow::UNSIGNED_INT if layout.components > 1 && !layout.is_normalized => {
            own.iter().all(is_ordinary).then_some((glow::FLOAT, "floats"))
        }
        _ => None,
    }
}
