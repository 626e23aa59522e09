//! The C names of OpenGL's constants.

macro_rules! named {
    ($($name:ident)+) => { &[$((glow::$name, concat!("GL_", stringify!($name)))),+] };
}

type Names = &'static [(u32, &'static str)];

const PRIMITIVES: Names = named!(POINTS LINES LINE_LOOP LINE_STRIP TRIANGLES TRIANGLE_STRIP TRIANGLE_FAN);
const BUFFER_BITS: Names = named!(COLOR_BUFFER_BIT DEPTH_BUFFER_BIT STENCIL_BUFFER_BIT);
const CONSTANTS: Names = named!(
    ZERO ONE SRC_COLOR SRC_ALPHA ONE_MINUS_SRC_COLOR ONE_MINUS_SRC_ALPHA DST_ALPHA DST_COLOR FUNC_ADD
    NEVER LESS EQUAL LEQUAL GREATER NOTEQUAL GEQUAL ALWAYS
    FRONT BACK FRONT_AND_BACK CW CCW POINT LINE FILL
    BLEND CULL_FACE DEPTH_TEST STENCIL_TEST SCISSOR_TEST MULTISAMPLE FRAMEBUFFER_SRGB
    POLYGON_OFFSET_FILL PRIMITIVE_RESTART PROGRAM_POINT_SIZE
    BYTE UNSIGNED_BYTE SHORT UNSIGNED_SHORT INT UNSIGNED_INT FLOAT DOUBLE
    ARRAY_BUFFER ELEMENT_ARRAY_BUFFER UNIFORM_BUFFER STATIC_DRAW DYNAMIC_DRAW STREAM_DRAW
    VERTEX_SHADER GEOMETRY_SHADER FRAGMENT_SHADER
    TEXTURE_2D TEXTURE_MIN_FILTER TEXTURE_MAG_FILTER TEXTURE_MAX_LEVEL TEXTURE_WRAP_S TEXTURE_WRAP_T
    NEAREST LINEAR NEAREST_MIPMAP_LINEAR LINEAR_MIPMAP_LINEAR REPEAT CLAMP_TO_EDGE UNPACK_ALIGNMENT
    RED RGB RGBA RGB8 RGBA8 DEPTH_COMPONENT DEPTH_COMPONENT24
    COMPRESSED_RGBA_S3TC_DXT1_EXT COMPRESSED_RGBA_S3TC_DXT3_EXT COMPRESSED_RGBA_S3TC_DXT5_EXT
    FRAMEBUFFER READ_FRAMEBUFFER DRAW_FRAMEBUFFER RENDERBUFFER COLOR_ATTACHMENT0 DEPTH_ATTACHMENT
);

fn look_up(names: Names, value: u32) -> String {
    let name = names.iter().find(|&&(known, _)| known == value);
    name.map_or_else(|| format!("{value:#06x}"), |&(_, name)| name.to_owned())
}

pub(super) fn constant(value: u32) -> String {
    match value {
        glow::TEXTURE0..=glow::TEXTURE31 => format!("GL_TEXTURE{}", value - glow::TEXTURE0),
        _ => look_up(CONSTANTS, value),
    }
}

pub(super) fn primitive(value: u32) -> String {
    look_up(PRIMITIVES, value)
}

pub(super) fn buffer_bits(value: u32) -> String {
    Vec::from_iter(BUFFER_BITS.iter().filter(|(bit, _)| value & bit != 0).map(|&(_, name)| name)).join(" | ")
}
