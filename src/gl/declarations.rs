//! Finds a uniform in the text of a shader. OpenGL cannot tell an unused uniform from a misspelt one, and the text can.

/// The GLSL type with which `source` declares the uniform `name`, such as `color` or `lights[2]`. For a field of a
/// struct, such as `light.position`, it is the type of that field.
pub(super) fn declared_type(source: &str, name: &str) -> Option<String> {
    let code = without_comments(source);
    let mut path = name.split('.');
    let uniforms = code.split([';', '{', '}']).filter_map(after_uniform);
    let mut glsl_type = type_among(uniforms, path.next()?)?;
    for field in path {
        glsl_type = type_among(fields_of(&code, glsl_type)?.split(';'), field)?;
    }
    Some(glsl_type.to_owned())
}

/// Lines of the preprocessor go too.
fn without_comments(source: &str) -> String {
    let mut code = String::new();
    let mut rest = source;
    while let Some(start) = ["//", "/*", "#"].iter().filter_map(|mark| rest.find(mark)).min() {
        code += &rest[..start];
        code.push(' ');
        let end_mark = if rest[start..].starts_with("/*") { "*/" } else { "\n" };
        rest = rest[start + 1..].split_once(end_mark).map_or("", |(_, after)| after);
    }
    code + rest
}

/// What follows the keyword `uniform` in `statement`.
fn after_uniform(statement: &str) -> Option<&str> {
    let (before, after) = statement.split_once("uniform")?;
    let is_in_a_name = before.ends_with(is_name_character) || after.starts_with(is_name_character);
    if is_in_a_name { None } else { Some(after) }
}

/// What stands between the braces of `struct name { … }`.
fn fields_of<'a>(code: &'a str, name: &str) -> Option<&'a str> {
    for definition in code.split("struct").skip(1) {
        if let Some((head, body)) = definition.split_once('{')
            && head.trim() == name
        {
            return Some(body.split_once('}')?.0);
        }
    }
    None
}

/// The type that one of `declarations` gives to `wanted`. Each is like `highp vec3 eye, lights[3]`.
fn type_among<'a>(declarations: impl Iterator<Item = &'a str>, wanted: &str) -> Option<&'a str> {
    let (wanted_name, element) = name_and_number(wanted);
    for declaration in declarations {
        let mut words = declaration.split(|character| !is_name_character(character));
        let Some(glsl_type) = words.find(|word| !["", "lowp", "mediump", "highp"].contains(word)) else {
            continue;
        };
        let (_, variables) = declaration.split_once(glsl_type)?;
        for variable in variables.split(',') {
            let (name, length) = name_and_number(variable);
            let is_past_end = element.zip(length).is_some_and(|(element, length)| element >= length);
            if name == wanted_name && !is_past_end {
                return Some(glsl_type);
            }
        }
    }
    None
}

/// Splits `lights[3]` into `lights` and 3. An initialiser after the name is left out.
fn name_and_number(text: &str) -> (&str, Option<usize>) {
    let text = text.split('=').next().unwrap_or_default();
    match text.split_once('[') {
        Some((name, rest)) => (name.trim(), rest.trim().trim_end_matches(']').trim().parse().ok()),
        None => (text.trim(), None),
    }
}

fn is_name_character(character: char) -> bool {
    character.is_ascii_alphanumeric() || character == '_'
}
