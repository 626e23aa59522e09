//! 2D textures, plain or compressed, and their mipmaps.

use std::rc::Rc;

use glow::{HasContext, PixelUnpackData, RGBA, TEXTURE_2D, UNSIGNED_BYTE};

use super::bindings::TextureObject;
use super::context::{USUAL_MAX_SIDE, check_size};
use super::{Context, Error, Result, TextureUnit};

/// How a texture is sampled when it is far away. Close up, it is `GL_LINEAR`, but for [`Texture::magnify_nearest`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[repr(u32)]
pub enum Filter {
    /// `GL_LINEAR`: no mipmaps.
    Linear = glow::LINEAR,
    /// `GL_NEAREST_MIPMAP_LINEAR`: OpenGL's default.
    NearestMipmapLinear = glow::NEAREST_MIPMAP_LINEAR,
    /// `GL_LINEAR_MIPMAP_LINEAR`.
    Trilinear = glow::LINEAR_MIPMAP_LINEAR,
}

/// What a texture coordinate outside 0 to 1 reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[repr(u32)]
pub enum Wrap {
    /// `GL_REPEAT`: the image again. This is OpenGL's default.
    Repeat = glow::REPEAT,
    /// `GL_MIRRORED_REPEAT`: the image again, with every second copy mirrored.
    MirroredRepeat = glow::MIRRORED_REPEAT,
    /// `GL_CLAMP_TO_EDGE`: the texel at the nearest edge.
    ClampToEdge = glow::CLAMP_TO_EDGE,
}

/// How pixels are stored. The DXT formats, also called S3TC, pack each 4 × 4 into one block.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[repr(u32)]
pub enum Format {
    /// Four bytes a pixel, which keeps every row aligned, whatever the width.
    Rgba = glow::RGBA8,
    /// 8 bytes a block.
    Dxt1 = glow::COMPRESSED_RGBA_S3TC_DXT1_EXT,
    /// 16 bytes a block, with explicit alpha.
    Dxt3 = glow::COMPRESSED_RGBA_S3TC_DXT3_EXT,
    /// 16 bytes a block, with interpolated alpha.
    Dxt5 = glow::COMPRESSED_RGBA_S3TC_DXT5_EXT,
}

impl Format {
    /// The size of one level.
    fn bytes(self, width: usize, height: usize) -> usize {
        let blocks = width.div_ceil(4) * height.div_ceil(4);
        match self {
            Self::Rgba => 4 * width * height,
            Self::Dxt1 => 8 * blocks,
            Self::Dxt3 | Self::Dxt5 => 16 * blocks,
        }
    }
}

/// A 2D texture. The first row of its data is at v = 0.
///
/// Until you [bind](Texture::bind) a texture to unit 0, that unit has your oldest texture. So a program with
/// only one texture needs no `bind`. Making a texture changes no other binding.
pub struct Texture {
    /// It needs the context, so it comes first and is dropped first.
    object: Rc<TextureObject>,
    gl: Context,
    /// Its key among the living textures.
    turn: u64,
}

impl Texture {
    /// `GL_MAX_TEXTURE_SIZE`: the longest side that the driver takes.
    pub fn max_side(gl: &Context) -> u32 {
        gl.integer(glow::MAX_TEXTURE_SIZE, USUAL_MAX_SIDE)
    }

    /// `glTexImage2D`, and `glGenerateMipmap` if the filter needs it.
    #[doc(alias = "glGenerateMipmap", alias = "glTexParameteri")]
    pub fn new(gl: &Context, width: u32, height: u32, rgba: &[u8], filter: Filter) -> Result<Self> {
        Self::create(gl, [width, height], filter, &|| {
            upload(gl, 0, width, height, Format::Rgba, rgba)?;
            if filter != Filter::Linear {
                // SAFETY: the texture is bound.
                gl.checked("glGenerateMipmap", || unsafe { gl.raw().generate_mipmap(TEXTURE_2D) })?;
            }
            Ok(())
        })
    }

    /// `glTexImage2D` or `glCompressedTexImage2D` for each of `levels`: the image, then as many of
    /// its mipmaps as there are.
    ///
    /// A compressed format without `EXT_texture_compression_s3tc` gives [`Error::Unsupported`].
    #[doc(alias = "glTexImage2D", alias = "glCompressedTexImage2D")]
    pub fn from_levels(
        gl: &Context,
        width: u32,
        height: u32,
        format: Format,
        levels: &[impl AsRef<[u8]>],
        filter: Filter,
    ) -> Result<Self> {
        if format != Format::Rgba && !gl.has_extension("GL_EXT_texture_compression_s3tc") {
            return Err(Error::Unsupported("S3TC textures"));
        }
        Self::create(gl, [width, height], filter, &|| {
            // Each level halves the sides, so none can follow the level of one pixel.
            let one_pixel_level = width.max(height).ilog2() as usize;
            let last = levels.len().saturating_sub(1).min(one_pixel_level);
            for level in 0..=last {
                // With no levels at all, `upload` reports that level 0 has no bytes.
                let data: &[u8] = if levels.is_empty() { &[] } else { levels[level].as_ref() };
                let level_width = (width >> level).max(1);
                let level_height = (height >> level).max(1);
                upload(gl, level, level_width, level_height, format, data)?;
            }
            // SAFETY: plain values. A texture that lacks a level which the filter asks for is black.
            unsafe { gl.raw().tex_parameter_i32(TEXTURE_2D, glow::TEXTURE_MAX_LEVEL, last as i32) };
            Ok(())
        })
    }

