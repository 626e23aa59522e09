//! Reads one number: a literal, a constant of the file, or a little arithmetic on those.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use super::declaration::{Declaration, may_be_declared_at};
use super::names::{WIDE_TYPES, integer_type, is_float_type};
use super::tokens::{Code, TokenKind};

pub const MOST_NESTING: usize = 32;
/// The value that stands for a name such as `RESTART`.
pub const RESTART: f64 = f64::INFINITY;

const FLOAT_SUFFIXES: [&str; 5] = ["f", "f32", "f64", "d", "m"];
pub const INTEGER_SUFFIXES: [&str; 17] = [
    "", "u", "l", "ul", "lu", "ll", "ull", "us", "n", "u8", "u16", "u32", "u64", "usize", "i16", "i32", "i64",
];
const RESTART_NAMES: [&str; 9] = [
    "r",
    "u8::max",
    "u16::max",
    "u32::max",
    "uint8_max",
    "uint16_max",
    "uint32_max",
    "ushrt_max",
    "uint_max",
];
const SCALAR_TYPES: [&str; 16] = [
    "float", "double", "int", "unsigned", "short", "char", "byte", "ushort", "uint", "glfloat", "glint",
    "gluint", "glushort", "glubyte", "uint16_t", "uint32_t",
];

#[derive(Clone, Copy)]
pub struct WrittenNumber {
    pub value: f64,
    /// Whether it is written as a float, as `1.0` and `1f` are.
    pub is_float: bool,
}

impl WrittenNumber {
    /// In a constant with these `type_words`. `None` if it does not fit.
    fn stored_as(self, type_words: &[&str]) -> Option<Self> {
        let narrowest = type_words.iter().filter_map(|word| integer_type(word)).map(|it| it.max()).min();
        if type_words.iter().any(|word| is_float_type(word)) {
            Some(Self { is_float: true, ..self })
        } else if narrowest.is_some()
            || type_words.iter().any(|word| WIDE_TYPES.contains(word) || *word == "GLsizei")
        {
            let fits = narrowest.is_none_or(|largest| self.value <= f64::from(largest));
            fits.then_some(Self { value: self.value.trunc(), is_float: false })
        } else {
            Some(self)
        }
    }
}

/// The names that the file declares as constants, each with one number. A variable has no value here.
#[derive(Default)]
pub struct Constants<'a> {
    /// Each with the tokens in which it is known.
    numbers: HashMap<&'a str, (WrittenNumber, Range<usize>)>,
    macros: HashSet<&'a str>,
}

impl<'a> Constants<'a> {
    pub fn of(code: &Code<'a>) -> Self {
        let mut times_declared: HashMap<&str, usize> = HashMap::new();
        for position in (0..code.len()).filter(|&position| may_be_declared_at(code, position)) {
            *times_declared.entry(code.text(position)).or_default() += 1;
        }

        let mut constants = Self::default();
        for equals in (0..code.len()).filter(|&position| code.text(position) == "=") {
            let declaration = Declaration::before(code, equals);
            let is_macro = code.text(equals.wrapping_sub(2)) == "#";
            let block = code.enclosing(equals).filter(|_| !is_macro);
            let is_default_argument = block.is_some_and(|opener| code.text(opener) == "(");
            if !is_macro && (!declaration.is_const() || is_default_argument) {
                continue;
            }
            let mut reader = NumberReader { code, constants: &constants, position: equals + 1 };
            // A macro is text, so with `#define N 1 + 2`, `N * 2` is 5.
            let number = if is_macro { reader.product(0) } else { reader.sum(0) };
            let is_known =
                times_declared.get(declaration.name) == Some(&1) && reader.is_at_end_of_statement(is_macro);
            if let Some(number) =
                number.ok().filter(|_| is_known).and_then(|it| it.stored_as(&declaration.type_words))
            {
                let function = block.filter(|&opener| code.text_before(opener) == ")");
                let scope = function.map_or(0..code.len(), |opener| opener..code.partner(opener));
                constants.numbers.insert(declaration.name, (number, scope));
            } else if is_macro {
                constants.macros.insert(declaration.name);
            }
        }
        constants
    }

    /// The value of the name that stands at `position`.
    pub fn get(&self, name: &str, position: usize) -> Option<WrittenNumber> {
        self.numbers.get(name).filter(|(_, scope)| scope.contains(&position)).map(|&(number, _)| number)
    }

