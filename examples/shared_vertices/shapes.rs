//! Each case's vertices and indices.

use indexed_gl::glam::{Vec2, Vec3, vec2, vec3};

/// A cube's six faces, as corners of `cube_corner`: top left, bottom left, top right, bottom right.
const CUBE_FACES: [[u32; 4]; 6] =
    [[6, 4, 7, 5], [7, 5, 3, 1], [3, 1, 2, 0], [2, 0, 6, 4], [2, 6, 3, 7], [4, 0, 5, 1]];
/// The four corners of the base, and then the apex.
const PYRAMID_POSITIONS: [Vec3; 5] = [
    vec3(-1.2, -0.8, 1.2),
    vec3(1.2, -0.8, 1.2),
    vec3(1.2, -0.8, -1.2),
    vec3(-1.2, -0.8, -1.2),
    vec3(0.0, 1.3, 0.0),
];
const PYRAMID_INDICES: [u32; 18] = [0, 1, 4, 1, 2, 4, 2, 3, 4, 3, 0, 4, 0, 3, 2, 2, 1, 0];
const FACE_COLORS: [[f32; 3]; 6] = [
    [0.95, 0.3, 0.25],
    [0.3, 0.8, 0.35],
    [0.3, 0.5, 1.0],
    [1.0, 0.8, 0.2],
    [0.8, 0.4, 0.9],
    [0.2, 0.85, 0.85],
];
/// An index into `FACE_COLORS`.
const YELLOW: usize = 3;
const OPAQUE: f32 = 1.0;
const GLASS_ALPHA: f32 = 0.45;

/// The quads have eight vertices, so this is the first number that is not a vertex.
pub const QUADS_RESTART: u32 = 8;

// Two triangles that meet at a right angle, along the upright edge from `BOTTOM` to `TOP`.
const LEFT: Vec3 = vec3(-1.6, 0.0, 0.8);
const BOTTOM: Vec3 = vec3(0.8, -1.3, 0.8);
const TOP: Vec3 = vec3(0.8, 1.3, 0.8);
const RIGHT: Vec3 = vec3(0.8, 0.0, -2.0);

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Shape {
    /// 5 vertices and 18 indices instead of 18 vertices
    Pyramid,
    /// A colour for each face, so only the two triangles of the base share vertices
    PyramidFaces,
    /// Two triangles that share their edge's vertices, and so its normals
    SmoothEdge,
    /// The same two with a normal each, which takes the edge's vertices twice
    HardEdge,
    /// A see-through cube, whose back faces are needed
    Glass,
    /// Two strips in one draw, separated by restart index 8
    Quads,
    /// One vertex per corner, so the texture smears
    Cube8,
    /// Three vertices per corner, each with the texture coordinate and the normal of one face
    Cube24,
}

/// 36 bytes.
#[derive(Clone, Copy, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct Vertex {
    pub position: Vec3,
    pub color: [f32; 4],
    pub texcoord: Vec2,
}

pub struct ShapeData {
    pub vertices: Vec<Vertex>,
    /// Empty for most cases.
    pub normals: Vec<Vec3>,
    pub indices: Vec<u32>,
}

pub fn data_of(shape: Shape) -> ShapeData {
    match shape {
        Shape::Pyramid => pyramid(),
        Shape::PyramidFaces => pyramid_faces(),
        Shape::SmoothEdge => smooth_edge(),
        Shape::HardEdge => hard_edge(),
        Shape::Glass => glass(),
        Shape::Quads => quads(),
        Shape::Cube8 => cube8(),
        Shape::Cube24 => cube24(),
    }
}

/// It takes 18 × 36 = 648 bytes without indices, and 5 × 36 + 18 × 2 = 216 with them.
fn pyramid() -> ShapeData {
    ShapeData {
        vertices: PYRAMID_POSITIONS.map(vertex).to_vec(),
        normals: Vec::new(),
        indices: PYRAMID_INDICES.to_vec(),
    }
}

/// It takes 16 × 36 + 18 × 2 = 612 bytes. Without its base it would take 456, and 432 without indices.
fn pyramid_faces() -> ShapeData {
    const SIDES: [[usize; 3]; 4] = [[0, 1, 4], [1, 2, 4], [2, 3, 4], [3, 0, 4]];
    let mut vertices = Vec::new();
    for (face, corners) in SIDES.into_iter().enumerate() {
        for corner in corners {
            vertices.push(painted(PYRAMID_POSITIONS[corner], face, OPAQUE));
        }
    }
    let mut indices: Vec<u32> = (0..12).collect();

    // The base is one face of two triangles: vertices 12 to 15.
    for &position in &PYRAMID_POSITIONS[..4] {
        vertices.push(painted(position, SIDES.len(), OPAQUE));
    }
    indices.extend([12, 15, 14, 14, 13, 12]);
    ShapeData { vertices, normals: Vec::new(), indices }
}

