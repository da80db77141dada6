//! UNWIRED: follow numval.rs.

use super::Source;
use crate::case::rule::RexxRule;
use crate::case::{Case, Rule};

pub(super) fn case(rule: Rule, _: RexxRule, _: &mut Source) -> Case {
    Case::new(rule, rule.arguments.iter().map(|_| "1"))
}
