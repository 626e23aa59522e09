use std::cell::OnceCell;
use std::ops::Range;
use std::rc::Rc;

use glam::{Mat4, Vec3};

use super::form::Encoding;
use crate::geometry::{Bounds, Ground};
use crate::gl::{self, Primitive, Program, Vao};
use crate::mesh::{Mesh, POSITION};

/// One encoding of a mesh, uploaded: its buffers, and the draw calls that cover it.
pub(super) struct Submission {
    pub encoding: Encoding,
    /// They share their vertices. Only tiles need more than one.
    pub meshes: Vec<Rc<Mesh>>,
    pub calls: Vec<Call>,
    /// Where each call starts when their indices are laid end to end, and lastly the total.
    pub starts: Vec<usize>,
    /// For tiles, the hills that may hide them.
    pub ground: Option<Ground>,
    // Read back from the driver when something first asks, so that a plain run pays nothing.
    indices: OnceCell<Vec<Vec<u32>>>,
    positions: OnceCell<Vec<Vec3>>,
    pub normals: OnceCell<Vec<Vec3>>,
}

pub(super) struct Call {
    pub mesh: usize,
    pub range: Range<usize>,
    pub base_vertex: usize,
    /// Which of the example's parts, such as materials, it draws.
    pub part: usize,
    /// If it has them, the call is skipped while they are out of view.
    pub bounds: Option<Bounds>,
}

/// What one copy of the mesh is drawn with. The default is all of it.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Request {
    pub first: usize,
    /// Only this many indices.
    pub count: Option<usize>,
    /// In place of the encoding's own.
    pub primitive: Option<Primitive>,
    /// The size of the cache to model.
    pub cache: Option<u16>,
    /// Whether every counter-clockwise triangle is drawn, so that hills hide what is behind them.
    pub solid: bool,
}

impl Request {
    /// Whether it starts late or has a count.
    pub fn is_partial(self) -> bool {
        self.first > 0 || self.count.is_some()
    }

    pub fn is_all(self) -> bool {
        !self.is_partial() && self.primitive.is_none()
    }
}

impl Call {
    pub fn of(range: Range<usize>) -> Self {
        Self { mesh: 0, range, base_vertex: 0, part: 0, bounds: None }
    }
}

impl Submission {
    pub fn new(encoding: Encoding, meshes: Vec<Rc<Mesh>>, calls: Vec<Call>) -> Self {
        let mut starts = vec![0];
        calls.iter().for_each(|call| starts.push(starts[starts.len() - 1] + call.range.len()));
        let (indices, positions, normals) = Default::default();
        Self { encoding, meshes, calls, starts, ground: None, indices, positions, normals }
    }

    pub fn vao(&self) -> &Vao {
        self.meshes[0].vao()
    }

    pub fn total(&self) -> usize {
        self.starts[self.calls.len()]
    }

    pub fn primitive(&self, instead: Option<Primitive>) -> Primitive {
        instead.unwrap_or(self.meshes[0].primitive())
    }

    /// The places that `request` draws.
    pub fn span(&self, request: Request) -> Range<usize> {
        let end = request.first.saturating_add(request.count.unwrap_or(usize::MAX)).min(self.total());
        request.first.min(end)..end
    }

    /// The calls that reach into `span`. Each comes with the range of its buffer that does, and the
    /// place at which that starts.
    pub fn calls_in(&self, span: Range<usize>) -> impl Iterator<Item = (&Call, Range<usize>, usize)> {
        self.calls.iter().zip(&self.starts).filter_map(move |(call, &start)| {
            let (from, to) = (span.start.max(start), span.end.min(start + call.range.len()));
            (from < to).then(|| (call, call.range.start + from - start..call.range.start + to - start, from))
        })
    }

    /// Visits the calls that `request` makes, each with the range that it draws.
    pub fn for_each_call<E>(
        &self,
        request: Request,
        to_clip: Mat4,
        mut visit: impl FnMut(&Call, Range<usize>) -> Result<(), E>,
    ) -> Result<(), E> {
        let horizon =
            self.ground.as_ref().filter(|_| request.solid).and_then(|ground| ground.horizon(to_clip));
        let is_unseen = |bounds: Bounds| {
            bounds.is_out_of_view(to_clip) || horizon.as_ref().is_some_and(|horizon| horizon.hides(bounds))
        };
        let mut seen =
            self.calls_in(self.span(request)).filter(|(call, ..)| !call.bounds.is_some_and(is_unseen));
        seen.try_for_each(|(call, range, _)| visit(call, range))
    }

    /// `prepare` is called with each call's part, just before it.
    pub fn draw(
        &self,
        program: &Program,
        request: Request,
        to_clip: Mat4,
        prepare: &mut dyn FnMut(usize),
    ) -> gl::Result<()> {
        self.for_each_call(request, to_clip, |call, range| {
            let (mesh, primitive) = (&self.meshes[call.mesh], self.primitive(request.primitive));
            prepare(call.part);
            if request.is_all() && range.len() == mesh.element_count() && call.base_vertex == 0 {
                mesh.draw(program)
            } else if mesh.vao().index_type().is_some() {
                mesh.vao().draw_elements_base_vertex(program, primitive, range, call.base_vertex)
            } else {
                mesh.vao().draw_arrays(program, primitive, range)
            }
        })
    }

    /// The contents of each mesh's index buffer.
    pub fn indices(&self) -> &[Vec<u32>] {
        self.indices.get_or_init(|| self.meshes.iter().map(|mesh| mesh.vao().read_indices()).collect())
    }

    pub fn positions(&self) -> &[Vec3] {
        let vao = self.vao();
        self.positions.get_or_init(|| {
            vao.read_attribute(POSITION).unwrap_or_else(|| vec![Vec3::ZERO; vao.vertex_count()])
        })
    }

    pub fn forget_vertices(&mut self) {
        (self.positions, self.normals) = Default::default();
    }
}
