//! Where a frame is drawn.

use super::Result;
use crate::gl::{Context, Framebuffer};

pub(super) struct Target {
    pub size: [u32; 2],
    /// `None` to draw straight to the window. A window whose depth or multisampling would give another
    /// picture than a screenshot's gets a copy of this instead.
    pub scene: Option<Framebuffer>,
    /// The scene with its samples averaged, if it has more than one.
    resolved: Option<Framebuffer>,
}

impl Target {
    pub fn window(size: [u32; 2]) -> Self {
        Self { size, scene: None, resolved: None }
    }

    pub fn offscreen(gl: &Context, size @ [width, height]: [u32; 2], samples: u32) -> Result<Self> {
        let make = |samples| {
            Framebuffer::new(gl, width, height, samples)
                .map_err(|error| format!("{error}; give a smaller --size"))
        };
        let scene = make(samples)?;
        let resolved = (scene.samples() > 1).then(|| make(1)).transpose()?;
        Ok(Self { size, scene: Some(scene), resolved })
    }

    /// The window stays bound from one frame to the next, so it is bound only when it becomes the target.
    pub fn begin_frame(&self) {
        self.scene.iter().for_each(Framebuffer::bind);
    }

    pub fn end_frame(&self) {
        self.scene.iter().zip(&self.resolved).for_each(|(scene, resolved)| scene.copy_to(resolved));
    }

    /// The framebuffer that has the finished frame, unless the window has.
    pub fn frame(&self) -> Option<&Framebuffer> {
        self.resolved.as_ref().or(self.scene.as_ref())
    }
}
