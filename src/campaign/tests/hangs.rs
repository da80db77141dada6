//! A hang is proved once, and then costs little.

use std::collections::BTreeSet;
use std::sync::atomic::AtomicU32;
use std::time::Duration;

use super::*;
use crate::campaign::batch::Trial;
use crate::campaign::shrink::{Settled, shrink};
use crate::campaign::triage::Triage;
use crate::generate::Stream;

#[test]
fn a_common_hang_is_one_finding_and_is_not_waited_out_again_and_again() {
    static HANGS: AtomicU32 = AtomicU32::new(0);
    let bug: Bug = |text, right| {
        let hangs = has(text, "DB") && matches!(right, Outcome::Value(_));
        HANGS.fetch_add(hangs.into(), Relaxed);
        hangs.then_some(Outcome::Timeout)
    };
    let rule = Rule::named("cobol.numval").unwrap();
    let (mut judge, mut triage) = (judge(&[bug]), Triage::new(&Known::default(), rule, None));
    let mut classes = BTreeSet::new();
    let mut spared = 0;
    for case in Stream::new(rule, 1).take(20_000) {
        let trial = Trial::of(&mut judge, &mut triage, &mut vec![case.into()], &mut || {}).unwrap();
        spared += trial.tally.unsupported;
        let findings = triage.sort(&mut judge, trial.divergences, &|| false).unwrap();
        classes.extend(findings.into_iter().map(|found| found.class));
    }
    assert_eq!(classes.len(), 1);
    assert!(HANGS.load(Relaxed) < 30 && spared > 100, "{HANGS:?} waited out, {spared} spared");
}

/// Hangs on a single digit with `DB`, and counts how often it is called.
struct Fickle(Arc<AtomicU64>);

impl Engine for Fickle {
    fn answer(&mut self, cases: &[&Case]) -> Result<Vec<Outcome>> {
        self.0.fetch_add(1, Relaxed);
        let bug: Bug = |text, right| {
            let hangs = has(text, "DB") && digits(text) == 1 && matches!(right, Outcome::Value(_));
            hangs.then_some(Outcome::Timeout)
        };
        Planted(vec![bug], Arc::default()).answer(cases)
    }
}

#[test]
fn cases_like_a_hang_that_mostly_answer_go_together_and_a_hang_among_them_counts() {
    let rule = Rule::named("cobol.numval").unwrap();
    let calls = Arc::<AtomicU64>::default();
    let mut judge = Judge::with_engine(&release("1"), Box::new(Fickle(calls.clone())));
    let mut triage = Triage::new(&Known::default(), rule, None);
    let mut hangs_and_calls = |texts: &[&str]| {
        let mut questions = texts.iter().map(|&text| Case::new(rule, [text]).into()).collect();
        calls.store(0, Relaxed);
        let trial = Trial::of(&mut judge, &mut triage, &mut questions, &mut || {}).unwrap();
        assert_eq!((trial.tally.cases, trial.tally.unsupported), (texts.len() as u64, 0));
        let calls = calls.load(Relaxed);
        (triage.sort(&mut judge, trial.divergences, &|| false).unwrap()[0].count, calls)
    };
    hangs_and_calls(&["1DB"]);
    let mut texts = ["11DB"; 200];
    (texts[50], texts[199]) = ("1DB", "1DB");
    let (hangs, calls) = hangs_and_calls(&texts);
    assert!(hangs == 2 && (2..12).contains(&calls), "{hangs} hangs in {calls} calls");
}

/// Hangs on `DB`, and is so slow on all else that in haste it seems to.
struct Slow {
    is_hasty: bool,
}

impl Engine for Slow {
    fn answer(&mut self, cases: &[&Case]) -> Result<Vec<Outcome>> {
        let answer = |case: &&Case| match self.is_hasty || has(case.text(0), "DB") {
            true => Outcome::Timeout,
            false => oracle::rule_on(case).answer.outcome,
        };
        Ok(cases.iter().map(answer).collect())
    }

    fn set_haste(&mut self, timeout: Option<Duration>) {
        self.is_hasty = timeout.is_some();
    }
}

#[test]
fn a_case_that_misses_only_the_short_timeout_is_never_reported_as_a_hang() {
    let case = |text| Case::new(Rule::named("cobol.numval").unwrap(), [text]);
    let mut judge = Judge::with_engine(&release("1"), Box::new(Slow { is_hasty: false }));
    for settled in [Settled::new(), [(case("1"), Outcome::value("2"))].into()] {
        let hang = judge.divergences(vec![case(" 111DB")]).unwrap().into_iter().flatten().collect();
        let shrunk = shrink(&mut judge, hang, &settled, &|| false).unwrap();
        assert_eq!(shrunk[0].case, case("1DB"));
    }
}
