//! UNWIRED: follow numval.rs. A refusal is `Outcome::over_limit`.

use crate::case::rule::MRule;
use crate::case::{Case, Outcome};
use crate::scan::Kernel;

pub(super) fn answer(_: MRule, _: &Case, _: Kernel) -> Outcome {
    Outcome::unsupported("not wired")
}
