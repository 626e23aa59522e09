//! One encoding of a mesh, uploaded: its buffers, and the draw calls that cover it.

use std::cell::OnceCell;
use std::ops::Range;
use std::rc::Rc;

use glam::{DVec3, Mat4, Vec3};

use super::horizon::Ground;
use super::options::Encoding;
use super::parameters::DrawParameters;
use crate::geometry::{Bounds, smooth_normals};
use crate::gl::{self, Draw, EboRange, FrontFace, Primitive, Program, Vao};
use crate::inspect::call_log::unrecorded;
use crate::inspect::drawn::{AssembledPrimitive, DrawCall, DrawCalls, DrawnIndices, DrawnPart};
use crate::mesh::{Mesh, NORMAL, POSITION};

pub(crate) struct EncodedMesh {
    encoding: Encoding,
    /// One for each element buffer. They share their vertices, and only tiles need more than one.
    meshes: Vec<Rc<Mesh>>,
    calls: DrawCalls,
    tiles: Option<TileBounds>,
    /// For meshes that share one element buffer by means of a base vertex: the indices of each call.
    own_ranges: Vec<EboRange>,
    // Read back from the driver when something first asks, so that a plain run pays nothing.
    indices: OnceCell<Vec<Vec<u32>>>,
    positions: OnceCell<Vec<Vec3>>,
    normals: OnceCell<Vec<Vec3>>,
    usage: OnceCell<Usage>,
    solidity: OnceCell<Option<FrontFace>>,
    first_equal_vertices: OnceCell<Vec<u32>>,
}

/// How much of the vertex buffer a whole draw reads.
#[derive(Clone, Copy)]
pub(crate) struct Usage {
    /// Those that an index names.
    pub vertices: usize,
    /// The indices that name a vertex.
    pub references: usize,
}

/// What decides whether a tile's draw call can be skipped.
pub(super) struct TileBounds {
    /// One box for each call.
    pub bounds: Vec<Bounds>,
    /// The hills that may hide a tile.
    pub ground: Option<Ground>,
}

impl EncodedMesh {
    pub(super) fn new(encoding: Encoding, meshes: Vec<Rc<Mesh>>, calls: Vec<DrawCall>) -> Self {
        let mut own_ranges = Vec::new();
        if let Ok(all) = meshes[0].vao().all_elements()
            && encoding != Encoding::Tiles
            && calls.iter().any(|call| call.base_vertex > 0)
        {
            for call in &calls {
                own_ranges.push(unrecorded(|| EboRange::read(all.indices.clone(), call.range.clone())));
            }
        }
        Self {
            encoding,
            own_ranges,
            meshes,
            calls: DrawCalls::new(calls),
            tiles: None,
            indices: OnceCell::new(),
            positions: OnceCell::new(),
            normals: OnceCell::new(),
            usage: OnceCell::new(),
            solidity: OnceCell::new(),
            first_equal_vertices: OnceCell::new(),
        }
    }

    pub(super) fn with_tile_bounds(self, tiles: TileBounds) -> Self {
        Self { tiles: Some(tiles), ..self }
    }

    pub fn encoding(&self) -> Encoding {
        self.encoding
    }

    /// The first of its VAOs. All have the same vertices, index type and restart index.
    pub fn vao(&self) -> &Vao {
        self.meshes[0].vao()
    }

    pub fn vaos(&self) -> impl Iterator<Item = &Vao> {
        self.meshes.iter().map(|mesh| mesh.vao())
    }

    /// How many elements a whole draw reads.
    pub fn element_count(&self) -> usize {
        self.calls.element_count()
    }

    /// The mode in which it is drawn, unless another is asked for.
    pub fn own_mode(&self) -> Primitive {
        self.meshes[0].primitive()
    }

    pub fn mode(&self, parameters: DrawParameters) -> Primitive {
        parameters.mode.unwrap_or(self.own_mode())
    }

    pub fn drawn_elements(&self, parameters: DrawParameters) -> Range<usize> {
        let wanted_end = parameters.first.saturating_add(parameters.count.unwrap_or(usize::MAX));
        let end = wanted_end.min(self.element_count());
        parameters.first.min(end)..end
    }

