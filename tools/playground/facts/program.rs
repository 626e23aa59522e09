//! The shader program that a draw uses.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::ops::Range;
use std::rc::Rc;

use foldhash::{HashMap, HashSet};
use glam::{DMat4, Vec3};
use indexed_gl::for_playground::Eye;

use super::place::Refusal;

#[derive(Clone, Default)]
pub struct ProgramFacts {
    pub status: Status,
    pub inputs: Vec<ShaderInput>,
    /// Whether `inputs` are exactly the active ones, as the driver listed them.
    pub are_inputs_complete: bool,
    /// The uniform matrices that `gl_Position` is a product of, from left to right.
    pub factors: Vec<Rc<str>>,
    /// All the uniform matrices that `gl_Position` depends on.
    pub matrices: Vec<Rc<str>>,
    /// They are shared with the reader, so they are as the whole capture leaves them.
    pub uniforms: Rc<RefCell<Uniforms>>,
    /// What the shaders' text says about where the mesh is seen from, if there is a text.
    pub eye: Option<Eye>,
    /// Whether two vertices with one position may still land on different pixels, as in a thick line.
    pub may_part_corners: bool,
}

#[derive(Clone, Default)]
pub enum Status {
    /// It links, or nothing is known against it.
    #[default]
    Usable,
    /// No program is in use. If a `glUseProgram` was refused, this is it.
    Missing(Option<Refusal>),
    Failed {
        /// What failed, as a sentence.
        what: Rc<str>,
        /// The driver's own words, if the program asked for them.
        log: Option<Rc<str>>,
    },
}

/// An input of the vertex shader.
#[derive(Clone)]
pub struct ShaderInput {
    pub location: u32,
    pub name: Rc<str>,
    /// The locations of the whole input. A matrix has one for each column, and each column is an `ShaderInput`.
    pub all_locations: Range<u32>,
    /// 4 if the declaration was not found.
    pub components: usize,
    /// Whether `gl_Position` is computed from it. `None` if the shader's text does not tell.
    pub feeds_position: Option<bool>,
    /// Whether it is a matrix that `gl_Position` is a product of.
    pub is_factor: bool,
}

#[derive(Default)]
pub struct Uniforms {
    /// The names that `glGetUniformLocation` found, by location.
    pub names: HashMap<i64, Rc<str>>,
    /// The first few names for which it gave -1.
    pub unfound: Vec<Rc<str>>,
    /// The latest value of each 4 × 4 matrix that has been set.
    pub matrices: HashMap<Rc<str>, DMat4>,
    /// Whether a matrix was set at a location that has no known name. It could be any of them.
    pub has_nameless_matrix: bool,
    /// The locations that have been given a value.
    pub set_locations: HashSet<i64>,
    /// The uniforms that only refused calls have tried to set, by name.
    pub refusals: BTreeMap<Rc<str>, Refusal>,
}

impl ProgramFacts {
    pub fn is_usable(&self) -> bool {
        matches!(self.status, Status::Usable)
    }

    /// The first factor of `gl_Position` that has not been set so far.
    pub fn unset_factor(&self) -> Option<&Rc<str>> {
        let uniforms = self.uniforms.borrow();
        if uniforms.has_nameless_matrix {
            return None;
        }
        self.factors.iter().find(|name| !uniforms.matrices.contains_key(*name))
    }

    /// The camera's place in the mesh's own coordinates, if the factors are known and have a perspective.
    pub fn camera_now(&self) -> Option<Vec3> {
        let uniforms = self.uniforms.borrow();
        let to_clip: DMat4 =
            self.factors.iter().map(|name| uniforms.matrices.get(name)).product::<Option<_>>()?;
        // A perspective takes the camera, and no other point, to x = y = w = 0.
        let camera = to_clip.try_inverse()?.z_axis;
        Some((camera.truncate() / camera.w).as_vec3()).filter(|camera| camera.is_finite())
    }

    /// The usual projection has a negative determinant, and a view or a model matrix has a positive one.
    /// With any other signs, as in a left-handed program, the winding on the screen is reversed.
    pub fn eye_now(&self) -> Eye {
        if self.eye != Some(Eye::Unknown) {
            return self.eye.unwrap_or(Eye::Unknown);
        }
        let uniforms = self.uniforms.borrow();
        let signs: Option<Vec<bool>> =
            self.matrices.iter().map(|name| Some(uniforms.matrices.get(name)?.determinant() < 0.0)).collect();
        let negatives = signs.unwrap_or_default().into_iter().filter(|&is_negative| is_negative).count();
        if negatives % 2 == 1 { Eye::Unknown } else { Eye::PerhapsMirrored }
    }
}
