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
    let (triangles, left_over) = indices.as_chunks::<3>();
    let (mut vertices, around) = adjacency(triangles);
    let size = cache_size.min(vertices.len()) as u32;
    let mut clock = size;
    let mut ordered: Vec<u32> = Vec::with_capacity(indices.len());
    // Vertices to go back to at a dead end, and after those, the first that was never reached.
    let (mut recent, mut unreached) = (Vec::new(), 0..vertices.len() as u32 - 1);

    let mut centre = triangles.first().map(|triangle| triangle[0]);
    while let Some(vertex) = centre.map(|vertex| vertex as usize) {
        let fan_start = ordered.len();
        for &triangle in &around[vertices[vertex].first as usize..vertices[vertex + 1].first as usize] {
            // If it was taken, that was with all the others round one of its corners.
            let [a, b, c] = triangle.map(|corner| vertices[corner as usize].left);
            if a.min(b).min(c) == 0 {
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
    if ordered.len() < indices.len() {
        ordered.extend(
            triangles.iter().filter(|triangle| !has_three_corners(triangle)).flatten().chain(left_over),
        );
    }
    ordered
}

/// The others would be twice in one fan, so they are kept for the end.
fn has_three_corners([a, b, c]: &[u32; 3]) -> bool {
    a != b && b != c && c != a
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

/// Each vertex and one more, and the triangles round each. They are copied in, so that a fan is one
/// stretch of memory.
fn adjacency(triangles: &[[u32; 3]]) -> (Vec<Vertex>, Vec<[u32; 3]>) {
    let largest = triangles.as_flattened().iter().copied().reduce(u32::max);
    let mut ends = vec![0_u32; largest.map_or(1, |largest| largest as usize + 2)];
    let triangles = triangles.iter().copied().filter(has_three_corners);
    triangles.clone().flatten().for_each(|corner| ends[corner as usize] += 1);
    let mut total = 0;
    let vertices = Vec::from_iter(ends.iter_mut().map(|end| {
        let left = std::mem::replace(end, total);
        total += left;
        Vertex { first: *end, left, entered: 0 }
    }));
    let mut around = vec![[0; 3]; total as usize];
    for triangle in triangles {
        for corner in triangle {
            around[ends[corner as usize] as usize] = triangle;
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
