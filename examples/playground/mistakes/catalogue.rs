//! The classic mistakes, each as a wrong call and a right one on a flat grid.

use std::ops::Range;

use indexed_gl::geometry::{self, Diagonal, Grid, Join};
use indexed_gl::gl::IndexType::{self, U8, U16, U32};
use indexed_gl::gl::Primitive::{self, TriangleStrip, Triangles};

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Mistake {
    /// The count is a size in bytes
    CountInBytes,
    /// The count is the number of triangles
    CountInTriangles,
    /// The last argument counts indices, where it should count bytes
    OffsetInElements,
    /// The buffer holds 32-bit indices, and the call says 16
    WrongType,
    /// The indices count from 1, as in an OBJ file
    OneBased,
    /// The element buffer was unbound while the VAO was bound
    EboUnbound,
    /// The indices have restart markers, and restart is off
    RestartOff,
    /// Restart is still on from an earlier mesh
    RestartLeftOn,
    /// The restart index is also a vertex's number
    RestartCollides,
    /// The index type is too narrow, so the indices wrap round
    IndexWraps,
    /// Some triangles go round clockwise, and are culled
    Winding,
}

/// What OpenGL is asked to draw, as it sees it.
#[derive(Clone)]
pub struct Call {
    pub code: &'static [&'static str],
    pub primitive: Primitive,
    pub indices: Vec<u32>,
    pub index_type: IndexType,
    pub range: Range<usize>,
    pub restart: Option<u32>,
}

pub struct Case {
    /// The grid's vertices along a side.
    pub side: u32,
    pub wrong: Call,
    pub right: Call,
    pub sign: &'static str,
    /// For a call that cannot be sent: what is drawn in its place.
    pub instead: Option<&'static str>,
}

fn call(code: &'static [&'static str], primitive: Primitive, indices: &[u32], index_type: IndexType) -> Call {
    Call { code, primitive, indices: indices.to_vec(), index_type, range: 0..indices.len(), restart: None }
}

