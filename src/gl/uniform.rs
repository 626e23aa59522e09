//! Uniforms, and the Rust types that stand for GLSL types.

use std::marker::PhantomData;
use std::rc::Rc;

use glam::{Mat3, Mat4, Vec2, Vec3, Vec4};
use glow::HasContext;

use super::declarations::declared_type;
use super::program::Linked;
use super::{Context, Error, Program, Result};

/// OpenGL 3.3 promises at least this many texture units.
const GUARANTEED_TEXTURE_UNITS: u8 = 48;

/// The value of a `sampler2D`: the unit that its texture is [bound](super::Texture::bind) to.
/// Every sampler starts at unit 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TextureUnit(pub u8);

impl TextureUnit {
    pub(super) fn check_exists(self, gl: &Context) -> Result<()> {
        let unit = self.0;
        if unit < GUARANTEED_TEXTURE_UNITS {
            return Ok(());
        }
        let units = gl.integer(glow::MAX_COMBINED_TEXTURE_IMAGE_UNITS, GUARANTEED_TEXTURE_UNITS.into());
        if u32::from(unit) >= units {
            return Err(Error::NoTextureUnit { unit, units });
        }
        Ok(())
    }
}

/// A uniform that has been looked up and has had its type checked, so that setting it is one call.
///
/// It belongs to one [`Program`]. If you replace that program, look the uniform up again.
pub struct Uniform<T> {
    linked: Rc<Linked>,
    name: String,
    /// It is `None` if the shader never uses the uniform, so that the driver has removed it.
    location: Option<glow::UniformLocation>,
    /// Takes no space. Rust wants each type parameter to be used by a field.
    value: PhantomData<T>,
}

impl Program {
    /// `glGetUniformLocation` and `glGetActiveUniform`: finds a uniform, once, for later frames. An
    /// element of an array is found by a name such as `lights[2]`.
    ///
    /// A uniform that the shader declares but never uses is no error. Setting it does nothing, as in C.
    #[doc(alias = "glGetUniformLocation", alias = "glGetActiveUniform")]
    pub fn uniform<T: UniformValue>(&self, name: &str) -> Result<Uniform<T>> {
        let location = self.locate_uniform(name, T::GL_TYPE)?;
        self.linked.uniforms.found.borrow_mut().insert(name.to_owned());
        Ok(Uniform { linked: self.linked.clone(), name: name.to_owned(), location, value: PhantomData })
    }

    /// Refuses a draw that lacks a uniform, because that uniform was set in a program which this one replaced.
    pub(super) fn check_no_stale_uniform(&self) -> Result<()> {
        let stale = self.linked.gl.bindings().stale_uniforms.borrow();
        for name in &stale[self.linked.uniforms.harmless.get()..] {
            if !self.linked.uniforms.found.borrow().contains(name) && self.active_type(name).is_some() {
                return Err(Error::StaleUniform { files: self.linked.files.clone(), name: name.clone() });
            }
        }
        self.linked.uniforms.harmless.set(stale.len());
        Ok(())
    }

    /// The location of the uniform `name`, which must be declared with the type `wanted`.
    fn locate_uniform(&self, name: &str, wanted: u32) -> Result<Option<glow::UniformLocation>> {
        let active_type = self.active_type(name);
        let mut location = None;
        if active_type.is_some() {
            // SAFETY: the program is linked.
            location = unsafe { self.linked.gl.raw().get_uniform_location(self.linked.name, name) };
        }
        let declared = match (location, active_type) {
            (Some(_), Some(active_type)) => Some(glsl_name(active_type).to_owned()),
            _ => self.linked.texts.iter().find_map(|text| declared_type(text, name)),
        };

        let wanted = glsl_name(wanted);
        if declared.as_deref() == Some(wanted) {
            return Ok(location);
        }
        let files = self.linked.files.clone();
        let name = name.to_owned();
        match declared {
            None => Err(Error::NoUniform { files, name }),
            Some(declared) => Err(Error::UniformType { files, name, declared, wanted }),
        }
    }

    /// The type of the uniform `name`, such as `GL_FLOAT_VEC3`, if the program uses that uniform.
    fn active_type(&self, name: &str) -> Option<u32> {
        let glow = self.linked.gl.raw();
        let program = self.linked.name;
        // A name with a zero byte cannot be passed to OpenGL, so it matches nothing.
        let is_c_string = !name.contains('\0');
        // SAFETY: the program is linked, and the numbers are below its uniform count.
        unsafe {
            for number in 0..glow.get_active_uniforms(program) {
                let Some(active) = glow.get_active_uniform(program, number) else { continue };
                // An array is listed once, as `name[0]`.
                if is_c_string && without_subscript(&active.name) == without_subscript(name) {
                    return Some(active.utype);
                }
            }
        }
        None
    }
}

