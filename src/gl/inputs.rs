//! Compares the inputs of a vertex shader with the arrays of a VAO.

use glow::HasContext;

use super::value::{NumberType, ValueFormat};
use super::{Error, Program, Result, Vao};

const FLAT_ARRAY: &str = "is a vector, but its array gives one number for each vertex. For a flat array of \
    floats, use vbo.block::<Vec3>(0..length) in place of vbo.whole()";

/// What the numbers of an input are, in GLSL.
#[derive(Clone, Copy, PartialEq)]
enum NumberKind {
    Float,
    Signed,
    Unsigned,
}

impl Vao {
    /// `glGetActiveAttrib` and `glGetAttribLocation`: checks that each input that `program` uses has an
    /// array, and that the array has floats or integers as the input needs. A vector must get more than one
    /// number. The error names the input.
    ///
    /// OpenGL reports none of this. An input with no array reads (0, 0, 0, 1) for every vertex, and one
    /// of the wrong kind is undefined. Draws do not make this check, so call it once, after the set-up.
    #[doc(alias = "glGetActiveAttrib", alias = "glGetAttribLocation")]
    pub fn check_inputs(&self, program: &Program) -> Result<()> {
        for (first_location, input) in active_inputs(program) {
            let (kind, columns) = kind_and_columns(input.atype);
            // A matrix has a location for each column, and an array has them for each of its elements.
            for location in first_location..first_location + columns * input.size as u32 {
                let name = input.name.clone();
                let Some(array) = self.array_at(location) else {
                    return Err(Error::InputWithoutArray { name, location });
                };
                if let Some(problem) = mismatch(kind, array.format) {
                    return Err(Error::InputKind { name, location, problem });
                }
                let is_scalar = matches!(input.atype, glow::FLOAT | glow::INT | glow::UNSIGNED_INT);
                if !is_scalar && array.format.count == 1 && array.stride == array.format.bytes() {
                    return Err(Error::InputKind { name, location, problem: FLAT_ARRAY });
                }
            }
        }
        Ok(())
    }
}

/// By location. A built-in input such as `gl_VertexID` has none, and is left out.
fn active_inputs(program: &Program) -> Vec<(u32, glow::ActiveAttribute)> {
    let glow = program.linked.gl.raw();
    let name = program.linked.name;
    let mut inputs = Vec::new();
    // SAFETY: the program is linked, and the numbers are below its count of inputs.
    unsafe {
        for number in 0..glow.get_active_attributes(name) {
            if let Some(input) = glow.get_active_attribute(name, number)
                && let Some(location) = glow.get_attrib_location(name, &input.name)
            {
                inputs.push((location, input));
            }
        }
    }
    inputs.sort_by_key(|(location, _)| *location);
    inputs
}

fn kind_and_columns(glsl_type: u32) -> (NumberKind, u32) {
    match glsl_type {
        glow::INT | glow::INT_VEC2 | glow::INT_VEC3 | glow::INT_VEC4 => (NumberKind::Signed, 1),
        glow::UNSIGNED_INT | glow::UNSIGNED_INT_VEC2 | glow::UNSIGNED_INT_VEC3 | glow::UNSIGNED_INT_VEC4 => {
            (NumberKind::Unsigned, 1)
        }
        glow::FLOAT_MAT2 | glow::FLOAT_MAT2x3 | glow::FLOAT_MAT2x4 => (NumberKind::Float, 2),
        glow::FLOAT_MAT3 | glow::FLOAT_MAT3x2 | glow::FLOAT_MAT3x4 => (NumberKind::Float, 3),
        glow::FLOAT_MAT4 | glow::FLOAT_MAT4x2 | glow::FLOAT_MAT4x3 => (NumberKind::Float, 4),
        _ => (NumberKind::Float, 1),
    }
}

/// Otherwise the number of components need not agree: OpenGL fills in the missing ones, and ignores extra ones.
fn mismatch(wanted: NumberKind, format: ValueFormat) -> Option<&'static str> {
    let given = match format.number_type {
        _ if !format.is_integer() => NumberKind::Float,
        NumberType::I8 | NumberType::I16 | NumberType::I32 => NumberKind::Signed,
        _ => NumberKind::Unsigned,
    };
    match (wanted, given) {
        _ if wanted == given => None,
        (NumberKind::Float, _) => {
            Some("takes floats, but its array gives integers. Add .normalized(), or store f32")
        }
        (_, NumberKind::Float) => {
            Some("takes integers, but its array gives floats. Declare it as float or vec")
        }
        (NumberKind::Signed, _) => Some("is signed, but its array is unsigned. Declare it as uint or uvec"),
        (NumberKind::Unsigned, _) => Some("is unsigned, but its array is signed. Declare it as int or ivec"),
    }
}
