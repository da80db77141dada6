//! Engines with bugs, and whole runs on them.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::atomic::AtomicBool;

use anyhow::Result;

use crate::campaign::examine::{Terms, examine};
use crate::campaign::question::Divergence;
use crate::campaign::reduce::Scope;
use crate::campaign::run::fuzz::{self, Run};
use crate::campaign::run::plan::{Budget, Plan, Shard};
use crate::campaign::store::entries::{self, Entry};
use crate::campaign::store::{self, Output, Results};
use crate::campaign::{Comparator, EngineUnderTest, Known, Unusable, shrink_each};
use crate::case::{Case, Finding, Outcome, Rule};
use crate::engine::{Engine, Policy};
use crate::family;

/// Gives the wrong outcome for a text, if it has one.
pub type Bug = fn(&[u8], &Outcome) -> Option<Outcome>;

pub struct Planted(pub Vec<Bug>);

impl Engine for Planted {
    fn policy(&self) -> Policy {
        Policy::ADAPTER
    }

    fn answer(&mut self, cases: &[&Case]) -> Result<Vec<Outcome>> {
        let mut outcomes = Vec::new();
        for case in cases {
            let right = family::rule_on(case).answer.outcome;
            let got = self
                .0
                .iter()
                .find_map(|bug| bug(case.text(0), &right))
                .unwrap_or(right);
            if *outcomes.push_mut(got) == Outcome::Timeout {
                break;
            }
        }
        Ok(outcomes)
    }
}

/// Has a true bug, and once it has seen a minus it gets every value wrong.
#[derive(Default)]
pub struct Corruptible {
    is_corrupt: bool,
}

impl Engine for Corruptible {
    fn answer(&mut self, cases: &[&Case]) -> Result<Vec<Outcome>> {
        let answer = |case: &&Case| {
            let right = family::rule_on(case).answer.outcome;
            let got = wrong_value(&right, self.is_corrupt || has(case.text(0), "DB"));
            self.is_corrupt |= has(case.text(0), "-");
            got.unwrap_or(right)
        };
        Ok(cases.iter().map(answer).collect())
    }

    fn forget(&mut self) {
        self.is_corrupt = false;
    }
}

pub fn under_test(engine: impl Engine + 'static) -> EngineUnderTest {
    let (name, version) = ("planted".to_owned(), "1".to_owned());
    EngineUnderTest {
        name,
        version,
        installation: None,
        engine: Box::new(engine),
        role: Unusable::Engine,
        choices: Default::default(),
        absences: Default::default(),
        clock: None,
        is_short: false,
    }
}

pub fn comparator(bugs: &[Bug]) -> Comparator {
    Comparator::new(under_test(Planted(bugs.to_vec())), None)
}

pub fn case(rule: &str, args: &[&str]) -> Case {
    Case::new(family::rule(rule).unwrap(), args.iter().copied())
}

/// The findings that `cases` give, when they are asked together and then reduced.
pub fn shrunk(comparator: &mut Comparator, cases: &[Case]) -> Vec<Finding> {
    let found = comparator
        .divergences(cases.to_vec())
        .unwrap()
        .into_iter()
        .flatten()
        .collect();
    shrink_each(comparator, found).unwrap()
}

/// The findings of one examination of all of `found`, with no known entry.
pub fn examined(
    comparator: &mut Comparator,
    found: Vec<Divergence>,
    stop: &dyn Fn() -> bool,
) -> Vec<Finding> {
    let terms = Terms {
        scope: Scope { rules: &[], stop },
        known: &Known::default(),
        records_generated: false,
    };
    examine(comparator, found, terms).unwrap().findings
}

#[derive(Clone, Copy)]
pub struct Campaign<'a> {
    /// One rule, or several with commas between them.
    pub rule: &'a str,
    pub bugs: &'a [Bug],
    pub baseline: Option<&'a [Bug]>,
    pub version: &'a str,
    pub budget: Budget,
    pub seed: u64,
    pub jobs: usize,
    pub shard: Shard,
    /// A folder of entries, and whether they pass for built-in ones.
    pub known: Option<(&'a Path, bool)>,
    pub regressions: Option<&'a Path>,
}

