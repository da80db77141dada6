//! A run of a given time. Asking cases gives the verdict, and reducing divergences explains it.
//! Each has its own part of the time, so that a rule with many old bugs is asked as much as any.

use std::collections::VecDeque;
use std::sync::{LazyLock, Mutex};
use std::time::{Duration, Instant};

use anyhow::Result;

use super::backlog::{Backlog, Urgency};
use super::hangs::{Hangs, Proved};
use super::shares::{Shares, Turn};
use super::worker::{Run, Trial, Worker, lock};
use crate::campaign::question::{CaseWithExpected, Divergence, Origin, generated};
use crate::case::Difference;
use crate::engine::external::cutoff::Cutoff;

/// How long what fails the run may still be reduced after the last case has been asked.
const GRACE: Duration = Duration::from_secs(2);

/// How long, at the least, the reductions on which the verdict rests may go on after that.
const OVERTIME: Duration = Duration::from_secs(15);

/// The part of the time that explaining may take until the run has failed.
const PART_OF_A_PASS: f64 = 1.0 / 6.0;

/// How many divergences are reduced side by side.
const FIRST_REDUCED: usize = 8;
const MOST_REDUCED: usize = 256;

pub(super) struct Schedule {
    /// When the first thread had started its engines.
    start: LazyLock<Instant>,
    time: Duration,
    proved: Proved,
    state: Mutex<State>,
}

struct State {
    shares: Shares,
    backlog: Backlog,
    /// Turns whose reductions wait until every rule has been reached, since one may take many seconds.
    unsettled: VecDeque<Asked>,
    /// The time of the explanations that have ended, and the start of each that has not.
    explained: Duration,
    explaining: Vec<Instant>,
    reduced_at_once: usize,
}

enum Task {
    Ask(Turn),
    Settle(Asked),
    Explain(Urgency, Vec<Divergence>, Instant),
}

/// A turn that has had its answers.
struct Asked {
    turn: Turn,
    trial: Trial,
    time: Duration,
    /// Its divergences that an entry may cover. That is part of the verdict, and only reduction tells.
    alike: Vec<Divergence>,
}

impl Schedule {
    pub fn new(run: &Run, time: Duration) -> Self {
        let state = State {
            shares: Shares::new(run),
            backlog: Backlog::default(),
            unsettled: VecDeque::new(),
            explained: Duration::ZERO,
            explaining: Vec::new(),
            reduced_at_once: FIRST_REDUCED,
        };
        Self {
            start: LazyLock::new(Instant::now),
            time,
            proved: Proved::default(),
            state: Mutex::new(state),
        }
    }

    /// One thread's part of the run.
    pub fn work(&self, worker: &mut Worker) -> Result<()> {
        let last = *self.start + self.time + GRACE + 2 * worker.run.timeout;
        while let Some(task) = self.next(worker) {
            match task {
                Task::Ask(turn) => Cutoff::OnSignalOrAt(last).during(|| self.ask(worker, turn))?,
                Task::Settle(asked) => self.settle(worker, asked)?,
                Task::Explain(urgency, found, since) => {
                    self.explain(worker, urgency, found, since)?
                }
            }
        }
        Ok(())
    }

    /// Counts what has not been asked or reduced. It is for the last thread to end.
    pub fn count_the_rest(&self, worker: &mut Worker) -> Result<()> {
        let state = &mut *lock(&self.state);
        for asked in state.unsettled.drain(..) {
            worker.examine(asked.alike, &|| true)?;
        }
        for pile in std::mem::take(&mut state.backlog).into_piles() {
            worker.leave(pile)?;
        }
        (state.shares.give_up()).try_for_each(|(rule, cases)| worker.skip(rule, cases))
    }

    fn next(&self, worker: &mut Worker) -> Option<Task> {
        let run = worker.run;
        let (state, elapsed) = (&mut *lock(&self.state), self.start.elapsed());
        if run.is_aborted() || elapsed >= self.time + GRACE {
            return state.unsettled.pop_front().map(Task::Settle);
        }

        let is_over = elapsed >= self.time;
        let is_due = |&urgency: &Urgency| match urgency {
            _ if is_over => urgency < Urgency::Failure,
            _ if state.shares.unreached() > 0 => false,
            Urgency::Harmless if !state.shares.are_served() || !state.explaining.is_empty() => {
                false
            }
            _ => {
                state.explaining_time()
                    <= elapsed.mul_f64(run.jobs as f64 * state.part_for(urgency))
            }
        };
        if let Some(urgency) = state.backlog.most_urgent().filter(is_due) {
            let since = *state.explaining.push_mut(Instant::now());
            let found = state.backlog.take(state.reduced_at_once);
            return Some(Task::Explain(urgency, found, since));
        }

        let may_settle = is_over || state.shares.unreached() == 0;
        if let Some(asked) = state.unsettled.pop_front_if(|_| may_settle) {
            return Some(Task::Settle(asked));
        }

        let start_time = |rule| worker.comparator.start_time(rule);
        let target = self.turn_time(run, &state.shares);
        (!is_over).then(|| Task::Ask(state.shares.next(run, target, start_time)))
    }