/// Turns `lights[2]` into `lights`.
fn without_subscript(name: &str) -> &str {
    if name.ends_with(']')
        && let Some(bracket) = name.rfind('[')
    {
        return &name[..bracket];
    }
    name
}

impl<T: UniformValue> Uniform<T> {
    /// `glUniform*`: the value stays until it is set again.
    #[doc(alias = "glUniform1f", alias = "glUniform1i", alias = "glUniformMatrix4fv")]
    pub fn set(&self, value: T) {
        let gl = &self.linked.gl;
        if let Err(error) = value.check(gl) {
            gl.keep("Uniform::set", error);
            return;
        }
        let stale = &gl.bindings().stale_uniforms;
        if self.linked.uniforms.are_stale.get() && !stale.borrow().contains(&self.name) {
            stale.borrow_mut().push(self.name.clone());
        }
        let Some(location) = &self.location else { return };
        gl.use_program(self.linked.name);
        // SAFETY: the program is in use, and the location has this type.
        gl.unchecked("glUniform", || unsafe { value.upload(gl.raw(), Some(location)) });
    }
}

/// A Rust type that stands for a GLSL type.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be the value of a uniform",
    note = "a uniform is bool, i32, f32, Vec2, Vec3, Vec4, Mat3, Mat4 or TextureUnit. For an array, look up each element, as in \"lights[2]\""
)]
pub trait UniformValue: sealed::Upload {}

/// Other code cannot name `Upload`, so it cannot call it or implement [`UniformValue`] for more types.
mod sealed {
    use super::{Context, Result};

    pub trait Upload {
        /// The type as `glGetActiveUniform` reports it.
        const GL_TYPE: u32;

        /// Refuses a value that the driver would refuse. Most types have no such value.
        fn check(&self, _gl: &Context) -> Result<()> {
            Ok(())
        }

        /// # Safety
        /// The context is current, and the location is one of this type in the program in use.
        unsafe fn upload(self, glow: &glow::Context, location: Option<&glow::UniformLocation>);
    }
}

/// Makes a Rust type stand for a GLSL type. The last argument is the call that uploads a value.
macro_rules! uniform_value {
    ($type:ty, $gl_type:ident, |$glow:ident, $at:ident, $value:ident| $upload:expr) => {
        impl UniformValue for $type {}
        impl sealed::Upload for $type {
            const GL_TYPE: u32 = glow::$gl_type;

            unsafe fn upload(self, $glow: &glow::Context, $at: Option<&glow::UniformLocation>) {
                let $value = self;
                // SAFETY: the caller's promise.
                unsafe { $upload }
            }
        }
    };
}

uniform_value!(bool, BOOL, |gl, at, value| gl.uniform_1_i32(at, i32::from(value)));
uniform_value!(i32, INT, |gl, at, value| gl.uniform_1_i32(at, value));
uniform_value!(f32, FLOAT, |gl, at, value| gl.uniform_1_f32(at, value));
uniform_value!(Vec2, FLOAT_VEC2, |gl, at, value| gl.uniform_2_f32(at, value.x, value.y));
uniform_value!(Vec3, FLOAT_VEC3, |gl, at, value| gl.uniform_3_f32(at, value.x, value.y, value.z));
uniform_value!(Vec4, FLOAT_VEC4, |gl, at, value| gl.uniform_4_f32(at, value.x, value.y, value.z, value.w));
uniform_value!(Mat3, FLOAT_MAT3, |gl, at, value| gl.uniform_matrix_3_f32_slice(at, false, value.as_ref()));
uniform_value!(Mat4, FLOAT_MAT4, |gl, at, value| gl.uniform_matrix_4_f32_slice(at, false, value.as_ref()));

impl UniformValue for TextureUnit {}
impl sealed::Upload for TextureUnit {
    const GL_TYPE: u32 = glow::SAMPLER_2D;

    fn check(&self, gl: &Context) -> Result<()> {
        self.check_exists(gl)
    }

    unsafe fn upload(self, glow: &glow::Context, location: Option<&glow::UniformLocation>) {
        // SAFETY: the caller's promise.
        unsafe { glow.uniform_1_i32(location, i32::from(self.0)) }
    }
}

/// How GLSL spells a type, for error messages.
fn glsl_name(gl_type: u32) -> &'static str {
    match gl_type {
        glow::BOOL => "bool",
        glow::INT => "int",
        glow::FLOAT => "float",
        glow::FLOAT_VEC2 => "vec2",
        glow::FLOAT_VEC3 => "vec3",
        glow::FLOAT_VEC4 => "vec4",
        glow::FLOAT_MAT3 => "mat3",
        glow::FLOAT_MAT4 => "mat4",
        glow::SAMPLER_2D => "sampler2D",
        _ => "a type that the wrapper does not cover",
    }
}
