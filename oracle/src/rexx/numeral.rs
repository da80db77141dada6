//! Numbers as text: reading (7, 6.2.2.35, 9.3.8) and writing (7.4.10).

use num_bigint::BigUint;

use super::characters::{strip_both, strip_leading, strip_trailing};
use super::configuration::{
    is_blank, judges_other_exponent, refuses_exponent, rests_on_exponent_limit,
};
use super::context::{Form, NINE_DIGITS, Numeric};
use super::decimal::Decimal;
use super::{Raises, raise, readings};
use crate::open::OpenPoints;

steps! {
    OVERFLOW: "overflow", "7.4.10",
        "A result whose exponent is above the limit is error 42.1.";
    UNDERFLOW: "underflow", "7.4.10",
        "A result whose exponent is below the limit is error 42.2.";
}

/// Written exponents are held at this, which is outside every range and short of overflow.
const HUGE_EXPONENT: i64 = 1 << 61;

/// A number as it is written, of any length.
pub struct Numeral {
    negative: bool,
    /// The digits, without the point and without leading zeros.
    digits: Vec<u8>,
    /// How many digits stand after the point.
    fraction_digits: i64,
    written_exponent: i64,
    /// Whether only zeros stand between the point and the exponent or the very end of the text.
    looks_whole: bool,
}

/// Why a string is not taken as a number.
#[derive(PartialEq, Eq)]
pub enum NotNumber {
    Syntax,
    Range,
}

/// Splits off an optional sign. True stands for minus.
fn sign(text: &[u8]) -> (bool, &[u8]) {
    match text {
        [sign @ (b'+' | b'-'), rest @ ..] => (*sign == b'-', rest),
        _ => (false, text),
    }
}

/// Splits `text` at the first of these bytes, if it has one.
pub fn split_at_first<'a>(text: &'a [u8], bytes: &[u8]) -> (&'a [u8], Option<&'a [u8]>) {
    match text.iter().position(|byte| bytes.contains(byte)) {
        Some(index) => (&text[..index], Some(&text[index + 1..])),
        None => (text, None),
    }
}

fn are_digits(text: &[u8]) -> bool {
    !text.is_empty() && text.iter().all(u8::is_ascii_digit)
}

/// The value of what follows the E (6.2.2.37).
fn exponent(text: &[u8]) -> Option<i64> {
    let (negative, digits) = sign(text);
    let add_digit =
        |sum: i64, digit: &u8| sum.saturating_mul(10).min(HUGE_EXPONENT) + i64::from(digit - b'0');
    let magnitude = are_digits(digits).then(|| digits.iter().fold(0, add_digit))?;
    Some(if negative { -magnitude } else { magnitude })
}

impl Numeral {
    /// The syntax of a number (7): blanks, sign, blanks, digits with a point, exponent, blanks.
    pub fn read(text: &[u8], open: &OpenPoints) -> Option<Self> {
        let blank = |byte| is_blank(byte, open);
        let (negative, unsigned) = sign(strip_both(text, blank));
        let (plain, after_e) = split_at_first(strip_leading(unsigned, blank), b"Ee");
        let (integer, after_point) = split_at_first(plain, b".");
        let fraction = after_point.unwrap_or_default();
        let digits = [integer, fraction].concat();
        if !are_digits(&digits) {
            return None;
        }
        let blank_in_fraction = after_point.is_some() && after_e.is_none() && text.ends_with(b" ");
        Some(Self {
            negative,
            digits: strip_leading(&digits, |digit| digit == b'0').to_vec(),
            fraction_digits: fraction.len() as i64,
            written_exponent: after_e.map_or(Some(0), exponent)?,
            looks_whole: fraction.iter().all(|&digit| digit == b'0') && !blank_in_fraction,
        })
    }

    /// DATATYPE's test for a number (9.3.8): the syntax, and an exponent within the limit.
    pub fn checked(text: &[u8], numeric: Numeric) -> Result<Self, NotNumber> {
        let numeral = Self::read(text, numeric.open).ok_or(NotNumber::Syntax)?;
        // The exponent that is judged is the one that NUMERIC FORM would give the integer part.
        let integer_digits = (numeral.digits.len() as i64 - numeral.fraction_digits).max(1);
        let judged = numeric
            .form
            .exponent_for(numeral.written_exponent + integer_digits);
        let judged = numeral
            .other_exponent(judged, numeric.open)
            .unwrap_or(judged);
        if refuses_exponent(judged, numeric.open) {
            Err(NotNumber::Range)
        } else {
            Ok(numeral)
        }
    }

