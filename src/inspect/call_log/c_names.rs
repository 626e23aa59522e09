//! The C names of OpenGL's constants.

use crate::gl::IndexType;

struct Constant {
    value: u32,
    name: &'static str,
}

/// Makes a table in which each name is written only once. `named!(CW CCW)` stands for
/// `&[Constant { value: glow::CW, name: "GL_CW" }, Constant { value: glow::CCW, name: "GL_CCW" }]`.
macro_rules! named {
    ($($name:ident)+) => {
        &[$(Constant { value: glow::$name, name: concat!("GL_", stringify!($name)) }),+]
    };
}

// There are several tables because values repeat: `GL_POINTS` and `GL_ZERO` are both 0.
const PRIMITIVES: &[Constant] = named!(POINTS LINES LINE_LOOP LINE_STRIP TRIANGLES TRIANGLE_STRIP TRIANGLE_FAN QUADS PATCHES POINT LINE FILL);
/// The core profile has no names for these.
const OLD_PRIMITIVES: &[Constant] =
    &[Constant { value: 8, name: "GL_QUAD_STRIP" }, Constant { value: 9, name: "GL_POLYGON" }];
const BUFFER_BITS: &[Constant] = named!(COLOR_BUFFER_BIT DEPTH_BUFFER_BIT STENCIL_BUFFER_BIT);
const CONSTANTS: &[Constant] = named!(
    ZERO ONE SRC_COLOR SRC_ALPHA ONE_MINUS_SRC_COLOR ONE_MINUS_SRC_ALPHA DST_ALPHA DST_COLOR FUNC_ADD
    NEVER LESS EQUAL LEQUAL GREATER NOTEQUAL GEQUAL ALWAYS
    FRONT BACK FRONT_AND_BACK CW CCW POINT LINE FILL
    BLEND CULL_FACE DEPTH_TEST STENCIL_TEST SCISSOR_TEST MULTISAMPLE FRAMEBUFFER_SRGB
    POLYGON_OFFSET_FILL PRIMITIVE_RESTART PROGRAM_POINT_SIZE
    BYTE UNSIGNED_BYTE SHORT UNSIGNED_SHORT INT UNSIGNED_INT HALF_FLOAT FIXED FLOAT DOUBLE
    ARRAY_BUFFER ELEMENT_ARRAY_BUFFER COPY_READ_BUFFER COPY_WRITE_BUFFER UNIFORM_BUFFER STATIC_DRAW DYNAMIC_DRAW STREAM_DRAW
    VERTEX_SHADER GEOMETRY_SHADER FRAGMENT_SHADER
    TEXTURE_2D TEXTURE_MIN_FILTER TEXTURE_MAG_FILTER TEXTURE_MAX_LEVEL TEXTURE_WRAP_S TEXTURE_WRAP_T
    NEAREST LINEAR NEAREST_MIPMAP_LINEAR LINEAR_MIPMAP_LINEAR REPEAT MIRRORED_REPEAT CLAMP_TO_EDGE UNPACK_ALIGNMENT
    RED RGB RGBA RGB8 RGBA8 DEPTH_COMPONENT DEPTH_COMPONENT24
    COMPRESSED_RGBA_S3TC_DXT1_EXT COMPRESSED_RGBA_S3TC_DXT3_EXT COMPRESSED_RGBA_S3TC_DXT5_EXT
    FRAMEBUFFER READ_FRAMEBUFFER DRAW_FRAMEBUFFER RENDERBUFFER COLOR_ATTACHMENT0 DEPTH_ATTACHMENT
);

/// A value that the table lacks is given in hexadecimal.
fn look_up(tables: &[&[Constant]], value: u32) -> String {
    match tables.iter().copied().flatten().find(|constant| constant.value == value) {
        Some(constant) => constant.name.to_owned(),
        None => format!("{value:#06x}"),
    }
}

/// Such as `GL_FLOAT`.
pub fn constant_name(value: u32) -> String {
    if (glow::TEXTURE0..=glow::TEXTURE31).contains(&value) {
        return format!("GL_TEXTURE{}", value - glow::TEXTURE0);
    }
    look_up(&[CONSTANTS], value)
}

/// Such as `GL_TRIANGLES`.
pub fn mode_name(value: u32) -> String {
    look_up(&[PRIMITIVES, OLD_PRIMITIVES], value)
}

pub(crate) fn buffer_bit_names(value: u32) -> String {
    let mut names = Vec::new();
    for bit in BUFFER_BITS {
        if value & bit.value != 0 {
            names.push(bit.name);
        }
    }
    names.join(" | ")
}

/// The constant that stands for `index_type` in C, such as `GL_UNSIGNED_SHORT`.
pub fn index_type_name(index_type: IndexType) -> String {
    constant_name(index_type.to_gl())
}
