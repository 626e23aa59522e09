//! Other orders for a list's triangles. Each triangle keeps its corners, and so its winding.

/// Reorders a triangle list so that few of its indices miss a first-in, first-out cache of
/// `cache_size` vertices. The time grows with the indices alone, and the memory with the largest too.
///
/// It takes all the triangles round one vertex, and then moves to the oldest neighbour whose own
/// triangles can all be taken before it leaves the cache. That is the idea of Tipsify, by Sander,
/// Nehab and Barczak (2007).
///
/// ```
/// use indexed_gl::geometry::{Diagonal, Grid, cache_misses, order_for_cache};
/// let rows = Grid::new(100, 100, Diagonal::Rising)?.list();
/// assert!(3 * cache_misses(&order_for_cache(&rows, 16), 16) < 2 * cache_misses(&rows, 16));
/// # Ok::<(), indexed_gl::geometry::Error>(())
/// ```
pub fn order_for_cache(indices: &[u32], cache_size: usize) -> Vec<u32> {
    let triangles = indices.as_chunks::<3>().0;
    let (mut vertices, around) = adjacency(triangles);
    let size = cache_size.min(vertices.len()) as u32;
    let (mut clock, mut is_taken) = (size, vec![false; triangles.len()]);
    let mut ordered: Vec<u32> = Vec::with_capacity(indices.len());
    // Vertices to go back to at a dead end, and after those, the first that was never reached.
    let (mut recent, mut unreached) = (Vec::new(), 0..vertices.len() as u32 - 1);

    let mut centre = triangles.first().map(|triangle| triangle[0]);
    while let Some(vertex) = centre.map(|vertex| vertex as usize) {
        let fan_start = ordered.len();
        for &(number, triangle) in
            &around[vertices[vertex].first as usize..vertices[vertex + 1].first as usize]
        {
            if std::mem::replace(&mut is_taken[number as usize], true) {
                continue;
            }
            ordered.extend(triangle);
            for corner in triangle {
                let state = &mut vertices[corner as usize];
                state.left -= 1;
                if clock - state.entered >= size {
                    clock += 1;
                    state.entered = clock;
                    recent.push(corner);
                }
            }
        }
        let is_open = |vertex: &u32| vertices[*vertex as usize].left > 0;
        let urgency = |vertex: &u32| {
            let Vertex { left, entered, .. } = vertices[*vertex as usize];
            let age = clock - entered;
            if age.saturating_add(left) < size { age + 1 } else { 0 }
        };
        let neighbour = ordered[fan_start..].iter().copied().filter(is_open).max_by_key(urgency);
        centre =
            neighbour.or_else(|| std::iter::from_fn(|| recent.pop()).chain(&mut unreached).find(is_open));
    }
    ordered.extend(&indices[ordered.len()..]);
    ordered
}

#[derive(Clone, Copy, Default)]
struct Vertex {
    /// Where its triangles start in the adjacency.
    first: u32,
    /// How many of them are still to be taken.
    left: u32,
    /// The clock when it last entered the cache.
    entered: u32,
}

/// Each vertex and one more, and the triangles round each, with their numbers. They are copied in,
/// so that a fan is one stretch of memory.
fn adjacency(triangles: &[[u32; 3]]) -> (Vec<Vertex>, Vec<(u32, [u32; 3])>) {
    let corners = triangles.as_flattened();
    let mut ends = vec![0_u32; corners.iter().max().map_or(1, |&largest| largest as usize + 2)];
    corners.iter().for_each(|&corner| ends[corner as usize] += 1);
    let mut total = 0;
    let vertices = Vec::from_iter(ends.iter_mut().map(|end| {
        let left = std::mem::replace(end, total);
        total += left;
        Vertex { first: *end, left, entered: 0 }
    }));
    let mut around = vec![(0, [0; 3]); corners.len()];
    for (&triangle, number) in triangles.iter().zip(0..) {
        for corner in triangle {
            around[ends[corner as usize] as usize] = (number, triangle);
            ends[corner as usize] += 1;
        }
    }
    (vertices, around)
}

/// Shuffles a list's triangles, in the same way every time.
pub(crate) fn shuffle_triangles(indices: &mut [u32]) {
    let (triangles, mut random) = (indices.as_chunks_mut::<3>().0, fastrand::Rng::with_seed(441));
    (1..triangles.len()).rev().for_each(|last| triangles.swap(last, random.u32(..=last as u32) as usize));
}
