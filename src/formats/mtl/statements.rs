//! Reads the words of one MTL statement.

use glam::Vec3;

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

/// The colour in a `Kd` statement. One number is a grey.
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
    Some(color.clamp(Vec3::ZERO, Vec3::ONE))
}

/// What follows a keyword such as `map_Kd`: any options, and then the file's name.
pub struct TextureStatement<'a> {
    pub file: &'a str,
    /// The options that would change the picture, such as `-s`. None of them is applied.
    pub options: Vec<&'a str>,
    /// Whether it has `-clamp on`.
    pub is_clamped: bool,
}

impl<'a> TextureStatement<'a> {
    pub fn parse(words: &'a str) -> Self {
        // `file` is what is still to be read, and shrinks as options are taken from its front.
        let mut statement = Self { file: words, options: Vec::new(), is_clamped: false };
        loop {
            let (option, values) = first_word(statement.file);
            match option {
                // The third axis has no effect on a 2D texture, and so needs no default.
                "-s" => statement.take_numbers(option, values, 3, &[1.0, 1.0]),
                "-o" | "-t" => statement.take_numbers(option, values, 3, &[0.0, 0.0]),
                "-mm" => statement.take_numbers(option, values, 2, &[0.0, 1.0]),
                "-bm" | "-boost" | "-texres" => statement.take_numbers(option, values, 1, &[]),
                // Each of these takes one word, such as `on`.
                "-blendu" | "-blendv" | "-cc" | "-clamp" | "-imfchan" | "-type" | "-colorspace" => {
                    let (word, after) = first_word(values);
                    statement.file = after;
                    if option == "-clamp" {
                        statement.is_clamped = word == "on";
                    } else if option == "-imfchan" && word != "l" && word != "m" {
                        statement.add_option(option);
                    }
                }
                _ => return statement,
            }
        }
    }

    /// Takes up to `most` numbers from `values`. The option counts if one differs from its default.
    fn take_numbers(&mut self, option: &'a str, values: &'a str, most: usize, defaults: &[f32]) {
        self.file = values;
        for axis in 0..most {
            let (word, after) = first_word(self.file);
            // The last word is the file's name, even if it looks like a number.
            if after.is_empty() {
                break;
            }
            let Some(number) = finite_number(word) else { break };
            if axis < defaults.len() && number != defaults[axis] {
                self.add_option(option);
            }
            self.file = after;
        }
    }

    fn add_option(&mut self, option: &'a str) {
        if !self.options.contains(&option) {
            self.options.push(option);
        }
    }
}
