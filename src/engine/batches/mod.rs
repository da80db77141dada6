//! Any compiler or interpreter, through plain programs that each hold a batch of cases.

mod attempt;
mod settle;

use std::collections::{BTreeMap, HashSet};
use std::time::{Duration, Instant};

use anyhow::{Result, bail};

use super::external::{Pace, Silence};
use super::runner::{Runner, Script};
use super::{Engine, Implementation, Installation, Profile, Settings, rexx};
use crate::case::{Case, Outcome, Rule};
use crate::family::{self, is_printable, storage};
use crate::program::{self, Check, Purpose};
use attempt::Attempt;

pub(super) static PLAIN: Implementation = Implementation {
    name: "",
    variants: &[],
    find: Installation::find,
    open,
};

const LARGEST_BATCH: usize = 1024;

/// A program takes about as long to start as to read so many cases.
pub const CASES_A_START: usize = 128;

/// Extra time for the first program, until we have seen how long one takes.
const FIRST_START: Duration = Duration::from_secs(20);

struct Batches {
    profile: Profile,
    settings: Settings,
    runner: Runner,
    /// How long the plainest program takes.
    start_time: Duration,
    pace: Pace,
    is_short: bool,
    is_patient: bool,
    /// A hexadecimal literal means the same as in a case. In EBCDIC it does not.
    is_ascii: bool,
    /// A Rexx error comes with its subcode.
    has_subcodes: bool,
    /// The most cases that a program may hold, and how many programs have been run.
    capacity: usize,
    attempts: usize,
    /// The messages with which it has refused a case that was alone.
    refusals: HashSet<String>,
}

pub fn open(installation: &Installation, settings: &Settings) -> Result<Box<dyn Engine>> {
    let mut engine = Batches {
        profile: installation.profile.clone(),
        settings: settings.clone(),
        runner: Runner::new(installation, settings.memory),
        start_time: FIRST_START,
        pace: Pace::default(),
        is_short: false,
        is_patient: false,
        is_ascii: true,
        has_subcodes: true,
        capacity: LARGEST_BATCH,
        attempts: 0,
        refusals: HashSet::new(),
    };
    engine.profile.source = engine.runner.style_of_batches()?;
    engine.get_acquainted()?;
    Ok(Box::new(engine))
}

impl Engine for Batches {
    fn has(&self, rule: Rule) -> bool {
        let has_effect = family::of(rule).has_effect(&Case::new(rule, [""; 0]));
        rule.language() == self.profile.language && rule.is_fuzzed && !has_effect
    }

    fn answer(&mut self, cases: &[&Case]) -> Result<Vec<Outcome>> {
        let cases = &cases[..cases.len().min(LARGEST_BATCH)];
        let (mut outcomes, mut checks) = (BTreeMap::new(), Vec::new());
        for (number, case) in (1..).zip(cases) {
            let check = self.admit(case).and_then(|()| Check::new(case, number));
            match check.and_then(|check| self.profile.source.admit(check)) {
                Ok(check) => checks.push(check),
                Err(why) => _ = outcomes.insert(number, Outcome::unsupported(why)),
            }
        }
        for checks in program::parts(&checks, &self.profile.source) {
            self.settle_batch(&checks, &mut outcomes)?;
        }
        let answered = cases.iter().zip(outcomes.into_values());
        Ok(answered
            .map(|(case, got)| self.comparable(case, got))
            .collect())
    }

    fn set_short_timeout(&mut self, is_short: bool) {
        self.is_short = is_short;
    }

    fn set_patient(&mut self, is_patient: bool) {
        self.is_patient = is_patient;
    }

    fn start_time(&self, _: Rule) -> Duration {
        self.start_time
    }
}

