//! Finds the triangles that face the wrong way.

use glam::{DVec3, Vec3};

use super::surface::{Face, Part, Surface};
use crate::geometry::Bounds;
use crate::gl::FrontFace;
use crate::mesh::Triangle;

/// A closed part with less volume than this share of its bounding cube has no inside.
const LEAST_VOLUME: f64 = 1e-7;

#[derive(Default)]
pub(super) struct Winding {
    /// Triangles that face the other way from the rest.
    pub flipped: Vec<Triangle>,
    /// Triangles of a part that agree with each other, but all face inward, or away from the eye.
    pub inside_out: Vec<Triangle>,
}

/// For a mesh in a plane of constant z that is seen from +Z, as OpenGL's own test would find.
pub(super) fn on_screen(faces: &[Face], surface: &Surface, front_face: FrontFace) -> Winding {
    let mut back_faces = Vec::new();
    let mut has_front_face = false;
    for part in &surface.parts {
        // A flat part that is closed has been given a back on purpose.
        if part.is_closed && part.members.iter().all(|member| !member.is_reversed) {
            continue;
        }
        for member in &part.members {
            let face = faces[member.face];
            let towards_eye = front_normal(&face, front_face).z;
            if towards_eye > 0.0 {
                has_front_face = true;
            } else if towards_eye < 0.0 {
                back_faces.push(face.triangle);
            }
        }
    }
    if has_front_face {
        Winding { flipped: back_faces, inside_out: Vec::new() }
    } else {
        Winding { flipped: Vec::new(), inside_out: back_faces }
    }
}

/// For a mesh that may be seen from any side. A closed part has an outside. In an open one, the
/// smaller group of faces is taken to be the wrong one.
pub(super) fn in_space(faces: &[Face], surface: &Surface, front_face: FrontFace) -> Winding {
    let mut winding = Winding::default();
    let mut inverted_parts = Vec::new();
    let mut largest_solid: Option<Bounds> = None;
    for part in surface.parts.iter().filter(|part| part.is_orientable) {
        let shape = Shape::of(faces, part, front_face);
        let is_solid = part.is_closed && shape.has_volume();
        let are_reversed_wrong =
            if is_solid { shape.volume > 0.0 } else { is_first_face_right(part, &shape) };
        let wrong_members = part.members.iter().filter(|member| member.is_reversed == are_reversed_wrong);
        let wrong: Vec<Triangle> = wrong_members.map(|member| faces[member.face].triangle).collect();
        if wrong.len() == part.members.len() {
            inverted_parts.push((shape.bounds, wrong));
            continue;
        }
        winding.flipped.extend(wrong);
        if is_solid
            && largest_solid.is_none_or(|largest| largest.longest_side() < shape.bounds.longest_side())
        {
            largest_solid = Some(shape.bounds);
        }
    }
    for (bounds, triangles) in inverted_parts {
        // The inner wall of a hollow solid rightly faces inward.
        let is_cavity =
            largest_solid.is_some_and(|solid| solid.contains(bounds.min) && solid.contains(bounds.max));
        if !is_cavity {
            winding.inside_out.extend(triangles);
        }
    }
    winding
}

/// In an open part the majority is right. A tie goes to the faces that point outward, or else towards
/// the usual eye.
fn is_first_face_right(part: &Part, shape: &Shape) -> bool {
    let reversed = part.members.iter().filter(|member| member.is_reversed).count();
    let alike = part.members.len() - reversed;
    if alike != reversed {
        alike > reversed
    } else if shape.has_volume() {
        shape.volume > 0.0
    } else {
        shape.normal.element_sum() > 0.0
    }
}

/// What a part would be like if all its faces were wound as its first is.
struct Shape {
    bounds: Bounds,
    /// Positive when the front faces point away from the centre.
    volume: f64,
    /// The sum of the front faces' normals.
    normal: DVec3,
}

impl Shape {
    fn of(faces: &[Face], part: &Part, front_face: FrontFace) -> Self {
        let bounds = Bounds::around(part.members.iter().flat_map(|member| faces[member.face].positions));
        let mut shape = Self { bounds, volume: 0.0, normal: DVec3::ZERO };
        for member in &part.members {
            let face = &faces[member.face];
            let sign = if member.is_reversed { -1.0 } else { 1.0 };
            let normal = sign * front_normal(face, front_face);
            // Each face and the centre make a tetrahedron, whose signed volumes add up to the part's.
            shape.volume += normal.dot((face.positions[0] - bounds.centre()).as_dvec3()) / 6.0;
            shape.normal += normal;
        }
        shape
    }

    fn has_volume(&self) -> bool {
        self.volume.abs() > LEAST_VOLUME * f64::from(self.bounds.longest_side()).powi(3)
    }
}

/// It points out of the front side, and its length is twice the area.
fn front_normal(face: &Face, front_face: FrontFace) -> DVec3 {
    let [a, b, c] = face.positions.map(|position: Vec3| position.as_dvec3());
    let normal = (b - a).cross(c - a);
    if front_face == FrontFace::Ccw { normal } else { -normal }
}
