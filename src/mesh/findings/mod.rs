//! Everything that can be seen in a mesh's indices, before any cause is looked for.

mod surface;
mod welder;
mod winding;

use std::ops::RangeInclusive;

use foldhash::HashSet;
use glam::Vec3;

use super::assembly::assemble;
use super::indexed_mesh::{Eye, IndexedMesh, Triangle, from_lowest};
use crate::geometry::{Bounds, is_degenerate};
use surface::{Face, Surface};
pub use welder::Welder;

/// Vertices nearer than this share of the mesh's size are at one position.
const SAME_POSITION: f32 = 4e-6;
/// But they are never farther apart than this share of a usual edge.
const SHARE_OF_AN_EDGE: f32 = 1e-3;
/// A triangle whose largest angle has a smaller sine than this is a line.
const LEAST_SINE: f64 = 1e-5;
/// So that a small draw from a large vertex buffer costs little.
const MOST_UNUSED_LISTED: usize = 4096;

/// What is odd about a mesh. Each list of triangles is in the order drawn.
#[derive(Clone, Debug, Default)]
pub struct Findings {
    /// The elements whose index is past the last vertex.
    pub out_of_range: Vec<usize>,
    /// The elements that are in no point, line or triangle.
    pub left_over: Vec<usize>,
    /// Triangles that face the other way from the rest.
    pub flipped: Vec<Triangle>,
    /// Triangles that agree with each other, but all face inward or away from the eye.
    pub inside_out: Vec<Triangle>,
    /// Triangles with the same three indices as an earlier one, wound the same way.
    pub duplicates: Vec<Triangle>,
    /// Other triangles that lie exactly on an earlier one, such as the back of a two-sided face.
    pub coincident: Vec<Triangle>,
    /// Triangles that cover no pixel. Those that join two strips are left out.
    pub no_area: Vec<Triangle>,
    /// Edges with only one triangle, matched by position. A flat mesh gets none, as it must have a rim.
    pub open_edges: Vec<[u32; 2]>,
    /// The first few thousand of the vertices that no index names.
    pub unused: Vec<u32>,
    /// How many such vertices there are.
    pub unused_count: usize,
    /// How many triangles have an area, or how many points or lines there are.
    pub visible: usize,
    /// How many edges have three triangles or more.
    pub branching_edges: usize,
    /// How many edges have only one triangle, in a flat mesh too.
    pub open_edge_count: usize,
    /// The numbers of the first and the last triangle of each connected part.
    part_spans: Vec<RangeInclusive<usize>>,
    /// Whether no edge is open.
    pub is_closed: bool,
    /// Whether all the triangles lie in one plane.
    pub is_flat: bool,
    /// Whether the winding was judged as the eye sees it, and not by the triangles' neighbours.
    pub is_judged_on_screen: bool,
    /// The mean length of an edge, as a share of the mesh's size. A tangled mesh has long edges.
    pub mean_edge: f32,
}

impl Findings {
    /// Looks at `mesh`, without asking why it is as it is.
    pub fn of(mesh: &IndexedMesh) -> Self {
        let mut findings = Self::default();
        findings.check_elements(mesh);
        let used = UsedVertices::of(mesh);
        findings.find_unused(mesh, &used);
        if mesh.has_triangles() {
            let faces = findings.gather_faces(mesh, &used);
            let faces = findings.without_repeats(faces);
            findings.check_surface(mesh, &faces, used.bounds);
        }
        findings
    }

    /// Whether some connected part has triangles both before `triangle` and from it on.
    pub fn has_part_across(&self, triangle: usize) -> bool {
        self.part_spans.iter().any(|span| *span.start() < triangle && triangle <= *span.end())
    }

    /// How many separate surfaces there are.
    pub fn part_count(&self) -> usize {
        self.part_spans.len()
    }

    fn check_elements(&mut self, mesh: &IndexedMesh) {
        let mut is_in_primitive = vec![false; mesh.indices.len()];
        for primitive in assemble(mesh.primitive, mesh.indices.iter().copied(), mesh.restart) {
            for &element in primitive.places() {
                is_in_primitive[element] = true;
            }
            if !mesh.has_triangles() {
                self.visible += 1;
            }
        }
        for (element, &index) in mesh.indices.iter().enumerate() {
            if mesh.is_out_of_range(index) {
                self.out_of_range.push(element);
            } else if !is_in_primitive[element] && Some(index) != mesh.restart {
                self.left_over.push(element);
            }
        }
    }

    fn find_unused(&mut self, mesh: &IndexedMesh, used: &UsedVertices) {
        if mesh.indices.is_empty() {
            return;
        }
        self.unused_count = mesh.positions.len() - used.count;
        let unused = (0..mesh.positions.len() as u32).filter(|&vertex| !used.contains(vertex));
        self.unused = unused.take(MOST_UNUSED_LISTED).collect();
    }

