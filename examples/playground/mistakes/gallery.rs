//! The wrong call and its picture on the left, and the right ones on the right.

use clap::ValueEnum;
use indexed_gl::app::{Camera, Example, Frame, Input, Result, Setup, Step};
use indexed_gl::gl::{Context, Cull, Primitive, Program, Vao};
use indexed_gl::glam::{Mat4, Vec2, vec2};
use indexed_gl::inspect::{Canvas, InspectedMesh, with_restart_on};
use indexed_gl::mesh::{Mesh, POSITION};

use super::catalogue::{Call, Case, Mistake};
use crate::editor::notes::mark_stray;
use crate::options::Options;
use crate::picture::stage::{self, Extent, FAINT, RIGHT, Stage, TEXT, WRONG};
use crate::sheet::points::Points;
use crate::sheet::shapes;

const KEYS: &[(&str, &str)] =
    &[("Tab Right", "next mistake"), ("Left", "the one before"), ("drag", "turn the grids")];

pub struct Gallery {
    mistake: Mistake,
    case: Case,
    points: Points,
    /// The wrong one, and the right one.
    pictures: [Picture; 2],
    stage: Stage,
}

struct Picture {
    mesh: InspectedMesh,
    /// A restart index that is also a vertex's, which an `Ebo` would refuse.
    colliding_restart: Option<u32>,
    /// What the call assembles, including any that use an index past the last vertex.
    triangles: Vec<Vec<u32>>,
    to_clip: Mat4,
}

impl Picture {
    fn new(gl: &Context, points: &Points, call: &Call) -> Result<Self> {
        let mut vao = Vao::new(gl)?;
        vao.upload_attribute(POSITION, &points.0)?;
        let triangles = Vec::from_iter(
            shapes(call.primitive, &call.indices[call.range.clone()], call.restart)
                .into_iter()
                .map(|(_, vertices)| vertices),
        );
        let is_defined = |triangle: &&Vec<u32>| triangle.iter().all(|&index| index < points.count());
        let colliding_restart = call.restart.filter(|&restart| restart < points.count());
        let mesh = if triangles.iter().all(|triangle| is_defined(&triangle)) {
            let restart = call.restart.filter(|_| colliding_restart.is_none());
            let mesh = InspectedMesh::new(Mesh::indexed(
                vao,
                call.primitive,
                &call.indices,
                call.index_type,
                restart,
            )?);
            if call.range.len() < call.indices.len() { mesh.in_parts([call.range.clone()])? } else { mesh }
        } else {
            let defined = Vec::from_iter(triangles.iter().filter(is_defined).flatten().copied());
            InspectedMesh::new(Mesh::indexed(vao, Primitive::Triangles, &defined, call.index_type, None)?)
        };
        Ok(Self { mesh, colliding_restart, triangles, to_clip: Mat4::IDENTITY })
    }

    fn draw(&mut self, gl: &Context, program: &Program) -> Result<()> {
        let mut draw = || self.mesh.draw(program, self.to_clip);
        Ok(match self.colliding_restart {
            Some(index) => with_restart_on(gl, index, draw),
            None => draw(),
        }?)
    }

    fn annotate(&self, canvas: &mut Canvas, points: &Points) {
        let pixels = Vec::from_iter(
            points.0.iter().map(|&point| canvas.project(self.to_clip, point).unwrap_or(Vec2::NAN)),
        );
        let (is_small, pixel) = (pixels.len() < 100, |&vertex: &u32| pixels.get(vertex as usize).copied());
        let mut joined_to_stray = Vec::new();
        for triangle in
            self.triangles.iter().filter(|triangle| (0..3).all(|n| triangle[n] != triangle[(n + 1) % 3]))
        {
            match Vec::from_iter(triangle.iter().filter_map(pixel))[..] {
                [a, b, c] if is_small => [(a, b), (b, c), (c, a)]
                    .into_iter()
                    .for_each(|(from, to)| canvas.line(from, to, 1.0, TEXT)),
                [_, _, _] => {}
                ref others => joined_to_stray.extend(others),
            }
        }
        if let Some(last) = pixels.last().filter(|_| !joined_to_stray.is_empty()) {
            mark_stray(
                canvas,
                *last + vec2(70.0, -40.0) * canvas.unit(),
                points.count(),
                joined_to_stray.into_iter(),
            );
        }
        for (vertex, &pixel) in pixels.iter().enumerate() {
            if is_small {
                canvas.label(pixel, &vertex.to_string(), FAINT)
            } else {
                canvas.line(pixel, pixel, 2.0, TEXT)
            }
        }
    }
}