    fn ask(&self, worker: &mut Worker, turn: Turn) -> Result<()> {
        let (run, started) = (worker.run, Instant::now());
        let target = turn.target;
        let has_time = || {
            let state = lock(&self.state);
            let is_in_budget =
                state.explaining_time() + 2 * run.timeout <= self.harmless_time(run, &state);
            is_in_budget
                && state.shares.are_served()
                && self.start.elapsed() + 2 * run.timeout < self.time
        };
        let mut hangs = Hangs {
            proved: &self.proved,
            known: run.known,
            has_time: &has_time,
            waited: Duration::ZERO,
        };

        let new = generated(turn.rule, turn.seed).take(turn.generated);
        let stored = turn.stored.iter().cloned().map(CaseWithExpected::from);
        let mut cases = (new.map(|case| (Origin::Generated, case)))
            .chain(stored.map(|case| (Origin::Stored, case)));
        let is_late = |waited| started.elapsed() >= target + waited || run.is_aborted();
        let mut trial = Trial::default();
        while !is_late(hangs.waited) || trial.generated + trial.stored == 0 && !run.is_aborted() {
            if !worker.ask(turn.rule, &mut cases, &mut hangs, &mut trial, &is_late)? {
                break;
            }
        }

        let (alike, found): (Vec<_>, _) = std::mem::take(&mut trial.unknown)
            .into_iter()
            .partition(|found| run.known.may_cover(found));
        let asked = Asked {
            turn,
            trial,
            time: started.elapsed().saturating_sub(hangs.waited),
            alike,
        };

        let mut state = lock(&self.state);
        state.backlog.add(found);
        state.explained += hangs.waited;
        if asked.alike.is_empty() {
            drop(state);
            return self.settle(worker, asked);
        }
        state.unsettled.push_back(asked);
        Ok(())
    }

    /// Makes the reductions on which the verdict rests, and charges the turn to its rule.
    fn settle(&self, worker: &mut Worker, asked: Asked) -> Result<()> {
        let (run, started) = (worker.run, Instant::now());
        let (hung, alike) =
            (asked.alike.into_iter()).partition(|found| found.difference == Difference::Hang);
        let overtime = Cutoff::OnSignalOrAt(*self.start + self.time + OVERTIME.max(self.time / 4));
        overtime.during(|| worker.examine(alike, &|| run.is_aborted()))?;
        let reducing = started.elapsed();
        overtime.during(|| worker.examine(hung, &|| run.is_aborted()))?;

        let state = &mut *lock(&self.state);
        state.explained += started.elapsed().saturating_sub(reducing);
        let (time, next_target) = (asked.time + reducing, self.turn_time(run, &state.shares));
        (state.shares).settle(asked.turn, &asked.trial, time, next_target);
        Ok(())
    }

    fn explain(
        &self,
        worker: &mut Worker,
        urgency: Urgency,
        found: Vec<Divergence>,
        since: Instant,
    ) -> Result<()> {
        let (run, count) = (worker.run, found.len());
        let end = *self.start + self.time;
        let last = match urgency {
            Urgency::Harmless => {
                let state = lock(&self.state);
                let budget = self.harmless_time(run, &state);
                end.min(since + budget.saturating_sub(state.explained))
            }
            _ => end + GRACE,
        };
        let stop = || Instant::now() >= last || run.is_aborted();
        let findings =
            Cutoff::OnSignalOrAt(last + GRACE).during(|| worker.examine(found, &stop))?;

        let (state, time) = (&mut *lock(&self.state), since.elapsed());
        state.backlog.learn(&findings);
        state.explained += time;
        state.explaining.retain(|own| *own != since);

        // A reduction that is stopped is lost, so each is to take a small part of the time left.
        let fits = (end + GRACE)
            .saturating_duration_since(Instant::now())
            .div_duration_f64(4 * time);
        if count >= state.reduced_at_once / 2 || fits < 1.0 {
            state.reduced_at_once =
                ((fits.min(4.0) * count as f64) as usize).clamp(1, MOST_REDUCED);
        }
        Ok(())
    }

    /// About how long one turn is to take. A program's start is dear, so each rule has only a few.
    fn turn_time(&self, run: &Run, shares: &Shares) -> Duration {
        let left = self.time.saturating_sub(self.start.elapsed());
        let share = |time: Duration, rules: usize| time.mul_f64(run.jobs as f64 / rules as f64);
        let usual = share(self.time, run.plan.rules.len()) / 2;

        // If the first turns have run over, the others are cut so that every rule is still reached.
        let to_reach_all = share(left, 1 + shares.unreached()) / 3;
        usual.min(left / 3).min(to_reach_all).max(self.time / 200)
    }

    /// All the time, of all threads, for explaining what cannot fail the run.
    fn harmless_time(&self, run: &Run, state: &State) -> Duration {
        let part = state.part_for(Urgency::Harmless);
        self.time.mul_f64(run.jobs as f64 * part)
    }
}

impl State {
    fn explaining_time(&self) -> Duration {
        self.explained
            + self
                .explaining
                .iter()
                .map(Instant::elapsed)
                .sum::<Duration>()
    }

    /// The part of the time so far up to which work of this `urgency` is begun.
    fn part_for(&self, urgency: Urgency) -> f64 {
        match urgency {
            _ if !self.shares.are_served() => PART_OF_A_PASS,
            Urgency::NewFailure => 0.9,
            Urgency::UnlikeFailure => 0.7,
            Urgency::Failure => 0.4,
            Urgency::Harmless if self.shares.has_thin_rule() => PART_OF_A_PASS / 8.0,
            Urgency::Harmless => PART_OF_A_PASS,
        }
    }
}
