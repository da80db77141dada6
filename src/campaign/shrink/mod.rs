//! Makes a divergence as small as it can be while it stays the same divergence.
//!
//! A step must keep the oracle's deciding step and the kind of difference, add no trait, and go
//! down in one total order, so that equal bugs end at the same case. Deletions run until none is
//! left; whatever traits then remain, the bug needs. If a simplification lets deletions take one of
//! those away, it has slid into another bug, and is undone.

mod edit;

use std::collections::{BTreeMap, HashMap, HashSet};

use anyhow::Result;

use super::batch::BATCH_BYTES;
use super::compare::Difference;
use super::judge::{Divergence, Judge, Question};
use super::shape;
use crate::case::{Case, Outcome, Traits};
use edit::Edit;

/// How many steps of one shrink go to another process at once, since a round trip is dear.
const STEPS_A_ROUND: usize = 32;

/// Fewer for a long case, which may be slow to answer: all steps after the one kept are in vain.
const BYTES_A_ROUND: usize = 1024;

/// A shrink ends early once it has waited out this many hangs, or copied this many bytes.
const HANG_BUDGET: usize = 16;
const BYTE_BUDGET: usize = 1 << 28;

/// How many times over the budget of hangs may be spent under a short timeout.
const HASTY_ROUNDS: usize = 4;

/// Cases that are shrunk already, each with what the engine gives for it.
pub(super) type Settled = HashMap<Case, Outcome>;

/// Shrinks each of `divergences`, side by side so that the engine gets large batches. It stops
/// where it is once `should_stop`. A shrink that reaches a `settled` case ends there.
pub(super) fn shrink(
    judge: &mut Judge,
    mut divergences: Vec<Divergence>,
    settled: &Settled,
    should_stop: &dyn Fn() -> bool,
) -> Result<Vec<Divergence>> {
    if judge.spec.short_timeout().is_some() {
        for hang in divergences.iter_mut().filter(|found| found.difference == Difference::Hang) {
            shrink_in_haste(judge, hang, settled, should_stop)?;
        }
    }
    let mut shrunk = descend(judge, divergences, settled, should_stop)?;
    for crash in shrunk.iter_mut().filter(|found| matches!(found.difference, Difference::Crash(_)))
    {
        // A step may have passed by chance, and left a trait that the crash does not need.
        if !judge.spec.is_ours() && !settled.contains_key(&crash.case) {
            judge.forget();
            *crash = descend(judge, vec![crash.clone()], settled, should_stop)?.remove(0);
        }
    }
    let (indexes, outright): (Vec<usize>, _) = outright(judge, &shrunk)?.into_iter().unzip();
    for (index, smaller) in indexes.into_iter().zip(descend(judge, outright, settled, should_stop)?)
    {
        shrunk[index] = smaller;
    }
    Ok(shrunk)
}

/// Takes `hang` as far as a short timeout leads, if the case at which that ends does hang.
fn shrink_in_haste(
    judge: &mut Judge,
    hang: &mut Divergence,
    settled: &Settled,
    should_stop: &dyn Fn() -> bool,
) -> Result<()> {
    let mut smaller = vec![hang.clone()];
    for _ in 0..HASTY_ROUNDS {
        smaller = judge.in_haste(|judge| descend(judge, smaller, settled, should_stop))?;
    }
    let smaller = smaller.remove(0);
    let is_proved = smaller.case == hang.case
        || settled.get(&smaller.case) == Some(&Outcome::Timeout)
        || judge.ask_again(&[smaller.case.clone().into()])? == [Outcome::Timeout];
    if is_proved {
        *hang = smaller;
    }
    Ok(())
}

/// For those of `shrunk` that have one, a case that shows the same cause outright. An engine that
/// balks at one valid byte blames it in texts with any later fault, which would each be a class.
fn outright(judge: &mut Judge, shrunk: &[Divergence]) -> Result<BTreeMap<usize, Divergence>> {
    let (mut owners, mut questions) = (Vec::new(), Vec::new());
    for (index, divergence) in shrunk.iter().enumerate() {
        let cases = shape::of(&divergence.case).outright(divergence);
        owners.extend(std::iter::repeat_n(index, cases.len()));
        questions.extend(cases.into_iter().map(Question::from));
    }
    let outcomes = judge.ask_again(&questions)?;
    let mut found = BTreeMap::new();
    for ((index, question), got) in owners.into_iter().zip(questions).zip(outcomes) {
        let is_same_cause = |new: &Divergence| match new.difference {
            Difference::Rejected | Difference::Crash(_) => new.got == shrunk[index].got,
            Difference::Accepted => new.ruling.step() == shrunk[index].ruling.step(),
            _ => false,
        };
        if let Some(new) = judge.divergence(question, got).filter(is_same_cause) {
            found.entry(index).or_insert(new);
        }
    }
    Ok(found)
}

fn descend(
    judge: &mut Judge,
    divergences: Vec<Divergence>,
    settled: &Settled,
    should_stop: &dyn Fn() -> bool,
) -> Result<Vec<Divergence>> {
    let width = if judge.spec.is_ours() { 1 } else { STEPS_A_ROUND };
    let mut shrinks: Vec<Shrink> =
        divergences.into_iter().map(|start| Shrink::new(start, settled)).collect();
    while !should_stop() {
        let mut round = Round::default();
        let asked: Vec<Vec<usize>> =
            shrinks.iter_mut().map(|shrink| shrink.propose(width, &mut round)).collect();
        let questions = round.questions;
        if questions.is_empty() {
            break;
        }
        let outcomes = judge.ask_again(&questions)?;
        let mut answers = questions.into_iter().zip(outcomes);
        for (shrink, steps) in shrinks.iter_mut().zip(asked) {
            let mut kept = None;
            for (step, (question, got)) in steps.into_iter().zip(answers.by_ref()) {
                shrink.hangs += usize::from(got == Outcome::Timeout);
                if kept.is_none() {
                    let divergence = judge.divergence(question, got);
                    let is_same = |found: &Divergence| found.difference == shrink.best.difference;
                    kept = divergence.filter(is_same).map(|found| (step, found));
                }
            }
            if let Some((step, smaller)) = kept {
                shrink.accept(step, smaller);
            }
        }
    }
    Ok(shrinks.into_iter().map(|shrink| shrink.best).collect())
}

