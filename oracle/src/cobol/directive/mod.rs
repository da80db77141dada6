//! Conditional compilation: the IF, EVALUATE and DEFINE directives (ISO/IEC 1989:2023, 7.3).
//!
//! A text goes from `token` through `syntax` to `meaning`. Each stage ends early, with `Err`, when
//! it already has the answer: an error, or that the standard leaves the case open.

mod define;
mod evaluate;
mod fraction;
mod literal;
mod meaning;
mod steps;
mod syntax;
mod token;
mod value;
mod words;

pub use evaluate::evaluate;

use crate::answer::Answer;
use meaning::Evaluator;

/// A compilation variable: its name and the source text of its literal.
pub type Definition<'a> = (&'a [u8], &'a [u8]);

/// The truth of a constant conditional expression (7.3.8): `true` or `false`.
pub fn condition(text: &[u8], definitions: &[Definition]) -> Answer {
    let truth = || {
        let mut evaluator = Evaluator::new(definitions)?;
        let expression = evaluator.read(text)?.last_expression(syntax::Parser::condition)?;
        let truth = evaluator.truth(expression)?;
        Ok(evaluator.answer(truth.to_string()))
    };
    truth().unwrap_or_else(|answer| answer)
}
