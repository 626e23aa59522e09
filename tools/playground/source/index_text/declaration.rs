//! Finds the indices within a pasted declaration, such as `GLuint indices[6] = {…};`.

use std::ops::Range;

use super::super::tokens::{Code, Token, TokenKind};

/// Methods that may follow an array, because they leave its indices as they are.
const HARMLESS_METHODS: [&str; 10] = [
    ".to_vec",
    ".into",
    ".into_iter",
    ".iter",
    ".copied",
    ".collect",
    ".as_slice",
    ".as_ptr",
    ".concat",
    ".flat",
];

/// The tokens that are the indices themselves, without the declaration round them.
pub fn without_declaration<'a, 'b>(code: &'a Code<'b>) -> Result<&'a [Token<'b>], String> {
    let tokens = code.tokens();
    check_brackets(code)?;
    let Some(array) = find_array(code)? else {
        return Ok(bare_list(tokens));
    };
    check_methods(&tokens[array.end..])?;
    Ok(&tokens[array])
}

/// Where the array is, with its brackets. Several that only commas separate count as one.
fn find_array(code: &Code) -> Result<Option<Range<usize>>, String> {
    let tokens = code.tokens();
    let mut array: Option<Range<usize>> = None;
    let mut first_stray_number = None;
    // Numbers before this place are the arguments of a call.
    let mut call_end = 0;
    let mut at = 0;
    while at < tokens.len() {
        let token = tokens[at];
        let closer = code.partner(at);
        let continues_array = match &array {
            Some(array) => joins_arrays(&tokens[array.end..at]),
            None => false,
        };
        if opens_data(tokens, at, closer, continues_array) {
            if let Some(array) = &mut array {
                if !continues_array {
                    return Err(token.fault("begins a second array; give only the indices"));
                }
                array.end = closer + 1;
            } else {
                array = Some(at..closer + 1);
            }
            at = closer;
        } else if token.text == "[" {
            // These brackets hold a size or a type.
            at = closer;
        } else if token.text == "(" {
            call_end = call_end.max(closer);
        } else if token.kind == TokenKind::Number
            && at >= call_end
            && !is_in_declaration(tokens, at)
            && first_stray_number.is_none()
        {
            first_stray_number = Some(token);
        }
        at += 1;
    }
    if array.is_some()
        && let Some(stray) = first_stray_number
    {
        return Err(stray.fault("stands outside the array's brackets"));
    }
    Ok(array)
}

/// Whether the tokens `between` two arrays are commas or nothing. Only the first two are looked at, so
/// that a long text does not take quadratic time.
fn joins_arrays(between: &[Token]) -> bool {
    between.iter().take(2).all(|token| token.text == ",")
}

/// Whether the token at `at` is a bracket with indices in it. `closer` is the place of its partner.
fn opens_data(tokens: &[Token], at: usize, closer: usize, continues_array: bool) -> bool {
    match tokens[at].text {
        "{" => true,
        "[" => {
            // As in `name: &[u16] =`.
            let is_type = matches!(text_at(tokens, closer + 1), "=" | ">");
            !is_type && !opens_size(tokens, at, continues_array)
        }
        "(" => {
            // A tuple, or the arguments of `.of(…)`. One number alone would be a length.
            let inside = &tokens[at + 1..closer];
            inside.len() > 2 && inside[0].kind == TokenKind::Number && inside[1].text == ","
        }
        _ => false,
    }
}

/// Whether the `[` at `at` holds a size, as in `name[6]` or `name[2][3]`.
fn opens_size(tokens: &[Token], at: usize, continues_array: bool) -> bool {
    if at == 0 {
        return false;
    }
    let before = tokens[at - 1];
    if before.text == "]" {
        return !continues_array;
    }
    before.kind == TokenKind::Name && before.text != "return"
}

/// Whether the number at `at` is a constant's value, or the size in `array<T, 6>`.
fn is_in_declaration(tokens: &[Token], at: usize) -> bool {
    let follows_equals = at > 0 && tokens[at - 1].text == "=";
    follows_equals || text_at(tokens, at + 1) == ">"
}

/// Past the last token, the text is empty.
fn text_at<'a>(tokens: &[Token<'a>], at: usize) -> &'a str {
    match tokens.get(at) {
        Some(token) => token.text,
        None => "",
    }
}

/// Refuses a method, such as `.reverse()`, in the rest of the array's statement.
fn check_methods(after_array: &[Token]) -> Result<(), String> {
    for token in after_array {
        if token.text == ";" {
            break;
        }
        if token.text.starts_with('.') && !HARMLESS_METHODS.contains(&token.text) {
            return Err(token.fault("may change the indices. Write the final numbers in its place"));
        }
    }
    Ok(())
}

/// Numbers that have no brackets, without a `name =` before them or a `;` after them.
fn bare_list<'a, 'b>(mut tokens: &'a [Token<'b>]) -> &'a [Token<'b>] {
    let has_name =
        tokens.len() > 2 && tokens[0].kind == TokenKind::Name && matches!(tokens[1].text, "=" | ":");
    if has_name {
        tokens = &tokens[2..];
    }
    if tokens.last().is_some_and(|last| last.text == ";") {
        tokens = &tokens[..tokens.len() - 1];
    }
    tokens
}

fn check_brackets(code: &Code) -> Result<(), String> {
    let alone = || (0..code.len()).filter(|&at| code.partner(at) == at).map(|at| code.at(at));
    if let Some(closer) = alone().find(|token| token.is_closer()) {
        return Err(closer.fault("closes a bracket that is not open"));
    }
    alone().rfind(|token| token.is_opener()).map_or(Ok(()), |opener| Err(opener.fault("is never closed")))
}
