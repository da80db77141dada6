//! What each thread of a fuzz run does with a series of cases, and what the threads share.

use std::cell::LazyCell;
use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use anyhow::Result;

use super::backlog::Pile;
use super::hangs::Hangs;
use super::plan::Plan;
use crate::campaign::comparator::{Answers, Comparator, has_timeout};
use crate::campaign::compare::Comparison;
use crate::campaign::examine::{Examined, Terms, examine, unless_cut_off};
use crate::campaign::gate::Known;
use crate::campaign::question::{Before, CaseWithExpected, Divergence, Origin, batch, normalised};
use crate::campaign::reduce::Scope;
use crate::campaign::store::{Cell, Output, Part, Results, Tally, regressions};
use crate::case::{Case, Change, Finding, Outcome, Rule};
use crate::engine::external::cutoff::Cutoff;
use crate::family;

/// The verdict rests on the second look at a change, so a timed run may end this much later for it.
const SECOND_LOOK_OVERTIME: Duration = Duration::from_secs(60);

pub struct Run<'a> {
    pub plan: Plan,
    /// How its summary records it.
    pub part: Part,
    pub jobs: usize,
    /// The full time that one case is allowed.
    pub timeout: Duration,
    /// Cases that are tried besides the generated ones.
    pub stored: BTreeMap<Rule, Vec<Case>>,
    pub known: &'a Known,
    pub output: &'a Output,
    /// Where new classes are kept as regression cases.
    pub regressions: Option<PathBuf>,
    /// Set to end the run early.
    pub is_interrupted: &'a AtomicBool,
    /// Told the results so far, after each batch.
    pub progress: &'a (dyn Fn(&Results) + Sync),
}

#[derive(Default)]
pub struct Report {
    pub results: Results,
    pub new_regressions: Vec<PathBuf>,
}

/// What became of some batches.
#[derive(Default)]
pub(super) struct Trial {
    /// How many cases of each origin were asked, and how many of the generated ones were decided.
    pub generated: u64,
    pub stored: u64,
    pub decided: u64,
    /// The divergences that no entry has recorded.
    pub unknown: Vec<Divergence>,
}

struct Reply {
    /// `None` if the case is left undecided.
    answers: Option<Answers>,
    /// The engine under test crashed or was late, so that the next case had a new process.
    has_ended_process: bool,
}

/// Is told how long proofs of hangs have taken, and says whether to ask no further case.
pub(super) type Stop<'a> = &'a dyn Fn(Duration) -> bool;

pub(super) struct Worker<'a> {
    pub run: &'a Run<'a>,
    pub report: &'a Mutex<Report>,
    pub comparator: Comparator,
}

