//! A COBOL program that calls one NUMVAL function.

use super::{Reproducer, cobol};
use crate::case::{Case, Outcome, decimal};
use crate::engine::external::Finished;
use crate::engine::{Installation, Settings};

pub(super) fn write(case: &Case, installation: &Installation, _: &Settings) -> Option<Reproducer> {
    if case.options.anycase && case.rule.name.ends_with("-c") {
        return None;
    }
    let mut source = String::from("IDENTIFICATION DIVISION.\nPROGRAM-ID. repro.\n");
    if case.options.decimal_comma {
        source += "ENVIRONMENT DIVISION.\nCONFIGURATION SECTION.\n";
        source += "SPECIAL-NAMES. DECIMAL-POINT IS COMMA.\n";
    }
    source += "DATA DIVISION.\nWORKING-STORAGE SECTION.\n";
    let mut names = Vec::new();
    for (name, text) in ["ARG-1", "ARG-2"].into_iter().zip(case.args.iter().flatten()) {
        source += &match text.len() {
            // The literal "" would be one space.
            0 => format!(
                "01 {name}-SIZE PIC 9 VALUE 0.\n01 {name}.\n   \
                 05 PIC X OCCURS 0 TO 1 DEPENDING ON {name}-SIZE.\n"
            ),
            size => format!("01 {name} PIC X({size}) VALUE {}.\n", cobol::literal(text)),
        };
        names.push(name);
    }
    let function = case.rule.short_name().to_ascii_uppercase();
    let call = format!("FUNCTION {function}({})", names.join(" "));
    source += &format!("PROCEDURE DIVISION.\n    DISPLAY {call}\n    STOP RUN.\n");
    let command = cobol::compile_and_run(installation);
    Some(Reproducer { file: cobol::FILE, source, command, read })
}

fn read(_: &Case, finished: &Finished) -> Option<Outcome> {
    let shown = str::from_utf8(&finished.stdout).ok()?.trim().replace(',', ".");
    shown.parse::<f64>().ok()?;
    let (number, exponent) = shown.split_once(['E', 'e']).unwrap_or((&shown, "0"));
    Some(Outcome::value(decimal::plain(number, -exponent.parse::<i32>().ok()?)))
}
