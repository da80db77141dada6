//! The editions of the standards, and which text stands for each.

use super::choices::Year;
use super::{Choices, storage};
use crate::case::Case;

/// `case` as a case of the edition `year`, if its rule has one.
pub fn in_edition(case: &Case, year: Year) -> Option<Case> {
    // This is asked for every wrong answer, and the error for an unknown option is dear to make.
    if !case.rule.options.contains(&"edition") {
        return None;
    }

    let mut case = case.clone();
    case.options
        .set(case.rule, "edition", year.word().as_bytes())
        .ok()
        .map(|()| case)
}

/// The text that was read for `case`, on an engine with these `choices`. It ends the sentence
/// "The text that was read is ...".
pub fn text_read(case: &Case, choices: &Choices) -> &'static str {
    let is_its_own = |&year: &Year| in_edition(case, year).is_some_and(|same| same == *case);
    let edition = choices
        .edition
        .or_else(|| Year::OF_COBOL.into_iter().find(is_its_own));
    match (case.rule.language(), edition) {
        _ if storage::has(case.rule) => {
            "no standard, since that leaves the bytes of a number to the implementor, but the \
             manual or the test suite of the vendor whose layout this is"
        }
        ("rexx", _) => {
            "X3J18-199X, the committee's draft of ANSI X3.274-1996, with the errata to the \
             published standard, which itself was not at hand"
        }
        ("m", _) => "ANSI/MDC X11.1-1995, with its amendment X11/96-32",
        (_, Some(Year::COBOL_1999)) => {
            "ISO/IEC 1989:2023, with the changes of three committee proposals of 1999; the draft \
             that they amend was not at hand"
        }
        (_, Some(Year::COBOL_2014)) => {
            "ISO/IEC 1989:2023; the 2014 edition was not at hand, and is inferred from the list \
             of changes in Annex E"
        }
        _ => "ISO/IEC 1989:2023",
    }
}