impl<'a> Campaign<'a> {
    pub fn new(rule: &'a str, bugs: &'a [Bug]) -> Self {
        Self {
            rule,
            bugs,
            baseline: None,
            version: "1",
            budget: Budget::Cases(4000),
            seed: 1,
            jobs: 1,
            shard: Shard::WHOLE,
            known: None,
            regressions: None,
        }
    }

    fn rules(&self) -> Vec<Rule> {
        Vec::from_iter(self.rule.split(',').map(|name| family::rule(name).unwrap()))
    }

    fn comparator(&self) -> Comparator {
        let planted = |bugs: &[Bug]| EngineUnderTest {
            version: self.version.into(),
            ..under_test(Planted(bugs.to_vec()))
        };
        Comparator::new(planted(self.bugs), self.baseline.map(planted))
    }

    pub fn verified(&self) -> Known {
        let Some((folder, is_built_in)) = self.known else {
            return Known::default();
        };
        let entries = entries::read(false, &[folder.to_owned()]).unwrap();
        let entries = entries
            .into_iter()
            .map(|entry| Entry {
                is_built_in,
                ..entry
            })
            .collect();
        Known::verify(entries, &self.rules(), &mut self.comparator()).unwrap()
    }

    /// The results, as they come back from the disk.
    pub fn results(&self) -> Results {
        self.results_on(&|| self.comparator())
    }

    pub fn results_on(&self, comparator: &(dyn Fn() -> Comparator + Sync)) -> Results {
        let (folder, rules) = (tempfile::tempdir().unwrap(), self.rules());
        let known = self.verified();
        let run = Run {
            plan: Plan {
                rules: rules.clone(),
                budget: self.budget,
                seed: self.seed,
                shard: self.shard,
                min_cases: 0,
            },
            part: Default::default(),
            jobs: self.jobs,
            timeout: std::time::Duration::from_millis(10),
            stored: BTreeMap::from([(rules[0], known.cases().cloned().collect())]),
            known: &known,
            output: &Output::claim(folder.path(), "test").unwrap(),
            regressions: self.regressions.map(Path::to_owned),
            is_interrupted: &AtomicBool::new(false),
            progress: &|_| {},
        };
        fuzz::execute(&run, &|| Ok(comparator())).unwrap();
        store::load(&[folder.path().to_owned()]).unwrap()
    }

    pub fn findings(&self) -> Vec<Finding> {
        self.results().grouped()
    }

    /// The text of each finding that fails the run.
    pub fn texts(&self) -> Vec<String> {
        let text = |finding: Finding| String::from_utf8_lossy(finding.case.text(0)).into_owned();
        let mut texts =
            Vec::from_iter(self.findings().into_iter().filter(Finding::fails).map(text));
        texts.sort();
        texts
    }
}

pub fn digits(text: &[u8]) -> usize {
    text.iter().filter(|byte| byte.is_ascii_digit()).count()
}

pub fn has(text: &[u8], part: &str) -> bool {
    memchr::memmem::find(text, part.as_bytes()).is_some()
}

pub fn wrong_value(right: &Outcome, applies: bool) -> Option<Outcome> {
    (applies && matches!(right, Outcome::Value(_))).then(|| Outcome::value("42424242"))
}

pub const WRONG_VALUE: Bug = |text, right| wrong_value(right, has(text, "DB"));

pub const WRONG_POSITION: Bug = |_, right| match right {
    Outcome::Error {
        code,
        position: Some(at),
    } if code == "too-many-digits" => Some(Outcome::error(code.clone(), at + 1)),
    _ => None,
};

pub const ON_PLUS: Bug = |text, right| wrong_value(right, has(text, "+"));
pub const ON_LONG_CREDIT: Bug =
    |text, right| wrong_value(right, has(text, "CR") && digits(text) >= 19);