    /// Whether it is a macro that stands for something other than one number.
    pub fn is_macro(&self, name: &str) -> bool {
        self.macros.contains(name)
    }
}

pub struct NumberReader<'a> {
    pub code: &'a Code<'a>,
    pub constants: &'a Constants<'a>,
    /// Of the next token.
    pub position: usize,
}

impl NumberReader<'_> {
    fn is_at_end_of_statement(&self, is_macro: bool) -> bool {
        let next = self.code.at(self.position);
        let is_on_next_line = next.line > self.code.at(self.position - 1).line;
        // After `a = 1,` comes another name to declare. After `#define FRONT 0,` comes more of a list.
        let declares_another = next.text == ","
            && !is_macro
            && (self.code.at(self.position + 1).kind == TokenKind::Name
                || self.code.at(self.position + 1).is_closer());
        let is_continued = next.kind == TokenKind::Sign && next.text != "#";
        (is_on_next_line && !is_continued) || next.is_closer() || next.text == ";" || declares_another
    }

    /// An error names the line and the word.
    pub fn sum(&mut self, depth: usize) -> Result<WrittenNumber, String> {
        let mut sum = self.product(depth)?;
        while let sign @ ("+" | "-") = self.code.text(self.position) {
            self.position += 1;
            let term = self.product(depth)?;
            sum.value += if sign == "+" { term.value } else { -term.value };
            sum.is_float |= term.is_float;
            self.check_finite(sum)?;
        }
        Ok(sum)
    }

    fn product(&mut self, depth: usize) -> Result<WrittenNumber, String> {
        let mut product = self.factor(depth)?;
        while let sign @ ("*" | "/") = self.code.text(self.position) {
            let sign_position = self.position;
            self.position += 1;
            let factor = self.factor(depth)?;
            product.value =
                if sign == "*" { product.value * factor.value } else { product.value / factor.value };
            product.is_float |= factor.is_float;
            self.check_finite(product)?;
            if !product.is_float && product.value.fract() != 0.0 {
                return Err(self.fault_at(
                    sign_position,
                    "divides two whole numbers, and languages disagree on the result",
                ));
            }
        }
        Ok(product)
    }

    fn factor(&mut self, depth: usize) -> Result<WrittenNumber, String> {
        if depth > MOST_NESTING {
            return Err(
                self.fault_at(self.position, &format!("is nested past the limit of {MOST_NESTING} levels"))
            );
        }
        let start = self.position;
        let token = self.code.at(start);
        self.position += 1;
        let mut number = match (token.kind, token.text) {
            (TokenKind::Number, text) => {
                parse_literal(text).map_err(|problem| self.fault_at(start, problem))?
            }
            // C++'s `float(…)`.
            (TokenKind::Name, name) if SCALAR_TYPES.contains(&name) && self.code.text(start + 1) == "(" => {
                let number = self.factor(depth + 1)?;
                self.cast(number, name)
            }
            (TokenKind::Name, _) => self.named(start)?,
            (_, "+") => self.factor(depth + 1)?,
            (_, "-") => {
                let number = self.factor(depth + 1)?;
                self.check_finite(number)?;
                WrittenNumber { value: -number.value, ..number }
            }
            (_, "(") => self.bracketed(start, depth)?,
            (TokenKind::Directive, _) => {
                return Err(self.fault_at(
                    start,
                    "stands inside the array, and only the compiler knows which of its branches counts",
                ));
            }
            _ => return Err(self.fault_at(start, "is not a number")),
        };
        // `0 as u16` in Rust, and `0.toShort()` in Kotlin.
        if self.code.text(self.position) == "as" {
            number = self.cast(number, self.code.text(self.position + 1));
            self.position += 2;
        } else if self.code.text(self.position) == "." && self.code.text(self.position + 1).starts_with("to")
        {
            number = self.cast(number, self.code.text(self.position + 1));
            self.position = self.code.skip(self.position + 2);
        }
        Ok(number)
    }

    /// After the `(` at `opener`: a cast such as `(GLushort)7`, or a sum.
    fn bracketed(&mut self, opener: usize, depth: usize) -> Result<WrittenNumber, String> {
        let first_word = self.code.text(opener + 1);
        if SCALAR_TYPES.contains(&first_word.to_lowercase().as_str()) {
            self.position = self.code.skip(opener);
            let number = self.factor(depth + 1)?;
            return Ok(self.cast(number, first_word));
        }
        let number = self.sum(depth + 1)?;
        if self.code.text(self.position) != ")" {
            return Err(self.fault_at(self.position, "is not a number"));
        }
        self.position += 1;
        Ok(number)
    }

    fn cast(&self, number: WrittenNumber, type_name: &str) -> WrittenNumber {
        let type_name = type_name.to_lowercase();
        if ["float", "double", "f32", "f64"].iter().any(|word| type_name.contains(word)) {
            WrittenNumber { is_float: true, ..number }
        } else {
            WrittenNumber { value: number.value.trunc(), is_float: false }
        }
    }

    fn named(&mut self, position: usize) -> Result<WrittenNumber, String> {
        let name = self.code.text(position);
        let lower_case = name.to_lowercase();
        let is_rust_maximum = matches!(name, "u8" | "u16" | "u32") && self.code.text(position + 2) == "MAX";
        if is_rust_maximum {
            self.position += 2;
        }
        // `r` may be a radius, and only a name with `restart` in it is sure to mean that.
        let constant = self.constants.get(name, position).filter(|_| !lower_case.contains("restart"));
        if let Some(constant) = constant {
            Ok(constant)
        } else if is_rust_maximum || is_restart_name(name) {
            Ok(WrittenNumber { value: RESTART, is_float: false })
        } else if self.constants.is_macro(name) {
            Err(self.fault_at(position, "is a macro that is not one plain number"))
        } else {
            Err(self.fault_at(position, "is not a number, and it is not declared once as a constant"))
        }
    }

    fn check_finite(&self, number: WrittenNumber) -> Result<(), String> {
        if number.value.is_finite() {
            Ok(())
        } else {
            Err(self.fault_at(self.position - 1, "gives no finite number"))
        }
    }

    pub fn fault_at(&self, position: usize, problem: &str) -> String {
        self.code.at(position.min(self.code.len().saturating_sub(1))).fault(problem)
    }
}

