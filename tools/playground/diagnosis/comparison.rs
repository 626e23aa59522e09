//! Compares a port's saved mesh with the draws of another program.

use std::cmp::Reverse;

use foldhash::HashMap;
use indexed_gl::app::value::name_of;
use indexed_gl::for_playground::{
    Bounds, IndexedMesh, ProgressStep, Triangle, Welder, counted, from_lowest, grouped, index_type_name,
    is_degenerate, joined, vector,
};

use super::corner_values::{self, OwnAttribute, SharedTriangle};
use super::judging::whole_draw;
use crate::facts::{Draw, Draws, Form, Meaning, Switch};

/// Positions are the same if they differ by at most this share of the mesh's size.
const TOLERANCE: f32 = 1e-4;

pub struct Comparison {
    /// The same positions, wound the same way, in any order and from any corner.
    pub same_triangles: bool,
    /// The same numbers in the same order.
    pub same_indices: bool,
    /// Whether they have our texture coordinates, normals and colours, with the same values at each corner.
    pub same_attributes: bool,
    /// In a capture, the number of the call that was compared.
    pub call: Option<u64>,
    pub lines: Vec<String>,
}

/// Our triangles, by the numbers that a `Welder` gives to their corners.
struct Reference {
    welder: Welder,
    tolerance: f32,
    /// The vertices of each of ours at these points, in the same order.
    triangles: HashMap<[u32; 3], Vec<[u32; 3]>>,
    triangle_count: usize,
}

/// How one draw's triangles compare with ours.
struct Overlap {
    shared: usize,
    /// Theirs that we have only with the other winding.
    reversed: usize,
    /// Theirs that we do not have at all, and the first of those or of the reversed ones.
    extra: usize,
    first_unmatched: Option<Triangle>,
}

/// How like our mesh a draw is. The derived order compares the fields from first to last, so each
/// decides only a tie in those before it.
#[derive(PartialEq, PartialOrd)]
struct Likeness {
    same_triangles: bool,
    same_indices: bool,
    /// Wound either way.
    common_triangles: usize,
    /// `Reverse` makes the smaller difference count as the greater likeness.
    count_difference: Reverse<usize>,
}

/// Of the draws, and of the meshes that are drawn in parts. `None` if no mesh is known.
fn most_alike(ours: &IndexedMesh, reference: &Reference, draws: &Draws) -> Option<(Draw, Likeness)> {
    let step = ProgressStep::begin("comparing the draws");
    let mut best: Option<(Draw, Likeness)> = None;
    for (number, draw) in draws.list.iter().enumerate() {
        step.reach(number, draws.list.len());
        if draw.has_stand_in_positions {
            continue;
        }
        let whole = (draws.parts_with(number)[0] == number).then(|| whole_draw(draws, number)).flatten();
        for draw in std::iter::once(draw.clone()).chain(whole) {
            // The other meshes in its buffer need not be read.
            let Some(theirs) = (Draw { may_cut_out: true, ..draw.clone() }).mesh() else { continue };
            let overlap = reference.overlap(&theirs);
            let could_be_same = draw.form == Form::Elements && theirs.indices.len() == ours.indices.len();
            let likeness = Likeness {
                same_triangles: reference.is_matched_by(&overlap) && is_drawn(&draw),
                same_indices: could_be_same && draw.indices() == ours.indices,
                common_triangles: overlap.shared + overlap.reversed,
                count_difference: Reverse(theirs.indices.len().abs_diff(ours.indices.len())),
            };
            if best.as_ref().is_none_or(|(_, best)| likeness > *best) {
                best = Some((draw, likeness));
            }
        }
    }
    best
}

