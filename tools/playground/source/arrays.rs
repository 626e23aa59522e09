//! Finds every array of numbers in a file.

use std::collections::{HashMap, HashSet};

use indexed_gl::gl::IndexType;

use super::declaration::{Declaration, MOST_TOKENS};
use super::literal::{Bracketed, LiteralReader};
use super::mentions::Mentions;
use super::names::{WIDE_TYPES, integer_type, is_float_type, is_vertex_name};
use super::numbers::{Constants, NumberReader, RESTART};
use super::tokens::{Code, TokenKind, quoted};

const DOUBLE_TYPES: [&str; 8] =
    ["double", "GLdouble", "Double", "f64", "float64", "Float64Array", "dvec3", "c_double"];
const MOST_ARRAYS: usize = 10_000;
/// Of the zeros that C adds to one array.
const MOST_ZEROS: usize = 1 << 20;
pub const USE_A_CAPTURE: &str = "record the running program with `apitrace trace`, and open that capture";

pub struct WrittenArray<'a> {
    /// Empty if it has none.
    pub name: &'a str,
    pub line: u32,
    /// Of its first token.
    pub position: usize,
    /// Whether it is inside an `#if` that cannot be decided.
    pub is_conditional: bool,
    /// Whether its type or one of its numbers is a float.
    pub is_float: bool,
    /// Its integer type, and that type's name in the file.
    pub integer_type: Option<(IndexType, &'a str)>,
    /// Whether its integers have 64 bits, which no index type of OpenGL's has.
    pub is_64_bit: bool,
    /// What its numbers are, such as `doubles`, if its type says that they are not 32-bit floats.
    pub other_than_floats: Option<&'static str>,
    /// What the rest of the file does with it.
    pub mentions: Mentions,
    /// Whether only blanks stand between two of its numbers.
    pub lacks_comma: bool,
    /// An error says why they cannot be known.
    pub values: Result<Values, String>,
}

pub struct Values {
    pub numbers: Vec<f64>,
    /// If it is nested, how many numbers each inner group has.
    pub row_length: Option<usize>,
    /// If a row has groups of its own, which of its numbers look like the position.
    pub position_in_row: Option<std::ops::Range<usize>>,
    /// Whether its fields are given by name, so that their order in memory may be another.
    pub has_labels: bool,
    /// How many numbers each of its lines has, if that is the same for all.
    pub per_line: Option<usize>,
    /// How many zeros C adds, because the declared size is larger.
    pub zeros_added: usize,
}

/// An array that has been found fit to be indices.
pub struct IndexList {
    /// `None` stands for a name such as `RESTART`.
    pub values: Vec<Option<u32>>,
    pub index_type: Option<IndexType>,
    pub notes: Vec<String>,
}

impl WrittenArray<'_> {
    pub fn quoted_name(&self) -> String {
        if self.name.is_empty() { "the array".to_owned() } else { quoted(self.name) }
    }

    pub fn describe(&self) -> String {
        format!("{} on line {}", self.quoted_name(), self.line)
    }

    pub fn row_length(&self) -> Option<usize> {
        self.values.as_ref().ok()?.row_length
    }

    pub fn known_values(&self) -> Result<&Values, String> {
        self.values.as_ref().map_err(|why| format!("{why}. Write the numbers out, or {USE_A_CAPTURE}"))
    }

    /// What the user should know about how its numbers were taken, a sentence or two each.
    pub fn notes(&self) -> Vec<String> {
        let mut notes = Vec::new();
        if let Ok(&Values { zeros_added: zeros @ 1.., .. }) = self.values.as_ref() {
            notes.push(format!("{} has {zeros} missing entries, which C fills with 0.", self.describe()));
        }
        notes
    }

    /// Why the program may not draw it as it is written, if there is such a reason.
    pub fn other_use(&self) -> Option<String> {
        Some(format!(
            "Line {} uses {} in another way than to upload it or to take its size. The playground shows the array as it \
             is written, but OpenGL may get other numbers.",
            self.mentions.other_line?,
            self.quoted_name()
        ))
    }

    pub fn as_indices(&self) -> Result<IndexList, String> {
        let index_type = self.integer_type.map(|(index_type, _)| index_type);
        let largest = index_type.map_or(u32::MAX, IndexType::max);
        let mut values = Vec::new();
        for &number in &self.known_values()?.numbers {
            // In an unsigned type, -1 is the largest value.
            let number = if number == -1.0 && index_type.is_some() { f64::from(largest) } else { number };
            if number == RESTART {
                values.push(None);
            } else if (0.0..=f64::from(largest)).contains(&number) && number.fract() == 0.0 {
                values.push(Some(number as u32));
            } else {
                let type_name = self.integer_type.map_or("an index".to_owned(), |(_, name)| quoted(name));
                let wrapped = number.rem_euclid(f64::from(largest) + 1.0);
                return Err(format!(
                    "line {}: `{number}` does not fit {type_name}, which holds 0 to {largest}. In that type, the \
                     number would become {wrapped}",
                    self.line
                ));
            }
        }
        Ok(IndexList { values, index_type, notes: self.notes() })
    }
}

