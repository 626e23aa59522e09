//! A toy rocket: a smooth hull and nozzle, and four fins with hard edges.

use std::f32::consts::TAU;
use std::fmt::Write;

use glam::{Vec2, Vec3, vec2, vec3};
use indexed_gl::geometry::index_vertices;

use super::noise::{clouds, smoothstep};
use super::textures::paint;
use ddsfile::{D3DFormat, Dds, NewD3dParams};

const SEGMENTS: usize = 32;
const HULL_BOTTOM: f32 = -1.15;
const HULL_TOP: f32 = 1.95;

// The texture's bands, by v. Its corners are plain, because a model with no texture coordinates
// gets its colour from them.
const HULL_V: [f32; 2] = [0.25, 0.95];
const FIN_V: f32 = 0.18;
const NOZZLE_V: f32 = 0.09;

/// Position, texture coordinate and normal.
type Corner = (Vec3, Vec2, Vec3);

fn rotate(vector: Vec2, angle: f32) -> Vec2 {
    vec2(libm::cosf(angle), libm::sinf(angle)).rotate(vector)
}

/// A point given as (radius, height), `turn` of the way round the Y axis from the back.
fn revolve(point: Vec2, turn: f32) -> Vec3 {
    let around = rotate(vec2(0.0, -point.x), -TAU * turn.fract());
    vec3(around.x, point.y, around.y)
}

/// Turns a profile about the Y axis. `profile` runs upward from 0 to 1, and gives a point and its v.
fn lathe(faces: &mut Vec<Vec<Corner>>, rings: usize, profile: impl Fn(f32) -> (Vec2, f32)) {
    let corner = |segment: usize, ring: usize| {
        let (turn, t) = (segment as f32 / SEGMENTS as f32, ring as f32 / rings as f32);
        let (point, v) = profile(t);
        let outward = -(profile(t + 0.01).0 - profile(t - 0.01).0).normalize().perp();
        (revolve(point, turn), vec2(turn, v), revolve(outward, turn))
    };
    for ring in 0..rings {
        for segment in 0..SEGMENTS {
            let mut face =
                [(0, 0), (1, 0), (1, 1), (0, 1)].map(|(s, r)| corner(segment + s, ring + r)).to_vec();
            // On the axis a quad closes up into a triangle.
            face.dedup_by(|a, b| a.0.distance(b.0) < 1e-5);
            faces.push(face);
        }
    }
}

fn fin(faces: &mut Vec<Vec<Corner>>, turn: f32) {
    let outline = [vec2(0.36, -0.98), vec2(1.02, -1.72), vec2(1.08, -0.80), vec2(0.52, -0.05)];
    let side =
        |sign: f32| outline.map(|point| revolve(point, turn) + revolve(vec2(0.05 * sign, 0.0), turn + 0.25));
    let (left, right) = (side(-1.0), side(1.0));
    let rims = (0..3).map(|edge| [left[edge], right[edge], right[edge + 1], left[edge + 1]]);
    for quad @ [a, b, c, _] in rims.chain([left, [right[3], right[2], right[1], right[0]]]) {
        let normal = (b - a).cross(c - a).normalize();
        faces.push(quad.map(|position| (position, vec2(0.5, FIN_V), normal)).to_vec());
    }
}

fn faces() -> Vec<Vec<Corner>> {
    let mut faces = Vec::new();
    lathe(&mut faces, 22, |t| {
        let radius = 0.62 * (1.0 - (t - 0.38) * (t - 0.38) / (0.62 * 0.62));
        (vec2(radius, HULL_BOTTOM + t * (HULL_TOP - HULL_BOTTOM)), HULL_V[0] + t * (HULL_V[1] - HULL_V[0]))
    });
    lathe(&mut faces, 1, |t| (vec2(0.2 + 0.188 * t, HULL_BOTTOM), NOZZLE_V));
    lathe(&mut faces, 3, |t| (vec2(0.34 - 0.14 * t * t, HULL_BOTTOM - 0.36 * (1.0 - t)), NOZZLE_V));
    lathe(&mut faces, 1, |t| (vec2(0.34 * t, HULL_BOTTOM - 0.1 - 0.26 * t), NOZZLE_V));
    (0..4).for_each(|quarter| fin(&mut faces, 0.125 + quarter as f32 / 4.0));
    faces
}