/// Compares the `saved` mesh with the draw that is most like it. An error says why none can be compared.
pub fn compare(saved: &Draws, draws: &Draws) -> Result<Comparison, String> {
    let ours =
        &joined_mesh(saved).ok_or("the mesh of --against has no positions, or is too large to compare")?;
    let reference = Reference::new(ours);
    let best = most_alike(ours, &reference, draws);
    let Some((theirs, (draw, likeness))) = best.as_ref().and_then(|(draw, _)| draw.mesh()).zip(best) else {
        let why = draws.list[0].why_no_mesh().unwrap_or("The file does not hold the vertices.".to_owned());
        return Err(format!(
            "no draw of this file can be compared. {why} Give --check in place of --against to learn more"
        ));
    };

    let call = draw.call();
    let mut lines = match (call, draw.place) {
        (Some(call), _) => vec![format!("call {call}: {}", draw.spelled())],
        (None, Some(_)) => vec![draw.title()],
        (None, None) => vec!["The file has no draw call, so all its indices are compared.".to_owned()],
    };
    lines.push(triangles_line(&reference, &reference.overlap(&theirs)));
    if !is_drawn(&draw) {
        lines.push(
            "OpenGL refuses this call, or the call reads past its buffer. Give --check in place of --against to learn why."
                .to_owned(),
        );
    }
    let (same_attributes, attribute_lines) =
        corner_values::compare(&attributes_of(&saved.list[0]), &draw, &reference.shared_with(&theirs));
    lines.extend(attribute_lines);
    if draw.form == Form::Elements {
        lines.push(indices_line(ours, &theirs));
        lines.extend(first_other_vertex(ours, &theirs, reference.tolerance));
    } else {
        lines.push("Your program draws without indices.".to_owned());
    }
    lines.extend(state_lines(ours, &theirs));
    let same_indices = likeness.same_indices && draw.overrun().is_none();
    Ok(Comparison { same_triangles: likeness.same_triangles, same_indices, same_attributes, call, lines })
}

/// All the calls of a saved mesh as one mesh. Strips that have a call each are joined by a restart index.
fn joined_mesh(saved: &Draws) -> Option<IndexedMesh> {
    let mut whole = saved.list[0].clone();
    whole.ranges = saved.list.iter().flat_map(|draw| draw.ranges.clone()).collect();
    let mut mesh = whole.mesh()?;
    if !mesh.is_strip_or_fan() && whole.restart_index().is_none() {
        mesh.indices = mesh.vertex_indices().collect();
        mesh.restart = None;
    }
    Some(mesh)
}

fn attributes_of(saved: &Draw) -> Vec<OwnAttribute> {
    let mut attributes = Vec::new();
    for meaning in [Meaning::TextureCoordinates, Meaning::Normal, Meaning::Colour] {
        if let Some(attribute) = saved.attributes.iter().find(|it| it.meaning() == Some(meaning)) {
            attributes.push(OwnAttribute { meaning, values: attribute.values() });
        }
    }
    attributes
}

fn is_drawn(draw: &Draw) -> bool {
    let has_position = draw.position().is_some_and(|position| position.switch == Switch::Enabled);
    has_position && !draw.lacks_vertex_array && draw.overrun().is_none() && draw.program.is_usable()
}

impl Reference {
    fn new(ours: &IndexedMesh) -> Self {
        let bounds = Bounds::around(ours.positions.iter().copied());
        let tolerance = TOLERANCE * 2.0 * bounds.half_size().max_element();
        let mut welder = Welder::new(bounds.centre(), tolerance);
        for &position in ours.positions.iter() {
            welder.add(position);
        }
        let mut reference = Self { welder, tolerance, triangles: HashMap::default(), triangle_count: 0 };
        let points = reference.points_of(ours);
        for triangle in ours.triangles() {
            if let Some(corners) = corner_points(triangle, &points)
                && !is_degenerate(corners)
            {
                reference
                    .triangles
                    .entry(from_lowest(corners))
                    .or_default()
                    .push(in_order(corners, triangle));
                reference.triangle_count += 1;
            }
        }
        reference
    }

    /// For each vertex up to the highest that is used, which of our points it lies at.
    fn points_of(&self, mesh: &IndexedMesh) -> Vec<Option<u32>> {
        let used = mesh.vertex_indices().max().map_or(0, |highest| highest as usize + 1);
        mesh.positions.iter().take(used).map(|&position| self.welder.find(position)).collect()
    }

    fn overlap(&self, theirs: &IndexedMesh) -> Overlap {
        let mut overlap = Overlap { shared: 0, reversed: 0, extra: 0, first_unmatched: None };
        let points = self.points_of(theirs);
        let mut times_seen: HashMap<[u32; 3], usize> = HashMap::default();
        for triangle in theirs.triangles() {
            if let Some([a, b, c]) = corner_points(triangle, &points) {
                if is_degenerate([a, b, c]) {
                    continue;
                }
                let key = from_lowest([a, b, c]);
                let seen = times_seen.entry(key).or_default();
                *seen += 1;
                if self.triangles.get(&key).is_some_and(|ours| *seen <= ours.len()) {
                    overlap.shared += 1;
                    continue;
                }
                if self.triangles.contains_key(&from_lowest([a, c, b])) {
                    overlap.reversed += 1;
                } else {
                    overlap.extra += 1;
                }
            } else {
                overlap.extra += 1;
            }
            overlap.first_unmatched.get_or_insert(triangle);
        }
        overlap
    }

