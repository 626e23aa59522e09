use std::num::NonZeroU32;

use indexed_gl::app::offscreen_context;
use indexed_gl::gl::{
    Context, Ebo, Filter, Framebuffer, Primitive, Program, Shader, Stage, Texture, Vao, Vbo,
};
use indexed_gl::glam::Mat4;
use indexed_gl::glow::{self, HasContext};

use crate::{Bench, FRAGMENT, VERTEX};

/// Buffers, textures, framebuffers, renderbuffers, shaders and programs that the driver still has.
pub fn census(gl: &Context) -> [usize; 6] {
    let gl = gl.glow();
    let mut counts = [0; 6];
    for name in (1..100).filter_map(NonZeroU32::new) {
        // SAFETY: the context is current, and any name may be asked about.
        let live = unsafe {
            [
                gl.is_buffer(glow::NativeBuffer(name)),
                gl.is_texture(glow::NativeTexture(name)),
                gl.is_framebuffer(glow::NativeFramebuffer(name)),
                gl.is_renderbuffer(glow::NativeRenderbuffer(name)),
                gl.is_shader(glow::NativeShader(name)),
                gl.is_program(glow::NativeProgram(name)),
            ]
        };
        counts.iter_mut().zip(live).for_each(|(count, live)| *count += usize::from(live));
    }
    counts
}

#[test]
fn dropped_objects_are_deleted() {
    let gl = offscreen_context().unwrap();
    let mut vao = Vao::new(&gl).unwrap();
    vao.set_array(0, Vbo::new(&gl, &[[0.0_f32; 2]; 3]).unwrap().whole()).unwrap();
    vao.set_indices(&Ebo::<u8>::new(&gl, &[0, 1, 2]).unwrap()).unwrap();
    let program = Program::new(&gl, VERTEX, FRAGMENT).unwrap();
    let others = (
        Texture::new(&gl, 1, 1, &[0; 4], Filter::Trilinear).unwrap(),
        Framebuffer::new(&gl, 4, 4, 1).unwrap(),
        Shader::compile(&gl, Stage::Vertex, VERTEX).unwrap(),
        program.uniform::<Mat4>("transform").unwrap(),
    );
    vao.draw_elements(&program, Primitive::Triangles, 0..3).unwrap();
    assert_eq!(census(&gl), [2, 1, 1, 2, 1, 1]);
    // SAFETY: the context is current, and this only reads state.
    let bound_vao = || unsafe { gl.glow().get_parameter_i32(glow::VERTEX_ARRAY_BINDING) };
    assert_ne!(bound_vao(), 0);

    drop((vao, program, others));
    assert_eq!(census(&gl), [0; 6]);
    assert_eq!(bound_vao(), 0, "deleting the bound VAO unbinds it");
    gl.check().unwrap();
}

#[test]
fn an_object_keeps_its_context_and_a_thread_has_only_one() {
    let vao = Bench::new().vertices(3);
    assert!(offscreen_context().err().unwrap().to_string().contains("already has"));
    drop(vao);
    offscreen_context().unwrap().check().unwrap();
}

#[test]
fn contexts_can_be_made_again_and_again_on_several_threads_at_once() {
    let draw = || {
        let bench = Bench::new();
        bench.vertices(3).draw_arrays(&bench.program, Primitive::Triangles, 0..3).unwrap();
        bench.take_white()
    };
    let threads = [(); 3].map(|()| std::thread::spawn(move || [draw(), draw(), draw()]));
    assert_eq!(threads.map(|thread| thread.join().unwrap()), [[64 * 64; 3]; 3]);
}
