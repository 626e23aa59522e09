//! What the user picked, and everything that goes with it.

use serde_json::{Value, json};

use super::stream::{Shape, Stream};
use crate::readback::Field;

/// Beyond these, the picture and the panel would only be cluttered.
const MOST_SHAPES: usize = 64;
const MOST_TWINS: usize = 5;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Pick {
    Vertex(u32),
    /// An entry of the index list, which stays scrolled to `list_start`.
    Entry {
        place: usize,
        list_start: usize,
    },
    /// The triangle that this place completes.
    Triangle(usize),
}

pub(super) struct Selection {
    pub pick: Pick,
    /// None for a triangle or a restart marker.
    pub vertex: Option<PickedVertex>,
    /// The places that light up in the index list, rising.
    pub places: Vec<usize>,
    /// The drawn shapes that light up in the scene.
    pub shapes: Vec<Shape>,
}

pub(super) struct PickedVertex {
    pub number: u32,
    pub position: glam::Vec3,
    pub fields: Vec<Field>,
    /// Other vertices at the same position.
    pub twins: Vec<(u32, Vec<Field>)>,
    pub twin_count: usize,
}

impl Selection {
    pub fn new(stream: Stream, pick: Pick) -> Self {
        let vertex = match pick {
            Pick::Vertex(vertex) => {
                Some(vertex).filter(|&vertex| (vertex as usize) < stream.submission.positions().len())
            }
            Pick::Entry { place, .. } => stream.element(place).and_then(|element| element.vertex),
            Pick::Triangle(_) => None,
        };
        let belongs = |shape: &Shape| match pick {
            Pick::Vertex(vertex) => shape.vertices.contains(&vertex),
            Pick::Entry { place, .. } => shape.places.contains(&place),
            Pick::Triangle(last) => shape.places[2] == last,
        };
        let shapes = Vec::from_iter(stream.real_shapes().filter(belongs).take(MOST_SHAPES));
        let mut places: Vec<usize> = match (vertex, pick) {
            (Some(_), _) => {
                let all = Stream::whole(stream.submission).vertices_by_call().flatten();
                all.enumerate().filter(|&(_, other)| other == vertex).map(|(place, _)| place).collect()
            }
            (None, Pick::Entry { place, .. }) => vec![place],
            (None, _) => shapes.iter().flat_map(|shape| shape.places).collect(),
        };
        places.sort_unstable();
        Self { pick, vertex: vertex.map(|number| PickedVertex::new(stream, number)), places, shapes }
    }

    pub fn to_json(&self) -> Option<Value> {
        let PickedVertex { number, position, .. } = self.vertex.as_ref()?;
        Some(json!({ "vertex": number, "position": position.to_array(), "uses": self.places }))
    }
}

impl PickedVertex {
    fn new(stream: Stream, number: u32) -> Self {
        let (vao, position) = (stream.submission.vao(), stream.position(number));
        let others = stream.submission.positions().iter().zip(0..);
        let twins = Vec::from_iter(
            others.filter(|&(&at, other)| at == position && other != number).map(|(_, other)| other),
        );
        let read = twins.iter().take(MOST_TWINS).map(|&twin| (twin, vao.read_vertex(twin)));
        Self {
            number,
            position,
            fields: vao.read_vertex(number),
            twins: read.collect(),
            twin_count: twins.len(),
        }
    }
}
