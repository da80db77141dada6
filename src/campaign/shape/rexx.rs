//! UNWIRED: follow numval.rs.

use super::{Shape, Traits};
use crate::case::Case;

pub(super) struct Rexx;

impl Shape for Rexx {
    fn traits(&self, _: &Case, _: &mut Traits) {}

    fn alphabet(&self) -> &'static [u8] {
        b"1"
    }
}
