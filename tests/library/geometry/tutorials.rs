//! The library's own functions, on the tutorials' numbers. `examples/lessons.rs` tests the lessons' buffers.

use indexed_gl::for_playground::Join;
use indexed_gl::formats::{Source, read_obj};
use indexed_gl::geometry::{
    Diagonal, Grid, Model, faces_eye, index_vertices, index_vertices_linear, signed_area,
};
use indexed_gl::glam::{Vec3, vec2};

use super::strip_triangles;
use crate::common::probe_folder;

fn grid(columns: u32, rows: u32) -> Grid {
    Grid::new(columns, rows, Diagonal::Rising).unwrap()
}

fn probe_model() -> Model {
    read_obj(Source::File(&probe_folder().join("model.obj"))).unwrap().value
}

#[test]
fn the_probe_models_1188_corners_become_245_vertices() {
    let model = probe_model();
    let indexed = index_vertices(model.corners());
    assert_eq!((indexed.indices.len(), indexed.vertices.len()), (1188, 245));
    assert_eq!(index_vertices_linear(model.corners()).unwrap(), indexed);
}

#[test]
fn hard_edges_cost_vertices() {
    let (mut smooth, mut flat) = (probe_model(), probe_model());
    smooth.smooth_normals();
    flat.flat_normals();
    let count = |model: &Model| index_vertices(model.corners()).vertices.len();
    assert!(count(&smooth) <= 245 && count(&flat) > 3 * 245);

    let places = index_vertices(smooth.corners().map(|corner| corner.position + 0.0)).vertices.len();
    let normals = index_vertices(smooth.corners().map(|corner| [corner.position + 0.0, corner.normal]));
    assert_eq!(normals.vertices.len(), places, "one normal for each position");
}

#[test]
fn facing_does_not_depend_on_where_the_triangle_is() {
    // The tutorial's formula, which lacks a term, gives another area away from the origin.
    let corners = [vec2(10.0, 20.0), vec2(14.0, 20.0), vec2(10.0, 23.0)];
    assert_eq!(signed_area(corners), 6.0);
    assert!(faces_eye(corners.map(|corner| corner.extend(-5.0)), Vec3::ZERO));
}

#[test]
fn absurd_shapes_are_errors() {
    assert!(Grid::new(1, 5, Diagonal::Rising).is_err());
    assert!(Grid::new(8194, 8193, Diagonal::Rising).is_err());
    assert!(index_vertices_linear(0..500_001_u32).is_err());
}

#[test]
fn a_grid_joins_its_strips_in_three_ways() {
    assert_eq!(grid(2, 3).list(), [0, 2, 1, 1, 2, 3, 2, 4, 3, 3, 4, 5]);
    assert_eq!(grid(2, 3).strips(Join::Restart), [0, 2, 1, 3, 6, 2, 4, 3, 5]);
    assert_eq!(grid(2, 3).strips(Join::Degenerate), [0, 2, 1, 3, 3, 2, 2, 4, 3, 5]);
    let wrong = grid(2, 3).strips(Join::LastIndexOnly);
    assert_eq!(wrong, [0, 2, 1, 3, 3, 2, 4, 3, 5]);
    assert_eq!(strip_triangles(&wrong, None)[4..6], [[3, 2, 4], [4, 2, 3]]);
}
