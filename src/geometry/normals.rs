//! Makes normals from the triangles themselves.

use glam::Vec3;

use super::{Corner, Model, index_vertices};

/// Faces that meet at more than 60° keep a hard edge.
const CREASE_COSINE: f32 = 0.5;
/// Faces whose normals are as opposed as this are the two sides of one sheet.
const BACK_TO_BACK_COSINE: f32 = -0.95;
/// Comparing each face at a vertex with each other one is quadratic, so it stops here.
const MOST_FACES_COMPARED: usize = 64;

#[derive(Clone, Copy, PartialEq)]
enum Edges {
    Smooth,
    /// Hard where the faces meet at a sharp angle, and smooth elsewhere.
    Creased,
    /// Smooth within each of the file's smoothing groups, and hard elsewhere.
    Grouped,
    Flat,
}

/// A corner, and the place in space where it is. The derived order compares `place` first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct PlacedCorner {
    place: u32,
    number: u32,
}

/// A triangle, as seen from one of its corners.
#[derive(Clone, Copy)]
struct FaceAtCorner {
    /// Of unit length, or zero if the triangle has no area.
    normal: Vec3,
    /// At that corner, in radians.
    angle: f32,
    /// The positions of its next corner and of its previous one.
    neighbours: [Vec3; 2],
    group: i64,
}

impl Model {
    /// Gives all the corners at one place the same normal, so that the indexer can merge them.
    pub fn smooth_normals(&mut self) {
        self.forget_normals();
        self.make_missing_normals(Edges::Smooth);
    }

    /// Gives each corner its triangle's normal. Triangles can then share a vertex only if they lie in
    /// one plane, and their normals are rounded alike.
    pub fn flat_normals(&mut self) {
        self.forget_normals();
        self.make_missing_normals(Edges::Flat);
    }

    /// Makes the normals that are missing, zero or NaN: by the smoothing groups, or else smooth on curves
    /// and hard at sharp edges. Returns how many corners needed one.
    pub(crate) fn complete_normals(&mut self) -> usize {
        let mut missing = 0;
        for corner in &mut self.corners {
            let is_usable = match self.normals.get(corner.normal as usize) {
                Some(&normal) => normal != Vec3::ZERO && normal.is_finite(),
                None => false,
            };
            if !is_usable {
                corner.normal = Corner::NONE;
                missing += 1;
            }
        }
        if missing > 0 {
            self.make_missing_normals(if self.smoothing.is_empty() {
                Edges::Creased
            } else {
                Edges::Grouped
            });
        }
        self.smoothing = Vec::new();
        missing
    }

    fn forget_normals(&mut self) {
        self.normals.clear();
        for corner in &mut self.corners {
            corner.normal = Corner::NONE;
        }
    }

    /// The positions of a corner and of the other two of its triangle, in their winding order.
    fn triangle_from(&self, corner: u32) -> [Vec3; 3] {
        let first = corner / 3 * 3;
        let next = first + (corner + 1) % 3;
        let last = first + (corner + 2) % 3;
        [self.position_of(corner), self.position_of(next), self.position_of(last)]
    }

    fn position_of(&self, corner: u32) -> Vec3 {
        self.positions[self.corners[corner as usize].position as usize]
    }

    fn make_missing_normals(&mut self, edges: Edges) {
        let by_place = self.corners_by_place();
        let mut faces = Vec::new();
        for meeting in by_place.chunk_by(|a, b| a.place == b.place) {
            faces.clear();
            for corner in meeting {
                let face = FaceAtCorner::at_first_corner(self.triangle_from(corner.number));
                faces.push(FaceAtCorner { group: self.group_of(corner.number), ..face });
            }
            let turned = turn_alike(&mut faces);
            let shared = blend_all(&faces);

            for (number, (corner, face)) in meeting.iter().zip(&faces).enumerate() {
                if self.corners[corner.number as usize].normal != Corner::NONE {
                    continue;
                }
                let own = face.normal;
                let normal = match edges {
                    Edges::Flat => own,
                    Edges::Smooth => shared,
                    Edges::Creased | Edges::Grouped => {
                        self.blended_normal(corner.number, *face, shared, &faces, edges)
                    }
                };
                let sign = if turned.contains(&number) { -1.0 } else { 1.0 };
                self.set_normal(corner.number, sign * first_nonzero([normal, own, shared]));
            }
        }
    }

    /// Every corner, sorted so that those at one place are together.
    fn corners_by_place(&self) -> Vec<PlacedCorner> {
        // Files often repeat a position along a seam. Adding zero makes -0 and 0 one place too.
        let place_of = index_vertices(self.positions.iter().map(|&position| position + 0.0)).indices;
        let mut by_place = Vec::with_capacity(self.corners.len());
        for (number, corner) in self.corners.iter().enumerate() {
            by_place.push(PlacedCorner { place: place_of[corner.position as usize], number: number as u32 });
        }
        by_place.sort_unstable();
        by_place
    }

