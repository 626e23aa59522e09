//! What a learner writes next. Each draws rightly, or is an error that says what to do.

use indexed_gl::gl::{
    DepthFunction, Ebo, Error, Filter, Glsl, Primitive, Program, Result, Texture, TextureUnit, Vao, Vbo,
};
use indexed_gl::glam::{Mat4, Vec3, vec3};

use crate::{Bench, FRAGMENT, VERTEX};

const TRIANGLES: Primitive = Primitive::Triangles;

impl Bench {
    fn grey(&self, level: u8) -> Texture {
        Texture::new(&self.gl, 1, 1, &[level; 4], Filter::Linear).unwrap()
    }

    /// The level of the texture on `unit`, as a shader reads it.
    fn level_on(&self, unit: u8) -> u8 {
        let text = "#version 330 core
            uniform sampler2D image; out vec4 color; void main() { color = texture(image, vec2(0.5)); }";
        let program = Program::new(&self.gl, VERTEX, Glsl { file: "textured.frag", text }).unwrap();
        program.uniform("image").unwrap().set(TextureUnit(unit));
        self.vertices(3).draw_arrays(&program, TRIANGLES, 0..3).unwrap();
        self.frame.read_pixels().unwrap()[0]
    }
}

#[track_caller]
fn assert_says<T>(result: Result<T>, words: &str) {
    let message = result.err().expect(words).to_string();
    assert!(message.contains(words), "{message}");
}

#[test]
fn a_bound_texture_lives_until_its_unit_gets_another() {
    let bench = Bench::new();
    bench.grey(10).bind(TextureUnit(0));
    bench.grey(20).bind(TextureUnit(3));
    assert_eq!([bench.level_on(0), bench.level_on(3)], [10, 20]);
    for level in [30, 40, 50] {
        bench.grey(level).bind(TextureUnit(3));
    }
    assert_eq!([bench.level_on(0), bench.level_on(3)], [10, 50]);
    assert_eq!(crate::lifetimes::census(&bench.gl)[1], 2);
    drop(bench);
    Bench::new().gl.check().unwrap();
}

#[test]
fn until_one_is_bound_unit_0_has_the_oldest_texture() {
    let bench = Bench::new();
    let mut texture = bench.grey(10);
    for level in [20, 30, 40] {
        let newer = bench.grey(level);
        assert_eq!(bench.level_on(0), level - 10);
        texture = newer;
        assert_eq!([bench.level_on(0), bench.level_on(1)], [level, 0]);
    }
    bench.grey(99).bind(TextureUnit(0));
    let _newer = bench.grey(50);
    drop(texture);
    assert_eq!(bench.level_on(0), 99);
}

#[test]
fn unit_0_has_the_oldest_texture_whichever_unit_was_active_when_that_was_made() {
    for is_a_kept in [false, true] {
        let bench = Bench::new();
        let a = bench.grey(10);
        a.bind(TextureUnit(1));
        let a = is_a_kept.then_some(a);
        let _b = bench.grey(20);
        bench.grey(30).bind(TextureUnit(1));
        assert_eq!([bench.level_on(0), bench.level_on(1)], [if is_a_kept { 10 } else { 20 }, 30]);
        drop(a);
        assert_eq!(bench.level_on(0), 20);
    }
}

#[test]
fn a_uniform_of_a_replaced_program_is_named_by_the_draw_that_lacks_it() {
    let bench = Bench::new();
    let vao = bench.vertices(3);
    let mut program = Program::new(&bench.gl, VERTEX, FRAGMENT).unwrap();
    let transform = program.uniform("transform").unwrap();
    program = Program::new(&bench.gl, VERTEX, FRAGMENT).unwrap();
    transform.set(Mat4::IDENTITY);
    assert_fails!(vao.draw_arrays(&program, TRIANGLES, 0..3), Error::StaleUniform { name, .. } if name == "transform");

    program.uniform("transform").unwrap().set(Mat4::IDENTITY);
    transform.set(Mat4::ZERO);
    vao.draw_arrays(&program, TRIANGLES, 0..3).unwrap();
    assert_eq!(bench.take_white(), 64 * 64);
}

#[test]
fn a_flat_array_is_named_and_draws_in_the_manuals_two_ways() {
    let Bench { gl, program, .. } = &Bench::new();
    let mut vao = Vao::new(gl).unwrap();
    let vertices: [f32; 9] = [-1.0, -1.0, 0.0, 3.0, -1.0, 0.0, -1.0, 3.0, 0.0];
    vao.set_array(0, Vbo::new(gl, &vertices).unwrap().whole()).unwrap();
    assert_says(
        vao.check_inputs(program),
        "`position` at location 0 is a vector, but its array gives one number",
    );

    let positions_alone = |vao: &mut Vao| -> Result<()> {
        let vbo = Vbo::new(gl, &vertices)?;
        vao.set_array(0, vbo.block::<Vec3>(0..vertices.len()))?;
        Ok(())
    };
    let interleaved = |vao: &mut Vao| -> Result<()> {
        #[derive(Clone, Copy, bytemuck::Pod, bytemuck::Zeroable)]
        #[repr(C)]
        struct Vertex {
            position: [f32; 2],
            shade: f32,
        }
        let vbo = Vbo::<Vertex>::new(gl, bytemuck::cast_slice(&vertices))?;
        vao.set_array(0, vbo.field(|vertex| &vertex.position))?;
        Ok(())
    };
    for way in [&positions_alone as &dyn Fn(&mut Vao) -> Result<()>, &interleaved] {
        way(&mut vao).unwrap();
        vao.check_inputs(program).unwrap();
        assert_eq!(vao.vertex_count(), 3);
    }
}

