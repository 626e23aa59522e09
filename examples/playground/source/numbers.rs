//! Reads one number: a literal, a constant of the file, or a little arithmetic on those.

use std::collections::HashMap;

use super::declaration::Declaration;
use super::tokens::{Code, Kind, quoted};

pub const MOST_NESTING: usize = 32;
/// The value that stands for a name such as `RESTART`.
pub const RESTART: f64 = f64::INFINITY;

const FLOAT_SUFFIXES: [&str; 5] = ["f", "f32", "f64", "d", "m"];
const INTEGER_SUFFIXES: [&str; 17] = [
    "", "u", "l", "ul", "lu", "ll", "ull", "us", "n", "u8", "u16", "u32", "u64", "usize", "i16", "i32", "i64",
];
const RESTART_NAMES: [&str; 6] = ["r", "uint8_max", "uint16_max", "uint32_max", "ushrt_max", "uint_max"];
const SCALAR_TYPES: [&str; 16] = [
    "float", "double", "int", "unsigned", "short", "char", "byte", "ushort", "uint", "glfloat", "glint",
    "gluint", "glushort", "glubyte", "uint16_t", "uint32_t",
];

#[derive(Clone, Copy)]
pub struct Number {
    pub value: f64,
    /// Whether it is written as a float, as `1.0` and `1f` are.
    pub is_float: bool,
}

/// The names that are given a number once, and never changed.
#[derive(Default)]
pub struct Constants<'a>(HashMap<&'a str, Number>);

impl<'a> Constants<'a> {
    pub fn of(code: &Code<'a>) -> Self {
        let mut assignments = Vec::new();
        let mut changes: HashMap<&str, usize> = HashMap::new();
        for position in 0..code.len() {
            match code.text(position) {
                "=" | ":=" => {
                    let name = Declaration::before(code, position).name;
                    *changes.entry(name).or_default() += 1;
                    assignments.push((name, position + 1));
                }
                "+=" | "-=" | "*=" | "/=" => *changes.entry(code.text_before(position)).or_default() += 2,
                "++" | "--" => {
                    *changes.entry(code.text_before(position)).or_default() += 2;
                    *changes.entry(code.text(position + 1)).or_default() += 2;
                }
                _ => {}
            }
        }

        let mut constants = Self::default();
        for (name, start) in assignments {
            let mut reader = NumberReader { code, constants: &constants, position: start };
            if changes[name] == 1
                && let Ok(number) = reader.sum(0)
                && reader.is_at_end_of_statement()
            {
                constants.0.insert(name, number);
            }
        }
        constants
    }

    pub fn get(&self, name: &str) -> Option<Number> {
        self.0.get(name).copied()
    }
}

pub struct NumberReader<'a> {
    pub code: &'a Code<'a>,
    pub constants: &'a Constants<'a>,
    /// Of the next token.
    pub position: usize,
}

impl NumberReader<'_> {
    fn is_at_end_of_statement(&self) -> bool {
        let next = self.code.at(self.position);
        let is_on_next_line = next.kind != Kind::Sign && next.line > self.code.at(self.position - 1).line;
        is_on_next_line || next.is_closer() || matches!(next.text, ";" | ",")
    }

    /// An error names the line and the word.
    pub fn sum(&mut self, depth: usize) -> Result<Number, String> {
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

    fn product(&mut self, depth: usize) -> Result<Number, String> {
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
                return Err(self.fault_at(sign_position, "divides whole numbers, which some languages round"));
            }
        }
        Ok(product)
    }

    fn factor(&mut self, depth: usize) -> Result<Number, String> {
        if depth > MOST_NESTING {
            return Err(
                self.fault_at(self.position, &format!("is nested past the limit of {MOST_NESTING} levels"))
            );
        }
        let start = self.position;
        let token = self.code.at(start);
        self.position += 1;
        let mut number = match (token.kind, token.text) {
            (Kind::Number, text) => parse_literal(text).map_err(|problem| self.fault_at(start, problem))?,
            (Kind::Name, _) => self.named(start)?,
            (_, "+") => self.factor(depth + 1)?,
            (_, "-") => {
                let number = self.factor(depth + 1)?;
                self.check_finite(number)?;
                Number { value: -number.value, ..number }
            }
            (_, "(") => self.bracketed(start, depth)?,
            (Kind::Directive, _) => {
                return Err(self.fault_at(start, "stands inside the array, and cannot be decided"));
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
    fn bracketed(&mut self, opener: usize, depth: usize) -> Result<Number, String> {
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

    fn cast(&self, number: Number, type_name: &str) -> Number {
        let type_name = type_name.to_lowercase();
        if ["float", "double", "f32", "f64"].iter().any(|word| type_name.contains(word)) {
            Number { is_float: true, ..number }
        } else {
            Number { value: number.value.trunc(), is_float: false }
        }
    }

    fn named(&mut self, position: usize) -> Result<Number, String> {
        let name = self.code.text(position);
        let lower_case = name.to_lowercase();
        let is_rust_maximum = matches!(name, "u8" | "u16" | "u32") && self.code.text(position + 2) == "MAX";
        if is_rust_maximum {
            self.position += 2;
        }
        // `r` may be a radius, and only a name with `restart` in it is sure to mean that.
        let constant = self.constants.get(name).filter(|_| !lower_case.contains("restart"));
        if let Some(constant) = constant {
            Ok(constant)
        } else if is_rust_maximum
            || lower_case.contains("restart")
            || RESTART_NAMES.contains(&lower_case.as_str())
        {
            Ok(Number { value: RESTART, is_float: false })
        } else {
            Err(self.fault_at(position, "is not a number or a constant of this file"))
        }
    }

    fn check_finite(&self, number: Number) -> Result<(), String> {
        if number.value.is_finite() {
            Ok(())
        } else {
            Err(self.fault_at(self.position - 1, "gives no finite number"))
        }
    }

    pub fn fault_at(&self, position: usize, problem: &str) -> String {
        let token = self.code.at(position.min(self.code.len().saturating_sub(1)));
        format!("line {}: {} {problem}", token.line, quoted(token.text))
    }
}

pub fn parse_literal(text: &str) -> Result<Number, &'static str> {
    // Most are plain.
    if !text.starts_with('0')
        && let Ok(whole) = text.parse::<u32>()
    {
        return Ok(Number { value: whole.into(), is_float: false });
    }
    let text = text.to_ascii_lowercase().replace(['_', '\''], "");
    for (prefix, radix) in [("0x", 16), ("0o", 8), ("0b", 2)] {
        if let Some(rest) = text.strip_prefix(prefix) {
            let (digits, suffix) =
                rest.split_at(rest.find(|digit: char| !digit.is_digit(radix)).unwrap_or(rest.len()));
            return match u64::from_str_radix(digits, radix) {
                Ok(whole) if INTEGER_SUFFIXES.contains(&suffix) => {
                    Ok(Number { value: whole as f64, is_float: false })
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
    if !is_float && digits.starts_with('0') && value >= 8.0 {
        return Err("is octal in C and decimal in Rust; drop the leading 0");
    }
    Ok(Number { value, is_float })
}
