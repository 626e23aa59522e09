//! The wrapper against a real driver. Without one, these tests fail.

macro_rules! assert_fails {
    ($result:expr, $error:pat $(if $guard:expr)?) => {
        match $result.map(drop) {
            Err($error) $(if $guard)? => {}
            other => panic!("{other:?}"),
        }
    };
}

mod arrays;
mod bindings;
mod copied;
mod drawing;
mod element_ranges;
mod lifetimes;
mod misuse;
mod traps;

// The files that a learner copies. They expect to find each other at the root of a crate.
#[path = "../../src/gl/mod.rs"]
mod gl;
#[path = "../../examples/terrain/height_map.rs"]
mod height_map;
#[path = "../../src/mesh/mesh.rs"]
mod mesh;
#[path = "../../examples/torus/torus.rs"]
mod torus;

use indexed_gl::app::offscreen_context;
use indexed_gl::gl::{Context, Framebuffer, Glsl, Program, Vao, Vbo};
use indexed_gl::glam::Vec2;

const VERTEX: Glsl = Glsl {
    file: "flat.vert",
    text: "#version 330 core
        layout(location = 0) in vec4 position;
        uniform mat4 transform = mat4(1.0);
        void main() { gl_Position = transform * position; }",
};
const FRAGMENT: Glsl = Glsl {
    file: "flat.frag",
    text: "#version 330 core
        out vec4 color;
        void main() { color = vec4(1.0); }",
};

/// A context with a bound frame of 64 × 64, and a program that draws white.
struct Bench {
    gl: Context,
    frame: Framebuffer,
    program: Program,
}

impl Bench {
    fn new() -> Self {
        let gl = offscreen_context().unwrap();
        let frame = Framebuffer::new(&gl, 64, 64, 1).unwrap();
        gl.clear([0.0; 3]);
        Self { program: Program::new(&gl, VERTEX, FRAGMENT).unwrap(), frame, gl }
    }

    /// `count` vertices, of which the last three make a triangle that covers the frame.
    fn vertices(&self, count: usize) -> Vao {
        let mut positions = vec![Vec2::ZERO; count - 3];
        positions.extend([Vec2::new(-1.0, -1.0), Vec2::new(3.0, -1.0), Vec2::new(-1.0, 3.0)]);
        let mut vao = Vao::new(&self.gl).unwrap();
        vao.set_array(0, Vbo::new(&self.gl, &positions).unwrap().whole()).unwrap();
        vao
    }

    /// Counts the white pixels, and clears them.
    fn take_white(&self) -> usize {
        let white = self.frame.read_pixels().unwrap().chunks(4).filter(|pixel| pixel[0] == 255).count();
        self.gl.clear([0.0; 3]);
        white
    }
}
