//! Wavefront OBJ: the positions, texture coordinates, normals and faces. Materials are not read.

mod digits;
mod faces;
mod parser;
mod scanner;
mod text;

use super::{Error, Loaded, Source};
use crate::geometry::{Corner, Model};

const MOST_BYTES: u64 = 1 << 30;

/// Reads an OBJ file of up to 1 GiB as triangles, making any normals that it lacks.
///
/// An error in the text gives its line number.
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
        if input.length > MOST_BYTES {
            return Err(format!("its {} bytes are past the limit of 1 GiB for OBJ", input.length).into());
        }
        let encoding = text::encoding(&input.head)?;
        let mut model = {
            let text = text::decode(input.bytes(input.length)?, encoding);
            parser::parse(&text, &input.step, &mut input.notes)
                .map_err(|fault| format!("line {}: {}", text::line_at(&text, fault.at), fault.message))?
        };
        if model.corners.is_empty() {
            let positions = model.positions.len();
            return Err(format!(
                "it has no faces (`f` lines), only {positions} positions; export a mesh as OBJ"
            )
            .into());
        }

        let corners = model.corners.len();
        let untextured = model.corners.iter().filter(|corner| corner.texcoord == Corner::NONE).count();
        if untextured > 0 {
            input.notes.push(format!(
                "{untextured} of {corners} corners have no texture coordinates, and get (0, 0)"
            ));
        }
        let generated = model.complete_normals();
        if generated > 0 {
            input
                .notes
                .push(format!("{generated} of {corners} corners have no normal, and get a generated one"));
        }
        Ok(model)
    })
}

/// Something wrong at a byte of the text. Lines are counted only once there is one.
struct Fault {
    at: usize,
    message: String,
}
