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

impl Context {
    /// `glClearColor` and `glClear`: fills the frame with an opaque colour and the farthest depth.
    #[doc(alias = "glClear", alias = "glClearColor")]
    pub fn clear(&self, [red, green, blue]: [f32; 3]) {
        // SAFETY: plain values.
        unsafe {
            self.glow().clear_color(red, green, blue, 1.0);
            self.glow().clear(glow::COLOR_BUFFER_BIT | glow::DEPTH_BUFFER_BIT);
        }
    }

    /// `glEnable(GL_DEPTH_TEST)`: the nearest fragment wins.
    #[doc(alias = "glEnable", alias = "GL_DEPTH_TEST")]
    pub fn set_depth_test(&self, on: bool) {
        self.switch(glow::DEPTH_TEST, on);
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
        unsafe { self.glow().cull_face(faces) }
    }

    /// `glFrontFace`.
    #[doc(alias = "glFrontFace")]
    pub fn set_front_face(&self, front: FrontFace) {
        // SAFETY: a valid mode.
        unsafe { self.glow().front_face(front as u32) }
    }

    /// Reads back what [`Context::set_culling`] and [`Context::set_front_face`] set.
    pub(crate) fn culling(&self) -> (Cull, FrontFace) {
        let cull = match (self.integer(glow::CULL_FACE), self.integer(glow::CULL_FACE_MODE)) {
            (0, _) => Cull::None,
            (_, glow::BACK) => Cull::Back,
            (_, glow::FRONT) => Cull::Front,
            _ => Cull::Both,
        };
        let clockwise = self.integer(glow::FRONT_FACE) == glow::CW;
        (cull, if clockwise { FrontFace::Cw } else { FrontFace::Ccw })
    }

    /// The state for drawing on top of a finished scene: blended, pulled a little towards the eye,
    /// and leaving depth and alpha as they are.
    pub(crate) fn set_overlay(&self, on: bool) {
        self.switch(glow::BLEND, on);
        self.switch(glow::POLYGON_OFFSET_FILL, on);
        let gl = self.glow();
        // SAFETY: plain values.
        unsafe {
            gl.blend_func_separate(glow::SRC_ALPHA, glow::ONE_MINUS_SRC_ALPHA, glow::ZERO, glow::ONE);
            gl.polygon_offset(-1.0, -4.0);
            gl.depth_mask(!on);
        }
    }

    fn switch(&self, capability: u32, on: bool) {
        // SAFETY: callers pass valid capabilities.
        unsafe { if on { self.glow().enable(capability) } else { self.glow().disable(capability) } }
    }
}
