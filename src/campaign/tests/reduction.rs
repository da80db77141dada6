//! Each true bug is found and stays visible, and nothing else is called one.

use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use anyhow::Result;

use super::support::*;
use crate::campaign::culprit::culprit;
use crate::campaign::question::Before;
use crate::campaign::run::plan::Budget;
use crate::campaign::run::replay::{self, Examiner, Item, Status};
use crate::campaign::{Comparator, Known, witnesses};
use crate::case::{Case, Finding, Grade, Outcome, corpus};
use crate::engine::Engine;
use crate::family;

fn replayed(folder: &Path, bugs: &[Bug]) -> Vec<Status> {
    let files = corpus::on_disk(&[folder.to_owned()]).unwrap();
    let items = family::read(&files, |record| {
        Ok(Item {
            place: String::new(),
            case: record.case,
            expect: record.expect,
        })
    });
    let mut statuses = Vec::new();
    let examiners = &mut [Examiner {
        comparator: comparator(bugs),
        known: Known::default(),
        is_oracle: false,
    }];
    replay::replay(
        examiners,
        items.unwrap().into_iter().map(Ok),
        |_, checked| {
            statuses.push(checked.status);
            Ok(())
        },
    )
    .unwrap();
    statuses
}

#[test]
fn a_wrong_value_and_a_wrong_position_are_found_shrunk_stored_once_and_fail_on_replay() {
    for (bug, smallest) in [
        (WRONG_VALUE, "1DB".to_owned()),
        (WRONG_POSITION, "1".repeat(32)),
    ] {
        let folder = tempfile::tempdir().unwrap();
        let bugs = [bug];
        let campaign = Campaign {
            regressions: Some(folder.path()),
            ..Campaign::new("cobol.numval", &bugs)
        };
        assert_eq!(campaign.texts()[0], smallest);
        assert_eq!(
            Campaign {
                seed: 2,
                ..campaign
            }
            .findings()[0]
                .grade,
            Grade::Violation
        );
        assert_eq!(replayed(folder.path(), &bugs), [Status::Failed]);
        assert_eq!(replayed(folder.path(), &[]), [Status::Passed]);
    }
}

#[test]
fn an_engine_without_bugs_has_no_findings() {
    assert_eq!(Campaign::new("cobol.numval-c", &[]).findings(), []);
}

#[test]
fn a_rare_bug_does_not_slide_into_a_common_one_with_the_same_effect() {
    let texts = Campaign::new("cobol.numval", &[ON_PLUS, ON_LONG_CREDIT]).texts();
    let (common, rare): (Vec<_>, Vec<_>) = texts.into_iter().partition(|text| text.contains('+'));
    assert!(common.iter().any(|text| text.len() == 2), "{common:?}");
    assert!(rare.contains(&format!("{}CR", "1".repeat(19))), "{rare:?}");
}

#[test]
fn an_answer_that_earlier_cases_spoilt_is_unstable_and_hides_no_true_bug() {
    let mut comparator = Comparator::new(under_test(Corruptible::default()), None);
    let cases = ["-1", " 1DB", "22"].map(|text| case("cobol.numval", &[text]));
    let findings = shrunk(&mut comparator, &cases);
    let shown = Vec::from_iter(
        findings
            .iter()
            .map(|found| (has(found.case.text(0), "DB"), found.grade)),
    );
    assert_eq!(shown, [(true, Grade::Violation), (false, Grade::Unstable)]);
}

/// Gets `DB` wrong, but after one digit only in a process that has answered before.
#[derive(Default)]
struct Misleading {
    is_used: bool,
}

impl Engine for Misleading {
    fn answer(&mut self, cases: &[&Case]) -> Result<Vec<Outcome>> {
        let answer = |case: &&Case| {
            let (text, right) = (case.text(0), family::rule_on(case).answer.outcome);
            let was_used = std::mem::replace(&mut self.is_used, true);
            wrong_value(&right, has(text, "DB") && (was_used || digits(text) > 1)).unwrap_or(right)
        };
        Ok(cases.iter().map(answer).collect())
    }

    fn forget(&mut self) {
        self.is_used = false;
    }
}

#[test]
fn cases_that_repeat_are_not_called_unstable_for_the_sake_of_their_reduced_form() {
    let mut comparator = Comparator::new(under_test(Misleading::default()), None);
    let cases = Vec::from_iter((20..30).map(|it| case("cobol.numval", &[&format!("{it}DB")])));
    let found = comparator.divergences(cases).unwrap().into_iter().flatten();

    let findings = examined(&mut comparator, found.collect(), &|| false);
    let ending = |found: &Finding| (found.grade, found.class.ends_with("/unreduced"));
    let endings = Vec::from_iter(findings.iter().map(ending));
    assert_eq!(endings, [(Grade::Violation, true); 10]);
}

