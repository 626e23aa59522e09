use indexed_gl::gl::{
    Ebo, Error, Filter, Format, Framebuffer, Glsl, IndexType, Primitive, Program, Shader, Stage, Texture,
    TextureUnit, Vao, Vbo,
};
use indexed_gl::glam::{Mat4, Vec3};
use indexed_gl::glow::{self, HasContext};
use indexed_gl::mesh::Mesh;

use crate::{Bench, FRAGMENT, VERTEX};

#[test]
fn an_index_beyond_the_vertices() {
    let bench @ Bench { gl, program, .. } = &Bench::new();
    let mut vao = bench.vertices(4);
    let ebo = |indices| Ebo::<u16>::new(gl, indices).unwrap();
    assert_fails!(vao.set_indices(&ebo(&[0, 1, 4])), Error::IndexOutOfRange { index: 4, vertices: 4, .. });

    vao.set_indices(&ebo(&[0, 1, 3])).unwrap();
    let based = vao.draw_elements_base_vertex(program, Primitive::Triangles, 0..3, 1);
    assert_fails!(based, Error::IndexOutOfRange { index: 4, .. });
    vao.set_array(1, Vbo::new(gl, &[0.0_f32; 3]).unwrap().whole()).unwrap();
    let shortened = vao.draw_elements(program, Primitive::Triangles, 0..3);
    assert_fails!(shortened, Error::IndexOutOfRange { index: 3, vertices: 3, .. });
}

#[test]
fn a_restart_index_that_is_a_vertex_or_does_not_fit() {
    let bench = Bench::new();
    let ebo = Ebo::<u8>::with_restart(&bench.gl, &[0, 1, 2], 15).unwrap();
    assert_fails!(bench.vertices(16).set_indices(&ebo), Error::RestartCollides { restart: 15, vertices: 16 });
    assert_fails!(Ebo::<u8>::with_restart(&bench.gl, &[0], 256), Error::RestartTooWide { restart: 256, .. });
    assert_fails!(Ebo::<u16>::with_restart(&bench.gl, &[0], 65_536), Error::RestartTooWide { .. });
}

#[test]
fn an_index_that_would_wrap_round() {
    let bench = Bench::new();
    let mesh = Mesh::indexed(bench.vertices(257), Primitive::Triangles, &[0, 1, 256], IndexType::U8, None);
    assert_fails!(mesh, Error::IndexTooWide { index: 256, .. });
}

#[test]
fn a_draw_past_the_end() {
    let bench @ Bench { gl, program, .. } = &Bench::new();
    let mut vao = bench.vertices(16);
    assert_fails!(vao.draw_arrays(program, Primitive::Points, 1..17), Error::DrawRange { available: 16, .. });
    assert_fails!(vao.draw_elements(program, Primitive::Points, 0..1), Error::NoIndices);
    vao.set_indices(&Ebo::<u32>::new(gl, &[0; 26]).unwrap()).unwrap();
    assert_fails!(
        vao.draw_elements(program, Primitive::Points, 0..27),
        Error::DrawRange { available: 26, .. }
    );
    gl.check().unwrap();
}

#[test]
fn a_failed_call_leaves_the_vao_as_it_was() {
    let bench = Bench::new();
    let (mut vao, tiny) = (bench.vertices(300), Vbo::new(&bench.gl, &[0.0_f32]).unwrap());
    assert_fails!(vao.set_array(0, tiny.block::<Vec3>(0..3)), Error::Attribute { .. });
    vao.draw_arrays(&bench.program, Primitive::Triangles, 0..300).unwrap();
    assert_eq!(bench.take_white(), 64 * 64);
}

