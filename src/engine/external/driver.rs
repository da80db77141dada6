//! A long-lived process that answers a line with a line, and whom to blame when it does not.

use std::ops::Range;
use std::rc::Rc;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, bail, ensure};

use super::ending::{self, Ending};
use super::guard::Guard;
use super::limits::Limits;
use super::load::Grace;
use super::pace::Pace;
use super::process::{LONGEST_NAP, Process};
use super::protocol::Protocol;
use super::{machine, sanitizer};
use crate::case::bytes::{quoted, visible};
use crate::case::lines::LINE_LIMIT;
use crate::case::{Case, Outcome, Rule};
use crate::engine::{Engine, Policy, Settings};

/// Extra time for the first answer of a process, until we have seen how long it takes to start.
const FIRST_START: Duration = Duration::from_secs(3);

/// About how long the caller waits before it may look at the clock.
const TURN: Duration = Duration::from_millis(100);

/// How many cases go one at a time after a failure, since failures come in crowds.
const CAUTIOUS_CASES: usize = 2048;

/// A long answer takes time to write, which is no hang.
const TIME_A_BYTE: Duration = Duration::from_micros(4);

/// How many timeouts that no case explains are put down to a busy machine.
const STALLS_FORGIVEN: u32 = 3;

/// How often an engine must fail on a case that it once answered, so that chance does not explain it.
const CONTROLS: u32 = 5;

/// While more answers than this are due, they are left to gather in the pipe.
const FEW_ANSWERS: usize = 32;

/// A turn ends once its answers hold so many bytes.
const BYTES_A_TURN: usize = 1 << 24;

/// A buffer that a long answer has grown beyond this is given back.
const BUFFER_KEPT: usize = 1 << 19;

/// How much of standard error is kept, for a sanitizer's summary; and how much a message quotes.
const ERRORS_KEPT: usize = 1 << 13;
const ERRORS_QUOTED: usize = 300;

pub struct Driver<P: Protocol> {
    protocol: P,
    settings: Settings,
    process: Option<Process>,
    guard: Option<Rc<Guard>>,
    is_short: bool,
    pace: Pace,
    /// How many cases go at once to a driver whose speed we do not know.
    stride: usize,
    /// Cases answered by the present process.
    age: usize,
    /// The time to the first answer of the first process that gave one.
    start_time: Option<Duration>,
    /// Failures before that, weighted by what they cost.
    false_starts: u32,
    /// Cases still to be sent one at a time.
    caution: usize,
    stalls: u32,
    last_words: Vec<u8>,
    /// The last exchange was cut short by the size of its answers.
    is_full: bool,
    /// A case that it has answered, and how many have failed alone since its last answer.
    answered: Option<Case>,
    failures: u32,
    is_sanitized: bool,
    /// It has ended by itself whenever its input did.
    ends_well: bool,
}

/// A case, and where its line is among those of its batch.
type Request<'a> = (&'a Case, Range<usize>);

impl<P: Protocol> Engine for Driver<P> {
    fn policy(&self) -> Policy {
        self.protocol.policy()
    }

    fn has(&self, rule: Rule) -> bool {
        self.protocol.has(rule)
    }

    fn answer(&mut self, cases: &[&Case]) -> Result<Vec<Outcome>> {
        let cases = if P::IS_OURS {
            cases
        } else {
            &cases[..cases.len().min(self.stride)]
        };
        let started = Instant::now();
        let mut lines = Vec::with_capacity(128 * cases.len());
        let mut requests = Vec::with_capacity(cases.len());
        let mut refusals = Vec::with_capacity(cases.len());
        for &case in cases {
            let start = lines.len();
            let refusal = self.protocol.request(case, &mut lines).err();
            if refusal.is_some() {
                lines.truncate(start);
            } else {
                lines.push(b'\n');
                requests.push((case, start..lines.len()));
            }
            refusals.push(refusal);
        }
        let mut answers = self.ask(&requests, &lines)?.into_iter();
        let fits = TURN.div_duration_f64(started.elapsed()) * answers.len() as f64;
        self.stride = (fits as usize).clamp(1, 4 * self.stride.min(1 << 10));
        let outcome = |why: Option<_>| why.map(Outcome::unsupported).or_else(|| answers.next());
        Ok(refusals.into_iter().map_while(outcome).collect())
    }