/// Whether `name` stands for the restart index.
pub fn is_restart_name(name: &str) -> bool {
    let name = name.to_lowercase();
    name.contains("restart") || RESTART_NAMES.contains(&name.as_str())
}

pub fn parse_literal(text: &str) -> Result<WrittenNumber, &'static str> {
    // Most are plain.
    if !text.starts_with('0')
        && let Ok(whole) = text.parse::<u32>()
    {
        return Ok(WrittenNumber { value: whole.into(), is_float: false });
    }
    let text = text.to_ascii_lowercase().replace(['_', '\''], "");
    for (prefix, radix) in [("0x", 16), ("0o", 8), ("0b", 2)] {
        if let Some(rest) = text.strip_prefix(prefix) {
            let (digits, suffix) =
                rest.split_at(rest.find(|digit: char| !digit.is_digit(radix)).unwrap_or(rest.len()));
            return match u64::from_str_radix(digits, radix) {
                Ok(whole) if INTEGER_SUFFIXES.contains(&suffix) => {
                    Ok(WrittenNumber { value: whole as f64, is_float: false })
                }
                _ => Err("is not a number"),
            };
        }
    }
    let is_in_decimal =
        |character: char| character.is_ascii_digit() || matches!(character, '.' | 'e' | '+' | '-');
    let (digits, suffix) =
        text.split_at(text.find(|character| !is_in_decimal(character)).unwrap_or(text.len()));
    let is_float = digits.contains(['.', 'e']) || FLOAT_SUFFIXES.contains(&suffix);
    let value: f64 = digits.parse().map_err(|_| "is not a number")?;
    if !value.is_finite() || !(FLOAT_SUFFIXES.contains(&suffix) || INTEGER_SUFFIXES.contains(&suffix)) {
        return Err("is not a number");
    }
    if !is_float && digits.starts_with('0') && value >= 8.0 && !digits.contains(['8', '9']) {
        return Err(
            "has a leading 0. Such a number is octal in C, so that 010 is 8, but it is decimal in Rust. \
             Remove the leading 0",
        );
    }
    Ok(WrittenNumber { value, is_float })
}
