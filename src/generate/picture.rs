//! UNWIRED: follow numval.rs.

use super::Source;
use crate::case::rule::PictureRule;
use crate::case::{Case, Rule};

pub(super) fn case(rule: Rule, _: PictureRule, _: &mut Source) -> Case {
    Case::new(rule, rule.arguments.iter().map(|_| "1"))
}
