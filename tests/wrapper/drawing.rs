use indexed_gl::geometry::{faces_eye, signed_area};
use indexed_gl::gl::{Counter, Cull, Ebo, Framebuffer, FrontFace, IndexType, Primitive, Vao, Vbo};
use indexed_gl::glam::camera::rh::proj::opengl::perspective;
use indexed_gl::glam::{Mat4, Vec3, vec3};
use indexed_gl::glow::{self, HasContext};
use indexed_gl::mesh::Mesh;

use crate::Bench;

#[test]
fn each_index_type_reaches_its_last_vertex() {
    let bench = Bench::new();
    for (index_type, count) in [(IndexType::U8, 256), (IndexType::U16, 65_536), (IndexType::U32, 65_537)] {
        let indices = [count - 3, count - 2, count - 1];
        let mesh =
            Mesh::indexed(bench.vertices(count as usize), Primitive::Triangles, &indices, index_type, None);
        mesh.unwrap().draw(&bench.program).unwrap();
        assert_eq!(bench.take_white(), 64 * 64, "{index_type}");
    }
}

#[test]
fn a_mesh_without_indices_draws_its_vertices_in_order() {
    let bench = Bench::new();
    let mesh = Mesh::new(bench.vertices(6), Primitive::Triangles);
    mesh.draw_range(&bench.program, 0..3).unwrap();
    assert_eq!(bench.take_white(), 0);
    mesh.draw(&bench.program).unwrap();
    assert_eq!(bench.take_white(), 64 * 64);
}

#[test]
fn ranges_count_indices_and_the_base_vertex_is_added() {
    let bench = Bench::new();
    let mut vao = bench.vertices(1003);
    vao.set_indices(&Ebo::<u16>::new(&bench.gl, &[0, 0, 0, 0, 1, 2]).unwrap()).unwrap();
    vao.draw_elements_base_vertex(&bench.program, Primitive::Triangles, 3..6, 1000).unwrap();
    assert_eq!(bench.take_white(), 64 * 64);
}

#[test]
fn a_mesh_drawn_after_a_restart_draw_keeps_its_vertex_16() {
    let bench = Bench::new();
    let (strips, strip) = ([0, 4, 1, 5, 16, 4, 8, 5, 9], Primitive::TriangleStrip);
    let restarting = Mesh::indexed(bench.vertices(16), strip, &strips, IndexType::U32, Some(16)).unwrap();
    let plain = Mesh::indexed(bench.vertices(17), strip, &[14, 15, 16], IndexType::U32, None).unwrap();

    let triangles = bench.gl.count(Counter::Primitives, || restarting.draw(&bench.program)).unwrap();
    let one = || bench.vertices(17).draw_arrays(&bench.program, Primitive::Triangles, 0..3);
    if bench.gl.count(Counter::Primitives, one).unwrap().unwrap_or(0) == 0 {
        eprintln!("the triangles are not counted: this driver lacks GL_PRIMITIVES_GENERATED");
    } else {
        assert_eq!(triangles, Some(4));
    }
    // SAFETY: the context is current, and these only read state.
    unsafe {
        assert_eq!(bench.gl.glow().get_parameter_i32(glow::PRIMITIVE_RESTART_INDEX), 16);
        assert!(!bench.gl.glow().is_enabled(glow::PRIMITIVE_RESTART));
    }
    plain.draw(&bench.program).unwrap();
    assert_eq!(bench.take_white(), 64 * 64);
}

#[test]
fn an_update_moves_a_vertex_and_a_viewport_confines_a_draw() {
    let bench @ Bench { gl, program, .. } = &Bench::new();
    let (mut vao, vbo) = (Vao::new(gl).unwrap(), Vbo::new(gl, &[[-1.0_f32, -1.0]; 3]).unwrap());
    vao.set_array(0, vbo.whole()).unwrap();
    let white = || vao.draw_arrays(program, Primitive::Triangles, 0..3).map(|()| bench.take_white()).unwrap();
    assert_eq!(white(), 0);
    vbo.update(1, &[[3.0, -1.0], [-1.0, 3.0]]).unwrap();
    assert_eq!(white(), 64 * 64);
    gl.set_viewport([8, 8], [16, 32]);
    assert_eq!(white(), 16 * 32);
}

#[test]
fn pixels_are_read_top_row_first_with_samples_averaged() {
    let bench = Bench::new();
    let frame = Framebuffer::new(&bench.gl, 64, 64, 4).unwrap();
    bench.gl.clear([0.0; 3]);
    let mut top_left = Vao::new(&bench.gl).unwrap();
    top_left
        .set_array(0, Vbo::new(&bench.gl, &[[-1.0_f32, 1.0], [-1.0, 0.3], [0.0, 1.0]]).unwrap().whole())
        .unwrap();
    top_left.draw_arrays(&bench.program, Primitive::Triangles, 0..3).unwrap();
    let pixels = frame.read_pixels().unwrap();
    assert_eq!((pixels[0], pixels[4 * 63], pixels[4 * 64 * 63]), (255, 0, 0));
    assert_eq!(pixels.iter().any(|&level| level != 0 && level != 255), frame.samples() > 1);
}

#[test]
fn both_facing_tests_agree_with_what_opengl_culls() {
    let bench = Bench::new();
    let eye = vec3(0.3, -0.2, 4.0);
    let to_clip = perspective(1.0, 1.0, 0.1, 100.0) * Mat4::from_translation(-eye);
    bench.program.uniform("transform").unwrap().set(to_clip);
    let (mut random, mut fronts, mut backs) = (fastrand::Rng::with_seed(8), 0, 0);

    for _ in 0..200 {
        let corners = [(); 3].map(|()| Vec3::from([(); 3].map(|()| 2.0 * random.f32() - 1.0)));
        let area = signed_area(corners.map(|corner| to_clip.project_point3(corner).truncate()));
        let mut vao = Vao::new(&bench.gl).unwrap();
        vao.set_array(0, Vbo::new(&bench.gl, &corners).unwrap().whole()).unwrap();
        let survives = |cull, front_face| {
            bench.gl.set_culling(cull);
            bench.gl.set_front_face(front_face);
            let draw = || vao.draw_arrays(&bench.program, Primitive::Triangles, 0..3);
            bench.gl.count(Counter::Samples, draw).unwrap() > Some(0)
        };
        // A sliver that misses every pixel says nothing about culling.
        if survives(Cull::None, FrontFace::Ccw) {
            let is_front = survives(Cull::Back, FrontFace::Ccw);
            assert_eq!((faces_eye(corners, eye), area > 0.0), (is_front, is_front));
            assert_eq!(survives(Cull::Front, FrontFace::Ccw), !is_front);
            assert_eq!(survives(Cull::Back, FrontFace::Cw), !is_front);
            assert!(!survives(Cull::Both, FrontFace::Ccw));
            *(if is_front { &mut fronts } else { &mut backs }) += 1;
        }
    }
    assert!(fronts > 70 && backs > 70);
}
