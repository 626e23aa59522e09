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
    fn bytes(self, width: usize, height: usize) -> usize {
        let blocks = width.div_ceil(4) * height.div_ceil(4);
        match self {
            Self::Rgba => 4 * width * height,
            Self::Dxt1 => 8 * blocks,
            Self::Dxt3 | Self::Dxt5 => 16 * blocks,
        }
    }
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

    /// `glTexImage2D`, and `glGenerateMipmap` if the filter needs it.
    #[doc(alias = "glGenerateMipmap", alias = "glTexParameteri")]
    pub fn new(gl: &Context, width: u32, height: u32, rgba: &[u8], filter: Filter) -> Result<Self> {
        let texture = Self::from_levels(gl, width, height, Format::Rgba, &[rgba], filter)?;
        if filter != Filter::Linear {
            texture.set_last_level(width.max(height).ilog2() as usize);
            // SAFETY: the texture is bound.
            unsafe { gl.glow().generate_mipmap(TEXTURE_2D) };
        }
        gl.check().map(|()| texture)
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
        let texture = Self::create(gl, width, height, filter)?;
        let count = levels.len().clamp(1, width.max(height).ilog2() as usize + 1);
        for level in 0..count {
            let data = levels.get(level).map_or(&[][..], AsRef::as_ref);
            let [width, height] = [width, height].map(|side| (side as usize >> level).max(1));
            let (needed, given) = (format.bytes(width, height), data.len());
            if given != needed {
                return Err(Error::TextureData { level, needed, given });
            }
            let (glow, [level, width, height]) = (gl.glow(), [level, width, height].map(|n| n as i32));
            // SAFETY: the slice holds exactly this level.
            unsafe {
                if format == Format::Rgba {
                    let (kind, pixels) = (glow::UNSIGNED_BYTE, PixelUnpackData::Slice(Some(data)));
                    glow.tex_image_2d(
                        TEXTURE_2D,
                        level,
                        format as i32,
                        width,
                        height,
                        0,
                        glow::RGBA,
                        kind,
                        pixels,
                    );
                } else {
                    glow.compressed_tex_image_2d(
                        TEXTURE_2D,
                        level,
                        format as i32,
                        width,
                        height,
                        0,
                        given as i32,
                        data,
                    );
                }
            }
        }
        texture.set_last_level(count - 1);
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

    /// A texture that lacks a level which the filter may ask for is drawn black.
    fn set_last_level(&self, level: usize) {
        // SAFETY: plain values.
        unsafe { self.gl.glow().tex_parameter_i32(TEXTURE_2D, glow::TEXTURE_MAX_LEVEL, level as i32) }
    }
}

impl Drop for Texture {
    fn drop(&mut self) {
        // SAFETY: the name is live, and is not used again.
        unsafe { self.gl.glow().delete_texture(self.name) }
    }
}
