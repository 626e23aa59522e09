//! The type in the draw call is not the type of the indices in the buffer.

use indexed_gl::for_playground::constant_name;
use indexed_gl::gl::IndexType;

use crate::diagnosis::examined::Examined;
use crate::diagnosis::problem::Kind;
use crate::diagnosis::rule::{Evidence, Finding, Rule};
use crate::diagnosis::subject::Subject;
use crate::diagnosis::trials::{corrected_call, sound_mesh_of};
use crate::facts::{Draw, Form, IndexRange};

pub const RULE: Rule = Rule {
    kind: Kind::WrongType,
    name: "wrong-type",
    symptom: "Triangles fan out from vertex 0, or nothing is drawn.",
    explanation: "The type in the draw call is not the type of the indices in the buffer.",
    evidence: Evidence::Inferred,
    check,
};

/// OpenGL refuses the type, whatever the buffer holds.
pub const REFUSED: Rule = Rule { evidence: Evidence::Symptom, check: refused_type, ..RULE };

fn check(subject: &Subject) -> Option<Finding> {
    let draw = subject.indexed_draw()?;
    let is_declared_otherwise = draw.declared_index_bytes.is_some_and(|bytes| bytes != draw.index_bytes());
    let has_halves = draw.mode == glow::TRIANGLES && looks_like_halves(&subject.given.mesh.indices);
    let is_suspect =
        draw.known_type().is_none() || draw.overrun().is_some() || has_halves || !subject.given.is_tidy();
    if !is_declared_otherwise
        && (!is_suspect || (draw.declared_index_bytes.is_some() && draw.known_type().is_some()))
    {
        return None;
    }
    other_width(subject, draw)
        .or_else(|| other_numbers(subject, draw))
        .or_else(|| start_of_wider_indices(subject, draw))
}

fn other_width(subject: &Subject, draw: &Draw) -> Option<Finding> {
    for index_type in [IndexType::U32, IndexType::U16, IndexType::U8] {
        // Indices may pass in a narrower type by chance, so then the call's own type must give some out of range.
        let is_unproven =
            index_type.bytes() < draw.index_bytes() && subject.given.findings.out_of_range.is_empty();
        let is_possible = draw.declared_index_bytes.map_or(!is_unproven, |bytes| bytes == index_type.bytes());
        if Some(index_type) == draw.known_type() || !is_possible {
            continue;
        }
        let right = Draw { index_type: index_type.to_gl(), ..draw.clone() };
        let what = match draw.known_type() {
            None => {
                format!(
                    "{} is not a type for indices, so OpenGL refuses the call.",
                    constant_name(draw.index_type)
                )
            }
            Some(read) => format!(
                "The buffer holds {}-bit indices, but the call reads {}-bit indices.",
                8 * index_type.bytes(),
                8 * read.bytes()
            ),
        };
        match sound_mesh_of(&right).filter(|repaired| !looks_like_halves(&repaired.mesh.indices)) {
            Some(repaired) => return Some(corrected_call(&what, draw, &right, repaired)),
            None if draw.declared_index_bytes.is_some() => return Some(Finding::fault(what)),
            None => {}
        }
    }
    None
}

/// The buffer was given a size that suits the call's type, so it holds only the first of its wider indices.
fn start_of_wider_indices(subject: &Subject, draw: &Draw) -> Option<Finding> {
    let [range] = draw.ranges[..] else { return None };
    let (mesh, read_bytes) = (&subject.given.mesh, draw.known_type()?.bytes());
    let read = draw.stored_indices(range);
    for stored_bytes in
        [2, 4, 8].into_iter().filter(|&bytes| bytes > read_bytes && mesh.number_in_buffer(0) == 0)
    {
        let join = |pieces: &[u32]| {
            pieces.iter().rev().fold(0, |sum: u64, &it| sum << (8 * read_bytes) | u64::from(it))
        };
        let wide = read.chunks_exact(stored_bytes / read_bytes).map(join);
        let mut indices: Vec<u32> = wide.map(|index| u32::try_from(index).unwrap_or(u32::MAX - 1)).collect();
        if let Some(restart) = mesh.restart {
            indices.iter_mut().filter(|index| **index == u32::MAX).for_each(|index| *index = restart);
        }
        if draw.mode == glow::TRIANGLES {
            indices.truncate(indices.len() / 3 * 3);
        }
        let start = Examined::new(mesh.with_indices(indices));
        // No list has a zero as every second index on purpose, so its start need not be a sound surface by itself.
        let is_list_of_halves = draw.mode == glow::TRIANGLES
            && start.findings.out_of_range.is_empty()
            && start.mesh.indices.iter().any(|&index| index > 0)
            && start.mesh.indices.iter().all(|&index| u64::from(index) < 1 << (8 * read_bytes))
            && 2 * start.mesh.all_triangles().iter().filter(|it| it.repeats_a_vertex()).count()
                < start.mesh.indices.len() / 3;
        let is_surface = mesh.has_triangles()
            && start.is_sound()
            && start.findings.visible >= 2
            && (start.is_tidy() || looks_like_halves(&read));
        if !is_list_of_halves && !is_surface {
            continue;
        }
        let mut text = format!(
            "The buffer holds {}-bit indices, but the call reads {}-bit indices.",
            8 * stored_bytes,
            8 * read_bytes
        );
        text += if stored_bytes == 8 {
            " OpenGL has no such type, so store the indices as GLuint."
        } else {
            " Use one type for both."
        };
        let needed = range.count as usize * stored_bytes;
        if draw.element_size() < needed {
            text += &format!(
                " In the stored type, {} indices take {needed} bytes, but the buffer was given only {}.",
                range.count,
                draw.element_size()
            );
        }
        return Some(Finding::fault(text));
    }
    None
}

