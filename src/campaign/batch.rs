//! One batch of generated or stored cases, from the oracle's rulings to the engine's divergences.

use std::collections::BTreeMap;

use anyhow::Result;

use super::compare::Comparison;
use super::judge::{Divergence, Judge, Question};
use super::results::Tally;
use super::triage::{Likeness, Triage};
use crate::case::{Case, Outcome};
use crate::engine::Meanwhile;

/// How many cases go to an engine at once.
pub(super) const BATCH: usize = 1024;

/// As many for our own engines, which have no round trip to save and are faster within the cache.
pub(super) const SMALL_BATCH: usize = 32;

/// A batch ends at this many bytes of cases and answers, so that long ones do not fill the memory.
pub(super) const BATCH_BYTES: usize = 1 << 20;

/// Adds to `questions` until they make a batch of `size`.
pub(super) fn fill(
    questions: &mut Vec<Question>,
    size: usize,
    cases: &mut dyn Iterator<Item = Case>,
) {
    let mut bytes: usize = questions.iter().map(Question::size).sum();
    while questions.len() < size && bytes < BATCH_BYTES {
        let Some(case) = cases.next() else { break };
        bytes += questions.push_mut(case.into()).size();
    }
}

/// What became of a batch.
#[derive(Default)]
pub(super) struct Trial {
    pub tally: Tally,
    /// Those that no class stands for. The triage has counted the others.
    pub divergences: Vec<Divergence>,
    /// How many cases hung unforeseen.
    pub hangs: u64,
}

impl Trial {
    /// Asks the engine `questions`, and takes away those that it answered: all, unless it stopped.
    pub fn of(
        judge: &mut Judge,
        triage: &mut Triage,
        questions: &mut Vec<Question>,
        meanwhile: Meanwhile,
    ) -> Result<Self> {
        let mut suspects = BTreeMap::<Likeness, Vec<Question>>::new();
        if triage.has_hangs() {
            for question in std::mem::take(questions) {
                match triage.hangs_like(&question) {
                    Some(likeness) => suspects.entry(likeness).or_default().push(question),
                    None => questions.push(question),
                }
            }
        }
        let mut trial = Self::default();
        let outcomes = judge.ask(questions, meanwhile)?;
        let answered = outcomes.len();
        for (question, got) in questions.iter().zip(outcomes) {
            trial.hangs += u64::from(got == Outcome::Timeout);
            trial.add(judge, triage, question, got);
        }
        questions.drain(..answered);
        for (likeness, alike) in suspects {
            trial.try_suspects(judge, triage, alike, likeness)?;
        }
        Ok(trial)
    }

    /// Waits as little as it can for cases that are like a class of hangs.
    fn try_suspects(
        &mut self,
        judge: &mut Judge,
        triage: &mut Triage,
        mut suspects: Vec<Question>,
        likeness: Likeness,
    ) -> Result<()> {
        while let count @ 1.. = triage.hangs_to_risk(likeness).min(suspects.len()) {
            let outcomes = judge.in_haste(|judge| judge.ask_all(&suspects[..count]))?;
            for (question, got) in suspects.drain(..count).zip(outcomes) {
                triage.observe(likeness, &got);
                self.add(judge, triage, &question, got);
            }
        }
        let spared = suspects.len() as u64;
        self.tally += Tally { cases: spared, unsupported: spared, ..Tally::default() };
        Ok(())
    }

    fn add(&mut self, judge: &Judge, triage: &mut Triage, question: &Question, got: Outcome) {
        self.tally.cases += 1;
        self.tally.valid += u64::from(is_valid(question));
        match judge.compare(&question.case, &question.ruling.answer.outcome, &got) {
            Comparison::Agreed => {}
            Comparison::Unspecified => self.tally.unspecified += 1,
            Comparison::Unsupported => self.tally.unsupported += 1,
            Comparison::Diverged(how) => {
                self.tally.diverged += 1;
                if !triage.explain(&question.case, &question.ruling, &how, &question.traits()) {
                    self.divergences.push(Divergence::new(question.clone(), got, how));
                }
            }
        }
    }
}

fn is_valid(question: &Question) -> bool {
    let outcome = &question.ruling.answer.outcome;
    matches!(outcome, Outcome::Value(_)) && outcome.blamed(question.case.rule).is_none()
}
