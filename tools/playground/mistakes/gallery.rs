//! The wrong call and its picture on the left, and the right ones on the right.

use std::ops::Range;
use std::rc::Rc;

use clap::ValueEnum;
use indexed_gl::app::{Camera, Example, Frame, Input, Result, Setup, Step};
use indexed_gl::for_playground::{Canvas, IndexedMesh, MeshNotes, Notes, Tool, with_restart_on};
use indexed_gl::gl::{Context, Cull, Program, Vao, Vbo};
use indexed_gl::glam::{Mat4, Vec2, Vec4, vec2};
use indexed_gl::mesh::{Mesh, POSITION};

use super::catalogue::{Exhibit, Mistake, ShownCall};
use crate::options::Options;
use crate::picture::framing::Framing;
use crate::picture::marks::Marker;
use crate::picture::stage::{self, FAINT, MeshProgram, RIGHT, TEXT, WRONG};
use crate::picture::uploaded::defined_part;
use crate::sheet::points::Points;

/// A grid with more vertices than this gets dots, and no numbers or edges.
const MOST_NUMBERED: usize = 100;

const KEYS: &[(&str, &str)] = &[
    ("Tab Right", "go to the next mistake"),
    ("Left", "go to the mistake before"),
    ("drag", "turn the grids"),
];

pub struct Gallery {
    mistake: Mistake,
    exhibit: Exhibit,
    framing: Framing,
    wrong: ShownMesh,
    right: ShownMesh,
    stage: MeshProgram,
}

struct ShownMesh {
    /// What the call asks for, including any index past the last vertex.
    asked: IndexedMesh,
    /// What is sent to OpenGL.
    mesh: Mesh,
    range: Range<usize>,
    notes: Rc<MeshNotes>,
    /// A restart index that is also a vertex's, which an `Ebo` would refuse.
    colliding_restart: Option<u32>,
    to_clip: Mat4,
}

impl ShownMesh {
    fn new(gl: &Context, points: &Points, call: &ShownCall) -> Result<Self> {
        let mut asked = IndexedMesh::new(
            points.0.as_slice().into(),
            call.indices[call.range.clone()].to_vec(),
            call.primitive,
        );
        asked.restart = call.restart;
        let colliding_restart = call.restart.filter(|&restart| restart < points.count());
        let mut vao = Vao::new(gl)?;
        vao.set_array(POSITION, Vbo::new(gl, &points.0)?.whole())?;

        let mut explained = format!("The wrong call: {}", call.text());
        let mesh;
        let mut range = call.range.clone();
        if asked.indices.iter().any(|&index| asked.is_out_of_range(index)) {
            let defined = defined_part(&asked);
            if defined.primitive != call.primitive {
                explained += "  (The triangles that can be drawn are shown as a list.)";
            } else {
                explained += "  (The picture stops before the wrong index.)";
            }
            range = 0..defined.indices.len();
            mesh = Mesh::indexed(vao, defined.primitive, &defined.indices, call.index_type, None)?;
        } else {
            let restart = if colliding_restart.is_some() { None } else { call.restart };
            mesh = Mesh::indexed(vao, call.primitive, &call.indices, call.index_type, restart)?;
        }
        let notes =
            MeshNotes { explained_call: Some(explained), is_only_its_range: true, ..MeshNotes::default() };
        Ok(Self { asked, mesh, range, notes: Rc::new(notes), colliding_restart, to_clip: Mat4::IDENTITY })
    }

    fn draw(&self, gl: &Context, program: &Program) -> Result<()> {
        match self.colliding_restart {
            Some(index) => with_restart_on(gl, index, || self.mesh.draw_range(program, self.range.clone()))?,
            None => self.mesh.draw_range(program, self.range.clone())?,
        }
        Ok(())
    }

    fn annotate(&self, canvas: &mut Canvas) {
        let mut pixels = Vec::new();
        for &position in self.asked.positions.iter() {
            pixels.push(canvas.project(self.to_clip, position).unwrap_or(Vec2::NAN));
        }
        if pixels.len() > MOST_NUMBERED {
            for &pixel in &pixels {
                canvas.line(pixel, pixel, 2.0, TEXT);
            }
            return;
        }

        for triangle in self.asked.triangles() {
            if let [Some(&a), Some(&b), Some(&c)] =
                triangle.vertices.map(|vertex| pixels.get(vertex as usize))
            {
                for (from, to) in [(a, b), (b, c), (c, a)] {
                    canvas.line(from, to, 1.0, TEXT);
                }
            }
        }
        for (vertex, &pixel) in pixels.iter().enumerate() {
            canvas.label(pixel, &vertex.to_string(), FAINT);
        }
        if let Some(&stray) = self.asked.indices.iter().find(|&&index| self.asked.is_out_of_range(index)) {
            let spot = pixels[pixels.len() - 1] + vec2(34.0, -34.0) * canvas.unit();
            Marker { canvas, mesh: &self.asked, to_clip: self.to_clip }.mark_stray(stray, spot);
        }
    }
}

