//! An M routine that makes one call.

use super::{Reproducer, shell_word};
use crate::case::rule::MRule;
use crate::case::{Case, Function, Outcome};
use crate::engine::external::Finished;
use crate::engine::{Installation, Settings, gtm};

/// Short enough for a line of M, even as codes.
const PIECE_BYTES: usize = 40;

pub(super) fn write(case: &Case, installation: &Installation, _: &Settings) -> Option<Reproducer> {
    let mut source = String::from("repro\n set $etrap=\"write $ecode,! halt\"\n");
    let mut names = Vec::new();
    for (name, text) in ["a", "b", "c"].into_iter().zip(case.args.iter().flatten()) {
        let mut pieces = text.chunks(PIECE_BYTES).map(literal);
        source += &format!(" set {name}={}\n", pieces.next().unwrap_or_else(|| literal(b"")));
        source.extend(pieces.map(|piece| format!(" set {name}={name}_{piece}\n")));
        names.push(name);
    }
    let call = match case.rule.function {
        Function::M(MRule::Number) => "+a".to_owned(),
        _ => format!("${}({})", case.rule.short_name(), names.join(",")),
    };
    source += &format!(" set result={call}\n write \"[\",result,\"]\",!\n quit\n");

    let home = shell_word(&installation.program.parent()?.to_string_lossy());
    let program = shell_word(&installation.program.to_string_lossy());
    // YottaDB prefers its own variables to GT.M's.
    let settings = match installation.version.starts_with("YottaDB") {
        true => format!("ydb_dist={home} ydb_routines=. ydb_chset=M"),
        false => format!("gtm_dist={home} gtmroutines=. gtm_chset=M"),
    };
    let command = format!("{settings} {program} -run repro");
    Some(Reproducer { file: "repro.m", source, command, read })
}

fn literal(text: &[u8]) -> String {
    if text.iter().all(|byte| matches!(byte, b' '..=b'~')) {
        format!("\"{}\"", String::from_utf8_lossy(text).replace('"', "\"\""))
    } else {
        format!("$char({})", text.iter().map(u8::to_string).collect::<Vec<_>>().join(","))
    }
}

fn read(_: &Case, finished: &Finished) -> Option<Outcome> {
    match finished.stdout.trim_ascii_end() {
        [b'[', value @ .., b']'] => Some(Outcome::value(value)),
        ecode => gtm::error(ecode),
    }
}
