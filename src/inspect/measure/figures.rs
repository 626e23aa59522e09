//! What one copy of a mesh costs: the figures of `--stats` and of the panel's details.

use glam::Mat4;
use serde_json::{Value, json};

use super::statistics::DrawStatistics;
use crate::gl::{IndexType, Primitive, Vao};
use crate::inspect::encoding::{EncodedMesh, Encoding, TriangleOrder};
use crate::mesh::corners_of;
use crate::phrases::{grouped, listed, name_of, vertices};

/// A new figure needs a field here, a value in `new`, a key in `entries`, and a row in
/// docs/reference.md. The panel's words for it go in overlay/panel/details.rs.
pub(crate) struct Figures {
    pub encoding: Encoding,
    pub mode: Primitive,
    pub index_type: Option<IndexType>,
    pub vertices: usize,
    pub indices: usize,
    pub restart_index: Option<u32>,
    /// Points, lines or triangles, as the mode has it, without the degenerate ones.
    pub primitives: usize,
    pub degenerate_triangles: usize,
    /// Those of the triangles that are in tiles out of view or behind a hill.
    pub skipped_triangles: usize,
    pub vertex_bytes: usize,
    pub index_bytes: usize,
    pub unindexed_bytes: usize,
    pub draw_calls: usize,
    pub primitives_generated: Option<u32>,
    pub vertex_shader_runs: Option<u32>,
    pub cache_misses: Option<usize>,
    pub order: TriangleOrder,
    /// What to call the ranges that the example draws one by one, if it draws several.
    pub part_noun: Option<&'static str>,
}

/// What OpenGL's query objects counted. `None` for a counter that the driver lacks.
#[derive(Clone, Copy, Default)]
pub(in crate::inspect) struct QueryResults {
    pub primitives_generated: Option<u32>,
    pub vertex_shader_runs: Option<u32>,
}

impl Figures {
    pub(in crate::inspect) fn new(
        mesh: &EncodedMesh,
        to_clip: Mat4,
        statistics: &DrawStatistics,
        queries: QueryResults,
        order: TriangleOrder,
        part_noun: Option<&'static str>,
    ) -> Self {
        let vao = mesh.vao();
        let mode = mesh.mode(statistics.parameters);
        let counts = &statistics.primitives;

        let mut draw_calls = 0;
        let mut triangles_sent = 0;
        for call in mesh.calls_made(statistics.parameters, to_clip) {
            draw_calls += 1;
            triangles_sent += call.range.len() / 3;
        }
        let mut skipped_triangles = 0;
        if mesh.encoding() == Encoding::Tiles && mode == Primitive::Triangles {
            skipped_triangles = (counts.real + counts.degenerate).saturating_sub(triangles_sent);
        }

        // A driver that accepts a query may still not count. It shows by finding nothing in a real draw.
        let is_anything_drawn = counts.real > skipped_triangles;
        let if_counted = |count: Option<u32>| count.filter(|&count| count > 0 || !is_anything_drawn);

        Self {
            encoding: mesh.encoding(),
            mode,
            index_type: vao.index_type(),
            vertices: vao.vertex_count(),
            indices: mesh.vaos().filter_map(Vao::index_count).sum(),
            restart_index: vao.restart_index(),
            primitives: counts.real,
            degenerate_triangles: counts.degenerate,
            skipped_triangles,
            vertex_bytes: vao.vertex_bytes(),
            index_bytes: mesh.vaos().map(Vao::index_bytes).sum(),
            unindexed_bytes: statistics.unindexed_vertices * vao.bytes_per_vertex(),
            draw_calls,
            primitives_generated: if_counted(queries.primitives_generated),
            vertex_shader_runs: if_counted(queries.vertex_shader_runs),
            cache_misses: statistics.cache.as_ref().map(|cache| cache.misses),
            order,
            part_noun,
        }
    }

    /// Each figure under its JSON key. The table of `--stats` is made from these too.
    pub fn entries(&self) -> Vec<(&'static str, Value)> {
        let triangles = if corners_of(self.mode) == 3 { self.primitives } else { 0 };
        let mut entries = vec![
            ("encoding", json!(self.encoding.to_string())),
            ("primitive", json!(self.mode.to_string())),
            ("index_type", json!(self.index_type.map(|index_type| index_type.to_string()))),
            ("vertices", json!(self.vertices)),
            ("indices", json!(self.indices)),
            ("restart_index", json!(self.restart_index)),
            ("triangles", json!(triangles)),
            ("degenerate_triangles", json!(self.degenerate_triangles)),
            ("skipped_triangles", json!(self.skipped_triangles)),
            ("vertex_bytes", json!(self.vertex_bytes)),
            ("index_bytes", json!(self.index_bytes)),
            ("unindexed_bytes", json!(self.unindexed_bytes)),
            ("draw_calls", json!(self.draw_calls)),
            ("primitives_generated", json!(self.primitives_generated)),
            ("vertex_shader_runs", json!(self.vertex_shader_runs)),
        ];
        if let Some(misses) = self.cache_misses {
            entries.push(("cache_misses", json!(misses)));
        }
        entries
    }

    /// What is in the buffers, and how it is submitted.
    pub fn mesh_sentence(&self) -> String {
        let mut contents = vec![vertices(self.vertices)];
        if let Some(index_type) = self.index_type {
            let indices = if self.indices == 1 { "index" } else { "indices" };
            contents.push(format!("{} {index_type} {indices}", grouped(self.indices)));
        }
        let mut sentence = format!("The mesh has {}.", listed(&contents));
        // An example's own strip or fan goes by an encoding's name that may not describe it.
        let is_misnamed = match self.encoding {
            Encoding::Degenerate => self.degenerate_triangles == 0,
            Encoding::List => {
                matches!(self.mode, Primitive::TriangleFan | Primitive::LineStrip | Primitive::LineLoop)
            }
            _ => false,
        };
        if !is_misnamed {
            sentence += &format!(" Its encoding is `{}`.", self.encoding);
        }
        if let Some(restart) = self.restart_index {
            sentence += &format!(" The restart index is {restart}.");
        }
        if self.order != TriangleOrder::Given {
            sentence += &format!(" The triangles are in {} order.", name_of(&self.order));
        }
        if let Some(part) = self.part_noun {
            let buffer = if self.index_type.is_some() { "one element buffer" } else { "the vertices" };
            sentence += &format!(" Each {part} is a range of {buffer}.");
        }
        sentence
    }
}
