//! Binds objects, and keeps the `Bindings` up to date.

use std::num::NonZeroU32;

use glow::HasContext;

use super::{Context, Error, Result};

impl Context {
    /// `glUseProgram`, unless `name` is known to be in use.
    pub(super) fn use_program(&self, name: glow::Program) {
        let bindings = self.bindings();
        if bindings.program.get() == Some(name) && !bindings.is_lent.get() {
            return;
        }
        bindings.program.set(Some(name));
        // SAFETY: callers in this folder pass a live, linked program.
        self.unchecked("glUseProgram", || unsafe { self.raw().use_program(Some(name)) });
    }

    /// Makes the next `use_program` call the driver.
    pub(crate) fn forget_program(&self) {
        self.bindings().program.set(None);
    }

    /// `glBindFramebuffer`, for a `target` that draws go to.
    pub(super) fn bind_framebuffer(&self, target: u32, name: Option<glow::Framebuffer>) {
        self.bindings().framebuffer.set(name);
        // SAFETY: callers in this folder pass a valid target, and a live name or none.
        unsafe { self.raw().bind_framebuffer(target, name) }
    }

    /// Where draws go. It is `None` for the window.
    pub(crate) fn bound_framebuffer(&self) -> Option<glow::Framebuffer> {
        let known = self.bindings().framebuffer.get();
        if !self.bindings().is_lent.get() {
            return known;
        }
        let name = self.integer(glow::DRAW_FRAMEBUFFER_BINDING, known.map_or(0, |name| name.0.get()));
        NonZeroU32::new(name).map(glow::NativeFramebuffer)
    }

    /// Checks that there is somewhere to draw, which a window that is not yet on the screen may lack.
    /// It asks the driver only if that may have changed.
    pub fn check_framebuffer(&self) -> Result<()> {
        if self.bindings().can_draw.get() {
            return Ok(());
        }
        // SAFETY: a valid target.
        let status = unsafe { self.raw().check_framebuffer_status(glow::DRAW_FRAMEBUFFER) };
        if status != glow::FRAMEBUFFER_COMPLETE {
            return Err(Error::NoFramebuffer);
        }
        self.bindings().can_draw.set(true);
        Ok(())
    }

    /// Makes the next `check_framebuffer` ask the driver.
    pub(super) fn forget_framebuffer(&self) {
        self.bindings().can_draw.set(false);
    }

    /// The number of the texture unit that `glBindTexture` changes, from 0.
    pub(crate) fn active_unit(&self) -> u32 {
        self.integer(glow::ACTIVE_TEXTURE, glow::TEXTURE0 + self.bindings().active_unit.get())
            - glow::TEXTURE0
    }

    /// The texture of `unit`, which must be the active unit.
    pub(crate) fn bound_texture(&self, unit: u32) -> Option<glow::Texture> {
        let known = match self.bindings().textures.borrow().get(&unit) {
            Some(texture) => Some(texture.name),
            None => self.oldest_texture().filter(|_| unit == 0),
        };
        let name = self.integer(glow::TEXTURE_BINDING_2D, known.map_or(0, |name| name.0.get()));
        NonZeroU32::new(name).map(glow::NativeTexture)
    }

    pub(super) fn oldest_texture(&self) -> Option<glow::Texture> {
        self.bindings().living_textures.borrow().values().next().copied()
    }

    /// Puts the oldest texture on unit 0, unless that unit has been given one.
    pub(super) fn offer_oldest_texture(&self) {
        let oldest = self.oldest_texture();
        if oldest.is_some() && !self.bindings().textures.borrow().contains_key(&0) {
            let active_unit = self.active_unit();
            self.bind_texture(0, oldest);
            self.activate_unit(active_unit);
        }
    }

    /// `glActiveTexture`.
    pub(crate) fn activate_unit(&self, unit: u32) {
        self.bindings().active_unit.set(unit);
        // SAFETY: callers pass a unit that the driver has.
        unsafe { self.raw().active_texture(glow::TEXTURE0 + unit) }
    }

    /// `glActiveTexture` and `glBindTexture`.
    pub(crate) fn bind_texture(&self, unit: u32, name: Option<glow::Texture>) {
        self.activate_unit(unit);
        // SAFETY: callers pass a live name or none.
        self.unchecked("glBindTexture", || unsafe { self.raw().bind_texture(glow::TEXTURE_2D, name) });
    }
}
