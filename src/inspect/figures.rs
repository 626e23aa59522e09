//! What one copy of a mesh costs, from its real buffers and from OpenGL's own counters.

use std::convert::Infallible;

use glam::Mat4;
use serde_json::{Value, json};

use super::Encoding;
use super::stream::Triangle;
use super::submission::{Request, Submission};
use crate::gl::{IndexType, Primitive};

pub(crate) struct Figures {
    pub encoding: Encoding,
    pub primitive: Primitive,
    pub index_type: Option<IndexType>,
    pub vertices: usize,
    pub indices: usize,
    pub restart_index: Option<u32>,
    pub triangles: usize,
    pub degenerate_triangles: usize,
    /// Those of `triangles` that are in tiles out of view or behind a hill.
    pub skipped_triangles: usize,
    pub vertex_bytes: usize,
    pub index_bytes: usize,
    pub unindexed_bytes: usize,
    pub draw_calls: usize,
    pub primitives_generated: Option<u32>,
    pub vertex_shader_runs: Option<u32>,
    /// The last triangle that the drawn indices complete.
    pub(super) newest: Option<Triangle>,
}

/// What OpenGL counted.
#[derive(Clone, Copy, Default)]
pub(super) struct Counts {
    pub primitives: Option<u32>,
    pub vertex_shader_runs: Option<u32>,
}

/// What a walk through the indices found.
#[derive(Clone, Copy)]
pub(super) struct Tally {
    real: usize,
    degenerate: usize,
    /// The triangles that `arrays` would store, however little of the mesh is drawn.
    whole: usize,
    newest: Option<Triangle>,
}

impl Tally {
    pub fn new(submission: &Submission, request: Request) -> Self {
        let mut tally = Self { real: 0, degenerate: 0, whole: 0, newest: None };
        let count = request.count.unwrap_or(usize::MAX);
        submission.stream(request.primitive).triangles(count).for_each(|triangle| {
            *(if triangle.is_degenerate() { &mut tally.degenerate } else { &mut tally.real }) += 1;
            tally.newest = Some(triangle);
        });
        let whole = submission.stream(None);
        tally.whole = match whole.primitive {
            Primitive::Triangles => submission.total() / 3,
            _ if request.count.is_none() && request.primitive.is_none() => tally.real,
            _ => whole.triangles(usize::MAX).filter(|triangle| !triangle.is_degenerate()).count(),
        };
        tally
    }
}

impl Figures {
    pub(super) fn new(
        submission: &Submission,
        request: Request,
        to_clip: Mat4,
        tally: Tally,
        counts: Counts,
    ) -> Self {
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
            triangles: tally.real,
            degenerate_triangles: tally.degenerate,
            skipped_triangles: if skips { tally.real - drawn } else { 0 },
            vertex_bytes: vao.vertex_bytes(),
            index_bytes: vaos().map(|vao| vao.index_bytes()).sum(),
            unindexed_bytes: 3 * tally.whole * vao.bytes_per_vertex(),
            draw_calls,
            primitives_generated: counts.primitives,
            vertex_shader_runs: counts.vertex_shader_runs,
            newest: tally.newest,
        }
    }

    /// Each figure under its JSON key.
    pub fn entries(&self) -> Vec<(&'static str, Value)> {
        vec![
            ("encoding", json!(self.encoding.to_string())),
            ("primitive", json!(self.primitive.to_string())),
            ("index_type", json!(self.index_type.map(|index_type| index_type.to_string()))),
            ("vertices", json!(self.vertices)),
            ("indices", json!(self.indices)),
            ("restart_index", json!(self.restart_index)),
            ("triangles", json!(self.triangles)),
            ("degenerate_triangles", json!(self.degenerate_triangles)),
            ("skipped_triangles", json!(self.skipped_triangles)),
            ("vertex_bytes", json!(self.vertex_bytes)),
            ("index_bytes", json!(self.index_bytes)),
            ("unindexed_bytes", json!(self.unindexed_bytes)),
            ("draw_calls", json!(self.draw_calls)),
            ("primitives_generated", json!(self.primitives_generated)),
            ("vertex_shader_runs", json!(self.vertex_shader_runs)),
        ]
    }

    /// Two lines of short phrases: what is drawn, and what it takes up.
    pub fn summary(&self) -> [Vec<String>; 2] {
        let mut shape = vec![format!("{}: {}", self.encoding, self.primitive)];
        shape.push(format!("{} vertices", grouped(self.vertices)));
        shape.extend(
            self.index_type.map(|index_type| format!("{} {index_type} indices", grouped(self.indices))),
        );
        shape.extend(self.restart_index.map(|restart| format!("restart {restart}")));
        shape.push(counted(self.triangles, "triangle"));
        for (count, what) in [(self.degenerate_triangles, "degenerate"), (self.skipped_triangles, "skipped")]
        {
            shape.extend((count > 0).then(|| format!("{} {what}", grouped(count))));
        }
        let [vertex, index, sum] =
            [self.vertex_bytes, self.index_bytes, self.vertex_bytes + self.index_bytes].map(grouped);
        let cost = vec![
            format!("{vertex} vertex + {index} index = {sum} bytes"),
            format!("{} unindexed", grouped(self.unindexed_bytes)),
            counted(self.draw_calls, "draw call"),
        ];
        [shape, cost]
    }
}

/// `66049` as `66,049`.
pub(crate) fn grouped(number: usize) -> String {
    match number {
        ..1000 => number.to_string(),
        _ => format!("{},{:03}", grouped(number / 1000), number % 1000),
    }
}

/// `1 draw call`, `2 draw calls`.
pub(crate) fn counted(number: usize, noun: &str) -> String {
    format!("{} {noun}{}", grouped(number), if number == 1 { "" } else { "s" })
}
