//! What a file's OpenGL calls say about its arrays. Every binding spells them in its own way, so names
//! are compared in lower case and without underscores.

use std::collections::HashSet;
use std::ops::Range;

use indexed_gl::diagnosis::{Kind as ProblemKind, Level, Problem};
use indexed_gl::gl::{Cull, FrontFace, IndexType, Primitive};

use super::arrays::{Array, IndexList};
use super::numbers::{Constants, parse_literal};
use super::tokens::{Code, Kind};

/// Only so much of an argument is read, which keeps the scan linear.
const MOST_ARGUMENT_TOKENS: usize = 32;
const MOST_ARGUMENTS: usize = 8;
/// Words of a size in bytes that change nothing, as in `(void*)0` and `6 as i32`.
const NOISE: [&str; 24] = [
    "void",
    "const",
    "as",
    "usize",
    "isize",
    "i32",
    "int",
    "int32",
    "glsizei",
    "glint",
    "glvoid",
    "ctypes",
    "cvoidp",
    "cvoid",
    "std",
    "mem",
    "ptr",
    "null",
    "nullptr",
    "none",
    "nil",
    "gl",
    "ptroffset",
    "sizeof",
];
/// Words that stand for the four bytes of a float.
const FLOAT_SIZE: [&str; 11] = [
    "float",
    "glfloat",
    "f32",
    "float32array",
    "cfloat",
    "itemsize",
    "bytes",
    "bytesperelement",
    "sizebytes",
    "memorylayout",
    "stride",
];

pub struct Calls<'a> {
    /// The layout of the position attribute.
    pub attribute: Option<AttributeCall>,
    /// Each mode that it draws with, and the line that first does.
    pub primitives: Vec<(Primitive, u32)>,
    pub restart_index: Option<u32>,
    /// `None` unless the file enables culling, since another file may.
    pub cull: Option<Cull>,
    pub front_face: FrontFace,
    pub element_uploads: Uploads<'a>,
    pub vertex_uploads: Uploads<'a>,
    draws: Vec<DrawCall<'a>>,
}

pub struct AttributeCall {
    pub line: u32,
    /// In floats. Each is `None` where the argument is more than a product of numbers.
    pub size: Option<usize>,
    pub stride: Option<usize>,
    pub offset: Option<usize>,
    is_sure: bool,
}

/// The arguments of the calls of `glBufferData` for one target.
#[derive(Default)]
pub struct Uploads<'a> {
    names: HashSet<&'a str>,
    /// Where each call's arguments start and end, for an array that is written out among them.
    spans: Vec<Range<usize>>,
}

struct DrawCall<'a> {
    line: u32,
    count: Option<usize>,
    /// The name in a count that is just `sizeof(name)`.
    count_is_size_of: Option<&'a str>,
    index_type: Option<IndexType>,
}

impl Uploads<'_> {
    pub fn include(&self, array: &Array) -> bool {
        let later = self.spans.partition_point(|span| span.start <= array.position);
        self.names.contains(array.name) || (later > 0 && self.spans[later - 1].contains(&array.position))
    }
}

/// One call, with its arguments as ranges of tokens.
struct Call<'c, 'a> {
    code: &'c Code<'a>,
    constants: &'c Constants<'a>,
    line: u32,
    span: Range<usize>,
    arguments: Vec<Range<usize>>,
}