pub fn find<'a>(code: &'a Code<'a>, constants: &'a Constants<'a>) -> Result<Vec<WrittenArray<'a>>, String> {
    let mut arrays = Vec::new();
    let mut position = 0;
    while position < code.len() {
        let Some((declaration, start)) = declaration_at(code, position) else {
            position += 1;
            continue;
        };
        let mut literal = LiteralReader::new(NumberReader { code, constants, position: start });
        let group = literal.read();
        // One that fails at once is a block of code, or an array of other things.
        let stop = code.at(literal.reader.position - 1);
        let stops_at_macro = stop.kind == TokenKind::Directive || constants.is_macro(stop.text);
        // Code that was copied from a web page may have a typographic minus sign.
        let stops_at_odd_sign = stop.kind == TokenKind::Sign && !stop.text.is_ascii();
        let starts_like_vertices = is_vertex_name(declaration.name)
            && matches!(group, Some(Err(_)))
            && (!literal.numbers.is_empty() || declaration.type_words.iter().any(|word| is_float_type(word)));
        let is_of_numbers = literal.numbers.len() >= 2
            || starts_like_vertices
            || stops_at_macro
            || stops_at_odd_sign
            || literal.is_too_deep;
        let Some(group) = group.filter(|_| is_of_numbers && !literal.is_object) else {
            position += 1;
            continue;
        };
        position = literal.reader.position.max(position + 1);
        arrays.push(array_of(&declaration, start, group, literal));
        if arrays.len() > MOST_ARRAYS {
            return Err(format!("the file is past the limit of {MOST_ARRAYS} arrays"));
        }
    }
    Ok(arrays)
}

/// Gives each of `arrays` its mentions. It returns those of all their names, and of the names that sound like vertices.
pub fn find_mentions<'a>(code: &Code<'a>, arrays: &mut [WrittenArray<'a>]) -> HashMap<&'a str, Mentions> {
    let names: HashSet<&str> = arrays.iter().map(|array| array.name).collect();
    let name_position = |array: &WrittenArray| {
        (0..array.position).rev().take(MOST_TOKENS).find(|&at| code.text(at) == array.name)
    };
    let declarations = arrays.iter().filter_map(name_position).collect();
    let by_name =
        Mentions::of_names(code, |name| names.contains(name) || is_vertex_name(name), &declarations);
    for array in arrays {
        array.mentions = by_name.get(array.name).copied().unwrap_or_default();
        if array.mentions.is_converted {
            array.is_64_bit = false;
            array.integer_type = None;
            array.other_than_floats = None;
        }
    }
    by_name
}

/// If values may start at or after `position`: what they belong to, and where they start.
fn declaration_at<'a>(code: &Code<'a>, position: usize) -> Option<(Declaration<'a>, usize)> {
    let token = code.at(position);
    let named = |name| Declaration { name, type_words: Vec::new(), sizes: Vec::new() };
    match token.text {
        "=" | ":=" => Some((Declaration::before(code, position), position + 1)),
        // A field of an object, unless this is the type in `name: [u16; 6] =`.
        ":" if code.text(code.skip(position + 1)) != "=" => {
            Some((named(code.text_before(position).trim_matches(['"', '\''])), position + 1))
        }
        // C++ needs no `=`.
        "{" | "(" if token.text == "{" || code.text(position + 1) == "{" => {
            let declaration = Declaration::before(code, position);
            if declaration.type_words.is_empty() { None } else { Some((declaration, position)) }
        }
        // An array with no name, as in `gl.bufferData(target, new Float32Array([…]))`.
        name if token.kind == TokenKind::Name && name.ends_with("Array") => Some((named(""), position)),
        _ => None,
    }
}

fn array_of<'a>(
    declaration: &Declaration<'a>,
    start: usize,
    group: Result<Bracketed<'a>, String>,
    mut literal: LiteralReader<'a>,
) -> WrittenArray<'a> {
    let first = literal.reader.code.at(start);
    literal.type_words.extend(&declaration.type_words);
    let is_float = literal.has_float || literal.type_words.iter().any(|word| is_float_type(word));
    let integer_type = literal.type_words.iter().filter_map(|&word| Some((integer_type(word)?, word)));
    let has_word = |words: &[&str]| literal.type_words.iter().any(|word| words.contains(word));
    let is_numpy = has_word(&["np", "numpy"]) && has_word(&["array", "asarray"]);
    let is_64_bit =
        !is_float && (has_word(&WIDE_TYPES) || (is_numpy && (!literal.names_its_type || has_word(&["int"]))));
    let is_double = has_word(&DOUBLE_TYPES)
        || (is_numpy && is_float && (!literal.names_its_type || has_word(&["float"])));
    let has_integers = !is_float && (is_64_bit || integer_type.clone().next().is_some());
    WrittenArray {
        is_64_bit,
        other_than_floats: if is_double { Some("doubles") } else { has_integers.then_some("integers") },
        mentions: Mentions::default(),
        lacks_comma: literal.lacks_comma,
        name: declaration.name,
        line: first.line.min(literal.reader.code.at(start.saturating_sub(1)).line),
        position: start,
        is_conditional: first.is_conditional,
        is_float,
        // In `unsigned short int`, the narrowest word counts.
        integer_type: integer_type.min_by_key(|(index_type, _)| index_type.bytes()).filter(|_| !is_64_bit),
        values: group.and_then(|group| values_of(&group, declaration, literal, first.line)),
    }
}

