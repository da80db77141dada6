//! The state in which an expression is evaluated.

use std::collections::BTreeMap;

use super::readings::{self, Choices, weigh};
use super::{Clock, Raises, raise};
use crate::{Answer, Verdict, limits};

steps! {
    DIGITS: "numeric-digits", "8.3.15.1",
        "NUMERIC DIGITS must be a whole number greater than NUMERIC FUZZ.";
    FUZZ: "numeric-fuzz", "8.3.15.3",
        "NUMERIC FUZZ must be a whole number, not negative, and less than NUMERIC DIGITS.";
}

/// The largest integer of nine digits.
pub const NINE_DIGITS: i64 = 999_999_999;

/// NUMERIC FORM.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// One digit before the point.
    Scientific,
    /// An exponent that is a multiple of three.
    Engineering,
}

/// What the program has set up before the call.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Context<'a> {
    /// NUMERIC DIGITS. A bad setting makes every answer an error.
    pub digits: u64,
    /// NUMERIC FUZZ. A bad setting makes every answer an error.
    pub fuzz: u64,
    /// NUMERIC FORM.
    pub form: Form,
    /// The local time. Without it, answers that need a clock are unspecified.
    pub now: Option<Clock>,
    /// The trace setting, such as `N` or `?R`.
    pub trace: &'a [u8],
    /// Variables by name. Case is ignored up to the first period; a tail is taken as it is.
    pub variables: BTreeMap<&'a [u8], &'a [u8]>,
}

impl Default for Context<'_> {
    fn default() -> Self {
        let (form, variables) = (Form::Scientific, BTreeMap::new());
        Self { digits: 9, fuzz: 0, form, now: None, trace: b"N", variables }
    }
}

/// The NUMERIC settings in force, known to be valid.
#[derive(Clone, Copy)]
pub struct Numeric<'a> {
    pub digits: i64,
    pub fuzz: i64,
    pub form: Form,
    pub choices: &'a Choices,
}

impl Numeric<'_> {
    /// The settings under which a built-in function judges its counts and positions (9.2.1).
    pub fn of_built_in(self) -> Self {
        Self { digits: 9, form: Form::Scientific, ..self }
    }
}

impl Context<'_> {
    /// Executes the NUMERIC instructions (8.3.15), then evaluates.
    pub(super) fn evaluate(&self, expression: impl Fn(Numeric) -> Raises) -> Answer {
        let &Self { digits, fuzz, form, .. } = self;
        let answer = weigh(|choices| {
            self.check_settings(choices)?;
            expression(Numeric { digits: digits as i64, fuzz: fuzz as i64, form, choices })
        });
        // 4.2: an implementation may stop at 999 digits.
        let is_definite = matches!(answer.verdict, Verdict::Value(_) | Verdict::Error { .. });
        answer.resting_on((is_definite && digits > 999).then_some(readings::LIMITS))
    }

    fn check_settings(&self, choices: &Choices) -> Raises<()> {
        if self.digits == 0 {
            choices.rests_on(readings::NUMERIC_SETTING, true);
            return raise(&DIGITS, "33.1");
        }
        if self.digits > limits::DIGITS as u64 {
            return Err(DIGITS.over_limit("NUMERIC DIGITS is above 100,000"));
        }
        if self.fuzz > NINE_DIGITS as u64 {
            return raise(&FUZZ, "26.6");
        }
        if self.fuzz >= self.digits {
            choices
                .rests_on(readings::NUMERIC_SETTING, u64::from(self.fuzz.ilog10()) >= self.digits);
            return raise(&FUZZ, "33.1");
        }
        Ok(())
    }
}
