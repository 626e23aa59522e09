//! Wavefront OBJ: positions with any colours, texture coordinates, normals, faces, and the names of
//! their materials.

mod arrays;
mod assembly;
mod checks;
mod digits;
mod faces;
mod fault;
mod parser;
mod pieces;
mod scanner;

use super::source::OpenSource;
use super::{Error, Failure, Loaded, Source, foreign, text};
use crate::geometry::{Corner, Model};
use crate::progress::ProgressStep;
use fault::Fault;
use parser::{Manner, Statements};

const MOST_BYTES: u64 = 1 << 30;

/// Reads an OBJ file of up to 1 GiB as triangles, making any normals that it lacks.
///
/// A face of n corners gives n − 2 triangles. A model so far from the origin that `f32` would blur it
/// is moved there first, with a note. An error in the text gives its line number.
///
/// ```
/// use indexed_gl::formats::{Source, read_obj};
/// let text = b"v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nf 1 2 3 4\n";
/// let quad = read_obj(Source::Memory("quad.obj", text))?.value;
/// assert_eq!(quad.corners().len(), 6);
/// # Ok::<(), indexed_gl::formats::Error>(())
/// ```
pub fn read_obj(source: Source) -> Result<Loaded<Model>, Error> {
    source.read(|input| {
        let mut model = match read_model(input) {
            Ok(model) => model,
            // Other formats are considered only now, so that a `solid` statement or a stray extension
            // does not stop a file that is OBJ all the same.
            Err(cause) => return Err(foreign::by_content_or_name(input).unwrap_or(cause)),
        };
        complete_corners(&mut model, &mut input.notes);
        Ok(model)
    })
}

/// The model as the file gives it. The text is freed on return, before any normals are made.
fn read_model(input: &mut OpenSource) -> Result<Model, Failure> {
    if input.length <= MOST_BYTES && input.head_as_text().is_none() {
        return Err(
            "this is not OBJ text in UTF-8. Export the model as Wavefront OBJ, or save the file as UTF-8"
                .into(),
        );
    }
    let text = input.text(MOST_BYTES)?;
    let model = read_text(&text, pieces::count_for(&text), &input.step, &mut input.notes)
        .map_err(|fault| format!("line {}: {}", text::line_at(&text, fault.at), fault.message))?;
    if memchr::memmem::find(&text, b"#MRGB ").is_some() {
        input.notes.push("the vertex colours in ZBrush's `#MRGB` comments are left out".into());
    }
    if model.corners.is_empty() {
        let positions = model.positions.len();
        let message =
            format!("the file has {positions} positions, but no faces (`f` lines). Export a mesh with faces");
        return Err(message.into());
    }
    Ok(model)
}

/// Makes the normals that are missing, and says how many corners lack an attribute.
fn complete_corners(model: &mut Model, notes: &mut Vec<String>) {
    let corners = model.corners.len();
    let untextured = model.corners.iter().filter(|corner| corner.texcoord == Corner::NONE).count();
    if untextured > 0 {
        notes.push(format!("{untextured} of {corners} corners have no texture coordinates, and get (0, 0)"));
    }
    let generated = model.complete_normals();
    if generated > 0 {
        notes
            .push(format!("{generated} of {corners} corners have no normal, so their normals are generated"));
    }
}

fn read_text(
    text: &[u8],
    pieces: usize,
    progress: &ProgressStep,
    notes: &mut Vec<String>,
) -> Result<Model, Fault> {
    let mut statements = pieces::parse(text, pieces, Manner::default(), progress)?;
    if statements.has_wrong_index() {
        // Only a second reading, which knows the totals, can tell where it is. That reading fails at
        // the wrong index, so the fault after it is only a fallback.
        let manner = Manner { totals: Some(statements.lengths()), origin: None };
        Statements::parse(text, 0..text.len(), manner, None)?;
        return Err(Fault { at: 0, message: "an index is out of range".into() });
    }
    statements.check_positions(text)?;
    if let Some(origin) = statements.far_centre() {
        // The first reading is freed now, so that the two are never in memory together.
        drop(statements);
        let manner = Manner { origin: Some(origin), totals: None };
        statements = pieces::parse(text, pieces, manner, progress)?;
        statements.check_positions(text)?;
        notes.push(format!(
            "the model lies too far from the origin for 32-bit floats, so its point {origin} was moved to the origin"
        ));
    }
    statements.into_model(notes)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_number_of_pieces_gives_the_same_model_notes_and_faults() {
        let block = "usemtl a\nv 0 0 0 1 0 0\nv 1,5 0 0\nv 1 \\ \n1 0\nvt 0 nan\nv 0 1 0\nvn 0 0 1\nv nan 0 0\n\
                     f -5/-1/-1 -4/1/1 \\\n-3//1 -2\nl 1 2\ns 2\nusemtl b c\nf 1 2 -3\nmtllib m.mtl\n";
        for (end, line_end) in [
            ("", "\n"),
            ("", "\r\n"),
            ("", "\r"),
            ("f 1 2 -36\n", "\n"),
            ("f 1 2 36\nv", "\n"),
            ("f 1 2 5", "\n"),
        ] {
            let text = (block.repeat(7) + end).replace('\n', line_end);
            let read = |pieces| {
                let mut notes = Vec::new();
                let model = read_text(text.as_bytes(), pieces, &ProgressStep::begin(""), &mut notes);
                assert_eq!(model.is_ok(), end.is_empty());
                format!("{model:?} {notes:?}")
            };
            (2..60).for_each(|pieces| assert_eq!(read(pieces), read(1), "{pieces} pieces"));
        }
    }
}
