//! The third argument of $FNUMBER (7.1.5.6) and of $JUSTIFY (7.1.5.8).

use num_bigint::BigUint;
use num_integer::Integer;

use super::number::{Number, Spelling};
use super::portability;
use crate::answer::{Answer, Reading, Step};

static NEGATIVE_DECIMALS: Step = Step {
    id: "negative-decimals",
    clause: "ANSI/MDC X11.1-1995 7.1.5.6 and 7.1.5.8",
    rule: "A negative count of fraction digits is kept for later editions.",
};

pub(super) static ROUNDING: Step = Step {
    id: "rounding",
    clause: "ANSI/MDC X11.1-1995 7.1.5.6 and 7.1.5.8",
    rule: "The number is rounded to exactly the given count of fraction digits, with no point for \
           a count of 0 and with a zero before the point if it is below 1.",
};

/// The count of fraction digits that a third argument asks for.
pub(super) fn fraction_digits(argument: &Number) -> Result<u32, Answer> {
    let Some(count) = argument.integer().to_biguint() else {
        return Err(NEGATIVE_DECIMALS.unspecified("negative decimals are reserved"));
    };
    Ok(portability::check_result(count)? as u32)
}

/// `number` rounded to `places` fraction digits, and the reading that this rests on.
pub(super) fn round(number: &Number, places: u32) -> (Spelling, Option<Reading>) {
    // The first digit dropped decides: 5 or more rounds the magnitude up.
    let (kept, dropped) = number.units(places + 1).div_rem(&BigUint::from(10u8));
    let half = BigUint::from(5u8);
    let units = if dropped >= half { kept + 1u8 } else { kept };
    let tie = dropped == half && number.places() == places + 1;

    let mut spelling = Spelling::new(number.sign, &units, places as usize);
    // A result below 1 has a zero before its point.
    if spelling.integer.is_empty() {
        spelling.integer.push('0');
    }
    (spelling, tie.then_some("m-rounding-tie"))
}
