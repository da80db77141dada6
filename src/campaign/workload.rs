//! The parts of a fuzz run, each on its own, for `benches/harness.rs` to time.

use std::hint::black_box;

use anyhow::Result;

use super::batch::BATCH;
use super::judge::{Judge, Question};
use crate::case::{Outcome, Rule};
use crate::engine::{Settings, Spec, oracle};
use crate::generate::Stream;

/// Generated cases, an equal number for each rule.
pub struct Workload {
    spec: Spec,
    rules: Vec<Rule>,
    cases_a_rule: usize,
    /// Those that the engine survives: a bare driver would stop at any other.
    batches: Vec<Vec<Question>>,
}

impl Workload {
    /// About `cases` cases of the rules that match `globs`.
    pub fn new(engine: &str, globs: &str, cases: usize) -> Result<Self> {
        let spec = Spec::find(engine, &Settings::default())?;
        let rules = Rule::matching(globs, Rule::fuzzed())?;
        let cases_a_rule = cases / rules.len();
        let mut judge = Judge::open(&spec)?;
        let mut batches = Vec::new();
        for &rule in &rules {
            let questions: Vec<Question> =
                Stream::new(rule, 1).take(cases_a_rule).map(Question::from).collect();
            for batch in questions.chunks(BATCH) {
                let answered = batch.iter().zip(judge.ask_all(batch)?);
                let survived = answered
                    .filter(|(_, got)| !matches!(got, Outcome::Crash(_) | Outcome::Timeout));
                batches.push(survived.map(|(question, _)| question.clone()).collect());
            }
        }
        Ok(Self { spec, rules, cases_a_rule, batches })
    }

    /// Generates the cases and puts them to the oracle. Gives their number.
    pub fn ask_oracle(&self) -> usize {
        let cases =
            self.rules.iter().flat_map(|&rule| Stream::new(rule, 1).take(self.cases_a_rule));
        cases.inspect(|case| _ = black_box(oracle::rule_on(case))).count()
    }

    /// Puts the cases to the engine, and ends its processes. Gives their number.
    pub fn ask_engine(&self) -> Result<usize> {
        let mut judge = Judge::open(&self.spec)?;
        self.batches.iter().map(|batch| Ok(judge.ask_all(batch)?.len())).sum()
    }
}
