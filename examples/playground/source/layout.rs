//! Works out how many floats a vertex has, and which of them are its position.

use indexed_gl::glam::Vec3;

use super::USE_A_CAPTURE;
use super::arrays::{Array, IndexList, Values};
use super::calls::Calls;

/// Without `--stride`, a vertex is taken to have no more floats than this.
const LONGEST_VERTEX: usize = 24;

/// What the user has said of the layout, in floats.
#[derive(Clone, Copy, Default)]
pub struct LayoutHints {
    pub stride: Option<usize>,
    pub position_at: Option<usize>,
}

struct Stride {
    floats: usize,
    /// Where it comes from, as the end of a sentence.
    evidence: String,
}

/// The position of each vertex in `array`. A sentence on what was taken is added to `taken`.
pub fn positions(
    array: &Array,
    indices: &IndexList,
    calls: &Calls,
    hints: LayoutHints,
    taken: &mut Vec<String>,
) -> Result<Vec<Vec3>, String> {
    let values = array.known_values()?;
    let length = values.numbers.len();
    if values.numbers.iter().any(|number| !(*number as f32).is_finite()) {
        return Err(format!("{} has a value that is no finite float", array.describe()));
    }
    let stride = match hints.stride {
        Some(floats) if length.is_multiple_of(floats) => Stride { floats, evidence: "as --stride says".to_owned() },
        Some(floats) => return Err(format!("--stride {floats} does not divide the {length} numbers of {}", array.describe())),
        None => infer_stride(values, indices, calls).ok_or_else(|| {
            format!(
                "it is unclear how the {length} numbers of {} divide into vertices; give --stride, or {USE_A_CAPTURE}",
                array.describe()
            )
        })?,
    };

    let call = calls.attribute.as_ref();
    let field = values.position_in_row.clone().filter(|_| values.row_length == Some(stride.floats));
    let call_offset = call.and_then(|call| call.offset).filter(|offset| offset + 2 <= stride.floats);
    let start = hints.position_at.or(field.as_ref().map(|field| field.start)).or(call_offset).unwrap_or(0);
    if start + 2 > stride.floats {
        return Err(format!(
            "a vertex of {} floats has no room for a position after {start} of them",
            stride.floats
        ));
    }
    let stated_size = field.map(|field| field.len()).or(call.and_then(|call| call.size));
    let size = stated_size.unwrap_or_else(|| guess_size(&values.numbers, stride.floats, start));
    let size = size.clamp(2, 3).min(stride.floats - start);

    let before = if start == 0 { "its first".to_owned() } else { format!("after {start} others, its next") };
    taken.push(format!(
        "The vertices are {}: {} of {} floats each, {}. The position is {before} {size}. --stride and --position-at give \
         another layout.",
        array.describe(),
        length / stride.floats,
        stride.floats,
        stride.evidence
    ));
    if let Some(note) = array.zero_fill_note() {
        taken.push(note);
    }
    if let Some(call) = call
        && let Some(other) = call.stride.filter(|&other| other != stride.floats)
    {
        taken.push(format!(
            "The call on line {} steps by {other} floats instead. A capture would show what that draws.",
            call.line
        ));
    }

    let mut positions = Vec::new();
    for vertex in values.numbers.chunks_exact(stride.floats) {
        let mut position = Vec3::ZERO;
        for axis in 0..size {
            position[axis] = vertex[start + axis] as f32;
        }
        positions.push(position);
    }
    Ok(positions)
}

/// The file's own evidence counts most where it agrees with the indices.
fn infer_stride(values: &Values, indices: &IndexList, calls: &Calls) -> Option<Stride> {
    let length = values.numbers.len();
    let call = calls.attribute.as_ref();
    let sources = [
        (
            call.and_then(|call| call.stride),
            format!("as the call on line {} has it", call.map_or(0, |call| call.line)),
        ),
        (values.row_length, "as they are grouped".to_owned()),
        (values.per_line, "one on each line".to_owned()),
    ];
    let is_possible = |floats: usize| (2..=LONGEST_VERTEX).contains(&floats) && length.is_multiple_of(floats);
    let mut stated = Vec::new();
    for (floats, evidence) in sources {
        if let Some(floats) = floats.filter(|&floats| is_possible(floats)) {
            stated.push(Stride { floats, evidence });
        }
    }

    // A marker for restart is no vertex, and neither is the highest index of those that count from 1.
    let is_vertex = |index: &u32| (*index as usize) < length && Some(*index) != calls.restart_index;
    let named = || indices.values.iter().flatten().copied().filter(is_vertex);
    let highest = named().max().unwrap_or(0) as usize;
    let counts = if named().min() == Some(1) { vec![highest + 1, highest] } else { vec![highest + 1] };

    let exact = stated.iter().position(|stride| counts.contains(&(length / stride.floats)));
    let roomy = stated.iter().position(|stride| length / stride.floats > highest);
    // Several vertices may stand on one line, but a call or a struct is not so easily overruled.
    let firm = stated.iter().position(|stride| {
        Some(stride.floats) != values.per_line || values.row_length.is_some() || call.is_some()
    });
    if let Some(number) = exact.or(roomy).or(firm) {
        return Some(stated.swap_remove(number));
    }
    let mut derived =
        counts.iter().filter(|&&count| count > 0 && length.is_multiple_of(count)).map(|count| length / count);
    let derived = derived.find(|&floats| is_possible(floats));
    match (derived, stated.pop()) {
        (Some(floats), Some(by_lines)) if !by_lines.floats.is_multiple_of(floats) || by_lines.floats <= 4 => {
            Some(by_lines)
        }
        (Some(floats), _) => Some(Stride { floats, evidence: "since the indices name so many".to_owned() }),
        (None, by_lines) => by_lines,
    }
}

/// How many floats the position has, when nothing in the file says.
fn guess_size(numbers: &[f64], stride: usize, start: usize) -> usize {
    let column = |offset: usize| numbers.iter().skip(start + offset).step_by(stride);
    match stride - start {
        2 => 2,
        // x, y, z and w, or else x, y, u and v.
        4 if !column(3).all(|&w| w == 1.0) => 2,
        // x, y, r, g and b, if the third number looks like a colour's and not like a flat mesh's z.
        5 if column(2).all(|third| (0.0..=1.0).contains(third))
            && column(2).any(|&third| third != numbers[start + 2])
            && column(0).any(|&x| x < 0.0) =>
        {
            2
        }
        _ => 3,
    }
}
