//! Making one object disturbs no other.

use indexed_gl::gl::{Ebo, Filter, Framebuffer, IndexType, Primitive, Program, Texture, TextureUnit};
use indexed_gl::glow::{self, HasContext};
use indexed_gl::mesh::Mesh;

use crate::{Bench, FRAGMENT, VERTEX};

impl Bench {
    fn integer(&self, name: u32) -> i32 {
        // SAFETY: the context is current, and this only reads state.
        unsafe { self.gl.glow().get_parameter_i32(name) }
    }
}

#[test]
fn uploading_indices_leaves_the_bound_vao_alone() {
    let bench = Bench::new();
    let _before_any_vao = Ebo::<u8>::new(&bench.gl, &[0]).unwrap();
    assert_eq!(bench.integer(glow::VERTEX_ARRAY_BINDING), 0);
    let mesh =
        Mesh::indexed(bench.vertices(3), Primitive::Triangles, &[0, 1, 2], IndexType::U8, None).unwrap();
    let bound =
        || [glow::VERTEX_ARRAY_BINDING, glow::ELEMENT_ARRAY_BUFFER_BINDING].map(|name| bench.integer(name));
    let before = bound();
    let _unrelated = Ebo::<u8>::new(&bench.gl, &[0, 0, 0]).unwrap();
    assert_eq!(bound(), before);
    mesh.draw(&bench.program).unwrap();
    assert_eq!(bench.take_white(), 64 * 64);
}

#[test]
fn uploading_into_one_vao_leaves_another_alone_and_a_refused_upload_changes_nothing() {
    let bench = Bench::new();
    let mut first = bench.vertices(3);
    let mut second = bench.vertices(3);
    Ebo::<u8>::new_in(&mut second, &[0, 1, 2]).unwrap();
    Ebo::<u16>::new_in(&mut first, &[0, 0, 0]).unwrap();
    assert!(Ebo::<u8>::new_in(&mut second, &[0, 1, 3]).is_err());
    assert!(Ebo::<u8>::with_restart_in(&mut second, &[0, 1, 2], 2).is_err());
    first.draw_elements(&bench.program, Primitive::Triangles, 0..3).unwrap();
    assert_eq!(bench.take_white(), 0);
    second.draw_elements(&bench.program, Primitive::Triangles, 0..3).unwrap();
    assert_eq!(bench.take_white(), 64 * 64);
}

#[test]
fn making_a_texture_leaves_every_unit_as_it_was() {
    let bench = Bench::new();
    let make = || Texture::new(&bench.gl, 1, 1, &[0; 4], Filter::Trilinear).unwrap();
    for unit in [0, 3] {
        let texture = make();
        texture.bind(TextureUnit(unit));
        let bound = || [glow::ACTIVE_TEXTURE, glow::TEXTURE_BINDING_2D].map(|name| bench.integer(name));
        let before = bound();
        let _other = make();
        assert_eq!(bound(), before);
    }
}

#[test]
fn samples_are_those_that_the_driver_granted() {
    let bench = Bench::new();
    for asked in [1, 2, 3, 4, 1000] {
        let frame = Framebuffer::new(&bench.gl, 8, 8, asked).unwrap();
        assert_eq!(frame.samples(), bench.integer(glow::SAMPLES).max(1) as u32, "{asked}");
    }
}

#[test]
fn a_draw_uses_its_own_program_after_another_was_bound_behind_its_back() {
    let bench = Bench::new();
    let (vao, other) = (bench.vertices(3), Program::new(&bench.gl, VERTEX, FRAGMENT).unwrap());
    let draw = || vao.draw_arrays(&bench.program, Primitive::Triangles, 0..3).unwrap();
    draw();
    other.uniform("transform").unwrap().set(indexed_gl::glam::Mat4::ZERO);
    draw();
    // SAFETY: the context is current, and no program is a valid choice.
    unsafe { bench.gl.glow().use_program(None) };
    draw();
    assert_ne!(bench.integer(glow::CURRENT_PROGRAM), 0);
    assert_eq!(bench.take_white(), 64 * 64);
}
