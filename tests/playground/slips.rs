//! Mistakes to put into a right program, and other right ways to write one. Each gives `None` for a program
//! that it does not apply to.

use indexed_gl::glow::*;

use crate::models::{Loop, Model, Shape, Style};
use crate::program::{Layout, Program};
use crate::recording::Value::{Enum, Int, List};
use crate::recording::{Recording, grid_list, grid_vertices, index_bytes};

pub type Change = fn(&mut Program) -> Option<()>;

fn only_if(applies: bool) -> Option<()> {
    applies.then_some(())
}

fn is_list(program: &Program) -> Option<()> {
    only_if(program.model.style == Style::List)
}

fn is_one_draw(program: &Program) -> Option<()> {
    only_if(program.draws.len() == 1)
}

pub fn with_loop(program: &mut Program, change: fn(&mut Loop)) -> Option<()> {
    let mut cells = program.model.right_loop();
    change(&mut cells);
    program.set_indices(cells);
    only_if(program.model.is_grid())
}

fn with_vertices(program: &mut Program, change: impl Fn(&mut Vec<[f32; 8]>)) -> Option<()> {
    let mut vertices = program.model.vertices();
    change(&mut vertices);
    program.set_vertices(&vertices);
    Some(())
}

fn with_indices(program: &mut Program, change: impl Fn(&mut Vec<u32>)) -> Option<()> {
    is_list(program)?;
    change(&mut program.indices);
    program.draw_all();
    Some(())
}

fn unindexed(program: &Program) -> Vec<[f32; 8]> {
    let vertices = program.model.vertices();
    program.indices.iter().map(|&index| vertices[index as usize]).collect()
}

fn turn_inside_out(program: &mut Program) -> Option<()> {
    with_indices(program, |indices| indices.reverse())
}

/// In the first and the last row of a ball, one triangle of each cell has two corners at the pole.
fn without_flat_triangles_at_poles(program: &mut Program) -> Option<()> {
    only_if(program.model.shape == Shape::Ball)?;
    let is_swapped = program.model.has_other_diagonal;
    let Loop { cells_across, cells_down, .. } = program.model.right_loop();
    let is_by_column = program.model.is_by_column;
    with_indices(program, |indices| {
        let row_of = |cell: u32| if is_by_column { cell % cells_down } else { cell / cells_across };
        let is_kept =
            |at: usize| row_of(at as u32 / 6) != if (at % 6 < 3) != is_swapped { 0 } else { cells_down - 1 };
        *indices = (0..indices.len()).filter(|&at| is_kept(at)).map(|at| indices[at]).collect();
    })
}

/// The mesh twice in one buffer, the second time far away and with indices of its own.
pub fn as_two_meshes(program: &mut Program, has_base_vertex: bool) -> Option<()> {
    is_list(program)?;
    let (count, vertex_count) = (program.indices.len() as i64, program.vertex_count());
    with_vertices(program, |vertices| {
        let width = 3.0 * vertices.iter().map(|vertex| vertex[0].abs()).fold(0.0, f32::max);
        vertices.extend_from_within(..);
        vertices[vertex_count as usize..].iter_mut().for_each(|vertex| vertex[0] += width);
    });
    program.indices.extend_from_within(..);
    let base = if has_base_vertex { vertex_count.into() } else { 0 };
    program.draws.push((count, count as u64 * program.stored_bytes as u64, base));
    Some(())
}

/// Appends two more meshes, of other shapes and sizes, each with a draw and a base vertex of its own.
fn with_other_meshes(program: &mut Program) -> Option<()> {
    is_list(program)?;
    let mut rng = fastrand::Rng::with_seed(program.indices.len() as u64);
    let mut vertices = program.model.vertices();
    let size = vertices.iter().map(|vertex| vertex[0].abs()).fold(0.0, f32::max);
    for place in [3.0, 6.0] {
        let mut other = Model::random(&mut rng);
        other.style = Style::List;
        let indices = other.rows_of(other.right_loop()).concat();
        let offset = (program.indices.len() * program.stored_bytes) as u64;
        program.draws.push((indices.len() as i64, offset, vertices.len() as i64));
        program.indices.extend(indices);
        let own_size = other.vertices().iter().map(|vertex| vertex[0].abs()).fold(0.0, f32::max);
        for mut vertex in other.vertices() {
            vertex[..3].iter_mut().for_each(|it| *it *= size / own_size);
            vertex[0] += place * size;
            vertices.push(vertex);
        }
    }
    program.set_vertices(&vertices);
    Some(())
}

