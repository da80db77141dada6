//! A COBOL program that declares one item, and for editing and de-editing makes one MOVE.

use super::{Reproducer, cobol, program_word};
use crate::case::rule::PictureRule;
use crate::case::{Case, Function, Outcome};
use crate::engine::external::{Ending, Finished};
use crate::engine::gnucobol::{DIALECT, Declaration, MOST_DIGITS, Move, de_edited};
use crate::engine::{Installation, Settings};

pub(super) fn write(case: &Case, installation: &Installation, _: &Settings) -> Option<Reproducer> {
    let Declaration { special_names, clauses } = Declaration::of(case).ok()?;
    let mut source = String::from("IDENTIFICATION DIVISION.\nPROGRAM-ID. repro.\n");
    if !special_names.is_empty() {
        source += "ENVIRONMENT DIVISION.\nCONFIGURATION SECTION.\n";
        source += &format!("SPECIAL-NAMES. {special_names}.\n");
    }
    source += "DATA DIVISION.\nWORKING-STORAGE SECTION.\n";
    let (file, cobc, dialect) = (cobol::FILE, program_word(installation), DIALECT.join(" "));
    if case.rule.function == Function::Picture(PictureRule::Picture) {
        source += &format!("01 ITEM {clauses}.\n");
        let command = format!("{cobc} {dialect} -fsyntax-only {file}");
        return Some(Reproducer { file, source, command, read: read_verdict });
    }
    source += &format!("01 CONTENTS.\n   05 ITEM {clauses}.\n");
    let (data, statements) = moving(Move::of(case).ok()?, case);
    source += &format!("{data}PROCEDURE DIVISION.\n{statements}    STOP RUN.\n");
    let command = format!("{cobc} {dialect} -x {file} && ./repro");
    Some(Reproducer { file, source, command, read: read_content })
}

/// The other items, and the statements.
fn moving(kind: Move, case: &Case) -> (String, String) {
    let sender = match kind {
        Move::Number { sign, whole, fraction } => {
            let point = if case.options.decimal_comma { ',' } else { '.' };
            let (scale, fraction) = match fraction.len() {
                0 => Default::default(),
                places => (format!("V9({places})"), format!("{point}{fraction}")),
            };
            format!(
                "S9({}){scale} SIGN LEADING SEPARATE VALUE {sign}{whole}{fraction}",
                whole.len()
            )
        }
        Move::Text(text) => format!("X({}) VALUE {}", text.len(), cobol::literal(text)),
        Move::Field(field) => {
            let data = format!(
                "01 RECEIVED SIGN LEADING SEPARATE.\n   05 WHOLE PIC S9({MOST_DIGITS}).\n   \
                 05 FRACTION PIC SV9({MOST_DIGITS}).\n"
            );
            let statements = format!(
                "    MOVE {} TO CONTENTS\n    MOVE ITEM TO WHOLE FRACTION\n    \
                 DISPLAY \"[\" RECEIVED \"]\"\n",
                cobol::literal(field)
            );
            return (data, statements);
        }
    };
    let statements = "    MOVE ALL \"?\" TO CONTENTS\n    MOVE SENT TO ITEM\n    \
                      DISPLAY \"[\" CONTENTS \"]\"\n";
    (format!("01 SENT PIC {sender}.\n"), statements.into())
}

fn read_verdict(_: &Case, finished: &Finished) -> Option<Outcome> {
    let blames_source = String::from_utf8_lossy(&finished.stderr).contains(": error: ");
    match finished.ending {
        Ending::Exit(0) => Some(Outcome::Valid),
        Ending::Exit(1) if blames_source => Some(Outcome::Invalid),
        _ => None,
    }
}

fn read_content(case: &Case, finished: &Finished) -> Option<Outcome> {
    let shown = finished.stdout.strip_prefix(b"[")?.strip_suffix(b"]\n")?;
    let is_edit = case.rule.function == Function::Picture(PictureRule::Edit);
    Some(Outcome::value(if is_edit { shown.into() } else { de_edited(shown) }))
}