    /// One could as well judge the exponent as written, or that of the first digit that is not zero.
    /// For a zero it may be that of the last digit, or none. This gives one that falls on the other
    /// side of the limit.
    fn other_exponent(&self, judged: i64, open: &OpenPoints) -> Option<i64> {
        let [own, normalised] = if self.digits.is_empty() {
            [self.written_exponent - self.fraction_digits, 0]
        } else {
            [self.top() - 1; 2]
        };
        let is_beyond = |exponent: &i64| exponent.abs() > NINE_DIGITS;
        let candidates = [judged, self.written_exponent, own, normalised];
        rests_on_exponent_limit(candidates.iter().any(is_beyond), open);
        let other = candidates
            .into_iter()
            .find(|other| is_beyond(other) != is_beyond(&judged))?;
        judges_other_exponent(open).then_some(other)
    }

    /// The place just above the leading digit; 1 for zero.
    pub fn top(&self) -> i64 {
        let top = self.digits.len() as i64 - self.fraction_digits + self.written_exponent;
        if self.digits.is_empty() { 1 } else { top }
    }

    /// Whether it is written as an integer, without fraction or exponent.
    pub fn is_integer(&self) -> bool {
        self.fraction_digits == 0 && self.written_exponent == 0
    }

    /// The value, cut to its first `digits` digits.
    pub fn cut_to(&self, digits: i64) -> Decimal {
        let kept = &self.digits[..self.digits.len().min(digits as usize)];
        if kept.is_empty() {
            return Decimal::default();
        }
        // Eighteen digits at a time, since that many fit a machine word.
        let coefficient = kept.chunks(18).fold(BigUint::ZERO, |sum, chunk| {
            let value = chunk
                .iter()
                .fold(0, |value, digit| value * 10 + u64::from(digit - b'0'));
            sum * 10u64.pow(chunk.len() as u32) + value
        });
        Decimal {
            negative: self.negative,
            coefficient,
            exponent: self.top() - kept.len() as i64,
        }
    }

    /// Whether the value is an integer, of however many digits.
    pub fn has_no_fraction(&self) -> bool {
        strip_trailing(&self.digits, |digit| digit == b'0').len() as i64 <= self.top()
    }

    /// The value, if it is whole (7): an integer that `digits` digits can show without an exponent.
    pub fn whole(&self, digits: i64, open: &OpenPoints) -> Option<Decimal> {
        let is_plain = (-5..=digits).contains(&self.top());
        let spelling_misleads = is_plain && self.looks_whole != self.has_no_fraction();
        // The code of 9.3.8 goes by the spelling, where the prose goes by the value.
        let by_spelling = open.other_way_if(spelling_misleads, readings::WHOLE_BY_VALUE);
        let is_whole = if by_spelling {
            self.looks_whole
        } else {
            self.has_no_fraction()
        };
        (is_plain && is_whole).then(|| self.cut_to(digits).cut_at(0))
    }
}

impl Form {
    /// The exponent with which this form shows a number whose leading digit is just below `top`.
    pub(super) fn exponent_for(self, top: i64) -> i64 {
        match self {
            Self::Scientific => top - 1,
            Self::Engineering => (top - 1).div_euclid(3) * 3,
        }
    }
}

/// The end of every operation (7.4.10): rounds to DIGITS and checks the exponent. The result has
/// just the digits that [`written`] shows.
pub fn finished(exact: &Decimal, numeric: Numeric) -> Raises<Decimal> {
    if exact.is_zero() {
        return Ok(Decimal::default());
    }
    let rounded = exact.rounded_to(numeric.digits);
    let shown = shown_exponent(&rounded, numeric);
    if refuses_exponent(shown, numeric.open) {
        return beyond_range(shown > 0, numeric);
    }
    // Zeros fill any gap between the last digit and the point.
    let last_place = rounded.exponent.min(shown);
    Ok(Decimal::new(rounded.units_of(last_place), last_place))
}

/// Raises overflow or underflow.
pub fn beyond_range(too_large: bool, numeric: Numeric) -> Raises<Decimal> {
    rests_on_exponent_limit(true, numeric.open);
    if too_large {
        raise(&OVERFLOW, "42.1")
    } else {
        raise(&UNDERFLOW, "42.2")
    }
}

/// The exponent that a result shows, or 0 if it is plain: exponential form is for more than DIGITS
/// digits before the point, or more than five zeros after it.
fn shown_exponent(number: &Decimal, numeric: Numeric) -> i64 {
    let is_exponential = number.top() > numeric.digits || number.is_tiny();
    if is_exponential {
        numeric.form.exponent_for(number.top())
    } else {
        0
    }
}

/// The text of a [`finished`] result.
pub fn written(number: &Decimal, numeric: Numeric) -> Vec<u8> {
    let shown = shown_exponent(number, numeric);
    let has_zero_exponent = shown == 0 && number.top() > numeric.digits;
    let mantissa = Decimal {
        exponent: number.exponent - shown,
        ..number.clone()
    };
    let mut text = mantissa.plain(mantissa.fraction_digits());
    if shown != 0
        || numeric
            .open
            .other_way_if(has_zero_exponent, readings::ZERO_EXPONENT)
    {
        text.extend(format!("E{shown:+}").bytes());
    }
    text
}
