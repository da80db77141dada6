//! The open points of the text, and how an answer comes to carry one.

use std::cell::{Cell, RefCell};

use super::Raises;
use crate::{Answer, Reading, Verdict};

pub const BEYOND_ASCII: Reading = "rexx-beyond-ascii";
pub const BLANK_OR_FOREIGN: Reading = "rexx-blank-or-foreign";
pub const COUNT_PRECISION: Reading = "rexx-count-precision";
pub const DATE_RANGE: Reading = "rexx-date-range";
pub const EXPONENT_LIMIT: Reading = "rexx-exponent-limit";
pub const EXTRA_LETTERS: Reading = "rexx-extra-letters";
pub const FORMAT_CARRY: Reading = "rexx-format-carry";
pub const FORMAT_FRACTION: Reading = "rexx-format-fraction";
pub const FORMAT_SMALL: Reading = "rexx-format-small";
pub const INTEGER_ADDITION: Reading = "rexx-integer-addition";
pub const LASTPOS_PAST_END: Reading = "rexx-lastpos-past-end";
pub const LIMITS: Reading = "rexx-limits";
pub const LONE_GUARD_DIGIT: Reading = "rexx-lone-guard-digit";
pub const LONG_OPERANDS: Reading = "rexx-long-operands";
pub const MAX_COMPARISON: Reading = "rexx-max-comparison";
pub const MESSAGE_NUMBERS: Reading = "rexx-message-numbers";
pub const MESSAGE_RANGE: Reading = "rexx-message-range";
pub const NUMERIC_SETTING: Reading = "rexx-numeric-setting";
pub const OTHER_BLANKS: Reading = "rexx-other-blanks";
pub const POWER_CODE: Reading = "rexx-power-code";
pub const REMAINDER_ZEROS: Reading = "rexx-remainder-zeros";
pub const RESERVED_SYMBOLS: Reading = "rexx-reserved-symbols";
pub const SOURCE_CHARACTERS: Reading = "rexx-source-characters";
pub const STREAM_NAMES: Reading = "rexx-stream-names";
pub const TIME_RANGE: Reading = "rexx-time-range";
pub const VALUE_OF_CONSTANT: Reading = "rexx-value-of-constant";
pub const WHOLE_BY_VALUE: Reading = "rexx-whole-by-value";
pub const ZERO_DIGITS: Reading = "rexx-zero-digits";
pub const ZERO_EXPONENT: Reading = "rexx-zero-exponent";

/// How one evaluation takes the open points, and which of them it has met.
#[derive(Default)]
pub struct Choices {
    reversed: Vec<Reading>,
    met: RefCell<Vec<Reading>>,
    decisive: Cell<Option<Reading>>,
}

impl Choices {
    /// Whether to take this point the other way. For the answer that is given, never: the other
    /// way is taken only to see whether it would matter.
    pub fn other_way(&self, reading: Reading) -> bool {
        let mut met = self.met.borrow_mut();
        if !met.contains(&reading) {
            met.push(reading);
        }
        self.reversed.contains(&reading)
    }

    /// Notes a point that is known to matter if `condition` holds.
    pub fn rests_on(&self, reading: Reading, condition: bool) {
        self.decisive.set(self.decisive.get().or(condition.then_some(reading)));
    }
}

/// Evaluates with our choices, then again with the points met taken the other way, singly and all
/// together. The answer carries the first point that changes it.
pub fn weigh(evaluate: impl Fn(&Choices) -> Raises) -> Answer {
    let answer_with = |choices: &Choices| evaluate(choices).unwrap_or_else(|early| early);
    let ours = Choices::default();
    let answer = answer_with(&ours);
    if matches!(answer.verdict, Verdict::Unspecified(_) | Verdict::OverLimit(_)) {
        return answer;
    }
    let met = ours.met.take();
    let changes = |reversed: &[Reading]| {
        let theirs = Choices { reversed: reversed.to_vec(), ..Choices::default() };
        answer_with(&theirs).verdict != answer.verdict
    };
    let reading = (ours.decisive.get())
        .or_else(|| met.iter().copied().find(|&reading| changes(&[reading])))
        .or_else(|| (met.len() > 1 && changes(&met)).then(|| met[0]));
    answer.resting_on(reading)
}
