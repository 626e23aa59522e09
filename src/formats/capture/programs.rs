//! What a capture tells of its shaders: the attributes' names, and how the mesh is seen.

use std::rc::Rc;

use foldhash::HashMap;

use super::calls::Call;
use super::value::Value;
use crate::indices::Eye;
use crate::phrases::printable;

/// Shaders and programs, which share one set of names.
#[derive(Default)]
pub(super) struct Programs {
    /// What each shader's text says about the eye, if anything.
    shaders: HashMap<u32, Eye>,
    programs: HashMap<u32, Program>,
}

#[derive(Default)]
pub(super) struct Program {
    /// By location.
    pub attribute_names: HashMap<u32, Rc<str>>,
    /// `None` until a shader that sets `gl_Position` is attached.
    pub eye: Option<Eye>,
    shaders: Vec<u32>,
}

impl Programs {
    pub fn get(&self, name: u32) -> Option<&Program> {
        self.programs.get(&name)
    }

    /// A call with `Effect::Program`.
    pub fn apply(&mut self, call: &Call) {
        let name = call.argument(0).unsigned();
        match call.name() {
            "glCreateProgram" => {
                self.programs.remove(&call.result.unsigned());
            }
            "glShaderSource" => {
                self.shaders.remove(&name);
                if let Some(eye) = eye_of(call.argument(2).items()) {
                    self.shaders.insert(name, eye);
                }
            }
            "glAttachShader" => {
                self.programs.entry(name).or_default().shaders.push(call.argument(1).unsigned())
            }
            "glLinkProgram" => self.link(name),
            "glBindAttribLocation" => self.name_attribute(name, call.argument(1), call.argument(2)),
            "glGetAttribLocation" => self.name_attribute(name, &call.result, call.argument(1)),
            _ => {}
        }
    }

    fn link(&mut self, name: u32) {
        let program = self.programs.entry(name).or_default();
        let mut eyes = Vec::new();
        for shader in program.shaders.drain(..) {
            if let Some(&eye) = self.shaders.get(&shader) {
                eyes.push(eye);
            }
        }
        if eyes.contains(&Eye::Inside) {
            program.eye = Some(Eye::Inside);
        } else if eyes.contains(&Eye::Unknown) {
            program.eye = Some(Eye::Unknown);
        } else if eyes.contains(&Eye::AlongZ) {
            program.eye = Some(Eye::AlongZ);
        }
    }

    fn name_attribute(&mut self, program: u32, location: &Value, name: &Value) {
        const MOST_NAME_BYTES: usize = 64;
        let Some(name) = name.bytes() else { return };
        let name = printable(&String::from_utf8_lossy(&name[..name.len().min(MOST_NAME_BYTES)]));
        let names = &mut self.programs.entry(program).or_default().attribute_names;
        // A later binding of the same name replaces an earlier one.
        names.retain(|_, old| **old != name);
        if location.integer() >= 0 {
            names.insert(location.unsigned(), name.into());
        }
    }
}

/// This is no GLSL parser. It knows the beginner's shader that passes the position straight on, and
/// the signs of a skybox.
fn eye_of(strings: &[Value]) -> Option<Eye> {
    let mut text = String::new();
    for string in strings {
        text += &String::from_utf8_lossy(string.bytes().unwrap_or(&[]));
    }
    if text.contains("samplerCube") || text.contains(".xyww") {
        return Some(Eye::Inside);
    }
    let (_, after) = text.split_once("gl_Position")?;
    let statement = after.split(';').next().unwrap_or(after);
    let is_only_use = !after.contains("gl_Position");
    let has_arithmetic = statement.contains(['*', '/', '-']) || text.contains('*') || text.contains("mat");
    let is_passed_on = is_only_use && !has_arithmetic && !text.contains("= -") && !text.contains(", -");
    Some(if is_passed_on { Eye::AlongZ } else { Eye::Unknown })
}
