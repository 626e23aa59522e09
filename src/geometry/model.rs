use bytemuck::{Pod, Zeroable};
use glam::{Mat4, Vec2, Vec3};

use super::Bounds;

/// Triangles as an OBJ file has them: positions, texture coordinates and normals, each numbered
/// separately. OpenGL has only one index, so [`Model::corners`] spells each corner out for an
/// [indexer](super::index_vertices) to merge.
#[derive(Clone, Debug, Default)]
pub struct Model {
    pub(crate) positions: Vec<Vec3>,
    pub(crate) texcoords: Vec<Vec2>,
    pub(crate) normals: Vec<Vec3>,
    /// Three for each triangle.
    pub(crate) corners: Vec<Corner>,
}

/// Places in the three arrays of a [`Model`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Corner {
    pub position: u32,
    pub texcoord: u32,
    pub normal: u32,
}

impl Corner {
    /// Stands for a texture coordinate or normal that was left out.
    pub const NONE: u32 = u32::MAX;
}

/// One corner of a [`Model`], with all its attributes: 32 bytes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Pod, Zeroable)]
#[repr(C)]
pub struct ModelVertex {
    /// In model space.
    pub position: Vec3,
    /// With v = 0 at the bottom of the image. Zero where the file has none.
    pub texcoord: Vec2,
    /// Not always of unit length.
    pub normal: Vec3,
}

impl Model {
    /// Three vertices for each triangle, made as they are asked for.
    pub fn corners(&self) -> impl ExactSizeIterator<Item = ModelVertex> + '_ {
        self.corners.iter().map(|corner| ModelVertex {
            position: self.positions[corner.position as usize],
            texcoord: self.texcoords.get(corner.texcoord as usize).copied().unwrap_or_default(),
            normal: self.normals.get(corner.normal as usize).copied().unwrap_or_default(),
        })
    }

    /// Leaves the model alone if `view_projection` shows all of it at a useful size. Otherwise
    /// centres it on the origin, scales it to fit a ball of `radius`, and returns the scale.
    pub fn fit(&mut self, view_projection: Mat4, radius: f32) -> Option<f32> {
        // Positions that no face uses are not drawn, so they must not count.
        let used = self.corners.iter().map(|corner| self.positions[corner.position as usize]);
        let bounds = Bounds::around(used.clone());
        let (centre, extent) = (bounds.centre(), bounds.half_size().max_element());
        let suits = extent >= radius / 4.0 && bounds.is_wholly_in_view(view_projection);
        if suits || !extent.is_normal() {
            return None;
        }
        // Dividing by the extent first keeps the squares within the range of `f32`.
        let reach = used.map(|position| ((position - centre) / extent).length()).fold(1.0, f32::max);
        let scale = radius / reach / extent;
        self.positions.iter_mut().for_each(|position| *position = (*position - centre) * scale);
        Some(scale)
    }
}