impl<'a> Calls<'a> {
    pub fn of(code: &Code<'a>, constants: &Constants<'a>) -> Self {
        let mut calls = Self {
            attribute: None,
            primitives: Vec::new(),
            restart_index: None,
            cull: None,
            front_face: FrontFace::Ccw,
            element_uploads: Uploads::default(),
            vertex_uploads: Uploads::default(),
            draws: Vec::new(),
        };
        let mut culled_faces = Cull::Back;
        for position in 0..code.len() {
            if code.at(position).kind != Kind::Name || code.text(position + 1) != "(" {
                continue;
            }
            let name = normalised(code.text(position));
            let name = name.strip_prefix("gl").unwrap_or(&name);
            let call = || Call::new(code, constants, position);
            match name {
                "enable" if call().mentions(0, "cullface") => calls.cull = Some(Cull::Back),
                "cullface" if call().mentions(0, "frontandback") => culled_faces = Cull::Both,
                "cullface" if call().mentions(0, "front") => culled_faces = Cull::Front,
                "frontface" if !call().mentions(0, "ccw") && call().mentions(0, "cw") => {
                    calls.front_face = FrontFace::Cw
                }
                "primitiverestartindex" => calls.restart_index = call().product(0).map(|index| index as u32),
                _ if name.starts_with("bufferdata") => calls.add_upload(&call()),
                _ if name.starts_with("vertexattribpointer") => calls.add_attribute(&call()),
                _ if name.starts_with("drawelements") || name.starts_with("drawindexed") => {
                    calls.add_draw(&call())
                }
                "drawrangeelements" => calls.add_primitive(&call()),
                _ => {}
            }
        }
        calls.cull = calls.cull.and(Some(culled_faces));
        calls
    }

    fn add_upload(&mut self, call: &Call<'_, 'a>) {
        let uploads =
            if call.mentions(0, "element") { &mut self.element_uploads } else { &mut self.vertex_uploads };
        uploads.spans.push(call.span.clone());
        for argument in call.arguments.iter().skip(1) {
            uploads.names.extend(argument.clone().map(|position| call.code.text(position)));
        }
    }

    /// The position is the attribute at location 0 or with `pos` in its name, or else the first.
    fn add_attribute(&mut self, call: &Call) {
        let is_sure = call.product(0) == Some(0) || call.mentions(0, "pos");
        if call.arguments.len() != 6 || self.attribute.as_ref().is_some_and(|old| old.is_sure || !is_sure) {
            return;
        }
        let in_floats =
            |argument| call.product(argument).filter(|bytes| bytes % 4 == 0).map(|bytes| bytes / 4);
        let size = call.product(1).filter(|size| (2..=4).contains(size));
        let stride = if in_floats(4) == Some(0) { size } else { in_floats(4) };
        self.attribute = Some(AttributeCall { line: call.line, size, stride, offset: in_floats(5), is_sure });
    }

    fn add_primitive(&mut self, call: &Call) {
        let modes = [
            ("trianglestrip", Primitive::TriangleStrip),
            ("trianglefan", Primitive::TriangleFan),
            ("triangles", Primitive::Triangles),
            ("linestrip", Primitive::LineStrip),
            ("lines", Primitive::Lines),
            ("points", Primitive::Points),
        ];
        if let Some(&(_, primitive)) = modes.iter().find(|(name, _)| call.mentions(0, name))
            && self.primitives.iter().all(|&(known, _)| known != primitive)
        {
            self.primitives.push((primitive, call.line));
        }
    }

    fn add_draw(&mut self, call: &Call<'_, 'a>) {
        self.add_primitive(call);
        let types = [
            ("unsignedbyte", IndexType::U8),
            ("unsignedshort", IndexType::U16),
            ("unsignedint", IndexType::U32),
        ];
        let count_words: Vec<&str> = call.argument(1).map(|position| call.code.text(position)).collect();
        self.draws.push(DrawCall {
            line: call.line,
            count: if count_words.len() == 1 { call.product(1) } else { None },
            count_is_size_of: match count_words[..] {
                ["sizeof", "(", name, ")"] | ["sizeof", name] => Some(name),
                _ => None,
            },
            index_type: types
                .iter()
                .find(|(name, _)| call.mentions(2, name))
                .map(|&(_, index_type)| index_type),
        });
    }

