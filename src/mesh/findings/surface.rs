//! How a mesh's triangles join up: which are neighbours, and which connected parts they make.

use glam::Vec3;

use crate::mesh::Triangle;

/// A triangle whose corners are at three different points.
#[derive(Clone, Copy)]
pub(super) struct Face {
    pub triangle: Triangle,
    /// The corners' numbers from the `Welder`, which are the same for vertices at one position.
    pub points: [u32; 3],
    pub positions: [Vec3; 3],
}

/// Faces that reach each other across shared edges.
pub(super) struct Part {
    pub members: Vec<Member>,
    /// Whether every edge has exactly two faces.
    pub is_closed: bool,
    /// False for a surface with only one side, such as a Möbius strip.
    pub is_orientable: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Member {
    pub face: usize,
    /// Whether it is wound the other way from the part's first face.
    pub is_reversed: bool,
}

pub(super) struct Surface {
    pub parts: Vec<Part>,
    /// Edges with one face, each as that face's two vertices.
    pub open_edges: Vec<[u32; 2]>,
    /// How many edges have three faces or more.
    pub branching_edges: usize,
}

/// One face's use of an edge.
#[derive(Clone, Copy)]
struct HalfEdge {
    /// The edge's two points, lower first, packed so that they sort quickly.
    key: u64,
    face: u32,
    corner: u8,
    /// Whether the face runs along it from the lower point to the higher.
    is_rising: bool,
}

#[derive(Clone, Copy)]
struct Neighbour {
    face: u32,
    /// Faces that are wound alike run along their shared edge in opposite directions.
    is_wound_alike: bool,
}

impl Surface {
    pub fn of(faces: &[Face]) -> Self {
        let mut surface = Self { parts: Vec::new(), open_edges: Vec::new(), branching_edges: 0 };
        let mut neighbours = vec![[None; 3]; faces.len()];
        for uses in sorted_half_edges(faces).chunk_by(|a, b| a.key == b.key) {
            match *uses {
                [only] => {
                    let vertices = faces[only.face as usize].triangle.vertices;
                    let corner = usize::from(only.corner);
                    surface.open_edges.push([vertices[corner], vertices[(corner + 1) % 3]]);
                }
                [a, b] => {
                    let is_wound_alike = a.is_rising != b.is_rising;
                    for (from, to) in [(a, b), (b, a)] {
                        let neighbour = Neighbour { face: to.face, is_wound_alike };
                        neighbours[from.face as usize][usize::from(from.corner)] = Some(neighbour);
                    }
                }
                _ => surface.branching_edges += 1,
            }
        }

        let mut is_reversed = vec![None; faces.len()];
        for face in 0..faces.len() {
            if is_reversed[face].is_none() {
                surface.parts.push(spread_from(face, &neighbours, &mut is_reversed));
            }
        }
        surface
    }
}

/// The uses of one edge come out side by side.
fn sorted_half_edges(faces: &[Face]) -> Vec<HalfEdge> {
    let mut half_edges = Vec::with_capacity(3 * faces.len());
    for (number, face) in faces.iter().enumerate() {
        for corner in 0..3 {
            let from = face.points[corner];
            let to = face.points[(corner + 1) % 3];
            let key = u64::from(from.min(to)) << 32 | u64::from(from.max(to));
            half_edges.push(HalfEdge {
                key,
                face: number as u32,
                corner: corner as u8,
                is_rising: from < to,
            });
        }
    }
    half_edges.sort_unstable_by_key(|half_edge| half_edge.key);
    half_edges
}

/// Gathers the part that has the face `first`. `is_reversed` is `None` for a face in no part yet.
fn spread_from(
    first: usize,
    neighbours: &[[Option<Neighbour>; 3]],
    is_reversed: &mut [Option<bool>],
) -> Part {
    let members = vec![Member { face: first, is_reversed: false }];
    let mut part = Part { members, is_closed: true, is_orientable: true };
    is_reversed[first] = Some(false);
    let mut visited = 0;
    while let Some(&member) = part.members.get(visited) {
        visited += 1;
        for neighbour in neighbours[member.face] {
            let Some(neighbour) = neighbour else {
                part.is_closed = false;
                continue;
            };
            let face = neighbour.face as usize;
            let expected = if neighbour.is_wound_alike { member.is_reversed } else { !member.is_reversed };
            if is_reversed[face].is_none() {
                is_reversed[face] = Some(expected);
                part.members.push(Member { face, is_reversed: expected });
            } else if is_reversed[face] != Some(expected) {
                part.is_orientable = false;
            }
        }
    }
    part
}
