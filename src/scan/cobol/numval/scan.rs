//! The scan of one field, compiled for each kernel, function and width.

use super::block::{Block, Blocks, NARROW, WIDE};
use super::grammar::{Grammar, Layout, Parts};
use super::window::Window;
use super::{Number, Numval, NumvalError, Options};

/// A [`Numval`] whose kernel and function are known at compile time.
#[derive(Clone, Copy)]
pub(super) struct Scanner<S, G> {
    pub simd: S,
    pub grammar: G,
    pub options: Options,
}

/// Runs `$body` with `$scanner` bound to the [`Scanner`] for `$numval`.
macro_rules! specialise {
    ($numval:expr, $scanner:ident => $body:expr) => {{
        use $crate::scan::cobol::numval::{Form, grammar};
        match &$numval.form {
            Form::Plain => specialise!($numval, grammar::Plain, $scanner => $body),
            Form::Currency(currency) => specialise!($numval, *currency, $scanner => $body),
            Form::Floating => specialise!($numval, grammar::Floating, $scanner => $body),
        }
    }};
    ($numval:expr, $grammar:expr, $scanner:ident => $body:expr) => {
        $crate::scan::kernel::dispatch!($numval.kernel, simd => {
            let (grammar, options) = ($grammar, $numval.options);
            let $scanner = $crate::scan::cobol::numval::scan::Scanner { simd, grammar, options };
            $body
        })
    };
}
pub(super) use specialise;

impl<S: Blocks, G: Grammar> Scanner<S, G> {
    /// Scans a text of up to [`NARROW`] bytes.
    #[inline(always)]
    pub fn narrow<A: Answer>(self, text: &[u8]) -> A {
        self.through::<A, S::Narrow, false>(text)
    }

    /// Scans a text of up to [`WIDE`] bytes.
    #[inline(always)]
    pub fn wide<A: Answer>(self, text: &[u8]) -> A {
        self.through::<A, S::Wide, false>(text)
    }

    /// Scans a text of any length.
    #[inline(always)]
    fn sliding<A: Answer>(self, text: &[u8]) -> A {
        self.through::<A, S::Wide, true>(text)
    }

    #[inline(always)]
    fn through<A: Answer, B: Block<Token = S>, const SLIDES: bool>(self, text: &[u8]) -> A {
        A::new(self.grammar.read(self.options, Window::<B, SLIDES>::new(self.simd, text)))
    }
}

impl Numval<'_> {
    #[inline]
    pub(super) fn scan_one<A: Answer>(&self, text: &[u8]) -> A {
        specialise!(self, scanner => {
            if text.len() <= NARROW { scanner.narrow(text) } else { self.scan_longer(text) }
        })
    }

    /// Scans a text of over [`NARROW`] bytes. Out of line, so that its callers stay small.
    #[inline(never)]
    pub(super) fn scan_longer<A: Answer>(&self, text: &[u8]) -> A {
        specialise!(self, scanner => {
            if text.len() <= WIDE { scanner.wide(text) } else { scanner.sliding(text) }
        })
    }
}

/// What a caller wants to know of a field: its value, or only the result of the TEST- function.
pub(super) trait Answer {
    fn new<B: Block>(parts: Result<Parts<B>, NumvalError>) -> Self;
}

impl Answer for Result<Number, NumvalError> {
    #[inline(always)]
    fn new<B: Block>(parts: Result<Parts<B>, NumvalError>) -> Self {
        let Parts { block, digits, layout, exponent, negative } = parts?;
        let coefficient = match layout {
            Layout::Unbroken { point } => block.value(digits, point),
            Layout::Grouped => block.grouped_value(digits),
        };
        Ok(Number::new(negative, coefficient, exponent))
    }
}

impl Answer for usize {
    #[inline(always)]
    fn new<B: Block>(parts: Result<Parts<B>, NumvalError>) -> Self {
        parts.map_or_else(NumvalError::position, |_| 0)
    }
}
