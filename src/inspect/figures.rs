//! What one copy of a mesh costs, from its real buffers and from OpenGL's own counters.

use std::convert::Infallible;

use glam::Mat4;
use serde_json::{Value, json};

use super::form::{Encoding, Order};
use super::phrases::{counted, grouped, name_of, shape_noun};
use super::stream::corners_of;
use super::submission::Submission;
use super::tally::Tally;
use crate::gl::{IndexType, Primitive};

pub(crate) struct Figures {
    pub encoding: Encoding,
    pub primitive: Primitive,
    pub index_type: Option<IndexType>,
    pub vertices: usize,
    pub indices: usize,
    pub restart_index: Option<u32>,
    /// Points, lines or triangles, as the primitive has it.
    pub shapes: usize,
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
    pub order: Order,
    /// Ranges of the indices that the example draws one by one.
    pub parts: usize,
}

/// What OpenGL counted.
#[derive(Clone, Copy, Default)]
pub(super) struct Counts {
    pub primitives: Option<u32>,
    pub vertex_shader_runs: Option<u32>,
}

impl Figures {
    pub(super) fn new(submission: &Submission, to_clip: Mat4, tally: &Tally, counts: Counts) -> Self {
        let request = tally.request;
        let (vao, primitive) = (submission.vao(), submission.primitive(request.primitive));
        let vaos = || submission.meshes.iter().map(|mesh| mesh.vao());
        let (mut draw_calls, mut drawn) = (0, 0);
        let Ok(()) = submission.for_each_call::<Infallible>(request, to_clip, |_, range| {
            draw_calls += 1;
            drawn += range.len() / 3;
            Ok(())
        });
        let skips = (submission.encoding, primitive) == (Encoding::Tiles, Primitive::Triangles);

        Self {
            encoding: submission.encoding,
            primitive,
            index_type: vao.index_type(),
            vertices: vao.vertex_count(),
            indices: vaos().filter_map(|vao| vao.index_count()).sum(),
            restart_index: vao.restart_index(),
            shapes: tally.real,
            degenerate_triangles: tally.degenerate,
            skipped_triangles: if skips { (tally.real + tally.degenerate).saturating_sub(drawn) } else { 0 },
            vertex_bytes: vao.vertex_bytes(),
            index_bytes: vaos().map(|vao| vao.index_bytes()).sum(),
            unindexed_bytes: tally.unindexed * vao.bytes_per_vertex(),
            draw_calls,
            primitives_generated: counts.primitives,
            vertex_shader_runs: counts.vertex_shader_runs,
            cache_misses: tally.cache.as_ref().map(|cache| cache.misses),
            order: Order::Given,
            parts: 0,
        }
    }

    /// Each figure under its JSON key.
    pub fn entries(&self) -> Vec<(&'static str, Value)> {
        let mut entries = vec![
            ("encoding", json!(self.encoding.to_string())),
            ("primitive", json!(self.primitive.to_string())),
            ("index_type", json!(self.index_type.map(|index_type| index_type.to_string()))),
            ("vertices", json!(self.vertices)),
            ("indices", json!(self.indices)),
            ("restart_index", json!(self.restart_index)),
            ("triangles", json!(if corners_of(self.primitive) == 3 { self.shapes } else { 0 })),
            ("degenerate_triangles", json!(self.degenerate_triangles)),
            ("skipped_triangles", json!(self.skipped_triangles)),
            ("vertex_bytes", json!(self.vertex_bytes)),
            ("index_bytes", json!(self.index_bytes)),
            ("unindexed_bytes", json!(self.unindexed_bytes)),
            ("draw_calls", json!(self.draw_calls)),
            ("primitives_generated", json!(self.primitives_generated)),
            ("vertex_shader_runs", json!(self.vertex_shader_runs)),
        ];
        entries.extend(self.cache_misses.map(|misses| ("cache_misses", json!(misses))));
        entries
    }

    /// Two lines of short phrases: what is drawn, and what it takes up.
    pub fn summary(&self) -> [Vec<String>; 2] {
        // An example's own strip or fan goes by an encoding's name that may not describe it.
        let mut shape = vec![match (self.encoding, self.primitive, self.degenerate_triangles) {
            (Encoding::Degenerate, _, 0)
            | (Encoding::List, Primitive::TriangleFan | Primitive::LineStrip, _) => {
                self.primitive.to_string()
            }
            _ => format!("{}: {}", self.encoding, self.primitive),
        }];
        shape.extend((self.order != Order::Given).then(|| format!("in {} order", name_of(&self.order))));
        shape.push(format!("{} vertices", grouped(self.vertices)));
        shape.extend(
            self.index_type.map(|index_type| format!("{} {index_type} indices", grouped(self.indices))),
        );
        shape.extend(self.restart_index.map(|restart| format!("restart {restart}")));
        shape.push(counted(self.shapes, shape_noun(corners_of(self.primitive))));
        for (count, what) in [(self.degenerate_triangles, "degenerate"), (self.skipped_triangles, "skipped")]
        {
            shape.extend((count > 0).then(|| format!("{} {what}", grouped(count))));
        }
        let [vertex, index, sum] =
            [self.vertex_bytes, self.index_bytes, self.vertex_bytes + self.index_bytes].map(grouped);
        let mut cost = vec![
            format!("{vertex} vertex + {index} index = {sum} bytes"),
            format!("{} unindexed", grouped(self.unindexed_bytes)),
            counted(self.draw_calls, "draw call"),
        ];
        let buffer = if self.index_type.is_some() { "one index buffer" } else { "the vertices" };
        cost.extend((self.parts > 1).then(|| format!("each material is a range of {buffer}")));
        [shape, cost]
    }
}
