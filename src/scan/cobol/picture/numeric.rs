//! Editing and de-editing of numbers (13.18.40.5): what happens before and after the vector code.

use super::decimal::PlainDecimal;
use super::lanes::{self, LONGEST_SHIFT};
use super::layout::Layout;
use super::symbols::Symbol::*;
use super::symbols::Symbols;
use super::{EditError, Picture, PictureOptions};
use crate::scan::cobol::Number;
use crate::scan::kernel::{Kernel, dispatch};

/// The longest field that de-editing checks without allocating.
const USUAL_FIELD: usize = 128;

/// A numeric or numeric-edited item. Every buffer given to it has the item's size.
#[derive(Clone, Debug)]
pub(super) struct NumericItem {
    layout: Layout,
    scale: i64,
    exponent_digits: u32,
    /// What a suppressed position shows.
    fill: u8,
    floating: Floating,
    zero: ZeroField,
    ends_in_credit: bool,
    kernel: Kernel,
}

/// What ends at the last suppressed position.
#[derive(Clone, Debug)]
enum Floating {
    Nothing,
    /// One byte for a value that is not negative, and one for a value that is.
    Byte([u8; 2]),
    String(Box<[u8]>),
}

/// The field of a zero item.
#[derive(Clone, Copy, Debug)]
enum ZeroField {
    LikeAnyOther,
    Spaces,
    /// Asterisks, but for the point and its offset.
    Asterisks(Option<(u8, usize)>),
}

impl NumericItem {
    pub fn new(picture: &Picture, runs: &Symbols, options: &PictureOptions) -> Self {
        let layout = Layout::new(runs, true, options);
        let has_asterisks = runs.of([Asterisk]) != 0;
        let floating = match *runs.currency(options) {
            _ if runs.floating() == 0 => Floating::Nothing,
            _ if runs.floating_sign & runs.of([Plus]) != 0 => Floating::Byte(*b"+-"),
            _ if runs.floating_sign != 0 => Floating::Byte(*b" -"),
            [byte] => Floating::Byte([byte; 2]),
            ref string => Floating::String(string.into()),
        };
        let zero = if runs.of([Nine]) != 0 && !options.blank_when_zero {
            ZeroField::LikeAnyOther
        } else if has_asterisks {
            ZeroField::Asterisks(layout.point)
        } else {
            ZeroField::Spaces
        };
        Self {
            layout,
            scale: picture.scale().into(),
            exponent_digits: picture.exponent_digits(),
            fill: if has_asterisks { b'*' } else { b' ' },
            floating,
            zero,
            ends_in_credit: runs.of([Cr, Db]) != 0,
            kernel: options.kernel,
        }
    }

    #[inline]
    pub fn edit(&self, number: Number, out: &mut [u8]) -> Result<(), EditError> {
        self.edit_parts(number.is_negative(), number.coefficient(), number.exponent().into(), out)
    }

    pub fn edit_decimal(&self, text: &[u8], out: &mut [u8]) -> Result<(), EditError> {
        let decimal = PlainDecimal::parse(text).ok_or(EditError::NotANumber)?;
        let digits = self.layout.digits;
        let exponent = match self.exponent_digits {
            0 => -self.scale,
            _ => decimal.magnitude() - i64::from(digits),
        };
        self.edit_parts(decimal.negative, decimal.window(exponent, digits), exponent, out)
    }

    #[inline]
    fn edit_parts(
        &self,
        negative: bool,
        coefficient: u128,
        exponent: i64,
        out: &mut [u8],
    ) -> Result<(), EditError> {
        if self.exponent_digits > 0 {
            return self.edit_floating_point(negative, coefficient, exponent, out);
        }
        self.write(negative, coefficient, exponent + self.scale, out);
        Ok(())
    }

