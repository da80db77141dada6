//! Checks stored cases on an engine.

use anyhow::Result;

use super::batch::{BATCH, BATCH_BYTES};
use super::compare::{Comparison, Difference};
use super::judge::{Judge, Question};
use super::known::Known;
use super::triage;
use crate::case::{Answer, Case, Function, Outcome};
use crate::engine::Spec;

/// A case to check, and where it came from.
pub struct Item {
    pub place: String,
    pub case: Case,
    pub expect: Option<Answer>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Passed,
    Failed,
    /// Failed, in a class that is known.
    Known,
    Unspecified,
    Unsupported,
}

pub struct Checked {
    pub place: String,
    pub case: Case,
    pub expected: Answer,
    pub got: Answer,
    pub status: Status,
}

impl Checked {
    /// One line that is safe to show on a terminal.
    pub fn describe(&self, engine: &str) -> String {
        format!("{}: expected {}, {engine} gave {}", self.case, self.expected, self.got)
    }
}

/// An engine, and the classes in which it may fail.
pub struct Examiner {
    pub judge: Judge,
    pub known: Option<Known>,
}

/// Checks `items` on each engine, a batch at a time, and tells `each` the engine's index and the result.
pub fn replay(
    examiners: &mut [Examiner],
    items: impl Iterator<Item = Result<Item>>,
    mut each: impl FnMut(usize, Checked) -> Result<()>,
) -> Result<()> {
    let mut items = items.fuse();
    loop {
        let (mut labels, mut questions, mut bytes) = (Vec::new(), Vec::new(), 0);
        while questions.len() < BATCH && bytes < BATCH_BYTES {
            let Some(Item { place, case, expect }) = items.next().transpose()? else { break };
            let question = Question::from(case);
            bytes += question.size();
            labels.push((place, expect));
            questions.push(question);
        }
        if questions.is_empty() {
            return Ok(());
        }
        for (index, examiner) in examiners.iter_mut().enumerate() {
            let mut done = 0;
            while done < questions.len() {
                for checked in examiner.check(&labels[done..], &questions[done..])? {
                    each(index, checked)?;
                    done += 1;
                }
            }
        }
    }
}

impl Examiner {
    /// Checks `questions`, or those up to one at which the engine stopped.
    fn check(
        &mut self,
        labels: &[(String, Option<Answer>)],
        questions: &[Question],
    ) -> Result<Vec<Checked>> {
        let outcomes = self.judge.ask(questions, &mut || {})?;
        let mut all = Vec::with_capacity(outcomes.len());
        let mut failures = Vec::new();
        for (((place, expect), question), got) in labels.iter().zip(questions).zip(outcomes) {
            // A stored crash of the oracle is no expectation; what it says now is.
            let expect =
                expect.as_ref().filter(|expect| !matches!(expect.outcome, Outcome::Crash(_)));
            let expected = expect.unwrap_or(&question.ruling.answer).clone();
            let got = match self.judge.spec {
                Spec::Oracle => question.ruling.answer.clone(),
                _ => got.into(),
            };
            let status = self.status(question, &expected, &got);
            if status == Status::Failed && self.known.is_some() {
                let divergence = self.judge.divergence(question.clone(), got.outcome.clone());
                failures.extend(divergence.map(|divergence| (all.len(), divergence)));
            }
            all.push(Checked {
                place: place.clone(),
                case: question.case.clone(),
                expected,
                got,
                status,
            });
        }
        if let Some(known) = &self.known {
            let (indexes, divergences): (Vec<usize>, _) = failures.into_iter().unzip();
            let findings = triage::shrink_each(&mut self.judge, divergences, known)?;
            for (index, mut finding) in indexes.into_iter().zip(findings) {
                known.mark(&mut finding);
                all[index].status = if finding.known { Status::Known } else { Status::Failed };
            }
        }
        Ok(all)
    }

    fn status(&self, question: &Question, expected: &Answer, got: &Answer) -> Status {
        let spec = &self.judge.spec;
        if question.case.rule.function == Function::Probe && spec.is_ours() {
            return Status::Unsupported;
        }
        let is_unspecified = |answer: &Answer| matches!(answer.outcome, Outcome::Unspecified(_));
        // The oracle itself must also call the same cases unspecified, and name the same readings.
        let is_oracle = matches!(spec, Spec::Oracle);
        let has_other_reading = expected.reading.is_some() && expected.reading != got.reading;
        match self.judge.compare(&question.case, &expected.outcome, &got.outcome) {
            Comparison::Diverged(Difference::NoAnswer) if question.ruling.is_refusal => {
                Status::Unsupported
            }
            Comparison::Diverged(_) => Status::Failed,
            _ if is_oracle && has_other_reading => Status::Failed,
            Comparison::Agreed => Status::Passed,
            Comparison::Unspecified if is_oracle && !is_unspecified(got) => Status::Failed,
            Comparison::Unspecified => Status::Unspecified,
            Comparison::Unsupported => Status::Unsupported,
        }
    }
}