/// The same meshes in one draw. `added` gives what each adds to its indices, from its base vertex and its first element.
fn merged(program: &mut Program, added: fn(u32, u32) -> u32) -> Option<()> {
    with_other_meshes(program)?;
    for &(_, offset, base) in program.draws.clone().iter().rev() {
        let start = offset as usize / program.stored_bytes;
        let (count, ..) = program.draws.pop()?;
        program.indices[start..][..count as usize]
            .iter_mut()
            .for_each(|it| *it += added(base as u32, start as u32));
    }
    program.draw_all();
    Some(())
}

/// Another VAO, with 6,000 indices, is made and drawn first.
fn draw_another_vao(recording: &mut Recording) {
    recording.call("glGenVertexArrays", vec![Int(1), List(vec![2])]);
    recording.call("glGenBuffers", vec![Int(2), List(vec![20, 21])]);
    recording.call("glBindVertexArray", vec![Int(2)]);
    recording.upload(ARRAY_BUFFER, 20, grid_vertices(41, 26));
    recording.attribute(0, 3, 20, 0);
    recording.upload(ELEMENT_ARRAY_BUFFER, 21, index_bytes(&grid_list(41, 26, 41), 4));
    recording.draw(TRIANGLES, 6000, UNSIGNED_INT, 0);
    recording.call("glBindVertexArray", vec![Int(1)]);
}

pub const RIGHT_STYLES: [(&str, Change); 14] = [
    ("three different meshes", with_other_meshes),
    ("three meshes in one draw", |it| merged(it, |base, _| base)),
    ("beside another VAO", |it| {
        it.before_draws = draw_another_vao;
        only_if(it.restart.is_none() && !it.culls)
    }),
    ("with its last three quarters drawn again", |it| {
        let count = it.indices.len() as i64;
        it.draws.push((count / 4 * 3, (count / 4) as u64 * it.stored_bytes as u64, 0));
        is_list(it).and(only_if(count % 12 == 0))
    }),
    ("as it is", |_| Some(())),
    ("without indices", |it| {
        is_list(it)?;
        it.set_vertices(&unindexed(it));
        it.has_indexed_draws = false;
        it.before_draws =
            |recording| recording.call("glBindBuffer", vec![Enum(ELEMENT_ARRAY_BUFFER), Int(0)]);
        Some(())
    }),
    ("left-handed", |it| {
        it.is_left_handed = true;
        turn_inside_out(it)
    }),
    ("seen from inside", |it| {
        only_if(it.model.shape == Shape::Ball)?;
        (it.culls, it.has_camera_at_origin) = (true, true);
        turn_inside_out(it)
    }),
    ("with one triangle for each cell at a pole", without_flat_triangles_at_poles),
    ("two meshes", |it| as_two_meshes(it, true)),
    ("with room to spare", |it| with_vertices(it, |vertices| vertices.resize(2 * vertices.len(), [0.0; 8]))),
    ("a refused bind", |it| {
        it.before_draws = |recording| recording.call("glBindVertexArray", vec![Int(99)]);
        Some(())
    }),
    ("a wireframe of lines", |it| {
        it.mode = LINES;
        with_indices(it, |indices| {
            *indices = indices.chunks(3).flat_map(|t| [t[0], t[1], t[1], t[2], t[2], t[0]]).collect()
        })
    }),
    ("in shuffled order", |it| {
        with_indices(it, |indices| fastrand::Rng::with_seed(1).shuffle(indices.as_chunks_mut::<3>().0))
    }),
];

