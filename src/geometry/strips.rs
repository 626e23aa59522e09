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

/// Appends the triangles of `list` to `strips`, in their order and with their winding. `restart`
/// stands wherever one does not carry on from the one before.
pub(crate) fn append_as_strips(strips: &mut Vec<u32>, list: &[u32], restart: u32) {
    let turns = |[a, b, c]: [u32; 3]| [[a, b, c], [b, c, a], [c, a, b]];
    let corner_after =
        |edge: [u32; 2], triangle| Some(turns(triangle).into_iter().find(|turn| turn[..2] == edge)?[2]);
    let mut triangles = list.as_chunks::<3>().0.iter().copied().peekable();
    while let Some(first) = triangles.next() {
        let leads_on = |&[_, b, c]: &[u32; 3]| {
            triangles.peek().is_some_and(|&next| corner_after([c, b], next).is_some())
        };
        let [a, mut b, mut c] = turns(first).into_iter().find(leads_on).unwrap_or(first);
        strips.extend((!strips.is_empty()).then_some(restart));
        strips.extend([a, b, c]);
        let mut is_odd = true;
        while let Some(next) =
            triangles.peek().and_then(|&next| corner_after(if is_odd { [c, b] } else { [b, c] }, next))
        {
            triangles.next();
            strips.push(next);
            (b, c, is_odd) = (c, next, !is_odd);
        }
    }
}
