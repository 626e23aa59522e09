//! One piece of work: points, the indices for them, and perhaps a goal.

pub mod parse;
pub mod points;
pub mod problems;

use indexed_gl::gl::{IndexType, Primitive};
use indexed_gl::mesh::assemble;

use crate::sheet::parse::Entry;
use crate::sheet::points::Points;

pub type Triangle = [u32; 3];

#[derive(Clone)]
pub struct Sheet {
    pub points: Points,
    pub entries: Vec<Entry>,
    pub primitive: Primitive,
    /// `None` for 16 bits, or more if they are needed.
    pub index_type: Option<IndexType>,
    pub restart: u32,
    pub goal: Option<Goal>,
    /// The flags that make its points and its goal.
    pub flags: Vec<String>,
}

#[derive(Clone)]
pub struct Goal {
    pub brief: String,
    pub triangles: Vec<Triangle>,
    pub most_indices: Option<usize>,
    pub allows_restart: bool,
}

impl Sheet {
    pub fn new(points: Points, primitive: Primitive, flag: String) -> Self {
        Self {
            restart: points.count(),
            points,
            entries: Vec::new(),
            primitive,
            index_type: None,
            goal: None,
            flags: vec![flag],
        }
    }

    /// As they go into the element buffer.
    pub fn indices(&self) -> Vec<u32> {
        self.entries
            .iter()
            .map(|&entry| if let Entry::Index(index) = entry { index } else { self.restart })
            .collect()
    }

    /// Whether an index is neither a vertex's nor the restart index.
    pub fn is_stray(&self, index: u32) -> bool {
        index >= self.points.count() && index != self.restart
    }

    /// Each point, line or triangle: the place of the index that completes it, and its vertices.
    pub fn shapes(&self) -> Vec<(usize, Vec<u32>)> {
        shapes(self.primitive, &self.indices(), Some(self.restart))
    }

    /// Those that can be drawn, and that do not repeat a vertex.
    pub fn triangles(&self) -> Vec<Triangle> {
        let triangles =
            self.shapes().into_iter().filter_map(|(_, vertices)| Triangle::try_from(vertices).ok());
        triangles
            .filter(|&[a, b, c]| a != b && b != c && c != a && a.max(b).max(c) < self.points.count())
            .collect()
    }

    pub fn text(&self) -> String {
        Vec::from_iter(self.entries.iter().map(Entry::to_string)).join(" ")
    }
}

pub fn shapes(primitive: Primitive, indices: &[u32], restart: Option<u32>) -> Vec<(usize, Vec<u32>)> {
    let shape =
        |places: &[usize]| (places[places.len() - 1], places.iter().map(|&place| indices[place]).collect());
    assemble(primitive, indices.iter().copied(), restart).map(|assembled| shape(assembled.places())).collect()
}

/// The same for a triangle from any corner, and another for one that is wound the other way.
pub fn from_lowest([a, b, c]: Triangle) -> Triangle {
    [a, b, c].min([b, c, a]).min([c, a, b])
}

pub fn reversed([a, b, c]: Triangle) -> Triangle {
    from_lowest([a, c, b])
}
