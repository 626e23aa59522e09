use indexed_gl::formats::{RawHints, Source, read_height_map, read_obj};
use indexed_gl::geometry::{
    Diagonal, Grid, Join, Model, Torus, faces_eye, index_vertices, index_vertices_linear, paraboloid,
    signed_area,
};
use indexed_gl::glam::{Vec3, vec2, vec3};

use crate::common::probe_folder;
use crate::{is_real, strip_triangles};

fn grid(columns: u32, rows: u32) -> Grid {
    Grid::new(columns, rows, Diagonal::Rising).unwrap()
}

fn probe_model() -> Model {
    read_obj(Source::File(&probe_folder().join("model.obj"))).unwrap().value
}

#[test]
fn terrain_has_66049_vertices_and_393216_indices() {
    let map = read_height_map(Source::File(&probe_folder().join("heightmap.raw")), RawHints::default());
    let grid = map.unwrap().value.grid();
    assert_eq!((grid.vertex_count(), grid.list().len()), (66_049, 393_216));
    assert_eq!(grid.list()[..6], [258, 257, 0, 0, 1, 258]);
}

#[test]
fn restart_grid_has_its_26_indices() {
    let expected = [0, 4, 1, 5, 2, 6, 3, 7, 16, 4, 8, 5, 9, 6, 10, 7, 11, 16, 8, 12, 9, 13, 10, 14, 11, 15];
    assert_eq!(grid(4, 4).strips(Join::Restart), expected);
}

#[test]
fn torus_has_441_vertices_and_859_indices() {
    let torus = Torus::new([20, 20], [3.0, 1.5]).unwrap();
    let indices = torus.grid().strips(Join::Restart);
    assert_eq!((torus.positions().len(), indices.len()), (441, 859));
    assert_eq!((&indices[..4], indices[42]), (&[0, 21, 1, 22][..], 441));

    let top_of_the_quarter = 5 * 21 + 5;
    assert!(torus.positions()[top_of_the_quarter].abs_diff_eq(vec3(0.0, 3.0, 1.5), 1e-5));
    assert!(torus.normals()[top_of_the_quarter].abs_diff_eq(Vec3::Z, 1e-5));
    assert_eq!(torus.texcoords()[top_of_the_quarter], vec2(0.25, 0.5));
}

#[test]
fn a_welded_torus_is_the_same_surface_without_its_seam() {
    let [seamed, welded] = [Torus::new, Torus::welded].map(|make| make([7, 5], [3.0, 1.5]).unwrap());
    assert_eq!((seamed.positions().len(), welded.positions().len()), (8 * 6, 7 * 5));
    let corners =
        |torus: Torus| Vec::from_iter(torus.grid().list().iter().map(|&n| torus.positions()[n as usize]));
    assert_eq!(corners(seamed), corners(welded));
}

#[test]
fn the_lessons_5_by_3_strip_and_its_wrong_join() {
    let from_1 = |join| Vec::from_iter(grid(5, 3).strips(join).iter().map(|index| index + 1));
    let right = [1, 6, 2, 7, 3, 8, 4, 9, 5, 10, 10, 6, 6, 11, 7, 12, 8, 13, 9, 14, 10, 15];
    assert_eq!(from_1(Join::Degenerate), right);

    let wrong = from_1(Join::LastIndexOnly);
    assert_eq!(wrong[8..14], [5, 10, 10, 6, 11, 7]);
    let (stray, inside_out) = ([10, 6, 11], [11, 6, 7]);
    assert_eq!(strip_triangles(&wrong, None)[10..12], [stray, inside_out]);
    assert!(strip_triangles(&right, None).contains(&[6, 11, 7]));
}

#[test]
fn two_sided_has_2044_indices_and_1922_triangles() {
    let indices = grid(32, 32).strips(Join::Degenerate);
    let real = strip_triangles(&indices, None).into_iter().filter(is_real).count();
    assert_eq!((indices.len(), real), (2044, 1922));
    let top_left = paraboloid(grid(32, 32)).unwrap()[0];
    assert_eq!((top_left.position, top_left.color), (vec3(-5.0, 5.0, 5.0), [0.0, 1.0, 0.5, 1.0]));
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
    assert!(Torus::new([0, 20], [3.0, 1.5]).is_err());
    assert!(Torus::new([u32::MAX; 2], [3.0, 1.5]).is_err());
    assert!(Torus::welded([2, 20], [3.0, 1.5]).is_err());
    assert!(paraboloid(grid(8193, 8193)).is_err());
    assert!(index_vertices_linear(0..500_001_u32).is_err());
}
