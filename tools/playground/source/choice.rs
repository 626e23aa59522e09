//! Chooses which of a file's arrays are the indices, and which vertices go with each.

use std::collections::HashMap;

use super::arrays::{USE_A_CAPTURE, WrittenArray};
use super::calls::{Calls, Uploads};
use super::mentions::Mentions;
use super::names::is_vertex_name;

const MOST_MESHES: usize = 100;
const INDEX_WORDS: [&str; 7] = ["indices", "indicies", "index", "indx", "inds", "idx", "element"];
const WEAK_INDEX_WORDS: [&str; 5] = ["face", "tri", "order", "strip", "ebo"];
const VERTEX_WORDS: [&str; 7] = ["vertices", "vertex", "verts", "positions", "position", "points", "pos"];
/// An array with a word that starts so holds something else. `textured` and `colored` do not count.
const OTHER_WORDS: [&str; 13] = [
    "color", "colour", "normal", "uv", "tex", "matrix", "matrices", "material", "clear", "light", "pixel",
    "attrib", "camera",
];
/// A score from here up settles that an array holds indices.
const SURE: i32 = 3;

fn name_has(array: &WrittenArray, words: &[&str]) -> bool {
    let name = array.name.to_lowercase();
    words.iter().any(|word| name.contains(word))
}

fn is_named_otherwise(array: &WrittenArray) -> bool {
    // `vertex` has `tex` in it, and a lamp has a mesh too.
    let mut name = array.name.to_lowercase();
    let is_mesh = name_has(array, &["vert", "indices", "inds", "idx", "element"]);
    for harmless in ["vertex", "textured", "colored", "coloured", if is_mesh { "light" } else { "vertex" }] {
        name = name.replace(harmless, " ");
    }
    name.ends_with("mat") || OTHER_WORDS.iter().any(|word| name.contains(word))
}

fn is_in(array: &WrittenArray, uploads: &Uploads) -> bool {
    uploads.include(array.name, array.position)
}

/// `None` if it cannot be indices.
fn index_score(array: &WrittenArray, calls: &Calls) -> Option<i32> {
    let is_uploaded = is_in(array, &calls.element_uploads);
    if !is_uploaded && array.mentions.is_only_looked_up() && calls.element_uploads.count() > 0 {
        return None;
    }
    let is_named = name_has(array, &INDEX_WORDS) && !is_named_otherwise(array);
    if is_uploaded || (is_named && !array.is_float) {
        return Some(SURE);
    }
    let is_something_else =
        name_has(array, &VERTEX_WORDS) || is_named_otherwise(array) || is_in(array, &calls.vertex_uploads);
    let has_negative =
        array.values.as_ref().is_ok_and(|values| values.numbers.iter().any(|&number| number < -1.0));
    if array.is_float || is_something_else || has_negative {
        return None;
    }
    let score = i32::from(name_has(array, &WEAK_INDEX_WORDS)) + i32::from(array.integer_type.is_some());
    // One that cannot be read is reported only if there is no other.
    Some(if array.values.is_ok() { score } else { score - SURE })
}

/// All that are sure to be indices, or else the one that is likeliest.
pub fn index_arrays<'r, 'a>(
    arrays: &'r [WrittenArray<'a>],
    calls: &Calls,
) -> Result<Vec<&'r WrittenArray<'a>>, String> {
    let Some(best) = arrays.iter().filter_map(|array| index_score(array, calls)).max() else {
        return Err(format!(
            "the file has no index array that is written out as numbers. If your program computes its indices, \
             {USE_A_CAPTURE}"
        ));
    };
    let chosen: Vec<&WrittenArray> =
        arrays.iter().filter(|array| index_score(array, calls) == Some(best)).collect();
    if chosen.len() > MOST_MESHES {
        return Err(format!("the file is past the limit of {MOST_MESHES} index arrays"));
    }
    if best < SURE && chosen.len() > 1 {
        return Err(unclear("indices", chosen[0], chosen[1]));
    }
    for (number, array) in chosen.iter().enumerate() {
        if let Some(other) = chosen[..number].iter().find(|other| are_alternatives(array, other)) {
            return Err(unclear("indices", other, array));
        }
    }
    if let Some(floats) = chosen.iter().find(|array| array.is_float) {
        return Err(format!(
            "{} is uploaded as indices, but it holds floats. Change its type to GLuint",
            floats.describe()
        ));
    }
    Ok(chosen)
}

fn are_alternatives(a: &WrittenArray, b: &WrittenArray) -> bool {
    a.name == b.name && a.is_conditional && b.is_conditional
}

