use bytemuck::{Pod, Zeroable};

use crate::gl::{
    Context, Cull, Ebo, Filter, Framebuffer, Glsl, PolygonMode, Primitive, Program, Result, Texture,
    TextureUnit, Vao, Vbo, Wrap,
};

const SIDE: usize = 100;
const BLACK: [u8; 3] = [0; 3];
const WHITE: [u8; 3] = [255; 3];
const SQUARE_INDICES: [u8; 6] = [0, 2, 1, 1, 2, 3];

/// Runs `scene` on a black frame, and returns the pixels by row and column, from the top left.
fn draw(scene: impl FnOnce(&Context) -> Result<()>) -> Vec<Vec<[u8; 3]>> {
    let gl = super::context();
    let frame = Framebuffer::new(&gl, SIDE as u32, SIDE as u32, 1).unwrap();
    gl.clear([0.0; 3]);
    scene(&gl).unwrap();
    gl.check().unwrap();
    let rgba = frame.read_pixels().unwrap();
    rgba.chunks(4 * SIDE)
        .map(|row| row.chunks(4).map(|pixel| [pixel[0], pixel[1], pixel[2]]).collect())
        .collect()
}

fn program(gl: &Context, vertex: &str, fragment: &str) -> Result<Program> {
    let vertex = format!("#version 330 core\n{vertex}");
    let fragment = format!("#version 330 core\nout vec4 fragment;\n{fragment}");
    Program::new(gl, Glsl { file: "vertex", text: &vertex }, Glsl { file: "fragment", text: &fragment })
}

fn white_program(gl: &Context) -> Result<Program> {
    let vertex = "layout(location = 0) in vec4 position; void main() { gl_Position = position; }";
    program(gl, vertex, "void main() { fragment = vec4(1.0); }")
}

fn count(pixels: &[Vec<[u8; 3]>], color: [u8; 3]) -> usize {
    pixels.iter().flatten().filter(|&&pixel| pixel == color).count()
}

#[test]
fn an_indexed_square_in_wireframe() {
    let pixels = draw(|gl| {
        // The corners are at the centres of the pixels 20 and 79.
        let corners = Vbo::new(gl, &[[-0.59, 0.59], [0.59, 0.59], [-0.59, -0.59], [0.59, -0.59]])?;
        let mut vao = Vao::new(gl)?;
        vao.set_array(0, corners.whole())?;
        Ebo::new_in(&mut vao, &SQUARE_INDICES)?;
        gl.set_polygon_mode(PolygonMode::Line);
        vao.draw_elements(&white_program(gl)?, Primitive::Triangles, 0..6)
    });
    for along in 22..78 {
        let edges = [pixels[20][along], pixels[79][along], pixels[along][20], pixels[along][79]];
        assert_eq!((edges, pixels[99 - along][along]), ([WHITE; 4], WHITE), "{along}");
    }
    assert_eq!([pixels[35][35], pixels[65][65]], [BLACK; 2]);
    assert!(count(&pixels, WHITE) < 6 * 60);
}

#[test]
fn a_clamped_textured_square_with_byte_colours() {
    #[derive(Clone, Copy, Pod, Zeroable)]
    #[repr(C)]
    struct Vertex {
        position: [f32; 3],
        color: [u8; 4],
        texcoord: [f32; 2],
    }
    let with = |wrap| {
        draw(|gl| {
            // The texture lies once across the middle third. Its left texel is black, and its right one white.
            let corner = |x: f32, y: f32| Vertex {
                position: [x, y, 0.0],
                color: [255, 128, 32, 255],
                texcoord: [0.5 + 1.5 * x, 0.5],
            };
            let vbo =
                Vbo::new(gl, &[corner(-1.0, 1.0), corner(1.0, 1.0), corner(-1.0, -1.0), corner(1.0, -1.0)])?;
            let mut vao = Vao::new(gl)?;
            vao.set_array(0, vbo.field(|vertex| &vertex.position))?;
            vao.set_array(1, vbo.field(|vertex| &vertex.color).normalized())?;
            vao.set_array(2, vbo.field(|vertex| &vertex.texcoord))?;
            Ebo::new_in(&mut vao, &SQUARE_INDICES)?;
            let texture = Texture::new(gl, 2, 1, &[0, 0, 0, 255, 255, 255, 255, 255], Filter::Linear)?;
            texture.magnify_nearest();
            texture.set_wrap(wrap);
            texture.bind(TextureUnit(0));
            let program = program(
                gl,
                "layout(location = 0) in vec4 position; layout(location = 1) in vec4 color;
                layout(location = 2) in vec2 texcoord; out vec4 v_color; out vec2 v_texcoord;
                void main() { gl_Position = position; v_color = color; v_texcoord = texcoord; }",
                "in vec4 v_color; in vec2 v_texcoord; uniform sampler2D image;
                void main() { fragment = v_color * texture(image, v_texcoord); }",
            )?;
            vao.check_inputs(&program)?;
            vao.draw_elements(&program, Primitive::Triangles, 0..6)
        })
    };
    // The middle of each sixth of a row.
    let sixths = |wrap| {
        let pixels = with(wrap);
        assert_eq!(count(&pixels, [255, 128, 32]) + count(&pixels, BLACK), SIDE * SIDE);
        [8, 25, 42, 58, 75, 92].map(|column| u8::from(pixels[50][column] != BLACK))
    };
    assert_eq!(sixths(Wrap::ClampToEdge), [0, 0, 0, 1, 1, 1]);
    assert_eq!(sixths(Wrap::Repeat), [0, 1, 0, 1, 0, 1]);
    assert_eq!(sixths(Wrap::MirroredRepeat), [1, 0, 0, 1, 1, 0]);
}

