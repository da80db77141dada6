//! Puts each case to the engine and to its baseline, if it has one, and says what changed.

use std::collections::HashMap;
use std::time::Duration;

use anyhow::{Context, Result};

use super::clock;
use super::compare::Comparison::{self, Agreed, Allowed, Diverged, Unspecified, Unsupported};
use super::question::{CaseWithExpected, Divergence, Origin, normalised};
use super::under_test::{EngineUnderTest, Unusable};
use super::variation::is_withdrawn;
use crate::case::{Case, Change, Difference, Outcome, Rule};
use crate::engine::Spec;

/// How many answers of other processes are remembered, and the most bytes that one may have.
const REMEMBERED: usize = 1 << 16;
const REMEMBERED_BYTES: usize = 96;

/// The engine's answer, and the baseline's.
pub type Answers = (Outcome, Option<Outcome>);

pub fn has_timeout((got, baseline): &Answers) -> bool {
    *got == Outcome::Timeout || *baseline == Some(Outcome::Timeout)
}

pub struct Comparator {
    pub under_test: EngineUnderTest,
    pub baseline: Option<EngineUnderTest>,
    /// Reduction comes to the same small cases again and again.
    remembered: HashMap<Case, Answers>,
    /// Those of them that were asked alone.
    alone: HashMap<Case, Answers>,
    /// A wrong answer came and went, and the baseline could not be brought to give it.
    pub(super) has_new_instability: bool,
}

impl Comparator {
    pub fn open(engine: &Spec, baseline: Option<&Spec>) -> Result<Self> {
        baseline
            .map_or(Ok(()), |old| engine.check_apart_from(old))
            .context(Unusable::Baseline)?;
        let baseline = baseline.map(|spec| EngineUnderTest::open_as(spec, Unusable::Baseline));
        Ok(Self::new(
            EngineUnderTest::open(engine)?,
            baseline.transpose()?,
        ))
    }

    pub(super) fn new(under_test: EngineUnderTest, baseline: Option<EngineUnderTest>) -> Self {
        Self {
            under_test,
            baseline,
            remembered: HashMap::new(),
            alone: HashMap::new(),
            has_new_instability: false,
        }
    }

    pub fn engines(&mut self) -> impl Iterator<Item = &mut EngineUnderTest> {
        std::iter::once(&mut self.under_test).chain(&mut self.baseline)
    }

    /// What any batch of `rule` costs, however few its cases.
    pub(super) fn start_time(&mut self, rule: Rule) -> Duration {
        self.engines().map(|it| it.engine.start_time(rule)).sum()
    }

    /// The answers to `questions`, or at least to the first. Both engines get the same cases in the
    /// same order, so that two builds which keep state alike also answer alike.
    pub fn ask(&mut self, questions: &[&CaseWithExpected]) -> Result<Vec<Answers>> {
        let got = self.under_test.ask(questions)?;
        let baseline = self
            .baseline
            .as_mut()
            .map(|baseline| baseline.ask_all(&questions[..got.len()]));
        let mut baseline = baseline.transpose()?.into_iter().flatten();
        Ok(got.into_iter().map(|got| (got, baseline.next())).collect())
    }

    /// `answers`, with a new one from each engine that was late.
    pub(super) fn ask_late_again(
        &mut self,
        question: &CaseWithExpected,
        mut answers: Answers,
    ) -> Result<Answers> {
        let own = std::iter::once(&mut answers.0).chain(&mut answers.1);
        for (engine, answer) in self.engines().zip(own) {
            if *answer == Outcome::Timeout {
                *answer = engine.ask(&[question])?.remove(0);
            }
        }
        Ok(answers)
    }

    /// The answers to `questions`, from memory where possible. Once `stop` says so, the others
    /// get none.
    pub(super) fn recall(
        &mut self,
        questions: &[CaseWithExpected],
        stop: &dyn Fn() -> bool,
    ) -> Result<Vec<Option<Answers>>> {
        if self.remembered.len() > REMEMBERED {
            self.remembered.clear();
        }
        let mut all: Vec<_> = questions
            .iter()
            .map(|q| self.remembered.get(&q.case).cloned())
            .collect();
        let mut places = HashMap::<&Case, Vec<usize>>::new();
        let mut unknown = Vec::new();
        for (place, question) in questions
            .iter()
            .enumerate()
            .filter(|&(at, _)| all[at].is_none())
        {
            let alike = places.entry(&question.case).or_default();
            unknown.extend(alike.is_empty().then_some(question));
            alike.push(place);
        }
        let mut rest = &unknown[..];
        while !rest.is_empty() && !stop() {
            for answers in self.ask(&rest[..rest.len().min(self.under_test.batch_size())])? {
                let case = &rest
                    .split_off_first()
                    .expect("each answer has its question")
                    .case;
                places[case]
                    .iter()
                    .for_each(|&place| all[place] = Some(answers.clone()));
                let is_small = case.size().max(answers.0.size()) <= REMEMBERED_BYTES;
                if is_small && !self.under_test.policy().is_ours && !clock::is_needed_by(case) {
                    self.remembered.insert(case.clone(), answers);
                }
            }
        }
        Ok(all)
    }

