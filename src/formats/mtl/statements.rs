//! Reads the words of one MTL statement.

use glam::{Vec2, Vec3};

use crate::formats::text;

/// A `#` may begin a comment or be a part of a name, so callers try the whole name first.
pub fn without_comment(name: &str) -> &str {
    match name.find(" #") {
        Some(comment) => &name[..comment],
        None => name,
    }
}

/// The first word, and the text after it.
pub fn first_word(text: &str) -> (&str, &str) {
    let text = text.trim();
    match text.split_once(char::is_whitespace) {
        Some((word, rest)) => (word, rest.trim()),
        None => (text, ""),
    }
}

pub fn finite_number(word: &str) -> Option<f32> {
    text::number::<f32>(word.as_bytes()).filter(|number| number.is_finite())
}

/// The colour in a `Kd` statement. One number is a grey. It may lie outside 0 to 1.
pub fn color(words: &str) -> Option<Vec3> {
    let before_comment = words.split('#').next()?;
    let mut numbers = Vec::new();
    for word in before_comment.split_whitespace() {
        numbers.push(finite_number(word)?);
    }
    let color = match numbers[..] {
        [grey] => Vec3::splat(grey),
        [red, green, blue, ..] => Vec3::new(red, green, blue),
        _ => return None,
    };
    Some(color)
}

/// What follows a keyword such as `map_Kd`: any options, and then the file's name.
pub struct TextureStatement<'a> {
    pub file: &'a str,
    /// The options that would change the picture, but are not applied, such as `-mm`.
    pub options: Vec<&'a str>,
    pub mapping: Mapping,
}

/// How a texture lies on a surface. It is read at `scale * uv + offset`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Mapping {
    /// `-s`.
    pub scale: Vec2,
    /// `-o`.
    pub offset: Vec2,
    /// `-clamp on`: the texture does not repeat.
    pub is_clamped: bool,
}

impl Default for Mapping {
    fn default() -> Self {
        Self { scale: Vec2::ONE, offset: Vec2::ZERO, is_clamped: false }
    }
}

impl<'a> TextureStatement<'a> {
    pub fn parse(words: &'a str) -> Self {
        // `file` is what is still to be read, and shrinks as options are taken from its front.
        let mut statement = Self { file: words, options: Vec::new(), mapping: Mapping::default() };
        loop {
            let (option, values) = first_word(statement.file);
            match option {
                // The third axis has no effect on a 2D texture. A scale of 0 is some exporters' way to give none.
                "-s" => {
                    let [u, v, _] =
                        statement.take_numbers(values, [1.0; 3]).map(|it| if it == 0.0 { 1.0 } else { it });
                    statement.mapping.scale = Vec2::new(u, v);
                }
                "-o" => {
                    statement.mapping.offset = Vec3::from(statement.take_numbers(values, [0.0; 3])).truncate()
                }
                "-t" => statement.skip_numbers(option, values, [0.0; 3]),
                "-mm" => statement.skip_numbers(option, values, [0.0, 1.0]),
                "-bm" | "-boost" | "-texres" => {
                    statement.take_numbers(values, [0.0]);
                }
                // Each of these takes one word, such as `on`.
                "-blendu" | "-blendv" | "-cc" | "-clamp" | "-imfchan" | "-type" | "-colorspace" => {
                    let (word, after) = first_word(values);
                    statement.file = after;
                    if option == "-clamp" {
                        statement.mapping.is_clamped = word == "on";
                    } else if option == "-imfchan" && word != "l" && word != "m" {
                        statement.add_option(option);
                    }
                }
                _ => return statement,
            }
        }
    }

    /// Takes up to `N` numbers from `values`. Any that are not there keep their `defaults`.
    fn take_numbers<const N: usize>(&mut self, values: &'a str, defaults: [f32; N]) -> [f32; N] {
        self.file = values;
        let mut numbers = defaults;
        for place in &mut numbers {
            let (word, after) = first_word(self.file);
            // The last word is the file's name, even if it looks like a number.
            let Some(number) = finite_number(word).filter(|_| !after.is_empty()) else { break };
            *place = number;
            self.file = after;
        }
        numbers
    }

    /// For an option that is not applied. It counts if a number differs from its default.
    fn skip_numbers<const N: usize>(&mut self, option: &'a str, values: &'a str, defaults: [f32; N]) {
        if self.take_numbers(values, defaults) != defaults {
            self.add_option(option);
        }
    }

    fn add_option(&mut self, option: &'a str) {
        if !self.options.contains(&option) {
            self.options.push(option);
        }
    }
}
