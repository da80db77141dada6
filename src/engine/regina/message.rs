//! Regina's error messages as outcomes.

use memchr::memmem;

use crate::case::{Case, Outcome};

/// "System resources exhausted".
const NO_MEMORY: &str = "5";

/// The error `code`, with the position that `message` gives if `case` is a literal.
pub(super) fn error(case: &Case, code: &str, message: &[u8]) -> Outcome {
    let after = |words: &str| {
        memmem::find(message, words.as_bytes()).map(|at| &message[at + words.len()..])
    };
    let position = match code {
        NO_MEMORY => return Outcome::unsupported("the interpreter ran out of memory"),
        "15.1" | "15.2" => after("position ").and_then(|text| number(text).parse().ok()),
        // These name a character. The opening quote puts the first one inside at index 1.
        "15.3" | "15.4" => after("found \"").and_then(|text| {
            let blamed = text.first()?;
            case.text(0).iter().skip(1).position(|byte| byte == blamed).map(|index| index + 1)
        }),
        _ => None,
    };
    Outcome::error(code.to_owned(), position)
}

/// The error that ended a program, from its standard error. The last line has any subcode.
pub fn untrapped(case: &Case, stderr: &[u8]) -> Option<Outcome> {
    let lines = stderr.rsplit(|&byte| byte == b'\n');
    let message = lines.filter_map(|line| line.strip_prefix(b"Error ")).next()?;
    Some(error(case, number(message), message))
}

/// The digits and periods that start `text`.
fn number(text: &[u8]) -> &str {
    let length = text.iter().take_while(|byte| matches!(byte, b'0'..=b'9' | b'.')).count();
    str::from_utf8(&text[..length]).unwrap_or_default()
}
