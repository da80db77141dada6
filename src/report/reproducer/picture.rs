//! UNWIRED: follow numval.rs.

use super::Reproducer;
use crate::case::Case;
use crate::engine::{Installation, Settings};

pub(super) fn write(_: &Case, _: &Installation, _: &Settings) -> Option<Reproducer> {
    None
}
