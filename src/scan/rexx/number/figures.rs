//! A number as a string of digits: rounding and layout need no arithmetic, at any precision.

use super::{Numeral, Numeric};
use crate::scan::rexx::Done;
use crate::scan::rexx::output::Output;

/// A rounded number in a buffer that is used again. Zero has no digits, no sign and a `top` of 0.
#[derive(Clone, Debug, Default)]
pub(crate) struct Figures {
    pub(crate) negative: bool,
    pub(crate) top: i64,
    /// In ASCII, the first not a zero.
    pub(super) digits: Vec<u8>,
}

impl Figures {
    /// Becomes `0 + number` at `precision`.
    #[inline]
    pub(crate) fn set(&mut self, number: &Numeral, precision: usize) {
        let (head, tail) = number.leading(precision + 1);
        (self.negative, self.top) = (number.negative, number.top);
        self.digits.cleared().put(head);
        self.digits.put(tail);
        self.round_at(self.top - precision as i64);
        self.digits.truncate(precision);
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.digits.is_empty()
    }

    /// The power of ten that the last digit is worth.
    pub(crate) fn last_place(&self) -> i64 {
        self.top - self.digits.len() as i64
    }

    pub(crate) fn numeral(&self) -> Numeral<'_> {
        Numeral { negative: self.negative, head: &self.digits, top: self.top, ..Numeral::default() }
    }

    /// Drops the digits worth less than 10^`place`.
    #[inline]
    pub(crate) fn cut_at(&mut self, place: i64) {
        self.digits.truncate((self.top - place).max(0) as usize);
        if self.is_zero() {
            (self.negative, self.top) = (false, 0);
        }
    }

    /// Rounds half up to a multiple of 10^`place`.
    #[inline]
    pub(crate) fn round_at(&mut self, place: i64) {
        if let Ok(kept) = usize::try_from(self.top - place)
            && self.digits.get(kept) >= Some(&b'5')
        {
            // On a carry out of the first digit, the one that decided it makes room for the new one.
            let raised = self.digits[..kept].iter().rposition(|&digit| digit != b'9');
            let at = raised.unwrap_or(0);
            self.digits[at] = if raised.is_some() { self.digits[at] + 1 } else { b'1' };
            self.digits[at + 1..=kept].iter_mut().for_each(|digit| *digit = b'0');
            self.top += i64::from(raised.is_none());
        }
        self.cut_at(place);
    }

    /// The width of the sign and the integer part, over 10^`exponent`.
    #[inline]
    pub(crate) fn integer_width(&self, exponent: i64) -> usize {
        usize::from(self.negative) + (self.top - exponent).max(1) as usize
    }

    /// Writes the number over 10^`exponent`, cut or padded to `decimals` places.
    pub(crate) fn write_fixed(&self, exponent: i64, decimals: usize, out: &mut Vec<u8>) {
        out.push_if(self.negative, b'-');
        let point = self.top - exponent;
        let (before, zeros) = (point.max(0) as usize, (-point).max(0) as usize);
        let (integer, fraction) = self.digits.split_at(before.min(self.digits.len()));
        out.left(integer, before.max(1), b'0');
        out.push_if(decimals > 0, b'.');
        out.fill(b'0', zeros.min(decimals));
        out.left(fraction, decimals.saturating_sub(zeros), b'0');
    }

    /// Writes the number as the result of an operation (7.4.10).
    pub(crate) fn write(&self, numeric: Numeric, out: &mut Vec<u8>) -> Done {
        let exponent = numeric.shown_exponent(self.top)?;
        self.write_fixed(exponent, (exponent - self.last_place()).max(0) as usize, out);
        if exponent != 0 {
            out.put(if exponent < 0 { b"E" } else { b"E+" });
            out.integer(exponent);
        }
        Ok(())
    }
}
