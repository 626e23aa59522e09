//! What is wrong with some indices, whatever they are meant to draw.

use std::collections::HashSet;
use std::fmt::Display;

use indexed_gl::gl::Primitive;
use indexed_gl::mesh::assemble;

use crate::sheet::parse::Entry;
use crate::sheet::{Sheet, Triangle, from_lowest, reversed};

const MOST_LISTED: usize = 6;

#[derive(Default)]
pub struct Problems {
    /// Places of indices past the last vertex.
    pub strays: Vec<usize>,
    /// Places of indices that complete nothing.
    pub left_over: Vec<usize>,
    pub flipped: Vec<Triangle>,
    pub twice: Vec<Triangle>,
    /// Three different vertices in a line.
    pub slivers: Vec<Triangle>,
    pub unused: Vec<u32>,
}

impl Problems {
    pub fn of(sheet: &Sheet) -> Self {
        let (indices, points) = (sheet.indices(), &sheet.points.0);
        let mut is_in_shape = vec![false; indices.len()];
        for shape in assemble(sheet.primitive, indices.iter().copied(), Some(sheet.restart)) {
            shape.places().iter().for_each(|&place| is_in_shape[place] = true);
        }
        let used = HashSet::<_>::from_iter(indices.iter().copied());
        let places = || (0..indices.len()).filter(|&place| indices[place] != sheet.restart);
        let mut problems = Self {
            strays: places().filter(|&place| sheet.is_stray(indices[place])).collect(),
            left_over: places()
                .filter(|&place| !is_in_shape[place] && !sheet.is_stray(indices[place]))
                .collect(),
            unused: (0..sheet.points.count())
                .filter(|vertex| !used.is_empty() && !used.contains(vertex))
                .collect(),
            ..Self::default()
        };

        let (is_flat, mut seen, mut edges) = (sheet.points.is_flat(), HashSet::new(), HashSet::new());
        for triangle @ [a, b, c] in sheet.triangles() {
            let [p, q, r] = triangle.map(|vertex| points[vertex as usize]);
            let (normal, own_edges) = ((q - p).cross(r - p), [(a, b), (b, c), (c, a)]);
            if !seen.insert(from_lowest(triangle).min(reversed(triangle))) {
                problems.twice.push(triangle);
            } else if normal.length() <= 1e-5 * p.distance(q) * p.distance(r) {
                problems.slivers.push(triangle);
            // A solid's far side rightly looks clockwise. There, neighbours must run their shared edge both ways.
            } else if if is_flat { normal.z < 0.0 } else { own_edges.iter().any(|edge| edges.contains(edge)) }
            {
                problems.flipped.push(triangle);
            } else {
                edges.extend(own_edges);
            }
        }
        problems
    }

    /// What no answer may have.
    pub fn stray_sentence(&self, sheet: &Sheet) -> Option<String> {
        let (indices, last) = (sheet.indices(), sheet.points.count() - 1);
        let (&place, more) = (self.strays.first()?, self.strays.len() - 1);
        let index = indices[place];
        let hint = match index {
            0xff | 0xffff | 0xffff_ffff => format!(" If it means restart, add --restart {index}."),
            _ => String::new(),
        };
        let more = if more > 0 { format!(" So are {more} more.") } else { String::new() };
        Some(format!(
            "Index {index}, at place {place}, is past the last vertex, {last}.{more} OpenGL leaves that undefined, so it is not sent: only the rest is drawn.{hint}"
        ))
    }

    pub fn left_over_sentence(&self, sheet: &Sheet) -> Option<String> {
        let indices = sheet.indices();
        let shape = if matches!(sheet.primitive, Primitive::Lines | Primitive::LineStrip) {
            "line"
        } else {
            "triangle"
        };
        listed(&format!("Left over, in no {shape}"), self.left_over.iter().map(|&place| indices[place]))
    }

    /// The vertex count is the usual restart index, but also what an index that is off by one comes to.
    pub fn off_by_one_sentence(&self, sheet: &Sheet) -> Option<String> {
        let count = sheet.points.count();
        let place = sheet.entries.iter().position(|&entry| entry == Entry::Index(count))?;
        let is_list = matches!(sheet.primitive, Primitive::Points | Primitive::Lines | Primitive::Triangles);
        let as_restart = (sheet.restart == count).then(|| {
            format!(
                "Index {count}, at place {place}, is past the last vertex, {}, and is taken as restart.",
                count - 1
            )
        });
        if self.unused.first() == Some(&0) {
            let start = as_restart.map_or(String::new(), |sentence| sentence + " ");
            return Some(format!("{start}Vertex 0 is unused. Do these count from 1? OpenGL counts from 0."));
        }
        as_restart.filter(|_| is_list || !self.left_over.is_empty())
    }
}

/// `None` for no items.
pub fn listed(heading: &str, items: impl ExactSizeIterator<Item = impl Display>) -> Option<String> {
    let more = items.len().saturating_sub(MOST_LISTED);
    let shown = Vec::from_iter(items.take(MOST_LISTED).map(|item| item.to_string())).join(", ");
    let more = if more > 0 { format!(" and {more} more") } else { String::new() };
    (!shown.is_empty()).then(|| format!("{heading}: {shown}{more}."))
}

pub fn listed_triangles(heading: &str, triangles: &[Triangle]) -> Option<String> {
    listed(heading, triangles.iter().map(|[a, b, c]| format!("{a}-{b}-{c}")))
}
