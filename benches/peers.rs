//! The indexer against meshopt, and the OBJ reader against tobj, on a million triangles.

mod support;

use indexed_gl::formats::{Source, read_obj};
use indexed_gl::geometry::{ModelVertex, index_vertices};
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

fn report(job: &str, peer: &str, [ours, theirs]: [f64; 2]) {
    println!("{job}: ours {ours:.0} ms, {peer} {theirs:.0} ms, {:.2} times as fast", theirs / ours);
}
