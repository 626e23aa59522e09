//! Puts several triangle strips into one index buffer.

/// What stands between two triangle strips that share an index buffer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Join {
    /// The restart index, which is the vertex count: the first number that no vertex has.
    Restart,
    /// The last index again, then the next strip's first. The four triangles that this adds have
    /// no area, and four is even, so the next strip keeps its winding.
    Degenerate,
    /// The last index again, and nothing else. This is a **mistake**, here to be looked at: it
    /// leaves a stray triangle, and turns the next strip inside out.
    LastIndexOnly,
}

/// Lays `strips` over `vertex_count` vertices end to end, with `join` between each two.
pub(crate) fn join_strips(
    strips: impl IntoIterator<Item = impl IntoIterator<Item = u32>>,
    join: Join,
    vertex_count: usize,
) -> Vec<u32> {
    let mut indices = Vec::new();
    for strip in strips {
        let mut strip = strip.into_iter();
        let Some(first) = strip.next() else { continue };
        append_join(&mut indices, first, join, vertex_count);
        indices.push(first);
        for index in strip {
            indices.push(index);
        }
    }
    indices
}

/// Appends what must come before a strip that begins with `first`. The very first strip needs nothing.
pub(super) fn append_join(indices: &mut Vec<u32>, first: u32, join: Join, vertex_count: usize) {
    let Some(&last) = indices.last() else { return };
    match join {
        Join::Restart => indices.push(vertex_count as u32),
        Join::Degenerate => {
            // OpenGL swaps the corners of odd triangles, so a strip must start on an even one.
            if indices.len() % 2 == 1 {
                indices.push(last);
            }
            indices.extend([last, first]);
        }
        Join::LastIndexOnly => indices.push(last),
    }
}

/// Appends the triangles of `list` to `strips`, in their order and with their winding. `restart`
/// stands wherever one does not carry on from the one before.
pub(crate) fn append_as_strips(strips: &mut Vec<u32>, list: &[u32], restart: u32) {
    let (triangles, _) = list.as_chunks::<3>();
    let mut triangles = triangles.iter().peekable();
    while let Some(&first) = triangles.next() {
        if !strips.is_empty() {
            strips.push(restart);
        }
        // `b` and `c` are always the strip's last two indices.
        let [a, mut b, mut c] = match triangles.peek() {
            Some(&&second) => turned_towards(first, second),
            None => first,
        };
        strips.extend([a, b, c]);

        let mut is_odd = true;
        while let Some(&&triangle) = triangles.peek() {
            // OpenGL swaps the first two corners of odd triangles.
            let edge = if is_odd { [c, b] } else { [b, c] };
            let Some(corner) = corner_after(edge, triangle) else { break };
            triangles.next();
            strips.push(corner);
            b = c;
            c = corner;
            is_odd = !is_odd;
        }
    }
}

/// Turns `first` so that `second` can follow it in a strip. If no turn does that, it stays as it is.
fn turned_towards(first: [u32; 3], second: [u32; 3]) -> [u32; 3] {
    for [a, b, c] in turns(first) {
        if corner_after([c, b], second).is_some() {
            return [a, b, c];
        }
    }
    first
}

/// The third corner of `triangle`, if it has `edge` in that direction.
fn corner_after(edge: [u32; 2], triangle: [u32; 3]) -> Option<u32> {
    for [a, b, c] in turns(triangle) {
        if [a, b] == edge {
            return Some(c);
        }
    }
    None
}

/// The three ways to write a triangle that keep its winding.
fn turns([a, b, c]: [u32; 3]) -> [[u32; 3]; 3] {
    [[a, b, c], [b, c, a], [c, a, b]]
}
