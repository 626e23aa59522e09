//! What the user picked, and everything that goes with it.

use glam::Vec3;
use serde_json::{Value, json};

use crate::inspect::drawn::AssembledPrimitive;
use crate::inspect::encoding::{DrawParameters, EncodedMesh};
use crate::inspect::mesh_notes::ForeignDraw;
use crate::inspect::readback::Field;

/// Beyond these, the picture and the panel would only be cluttered.
const MOST_PRIMITIVES: usize = 64;
const MOST_TWINS: usize = 5;

/// What the user clicked on.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Pick {
    Vertex(u32),
    /// A vertex in the buffers view, whose row stays on this line of the table.
    Row {
        vertex: u32,
        line: usize,
    },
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
    /// Reads the value of `--select`.
    pub fn parse(text: &str) -> Result<Self, &'static str> {
        const FORMS: &str = "give vertex,N or triangle,LAST_ELEMENT or element,N,FIRST_SHOWN or row,N,LINE";
        let (kind, rest) = text.split_once(',').ok_or(FORMS)?;
        let numbers: Vec<u32> =
            rest.split(',').map(str::parse).collect::<Result<_, _>>().map_err(|_| FORMS)?;
        match (kind, &numbers[..]) {
            ("vertex", &[vertex]) => Ok(Self::Vertex(vertex)),
            ("row", &[vertex, line]) => Ok(Self::Row { vertex, line: line as usize }),
            ("element", &[element, start]) => {
                Ok(Self::Element { element: element as usize, list_start: start as usize })
            }
            ("triangle", &[element]) => Ok(Self::Triangle { last_element: element as usize }),
            _ => Err(FORMS),
        }
    }

    /// As `parse` reads it.
    pub fn spelled(self) -> String {
        match self {
            Self::Vertex(vertex) => format!("vertex,{vertex}"),
            Self::Row { vertex, line } => format!("row,{vertex},{line}"),
            Self::Element { element, list_start } => format!("element,{element},{list_start}"),
            Self::Triangle { last_element } => format!("triangle,{last_element}"),
        }
    }

    fn is_part_of(self, primitive: &AssembledPrimitive) -> bool {
        match self {
            Self::Vertex(vertex) | Self::Row { vertex, .. } => primitive.vertices.contains(&vertex),
            Self::Element { element, .. } => primitive.elements.contains(&element),
            Self::Triangle { last_element } => primitive.last_element() == last_element,
        }
    }
}

impl Selection {
    pub(super) fn new(
        mesh: &EncodedMesh,
        parameters: DrawParameters,
        pick: Pick,
        foreign: Option<&ForeignDraw>,
    ) -> Self {
        let drawn = mesh.indices(parameters);
        let vertex = match pick {
            Pick::Vertex(vertex) | Pick::Row { vertex, .. } if (vertex as usize) < mesh.positions().len() => {
                Some(vertex)
            }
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
        let vertex = vertex.map(|number| PickedVertex::new(mesh, number, foreign));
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
    fn new(mesh: &EncodedMesh, number: u32, foreign: Option<&ForeignDraw>) -> Self {
        let real_position =
            |vertex: u32, sent: Vec3| foreign.map_or(sent, |foreign| foreign.position_of(vertex, sent));
        let position = real_position(number, mesh.position(number));
        let mut twins = Vec::new();
        let mut twin_count = 0;
        for (other, &other_position) in (0..).zip(mesh.positions()) {
            if other == number || real_position(other, other_position) != position {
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
