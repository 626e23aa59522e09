//! Reads from a vertex shader's text what `gl_Position` is computed from.
//!
//! This is no GLSL parser. It follows plain assignments, and claims nothing about a shader that does more.

use std::rc::Rc;

use foldhash::{HashMap, HashSet};

/// A longer shader is no beginner's, and is not read.
const MOST_TOKENS: usize = 20_000;
const TYPES: [&str; 9] = ["float", "vec2", "vec3", "vec4", "mat4", "mat4x4", "ivec2", "ivec3", "ivec4"];
const SMALL_MATRICES: [&str; 4] = ["mat2", "mat3", "mat3x4", "mat4x3"];

#[derive(Default)]
pub(super) struct PositionCode {
    /// By name.
    pub inputs: HashMap<String, DeclaredInput>,
    /// Whether the shader is so plain that an input which was not found to feed the position does not.
    pub is_understood: bool,
    /// The uniform matrices that `gl_Position` depends on, from left to right.
    pub matrices: Vec<Rc<str>>,
    /// Whether `gl_Position` is all zeros if one of `matrices` is.
    pub is_product: bool,
    /// Whether the position is passed on with its axes as they are.
    pub is_passed_on: bool,
    /// Whether it depends on which vertex this is.
    pub uses_vertex_id: bool,
    /// Whether its inputs are only copied and multiplied, and never by 0, so that no compiler can drop them.
    pub keeps_its_inputs: bool,
}

#[derive(Clone, Copy)]
pub(super) struct DeclaredInput {
    /// In one column.
    pub components: usize,
    /// 1, unless it is a matrix.
    pub columns: u32,
    pub feeds_position: bool,
}

impl PositionCode {
    pub fn of(text: &str) -> Self {
        let tokens = tokens_of(text);
        if tokens.len() > MOST_TOKENS {
            return Self::default();
        }
        let statements: Vec<&[&str]> = tokens.split(|token| matches!(*token, ";" | "{" | "}")).collect();
        let mut assignments: HashMap<&str, Vec<Assignment>> = HashMap::default();
        for assignment in statements.iter().filter_map(|statement| Assignment::of(statement)) {
            assignments.entry(assignment.name).or_default().push(assignment);
        }

        // The value of `gl_Position`, where each variable is followed by its own value the first time it is named.
        let assigned: Vec<&str> = assignments.keys().copied().collect();
        let mut used = Vec::new();
        let mut waiting = vec!["gl_Position"];
        let mut is_plain = assignments.contains_key("gl_Position");
        while let Some(name) = waiting.pop() {
            used.push(name);
            if let Some(found) = assignments.remove(name) {
                is_plain &= found.len() == 1 && found[0].is_whole;
                used.push("=");
                waiting.extend(found.iter().flat_map(|assignment| assignment.value).rev());
            }
        }
        let calls = used.windows(2).filter(|pair| pair[1] == "(" && is_name(pair[0])).map(|pair| pair[0]);
        let only_constructs = calls.clone().all(|name| TYPES.contains(&name));
        let has_own_function = tokens.windows(2).filter(|pair| *pair == [")", "{"]).count() > 1;
        let has_any = |words: &[&str]| words.iter().any(|word| used.contains(word));

        let mut code = Self::default();
        code.read_declarations(&statements, &used);
        // Neither a uniform nor an input can be assigned, so such a name is a local variable that hides one.
        code.matrices.retain(|matrix| !assigned.contains(&&**matrix));
        let hides_an_input = code.inputs.keys().any(|input| assigned.contains(&input.as_str()));
        code.matrices.sort_by_cached_key(|matrix| {
            used.iter().position(|name| *name == &**matrix).map_or(0, |at| at as u64 + 1)
        });
        code.is_understood = used.len() > 1
            && !has_own_function
            && !hides_an_input
            && !text.contains("#if")
            && !text.contains("#define");
        is_plain &= code.is_understood && only_constructs;
        code.is_product = is_plain && !has_any(&["+", "-", "?", "["]);
        let swizzles: String = used.windows(2).filter(|pair| pair[0] == ".").map(|pair| pair[1]).collect();
        code.is_passed_on = is_plain && !has_any(&["*", "/", "-", "?", "["]) && "xyzw".starts_with(&swizzles);
        // The 0 of `vec4(position, 0.0, 1.0)` multiplies nothing.
        let has_zero_factor = used.windows(2).any(|pair| pair[0] != "," && is_zero(pair[1]))
            || used.windows(2).any(|pair| is_zero(pair[0]) && pair[1] == "*");
        code.keeps_its_inputs = code.is_product && !has_zero_factor;
        code.uses_vertex_id = has_any(&["gl_VertexID"]);
        code
    }

