//! GL state that the inspector changes for a while.

use glow::HasContext;

use crate::gl::{BoundTextures, Context, Cull, FrontFace};
use crate::mesh::Culling;

/// The capabilities that `glEnable` and `glDisable` switch.
const SWITCHES: [u32; 8] = [
    glow::BLEND,
    glow::CULL_FACE,
    glow::DEPTH_TEST,
    glow::POLYGON_OFFSET_FILL,
    glow::PRIMITIVE_RESTART,
    glow::PROGRAM_POINT_SIZE,
    glow::SCISSOR_TEST,
    glow::STENCIL_TEST,
];

/// The arguments of `glPolygonOffset` that pull an overlay in front of the surface that it lies on.
const OVERLAY_OFFSET_FACTOR: f32 = -1.0;
const OVERLAY_OFFSET_UNITS: f32 = -4.0;

/// All the state that an overlay or a flag may change, as the example had it.
pub struct SavedState {
    switches: [bool; SWITCHES.len()],
    blend_source_rgb: u32,
    blend_target_rgb: u32,
    blend_source_alpha: u32,
    blend_target_alpha: u32,
    blend_equation_rgb: u32,
    blend_equation_alpha: u32,
    writes_depth: bool,
    depth_function: u32,
    culled_faces: u32,
    front_face: u32,
    polygon_mode: u32,
    polygon_offset_factor: f32,
    polygon_offset_units: f32,
    point_size: f32,
    active_unit: u32,
    /// Keeps them alive while another texture has their unit.
    textures: BoundTextures,
    first_unit_texture: Option<glow::Texture>,
    first_unit_sampler: Option<glow::Sampler>,
    program: Option<glow::Program>,
    vao: Option<glow::VertexArray>,
    vbo: Option<glow::Buffer>,
}

impl SavedState {
    pub fn of(gl: &Context) -> Self {
        // A unit's bindings can be read only while it is the active one.
        let active_unit = gl.active_unit();
        gl.activate_unit(0);
        let first_unit_texture = gl.bound_texture(0);
        let first_unit_sampler = gl.bound(glow::SAMPLER_BINDING).map(glow::NativeSampler);
        gl.activate_unit(active_unit);

        // The second argument is OpenGL's default, for a driver that refuses the query.
        Self {
            switches: SWITCHES.map(|name| gl.is_on(name)),
            blend_source_rgb: gl.integer(glow::BLEND_SRC_RGB, glow::ONE),
            blend_target_rgb: gl.integer(glow::BLEND_DST_RGB, glow::ZERO),
            blend_source_alpha: gl.integer(glow::BLEND_SRC_ALPHA, glow::ONE),
            blend_target_alpha: gl.integer(glow::BLEND_DST_ALPHA, glow::ZERO),
            blend_equation_rgb: gl.integer(glow::BLEND_EQUATION_RGB, glow::FUNC_ADD),
            blend_equation_alpha: gl.integer(glow::BLEND_EQUATION_ALPHA, glow::FUNC_ADD),
            writes_depth: gl.integer(glow::DEPTH_WRITEMASK, 1) != 0,
            depth_function: gl.integer(glow::DEPTH_FUNC, glow::LESS),
            culled_faces: gl.integer(glow::CULL_FACE_MODE, glow::BACK),
            front_face: gl.integer(glow::FRONT_FACE, glow::CCW),
            polygon_mode: gl.polygon_mode(),
            polygon_offset_factor: gl.float(glow::POLYGON_OFFSET_FACTOR, 0.0),
            polygon_offset_units: gl.float(glow::POLYGON_OFFSET_UNITS, 0.0),
            point_size: gl.float(glow::POINT_SIZE, 1.0),
            active_unit,
            textures: gl.bindings().textures.borrow().clone(),
            first_unit_texture,
            first_unit_sampler,
            program: gl.bound(glow::CURRENT_PROGRAM).map(glow::NativeProgram),
            vao: gl.bound(glow::VERTEX_ARRAY_BINDING).map(glow::NativeVertexArray),
            vbo: gl.bound(glow::ARRAY_BUFFER_BINDING).map(glow::NativeBuffer),
        }
    }

