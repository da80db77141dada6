//! One batch of generated or stored cases, from the oracle's rulings to the engine's divergences.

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
    /// Asks the engine `questions`, and takes away those that it answered: all, unless one hung.
    pub fn of(
        judge: &mut Judge,
        triage: &mut Triage,
        questions: &mut Vec<Question>,
        meanwhile: Meanwhile,
    ) -> Result<Self> {
        let mut likenesses = Vec::new();
        let mut suspects = Vec::new();
        if triage.has_hangs() {
            suspects.extend(questions.extract_if(.., |question| {
                triage.hangs_like(question).inspect(|&like| likenesses.push(like)).is_some()
            }));
        }
        let mut trial = Self::default();
        let outcomes = judge.ask(questions, meanwhile)?;
        for (question, got) in questions.drain(..outcomes.len()).zip(outcomes) {
            trial.hangs += u64::from(got == Outcome::Timeout);
            trial.add(judge, triage, question, got);
        }
        for (question, likeness) in suspects.into_iter().zip(likenesses) {
            trial.try_suspect(judge, triage, question, likeness)?;
        }
        Ok(trial)
    }

    /// Waits as little as it can for a case that is like a class of hangs.
    fn try_suspect(
        &mut self,
        judge: &mut Judge,
        triage: &mut Triage,
        question: Question,
        likeness: Likeness,
    ) -> Result<()> {
        if triage.foresees_hang(likeness) {
            self.tally += Tally { cases: 1, unsupported: 1, ..Tally::default() };
            return Ok(());
        }
        let asked = std::slice::from_ref(&question);
        let got = judge.in_haste(|judge| judge.ask_all(asked))?.remove(0);
        triage.observe(likeness, &got);
        self.add(judge, triage, question, got);
        Ok(())
    }

    fn add(&mut self, judge: &Judge, triage: &mut Triage, question: Question, got: Outcome) {
        self.tally.cases += 1;
        self.tally.valid += u64::from(is_valid(&question));
        match judge.compare(&question.case, &question.ruling.answer.outcome, &got) {
            Comparison::Agreed => {}
            Comparison::Unspecified => self.tally.unspecified += 1,
            Comparison::Unsupported => self.tally.unsupported += 1,
            Comparison::Diverged(how) => {
                self.tally.diverged += 1;
                let divergence = Divergence::new(question, got, how);
                if !triage.explain(&divergence) {
                    self.divergences.push(divergence);
                }
            }
        }
    }
}

fn is_valid(question: &Question) -> bool {
    let outcome = &question.ruling.answer.outcome;
    matches!(outcome, Outcome::Value(_)) && outcome.blamed(question.case.rule).is_none()
}
