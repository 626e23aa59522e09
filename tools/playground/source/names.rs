//! What the name of a type, a function or a method says about the numbers that it is given.

use indexed_gl::gl::IndexType;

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

pub fn is_among(name: &str, names: &str) -> bool {
    let name = normalised(name);
    names.split_ascii_whitespace().any(|known| known == name)
}

pub fn is_vertex_name(name: &str) -> bool {
    ["vertices", "verts", "positions"].iter().any(|word| name.to_lowercase().contains(word))
}

/// A `long` of C has 32 bits on Windows, but a program that uses it for indices breaks everywhere else.
pub const WIDE_TYPES: [&str; 14] = [
    "size_t", "long", "ulong", "int64_t", "uint64_t", "GLuint64", "int64", "uint64", "u64", "i64", "usize",
    "isize", "UInt64", "Int64",
];

pub fn is_float_type(word: &str) -> bool {
    let word = word.to_lowercase();
    word.contains("float")
        || word.contains("double")
        || ["f32", "f64", "vec2", "vec3", "vec4"].contains(&word.as_str())
}

pub fn integer_type(word: &str) -> Option<IndexType> {
    let word = word.to_lowercase();
    let has_any = |parts: &[&str]| parts.iter().any(|part| word.contains(part));
    if has_any(&["int8", "byte"]) || ["u8", "char"].contains(&word.as_str()) {
        Some(IndexType::U8)
    } else if has_any(&["int16", "short"]) || word == "u16" {
        Some(IndexType::U16)
    } else if has_any(&["int32", "uvec", "intarray"])
        || ["u32", "int", "uint", "c_uint", "glint", "gluint", "unsigned"].contains(&word.as_str())
    {
        Some(IndexType::U32)
    } else {
        None
    }
}

pub fn normalised(name: &str) -> String {
    name.to_lowercase().replace('_', "")
}