impl Gallery {
    fn of(gl: &Context, mistake: Mistake) -> Result<Self> {
        let case = mistake.case()?;
        let points = Points::grid([case.side; 2]);
        let pictures = [Picture::new(gl, &points, &case.wrong)?, Picture::new(gl, &points, &case.right)?];
        gl.set_culling(if mistake == Mistake::Winding { Cull::Back } else { Cull::None });
        Ok(Self { mistake, case, points, pictures, stage: Stage::new(gl)? })
    }
}

impl Example for Gallery {
    type Options = Options;
    const SETUP: Setup =
        Setup::new("playground", "The classic mistakes with glDrawElements", stage::WINDOW).interactive(KEYS);

    fn new(gl: &Context, options: &Options) -> Result<Self> {
        Self::of(gl, options.mistake.unwrap_or(Mistake::CountInBytes))
    }

    fn draw(&mut self, gl: &Context, frame: &Frame) -> Result<()> {
        gl.clear(stage::BACKGROUND);
        for (picture, x) in self.pictures.iter_mut().zip([-0.5, 0.5]) {
            picture.to_clip = Extent::of(&self.points).transform(frame, vec2(x, 0.0), vec2(0.36, 0.47));
            self.stage.model_view_projection.set(picture.to_clip);
            picture.draw(gl, &self.stage.program)?;
        }
        Ok(())
    }

    fn annotate(&mut self, canvas: &mut Canvas) {
        let (size, gap, free) = (canvas.size(), 6.0 * canvas.unit(), canvas.free_height());
        let (value, count) =
            (self.mistake.to_possible_value().unwrap_or_default(), Mistake::value_variants().len());
        let cause = value.get_help().cloned().unwrap_or_default();
        let title =
            format!("{} of {count}, {}. {cause}. Tab: next", self.mistake as usize + 1, value.get_name());
        let (top, title_height) = (free.start + gap, 20.0 * canvas.unit() + 2.1 * gap);
        canvas.text_box(vec2(gap, top), vec2(size.x - 2.0 * gap, title_height), &[(title, TEXT)]);

        let calls = [("Wrong", &self.case.wrong, WRONG), ("Right", &self.case.right, RIGHT)];
        for (((heading, call, color), picture), left) in
            calls.into_iter().zip(&self.pictures).zip([gap, (size.x + gap) / 2.0])
        {
            let lines = Vec::from_iter(
                [(heading.to_owned(), color)]
                    .into_iter()
                    .chain(call.code.iter().map(|&line| (line.to_owned(), TEXT))),
            );
            canvas.text_box(
                vec2(left, top + title_height + gap),
                vec2((size.x - 3.0 * gap) / 2.0, 0.16 * size.y),
                &lines,
            );
            picture.annotate(canvas, &self.points);
        }
        let mut lines = vec![(format!("How to recognise it: {}", self.case.sign), TEXT)];
        lines.extend(self.case.instead.map(|instead| (instead.to_owned(), WRONG)));
        canvas.text_box(
            vec2(gap, free.end - 0.2 * size.y),
            vec2(size.x - 2.0 * gap, 0.2 * size.y - gap),
            &lines,
        );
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

    fn mesh(&mut self) -> &mut InspectedMesh {
        &mut self.pictures[0].mesh
    }
}
