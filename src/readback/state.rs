//! GL state that the inspector changes for a while.

use glow::HasContext;

use crate::gl::{Context, Cull, FrontFace};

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
const BLEND_FACTORS: [u32; 4] =
    [glow::BLEND_SRC_RGB, glow::BLEND_DST_RGB, glow::BLEND_SRC_ALPHA, glow::BLEND_DST_ALPHA];

/// All the state that an overlay or a flag may change, as the example had it.
pub struct SavedState {
    switches: [bool; SWITCHES.len()],
    blend_factors: [u32; 4],
    blend_equations: [u32; 2],
    depth: (bool, u32),
    faces: [u32; 2],
    polygon_mode: [i32; 2],
    polygon_offset: [f32; 2],
    point_size: f32,
    active_unit: u32,
    first_unit: (Option<glow::Texture>, Option<glow::Sampler>),
    program: Option<glow::Program>,
    vao: Option<glow::VertexArray>,
    vbo: Option<glow::Buffer>,
}

impl SavedState {
    pub fn of(gl: &Context) -> Self {
        let (raw, integer) = (gl.raw(), |name| gl.integer(name));
        let (active_unit, mut polygon_mode) = (integer(glow::ACTIVE_TEXTURE), [glow::FILL as i32; 2]);
        // SAFETY: each name holds as many values as it is given room for.
        unsafe {
            raw.get_parameter_i32_slice(glow::POLYGON_MODE, &mut polygon_mode);
            raw.active_texture(glow::TEXTURE0);
            let texture = gl.bound(glow::TEXTURE_BINDING_2D).map(glow::NativeTexture);
            let sampler = gl.bound(glow::SAMPLER_BINDING).map(glow::NativeSampler);
            raw.active_texture(active_unit);
            Self {
                switches: SWITCHES.map(|name| raw.is_enabled(name)),
                blend_factors: BLEND_FACTORS.map(integer),
                blend_equations: [glow::BLEND_EQUATION_RGB, glow::BLEND_EQUATION_ALPHA].map(integer),
                depth: (integer(glow::DEPTH_WRITEMASK) != 0, integer(glow::DEPTH_FUNC)),
                faces: [glow::CULL_FACE_MODE, glow::FRONT_FACE].map(integer),
                polygon_mode,
                polygon_offset: [glow::POLYGON_OFFSET_FACTOR, glow::POLYGON_OFFSET_UNITS]
                    .map(|name| raw.get_parameter_f32(name)),
                point_size: raw.get_parameter_f32(glow::POINT_SIZE),
                active_unit,
                first_unit: (texture, sampler),
                program: gl.bound(glow::CURRENT_PROGRAM).map(glow::NativeProgram),
                vao: gl.bound(glow::VERTEX_ARRAY_BINDING).map(glow::NativeVertexArray),
                vbo: gl.bound(glow::ARRAY_BUFFER_BINDING).map(glow::NativeBuffer),
            }
        }
    }

    /// None of the objects that were bound may have been deleted since.
    pub fn restore(&self, gl: &Context) {
        SWITCHES.into_iter().zip(self.switches).for_each(|(name, on)| gl.switch(name, on));
        let (raw, [source, target, source_alpha, target_alpha]) = (gl.raw(), self.blend_factors);
        gl.forget_program();
        // SAFETY: every value came from the driver; a name that has died since is only a GL error.
        unsafe {
            raw.blend_func_separate(source, target, source_alpha, target_alpha);
            raw.blend_equation_separate(self.blend_equations[0], self.blend_equations[1]);
            raw.depth_mask(self.depth.0);
            raw.depth_func(self.depth.1);
            raw.cull_face(self.faces[0]);
            raw.front_face(self.faces[1]);
            raw.polygon_mode(glow::FRONT_AND_BACK, self.polygon_mode[0] as u32);
            raw.polygon_offset(self.polygon_offset[0], self.polygon_offset[1]);
            gl.set_point_size(self.point_size);
            raw.active_texture(glow::TEXTURE0);
            raw.bind_texture(glow::TEXTURE_2D, self.first_unit.0);
            raw.bind_sampler(0, self.first_unit.1);
            raw.active_texture(self.active_unit);
            raw.use_program(self.program);
            raw.bind_vertex_array(self.vao);
            raw.bind_buffer(glow::ARRAY_BUFFER, self.vbo);
        }
    }
}

impl Context {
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

    /// Returns the size that points had.
    pub(crate) fn replace_point_size(&self, pixels: f32) -> f32 {
        // SAFETY: the name holds one value.
        let before = unsafe { self.raw().get_parameter_f32(glow::POINT_SIZE) };
        self.set_point_size(pixels);
        before
    }

    /// The state for drawing on top of a finished scene: blended, pulled a little towards the eye,
    /// and leaving depth and alpha as they are.
    pub(crate) fn begin_overlay(&self) {
        self.set_blending(true);
        self.switch(glow::POLYGON_OFFSET_FILL, true);
        [glow::PRIMITIVE_RESTART, glow::SCISSOR_TEST, glow::STENCIL_TEST]
            .into_iter()
            .for_each(|name| self.switch(name, false));
        let raw = self.raw();
        // SAFETY: plain values.
        unsafe {
            raw.blend_equation(glow::FUNC_ADD);
            raw.polygon_mode(glow::FRONT_AND_BACK, glow::FILL);
            raw.polygon_offset(-1.0, -4.0);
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
