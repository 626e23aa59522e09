use std::cell::OnceCell;
use std::ops::Range;
use std::rc::Rc;

use glam::{Mat4, Vec3};

use super::Encoding;
use super::stream::Stream;
use crate::geometry::{Bounds, Ground, smooth_normals};
use crate::gl::{self, Primitive, Program, Vao};
use crate::mesh::{Mesh, NORMAL, POSITION};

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
    normals: OnceCell<Vec<Vec3>>,
}

pub(super) struct Call {
    pub mesh: usize,
    pub range: Range<usize>,
    pub base_vertex: usize,
    /// If it has them, the call is skipped while they are out of view.
    pub bounds: Option<Bounds>,
}

/// What one copy of the mesh is drawn with.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Request {
    /// Only this many indices.
    pub count: Option<usize>,
    /// In place of the encoding's own.
    pub primitive: Option<Primitive>,
    /// Whether every counter-clockwise triangle is drawn, so that hills hide what is behind them.
    pub solid: bool,
}

impl Call {
    pub fn of(range: Range<usize>) -> Self {
        Self { mesh: 0, range, base_vertex: 0, bounds: None }
    }
}

impl Submission {
    pub fn new(encoding: Encoding, meshes: Vec<Rc<Mesh>>, calls: Vec<Call>) -> Self {
        let mut starts = vec![0];
        calls.iter().for_each(|call| starts.push(starts[starts.len() - 1] + call.range.len()));
        let (indices, positions, normals) = Default::default();
        Self { encoding, meshes, calls, starts, ground: None, indices, positions, normals }
    }

    pub fn whole(encoding: Encoding, mesh: Rc<Mesh>) -> Self {
        let call = Call::of(0..mesh.element_count());
        Self::new(encoding, vec![mesh], vec![call])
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

    /// Visits the calls that `request` makes, each with the range that it draws.
    pub fn for_each_call<E>(
        &self,
        request: Request,
        to_clip: Mat4,
        mut visit: impl FnMut(&Call, Range<usize>) -> Result<(), E>,
    ) -> Result<(), E> {
        let count = request.count.unwrap_or(usize::MAX);
        let horizon =
            self.ground.as_ref().filter(|_| request.solid).and_then(|ground| ground.horizon(to_clip));
        let is_unseen = |bounds: Bounds| {
            bounds.is_out_of_view(to_clip) || horizon.as_ref().is_some_and(|horizon| horizon.hides(bounds))
        };
        for (call, &start) in self.calls.iter().zip(&self.starts).take_while(|&(_, &start)| start < count) {
            if !call.bounds.is_some_and(is_unseen) {
                visit(call, call.range.start..call.range.start + call.range.len().min(count - start))?;
            }
        }
        Ok(())
    }

    pub fn draw(&self, program: &Program, request: Request, to_clip: Mat4) -> gl::Result<()> {
        let primitive = self.primitive(request.primitive);
        self.for_each_call(request, to_clip, |call, range| {
            let vao = self.meshes[call.mesh].vao();
            match vao.index_type() {
                Some(_) => vao.draw_elements_base_vertex(program, primitive, range, call.base_vertex),
                None => vao.draw_arrays(program, primitive, range),
            }
        })
    }

    pub fn stream(&self, primitive: Option<Primitive>) -> Stream<'_> {
        let read = || self.meshes.iter().map(|mesh| mesh.vao().read_indices()).collect();
        Stream {
            submission: self,
            buffers: self.indices.get_or_init(read),
            primitive: self.primitive(primitive),
            restart: self.vao().restart_index(),
        }
    }

    pub fn positions(&self) -> &[Vec3] {
        let vao = self.vao();
        self.positions.get_or_init(|| {
            vao.read_attribute(POSITION).unwrap_or_else(|| vec![Vec3::ZERO; vao.vertex_count()])
        })
    }

    /// The mesh's own normals or, if it has none, the ones that its winding implies.
    pub fn normals(&self) -> &[Vec3] {
        self.normals.get_or_init(|| {
            self.vao().read_attribute(NORMAL).unwrap_or_else(|| {
                let triangles = self.stream(None).triangles(usize::MAX);
                smooth_normals(self.positions(), triangles.map(|triangle| triangle.vertices))
            })
        })
    }
}
