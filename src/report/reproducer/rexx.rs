//! A Rexx program that evaluates one case and shows the value. An error is left to end it.

use super::{Reproducer, program_word};
use crate::case::{Case, Function, Outcome};
use crate::engine::external::Finished;
use crate::engine::oracle::probe;
use crate::engine::{Installation, Settings, regina};

const FILE: &str = "repro.rexx";

/// Within the 250 characters that every interpreter allows a literal, even in hex.
const PIECE_BYTES: usize = 100;

const SHOW_ANSWER: &str = r#"if verify(answer, xrange(' ', '~')) == 0 then say '"'answer'"'
else say "'"c2x(answer)"'x"
"#;

pub(super) fn write(
    case: &Case,
    installation: &Installation,
    settings: &Settings,
) -> Option<Reproducer> {
    let options = regina::options(settings);
    // Interactive tracing would wait for input.
    let command = format!("{} -r ./{FILE} </dev/null", program_word(installation));
    if case.rule.function == Function::Probe {
        probe::ruling(case)?;
        let source = String::from_utf8(case.text(0).to_vec()).ok()?;
        let command = format!("REGINA_OPTIONS='{options}' {command}");
        return Some(Reproducer { file: FILE, source, command, read: regina::program_outcome });
    }
    let clauses = regina::clauses(case, &mut literal).ok()?.join("\n");
    let source = format!("options '{options}'\n{clauses}\n{SHOW_ANSWER}");
    Some(Reproducer { file: FILE, source, command, read })
}

/// An expression for `text`: in hex unless it is plain.
fn literal(text: &[u8]) -> String {
    let piece = |piece: &[u8]| match str::from_utf8(piece) {
        Ok(plain) if plain.chars().all(|c| matches!(c, ' '..='~')) => {
            let quote = if plain.contains('\'') { "\"" } else { "'" };
            format!("{quote}{}{quote}", plain.replace(quote, &quote.repeat(2)))
        }
        _ => format!("'{}'x", hex::encode_upper(piece)),
    };
    if text.is_empty() {
        return piece(text);
    }
    text.chunks(PIECE_BYTES).map(piece).collect::<Vec<_>>().join(" ||,\n  ")
}

fn read(case: &Case, finished: &Finished) -> Option<Outcome> {
    match finished.stdout.trim_ascii_end() {
        [b'"', text @ .., b'"'] => Some(Outcome::value(text)),
        [b'\'', digits @ .., b'\'', b'x'] => hex::decode(digits).ok().map(Outcome::Value),
        _ => regina::untrapped(case, &finished.stderr),
    }
}