#[test]
fn two_meshes_from_one_buffer() {
    let pixels = draw(|gl| {
        let square = [[-1.0, 1.0], [0.0, 1.0], [-1.0, 0.0], [0.0, 0.0]];
        let triangle = [[0.0, -1.0], [1.0, -1.0], [1.0, 0.0]];
        let mut vao = Vao::new(gl)?;
        vao.set_array(0, Vbo::new(gl, &[&square[..], &triangle].concat())?.whole())?;
        let ebo = Ebo::new_in(&mut vao, &[&SQUARE_INDICES[..], &[0, 1, 2]].concat())?;
        let program = white_program(gl)?;
        vao.draw_ebo_range(&program, Primitive::Triangles, &ebo.range(0..6)?, 0)?;
        vao.draw_ebo_range(&program, Primitive::Triangles, &ebo.range(6..9)?, square.len())
    });
    assert_eq!(
        [pixels[25][25], pixels[90][90], pixels[60][60], pixels[25][75]],
        [WHITE, WHITE, BLACK, BLACK]
    );
    assert!(count(&pixels, WHITE).abs_diff(50 * 50 + 50 * 50 / 2) <= 25);
}

#[test]
fn a_hundred_instanced_cubes() {
    #[derive(Clone, Copy, Pod, Zeroable)]
    #[repr(C)]
    struct Instance {
        cell: [i16; 2],
        color: [u8; 4],
    }
    let color_of = |column: usize, row: usize| [10 + 20 * column as u8, 10 + 20 * row as u8, 200];
    let pixels = draw(|gl| {
        let corners: Vec<[f32; 3]> =
            (0..8).map(|n| [1, 2, 4].map(|bit| if n & bit == 0 { -1.0 } else { 1.0 })).collect();
        let mut indices = Vec::new();
        for [a, b, c, d] in
            [[4, 5, 7, 6], [1, 0, 2, 3], [5, 1, 3, 7], [0, 4, 6, 2], [6, 7, 3, 2], [0, 1, 5, 4]]
        {
            indices.extend([a, b, c, a, c, d]);
        }
        let mut instances = Vec::new();
        for row in 0..10 {
            for column in 0..10 {
                let [red, green, blue] = color_of(column, row);
                instances
                    .push(Instance { cell: [column as i16, row as i16], color: [red, green, blue, 255] });
            }
        }
        let instances = Vbo::new(gl, &instances)?;
        let mut vao = Vao::new(gl)?;
        vao.set_array(0, Vbo::new(gl, &corners)?.whole())?;
        vao.set_array(1, instances.field(|instance| &instance.cell).with_divisor(1))?;
        vao.set_array(2, instances.field(|instance| &instance.color).normalized().with_divisor(1))?;
        Ebo::<u16>::new_in(&mut vao, &indices)?;
        let program = program(
            gl,
            "layout(location = 0) in vec3 corner; layout(location = 1) in ivec2 cell;
            layout(location = 2) in vec4 color; flat out vec4 v_color;
            void main() {
                vec2 centre = vec2(-0.9, 0.9) + 0.2 * vec2(cell.x, -cell.y);
                gl_Position = vec4(centre + 0.06 * corner.xy, -0.06 * corner.z, 1.0);
                v_color = color;
            }",
            "flat in vec4 v_color; void main() { fragment = v_color; }",
        )?;
        vao.check_inputs(&program)?;
        gl.set_depth_test(true);
        gl.set_culling(Cull::Back);
        vao.draw_elements_instanced(&program, Primitive::Triangles, 0..36, 100)
    });
    for row in 0..10 {
        for column in 0..10 {
            assert_eq!(pixels[10 * row + 5][10 * column + 5], color_of(column, row));
        }
    }
    assert_eq!(count(&pixels, BLACK), SIDE * SIDE - 100 * 6 * 6);
}
