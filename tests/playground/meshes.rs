//! What is said of solids and sheets, however they were given.

use std::f32::consts::{PI, TAU};

use indexed_gl::for_playground::IndexedMesh;
use indexed_gl::gl::{Cull, FrontFace, Primitive};
use indexed_gl::glam::{Vec3, vec3};

use crate::common::{area_of, assert_mentions, screenshot, stats};
use crate::diagnosis::diagnose;

/// Such as `fault winding [0, 1]`.
fn summary(mesh: IndexedMesh) -> Vec<String> {
    diagnose(mesh)
        .problems
        .iter()
        .map(|problem| format!("{} {} {:?}", problem.level, problem.kind, problem.triangles))
        .collect()
}

fn list(positions: &[Vec3], indices: &[u32]) -> IndexedMesh {
    IndexedMesh::new(positions.into(), indices.to_vec(), Primitive::Triangles)
}

/// With four vertices for each face.
fn cube() -> IndexedMesh {
    let mut positions = Vec::new();
    let mut indices = Vec::new();
    for normal in [Vec3::X, Vec3::Y, Vec3::Z, -Vec3::X, -Vec3::Y, -Vec3::Z] {
        let across = vec3(normal.z, normal.x, normal.y);
        let up = normal.cross(across);
        indices.extend([0, 1, 2, 2, 1, 3].map(|corner| positions.len() as u32 + corner));
        positions.extend([
            normal - across - up,
            normal + across - up,
            normal - across + up,
            normal + across + up,
        ]);
    }
    list(&positions, &indices)
}

fn reversed(mut mesh: IndexedMesh, triangles: std::ops::Range<usize>) -> IndexedMesh {
    for triangle in triangles {
        mesh.indices.swap(3 * triangle, 3 * triangle + 1);
    }
    mesh
}

#[test]
fn in_a_solid_the_faces_that_point_inward_are_blamed_however_many_they_are() {
    let tetrahedron =
        || list(&[Vec3::ZERO, Vec3::X, Vec3::Y, Vec3::Z], &[0, 2, 1, 0, 1, 3, 0, 3, 2, 1, 2, 3]);
    assert_eq!(summary(tetrahedron()), [""; 0]);
    for face in 0..4 {
        assert_eq!(summary(reversed(tetrahedron(), face..face + 1)), [format!("fault winding [{face}]")]);
    }
    assert_eq!(summary(reversed(tetrahedron(), 0..3)), ["fault winding [0, 1, 2]"]);
    assert_eq!(summary(cube()), [""; 0]);
    assert_eq!(summary(reversed(cube(), 4..6)), ["fault winding [4, 5]"]);
}

#[test]
fn a_missing_face_shows_as_its_four_open_edges() {
    let mut mesh = cube();
    mesh.indices.truncate(30);
    assert_eq!(diagnose(mesh.clone()).findings.open_edges.len(), 4);
    assert_eq!(
        summary(reversed(mesh, 0..2)),
        ["fault winding [0, 1]", "note open-edges []", "note unused []"]
    );
}

#[test]
fn a_mesh_that_is_inside_out_is_a_fault_only_when_culling_hides_it() {
    let level = |mut mesh: IndexedMesh, cull, front_face| {
        mesh.cull = cull;
        mesh.front_face = front_face;
        summary(mesh).first().map(|problem| problem[..4].to_owned())
    };
    let square = || list(&[Vec3::ZERO, Vec3::X, Vec3::Y, Vec3::X + Vec3::Y], &[0, 1, 2, 2, 1, 3]);
    for (right, triangles) in [(cube(), 12), (square(), 2)] {
        let inverted = || reversed(right.clone(), 0..triangles);
        assert_eq!(level(inverted(), None, FrontFace::Ccw).unwrap(), "note");
        assert_eq!(level(inverted(), Some(Cull::Back), FrontFace::Ccw).unwrap(), "faul");
        assert_eq!(level(inverted(), Some(Cull::Back), FrontFace::Cw), None);
        assert_eq!(level(right.clone(), Some(Cull::Back), FrontFace::Cw).unwrap(), "faul");
    }
    let figures =
        stats("playground --grid 2x2 --primitive triangles --front-face cw --indices \"0 2 1 1 3 2\"");
    assert_eq!(figures["problems"][0]["triangles"], serde_json::json!([0]));
}

#[test]
fn a_sphere_is_closed_across_its_seam_and_its_poles_get_only_a_note() {
    let mut positions = Vec::new();
    for ring in 0..=8 {
        for sector in 0..=12 {
            let (sin_down, cos_down) = (PI * ring as f32 / 8.0).sin_cos();
            let (sin_round, cos_round) = (TAU * sector as f32 / 12.0).sin_cos();
            positions.push(vec3(sin_down * sin_round, cos_down, sin_down * cos_round));
        }
    }
    let mut sphere = list(&positions, &crate::recording::grid_list(13, 9, 13));
    sphere.cull = Some(Cull::Back);
    let [note] = &diagnose(sphere).problems[..] else { panic!() };
    assert_eq!((note.to_string().starts_with("note (no-area)"), note.triangles.len()), (true, 24));
}

#[test]
fn a_list_that_is_typed_with_no_primitive_is_said_to_look_like_one() {
    let figures = stats("playground --grid 3x2 --indices \"0 3 1 1 3 4 1 4 2 2 4 5\"");
    let [note] = &figures["problems"].as_array().unwrap()[..] else { panic!("{figures}") };
    assert_eq!([&figures["primitive"], &note["level"]], ["TRIANGLE_STRIP", "note"]);
    assert_mentions(note["text"].as_str().unwrap(), &["look like a list", "--primitive triangles"]);
}

#[test]
fn in_a_list_the_vertex_count_is_restart_only_if_that_was_asked_for() {
    let line = "playground --grid 2x2 --primitive triangles --indices \"0 2 1 4 1 2 3\"";
    assert_eq!(stats(line)["problems"][0]["kind"], "out-of-range");
    assert_eq!(stats(&format!("{line} --restart 4"))["solved"], true);
}

#[test]
fn a_mesh_that_draws_nothing_says_why() {
    for (flags, why) in [
        ("--indices \"0 4\"", "needs 3 indices"),
        ("--indices \"0 0 1 1\"", "repeats an index"),
        ("--indices \"0 1 2 3\"", "in a line"),
        ("--indices \"0 1 4 5\" --cull back", "Back faces are culled"),
        ("--indices \"0 4 1 5\" --cull front", "front faces are culled"),
        ("--indices \"0 4 1 5\" --cull both", "both front and back"),
    ] {
        let problem = &stats(&format!("playground {flags}"))["problems"][0];
        assert_mentions(
            &problem["text"].as_str().unwrap().replace("Nothing", "nothing"),
            &["nothing is drawn", why],
        );
    }
}

#[test]
fn a_floor_and_a_wall_do_not_open_edge_on() {
    let background = [31, 33, 41];
    let covered = |vertices: &str| {
        let area = |indices: &str| {
            area_of(
                &screenshot(&format!("playground --vertices \"{vertices}\" --indices \"{indices}\"")),
                background,
            )
        };
        area("") - area("0 2 1 3")
    };
    for vertices in ["0,0,0 1,0,0 0,0,1 1,0,1", "0,1,1 0,1,0 0,0,1 0,0,0"] {
        assert!(covered(vertices) > 30_000, "{vertices}");
    }
}