/// Each with the kind that it should be named as.
pub const SLIPS: &[(&str, Change)] = &[
    ("shader-failed", |it| only_if(std::mem::take(&mut it.compiles))),
    ("no-program", |it| {
        it.before_draws = |recording| recording.call("glUseProgram", vec![Int(0)]);
        Some(())
    }),
    ("uniform-unset", |it| only_if(std::mem::replace(&mut it.matrix_name, "Transform") == "transform")),
    ("stale-object", |it| {
        it.before_draws = |recording| {
            recording.call("glBindVertexArray", vec![Int(0)]);
            recording.call("glDeleteVertexArrays", vec![Int(1), List(vec![1])]);
            recording.call("glBindVertexArray", vec![Int(1)]);
        };
        Some(())
    }),
    ("refused-call", |it| only_if(std::mem::replace(&mut it.mode, 7) == TRIANGLES)),
    ("refused-call", |it| only_if(std::mem::replace(&mut it.attributes[1].size, 12) == 3)),
    ("no-vao", |it| {
        it.before_draws = |recording| recording.call("glBindVertexArray", vec![Int(0)]);
        Some(())
    }),
    ("ebo-unbound", |it| {
        it.before_draws =
            |recording| recording.call("glBindBuffer", vec![Enum(ELEMENT_ARRAY_BUFFER), Int(0)]);
        Some(())
    }),
    ("wrong-ebo", |it| {
        it.before_draws =
            |recording| recording.upload(ELEMENT_ARRAY_BUFFER, 8, index_bytes(&[0, 1, 2, 2, 3, 0], 4));
        is_one_draw(it)
    }),
    ("attribute-missing", |it| only_if(!std::mem::take(&mut it.attributes).is_empty())),
    ("attribute-disabled", |it| only_if(std::mem::take(&mut it.attributes[0].is_enabled))),
    ("attribute-disabled", |it| only_if(std::mem::take(&mut it.attributes[2].is_enabled))),
    ("pointer-as-offset", |it| {
        it.draws[0].1 = 0x7ffc_0000_1000;
        is_one_draw(it)
    }),
    ("wrong-type", |it| {
        it.called_bytes = 6 - it.stored_bytes;
        is_one_draw(it).and(only_if(it.restart.is_none()))
    }),
    ("wrong-type", |it| {
        (it.stored_bytes, it.called_bytes) = (8, 4);
        is_one_draw(it)
    }),
    ("count-in-bytes", |it| {
        it.draws[0].0 *= it.stored_bytes as i64;
        is_one_draw(it)
    }),
    ("count-in-bytes", |it| {
        with_other_meshes(it)?;
        it.draws.iter_mut().for_each(|draw| draw.0 *= it.stored_bytes as i64);
        Some(())
    }),
    ("count-in-triangles", |it| {
        with_other_meshes(it).map(|()| it.draws.iter_mut().for_each(|draw| draw.0 /= 3))
    }),
    ("offset-in-elements", |it| {
        with_other_meshes(it)?;
        it.draws.iter_mut().for_each(|draw| draw.1 /= it.stored_bytes as u64);
        Some(())
    }),
    ("out-of-range", |it| {
        (it.before_draws, it.draws[0].0) = (draw_another_vao, 6000);
        is_list(it).and(only_if(it.indices.len() < 6000 && it.stored_bytes == 4 && !it.culls))
    }),
    ("attribute-count", |it| {
        it.attributes[2].buffer = 1;
        only_if(it.layout == Layout::Separate)
    }),
    ("attribute-count", |it| {
        it.attributes[1].buffer = 0;
        only_if(it.layout == Layout::Separate)
    }),
    ("wrong-type", |it| {
        // The upload has the size that the call's type needs.
        it.indices = it.indices.iter().flat_map(|&index| [index, 0]).take(it.indices.len()).collect();
        is_one_draw(it).and(only_if(it.restart.is_none()))
    }),
    ("base-vertex", |it| merged(it, |_, _| 0)),
    ("base-vertex", |it| merged(it, |_, first_element| first_element)),
    ("base-vertex", |it| with_other_meshes(it).map(|()| it.draws.iter_mut().for_each(|draw| draw.2 = 0))),
    ("stray-triangles", |it| {
        let (mut rng, count) = (fastrand::Rng::with_seed(5), it.vertex_count());
        it.indices.iter_mut().filter(|index| **index != 0xffff).for_each(|index| *index = rng.u32(..count));
        is_one_draw(it)
    }),
    ("count-in-triangles", |it| {
        it.draws[0].0 /= 3;
        is_list(it)
    }),
    ("count-in-vertices", |it| {
        it.draws[0].0 = it.vertex_count().into();
        is_one_draw(it)
    }),
    ("offset-in-elements", |it| {
        let bytes = it.stored_bytes as u64;
        it.draws.iter_mut().for_each(|draw| draw.1 /= bytes);
        only_if(it.draws.len() > 1)
    }),
    ("indices-ignored", |it| {
        it.has_indexed_draws = false;
        it.draws = vec![(it.vertex_count().into(), 0, 0)];
        is_list(it)
    }),
    ("attribute-type", |it| {
        let widen = |bytes: &[u8; 4]| f64::from(f32::from_le_bytes(*bytes)).to_le_bytes();
        it.buffers[0] = it.buffers[0].as_chunks().0.iter().flat_map(widen).collect();
        Some(())
    }),
    ("attribute-count", |it| {
        is_list(it).and(only_if(it.layout == Layout::Separate))?;
        let mut other = it.clone();
        other.set_vertices(&unindexed(it));
        it.buffers[1] = other.buffers.swap_remove(1);
        Some(())
    }),
    ("attribute-count", |it| {
        is_list(it)?;
        it.set_vertices(&unindexed(it));
        Some(())
    }),
    ("attribute-count", |it| {
        let buffer = it.buffers.get_mut(2)?;
        buffer.truncate(buffer.len() - 24);
        Some(())
    }),
    ("attribute-stride", |it| {
        it.attributes[2].offset /= 4;
        only_if(it.layout != Layout::Separate)
    }),
    ("attribute-stride", |it| {
        it.attributes.iter_mut().for_each(|attribute| attribute.stride /= 4);
        only_if(it.attributes[0].stride > 0)
    }),
    ("attribute-stride", |it| only_if(std::mem::take(&mut it.attributes[0].stride) > 0)),
    ("attribute-stride", |it| only_if(std::mem::replace(&mut it.attributes[1].stride, 32) == 0)),
    ("attribute-stride", |it| {
        it.attributes[0].size = 2;
        only_if(it.model.shape == Shape::Cubes && it.attributes[0].stride > 0)
    }),
    ("buffer-size", |it| {
        let size = it.buffers[0].len();
        it.buffers[0].truncate(size / 4);
        is_one_draw(it).and(only_if(it.layout != Layout::Blocks))
    }),
    ("buffer-size", |it| {
        let size = 4 * it.vertex_count() as usize;
        it.buffers[0].truncate(size);
        is_one_draw(it).and(only_if(it.layout != Layout::Blocks))
    }),
    ("buffer-size", |it| {
        it.buffers[0].truncate(24);
        is_one_draw(it)
    }),
    ("one-based", |it| {
        it.indices.iter_mut().filter(|index| **index != 0xffff).for_each(|index| *index += 1);
        Some(())
    }),
    ("restart-off", |it| it.restart.take().map(drop)),
    ("restart-left-on", |it| {
        it.restart = Some(7);
        is_list(it)
    }),
    ("restart-collides", |it| {
        let last = it.vertex_count() - 1;
        it.indices.iter_mut().for_each(|index| *index = last.min(*index));
        it.restart.replace(last).map(drop)
    }),
    ("primitive", |it| only_if(std::mem::replace(&mut it.mode, LINES) == TRIANGLES)),
    ("primitive", |it| only_if(std::mem::replace(&mut it.mode, TRIANGLE_STRIP) == TRIANGLES)),
    ("primitive", |it| {
        only_if(it.model.shape == Shape::Cubes)?;
        with_indices(it, |indices| {
            *indices =
                (0..indices.len() as u32 / 6).flat_map(|face| [0, 1, 3, 2].map(|it| 4 * face + it)).collect()
        })
    }),
    ("index-wraps", |it| {
        (it.stored_bytes, it.called_bytes) = (1, 1);
        is_list(it).and(only_if(it.vertex_count() > 256))
    }),
    ("base-vertex", |it| as_two_meshes(it, false)),
    ("base-vertex", |it| {
        it.indices.iter_mut().for_each(|index| *index %= 4);
        only_if(it.model.shape == Shape::Cubes)
    }),
    ("rows-joined", |it| {
        it.indices.retain(|&index| index != 0xffff);
        it.draw_all();
        it.restart.take().and(only_if(!it.model.is_round()))
    }),
    ("loop-bounds", |it| with_loop(it, |cells| cells.cells_across += 1).and(only_if(!it.model.wraps))),
    ("loop-bounds", |it| with_loop(it, |cells| cells.cells_down += 1).and(only_if(!it.model.wraps))),
    ("loop-bounds", |it| with_loop(it, |cells| cells.cells_across -= 1).and(only_if(it.model.is_round()))),
    ("row-stride", |it| with_loop(it, |cells| cells.row_step -= 1)),
    ("row-stride", |it| with_loop(it, |cells| cells.row_step += 1)),
    ("row-stride", |it| {
        it.set_indices(Loop { row_step: it.model.rows, ..it.model.right_loop() });
        only_if(it.model.is_grid() && it.model.rows != it.model.columns)
    }),
    ("row-stride", |it| with_loop(it, |cells| cells.row_step -= 1).and(without_flat_triangles_at_poles(it))),
    ("out-of-range", |it| with_indices(it, |indices| indices[20] = 60_000)),
    ("not-finite", |it| with_vertices(it, |vertices| vertices[9][1] = f32::NAN)),
    ("stray-triangles", |it| {
        only_if(it.model.is_grid() && !it.model.is_round())?;
        let far = it.vertex_count() - it.model.columns - 2;
        with_indices(it, |indices| indices[7] = far)
    }),
    ("stray-triangles", |it| {
        only_if(matches!(it.model.shape, Shape::Flat | Shape::Hills))?;
        with_indices(it, |indices| {
            for cell in indices.as_chunks_mut::<6>().0 {
                let fourth = *cell[3..].iter().find(|corner| !cell[..3].contains(corner)).unwrap();
                let diagonal_is_first = cell[3..].contains(&cell[0]) && cell[3..].contains(&cell[1]);
                let [a, b] = if diagonal_is_first { [cell[1], cell[2]] } else { [cell[0], cell[1]] };
                cell[3..].copy_from_slice(&[a, b, fourth]);
            }
        })
    }),
    ("winding", |it| {
        it.culls = true;
        let middle = it.indices.len() / 6 * 3;
        with_indices(it, |indices| indices.swap(middle, middle + 1))
    }),
    ("winding", |it| {
        it.culls = true;
        turn_inside_out(it).and(only_if(matches!(it.model.shape, Shape::Torus | Shape::Ball | Shape::Cubes)))
    }),
    ("duplicate", |it| with_indices(it, |indices| indices.extend_from_within(indices.len() / 6 * 3..))),
    ("left-over", |it| with_indices(it, |indices| indices.extend([0, 1]))),
    ("no-area", |it| {
        with_vertices(it, |vertices| vertices.iter_mut().for_each(|it| it[1..3].fill(0.0)))
            .and(is_one_draw(it))
    }),
];

