//! The ways to colour the mesh of a real program.

use indexed_gl::app::Result;
use indexed_gl::gl::{Context, Glsl, Program, Uniform};
use indexed_gl::glam::Mat4;
use indexed_gl::include_glsl;

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Colouring {
    /// By the slope of each triangle
    Shaded,
    /// By the program's own normals
    Normals,
    /// By a chequer on the program's own texture coordinates
    Chequer,
}

impl Colouring {
    /// What the picture shows.
    pub fn meaning(self) -> &'static str {
        match self {
            Self::Shaded => "The mesh is shaded by our own light. Your shaders are not run.",
            Self::Normals => "The colours are your normals: x is red, y is green and z is blue.",
            Self::Chequer => "The chequer follows your texture coordinates. A right mesh has even squares.",
        }
    }
}

/// A program for each colouring, because each reads another attribute.
pub struct ColouringPrograms([ColouringProgram; 3]);

struct ColouringProgram {
    program: Program,
    model_view_projection: Uniform<Mat4>,
    marks_back_faces: Uniform<bool>,
    is_current_part: Uniform<bool>,
}

impl ColouringPrograms {
    pub fn new(gl: &Context) -> Result<Self> {
        Ok(Self([
            ColouringProgram::new(gl, "SHADED")?,
            ColouringProgram::new(gl, "NORMALS")?,
            ColouringProgram::new(gl, "CHEQUER")?,
        ]))
    }

    pub fn program(
        &self,
        colouring: Colouring,
        to_clip: Mat4,
        marks_back_faces: bool,
        is_current_part: bool,
    ) -> &Program {
        let shader = &self.0[colouring as usize];
        shader.model_view_projection.set(to_clip);
        shader.marks_back_faces.set(marks_back_faces);
        shader.is_current_part.set(is_current_part);
        &shader.program
    }
}

impl ColouringProgram {
    /// `name` is defined for the shaders' `#ifdef`.
    fn new(gl: &Context, name: &str) -> Result<Self> {
        let stages =
            [include_glsl!("../../../shaders/opened.vert"), include_glsl!("../../../shaders/opened.frag")];
        let texts = stages.map(|stage| stage.text.replacen('\n', &format!("\n#define {name}\n"), 1));
        let [vertex, fragment] = [0, 1].map(|stage| Glsl { file: stages[stage].file, text: &texts[stage] });
        let program = Program::new(gl, vertex, fragment)?;
        Ok(Self {
            model_view_projection: program.uniform("model_view_projection")?,
            marks_back_faces: program.uniform("marks_back_faces")?,
            is_current_part: program.uniform("is_current_part")?,
            program,
        })
    }
}
