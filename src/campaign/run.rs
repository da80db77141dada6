//! A fuzz run: threads take blocks from the plan, and pool what they find.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Instant;

use anyhow::Result;

use super::compare::Comparison;
use super::judge::{Divergence, Judge, Question};
use super::known::Known;
use super::plan::{BATCH, Block, Budget, Plan, SMALL_BATCH};
use super::regressions;
use super::results::{Cell, Output, Results, Tally};
use super::triage::Triage;
use crate::case::{Case, Finding, Outcome, Rule};
use crate::generate::Stream;

/// A counted run gives up after this many hangs if they are more than one case in [`HANG_RARITY`]:
/// it would take days.
const HANG_PATIENCE: u64 = 12;
const HANG_RARITY: u64 = 2000;

pub struct Run<'a> {
    pub plan: Plan,
    pub jobs: usize,
    /// Cases that are tried before the generated ones.
    pub stored: BTreeMap<Rule, Vec<Case>>,
    pub known: &'a Known,
    pub output: &'a Output,
    /// Where new classes are kept as regression cases.
    pub regressions: Option<PathBuf>,
    /// Set from outside to end the run early.
    pub interrupted: &'a AtomicBool,
    /// Told the results so far, after each batch.
    pub progress: &'a (dyn Fn(&Results) + Sync),
}

#[derive(Default)]
pub struct Report {
    pub results: Results,
    pub new_regressions: Vec<PathBuf>,
    /// The engine hung so often that the run was cut short.
    pub gave_up: bool,
}

/// What the threads share.
struct Shared<'a> {
    run: &'a Run<'a>,
    started: Instant,
    report: Mutex<Report>,
    has_failed: AtomicBool,
    hangs: AtomicU64,
}

impl Run<'_> {
    /// Runs the plan, with one judge from `open` a thread. What was found is saved even on an error.
    pub fn execute(&self, open: &(dyn Fn() -> Result<Judge> + Sync)) -> Result<Report> {
        self.output.save(&Results::default())?;
        let shared = Shared {
            run: self,
            started: Instant::now(),
            report: Mutex::default(),
            has_failed: AtomicBool::new(false),
            hangs: AtomicU64::new(0),
        };
        let blocks = Mutex::new(self.plan.blocks());
        let work = || {
            let result = open().and_then(|judge| shared.work(judge, &|| lock(&blocks).next()));
            shared.has_failed.fetch_or(result.is_err(), Relaxed);
            result
        };
        let outcomes: Vec<Result<()>> = std::thread::scope(|scope| {
            let threads: Vec<_> = (0..self.jobs).map(|_| scope.spawn(work)).collect();
            let joined = threads.into_iter().map(|thread| thread.join());
            joined
                .map(|result| result.unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
                .collect()
        });
        let report = std::mem::take(&mut *lock(&shared.report));
        self.output.save(&report.results)?;
        outcomes.into_iter().collect::<Result<()>>().map(|()| report)
    }
}