    /// Faces before the first `s` statement are flat.
    fn group_of(&self, corner: u32) -> i64 {
        let begun = self.smoothing.partition_point(|group| group.first_corner <= corner);
        self.smoothing[..begun].last().map_or(0, |group| group.number)
    }

    /// `own` is the corner's triangle, and `shared` is the blend of all the `faces` there.
    fn blended_normal(
        &self,
        corner: u32,
        own: FaceAtCorner,
        shared: Vec3,
        faces: &[FaceAtCorner],
        edges: Edges,
    ) -> Vec3 {
        let [a, b, c] = self.triangle_from(corner);
        if a == b || b == c || c == a {
            // A collapsed triangle has no normal and covers no pixel. Three different ones keep its
            // corners from merging, so that the mesh has as many triangles as the file.
            return Vec3::AXES[corner as usize % 3];
        }
        if edges == Edges::Grouped && own.group == 0 {
            return own.normal;
        }
        let least_cosine = if edges == Edges::Grouped { BACK_TO_BACK_COSINE } else { CREASE_COSINE };
        if faces.len() <= MOST_FACES_COMPARED {
            return blend_within_crease(faces, own, least_cosine);
        }
        if shared.dot(own.normal) > least_cosine { shared } else { own.normal }
    }

    /// Corners that get the same normal one after another share its entry.
    fn set_normal(&mut self, corner: u32, normal: Vec3) {
        // Adding zero turns -0 into 0, so that equal normals have equal bytes for the indexer.
        let normal = normal + 0.0;
        if self.normals.last() != Some(&normal) {
            self.normals.push(normal);
        }
        self.corners[corner as usize].normal = self.normals.len() as u32 - 1;
    }
}

impl FaceAtCorner {
    fn at_first_corner([a, b, c]: [Vec3; 3]) -> Self {
        // The edges are scaled to about 1, so that neither tiny nor huge models leave the range of `f32`.
        let size = (b - a).abs().max((c - a).abs()).max_element();
        let to_b = (b - a) / size;
        let to_c = (c - a) / size;
        let cross = to_b.cross(to_c);
        match cross.try_normalize() {
            Some(normal) => {
                Self { normal, angle: cross.length().atan2(to_b.dot(to_c)), neighbours: [b, c], group: 0 }
            }
            None => Self { normal: Vec3::ZERO, angle: 0.0, neighbours: [b, c], group: 0 },
        }
    }

    /// Weighting by the angle makes a blend independent of how the surface was cut into triangles.
    fn weighted_normal(self) -> Vec3 {
        self.normal * self.angle
    }
}

/// Where faces are wound against each other, their normals would cancel. It turns those that oppose the first face, and
/// returns their numbers.
fn turn_alike(faces: &mut [FaceAtCorner]) -> Vec<usize> {
    let first = faces[0].normal;
    let opposed: Vec<usize> =
        (0..faces.len()).filter(|&number| faces[number].normal.dot(first) < 0.0).collect();
    // Neighbours that are wound alike run along their edge in opposite directions.
    let runs_with_another = |&number: &usize| {
        let [next, previous] = faces[number].neighbours;
        let mut others = faces.iter().filter(|other| other.normal.dot(faces[number].normal) < 0.0);
        others.any(|other| other.neighbours[0] == next || other.neighbours[1] == previous)
    };
    if faces.len() > MOST_FACES_COMPARED || !opposed.iter().any(runs_with_another) {
        return Vec::new();
    }
    for &number in &opposed {
        faces[number].normal *= -1.0;
    }
    opposed
}

fn blend_all(faces: &[FaceAtCorner]) -> Vec3 {
    let mut sum = Vec3::ZERO;
    for face in faces {
        sum += face.weighted_normal();
    }
    sum.normalize_or_zero()
}

/// Blends only the faces that make no hard edge with the face `own`.
fn blend_within_crease(faces: &[FaceAtCorner], own: FaceAtCorner, least_cosine: f32) -> Vec3 {
    let mut sum = Vec3::ZERO;
    for face in faces {
        if face.group == own.group && face.normal.dot(own.normal) > least_cosine {
            sum += face.weighted_normal();
        }
    }
    sum.normalize_or_zero()
}

/// A normal can be zero, because opposite faces cancel and a triangle with no area has none. If all
/// of `normals` are, the result points up.
fn first_nonzero(normals: [Vec3; 3]) -> Vec3 {
    normals.into_iter().find(|&normal| normal != Vec3::ZERO).unwrap_or(Vec3::Y)
}

/// A unit normal for each vertex of an indexed mesh, or zero where no triangle gives it one.
pub(crate) fn smooth_normals(positions: &[Vec3], triangles: impl Iterator<Item = [u32; 3]>) -> Vec<Vec3> {
    let mut sums = vec![Vec3::ZERO; positions.len()];
    for [a, b, c] in triangles {
        for turned in [[a, b, c], [b, c, a], [c, a, b]] {
            let face = FaceAtCorner::at_first_corner(turned.map(|vertex| positions[vertex as usize]));
            sums[turned[0] as usize] += face.weighted_normal();
        }
    }
    sums.into_iter().map(Vec3::normalize_or_zero).collect()
}
