//! Makes normals from the triangles themselves.

use glam::Vec3;

use super::{Corner, Model, index_vertices};

/// Faces that meet at more than 60° keep a hard edge.
const CREASE_COSINE: f32 = 0.5;
/// Comparing each face at a vertex with each other one is quadratic, so it stops here.
const MOST_FACES_COMPARED: usize = 64;

#[derive(Clone, Copy, PartialEq)]
enum Edges {
    Smooth,
    Creased,
    Flat,
}

impl Model {
    /// Gives all the corners at one place the same normal, so that the indexer can merge them.
    pub fn smooth_normals(&mut self) {
        self.forget_normals();
        self.make_missing_normals(Edges::Smooth);
    }

    /// Gives each corner its triangle's normal. Every edge is then hard, and a vertex on it has to
    /// be stored once for each side.
    pub fn flat_normals(&mut self) {
        self.forget_normals();
        self.make_missing_normals(Edges::Flat);
    }

    /// Makes the normals that are missing, zero or NaN: smooth on curves, hard at sharp edges. Returns
    /// how many corners needed one.
    pub(crate) fn complete_normals(&mut self) -> usize {
        let mut missing = 0;
        for corner in &mut self.corners {
            if self
                .normals
                .get(corner.normal as usize)
                .is_none_or(|&normal| normal == Vec3::ZERO || !normal.is_finite())
            {
                corner.normal = Corner::NONE;
                missing += 1;
            }
        }
        if missing > 0 {
            self.make_missing_normals(Edges::Creased);
        }
        missing
    }

    fn forget_normals(&mut self) {
        self.normals.clear();
        self.corners.iter_mut().for_each(|corner| corner.normal = Corner::NONE);
    }

    /// The positions of a corner and of the other two of its triangle, in their winding order.
    fn triangle_from(&self, corner: u32) -> [Vec3; 3] {
        let numbers = [0, 1, 2].map(|step| corner / 3 * 3 + (corner + step) % 3);
        numbers.map(|number| self.positions[self.corners[number as usize].position as usize])
    }

    fn make_missing_normals(&mut self, edges: Edges) {
        // Files often repeat a position along a seam. Adding zero makes -0 and 0 one place too.
        let place_of = index_vertices(self.positions.iter().map(|&position| position + 0.0)).indices;
        let mut by_place: Vec<[u32; 2]> = (self.corners.iter().zip(0..))
            .map(|(corner, number)| [place_of[corner.position as usize], number])
            .collect();
        by_place.sort_unstable();

        let mut faces = Vec::new();
        for meeting in by_place.chunk_by(|a, b| a[0] == b[0]) {
            faces.clear();
            faces.extend(meeting.iter().map(|&[_, number]| normal_and_angle(self.triangle_from(number))));
            let blend = |accept: &dyn Fn(Vec3) -> bool| -> Vec3 {
                faces.iter().filter(|face| accept(face.0)).map(|&(normal, angle)| normal * angle).sum()
            };
            let shared = blend(&|_| true).normalize_or_zero();

            for (&[_, number], &(own, _)) in meeting.iter().zip(&faces) {
                if self.corners[number as usize].normal != Corner::NONE {
                    continue;
                }
                let [a, b, c] = self.triangle_from(number);
                let normal = match edges {
                    // A collapsed triangle has no normal and covers no pixel. Three different ones keep its
                    // corners from merging, so that the mesh has as many triangles as the file.
                    Edges::Creased if a == b || b == c || c == a => Vec3::AXES[number as usize % 3],
                    Edges::Flat => own,
                    Edges::Smooth => shared,
                    Edges::Creased if faces.len() <= MOST_FACES_COMPARED => {
                        blend(&|other| other.dot(own) > CREASE_COSINE).normalize_or_zero()
                    }
                    Edges::Creased if shared.dot(own) > CREASE_COSINE => shared,
                    Edges::Creased => own,
                };
                // Opposite faces cancel, and a triangle with no area has no normal.
                let usable = [normal, own, shared].into_iter().find(|&normal| normal != Vec3::ZERO);
                let normal = usable.unwrap_or(Vec3::Y) + 0.0;
                if self.normals.last() != Some(&normal) {
                    self.normals.push(normal);
                }
                self.corners[number as usize].normal = self.normals.len() as u32 - 1;
            }
        }
    }
}

/// A unit normal for each vertex of an indexed mesh, or zero where no triangle gives it one.
pub(crate) fn smooth_normals(positions: &[Vec3], triangles: impl Iterator<Item = [u32; 3]>) -> Vec<Vec3> {
    let mut sums = vec![Vec3::ZERO; positions.len()];
    for [a, b, c] in triangles {
        for turned in [[a, b, c], [b, c, a], [c, a, b]] {
            let (normal, angle) = normal_and_angle(turned.map(|vertex| positions[vertex as usize]));
            sums[turned[0] as usize] += normal * angle;
        }
    }
    sums.into_iter().map(Vec3::normalize_or_zero).collect()
}

/// A triangle's unit normal, and its angle at the first corner. Weighting by that angle makes a
/// blended normal independent of how the surface was cut into triangles.
fn normal_and_angle([a, b, c]: [Vec3; 3]) -> (Vec3, f32) {
    // Scaled to about 1, so that neither tiny nor huge models leave the range of `f32`.
    let size = (b - a).abs().max((c - a).abs()).max_element();
    let (u, v) = ((b - a) / size, (c - a) / size);
    let cross = u.cross(v);
    match cross.try_normalize() {
        Some(normal) => (normal, cross.length().atan2(u.dot(v))),
        None => (Vec3::ZERO, 0.0),
    }
}