    /// Another's program sees the end of its input, so that it can clean up.
    fn forget(&mut self) {
        if let Some(process) = self
            .process
            .take()
            .filter(|_| !P::IS_OURS && self.ends_well)
        {
            self.ends_well = process.finish(self.settings.timeout);
        }
    }

    fn set_short_timeout(&mut self, is_short: bool) {
        self.is_short = is_short;
    }
}

impl<P: Protocol> Drop for Driver<P> {
    fn drop(&mut self) {
        self.forget();
    }
}

impl<P: Protocol> Driver<P> {
    pub fn new(protocol: P, settings: &Settings) -> Self {
        Self {
            protocol,
            settings: settings.clone(),
            process: None,
            guard: None,
            is_short: false,
            pace: Pace::default(),
            stride: 4,
            age: 0,
            start_time: None,
            false_starts: 0,
            caution: 0,
            stalls: 0,
            last_words: Vec::new(),
            is_full: false,
            answered: None,
            failures: 0,
            is_sanitized: false,
            ends_well: true,
        }
    }

    /// Answers `requests`, or those up to the first that hangs or ends the turn.
    fn ask(&mut self, requests: &[Request], lines: &[u8]) -> Result<Vec<Outcome>> {
        let mut outcomes = Vec::with_capacity(requests.len());
        let mut unexplained = None;
        let started = Instant::now();
        while outcomes.len() < requests.len() && outcomes.last() != Some(&Outcome::Timeout) {
            let done = outcomes.len();
            let is_full = std::mem::take(&mut self.is_full);
            if done > 0 && unexplained.is_none() && (is_full || started.elapsed() > TURN) {
                break;
            }
            let is_cautious = self.caution > 0 || unexplained.is_some();
            let part = if is_cautious {
                &requests[done..=done]
            } else {
                &requests[done..]
            };
            self.caution = self.caution.saturating_sub(1);
            if self.age >= P::LIFETIME {
                self.process = None;
            }
            let was_alone = self.process.is_none() && part.len() == 1;
            let is_short = self.timeout(part) < self.settings.timeout;
            let Some(ending) = self.exchange(part, lines, &mut outcomes)? else {
                continue;
            };
            let crash = ending::crash(ending, &self.last_words);
            let is_late = is_short && ending == Ending::Timeout;
            if !P::IS_OURS {
                self.caution = CAUTIOUS_CASES;
                if part.len() > 1 {
                    unexplained = Some((ending, outcomes.len(), crash, is_late));
                    outcomes.truncate(done);
                    continue;
                }
            }
            // Only a case that fails alone, in a new process, is to blame.
            let suspect = &requests[outcomes.len()..=outcomes.len()];
            let is_suspected = is_late && (part.len() == 1 || !P::HOLDS_ANSWERS);
            let again = if was_alone || is_suspected {
                Some(ending)
            } else {
                self.exchange(suspect, lines, &mut outcomes)?
            };
            match again {
                Some(ending) => {
                    outcomes.push(ending::outcome(ending, &self.last_words));
                    self.check_viable(suspect[0].0, ending)?;
                    if is_late {
                        self.pace.suspect(suspect[0].0);
                    }
                    unexplained = None;
                    if P::HOLDS_ANSWERS {
                        self.caution = 0;
                    }
                }
                None if P::HOLDS_ANSWERS => self.caution = requests.len() - outcomes.len(),
                None if P::IS_OURS => {}
                // A crash that needs the earlier cases too is an answer that will not repeat alone.
                None if let Some(crash) = crash => {
                    outcomes.pop();
                    outcomes.push(crash);
                    unexplained = None;
                }
                None if was_only_slow(ending, &outcomes) => unexplained = None,
                None if unexplained.is_some() => return Err(self.blameless(ending)),
                None => self.forgive(ending)?,
            }
        }
        match unexplained {
            Some((_, place, Some(crash), _)) if place < outcomes.len() => outcomes[place] = crash,
            Some((.., true)) => self.pace.back_off(),
            Some((ending, ..)) if !was_only_slow(ending, &outcomes) => self.forgive(ending)?,
            _ => {}
        }
        Ok(outcomes)
    }

