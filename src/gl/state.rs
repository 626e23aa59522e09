//! Clearing, and the state that draws share: viewport, blending, depth test, culling and polygon mode.

use glow::HasContext;

use super::Context;

/// Which faces are thrown away, after the vertex shader and before rasterising.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cull {
    /// Both sides are drawn: OpenGL's default.
    None,
    /// Faces that point away from the eye.
    Back,
    /// Faces that point at the eye.
    Front,
    /// Every triangle.
    Both,
}

/// Which way round, on the screen, the corners of a front face go.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u32)]
pub enum FrontFace {
    /// Counter-clockwise: OpenGL's default.
    Ccw = glow::CCW,
    /// Clockwise.
    Cw = glow::CW,
}

/// When a fragment passes the depth test. Its depth is compared with the depth that the frame has there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u32)]
#[allow(missing_docs, reason = "each is the comparison that it names")]
pub enum DepthFunction {
    Never = glow::NEVER,
    /// OpenGL's default.
    Less = glow::LESS,
    Equal = glow::EQUAL,
    /// Lets a sky pass that is drawn at the farthest depth.
    LessOrEqual = glow::LEQUAL,
    Greater = glow::GREATER,
    NotEqual = glow::NOTEQUAL,
    GreaterOrEqual = glow::GEQUAL,
    Always = glow::ALWAYS,
}

/// How a triangle is drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u32)]
pub enum PolygonMode {
    /// Filled: OpenGL's default.
    Fill = glow::FILL,
    /// Only its edges, as a wireframe.
    Line = glow::LINE,
    /// Only its corners.
    Point = glow::POINT,
}

impl Context {
    /// `glClearColor` and `glClear`: fills the frame with an opaque colour and the farthest depth.
    /// Unlike `glClear`, it clears the depths even after [`set_depth_mask(false)`](Self::set_depth_mask).
    #[doc(alias = "glClear", alias = "glClearColor")]
    pub fn clear(&self, color: [f32; 3]) {
        // A frame begins here, and another library may have drawn since the last.
        self.forget_program();
        if let Err(error) = self.check_framebuffer() {
            self.keep("Context::clear", error);
            return;
        }
        let [red, green, blue] = color;
        // SAFETY: plain values.
        self.unchecked("glClear", || unsafe {
            self.raw().clear_color(red, green, blue, 1.0);
            let is_masked = self.bindings().is_depth_masked.get();
            if is_masked {
                self.raw().depth_mask(true);
            }
            self.raw().clear(glow::COLOR_BUFFER_BIT | glow::DEPTH_BUFFER_BIT);
            if is_masked {
                self.raw().depth_mask(false);
            }
        });
    }

    /// `glBindFramebuffer(GL_FRAMEBUFFER, 0)` and `glViewport`: later draws fill the window, whose
    /// size this is, in physical pixels.
    pub fn bind_window(&self, size: [u32; 2]) {
        self.forget_framebuffer();
        self.bind_framebuffer(glow::FRAMEBUFFER, None);
        self.set_viewport([0, 0], size);
    }

    /// `glViewport`: later draws fill `size` pixels from `corner`, which counts from the bottom left.
    #[doc(alias = "glViewport")]
    pub fn set_viewport(&self, corner: [i32; 2], size: [u32; 2]) {
        let [x, y] = corner;
        let width = i32::try_from(size[0]).unwrap_or(i32::MAX);
        let height = i32::try_from(size[1]).unwrap_or(i32::MAX);
        // SAFETY: plain values, and the sides are not negative.
        unsafe { self.raw().viewport(x, y, width, height) }
    }

    /// `glEnable(GL_BLEND)`: a fragment is mixed in by its alpha, and the frame stays opaque.
    #[doc(alias = "glBlendFuncSeparate", alias = "GL_BLEND")]
    pub fn set_blending(&self, on: bool) {
        use glow::{ONE, ONE_MINUS_SRC_ALPHA, SRC_ALPHA, ZERO};
        self.switch(glow::BLEND, on);
        if on {
            // SAFETY: valid factors.
            unsafe { self.raw().blend_func_separate(SRC_ALPHA, ONE_MINUS_SRC_ALPHA, ZERO, ONE) }
        }
    }

    /// `glEnable(GL_DEPTH_TEST)`: the nearest fragment wins.
    #[doc(alias = "glEnable", alias = "GL_DEPTH_TEST")]
    pub fn set_depth_test(&self, on: bool) {
        self.switch(glow::DEPTH_TEST, on);
    }

    /// `glDepthFunc`. It has an effect only while the depth test is on.
    #[doc(alias = "glDepthFunc")]
    pub fn set_depth_function(&self, function: DepthFunction) {
        // SAFETY: a valid function.
        self.unchecked("glDepthFunc", || unsafe { self.raw().depth_func(function as u32) });
    }

    /// `glDepthMask`: whether draws write their depths. Water does not, so that it hides nothing behind it.
    #[doc(alias = "glDepthMask")]
    pub fn set_depth_mask(&self, writes: bool) {
        self.bindings().is_depth_masked.set(!writes);
        // SAFETY: a plain value.
        self.unchecked("glDepthMask", || unsafe { self.raw().depth_mask(writes) });
    }

    /// `glEnable(GL_CULL_FACE)` and `glCullFace`.
    #[doc(alias = "glCullFace", alias = "GL_CULL_FACE")]
    pub fn set_culling(&self, cull: Cull) {
        self.switch(glow::CULL_FACE, cull != Cull::None);
        let faces = match cull {
            Cull::None | Cull::Back => glow::BACK,
            Cull::Front => glow::FRONT,
            Cull::Both => glow::FRONT_AND_BACK,
        };
        // SAFETY: a valid mode.
        self.unchecked("glCullFace", || unsafe { self.raw().cull_face(faces) });
    }

    /// `glFrontFace`.
    #[doc(alias = "glFrontFace")]
    pub fn set_front_face(&self, front: FrontFace) {
        // SAFETY: a valid mode.
        self.unchecked("glFrontFace", || unsafe { self.raw().front_face(front as u32) });
    }

    /// `glPolygonMode(GL_FRONT_AND_BACK, …)`.
    #[doc(alias = "glPolygonMode")]
    pub fn set_polygon_mode(&self, mode: PolygonMode) {
        let faces = glow::FRONT_AND_BACK;
        // SAFETY: a valid mode.
        self.unchecked("glPolygonMode", || unsafe { self.raw().polygon_mode(faces, mode as u32) });
    }

    /// `glEnable` or `glDisable`.
    pub(crate) fn switch(&self, capability: u32, on: bool) {
        if on {
            // SAFETY: callers pass valid capabilities.
            self.unchecked("glEnable", || unsafe { self.raw().enable(capability) });
        } else {
            // SAFETY: as above.
            self.unchecked("glDisable", || unsafe { self.raw().disable(capability) });
        }
    }
}
