//! The scan of one field, compiled for each kernel, function and width.

use super::block::{Block, Blocks};
use super::grammar::{Grammar, Parts};
use super::window::Window;
use super::{Number, NumvalError, Options};
use crate::scan::kernel::dispatch;

/// A [`Numval`](super::Numval) whose kernel and function are known at compile time.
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
    /// Scans `text` through the narrowest window that holds it.
    #[inline(always)]
    pub fn scan<A: Answer>(self, text: &[u8]) -> A {
        if text.len() <= S::Narrow::LANES { self.scan_narrow(text) } else { self.scan_longer(text) }
    }

    /// As `scan`. A store on each path keeps the usual answer from a slow trip through the stack.
    #[inline(always)]
    pub fn scan_into<A: Answer>(self, text: &[u8], answer: &mut A) {
        if text.len() <= S::Narrow::LANES {
            *answer = self.scan_narrow(text);
        } else {
            *answer = self.scan_longer(text);
        }
    }

    #[inline(always)]
    fn scan_narrow<A: Answer>(self, text: &[u8]) -> A {
        self.through(Window::<S::Narrow, false>::new(self.simd, text))
    }

    #[inline(always)]
    fn scan_longer<A: Answer>(self, text: &[u8]) -> A {
        if text.len() <= S::Wide::LANES {
            self.scan_wide::<A, false>(text)
        } else {
            self.scan_wide::<A, true>(text)
        }
    }

    /// Out of line, so that each column's loop does not carry a copy.
    #[inline(never)]
    fn scan_wide<A: Answer, const SLIDES: bool>(self, text: &[u8]) -> A {
        let simd = self.simd;
        dispatch!(@on simd, self.through(Window::<S::Wide, SLIDES>::new(simd, text)))
    }

    #[inline(always)]
    fn through<A: Answer, B: Block, const SLIDES: bool>(self, window: Window<B, SLIDES>) -> A {
        A::new(self.grammar.read(self.options, window))
    }
}

/// What a caller wants to know of a field: its value, or only the result of the TEST- function.
pub(super) trait Answer {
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
