//! Follows the calls that build and use shader programs, and the matrices that they are given.

use std::cell::RefCell;
use std::rc::Rc;

use foldhash::HashMap;
use glam::Mat4;
use indexed_gl::for_playground::{Eye, printable, shortened};

use super::calls::RecordedCall;
use super::shader_text::{PositionCode, single_uniforms};
use super::value::RecordedValue;
use crate::facts::{ProgramFacts, Refusal, ShaderInput, Status, Uniforms};

const MOST_UNFOUND: usize = 32;
const MOST_LOG_LINES: usize = 3;

/// What `glUseProgram` has set in one context.
#[derive(Default)]
pub(super) struct ProgramInUse {
    name: u32,
    /// The latest `glUseProgram`, if it was refused.
    refusal: Option<Refusal>,
    /// A pipeline object takes the place of a program, and is not followed.
    has_pipeline: bool,
}

/// Shaders and programs, which share one set of names.
#[derive(Default)]
pub(super) struct Programs {
    shaders: HashMap<u32, Rc<RefCell<RecordedShader>>>,
    programs: HashMap<u32, ProgramObject>,
    has_created: bool,
    /// The latest shader or program that failed.
    failure: Option<Rc<RefCell<BuildFailure>>>,
}

#[derive(Default)]
struct RecordedShader {
    /// 0 if it is not known.
    stage: u32,
    text: String,
    /// The uniforms that are no arrays.
    single_uniforms: Vec<String>,
    failure: Option<Rc<RefCell<BuildFailure>>>,
}

struct BuildFailure {
    what: String,
    log: Option<Rc<str>>,
}

#[derive(Default)]
struct ProgramObject {
    attached: Vec<u32>,
    /// The shaders of the latest link. `None` before the first.
    linked: Option<Vec<Rc<RefCell<RecordedShader>>>>,
    is_created: bool,
    /// Whether the driver has said that the latest link worked.
    has_linked: bool,
    failure: Option<Rc<RefCell<BuildFailure>>>,
    deleted_by: Option<u64>,
    /// The inputs that the program itself bound or asked for, by location.
    named_inputs: HashMap<u32, Rc<str>>,
    /// The active inputs, which apitrace lists just before each link: for the next link, and for the latest.
    listed_inputs: Vec<(u32, Rc<str>)>,
    active_inputs: Vec<(u32, Rc<str>)>,
    uniforms: Rc<RefCell<Uniforms>>,
    /// Worked out at the first draw after a change.
    facts: Option<Rc<ProgramFacts>>,
}

impl BuildFailure {
    fn new(what: String) -> Option<Rc<RefCell<Self>>> {
        Some(Rc::new(RefCell::new(Self { what, log: None })))
    }

    fn status(&self) -> Status {
        Status::Failed { what: self.what.as_str().into(), log: self.log.clone() }
    }
}

impl Programs {
    pub fn latest_failure(&self) -> Option<Status> {
        Some(self.failure.as_ref()?.borrow().status())
    }

    /// The facts for a draw.
    pub fn in_use(&mut self, in_use: &ProgramInUse, is_core: bool, is_untrimmed: bool) -> Rc<ProgramFacts> {
        let is_missing =
            in_use.name == 0 && is_core && !in_use.has_pipeline && (is_untrimmed || self.has_created);
        if is_missing || in_use.refusal.as_ref().is_some_and(|refusal| refusal.is_stale) {
            // Many programs use the name 0 for a program that failed to build.
            let failure = self.latest_failure().filter(|_| in_use.refusal.is_none());
            let status = failure.unwrap_or(Status::Missing(in_use.refusal.clone()));
            return Rc::new(ProgramFacts { status, ..ProgramFacts::default() });
        }
        let Some(object) = self.programs.get_mut(&in_use.name).filter(|_| in_use.name != 0) else {
            // The fixed-function pipeline has matrices too, and they are not followed.
            return Rc::new(ProgramFacts {
                eye: is_untrimmed.then_some(Eye::PerhapsMirrored),
                ..ProgramFacts::default()
            });
        };
        let facts = object.facts.take().unwrap_or_else(|| Rc::new(object.facts(is_untrimmed)));
        object.facts.insert(facts).clone()
    }

