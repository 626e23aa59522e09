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
        let mut strip = strip.into_iter().peekable();
        if let (Some(&last), Some(&first)) = (indices.last(), strip.peek()) {
            match join {
                Join::Restart => indices.push(vertex_count as u32),
                // OpenGL swaps the corners of odd triangles, so a strip must start on an even one.
                Join::Degenerate if indices.len() % 2 == 1 => indices.extend([last, last, first]),
                Join::Degenerate => indices.extend([last, first]),
                Join::LastIndexOnly => indices.push(last),
            }
        }
        strip.for_each(|index| indices.push(index));
    }
    indices
}