/// The total order: fewer traits, then fewer bytes and parts, then simpler bytes.
pub(super) fn complexity(case: &Case, traits: &Traits) -> impl Ord + use<> {
    let alphabet = shape::of(case).alphabet();
    let rank = |&byte: &u8| memchr::memchr(byte, alphabet).unwrap_or(256 + usize::from(byte));
    let ranks: Vec<usize> = case.args.iter().flatten().flatten().map(rank).collect();
    let parts = case.args.len() + case.args.iter().flatten().count();
    let entries = case.options.define.iter().chain(&case.options.variables);
    let entries: usize = entries.map(|(name, value)| 1 + name.len() + value.len()).sum();
    (traits.weight(), case.size() + entries, parts, ranks, case.options.clone())
}

/// The steps that go to the engine together.
#[derive(Default)]
struct Round {
    questions: Vec<Question>,
    /// Of their cases, and of the values that either side is likely to give.
    bytes: usize,
}

#[derive(Clone, Copy, PartialEq)]
enum Phase {
    Deleting,
    Simplifying,
    Done,
}

struct Shrink<'a> {
    settled: &'a Settled,
    best: Divergence,
    phase: Phase,
    edits: Vec<Edit>,
    /// The edits are tried round and round from here, so that failures are not tried first again.
    next: usize,
    untried: usize,
    /// The state before the last simplification, and just after it.
    undo: Option<(Divergence, Divergence)>,
    /// Simplifications that slid.
    undone: HashSet<Case>,
    hangs: usize,
    bytes_copied: usize,
}

impl<'a> Shrink<'a> {
    fn new(best: Divergence, settled: &'a Settled) -> Self {
        let mut shrink = Self {
            settled,
            best,
            phase: Phase::Done,
            edits: Vec::new(),
            next: 0,
            untried: 0,
            undo: None,
            undone: HashSet::new(),
            hangs: 0,
            bytes_copied: 0,
        };
        shrink.begin(Phase::Deleting, 0);
        shrink
    }

    /// Adds up to `width` smaller cases to `round`, and gives the index of the edit behind each.
    fn propose(&mut self, width: usize, round: &mut Round) -> Vec<usize> {
        // Each crash or hang costs a new process, so none is asked for in vain.
        let is_costly = matches!(self.best.difference, Difference::Crash(_) | Difference::Hang);
        let room = if is_costly { 1 } else { BYTES_A_ROUND / self.best.case.size().max(1) };
        let width = room.clamp(1, width);
        let mut steps = Vec::new();
        let mut proposed = HashSet::new();
        while steps.len() < width && round.bytes < BATCH_BYTES && self.phase != Phase::Done {
            if self.hangs >= HANG_BUDGET || self.bytes_copied > BYTE_BUDGET {
                self.phase = Phase::Done;
            } else if self.untried > 0 {
                let step = self.next % self.edits.len();
                self.next = step + 1;
                self.untried -= 1;
                let smaller = self.smaller(step).filter(|new| proposed.insert(new.case.clone()));
                if let Some(question) = smaller {
                    steps.push(step);
                    round.bytes += round.questions.push_mut(question).size() + self.best.got.size();
                }
            } else if steps.is_empty() {
                self.finish_phase();
            } else {
                break;
            }
        }
        steps
    }

    /// The case that an edit gives, if the oracle's side of it is still the same and it is smaller.
    fn smaller(&mut self, step: usize) -> Option<Question> {
        let case = self.edits[step].apply(&self.best.case);
        self.bytes_copied += case.size() + 256;
        if case == self.best.case || case.check().is_err() || self.undone.contains(&case) {
            return None;
        }
        let question = Question::from(case);
        if question.ruling.step() != self.best.ruling.step() {
            return None;
        }
        let traits = question.traits();
        let is_smaller = traits.is_within(&self.best.traits)
            && complexity(&question.case, &traits) < complexity(&self.best.case, &self.best.traits);
        is_smaller.then_some(question)
    }

    fn accept(&mut self, step: usize, smaller: Divergence) {
        let before = std::mem::replace(&mut self.best, smaller);
        if self.phase == Phase::Simplifying {
            self.undo = Some((before, self.best.clone()));
            self.begin(Phase::Deleting, 0);
        } else {
            self.begin(Phase::Deleting, step);
        }
    }

    fn finish_phase(&mut self) {
        if self.phase == Phase::Simplifying {
            self.phase = Phase::Done;
            return;
        }
        let slid = |(_, after): &(Divergence, Divergence)| after.traits != self.best.traits;
        if let Some((before, after)) = self.undo.take().filter(slid) {
            self.undone.insert(after.case);
            self.best = before;
        }
        self.begin(Phase::Simplifying, 0);
    }

    fn begin(&mut self, phase: Phase, next: usize) {
        self.edits = match phase {
            _ if self.settled.contains_key(&self.best.case) => Vec::new(),
            Phase::Deleting => edit::deletions(&self.best.case),
            _ => edit::simplifications(&self.best.case),
        };
        self.phase = phase;
        self.untried = self.edits.len();
        self.next = if next < self.untried { next } else { 0 };
    }
}
