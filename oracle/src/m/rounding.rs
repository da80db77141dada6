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
pub(super) fn fraction_digits(argument: &Number) -> Result<BigUint, Answer> {
    let count = argument.integer().to_biguint();
    count.ok_or_else(|| NEGATIVE_DECIMALS.unspecified("negative decimals are reserved"))
}

/// A rounded number.
pub(super) struct Rounded {
    /// Lacks the `zeros`.
    pub spelling: Spelling,
    /// How many zeros end the fraction. There may be too many to write, so the caller puts them in
    /// with [`Rounded::with_zeros`] once it can tell the length of its result.
    pub zeros: BigUint,
    pub reading: Option<Reading>,
}

/// `number` rounded to `count` fraction digits.
pub(super) fn round(number: &Number, count: &BigUint) -> Rounded {
    // Past the number's own fraction there are only zeros. One is written, to get the point.
    let written = number.places() + 1;
    let places = u32::try_from(count).map_or(written, |count| count.min(written));
    // The first digit dropped decides: 5 or more rounds the magnitude up.
    let (kept, dropped) = number.units(places + 1).div_rem(&BigUint::from(10u8));
    let half = BigUint::from(5u8);
    let units = if dropped >= half { kept + 1u8 } else { kept };
    let tie = dropped == half && number.places() == places + 1;

    let mut spelling = Spelling::new(number.sign, &units, places as usize);
    if spelling.integer.is_empty() {
        spelling.integer.push('0');
    }
    Rounded { spelling, zeros: count - places, reading: tie.then_some("m-rounding-tie") }
}

impl Rounded {
    /// What `write` makes of the whole spelling, if that is not too long.
    pub fn with_zeros(mut self, write: impl Fn(&Spelling) -> String) -> Result<String, Answer> {
        let without_zeros = write(&self.spelling).len();
        let length = portability::check_result(&(self.zeros + without_zeros))?;
        self.spelling.fraction += &"0".repeat(length - without_zeros);
        Ok(write(&self.spelling))
    }
}
