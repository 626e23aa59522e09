//! What the wrapper has bound. Remembering that saves calls, and stands in if a driver refuses a query.

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::ptr::NonNull;
use std::rc::Rc;

use glow::HasContext;

#[derive(Default)]
pub(crate) struct Bindings {
    /// Whether the bare bindings were handed out, after which the program is never known.
    pub is_lent: Cell<bool>,
    /// The program in use, if that is known.
    pub program: Cell<Option<glow::Program>>,
    /// `None` for the window.
    pub framebuffer: Cell<Option<glow::Framebuffer>>,
    /// Whether that framebuffer was found complete.
    pub can_draw: Cell<bool>,
    pub textures: RefCell<BoundTextures>,
    /// Every `Texture` that is alive, oldest first. The oldest is on unit 0 until `textures` has one for it.
    pub living_textures: RefCell<BTreeMap<u64, glow::Texture>>,
    pub textures_made: Cell<u64>,
    pub active_unit: Cell<u32>,
    pub is_depth_masked: Cell<bool>,
    /// The names of uniforms that were set after their program had been dropped.
    pub stale_uniforms: RefCell<Vec<String>>,
    /// The address of the observer of draws, like a `void *`. Only `submit.rs` knows its type.
    pub observer: Cell<Option<NonNull<()>>>,
    pub vaos_made: Cell<u64>,
}

/// What `Texture::bind` has given to each unit. This keeps those textures alive.
pub(crate) type BoundTextures = BTreeMap<u32, Rc<TextureObject>>;

/// It holds no `Context`, because the context holds it, and neither would ever be dropped.
pub(crate) struct TextureObject {
    pub(super) glow: Rc<glow::Context>,
    pub name: glow::Texture,
}

impl Drop for TextureObject {
    fn drop(&mut self) {
        // SAFETY: the name is live. Each owner drops this object before it lets go of the context.
        unsafe { self.glow.delete_texture(self.name) }
    }
}
