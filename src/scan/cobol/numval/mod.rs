//! NUMVAL, NUMVAL-C, NUMVAL-F and their TEST- functions.
//!
//! A field is loaded into one vector and compared into masks of a bit a byte ([`block`]). The
//! grammar is arithmetic on those masks ([`grammar`], [`significand`]), so the shape of a valid
//! number decides no branch. Its digits are then packed together and multiplied out.

mod block;
mod column;
mod currency;
mod error;
mod grammar;
mod number;
mod significand;
mod window;

pub use self::currency::InvalidCurrency;
pub use self::error::NumvalError;
pub use self::number::{DecimalRangeError, Number};

pub(super) use self::block::multiply_out;

use self::block::{Block, Blocks};
use self::currency::Currency;
use self::grammar::Parts;
use self::window::Window;
use super::Edition;
use crate::scan::kernel::{Kernel, dispatch};

/// One of the NUMVAL functions, with its options. It never allocates.
///
/// ```
/// use numspec::scan::cobol::Numval;
///
/// assert_eq!(Numval::plain().parse(b" 12.50 CR ")?.to_string(), "-12.5");
/// assert_eq!(Numval::floating().parse(b"1.2E+3")?.to_string(), "1200");
///
/// let euros = Numval::currency(b"EUR")?.decimal_comma(true);
/// assert_eq!(euros.parse(b"EUR 1.234,5")?.to_string(), "1234.5");
/// assert_eq!(euros.test(b"EUX 1"), 3);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Numval<'a> {
    form: Form<'a>,
    edition: Edition,
    point: u8,
    separator: u8,
    kernel: Kernel,
}

#[derive(Clone, Copy, Debug)]
enum Form<'a> {
    Plain,
    Currency(Currency<'a>),
    Floating,
}

impl<'a> Numval<'a> {
    /// NUMVAL: up to 31 digits and a point, with a sign before them or a sign, CR or DB after.
    #[inline]
    pub fn plain() -> Self {
        Self::new(Form::Plain)
    }

    /// NUMVAL-F: up to 31 digits and a point, with a sign before them and an exponent after.
    #[inline]
    pub fn floating() -> Self {
        Self::new(Form::Floating)
    }

    /// NUMVAL-C: as NUMVAL, and `currency` may lead the digits and commas group them.
    /// Spaces around `currency` do not count. A program's default currency is `b"$"`.
    pub fn currency(currency: &'a [u8]) -> Result<Self, InvalidCurrency> {
        Currency::new(currency).map(Form::Currency).map(Self::new)
    }

    #[inline]
    fn new(form: Form<'a>) -> Self {
        let (edition, kernel) = (Edition::default(), Kernel::best());
        Self { form, edition, point: b'.', separator: b',', kernel }
    }

    /// Sets the edition, which decides whether an exponent may have three digits or four.
    #[must_use]
    pub fn edition(self, edition: Edition) -> Self {
        Self { edition, ..self }
    }

    /// Sets DECIMAL-POINT IS COMMA, which exchanges the jobs of `.` and `,`.
    #[must_use]
    pub fn decimal_comma(self, on: bool) -> Self {
        let (point, separator) = if on { (b',', b'.') } else { (b'.', b',') };
        Self { point, separator, ..self }
    }

    /// Sets ANYCASE, under which the ASCII letters of the currency match in either case.
    #[must_use]
    pub fn anycase(mut self, on: bool) -> Self {
        if let Form::Currency(currency) = &mut self.form {
            currency.anycase = on;
        }
        self
    }

    /// Runs on `kernel` instead of the best one here.
    #[must_use]
    pub fn with_kernel(self, kernel: Kernel) -> Self {
        Self { kernel, ..self }
    }

    /// The exact value of `text`, or its first fault.
    #[inline]
    pub fn parse(&self, text: &[u8]) -> Result<Number, NumvalError> {
        dispatch!(self.kernel, simd => self.scan(simd, text))
    }

    /// The TEST- function: 0 if `text` is valid, else the [position](NumvalError::position) of its
    /// first fault.
    #[inline]
    pub fn test(&self, text: &[u8]) -> usize {
        dispatch!(self.kernel, simd => self.scan(simd, text))
    }

    /// Scans `text` through the narrowest window that holds it. The wider two are out of line, so
    /// that each column loop does not carry a copy of them.
    #[inline(always)]
    fn scan<S: Blocks, A: Answer>(&self, simd: S, text: &[u8]) -> A {
        match text.len() {
            0..=32 => A::new(self.read(Window::<S::Narrow, false>::new(simd, text))),
            33..=64 => self.scan_wide::<S, A, false>(simd, text),
            _ => self.scan_wide::<S, A, true>(simd, text),
        }
    }

    #[inline(never)]
    fn scan_wide<S: Blocks, A: Answer, const SLIDES: bool>(&self, simd: S, text: &[u8]) -> A {
        dispatch!(@on simd, A::new(self.read(Window::<S::Wide, SLIDES>::new(simd, text))))
    }
}

/// What a caller wants to know of a field: its value, or only the result of the TEST- function.
trait Answer {
    fn new<B: Block>(parts: Result<Parts<B>, NumvalError>) -> Self;
}

impl Answer for Result<Number, NumvalError> {
    #[inline(always)]
    fn new<B: Block>(parts: Result<Parts<B>, NumvalError>) -> Self {
        let Parts { block, digits, exponent, negative } = parts?;
        Ok(Number::new(negative, block.value(digits), exponent))
    }
}

impl Answer for usize {
    #[inline(always)]
    fn new<B: Block>(parts: Result<Parts<B>, NumvalError>) -> Self {
        parts.map_or_else(NumvalError::position, |_| 0)
    }
}
