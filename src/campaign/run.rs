//! A fuzz run: threads take blocks from the plan, and pool what they find.

use std::collections::BTreeMap;
use std::num::NonZero;
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Instant;

use anyhow::Result;

use super::batch::{self, BATCH, SMALL_BATCH, Trial};
use super::judge::Judge;
use super::known::Known;
use super::plan::{Block, Budget, Plan};
use super::regressions;
use super::results::{Cell, Output, Results, Tally};
use super::triage::Triage;
use crate::case::{Case, Finding, Rule};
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
    /// One in so many divergences is shrunk though a class stands for it.
    pub recheck: Option<NonZero<u64>>,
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
    /// For each rule, what all its blocks have learnt; in a counted run, what its first one did.
    learnt: BTreeMap<Rule, Mutex<Option<Triage>>>,
    /// For each rule, its known classes alone.
    known: BTreeMap<Rule, Triage>,
}

/// How a block stands to the others of its rule. In a counted run, what it finds may depend on the
/// first of them, which any thread or shard can work out, and on no other.
#[derive(Clone, Copy, PartialEq)]
enum Role {
    Plain,
    /// Takes in what the first block learns, once it meets a divergence that is news to it.
    Follower,
    /// Another shard's first block, run only for what it teaches.
    Borrowed,
}

impl Run<'_> {
    /// Runs the plan, with one judge from `open` a thread. What was found is saved even on an error.
    pub fn execute(&self, open: &(dyn Fn() -> Result<Judge> + Sync)) -> Result<Report> {
        self.output.save(&Results::default())?;
        let rules = || self.plan.rules.iter().copied();
        let shared = Shared {
            run: self,
            started: Instant::now(),
            report: Mutex::default(),
            has_failed: AtomicBool::new(false),
            hangs: AtomicU64::new(0),
            learnt: rules().map(|rule| (rule, Mutex::default())).collect(),
            known: rules()
                .map(|rule| (rule, Triage::new(self.known, rule, self.recheck)))
                .collect(),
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
        while let Some(block) = next_block().filter(|_| !self.is_over()) {
            let rule = block.rule();
            let known = || self.known[&rule].clone();
            match self.run.plan.budget {
                Budget::Time(_) => {
                    let mut triage = lock(&self.learnt[&rule]).get_or_insert_with(known).clone();
                    self.try_block(&mut judge, block, &mut triage, Role::Plain)?;
                    lock(&self.learnt[&rule]).get_or_insert_with(known).join(triage);
                }
                _ if block == self.run.plan.first_block(rule).0 => {
                    _ = self.scout(&mut judge, rule)?
                }
                // Else each block would wait out a known hang before it spared the like.
                _ if self.known[&rule].has_hangs() => {
                    let mut triage = self.scout(&mut judge, rule)?;
                    self.try_block(&mut judge, block, &mut triage, Role::Plain)?;
                }
                _ => self.try_block(&mut judge, block, &mut known(), Role::Follower)?,
            }
        }
        Ok(())
    }

    /// What the first block of `rule` learns. It is run once, by the thread that first asks.
    fn scout(&self, judge: &mut Judge, rule: Rule) -> Result<Triage> {
        let mut learnt = lock(&self.learnt[&rule]);
        if let Some(triage) = &*learnt {
            return Ok(triage.clone());
        }
        let (block, is_ours) = self.run.plan.first_block(rule);
        let mut triage = self.known[&rule].clone();
        let role = if is_ours { Role::Plain } else { Role::Borrowed };
        self.try_block(judge, block, &mut triage, role)?;
        Ok(learnt.insert(triage).clone())
    }

    fn try_block(
        &self,
        judge: &mut Judge,
        block: Block,
        triage: &mut Triage,
        mut role: Role,
    ) -> Result<()> {
        let (rule, is_generated) = (block.rule(), matches!(block, Block::Generated { .. }));
        let mut cases: Box<dyn Iterator<Item = Case>> = match block {
            Block::Stored(_) => Box::new(self.stored(judge, rule)?),
            Block::Generated { seed, cases, .. } => {
                Box::new(Stream::new(rule, seed).take(cases as usize))
            }
        };
        let size = if judge.spec.is_ours() { SMALL_BATCH } else { BATCH };
        let (mut questions, mut next) = (Vec::with_capacity(size), Vec::with_capacity(size));
        while !self.is_over() {
            if questions.is_empty() {
                batch::fill(&mut next, size, &mut cases);
                std::mem::swap(&mut questions, &mut next);
            }
            if questions.is_empty() {
                break;
            }
            let prepare = &mut || batch::fill(&mut next, size, &mut cases);
            let Trial { tally, divergences, hangs } =
                Trial::of(judge, triage, &mut questions, prepare)?;
            if role == Role::Follower && !divergences.is_empty() {
                triage.join(self.scout(judge, rule)?);
                role = Role::Plain;
            }
            let findings = triage.sort(judge, divergences, &|| self.is_aborted())?;
            if role != Role::Borrowed {
                self.hangs.fetch_add(hangs, Relaxed);
                self.record(judge, rule, is_generated.then_some(tally), findings)?;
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

/// A thread that panicked ends the run when it is joined; until then the others may go on.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