fn smooth_edge() -> ShapeData {
    let positions = [LEFT, BOTTOM, TOP, RIGHT];
    let between = vec3(1.0, 0.0, 1.0).normalize();
    ShapeData {
        vertices: positions.map(|position| painted(position, YELLOW, OPAQUE)).to_vec(),
        normals: vec![Vec3::Z, between, between, Vec3::X],
        indices: vec![0, 1, 2, 2, 1, 3],
    }
}

fn hard_edge() -> ShapeData {
    let positions = [LEFT, BOTTOM, TOP, TOP, BOTTOM, RIGHT];
    ShapeData {
        vertices: positions.map(|position| painted(position, YELLOW, OPAQUE)).to_vec(),
        normals: vec![Vec3::Z, Vec3::Z, Vec3::Z, Vec3::X, Vec3::X, Vec3::X],
        indices: vec![0, 1, 2, 3, 4, 5],
    }
}

/// Each face has its own colour, and so its own four vertices.
fn glass() -> ShapeData {
    let mut vertices = Vec::new();
    for (face, corners) in CUBE_FACES.into_iter().enumerate() {
        for corner in corners {
            vertices.push(painted(cube_corner(corner), face, GLASS_ALPHA));
        }
    }
    ShapeData { vertices, normals: Vec::new(), indices: separate_face_indices() }
}

/// Without the restart index, two more triangles would bridge the gap.
fn quads() -> ShapeData {
    let mut vertices = Vec::new();
    for x in [-2.0, -0.4, 0.4, 2.0] {
        vertices.push(vertex(vec3(x, 0.8, 0.0)));
        vertices.push(vertex(vec3(x, -0.8, 0.0)));
    }
    ShapeData { vertices, normals: Vec::new(), indices: vec![0, 1, 2, 3, QUADS_RESTART, 4, 5, 6, 7] }
}

/// A vertex has one texture coordinate, but its three faces each need their own.
fn cube8() -> ShapeData {
    let vertices = (0..8).map(|corner| vertex(cube_corner(corner))).collect();
    let mut indices = Vec::new();
    for corners in CUBE_FACES {
        indices.extend(two_triangles(corners));
    }
    ShapeData { vertices, normals: Vec::new(), indices }
}

/// Each face has its own four vertices, so each can have its own normal and show the whole texture.
fn cube24() -> ShapeData {
    let texcoords = [vec2(0.0, 0.0), vec2(0.0, 1.0), vec2(1.0, 0.0), vec2(1.0, 1.0)];
    let face_normals = [Vec3::Z, Vec3::X, Vec3::NEG_Z, Vec3::NEG_X, Vec3::Y, Vec3::NEG_Y];
    let mut vertices = Vec::new();
    let mut normals = Vec::new();
    for (corners, normal) in CUBE_FACES.into_iter().zip(face_normals) {
        for (corner, texcoord) in corners.into_iter().zip(texcoords) {
            vertices.push(Vertex { texcoord, ..vertex(cube_corner(corner)) });
            normals.push(normal);
        }
    }
    ShapeData { vertices, normals, indices: separate_face_indices() }
}

/// Its colour and texture coordinate follow from its position.
fn vertex(position: Vec3) -> Vertex {
    let color = (0.55 + 0.4 * position).extend(1.0).to_array();
    Vertex { position, color, texcoord: 0.5 + 0.5 * vec2(position.x, -position.y) }
}

/// A vertex in one of the `FACE_COLORS`.
fn painted(position: Vec3, face: usize, alpha: f32) -> Vertex {
    let [red, green, blue] = FACE_COLORS[face];
    Vertex { color: [red, green, blue, alpha], ..vertex(position) }
}

/// The bits of `number` choose right, top and front.
fn cube_corner(number: u32) -> Vec3 {
    let x = if number & 1 == 0 { -1.0 } else { 1.0 };
    let y = if number & 2 == 0 { -1.0 } else { 1.0 };
    let z = if number & 4 == 0 { -1.0 } else { 1.0 };
    vec3(x, y, z)
}

fn two_triangles([top_left, bottom_left, top_right, bottom_right]: [u32; 4]) -> [u32; 6] {
    [top_left, bottom_left, top_right, top_right, bottom_left, bottom_right]
}

/// The indices of a cube that has four vertices for each face.
fn separate_face_indices() -> Vec<u32> {
    let mut indices = Vec::new();
    for face in 0..6 {
        let first = 4 * face;
        indices.extend(two_triangles([first, first + 1, first + 2, first + 3]));
    }
    indices
}