fn unclear(what: &str, a: &WrittenArray, b: &WrittenArray) -> String {
    let why = if are_alternatives(a, b) { ", since that depends on an `#if`" } else { "" };
    format!(
        "it is unclear whether the {what} are {} or {}{why}. Keep only one of the two arrays, or {USE_A_CAPTURE}",
        a.describe(),
        b.describe()
    )
}

/// `None` if it cannot be the vertices of `indices`.
fn vertex_score(
    array: &WrittenArray,
    indices: &WrittenArray,
    calls: &Calls,
    is_only_mesh: bool,
) -> Option<i32> {
    // `verticesAndColors` has the positions too, but `vertexColors` has not.
    let has_positions = name_has(array, &["vertices", "pos"]);
    let is_named = name_has(array, &VERTEX_WORDS);
    let is_too_short = match &array.values {
        Ok(values) => values.numbers.len() < 6,
        Err(_) => !is_named && !is_in(array, &calls.vertex_uploads),
    };
    if is_too_short || name_has(array, &INDEX_WORDS) || (is_named_otherwise(array) && !has_positions) {
        return None;
    }
    // The vertices are computed from such an array, as they are from a table of heights.
    if array.mentions.is_only_looked_up()
        && !is_in(array, &calls.vertex_uploads)
        && (!is_named || calls.vertex_uploads.count() > 0)
    {
        return None;
    }
    let is_passed_over = calls.vertex_uploads.count() > 0 && !is_in(array, &calls.vertex_uploads);
    if is_passed_over && !is_named && !name_has(array, &["vert", "coord", "data"]) {
        return None;
    }
    let has_same_stem = !array.name.is_empty() && stem(array.name) == stem(indices.name);
    let evidence = [
        (has_same_stem, if stem(array.name).is_empty() { 4 } else { 8 }),
        (is_named, 3),
        // With several meshes, the name says which of the uploaded arrays is meant.
        (is_in(array, &calls.vertex_uploads), if is_only_mesh { 20 } else { 5 }),
        (name_has(array, &["vert"]), 1),
        (array.is_float, 1),
    ];
    Some(evidence.iter().filter(|(holds, _)| *holds).map(|(_, weight)| weight).sum())
}

/// `cube`, for `cubeVertices` and for `CUBE_INDICES`.
fn stem(name: &str) -> String {
    let mut stem = name.to_lowercase().replace('_', "");
    for word in INDEX_WORDS.iter().chain(&VERTEX_WORDS).chain(&["data", "faces"]) {
        stem = stem.replace(word, "");
    }
    stem
}

/// The vertices of `indices`. `None` if the file has no sign of any, as when only indices were pasted.
pub fn vertex_array<'r, 'a>(
    arrays: &'r [WrittenArray<'a>],
    index_arrays: &[&WrittenArray],
    indices: &WrittenArray,
    calls: &Calls,
    mentions: &HashMap<&str, Mentions>,
) -> Result<Option<&'r WrittenArray<'a>>, String> {
    let mut best: Vec<&WrittenArray> = Vec::new();
    let mut best_score = 0;
    for array in
        arrays.iter().filter(|array| index_arrays.iter().all(|other| other.position != array.position))
    {
        let Some(score) = vertex_score(array, indices, calls, index_arrays.len() == 1) else { continue };
        if score > best_score {
            best.clear();
            best_score = score;
        }
        if score == best_score {
            best.push(array);
        }
    }

    let computed = || {
        format!(
            "the file has no vertex array that is written out as numbers. If your program computes its \
             vertices, {USE_A_CAPTURE}"
        )
    };
    let mut named_vertices = mentions.iter().filter(|(name, _)| is_vertex_name(name));
    match best[..] {
        [] => {
            if named_vertices.next().is_some()
                || !calls.attributes.is_empty()
                || calls.vertex_uploads.count() > 0
            {
                Err(computed())
            } else {
                Ok(None)
            }
        }
        // Any other floats must not pass for vertices that the file builds up in a loop.
        [only]
            if !name_has(only, &VERTEX_WORDS) && named_vertices.any(|(_, own)| own.other_line.is_some()) =>
        {
            Err(computed())
        }
        [only] => Ok(Some(only)),
        [first, second, ..] if are_alternatives(first, second) || best.len() != index_arrays.len() => {
            Err(unclear("vertices", first, second))
        }
        // Each mesh has its own, and they come in the same order.
        _ => Ok(index_arrays
            .iter()
            .position(|other| other.position == indices.position)
            .map(|number| best[number])),
    }
}
