//! The classic mistakes, each as a wrong call and a right one on a flat grid.

use std::ops::Range;

use indexed_gl::for_playground::{Join, index_type_name};
use indexed_gl::geometry::{self, Diagonal, Grid};
use indexed_gl::gl::IndexType::{self, U8, U16, U32};
use indexed_gl::gl::Primitive::{self, TriangleStrip, Triangles};

use crate::diagnosis::Kind;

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
    /// A restart index separates the strips, but restart is off
    RestartOff,
    /// Restart is still on from an earlier mesh
    RestartLeftOn,
    /// The restart index is also a vertex's number
    RestartCollides,
    /// The index type is too narrow, so the indices wrap around
    IndexWraps,
    /// Some triangles go clockwise, and are culled
    Winding,
}

/// What OpenGL is asked to draw, as it sees it.
#[derive(Clone)]
pub struct ShownCall {
    pub code: &'static [&'static str],
    pub primitive: Primitive,
    pub indices: Vec<u32>,
    pub index_type: IndexType,
    pub range: Range<usize>,
    pub restart: Option<u32>,
    /// The count that the call gives, if only `range` of that can be drawn.
    pub given_count: Option<usize>,
}

impl ShownCall {
    /// With the numbers that OpenGL receives.
    pub fn text(&self) -> String {
        let type_name = index_type_name(self.index_type);
        let count = self.given_count.unwrap_or(self.range.len());
        let offset = self.range.start * self.index_type.bytes();
        format!("glDrawElements(GL_{}, {count}, {type_name}, {offset})", self.primitive)
    }
}

pub struct Exhibit {
    /// The grid's vertices along a side.
    pub side: u32,
    pub wrong: ShownCall,
    pub right: ShownCall,
    /// How to recognise the mistake on the screen.
    pub sign: &'static str,
    /// For a call that cannot be sent: what is drawn in its place.
    pub instead: Option<&'static str>,
}

impl Mistake {
    /// What the diagnosis calls it. It has the same name there.
    pub fn kind(self) -> Kind {
        match self {
            Self::CountInBytes => Kind::CountInBytes,
            Self::CountInTriangles => Kind::CountInTriangles,
            Self::OffsetInElements => Kind::OffsetInElements,
            Self::WrongType => Kind::WrongType,
            Self::OneBased => Kind::OneBased,
            Self::EboUnbound => Kind::EboUnbound,
            Self::RestartOff => Kind::RestartOff,
            Self::RestartLeftOn => Kind::RestartLeftOn,
            Self::RestartCollides => Kind::RestartCollides,
            Self::IndexWraps => Kind::IndexWraps,
            Self::Winding => Kind::Winding,
        }
    }

    pub fn exhibit(self) -> Result<Exhibit, geometry::Error> {
        let grid = square_grid(4)?;
        let exhibit = match self {
            Self::CountInBytes => count_in_bytes(square_grid(3)?),
            Self::CountInTriangles => count_in_triangles(grid),
            Self::OffsetInElements => offset_in_elements(grid),
            Self::WrongType => wrong_type(grid),
            Self::OneBased => one_based(grid),
            Self::EboUnbound => ebo_unbound(grid),
            Self::RestartOff => restart_off(grid),
            // This grid must have a vertex 16.
            Self::RestartLeftOn => restart_left_on(square_grid(5)?),
            Self::RestartCollides => restart_collides(grid),
            // This grid must have more than 256 vertices.
            Self::IndexWraps => index_wraps(square_grid(17)?),
            Self::Winding => winding(grid),
        };
        Ok(exhibit)
    }
}

fn square_grid(side: u32) -> Result<Grid, geometry::Error> {
    Grid::new(side, side, Diagonal::Rising)
}

/// A right call for the grid's triangle list. Each exhibit gives the fields that differ, and takes the
/// others from here with `..whole_list(grid)`.
fn whole_list(grid: Grid) -> ShownCall {
    let indices = grid.list();
    let range = 0..indices.len();
    ShownCall {
        code: &[],
        primitive: Triangles,
        indices,
        index_type: U16,
        range,
        restart: None,
        given_count: None,
    }
}

/// As `whole_list`, for the grid's strips with restart indices between them.
fn whole_strips(grid: Grid) -> ShownCall {
    let indices = grid.strips(Join::Restart);
    let range = 0..indices.len();
    let restart = Some(grid.vertex_count() as u32);
    ShownCall {
        code: &[],
        primitive: TriangleStrip,
        indices,
        index_type: U16,
        range,
        restart,
        given_count: None,
    }
}

