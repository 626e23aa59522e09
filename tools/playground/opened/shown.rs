//! The draw that the viewer has on the screen.

use std::rc::Rc;

use indexed_gl::app::Result;
use indexed_gl::for_playground::{IndexedMesh, MeshNotes};
use indexed_gl::gl::{Context, Cull};
use indexed_gl::glam::Vec3;
use indexed_gl::mesh::{Mesh, NORMAL, TEXCOORD};

use super::vertices::ReviewedVertices;
use crate::diagnosis::{Diagnosis, Kind, Level, Review};
use crate::picture::framing::Framing;
use crate::picture::uploaded::with_indices;

/// A mesh with more vertices than this starts without its numbers and its edges, which would hide it.
const MOST_NUMBERED: usize = 64;

pub struct Shown {
    pub number: usize,
    pub diagnosis: Diagnosis,
    /// Whether it is shown with its cause undone.
    pub is_repaired: bool,
    pub mesh: IndexedMesh,
    pub uploaded: Mesh,
    pub notes: Rc<MeshNotes>,
    /// If the draw is one part of a mesh, all the parts.
    pub whole: Option<Mesh>,
    pub framing: Framing,
    pub has_normals: bool,
    pub has_texture_coordinates: bool,
}

impl Shown {
    pub fn new(gl: &Context, review: &Review, number: usize, wants_repaired: bool) -> Result<Self> {
        let diagnosis = review.diagnose(number);
        let repaired = diagnosis.repaired.as_ref().filter(|_| wants_repaired);
        let mut mesh = fit_to_send(repaired.unwrap_or(&diagnosis.mesh));
        // A left-handed program, or a skybox, is right with its own camera, and would lose its near side with ours.
        if !has_winding_fault(&diagnosis) {
            mesh.cull = Some(Cull::None);
        }
        let is_drawn = repaired.is_none() && !mesh.indices.is_empty();
        let whole = review.whole_mesh(number).filter(|_| is_drawn).map(|whole| fit_to_send(&whole));

        // Both are framed alike where they can be, so that U changes only what was wrong.
        let mut points = used_positions(whole.as_ref().unwrap_or(&mesh));
        points.extend(diagnosis.repaired.iter().flat_map(|repaired| used_positions(&fit_to_send(repaired))));
        if points.is_empty() {
            points = mesh.positions.to_vec();
        }

        let vertices = ReviewedVertices::new(gl, review, number, &mesh.positions)?;
        let [has_normals, has_texture_coordinates] =
            [NORMAL, TEXCOORD].map(|location| vertices.has(location));
        let call = match review.call(number) {
            _ if repaired.is_some() => "This is your mesh with the fault corrected.".to_owned(),
            Some(call) => format!("Your call: {call}"),
            None => "The file has no draw call for these indices.".to_owned(),
        };
        let is_small =
            mesh.positions.len().min(points.len() / 3) <= MOST_NUMBERED && !mesh.indices.is_empty();
        let upload_whole = |whole: IndexedMesh| {
            ReviewedVertices::new(gl, review, number, &whole.positions)?
                .into_mesh(|vao| with_indices(vao, &whole))
        };
        let (uploaded, foreign) = vertices.into_mesh(|vao| with_indices(vao, &mesh))?;
        let notes = MeshNotes {
            // The whole is drawn first.
            mesh: usize::from(whole.is_some()),
            explained_call: Some(call),
            is_numbered: Some(is_small),
            foreign: Some(foreign),
            ..MeshNotes::default()
        };
        Ok(Self {
            number,
            is_repaired: repaired.is_some(),
            uploaded,
            notes: Rc::new(notes),
            whole: whole.map(upload_whole).transpose()?.map(|(mesh, _)| mesh),
            framing: Framing::of(&points),
            has_normals,
            has_texture_coordinates,
            mesh,
            diagnosis,
        })
    }

    /// Whether back faces are pink. In a right program they are not.
    pub fn marks_back_faces(&self) -> bool {
        !self.is_repaired && has_winding_fault(&self.diagnosis)
    }
}

fn has_winding_fault(diagnosis: &Diagnosis) -> bool {
    diagnosis.problems.iter().any(|problem| problem.kind == Kind::Winding && problem.level == Level::Fault)
}

/// The same picture, from values that the wrapper accepts: finite positions, a restart index that is no
/// vertex's, and an index type that holds every index.
fn fit_to_send(given: &IndexedMesh) -> IndexedMesh {
    let mut mesh = given.clone();
    let is_usable = |position: &Vec3| position.abs().cmple(Vec3::splat(1e18)).all();
    if !mesh.positions.iter().all(is_usable) {
        mesh.positions = given
            .positions
            .iter()
            .map(|position| if is_usable(position) { *position } else { Vec3::ZERO })
            .collect();
    }
    let vertex_count = mesh.positions.len() as u32;
    if let Some(restart) = given.restart
        && restart < vertex_count
    {
        for index in mesh.indices.iter_mut().filter(|index| **index == restart) {
            *index = u32::MAX;
        }
        mesh.restart = Some(u32::MAX);
    }
    let largest_sent = mesh.indices.iter().copied().filter(|&index| !mesh.is_out_of_range(index)).max();
    if mesh.index_type.is_some_and(|index_type| largest_sent > Some(index_type.max())) {
        mesh.index_type = None;
    }
    mesh
}

/// A draw may use a small part of its vertex buffer.
fn used_positions(mesh: &IndexedMesh) -> Vec<Vec3> {
    mesh.indices.iter().filter_map(|&index| mesh.positions.get(index as usize).copied()).collect()
}
