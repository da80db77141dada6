//! A COBOL program with one IF or EVALUATE directive. It is checked and preprocessed, never run.

use super::{Reproducer, cobol, program_word};
use crate::case::{Case, Outcome};
use crate::engine::external::{Ending, Finished};
use crate::engine::gnucobol::{DIALECT, directive_program, directive_value};
use crate::engine::{Installation, Settings};

pub(super) fn write(case: &Case, installation: &Installation, _: &Settings) -> Option<Reproducer> {
    let source = directive_program(case, |branch| format!("DISPLAY \"{branch}\"")).ok()?;
    let source = String::from_utf8(source).ok().filter(|source| source.is_ascii())?;
    let (cobc, file) =
        (format!("{} {}", program_word(installation), DIALECT.join(" ")), cobol::FILE);
    let command = format!("{cobc} -fsyntax-only {file} && {cobc} -E {file}");
    Some(Reproducer { file, source, command, read })
}

fn read(_: &Case, finished: &Finished) -> Option<Outcome> {
    let messages = String::from_utf8_lossy(&finished.stderr);
    if matches!(finished.ending, Ending::Exit(0 | 1)) && messages.contains(cobol::FILE) {
        return Some(Outcome::Invalid);
    }
    let text = String::from_utf8_lossy(&finished.stdout);
    let shown = text.split("DISPLAY \"").skip(1).filter_map(|rest| rest.split('"').next());
    directive_value(&shown.collect::<Vec<_>>()).map(Outcome::value)
}