impl Worker<'_> {
    /// Puts a batch of `cases` to the engine, and adds to `trial`. False if there was no case
    /// left, or some were not asked.
    pub fn ask(
        &mut self,
        rule: Rule,
        cases: &mut dyn Iterator<Item = (Origin, CaseWithExpected)>,
        hangs: &mut Hangs,
        trial: &mut Trial,
        stop: Stop,
    ) -> Result<bool> {
        let mut origins = Vec::new();
        let mut cases = cases.map(|(origin, question)| {
            origins.push(origin);
            question
        });
        let questions = batch(&mut cases, self.comparator.under_test.batch_size());
        let questions = Vec::from_iter(&questions);

        let mut replies = Vec::with_capacity(questions.len());
        unless_cut_off(self.answer(&questions, hangs, &mut replies, stop))?;
        let is_whole = !questions.is_empty() && replies.len() == questions.len();

        let asked = LazyCell::new(|| Arc::from_iter(questions.iter().map(|it| it.case.clone())));
        let (mut tally, mut unknown) = (Tally::default(), Vec::new());
        let mut process_start = 0;
        for (place, (reply, origin)) in replies.into_iter().zip(origins).enumerate() {
            let answers = reply.answers;
            match origin {
                Origin::Generated => self.count(questions[place], answers.as_ref(), &mut tally),
                Origin::Stored => {
                    trial.stored += 1;
                    tally.late_stored += u64::from(answers.is_none());
                }
            }
            let found = answers.and_then(|it| self.comparator.divergence(questions[place], it));
            if let Some(mut found) = found {
                let (batch, places) = (Arc::clone(&asked), process_start..place);
                found.before = Before { batch, places };
                unknown.push(Divergence { origin, ..found });
            }
            if reply.has_ended_process {
                process_start = place + 1;
            }
        }

        let overtime = Cutoff::postponed(SECOND_LOOK_OVERTIME);
        unless_cut_off(overtime.during(|| self.comparator.look_again(&mut unknown)))?;
        let old = (self.run.known).sift(&mut unknown, &self.comparator, self.run.is_counted());
        trial.generated += tally.cases;
        trial.decided += tally.decided();
        trial.unknown.append(&mut unknown);
        self.record(rule, tally, old)?;
        Ok(is_whole)
    }

    /// Adds to `replies` those to the first of `questions`.
    fn answer(
        &mut self,
        questions: &[&CaseWithExpected],
        hangs: &mut Hangs,
        replies: &mut Vec<Reply>,
        stop: Stop,
    ) -> Result<()> {
        while let rest @ [_, ..] = &questions[replies.len()..]
            && (replies.is_empty() || !stop(hangs.waited))
        {
            let got = self.comparator.with_short_timeout(|it| it.ask(rest))?;

            // All are kept first, so that none is lost if a wait is cut off.
            let first = replies.len();
            let late = Vec::from_iter(
                (first..)
                    .zip(&got)
                    .filter(|(_, it)| has_timeout(it))
                    .map(|(place, it)| (place, it.clone())),
            );
            replies.extend(got.into_iter().map(|it| Reply {
                has_ended_process: it.0.is_failure(),
                answers: (!has_timeout(&it)).then_some(it),
            }));
            for (place, late) in late {
                replies[place].answers =
                    hangs.settle(&mut self.comparator, questions[place], late)?;
            }
        }
        Ok(())
    }

    fn count(&self, question: &CaseWithExpected, answers: Option<&Answers>, tally: &mut Tally) {
        let (case, expected) = (&question.case, question.outcome());
        let is_value = |outcome: &Outcome| matches!(outcome, Outcome::Value(_));
        let is_valid = is_value(expected) && family::of(case.rule).blamed(case, expected).is_none();
        tally.cases += 1;
        tally.valid += u64::from(is_valid);

        let Some((got, baseline)) = answers else {
            tally.late += 1;
            return;
        };
        tally.values += u64::from(is_value(expected) && is_value(got));
        match self.comparator.under_test.compare(question, got) {
            Comparison::Agreed => {}
            Comparison::Allowed(_) => {
                let differs = |was| normalised(case, was) != normalised(case, got);
                tally.allowed += 1;
                tally.allowed_changes += u64::from(baseline.as_ref().is_some_and(differs));
            }
            Comparison::Unspecified => tally.unspecified += 1,
            Comparison::Unsupported => tally.unsupported += 1,
            Comparison::Diverged(_) => tally.diverged += 1,
        }
    }

    /// Turns `found` into findings, and leaves unexamined what is not done when `stop` says so.
    pub fn examine(
        &mut self,
        found: Vec<Divergence>,
        stop: &dyn Fn() -> bool,
    ) -> Result<Vec<Finding>> {
        let Some(rule) = found.first().map(|found| found.case().rule) else {
            return Ok(Vec::new());
        };
        let examined = self.findings(found, stop)?;
        let findings = examined.findings.clone();
        self.record(rule, Tally::default(), examined)?;
        Ok(findings)
    }

    fn findings(&mut self, found: Vec<Divergence>, stop: &dyn Fn() -> bool) -> Result<Examined> {
        let rules = &self.run.plan.rules;
        let terms = Terms {
            scope: Scope { rules, stop },
            known: self.run.known,
            records_generated: self.run.is_counted(),
        };
        examine(&mut self.comparator, found, terms)
    }

    /// Counts what is left of a kind as unexamined: in a finding of that kind, if there is one.
    pub fn leave(&mut self, pile: Pile) -> Result<()> {
        let finding = match pile.finding {
            Some(finding) => finding,
            None => {
                let shown = self
                    .findings(Vec::from_iter(pile.sample), &|| true)?
                    .findings
                    .pop();
                shown.expect("a pile that counts a case has a sample")
            }
        };

        let rule = finding.case.rule;
        let left = Examined {
            findings: vec![Finding {
                count: pile.others,
                unexamined: pile.others,
                recorded: pile.recorded,
                ..finding
            }],
            generated: vec![pile.generated],
        };
        self.record(rule, Tally::default(), left)
    }

    pub fn skip(&mut self, rule: Rule, skipped: u64) -> Result<()> {
        let tally = Tally {
            skipped,
            ..Tally::default()
        };
        self.record(rule, tally, Examined::default())
    }

    /// Adds to the results, and saves them if there is a new class.
    fn record(&mut self, rule: Rule, tally: Tally, examined: Examined) -> Result<()> {
        let under_test = &self.comparator.under_test;
        let cell = Cell {
            engine: under_test.name.clone(),
            version: under_test.version.clone(),
            rule,
        };
        let mut report = lock(self.report);
        *report.results.tallies.entry(cell).or_default() += tally;

        let mut has_news = false;
        for (finding, generated) in examined.findings.into_iter().zip(examined.generated) {
            let tally = report
                .results
                .tallies
                .entry(Cell::of(&finding))
                .or_default();
            tally.unexamined += finding.unexamined;
            if finding.change != Some(Change::Fixed) && !finding.grade.is_decided() {
                tally.undecided += generated;
            }

            let is_bug = finding.change != Some(Change::Fixed) && !finding.is_unexamined();
            let regression = self
                .run
                .regressions
                .as_ref()
                .filter(|_| is_bug)
                .map(|folder| (folder, finding.clone()));
            let (fails, is_first) = (finding.fails(), report.results.add(finding));
            has_news |= fails && is_first;
            if let Some((folder, finding)) = regression.filter(|_| is_first) {
                report.new_regressions.extend(regressions::store(
                    folder,
                    &finding,
                    &mut self.comparator,
                )?);
            }
        }

        if has_news {
            self.run.output.save(&report.results)?;
        }
        (self.run.progress)(&report.results);
        Ok(())
    }
}

impl Run<'_> {
    pub(super) fn is_aborted(&self) -> bool {
        self.is_interrupted.load(Relaxed)
    }

    fn is_counted(&self) -> bool {
        self.plan.cases().is_some()
    }

    pub(super) fn stored(&self, rule: Rule) -> &[Case] {
        self.stored.get(&rule).map_or(&[], Vec::as_slice)
    }
}

/// A thread that panicked ends the run when it is joined; until then the others may go on.
pub(super) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