fn count_in_bytes(grid: Grid) -> Exhibit {
    // These belong to some other mesh, and make no sense on this one.
    let next_mesh =
        [0, 1, 5, 5, 1, 6, 2, 7, 3, 3, 7, 8, 0, 5, 6, 1, 8, 3, 2, 8, 3, 0, 7, 5, 6, 1, 8, 2, 7, 0];
    let indices = [grid.list(), next_mesh.to_vec()].concat();
    Exhibit {
        side: grid.columns(),
        wrong: ShownCall {
            code: &["glDrawElements(GL_TRIANGLES, 24 * sizeof(GLuint), GL_UNSIGNED_INT, 0);"],
            index_type: U32,
            range: 0..indices.len(),
            given_count: Some(96),
            indices,
            ..whole_list(grid)
        },
        right: ShownCall {
            code: &["glDrawElements(GL_TRIANGLES, 24, GL_UNSIGNED_INT, 0);"],
            index_type: U32,
            ..whole_list(grid)
        },
        sign: "Stray triangles cross the mesh, or the program crashes. The triangles come from the bytes that follow \
            your indices in memory.",
        instead: Some(
            "The call would read 96 indices, but the buffer has 54, so it is not sent to OpenGL. The picture shows \
             those 54: 24 are the grid's, and 30 belong to the next mesh.",
        ),
    }
}

fn count_in_triangles(grid: Grid) -> Exhibit {
    Exhibit {
        side: grid.columns(),
        wrong: ShownCall {
            code: &["glDrawElements(GL_TRIANGLES, triangleCount, GL_UNSIGNED_SHORT, 0);"],
            range: 0..18,
            ..whole_list(grid)
        },
        right: ShownCall {
            code: &["glDrawElements(GL_TRIANGLES, 3 * triangleCount, GL_UNSIGNED_SHORT, 0);"],
            ..whole_list(grid)
        },
        sign: "Exactly the first third of the mesh is drawn, and that part is perfect.",
        instead: None,
    }
}

fn offset_in_elements(grid: Grid) -> Exhibit {
    Exhibit {
        side: grid.columns(),
        wrong: ShownCall {
            code: &["glDrawElements(GL_TRIANGLES, 18, GL_UNSIGNED_SHORT, (void*)36);"],
            range: 18..36,
            ..whole_list(grid)
        },
        right: ShownCall {
            code: &["glDrawElements(GL_TRIANGLES, 18, GL_UNSIGNED_SHORT, (void*)(36 * sizeof(GLushort)));"],
            range: 36..54,
            ..whole_list(grid)
        },
        sign: "A part of the right size is drawn, but it comes from too early in the buffer. A draw with the offset \
            0 looks right.",
        instead: None,
    }
}

fn wrong_type(grid: Grid) -> Exhibit {
    let list = grid.list();
    let halves: &[u16] = bytemuck::cast_slice(&list);
    Exhibit {
        side: grid.columns(),
        wrong: ShownCall {
            code: &["GLuint indices[54];", "glDrawElements(GL_TRIANGLES, 54, GL_UNSIGNED_SHORT, 0);"],
            indices: halves.iter().map(|&half| u32::from(half)).collect(),
            range: 0..54,
            ..whole_list(grid)
        },
        right: ShownCall {
            code: &["GLuint indices[54];", "glDrawElements(GL_TRIANGLES, 54, GL_UNSIGNED_INT, 0);"],
            index_type: U32,
            ..whole_list(grid)
        },
        sign: "Triangles fan out from vertex 0. OpenGL reads each 32-bit index as two 16-bit indices, and the second \
            of them is 0.",
        instead: None,
    }
}

fn one_based(grid: Grid) -> Exhibit {
    Exhibit {
        side: grid.columns(),
        wrong: ShownCall {
            code: &["GLushort indices[] = {1, 5, 2, 2, 5, 6, ...};"],
            indices: grid.list().iter().map(|&index| index + 1).collect(),
            ..whole_list(grid)
        },
        right: ShownCall { code: &["GLushort indices[] = {0, 4, 1, 1, 4, 5, ...};"], ..whole_list(grid) },
        sign: "Each corner has moved to the next vertex. Vertex 0 is left out, and long triangles cross the mesh. \
            The pink triangles are back faces.",
        instead: Some(
            "Index 16 is past the last vertex, so the call is not sent to OpenGL. The picture shows the triangles that do not use index 16.",
        ),
    }
}

