//! Follows a capture's calls in order, and hands each to the context that is current on its thread.

use std::rc::Rc;

use foldhash::HashMap;

use super::buffer_calls::Buffers;
use super::calls::RecordedCall;
use super::context::ContextState;
use super::distinct::DistinctDraws;
use super::draw_calls::draw_of;
use super::effect::Effect;
use super::state_calls;
use super::unpack::Stop;
use super::value::RecordedValue;
use crate::facts::{Draw, Form, ProgramFacts, UnreadBuffer, bytes_held};

const MOST_BYTES_HELD: usize = 2 << 30;

#[derive(Default)]
pub(super) struct Replay {
    /// By handle. Calls made with no context current go to the one at 0.
    contexts: HashMap<i64, ContextState>,
    /// The handle of each thread's context.
    current: HashMap<u64, i64>,
    /// EGL makes contexts for OpenGL ES until it is told otherwise.
    is_egl_for_opengl: bool,
    buffers: Buffers,
    pub draws: DistinctDraws,
    /// Whether apitrace has added a call of its own, as it does in every capture that nobody has trimmed.
    /// Only then does the lack of a call prove that the program never made it.
    is_untrimmed: bool,
}

impl Replay {
    pub fn has_context(&self) -> bool {
        self.current.values().any(|&handle| handle != 0) || self.contexts.keys().any(|&handle| handle != 0)
    }

    /// For a program that stopped before its first draw because a shader failed.
    pub fn draw_never_made(&self) -> Option<Draw> {
        let status =
            self.contexts.values().find_map(|context| context.shared.borrow().programs.latest_failure())?;
        let mut draw = Draw::new(Form::NeverMade, "", glow::TRIANGLES);
        draw.program = Rc::new(ProgramFacts { status, ..ProgramFacts::default() });
        Some(draw)
    }

    pub fn unread_buffers(&self) -> Vec<UnreadBuffer> {
        let mut all = Vec::new();
        for context in self.contexts.values() {
            all.extend(context.shared.borrow().unread_buffers.values());
        }
        all
    }

    pub fn apply(&mut self, call: &RecordedCall) -> Result<(), Stop> {
        self.is_untrimmed |= call.is_added;
        if call.effect() == Effect::None {
            return Ok(());
        }
        if bytes_held() > MOST_BYTES_HELD {
            return Err(Stop::Refused(
                "the capture's buffers are past the limit of 2 GiB in all. Record fewer frames".into(),
            ));
        }
        let handle = self.current.get(&call.thread).copied().unwrap_or(0);
        let context = self.contexts.entry(handle).or_insert_with(|| ContextState::new(false, Rc::default()));
        context.is_untrimmed = self.is_untrimmed;
        match call.effect() {
            Effect::None => {}
            Effect::Context => self.apply_context_call(call),
            Effect::Buffer => self.buffers.apply(call, context)?,
            Effect::Program => {
                context.shared.borrow_mut().programs.apply(call, &mut context.program, self.is_untrimmed);
            }
            Effect::State => state_calls::apply(call, context),
            Effect::Draw => self.draws.add(draw_of(call, context)),
            Effect::NewFrame => self.buffers.start_frame(),
            Effect::LosesNamedBuffer => {
                // A copy writes to its second argument.
                let name = call.argument(usize::from(call.name().contains("Copy"))).unsigned();
                self.buffers.named(name, context).borrow_mut().lost_by = Some(call.describe());
            }
            Effect::LosesNamedVertexArray => {
                let array = context.vertex_arrays.entry(call.argument(0).unsigned()).or_default();
                array.lost_by.get_or_insert_with(|| call.describe());
            }
            Effect::LosesBoundVertexArray => {
                context.vertex_array().lost_by.get_or_insert_with(|| call.describe());
            }
            Effect::LosesEverything => {
                context.lost_by.get_or_insert_with(|| call.describe());
            }
        }
        Ok(())
    }

    fn apply_context_call(&mut self, call: &RecordedCall) {
        const EGL_OPENGL_API: u32 = 0x30a2;
        let asks_for_core = asks_for_core(call.last_argument().items());
        match call.name() {
            "eglBindAPI" => self.is_egl_for_opengl = call.argument(0).unsigned() == EGL_OPENGL_API,
            "eglCreateContext" => {
                self.create(call, call.argument(2), asks_for_core && self.is_egl_for_opengl)
            }
            "glXCreateContext" => self.create(call, call.argument(2), false),
            "glXCreateNewContext" => self.create(call, call.argument(3), false),
            "glXCreateContextAttribs" => self.create(call, call.argument(2), asks_for_core),
            "wglCreateContext" => self.create(call, &RecordedValue::Other, false),
            "wglCreateContextAttribs" => self.create(call, call.argument(1), asks_for_core),
            "wglShareLists" => self.share(call.argument(0).integer(), call.argument(1).integer()),
            // Every way to make a context current has the context last.
            _ => {
                self.current.insert(call.thread, call.last_argument().integer());
            }
        }
    }

    fn create(&mut self, call: &RecordedCall, shares_with: &RecordedValue, is_core: bool) {
        let handle = call.result.integer();
        if handle != 0 {
            let mut context = ContextState::new(is_core, Rc::default());
            context.is_opengl_es = if call.name() == "eglCreateContext" {
                !self.is_egl_for_opengl
            } else {
                setting(call.last_argument().items(), PROFILE_MASK) == Some(ES_PROFILE)
            };
            self.contexts.insert(handle, context);
            self.share(shares_with.integer(), handle);
        }
    }

    fn share(&mut self, owner: i64, other: i64) {
        if owner != 0
            && let Some(shared) = self.contexts.get(&owner).map(|context| context.shared.clone())
            && let Some(context) = self.contexts.get_mut(&other)
        {
            context.shared = shared;
        }
    }
}

// The keys in a context's list of attributes. The first of each pair is in GLX and WGL, and the second is EGL's.
const MAJOR_VERSION: [u32; 2] = [0x2091, 0x3098];
const MINOR_VERSION: [u32; 2] = [0x2092, 0x30fb];
const PROFILE_MASK: [u32; 2] = [0x9126, 0x30fd];
const CORE_PROFILE: i64 = 1;
const ES_PROFILE: i64 = 4;

fn setting(attributes: &[RecordedValue], keys: [u32; 2]) -> Option<i64> {
    let pair = attributes.chunks_exact(2).find(|pair| keys.contains(&pair[0].unsigned()))?;
    Some(pair[1].integer())
}

/// From version 3.2 on, a context is core unless its list of attributes asks otherwise.
fn asks_for_core(attributes: &[RecordedValue]) -> bool {
    let version =
        (setting(attributes, MAJOR_VERSION).unwrap_or(1), setting(attributes, MINOR_VERSION).unwrap_or(0));
    version >= (3, 2) && setting(attributes, PROFILE_MASK).unwrap_or(CORE_PROFILE) == CORE_PROFILE
}
