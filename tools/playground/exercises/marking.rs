//! Compares an answer with its goal: by triangles, winding and budget, so that any right one passes.

use std::collections::HashSet;

use indexed_gl::for_playground::{IndexedMesh, Triangle, from_lowest};

use crate::sheet::Goal;

#[derive(Default)]
pub struct Marks {
    pub missing: Vec<[u32; 3]>,
    pub extra: Vec<Triangle>,
    pub flipped: Vec<Triangle>,
    pub twice: Vec<Triangle>,
    /// Of the primitive, of the budget, and of restart.
    pub broken_rules: Vec<String>,
    has_stray_index: bool,
}

impl Marks {
    pub fn of(mesh: &IndexedMesh, goal: &Goal) -> Self {
        let mut marks = Self::default();
        marks.compare_triangles(mesh, goal);
        marks.check_rules(mesh, goal);
        marks.has_stray_index = mesh.indices.iter().any(|&index| mesh.is_out_of_range(index));
        marks
    }

    fn compare_triangles(&mut self, mesh: &IndexedMesh, goal: &Goal) {
        let wanted: HashSet<[u32; 3]> = goal.triangles.iter().copied().map(from_lowest).collect();
        let mut waiting = wanted.clone();
        // The right ones go first, so that a flipped copy of one counts as drawn twice.
        let mut others = Vec::new();
        for triangle in mesh.triangles() {
            let is_defined = !triangle.vertices.iter().any(|&index| mesh.is_out_of_range(index));
            if is_defined && !waiting.remove(&from_lowest(triangle.vertices)) {
                others.push(triangle);
            }
        }
        for triangle in others {
            let [a, b, c] = triangle.vertices;
            let reversed = from_lowest([a, c, b]);
            if waiting.remove(&reversed) {
                self.flipped.push(triangle);
            } else if wanted.contains(&from_lowest([a, b, c])) || wanted.contains(&reversed) {
                self.twice.push(triangle);
            } else {
                self.extra.push(triangle);
            }
        }
        for &triangle in &goal.triangles {
            if waiting.contains(&from_lowest(triangle)) {
                self.missing.push(triangle);
            }
        }
    }

    fn check_rules(&mut self, mesh: &IndexedMesh, goal: &Goal) {
        if let Some(wanted) = goal.primitive
            && wanted != mesh.primitive
        {
            self.broken_rules.push(format!(
                "This task asks for GL_{wanted}, but your primitive is GL_{}. Press O to change it.",
                mesh.primitive
            ));
        }
        let count = mesh.indices.len();
        if let Some(most) = goal.most_indices
            && count > most
        {
            self.broken_rules.push(format!(
                "Your answer is over the budget. It has {count} indices, and at most {most} are allowed."
            ));
        }
        if !goal.allows_restart && mesh.restart.is_some_and(|restart| mesh.indices.contains(&restart)) {
            self.broken_rules
                .push("This task does not allow a restart index. Join the rows by repeating indices.".into());
        }
    }

    pub fn is_solved(&self) -> bool {
        self.missing.is_empty()
            && self.extra.is_empty()
            && self.flipped.is_empty()
            && self.twice.is_empty()
            && self.broken_rules.is_empty()
            && !self.has_stray_index
    }
}
