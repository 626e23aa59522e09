//! The tutorials' classes, in a project that has copied them.

use glam::{Mat4, Vec2, vec2, vec3};

use super::context;
use crate::gl::{Context, Cull, Framebuffer, Glsl, Program, Result};
use crate::height_map::HeightMap;
use crate::torus::Torus;

const SIDE: u32 = 200;
const VERTEX: &str = "#version 330 core
    layout(location = 0) in vec3 position;
    layout(location = 1) in vec2 texcoord;
    uniform mat4 transform;
    out vec3 shade;
    void main() {
        gl_Position = transform * vec4(position, 1.0);
        shade = vec3(texcoord, 0.5 + 0.5 * gl_Position.z);
    }";
const FRAGMENT: &str = "#version 330 core
    in vec3 shade;
    out vec4 color;
    void main() { color = vec4(shade, 1.0); }";

/// The middle of each pixel, from -1 to 1, with its texture coordinate and its depth. The background is white.
fn picture(gl: &Context, draw: impl Fn(&Program) -> Result<()>, transform: Mat4) -> Vec<(Vec2, [f32; 3])> {
    let frame = Framebuffer::new(gl, SIDE, SIDE, 1).unwrap();
    let [vertex, fragment] = [VERTEX, FRAGMENT].map(|text| Glsl { file: "mine", text });
    let program = Program::new(gl, vertex, fragment).unwrap();
    program.uniform("transform").unwrap().set(transform);
    gl.set_culling(Cull::Back);
    gl.clear([1.0; 3]);
    draw(&program).unwrap();
    let middle = |n: u32| (2 * n + 1) as f32 / SIDE as f32 - 1.0;
    let places = (0..SIDE * SIDE).map(|n| vec2(middle(n % SIDE), -middle(n / SIDE)));
    let rgba = frame.read_pixels().unwrap();
    places
        .zip(rgba.chunks(4).map(|pixel| [0, 1, 2].map(|channel| f32::from(pixel[channel]) / 255.0)))
        .collect()
}

#[test]
fn a_copied_torus_is_a_ring_whose_outside_faces_the_camera() {
    let gl = context();
    let torus = Torus::new(&gl, 60, 60, 0.6, 0.3, true, false).unwrap();
    assert_eq!(torus.num_indices, 60 * 2 * 61 + 59);
    for (place, [u, v, depth]) in
        picture(&gl, |program| torus.render(program), Mat4::from_scale(vec3(1.0, 1.0, -1.0)))
    {
        let across = (place.length() - 0.6) / 0.3;
        if across.abs() > 1.05 {
            assert_eq!([u, v, depth], [1.0; 3], "{place}");
        } else if across.abs() < 0.9 {
            let theta = across.acos();
            assert!((u - theta / std::f32::consts::TAU).abs() < 0.01, "{place}: {u}");
            assert!((depth - (0.5 - 0.15 * theta.sin())).abs() < 0.01, "{place}: {depth}");
        }
    }
}

#[test]
fn a_copied_height_map_is_a_whole_slope_from_above_and_is_culled_from_below() {
    let gl = context();
    // 17 rows of 9 samples, which rise along each row.
    let samples = Vec::from_iter((0..17 * 9).map(|n| (n % 9) as f32));
    let height_map = HeightMap::new(&gl, &samples, 17, 9, 1.25).unwrap();
    let from_above = Mat4::from_translation(vec3(-1.0, 1.0, 0.0))
        * Mat4::from_scale(vec3(1.0 / 128.0, 1.0 / 64.0, 0.1))
        * Mat4::from_rotation_x(std::f32::consts::FRAC_PI_2);
    for (place, shade) in picture(&gl, |program| height_map.draw(program), from_above) {
        let along_row = (1.0 - place.y) / 2.0;
        let expected = vec3((1.0 + place.x) / 2.0, along_row / 2.0, 0.5 + 0.5 * along_row);
        assert!(expected.abs_diff_eq(shade.into(), 0.01), "{place}: {shade:?}");
    }
    let from_below = Mat4::from_scale(vec3(-1.0, 1.0, -1.0)) * from_above;
    assert!(
        picture(&gl, |program| height_map.draw(program), from_below)
            .iter()
            .all(|(_, shade)| *shade == [1.0; 3])
    );
}
