//! What matters about a case, family by family: what shrinking may try, and what names a class.

mod directive;
mod m;
mod numval;
mod picture;
mod rexx;

use super::compare::Difference;
use super::judge::Divergence;
use crate::case::{Case, Family, Outcome, Traits};

pub(super) trait Shape {
    /// The features of `case` on which a bug could hinge. Shrinking never adds one, and those of
    /// the shrunk case name its class.
    ///
    /// The plainest form of a thing has no trait of its own: `-` is a sign and a minus, `+` only a
    /// sign. A bug in all signs then shrinks to one class, and a bug in minus signs to another.
    fn traits(&self, case: &Case, traits: &mut Traits);

    /// The trait, if any, for an option that is set or for the reading that an answer rests on.
    fn trait_for(&self, name: &'static str) -> Option<&'static str> {
        Some(name)
    }

    /// The bytes that shrinking puts in place of others, simplest first.
    fn alphabet(&self) -> &'static [u8];

    /// Smaller cases that no deletion of adjacent bytes gives, such as one with two brackets less.
    fn deletions(&self, _: &Case) -> Vec<Case> {
        Vec::new()
    }

    /// Plainer cases that no change of one byte gives. One is tried if it has fewer traits, or is
    /// shorter, or has simpler bytes.
    fn simplifications(&self, _: &Case) -> Vec<Case> {
        Vec::new()
    }

    /// Cases that may show the cause of `shrunk` outright, where it shows only on the way to some
    /// other fault. One takes its place if the engine crashes on it, or rejects it though valid,
    /// with the very same outcome, or accepts it though it breaks the same step.
    fn outright(&self, _shrunk: &Divergence) -> Vec<Case> {
        Vec::new()
    }

    /// Bytes of a shrunk case that only the bug can have kept there. They join the class name.
    fn residue(&self, _: &Case) -> Vec<u8> {
        Vec::new()
    }

    /// A name for a fault that comes before the step which the oracle names, and so shows under any.
    fn habit(&self, _: &Case, _expected: &Outcome, _got: &Outcome) -> Option<&'static str> {
        None
    }

    /// How two unequal values differ.
    fn value_difference(&self, _: &Case, expected: &[u8], got: &[u8]) -> Difference {
        sign_or_value(expected, got)
    }

    /// Whether the standard would let another program differ in this way, though our own may not.
    fn is_open(&self, _: &Case, _expected: &[u8], _got: &[u8]) -> bool {
        false
    }
}

pub(super) fn of(case: &Case) -> &'static dyn Shape {
    match case.rule.family() {
        Family::Numval => &numval::Numval,
        Family::Picture => &picture::Picture,
        Family::Directive => &directive::Directive,
        Family::M => &m::M,
        Family::Rexx => &rexx::Rexx,
    }
}

fn sign_or_value(expected: &[u8], got: &[u8]) -> Difference {
    let is_unsigned = |byte: &&u8| !b"+-".contains(byte);
    let is_same_size = expected.iter().filter(is_unsigned).eq(got.iter().filter(is_unsigned));
    Difference::Value(if is_same_size { "sign" } else { "value" })
}

/// `case` with `text` as its argument at `index`.
fn with_argument(case: &Case, index: usize, text: impl Into<Vec<u8>>) -> Case {
    let mut case = case.clone();
    case.args[index] = Some(text.into());
    case
}