    fn edit_floating_point(
        &self,
        negative: bool,
        coefficient: u128,
        exponent: i64,
        out: &mut [u8],
    ) -> Result<(), EditError> {
        let largest = 10i64.pow(self.exponent_digits) - 1;
        let normalised = coefficient.checked_ilog10().map(|highest| {
            let shift = i64::from(self.layout.digits) - 1 - i64::from(highest);
            (shift, exponent + self.scale - shift)
        });
        match normalised {
            Some((_, power)) if power > largest => return Err(EditError::Overflow),
            Some((shift, power)) if power >= -largest => {
                self.write(negative, coefficient, shift, out);
                let (sign, digits) = out.split_at_mut(out.len() - self.exponent_digits as usize);
                sign[sign.len() - 1] = if power < 0 { b'-' } else { b'+' };
                let mut rest = power.unsigned_abs();
                for digit in digits.iter_mut().rev() {
                    (*digit, rest) = (b'0' + (rest % 10) as u8, rest / 10);
                }
            }
            // The template's exponent is that of zero, which a value too small also becomes.
            _ => self.write(false, 0, 0, out),
        }
        Ok(())
    }

    /// Writes `coefficient` with its digits moved `shift` places left of the item's last one.
    #[inline]
    fn write(&self, negative: bool, coefficient: u128, shift: i64, out: &mut [u8]) {
        let shift = shift.clamp((-LONGEST_SHIFT).into(), LONGEST_SHIFT.into()) as i32;
        let significant = match u64::try_from(coefficient) {
            Ok(narrow) => self.write_narrow(negative, narrow, shift, out),
            Err(_) => self.write_wide(negative, coefficient, shift, out),
        };
        match (significant, self.zero) {
            (0, ZeroField::Spaces) => out.fill(b' '),
            (0, ZeroField::Asterisks(point)) => {
                out.fill(b'*');
                if let Some((point, offset)) = point {
                    out[offset] = point;
                }
            }
            _ => self.float(negative & (significant > 0), significant, out),
        }
    }

    fn write_narrow(&self, negative: bool, coefficient: u64, shift: i32, out: &mut [u8]) -> usize {
        dispatch!(self.kernel, simd => {
            let number = (negative, lanes::narrow_groups(coefficient), shift);
            lanes::write_number(simd, &self.layout, number, self.fill, out)
        })
    }

    fn write_wide(&self, negative: bool, coefficient: u128, shift: i32, out: &mut [u8]) -> usize {
        let number = (negative, lanes::wide_groups(coefficient), shift);
        dispatch!(self.kernel, simd => lanes::write_number(simd, &self.layout, number, self.fill, out))
    }

    #[inline]
    fn float(&self, negative: bool, significant: usize, out: &mut [u8]) {
        let stop = || self.layout.stops[significant] as usize;
        match &self.floating {
            Floating::Nothing => {}
            Floating::Byte(bytes) => out[stop() - 1] = bytes[usize::from(negative)],
            Floating::String(string) => out[stop() - string.len()..stop()].copy_from_slice(string),
        }
    }

    /// Reads the only value that the field can have, and edits it again to see that it does.
    pub fn de_edit(&self, field: &[u8]) -> Option<Number> {
        let coefficient =
            dispatch!(self.kernel, simd => lanes::read_digits(simd, &self.layout.blocks, field));
        let (significand, power) = self.split_exponent(field);
        // No currency string holds a minus.
        let negative = match self.ends_in_credit {
            true => field.last() != Some(&b' '),
            false => memchr::memchr(b'-', significand).is_some(),
        };
        let number = Number::new(negative, coefficient, power - self.scale as i16);

        let (mut usual, mut long) = ([0; USUAL_FIELD], Vec::new());
        let edited = usual.get_mut(..field.len()).unwrap_or_else(|| {
            long.resize(field.len(), 0);
            &mut long
        });
        self.edit(number, edited).ok()?;
        (edited == field).then_some(number)
    }

    /// What precedes the exponent's sign, and the exponent's value if it is well formed.
    fn split_exponent<'a>(&self, field: &'a [u8]) -> (&'a [u8], i16) {
        if self.exponent_digits == 0 {
            return (field, 0);
        }
        let (significand, exponent) =
            field.split_at(field.len() - self.exponent_digits as usize - 1);
        let power = exponent[1..].iter().fold(0, |sum, digit| sum * 10 + i16::from(digit & 15));
        (significand, if exponent[0] == b'-' { -power } else { power })
    }
}
