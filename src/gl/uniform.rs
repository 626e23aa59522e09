use std::marker::PhantomData;

use glam::{Mat3, Mat4, Vec2, Vec3, Vec4};
use glow::HasContext;

use super::{Context, Error, Program, Result};

/// The value of a `sampler2D`: the unit that its texture is [bound](super::Texture::bind) to.
/// Every sampler starts at unit 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TextureUnit(pub u8);

impl TextureUnit {
    pub(super) fn exists(self, gl: &Context) -> Result<()> {
        // Every driver has 48, so the usual ones need no question.
        let units = if self.0 < 48 { 48 } else { gl.integer(glow::MAX_COMBINED_TEXTURE_IMAGE_UNITS) };
        if u32::from(self.0) < units { Ok(()) } else { Err(Error::NoTextureUnit { unit: self.0, units }) }
    }
}

/// A uniform that has been looked up and has had its type checked, so that setting it is one call.
pub struct Uniform<T> {
    program: Program,
    location: glow::UniformLocation,
    value: PhantomData<T>,
}

impl Program {
    /// `glGetUniformLocation` and `glGetActiveUniform`: finds a uniform, once, for later frames.
    #[doc(alias = "glGetUniformLocation", alias = "glGetActiveUniform")]
    pub fn uniform<T: UniformValue>(&self, name: &str) -> Result<Uniform<T>> {
        let (gl, program, files) = (self.0.gl.raw(), self.0.name, self.0.files.clone());
        // An array is listed once, as `name[0]`.
        let stem = |name: &str| {
            name.strip_suffix(']')
                .and_then(|name| name.rsplit_once('['))
                .map_or(name, |(stem, _)| stem)
                .to_owned()
        };
        // SAFETY: the program is linked, and the numbers are below its uniform count.
        let found = unsafe {
            (0..gl.get_active_uniforms(program))
                .filter_map(|number| gl.get_active_uniform(program, number))
                .find(|active| stem(&active.name) == stem(name) && !name.contains('\0'))
                .and_then(|active| Some((active.utype, gl.get_uniform_location(program, name)?)))
        };
        match found {
            Some((declared, location)) if declared == T::GL_TYPE => {
                Ok(Uniform { program: Program(self.0.clone()), location, value: PhantomData })
            }
            Some((declared, _)) => {
                let (declared, wanted) = (glsl_name(declared), glsl_name(T::GL_TYPE));
                Err(Error::UniformType { files, name: name.to_owned(), declared, wanted })
            }
            None => Err(Error::NoUniform { files, name: name.to_owned() }),
        }
    }
}

impl<T: UniformValue> Uniform<T> {
    /// `glUniform*`: the value stays until it is set again.
    #[doc(alias = "glUniform1f", alias = "glUniform1i", alias = "glUniformMatrix4fv")]
    pub fn set(&self, value: T) {
        let gl = &self.program.0.gl;
        if let Err(error) = value.check(gl) {
            return gl.keep("Uniform::set", Err(error));
        }
        self.program.bind();
        // SAFETY: the program is in use, and the location has this type.
        unsafe { value.upload(gl.raw(), Some(&self.location)) }
    }
}

/// A Rust type that stands for a GLSL type.
pub trait UniformValue: sealed::Upload {}

mod sealed {
    pub trait Upload {
        const GL_TYPE: u32;
        fn check(&self, _: &super::Context) -> super::Result<()> {
            Ok(())
        }
        /// # Safety
        /// The context is current, and the location is one of this type in the program in use.
        unsafe fn upload(self, gl: &glow::Context, at: Option<&glow::UniformLocation>);
    }
}

macro_rules! uniform_values {
    ($($rust:ty, $glsl:literal, $gl_type:ident, |$value:ident| $call:ident($($argument:expr),+) $(if $check:ident)?;)+) => {
        $(
            impl UniformValue for $rust {}
            impl sealed::Upload for $rust {
                const GL_TYPE: u32 = glow::$gl_type;
                $(fn check(&self, gl: &Context) -> Result<()> { self.$check(gl) })?
                unsafe fn upload(self, gl: &glow::Context, at: Option<&glow::UniformLocation>) {
                    let $value = self;
                    // SAFETY: the caller's promise.
                    unsafe { gl.$call(at, $($argument),+) }
                }
            }
        )+

        fn glsl_name(gl_type: u32) -> &'static str {
            match gl_type {
                $(glow::$gl_type => $glsl,)+
                _ => "a type that the wrapper does not cover",
            }
        }
    };
}

uniform_values! {
    bool, "bool", BOOL, |v| uniform_1_i32(v.into());
    i32, "int", INT, |v| uniform_1_i32(v);
    f32, "float", FLOAT, |v| uniform_1_f32(v);
    Vec2, "vec2", FLOAT_VEC2, |v| uniform_2_f32(v.x, v.y);
    Vec3, "vec3", FLOAT_VEC3, |v| uniform_3_f32(v.x, v.y, v.z);
    Vec4, "vec4", FLOAT_VEC4, |v| uniform_4_f32(v.x, v.y, v.z, v.w);
    Mat3, "mat3", FLOAT_MAT3, |v| uniform_matrix_3_f32_slice(false, &v.to_cols_array());
    Mat4, "mat4", FLOAT_MAT4, |v| uniform_matrix_4_f32_slice(false, &v.to_cols_array());
    TextureUnit, "sampler2D", SAMPLER_2D, |v| uniform_1_i32(v.0.into()) if exists;
}
