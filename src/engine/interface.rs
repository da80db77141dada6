//! What an engine gives the harness.

use std::time::Duration;

use anyhow::Result;

use crate::case::{Case, Outcome, Rule};

/// How the harness is to treat an engine.
#[derive(Clone, Copy, Debug)]
pub struct Policy {
    /// It is numspec's own code, here or in a process of its own. It is held to our conventions as
    /// well as to the standard, must refuse what is over our limits, and is quick to ask.
    pub is_ours: bool,
    /// No case changes its answer to a later one, so a wrong answer needs no second opinion.
    pub is_repeatable: bool,
    /// It can tell when a call is in error, even where the standard then defines no result.
    pub reports_undefined_errors: bool,
    /// It reads a clock of its own, and not the one that a case sets.
    pub has_own_clock: bool,
    /// It is not asked the cases that need a part of the language which it lacks.
    pub is_spared: bool,
}

impl Policy {
    pub const OURS: Self = Self {
        is_ours: true,
        is_repeatable: true,
        reports_undefined_errors: true,
        has_own_clock: false,
        is_spared: false,
    };
    pub const ADAPTER: Self = Self {
        is_ours: false,
        is_repeatable: false,
        reports_undefined_errors: true,
        has_own_clock: false,
        is_spared: false,
    };
    pub const IMPLEMENTATION: Self = Self {
        is_ours: false,
        is_repeatable: false,
        reports_undefined_errors: false,
        has_own_clock: true,
        is_spared: true,
    };
}

pub trait Engine {
    fn policy(&self) -> Policy {
        Policy::IMPLEMENTATION
    }

    /// Whether it may be given cases of `rule`.
    fn has(&self, _: Rule) -> bool {
        true
    }

    /// Answers `cases` in order, or at least the first. It stops after a case that hung or had a
    /// long result, and may stop when time has passed: the caller decides whether the rest are
    /// worth the wait, and need not hold two long results.
    ///
    /// A crash or hang on a case is an outcome. An error means that the engine is unusable.
    fn answer(&mut self, cases: &[&Case]) -> Result<Vec<Outcome>>;

    /// Under the short timeout, which the engine learns from its own times, a case gets no second
    /// try. A timeout then proves nothing.
    fn set_short_timeout(&mut self, _is_short: bool) {}

    /// A patient engine waits for a slow case where it is, and does not move it to a process of its
    /// own. The cases after it then meet whatever it left behind.
    fn set_patient(&mut self, _is_patient: bool) {}

    /// About how long it takes before it answers any of a batch of `rule`, as in compiling a program.
    fn start_time(&self, _: Rule) -> Duration {
        Duration::ZERO
    }

    /// Drops whatever earlier cases have left behind, in its processes or in its memory.
    fn forget(&mut self) {}

    /// Answers every one of `cases`.
    fn answer_all(&mut self, cases: &[&Case]) -> Result<Vec<Outcome>> {
        let mut outcomes = Vec::with_capacity(cases.len());
        while outcomes.len() < cases.len() {
            outcomes.extend(self.answer(&cases[outcomes.len()..])?);
        }
        Ok(outcomes)
    }
}
