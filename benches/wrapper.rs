//! One frame through the wrapper, and the same frame in bare glow calls on the same objects.

mod support;
#[allow(dead_code, reason = "the example uses the rest")]
#[path = "../examples/torus/torus.rs"]
mod torus;

use glow::HasContext;
use indexed_gl::app::{Result, offscreen_context};
use indexed_gl::gl::{Filter, Framebuffer, Program, Texture, TextureUnit};
use indexed_gl::glam::camera::rh::proj::opengl::perspective;
use indexed_gl::glam::{Mat4, vec3};
use indexed_gl::include_glsl;
use indexed_gl::{gl, mesh};

const FRAMES: usize = 2000;

fn main() -> Result<()> {
    let gl = offscreen_context()?;
    let mesh = torus::Torus::new(&gl, 20, 20, 3.0, 1.5, true, false)?.mesh;
    let texture =
        Texture::new(&gl, 64, 64, &Vec::from_iter((0..64 * 64 * 4).map(|n| n as u8)), Filter::Trilinear)?;
    let program =
        Program::new(&gl, include_glsl!("../shaders/textured.vert"), include_glsl!("../shaders/torus.frag"))?;
    let uniform = program.uniform("model_view_projection")?;
    let place = |n: usize| vec3(10.0 * (n % 5) as f32 - 20.0, 12.0 * (n / 5) as f32 - 6.0, -30.0);
    let transforms: [_; 10] =
        std::array::from_fn(|n| perspective(1.0, 16.0 / 9.0, 0.5, 100.0) * Mat4::from_translation(place(n)));
    gl.set_depth_test(true);

    let wrapped = || {
        gl.clear([0.18, 0.0, 0.356]);
        texture.bind(TextureUnit(0));
        for transform in transforms {
            uniform.set(transform);
            mesh.draw(&program).unwrap();
        }
        gl.finish();
    };

    // The bare frame leans on the bindings that the wrapper leaves, and on its restart index, which
    // glow cannot set. So it makes the fewest calls that any program could.
    let glow = gl.glow();
    uniform.set(Mat4::IDENTITY);
    // SAFETY: the context is current, and the program is in use.
    let location = unsafe {
        let name = glow.get_parameter_program(glow::CURRENT_PROGRAM).ok_or("no program")?;
        glow.get_uniform_location(name, "model_view_projection")
    };
    // SAFETY: the mesh's VAO is bound, and has these indices.
    let bare = || unsafe {
        glow.clear(glow::COLOR_BUFFER_BIT | glow::DEPTH_BUFFER_BIT);
        glow.enable(glow::PRIMITIVE_RESTART);
        for transform in transforms {
            glow.uniform_matrix_4_f32_slice(location.as_ref(), false, &transform.to_cols_array());
            glow.draw_elements(glow::TRIANGLE_STRIP, mesh.element_count() as i32, glow::UNSIGNED_INT, 0);
        }
        glow.disable(glow::PRIMITIVE_RESTART);
        glow.finish();
    };

    // In the tiny frame, pixels cannot hide the cost of the calls.
    for (width, height) in [(1280, 720), (16, 9)] {
        let frame = Framebuffer::new(&gl, width, height, 1)?;
        wrapped();
        let expected = frame.read_pixels()?;
        bare();
        assert!(frame.read_pixels()? == expected);
        let [wrapped, bare] = support::race(FRAMES, wrapped, bare);
        let overhead = 100.0 * (wrapped / bare - 1.0);
        println!(
            "ten tori at {width}x{height}: wrapper {wrapped:.3} ms, bare glow {bare:.3} ms, {overhead:+.1}%"
        );
    }
    Ok(gl.check()?)
}
