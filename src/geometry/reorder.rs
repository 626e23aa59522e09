//! Other orders for a list's triangles. Each triangle keeps its corners, and so its winding.

use std::ops::Range;

use super::is_degenerate;

/// Reorders a triangle list so that few of its indices miss a first-in, first-out cache of
/// `cache_size` vertices. The time grows with the indices alone, and the memory also with the
/// largest index.
///
/// It takes all the triangles round one vertex, and then moves to the oldest neighbour whose own
/// triangles can all be taken before it leaves the cache. That is the idea of Tipsify, by Sander,
/// Nehab and Barczak (2007).
pub fn order_for_cache(indices: &[u32], cache_size: usize) -> Vec<u32> {
    let (triangles, left_over) = indices.as_chunks::<3>();
    let mut walk = Walk::new(triangles, cache_size);
    let mut ordered: Vec<u32> = Vec::with_capacity(indices.len());

    let mut next_centre = triangles.first().map(|triangle| triangle[0]);
    while let Some(centre) = next_centre {
        let fan_start = ordered.len();
        walk.take_fan(centre, &mut ordered);
        next_centre = walk.best_neighbour(&ordered[fan_start..]);
        if next_centre.is_none() {
            next_centre = walk.leave_dead_end();
        }
    }
    if ordered.len() < indices.len() {
        // A degenerate triangle would be twice in one fan, so it was kept for the end.
        for triangle in triangles {
            if is_degenerate(*triangle) {
                ordered.extend(triangle);
            }
        }
        ordered.extend(left_over);
    }
    ordered
}

/// The state of a walk over the mesh, from one fan of triangles to the next.
struct Walk {
    /// Each vertex, and one more that marks where the last one's triangles end.
    vertices: Vec<VertexState>,
    /// The triangles round each vertex. They are copied in, so that a fan is one stretch of memory.
    adjacency: Vec<[u32; 3]>,
    cache_size: u32,
    /// Goes up by one for each cache miss.
    clock: u32,
    /// A stack of vertices to go back to at a dead end.
    recent: Vec<u32>,
    /// The vertices to try once `recent` is empty.
    untried: Range<u32>,
}

#[derive(Clone, Copy)]
struct VertexState {
    /// Where its triangles start in the adjacency.
    first: u32,
    /// How many of them are still to be taken.
    left: u32,
    /// The clock when it last entered the cache.
    entered: u32,
}

impl Walk {
    fn new(triangles: &[[u32; 3]], cache_size: usize) -> Self {
        let counts = count_triangles_round_vertices(triangles);
        let mut vertices = Vec::with_capacity(counts.len());
        // Each count is replaced by the place for that vertex's next triangle, which saves an array.
        let mut next_places = counts;
        let mut total = 0;
        for entry in &mut next_places {
            let count = *entry;
            vertices.push(VertexState { first: total, left: count, entered: 0 });
            *entry = total;
            total += count;
        }

        let mut adjacency = vec![[0; 3]; total as usize];
        for triangle in triangles {
            if is_degenerate(*triangle) {
                continue;
            }
            for &corner in triangle {
                let place = &mut next_places[corner as usize];
                adjacency[*place as usize] = *triangle;
                *place += 1;
            }
        }

        let cache_size = cache_size.min(vertices.len()) as u32;
        let untried = 0..vertices.len() as u32 - 1;
        // The clock starts so late that no vertex seems to be in the cache.
        Self { vertices, adjacency, cache_size, clock: cache_size, recent: Vec::new(), untried }
    }

    /// Appends the triangles round `centre` that are not yet in `ordered`.
    fn take_fan(&mut self, centre: u32, ordered: &mut Vec<u32>) {
        let vertices = self.vertices.as_mut_slice();
        let start = vertices[centre as usize].first as usize;
        let end = vertices[centre as usize + 1].first as usize;
        for &triangle in &self.adjacency[start..end] {
            // If it was taken, that was with all the others round one of its corners.
            let [a, b, c] = triangle.map(|corner| vertices[corner as usize].left);
            let is_taken = a.min(b).min(c) == 0;
            if is_taken {
                continue;
            }
            ordered.extend(triangle);
            for corner in triangle {
                let vertex = &mut vertices[corner as usize];
                vertex.left -= 1;
                let is_miss = self.clock - vertex.entered >= self.cache_size;
                if is_miss {
                    self.clock += 1;
                    vertex.entered = self.clock;
                    self.recent.push(corner);
                }
            }
        }
    }

    /// The most urgent of the vertices in `fan` that have triangles left.
    fn best_neighbour(&self, fan: &[u32]) -> Option<u32> {
        let candidates = fan.iter().copied().filter(|&vertex| self.has_triangles_left(vertex));
        candidates.max_by_key(|&vertex| self.urgency(vertex))
    }

    /// An older vertex is more urgent, unless it would leave the cache before its fan is finished.
    fn urgency(&self, vertex: u32) -> u32 {
        let VertexState { left, entered, .. } = self.vertices[vertex as usize];
        let age = self.clock - entered;
        if age.saturating_add(left) < self.cache_size { age + 1 } else { 0 }
    }

    /// The latest vertex that has triangles left, or else the first that the walk never reached.
    fn leave_dead_end(&mut self) -> Option<u32> {
        while let Some(vertex) = self.recent.pop() {
            if self.has_triangles_left(vertex) {
                return Some(vertex);
            }
        }
        while let Some(vertex) = self.untried.next() {
            if self.has_triangles_left(vertex) {
                return Some(vertex);
            }
        }
        None
    }

    fn has_triangles_left(&self, vertex: u32) -> bool {
        self.vertices[vertex as usize].left > 0
    }
}

/// A count for each vertex, and then a zero. Degenerate triangles are not counted.
fn count_triangles_round_vertices(triangles: &[[u32; 3]]) -> Vec<u32> {
    let vertex_count = match triangles.as_flattened().iter().copied().reduce(u32::max) {
        Some(largest) => largest as usize + 1,
        None => 0,
    };
    let mut counts = vec![0; vertex_count + 1];
    for triangle in triangles {
        if is_degenerate(*triangle) {
            continue;
        }
        for &corner in triangle {
            counts[corner as usize] += 1;
        }
    }
    counts
}

/// Shuffles a list's triangles, in the same way every time.
pub(crate) fn shuffle_triangles(indices: &mut [u32]) {
    const SEED: u64 = 441;
    let mut random = fastrand::Rng::with_seed(SEED);
    let (triangles, _) = indices.as_chunks_mut::<3>();
    // This is the Fisher-Yates shuffle. It draws a `u32`, so that the order is the same on every target.
    for last in (1..triangles.len()).rev() {
        let chosen = random.u32(0..=last as u32);
        triangles.swap(last, chosen as usize);
    }
}
