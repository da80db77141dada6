//! UNWIRED: follow numval.rs. A refusal is `Outcome::over_limit`.

use crate::case::rule::RexxRule;
use crate::case::{Case, Outcome};
use crate::scan::Kernel;

pub(super) fn answer(_: RexxRule, _: &Case, _: Kernel) -> Outcome {
    Outcome::unsupported("not wired")
}