    /// None of the objects that were bound may have been deleted since.
    pub fn restore(&self, gl: &Context) {
        for (capability, on) in SWITCHES.into_iter().zip(self.switches) {
            gl.switch(capability, on);
        }
        gl.forget_program();
        let raw = gl.raw();
        // SAFETY: every value came from the driver; a name that has died since is only a GL error.
        unsafe {
            raw.blend_func_separate(
                self.blend_source_rgb,
                self.blend_target_rgb,
                self.blend_source_alpha,
                self.blend_target_alpha,
            );
            raw.blend_equation_separate(self.blend_equation_rgb, self.blend_equation_alpha);
            raw.depth_mask(self.writes_depth);
            raw.depth_func(self.depth_function);
            raw.cull_face(self.culled_faces);
            raw.front_face(self.front_face);
            raw.polygon_mode(glow::FRONT_AND_BACK, self.polygon_mode);
            raw.polygon_offset(self.polygon_offset_factor, self.polygon_offset_units);
            gl.set_point_size(self.point_size);
            for (&unit, texture) in self.textures.range(1..) {
                gl.bind_texture(unit, Some(texture.name));
            }
            gl.bind_texture(0, self.first_unit_texture);
            gl.bindings().textures.replace(self.textures.clone());
            raw.bind_sampler(0, self.first_unit_sampler);
            gl.activate_unit(self.active_unit);
            raw.use_program(self.program);
            raw.bind_vertex_array(self.vao);
            raw.bind_buffer(glow::ARRAY_BUFFER, self.vbo);
        }
    }
}

impl Context {
    /// If the driver refuses one way of asking, there is a second.
    fn is_on(&self, capability: u32) -> bool {
        // SAFETY: callers pass valid capabilities.
        let answer = self.checked("glIsEnabled", || unsafe { self.raw().is_enabled(capability) });
        answer.unwrap_or_else(|_| self.integer(capability, 0) != 0)
    }

    fn float(&self, name: u32, default: f32) -> f32 {
        // SAFETY: callers pass only single-valued names.
        self.checked("glGetFloatv", || unsafe { self.raw().get_parameter_f32(name) }).unwrap_or(default)
    }

    /// Some AMD drivers refuse this query in a core context.
    fn polygon_mode(&self) -> u32 {
        // A driver may write two modes, for front and back faces. A core context keeps them equal.
        let mut modes = [glow::FILL as i32; 2];
        // SAFETY: there is room for both.
        let _ = self.checked("glGetIntegerv", || unsafe {
            self.raw().get_parameter_i32_slice(glow::POLYGON_MODE, &mut modes)
        });
        modes[0] as u32
    }

    /// Reads back what [`Context::set_culling`] and [`Context::set_front_face`] set.
    pub(crate) fn culling(&self) -> Culling {
        let is_culling = self.is_on(glow::CULL_FACE);
        let faces = match self.integer(glow::CULL_FACE_MODE, glow::BACK) {
            glow::BACK => Cull::Back,
            glow::FRONT => Cull::Front,
            _ => Cull::Both,
        };
        let is_clockwise = self.integer(glow::FRONT_FACE, glow::CCW) == glow::CW;
        Culling {
            faces: if is_culling { faces } else { Cull::None },
            front_face: if is_clockwise { FrontFace::Cw } else { FrontFace::Ccw },
        }
    }

    pub(crate) fn apply_culling(&self, culling: Culling) {
        self.set_culling(culling.faces);
        self.set_front_face(culling.front_face);
    }

    /// Returns the size that points had.
    pub(crate) fn replace_point_size(&self, pixels: f32) -> f32 {
        let before = self.float(glow::POINT_SIZE, 1.0);
        self.set_point_size(pixels);
        before
    }

    /// Runs `draw` without any pixel being touched.
    pub(crate) fn without_rasterizing<T>(&self, draw: impl FnOnce() -> T) -> T {
        self.switch(glow::RASTERIZER_DISCARD, true);
        let drawn = draw();
        self.switch(glow::RASTERIZER_DISCARD, false);
        drawn
    }

    /// The state for drawing on top of a finished scene: blended, pulled a little towards the eye,
    /// and leaving depth and alpha as they are.
    pub(crate) fn begin_overlay(&self) {
        self.set_blending(true);
        self.switch(glow::POLYGON_OFFSET_FILL, true);
        self.switch(glow::PRIMITIVE_RESTART, false);
        self.switch(glow::SCISSOR_TEST, false);
        self.switch(glow::STENCIL_TEST, false);
        let raw = self.raw();
        // SAFETY: plain values.
        unsafe {
            raw.blend_equation(glow::FUNC_ADD);
            raw.polygon_mode(glow::FRONT_AND_BACK, glow::FILL);
            raw.polygon_offset(OVERLAY_OFFSET_FACTOR, OVERLAY_OFFSET_UNITS);
            raw.depth_mask(false);
            raw.bind_sampler(0, None);
        }
    }
}

/// Runs `draw` with primitive restart on at any `index`, even a vertex's. That is a mistake which
/// [`Ebo::with_restart`](crate::gl::Ebo::with_restart) refuses, and this is here to show it.
pub fn with_restart_on<T>(gl: &Context, index: u32, draw: impl FnOnce() -> T) -> T {
    gl.switch(glow::PRIMITIVE_RESTART, true);
    gl.primitive_restart_index(index);
    let drawn = draw();
    gl.switch(glow::PRIMITIVE_RESTART, false);
    drawn
}
