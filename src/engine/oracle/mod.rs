//! Puts cases to the oracle.

mod directive;
mod m;
mod numval;
mod picture;
pub mod probe;
mod rexx;

use anyhow::Result;
use numspec_oracle::{Step, Verdict, cobol};

use super::{Engine, panic};
use crate::case::options::Edition;
use crate::case::{Answer, Case, Function, Outcome};

/// The oracle's answer and its grounds.
#[derive(Clone, Debug)]
pub struct Ruling {
    pub answer: Answer,
    step: &'static str,
    clause: &'static str,
    demand: &'static str,
    /// The case passes a limit of ours, so no other program should be made to try it.
    pub is_refusal: bool,
}

impl Ruling {
    /// The name of the step that decided.
    pub fn step(&self) -> &'static str {
        self.step
    }

    /// The clause of that step, as a report cites it.
    pub fn clause(&self) -> &'static str {
        self.clause
    }

    /// What the clause demands, in our words.
    pub fn demand(&self) -> &'static str {
        self.demand
    }

    fn groundless(outcome: Outcome) -> Self {
        Self { answer: outcome.into(), step: "none", clause: "", demand: "", is_refusal: false }
    }
}

impl From<numspec_oracle::Answer> for Ruling {
    fn from(answer: numspec_oracle::Answer) -> Self {
        let is_refusal = matches!(answer.verdict, Verdict::OverLimit(_));
        let outcome = match answer.verdict {
            Verdict::Value(value) => Outcome::Value(value),
            Verdict::Error { code, position } => Outcome::error(code, position),
            Verdict::Unspecified(why) => Outcome::unspecified(why),
            Verdict::OverLimit(limit) => Outcome::over_limit(limit),
        };
        let reading = answer.reading.map(Into::into);
        let &Step { id: step, clause, rule: demand, .. } = answer.step;
        Self { answer: Answer { outcome, reading }, step, clause, demand, is_refusal }
    }
}

pub fn rule_on(case: &Case) -> Ruling {
    let ruling = panic::catch(|| match case.rule.function {
        Function::Numval(rule) => numval::answer(rule, case).into(),
        Function::Picture(rule) => picture::answer(rule, case).into(),
        Function::Directive(rule) => directive::answer(rule, case).into(),
        Function::M(rule) => m::answer(rule, case).into(),
        Function::Rexx(rule) => rexx::answer(rule, case).into(),
        Function::Probe => Ruling::groundless(Outcome::unspecified(NO_INTERPRETER)),
    });
    ruling.unwrap_or_else(Ruling::groundless)
}

/// What the 2023 edition says of a COBOL case.
pub fn rule_under_2023(case: &Case) -> Option<Ruling> {
    case.rule.options.contains(&"edition").then(|| {
        let mut case = case.clone();
        case.options.edition = Edition::Iso2023;
        rule_on(&case)
    })
}

pub(super) const NO_INTERPRETER: &str = "only an interpreter can run a program";

fn edition(case: &Case) -> cobol::Edition {
    match case.options.edition {
        Edition::Draft1999 => cobol::Edition::Draft1999,
        Edition::Iso2023 => cobol::Edition::Iso2023,
    }
}

pub(super) struct Oracle;

impl Engine for Oracle {
    fn answer(&mut self, cases: &[&Case]) -> Result<Vec<Outcome>> {
        Ok(cases.iter().map(|case| rule_on(case).answer.outcome).collect())
    }
}
