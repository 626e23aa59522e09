//! The pure functions: the tutorials' own numbers, and properties that hold for any input.

mod orders;
mod properties;
mod tutorials;

/// Triangles as OpenGL assembles them from a strip, degenerate ones included.
fn strip_triangles(indices: &[u32], restart: Option<u32>) -> Vec<[u32; 3]> {
    let strips = indices.split(|&index| Some(index) == restart);
    let triangle = |(n, w): (usize, &[u32])| if n % 2 == 0 { [w[0], w[1], w[2]] } else { [w[1], w[0], w[2]] };
    strips.flat_map(|strip| strip.windows(3).enumerate().map(triangle)).collect()
}

fn is_real(&[a, b, c]: &[u32; 3]) -> bool {
    a != b && b != c && c != a
}