    /// Sets `GL_TEXTURE_MAG_FILTER` to `GL_NEAREST`, so that texels are sharp squares close up.
    pub fn magnify_nearest(&self) {
        self.set_parameters(&[glow::TEXTURE_MAG_FILTER], glow::NEAREST);
    }

    /// `glTexParameteri` with `GL_TEXTURE_WRAP_S` and `GL_TEXTURE_WRAP_T`.
    #[doc(alias = "GL_TEXTURE_WRAP_S", alias = "GL_TEXTURE_WRAP_T", alias = "glTexParameteri")]
    pub fn set_wrap(&self, wrap: Wrap) {
        self.set_parameters(&[glow::TEXTURE_WRAP_S, glow::TEXTURE_WRAP_T], wrap as u32);
    }

    fn set_parameters(&self, names: &[u32], value: u32) {
        self.while_bound(|| {
            for &name in names {
                // SAFETY: plain values.
                unsafe { self.gl.raw().tex_parameter_i32(TEXTURE_2D, name, value as i32) }
            }
        });
    }

    /// Binds it during `work`, and then binds the previous texture again. On an empty unit 0 it stays.
    fn while_bound<T>(&self, work: impl FnOnce() -> T) -> T {
        let unit = self.gl.active_unit();
        let before = self.gl.bound_texture(unit);
        // SAFETY: the name is live.
        unsafe { self.gl.raw().bind_texture(TEXTURE_2D, Some(self.object.name)) };
        let result = work();
        if before.is_some() || unit != 0 {
            // SAFETY: the name was bound a moment ago.
            unsafe { self.gl.raw().bind_texture(TEXTURE_2D, before) };
        }
        result
    }

    /// `glActiveTexture` and `glBindTexture`. The unit keeps the texture alive until it gets another, so you
    /// need no variable for a texture that you bind only once.
    #[doc(alias = "glActiveTexture", alias = "glBindTexture")]
    pub fn bind(&self, unit: TextureUnit) {
        if let Err(error) = unit.check_exists(&self.gl) {
            self.gl.keep("Texture::bind", error);
            return;
        }
        self.gl.bind_texture(unit.0.into(), Some(self.object.name));
        self.gl.bindings().textures.borrow_mut().insert(unit.0.into(), self.object.clone());
    }

    /// It no longer counts among the living textures. If it was on unit 0 as the oldest, the next takes over.
    pub(crate) fn step_aside(&self) {
        let gl = &self.gl;
        let was_oldest = gl.oldest_texture() == Some(self.object.name);
        gl.bindings().living_textures.borrow_mut().remove(&self.turn);
        if was_oldest {
            gl.offer_oldest_texture();
        }
    }

    /// `fill` uploads to the new texture, which is bound for that time.
    fn create(gl: &Context, size: [u32; 2], filter: Filter, fill: &dyn Fn() -> Result<()>) -> Result<Self> {
        check_size("texture", size[0], size[1], Self::max_side(gl))?;
        // SAFETY: takes no arguments.
        let name = unsafe { gl.raw().create_texture() }.map_err(Error::driver)?;
        let object = Rc::new(TextureObject { glow: gl.raw().clone(), name });
        let turn = gl.bindings().textures_made.get();
        gl.bindings().textures_made.set(turn + 1);
        let texture = Self { object, gl: gl.clone(), turn };
        texture.while_bound(|| {
            // SAFETY: plain values.
            unsafe { gl.raw().tex_parameter_i32(TEXTURE_2D, glow::TEXTURE_MIN_FILTER, filter as i32) };
            fill()
        })?;
        gl.bindings().living_textures.borrow_mut().insert(turn, name);
        let is_on_unit_0 = gl.active_unit() == 0 && gl.bound_texture(0) == Some(name);
        if gl.oldest_texture() == Some(name) && !is_on_unit_0 {
            gl.offer_oldest_texture();
        }
        Ok(texture)
    }
}

/// Fills one level of the bound texture.
fn upload(gl: &Context, level: usize, width: u32, height: u32, format: Format, data: &[u8]) -> Result<()> {
    let needed = format.bytes(width as usize, height as usize);
    if data.len() != needed {
        return Err(Error::TextureData { level, needed, given: data.len() });
    }
    let glow = gl.raw();
    let level = level as i32;
    let stored = format as i32;
    let width = width as i32;
    let height = height as i32;
    let name = if format == Format::Rgba { "glTexImage2D" } else { "glCompressedTexImage2D" };
    // SAFETY: the slice holds exactly this level.
    gl.checked(name, || unsafe {
        if format == Format::Rgba {
            let pixels = PixelUnpackData::Slice(Some(data));
            glow.tex_image_2d(TEXTURE_2D, level, stored, width, height, 0, RGBA, UNSIGNED_BYTE, pixels);
        } else {
            let bytes = data.len() as i32;
            glow.compressed_tex_image_2d(TEXTURE_2D, level, stored, width, height, 0, bytes, data);
        }
    })
}

impl Drop for Texture {
    fn drop(&mut self) {
        self.step_aside();
    }
}
