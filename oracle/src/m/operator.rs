//! Unary operators (7.1.4.11), and binary ones (7.2).

use num_traits::Zero;

use super::arithmetic::Arithmetic;
use super::fixed::{self, Fixed};
use super::matching::pattern_match;
use super::number::{deciding_step, numeric_interpretation};
use super::portability;
use super::strings::first_end;
use crate::answer::{Answer, Choice, Step, Verdict};
use crate::open::{OpenPoints, Raises, weigh};

static UNARY: Step = Step {
    id: "unary",
    clause: "ANSI/MDC X11.1-1995 7.1.4.11 and 7.1.4.5",
    rule: "Plus gives the numeric interpretation, and minus its negative. Not gives 1 if that is \
           zero, and else 0.",
};

static CONCATENATION: Step = Step {
    id: "concatenation",
    clause: "ANSI/MDC X11.1-1995 7.2.1.1",
    rule: "The underscore joins two strings, and reads neither as a number.",
};

static NUMERIC_RELATION: Step = Step {
    id: "numeric-relation",
    clause: "ANSI/MDC X11.1-1995 7.2.2.2",
    rule: "Less than and greater than compare the numeric interpretations.",
};

static STRING_RELATION: Step = Step {
    id: "string-relation",
    clause: "ANSI/MDC X11.1-1995 7.2.2.3",
    rule: "Equals, contains and follows compare characters, and read no number. Every string \
           contains the empty one, and a string follows each of its shorter heads.",
};

static SORTS_AFTER: Step = Step {
    id: "sorts-after",
    clause: "ANSI/MDC X11.1-1995 7.2.2.3 and Annex A",
    rule: "In the character set M the empty string sorts first, then canonic numbers by value, \
           and then all other strings by their characters.",
};

static COLLATION: Step = Step {
    id: "m-collation",
    clause: "ANSI/MDC X11.1-1995 7.2.2.3 and Annex A",
    rule: "The order is that of the process's character set, and in the set ASCII numbers sort as \
           other strings do.",
};

static LOGIC: Step = Step {
    id: "logic",
    clause: "ANSI/MDC X11.1-1995 7.2.2.4 and 7.1.4.7",
    rule: "And and or take an operand as true unless its numeric interpretation is zero.",
};

static OPERATORS: Step = Step {
    id: "operators",
    clause: "ANSI/MDC X11.1-1995 7.1.4.11 and 7.2",
    rule: "The standard defines only its own operators.",
};

/// `left symbol right`, or with no `left` the unary `symbol right`. After `?` and `'?`, `right` is
/// the source text of a pattern. See [`tolerance`](super::tolerance) for the precision that is due.
pub fn operator(left: Option<&[u8]>, symbol: &[u8], right: &[u8]) -> Answer {
    weigh(|open| {
        portability::check_ascii_arguments(&[left.unwrap_or_default(), right])?;
        match (left, symbol) {
            (None, _) => unary(symbol, right),
            (Some(left), b"_") => {
                portability::check_result(left.len() + right.len())?;
                Ok(CONCATENATION.value([left, right].concat()))
            }
            (Some(left), _) if let Some(operation) = Arithmetic::named(symbol) => {
                arithmetic(left, operation, right, open)
            }
            // A 'op B is '(A op B).
            (Some(left), [b'\'', symbol @ ..]) => {
                let (step, holds) = truth(left, symbol, right, open)?;
                Ok(truth_value(step, !holds))
            }
            (Some(left), _) => {
                let (step, holds) = truth(left, symbol, right, open)?;
                Ok(truth_value(step, holds))
            }
        }
    })
}

fn unary(symbol: &[u8], operand: &[u8]) -> Raises {
    let number = numeric_interpretation(operand)?;
    let (step, value) = (deciding_step(&UNARY, &[Some(&number)]), fixed::of(&number));
    match symbol {
        b"+" => Ok(step.value(fixed::canonic(&value))),
        b"-" => Ok(step.value(fixed::canonic(&-value))),
        b"'" => Ok(truth_value(step, value.is_zero())),
        _ => Err(OPERATORS.unspecified("there is no such unary operator")),
    }
}

fn arithmetic(left: &[u8], operation: Arithmetic, right: &[u8], open: &OpenPoints) -> Raises {
    let (step, a, b) = numbers(left, right, |b| operation.step(b))?;
    match operation.apply(&a, &b, open) {
        Ok(result) => Ok(step.value(fixed::canonic(&result))),
        Err(Answer {
            verdict: Verdict::Error { code, .. },
            ..
        }) => Err(step.error(code, None)),
        Err(unspecified) => Err(unspecified),
    }
}

/// Whether a relation (7.2.2.1), a logical operator (7.2.2.4) or a pattern match (7.2.3) holds.
fn truth(
    left: &[u8],
    symbol: &[u8],
    right: &[u8],
    open: &OpenPoints,
) -> Raises<(&'static Step, bool)> {
    let of_numbers = |own, holds: fn(&Fixed, &Fixed) -> bool| {
        numbers(left, right, |_| own).map(|(step, a, b)| (step, holds(&a, &b)))
    };
    match symbol {
        b"<" => of_numbers(&NUMERIC_RELATION, |a, b| a < b),
        b">" => of_numbers(&NUMERIC_RELATION, |a, b| a > b),
        b"&" => of_numbers(&LOGIC, |a, b| !a.is_zero() && !b.is_zero()),
        b"!" => of_numbers(&LOGIC, |a, b| !a.is_zero() || !b.is_zero()),
        b"=" => Ok((&STRING_RELATION, left == right)),
        b"[" => Ok((&STRING_RELATION, first_end(left, right).is_some())),
        b"]" => Ok((&STRING_RELATION, left > right)),
        b"]]" => Ok((&SORTS_AFTER, sorts_after(left, right, open)?)),
        b"?" => pattern_match(left, right, open),
        _ => Err(OPERATORS.unspecified("there is no such binary operator")),
    }
}

/// The deciding step, of which `own` is given the right operand, and both numeric interpretations.
fn numbers(
    left: &[u8],
    right: &[u8],
    own: impl Fn(&Fixed) -> &'static Step,
) -> Raises<(&'static Step, Fixed, Fixed)> {
    let (left, right) = (
        numeric_interpretation(left)?,
        numeric_interpretation(right)?,
    );
    let (a, b) = (fixed::of(&left), fixed::of(&right));
    Ok((deciding_step(own(&b), &[Some(&left), Some(&right)]), a, b))
}

/// The places of strings in the order of the character set M, from first to last.
#[derive(PartialEq, PartialOrd)]
enum Collated<'a> {
    Empty,
    Number(Fixed),
    Other(&'a [u8]),
}

fn sorts_after(left: &[u8], right: &[u8], open: &OpenPoints) -> Raises<bool> {
    let collated = |text| match fixed::of_canonic(text) {
        // Whether it is a number at all depends on the precision, unless it is portable.
        Some(value) => numeric_interpretation(text).map(|_| Collated::Number(value)),
        None if text.is_empty() => Ok(Collated::Empty),
        None => Ok(Collated::Other(text)),
    };
    let is_after = collated(left)? > collated(right)?;

    if open.chosen(&COLLATION, Choice::AsciiCollation) {
        return Ok(left > right);
    }
    Ok(is_after)
}

fn truth_value(step: &'static Step, holds: bool) -> Answer {
    step.value(if holds { "1" } else { "0" })
}
