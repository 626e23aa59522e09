use bytemuck::Pod;
use glow::{FRAMEBUFFER, HasContext, PixelPackData, RENDERBUFFER};

use super::context::check_size;
use super::{Context, Error, Result};

/// Somewhere to draw other than a window: 8-bit RGBA and a 24-bit depth buffer.
pub struct Framebuffer {
    gl: Context,
    name: glow::Framebuffer,
    renderbuffers: Vec<glow::Renderbuffer>,
    size: [u32; 2],
    samples: u32,
}

impl Framebuffer {
    /// The longest side that the driver takes.
    pub fn max_side(gl: &Context) -> u32 {
        gl.integer(glow::MAX_RENDERBUFFER_SIZE)
    }

    /// `glGenFramebuffers` and `glRenderbufferStorageMultisample`; leaves it [bound](Self::bind).
    ///
    /// `samples` is 1 for no multisampling. A driver may give fewer: see [`Self::samples`].
    #[doc(alias = "glGenFramebuffers", alias = "glRenderbufferStorageMultisample")]
    pub fn new(gl: &Context, width: u32, height: u32, samples: u32) -> Result<Self> {
        check_size("frame", width, height, Self::max_side(gl))?;
        let samples = samples.min(gl.integer(glow::MAX_SAMPLES)).max(1);
        let glow = gl.glow();
        // SAFETY: takes no arguments.
        let name = unsafe { glow.create_framebuffer() }.map_err(Error::Driver)?;
        let size = [width, height];
        let mut framebuffer = Self { gl: gl.clone(), name, renderbuffers: Vec::new(), size, samples };
        framebuffer.bind();
        framebuffer.attach(glow::COLOR_ATTACHMENT0, glow::RGBA8)?;
        framebuffer.attach(glow::DEPTH_ATTACHMENT, glow::DEPTH_COMPONENT24)?;
        // SAFETY: a valid target.
        let complete = unsafe { glow.check_framebuffer_status(FRAMEBUFFER) } == glow::FRAMEBUFFER_COMPLETE;
        if gl.check().is_err() || !complete {
            return Err(Error::Driver(format!("it cannot make a frame of {width}x{height}")));
        }
        Ok(framebuffer)
    }

    /// Width and height in pixels.
    pub fn size(&self) -> [u32; 2] {
        self.size
    }

    /// Samples a pixel.
    pub fn samples(&self) -> u32 {
        self.samples
    }

    /// `glBindFramebuffer` and `glViewport`: later draws land here.
    #[doc(alias = "glBindFramebuffer", alias = "glViewport")]
    pub fn bind(&self) {
        // SAFETY: the name is live.
        unsafe {
            self.gl.glow().bind_framebuffer(FRAMEBUFFER, Some(self.name));
            self.gl.glow().viewport(0, 0, self.size[0] as i32, self.size[1] as i32);
        }
    }

    /// `glBlitFramebuffer`: copies the colours to `target`, which is left bound. Samples are
    /// averaged on the way.
    #[doc(alias = "glBlitFramebuffer")]
    pub fn copy_to(&self, target: &Framebuffer) {
        self.blit(Some(target.name), glow::COLOR_BUFFER_BIT);
        target.bind();
    }

    /// `glBlitFramebuffer`: copies the colours to the window.
    pub fn copy_to_window(&self) {
        self.blit(None, glow::COLOR_BUFFER_BIT);
    }

    /// `glReadPixels`: RGBA bytes with the top row first, as image files have them.
    #[doc(alias = "glReadPixels")]
    pub fn read_pixels(&self) -> Result<Vec<u8>> {
        let pixels = self.read::<[u8; 4]>(glow::COLOR_BUFFER_BIT, glow::RGBA, glow::UNSIGNED_BYTE)?;
        Ok(pixels.into_flattened())
    }

    /// Depths from 0 (near) to 1 (far), with the top row first.
    pub(crate) fn read_depths(&self) -> Result<Vec<f32>> {
        self.read(glow::DEPTH_BUFFER_BIT, glow::DEPTH_COMPONENT, glow::FLOAT)
    }

    /// `T` is one pixel of `format` and `kind`.
    fn read<T: Pod>(&self, buffer_bit: u32, format: u32, kind: u32) -> Result<Vec<T>> {
        let [width, height] = self.size;
        if self.samples > 1 {
            // Multisampled pixels cannot be read until they are resolved.
            let resolved = Self::new(&self.gl, width, height, 1)?;
            self.blit(Some(resolved.name), buffer_bit);
            let pixels = resolved.read(buffer_bit, format, kind);
            self.bind();
            return pixels;
        }
        let mut pixels = vec![T::zeroed(); width as usize * height as usize];
        let bytes = PixelPackData::Slice(Some(bytemuck::cast_slice_mut(&mut pixels)));
        self.bind();
        // SAFETY: the slice holds width × height pixels of four bytes, so rows need no padding.
        unsafe { self.gl.glow().read_pixels(0, 0, width as i32, height as i32, format, kind, bytes) };
        self.gl.check()?;
        // OpenGL counts rows from the bottom.
        pixels.reverse();
        pixels.chunks_exact_mut(width as usize).for_each(<[T]>::reverse);
        Ok(pixels)
    }

    fn attach(&mut self, attachment: u32, format: u32) -> Result<()> {
        let (gl, [width, height]) = (self.gl.glow(), self.size.map(|side| side as i32));
        // To OpenGL, 0 is a plain buffer and 1 is a multisampled one.
        let samples = if self.samples > 1 { self.samples as i32 } else { 0 };
        // SAFETY: the names are live, and the framebuffer is bound.
        unsafe {
            let name = gl.create_renderbuffer().map_err(Error::Driver)?;
            self.renderbuffers.push(name);
            gl.bind_renderbuffer(RENDERBUFFER, Some(name));
            gl.renderbuffer_storage_multisample(RENDERBUFFER, samples, format, width, height);
            gl.framebuffer_renderbuffer(FRAMEBUFFER, attachment, RENDERBUFFER, Some(name));
        }
        Ok(())
    }

    fn blit(&self, target: Option<glow::Framebuffer>, buffer_bit: u32) {
        let (gl, [width, height]) = (self.gl.glow(), self.size.map(|side| side as i32));
        // SAFETY: the names are live, and OpenGL clips the rectangle to the target.
        unsafe {
            gl.bind_framebuffer(glow::READ_FRAMEBUFFER, Some(self.name));
            gl.bind_framebuffer(glow::DRAW_FRAMEBUFFER, target);
            gl.blit_framebuffer(0, 0, width, height, 0, 0, width, height, buffer_bit, glow::NEAREST);
        }
    }
}

impl Drop for Framebuffer {
    fn drop(&mut self) {
        let gl = self.gl.glow();
        // SAFETY: the names are live, and are not used again.
        unsafe {
            gl.delete_framebuffer(self.name);
            self.renderbuffers.iter().for_each(|&name| gl.delete_renderbuffer(name));
        }
    }
}