    /// What is wrong with the file's only draw call, if it is for `array`, which is its only index array.
    pub fn problem_with(&self, array: &Array, list: &IndexList) -> Option<Problem> {
        let [draw] = &self.draws[..] else { return None };
        let fault = |kind, text: String| {
            Some(Problem::new(kind, Level::Fault, format!("line {}: {text}", draw.line)))
        };
        let count = list.values.len();
        let name = array.quoted_name();
        if let (Some(stored), Some(read)) = (list.index_type, draw.index_type)
            && stored != read
        {
            let [stored, read] = [stored, read].map(|index_type| 8 * index_type.bytes());
            return fault(
                ProblemKind::WrongType,
                format!("{name} holds {stored}-bit indices, and the call reads {read}-bit ones."),
            );
        }
        if draw.count_is_size_of == Some(array.name) && list.index_type != Some(IndexType::U8) {
            return fault(
                ProblemKind::CountInBytes,
                format!("sizeof gives the size of {name} in bytes; the count is {count}."),
            );
        }
        let drawn = draw.count?;
        if drawn > count {
            return fault(
                ProblemKind::OutOfRange,
                format!("the call reads {drawn} indices, and {name} has {count}."),
            );
        }
        if drawn < count {
            let text = format!(
                "line {}: the call draws only {drawn} of the {count} indices, and all are shown here.",
                draw.line
            );
            let is_list = matches!(self.primitives[..], [(Primitive::Triangles, _)]);
            if is_list && 3 * drawn == count {
                let text = format!(
                    "{drawn} is the number of triangles; the count is the number of indices, {count}."
                );
                return fault(ProblemKind::CountInTriangles, text);
            }
            return Some(Problem::new(ProblemKind::Unused, Level::Note, text));
        }
        None
    }
}

impl<'c, 'a> Call<'c, 'a> {
    /// Of the name at `position`.
    fn new(code: &'c Code<'a>, constants: &'c Constants<'a>, position: usize) -> Self {
        let closer = code.partner(position + 1);
        let mut arguments = Vec::new();
        let mut start = position + 2;
        while start < closer && arguments.len() < MOST_ARGUMENTS {
            let end = code.end_of_item(start);
            arguments.push(start..end.min(start + MOST_ARGUMENT_TOKENS));
            start = end + 1;
        }
        Self { code, constants, line: code.at(position).line, span: position..closer, arguments }
    }

    fn argument(&self, number: usize) -> Range<usize> {
        self.arguments.get(number).cloned().unwrap_or(0..0)
    }

    /// Whether a name in an argument has `word` in it.
    fn mentions(&self, argument: usize, word: &str) -> bool {
        let mut names = self.argument(argument).map(|position| self.code.at(position));
        names.any(|token| token.kind == Kind::Name && normalised(token.text).contains(word))
    }

    /// The value of an argument such as `(void*)(3 * sizeof(float))`.
    fn product(&self, argument: usize) -> Option<usize> {
        let mut product = None;
        let mut has_float_size = false;
        for position in self.argument(argument) {
            let token = self.code.at(position);
            let name = normalised(token.text);
            let factor = match token.kind {
                Kind::Number => parse_literal(token.text).ok()?,
                Kind::Name if self.constants.get(token.text).is_some() => self.constants.get(token.text)?,
                Kind::Name
                    if FLOAT_SIZE.contains(&name.as_str())
                        && !(name == "stride" && self.code.text_before(position) != ".") =>
                {
                    has_float_size = true;
                    continue;
                }
                Kind::Name if NOISE.contains(&name.as_str()) || self.code.text(position + 1) == "." => {
                    continue;
                }
                Kind::Sign if !matches!(token.text, "+" | "-" | "/") => continue,
                _ => return None,
            };
            product = Some(product.unwrap_or(1.0) * factor.value);
        }
        // With no number at all it is a null pointer, unless it is the size of something.
        let is_null = self.mentions(argument, "null")
            || self.mentions(argument, "none")
            || self.mentions(argument, "nil");
        let product = if is_null { product.unwrap_or(0.0) } else { product? };
        Some((product * if has_float_size { 4.0 } else { 1.0 }) as usize)
    }
}

fn normalised(name: &str) -> String {
    name.to_lowercase().replace('_', "")
}
