//! Attributes whose format comes from their type, the check of a program's inputs, and instances.

use indexed_gl::gl::{AttributeArray, Ebo, Error, Glsl, Primitive, Program, Vbo};
use indexed_gl::glam::{Mat4, Vec2, Vec3};

use crate::{Bench, FRAGMENT};

/// Its triangle is drawn only if `condition` holds of the input `value`, which has `glsl_type`.
fn program(bench: &Bench, glsl_type: &str, condition: &str) -> Program {
    let text = format!(
        "#version 330 core
        layout(location = 0) in vec4 position;
        layout(location = 1) in {glsl_type} value;
        void main() {{ gl_Position = ({condition}) && gl_VertexID >= 0 ? position : vec4(0.0); }}"
    );
    Program::new(&bench.gl, Glsl { file: "value.vert", text: &text }, FRAGMENT).unwrap()
}

fn thrice<T: bytemuck::Pod>(bench: &Bench, value: T) -> Vbo<T> {
    Vbo::new(&bench.gl, &[value; 3]).unwrap()
}

#[test]
fn each_format_reaches_the_shader_with_its_values() {
    let bench = &Bench::new();
    for (array, glsl_type, condition) in [
        (thrice(bench, [0.5, -2.0]).whole(), "vec2", "value == vec2(0.5, -2.0)"),
        (
            thrice(bench, [255_u8, 51, 0, 0]).whole().normalized(),
            "vec4",
            "distance(value.xyz, vec3(1.0, 0.2, 0.0)) < 0.001",
        ),
        (
            thrice(bench, [-32767_i16, 32767]).whole().normalized(),
            "vec2",
            "distance(value, vec2(-1.0, 1.0)) < 0.001",
        ),
        (
            thrice(bench, [65535_u16, 0]).whole().normalized(),
            "vec2",
            "distance(value, vec2(1.0, 0.0)) < 0.001",
        ),
        (thrice(bench, [200_u8, 7, 0, 1]).whole(), "uvec4", "value == uvec4(200, 7, 0, 1)"),
        (thrice(bench, [-100_i8, 7, 0, 1]).whole(), "ivec4", "value == ivec4(-100, 7, 0, 1)"),
        (thrice(bench, -16_777_217_i32).whole(), "int", "value == -16777217"),
        (thrice(bench, u32::MAX).whole(), "uint", "value == 4294967295u"),
    ] {
        let program = program(bench, glsl_type, condition);
        let mut vao = bench.vertices(3);
        vao.set_array(1, array).unwrap();
        vao.check_inputs(&program).unwrap();
        vao.draw_arrays(&program, Primitive::Triangles, 0..3).unwrap();
        assert_eq!(bench.take_white(), 64 * 64, "{condition}");
    }
}

#[test]
fn an_array_that_is_not_in_its_buffer_or_makes_no_sense() {
    let bench = &Bench::new();
    let floats = Vbo::new(&bench.gl, &[0.0_f32; 12]).unwrap();
    #[allow(clippy::reversed_empty_ranges, reason = "it is the mistake under test")]
    for (array, words) in [
        (floats.block::<Vec3>(3..15), "within the buffer"),
        (floats.block::<Vec3>(6..3), "within the buffer"),
        (floats.block::<Vec3>(usize::MAX..usize::MAX), "within the buffer"),
        (floats.block::<Vec3>(0..10), "middle of a value"),
        (floats.field(|_| &Vec2::ONE), "a field of the vertex"),
        (floats.whole().normalized(), "only integers"),
    ] {
        assert_fails!(bench.vertices(3).set_array(1, array), Error::Attribute { location: 1, problem } if problem.contains(words));
    }
    assert_fails!(bench.vertices(3).set_array(9999, floats.whole()), Error::Attribute { location: 9999, .. });
    let mut vao = bench.vertices(9);
    vao.set_array(1, floats.block::<Vec2>(4..12)).unwrap();
    assert_eq!(vao.vertex_count(), 4);
}