impl Mistake {
    pub fn case(self) -> Result<Case, geometry::Error> {
        let side = match self {
            Self::RestartLeftOn => 5,
            Self::IndexWraps => 17,
            _ => 4,
        };
        let grid = Grid::new(side, side, Diagonal::Rising)?;
        let (list, strips) = (&grid.list(), &grid.strips(Join::Restart));
        let changed =
            |indices: &[u32], change: fn(u32) -> u32| Vec::from_iter(indices.iter().copied().map(change));
        let of_list = |code, index_type, range| Call { range, ..call(code, Triangles, list, index_type) };
        let whole = |code, index_type| call(code, Triangles, list, index_type);
        let restarting = |code| Call { restart: Some(16), ..call(code, TriangleStrip, strips, U16) };

        let (wrong, right, sign, instead) = match self {
            Self::CountInBytes => (
                of_list(
                    &["glDrawElements(GL_TRIANGLES, 18 * sizeof(GLuint), GL_UNSIGNED_INT, 0);"],
                    U32,
                    0..54,
                ),
                of_list(&["glDrawElements(GL_TRIANGLES, 18, GL_UNSIGNED_INT, 0);"], U32, 0..18),
                "More is drawn than you asked for: the next mesh in the buffer, then stray triangles or a crash.",
                Some(
                    "72 indices would read past the buffer's 54, so that call is not sent. Its defined part, the 54, is drawn.",
                ),
            ),
            Self::CountInTriangles => (
                of_list(&["glDrawElements(GL_TRIANGLES, triangleCount, GL_UNSIGNED_SHORT, 0);"], U16, 0..18),
                whole(&["glDrawElements(GL_TRIANGLES, 3 * triangleCount, GL_UNSIGNED_SHORT, 0);"], U16),
                "Exactly the first third of the mesh is drawn, and that part is perfect.",
                None,
            ),
            Self::OffsetInElements => (
                of_list(&["glDrawElements(GL_TRIANGLES, 18, GL_UNSIGNED_SHORT, (void*)36);"], U16, 18..36),
                of_list(
                    &["glDrawElements(GL_TRIANGLES, 18, GL_UNSIGNED_SHORT, (void*)(36 * sizeof(GLushort)));"],
                    U16,
                    36..54,
                ),
                "A part of the right size is drawn, but from too early in the buffer. An offset of 0 works.",
                None,
            ),
            Self::WrongType => {
                let halves =
                    Vec::from_iter(bytemuck::cast_slice::<u32, u16>(list).iter().copied().map(u32::from));
                let code =
                    &["GLuint indices[54];", "glDrawElements(GL_TRIANGLES, 54, GL_UNSIGNED_SHORT, 0);"];
                (
                    Call { range: 0..54, ..call(code, Triangles, &halves, U16) },
                    whole(
                        &["GLuint indices[54];", "glDrawElements(GL_TRIANGLES, 54, GL_UNSIGNED_INT, 0);"],
                        U32,
                    ),
                    "Triangles fan out from vertex 0 over half the mesh, because the top half of each index is read as an index of 0.",
                    None,
                )
            }
            Self::OneBased => (
                call(
                    &["GLushort indices[] = {1, 5, 2, 2, 5, 6, ...};"],
                    Triangles,
                    &changed(list, |index| index + 1),
                    U16,
                ),
                whole(&["GLushort indices[] = {0, 4, 1, 1, 4, 5, ...};"], U16),
                "Everything is one vertex along: vertex 0 is left out, and long triangles cross from one side to the other.",
                Some(
                    "Index 16 is past the last vertex, so that call is not sent. Its defined part, the other triangles, is drawn.",
                ),
            ),
            Self::EboUnbound => (
                of_list(&["glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, 0);", "glBindVertexArray(0);"], U16, 0..0),
                whole(&["glBindVertexArray(0);", "glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, 0);"], U16),
                "Nothing is drawn, or glDrawElements crashes, while glDrawArrays works. The VAO remembers the unbinding too.",
                Some(
                    "With no element buffer the offset 0 is a null pointer, so that call is not sent. No part of it is defined.",
                ),
            ),
            Self::RestartOff => (
                call(&["glPrimitiveRestartIndex(16);"], TriangleStrip, strips, U16),
                restarting(&["glEnable(GL_PRIMITIVE_RESTART);", "glPrimitiveRestartIndex(16);"]),
                "Spikes run from the ends of the rows to one stray point, and every other row is inside out (pink).",
                Some(
                    "Index 16 is then past the last vertex, so that call is not sent. Its defined part is drawn, and the spikes are dashed.",
                ),
            ),
            Self::RestartLeftOn => (
                Call {
                    restart: Some(16),
                    ..whole(
                        &[
                            "/* restart at 16 is still on */",
                            "glDrawElements(GL_TRIANGLES, 96, GL_UNSIGNED_SHORT, 0);",
                        ],
                        U16,
                    )
                },
                whole(
                    &[
                        "glDisable(GL_PRIMITIVE_RESTART);",
                        "glDrawElements(GL_TRIANGLES, 96, GL_UNSIGNED_SHORT, 0);",
                    ],
                    U16,
                ),
                "A mesh that was fine breaks up from one vertex on, here 16, but only when it is drawn after one that uses restart.",
                None,
            ),
            Self::RestartCollides => (
                Call {
                    restart: Some(15),
                    ..call(
                        &["glPrimitiveRestartIndex(vertexCount - 1);"],
                        TriangleStrip,
                        &changed(strips, |index| index.min(15)),
                        U16,
                    )
                },
                restarting(&["glPrimitiveRestartIndex(vertexCount);"]),
                "The strips part as they should, but the triangles at one vertex are missing: here the last, 15.",
                None,
            ),
            Self::IndexWraps => (
                call(
                    &["GLubyte indices[1536]; /* 289 vertices */"],
                    Triangles,
                    &changed(list, |index| index % 256),
                    U8,
                ),
                whole(&["GLushort indices[1536]; /* 289 vertices */"], U16),
                "A small mesh is fine. A large one loses its end, past vertex 255 or 65,535, and long triangles run back to its start.",
                None,
            ),
            Self::Winding => {
                let flipped = Vec::from_iter(
                    list.as_chunks().0.iter().flat_map(|&[a, b, d, _, _, c]| [a, b, d, b, d, c]),
                );
                (
                    call(
                        &["glEnable(GL_CULL_FACE);", "GLushort indices[] = {0, 4, 1,  4, 1, 5, ...};"],
                        Triangles,
                        &flipped,
                        U16,
                    ),
                    whole(
                        &["glEnable(GL_CULL_FACE);", "GLushort indices[] = {0, 4, 1,  1, 4, 5, ...};"],
                        U16,
                    ),
                    "Some triangles are missing from the front and show from behind. With culling off they all come back. Drag to turn it.",
                    None,
                )
            }
        };
        Ok(Case { side, wrong, right, sign, instead })
    }
}
