//! A number as a span of the digits of its text. Nothing is converted to binary.

use std::cmp::Ordering;
use std::hint::select_unpredictable;

use super::classes::{Class, Search};

/// An exponent beyond this acts as this one does: no text is long enough to make up for it.
const EXPONENT_CAP: i64 = 1 << 56;

/// The numeric interpretation of a text.
///
/// Its indexes count the text's bytes as if the written point were not there.
#[derive(Clone, Copy)]
pub(super) struct Number {
    minus: bool,
    /// The digits `first..end` count; every other place holds zero.
    pub first: i64,
    pub end: i64,
    /// Rounding has added one at `end - 1`, which is not a nine. It lies before `first` if all were.
    pub carry: bool,
    /// The place of the tenths, once the exponent is applied.
    pub point: i64,
    /// Where the written point is, or would be.
    pub gap: i64,
}

impl Number {
    /// Reads the longest numeric prefix (7.1.4.5).
    #[inline(always)]
    pub fn read(search: impl Search, text: &[u8]) -> Self {
        let start = search.run_end(Class::SIGN, 0);
        let gap = search.run_end(Class::DIGIT, start);
        let fraction_end = search.run_end(Class::DIGIT, gap + 1);
        let has_fraction = search.is(Class::POINT, gap) & (fraction_end > gap + 1);
        let mantissa_end = select_unpredictable(has_fraction, fraction_end, gap);
        let first = search.run_end(Class::ZERO_OR_POINT, start).min(mantissa_end);
        let end = search.run_start(Class::ZERO_OR_POINT, mantissa_end).max(first);
        let has_exponent = search.is(Class::EXPONENT, mantissa_end);
        let exponent = if has_exponent { exponent(&text[mantissa_end + 1..]) } else { 0 };

        let gap = gap as i64;
        let (first, end) = (index_of(first, gap), index_of(end, gap));
        let point = select_unpredictable(first == end, first, gap + exponent);
        Self { minus: search.odd_before(Class::MINUS, start), first, end, carry: false, point, gap }
    }

    /// Keeps `decimals` places, and rounds half away from zero.
    #[inline(always)]
    pub fn round(self, search: impl Search, decimals: i64) -> Self {
        let cut = self.point + decimals;
        let kept = cut.max(self.first).min(self.end);
        let offset = self.offset_of(kept);
        let carry = (kept == cut) & (kept < self.end) & search.is(Class::HALF_OR_MORE, offset);
        let nines = index_of(search.run_start(Class::NINE_OR_POINT, offset), self.gap);
        Self { end: select_unpredictable(carry, nines.max(self.first), kept), carry, ..self }
    }

    /// How the number compares with zero.
    #[inline(always)]
    pub fn sign(self) -> Ordering {
        let magnitude = i8::from((self.first < self.end) | self.carry);
        select_unpredictable(self.minus, -magnitude, magnitude).cmp(&0)
    }

    /// The digits before the point, without leading zeros.
    #[inline(always)]
    pub fn whole_digits(self) -> i64 {
        let gained = self.carry & (self.first == self.end);
        (self.point - self.first + i64::from(gained)).max(0)
    }

    /// The digit at any index, in ASCII.
    pub fn digit(self, text: &[u8], index: i64) -> u8 {
        let counts = (self.first..self.end).contains(&index);
        let written = if counts { text[self.offset_of(index)] } else { b'0' };
        written + u8::from(self.carry && index == self.end - 1)
    }

    /// The integer part, or the nearest `i64`.
    pub fn integer(self, text: &[u8]) -> i64 {
        // The first digit is not zero, so one digit more than an `i64` has is enough to saturate.
        let digits = (self.first..self.point).take(20).map(|index| self.digit(text, index) - b'0');
        let unit = if self.minus { -1 } else { 1 };
        digits.fold(0, |sum, digit| sum.saturating_mul(10).saturating_add(unit * i64::from(digit)))
    }

    #[inline(always)]
    fn offset_of(self, index: i64) -> usize {
        (index + i64::from(index >= self.gap)) as usize
    }
}

#[inline(always)]
fn index_of(offset: usize, gap: i64) -> i64 {
    offset as i64 - i64::from(offset as i64 > gap)
}

/// The exponent that follows an `E`. One without digits is not part of the number, and so is 0.
#[inline(never)]
fn exponent(text: &[u8]) -> i64 {
    let (unit, digits) = match text {
        [b'-', digits @ ..] => (-1, digits),
        [b'+', digits @ ..] | digits => (1, digits),
    };
    let digits = digits.iter().take_while(|byte| byte.is_ascii_digit());
    unit * digits.fold(0, |sum, digit| (sum * 10 + i64::from(digit - b'0')).min(EXPONENT_CAP))
}
