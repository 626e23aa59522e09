//! What a walk through the drawn indices finds. That is slow on a large mesh, so it is kept.

use std::collections::VecDeque;

use super::stream::{Shape, Stream};
use super::submission::{Request, Submission};
use crate::geometry::FifoCache;
use crate::gl::Primitive;

/// How many of the latest lines or points are kept, for the trail.
const RECENT: usize = 20;

pub(super) struct Tally {
    pub request: Request,
    /// Points, lines or triangles, without the degenerate ones.
    pub real: usize,
    pub degenerate: usize,
    /// The vertices that `arrays` would store, however little of the mesh is drawn.
    pub unindexed: usize,
    /// The last shape that the drawn indices complete.
    pub newest: Option<Shape>,
    pub recent: VecDeque<Shape>,
    pub cache: Option<CacheWalk>,
}

/// The drawn indices, through the model of a vertex cache.
pub(super) struct CacheWalk {
    pub size: usize,
    pub misses: usize,
    /// For each drawn place, whether it hit. `None` for a restart marker.
    pub hits: Vec<Option<bool>>,
    /// At the end, oldest first.
    pub contents: VecDeque<u32>,
}

impl Tally {
    pub fn new(submission: &Submission, request: Request) -> Self {
        let (stream, whole) = (Stream::new(submission, request), Stream::whole(submission));
        let (mut real, mut degenerate, mut newest, mut recent) = (0, 0, None, VecDeque::new());
        stream.shapes().for_each(|shape| {
            *(if shape.is_degenerate() { &mut degenerate } else { &mut real }) += 1;
            newest = Some(shape);
            if shape.corners < 3 {
                push_within(&mut recent, shape, RECENT);
            }
        });
        let shapes = match whole.primitive {
            Primitive::Triangles if submission.vao().restart_index().is_none() => submission.total() / 3,
            _ if request.is_all() => real,
            _ => whole.real_shapes().count(),
        };
        let cache = request.cache.map(|size| CacheWalk::new(stream, size.into()));
        Self { request, real, degenerate, unindexed: shapes * whole.corners(), newest, recent, cache }
    }
}

impl CacheWalk {
    fn new(stream: Stream, size: usize) -> Self {
        let mut cache = FifoCache::new(size, stream.submission.vao().vertex_count());
        let mut walk = Self { size, misses: 0, hits: Vec::new(), contents: VecDeque::new() };
        for vertices in stream.vertices_by_call() {
            cache.empty();
            walk.contents.clear();
            for vertex in vertices {
                let hit = vertex.map(|vertex| cache.hits(vertex));
                if let (Some(vertex), Some(false)) = (vertex, hit) {
                    walk.misses += 1;
                    push_within(&mut walk.contents, vertex, size);
                }
                walk.hits.push(hit);
            }
        }
        walk
    }
}

fn push_within<T>(queue: &mut VecDeque<T>, newest: T, most: usize) {
    if queue.len() == most {
        queue.pop_front();
    }
    queue.push_back(newest);
}