    /// A call with `Effect::Program`.
    pub fn apply(&mut self, call: &RecordedCall, in_use: &mut ProgramInUse, is_untrimmed: bool) {
        let name = call.argument(0).unsigned();
        match call.name() {
            "glCreateProgram" | "glCreateShaderProgramv" => {
                self.has_created = true;
                let is_created = call.name() == "glCreateProgram";
                self.programs
                    .insert(call.result.unsigned(), ProgramObject { is_created, ..Default::default() });
            }
            "glCreateShader" => self.new_shader(call.result.unsigned(), name, String::new()),
            "glShaderSource" => {
                let stage = self.shaders.get(&name).map_or(0, |shader| shader.borrow().stage);
                self.new_shader(name, stage, call.argument(2).items().iter().map(text_of).collect());
            }
            "glGetShaderiv" | "glGetShaderInfoLog" => self.ask_shader(call, name),
            "glUseProgram" | "glUseProgramObject" => self.use_program(call, in_use, is_untrimmed),
            "glBindProgramPipeline" => in_use.has_pipeline = name != 0,
            function if function.starts_with("glUniform") => self.set_uniform(in_use.name, call, 0),
            function if function.starts_with("glProgramUniform") => self.set_uniform(name, call, 1),
            _ => self.change_program(call, name),
        }
    }

    fn new_shader(&mut self, name: u32, stage: u32, text: String) {
        let shader = RecordedShader { stage, single_uniforms: single_uniforms(&text), text, failure: None };
        self.shaders.insert(name, Rc::new(RefCell::new(shader)));
    }

    fn ask_shader(&mut self, call: &RecordedCall, name: u32) {
        let Some(shader) = self.shaders.get(&name) else { return };
        let mut shader = shader.borrow_mut();
        if call.name() == "glGetShaderInfoLog" {
            keep_log(&shader.failure, call);
        } else if answers_false(call, glow::COMPILE_STATUS) && shader.failure.is_none() {
            let stage = match shader.stage {
                glow::VERTEX_SHADER => "The vertex shader",
                glow::FRAGMENT_SHADER => "The fragment shader",
                _ => "A shader",
            };
            let mut what = format!("{stage} did not compile, as call {} shows.", call.number);
            if shader.text.trim().is_empty() {
                what += " Its text is empty, so check the path of its file.";
            }
            shader.failure = BuildFailure::new(what);
            self.failure = shader.failure.clone();
        }
    }

    fn use_program(&mut self, call: &RecordedCall, in_use: &mut ProgramInUse, is_untrimmed: bool) {
        let name = call.argument(0).unsigned();
        // The calls that make a program for ARB_shader_objects are not followed.
        let is_checked = name != 0 && name != in_use.name && call.name() == "glUseProgram";
        in_use.refusal = match self.programs.get(&name) {
            _ if !is_checked => None,
            Some(ProgramObject { deleted_by: Some(deleter), .. }) => Some(call.refused_as_stale(&format!(
                "It names program {name}, but call {deleter} has deleted that program. In C++, this happens when an \
                 object that owns the program is copied, and the destructor of one copy runs."
            ))),
            Some(ProgramObject { is_created: true, linked: None, .. }) => {
                Some(call.refused(&format!("Program {name} has not been linked. Call glLinkProgram first.")))
            }
            None if is_untrimmed && self.has_created => Some(call.refused(&format!(
                "{name} is not the name of a program. Give the number that glCreateProgram returned."
            ))),
            _ => None,
        };
        if in_use.refusal.is_none() {
            in_use.name = name;
        }
    }

