//! One indexed draw as plain data, wherever it came from.

use std::rc::Rc;

use glam::Vec3;

use super::assembly::{assemble, corners_of};
use crate::geometry::is_degenerate;
use crate::gl::{Cull, FrontFace, IndexType, Primitive};

/// Positions, the indices into them, and the state that decides what they draw. Nothing is checked:
/// an index may be past the last vertex.
#[derive(Clone, Debug)]
pub struct IndexedMesh {
    /// One for each vertex. Meshes that are drawn from one vertex buffer share them.
    pub positions: Rc<[Vec3]>,
    /// With any base vertex already added.
    pub indices: Vec<u32>,
    /// What the indices are drawn as.
    pub primitive: Primitive,
    /// Whether `primitive` is only a default, which nobody chose.
    pub is_primitive_assumed: bool,
    /// The type in which the indices are stored, if that is known.
    pub index_type: Option<IndexType>,
    /// The restart index, if primitive restart is on.
    pub restart: Option<u32>,
    /// `None` if it is not known whether culling is on.
    pub cull: Option<Cull>,
    /// The winding of a front face.
    pub front_face: FrontFace,
    /// Where it is seen from.
    pub eye: Eye,
    /// If `positions` has only some vertices of a buffer, the number of each in that buffer. Otherwise it is empty.
    pub kept_vertices: Rc<[u32]>,
}

/// What is known of where a mesh is seen from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Eye {
    /// From +Z, so that x goes right and y goes up.
    AlongZ,
    /// A shader moves the mesh, so it may be seen from any side.
    Unknown,
    /// The same, but its matrices may reverse the winding on the screen, as a left-handed program's do.
    PerhapsMirrored,
    /// It may well be seen from inside, as a skybox is.
    Inside,
}

/// One triangle of a draw.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Triangle {
    /// From 0, in the order drawn. Degenerate triangles count too, as they do for `gl_PrimitiveID`.
    pub number: usize,
    /// In the order in which OpenGL takes them.
    pub vertices: [u32; 3],
}

impl Triangle {
    /// Whether it is degenerate.
    pub fn repeats_a_vertex(self) -> bool {
        is_degenerate(self.vertices)
    }
}

impl IndexedMesh {
    /// With no restart, counter-clockwise front faces, and culling not known.
    pub fn new(positions: Rc<[Vec3]>, indices: Vec<u32>, primitive: Primitive) -> Self {
        Self {
            positions,
            indices,
            primitive,
            is_primitive_assumed: false,
            index_type: None,
            restart: None,
            cull: None,
            front_face: FrontFace::Ccw,
            eye: Eye::AlongZ,
            kept_vertices: Rc::from([]),
        }
    }

    /// Whether `index` is neither a vertex's number nor the restart index.
    pub fn is_out_of_range(&self, index: u32) -> bool {
        index as usize >= self.positions.len() && Some(index) != self.restart
    }

    /// The triangles that repeat no vertex. Some may have an index that is out of range.
    pub fn triangles(&self) -> Vec<Triangle> {
        let mut triangles = self.all_triangles();
        triangles.retain(|triangle| !triangle.repeats_a_vertex());
        triangles
    }

    /// Degenerate ones included. Points and lines give none.
    pub fn all_triangles(&self) -> Vec<Triangle> {
        let mut triangles = Vec::new();
        for assembled in assemble(self.primitive, self.indices.iter().copied(), self.restart) {
            if let [a, b, c] = *assembled.places() {
                let vertices = [self.indices[a], self.indices[b], self.indices[c]];
                triangles.push(Triangle { number: triangles.len(), vertices });
            }
        }
        triangles
    }

    /// Every index but the restart index.
    pub fn vertex_indices(&self) -> impl Iterator<Item = u32> {
        self.indices.iter().copied().filter(|&index| Some(index) != self.restart)
    }

    /// The number that `vertex` has in the program's own buffer.
    pub fn number_in_buffer(&self, vertex: u32) -> u32 {
        self.kept_vertices.get(vertex as usize).copied().unwrap_or(vertex)
    }

    /// The number in the program's own buffer of the highest vertex that is named.
    pub fn highest_vertex(&self) -> Option<usize> {
        Some(self.number_in_buffer(self.vertex_indices().max()?) as usize)
    }

    /// Whether it is neither points nor lines.
    pub fn has_triangles(&self) -> bool {
        corners_of(self.primitive) == 3
    }

    /// Whether each index after the first few makes a new primitive.
    pub fn is_strip_or_fan(&self) -> bool {
        matches!(
            self.primitive,
            Primitive::LineStrip | Primitive::LineLoop | Primitive::TriangleStrip | Primitive::TriangleFan
        )
    }

    /// `None` if one of the indices is out of range.
    pub fn corners(&self, triangle: Triangle) -> Option<[Vec3; 3]> {
        let [a, b, c] = triangle.vertices.map(|vertex| self.positions.get(vertex as usize));
        Some([*a?, *b?, *c?])
    }

    /// The same vertices, with a list of triangles that needs no restart and may need a wider type.
    pub fn as_list(&self, indices: Vec<u32>) -> Self {
        Self {
            primitive: Primitive::Triangles,
            restart: None,
            index_type: None,
            ..self.with_indices(indices)
        }
    }

    /// The same mesh with other indices.
    pub fn with_indices(&self, indices: Vec<u32>) -> Self {
        Self {
            indices,
            positions: self.positions.clone(),
            kept_vertices: self.kept_vertices.clone(),
            ..*self
        }
    }
}

/// The same for a triangle from any of its corners, and different for one that is wound the other way.
pub fn from_lowest([a, b, c]: [u32; 3]) -> [u32; 3] {
    [a, b, c].min([b, c, a]).min([c, a, b])
}
