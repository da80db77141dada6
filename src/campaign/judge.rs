//! Puts a case to the oracle and to an engine, and compares the two.

use std::borrow::{Borrow, Cow};
use std::collections::HashMap;

use anyhow::Result;

use super::batch::{self, BATCH};
use super::compare::{Comparison, Difference, compare};
use super::shape;
use crate::case::{Case, Outcome, Traits};
use crate::engine::oracle::{self, Ruling};
use crate::engine::{Engine, Meanwhile, Spec};

/// How many answers of another process are remembered for shrinking.
const REMEMBERED_ANSWERS: usize = 1 << 14;

/// The largest case, and value, that is worth remembering.
const REMEMBERED_BYTES: usize = 64;

pub struct Judge {
    pub spec: Spec,
    engine: Box<dyn Engine>,
    remembered: HashMap<Case, Outcome>,
}

/// A case, and what the oracle says of it.
#[derive(Clone, Debug)]
pub struct Question {
    pub case: Case,
    pub ruling: Ruling,
}

impl From<Case> for Question {
    fn from(case: Case) -> Self {
        let ruling = oracle::probe::ruling(&case).unwrap_or_else(|| oracle::rule_on(&case));
        Self { case, ruling }
    }
}

impl Question {
    /// The family's traits, each option that is set, and the reading that the answer rests on.
    pub(super) fn traits(&self) -> Traits {
        let mut traits = Traits::default();
        let shape = shape::of(&self.case);
        let mut add =
            |name| shape.trait_for(name).into_iter().for_each(|name| traits.add(name, true));
        self.case.options.names().for_each(&mut add);
        if let Some(Cow::Borrowed(reading)) = self.ruling.answer.reading {
            add(reading);
        }
        shape.traits(&self.case, &mut traits);
        traits
    }

    /// The bytes of the arguments and of the value.
    pub(super) fn size(&self) -> usize {
        self.case.size() + self.ruling.answer.outcome.size()
    }
}

/// A case on which an engine differs from the oracle.
#[derive(Clone, Debug)]
pub struct Divergence {
    pub case: Case,
    pub ruling: Ruling,
    pub got: Outcome,
    pub difference: Difference,
    pub(super) traits: Traits,
}

impl Divergence {
    pub fn new(question: Question, got: Outcome, difference: Difference) -> Self {
        let traits = question.traits();
        Self { case: question.case, ruling: question.ruling, got, difference, traits }
    }
}

impl Judge {
    pub fn open(spec: &Spec) -> Result<Self> {
        Ok(Self::with_engine(spec, spec.open()?))
    }

    pub(super) fn with_engine(spec: &Spec, engine: Box<dyn Engine>) -> Self {
        Self { spec: spec.clone(), engine, remembered: HashMap::new() }
    }

    /// The engine's outcomes for `questions`, or for those up to one at which it stopped.
    ///
    /// No other program is given a case that is over our limits: it would run out of time or
    /// memory, through no fault of its own.
    pub fn ask(
        &mut self,
        questions: &[impl Borrow<Question>],
        meanwhile: Meanwhile,
    ) -> Result<Vec<Outcome>> {
        let (is_ours, questions) = (self.spec.is_ours(), questions.iter().map(Borrow::borrow));
        let is_sent = |question: &&Question| is_ours || !question.ruling.is_refusal;
        let cases: Vec<&Case> = questions.clone().filter(is_sent).map(|sent| &sent.case).collect();
        let mut outcomes = self.engine.answer_while(&cases, meanwhile)?.into_iter();
        let outcome = |question| match is_sent(&question) {
            true => outcomes.next(),
            false => Some(question.ruling.answer.outcome.clone()),
        };
        Ok(questions.map_while(outcome).collect())
    }

    /// The engine's outcomes for all of `questions`.
    pub fn ask_all(&mut self, questions: &[impl Borrow<Question>]) -> Result<Vec<Outcome>> {
        let mut outcomes = Vec::with_capacity(questions.len());
        while outcomes.len() < questions.len() {
            outcomes.extend(self.ask(&questions[outcomes.len()..], &mut || {})?);
        }
        Ok(outcomes)
    }

