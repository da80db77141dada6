//! M's numeric interpretation, `$JUSTIFY` and `$FNUMBER`.
//!
//! Results are exact for any number of digits, also outside the standard's portability limits.

mod classes;
mod codes;
mod layout;
mod number;
#[cfg(test)]
mod tests;

use fearless_simd::prelude::*;

use self::classes::{LANES, Long, Short};
use self::codes::Codes;
use self::layout::Layout;
use self::number::Number;
use crate::scan::Kernel;
use crate::scan::kernel::dispatch;

const MAX_LENGTH: u64 = 1 << 24;

/// Why a call has no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// `P` is combined with `+`, `-` or `T`.
    #[error("the code P cannot be combined with +, - or T")]
    ConflictingCodes,
    /// A code that the standard reserves.
    #[error("a code is not one of + - , P T")]
    ReservedCode,
    /// A negative count of decimals, which the standard reserves.
    #[error("the count of decimals is negative")]
    NegativeDecimals,
    /// The result would be longer than 2^24 bytes.
    #[error("the result would be longer than {MAX_LENGTH} bytes")]
    TooLong,
}

impl Error {
    /// The standard's error code, where it has one.
    pub fn code(self) -> Option<&'static str> {
        (self == Self::ConflictingCodes).then_some("M2")
    }
}

/// The M functions. Each appends its result to `out`, and leaves `out` as it was on an error.
///
/// ```
/// use numspec::scan::m::Functions;
///
/// let mut out = Vec::new();
/// Functions::new().fnumber(b"-1234.567 apples", b"P,", Some(2), &mut out)?;
/// assert_eq!(out, b"(1,234.57)");
/// # Ok::<(), numspec::scan::m::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct Functions {
    kernel: Kernel,
}

impl Functions {
    /// The functions on the fastest kernel here.
    pub fn new() -> Self {
        Self::default()
    }

    /// Runs on the given kernel.
    #[must_use]
    pub fn with_kernel(self, kernel: Kernel) -> Self {
        Self { kernel }
    }

    /// `+text`: the numeric interpretation, as a canonic number.
    pub fn number(self, text: &[u8], out: &mut Vec<u8>) -> Result<(), Error> {
        self.edit(text, Style::default(), out)
    }

    /// The integer interpretation, or the nearest `i64`: what M makes of a width or a count of
    /// decimals.
    ///
    /// ```
    /// assert_eq!(numspec::scan::m::Functions::new().integer(b"-1.99E1x"), -19);
    /// ```
    pub fn integer(self, text: &[u8]) -> i64 {
        Number::read(Long { kernel: self.kernel, text }, text).integer(text)
    }

    /// `$FNUMBER(text, codes [, decimals])`.
    #[inline]
    pub fn fnumber(
        self,
        text: &[u8],
        codes: &[u8],
        decimals: Option<i64>,
        out: &mut Vec<u8>,
    ) -> Result<(), Error> {
        let decimals = decimals.map(checked_decimals).transpose()?;
        self.edit(text, Style { codes: Codes::parse(codes)?, decimals, width: 0 }, out)
    }

    /// `$JUSTIFY(text, width [, decimals])`. Without `decimals` the text is not read as a number.
    ///
    /// ```
    /// let mut out = Vec::new();
    /// numspec::scan::m::Functions::new().justify(b"-.004", 6, Some(2), &mut out)?;
    /// assert_eq!(out, b"  0.00");
    /// # Ok::<(), numspec::scan::m::Error>(())
    /// ```
    pub fn justify(
        self,
        text: &[u8],
        width: i64,
        decimals: Option<i64>,
        out: &mut Vec<u8>,
    ) -> Result<(), Error> {
        let decimals = decimals.map(checked_decimals).transpose()?;
        let width = width.try_into().unwrap_or(0);
        if decimals.is_some() {
            return self.edit(text, Style { codes: Codes::default(), decimals, width }, out);
        }
        pad(text.len() as u64, width, out)?;
        out.extend_from_slice(text);
        Ok(())
    }

    fn edit(self, text: &[u8], style: Style, out: &mut Vec<u8>) -> Result<(), Error> {
        if text.len() > LANES {
            return self.edit_long(text, style, out);
        }
        dispatch!(self.kernel, simd => {
            let short = Short::load(simd, text);
            let layout = Layout::new(short, text, style.codes, style.decimals);
            if layout.length > LANES as u64 {
                return self.edit_long(text, style, out);
            }
            pad(layout.length, style.width, out)?;
            let end = out.len() + layout.length as usize;
            out.extend_from_slice(layout.shuffle(simd, short).as_slice());
            out.truncate(end);
            Ok(())
        })
    }

    #[cold]
    #[inline(never)]
    fn edit_long(self, text: &[u8], style: Style, out: &mut Vec<u8>) -> Result<(), Error> {
        let long = Long { kernel: self.kernel, text };
        let layout = Layout::new(long, text, style.codes, style.decimals);
        pad(layout.length, style.width, out)?;
        layout.write(text, out);
        Ok(())
    }
}

/// The three functions as one: the default gives a canonic number.
#[derive(Clone, Copy, Default)]
struct Style {
    codes: Codes,
    decimals: Option<u32>,
    width: u64,
}

/// A count beyond `u32` is cut to one that still makes the result too long.
#[inline]
fn checked_decimals(decimals: i64) -> Result<u32, Error> {
    u32::try_from(decimals.min(u32::MAX.into())).map_err(|_| Error::NegativeDecimals)
}

/// Appends the spaces that bring a result of `length` bytes to `width`.
#[inline(always)]
fn pad(length: u64, width: u64, out: &mut Vec<u8>) -> Result<(), Error> {
    if length.max(width) > MAX_LENGTH {
        return Err(Error::TooLong);
    }
    if width > length {
        out.resize(out.len() + (width - length) as usize, b' ');
    }
    Ok(())
}