    fn read_declarations(&mut self, statements: &[&[&str]], used: &[&str]) {
        for statement in statements {
            let is_type = |token: &&str| TYPES.contains(token) || SMALL_MATRICES.contains(token);
            let Some(type_at) = statement.iter().position(is_type) else { continue };
            let (qualifiers, names) = (&statement[..type_at], &statement[type_at + 1..]);
            // An array, or a uniform with a value of its own, is left out.
            if !names.iter().all(|&token| is_name(token) || token == ",") {
                continue;
            }
            let type_name = statement[type_at];
            for name in names.iter().filter(|name| is_name(name)) {
                if qualifiers.contains(&"in") || qualifiers.contains(&"attribute") {
                    let components = type_name[type_name.len() - 1..].parse().unwrap_or(1);
                    let columns =
                        type_name.strip_prefix("mat").and_then(|size| size[..1].parse().ok()).unwrap_or(1);
                    let input = DeclaredInput { components, columns, feeds_position: used.contains(name) };
                    self.inputs.insert((*name).to_owned(), input);
                } else if qualifiers.contains(&"uniform")
                    && type_name.starts_with("mat4")
                    && used.contains(name)
                {
                    self.matrices.push((*name).into());
                }
            }
        }
    }
}

/// Such as `vec4 world = model * position`.
struct Assignment<'a> {
    name: &'a str,
    value: &'a [&'a str],
    /// False for `+=`, for a part such as `p.y = ...`, and after an `if`.
    is_whole: bool,
}

impl<'a> Assignment<'a> {
    fn of(statement: &'a [&'a str]) -> Option<Self> {
        // The `=` of `layout(location = 0)` is inside brackets.
        let mut depth = 0;
        let mut name = None;
        for (at, &token) in statement.iter().enumerate() {
            match token {
                "(" | "[" => depth += 1,
                ")" | "]" => depth -= 1,
                "=" if depth == 0 => {
                    let is_whole = at > 0 && name == Some(at - 1) && at <= 3 && statement[0] != "else";
                    return Some(Self { name: statement[name?], value: &statement[at + 1..], is_whole });
                }
                _ if depth == 0 && is_name(token) && (at == 0 || statement[at - 1] != ".") => name = Some(at),
                _ => {}
            }
        }
        None
    }
}

/// The uniforms that `text` declares, and never as an array.
pub(super) fn single_uniforms(text: &str) -> Vec<String> {
    let tokens = tokens_of(text);
    let (mut singles, mut arrays) = (Vec::new(), HashSet::default());
    for statement in
        tokens.split(|token| matches!(*token, ";" | "{" | "}")).filter(|it| it.contains(&"uniform"))
    {
        if statement.contains(&"[") {
            arrays.extend(statement.iter().copied());
        } else {
            singles.extend(statement.last().copied());
        }
    }
    singles.into_iter().filter(|name| !arrays.contains(name)).map(str::to_owned).collect()
}

fn is_zero(token: &str) -> bool {
    !is_name(token) && token.trim_end_matches(['f', 'F']).parse() == Ok(0.0)
}

fn is_name(token: &str) -> bool {
    token.starts_with(|first: char| first.is_ascii_alphabetic() || first == '_')
}

/// Names, numbers and single signs, without comments and lines that start with `#`.
fn tokens_of(text: &str) -> Vec<&str> {
    let mut tokens = Vec::new();
    let mut rest = text.trim_start();
    while let Some(first) = rest.chars().next() {
        let until = |end: &str| rest.find(end).map_or(rest.len(), |at| at + end.len());
        let length;
        if rest.starts_with("//") || first == '#' {
            length = until("\n");
        } else if rest.starts_with("/*") {
            length = until("*/");
        } else {
            let is_in_word =
                |it: char| it.is_ascii_alphanumeric() || it == '_' || (it == '.' && first.is_ascii_digit());
            length = rest.find(|it| !is_in_word(it)).unwrap_or(rest.len()).max(first.len_utf8());
            tokens.push(&rest[..length]);
        }
        rest = rest[length..].trim_start();
    }
    tokens
}
