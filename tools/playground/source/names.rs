//! What the name of a type, a function or a method says about the numbers that it is given.

use super::arguments::normalised;
use super::tokens::Code;

/// Methods that may follow an array, because they leave its numbers as they are. In lower case.
pub const HARMLESS_METHODS: [&str; 19] = [
    "to_vec",
    "into",
    "into_iter",
    "iter",
    "copied",
    "collect",
    "as_slice",
    "as_ptr",
    "concat",
    "flat",
    "flatten",
    "ravel",
    "reshape",
    "astype",
    "tobytes",
    "toarray",
    "tofloatarray",
    "toshortarray",
    "tointarray",
];

/// 3 for `vec3`, `Vector3f` or `SIMD3`.
pub fn vector_size(name: &str) -> Option<usize> {
    let name = name.to_lowercase();
    let (stem, _) = name.split_once(['2', '3', '4'])?;
    let is_vector =
        ["vec", "vector", "float", "int", "simd", "point"].iter().any(|ending| stem.ends_with(ending));
    let size = name[stem.len()..].trim_end_matches(['f', 'd', 'i', 'u']).parse().ok()?;
    if is_vector && size <= 4 { Some(size) } else { None }
}

/// The name that says what a call makes: `Vec3` in `Vec3::new`, and `array` in `np.array`.
fn made_type<'a>(words: &[&'a str]) -> &'a str {
    match words {
        [.., name, "new" | "of" | "from" | "fromValues" | "wrap"] => name,
        [.., name] => name,
        [] => "",
    }
}

/// Whether a call of this name gives back its arguments as an array.
pub fn makes_an_array(words: &[&str]) -> bool {
    let name = made_type(words);
    let lower_case = name.to_lowercase();
    let is_type = name.starts_with(char::is_uppercase)
        && ["Array", "List", "Buffer"].iter().any(|end| name.ends_with(end));
    let is_made_by_verb =
        ["create", "make", "gen", "build", "get", "load"].iter().any(|verb| lower_case.starts_with(verb));
    let is_function = ["array", "asarray", "vec", "vector", "aslist", "float32", "uint32", "uint16"]
        .contains(&lower_case.as_str())
        || lower_case.ends_with("arrayof")
        || lower_case.ends_with("listof");
    (is_type && !is_made_by_verb) || is_function
}

/// Whether a call of this name gives back its arguments as a vector or a struct.
pub fn makes_a_value(words: &[&str]) -> bool {
    let name = made_type(words);
    // In C#, `Vector3.Normalize(…)` has a capital too, but follows the name of a vector.
    let is_method_of_type =
        words.len() > 1 && name == words[words.len() - 1] && words[words.len() - 2] != "new";
    let is_macro = name.len() > 1 && !name.contains(char::is_lowercase);
    let is_struct = name.starts_with(char::is_uppercase) && !is_method_of_type && !is_macro;
    is_struct || vector_size(name).is_some() || ["new", "vertex", "float", "int"].contains(&name)
}

fn is_among(name: &str, names: &str) -> bool {
    let name = normalised(name);
    names.split_ascii_whitespace().any(|known| known == name)
}

/// Whether a method or a function gives back the array's own memory, so that its result is as good as the array.
pub fn passes_on(name: &str) -> bool {
    is_among(name, "data begin end rbegin rend valueptr buffer ptr")
}

pub fn is_reading_method(name: &str) -> bool {
    let readers = "size len length count empty isempty at front back get cbegin cend map foreach flatmap filter \
                   reduce slice clone copy tolist tostring join min max indexof contains includes chunks windows \
                   asbytes asref withunsafebytes tofloat toint toshort todouble clear close";
    is_among(name, readers) || HARMLESS_METHODS.contains(&name.to_lowercase().as_str())
}

/// Whether the call or the statement that has its `(` at `opener` is known to leave its arguments as they are.
pub fn only_reads(code: &Code, opener: usize) -> bool {
    let readers = "if while for foreach switch return in sizeof sizeofval len size countof arraysize print println \
                   printf fprintf log assert range enumerate zip list tuple str bytes pack max min abs sqrt sin cos \
                   tan pow radians maxelement minelement castslice bytesof put wrap pushback emplaceback push append \
                   extend ascontiguousarray double";
    let name = code.text_before(opener);
    let owner = normalised(code.text(opener.wrapping_sub(3)));
    let is_opengl = name.starts_with("gl") || name.starts_with("GL") || owner.starts_with("gl");
    let writes =
        ["get", "gen", "read"].iter().any(|verb| normalised(name).trim_start_matches("gl").starts_with(verb));
    (is_opengl && !writes)
        || is_among(name, readers)
        || makes_an_array(&[name])
        || vector_size(name).is_some()
}

/// Whether a function's name says that it sends its arguments to OpenGL, or makes an object of them.
pub fn sounds_like_an_upload(name: &str) -> bool {
    let words = "buffer upload vbo ebo ibo vao mesh model geometry object shape draw render attrib uniform create \
                 make new setup set init load build send store bind";
    let name = normalised(name);
    words.split_ascii_whitespace().any(|word| name.contains(word))
        && name != "memset"
        && !name.contains("get")
}

pub fn is_vertex_name(name: &str) -> bool {
    ["vertices", "verts", "positions"].iter().any(|word| name.to_lowercase().contains(word))
}