fn values_of(
    mut group: &Bracketed,
    declaration: &Declaration,
    literal: LiteralReader,
    line: u32,
) -> Result<Values, String> {
    let size_at = |position: usize| {
        let mut reader = NumberReader { position, ..literal.reader };
        reader.sum(0).ok().map(|size| size.value as usize)
    };
    let outer_size = declaration.sizes.first().copied().or(literal.size).and_then(size_at);
    let inner_size = declaration.sizes.get(1).copied().and_then(size_at);
    // C#, which has tuples, writes no size after the name.
    let is_c_or_cpp = !declaration.sizes.is_empty() || declaration.type_words.contains(&"vector");
    if let Some(row) = group.children.iter().find(|row| row.is_tuple && group.is_in_braces && is_c_or_cpp) {
        return Err(format!(
            "line {}: in C and C++, numbers in round brackets, such as (0, 1, 2), give only the last number",
            row.line
        ));
    }
    let is_c_array = group.is_in_braces && group.children.is_empty();

    // The brackets of `np.array([…])` and of `{{…}}` add nothing.
    while let [only] = &group.children[..]
        && only.numbers == group.numbers
        && inner_size.is_none()
    {
        group = only;
    }
    let mut values = Values {
        per_line: numbers_per_line(&literal.lines),
        numbers: literal.numbers,
        row_length: None,
        position_in_row: None,
        has_labels: literal.has_labels,
        zeros_added: 0,
    };
    let in_rows: usize = group.children.iter().map(|row| row.numbers.len()).sum();
    if in_rows == group.numbers.len() && !group.children.is_empty() {
        arrange_in_rows(&mut values, &group.children, inner_size, line)?;
    }
    // One row that has lost its brackets above says nothing of how long the array is.
    let item_length = values.row_length.or(inner_size).or(if is_c_array { Some(1) } else { None });
    if let (Some(items), Some(item_length)) = (outer_size, item_length) {
        fill_with_zeros(&mut values, items.saturating_mul(item_length), line)?;
    }
    Ok(values)
}

fn arrange_in_rows(
    values: &mut Values,
    rows: &[Bracketed],
    declared_length: Option<usize>,
    line: u32,
) -> Result<(), String> {
    if let Some(other) = rows.iter().find(|row| row.labels != rows[0].labels && !row.labels.is_empty()) {
        return Err(format!(
            "line {}: this row names its fields in another order than the first row",
            other.line
        ));
    }
    let longest = rows.iter().map(|row| row.numbers.len()).max().unwrap_or(0);
    let is_ragged = rows.iter().any(|row| row.numbers.len() != longest);
    let length = declared_length.unwrap_or(longest).max(longest);
    if is_ragged && declared_length.is_none() {
        if rows[0].is_in_braces {
            return Err(format!("line {line}: the array's rows differ in length"));
        }
        return Ok(());
    }
    let missing = length.saturating_mul(rows.len()) - values.numbers.len();
    check_zeros(missing, line)?;
    if missing > 0 {
        let mut filled = Vec::new();
        for row in rows {
            filled.extend(&values.numbers[row.numbers.clone()]);
            filled.resize(filled.len() + length - row.numbers.len(), 0.0);
        }
        values.numbers = filled;
        values.zeros_added = missing;
    }
    values.row_length = Some(length);

    let fields = &rows[0].children;
    let named = fields.iter().find(|field| field.field.to_lowercase().contains("pos"));
    let first = fields.first().filter(|field| field.numbers.start == 0);
    values.position_in_row =
        rows[0].coordinates.clone().or(named.or(first).map(|field| field.numbers.clone()));
    Ok(())
}

fn fill_with_zeros(values: &mut Values, length: usize, line: u32) -> Result<(), String> {
    // More than that means rows without braces of their own, as in `Vertex v[4] = {0, 0, 1, 0, …}`.
    let missing = length.saturating_sub(values.numbers.len());
    check_zeros(missing, line)?;
    values.numbers.resize(values.numbers.len() + missing, 0.0);
    values.zeros_added += missing;
    Ok(())
}

fn check_zeros(count: usize, line: u32) -> Result<(), String> {
    if count > MOST_ZEROS {
        Err(format!("line {line}: most of the array has no values here, so the program must compute them"))
    } else {
        Ok(())
    }
}

fn numbers_per_line(lines: &[u32]) -> Option<usize> {
    let first = lines.chunk_by(|a, b| a == b).next()?.len();
    let is_regular = first < lines.len() && lines.chunk_by(|a, b| a == b).all(|line| line.len() == first);
    if is_regular { Some(first) } else { None }
}