#[test]
fn an_input_with_no_array_or_of_the_wrong_kind_is_named_and_the_draw_still_works() {
    let bench = &Bench::new();
    let check = |glsl_type: &str, array: Option<AttributeArray>| {
        let mut vao = bench.vertices(3);
        array.into_iter().for_each(|array| vao.set_array(1, array).unwrap());
        vao.check_inputs(&program(bench, glsl_type, &format!("value != {glsl_type}(3)")))
    };
    assert_fails!(check("vec3", None), Error::InputWithoutArray { name, location: 1 } if name == "value");
    let first_column = thrice(bench, Mat4::IDENTITY).field(|matrix| &matrix.x_axis);
    assert_fails!(check("mat4", Some(first_column)), Error::InputWithoutArray { location: 2, .. });
    for (glsl_type, array, words) in [
        ("vec4", thrice(bench, [0_u8; 4]).whole(), ".normalized()"),
        ("vec3", thrice(bench, 0.0).whole(), "a flat array"),
        ("int", thrice(bench, 0.0).whole(), "gives floats"),
        ("uint", thrice(bench, 0_u32).whole().normalized(), "gives floats"),
        ("int", thrice(bench, 0_u32).whole(), "its array is unsigned"),
        ("uint", thrice(bench, 0_i32).whole(), "its array is signed"),
    ] {
        assert_fails!(check(glsl_type, Some(array)), Error::InputKind { name, problem, .. } if name == "value" && problem.contains(words));
    }

    let reads_the_default = program(bench, "vec4", "value == vec4(0.0, 0.0, 0.0, 1.0)");
    bench.vertices(3).draw_arrays(&reads_the_default, Primitive::Triangles, 0..3).unwrap();
    assert_eq!(bench.take_white(), 64 * 64);
}

#[test]
fn no_draw_has_more_instances_than_values() {
    let bench = &Bench::new();
    let program = program(bench, "float", "value == 2.0");
    let values = Vbo::new(&bench.gl, &[1.0, 2.0]).unwrap();
    let mut vao = bench.vertices(3);
    vao.set_array(1, values.whole().with_divisor(3)).unwrap();
    Ebo::<u8>::new_in(&mut vao, &[0, 1, 2]).unwrap();
    for (instances, white) in [(0, 0), (3, 0), (4, 64 * 64), (6, 64 * 64)] {
        vao.draw_elements_instanced(&program, Primitive::Triangles, 0..3, instances).unwrap();
        assert_eq!(bench.take_white(), white, "{instances}");
        vao.draw_arrays_instanced(&program, Primitive::Triangles, 0..3, instances).unwrap();
        assert_eq!(bench.take_white(), white, "{instances}");
    }
    assert_fails!(
        vao.draw_elements_instanced(&program, Primitive::Triangles, 0..3, 7),
        Error::TooManyInstances { instances: 7, available: 6 }
    );
    assert_fails!(
        vao.draw_arrays_instanced(&program, Primitive::Triangles, 0..3, 7),
        Error::TooManyInstances { .. }
    );
    assert_fails!(
        bench.vertices(3).draw_arrays_instanced(&program, Primitive::Points, 0..1, usize::MAX),
        Error::TooManyInstances { .. }
    );

    // A plain draw reads the first instance's value too.
    vao.set_array(1, values.block::<f32>(0..0).with_divisor(1)).unwrap();
    assert_fails!(vao.draw_elements(&program, Primitive::Triangles, 0..3), Error::TooManyInstances { .. });

    // An array without a divisor takes the old one's divisor away.
    let only_first_is_2 = Vbo::new(&bench.gl, &[2.0, 0.0, 0.0]).unwrap();
    vao.set_array(1, only_first_is_2.whole()).unwrap();
    vao.draw_elements(&program, Primitive::Triangles, 0..3).unwrap();
    assert_eq!(bench.take_white(), 0);
}
