//! What the user picked, and everything that goes with it.

use glam::Vec3;
use serde_json::{Value, json};

use crate::indices::AssembledPrimitive;
use crate::inspect::encoding::{DrawParameters, EncodedMesh};
use crate::readback::Field;

/// Beyond these, the picture and the panel would only be cluttered.
const MOST_PRIMITIVES: usize = 64;
const MOST_TWINS: usize = 5;

/// What the user clicked on.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::inspect) enum Pick {
    Vertex(u32),
    /// An element in the index list, which stays scrolled to `list_start`.
    Element {
        element: usize,
        list_start: usize,
    },
    /// The triangle that this element completes.
    Triangle {
        last_element: usize,
    },
}

/// Everything that lights up for a [`Pick`].
pub(in crate::inspect) struct Selection {
    pub pick: Pick,
    /// The draw that it was worked out for.
    pub(super) parameters: DrawParameters,
    /// `None` for a triangle or a restart index.
    pub vertex: Option<PickedVertex>,
    /// The elements that light up in the index list, in rising order.
    pub elements: Vec<usize>,
    /// The drawn primitives that light up in the scene.
    pub primitives: Vec<AssembledPrimitive>,
}

pub(in crate::inspect) struct PickedVertex {
    pub number: u32,
    pub position: Vec3,
    pub fields: Vec<Field>,
    /// The first few of the other vertices at the same position, and how many there are.
    pub twins: Vec<Twin>,
    pub twin_count: usize,
}

pub(in crate::inspect) struct Twin {
    pub number: u32,
    pub fields: Vec<Field>,
}

impl Pick {
    fn is_part_of(self, primitive: &AssembledPrimitive) -> bool {
        match self {
            Self::Vertex(vertex) => primitive.vertices.contains(&vertex),
            Self::Element { element, .. } => primitive.elements.contains(&element),
            Self::Triangle { last_element } => primitive.last_element() == last_element,
        }
    }
}

impl Selection {
    pub(super) fn new(mesh: &EncodedMesh, parameters: DrawParameters, pick: Pick) -> Self {
        let drawn = mesh.indices(parameters);
        let vertex = match pick {
            Pick::Vertex(vertex) if (vertex as usize) < mesh.positions().len() => Some(vertex),
            Pick::Element { element, .. } => drawn.vertex_at(element),
            _ => None,
        };
        let picked = drawn.real_primitives().filter(|primitive| pick.is_part_of(primitive));
        let primitives: Vec<AssembledPrimitive> = picked.take(MOST_PRIMITIVES).collect();
        let mut elements = if let Some(vertex) = vertex {
            mesh.all_indices().uses_of(vertex)
        } else if let Pick::Element { element, .. } = pick {
            vec![element]
        } else {
            primitives.iter().flat_map(|primitive| primitive.elements).collect()
        };
        elements.sort_unstable();
        let vertex = vertex.map(|number| PickedVertex::new(mesh, number));
        Self { pick, parameters, vertex, elements, primitives }
    }

    /// `None` unless a vertex is selected.
    pub fn to_json(&self) -> Option<Value> {
        let vertex = self.vertex.as_ref()?;
        Some(
            json!({ "vertex": vertex.number, "position": vertex.position.to_array(), "uses": self.elements }),
        )
    }
}

impl PickedVertex {
    fn new(mesh: &EncodedMesh, number: u32) -> Self {
        let position = mesh.position(number);
        let mut twins = Vec::new();
        let mut twin_count = 0;
        for (other, &other_position) in (0..).zip(mesh.positions()) {
            if other == number || other_position != position {
                continue;
            }
            twin_count += 1;
            if twins.len() < MOST_TWINS {
                twins.push(Twin { number: other, fields: mesh.vao().read_vertex(other) });
            }
        }
        Self { number, position, fields: mesh.vao().read_vertex(number), twins, twin_count }
    }
}
