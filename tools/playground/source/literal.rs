//! Reads one array that is written out: flat, nested, or as structs and constructors.

use std::ops::Range;

use super::names::{HARMLESS_METHODS, makes_a_value, makes_an_array, vector_size};
use super::numbers::{MOST_NESTING, NumberReader};
use super::tokens::{TokenKind, quoted};

/// No type or constructor is longer. The limit keeps the scan linear.
const MOST_PREFIX_TOKENS: usize = 32;

/// What one pair of brackets holds.
pub struct Bracketed<'a> {
    /// Its share of the array's numbers.
    pub numbers: Range<usize>,
    pub children: Vec<Bracketed<'a>>,
    /// Its label, as in `position: [0.0, 0.7]`.
    pub field: &'a str,
    /// The labels of what it holds, in their order.
    pub labels: Vec<&'a str>,
    /// The numbers that are labelled `x`, `y` and `z`.
    pub coordinates: Option<Range<usize>>,
    pub line: u32,
    /// Whether C would fill what is missing from it with zeros.
    pub is_in_braces: bool,
    /// Whether it is in round brackets, with no name before them.
    pub is_tuple: bool,
}

/// The type or the constructor before a bracket, as in `new float[] {` or `glm::vec3(`.
struct Prefix<'a> {
    words: Vec<&'a str>,
    /// Where its size starts, as in Go's `[6]uint32{`.
    size: Option<usize>,
    opener: usize,
}

pub struct LiteralReader<'a> {
    pub reader: NumberReader<'a>,
    pub numbers: Vec<f64>,
    /// The line of each number.
    pub lines: Vec<u32>,
    pub has_float: bool,
    /// The names of the types and constructors that it passed.
    pub type_words: Vec<&'a str>,
    pub size: Option<usize>,
    /// Whether it turned out to be an object with arrays in its fields, and no array itself.
    pub is_object: bool,
    pub is_too_deep: bool,
    pub lacks_comma: bool,
    pub has_labels: bool,
    /// Whether an argument gives the numbers' type, as `dtype=np.uint32` does.
    pub names_its_type: bool,
}

impl<'a> LiteralReader<'a> {
    pub fn new(reader: NumberReader<'a>) -> Self {
        Self {
            reader,
            numbers: Vec::new(),
            lines: Vec::new(),
            has_float: false,
            type_words: Vec::new(),
            size: None,
            is_object: false,
            is_too_deep: false,
            lacks_comma: false,
            has_labels: false,
            names_its_type: false,
        }
    }

