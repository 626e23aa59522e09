//! What a file's OpenGL calls say about its arrays. Every binding spells them in its own way, so names
//! are compared in lower case and without underscores.

use std::collections::HashSet;
use std::ops::Range;

use indexed_gl::gl::{Cull, FrontFace, Primitive};
use indexed_gl::glow;

use super::arguments::WrittenCall;
use super::names::{integer_type, normalised};
use super::numbers::Constants;
use super::tokens::{Code, TokenKind};

/// A file with one of these names in it starts the program, or makes its context.
const SIGNS_OF_A_WHOLE_PROGRAM: [&str; 6] =
    ["main", "getcontext", "glfwcreatewindow", "createwindow", "glutcreatewindow", "setmode"];

#[derive(Default)]
pub struct Calls<'a> {
    pub attributes: Vec<AttributeCall>,
    pub draws: Vec<WrittenDrawCall<'a>>,
    pub restart_index: Option<u32>,
    /// The line of a `glPrimitiveRestartIndex` whose argument is not known.
    pub unknown_restart: Option<u32>,
    /// A sentence for each call for an attribute or for culling that has an argument with no known value.
    pub unexamined: Vec<String>,
    /// `None` if another file may enable culling.
    pub cull: Option<Cull>,
    /// Whether it is off only because the file has no call for it.
    pub is_cull_assumed: bool,
    pub front_face: Option<FrontFace>,
    pub element_uploads: Uploads<'a>,
    pub vertex_uploads: Uploads<'a>,
}

/// A `glVertexAttribPointer` for floats. Each number is `None` where the argument is more than a product.
pub struct AttributeCall {
    pub line: u32,
    pub location: Option<usize>,
    pub size: Option<usize>,
    /// In bytes.
    pub stride: Option<usize>,
    pub offset: Option<usize>,
    /// Whether it is at location 0, or has `pos` in its location's name.
    pub is_position: bool,
}

pub struct WrittenDrawCall<'a> {
    pub line: u32,
    /// `None` for a variable, and an error for a mode that the playground does not draw.
    pub mode: Option<Result<Primitive, &'static str>>,
    pub count: Option<usize>,
    /// The name in a count such as `sizeof(name) / sizeof(GLuint)`, and the bytes that its size is divided by. They are
    /// `None` for those of its own entries.
    pub count_is_size_of: Option<(&'a str, Option<usize>)>,
    pub index_type: Option<u32>,
    pub offset: Option<usize>,
    /// The last word of the offset, which may be the array itself.
    pub offset_name: Option<&'a str>,
    /// Every word of its arguments.
    pub words: Vec<&'a str>,
}

/// The arguments of the calls of `glBufferData` for one target.
#[derive(Default)]
pub struct Uploads<'a> {
    names: HashSet<&'a str>,
    /// Where each call's arguments start and end, for an array that is written out among them.
    spans: Vec<Range<usize>>,
}

impl Uploads<'_> {
    pub fn count(&self) -> usize {
        self.spans.len()
    }

    /// For the array with this name, whose first token is at `position`.
    pub fn include(&self, name: &str, position: usize) -> bool {
        let later = self.spans.partition_point(|span| span.start <= position);
        self.names.contains(name) || (later > 0 && self.spans[later - 1].contains(&position))
    }
}

pub fn not_examined(argument: &str, line: u32) -> String {
    format!(
        "The {argument} in the call on line {line} has no value that the playground knows, so it was not examined."
    )
}

impl<'a> Calls<'a> {
    pub fn of(code: &Code<'a>, constants: &Constants<'a>) -> Self {
        let mut calls = Self::default();
        let mut culled_faces = Cull::Back;
        // For each `glEnable` or `glDisable` of culling: whether it enables, and whether a draw came before it.
        let mut switches = Vec::new();
        let mut is_whole_program = false;
        let mut unknown_culling = None;
        for position in 0..code.len() {
            if code.at(position).kind != TokenKind::Name || code.text(position + 1) != "(" {
                continue;
            }
            let name = normalised(code.text(position));
            is_whole_program |= SIGNS_OF_A_WHOLE_PROGRAM.contains(&name.as_str());
            let name = name.strip_prefix("gl").unwrap_or(&name);
            let call = || WrittenCall::new(code, constants, position);
            match name {
                "enable" | "disable" if call().mentions(0, "cullface") => {
                    switches.push((name == "enable", !calls.draws.is_empty()));
                }
                "cullface" if call().mentions(0, "frontandback") => culled_faces = Cull::Both,
                "cullface" if call().mentions(0, "front") => culled_faces = Cull::Front,
                "cullface" if !call().mentions(0, "back") => unknown_culling = Some(call().line),
                "frontface" if call().mentions(0, "ccw") => {}
                "frontface" if call().mentions(0, "cw") => calls.front_face = Some(FrontFace::Cw),
                "frontface" => unknown_culling = Some(call().line),
                "primitiverestartindex" => {
                    calls.restart_index = call().product(0).map(|index| index as u32);
                    calls.unknown_restart = calls.restart_index.is_none().then_some(call().line);
                }
                "drawrangeelements" => calls.add_draw(&call(), 3),
                "drawelements" | "drawelementsinstanced" => calls.add_draw(&call(), 1),
                // Of the other forms, only the mode is read.
                _ if name.starts_with("drawelements") || name.starts_with("drawindexed") => {
                    calls.add_draw(&call(), 99)
                }
                _ if name.starts_with("bufferdata") => calls.add_upload(&call()),
                _ if name.starts_with("vertexattribpointer") => calls.add_attribute(&call()),
                _ => {}
            }
        }

        // Where the file turns culling both on and off, only a call just before its one draw settles it.
        let last_before_draw =
            switches.iter().rfind(|(_, is_after_draw)| !is_after_draw).filter(|_| calls.draws.len() == 1);
        let is_on = switches.iter().all(|&(enables, _)| enables)
            || last_before_draw.is_some_and(|&(enables, _)| enables);
        calls.is_cull_assumed = switches.is_empty() && is_whole_program;
        calls.cull = match switches[..] {
            [] => is_whole_program.then_some(Cull::None),
            _ => Some(if is_on { culled_faces } else { Cull::None }),
        };
        if let Some(line) = unknown_culling.filter(|_| calls.cull != Some(Cull::None)) {
            calls.cull = None;
            calls.unexamined.insert(0, not_examined("argument", line));
        }
        calls
    }