    /// How long the next answer to `requests` may take. Until the engine has answered once, nothing
    /// is known of its times.
    fn timeout(&self, requests: &[Request]) -> Duration {
        let patience = requests
            .iter()
            .map(|(case, _)| self.protocol.patience(case));
        let together = if P::HOLDS_ANSWERS { requests.len() } else { 0 };
        let short = self.start_time.filter(|_| self.is_short);
        let short = short.map_or(Duration::MAX, |start| {
            self.pace.short_timeout(start, together)
        });
        short.min(self.settings.timeout) * patience.max().unwrap_or(1)
    }

    /// Sends `requests` and adds their answers to `outcomes`. Gives the ending of the process if
    /// that came before the last answer.
    fn exchange(
        &mut self,
        requests: &[Request],
        lines: &[u8],
        outcomes: &mut Vec<Outcome>,
    ) -> Result<Option<Ending>> {
        let timeout = self.timeout(requests);
        let started = Instant::now();
        let mut deadline = started + timeout;
        // Only a new process under the full timeout can prove a hang.
        let may_prove_hang = self.process.is_none() && timeout >= self.settings.timeout;
        let mut grace = may_prove_hang.then(|| Grace::new(timeout));
        let mut process = match self.process.take() {
            Some(process) => process,
            None => {
                self.age = 0;
                deadline += self.start_time.map_or(FIRST_START, |time| time * 2);
                let guard = self
                    .guard
                    .take()
                    .map_or_else(|| Guard::new().map(Rc::new), Ok)?;
                let limits = Limits {
                    memory: self.settings.memory,
                    is_sanitized: self.is_sanitized,
                    may_come_late: P::IS_OURS,
                };
                Process::spawn(
                    &mut self.protocol.command(),
                    limits,
                    self.guard.insert(guard).clone(),
                )?
            }
        };
        let mut input = &lines[requests[0].1.start..requests[requests.len() - 1].1.end];
        process.send(&mut input);
        let mut waiting = requests.iter();
        let (mut searched, mut held) = (0, 0);
        while waiting.len() > 0 {
            let is_in_time = process.pump(&mut input, deadline)?;
            deadline += TIME_A_BYTE * (process.output.len() - searched) as u32;
            let mut used = 0;
            for end in memchr::memchr_iter(b'\n', &process.output[searched..]) {
                let line = &process.output[used..searched + end];
                let (case, _) = waiting.next().context(TOO_MANY_LINES)?;
                outcomes.push(self.protocol.reply(case, line).with_context(|| {
                    format!("the engine answered {case} with {}", quoted(line))
                })?);
                used = searched + end + 1;
                self.age += 1;
            }
            held += used;
            if held > BYTES_A_TURN && waiting.len() > 0 {
                self.is_full = true;
                return Ok(None);
            }
            process.output.drain(..used);
            process
                .errors
                .drain(..process.errors.len().saturating_sub(ERRORS_KEPT));
            searched = process.output.len();
            ensure!(
                searched <= LINE_LIMIT,
                "the engine floods its output: a line has no end"
            );
            if used > 0 {
                self.start_time.get_or_insert_with(|| started.elapsed());
                self.failures = 0;
                self.answered.get_or_insert_with(|| requests[0].0.clone());
                if waiting.len() > FEW_ANSWERS && !P::HOLDS_ANSWERS {
                    let done = (requests.len() - waiting.len()) as u32;
                    let expected = started.elapsed() / done * waiting.len() as u32;
                    std::thread::sleep(LONGEST_NAP.min(expected / 2));
                }
                deadline = Instant::now() + timeout;
            } else if !is_in_time
                && let Some(lost) = grace.as_mut().and_then(|it| it.grant(process.group()))
            {
                deadline += lost;
            } else if process.has_closed_output() || !is_in_time || is_long_past(deadline) {
                let ending = process.wait(deadline)?;
                self.last_words = std::mem::take(&mut process.errors);
                machine::check(None, ending, &self.last_words)?;
                if !self.is_sanitized && sanitizer::cannot_start(&self.last_words) {
                    self.is_sanitized = true;
                    drop(process);
                    return self.exchange(
                        &requests[requests.len() - waiting.len()..],
                        lines,
                        outcomes,
                    );
                }
                return Ok(Some(ending));
            }
        }
        ensure!(
            process.output.is_empty() && input.is_empty(),
            TOO_MANY_LINES
        );
        process.output.shrink_to(BUFFER_KEPT);
        self.process = Some(process);

        let time = started.elapsed();
        if self.is_short {
            self.pace.learn(time, requests.len());
        } else if let ([(case, _)], Some(start)) = (requests, self.start_time)
            && time < start + self.pace.short_timeout(start, 0) / 2
        {
            self.pace.clear(case);
        }
        Ok(None)
    }

