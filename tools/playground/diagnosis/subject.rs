//! What a rule is given: one draw, its mesh, and the program's other draws.
//!
//! Most methods give `None` unless the facts are complete enough for a kind of rule, so that a rule starts
//! with one of them and a `?`.

use std::cell::OnceCell;
use std::ops::Range;
use std::rc::Rc;

use indexed_gl::for_playground::IndexedMesh;
use indexed_gl::gl::Primitive;

use super::examined::Examined;
use super::vertex_grid::VertexGrid;
use crate::facts::{BufferFacts, Draw, Draws, Form, IndexRange, NoElements, Refusal, Status, keep_range};

pub(super) struct Subject<'a> {
    /// What OpenGL was given. It is empty if that is not known.
    pub given: Examined,
    /// `None` for indices that were typed, which have no calls.
    pub draw: Option<&'a Draw>,
    pub draws: Option<&'a Draws>,
    /// The place of `draw` among `draws`.
    pub number: usize,
    has_mesh: bool,
    /// How many of the program's draws `draw` stands for.
    draws_joined: usize,
    grid: OnceCell<Option<VertexGrid>>,
}

impl<'a> Subject<'a> {
    pub fn of_mesh(mesh: IndexedMesh) -> Self {
        let given = Examined::new(mesh);
        Self {
            given,
            draw: None,
            draws: None,
            number: 0,
            has_mesh: true,
            draws_joined: 1,
            grid: OnceCell::new(),
        }
    }

    /// `draw` is draw `number` of `draws`, or all the parts of its mesh together.
    pub fn of_draw(draw: &'a Draw, draws: &'a Draws, number: usize) -> Self {
        let mesh = draw.mesh();
        let is_whole = draw.ranges.len() > draws.list[number].ranges.len();
        Self {
            draw: Some(draw),
            draws: Some(draws),
            number,
            has_mesh: mesh.is_some(),
            draws_joined: if is_whole { draws.parts_with(number).len() } else { 1 },
            ..Self::of_mesh(mesh.unwrap_or(IndexedMesh::new(Rc::from([]), Vec::new(), Primitive::Triangles)))
        }
    }

