//! $JUSTIFY (7.1.5.8).

use num_bigint::{BigUint, Sign};

use super::number::{Number, deciding_step, numeric_interpretation};
use super::portability;
use super::rounding::{ROUNDING, fraction_digits, round};
use crate::answer::{Answer, Step};

static PADDING: Step = Step {
    id: "padding",
    clause: "ANSI/MDC X11.1-1995 7.1.5.8",
    rule: "With two arguments, spaces are put before the string until it is as long as the \
           integer value of the width. The string is neither cut nor read as a number.",
};

static UNSIGNED_ZERO: Step = Step {
    id: "sign-of-zero",
    clause: "ANSI/MDC X11.1-1995 7.1.5.8 and 7.1.4.3",
    rule: "The result shows the value after rounding, and zero has no sign.",
};

/// `$JUSTIFY(text,width)` or `$JUSTIFY(text,width,decimals)` (7.1.5.8).
pub fn justify(text: &[u8], width: &[u8], decimals: Option<&[u8]>) -> Answer {
    let call = || {
        portability::check_arguments(&[text, width, decimals.unwrap_or_default()])?;
        let width = numeric_interpretation(width)?;
        match decimals {
            None => justify_string(text, &width),
            Some(decimals) => justify_number(text, &width, decimals),
        }
    };
    call().unwrap_or_else(|answer| answer)
}

/// The form with two arguments.
fn justify_string(text: &[u8], width: &Number) -> Result<Answer, Answer> {
    let length = portability::check_result(at_least_zero(width))?;
    let characters = str::from_utf8(text).map_or(text.len(), |text| text.chars().count());
    let count_matters = characters < text.len() && characters < length;
    Ok(deciding_step(&PADDING, &[Some(width)])
        .value(pad(text, length))
        .resting_on(count_matters.then_some("m-bytes-are-characters")))
}

/// The form with three arguments: round, then pad as with two.
fn justify_number(text: &[u8], width: &Number, decimals: &[u8]) -> Result<Answer, Answer> {
    let decimals = numeric_interpretation(decimals)?;
    // The larger count first, so that a huge one is refused whatever the other is.
    portability::check_result(at_least_zero(width).max(at_least_zero(&decimals)))?;
    let length = portability::check_result(at_least_zero(width))?;
    let places = fraction_digits(&decimals)?;
    let number = numeric_interpretation(text)?;

    let (rounded, tie) = round(&number, places);
    let result = pad(rounded.signed().as_bytes(), length);
    portability::check_result(result.len())?;
    let step = if rounded.sign == Sign::NoSign { &UNSIGNED_ZERO } else { &ROUNDING };
    let step = deciding_step(step, &[Some(&number), Some(width), Some(&decimals)]);
    Ok(step.value(result).resting_on(tie))
}

/// The length that a count asks for. A negative one asks for nothing.
fn at_least_zero(count: &Number) -> BigUint {
    count.integer().to_biguint().unwrap_or_default()
}

fn pad(text: &[u8], length: usize) -> Vec<u8> {
    [&b" ".repeat(length.saturating_sub(text.len())), text].concat()
}