    /// The location is argument `first`.
    fn set_uniform(&self, program: u32, call: &RecordedCall, first: usize) {
        let Some(program) = self.programs.get(&program) else { return };
        let mut uniforms = program.uniforms.borrow_mut();
        let location = call.argument(first).integer();
        let count = if call.name().ends_with('v') { call.argument(first + 1).integer() } else { 1 };
        let is_matrix = call.name().ends_with("Matrix4fv");
        let Some(name) = uniforms.names.get(&location).cloned() else {
            uniforms.has_nameless_matrix |= is_matrix && location >= 0;
            return;
        };
        if count > 1 && program.has_single_uniform(&name) {
            if !uniforms.set_locations.contains(&location) {
                let why = format!(
                    "Its count is {count}, but the uniform `{name}` is not an array. The count is the number of \
                     vectors or matrices, and not the number of floats, so give 1."
                );
                uniforms.refusals.entry(name).or_insert_with(|| call.refused(&why));
            }
            return;
        }
        uniforms.set_locations.insert(location);
        uniforms.refusals.remove(&name);
        if is_matrix {
            let values = call.last_argument().items();
            let matrix = Mat4::from_cols_array(&std::array::from_fn(|at| {
                values.get(at).map_or(0.0, RecordedValue::float)
            }));
            let is_transposed = call.argument(first + 2).integer() != 0;
            uniforms
                .matrices
                .insert(name, if is_transposed { matrix.transpose() } else { matrix }.as_dmat4());
        }
    }

    fn change_program(&mut self, call: &RecordedCall, name: u32) {
        let program = self.programs.entry(name).or_default();
        let second = call.argument(1);
        match call.name() {
            "glAttachShader" => program.attached.push(second.unsigned()),
            "glDetachShader" => program.attached.retain(|&shader| shader != second.unsigned()),
            "glDeleteProgram" => program.deleted_by = Some(call.number),
            "glGetUniformLocation" => return program.name_uniform(call),
            "glGetProgramInfoLog" => keep_log(&program.failure, call),
            "glGetProgramiv" if answers_false(call, glow::LINK_STATUS) && program.linked.is_some() => {
                program.failure =
                    BuildFailure::new(format!("The program did not link, as call {} shows.", call.number));
                // A shader that did not compile says more than the link that then fails.
                if program.failed_shader().is_none() {
                    self.failure = program.failure.clone();
                }
            }
            "glGetProgramiv" if second.unsigned() == glow::LINK_STATUS && !program.has_linked => {
                program.has_linked = true;
            }
            "glLinkProgram" | "glProgramBinary" => {
                program.has_linked = false;
                let shaders = program.attached.iter().filter_map(|shader| self.shaders.get(shader).cloned());
                program.linked = Some(shaders.collect());
                program.active_inputs = std::mem::take(&mut program.listed_inputs);
                program.failure = None;
                program.uniforms = Rc::default();
            }
            "glBindAttribLocation" if call.is_added => {
                program.listed_inputs.push((second.unsigned(), name_of(call.argument(2))));
            }
            "glBindAttribLocation" => program.name_input(second, call.argument(2)),
            // A program may ask in every frame, and the active inputs already have the answer.
            "glGetAttribLocation" if program.active_inputs.is_empty() => {
                program.name_input(&call.result, second)
            }
            _ => return,
        }
        program.facts = None;
    }
}

impl ProgramObject {
    fn name_input(&mut self, location: &RecordedValue, name: &RecordedValue) {
        let name = name_of(name);
        // A later binding of the same name replaces an earlier one.
        self.named_inputs.retain(|_, old| *old != name);
        if location.integer() >= 0 {
            self.named_inputs.insert(location.unsigned(), name);
        }
    }

    fn name_uniform(&mut self, call: &RecordedCall) {
        let mut uniforms = self.uniforms.borrow_mut();
        let name = name_of(call.argument(1));
        if call.result.integer() >= 0 {
            uniforms.names.insert(call.result.integer(), name);
        } else if uniforms.unfound.len() < MOST_UNFOUND && !uniforms.unfound.contains(&name) {
            uniforms.unfound.push(name);
        }
    }

    fn has_single_uniform(&self, name: &str) -> bool {
        self.linked.iter().flatten().any(|shader| shader.borrow().single_uniforms.iter().any(|it| it == name))
    }

