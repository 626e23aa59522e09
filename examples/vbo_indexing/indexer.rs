//! The tutorial's `indexVBO`: corners that are equal in every attribute become one vertex.

use std::collections::BTreeMap;

use glam::{Vec2, Vec3};

/// All the attributes of one corner. `Pod` says that the struct can be read as plain bytes.
#[derive(Clone, Copy, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct PackedVertex {
    pub position: Vec3,
    pub texcoord: Vec2,
    pub normal: Vec3,
}

/// An index for each corner, and an array for each attribute of the distinct vertices.
#[derive(Default)]
pub struct IndexedVbo {
    pub indices: Vec<u32>,
    pub positions: Vec<Vec3>,
    pub texcoords: Vec<Vec2>,
    pub normals: Vec<Vec3>,
}

/// 1. `corners` has three for each triangle. A corner reuses a vertex only if all their bytes are equal.
pub fn index_vbo(corners: &[PackedVertex]) -> IndexedVbo {
    let mut out = IndexedVbo::default();
    let mut vertex_to_index = BTreeMap::<[u8; 32], u32>::new();
    for &corner in corners {
        let bytes = bytemuck::cast(corner);
        if let Some(&index) = vertex_to_index.get(&bytes) {
            out.indices.push(index);
        } else {
            let new_index = out.positions.len() as u32;
            out.positions.push(corner.position);
            out.texcoords.push(corner.texcoord);
            out.normals.push(corner.normal);
            out.indices.push(new_index);
            vertex_to_index.insert(bytes, new_index);
        }
    }
    out
}
