//! The state that Rexx evaluates in, and the entry points.

use super::builtins::Trace;
use super::error::require;
use super::number::{Figures, Numeric};
use super::output::all_or_nothing;
use super::variables::Variables;
use super::{Builtin, Error, Form, LocalTime, MAX_DIGITS, Operator, literal};
use crate::scan::Kernel;

/// The NUMERIC settings, clock, trace setting and variables of a program, and working space that
/// calls reuse.
///
/// Each result is appended to `out`, which an error leaves as it was.
///
/// ```
/// use numspec::scan::rexx::{Builtin, Context};
///
/// let substr = Builtin::named("substr").unwrap();
/// let (mut context, mut out) = (Context::new(), Vec::new());
/// context.call(substr, &[Some(b"abc"), Some(b"2"), Some(b"4"), Some(b".")], &mut out)?;
/// assert_eq!(out, b"bc..");
///
/// let error = context.call(substr, &[Some(b"abc"), Some(b"0")], &mut out).unwrap_err();
/// assert_eq!(error.code(), Some("40.14"));
/// # Ok::<(), numspec::scan::rexx::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Context {
    pub(super) kernel: Kernel,
    pub(super) numeric: Numeric,
    pub(super) clock: Option<LocalTime>,
    pub(super) trace: Trace,
    pub(super) variables: Variables,
    /// The number last rounded.
    pub(super) figures: Figures,
    /// The leader so far of MAX or MIN.
    pub(super) extreme: Figures,
    /// Hexadecimal or binary digits without their blanks.
    pub(super) squeezed: Vec<u8>,
    pub(super) scratch: Vec<u8>,
}

impl Context {
    /// The state at the start of a program: DIGITS 9, FUZZ 0, SCIENTIFIC, trace setting `N` and no
    /// variables. The clock is not set.
    pub fn new() -> Self {
        Self::default()
    }

    /// Uses `kernel` in place of the fastest.
    #[must_use]
    pub fn with_kernel(self, kernel: Kernel) -> Self {
        Self { kernel, ..self }
    }

    /// Sets NUMERIC DIGITS, FUZZ and FORM, or none of them on an error.
    pub fn set_numeric(&mut self, digits: u64, fuzz: u64, form: Form) -> Result<(), Error> {
        require(digits >= 1, "33.1")?;
        if digits > MAX_DIGITS as u64 {
            return Err(Error::OverLimit);
        }
        require(fuzz <= 999_999_999, "26.6")?;
        require(fuzz < digits, "33.1")?;
        self.numeric = Numeric { digits: digits as usize, fuzz: fuzz as usize, form };
        Ok(())
    }

    /// Sets the present for DATE and TIME. Without one, what depends on it is
    /// [`Error::Unspecified`].
    pub fn set_clock(&mut self, now: Option<LocalTime>) {
        self.clock = now;
    }

    /// Sets what `TRACE()` gives: a letter, with `?` before it for interactive tracing. Any other
    /// text is [`Error::Unspecified`].
    pub fn set_trace(&mut self, setting: &[u8]) -> Result<(), Error> {
        self.trace = Trace::exactly(setting).ok_or(Error::Unspecified)?;
        Ok(())
    }

    /// Gives SYMBOL and VALUE a variable. The name is put in upper case up to its first period,
    /// and the rest is a derived tail. A stem's value serves its compounds that have none.
    pub fn set_variable(&mut self, name: &[u8], value: &[u8]) {
        self.variables.define(name, value);
    }

    /// Calls a built-in, with `None` for an omitted argument. TRACE and VALUE change the context.
    #[inline]
    pub fn call(
        &mut self,
        builtin: Builtin,
        arguments: &[Option<&[u8]>],
        out: &mut Vec<u8>,
    ) -> Result<(), Error> {
        all_or_nothing(out, |out| builtin.call(self, arguments, out))
    }

    /// Applies an operator, as a prefix if there is no `left`.
    ///
    /// ```
    /// use numspec::scan::rexx::{Context, Form, Operator};
    ///
    /// let (mut context, mut out) = (Context::new(), Vec::new());
    /// context.set_numeric(5, 0, Form::Engineering)?;
    /// context.operate(Some(b"2"), Operator::spelled(b"**").unwrap(), b"64", &mut out)?;
    /// assert_eq!(out, b"18.447E+18");
    /// # Ok::<(), numspec::scan::rexx::Error>(())
    /// ```
    pub fn operate(
        &mut self,
        left: Option<&[u8]>,
        operator: Operator,
        right: &[u8],
        out: &mut Vec<u8>,
    ) -> Result<(), Error> {
        all_or_nothing(out, |out| operator.apply(self, left, right, out))
    }

    /// Gives the bytes of one string literal, from its source text.
    ///
    /// ```
    /// use numspec::scan::rexx::Context;
    ///
    /// let (mut context, mut out) = (Context::new(), Vec::new());
    /// context.literal(b"'41 42'x", &mut out)?;
    /// assert_eq!(out, b"AB");
    /// assert_eq!(context.literal(b"'4 1'x", &mut out).unwrap_err().position(), Some(2));
    /// # Ok::<(), numspec::scan::rexx::Error>(())
    /// ```
    pub fn literal(&mut self, source: &[u8], out: &mut Vec<u8>) -> Result<(), Error> {
        all_or_nothing(out, |out| literal::literal(self, source, out))
    }
}
