//! The order of a field's tokens, any two of which spaces may separate:
//!
//! ```text
//! NUMVAL    [sign] significand             or  significand [sign | CR | DB]
//! NUMVAL-C  [sign] [currency] significand  or  [currency] significand [sign | CR | DB]
//! NUMVAL-F  [sign] significand [E sign digits]
//! ```
//!
//! A token's first byte tells which it is, so nothing is read twice. An optional token is taken
//! by a mask that is empty when it is absent, and a branch leaves only on a fault.

use std::hint::select_unpredictable;

use super::block::{Block, first, run_from};
use super::currency::Currency;
use super::error::{Fault, NumvalError};
use super::significand::Significand;
use super::window::Window;
use super::{Form, Numval};
use crate::scan::cobol::Edition;

/// The bit in which the two cases of an ASCII letter differ.
pub(super) const CASE_BIT: u8 = 0x20;

/// A valid field, before its digits are converted.
pub(super) struct Parts<B> {
    pub block: B,
    /// The lanes of `block` that hold the significand's digits.
    pub digits: u64,
    /// The power of ten of the last of them.
    pub exponent: i16,
    pub negative: bool,
}

#[derive(Clone, Copy)]
struct Sign {
    present: bool,
    negative: bool,
}

impl Numval<'_> {
    #[inline(always)]
    pub(super) fn read<B: Block, const SLIDES: bool>(
        &self,
        mut window: Window<'_, B, SLIDES>,
    ) -> Result<Parts<B>, NumvalError> {
        let leading = window.sign(true);
        let mut separator = None;
        if let Form::Currency(currency) = &self.form {
            window.currency(currency)?;
            separator = Some(self.separator);
        }
        let mut parts = window.significand(self.point, separator)?;
        parts.negative = leading.negative;

        if let Form::Floating = self.form {
            parts.exponent += window.exponent(self.edition)?;
        } else {
            let trailing = window.sign(!leading.present);
            parts.negative |= trailing.negative;
            // CR and DB are too common in money for a branch, and too rare elsewhere to go without.
            if separator.is_some() || window.next_token() != 0 {
                parts.negative |= window.credit(!(leading.present | trailing.present))?;
            }
        }

        match window.next_token() {
            0 => Ok(parts),
            extra => Err(window.error(first(extra), Fault::UnexpectedCharacter)),
        }
    }
}

impl<B: Block, const SLIDES: bool> Window<'_, B, SLIDES> {
    /// Takes a `+` or `-`, if one is next and `allowed`.
    #[inline(always)]
    fn sign(&mut self, allowed: bool) -> Sign {
        let next = select_unpredictable(allowed, self.next_token(), 0);
        let minus = next & self.block.lanes_of(b'-');
        let sign = next & self.block.lanes_of(b'+') | minus;
        self.take(sign);
        Sign { present: sign != 0, negative: minus != 0 }
    }

    /// Takes a CR or DB, if one is next and `allowed`, and says whether it did.
    #[inline(always)]
    fn credit(&mut self, allowed: bool) -> Result<bool, NumvalError> {
        let next = select_unpredictable(allowed, self.next_token(), 0);
        let c = next & self.block.lanes_like(b'C', CASE_BIT);
        let d = next & self.block.lanes_like(b'D', CASE_BIT);
        let cr = c & self.block.lanes_like(b'R', CASE_BIT) >> 1;
        let db = d & self.block.lanes_like(b'B', CASE_BIT) >> 1;
        let whole = cr | db;
        if whole != c | d {
            return Err(self.error(first(next) + 1, Fault::UnexpectedCharacter));
        }
        self.take(whole | whole << 1);
        Ok(whole != 0)
    }

    /// Takes the currency, if it begins next.
    #[inline(always)]
    fn currency(&mut self, currency: &Currency) -> Result<(), NumvalError> {
        let (initial, rest) = currency.split_first();
        let mut lane = self.next_token();
        lane &= self.block.lanes_like(initial, currency.ignored_in(initial));
        self.take(lane);
        for &byte in rest {
            lane = self.next_byte(lane);
            if lane & !self.block.lanes_like(byte, currency.ignored_in(byte)) != 0 {
                return Err(self.error(first(lane), Fault::UnexpectedCharacter));
            }
            self.take(lane);
        }
        Ok(())
    }

    #[inline(always)]
    fn significand(&mut self, point: u8, separator: Option<u8>) -> Result<Parts<B>, NumvalError> {
        let start = self.next_token();
        let separators = match separator {
            Some(separator) => self.block.lanes_of(separator),
            None => 0,
        };
        let found = Significand::new(
            start,
            self.block.digit_lanes(),
            self.block.lanes_of(point),
            separators,
        );
        if !found.is_valid() {
            let (lane, fault) = found.fault(start);
            return Err(self.error(lane, fault));
        }
        self.take(found.lanes());
        let exponent = -(found.fraction_digits() as i16);
        Ok(Parts { block: self.block, digits: found.digits(), exponent, negative: false })
    }

    /// Takes the exponent, and gives 0 if none begins next.
    #[inline(always)]
    fn exponent(&mut self, edition: Edition) -> Result<i16, NumvalError> {
        let letter = self.next_token() & self.block.lanes_like(b'E', CASE_BIT);
        if letter == 0 {
            return Ok(0);
        }
        self.take(letter);
        let sign = self.sign(true);
        let start = self.next_token();
        let digits = run_from(start, self.block.digit_lanes());
        if !sign.present || digits == 0 {
            return Err(self.error(first(start), Fault::UnexpectedCharacter));
        }
        let count = digits.count_ones() as usize;
        let limit = match edition {
            Edition::Draft1999 => 3,
            Edition::Iso2023 => 4,
        };
        if count > limit {
            return Err(self.error(first(start) + limit, Fault::ExponentTooLong));
        }
        self.take(digits);
        let written = self.text_from(first(start)).iter().take(count);
        let magnitude = written.fold(0, |sum, digit| sum * 10 + i16::from(digit - b'0'));
        Ok(select_unpredictable(sign.negative, -magnitude, magnitude))
    }
}
