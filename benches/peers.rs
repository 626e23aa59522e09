//! The indexer and the cache order against meshopt, and the OBJ reader against tobj, on a million triangles.

#[path = "../tests/common/miss_rate.rs"]
mod miss_rate;
mod support;

use indexed_gl::formats::{Source, read_obj};
use indexed_gl::geometry::{Diagonal, Grid, ModelVertex, index_vertices, order_for_cache};
use support::{race, write_obj};

const ROUNDS: usize = 11;

fn main() {
    let mut obj = Vec::new();
    write_obj(&mut obj, 1_000_000, 6).unwrap();
    let read = || read_obj(Source::Memory("sheet.obj", &obj)).unwrap().value;

    let mut corners: Vec<ModelVertex> = read().corners().collect();
    indexers("in file order", &corners);
    fastrand::Rng::with_seed(1).shuffle(corners.as_chunks_mut::<3>().0);
    indexers("triangles shuffled", &corners);

    for (side, is_shuffled) in [(225, true), (708, false), (708, true), (2237, true)] {
        cache_orders(side, is_shuffled);
    }

    let ours = || index_vertices(read().corners());
    let no_materials = |_: &_| Err(tobj::LoadError::OpenFileFailed);
    let theirs = || tobj::load_obj_buf(&mut &obj[..], &tobj::GPU_LOAD_OPTIONS, no_materials).unwrap().0;
    assert_eq!(ours().indices, theirs()[0].mesh.indices);
    report(
        &format!("OBJ of {} MB to an indexed mesh", obj.len() / 1_000_000),
        "tobj",
        race(ROUNDS, ours, theirs),
    );
}

fn indexers(order: &str, corners: &[ModelVertex]) {
    let ours = || index_vertices(corners.iter().copied());
    let theirs = || {
        let (count, remap) = meshopt::generate_vertex_remap(corners, None);
        (meshopt::remap_vertex_buffer(corners, count, &remap), remap)
    };
    let indexed = ours();
    assert!((indexed.vertices, indexed.indices) == theirs());
    report(&format!("indexing {} corners, {order}", corners.len()), "meshopt", race(ROUNDS, ours, theirs));
}

fn cache_orders(side: u32, is_shuffled: bool) {
    let grid = Grid::new(side, side, Diagonal::Rising).unwrap();
    let mut list = grid.list();
    if is_shuffled {
        fastrand::Rng::with_seed(1).shuffle(list.as_chunks_mut::<3>().0);
    }
    let ours = || order_for_cache(&list, 16);
    let theirs = || meshopt::optimize_vertex_cache(&list, grid.vertex_count());
    let [our_misses, their_misses] = [ours(), theirs()].map(|list| miss_rate::miss_rate(&list));
    let job = format!(
        "ordering {} triangles, {}",
        grid.triangle_count(),
        if is_shuffled { "shuffled" } else { "in rows" }
    );
    report(&job, "meshopt", race(ROUNDS, ours, theirs));
    println!("  cache misses per triangle in a cache of 16: ours {our_misses:.3}, meshopt {their_misses:.3}");
}

fn report(job: &str, peer: &str, [ours, theirs]: [f64; 2]) {
    println!("{job}: ours {ours:.0} ms, {peer} {theirs:.0} ms, {:.2} times as fast", theirs / ours);
}