    fn failed_shader(&self) -> Option<Rc<RefCell<BuildFailure>>> {
        self.linked.iter().flatten().find_map(|shader| shader.borrow().failure.clone())
    }

    fn facts(&self, is_untrimmed: bool) -> ProgramFacts {
        let shaders: Vec<_> = self.linked.iter().flatten().map(|shader| shader.borrow()).collect();
        let mut setters = shaders.iter().filter(|shader| shader.text.contains("gl_Position"));
        let code = match (setters.next(), setters.next()) {
            (Some(only), None) if matches!(only.stage, 0 | glow::VERTEX_SHADER) => {
                PositionCode::of(&only.text)
            }
            _ => PositionCode::default(),
        };
        let has_text = is_untrimmed || !shaders.is_empty();
        let is_skybox = shaders.iter().any(|it| it.text.contains("samplerCube") || it.text.contains(".xyww"));
        let feeders = code.inputs.values().filter(|input| input.feeds_position).count();
        let mut facts = ProgramFacts {
            status: self.status(is_untrimmed && code.keeps_its_inputs && feeders > 0),
            are_inputs_complete: !self.active_inputs.is_empty(),
            uniforms: self.uniforms.clone(),
            eye: match () {
                _ if is_skybox => Some(Eye::Inside),
                _ if code.is_passed_on => Some(Eye::AlongZ),
                _ => has_text.then_some(Eye::Unknown),
            },
            may_part_corners: has_text && (!code.is_understood || code.uses_vertex_id || feeders > 1),
            factors: if code.is_product { code.matrices.clone() } else { Vec::new() },
            matrices: code.matrices.clone(),
            inputs: Vec::new(),
        };

        let mut inputs = self.active_inputs.clone();
        if inputs.is_empty() {
            inputs.extend(self.named_inputs.iter().map(|(&location, name)| (location, name.clone())));
        }
        inputs.sort_unstable();
        for (location, name) in inputs {
            let declared = code.inputs.get(&*name);
            let feeds_position =
                declared.map(|it| it.feeds_position).filter(|&feeds| feeds || code.is_understood);
            let components = declared.map_or(4, |it| it.components);
            let all_locations = location..location.saturating_add(declared.map_or(1, |it| it.columns));
            let is_factor = all_locations.len() > 1 && code.is_product && feeds_position == Some(true);
            let first = ShaderInput { location, name, all_locations, components, feeds_position, is_factor };
            facts.inputs.extend(
                first.all_locations.clone().map(|location| ShaderInput { location, ..first.clone() }),
            );
        }
        facts
    }

    /// apitrace lists the active inputs after each link that works. So if the shader `must_have_inputs` and
    /// none was listed, then the link failed, even though the program never asked.
    fn status(&self, must_have_inputs: bool) -> Status {
        match self.failed_shader().or(self.failure.clone()) {
            Some(failure) => failure.borrow().status(),
            None if must_have_inputs && !self.has_linked && self.active_inputs.is_empty() => Status::Failed {
                what: "The driver lists no active inputs for the program, which means that it did not link."
                    .into(),
                log: None,
            },
            None => Status::Usable,
        }
    }
}

/// Whether a `glGet...iv` call asked for `what`, and got 0.
fn answers_false(call: &RecordedCall, what: u32) -> bool {
    call.argument(1).unsigned() == what && matches!(call.argument(2).first_item(), RecordedValue::Integer(0))
}

fn keep_log(failure: &Option<Rc<RefCell<BuildFailure>>>, call: &RecordedCall) {
    let log = text_of(call.last_argument());
    let lines: Vec<String> =
        log.trim().lines().take(MOST_LOG_LINES).map(|it| printable(&shortened(it))).collect();
    if let Some(failure) = failure.as_ref().filter(|_| !lines.is_empty()) {
        failure.borrow_mut().log = Some(lines.join(" / ").into());
    }
}

fn text_of(value: &RecordedValue) -> String {
    String::from_utf8_lossy(value.bytes().unwrap_or(&[])).into_owned()
}

fn name_of(value: &RecordedValue) -> Rc<str> {
    printable(&shortened(&text_of(value))).into()
}
