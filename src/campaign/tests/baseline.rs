//! What changed between two builds.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::support::*;
use crate::campaign::Comparator;
use crate::campaign::question::Before;
use crate::case::{Case, Change, Grade, Outcome};
use crate::engine::Engine;
use crate::family::choices::Year;

fn change(bugs: &[Bug], baseline: &[Bug]) -> Vec<Change> {
    let campaign = Campaign {
        baseline: Some(baseline),
        ..Campaign::new("cobol.numval", bugs)
    };
    let results = campaign.results();
    let mut changes = Vec::from_iter(results.findings().filter_map(|finding| finding.change));
    changes.sort();
    changes.dedup();
    assert_eq!(results.fails(), changes.iter().any(|change| change.fails()));
    changes
}

#[test]
fn each_pair_of_answers_has_its_change() {
    let other_value: Bug = |text, right| WRONG_VALUE(text, right).map(|_| Outcome::value("7"));
    let unsupported: Bug = |text, right| WRONG_VALUE(text, right).map(|_| Outcome::unsupported(""));
    assert_eq!(change(&[], &[]), []);
    assert_eq!(change(&[WRONG_VALUE], &[]), [Change::Regressed]);
    assert_eq!(change(&[], &[WRONG_VALUE]), [Change::Fixed]);
    assert_eq!(change(&[WRONG_VALUE], &[WRONG_VALUE]), [Change::Same]);
    assert_eq!(change(&[other_value], &[WRONG_VALUE]), [Change::Changed]);
    assert_eq!(change(&[unsupported], &[]), [Change::Regressed]);
    assert_eq!(change(&[WRONG_VALUE], &[unsupported]), [Change::Changed]);
    assert_eq!(change(&[], &[unsupported]), []);
}

#[test]
fn a_regression_does_not_slide_into_an_old_bug() {
    let bugs = [ON_PLUS, ON_LONG_CREDIT];
    let campaign = Campaign {
        baseline: Some(&[ON_PLUS]),
        ..Campaign::new("cobol.numval", &bugs)
    };
    assert_eq!(campaign.texts(), [format!("{}CR", "1".repeat(19))]);
}

#[test]
fn a_wrong_value_or_a_message_that_varies_by_itself_is_no_change() {
    static CALLS: AtomicU64 = AtomicU64::new(0);
    fn garbage() -> String {
        format!("9999{}", CALLS.fetch_add(1, Relaxed))
    }
    let value: Bug = |text, right| WRONG_VALUE(text, right).map(|_| Outcome::value(garbage()));
    let crash: Bug =
        |text, _| has(text, "DB").then(|| Outcome::Crash(format!("SIGSEGV: at {}", garbage())));
    assert_eq!(change(&[value], &[value]), [Change::Same]);
    assert_eq!(change(&[crash], &[crash]), [Change::Same]);
}

/// What is left of a regression on `22`, which came after the calls `before`, when it is looked at again.
fn second_look(mut comparator: Comparator, before: &[&str]) -> Option<Change> {
    let found = comparator.divergences(vec![case("cobol.numval", &["22"])]);
    let mut found = Vec::from_iter(found.unwrap().into_iter().flatten());
    assert_eq!(found[0].change, Some(Change::Regressed));

    let batch = before.iter().map(|it| case("cobol.numval", &[it]));
    let (batch, places) = (batch.collect(), 0..before.len());
    found[0].before = Before { batch, places };
    comparator.engines().for_each(|it| it.engine.forget());
    comparator.look_again(&mut found).unwrap();
    found[0].change
}

#[test]
fn a_wrong_answer_that_both_builds_give_now_and_then_is_no_regression() {
    static CALLS: AtomicU64 = AtomicU64::new(0);
    let rare: Bug = |_, right| wrong_value(right, CALLS.fetch_add(1, Relaxed).is_multiple_of(256));
    let always: Bug = |_, right| wrong_value(right, true);
    let after_once: Bug = |_, right| wrong_value(right, CALLS.fetch_add(1, Relaxed) > 0);
    let never: Bug = |_, _| None;

    for (new, old, change) in [
        (rare, rare, Change::Same),
        (always, after_once, Change::Same),
        (rare, never, Change::Regressed),
    ] {
        CALLS.store(0, Relaxed);
        let [new, old] = [new, old].map(|bug| under_test(Planted(vec![bug])));
        assert_eq!(
            second_look(Comparator::new(new, Some(old)), &[]),
            Some(change)
        );
    }
}

