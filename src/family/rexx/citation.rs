//! Where the clause that bears on an answer depends on that answer, and not just on the call.

use super::rules::RexxRule;
use crate::case::{Case, Outcome};
use crate::family::{Citation, Expected};

macro_rules! citation {
    ($clause:literal, $requirement:literal) => {
        Citation {
            clause: concat!("X3J18-199X (draft of ANSI X3.274-1996) ", $clause),
            requirement: $requirement,
        }
    };
}

const COUNT: Citation = citation!(
    "7.5.2 and 9.2.1",
    "The count of arguments ends at the last one that is present, so omitted ones after it change \
     nothing."
);
const ONLY_BOUND: Citation = citation!(
    "7.5.2 and 9.8.3",
    "The count of arguments ends at the last one that is present, and the only argument of RANDOM \
     is its maximum."
);
const CHECKS: Citation = citation!(
    "9.2.1",
    "These arguments pass every check of their number and kind that the function's own clause lists, \
     so the call raises none of those errors."
);
const TRACE_CHECKS: Citation = citation!(
    "8.3.26, and 9.2.1 and 9.5.9 as corrected",
    "The TRACE instruction and the function take each of the letters ACEFILNOR, with or without a ? \
     before it, and the function takes a ? alone."
);
const FIRST_SETTINGS: Citation = citation!(
    "8.2.1, 8.3.15, 9.5.4, 9.5.6 and 9.5.7",
    "A program starts with DIGITS 9, FUZZ 0 and FORM SCIENTIFIC. NUMERIC changes them, keeping DIGITS \
     above FUZZ, and the function of each name gives it."
);
const SPACED_OPERATOR: Citation = citation!(
    "6.2.2.34",
    "Blanks may stand between the characters of an operator."
);
const RESOURCES: Citation = citation!(
    "4.2 and A.4.2",
    "A call that needs much memory may end in error 5."
);

/// The errors that CheckArgs raises (9.2.1).
const CHECK_ERRORS: &str =
    "40.3 40.4 40.5 40.9 40.11 40.12 40.13 40.14 40.16 40.17 40.21 40.23 40.24 40.25 40.26 40.28";

/// The clause that `got` breaks, if that is not the one which gives the right answer.
pub(super) fn broken(case: &Case, expected: &Expected, got: &Outcome) -> Option<Citation> {
    match RexxRule::of(case.rule) {
        RexxRule::Builtin | RexxRule::TraceAfter => by_call(case, expected, got),
        RexxRule::Operator => by_operator(case, got),
        RexxRule::Literal | RexxRule::Probe => None,
    }
}

/// Error 35 says that the expression could not be parsed, so no operand was looked at.
fn by_operator(case: &Case, got: &Outcome) -> Option<Citation> {
    let is_spaced = case.text(1).trim_ascii().contains(&b' ');
    (is_spaced && matches!(got.code(), Some("35" | "35.1"))).then_some(SPACED_OPERATOR)
}

fn by_call(case: &Case, expected: &Expected, got: &Outcome) -> Option<Citation> {
    let ends_omitted = case.args.last().is_some_and(Option::is_none);
    let is_miscounted = matches!(got.code(), Some("40.3" | "40.4" | "40.5")) || got.is_failure();
    let has_only_first = case.args.iter().rposition(Option::is_some) == Some(0);
    let fails_a_check = CHECK_ERRORS.split(' ').any(|code| got.code() == Some(code));
    match expected.answer.outcome {
        _ if ends_omitted && is_miscounted => Some(COUNT),
        _ if ends_omitted && has_only_first && case.rule.name == "rexx.random" => Some(ONLY_BOUND),
        _ if expected.step.starts_with("numeric-") && case.options.digits.is_none() => {
            Some(FIRST_SETTINGS)
        }
        Outcome::Value(_) if case.rule.name.starts_with("rexx.trace") && got.is_rejected() => {
            Some(TRACE_CHECKS)
        }
        Outcome::Value(_) if fails_a_check => Some(CHECKS),
        _ => None,
    }
}

/// Any call may run out of memory, but we believe it only of one that needs much.
pub(super) fn exhausted(case: &Case, expected: &Expected, got: &Outcome) -> Option<Citation> {
    let is_heavy = expected.answer.outcome.is_long()
        || expected
            .variants
            .iter()
            .any(|variant| variant.expected.is_refusal)
        || case.options.digits > Some(999);
    (is_heavy && matches!(got.code(), Some("5" | "5.1"))).then_some(RESOURCES)
}
