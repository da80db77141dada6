//! Takes a change back if the baseline shows it too when asked again.
//!
//! A crash may pass by chance, a value may be whatever was in memory, and an earlier call may have
//! spoilt one build's process after the other's was restarted. None of that is a change of the build.

use std::iter;
use std::time::{Duration, Instant};

use anyhow::Result;

use super::comparator::{Comparator, has_timeout};
use super::compare::Comparison::Diverged;
use super::question::{CaseWithExpected, Divergence};
use super::under_test::EngineUnderTest;
use crate::case::{Change, Outcome};

/// How many more times both builds are asked.
const SECOND_LOOKS: usize = 2;

/// How often, and for how long, the baseline is asked a case alone. A stray byte has a given value once in 256.
const LONE_TRIES: usize = 1000;
const LONE_TIME: Duration = Duration::from_secs(10);

impl Comparator {
    pub fn look_again(&mut self, found: &mut [Divergence]) -> Result<()> {
        let Some(old) = &mut self.baseline else {
            return Ok(());
        };

        for _ in 0..SECOND_LOOKS {
            let doubtful = Vec::from_iter((0..found.len()).filter(|&at| is_doubtful(&found[at])));
            let questions = Vec::from_iter(doubtful.iter().map(|&at| &found[at].question));
            let (now, then) = (
                self.under_test.ask_all(&questions)?,
                old.ask_all(&questions)?,
            );

            for (at, (now, then)) in doubtful.into_iter().zip(now.into_iter().zip(then)) {
                found[at].has_varied |= now != found[at].got;
                take_back_if_alike(&mut found[at], old, then);
            }
        }

        // One search in vain fails the run, and more would only take time from the explanation.
        for found in found.iter_mut().filter(|found| found.has_varied) {
            if is_doubtful(found) && !self.has_new_instability {
                self.under_test.engine.forget();
                old.engine.set_patient(true);
                let is_old = provoke(old, found);
                old.engine.set_patient(false);
                self.has_new_instability = !is_old?;
            }
        }
        Ok(())
    }
}

fn is_doubtful(found: &Divergence) -> bool {
    found.change.is_some_and(Change::fails)
        && !has_timeout(&(found.got.clone(), found.baseline.clone()))
}

/// Whether some new process of the `baseline` goes wrong as the engine once did.
fn provoke(baseline: &mut EngineUnderTest, found: &mut Divergence) -> Result<bool> {
    let earlier = found.before.cases().iter().cloned();
    let earlier = Vec::from_iter(earlier.map(CaseWithExpected::from));

    let started = Instant::now();
    let alone = iter::repeat_n(&[][..], LONE_TRIES).take_while(|_| started.elapsed() < LONE_TIME);
    for history in iter::once(&earlier[..]).chain(alone) {
        let questions = Vec::from_iter(history.iter().chain([&found.question]));
        baseline.engine.forget();
        let answer = baseline.ask_all(&questions)?.remove(history.len());
        baseline.engine.forget();

        if take_back_if_alike(found, baseline, answer) {
            return Ok(true);
        }
    }
    Ok(false)
}

fn take_back_if_alike(found: &mut Divergence, baseline: &EngineUnderTest, again: Outcome) -> bool {
    let varies = Some(&again) != found.baseline.as_ref();
    let is_alike =
        varies && baseline.compare(&found.question, &again) == Diverged(found.difference.clone());
    if is_alike {
        (found.change, found.baseline) = (Some(Change::Same), Some(again));
    }
    is_alike
}
