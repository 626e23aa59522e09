//! Where a frame is drawn.

use super::Result;
use crate::gl::{Context, Framebuffer};

pub(super) struct Target {
    pub size: [u32; 2],
    /// `None` to draw straight to the window. A window whose depth or multisampling would give another
    /// picture than a screenshot's gets a copy of this instead.
    pub scene: Option<Framebuffer>,
    /// For a driver that will not average the scene's samples on their way to the window.
    resolved: Option<Framebuffer>,
}

impl Target {
    pub fn window(size: [u32; 2]) -> Self {
        Self { size, scene: None, resolved: None }
    }

    pub fn offscreen(gl: &Context, size: [u32; 2], samples: u32) -> Result<Self> {
        Ok(Self { size, scene: Some(framebuffer(gl, size, samples)?), resolved: None })
    }

    /// The window stays bound from one frame to the next, unless the example has bound something else.
    pub fn begin_frame(&self, gl: &Context) {
        if let Some(scene) = &self.scene {
            scene.bind();
        } else if gl.bound_framebuffer().is_some() {
            gl.bind_window(self.size);
        }
    }

    /// Copies the frame to the window, unless it was drawn there.
    pub fn show(&mut self, gl: &Context) -> Result<()> {
        let Some(scene) = &self.scene else { return Ok(()) };
        if let Some(resolved) = &self.resolved {
            scene.copy_to(resolved);
            resolved.copy_to_window();
        } else {
            scene.copy_to_window();
        }
        let copied = gl.check();
        if copied.is_err() && scene.samples() > 1 && self.resolved.is_none() {
            // The driver may have refused the multisampled copy, so try again in two steps.
            self.resolved = Some(framebuffer(gl, self.size, 1)?);
            return self.show(gl);
        }
        Ok(copied?)
    }
}

fn framebuffer(gl: &Context, [width, height]: [u32; 2], samples: u32) -> Result<Framebuffer> {
    match Framebuffer::new(gl, width, height, samples) {
        Ok(framebuffer) => Ok(framebuffer),
        Err(error) => Err(format!("{error}; give a smaller --size").into()),
    }
}