#[test]
fn an_index_past_the_vertices_says_what_to_do() {
    let bench @ Bench { gl, program, .. } = &Bench::new();
    assert_says(
        Ebo::<u8>::new_in(&mut Vao::new(gl).unwrap(), &[0, 1, 2]),
        "no arrays yet. Call Vao::set_array first",
    );
    assert_says(
        Ebo::<u16>::new_in(&mut bench.vertices(4), &[0, 1, 0xFFFF]),
        "If 0xFFFF is your restart index",
    );

    let mut vao = bench.vertices(8);
    Ebo::<u8>::new_in(&mut vao, &[0, 1, 4, 0, 1, 2]).unwrap();
    assert_says(vao.draw_elements_base_vertex(program, TRIANGLES, 3..6, 5), "Vao::draw_ebo_range");
    let really_past = vao.draw_elements_base_vertex(program, TRIANGLES, 0..3, 5).unwrap_err();
    assert_eq!(really_past.to_string(), "index 9 is beyond the 8 vertices of the Vao");

    vao.set_array(2, Vbo::new(gl, &[Vec3::Z; 4]).unwrap().whole()).unwrap();
    let short = "location 2 is the short one: it has 4 values, and the array at location 0 has 8";
    assert_says(vao.draw_elements(program, TRIANGLES, 0..6), short);
    assert_says(vao.draw_arrays(program, TRIANGLES, 0..6), short);
    assert_says(Ebo::<u8>::new_in(&mut vao, &[7]), short);
}

#[test]
fn a_sky_passes_at_the_farthest_depth_and_water_hides_nothing() {
    let bench @ Bench { gl, frame, program } = &Bench::new();
    let passes_at = |depth: f32| {
        program.uniform("transform").unwrap().set(Mat4::from_translation(vec3(0.0, 0.0, depth)));
        let draw = || bench.vertices(3).draw_arrays(program, TRIANGLES, 0..3);
        gl.count(indexed_gl::gl::Counter::Samples, draw).unwrap() > Some(0)
    };
    frame.bind();
    gl.set_depth_test(true);
    assert!(!passes_at(1.0));
    gl.set_depth_function(DepthFunction::LessOrEqual);
    assert!(passes_at(1.0) && passes_at(0.5));
    gl.set_depth_mask(false);
    assert!(passes_at(-0.5) && passes_at(0.0) && !passes_at(0.9));
    gl.clear([0.0; 3]);
    assert!(passes_at(0.9) && passes_at(-0.5) && passes_at(0.9), "clearing ignores the mask, and leaves it");
}

#[test]
fn each_element_of_an_array_of_uniforms_is_set_by_its_name() -> Result<()> {
    let bench = Bench::new();
    let text = "#version 330 core
        uniform vec3 lights[3]; out vec4 color;
        void main() { color = vec4(lights[0].x, lights[1].y, lights[2].z, 1.0); }";
    let program = Program::new(&bench.gl, VERTEX, Glsl { file: "lights.frag", text })?;
    let positions = [Vec3::X, Vec3::X, Vec3::Z];
    for (number, &position) in positions.iter().enumerate() {
        program.uniform::<Vec3>(&format!("lights[{number}]"))?.set(position);
    }
    bench.vertices(3).draw_arrays(&program, TRIANGLES, 0..3)?;
    assert_eq!(bench.frame.read_pixels()?[..3], [255, 0, 255]);
    Ok(())
}

#[test]
fn a_uniform_that_is_declared_but_unused_is_no_error() {
    use indexed_gl::gl::{Error, Glsl, Primitive, Program, TextureUnit};
    use indexed_gl::glam::Vec3;

    let bench = Bench::new();
    let text = "#version 330 core
        struct Light { vec3 position; float powers[2]; };
        uniform highp vec3 eye = vec3(1.0, 2.0, 3.0), lights[3]; // uniform float commented;
        /* uniform float hidden; */ uniform Light sun;
        uniform
            sampler2D image;
        uniform float used[4];
        const float not_uniform = 1.0;
        out vec4 color;
        void main() { color = vec4(not_uniform + used[0]); }";
    let program = Program::new(&bench.gl, crate::VERTEX, Glsl { file: "unused.frag", text }).unwrap();
    for name in ["eye", "lights[2]", "sun.position"] {
        program.uniform(name).unwrap().set(Vec3::ONE);
    }
    for name in ["used[3]", "sun.powers[1]"] {
        program.uniform(name).unwrap().set(-1.0_f32);
    }
    program.uniform("image").unwrap().set(TextureUnit(1));
    bench.vertices(3).draw_arrays(&program, Primitive::Triangles, 0..3).unwrap();
    assert_eq!(bench.take_white(), 64 * 64);
    bench.gl.check().unwrap();

    for name in [
        "commented",
        "hidden",
        "not_uniform",
        "used[4]",
        "lights[3]",
        "sun.place",
        "ey",
        "color",
        "eye.x",
        "",
    ] {
        assert_fails!(program.uniform::<f32>(name), Error::NoUniform { .. });
    }
    assert_fails!(program.uniform::<f32>("eye"), Error::UniformType { declared, .. } if declared == "vec3");
}
