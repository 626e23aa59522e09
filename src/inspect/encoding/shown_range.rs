//! Keeps the same triangles on the screen when a partly drawn mesh changes its encoding.

use super::encoded_mesh::EncodedMesh;
use super::parameters::DrawParameters;

/// Which triangles a partial draw shows. Unlike its elements, they are the same in every encoding.
pub(in crate::inspect) struct ShownTriangles {
    /// How many real triangles come before the first one that is drawn.
    skipped: usize,
    drawn: usize,
}

impl ShownTriangles {
    pub fn of(mesh: &EncodedMesh, parameters: DrawParameters) -> Self {
        let mut skipped = 0;
        for primitive in mesh.all_indices().real_primitives() {
            if primitive.last_element() >= parameters.first + primitive.corners - 1 {
                break;
            }
            skipped += 1;
        }
        let in_own_mode = DrawParameters { mode: None, ..parameters };
        Self { skipped, drawn: mesh.indices(in_own_mode).real_primitives().count() }
    }

    /// Changes the first element and the count of `old` to where these triangles lie in `mesh`.
    pub fn find_in(&self, mesh: &EncodedMesh, old: DrawParameters) -> DrawParameters {
        let first = if old.first == 0 { 0 } else { self.first_element_in(mesh) };
        let count = old.count.map(|old_count| self.count_in(mesh, first, old_count));
        DrawParameters { first, count, ..old }
    }

    fn first_element_in(&self, mesh: &EncodedMesh) -> usize {
        match mesh.all_indices().real_primitives().nth(self.skipped) {
            Some(primitive) => primitive.first_element(),
            None => mesh.element_count(),
        }
    }

    fn count_in(&self, mesh: &EncodedMesh, first: usize, old_count: usize) -> usize {
        let left = mesh.element_count() - first;
        if self.drawn == 0 {
            // Too few to complete a triangle, as before.
            return old_count.min(2).min(left);
        }
        let rest = mesh.indices(DrawParameters { first, ..DrawParameters::WHOLE_MESH });
        match rest.real_primitives().nth(self.drawn - 1) {
            Some(last) => last.last_element() + 1 - first,
            None => left,
        }
    }
}