impl Batches {
    /// Checks that it runs a program at all, and learns how long that takes.
    fn time_the_start(&mut self) -> Result<()> {
        self.start_time = FIRST_START;
        let plainest = match &*self.profile.language {
            "cobol" => [
                case("cobol.edit", &["X", "A"])?,
                case("cobol.edit", &["9", "1"])?,
            ],
            "m" => [case("m.number", &["1"])?, case("m.justify", &["a", "1"])?],
            _ => [
                case("rexx.length", &["a"])?,
                case("rexx.operator", &["1", "+", "1"])?,
            ],
        };
        let checks: Result<Vec<_>, _> = (1..)
            .zip(&plainest)
            .map(|(number, case)| Check::new(case, number))
            .collect();
        let checks = checks.map_err(anyhow::Error::msg)?;
        let mut outcomes = BTreeMap::new();
        let attempt = self.attempt(&Vec::from_iter(&checks), &mut outcomes)?;
        // Otherwise a fault in what surrounds each case would be blamed on every rule.
        if !outcomes.values().any(Outcome::is_accepted) {
            bail!(
                "the command does not run the plainest program; it must compile and run the file \
                 {{}}, or else its standard input\n{}",
                self.runner.keep(&attempt.script, &attempt.finished)?
            );
        }
        self.start_time = attempt.time;
        Ok(())
    }

    /// Learns what it does otherwise than the standard lets one expect.
    fn get_acquainted(&mut self) -> Result<()> {
        self.time_the_start()?;
        match &*self.profile.language {
            "cobol" => {
                self.is_ascii =
                    self.answer_one(&case("cobol.edit", &["XX", "A\t"])?)? == Outcome::value("A\t")
            }
            "rexx" => self.has_subcodes = self.answer_one(&subcode_probe()?)?.code() != Some("42"),
            _ => {}
        }
        Ok(())
    }

    fn admit(&self, case: &Case) -> Result<(), &'static str> {
        if storage::has(case.rule) {
            storage::check_layout(case, &self.profile.choices)?;
        } else if !self.is_ascii && !case.args.iter().flatten().all(|text| is_printable(text)) {
            return Err("the compiler's character set is not ASCII");
        }
        rexx::check(case)
    }

    /// Where no error has a subcode, the probe is the one finding that says so.
    fn comparable(&self, case: &Case, got: Outcome) -> Outcome {
        let got = rexx::comparable(case, got);
        let Some(code) = got.code().filter(|_| !self.has_subcodes) else {
            return got;
        };
        let expected = family::rule_on(case).answer.outcome;
        let is_right = expected.code().and_then(|full| full.split('.').next()) == Some(code);
        if is_right && subcode_probe().is_ok_and(|probe| probe != *case) {
            Outcome::Invalid
        } else {
            got
        }
    }

    fn answer_one(&mut self, case: &Case) -> Result<Outcome> {
        let (check, mut outcomes) = (
            Check::new(case, 1).map_err(anyhow::Error::msg)?,
            BTreeMap::new(),
        );
        self.settle(&[&check], &mut outcomes)?;
        Ok(outcomes
            .into_values()
            .next()
            .expect("every check is settled"))
    }

    /// Runs one program, and adds the answers that it prints to `outcomes`.
    fn attempt(
        &mut self,
        checks: &[&Check],
        outcomes: &mut BTreeMap<usize, Outcome>,
    ) -> Result<Attempt> {
        self.attempts += 1;
        let listing = program::write(Purpose::Batch, checks, &self.profile.source);
        let script = Script::new(&self.profile, "batch", listing.source());
        // Only a case that is alone can be proved to hang, so a batch need not be waited for long.
        let is_short = self.is_short || checks.len() > 1 && !self.is_patient;
        let full = self.settings.timeout;
        let short = self.pace.short_timeout(self.start_time / 2, 0).min(full);
        let silence = is_short.then_some(Silence {
            after: listing.mark.as_bytes(),
            longest: short,
        });
        let timeout = if is_short { short } else { full }
            + self.start_time.mul_f64(4.0 + checks.len() as f64 / 10.0);

        let started = Instant::now();
        let finished = self.runner.run_while_talking(&script, timeout, silence)?;
        let answers = listing.answers(&finished.stdout);
        let numbered = BTreeMap::from_iter(checks.iter().map(|check| (check.number, check)));
        for (number, answer) in &answers {
            let outcome = numbered
                .get(number)
                .zip(*answer)
                .and_then(|(check, answer)| program::read(check, answer));
            outcomes.extend(outcome.map(|outcome| (*number, outcome)));
        }
        let reached = answers.last().map(|&(number, _)| number);
        Ok(Attempt {
            listing,
            script,
            finished,
            reached,
            time: started.elapsed(),
        })
    }
}

fn case(rule: &str, args: &[&str]) -> Result<Case> {
    Ok(Case::new(family::rule(rule)?, args.iter().copied()))
}

fn subcode_probe() -> Result<Case> {
    case("rexx.operator", &["1", "/", "0"])
}