    /// The triangles with three different corners. One whose corners are in line still joins its
    /// neighbours, so it is kept.
    fn gather_faces(&mut self, mesh: &IndexedMesh, used: &UsedVertices) -> Vec<Face> {
        let point_of = used.weld(mesh);
        let mut faces = Vec::new();
        for triangle in mesh.all_triangles() {
            let Some(positions) = mesh.corners(triangle) else { continue };
            if triangle.repeats_a_vertex() && mesh.is_strip_or_fan() {
                continue;
            }
            let [a, b, c] = triangle.vertices.map(|vertex| point_of[(vertex - used.lowest) as usize]);
            let (Some(a), Some(b), Some(c)) = (a, b, c) else {
                self.no_area.push(triangle);
                continue;
            };
            let has_three_points = !is_degenerate([a, b, c]);
            if has_three_points && !is_line(positions) {
                self.visible += 1;
            } else {
                self.no_area.push(triangle);
            }
            if has_three_points {
                faces.push(Face { triangle, points: [a, b, c], positions });
            }
        }
        faces
    }

    /// Of several faces on the same three points, only the first is kept.
    fn without_repeats(&mut self, faces: Vec<Face>) -> Vec<Face> {
        let mut by_points: Vec<([u32; 3], u32)> = Vec::with_capacity(faces.len());
        for (number, face) in faces.iter().enumerate() {
            let mut points = face.points;
            points.sort_unstable();
            by_points.push((points, number as u32));
        }
        by_points.sort_unstable();

        let mut is_kept = vec![true; faces.len()];
        for group in by_points.chunk_by(|a, b| a.0 == b.0).filter(|group| group.len() > 1) {
            let first = faces[group[0].1 as usize];
            for &(_, number) in &group[1..] {
                let face = faces[number as usize];
                is_kept[number as usize] = false;
                if from_lowest(face.triangle.vertices) == from_lowest(first.triangle.vertices) {
                    self.duplicates.push(face.triangle);
                } else {
                    self.coincident.push(face.triangle);
                }
                // A face with two fronts cannot face the wrong way.
                if from_lowest(face.points) != from_lowest(first.points) {
                    is_kept[group[0].1 as usize] = false;
                }
            }
        }
        let mut kept = faces;
        let mut decisions = is_kept.into_iter();
        kept.retain(|_| decisions.next() == Some(true));
        kept
    }

    fn check_surface(&mut self, mesh: &IndexedMesh, faces: &[Face], bounds: Bounds) {
        let surface = Surface::of(faces);
        let size = bounds.longest_side();
        self.is_flat = is_flat(faces, size);
        self.is_closed = !faces.is_empty() && surface.open_edges.is_empty();
        self.branching_edges = surface.branching_edges;
        self.open_edge_count = surface.open_edges.len();
        self.mean_edge = mean_edge(faces) / size;
        for part in &surface.parts {
            let numbers = || part.members.iter().map(|member| faces[member.face].triangle.number);
            self.part_spans.push(numbers().min().unwrap_or(0)..=numbers().max().unwrap_or(0));
        }
        self.is_judged_on_screen = mesh.eye == Eye::AlongZ && bounds.min.z == bounds.max.z;

        let winding = if self.is_judged_on_screen {
            winding::on_screen(faces, &surface, mesh.front_face)
        } else {
            winding::in_space(faces, &surface, mesh.front_face)
        };
        self.flipped = winding.flipped;
        self.inside_out = winding.inside_out;
        if self.is_flat && are_only_stacked(faces, &self.flipped) {
            self.flipped.clear();
        }
        if !self.is_flat {
            self.open_edges = surface.open_edges;
        }

        // A triangle with no area covers no pixel, whichever way it faces.
        let no_area = &self.no_area;
        self.flipped.retain(|triangle| no_area.binary_search_by_key(&triangle.number, |t| t.number).is_err());
        for list in [&mut self.flipped, &mut self.inside_out, &mut self.duplicates, &mut self.coincident] {
            list.sort_by_cached_key(|triangle| triangle.number as u64);
        }
    }
}

/// The vertices that a mesh's indices name. Only the range between the lowest and the highest is
/// stored, since the vertex buffer may hold many other meshes.
struct UsedVertices {
    lowest: u32,
    is_used: Vec<bool>,
    count: usize,
    /// Of those whose positions are finite.
    bounds: Bounds,
}