/// Each with the kind of note that it should give, and no fault.
pub const REMARKABLE: [(&str, Change); 5] = [
    ("crash", |it| {
        it.after_draws = |recording| recording.start("glFinish", vec![]);
        Some(())
    }),
    ("not-followed", |it| {
        it.before_draws = |recording| recording.call("glVertexArrayElementBuffer", vec![Int(1), Int(9)]);
        Some(())
    }),
    ("open-edges", |it| {
        with_indices(it, |indices| drop(indices.drain(..6))).and(only_if(!it.model.is_grid()))
    }),
    ("unused", |it| with_vertices(it, |vertices| vertices.push([0.0; 8])).and(is_one_draw(it))),
    ("unsplit-vertices", |it| {
        is_list(it)?;
        let corner =
            |it: u32| [it & 1, it >> 1 & 1, it >> 2, 0, 0, 1, it & 1, it >> 1 & 1].map(|bit| bit as f32);
        it.set_vertices(&(0..8).map(corner).collect::<Vec<_>>());
        let faces = [[0, 2, 1, 3], [4, 5, 6, 7], [0, 1, 4, 5], [2, 6, 3, 7], [0, 4, 2, 6], [1, 3, 5, 7]];
        with_indices(it, |indices| {
            *indices = faces.iter().flat_map(|&[a, b, c, d]| [a, b, c, c, b, d]).collect()
        })
    }),
];
