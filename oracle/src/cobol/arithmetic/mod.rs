//! MOVE, comparison and the four arithmetic verbs, on fixed-point items and literals.
//!
//! Clause numbers are those of ISO/IEC 1989:2023, and the arithmetic is native. An item is written
//! as [`NumericItem::parse`] reads it. Values are plain decimals, both given and returned.

mod operand;
mod result;
mod rounding;
mod verbs;

use std::cmp::Ordering;

pub use operand::Operand;
pub use result::Phrases;
pub use rounding::Rounding;
pub use verbs::{Verb, calculate};

use super::NumericItem;
use super::picture::stored;
use crate::open::weigh;
use crate::{Answer, Choice, Step};

/// MOVE (14.9.25.4 general rule 6 d): the value that the item `receiver` then holds.
pub fn move_to(sender: Operand, receiver: &[u8]) -> Answer {
    let answer = || {
        let sender = sender.read()?;
        let receiver = NumericItem::parse(receiver)?;
        sender.is_standard()?;
        operand::can_receive(&receiver, &sender.value)?;

        let answer = stored(&receiver.description, &sender.value);
        Ok(operand::or_refused(
            answer,
            sender.item.iter().chain([&receiver]),
        ))
    };
    answer().unwrap_or_else(|early| early)
}

static COMPARISON: Step = Step {
    id: "comparison",
    clause: "ISO/IEC 1989:2023 8.8.4.2.4",
    rule: "Numeric operands are compared by algebraic value, whatever their usage and length. Zero \
           is one value whatever its sign, and a literal need not fit the item beside it.",
};

static TWO_LITERALS: Step = Step {
    id: "two-literals",
    clause: "ISO/IEC 1989:2023 8.8.4.2.1",
    rule: "A relation condition needs an operand that is not a literal, so a compiler may refuse \
           one that has none.",
};

/// Comparison of numeric operands (8.8.4.2.4): `<`, `=` or `>`.
pub fn compare(left: Operand, right: Operand) -> Answer {
    let answer = || {
        let (left, right) = (left.read()?, right.read()?);
        left.is_standard()?;
        right.is_standard()?;

        let answer = COMPARISON.value(match left.value.cmp(&right.value) {
            Ordering::Less => "<",
            Ordering::Equal => "=",
            Ordering::Greater => ">",
        });
        Ok(match (&left.item, &right.item) {
            (None, None) => of_two_literals(answer),
            (left, right) => operand::or_refused(answer, left.iter().chain(right)),
        })
    };
    answer().unwrap_or_else(|early| early)
}

fn of_two_literals(order: Answer) -> Answer {
    let answer = weigh(|open| {
        if open.other_way("arithmetic-two-literals") {
            return Err(TWO_LITERALS.unspecified("the program does not conform"));
        }
        Ok(order.clone())
    });
    answer.or_refused(&TWO_LITERALS, Choice::Strict)
}
