//! A model as it comes from a file, before it is indexed.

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
    /// The colour of each position, up to the last that has one. NaN stands for no colour.
    pub(crate) colors: Vec<Vec3>,
    /// The names of the materials in use, in order of appearance. Faces before any have an empty one.
    pub(crate) materials: Vec<String>,
    /// Stretches of `corners`, each with its material's number.
    pub(crate) runs: Vec<(Range<usize>, usize)>,
    /// The files that the materials are in.
    pub(crate) libraries: Vec<String>,
    /// The file's `s` statements, until the missing normals have been made.
    pub(crate) smoothing: Vec<SmoothingGroup>,
}

/// The faces from `first_corner` on are smooth with the others of this `number`. With 0, they are flat.
#[derive(Clone, Copy, Debug)]
pub(crate) struct SmoothingGroup {
    pub first_corner: u32,
    pub number: i64,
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
        if self.colors.is_empty() {
            return None;
        }
        Some(self.corners.iter().map(|corner| self.color_of(corner)))
    }

    fn color_of(&self, corner: &Corner) -> Option<Vec3> {
        let color = *self.colors.get(corner.position as usize)?;
        if color.is_finite() { Some(color) } else { None }
    }

    /// Brings each material's triangles together, so that one draw call covers them. Returns the range
    /// of the corners that each has, in the order in which the file first uses them.
    pub fn group_by_material(&mut self) -> Vec<Range<usize>> {
        self.runs.sort_by_cached_key(|&(_, material)| material as u64);
        let mut grouped = Vec::with_capacity(self.corners.len());
        let mut ranges = Vec::new();
        for runs_of_material in self.runs.chunk_by(|(_, material), (_, next)| material == next) {
            let start = grouped.len();
            for (run, _) in runs_of_material {
                grouped.extend_from_slice(&self.corners[run.clone()]);
            }
            ranges.push(start..grouped.len());
        }
        self.corners = grouped;
        self.runs = ranges.iter().enumerate().map(|(material, range)| (range.clone(), material)).collect();
        ranges
    }

    /// Moves, turns and scales it. The scale must be the same along every axis.
    pub fn transform(&mut self, matrix: Mat4) {
        let turn = Mat3::from_mat4(matrix) / matrix.x_axis.length();
        for position in &mut self.positions {
            *position = matrix.transform_point3(*position);
        }
        for normal in &mut self.normals {
            *normal = turn * *normal;
        }
    }

    /// Leaves the model alone if `view_projection` shows all of it at a useful size. Otherwise
    /// centres it on the origin, scales it to fit a ball of `radius`, and returns the scale.
    pub fn fit(&mut self, view_projection: Mat4, radius: f32) -> Option<f32> {
        // Positions that no face uses are not drawn, so they must not count.
        let used = self.corners.iter().map(|corner| self.positions[corner.position as usize]);
        let bounds = Bounds::around(used.clone());
        let centre = bounds.centre();
        let extent = bounds.half_size().max_element();
        let already_fits = extent >= radius / 4.0 && bounds.is_wholly_in_view(view_projection);
        // `is_normal` is false for zero, subnormal, infinite and NaN values, which give no usable scale.
        if already_fits || !extent.is_normal() {
            return None;
        }
        let mut reach: f32 = 1.0;
        for position in used {
            // Dividing by the extent first keeps the squares within the range of `f32`.
            reach = reach.max(((position - centre) / extent).length());
        }
        let scale = radius / reach / extent;
        for position in &mut self.positions {
            *position = (*position - centre) * scale;
        }
        Some(scale)
    }
}
