//! Chooses the indices and the vertices to show. A small mesh shows every vertex. A large one shows the
//! vertices that the nearest indices name.

use std::collections::BTreeSet;
use std::ops::Range;

use crate::inspect::measure::Pick;
use crate::inspect::overlay::index_cell::shown_elements;
use crate::inspect::overlay::scene::Scene;

pub(super) struct Rows {
    pub elements: Range<usize>,
    /// In rising order of their vertices.
    pub rows: Vec<TableRow>,
}

pub(super) struct TableRow {
    pub vertex: u32,
    /// Which line of the list it has. An empty line stands for vertices that are left out.
    pub line: usize,
    pub fields: Vec<Vec<f64>>,
    /// How many of the drawn indices name it.
    pub uses: u32,
}

impl Rows {
    pub fn choose(scene: &Scene, capacity: usize) -> Self {
        let elements = shown_elements(scene, capacity);
        let vertex_count = scene.mesh.vao().vertex_count();
        let lines = if vertex_count <= capacity {
            with_lines(&(0..vertex_count as u32).collect())
        } else {
            some_vertices(scene, elements.clone(), capacity)
        };

        let uses = scene.statistics.uses(scene.mesh);
        let mut rows = Vec::new();
        for (vertex, line) in lines {
            rows.push(TableRow {
                vertex,
                line,
                fields: scene.numbers_of(vertex),
                uses: uses[vertex as usize],
            });
        }
        Self { elements, rows }
    }

    pub fn of_vertex(&self, vertex: u32) -> Option<&TableRow> {
        self.rows.iter().find(|row| row.vertex == vertex)
    }
}

/// The vertices to show of a mesh that has too many, each with its line.
fn some_vertices(scene: &Scene, elements: Range<usize>, capacity: usize) -> Vec<(u32, usize)> {
    let usual = usual_vertices(scene, elements, capacity);
    let selected = selected_vertices(scene);
    let fits = |lines: &[(u32, usize)]| lines.last().is_none_or(|&(_, line)| line < capacity);
    let usual_lines = as_many_as_fit(&usual, &fits);
    let has_selected = selected.iter().all(|&vertex| line_of(&usual_lines, vertex).is_some());
    let wanted = [selected.as_slice(), &usual].concat();

    match scene.selection.map(|selection| selection.pick) {
        // A row that was clicked stays under the pointer, whatever comes into the table with it.
        Some(Pick::Row { vertex, line }) if line < capacity && !selected.is_empty() => {
            if has_selected && line_of(&usual_lines, vertex) == Some(line) {
                return usual_lines;
            }
            let moved_down = |lines: &[(u32, usize)]| {
                let shift = line.checked_sub(line_of(lines, vertex)?)?;
                Some(lines.iter().map(|&(vertex, line)| (vertex, line + shift)).collect::<Vec<_>>())
            };
            let mut wanted = wanted;
            wanted.extend((vertex.saturating_sub(line as u32)..vertex).rev());
            let lines = as_many_as_fit(&wanted, &|lines| moved_down(lines).is_some_and(|moved| fits(&moved)));
            moved_down(&lines).unwrap_or(lines)
        }
        _ if has_selected => usual_lines,
        _ => as_many_as_fit(&wanted, &fits),
    }
}

fn line_of(lines: &[(u32, usize)], vertex: u32) -> Option<usize> {
    lines.iter().find(|&&(shown, _)| shown == vertex).map(|&(_, line)| line)
}

/// The selected vertex, and the others at its position.
fn selected_vertices(scene: &Scene) -> Vec<u32> {
    let Some(vertex) = scene.selection.and_then(|selection| selection.vertex.as_ref()) else {
        return Vec::new();
    };
    let mut vertices = vec![vertex.number];
    vertices.extend(vertex.twins.iter().map(|twin| twin.number));
    vertices
}

/// The most wanted first: the described primitive's, then those of the elements nearest to it.
fn usual_vertices(scene: &Scene, elements: Range<usize>, capacity: usize) -> Vec<u32> {
    let mut vertices = Vec::new();
    let mut focus = scene.indices.end;
    if let Some(primitive) = scene.picked_primitive().or(scene.usual_subject()) {
        vertices.extend(primitive.vertices);
        focus = primitive.last_element();
    }
    let mut nearest_first: Vec<usize> = elements.collect();
    nearest_first.sort_by_cached_key(|element| element.abs_diff(focus) as u64);
    for element in scene.pending_elements().chain(nearest_first) {
        vertices.extend(scene.indices.vertex_at(element));
    }
    // If there is still room, the buffer is shown from its start.
    vertices.extend(0..capacity as u32);
    vertices
}

fn as_many_as_fit(wanted: &[u32], fits: &impl Fn(&[(u32, usize)]) -> bool) -> Vec<(u32, usize)> {
    let mut vertices = BTreeSet::new();
    for &vertex in wanted {
        let is_new = vertices.insert(vertex);
        if is_new && !fits(&with_lines(&vertices)) {
            vertices.remove(&vertex);
        }
    }
    with_lines(&vertices)
}

/// Gives each vertex its line, and leaves a line empty wherever the numbers jump.
fn with_lines(vertices: &BTreeSet<u32>) -> Vec<(u32, usize)> {
    let mut lines: Vec<(u32, usize)> = Vec::new();
    for &vertex in vertices {
        let line = match lines.last() {
            None => 0,
            Some(&(previous, line)) if previous + 1 == vertex => line + 1,
            Some(&(_, line)) => line + 2,
        };
        lines.push((vertex, line));
    }
    lines
}
