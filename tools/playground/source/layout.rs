//! Works out how many floats a vertex has, and which of them are its position.

use indexed_gl::glam::Vec3;

use super::arrays::{IndexList, USE_A_CAPTURE, Values, WrittenArray};
use super::calls::{AttributeCall, Calls};
use crate::diagnosis::WrittenDraw;

/// Without `--stride`, a vertex is taken to have no more floats than this.
const LONGEST_VERTEX: usize = 24;
/// A number from here up is four bytes of colour, and no coordinate.
const PACKED: f64 = 16_000_000.0;
const FLOAT: usize = size_of::<f32>();

/// All in floats.
pub struct VertexLayout<'a> {
    array: &'a WrittenArray<'a>,
    values: &'a Values,
    stride: Stride,
    start: usize,
    size: usize,
}

struct Stride {
    floats: usize,
    /// Where it comes from, as the end of a sentence.
    evidence: String,
    /// Whether the array and the indices both show it.
    is_sure: bool,
}

impl Stride {
    fn new(floats: usize, evidence: impl Into<String>) -> Self {
        Self { floats, evidence: evidence.into(), is_sure: false }
    }
}

/// `stride` and `position_at` are what the user has said.
pub fn of<'a>(
    array: &'a WrittenArray,
    indices: &IndexList,
    calls: &Calls,
    stride: Option<usize>,
    position_at: Option<usize>,
) -> Result<VertexLayout<'a>, String> {
    let values = array.known_values()?;
    let length = values.numbers.len();
    if values.numbers.iter().any(|number| !(*number as f32).is_finite()) {
        return Err(format!("{} has a value that is not a finite float", array.describe()));
    }
    let is_stride_given = stride.is_some();
    let unclear = |what: String| {
        format!(
            "it is unclear {what}. Check that no number and no comma is missing. Then give --stride, or {USE_A_CAPTURE}"
        )
    };
    let stride = match stride {
        Some(floats) if length.is_multiple_of(floats) => Stride::new(floats, "as --stride says"),
        Some(floats) => {
            return Err(format!(
                "--stride {floats} does not divide the {length} numbers of {}",
                array.describe()
            ));
        }
        None => infer_stride(values, indices, calls).ok_or_else(|| {
            unclear(format!("how the {length} numbers of {} divide into vertices", array.describe()))
        })?,
    };

    let call = calls.position_call();
    let field = values.position_in_row.clone().filter(|_| values.row_length == Some(stride.floats));
    let call_offset =
        call.and_then(|call| in_floats(call.offset?)).filter(|offset| offset + 2 <= stride.floats);
    let start = position_at.or(field.as_ref().map(|field| field.start)).or(call_offset).unwrap_or(0);
    if start + 2 > stride.floats {
        return Err(format!(
            "a vertex of {} floats has no room for a position after {start} of them",
            stride.floats
        ));
    }
    let size = field.map(|field| field.len()).or(call.and_then(|call| call.size));
    let size = size
        .or_else(|| size_by_values(&values.numbers, stride.floats, start))
        .or(is_stride_given.then_some(3));
    let size = size
        .ok_or_else(|| unclear(format!("whether a position in {} has 2 numbers or 3", array.describe())))?;
    Ok(VertexLayout { array, values, size: size.clamp(2, 3).min(stride.floats - start), stride, start })
}

fn in_floats(bytes: usize) -> Option<usize> {
    bytes.is_multiple_of(FLOAT).then_some(bytes / FLOAT)
}

