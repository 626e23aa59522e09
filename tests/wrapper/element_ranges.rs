//! Ranges of an `Ebo`, and updates to it.

use indexed_gl::for_playground::assemble;
use indexed_gl::gl::{Counter, Ebo, Error, Primitive, Vao, Vbo};

use crate::Bench;

const TRIANGLES: Primitive = Primitive::Triangles;

#[test]
fn a_range_is_checked_by_its_own_largest_index() {
    let bench @ Bench { gl, program, .. } = &Bench::new();
    let mut vao = bench.vertices(8);
    let ebo = Ebo::<u16>::with_restart_in(&mut vao, &[0, 1, 4, 99, 0, 1, 2, 99], 99).unwrap();
    let second = ebo.range(4..8).unwrap();
    assert_fails!(vao.draw_elements_base_vertex(program, TRIANGLES, 4..8, 5), Error::IndexOutOfRange { .. });
    vao.draw_ebo_range(program, TRIANGLES, &second, 5).unwrap();
    assert_eq!(bench.take_white(), 64 * 64);

    assert_fails!(
        vao.draw_ebo_range(program, TRIANGLES, &second, 6),
        Error::IndexOutOfRange { index: 8, .. }
    );
    assert_fails!(vao.draw_ebo_range(program, TRIANGLES, &second, usize::MAX), Error::IndexOutOfRange { .. });
    assert_fails!(ebo.range(4..9), Error::DrawRange { available: 8, .. });
    let other = Ebo::<u16>::new(gl, &[0, 0, 0]).unwrap().range(0..3).unwrap();
    assert_fails!(vao.draw_ebo_range(program, TRIANGLES, &other, 0), Error::OtherEbo);
    assert_fails!(bench.vertices(3).draw_ebo_range(program, TRIANGLES, &other, 0), Error::NoIndices);
    gl.check().unwrap();
}

#[test]
fn an_update_is_drawn_and_is_checked_by_every_vao_and_range() {
    let bench @ Bench { gl, program, .. } = &Bench::new();
    let ebo = Ebo::<u8>::new(gl, &[0; 6]).unwrap();
    let mut vao = bench.vertices(5);
    vao.set_indices(&ebo).unwrap();
    let [first, second] = [0..3, 3..6].map(|range| ebo.range(range).unwrap());

    ebo.update(3, &[2, 3, 4]).unwrap();
    vao.draw_elements(program, TRIANGLES, 0..6).unwrap();
    assert_eq!(bench.take_white(), 64 * 64);
    assert_fails!(
        vao.draw_ebo_range(program, TRIANGLES, &second, 1),
        Error::IndexOutOfRange { index: 5, .. }
    );

    ebo.update(5, &[200]).unwrap();
    assert_fails!(vao.draw_elements(program, TRIANGLES, 0..6), Error::IndexOutOfRange { index: 200, .. });
    assert_fails!(vao.draw_ebo_range(program, TRIANGLES, &second, 0), Error::IndexOutOfRange { .. });
    assert_fails!(bench.vertices(5).set_indices(&ebo), Error::IndexOutOfRange { .. });
    vao.draw_ebo_range(program, TRIANGLES, &first, 4).unwrap();

    ebo.update(5, &[4]).unwrap();
    vao.draw_elements(program, TRIANGLES, 0..6).unwrap();
    assert_eq!(bench.take_white(), 64 * 64);
    assert_fails!(ebo.update(5, &[0, 0]), Error::UpdateRange { available: 6, .. });
    assert_fails!(ebo.update(usize::MAX, &[0]), Error::UpdateRange { .. });
    gl.check().unwrap();
}

#[test]
fn a_line_loop_closes_each_run() {
    let Bench { gl, program, .. } = &Bench::new();
    let indices = [0, 1, 2, 3, 9, 0, 9, 1, 3];
    let lines =
        Vec::from_iter(assemble(Primitive::LineLoop, indices, Some(9)).map(|line| line.places().to_vec()));
    assert_eq!(lines, [[0, 1], [1, 2], [2, 3], [3, 0], [7, 8], [8, 7]]);

    let mut vao = Vao::new(gl).unwrap();
    let square = Vbo::new(gl, &[[-0.49, -0.49], [0.51, -0.49], [0.51, 0.51], [-0.49, 0.51]]).unwrap();
    vao.set_array(0, square.whole()).unwrap();
    let pixels = |primitive| {
        gl.count(Counter::Samples, || vao.draw_arrays(program, primitive, 0..4)).unwrap().unwrap()
    };
    assert!((pixels(Primitive::LineLoop) - pixels(Primitive::LineStrip)).abs_diff(32) <= 1);
}