impl UsedVertices {
    fn of(mesh: &IndexedMesh) -> Self {
        let in_range = || mesh.vertex_indices().filter(|&index| !mesh.is_out_of_range(index));
        let lowest = in_range().min().unwrap_or(0);
        let length = in_range().max().map_or(0, |highest| (highest - lowest) as usize + 1);
        let mut is_used = vec![false; length];
        for index in in_range() {
            is_used[(index - lowest) as usize] = true;
        }
        let positions = in_range().map(|index| mesh.positions[index as usize]);
        Self {
            lowest,
            count: is_used.iter().filter(|&&is_used| is_used).count(),
            is_used,
            bounds: Bounds::around(positions.filter(|position| position.is_finite())),
        }
    }

    fn contains(&self, vertex: u32) -> bool {
        vertex >= self.lowest && self.is_used.get((vertex - self.lowest) as usize) == Some(&true)
    }

    /// For each vertex from the lowest on, its point. `None` if it is unused or not finite.
    fn weld(&self, mesh: &IndexedMesh) -> Vec<Option<u32>> {
        let mut tolerance = 2.0 * SAME_POSITION * self.bounds.half_size().max_element();
        let mut origin = self.bounds.centre();
        // One far-off vertex makes the bounds huge, and must not bring all the others to one point.
        if let Some((length, start)) =
            usual_edge(mesh).filter(|(length, _)| SHARE_OF_AN_EDGE * length < tolerance)
        {
            tolerance = SHARE_OF_AN_EDGE * length;
            origin = start;
        }
        let mut welder = Welder::new(origin, tolerance);
        let mut points = Vec::with_capacity(self.is_used.len());
        for (&is_used, &position) in self.is_used.iter().zip(&mesh.positions[self.lowest as usize..]) {
            points.push(if is_used && position.is_finite() { Some(welder.add(position)) } else { None });
        }
        points
    }
}

/// Among a sample of the pairs of neighbouring indices, a short distance that is not rounding, and where it starts.
fn usual_edge(mesh: &IndexedMesh) -> Option<(f32, Vec3)> {
    const SAMPLES: usize = 1000;
    let mut edges = Vec::new();
    for pair in mesh.indices.windows(2).step_by(mesh.indices.len() / SAMPLES + 1) {
        if let [Some(&from), Some(&to)] = [pair[0], pair[1]].map(|index| mesh.positions.get(index as usize))
            && from.distance(to) > SAME_POSITION * from.abs().max_element()
        {
            edges.push((from.distance(to), from));
        }
    }
    edges.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
    edges.get(edges.len() / 3).copied()
}

fn is_line(corners: [Vec3; 3]) -> bool {
    let [a, b, c] = corners.map(|corner| corner.as_dvec3());
    let mut squares = [a.distance_squared(b), b.distance_squared(c), c.distance_squared(a)];
    squares.sort_unstable_by(f64::total_cmp);
    (b - a).cross(c - a).length_squared() <= LEAST_SINE.powi(2) * squares[0] * squares[1]
}

/// Whether all the faces lie in the plane of the first one that has an area.
fn is_flat(faces: &[Face], size: f32) -> bool {
    let Some(first) = faces.iter().find(|face| !is_line(face.positions)) else { return true };
    let [a, b, c] = first.positions.map(|corner| corner.as_dvec3());
    let normal = (b - a).cross(c - a).normalize().as_vec3();
    let is_in_plane = |position: &Vec3| normal.dot(*position - first.positions[0]).abs() <= 1e-4 * size;
    faces.iter().all(|face| face.positions.iter().all(is_in_plane))
}

/// Whether the `flipped` faces of a flat mesh have vertices of their own, and face the same way as all the others.
/// They then only lie on top of other faces and touch their edges, as the rectangles of a user interface do.
fn are_only_stacked(faces: &[Face], flipped: &[Triangle]) -> bool {
    let numbers: HashSet<usize> = flipped.iter().map(|triangle| triangle.number).collect();
    let vertices: HashSet<u32> = flipped.iter().flat_map(|triangle| triangle.vertices).collect();
    let is_apart = |face: &Face| {
        numbers.contains(&face.triangle.number)
            || !face.triangle.vertices.iter().any(|it| vertices.contains(it))
    };
    let mut normals = faces
        .iter()
        .map(|face| face.positions)
        .filter(|&it| !is_line(it))
        .map(|[a, b, c]| (b - a).cross(c - a));
    !flipped.is_empty()
        && faces.iter().all(is_apart)
        && normals.next().is_some_and(|first| normals.all(|normal| normal.dot(first) > 0.0))
}

fn mean_edge(faces: &[Face]) -> f32 {
    let mut sum = 0.0;
    for face in faces {
        let [a, b, c] = face.positions;
        sum += f64::from(a.distance(b) + b.distance(c) + c.distance(a));
    }
    (sum / (3 * faces.len()).max(1) as f64) as f32
}