impl VertexLayout<'_> {
    /// With `is_only_mesh`, the file's `glVertexAttribPointer` calls can be for nothing but this array.
    pub fn add_to(&self, draw: &mut WrittenDraw, calls: &Calls, is_only_mesh: bool) {
        let Self { stride, start, size, .. } = self;
        let vertices = self.values.numbers.chunks_exact(stride.floats);
        let place = if *start == 0 {
            format!("The first {size} floats of a vertex are its position.")
        } else {
            format!("The position has {size} floats, and {start} other floats come before it.")
        };
        draw.description.push(format!(
            "The vertices are {}. There are {} vertices. Each vertex has {} floats, {}. {place} If this is wrong, give \
             --stride and --position-at.",
            self.array.describe(),
            vertices.len(),
            stride.floats,
            stride.evidence
        ));
        draw.description.extend(self.array.notes());
        let uploads = &calls.vertex_uploads;
        let is_sent_as_it_is = uploads.include(self.array.name, self.array.position)
            || (uploads.count() == 0 && !self.array.mentions.is_only_looked_up());
        if let Some(call) = calls.position_call().filter(|call| call.size.is_some() && is_sent_as_it_is) {
            draw.not_floats = self.array.other_than_floats.map(|noun| (noun, call.line));
        }
        let coordinate =
            |vertex: &[f64], axis: usize| if axis < *size { vertex[start + axis] as f32 } else { 0.0 };
        draw.mesh.positions =
            vertices.map(|vertex| Vec3::from([0, 1, 2].map(|axis| coordinate(vertex, axis)))).collect();

        draw.floats = self.values.numbers.iter().map(|&number| number as f32).collect();
        draw.attributes = vec![(None, [0, *size, FLOAT * stride.floats, FLOAT * start])];
        if let Some(written) = self.written_attributes(calls).filter(|_| is_only_mesh) {
            draw.attributes = written;
            draw.floats_in_vertex = stride.is_sure.then_some(stride.floats);
        }
    }

    /// The file's calls, with the position's first, if they are all for this array and their numbers are known.
    fn written_attributes(&self, calls: &Calls) -> Option<Vec<(Option<u32>, [usize; 4])>> {
        // A struct may hold other types than floats, or hold its fields in another order than they are named.
        let is_plain =
            !self.values.has_labels && self.values.numbers.iter().all(|number| number.abs() < PACKED);
        let position = calls.position_call().filter(|_| is_plain)?;
        if calls.attributes.iter().filter(|call| call.is_position).count() > 1 {
            return None;
        }
        let numbers_of = |(number, call): (usize, &AttributeCall)| {
            Some((Some(call.line), [call.location.unwrap_or(number), call.size?, call.stride?, call.offset?]))
        };
        let others = calls.attributes.iter().filter(|call| !std::ptr::eq(*call, position));
        let others =
            others.filter(|_| calls.vertex_uploads.count() == 1 || position.stride > Some(FLOAT * self.size));
        let others = others.filter(|_| calls.vertex_uploads.count() <= 1);
        let mut written = vec![numbers_of((0, position))?];
        written.extend((1..).zip(others).filter_map(numbers_of));
        Some(written)
    }
}

/// The file's own evidence counts most where it agrees with the indices.
fn infer_stride(values: &Values, indices: &IndexList, calls: &Calls) -> Option<Stride> {
    let length = values.numbers.len();
    let call = calls.position_call();
    let call_stride =
        call.and_then(|call| if call.stride? == 0 { call.size } else { in_floats(call.stride?) });
    let sources = [
        (call_stride, format!("as the call on line {} says", call.map_or(0, |call| call.line))),
        (values.row_length, "because the brackets group the floats in that way".to_owned()),
        (values.per_line, "because each line has that many floats".to_owned()),
    ];
    let is_possible = |floats: usize| (2..=LONGEST_VERTEX).contains(&floats) && length.is_multiple_of(floats);
    let mut stated = Vec::new();
    for (floats, evidence) in sources {
        if let Some(floats) = floats.filter(|&floats| is_possible(floats)) {
            stated.push(Stride::new(floats, evidence));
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
        return Some(Stride { is_sure: exact.is_some(), ..stated.swap_remove(number) });
    }
    let mut derived =
        counts.iter().filter(|&&count| count > 0 && length.is_multiple_of(count)).map(|count| length / count);
    let derived = derived.find(|&floats| is_possible(floats));
    match (derived, stated.pop()) {
        (Some(floats), Some(by_lines)) if !by_lines.floats.is_multiple_of(floats) || by_lines.floats <= 4 => {
            Some(by_lines)
        }
        (Some(floats), _) => {
            Some(Stride::new(floats, "because that gives as many vertices as the indices name"))
        }
        (None, by_lines) => by_lines,
    }
}

/// How many floats the position has, when nothing in the file says. `None` if the numbers do not show it either.
fn size_by_values(numbers: &[f64], stride: usize, start: usize) -> Option<usize> {
    let column = |offset: usize| numbers.iter().skip(start + offset).step_by(stride);
    if let Some(packed) = (2..stride - start).find(|&offset| column(offset).any(|&number| number >= PACKED)) {
        return Some(packed);
    }
    Some(match stride - start {
        2 => 2,
        // x, y, z and w, or else x, y, u and v.
        4 if column(3).all(|&w| w == 1.0) => 3,
        4 if column(2).chain(column(3)).all(|number| (0.0..=1.0).contains(number)) => 2,
        4 => return None,
        // x, y, r, g and b, if the third number looks like a colour's and not like a flat mesh's z.
        5 if column(2).all(|third| (0.0..=1.0).contains(third))
            && column(2).any(|&third| third != numbers[start + 2])
            && column(0).any(|&x| x < 0.0) =>
        {
            2
        }
        _ => 3,
    })
}
