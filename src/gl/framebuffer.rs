//! Offscreen frames, and the reading of their pixels.

use bytemuck::Pod;
use glow::{FRAMEBUFFER, HasContext, PixelPackData, RENDERBUFFER};

use super::context::{USUAL_MAX_SIDE, check_size};
use super::{Context, Error, Result};

/// OpenGL 3.3 promises at least this many samples a pixel.
const GUARANTEED_SAMPLES: u32 = 4;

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
        gl.integer(glow::MAX_RENDERBUFFER_SIZE, USUAL_MAX_SIDE)
    }

    /// `glGenFramebuffers` and `glRenderbufferStorageMultisample`; leaves it [bound](Self::bind).
    ///
    /// `samples` is 1 for no multisampling. A driver may give more or fewer: see [`Self::samples`].
    #[doc(alias = "glGenFramebuffers", alias = "glRenderbufferStorageMultisample")]
    pub fn new(gl: &Context, width: u32, height: u32, samples: u32) -> Result<Self> {
        check_size("frame", width, height, Self::max_side(gl))?;
        let samples = samples.min(gl.integer(glow::MAX_SAMPLES, GUARANTEED_SAMPLES)).max(1);
        // SAFETY: takes no arguments.
        let name = unsafe { gl.raw().create_framebuffer() }.map_err(Error::driver)?;
        let size = [width, height];
        let mut framebuffer = Self { gl: gl.clone(), name, renderbuffers: Vec::new(), size, samples };

        let before = SavedTarget::of(gl);
        framebuffer.bind();
        let attached = gl.checked("glRenderbufferStorageMultisample", || {
            framebuffer.attach(glow::COLOR_ATTACHMENT0, glow::RGBA8)?;
            framebuffer.attach(glow::DEPTH_ATTACHMENT, glow::DEPTH_COMPONENT24)
        });
        // The outer result is from `glGetError`, and the inner one is from `attach`.
        let is_attached = matches!(attached, Ok(Ok(())));
        gl.forget_framebuffer();
        if !is_attached || gl.check_framebuffer().is_err() {
            return Err(Error::driver(format!("the driver cannot make a frame of {width}x{height}")));
        }
        before.do_not_restore();
        framebuffer.samples = gl.integer(glow::SAMPLES, samples).max(1);
        Ok(framebuffer)
    }

    /// Width and height in pixels.
    pub fn size(&self) -> [u32; 2] {
        self.size
    }

    /// Samples a pixel, as the driver granted them.
    pub fn samples(&self) -> u32 {
        self.samples
    }

    /// `glBindFramebuffer` and `glViewport`: later draws land here.
    #[doc(alias = "glBindFramebuffer")]
    pub fn bind(&self) {
        self.gl.bind_framebuffer(FRAMEBUFFER, Some(self.name));
        self.gl.set_viewport([0, 0], self.size);
    }

    /// `glBlitFramebuffer`: copies the colours to `target`, which is left bound. Samples are
    /// averaged on the way.
    #[doc(alias = "glBlitFramebuffer")]
    pub fn copy_to(&self, target: &Framebuffer) {
        if let Err(error) = self.blit(Some(target.name), glow::COLOR_BUFFER_BIT) {
            self.gl.keep("Framebuffer::copy_to", error);
        }
        target.bind();
    }

    /// `glBlitFramebuffer`: copies the colours to the window, where later draws land too.
    pub fn copy_to_window(&self) {
        self.gl.forget_framebuffer();
        if let Err(error) = self.blit(None, glow::COLOR_BUFFER_BIT) {
            self.gl.keep("Framebuffer::copy_to_window", error);
        }
    }

    /// `glReadPixels`: RGBA bytes with the top row first, as image files have them.
    #[doc(alias = "glReadPixels")]
    pub fn read_pixels(&self) -> Result<Vec<u8>> {
        let pixels = self.read::<[u8; 4]>(glow::COLOR_BUFFER_BIT, glow::RGBA, glow::UNSIGNED_BYTE)?;
        Ok(pixels.into_flattened())
    }

    /// `T` is one pixel of `format` and `kind`, of four bytes.
    pub(crate) fn read<T: Pod>(&self, buffer_bit: u32, format: u32, kind: u32) -> Result<Vec<T>> {
        // This restores the binding and the viewport when the function returns.
        let _before = SavedTarget::of(&self.gl);
        if self.samples > 1 {
            // Multisampled pixels cannot be read until they are resolved.
            let [width, height] = self.size;
            let resolved = Self::new(&self.gl, width, height, 1)?;
            self.blit(Some(resolved.name), buffer_bit)?;
            return resolved.read(buffer_bit, format, kind);
        }
        self.bind();
        read_bound(&self.gl, self.size, format, kind)
    }

    fn attach(&mut self, attachment: u32, format: u32) -> Result<()> {
        let glow = self.gl.raw();
        let width = self.size[0] as i32;
        let height = self.size[1] as i32;
        // To OpenGL, 0 is a plain buffer and 1 is a multisampled one.
        let samples = if self.samples > 1 { self.samples as i32 } else { 0 };
        // SAFETY: the names are live, and the framebuffer is bound.
        unsafe {
            let name = glow.create_renderbuffer().map_err(Error::driver)?;
            self.renderbuffers.push(name);
            glow.bind_renderbuffer(RENDERBUFFER, Some(name));
            glow.renderbuffer_storage_multisample(RENDERBUFFER, samples, format, width, height);
            glow.framebuffer_renderbuffer(FRAMEBUFFER, attachment, RENDERBUFFER, Some(name));
        }
        Ok(())
    }

    /// Copies to `target`, or to the window if that is `None`.
    fn blit(&self, target: Option<glow::Framebuffer>, buffer_bit: u32) -> Result<()> {
        let glow = self.gl.raw();
        let width = self.size[0] as i32;
        let height = self.size[1] as i32;
        // SAFETY: the names are live, and OpenGL clips the rectangle to the target.
        self.gl.checked("glBlitFramebuffer", || unsafe {
            glow.bind_framebuffer(glow::READ_FRAMEBUFFER, Some(self.name));
            self.gl.bind_framebuffer(glow::DRAW_FRAMEBUFFER, target);
            glow.blit_framebuffer(0, 0, width, height, 0, 0, width, height, buffer_bit, glow::NEAREST);
        })
    }
}

