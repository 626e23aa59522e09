//! Once it is running, a frame allocates nothing, through all the crate's layers.
//! A uniform look-up allocates, so this rules those out too.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::process::ExitCode;

use indexed_gl::app::{self, Camera, Controls, Example, Frame, NoOptions, Pose, Result, Setup};
use indexed_gl::geometry::{Diagonal, Grid};
use indexed_gl::gl::{
    Context, Filter, IndexType, Primitive, Program, Texture, TextureUnit, Uniform, Vao, Vbo,
};
use indexed_gl::glam::{Mat4, vec3};
use indexed_gl::include_glsl;
use indexed_gl::mesh::Mesh;

thread_local!(static ALLOCATIONS: Cell<usize> = const { Cell::new(0) });

struct Counting;

// SAFETY: every call is passed on to the system's allocator.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        // SAFETY: the caller's promise.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: the caller's promise.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

const FRAMES: usize = 20;

thread_local!(static AT_EACH_FRAME: Cell<[usize; FRAMES]> = const { Cell::new([0; FRAMES]) });

struct Scene(Mesh, Program, Uniform<Mat4>, Texture);

impl Example for Scene {
    type Options = NoOptions;
    const SETUP: Setup = Setup::new("scene", "", [64, 48]).with_samples(4);

    fn new(gl: &Context, _: &NoOptions) -> Result<Self> {
        let (grid, mut vao) = (Grid::new(70, 4, Diagonal::Rising)?, Vao::new(gl)?);
        vao.set_array(0, Vbo::new(gl, &grid.vertices(|x, y| vec3(x as f32, y as f32, -90.0)))?.whole())?;
        let mesh = Mesh::indexed(vao, Primitive::Triangles, &grid.list(), IndexType::U16, None)?;
        let program = Program::new(
            gl,
            include_glsl!("../../shaders/textured.vert"),
            include_glsl!("../../shaders/torus.frag"),
        )?;
        let transform = program.uniform("model_view_projection")?;
        Ok(Self(mesh, program, transform, Texture::new(gl, 1, 1, &[255; 4], Filter::Linear)?))
    }

    fn camera(&self) -> Camera {
        let pose = Pose::new(0.0, 0.0, 0.0, 0.0, 0.0);
        Camera { pose, field_of_view: 45.0, near: 1.0, far: 100.0, controls: Controls::Turn }
    }

    fn draw(&mut self, gl: &Context, frame: &Frame) -> Result<()> {
        let mut latest = AT_EACH_FRAME.get();
        latest.rotate_right(1);
        latest[0] = ALLOCATIONS.get();
        AT_EACH_FRAME.set(latest);

        gl.clear([0.0; 3]);
        self.3.bind(TextureUnit(0));
        for _ in 0..10 {
            self.2.set(frame.view_projection());
            self.0.draw(&self.1)?;
        }
        Ok(())
    }

    fn grid(&self) -> Option<Grid> {
        Grid::new(70, 4, Diagonal::Rising).ok()
    }
}

#[test]
fn allocates_nothing_in_any_encoding() {
    for encoding in ["", "arrays", "list", "strips", "degenerate", "restart", "tiles", "array-strips"] {
        let flag = if encoding.is_empty() { "" } else { "--encoding" };
        let code = app::run_with::<Scene>(format!("--bench {FRAMES} {flag} {encoding}").split_whitespace());
        let counts = AT_EACH_FRAME.get();
        assert!(code == ExitCode::SUCCESS && counts[0] > 0);
        assert_eq!(counts, [counts[0]; FRAMES], "{encoding}");
    }
}
