use std::collections::HashSet;

use indexed_gl::for_playground::Join;
use indexed_gl::geometry::{Diagonal, Grid, index_vertices, index_vertices_linear, signed_area};
use indexed_gl::glam::vec2;
use proptest::prelude::*;

use super::{is_real, strip_triangles};
use crate::seeded::seeded;

/// Each real triangle turned to start at its lowest index, which keeps its winding.
fn canonical(triangles: Vec<[u32; 3]>) -> Vec<[u32; 3]> {
    let turns = |[a, b, c]: [u32; 3]| [a, b, c].min([b, c, a]).min([c, a, b]);
    triangles.into_iter().filter(is_real).map(turns).collect()
}

fn list_triangles(grid: Grid) -> Vec<[u32; 3]> {
    grid.list().chunks(3).map(|triangle| triangle.try_into().unwrap()).collect()
}

fn diagonal() -> impl Strategy<Value = Diagonal> {
    prop_oneof![Just(Diagonal::Rising), Just(Diagonal::Falling)]
}

proptest! {
    #![proptest_config(seeded(256))]

    #[test]
    fn list_and_strips_are_the_same_triangles(w in 2..40_u32, h in 2..40_u32, diagonal in diagonal()) {
        let grid = Grid::new(w, h, diagonal).unwrap();
        let list = canonical(list_triangles(grid));
        let restart = Some(grid.vertex_count() as u32);
        prop_assert_eq!(list.len(), grid.triangle_count());
        prop_assert_eq!(&canonical(strip_triangles(&grid.strips(Join::Restart), restart)), &list);
        prop_assert_eq!(&canonical(strip_triangles(&grid.strips(Join::Degenerate), None)), &list);
    }

    #[test]
    fn the_triangles_cover_the_grid_wound_one_way(w in 2..40_u32, h in 2..40_u32, diagonal in diagonal()) {
        let grid = Grid::new(w, h, diagonal).unwrap();
        let positions = grid.vertices(|column, row| vec2(column as f32, -(row as f32)));
        let (mut edges, expected) = (HashSet::new(), if diagonal == Diagonal::Rising { 0.5 } else { -0.5 });
        for [a, b, c] in list_triangles(grid) {
            prop_assert_eq!(signed_area([a, b, c].map(|n| positions[n as usize])), expected);
            // Two triangles that ran the same way along an edge would overlap.
            prop_assert!([(a, b), (b, c), (c, a)].into_iter().all(|edge| edges.insert(edge)));
        }
        prop_assert_eq!(edges.len() as u32, 6 * (w - 1) * (h - 1));
    }

    #[test]
    fn counts_meet_their_closed_forms(w in 2..300_usize, h in 2..60_usize, diagonal in diagonal()) {
        let grid = Grid::new(w as u32, h as u32, diagonal).unwrap();
        let degenerate = grid.strips(Join::Degenerate);
        prop_assert_eq!(grid.list().len(), 6 * (w - 1) * (h - 1));
        prop_assert_eq!(grid.strips(Join::Restart).len(), 2 * w * (h - 1) + (h - 2));
        prop_assert_eq!(degenerate.len(), 2 * w * (h - 1) + 2 * (h - 2));
        prop_assert_eq!(strip_triangles(&degenerate, None).iter().filter(|t| !is_real(t)).count(), 4 * (h - 2));
    }

    #[test]
    fn the_indexer_gives_back_its_input(corners in prop::collection::vec([0..4_u32, 0..8, 0..12], 0..600)) {
        let indexed = index_vertices(corners.iter().copied());
        let expanded = Vec::from_iter(indexed.indices.iter().map(|&index| indexed.vertices[index as usize]));
        prop_assert_eq!(&expanded, &corners);

        let mut seen = HashSet::new();
        let first_appearances = Vec::from_iter(corners.iter().copied().filter(|&corner| seen.insert(corner)));
        prop_assert_eq!(&indexed.vertices, &first_appearances);
        prop_assert_eq!(index_vertices_linear(corners.into_iter()).unwrap(), indexed);
    }
}