#[test]
fn an_answer_that_an_earlier_call_spoils_in_both_builds_is_no_regression() {
    let mut before = ["1"; 100];
    before[30] = "-1";

    for (old, change) in [
        (under_test(Corruptible::default()), Change::Same),
        (under_test(Planted(Vec::new())), Change::Regressed),
    ] {
        // Only the new build's process has lived since that call.
        let mut new = under_test(Corruptible::default());
        new.ask(&[&case("cobol.numval", &["-1"]).into()]).unwrap();
        assert_eq!(
            second_look(Comparator::new(new, Some(old)), &before),
            Some(change)
        );
    }
}

#[test]
fn a_spoiling_call_is_waited_for_when_it_is_slow_in_the_baseline() {
    /// Unless it is patient, it moves each call to a process of its own.
    #[derive(Default)]
    struct Slow(Corruptible, bool);
    impl Engine for Slow {
        fn answer(&mut self, cases: &[&Case]) -> anyhow::Result<Vec<Outcome>> {
            if !self.1 {
                self.0.forget();
            }
            self.0.answer(&cases[..1])
        }

        fn set_patient(&mut self, is_patient: bool) {
            self.1 = is_patient;
        }
    }

    let mut new = under_test(Corruptible::default());
    new.ask(&[&case("cobol.numval", &["-1"]).into()]).unwrap();
    let comparator = Comparator::new(new, Some(under_test(Slow::default())));
    assert_eq!(second_look(comparator, &["-1", "1"]), Some(Change::Same));
}

#[test]
fn a_change_that_did_not_repeat_is_unstable_even_if_there_is_no_time_to_examine_it() {
    let mut new = under_test(Corruptible::default());
    new.ask(&[&case("cobol.numval", &["-1"]).into()]).unwrap();
    let mut comparator = Comparator::new(new, Some(under_test(Planted(Vec::new()))));
    let found = comparator.divergences(vec![case("cobol.numval", &["22"])]);
    let mut found = Vec::from_iter(found.unwrap().into_iter().flatten());
    comparator.engines().for_each(|it| it.engine.forget());
    comparator.look_again(&mut found).unwrap();

    let findings = examined(&mut comparator, found, &|| true);
    assert_eq!(
        (findings[0].grade, findings[0].fails()),
        (Grade::Unstable, true)
    );
}

#[test]
fn a_lost_feature_is_not_called_a_violation() {
    let bugs: [Bug; 1] = [|text, _| has(text, "DB").then(|| Outcome::unsupported("no DB"))];
    let findings = Campaign {
        baseline: Some(&[]),
        ..Campaign::new("cobol.numval", &bugs)
    }
    .findings();
    assert!(
        !findings.is_empty()
            && findings
                .iter()
                .all(|found| found.grade == Grade::Unimplemented)
    );
}

#[test]
fn a_build_that_begins_a_lawful_refusal_has_regressed_unless_its_edition_asks_for_it() {
    let no_xor: [Bug; 1] = [|text, _| has(text, "XOR").then_some(Outcome::Invalid)];
    let mut xor = case("cobol.condition", &["1 = 1 XOR 1 = 2"]);
    xor.options.set(xor.rule, "edition", b"2023").unwrap();
    let findings = |baseline: Option<&[Bug]>, edition| {
        let mut comparator = Comparator::new(
            under_test(Planted(no_xor.into())),
            baseline.map(|bugs| under_test(Planted(bugs.into()))),
        );
        comparator
            .engines()
            .for_each(|under_test| under_test.choices.edition = edition);
        let findings = shrunk(&mut comparator, std::slice::from_ref(&xor));
        Vec::from_iter(findings.iter().map(|found| (found.change, found.grade)))
    };
    assert_eq!(
        findings(Some(&[]), None),
        [(Some(Change::Regressed), Grade::Reading)]
    );
    assert_eq!(findings(None, None), []);
    assert_eq!(findings(Some(&no_xor), None), []);
    assert_eq!(findings(Some(&[]), Some(Year::COBOL_2014)), []);
}
