//! What the inspector wants of the frame that an example is drawing.
//!
//! An example may make its mesh anew in the middle of `draw`, where the inspector cannot reach it. So the
//! frame is kept for the thread, and a mesh that is made during the frame finds it here.

use std::cell::{Cell, RefCell};

use glam::Mat4;

use super::encoding::{DrawParameters, EncodingOptions};

/// How to draw and measure the mesh in one frame.
#[derive(Clone, Copy)]
pub(super) struct FrameOptions {
    /// Tells one frame from the next.
    pub number: u64,
    pub encoding: EncodingOptions,
    pub parameters: DrawParameters,
    /// The size of the post-transform cache to model.
    pub cache_size: Option<usize>,
    /// Whether the first copy is drawn inside OpenGL's queries, which stalls the frame.
    pub runs_queries: bool,
    /// Where the runner looks for the picture. It is `None` for the window.
    pub framebuffer: Option<glow::Framebuffer>,
}

thread_local! {
    /// It is `None` outside an example's `draw`.
    pub(super) static CURRENT_FRAME: Cell<Option<FrameOptions>> = const { Cell::new(None) };
    /// The copies of a mesh that was drawn in this frame and then dropped.
    pub(super) static LEFT_COPIES: RefCell<Vec<Mat4>> = const { RefCell::new(Vec::new()) };
}
