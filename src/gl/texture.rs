use glow::{HasContext, PixelUnpackData, TEXTURE_2D};

use super::context::check_size;
use super::{Context, Error, Result, TextureUnit};

/// How a texture is sampled when it is far away. Close up, it is always `GL_LINEAR`.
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

/// The S3TC formats, which store each 4 × 4 pixels as one block.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[repr(u32)]
pub enum Compression {
    /// 8 bytes a block.
    Dxt1 = glow::COMPRESSED_RGBA_S3TC_DXT1_EXT,
    /// 16 bytes a block, with explicit alpha.
    Dxt3 = glow::COMPRESSED_RGBA_S3TC_DXT3_EXT,
    /// 16 bytes a block, with interpolated alpha.
    Dxt5 = glow::COMPRESSED_RGBA_S3TC_DXT5_EXT,
}

/// A repeating 2D texture. The first row of its data is at v = 0.
pub struct Texture {
    gl: Context,
    name: glow::Texture,
}

impl Texture {
    /// `GL_MAX_TEXTURE_SIZE`: the longest side that the driver takes.
    pub fn max_side(gl: &Context) -> u32 {
        gl.integer(glow::MAX_TEXTURE_SIZE)
    }

    /// `glTexImage2D`, and `glGenerateMipmap` if the filter needs it. Four bytes a pixel keep
    /// every row aligned, whatever the width.
    #[doc(alias = "glTexImage2D", alias = "glGenerateMipmap", alias = "glTexParameteri")]
    pub fn new(gl: &Context, width: u32, height: u32, rgba: &[u8], filter: Filter) -> Result<Self> {
        let texture = Self::create(gl, width, height, filter)?;
        check_level(0, width as usize * height as usize * 4, rgba)?;
        let (width, height, format) = (width as i32, height as i32, glow::RGBA8 as i32);
        let (glow, pixels) = (gl.glow(), PixelUnpackData::Slice(Some(rgba)));
        // SAFETY: the slice holds exactly width × height pixels.
        unsafe {
            glow.tex_image_2d(
                TEXTURE_2D,
                0,
                format,
                width,
                height,
                0,
                glow::RGBA,
                glow::UNSIGNED_BYTE,
                pixels,
            );
            if filter != Filter::Linear {
                glow.generate_mipmap(TEXTURE_2D);
            }
        }
        gl.check().map(|()| texture)
    }

    /// `glCompressedTexImage2D` for each of `levels`, largest first. The chain may stop early.
    ///
    /// Without `EXT_texture_compression_s3tc` the error is [`Error::Unsupported`].
    #[doc(alias = "glCompressedTexImage2D")]
    pub fn compressed(
        gl: &Context,
        width: u32,
        height: u32,
        compression: Compression,
        levels: &[impl AsRef<[u8]>],
        filter: Filter,
    ) -> Result<Self> {
        if !gl.has_extension("GL_EXT_texture_compression_s3tc") {
            return Err(Error::Unsupported("S3TC textures"));
        }
        let texture = Self::create(gl, width, height, filter)?;
        let block_bytes = if compression == Compression::Dxt1 { 8 } else { 16 };
        let count = levels.len().clamp(1, width.max(height).ilog2() as usize + 1);
        for level in 0..count {
            let data = levels.get(level).map_or(&[][..], AsRef::as_ref);
            let [width, height] = [width, height].map(|side| (side as usize >> level).max(1));
            check_level(level, width.div_ceil(4) * height.div_ceil(4) * block_bytes, data)?;
            let [level, format, width, height, bytes] =
                [level, compression as usize, width, height, data.len()].map(|value| value as i32);
            // SAFETY: the slice is passed with its length.
            unsafe {
                gl.glow().compressed_tex_image_2d(
                    TEXTURE_2D, level, format, width, height, 0, bytes, data,
                )
            };
        }
        // A texture that lacks a level which the filter may ask for is drawn black.
        // SAFETY: plain values.
        unsafe {
            gl.glow().tex_parameter_i32(TEXTURE_2D, glow::TEXTURE_MAX_LEVEL, count as i32 - 1)
        };
        gl.check().map(|()| texture)
    }

    /// `glActiveTexture` and `glBindTexture`.
    #[doc(alias = "glActiveTexture", alias = "glBindTexture")]
    pub fn bind(&self, unit: TextureUnit) {
        // SAFETY: the name is live; a unit that the driver lacks is only a GL error.
        unsafe {
            self.gl.glow().active_texture(glow::TEXTURE0 + u32::from(unit.0));
            self.gl.glow().bind_texture(TEXTURE_2D, Some(self.name));
        }
    }

    fn create(gl: &Context, width: u32, height: u32, filter: Filter) -> Result<Self> {
        check_size("texture", width, height, Self::max_side(gl))?;
        // SAFETY: takes no arguments.
        let name = unsafe { gl.glow().create_texture() }.map_err(Error::Driver)?;
        let texture = Self { gl: gl.clone(), name };
        texture.bind(TextureUnit(0));
        // SAFETY: plain values.
        unsafe { gl.glow().tex_parameter_i32(TEXTURE_2D, glow::TEXTURE_MIN_FILTER, filter as i32) };
        Ok(texture)
    }
}

fn check_level(level: usize, needed: usize, data: &[u8]) -> Result<()> {
    match data.len() {
        given if given == needed => Ok(()),
        given => Err(Error::TextureData { level, needed, given }),
    }
}

impl Drop for Texture {
    fn drop(&mut self) {
        // SAFETY: the name is live, and is not used again.
        unsafe { self.gl.glow().delete_texture(self.name) }
    }
}
