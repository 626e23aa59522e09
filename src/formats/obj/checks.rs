//! Checks that need the whole file: of the indices, and of the positions that the faces use.

use glam::{DVec3, Vec3};

use super::fault::Fault;
use super::parser::Statements;
use crate::formats::text;

/// At most so many triangles are looked at to judge where a model lies.
const SAMPLED_TRIANGLES: usize = 1001;
/// A triangle is blurred if `f32` has fewer steps than this along its edge.
const LEAST_STEPS_IN_EDGE: f32 = 1000.0;

impl Statements<'_> {
    pub fn has_wrong_index(&self) -> bool {
        // An array needs one entry more than its highest index. `Corner::NONE` wraps round to zero.
        let mut positions_needed = 0;
        let mut texcoords_needed = 0;
        let mut normals_needed = 0;
        for corner in &self.faces.corners {
            positions_needed = u32::max(positions_needed, corner.position + 1);
            texcoords_needed = u32::max(texcoords_needed, corner.texcoord.wrapping_add(1));
            normals_needed = u32::max(normals_needed, corner.normal.wrapping_add(1));
        }
        let lacks_positions = positions_needed as usize > self.positions.len();
        let lacks_texcoords = texcoords_needed as usize > self.texcoords.len();
        // A file with no normals at all gets generated ones.
        let lacks_normals = !self.normals.is_empty() && normals_needed as usize > self.normals.len();
        lacks_positions || lacks_texcoords || lacks_normals
    }

    /// Fails if a face uses a position that is not finite.
    pub fn check_positions(&self, text: &[u8]) -> Result<(), Fault> {
        let Some(at) = self.first_broken_position_in_use() else { return Ok(()) };
        let word = text::excerpt(non_finite_coordinate(&text[at..]));
        Err(Fault { at, message: format!("`{word}` is not a finite number, and a face uses this position") })
    }

    /// Where that position is in the text.
    fn first_broken_position_in_use(&self) -> Option<usize> {
        let broken = &self.broken_positions;
        if broken.is_empty() {
            return None;
        }
        let mut first = None;
        for corner in &self.faces.corners {
            if let Ok(place) = broken.binary_search_by_key(&corner.position, |position| position.index) {
                let at = broken[place].at;
                if first.is_none_or(|first| at < first) {
                    first = Some(at);
                }
            }
        }
        first
    }

    /// A point amid the model, if it is so far from the origin that `f32` blurs its triangles.
    pub fn far_centre(&self) -> Option<DVec3> {
        let sample = self.sample_triangles();
        let mut centre = Vec3::ZERO;
        for axis in 0..3 {
            centre[axis] = median(sample.iter().map(|[a, _, _]| a[axis]).collect());
        }
        let edge = median(sample.iter().map(|&[a, b, c]| max_norm(b - a).max(max_norm(c - a))).collect());
        let radius = median(sample.iter().map(|&[a, _, _]| max_norm(a - centre)).collect());

        let distance = max_norm(centre);
        let is_blurred = distance * f32::EPSILON > edge / LEAST_STEPS_IN_EDGE;
        // Moving a model that reaches about as far as the origin would gain nothing.
        let is_far = distance > 2.0 * radius;
        if is_blurred && is_far { Some(centre.as_dvec3()) } else { None }
    }

    /// The positions of some triangles, evenly spread through the file.
    fn sample_triangles(&self) -> Vec<[Vec3; 3]> {
        let (triangles, _remainder) = self.faces.corners.as_chunks::<3>();
        let stride = triangles.len().div_ceil(SAMPLED_TRIANGLES).max(1);
        let mut sample = Vec::new();
        for triangle in triangles.iter().step_by(stride) {
            sample.push(triangle.map(|corner| self.positions[corner.position as usize]));
        }
        sample
    }
}

/// Of the first three words of `numbers`, the first that is not a finite number.
fn non_finite_coordinate(numbers: &[u8]) -> &[u8] {
    let words = numbers.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty());
    for word in words.take(3) {
        let is_finite = text::number::<f32>(word).is_some_and(f32::is_finite);
        if !is_finite {
            return word;
        }
    }
    b""
}

/// It is zero if there are no values.
fn median(mut values: Vec<f32>) -> f32 {
    if values.is_empty() {
        return 0.0;
    }
    values.sort_unstable_by(f32::total_cmp);
    values[values.len() / 2]
}

/// The largest magnitude among the components.
fn max_norm(vector: Vec3) -> f32 {
    vector.abs().max_element()
}