fn ebo_unbound(grid: Grid) -> Exhibit {
    Exhibit {
        side: grid.columns(),
        wrong: ShownCall {
            code: &["glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, 0);", "glBindVertexArray(0);"],
            range: 0..0,
            given_count: Some(54),
            ..whole_list(grid)
        },
        right: ShownCall {
            code: &["glBindVertexArray(0);", "glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, 0);"],
            ..whole_list(grid)
        },
        sign: "glDrawElements draws nothing or crashes, but glDrawArrays works. The VAO remembers that you unbound \
            its element buffer.",
        instead: Some(
            "With no element buffer, the offset 0 is a null pointer. The call could crash, so it is not sent to OpenGL.",
        ),
    }
}

fn restart_off(grid: Grid) -> Exhibit {
    Exhibit {
        side: grid.columns(),
        wrong: ShownCall { code: &["glPrimitiveRestartIndex(16);"], restart: None, ..whole_strips(grid) },
        right: ShownCall {
            code: &["glEnable(GL_PRIMITIVE_RESTART);", "glPrimitiveRestartIndex(16);"],
            ..whole_strips(grid)
        },
        sign: "Spikes run from the ends of the rows to one stray point. Every second row shows its back faces, which \
            are pink.",
        instead: Some(
            "Index 16 is then past the last vertex, so the call is not sent to OpenGL. The picture shows the triangles at index 16 with dashes.",
        ),
    }
}

fn restart_left_on(grid: Grid) -> Exhibit {
    Exhibit {
        side: grid.columns(),
        wrong: ShownCall {
            code: &[
                "/* restart at 16 is still on */",
                "glDrawElements(GL_TRIANGLES, 96, GL_UNSIGNED_SHORT, 0);",
            ],
            restart: Some(16),
            ..whole_list(grid)
        },
        right: ShownCall {
            code: &[
                "glDisable(GL_PRIMITIVE_RESTART);",
                "glDrawElements(GL_TRIANGLES, 96, GL_UNSIGNED_SHORT, 0);",
            ],
            ..whole_list(grid)
        },
        sign: "A right mesh breaks up from one vertex on. Here that is vertex 16. It happens only after the draw of \
            a mesh that uses primitive restart.",
        instead: None,
    }
}

fn restart_collides(grid: Grid) -> Exhibit {
    let strips = grid.strips(Join::Restart);
    let last_vertex = grid.vertex_count() as u32 - 1;
    Exhibit {
        side: grid.columns(),
        wrong: ShownCall {
            code: &["glPrimitiveRestartIndex(vertexCount - 1);"],
            indices: strips.iter().map(|&index| index.min(last_vertex)).collect(),
            restart: Some(last_vertex),
            ..whole_strips(grid)
        },
        right: ShownCall { code: &["glPrimitiveRestartIndex(vertexCount);"], ..whole_strips(grid) },
        sign: "The strips are separated as they should be, but the triangles at one vertex are missing. Here that is \
            vertex 15.",
        instead: None,
    }
}

fn index_wraps(grid: Grid) -> Exhibit {
    Exhibit {
        side: grid.columns(),
        wrong: ShownCall {
            code: &["GLubyte indices[1536]; /* 289 vertices */"],
            indices: grid.list().iter().map(|&index| index % 256).collect(),
            index_type: U8,
            ..whole_list(grid)
        },
        right: ShownCall { code: &["GLushort indices[1536]; /* 289 vertices */"], ..whole_list(grid) },
        sign: "A small mesh is right, but a large mesh ends at vertex 255 or 65,535. From there, long triangles run \
            back to the start of the mesh.",
        instead: None,
    }
}

fn winding(grid: Grid) -> Exhibit {
    let mut flipped = grid.list();
    for cell in flipped.chunks_exact_mut(6) {
        // Swapping two corners turns the cell's second triangle over.
        cell.swap(3, 4);
    }
    Exhibit {
        side: grid.columns(),
        wrong: ShownCall {
            code: &["glEnable(GL_CULL_FACE);", "GLushort indices[] = {0, 4, 1,  4, 1, 5, ...};"],
            indices: flipped,
            ..whole_list(grid)
        },
        right: ShownCall {
            code: &["glEnable(GL_CULL_FACE);", "GLushort indices[] = {0, 4, 1,  1, 4, 5, ...};"],
            ..whole_list(grid)
        },
        sign: "Some triangles are missing from the front, and show from behind. They all come back when culling is \
            off. Drag to turn the grids.",
        instead: None,
    }
}