    /// The draw, if its state is known.
    pub fn followed_draw(&self) -> Option<&'a Draw> {
        self.draw.filter(|draw| draw.not_followed.is_none() && draw.form != Form::NeverMade)
    }

    /// The same, if it also has a program that works, and the VAO that it asked for.
    pub fn draw_with_its_vao(&self) -> Option<&'a Draw> {
        let has_vao = |draw: &Draw| match draw.refused_vertex_array {
            Some((_, has_existed)) => !has_existed && !draw.lacks_vertex_array && draw.position.is_some(),
            None => !draw.lacks_vertex_array,
        };
        self.followed_draw().filter(|draw| draw.program.is_usable() && has_vao(draw))
    }

    /// The draw, if its mesh is known.
    pub fn mesh_draw(&self) -> Option<&'a Draw> {
        self.draw.filter(|draw| self.has_mesh && draw.no_elements.is_none())
    }

    /// The same, if it has indices.
    pub fn indexed_draw(&self) -> Option<&'a Draw> {
        self.mesh_draw().filter(|draw| draw.form == Form::Elements)
    }

    /// The mesh, if its positions are the real ones.
    pub fn shape(&self) -> Option<&Examined> {
        (self.has_mesh && self.draw.is_none_or(|draw| !draw.has_stand_in_positions)).then_some(&self.given)
    }

    /// The same, if it has indices, and none is missing. Nothing can be concluded from a part of them.
    pub fn indexed_mesh(&self) -> Option<&Examined> {
        let is_complete = |draw: &Draw| draw.overrun().is_none() && draw.known_type().is_some();
        self.shape().filter(|_| self.draw.is_none() || self.indexed_draw().is_some_and(is_complete))
    }

    /// The mesh, if its vertices are all that the vertex buffer holds.
    pub fn whole_buffer_mesh(&self) -> Option<&Examined> {
        let is_array_draw = self.draw.is_some_and(|draw| draw.form == Form::Arrays);
        (if is_array_draw { self.shape() } else { self.indexed_mesh() })
            .filter(|_| self.has_its_buffer_to_itself())
    }

    /// For one of several meshes in a vertex buffer: the same mesh, as if the buffer had only its own vertices.
    /// `is_wanted` gets those vertices and the highest that is named.
    pub fn alone(&self, is_wanted: impl Fn(&Range<u32>, usize) -> bool) -> Option<Subject<'static>> {
        let given =
            self.indexed_mesh().filter(|_| self.knows_vertex_count() && self.shares_vertex_buffer())?;
        let draw = self.draw?;
        let vertices = self.draws?.own_vertices(draw)?;
        let mut mesh = given.mesh.with_indices(draw.indices());
        let has_usual_restart =
            mesh.restart.is_none_or(|it| it as usize >= draw.position().map_or(0, |it| it.vertex_count()));
        if vertices.len() > mesh.indices.len()
            || !has_usual_restart
            || !is_wanted(&vertices, given.mesh.highest_vertex()?)
        {
            return None;
        }
        keep_range(&mut mesh, draw.position()?, vertices);
        Some(Subject::of_mesh(mesh))
    }

    pub fn has_its_buffer_to_itself(&self) -> bool {
        self.knows_vertex_count() && !self.shares_vertex_buffer()
    }

    pub fn knows_vertex_count(&self) -> bool {
        self.draw.and_then(Draw::position).is_none_or(|position| !position.buffer.is_client_memory())
    }

    /// Whether another draw takes other vertices, or other indices, from the same vertex buffer.
    pub fn shares_vertex_buffer(&self) -> bool {
        self.draw
            .zip(self.draws)
            .is_some_and(|(draw, draws)| draws.selections_beside(draw) > self.draws_joined)
    }

    /// Whether any other draw reads the same vertex buffer, even if only with other contents.
    pub fn is_one_of_several_with_its_buffer(&self) -> bool {
        self.draw.zip(self.draws).is_some_and(|(draw, draws)| draws.draws_beside(draw) > self.draws_joined)
    }

    /// Whether the program also draws the same indices in another mode.
    pub fn is_drawn_in_another_mode(&self) -> bool {
        self.draw.zip(self.draws).is_some_and(|(draw, draws)| draws.has_other_mode(draw))
    }

    /// Every range that any indexed draw reads from this draw's element buffer, in the order of their offsets.
    pub fn ranges_in_buffer(&self) -> impl DoubleEndedIterator<Item = IndexRange> {
        self.ranges_from(0)
    }

    /// Of those, the ones that start at the byte `offset` or later.
    pub fn ranges_from(&self, offset: u64) -> impl DoubleEndedIterator<Item = IndexRange> {
        let ranges = self.all_ranges();
        ranges[ranges.partition_point(|range| range.offset < offset)..].iter().copied()
    }

    /// Of those, the last that starts before `range`.
    pub fn range_before(&self, range: IndexRange) -> Option<IndexRange> {
        let ranges = self.all_ranges();
        ranges[..ranges.partition_point(|other| other.offset < range.offset)].last().copied()
    }

    fn all_ranges(&self) -> &'a [IndexRange] {
        self.draws.zip(self.draw).map_or(&[], |(draws, draw)| draws.ranges_beside(draw))
    }

    /// Whether `range`, once it is corrected, ends just where the next range in the buffer starts, or where the
    /// buffer ends. The corrected draws then read all of the indices.
    pub fn fills_its_place(&self, range: IndexRange, corrected: impl Fn(IndexRange) -> IndexRange) -> bool {
        let Some(draw) = self.draw else { return false };
        let next = self.ranges_from(range.offset.saturating_add(1)).next();
        let place_end = next.map_or(draw.element_size() as u64, |next| corrected(next).offset);
        let IndexRange { offset, count, .. } = corrected(range);
        offset.saturating_add(count.max(0) as u64 * draw.index_bytes() as u64) == place_end
    }

    /// The same for the last range in the buffer. It tells whether the program's other draws have the same mistake.
    pub fn last_range_fills_its_place(&self, corrected: impl Fn(IndexRange) -> IndexRange) -> bool {
        self.ranges_in_buffer().next_back().is_none_or(|last| self.fills_its_place(last, corrected))
    }

    /// Another element buffer that has exactly as many indices as this draw asks for.
    pub fn buffer_that_fits_the_count(&self) -> Option<&'a BufferFacts> {
        let draw = self.draw?;
        let [range] = draw.ranges[..] else { return None };
        let size = range.count.max(0) as usize * draw.index_bytes();
        draw.other_elements.iter().find(|other| range.offset == 0 && other.size() == size)
    }

    /// For the only draw of an element buffer, if it stops before the end: its count, and the buffer's.
    pub fn short_count(&self) -> Option<(&'a Draw, i64, i64)> {
        let draw = self.indexed_draw()?;
        let [range] = draw.ranges[..] else { return None };
        let in_buffer = (draw.element_size() / draw.index_bytes()) as i64;
        // A program that draws other parts of the buffer too means to draw this part.
        let is_only_range = self.ranges_in_buffer().all(|other| other == range);
        (range.offset == 0 && range.count < in_buffer && is_only_range).then_some((
            draw,
            range.count,
            in_buffer,
        ))
    }

    /// The rows and columns that the vertices lie in, if they do.
    pub fn grid(&self) -> Option<&VertexGrid> {
        let has_indices = self.indexed_mesh().is_some_and(|given| given.mesh.has_triangles());
        self.grid.get_or_init(|| VertexGrid::of(&self.given.mesh.positions).filter(|_| has_indices)).as_ref()
    }

    /// The refused calls without which the draw lacks its program, its indices or an attribute.
    pub fn needed_refusals(&self) -> Vec<&'a Refusal> {
        let mut refusals = Vec::new();
        let Some(draw) = self.followed_draw() else { return refusals };
        if let Status::Missing(refusal) = &draw.program.status {
            refusals.extend(refusal.iter().filter(|refusal| refusal.is_stale));
        }
        if let Some(NoElements::Refused(refusal)) = &draw.no_elements {
            refusals.push(refusal);
        }
        let inputs = &draw.program.inputs;
        for (location, refusal) in &draw.refused_pointers {
            let is_input = inputs.iter().any(|input| input.location == *location);
            if is_input || (inputs.is_empty() && draw.position.is_none()) {
                refusals.push(refusal);
            }
        }
        refusals.extend(
            draw.buffers().filter_map(|it| it.refusal.as_ref().filter(|_| it.is_unfilled || it.size() == 0)),
        );
        refusals
    }
}
