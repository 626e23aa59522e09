//! The hidden items, which are kept for the programs that use them. No other test uses them.

use std::process::ExitCode;

use indexed_gl::app::{self, Camera, Example, Frame, NoOptions, Result, Setup, Verdict};
use indexed_gl::geometry::{Diagonal, Grid, Torus, paraboloid};
use indexed_gl::gl::{Context, Error, Framebuffer, Glsl, IndexType, Layout, Program, Vao, Vbo};
use indexed_gl::glam::{IVec2, Mat4, Vec3, vec2, vec3};
use indexed_gl::inspect::{Encoding, InspectedMesh};

fn grid(columns: u32, rows: u32) -> Grid {
    Grid::new(columns, rows, Diagonal::Rising).unwrap()
}

#[test]
fn the_older_attributes_and_meshes_draw_and_refuse_what_they_did() {
    let gl = &app::offscreen_context().unwrap();
    let frame = Framebuffer::new(gl, 8, 8, 1).unwrap();
    let [vertex, fragment] = [
        "#version 330 core\nlayout(location = 0) in vec4 position; void main() { gl_Position = position; }",
        "#version 330 core\nout vec4 color; void main() { color = vec4(1.0); }",
    ]
    .map(|text| Glsl { file: "white", text });
    let program = Program::new(gl, vertex, fragment).unwrap();
    let corners = [[-1.0_f32, 1.0], [1.0, 1.0], [-1.0, -1.0], [1.0, -1.0]];
    let padded = Vbo::new(gl, &corners.map(|[x, y]| [9.0, x, y, 9.0, 9.0])).unwrap();
    let flat = Vbo::new(gl, corners.as_flattened()).unwrap();
    for way in 0..3 {
        let mut vao = Vao::new(gl).unwrap();
        let set = match way {
            0 => vao.upload_attribute(0, &corners),
            1 => vao.set_attribute(0, &padded, Layout::Interleaved { floats: 2, offset: 4 }),
            _ => vao.set_attribute(0, &flat, Layout::Block { floats: 2, range: 0..8 }),
        };
        set.unwrap();
        gl.clear([0.0; 3]);
        let mut mesh = InspectedMesh::grid(vao, grid(2, 2), Encoding::Restart, IndexType::U8).unwrap();
        let mut parts = Vec::new();
        mesh.draw_parts(&program, Mat4::IDENTITY, &mut |part| parts.push(part)).unwrap();
        assert_eq!((frame.read_pixels().unwrap(), parts), (vec![255; 4 * 64], vec![0]));
    }

    let mut vao = Vao::new(gl).unwrap();
    for (result, words) in [
        (vao.set_attribute(0, &padded, Layout::Whole), "1 to 4"),
        (vao.set_attribute(0, &padded, Layout::Interleaved { floats: 3, offset: 12 }), "does not fit"),
        (vao.set_attribute(0, &padded, Layout::Interleaved { floats: 1, offset: 2 }), "does not fit"),
        (vao.set_attribute(0, &padded, Layout::Block { floats: 0, range: 0..4 }), "1 to 4"),
        (vao.set_attribute(0, &padded, Layout::Block { floats: 2, range: 0..5 }), "does not fit"),
        (vao.upload_attribute(0, &[[-0.5, 0.5]; 4]), "f64"),
        (vao.upload_attribute(0, &[[0_u8; 4]; 4]), "u8"),
        (vao.upload_attribute(0, &[0_u32; 4]), "u32"),
        (vao.upload_attribute(0, &[[0_i16; 2]; 4]), "i16"),
        (vao.upload_attribute(0, &[[-1, 1]; 4]), "i32"),
        (vao.upload_attribute(0, &[IVec2::ONE; 4]), "i32"),
    ] {
        assert!(
            matches!(result, Err(Error::Attribute { problem, .. }) if problem.contains(words)),
            "{words}"
        );
    }
}

#[test]
fn the_released_shapes_that_no_lesson_uses_still_work() {
    let [seamed, welded] = [Torus::new, Torus::welded].map(|make| make([8, 4], [3.0, 1.5]).unwrap());
    assert_eq!((seamed.positions().len(), welded.positions().len()), (9 * 5, 8 * 4));
    let corners =
        |torus: Torus| Vec::from_iter(torus.grid().list().iter().map(|&n| torus.positions()[n as usize]));
    assert_eq!(corners(seamed), corners(welded));
    let top_of_the_quarter = 2 * 5 + 1;
    assert!(seamed.positions()[top_of_the_quarter].abs_diff_eq(vec3(0.0, 3.0, 1.5), 1e-5));
    assert!(seamed.normals()[top_of_the_quarter].abs_diff_eq(Vec3::Z, 1e-5));
    assert_eq!(seamed.texcoords()[top_of_the_quarter], vec2(0.25, 0.5));

    let top_left = paraboloid(grid(32, 32)).unwrap()[0];
    assert_eq!((top_left.position, top_left.color), (vec3(-5.0, 5.0, 5.0), [0.0, 1.0, 0.5, 1.0]));

    assert!(Torus::new([0, 20], [3.0, 1.5]).is_err());
    assert!(Torus::new([u32::MAX; 2], [3.0, 1.5]).is_err());
    assert!(Torus::welded([2, 20], [3.0, 1.5]).is_err());
    assert!(paraboloid(grid(8193, 8193)).is_err());
}

struct Marked;

impl Example for Marked {
    type Options = NoOptions;
    const SETUP: Setup = Setup::new("marked", "", [1, 1]);

    fn check(_: &NoOptions) -> Result<Option<Verdict>> {
        Ok(Some(Verdict { solved: true, reasons: Vec::new() }))
    }

    fn new(_: &Context, _: &NoOptions) -> Result<Self> {
        Err("a check needs no example".into())
    }

    fn camera(&self) -> Camera {
        unreachable!()
    }

    fn draw(&mut self, _: &Context, _: &Frame) -> Result<()> {
        unreachable!()
    }

    fn mesh(&mut self) -> &mut InspectedMesh {
        unreachable!()
    }
}

#[test]
fn the_older_check_still_decides_the_exit_code() {
    assert!(app::run_with::<Marked>([""; 0]) == ExitCode::SUCCESS);
}
