//! UNWIRED: follow numval.rs, and return a `numspec_oracle::Answer`.

pub(super) fn answer(_: crate::case::rule::DirectiveRule, _: &crate::case::Case) -> super::Ruling {
    super::unwired()
}