    /// `None` if no array starts here. An error names the line and the word.
    pub fn read(&mut self) -> Option<Result<Bracketed<'a>, String>> {
        let prefix = self.prefix()?;
        let is_call = self.reader.code.text(prefix.opener) == "(" && !prefix.words.is_empty();
        if is_call && !makes_an_array(&prefix.words) {
            return None;
        }
        self.size = prefix.size;
        Some(self.group(prefix, "", 0).and_then(|group| self.check_what_follows(group)))
    }

    /// `None` if what stands at the reader's position leads to no bracket of values.
    fn prefix(&self) -> Option<Prefix<'a>> {
        let code = self.reader.code;
        let mut prefix = Prefix { words: Vec::new(), size: None, opener: self.reader.position };
        for _ in 0..MOST_PREFIX_TOKENS {
            let position = prefix.opener;
            let token = code.at(position);
            let follows_name =
                position > self.reader.position && code.at(position - 1).kind == TokenKind::Name;
            let after = code.at(code.skip(position));
            match token.text {
                _ if token.kind == TokenKind::Name => {
                    if follows_name && code.text(position - 1) != "new" {
                        return None;
                    }
                    prefix.words.push(token.text);
                }
                "." | "::" | "&" | "!" => {}
                "<" if !prefix.words.is_empty() => {
                    prefix.opener = self.skip_generics(position, &mut prefix)?
                }
                "[" if self.is_type_bracket(position) => {
                    if code.partner(position) == position + 2
                        && code.at(position + 1).kind == TokenKind::Name
                        && after.text == "("
                    {
                        // Swift's `[Float](…)`.
                        prefix.words.extend([code.text(position + 1), "Array"]);
                    } else if prefix.size.is_none() && code.at(position + 1).kind == TokenKind::Number {
                        prefix.size = Some(position + 1);
                    }
                    prefix.opener = code.partner(position);
                }
                // C's `(Vertex){…}`, and Python's `(GLfloat * 9)(…)`.
                "(" if !follows_name
                    && code.at(position + 1).kind == TokenKind::Name
                    && self.is_type_in_brackets(position) =>
                {
                    prefix.words.extend([code.text(position + 1), code.text(position + 3), "Array"]);
                    prefix.opener = code.partner(position);
                }
                "(" if prefix.words.is_empty() && !self.is_tuple(position) => return None,
                "[" if follows_name => return None,
                "(" | "[" | "{" => return Some(prefix),
                _ => return None,
            }
            prefix.opener += 1;
        }
        None
    }

    /// Returns the position of the `>` that matches the `<` at `start`.
    fn skip_generics(&self, start: usize, prefix: &mut Prefix<'a>) -> Option<usize> {
        let mut depth = 0;
        for position in start..start + MOST_PREFIX_TOKENS {
            let token = self.reader.code.at(position);
            match token.text {
                "<" => depth += 1,
                ">" if depth == 1 => return Some(position),
                ">" => depth -= 1,
                // Before the constructor's own name, which has to stay last.
                _ if token.kind == TokenKind::Name => prefix.words.insert(0, token.text),
                _ => {}
            }
        }
        None
    }

    /// As in `[]uint32{`, `float[] {` and `int[,] {`.
    fn is_type_bracket(&self, opener: usize) -> bool {
        let code = self.reader.code;
        let closer = code.partner(opener);
        let after = code.at(closer + 1);
        let is_short = closer > opener && closer <= opener + 3;
        let leads_on =
            matches!(after.text, "{" | "[" | "(") || (after.kind == TokenKind::Name && after.text != "as");
        is_short && leads_on && (after.line == code.at(closer).line || after.text == "{")
    }

    fn is_type_in_brackets(&self, opener: usize) -> bool {
        let code = self.reader.code;
        let closer = code.partner(opener);
        let is_repeated_type = (opener..closer.min(opener + 6)).any(|position| code.text(position) == "*");
        code.text(closer + 1) == "{" || (code.text(closer + 1) == "(" && is_repeated_type)
    }

    /// As against the brackets of `(1 + 2)`.
    fn is_tuple(&self, opener: usize) -> bool {
        let code = self.reader.code;
        let mut position = opener + 1;
        for _ in 0..MOST_PREFIX_TOKENS {
            if code.text(position) == "," || matches!(code.text(position), "[" | "{") {
                return true;
            }
            if code.at(position).is_closer() {
                return false;
            }
            position = code.skip(position);
        }
        false
    }

    fn group(&mut self, prefix: Prefix<'a>, field: &'a str, depth: usize) -> Result<Bracketed<'a>, String> {
        let code = self.reader.code;
        let closer = code.partner(prefix.opener);
        if depth > MOST_NESTING {
            self.is_too_deep = true;
            return Err(self
                .reader
                .fault_at(prefix.opener, &format!("is nested past the limit of {MOST_NESTING} levels")));
        }
        if closer == prefix.opener {
            return Err(self.reader.fault_at(prefix.opener, "is never closed"));
        }
        let is_call = code.text(prefix.opener) == "(" && !prefix.words.is_empty();
        if is_call && !makes_an_array(&prefix.words) && !makes_a_value(&prefix.words) {
            return Err(self.reader.fault_at(prefix.opener - 1, "is a call, whose result is not known"));
        }
        if self.numbers.is_empty() {
            self.type_words.extend(&prefix.words);
        }

        let start = self.numbers.len();
        let mut children = Vec::new();
        let mut labelled = Vec::new();
        self.reader.position = prefix.opener + 1;
        while self.reader.position < closer {
            let label = self.field_label();
            if !label.is_empty() && label != "dtype" {
                labelled.push((label, self.numbers.len()));
            }
            if let Some(child) = self.item(label, is_call, depth)? {
                children.push(child);
            }
            match code.text(self.reader.position) {
                "," => self.reader.position += 1,
                _ if self.reader.position == closer => {}
                _ => return Err(self.unexpected()),
            }
        }
        self.reader.position = closer + 1;
        if is_call {
            self.fill_vector(&prefix.words, start);
        }
        self.skip_harmless_methods();
        let is_in_braces = code.text(prefix.opener) == "{";
        let line = code.at(prefix.opener).line;
        let coordinates = coordinates_among(&labelled, line)?;
        self.has_labels |= !labelled.is_empty();
        let labels = labelled.into_iter().map(|(label, _)| label).collect();
        Ok(Bracketed {
            numbers: start..self.numbers.len(),
            children,
            field,
            labels,
            coordinates,
            line,
            is_in_braces,
            is_tuple: code.text(prefix.opener) == "(" && !is_call,
        })
    }

    /// A number, or a group, which is returned.
    fn item(
        &mut self,
        field: &'a str,
        is_in_call: bool,
        depth: usize,
    ) -> Result<Option<Bracketed<'a>>, String> {
        let code = self.reader.code;
        let start = self.reader.position;
        if is_in_call && self.names_a_type(field) {
            self.reader.position = code.end_of_item(start);
            self.type_words.push(code.text_before(self.reader.position).trim_matches(['"', '\'']));
            self.names_its_type = true;
            return Ok(None);
        }
        if !field.is_empty() && depth == 0 {
            self.is_object = true;
            return Err(self.unexpected());
        }
        if code.at(start).kind != TokenKind::Number
            && let Some(prefix) = self.prefix()
        {
            return Ok(Some(self.group(prefix, field, depth + 1)?));
        }
        let number = self.reader.sum(depth)?;
        self.numbers.push(number.value);
        self.lines.push(code.at(start).line);
        self.has_float |= number.is_float;
        Ok(None)
    }

    /// Passes over `name:`, `"name":`, `name =` or `.name =`, and returns the name.
    fn field_label(&mut self) -> &'a str {
        let code = self.reader.code;
        let position = self.reader.position + usize::from(code.text(self.reader.position) == ".");
        let is_label = matches!(code.at(position).kind, TokenKind::Name | TokenKind::Text)
            && matches!(code.text(position + 1), ":" | "=");
        if !is_label {
            return "";
        }
        self.reader.position = position + 2;
        code.text(position)
    }

    /// As in `np.array([…], dtype=np.uint32)` and `array('f', […])`.
    fn names_a_type(&self, field: &str) -> bool {
        let code = self.reader.code;
        let start = self.reader.position;
        let last = if code.text(start + 1) == "." { start + 2 } else { start };
        let is_whole_item = code.text(last + 1) == "," || code.at(last + 1).is_closer();
        let name = code.text(last).to_lowercase();
        let is_type_name =
            ["float", "uint", "int8", "int16", "int32", "glu"].iter().any(|start| name.starts_with(start));
        field == "dtype" || (is_whole_item && (code.at(last).kind == TokenKind::Text || is_type_name))
    }

    /// `glm::vec3(1)` has three ones, and `glm::vec3()` three zeros.
    fn fill_vector(&mut self, words: &[&str], start: usize) {
        let Some(size) = words.iter().rev().take(2).find_map(|word| vector_size(word)) else { return };
        if self.numbers.len() - start <= 1 {
            let value = self.numbers.get(start).copied().unwrap_or(0.0);
            self.numbers.resize(start + size, value);
            self.lines.resize(start + size, self.reader.code.at(self.reader.position - 1).line);
        }
    }

    fn skip_harmless_methods(&mut self) {
        let code = self.reader.code;
        while code.text(self.reader.position) == "."
            && HARMLESS_METHODS.contains(&code.text(self.reader.position + 1).to_lowercase().as_str())
        {
            let is_cast = code.text(self.reader.position + 1) == "astype";
            self.reader.position = code.skip(self.reader.position + 2);
            if is_cast {
                self.type_words.push(code.text_before(self.reader.position - 1).trim_matches(['"', '\'']));
                self.names_its_type = true;
            }
        }
    }

    /// Refuses `+ base` or `.reverse()` after the array.
    fn check_what_follows(&self, group: Bracketed<'a>) -> Result<Bracketed<'a>, String> {
        let code = self.reader.code;
        let position = self.reader.position;
        let next = code.at(position);
        let is_on_same_line = next.line == code.at(position - 1).line;
        let is_operator = matches!(next.text, "." | "+" | "-" | "/" | "%" | "|" | "^" | "<")
            || (is_on_same_line && matches!(next.text, "*" | "&" | "[" | "@" | "if"));
        if !is_operator {
            return Ok(group);
        }
        let separator = if next.text == "." { "" } else { " " };
        let words = quoted(&format!("{}{separator}{}", next.text, code.text(position + 1)));
        Err(format!("line {}: {words} may change the array", next.line))
    }

    fn unexpected(&mut self) -> String {
        let position = self.reader.position;
        if self.reader.code.at(position).kind == TokenKind::Directive {
            return self.reader.fault_at(
                position,
                "stands inside the array, and only the compiler knows which of its branches counts",
            );
        }
        self.lacks_comma = true;
        self.reader.fault_at(position, "stands where a comma is expected")
    }
}

/// `labelled` has each label, and the place of its first number.
fn coordinates_among(labelled: &[(&str, usize)], line: u32) -> Result<Option<Range<usize>>, String> {
    let place_of =
        |axis: &str| labelled.iter().find(|(label, _)| label.eq_ignore_ascii_case(axis)).map(|it| it.1);
    match ["x", "y", "z"].map(place_of) {
        [None, None, None] => Ok(None),
        [Some(x), Some(y), None] if y == x + 1 => Ok(Some(x..y + 1)),
        [Some(x), Some(y), Some(z)] if y == x + 1 && z == y + 1 => Ok(Some(x..z + 1)),
        _ => Err(format!("line {line}: the fields x, y and z are not all named, or are not in that order")),
    }
}
