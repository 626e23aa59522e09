//! The statements of an OBJ file.

use std::collections::BTreeMap;

use super::Fault;
use super::faces::Faces;
use super::scanner::Scanner;
use crate::geometry::Model;
use crate::progress::Step;

const PROGRESS_EVERY: usize = 1 << 22;

pub(super) fn parse(text: &[u8], progress: &Step, notes: &mut Vec<String>) -> Result<Model, Fault> {
    let mut scanner = Scanner::new(text);
    let (mut model, mut faces) = (Model::default(), Faces::default());
    let mut skipped = BTreeMap::<&[u8], usize>::new();
    let mut next_report = PROGRESS_EVERY;

    while !scanner.is_done() {
        if scanner.has_word() {
            let start = scanner.at;
            match scanner.word() {
                b"v" | b"V" => model.positions.push(numbers(&mut scanner, 3, "a position")?.into()),
                b"vt" | b"VT" => {
                    model.texcoords.push(numbers(&mut scanner, 1, "a texture coordinate")?.into())
                }
                b"vn" | b"VN" => model.normals.push(numbers(&mut scanner, 3, "a normal")?.into()),
                b"f" | b"F" | b"fo" => faces.read(&mut scanner, &mut model)?,
                b"o" | b"g" | b"s" | b"mtllib" | b"usemtl" => scanner.skip_words(),
                keyword if is_keyword(keyword) => {
                    *skipped.entry(keyword).or_default() += 1;
                    scanner.skip_words();
                }
                // Skipping a damaged `v` line would silently renumber every later position.
                _ => return Err(scanner.fault_in_word(start, "is not an OBJ statement")),
            }
        }
        scanner.next_line();
        if scanner.at > next_report {
            progress.reach(scanner.at, text.len());
            next_report += PROGRESS_EVERY;
        }
    }
    faces.finish(&mut model)?;

    if !skipped.is_empty() {
        let kinds: Vec<_> = skipped
            .iter()
            .take(8)
            .map(|(keyword, count)| match *keyword {
                b"l" => format!("{count} lines (`l`)"),
                b"p" => format!("{count} sets of points (`p`)"),
                other => format!("{count} `{}`", other.escape_ascii()),
            })
            .collect();
        notes.push(format!("only faces are drawn; skipped {}", kinds.join(", ")));
    }
    Ok(model)
}

fn is_keyword(word: &[u8]) -> bool {
    word == b"curv2" || word.len() < 40 && word.iter().all(|&byte| byte.is_ascii_alphabetic() || byte == b'_')
}

/// The first `N` numbers of a statement, of which `least` must be there. Further ones, such as a
/// weight or a colour, are checked and dropped.
#[inline]
fn numbers<const N: usize>(scanner: &mut Scanner, least: usize, what: &str) -> Result<[f32; N], Fault> {
    let (mut values, mut count) = ([0.0; N], 0);
    while scanner.has_word() {
        let value = scanner.float()?;
        if let Some(slot) = values.get_mut(count) {
            *slot = value;
        }
        count += 1;
    }
    if count < least {
        let message = format!("{what} needs {least} or more numbers, but has {count}");
        return Err(Fault { at: scanner.at, message });
    }
    Ok(values)
}