    fn shared_with(&self, theirs: &IndexedMesh) -> Vec<SharedTriangle> {
        let points = self.points_of(theirs);
        let shared = |triangle: Triangle| {
            let corners = corner_points(triangle, &points)?;
            let ours = self.triangles.get(&from_lowest(corners))?.clone();
            Some(SharedTriangle { number: triangle.number, theirs: in_order(corners, triangle), ours })
        };
        theirs.triangles().into_iter().filter_map(shared).collect()
    }

    fn is_matched_by(&self, overlap: &Overlap) -> bool {
        overlap.shared == self.triangle_count && overlap.first_unmatched.is_none()
    }
}

/// The triangle's vertices, starting from the one at the lowest of its `points`.
fn in_order(points: [u32; 3], triangle: Triangle) -> [u32; 3] {
    let mut vertices = triangle.vertices;
    vertices.rotate_left((0..3).min_by_key(|&corner| points[corner]).unwrap_or(0));
    vertices
}

fn corner_points(triangle: Triangle, points: &[Option<u32>]) -> Option<[u32; 3]> {
    let [a, b, c] = triangle.vertices.map(|vertex| points.get(vertex as usize).copied().flatten());
    Some([a?, b?, c?])
}

fn triangles_line(reference: &Reference, overlap: &Overlap) -> String {
    let ours = counted(reference.triangle_count, "triangle");
    if reference.is_matched_by(overlap) {
        return format!(
            "The triangles are the same. Your program and the port draw {ours}, with the same winding."
        );
    }
    let mut line =
        format!("The triangles differ. Your program draws {} of the port's {ours}.", grouped(overlap.shared));
    if overlap.reversed > 0 {
        line += &format!(" It draws {} more with the opposite winding.", grouped(overlap.reversed));
    }
    if overlap.extra > 0 {
        line += &format!(" It draws {} that the port does not have.", grouped(overlap.extra));
    }
    if let Some(first) = overlap.first_unmatched {
        line += &format!(
            " The first difference is your triangle {}, which has the vertices {}.",
            first.number,
            joined(&first.vertices, "-")
        );
    }
    line
}

fn indices_line(ours: &IndexedMesh, theirs: &IndexedMesh) -> String {
    if ours.indices == theirs.indices {
        return format!("All {} indices are the same.", grouped(ours.indices.len()));
    }
    let counts = format!(
        "Your program has {} indices, and the port has {}.",
        grouped(theirs.indices.len()),
        grouped(ours.indices.len())
    );
    match theirs.indices.iter().zip(&ours.indices).position(|(theirs, ours)| theirs != ours) {
        Some(element) => format!(
            "The indices differ first at element {element}: yours is {}, and the port's is {}. {counts}",
            theirs.indices[element], ours.indices[element]
        ),
        None => format!("The indices are the same until the shorter list ends. {counts}"),
    }
}

fn first_other_vertex(ours: &IndexedMesh, theirs: &IndexedMesh, tolerance: f32) -> Option<String> {
    for (vertex, (theirs, ours)) in theirs.positions.iter().zip(ours.positions.iter()).enumerate() {
        if !theirs.abs_diff_eq(*ours, tolerance) {
            let [theirs, ours] = [theirs, ours].map(|position| vector(&position.to_array()));
            return Some(format!(
                "The positions differ first at vertex {vertex}: yours is {theirs}, and the port's is {ours}."
            ));
        }
    }
    None
}

/// A line for each setting that differs.
fn state_lines(ours: &IndexedMesh, theirs: &IndexedMesh) -> Vec<String> {
    let settings_of = |mesh: &IndexedMesh| {
        [
            ("The primitive", format!("GL_{}", mesh.primitive)),
            ("The index type", mesh.index_type.map_or("none".to_owned(), index_type_name)),
            ("Primitive restart", mesh.restart.map_or("off".to_owned(), |index| format!("on at {index}"))),
            ("Culling", mesh.cull.map_or(String::new(), |cull| name_of(&cull))),
            ("The front face", name_of(&mesh.front_face)),
        ]
    };
    let mut lines = Vec::new();
    for ((setting, theirs), (_, ours)) in settings_of(theirs).into_iter().zip(settings_of(ours)) {
        // A source file need not show whether culling is on.
        if theirs != ours && !theirs.is_empty() {
            lines.push(format!("{setting} differs: yours is {theirs}, and the port's is {ours}."));
        }
    }
    lines
}