impl Shared<'_> {
    fn work(&self, mut judge: Judge, next_block: &dyn Fn() -> Option<Block>) -> Result<()> {
        let batch = if judge.spec.is_ours() { SMALL_BATCH } else { BATCH };
        let mut triage = Triage::new(self.run.known);
        while let Some(block) = next_block().filter(|_| !self.is_over()) {
            // A counted run must not depend on which blocks a thread has seen.
            if let Budget::Cases(_) = self.run.plan.budget {
                triage = Triage::new(self.run.known);
            }
            let (rule, is_generated, mut cases): (_, _, Box<dyn Iterator<Item = Case>>) =
                match block {
                    Block::Stored(rule) => (rule, false, Box::new(self.stored(&mut judge, rule)?)),
                    Block::Generated { rule, seed, cases } => {
                        (rule, true, Box::new(Stream::new(rule, seed).take(cases as usize)))
                    }
                };
            let mut questions = Vec::new();
            while !self.is_over() {
                let room = batch as usize - questions.len();
                questions.extend(cases.by_ref().take(room).map(Question::from));
                if questions.is_empty() {
                    break;
                }
                let (tally, divergences) =
                    self.try_batch(&mut judge, &mut triage, &mut questions)?;
                let findings = triage.sort(&mut judge, divergences, &|| self.is_aborted())?;
                self.record(&mut judge, rule, is_generated.then_some(tally), findings)?;
            }
        }
        Ok(())
    }

    /// Records the known classes of `rule`, which were tried before the run, and gives its other
    /// stored cases.
    fn stored(&self, judge: &mut Judge, rule: Rule) -> Result<impl Iterator<Item = Case> + use<>> {
        let known = self.run.known.findings(rule);
        let mut cases = self.run.stored.get(&rule).cloned().unwrap_or_default();
        cases.retain(|case| known.iter().all(|finding| finding.case != *case));
        self.record(judge, rule, None, known)?;
        Ok(cases.into_iter())
    }

    /// Asks the engine `questions`, and takes away those that it answered.
    fn try_batch(
        &self,
        judge: &mut Judge,
        triage: &mut Triage,
        questions: &mut Vec<Question>,
    ) -> Result<(Tally, Vec<Divergence>)> {
        let spared = questions.extract_if(.., |question| triage.foresees_hang(question));
        let spared = spared.count() as u64;
        let mut tally = Tally { cases: spared, unsupported: spared, ..Tally::default() };
        let outcomes = judge.ask(questions)?;
        let mut divergences = Vec::new();
        for (question, got) in questions.drain(..outcomes.len()).zip(outcomes) {
            triage.observe(&question, &got);
            tally.cases += 1;
            tally.valid += u64::from(is_valid(&question));
            if got == Outcome::Timeout {
                self.hangs.fetch_add(1, Relaxed);
            }
            match judge.compare(&question.case, &question.ruling.answer.outcome, &got) {
                Comparison::Agreed => {}
                Comparison::Unspecified => tally.unspecified += 1,
                Comparison::Unsupported => tally.unsupported += 1,
                Comparison::Diverged(how) => divergences.push(Divergence::new(question, got, how)),
            }
        }
        tally.diverged = divergences.len() as u64;
        Ok((tally, divergences))
    }

    fn record(
        &self,
        judge: &mut Judge,
        rule: Rule,
        tally: Option<Tally>,
        findings: Vec<Finding>,
    ) -> Result<()> {
        let cell = Cell { engine: judge.spec.name(), version: judge.spec.version(), rule };
        let mut report = lock(&self.report);
        *report.results.tallies.entry(cell).or_default() += tally.unwrap_or_default();
        let mut news = Vec::new();
        for mut finding in findings {
            self.run.known.mark(&mut finding);
            news.extend(report.results.add(finding.clone()).then_some(finding));
        }
        if !news.is_empty() {
            self.run.output.save(&report.results)?;
        }
        if let Some(folder) = &self.run.regressions {
            for finding in &news {
                report.new_regressions.extend(regressions::store(folder, finding, judge)?);
            }
        }
        let hangs = self.hangs.load(Relaxed);
        if hangs >= HANG_PATIENCE && self.run.plan.cases().is_some() {
            report.gave_up |= hangs * HANG_RARITY > report.results.total().cases;
        }
        (self.run.progress)(&report.results);
        Ok(())
    }

    /// Whether to take no more cases. Shrinking goes on, as a half-shrunk case has a false class.
    fn is_over(&self) -> bool {
        let is_late =
            matches!(self.run.plan.budget, Budget::Time(time) if self.started.elapsed() >= time);
        is_late || self.is_aborted() || lock(&self.report).gave_up
    }

    fn is_aborted(&self) -> bool {
        self.run.interrupted.load(Relaxed) || self.has_failed.load(Relaxed)
    }
}

fn is_valid(question: &Question) -> bool {
    let outcome = &question.ruling.answer.outcome;
    matches!(outcome, Outcome::Value(_)) && outcome.blamed(question.case.rule).is_none()
}

/// A thread that panicked ends the run when it is joined; until then the others may go on.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
