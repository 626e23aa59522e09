//! Each case's vertices and indices.

use indexed_gl::glam::{Vec2, Vec3, vec2, vec3};

/// A cube's six faces, as corners of `cube_corner`: top left, bottom left, top right, bottom right.
const CUBE_FACES: [[u32; 4]; 6] =
    [[6, 4, 7, 5], [7, 5, 3, 1], [3, 1, 2, 0], [2, 0, 6, 4], [2, 6, 3, 7], [4, 0, 5, 1]];
const PYRAMID: [u32; 18] = [0, 1, 4, 1, 2, 4, 2, 3, 4, 3, 0, 4, 0, 3, 2, 2, 1, 0];
const FACE_COLORS: [[f32; 3]; 6] = [
    [0.95, 0.3, 0.25],
    [0.3, 0.8, 0.35],
    [0.3, 0.5, 1.0],
    [1.0, 0.8, 0.2],
    [0.8, 0.4, 0.9],
    [0.2, 0.85, 0.85],
];

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Shape {
    /// 5 vertices and 18 indices in place of 18 vertices
    Pyramid,
    /// A colour for each triangle, so nothing is shared and the indices only add bytes
    PyramidFaces,
    /// Two triangles that share their edge's vertices, and so its normals
    SmoothEdge,
    /// The same two with a normal each, which takes the edge's vertices twice
    HardEdge,
    /// A see-through cube, whose back faces are needed
    Glass,
    /// Two strips in one draw, parted by restart index 8
    Quads,
    /// One vertex a corner, so the texture smears
    Cube8,
    /// Three vertices a corner, one for each face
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

pub struct Case {
    pub vertices: Vec<Vertex>,
    /// Only for the cases that are lit.
    pub normals: Vec<Vec3>,
    pub indices: Vec<u32>,
}

pub fn case(shape: Shape) -> Case {
    let base = [(-1.2, 1.2), (1.2, 1.2), (1.2, -1.2), (-1.2, -1.2)].map(|(x, z)| vec3(x, -0.8, z));
    let pyramid = Vec::from_iter(base.into_iter().chain([vec3(0.0, 1.3, 0.0)]).map(vertex));
    let (vertices, indices) = match shape {
        // 18 × 36 = 648 bytes without indices; 5 × 36 + 18 × 2 = 216 with them.
        Shape::Pyramid => (pyramid, PYRAMID.into()),
        // 18 × 36 + 18 × 2 = 684.
        Shape::PyramidFaces => {
            let corners = PYRAMID.into_iter().enumerate();
            (
                corners.map(|(place, index)| painted(pyramid[index as usize], place / 3, 1.0)).collect(),
                (0..18).collect(),
            )
        }
        Shape::SmoothEdge | Shape::HardEdge => return fold(shape == Shape::HardEdge),
        // Without the 8, two more triangles would bridge the gap.
        Shape::Quads => {
            let columns = [-2.0, -0.4, 0.4, 2.0].map(|x| [vec3(x, 0.8, 0.0), vec3(x, -0.8, 0.0)].map(vertex));
            (columns.as_flattened().to_vec(), vec![0, 1, 2, 3, 8, 4, 5, 6, 7])
        }
        // A vertex has one texture coordinate, but its three faces each need their own.
        Shape::Cube8 => ((0..8).map(cube_corner).collect(), CUBE_FACES.map(two_triangles).concat()),
        Shape::Cube24 => cube24(|corner, place| Vertex {
            texcoord: [Vec2::ZERO, Vec2::Y, Vec2::X, Vec2::ONE][place % 4],
            ..corner
        }),
        Shape::Glass => cube24(|corner, place| painted(corner, place / 4, 0.45)),
    };
    Case { vertices, normals: Vec::new(), indices }
}

/// Its colour and texture coordinate follow from its position.
fn vertex(position: Vec3) -> Vertex {
    let color = (0.55 + 0.4 * position).extend(1.0).into();
    Vertex { position, color, texcoord: 0.5 + 0.5 * vec2(position.x, -position.y) }
}

fn painted(vertex: Vertex, face: usize, alpha: f32) -> Vertex {
    Vertex { color: Vec3::from(FACE_COLORS[face]).extend(alpha).into(), ..vertex }
}

/// The bits of `number` choose right, top and front.
fn cube_corner(number: u32) -> Vertex {
    vertex([1, 2, 4].map(|bit| if number & bit == 0 { -1.0 } else { 1.0 }).into())
}

fn two_triangles([top_left, bottom_left, top_right, bottom_right]: [u32; 4]) -> [u32; 6] {
    [top_left, bottom_left, top_right, top_right, bottom_left, bottom_right]
}

/// Four vertices for each face. `own` gives each what it cannot share.
fn cube24(own: fn(Vertex, usize) -> Vertex) -> (Vec<Vertex>, Vec<u32>) {
    let vertices =
        CUBE_FACES.into_iter().flatten().enumerate().map(|(place, corner)| own(cube_corner(corner), place));
    let indices = (0..6).flat_map(|face| two_triangles([0, 1, 2, 3].map(|corner| 4 * face + corner)));
    (vertices.collect(), indices.collect())
}

/// Two triangles that meet at a right angle, along an upright edge.
fn fold(is_hard: bool) -> Case {
    let [left, bottom, top, right] =
        [vec3(-1.6, 0.0, 0.8), vec3(0.8, -1.3, 0.8), vec3(0.8, 1.3, 0.8), vec3(0.8, 0.0, -2.0)];
    let (front, side, between) = (Vec3::Z, Vec3::X, vec3(1.0, 0.0, 1.0).normalize());
    let (positions, normals, indices) = match is_hard {
        true => (
            vec![left, bottom, top, top, bottom, right],
            vec![front, front, front, side, side, side],
            vec![0, 1, 2, 3, 4, 5],
        ),
        false => {
            (vec![left, bottom, top, right], vec![front, between, between, side], vec![0, 1, 2, 2, 1, 3])
        }
    };
    Case {
        vertices: positions.into_iter().map(|position| painted(vertex(position), 3, 1.0)).collect(),
        normals,
        indices,
    }
}