    /// The call for the position, or else the first.
    pub fn position_call(&self) -> Option<&AttributeCall> {
        self.attributes.iter().find(|call| call.is_position).or(self.attributes.first())
    }

    fn add_upload(&mut self, call: &WrittenCall<'_, 'a>) {
        let uploads =
            if call.mentions(0, "element") { &mut self.element_uploads } else { &mut self.vertex_uploads };
        uploads.spans.push(call.span.clone());
        uploads.names.extend(call.words(1..));
    }

    fn add_attribute(&mut self, call: &WrittenCall) {
        if call.argument_count() == 6 {
            let arguments = [(1, "size"), (4, "stride"), (5, "offset")];
            if let Some((_, argument)) =
                arguments.into_iter().find(|&(number, _)| call.product(number).is_none())
            {
                self.unexamined.push(not_examined(argument, call.line));
            }
            let of_floats = |argument| call.product(argument).filter(|_| call.mentions(2, "float"));
            self.attributes.push(AttributeCall {
                line: call.line,
                location: call.product(0),
                size: of_floats(1).filter(|size| (1..=4).contains(size)),
                stride: of_floats(4),
                offset: of_floats(5),
                is_position: call.product(0) == Some(0) || call.mentions(0, "pos"),
            });
        }
    }

    /// `count_at` is the number of the argument that has the count.
    fn add_draw(&mut self, call: &WrittenCall<'_, 'a>, count_at: usize) {
        let modes = [
            ("adjacency", Err("a mode with adjacency")),
            ("quadstrip", Err("GL_QUAD_STRIP")),
            ("quads", Err("GL_QUADS")),
            ("polygon", Err("GL_POLYGON")),
            ("patches", Err("GL_PATCHES")),
            ("trianglestrip", Ok(Primitive::TriangleStrip)),
            ("trianglefan", Ok(Primitive::TriangleFan)),
            ("triangles", Ok(Primitive::Triangles)),
            ("linestrip", Ok(Primitive::LineStrip)),
            ("lineloop", Ok(Primitive::LineLoop)),
            ("lines", Ok(Primitive::Lines)),
            ("points", Ok(Primitive::Points)),
        ];
        let types = [
            ("unsignedbyte", glow::UNSIGNED_BYTE),
            ("unsignedshort", glow::UNSIGNED_SHORT),
            ("unsignedint", glow::UNSIGNED_INT),
            ("byte", glow::BYTE),
            ("short", glow::SHORT),
            ("int", glow::INT),
            ("float", glow::FLOAT),
        ];
        let type_word =
            call.words(count_at + 1..count_at + 2).last().map_or(String::new(), |word| normalised(word));
        let is_type = |name: &str| type_word.strip_prefix("gl").unwrap_or(&type_word) == name;
        let count_words = call.words(count_at..count_at + 1);
        // Each binding wraps a zero in its own way, as in `c_void_p(0)` and `IntPtr.Zero`.
        let offset_words = call.words(count_at + 2..count_at + 3);
        let is_zero =
            matches!(offset_words[..], [] | [.., "(", "0", ")"] | [.., "Zero"] | [.., "null", "(", ")"]);
        self.draws.push(WrittenDrawCall {
            line: call.line,
            mode: modes.iter().find(|(name, _)| call.mentions(0, name)).map(|&(_, mode)| mode),
            count: call.plain_product(count_at),
            count_is_size_of: size_in(&count_words),
            index_type: types.iter().find(|(name, _)| is_type(name)).map(|&(_, index_type)| index_type),
            offset: if is_zero { Some(0) } else { call.plain_product(count_at + 2) },
            offset_name: offset_words.last().copied(),
            words: call.words(1..),
        });
    }
}

/// For [`WrittenDrawCall::count_is_size_of`].
fn size_in<'a>(words: &[&'a str]) -> Option<(&'a str, Option<usize>)> {
    let (name, rest) = match *words {
        ["sizeof", "(", name, ")", ref rest @ ..] | ["sizeof", name, ref rest @ ..] => (name, rest),
        [name, ".", "nbytes" | "byteLength", ref rest @ ..] => (name, rest),
        _ => return None,
    };
    let divisor = match *rest {
        [] => Some(1),
        ["/", number] => Some(number.parse().ok().filter(|&bytes| bytes > 0)?),
        ["/", "sizeof", "(", own, "[", "0", "]", ")"] | ["/", "sizeof", "(", "*", own, ")"]
            if own == name =>
        {
            None
        }
        ["/", "sizeof", "(", ref type_words @ .., ")"] if type_words.len() <= 3 => {
            Some(type_words.iter().filter_map(|word| integer_type(word)).map(|it| it.bytes()).min()?)
        }
        _ => return None,
    };
    Some((name, divisor))
}
