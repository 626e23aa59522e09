//! Hides an example's type from the runners, as a C++ base class with virtual functions would.
//!
//! The runners are then compiled once, in the library, and not again for each example.

use std::rc::Rc;

use super::tool::{Entries, Tool, setup_of};
use super::{Camera, Example, Frame, Input, Pose, Result, Setup, Step, Tick};
use crate::geometry::Grid;
use crate::gl::Context;
use crate::inspect::{Canvas, MeshNotes};

/// An example that has not been made yet, because there is no context.
pub(super) struct Launcher {
    pub setup: Setup,
    /// The names of the exercises on the digit keys.
    pub exercises: Vec<&'static str>,
    pub build: Box<Build>,
}

type Build = dyn Fn(&Context) -> Result<Box<dyn AnyExample>>;

impl Launcher {
    pub fn new<E: Example>(options: E::Options) -> Self {
        Self::with::<E>(E::SETUP, options, None)
    }

    pub fn of_tool<T: Tool>(options: T::Options) -> Self {
        let methods = ToolMethods {
            annotate: T::annotate,
            changed_flags: T::changed_flags,
            mesh_notes: T::mesh_notes,
            more_json: T::more_json,
            take_message: T::take_message,
        };
        Self::with::<T>(setup_of::<T>(), options, Some(Rc::new(methods)))
    }

    fn with<E: Example>(setup: Setup, options: E::Options, tool: Option<Rc<ToolMethods<E>>>) -> Self {
        Self {
            setup,
            exercises: E::EXERCISES.iter().map(|exercise| exercise.name).collect(),
            build: Box::new(move |gl| Ok(Box::new(WithOptions::new(gl, options.clone(), tool.clone())?))),
        }
    }
}

/// The methods of a [`Tool`], as function pointers.
struct ToolMethods<E> {
    annotate: fn(&mut E, &mut Canvas),
    changed_flags: fn(&E) -> Vec<(&'static str, String)>,
    mesh_notes: fn(&E) -> Rc<MeshNotes>,
    more_json: fn(&E) -> Entries,
    take_message: fn(&mut E) -> Option<String>,
}

/// [`Example`] without its associated type and constants, which `dyn` does not allow.
pub(super) trait AnyExample {
    fn camera(&self) -> Camera;

    fn update(&mut self, tick: &Tick, pose: &mut Pose);

    fn draw(&mut self, gl: &Context, frame: &Frame) -> Result<()>;

    fn grid(&self) -> Option<Grid>;

    /// It is `None` unless the example is a `Tool`.
    fn mesh_notes(&self) -> Option<Rc<MeshNotes>>;

    fn annotate(&mut self, canvas: &mut Canvas);

    fn more_json(&self) -> Entries;

    fn take_message(&mut self) -> Option<String>;

    /// Those of its own flags that a key can change, each with its present value.
    fn changed_flags(&self) -> Vec<(&'static str, String)>;

    /// The exercises that may have changed something which `changed_flags` leaves out.
    fn exercises_without_flag(&self) -> Vec<&'static str>;

    /// Returns whether the example took `input`.
    fn input(&mut self, gl: &Context, input: Input) -> Result<bool>;

    /// Makes a second example, with the options that an exercise changes, and a message about that change.
    fn with_exercise(
        &self,
        gl: &Context,
        number: usize,
        step: Step,
    ) -> Result<Option<(Box<dyn AnyExample>, String)>>;

    /// Makes the example anew from its first options, if an exercise has changed them.
    fn undo_exercises(&mut self, gl: &Context) -> Result<()>;
}

/// An example, and the options that it was made from.
struct WithOptions<E: Example> {
    example: E,
    options: E::Options,
    /// The options from before any exercise, once there has been one.
    first_options: Option<E::Options>,
    tool: Option<Rc<ToolMethods<E>>>,
}

impl<E: Example> WithOptions<E> {
    fn new(gl: &Context, options: E::Options, tool: Option<Rc<ToolMethods<E>>>) -> Result<Self> {
        Ok(Self { example: E::new(gl, &options)?, options, first_options: None, tool })
    }
}

impl<E: Example> AnyExample for WithOptions<E> {
    fn camera(&self) -> Camera {
        self.example.camera()
    }

    fn update(&mut self, tick: &Tick, pose: &mut Pose) {
        self.example.update(tick, pose);
    }

    fn draw(&mut self, gl: &Context, frame: &Frame) -> Result<()> {
        self.example.draw(gl, frame)
    }

    fn grid(&self) -> Option<Grid> {
        self.example.grid()
    }

    fn mesh_notes(&self) -> Option<Rc<MeshNotes>> {
        self.tool.as_ref().map(|tool| (tool.mesh_notes)(&self.example))
    }

    fn annotate(&mut self, canvas: &mut Canvas) {
        if let Some(tool) = &self.tool {
            (tool.annotate)(&mut self.example, canvas);
        }
    }

    fn take_message(&mut self) -> Option<String> {
        (self.tool.as_ref()?.take_message)(&mut self.example)
    }

    fn more_json(&self) -> Entries {
        self.tool.as_ref().map_or(Vec::new(), |tool| (tool.more_json)(&self.example))
    }

    fn changed_flags(&self) -> Vec<(&'static str, String)> {
        let mut flags = self.tool.as_ref().map_or(Vec::new(), |tool| (tool.changed_flags)(&self.example));
        for (name, value) in E::EXERCISES.iter().filter_map(|exercise| exercise.flag) {
            flags.push((name, value(&self.options)));
        }
        flags
    }

    fn exercises_without_flag(&self) -> Vec<&'static str> {
        let exercises = E::EXERCISES.iter().filter(|it| it.flag.is_none() && self.first_options.is_some());
        exercises.map(|exercise| exercise.name).collect()
    }

    fn input(&mut self, gl: &Context, input: Input) -> Result<bool> {
        if !E::SETUP.is_interactive() {
            return Ok(false);
        }
        let is_taken = self.example.input(gl, input)?;
        if !is_taken
            && let Input::Key(name, step) = input
            && let Some(listed) = E::SETUP.listed_name(name)
        {
            return self.example.input(gl, Input::Key(listed, step));
        }
        Ok(is_taken)
    }

    fn with_exercise(
        &self,
        gl: &Context,
        number: usize,
        step: Step,
    ) -> Result<Option<(Box<dyn AnyExample>, String)>> {
        let Some(exercise) = E::EXERCISES.get(number) else { return Ok(None) };
        let mut options = self.options.clone();
        let value = (exercise.change)(&mut options, step);
        let mut changed = Self::new(gl, options, self.tool.clone())?;
        changed.first_options = Some(self.first_options.as_ref().unwrap_or(&self.options).clone());
        Ok(Some((Box::new(changed), format!("{}: {value}", exercise.name))))
    }

    fn undo_exercises(&mut self, gl: &Context) -> Result<()> {
        if let Some(options) = &self.first_options {
            *self = Self::new(gl, options.clone(), self.tool.clone())?;
        }
        Ok(())
    }
}
