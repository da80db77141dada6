//! The first character in error.

use crate::{Reading, Step};

pub(super) struct Fault {
    pub step: &'static Step,
    /// Ours: the standard has one exception condition for them all.
    pub code: &'static str,
    pub position: usize,
    pub reading: Option<Reading>,
}

impl Fault {
    /// Records `reading` if it `applies` and no earlier one did.
    pub fn resting_on(mut self, reading: Reading, applies: bool) -> Self {
        self.reading = self.reading.or(applies.then_some(reading));
        self
    }
}