impl Gallery {
    fn of(gl: &Context, mistake: Mistake) -> Result<Self> {
        let exhibit = mistake.exhibit()?;
        let points = Points::grid([exhibit.side; 2]);
        gl.set_culling(if mistake == Mistake::Winding { Cull::Back } else { Cull::None });
        Ok(Self {
            mistake,
            framing: Framing::of(&points.0),
            wrong: ShownMesh::new(gl, &points, &exhibit.wrong)?,
            right: ShownMesh::new(gl, &points, &exhibit.right)?,
            exhibit,
            stage: MeshProgram::new(gl)?,
        })
    }

    fn title(&self) -> String {
        let value = self.mistake.to_possible_value().unwrap_or_default();
        let count = Mistake::value_variants().len();
        format!(
            "Mistake {} of {count}, {}. {} Tab goes to the next mistake.",
            self.mistake as usize + 1,
            value.get_name(),
            self.mistake.kind().explanation().replace('`', "")
        )
    }
}

/// A call's code, under a heading.
fn code_lines(heading: &str, color: Vec4, call: &ShownCall) -> Vec<(String, Vec4)> {
    let mut lines = vec![(heading.to_owned(), color)];
    for &line in call.code {
        lines.push((line.to_owned(), TEXT));
    }
    lines
}

impl Example for Gallery {
    type Options = Options;
    const SETUP: Setup =
        Setup::new("playground", "The classic mistakes with glDrawElements", stage::WINDOW).interactive(KEYS);

    fn new(gl: &Context, options: &Options) -> Result<Self> {
        let mistake = options.mistake.unwrap_or(Mistake::CountInBytes);
        Self::of(gl, mistake)
    }

    fn draw(&mut self, gl: &Context, frame: &Frame) -> Result<()> {
        gl.clear(stage::BACKGROUND);
        for (picture, x) in [(&mut self.wrong, -0.5), (&mut self.right, 0.5)] {
            picture.to_clip = self.framing.transform(frame, vec2(x, 0.0), vec2(0.36, 0.78));
            self.stage.model_view_projection.set(picture.to_clip);
            picture.draw(gl, &self.stage.program)?;
        }
        Ok(())
    }

    fn input(&mut self, gl: &Context, input: Input) -> Result<bool> {
        let step = match input {
            Input::Key("Tab" | "Space", step) => step,
            Input::Key("ArrowRight", _) => Step::Forward,
            Input::Key("ArrowLeft", _) => Step::Back,
            _ => return Ok(false),
        };
        let mut mistake = self.mistake;
        step.cycle(&mut mistake);
        *self = Self::of(gl, mistake)?;
        Ok(true)
    }

    fn camera(&self) -> Camera {
        stage::CAMERA
    }
}

impl Tool for Gallery {
    const NOTES: Notes = Notes::Above;
    /// These would change the wrong call into another one, or number vertices that have their numbers.
    const DROPPED_KEYS: &[&str] = &["O", "E", "I", "T", "L"];

    fn annotate(&mut self, canvas: &mut Canvas) {
        // The wrong picture may have a stray index. It is marked last, so that it moves no number aside.
        self.right.annotate(canvas);
        self.wrong.annotate(canvas);
        let Some([corner, size]) = canvas.notes_area() else { return };

        let mut lines =
            vec![(self.title(), TEXT), (format!("How to recognise it: {}", self.exhibit.sign), FAINT)];
        if let Some(instead) = self.exhibit.instead {
            lines.push((instead.to_owned(), WRONG));
        }
        let gap = 2.0 * canvas.unit();
        let words_size = vec2(size.x, 0.58 * size.y);
        canvas.text_box(corner + gap, words_size - gap * vec2(2.0, 1.0), &lines);

        // Each call stands above its own picture.
        let code_size = vec2(size.x / 2.0, size.y - words_size.y) - gap;
        let left = corner + vec2(gap, words_size.y);
        canvas.text_box(left, code_size, &code_lines("Wrong", WRONG, &self.exhibit.wrong));
        canvas.text_box(
            left + Vec2::X * code_size.x,
            code_size,
            &code_lines("Right", RIGHT, &self.exhibit.right),
        );
    }

    fn mesh_notes(&self) -> Rc<MeshNotes> {
        self.wrong.notes.clone()
    }

    fn changed_flags(&self) -> Vec<(&'static str, String)> {
        vec![("mistake", indexed_gl::app::value::name_of(&self.mistake))]
    }
}
