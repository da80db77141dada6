//! UNWIRED: follow numval.rs.

use super::Source;
use crate::case::rule::MRule;
use crate::case::{Case, Rule};

pub(super) fn case(rule: Rule, _: MRule, _: &mut Source) -> Case {
    Case::new(rule, rule.arguments.iter().map(|_| "1"))
}