#[test]
fn an_error_never_lands_on_a_later_call() {
    let Bench { gl, frame, program } = Bench::new();
    let texture = Texture::new(&gl, 1, 1, &[0; 4], Filter::Linear).unwrap();
    let innocent_calls_pass_and_check_says = |words: &str| {
        let mut vao = Vao::new(&gl).unwrap();
        vao.set_array(0, Vbo::new(&gl, &[0.0_f32; 3]).unwrap().whole()).unwrap();
        vao.set_indices(&Ebo::<u8>::new(&gl, &[0]).unwrap()).unwrap();
        Texture::new(&gl, 1, 1, &[0; 4], Filter::Trilinear).unwrap();
        Framebuffer::new(&gl, 4, 4, 1).unwrap();
        let error = gl.check().unwrap_err().to_string();
        assert!(error.contains(words), "{error}");
        gl.check().unwrap();
        vao
    };
    texture.bind(TextureUnit(255));
    innocent_calls_pass_and_check_says("TextureUnit(255)");
    // SAFETY: the context is current. The value is invalid on purpose, to leave an error behind.
    unsafe { gl.glow().cull_face(0) };
    innocent_calls_pass_and_check_says("GL_INVALID_ENUM");

    drop(frame);
    // A context that belongs to a hidden window still has that to draw to.
    // SAFETY: the context is current, and this only reads state.
    let has_window =
        unsafe { gl.glow().check_framebuffer_status(glow::FRAMEBUFFER) } == glow::FRAMEBUFFER_COMPLETE;
    gl.clear([0.0; 3]);
    if has_window {
        gl.check().unwrap();
    } else {
        let vao = innocent_calls_pass_and_check_says("Context::clear: there is nowhere to draw");
        assert_fails!(vao.draw_arrays(&program, Primitive::Points, 0..3), Error::NoFramebuffer);
    }
}

#[test]
fn a_primitive_that_the_geometry_shader_does_not_take() {
    let bench @ Bench { gl, .. } = &Bench::new();
    let text = "#version 330 core\nlayout(points) in; layout(points, max_vertices = 1) out; void main() {}";
    let sources = [
        (Stage::Vertex, VERTEX),
        (Stage::Geometry, Glsl { file: "points.geom", text }),
        (Stage::Fragment, FRAGMENT),
    ];
    let shaders = sources.map(|(stage, source)| Shader::compile(gl, stage, source).unwrap());
    let program = Program::link(gl, &shaders.each_ref()).unwrap();
    let error = bench.vertices(3).draw_arrays(&program, Primitive::Triangles, 0..3).unwrap_err();
    assert!(
        matches!(&error, Error::Driver { message, .. } if message.contains("takes GL_POINTS, but the draw gives it GL_TRIANGLES"))
    );
    assert_eq!((error.code(), Error::NoIndices.code()), (Some(glow::INVALID_OPERATION), None));
    gl.check().unwrap();
}

#[test]
fn an_update_past_the_end() {
    let Bench { gl, .. } = &Bench::new();
    let vbo = Vbo::new(gl, &[0.0_f32; 4]).unwrap();
    assert_fails!(vbo.update(3, &[0.0; 2]), Error::UpdateRange { available: 4, .. });
    assert_fails!(vbo.update(usize::MAX, &[0.0]), Error::UpdateRange { .. });
}

#[test]
fn a_shader_that_does_not_compile_or_link() {
    let Bench { gl, .. } = &Bench::new();
    let typo = Glsl { file: "typo.frag", text: "#version 330 core\nvoid main() { colour = 1; }" };
    assert_fails!(
        Program::new(gl, VERTEX, typo),
        Error::Compile { stage: Stage::Fragment, file, log } if file == "typo.frag" && log.contains("colour")
    );
    let no_main = Glsl { file: "no_main.vert", text: "#version 330 core\nvoid f();\nvoid main() { f(); }" };
    assert_fails!(
        Program::new(gl, no_main, FRAGMENT),
        Error::Link { files, log } if files == "no_main.vert + flat.frag" && !log.is_empty()
    );
}

#[test]
fn a_uniform_that_is_missing_or_of_another_type() {
    let Bench { program, .. } = &Bench::new();
    assert_fails!(
        program.uniform::<Vec3>("transform"),
        Error::UniformType { declared, wanted: "vec3", .. } if declared == "mat4"
    );
    assert_fails!(program.uniform::<Mat4>("transfrom"), Error::NoUniform { .. });
}

#[test]
fn images_of_the_wrong_size() {
    let Bench { gl, .. } = &Bench::new();
    let filter = Filter::Linear;
    assert_fails!(Texture::new(gl, 3, 3, &[0; 27], filter), Error::TextureData { needed: 36, given: 27, .. });
    assert_fails!(Texture::new(gl, Texture::max_side(gl) + 1, 1, &[], filter), Error::Size { .. });
    let levels = Texture::from_levels(gl, 2, 2, Format::Rgba, &[[0; 16], [0; 16]], filter);
    assert_fails!(levels, Error::TextureData { level: 1, needed: 4, .. });
    assert_fails!(Framebuffer::new(gl, 0, 0, 1), Error::Size { .. });
    gl.check().unwrap();
}