/// Wide indices that are read in halves give a high half, which hardly changes, as every second index.
fn looks_like_halves(indices: &[u32]) -> bool {
    let high_halves: Vec<u32> = indices.iter().skip(1).step_by(2).copied().collect();
    let repeats = high_halves.windows(2).filter(|pair| pair[0] == pair[1]).count();
    high_halves.len() > 3 && 2 * repeats > high_halves.len()
}

const USE_INTEGERS: &str = "But OpenGL reads each index as an unsigned integer of 8, 16 or 32 bits. Store the indices as \
    GLuint, and draw them with GL_UNSIGNED_INT.";

/// The buffer holds something that no type of OpenGL's reads as indices.
fn other_numbers(subject: &Subject, draw: &Draw) -> Option<Finding> {
    let [range] = draw.ranges[..] else { return None };
    let words = Draw { index_type: glow::UNSIGNED_INT, ..draw.clone() };
    let words = words.stored_indices(IndexRange { count: range.count.saturating_mul(3), ..range });
    let count = range.count.max(0) as usize;

    let floats: Vec<f32> = words.iter().take(count).map(|&word| f32::from_bits(word)).collect();
    let are_floats = floats.iter().all(|float| *float >= 0.0 && float.fract() == 0.0);
    let are_wide = words.iter().take(2 * count).skip(1).step_by(2).all(|&high_half| high_half == 0);
    let first_of_three: Vec<u32> = words.iter().step_by(3).copied().collect();
    let lowest = first_of_three.iter().copied().min().unwrap_or(0).min(1);
    let is_whole_buffer =
        range.offset == 0 && 4 * words.len() == draw.element_size() && !subject.shares_vertex_buffer();
    // A third of the triangles of a right mesh are too few to make one surface of all its vertices.
    let has_too_many_triangles = first_of_three.len() / 3 + 2 >= subject.given.mesh.positions.len();
    let readings = [
        (are_floats, floats.iter().map(|&float| float as u32).collect(), format!("floats. {USE_INTEGERS}")),
        (
            are_wide,
            words.iter().step_by(2).take(count).copied().collect(),
            format!("64-bit integers, such as size_t, long or NumPy's default. {USE_INTEGERS}"),
        ),
        (
            is_whole_buffer && draw.mode == glow::TRIANGLES && has_too_many_triangles && !subject.given.is_tidy(),
            first_of_three.iter().map(|index| index - lowest).collect::<Vec<u32>>(),
            "three numbers for each corner, like the v/vt/vn of an OBJ file. But OpenGL reads only one index for each \
             corner. Make one vertex for each different v/vt/vn, and store only the number of that vertex. \
             docs/vbo_indexing.md shows how."
                .to_owned(),
        ),
    ];
    for (is_possible, indices, contents) in readings {
        let mut mesh = subject.given.mesh.with_indices(indices);
        mesh.index_type = Some(IndexType::U32);
        if !is_possible || mesh.number_in_buffer(0) > 0 || mesh.indices.len() < 3 {
            continue;
        }
        let is_right_length = mesh.indices.len() == count || 3 * mesh.indices.len() == count;
        let repaired = Examined::new(mesh);
        if (is_right_length && repaired.is_tidy() && repaired.uses_every_vertex())
            || draw.declared_index_bytes == Some(8)
        {
            return Some(Finding::cause(format!("The element buffer holds {contents}"), repaired));
        }
    }
    None
}

fn refused_type(subject: &Subject) -> Option<Finding> {
    let draw = subject.followed_draw().filter(|it| it.form == Form::Elements && it.known_type().is_none())?;
    Some(Finding::fault(format!(
        "{} is not a type for indices, so OpenGL refuses {}. Give GL_UNSIGNED_INT, GL_UNSIGNED_SHORT or \
         GL_UNSIGNED_BYTE.",
        constant_name(draw.index_type),
        draw.title()
    )))
}