    /// For each of `cases`, its divergence if it has one.
    pub fn divergences(&mut self, cases: Vec<Case>) -> Result<Vec<Option<Divergence>>> {
        let (mut cases, mut found) = (cases.into_iter(), Vec::new());
        while cases.len() > 0 {
            let questions = super::question::batch(&mut cases, self.under_test.batch_size());
            for (question, answers) in questions.iter().zip(self.recall(&questions, &|| false)?) {
                found.push(answers.and_then(|answers| self.divergence(question, answers)));
            }
        }
        Ok(found)
    }

    /// Whether the case of `found` diverges in the same way alone, in a new process.
    pub(super) fn confirms(&mut self, found: &Divergence) -> Result<bool> {
        if self
            .engines()
            .all(|under_test| under_test.policy().is_repeatable)
        {
            return Ok(true);
        }
        for _ in 0..found.wrong().tries() {
            let answers = match self.alone.remove(found.case()) {
                Some(answers) => answers,
                None => self.ask_alone(&found.question)?,
            };
            let again = self.divergence(&found.question, answers.clone());
            if again.is_some_and(|again| {
                (again.side(), &again.difference) == (found.side(), &found.difference)
            }) {
                if found.question.size() <= REMEMBERED_BYTES && self.alone.len() < REMEMBERED {
                    self.alone.insert(found.case().clone(), answers);
                }
                return Ok(true);
            }
        }
        self.remembered.clear();
        Ok(false)
    }

    pub(super) fn ask_alone(&mut self, question: &CaseWithExpected) -> Result<Answers> {
        self.engines()
            .for_each(|under_test| under_test.engine.forget());
        Ok(self.ask(&[question])?.remove(0))
    }

    /// Does `work` under the short timeout. A timeout is then no proof of a hang.
    pub(super) fn with_short_timeout<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let proved = std::mem::take(&mut self.remembered);
        self.engines()
            .for_each(|under_test| under_test.set_short_timeout(true));
        let result = work(self);
        self.engines()
            .for_each(|under_test| under_test.set_short_timeout(false));
        self.remembered = proved;
        result
    }

    pub fn divergence(
        &self,
        question: &CaseWithExpected,
        (got, baseline): Answers,
    ) -> Option<Divergence> {
        let now = self.under_test.compare(question, &got);
        let (difference, change) = match (self.baseline.as_ref().zip(baseline.as_ref()), now) {
            (None, Diverged(difference)) => (difference, None),
            (None, _) => return None,
            (Some((old, was)), now) => {
                let (then, choices) = (old.compare(question, was), &self.under_test.choices);
                let is_lost = then == Agreed && is_withdrawn(question, &got, &now, choices);
                let now = if is_lost { Unsupported } else { now };
                let (difference, change) = change(question, &got, now, was, then)?;
                (difference, Some(change))
            }
        };
        let step = self.under_test.held_to(question, &got).step;
        let (features, mut question) = (question.features(), question.clone());
        question.expected.step = step;
        Some(Divergence {
            question,
            got,
            baseline,
            change,
            difference,
            features,
            before: Default::default(),
            has_varied: false,
            origin: Origin::Stored,
        })
    }
}

/// How the answer `got`, which compares as `now`, stands to the one that the baseline gave.
fn change(
    question: &CaseWithExpected,
    got: &Outcome,
    now: Comparison,
    was: &Outcome,
    then: Comparison,
) -> Option<(Difference, Change)> {
    let is_same = normalised(&question.case, got) == normalised(&question.case, was);
    Some(match (now, then) {
        (Diverged(how), Diverged(_)) if is_same => (how, Change::Same),
        (Diverged(how), Diverged(_) | Unsupported) => (how, Change::Changed),
        (Diverged(how), Agreed | Allowed(_) | Unspecified) => (how, Change::Regressed),
        (Unsupported, Agreed) if *got != Outcome::Timeout => {
            (Difference::NoAnswer, Change::Regressed)
        }
        (Agreed, Agreed) if says_less(question.outcome(), got, was) => {
            (Difference::NoAnswer, Change::Regressed)
        }
        // To withhold a wrong value is not to mend it.
        (Agreed, Diverged(Difference::Value(_)))
            if *got == Outcome::Valid && !clock::is_needed_by(&question.case) =>
        {
            (Difference::NoAnswer, Change::Changed)
        }
        (Agreed | Allowed(_) | Unspecified, Diverged(how)) => (how, Change::Fixed),
        _ => return None,
    })
}

/// Whether `got` leaves out a part of what is `due` that the baseline's answer had.
fn says_less(due: &Outcome, got: &Outcome, was: &Outcome) -> bool {
    let parts = |outcome: &Outcome| {
        let has_value = matches!(outcome, Outcome::Value(_));
        [
            has_value,
            outcome.code().is_some(),
            outcome.position().is_some(),
        ]
    };
    (0..3).any(|part| parts(due)[part] && parts(was)[part] && !parts(got)[part])
}
