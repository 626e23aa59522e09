use indexed_gl::for_playground::assemble;
use indexed_gl::geometry::{Diagonal, Grid, order_for_cache};
use indexed_gl::gl::Primitive;
use proptest::collection::vec;
use proptest::prelude::*;

use super::strip_triangles;
use crate::miss_rate::miss_rate;
use crate::seeded::seeded;

#[test]
fn a_shuffled_sheet_is_brought_under_seven_misses_in_ten_triangles() {
    let mut list = Grid::new(200, 150, Diagonal::Rising).unwrap().list();
    fastrand::Rng::with_seed(1).shuffle(list.as_chunks_mut::<3>().0);
    assert!(miss_rate(&list) > 2.9);
    assert!(miss_rate(&order_for_cache(&list, 16)) <= 0.7);
}

#[test]
fn a_sheet_in_rows_loses_a_third_of_its_misses() {
    let rows = Grid::new(100, 100, Diagonal::Rising).unwrap().list();
    assert!(3.0 * miss_rate(&order_for_cache(&rows, 16)) < 2.0 * miss_rate(&rows));
}

proptest! {
    #![proptest_config(seeded(256))]

    #[test]
    fn reordering_keeps_every_triangle_as_it_is(mut triangles in vec([0..30_u32, 0..30, 0..30], 0..200), size in 0..40_usize) {
        let mut ordered = order_for_cache(triangles.as_flattened(), size).as_chunks::<3>().0.to_vec();
        ordered.sort();
        triangles.sort();
        prop_assert_eq!(ordered, triangles);
    }


    #[test]
    fn strips_are_assembled_as_opengl_does(indices in vec(0..9_u32, 0..60)) {
        let assembled = assemble(Primitive::TriangleStrip, indices.iter().copied(), Some(8));
        let triangles = Vec::from_iter(assembled.map(|shape| [0, 1, 2].map(|corner| indices[shape.places()[corner]])));
        prop_assert_eq!(triangles, strip_triangles(&indices, Some(8)));
    }
}
