//! NUMVAL, NUMVAL-C, NUMVAL-F and their TEST- functions.

mod currency;
mod fault;
mod format;
mod number;
mod steps;

use super::Edition;
use crate::Answer;

/// Which of the three formats the argument must have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format<'a> {
    /// NUMVAL and TEST-NUMVAL.
    Plain,
    /// NUMVAL-C and TEST-NUMVAL-C, with argument-2 if it is given.
    Currency(Option<&'a [u8]>),
    /// NUMVAL-F and TEST-NUMVAL-F.
    Floating,
}

/// What the program around the call specifies.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Context {
    /// Which text governs.
    pub edition: Edition,
    /// DECIMAL-POINT IS COMMA.
    pub decimal_comma: bool,
    /// The ANYCASE keyword of NUMVAL-C and TEST-NUMVAL-C.
    pub anycase: bool,
}

/// NUMVAL, NUMVAL-C and NUMVAL-F, returned value (15.67.4, 15.68.4, 15.69.4).
///
/// The standard gives a text in error no value. We give an error, at the position that the TEST-
/// function returns.
pub fn numval(format: Format, text: &[u8], context: &Context) -> Answer {
    if currency::is_forbidden(format) {
        return steps::CURRENCY_ARGUMENT.unspecified(currency::FORBIDDEN);
    }
    match format::read(format, text, context) {
        // NUMVAL-F alone may return an approximation.
        Ok(number) if format == Format::Floating && number.strains_floating_point() => {
            steps::VALUE.value(number.plain()).resting_on("numval-f-exact")
        }
        Ok(number) => steps::VALUE.value(number.plain()),
        Err(fault) => fault.step.error(fault.code, Some(fault.position)).resting_on(fault.reading),
    }
}

/// TEST-NUMVAL, TEST-NUMVAL-C and TEST-NUMVAL-F, returned value (15.93.4, 15.94.4, 15.95.4).
pub fn test_numval(format: Format, text: &[u8], context: &Context) -> Answer {
    if currency::is_forbidden(format) {
        return steps::CURRENCY_ARGUMENT.unspecified(currency::FORBIDDEN);
    }
    match format::read(format, text, context) {
        // a) The argument conforms.
        Ok(_) => steps::CONFORMS.value("0"),
        // b) The first character in error, or c) one past the end if the text only stops too soon.
        Err(fault) => fault.step.value(fault.position.to_string()).resting_on(fault.reading),
    }
}