    /// Tells `each` the outcome of every one of `cases`, and holds only a batch of them at a time.
    pub fn ask_each(
        &mut self,
        mut cases: impl Iterator<Item = Case>,
        mut each: impl FnMut(&Self, Question, Outcome) -> Result<()>,
    ) -> Result<()> {
        let mut questions = Vec::new();
        loop {
            batch::fill(&mut questions, BATCH, &mut cases);
            if questions.is_empty() {
                return Ok(());
            }
            let outcomes = self.ask(&questions, &mut || {})?;
            for (question, got) in questions.drain(..outcomes.len()).zip(outcomes) {
                each(self, question, got)?;
            }
        }
    }

    /// As [`ask_all`](Self::ask_all), for shrinking, which comes to the same small cases often.
    pub(super) fn ask_again(&mut self, questions: &[Question]) -> Result<Vec<Outcome>> {
        if self.spec.is_ours() {
            return self.ask_all(questions);
        }
        if self.remembered.len() > REMEMBERED_ANSWERS {
            self.remembered.clear();
        }
        let recalled: Vec<_> =
            questions.iter().map(|q| self.remembered.get(&q.case).cloned()).collect();
        let unknown = questions.iter().zip(&recalled).filter(|(_, outcome)| outcome.is_none());
        let unknown: Vec<&Question> = unknown.map(|(question, _)| question).collect();
        let outcomes = self.ask_all(&unknown)?;
        for (question, outcome) in unknown.into_iter().zip(&outcomes) {
            if question.case.size().max(outcome.size()) <= REMEMBERED_BYTES {
                self.remembered.insert(question.case.clone(), outcome.clone());
            }
        }
        let mut outcomes = outcomes.into_iter();
        Ok(recalled.into_iter().filter_map(|outcome| outcome.or_else(|| outcomes.next())).collect())
    }

    /// Whether a real engine also diverges on this case alone, with no trace of earlier
    /// ones. A crash or hang has passed that test already.
    pub(super) fn confirms(&mut self, divergence: &Divergence) -> Result<bool> {
        let is_failure = matches!(divergence.got, Outcome::Crash(_) | Outcome::Timeout);
        if is_failure || !matches!(self.spec, Spec::Real(..)) {
            return Ok(true);
        }
        self.engine.forget();
        let got = self.engine.answer_all(&[&divergence.case])?.remove(0);
        let again = self.compare(&divergence.case, &divergence.ruling.answer.outcome, &got);
        let is_confirmed = matches!(again, Comparison::Diverged(_));
        if !is_confirmed {
            self.remembered.clear();
        }
        Ok(is_confirmed)
    }

    /// Makes the next answers new ones, from a new process.
    pub(super) fn forget(&mut self) {
        self.engine.forget();
        self.remembered.clear();
    }

    /// Does `work` under a short timeout, for cases that are expected to hang. A timeout is then
    /// no proof of a hang.
    pub(super) fn in_haste<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let Some(timeout) = self.spec.short_timeout() else { return work(self) };
        self.engine.set_haste(Some(timeout));
        let result = work(self);
        self.engine.set_haste(None);
        self.remembered.retain(|_, outcome| *outcome != Outcome::Timeout);
        result
    }

    /// Compares what this engine `got` with what is `expected` of it.
    pub fn compare(&self, case: &Case, expected: &Outcome, got: &Outcome) -> Comparison {
        let is_error = matches!(expected, Outcome::Error { .. } | Outcome::Invalid);
        let is_real = matches!(self.spec, Spec::Real(..));
        if is_error && is_real && case.rule.leaves_errors_undefined() {
            return compare(case, &Outcome::unspecified(""), got);
        }
        match compare(case, expected, got) {
            // Our own code has no excuse for leaving out the position.
            Comparison::Agreed if self.spec.is_ours() && expected.position() > got.position() => {
                Comparison::Diverged(Difference::PositionEarly)
            }
            comparison => comparison,
        }
    }

    /// For each of `cases`, its divergence if it has one.
    pub fn divergences(&mut self, cases: Vec<Case>) -> Result<Vec<Option<Divergence>>> {
        let mut found = Vec::with_capacity(cases.len());
        self.ask_each(cases.into_iter(), |judge, question, got| {
            found.push(judge.divergence(question, got));
            Ok(())
        })?;
        Ok(found)
    }

    pub(super) fn divergence(&self, question: Question, got: Outcome) -> Option<Divergence> {
        match self.compare(&question.case, &question.ruling.answer.outcome, &got) {
            Comparison::Diverged(difference) => Some(Divergence::new(question, got, difference)),
            _ => None,
        }
    }
}
