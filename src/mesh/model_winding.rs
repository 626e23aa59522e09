//! Finds out whether culling would spoil a model from a file.

use glam::{DVec3, Vec3};

use super::findings::Findings;
use super::indexed_mesh::IndexedMesh;
use crate::geometry::{Bounds, Model};
use crate::gl::Primitive;

/// A close look at the whole of a large model would take longer than reading it. The quick tests see all of it.
const MOST_TRIANGLES_EXAMINED: usize = 50_000;
/// The sums are taken over about so many triangles, which are spread through the model.
const MOST_TRIANGLES_SUMMED: usize = 200_000;

/// Why a model must be drawn from both sides.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WindingFault {
    /// Some triangles go round the other way from their neighbours.
    Mixed,
    /// The model, or a closed part of it, faces inward or faces against its normals.
    InsideOut,
}

impl WindingFault {
    /// `None` for a sound model. A room with things in it faces inward on purpose, and is sound.
    pub fn of(model: &Model) -> Option<Self> {
        let corners: Vec<Vec3> =
            model.corners().take(3 * MOST_TRIANGLES_EXAMINED).map(|corner| corner.position).collect();
        let is_examined = corners.len() == model.corners.len();
        let indices = (0..corners.len() as u32).collect();
        let findings = Findings::of(&IndexedMesh::new(corners.into(), indices, Primitive::Triangles));
        if !findings.flipped.is_empty() || (!is_examined && has_unbalanced_vertex(model)) {
            return Some(Self::Mixed);
        }
        let sums = Sums::of(model);
        let is_nearly_closed = sums.normal.length() < 0.1 * sums.area;
        let faces_inward = is_nearly_closed && sums.volume < -0.1 * sums.unsigned_volume;
        let has_contents = findings.part_count() > 1 && findings.inside_out.len() < findings.visible;
        let is_room = sums.volume < 0.0
            && sums.share_of_box > 0.6
            && (has_contents || sums.volume_away_from_walls > 0.0);
        let has_inverted_part = !findings.inside_out.is_empty() && !findings.is_flat;
        let is_inside_out = (faces_inward || has_inverted_part) && !is_room;
        if is_inside_out || sums.area_against_normals > 0.05 * sums.area {
            Some(Self::InsideOut)
        } else {
            None
        }
    }
}

/// Two checksums of the neighbours of one vertex. They take less memory than a list of those neighbours.
#[derive(Clone, Copy, Default)]
struct Neighbours {
    /// It is 0 if every neighbour comes twice, as it does round an inner vertex.
    unpaired: u32,
    /// It is 0 if every neighbour is the next corner as often as it is the previous one.
    imbalance: u32,
}

/// Round an inner vertex of a sound surface, each neighbour is once the next corner and once the previous one.
fn has_unbalanced_vertex(model: &Model) -> bool {
    let mut vertices = vec![Neighbours::default(); model.positions.len()];
    for triangle in model.corners.chunks_exact(3) {
        let hashes = [0, 1, 2].map(|corner| hash_of(triangle[corner].position));
        for (corner, next, previous) in [(0, 1, 2), (1, 2, 0), (2, 0, 1)] {
            let vertex = &mut vertices[triangle[corner].position as usize];
            vertex.unpaired ^= hashes[next] ^ hashes[previous];
            vertex.imbalance = vertex.imbalance.wrapping_add(hashes[next]).wrapping_sub(hashes[previous]);
        }
    }
    vertices.iter().any(|vertex| vertex.unpaired == 0 && vertex.imbalance != 0)
}

/// The plain indices of a grid would cancel each other in a checksum.
fn hash_of(index: u32) -> u32 {
    let product = (u64::from(index) + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    ((product ^ (product >> 29)).wrapping_mul(0xbf58_476d_1ce4_e5b9) >> 32) as u32
}

/// Each triangle and the model's centre make a tetrahedron, whose volume is negative if the triangle faces inward.
#[derive(Default)]
struct Sums {
    volume: f64,
    unsigned_volume: f64,
    /// A wall lies in a side of the model's bounding box, and faces inward.
    volume_away_from_walls: f64,
    /// How much of that box the walls cover.
    share_of_box: f64,
    area: f64,
    area_against_normals: f64,
    /// Each triangle's normal times its area. They cancel in a closed surface.
    normal: DVec3,
}

impl Sums {
    fn of(model: &Model) -> Self {
        // An odd step meets both halves of a mesh's quads.
        let step = (model.corners.len() / 3 / MOST_TRIANGLES_SUMMED) | 1;
        let triangles = model.corners.chunks_exact(3).step_by(step);
        let bounds = Bounds::around(
            triangles.clone().flatten().map(|corner| model.positions[corner.position as usize]),
        );
        let centre = bounds.centre().as_dvec3();
        let half = bounds.half_size().as_dvec3();
        let walls = 0.95 * half;
        let box_area = 8.0 * (half.x * half.y + half.y * half.z + half.z * half.x);
        let mut sums = Self::default();
        for triangle in triangles {
            let [a, b, c] = [0, 1, 2]
                .map(|corner| model.positions[triangle[corner].position as usize].as_dvec3() - centre);
            let normal = (b - a).cross(c - a);
            let volume = normal.dot(a);
            sums.volume += volume;
            sums.unsigned_volume += volume.abs();
            sums.area += normal.length();
            sums.normal += normal;
            let is_wall = a.min(b).min(c).cmpge(walls).any() || a.max(b).max(c).cmple(-walls).any();
            if is_wall && volume < 0.0 {
                sums.share_of_box += step as f64 * normal.length() / 2.0 / box_area;
            } else {
                sums.volume_away_from_walls += volume;
            }
            if triangle
                .iter()
                .all(|corner| model.normals[corner.normal as usize].as_dvec3().dot(normal) < 0.0)
            {
                sums.area_against_normals += normal.length();
            }
        }
        sums
    }
}
