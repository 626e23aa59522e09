//! What a camera should look at: the newest triangle, or the whole of a small solid.

use glam::{Vec3, Vec4};

use super::inspector::Inspector;
use crate::geometry::Bounds;
use crate::inspect::drawn::AssembledPrimitive;
use crate::inspect::watching::WatchedMesh;

/// On a solid with more vertices than this, a following camera turns slowly enough to go round it.
const MOST_VERTICES_SEEN_WHOLE: usize = 5000;

/// Some points of a solid's bounds, in the last frame's clip space.
#[derive(Clone, Copy)]
pub(crate) struct Solid {
    pub centre: Vec4,
    pub corner: Vec4,
    /// If it is less than half as long on one axis as on the others, a point on that axis.
    pub on_thin_axis: Option<Vec4>,
}

impl Inspector {
    pub fn stay_with_marked_copy(&mut self) {
        self.settings.copy =
            self.mesh.as_ref().and_then(|mesh| self.overlays.marked_copy(mesh, self.settings.copy));
    }

    /// The corners of the triangle for a camera to look at, in the last frame's clip space. From now
    /// on the overlays stay with that copy of the mesh.
    pub fn focus(&mut self) -> Option<[Vec4; 3]> {
        let mesh = self.mesh.as_mut()?;
        let wanted = match self.settings.draw.count {
            Some(_) => mesh.statistics(&self.settings)?.primitives.newest,
            // The buffers view marks the first triangle.
            None if self.settings.pick.is_none() && self.settings.shown.buffers => None,
            None => Some(*mesh.selection(self.settings.pick?)?.primitives.first()?),
        };
        let copy = self.overlays.marked_copy(mesh, self.settings.copy)?;
        let triangle = match wanted {
            Some(primitive) if primitive.corners == 3 && !primitive.is_degenerate() => primitive,
            _ => real_triangle_near(mesh, wanted)?,
        };
        self.settings.copy.get_or_insert(copy);
        let to_clip = mesh.drawn.to_clip[copy];
        Some(mesh.encoded()?.corner_positions(triangle).map(|position| to_clip * position.extend(1.0)))
    }

    /// The mesh, if it is a small solid. A camera that faced each of its triangles in turn would whirl round
    /// it, and on a torus through the hole.
    pub fn solid_to_watch(&self) -> Option<Solid> {
        let mesh = self.mesh.as_ref()?;
        let encoded = mesh.encoded()?;
        if encoded.positions().len() > MOST_VERTICES_SEEN_WHOLE {
            return None;
        }
        // The normals of an open surface point one way, more or less. Those of a solid cancel out.
        let normals = encoded.normals();
        let sum: Vec3 = normals.iter().map(|normal| normal.normalize_or_zero()).sum();
        if sum.length() > 0.5 * normals.len() as f32 {
            return None;
        }
        let bounds = Bounds::around(encoded.positions().iter().copied());
        let to_clip = mesh.drawn.to_clip[self.overlays.marked_copy(mesh, self.settings.copy)?];
        let from_centre = |offset: Vec3| to_clip * (bounds.centre() + offset).extend(1.0);
        let half = bounds.half_size();
        let is_thin = 3.0 * half.min_element() < half.element_sum() - half.max_element();
        Some(Solid {
            centre: from_centre(Vec3::ZERO),
            corner: from_centre(half),
            on_thin_axis: is_thin.then(|| from_centre(Vec3::AXES[half.min_position()] * half.max_element())),
        })
    }
}

/// A triangle with some area, at the last vertex of `primitive` or else at the first drawn vertex.
fn real_triangle_near(
    mesh: &WatchedMesh,
    primitive: Option<AssembledPrimitive>,
) -> Option<AssembledPrimitive> {
    let encoded = mesh.encoded()?;
    let drawn = encoded.indices(mesh.drawn.parameters);
    let vertex = match primitive {
        Some(primitive) => primitive.vertices[2],
        None => drawn.vertex_at(drawn.first)?,
    };
    let around = encoded.all_indices().real_primitives().filter(|other| other.vertices.contains(&vertex));
    around.min_by_key(|other| other.last_element().abs_diff(drawn.end))
}