pub fn obj() -> String {
    let lean = |vector: Vec3| rotate(vector.truncate(), -0.75).extend(vector.z);
    let faces = faces();
    let corners = || faces.iter().flatten();
    let mut text = String::from("# A rocket, made by the indexed-gl asset generator.\n");
    let mut write = |keyword: &str, floats: usize, values: Vec<Vec3>| {
        let distinct = index_vertices(values.iter().map(|&value| (value * 1e4).round() + 0.0));
        for value in distinct.vertices {
            let numbers: String = (0..floats).map(|axis| format!(" {:.4}", value[axis] / 1e4)).collect();
            writeln!(text, "{keyword}{numbers}").unwrap();
        }
        distinct.indices.into_iter().map(|index| index + 1)
    };
    let positions =
        write("v", 3, corners().map(|corner| lean(0.92 * corner.0) + vec3(0.1, 0.2, 0.0)).collect());
    let texcoords = write("vt", 2, corners().map(|corner| corner.1.extend(0.0)).collect());
    let normals = write("vn", 3, corners().map(|corner| lean(corner.2)).collect());
    let mut indices = positions.zip(texcoords).zip(normals).map(|((v, vt), vn)| format!(" {v}/{vt}/{vn}"));
    for face in &faces {
        writeln!(text, "f{}", indices.by_ref().take(face.len()).collect::<String>()).unwrap();
    }
    text
}

fn paintwork(at: Vec2) -> Vec3 {
    let (cream, red, steel) = (vec3(0.86, 0.83, 0.76), vec3(0.82, 0.13, 0.10), vec3(0.42, 0.44, 0.50));
    let v = 1.0 - at.y;
    if !(HULL_V[0] - 0.02..HULL_V[1] + 0.02).contains(&v) {
        let near = |band: f32| (v - band).abs() < 0.05;
        return if near(FIN_V) {
            red
        } else if near(NOZZLE_V) {
            steel
        } else {
            cream
        };
    }
    // In model units: round the hull from its front, and up it.
    let up = HULL_BOTTOM + (v - HULL_V[0]) / (HULL_V[1] - HULL_V[0]) * (HULL_TOP - HULL_BOTTOM);
    let here = vec2((at.x - 0.5) * TAU * 0.59, up);
    let inside = |distance: f32| smoothstep(-0.005, 0.005, distance);
    let chequered = ((16.0 * at.x) as i32 + (up < -0.42) as i32) % 2 == 0 && (up + 0.42).abs() < 0.22;
    let mut color = if chequered { red } else { cream }.lerp(red, inside(up - 1.15));
    for seam in [1.15, -0.18, -0.66, -1.1] {
        let rivet = 0.014 - vec2(((40.0 * at.x).fract() - 0.5) / 11.0, up - seam).length();
        color = color.lerp(steel, inside(0.03 - (up - seam).abs())).lerp(cream, inside(rivet));
    }
    let from_window = here - vec2(0.0, 0.48);
    let glass =
        vec3(0.05, 0.25, 0.50).lerp(vec3(0.55, 0.85, 1.0), smoothstep(-0.25, 0.3, from_window.element_sum()));
    color = color
        .lerp(steel, inside(0.33 - from_window.length()))
        .lerp(glass, inside(0.25 - from_window.length()));
    color * (1.0 + 0.04 * clouds(at, 8, 3, 500))
}

/// DXT1 with a full chain of mipmaps, like the tutorial's own texture.
pub fn dds() -> Vec<u8> {
    let (mut side, mut level) = (512, paint(512, paintwork).rgba);
    let params = NewD3dParams {
        height: 512,
        width: 512,
        depth: None,
        format: D3DFormat::DXT1,
        mipmap_levels: Some(10),
        caps2: None,
    };
    let mut dds = Dds::new_d3d(params).unwrap();
    dds.data.clear();
    while side > 0 {
        let mut blocks = vec![0; texpresso::Format::Bc1.compressed_size(side, side)];
        texpresso::Format::Bc1.compress(&level, side, side, texpresso::Params::default(), &mut blocks);
        dds.data.extend(blocks);
        let (row, half) = (4 * side, side / 2);
        let average = |byte: usize| {
            let first = byte / (4 * half) * 2 * row + byte / 4 % half * 8 + byte % 4;
            ([0, 4, row, row + 4].map(|step| u32::from(level[first + step])).iter().sum::<u32>() / 4) as u8
        };
        (side, level) = (half, (0..4 * half * half).map(average).collect());
    }
    let mut bytes = Vec::new();
    dds.write(&mut bytes).unwrap();
    bytes
}
