//! Reads the file of `--save-mesh`, and states the same facts that a capture of its draws would give.

mod attributes;
mod fields;

use std::rc::Rc;

use clap::ValueEnum;
use glam::DMat4;
use indexed_gl::app::Result;
use indexed_gl::app::value::name_of;
use indexed_gl::for_playground::{Eye, MOST_SAVED_NUMBERS, SAVED_MESH_VERSION, printable, read_text};
use indexed_gl::formats::Source;
use indexed_gl::gl::{Cull, FrontFace, IndexType, Primitive};
use indexed_gl::mesh::POSITION;

use crate::facts::{BufferFacts, Draw, Draws, Form, IndexRange, Place, ProgramFacts};
use attributes::read_attributes;
use fields::Fields;

const MOST_BYTES: u64 = 2 << 30;
const MOST_CALLS: usize = 1_000_000;
/// No vertex buffer has this id, because their numbers fit a `u32`.
const ELEMENT_BUFFER_ID: u64 = u64::MAX;
const SAVE_AGAIN: &str = "Save the mesh again with --save-mesh";

pub struct SavedMesh {
    /// One for each call, and at least one.
    pub draws: Draws,
    /// The flag for the tutorial's file, if the example drew its built-in data instead.
    pub missing_input: Option<String>,
}

pub fn read_saved_mesh(source: Source) -> Result<SavedMesh> {
    let object = match serde_json::from_str(&read_text(source, MOST_BYTES)?) {
        Ok(object) => Fields(object),
        Err(error) if error.is_eof() => {
            return Err(format!("{source}: the saved mesh is cut short. {SAVE_AGAIN}").into());
        }
        Err(error) if error.is_data() => {
            return Err(not_a_saved_mesh(source, "it is not a JSON object").into());
        }
        Err(error) => {
            let place = format!("line {}, column {}", error.line(), error.column());
            let why = format!("it is damaged or is not JSON, at {place}");
            return Err(not_a_saved_mesh(source, &why).into());
        }
    };
    let version = object.number("version", 1, u32::MAX).map_err(|why| not_a_saved_mesh(source, &why))?;
    if u64::from(version) > SAVED_MESH_VERSION {
        return Err(format!(
            "{source}: this saved mesh has version {version}, but this playground reads only up to version \
             {SAVED_MESH_VERSION}. Update indexed-gl"
        )
        .into());
    }
    read_version_1(&object)
        .map_err(|why| format!("{source}: the saved mesh is damaged: {why}. {SAVE_AGAIN}").into())
}

fn not_a_saved_mesh(source: Source, why: &str) -> String {
    format!("{source}: this file is not a saved mesh: {why}. An example's --save-mesh writes one")
}

fn read_version_1(mesh: &Fields) -> std::result::Result<SavedMesh, String> {
    let shared = state_of_all_calls(mesh)?;
    let mut list = Vec::new();
    for range in ranges_of(mesh, &shared)? {
        let mut draw = Draw { ranges: vec![range], ..shared.clone() };
        if draw.form == Form::Elements && range.base_vertex != 0 {
            draw.function = "glDrawElementsBaseVertex".into();
        }
        list.push(draw);
    }
    let mut missing_input = None;
    if !mesh.is_null("missing_input")? {
        missing_input = Some(mesh.get("missing_input", "a name", |value| value.as_str().map(printable))?);
    }
    Ok(SavedMesh { draws: Draws::new(list, None, 0), missing_input })
}

/// A draw that has no range yet.
fn state_of_all_calls(mesh: &Fields) -> std::result::Result<Draw, String> {
    let mode = mesh.choice("primitive", Primitive::value_variants(), Primitive::to_string)? as u32;
    let mut draw = Draw::new(Form::Arrays, "glDrawArrays", mode);
    let indices = mesh.indices("indices")?;
    if !mesh.is_null("index_type")? {
        let index_type = mesh.choice("index_type", IndexType::value_variants(), IndexType::to_string)?;
        draw = Draw::new(Form::Elements, "glDrawElements", mode);
        draw.index_type = index_type.to_gl();
        draw.elements = Some(element_buffer(&indices, index_type)?);
    } else if !indices.is_empty() {
        return Err("it has `indices`, but its `index_type` is null".to_owned());
    }
    if !mesh.is_null("restart_index")? {
        draw.restart.is_enabled = true;
        draw.restart.index = mesh.number("restart_index", 0, u32::MAX)?;
    }
    draw.place = Some(Place::SavedMesh);
    draw.is_core = true;
    draw.attributes = read_attributes(mesh)?;
    draw.position = draw.attributes.iter().position(|attribute| attribute.location == Some(POSITION));
    draw.cull = Some(mesh.choice("cull", Cull::value_variants(), name_of)?);
    draw.front_face = mesh.choice("front_face", FrontFace::value_variants(), name_of)?;
    draw.eye = Eye::PerhapsMirrored;
    if !mesh.is_null("model_view_projection")? {
        let program = program_with(&mesh.numbers("model_view_projection")?)?;
        draw.eye = program.eye_now();
        draw.camera = program.camera_now();
    }
    Ok(draw)
}

fn element_buffer(indices: &[u32], index_type: IndexType) -> std::result::Result<BufferFacts, String> {
    let mut bytes = Vec::with_capacity(indices.len() * index_type.bytes());
    for &index in indices {
        if index > index_type.max() {
            return Err(format!("the index {index} does not fit {index_type}"));
        }
        bytes.extend(&index.to_le_bytes()[..index_type.bytes()]);
    }
    Ok(BufferFacts::holding(ELEMENT_BUFFER_ID, &bytes))
}

/// A program whose `gl_Position` is the position times this matrix.
fn program_with(matrix: &[f64]) -> std::result::Result<ProgramFacts, String> {
    let matrix = matrix.try_into().map_err(|_| "`model_view_projection` does not have 16 numbers")?;
    let names: Vec<Rc<str>> = vec!["model_view_projection".into()];
    let program = ProgramFacts {
        factors: names.clone(),
        matrices: names.clone(),
        eye: Some(Eye::Unknown),
        ..Default::default()
    };
    program.uniforms.borrow_mut().matrices.insert(names[0].clone(), DMat4::from_cols_array(matrix));
    Ok(program)
}

fn ranges_of(mesh: &Fields, draw: &Draw) -> std::result::Result<Vec<IndexRange>, String> {
    let mut ranges = Vec::new();
    for call in mesh.objects("calls")? {
        let number =
            |key: &str| call.number(key, 0, i32::MAX as u32).map_err(|why| format!("in a call, {why}"));
        let first = number("first")?;
        let count = number("count")?.into();
        ranges.push(match draw.form {
            Form::Elements => IndexRange {
                offset: u64::from(first) * draw.index_bytes() as u64,
                count,
                base_vertex: number("base_vertex")?.into(),
            },
            _ => IndexRange { offset: 0, count, base_vertex: first.into() },
        });
    }
    // Tiles read the same indices again, so the calls may read more than the file holds.
    let total: i64 = ranges.iter().map(|range| range.count).sum();
    if ranges.len() > MOST_CALLS || total > 10 * MOST_SAVED_NUMBERS as i64 {
        return Err("it has more calls, or longer ones, than a saved mesh can have".to_owned());
    }
    if ranges.is_empty() {
        ranges.push(IndexRange { offset: 0, count: 0, base_vertex: 0 });
    }
    Ok(ranges)
}