    /// The calls that a draw makes, which leaves out the tiles that cannot be seen through `to_clip`.
    pub fn calls_made(
        &self,
        parameters: DrawParameters,
        to_clip: Mat4,
    ) -> impl Iterator<Item = DrawnPart<'_>> {
        let horizon = match &self.tiles {
            Some(TileBounds { ground: Some(ground), .. }) if parameters.hills_hide_tiles => {
                ground.horizon(to_clip)
            }
            _ => None,
        };
        let can_be_seen = move |part: &DrawnPart| {
            let Some(tiles) = &self.tiles else { return true };
            let bounds = tiles.bounds[part.number];
            !bounds.is_out_of_view(to_clip) && !horizon.as_ref().is_some_and(|horizon| horizon.hides(bounds))
        };
        self.calls.within(self.drawn_elements(parameters)).filter(can_be_seen)
    }

    /// Draws one copy for an overlay.
    pub fn draw(&self, program: &Program, parameters: DrawParameters, to_clip: Mat4) -> gl::Result<()> {
        for part in self.calls_made(parameters, to_clip) {
            self.make_call(part, None, program, self.mode(parameters), 1)?;
        }
        Ok(())
    }

    /// Draws with the program and the instances of the example's `draw`. Its own VAO is used, if that holds the same.
    pub fn draw_in_place_of(&self, draw: &Draw, parameters: DrawParameters, to_clip: Mat4) -> gl::Result<()> {
        let own_vao =
            if self.vao().has_same_buffers(draw.vao, draw.is_indexed) { Some(draw.vao) } else { None };
        for part in self.calls_made(parameters, to_clip) {
            self.make_call(part, own_vao, draw.program, self.mode(parameters), draw.instances)?;
        }
        Ok(())
    }

    /// `parameters`, cut down to the elements of one call.
    pub fn within_call(&self, call_number: usize, parameters: DrawParameters) -> DrawParameters {
        let drawn = self.drawn_elements(parameters);
        let call = self.calls.elements_of(call_number);
        let first = drawn.start.max(call.start);
        DrawParameters { first, count: Some(drawn.end.min(call.end).saturating_sub(first)), ..parameters }
    }

    fn make_call(
        &self,
        part: DrawnPart,
        in_place_of_ours: Option<&Vao>,
        program: &Program,
        mode: Primitive,
        instances: usize,
    ) -> gl::Result<()> {
        let ours = self.meshes[part.call.buffer].vao();
        let vao = in_place_of_ours.unwrap_or(ours);
        if ours.index_type().is_none() {
            return vao.draw_arrays_instanced(program, mode, part.range, instances);
        }
        let checked = self.own_ranges.get(part.number).map_or(ours.all_elements(), Ok)?;
        vao.draw_indexed(program, mode, checked, part.range, part.call.base_vertex, instances)
    }

    /// Checks that every index still names a vertex. An `Ebo::update` may have changed that.
    pub fn check_indices(&self) -> gl::Result<()> {
        for part in self.calls.within(0..self.element_count()).take(self.own_ranges.len()) {
            unrecorded(|| {
                self.own_ranges[part.number].check(self.vao().vertex_count(), part.call.base_vertex)
            })?;
        }
        self.vao().check_indices()
    }

    /// The indices that a draw with `parameters` reads, as they are in the driver's buffers.
    pub fn indices(&self, parameters: DrawParameters) -> DrawnIndices<'_> {
        let drawn = self.drawn_elements(parameters);
        DrawnIndices {
            calls: &self.calls,
            buffers: self.indices.get_or_init(|| self.vaos().map(Vao::read_indices).collect()),
            mode: self.mode(parameters),
            restart: self.vao().restart_index(),
            first: drawn.start,
            end: drawn.end,
        }
    }

    pub fn all_indices(&self) -> DrawnIndices<'_> {
        self.indices(DrawParameters::WHOLE_MESH)
    }

    pub fn positions(&self) -> &[Vec3] {
        self.positions.get_or_init(|| match self.vao().read_attribute(POSITION) {
            Some(positions) => positions,
            None => vec![Vec3::ZERO; self.vao().vertex_count()],
        })
    }

    pub fn position(&self, vertex: u32) -> Vec3 {
        self.positions()[vertex as usize]
    }

    pub fn corner_positions(&self, primitive: AssembledPrimitive) -> [Vec3; 3] {
        primitive.vertices.map(|vertex| self.position(vertex))
    }

    /// The mesh's own normals or, if it has none, the ones that its winding implies.
    pub fn normals(&self) -> &[Vec3] {
        self.normals.get_or_init(|| match self.vao().read_attribute(NORMAL) {
            Some(normals) => normals,
            None => {
                let triangles = self.all_indices().primitives().map(|triangle| triangle.vertices);
                smooth_normals(self.positions(), triangles)
            }
        })
    }

    /// If the mesh is a solid, the way in which its triangles go round when they are seen from outside.
    pub fn winding_of_outside(&self) -> Option<FrontFace> {
        *self.solidity.get_or_init(|| {
            let centre = Bounds::around(self.positions().iter().copied()).centre();
            let mut normals = DVec3::ZERO;
            let mut area = 0.0;
            let mut volume = 0.0;
            for triangle in self.all_indices().primitives() {
                let [a, b, c] = self.corner_positions(triangle).map(|corner| (corner - centre).as_dvec3());
                let normal = (b - a).cross(c - a);
                normals += normal;
                area += normal.length();
                volume += normal.dot(a);
            }
            // The normals of a closed surface cancel out.
            let is_solid = normals.length() < 1e-3 * area;
            is_solid.then_some(if volume > 0.0 { FrontFace::Ccw } else { FrontFace::Cw })
        })
    }

    pub fn usage(&self) -> Usage {
        *self.usage.get_or_init(|| {
            let counts = self.all_indices().use_counts(self.vao().vertex_count());
            Usage {
                vertices: counts.iter().filter(|&&count| count > 0).count(),
                references: counts.iter().map(|&count| count as usize).sum(),
            }
        })
    }

    /// In a mesh without indices, the earlier vertex that `vertex` is a copy of.
    pub fn original_of(&self, vertex: u32) -> Option<u32> {
        if self.vao().index_type().is_some() {
            return None;
        }
        let first =
            self.first_equal_vertices.get_or_init(|| self.vao().first_equal_vertices())[vertex as usize];
        if first < vertex { Some(first) } else { None }
    }

    /// How many vertices have an [original](Self::original_of).
    pub fn copy_count(&self) -> usize {
        (0..self.vao().vertex_count() as u32).filter(|&vertex| self.original_of(vertex).is_some()).count()
    }

    /// Whether its buffers or its bounds were worked out from the vertices, and so go stale with them.
    pub fn is_made_from_vertices(&self) -> bool {
        self.vao().index_type().is_none() || self.tiles.is_some()
    }

    /// Has the positions and the normals read again when they are next needed.
    pub fn forget_vertices(&mut self) {
        self.positions = OnceCell::new();
        self.normals = OnceCell::new();
        self.solidity = OnceCell::new();
    }
}
