//! Cases on which Regina may differ from the oracle, or take long, with no fault of its own.

use crate::case::{Case, Outcome};
use crate::engine::oracle::rule_on;

/// Regina's blanks besides the space (5.3.3), and its extra letters (5.3.2).
const OTHER_BLANKS: &[u8] = b"\t\n\x0b\x0c\r";
const EXTRA_LETTERS: &[u8] = b"$#@";

/// These go round a loop once for each word asked for, whether or not the string has so many. With
/// the index of their first count.
const WORD_COUNTERS: [(&str, usize); 5] =
    [("delword", 1), ("subword", 1), ("wordindex", 1), ("wordlength", 1), ("wordpos", 2)];

/// So many rounds take milliseconds; nine digits' worth take seconds.
const MANY_WORDS: f64 = 1e7;

/// Fails with the reason if `case` is not worth sending.
pub(super) fn check(case: &Case) -> Result<(), &'static str> {
    let name = case.rule.short_name();
    let first_count = WORD_COUNTERS.iter().find(|(counter, _)| *counter == name);
    if first_count.is_some_and(|&(_, first)| has_count(case, first, MANY_WORDS)) {
        return Err("Regina takes seconds to count so many words, which is slow but no hang");
    }
    // The call is never reached, so each rule would report the same fault of the instruction.
    if case.options.fuzz >= case.options.digits.unwrap_or(9) && name != "fuzz" {
        return Err("a bad NUMERIC setting is tried only with rexx.fuzz");
    }
    Ok(())
}

/// `outcome`, unless the standard leaves it to the configuration. Such a case was still worth
/// sending, since no configuration allows a crash.
pub(super) fn comparable(case: &Case, outcome: Outcome) -> Outcome {
    let expected = rule_on(case).answer;
    let has = |bytes: &[u8]| case.args.iter().flatten().flatten().any(|byte| bytes.contains(byte));
    let name = case.rule.short_name();
    let reads_symbols = matches!(name, "symbol" | "value" | "datatype");
    // An answer names only one reading, so any reading may hide the one about characters.
    let why = match expected.reading.as_deref() {
        _ if case.options.now.is_some() && without_clock(case) != expected.outcome => {
            "Regina's clock cannot be set"
        }
        Some("rexx-exponent-limit") => "Regina sets its own limit on exponents",
        Some("rexx-count-precision") if name == "errortext" || has_count(case, 0, 1e9) => {
            "Regina judges such an argument at more than nine digits"
        }
        Some(_) if has(OTHER_BLANKS) => "Regina has more blanks than the space",
        Some(_) if reads_symbols && has(EXTRA_LETTERS) => "Regina takes $, # and @ as letters",
        _ => return outcome,
    };
    Outcome::unsupported(why)
}

fn without_clock(case: &Case) -> Outcome {
    let mut clockless = case.clone();
    clockless.options.now = None;
    rule_on(&clockless).answer.outcome
}

/// Whether an argument from index `first` on is at least `least` in size, and fits Regina's counts.
fn has_count(case: &Case, first: usize, least: f64) -> bool {
    case.args.iter().skip(first).flatten().any(|text| {
        let number = String::from_utf8_lossy(text).replace(char::is_whitespace, "").parse::<f64>();
        number.is_ok_and(|number| (least..=f64::from(i32::MAX)).contains(&number.abs()))
    })
}
