//! Bugs are planted in a copy of the oracle, and the harness must find them.

mod blocks;
mod finding;
mod hangs;
mod known_classes;

use std::collections::BTreeMap;
use std::num::NonZero;
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

use anyhow::Result;

use super::judge::Judge;
use super::known::{self, Known};
use super::plan::{Budget, Plan, Shard};
use super::results::{Output, Results};
use super::run::Run;
use crate::case::{Case, Finding, Outcome, Rule};
use crate::engine::{Engine, IMPLEMENTATIONS, Installation, Settings, Spec, oracle};

/// Gives the wrong outcome for a text, if it has one.
type Bug = fn(&[u8], &Outcome) -> Option<Outcome>;

/// Its bugs, and how many cases it has been asked.
struct Planted(Vec<Bug>, Arc<AtomicU64>);

impl Engine for Planted {
    fn answer(&mut self, cases: &[&Case]) -> Result<Vec<Outcome>> {
        self.1.fetch_add(cases.len() as u64, Relaxed);
        let answer = |case: &&Case| {
            let right = oracle::rule_on(case).answer.outcome;
            self.0.iter().find_map(|bug| bug(case.text(0), &right)).unwrap_or(right)
        };
        Ok(cases.iter().map(answer).collect())
    }
}

/// Passes for a release of a real implementation.
fn release(version: &str) -> Spec {
    let installation = Installation { program: "planted".into(), version: version.to_owned() };
    Spec::Real(IMPLEMENTATIONS[0], installation, Settings::default())
}

fn program() -> Spec {
    Spec::Exec("planted".to_owned(), Settings::default())
}

fn judge(bugs: &[Bug]) -> Judge {
    Judge::with_engine(&program(), Box::new(Planted(bugs.to_vec(), Arc::default())))
}

const CASES: u64 = 30_000;

struct Campaign<'a> {
    rule: &'a str,
    bugs: &'a [Bug],
    seed: u64,
    jobs: usize,
    shard: Shard,
    known: Known,
    regressions: Option<&'a Path>,
    spec: Spec,
    recheck: Option<NonZero<u64>>,
    asked: Arc<AtomicU64>,
}

impl<'a> Campaign<'a> {
    fn new(rule: &'a str, bugs: &'a [Bug]) -> Self {
        Self {
            rule,
            bugs,
            seed: 1,
            jobs: 1,
            shard: Shard::WHOLE,
            known: Known::default(),
            regressions: None,
            spec: program(),
            recheck: None,
            asked: Arc::default(),
        }
    }

    fn judge(&self) -> Judge {
        Judge::with_engine(&self.spec, Box::new(Planted(self.bugs.to_vec(), self.asked.clone())))
    }

    /// The same campaign, with the classes in `folder` known.
    fn knowing(self, folder: &Path) -> Self {
        let files = known::files(false, &[folder.to_owned()]).unwrap();
        let known = Known::verify(&files, &[Rule::named(self.rule).unwrap()], &mut self.judge());
        Self { known: known.unwrap(), asked: Arc::default(), ..self }
    }

    /// Runs it, and gives the number of cases that shrinking sent.
    fn shrinking_steps(&self) -> u64 {
        self.findings();
        self.asked.load(Relaxed) - CASES
    }

    fn findings(&self) -> Vec<Finding> {
        let folder = tempfile::tempdir().unwrap();
        let rules = vec![Rule::named(self.rule).unwrap()];
        let run = Run {
            plan: Plan { rules, budget: Budget::Cases(CASES), seed: self.seed, shard: self.shard },
            jobs: self.jobs,
            stored: BTreeMap::new(),
            known: &self.known,
            recheck: self.recheck,
            output: &Output::claim(folder.path()).unwrap(),
            regressions: self.regressions.map(Path::to_owned),
            interrupted: &AtomicBool::new(false),
            progress: &|_| {},
        };
        run.execute(&|| Ok(self.judge())).unwrap();
        Results::load(&[folder.path().to_owned()]).unwrap().findings().cloned().collect()
    }

    fn texts(&self) -> Vec<String> {
        let text = |finding: &Finding| String::from_utf8_lossy(finding.case.text(0)).into_owned();
        let mut texts: Vec<String> = self.findings().iter().map(text).collect();
        texts.sort();
        texts
    }
}

fn digits(text: &[u8]) -> usize {
    text.iter().filter(|byte| byte.is_ascii_digit()).count()
}

fn has(text: &[u8], part: &str) -> bool {
    memchr::memmem::find(text, part.as_bytes()).is_some()
}

fn wrong_value(right: &Outcome, applies: bool) -> Option<Outcome> {
    (applies && matches!(right, Outcome::Value(_))).then(|| Outcome::value("42424242"))
}

const WRONG_VALUE: Bug = |text, right| wrong_value(right, has(text, "DB"));

const WRONG_POSITION: Bug = |_, right| match right {
    Outcome::Error { code, position: Some(at) } if code == "too-many-digits" => {
        Some(Outcome::error(code.clone(), at + 1))
    }
    _ => None,
};

const ON_PLUS: Bug = |text, right| wrong_value(right, has(text, "+"));
const ON_LONG_CREDIT: Bug = |text, right| wrong_value(right, has(text, "CR") && digits(text) >= 19);