#[test]
fn an_unstable_class_is_shown_by_a_case_that_was_asked_alone() {
    let mut comparator = Comparator::new(under_test(Corruptible::default()), None);
    let cases = ["-1", "2222"].map(|text| case("cobol.numval", &[text]));
    let asked = shrunk(&mut comparator, &cases).remove(0);
    let mut shown = Finding {
        case: case("cobol.numval", &["2"]),
        unexamined: 1,
        ..asked.clone()
    };

    witnesses::join(&mut shown, asked.clone());
    assert_eq!((shown.case, shown.grade), (asked.case, Grade::Unstable));
}

#[test]
fn the_call_that_spoilt_an_answer_is_found_among_those_before_it() {
    let mut comparator = Comparator::new(under_test(Corruptible::default()), None);
    let mut cases = Vec::from_iter((0..99).map(|it| case("cobol.numval", &[&it.to_string()])));
    cases[17] = case("cobol.numval", &["-1"]);
    let found = comparator.divergences(cases.clone()).unwrap().pop();
    let mut found = found.flatten().unwrap();

    for (place, expected) in [(98, Some(&cases[17])), (17, None)] {
        let batch = cases.clone().into();
        found.before = Before {
            batch,
            places: 0..place,
        };
        assert_eq!(culprit(&mut comparator, &found).unwrap().as_ref(), expected);
    }
}

#[test]
fn bugs_that_need_several_rare_conditions_fall_within_30000_cases() {
    let table: [(&str, Bug); 7] = [
        ("cobol.numval", |text, right| {
            wrong_value(right, digits(text) == 31 && has(text, "Db"))
        }),
        ("cobol.numval", |text, right| {
            wrong_value(right, text.len() == 64 && text.ends_with(b"CR"))
        }),
        ("cobol.numval", |text, right| {
            wrong_value(right, has(text, "9223372036854775808") && has(text, "-"))
        }),
        ("cobol.numval", |text, right| {
            wrong_value(right, text.get(31..33) == Some(b"CR"))
        }),
        ("cobol.numval-c", |text, right| {
            wrong_value(
                right,
                has(text, "EUR") && digits(text) == 19 && has(text, "-"),
            )
        }),
        ("cobol.numval-f", |text, right| {
            wrong_value(right, has(text, "e-999") && text.len() > 32)
        }),
        ("cobol.test-numval", |text, right| {
            wrong_value(right, text.len() == 33 && text[32] == b':')
        }),
    ];
    for (index, (rule, bug)) in table.into_iter().enumerate() {
        let campaign = Campaign {
            budget: Budget::Cases(30_000),
            ..Campaign::new(rule, std::slice::from_ref(&bug))
        };
        assert!(campaign.results().fails(), "bug {index} was not found");
    }
}

#[test]
fn a_crash_that_is_met_while_another_bug_is_reduced_is_a_finding() {
    let crash: Bug = |text, _| (text == b"1DB").then(|| Outcome::Crash("SIGSEGV".into()));
    let findings = shrunk(
        &mut comparator(&[crash, WRONG_VALUE]),
        &[case("cobol.numval", &[" 11DB"])],
    );
    let grades = Vec::from_iter(findings.iter().map(|finding| finding.grade));
    assert_eq!(grades, [Grade::Violation, Grade::Crash]);
}

#[test]
fn a_rexx_crash_has_a_tab_in_its_root_only_if_a_space_would_not_do() {
    let root = |bug| {
        shrunk(
            &mut comparator(&[bug]),
            &[case("rexx.d2c", &["2147483641\t"])],
        )
        .remove(0)
        .root
        .unwrap()
        .case
    };
    let on_number: Bug =
        |text, _| (text.trim_ascii() == b"2147483641").then(|| Outcome::Crash("SIGSEGV".into()));
    assert_eq!(root(on_number).text(0), b"2147483641");
    let on_tab: Bug = |text, _| has(text, "\t").then(|| Outcome::Crash("SIGSEGV".into()));
    assert!(has(root(on_tab).text(0), "\t"));
}

/// Gets every padded value wrong, and notes the most bytes that it has given at once.
struct Lavish(Arc<AtomicU64>);

impl Engine for Lavish {
    fn answer(&mut self, cases: &[&Case]) -> Result<Vec<Outcome>> {
        let answer = |case: &&Case| match family::rule_on(case).answer.outcome {
            Outcome::Value(value) if value.ends_with(b" ") => {
                Outcome::value([&value[..], b"?"].concat())
            }
            right => right,
        };
        let outcomes: Vec<Outcome> = cases.iter().map(answer).collect();
        self.0.fetch_max(
            outcomes.iter().map(Outcome::size).sum::<usize>() as u64,
            Relaxed,
        );
        Ok(outcomes)
    }
}

#[test]
fn judging_and_reducing_ask_for_one_long_result_at_a_time() {
    let most = Arc::<AtomicU64>::default();
    let mut comparator = Comparator::new(under_test(Lavish(most.clone())), None);
    let cases = ["abcdefgh", "ijklmnop"].map(|text| case("rexx.left", &[text, "2000000"]));
    let findings = shrunk(&mut comparator, &cases);
    assert!(
        findings
            .iter()
            .all(|found| found.case == case("rexx.left", &["1", "2"]))
    );
    assert!(most.load(Relaxed) < 4_000_000, "{most:?}");
}
