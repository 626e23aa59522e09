use std::ops::Range;

use bytemuck::{Pod, Zeroable};
use glam::{Mat3, Mat4, Vec2, Vec3};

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
    /// For the first positions, up to the last that has one. NaN for one that has none.
    pub(crate) colors: Vec<Vec3>,
    /// The names of the materials in use, in order of appearance. Faces before any have an empty one.
    pub(crate) materials: Vec<String>,
    /// Stretches of `corners`, each with its material's number.
    pub(crate) runs: Vec<(Range<usize>, usize)>,
    /// The files that the materials are in.
    pub(crate) libraries: Vec<String>,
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

    /// The colour of each of [`Self::corners`] that has one, or `None` if the file has no colours.
    pub fn colors(&self) -> Option<impl Iterator<Item = Option<Vec3>> + '_> {
        let color = |corner: &Corner| {
            self.colors.get(corner.position as usize).copied().filter(|color| color.is_finite())
        };
        (!self.colors.is_empty()).then(|| self.corners.iter().map(color))
    }

    /// Brings each material's triangles together, so that one draw call covers them. Returns the range
    /// of the corners that each has, in the order in which the file first uses them.
    pub fn group_by_material(&mut self) -> Vec<Range<usize>> {
        self.runs.sort_by_key(|&(_, material)| material);
        let mut grouped = Vec::with_capacity(self.corners.len());
        let ranges = Vec::from_iter(self.runs.chunk_by(|a, b| a.1 == b.1).map(|runs| {
            let start = grouped.len();
            runs.iter().for_each(|(run, _)| grouped.extend_from_slice(&self.corners[run.clone()]));
            start..grouped.len()
        }));
        (self.corners, self.runs) = (grouped, ranges.iter().cloned().zip(0..).collect());
        ranges
    }

    /// Moves, turns and scales it. The scale must be the same along every axis.
    pub fn transform(&mut self, matrix: Mat4) {
        let turn = Mat3::from_mat4(matrix) / matrix.x_axis.length();
        self.positions.iter_mut().for_each(|position| *position = matrix.transform_point3(*position));
        self.normals.iter_mut().for_each(|normal| *normal = turn * *normal);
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