/// Reads the bound framebuffer, top row first. `T` is one pixel of `format` and `kind`, of four bytes.
pub(crate) fn read_bound<T: Pod>(gl: &Context, size: [u32; 2], format: u32, kind: u32) -> Result<Vec<T>> {
    let [width, height] = size;
    let mut pixels = vec![T::zeroed(); width as usize * height as usize];
    let bytes = PixelPackData::Slice(Some(bytemuck::cast_slice_mut(&mut pixels)));
    // SAFETY: the slice holds width × height pixels of four bytes, so rows need no padding.
    gl.checked("glReadPixels", || unsafe {
        gl.raw().read_pixels(0, 0, width as i32, height as i32, format, kind, bytes)
    })?;
    // OpenGL counts rows from the bottom. Reversing all the pixels puts the top row first, but it
    // also mirrors each row, which the loop undoes.
    pixels.reverse();
    for row in pixels.chunks_exact_mut(width as usize) {
        row.reverse();
    }
    Ok(pixels)
}

/// Where draws were landing. Dropping it sends them there again.
struct SavedTarget<'a> {
    gl: &'a Context,
    framebuffer: Option<glow::Framebuffer>,
    /// `None` if the driver refused to tell it.
    viewport: Option<[i32; 4]>,
}

impl<'a> SavedTarget<'a> {
    fn of(gl: &'a Context) -> Self {
        let mut viewport = [0; 4];
        // SAFETY: the viewport is four values.
        let asked = gl.checked("glGetIntegerv", || unsafe {
            gl.raw().get_parameter_i32_slice(glow::VIEWPORT, &mut viewport)
        });
        Self { gl, framebuffer: gl.bound_framebuffer(), viewport: asked.is_ok().then_some(viewport) }
    }

    /// Ends it without running `drop`. It owns no memory, so nothing leaks.
    fn do_not_restore(self) {
        std::mem::forget(self);
    }
}

impl Drop for SavedTarget<'_> {
    fn drop(&mut self) {
        self.gl.forget_framebuffer();
        self.gl.bind_framebuffer(FRAMEBUFFER, self.framebuffer);
        if let Some([x, y, width, height]) = self.viewport {
            self.gl.set_viewport([x, y], [width as u32, height as u32]);
        }
    }
}

impl Drop for Framebuffer {
    fn drop(&mut self) {
        self.gl.forget_framebuffer();
        if self.gl.bindings().framebuffer.get() == Some(self.name) {
            self.gl.bindings().framebuffer.set(None);
        }
        let glow = self.gl.raw();
        // SAFETY: the names are live, and are not used again.
        unsafe {
            glow.delete_framebuffer(self.name);
            for &name in &self.renderbuffers {
                glow.delete_renderbuffer(name);
            }
        }
    }
}
