//! The Rust types that can be the value of an attribute, and their formats.

use bytemuck::Pod;
use glam::{IVec2, IVec3, IVec4, UVec2, UVec3, UVec4, Vec2, Vec3, Vec4};

/// The `type` argument of `glVertexAttribPointer`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u32)]
pub enum NumberType {
    F32 = glow::FLOAT,
    U8 = glow::UNSIGNED_BYTE,
    I8 = glow::BYTE,
    U16 = glow::UNSIGNED_SHORT,
    I16 = glow::SHORT,
    U32 = glow::UNSIGNED_INT,
    I32 = glow::INT,
}

impl NumberType {
    pub fn bytes(self) -> usize {
        match self {
            Self::U8 | Self::I8 => 1,
            Self::U16 | Self::I16 => 2,
            Self::F32 | Self::U32 | Self::I32 => 4,
        }
    }
}

/// How one vertex's value of an attribute is stored.
#[derive(Clone, Copy)]
pub(crate) struct ValueFormat {
    pub number_type: NumberType,
    /// From 1 to 4.
    pub count: usize,
    /// Whether integers reach the shader as floats, from 0 to 1 or from −1 to 1.
    pub is_normalized: bool,
}

impl ValueFormat {
    pub fn of<V: AttributeValue>() -> Self {
        Self { number_type: V::Number::TYPE, count: V::COUNT, is_normalized: false }
    }

    pub fn bytes(self) -> usize {
        self.count * self.number_type.bytes()
    }

    /// Whether the shader receives integers.
    pub fn is_integer(self) -> bool {
        self.number_type != NumberType::F32 && !self.is_normalized
    }
}

/// One to four numbers, which are one vertex's value of an attribute.
///
/// | Rust type | the shader's input |
/// | --- | --- |
/// | `f32`, `[f32; 2]` to `[f32; 4]`, `Vec2` to `Vec4` | `float`, `vec2` to `vec4` |
/// | `u8`, `u16`, `u32`, arrays of them, `UVec2` to `UVec4` | `uint`, `uvec2` to `uvec4` |
/// | `i8`, `i16`, `i32`, arrays of them, `IVec2` to `IVec4` | `int`, `ivec2` to `ivec4` |
/// | any of those integers, [normalized](super::AttributeArray::normalized) | `float`, `vec2` to `vec4` |
///
/// OpenGL 3.3 has no attribute of doubles, so this does not compile:
///
/// ```compile_fail
/// fn feed(vbo: indexed_gl::gl::Vbo<[f64; 3]>) {
///     vbo.whole();
/// }
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be the value of a vertex attribute",
    note = "an attribute is 1 to 4 numbers: f32, or integers of up to 32 bits. For a struct, use Vbo::field"
)]
pub trait AttributeValue: Pod + sealed::Value {}

/// Other code cannot name these traits, so it cannot claim a format for a type that does not have it.
pub(super) mod sealed {
    pub trait Number: bytemuck::Pod {
        const TYPE: super::NumberType;
    }

    pub trait Value {
        type Number: Number;
        const COUNT: usize;
    }
}

use sealed::{Number, Value};

impl<V: Pod + Value> AttributeValue for V {}

/// `values!(f32, 2: [f32; 2], Vec2)` says that each of the last two types is two `f32`.
macro_rules! values {
    ($number:ty, $count:literal: $($value:ty),+) => {
        $(impl Value for $value {
            type Number = $number;
            const COUNT: usize = $count;
        })+
    };
}

/// Declares one type of number, its arrays, and any vectors of it that glam has.
macro_rules! number {
    ($number:ty, $name:ident $(, $vec2:ty, $vec3:ty, $vec4:ty)?) => {
        impl Number for $number {
            const TYPE: NumberType = NumberType::$name;
        }
        values!($number, 1: $number, [$number; 1]);
        values!($number, 2: [$number; 2] $(, $vec2)?);
        values!($number, 3: [$number; 3] $(, $vec3)?);
        values!($number, 4: [$number; 4] $(, $vec4)?);
    };
}

number!(f32, F32, Vec2, Vec3, Vec4);
number!(u32, U32, UVec2, UVec3, UVec4);
number!(i32, I32, IVec2, IVec3, IVec4);
number!(u16, U16);
number!(i16, I16);
number!(u8, U8);
number!(i8, I8);