    /// An engine is broken if it has never answered, or fails on a case that it once answered. Its
    /// failures then say nothing about cases.
    fn check_viable(&mut self, failed: &Case, ending: Ending) -> Result<()> {
        self.failures += u32::from(ending != Ending::Timeout);
        if let Some(case) = self.answered.clone()
            && (self.failures > 1 || ending.is_false_start())
        {
            for _ in 0..CONTROLS {
                if self
                    .try_alone(&case)?
                    .is_none_or(|it| it == Ending::Timeout)
                {
                    // The next case is to have a new process.
                    self.process = None;
                    return Ok(());
                }
            }
            bail!(
                "the engine now fails ({ending}) even on {case}, which it answered before; has it or \
                 the machine changed?{}",
                self.last_words()
            );
        }

        if self.start_time.is_none() && !self.answers_sample(failed)? {
            self.false_starts += match ending {
                _ if ending.is_false_start() => 30,
                Ending::Timeout | Ending::Exit(0) => 15,
                _ => 1,
            };
            if self.false_starts >= 30 {
                bail!(
                    "the engine answers nothing ({ending}); it must write and flush one line for \
                     each case{}",
                    self.last_words()
                );
            }
        }
        Ok(())
    }

    fn answers_sample(&mut self, failed: &Case) -> Result<bool> {
        let Some(case) = self.protocol.sample(failed) else {
            return Ok(false);
        };
        Ok(self.try_alone(&case)?.is_none())
    }

    /// How the process ends, unless it answers `case`.
    fn try_alone(&mut self, case: &Case) -> Result<Option<Ending>> {
        let mut line = Vec::new();
        self.protocol
            .request(case, &mut line)
            .map_err(anyhow::Error::msg)?;
        line.push(b'\n');
        self.exchange(&[(case, 0..line.len())], &line, &mut Vec::new())
    }

    fn forgive(&mut self, ending: Ending) -> Result<()> {
        self.stalls += 1;
        let is_forgiven = ending == Ending::Timeout && self.stalls <= STALLS_FORGIVEN;
        if is_forgiven {
            Ok(())
        } else {
            Err(self.blameless(ending))
        }
    }

    fn blameless(&self, ending: Ending) -> anyhow::Error {
        anyhow::anyhow!(
            "the engine stopped answering ({ending}), but no one case makes it do so{}",
            self.last_words()
        )
    }

    fn last_words(&self) -> String {
        match self.last_words[self.last_words.len().saturating_sub(ERRORS_QUOTED)..].trim_ascii() {
            [] => String::new(),
            words => format!("\nIt wrote: {}", visible(words)),
        }
    }
}

const TOO_MANY_LINES: &str = "the engine wrote more lines than it was given cases";

/// A huge answer may be late on one try and in time on the next.
fn was_only_slow(ending: Ending, outcomes: &[Outcome]) -> bool {
    ending == Ending::Timeout && outcomes.iter().any(Outcome::is_long)
}

/// Output that trickles in without ever ending a line must not hold off the deadline.
fn is_long_past(deadline: Instant) -> bool {
    deadline.elapsed() > Duration::from_secs(1)
}
