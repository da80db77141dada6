//! UNWIRED: follow numval.rs, and return a `numspec_oracle::Answer`.

pub(super) fn answer(_: crate::case::rule::MRule, _: &crate::case::Case) -> super::Ruling {
    super::unwired()
}
