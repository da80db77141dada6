//! UNWIRED: follow numval.rs. A refusal is `Outcome::over_limit`.

use crate::case::rule::PictureRule;
use crate::case::{Case, Outcome};
use crate::scan::Kernel;

pub(super) fn answer(_: PictureRule, _: &Case, _: Kernel) -> Outcome {
    Outcome::unsupported("not wired")
}
