//! What a known entry excuses.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::mpsc::{self, Sender};
use std::time::Duration;

use tempfile::TempDir;

use super::support::*;
use crate::campaign::run::plan::Budget;
use crate::campaign::store::entries;
use crate::campaign::{Comparator, Known};
use crate::case::{Case, Finding, Outcome, Rule};
use crate::engine::Engine;
use crate::family;

fn accepted(findings: Vec<Finding>) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    entries::accept(folder.path(), findings).unwrap();
    folder
}

#[test]
fn an_accepted_run_passes_until_one_more_bug_shows_however_like_the_first() {
    let old: Bug = |text, right| wrong_value(right, has(text, "+ "));
    let new: Bug = |text, right| wrong_value(right, has(text, " +") && has(text, "."));
    let (before, after) = ([old], [old, new]);
    let folder = accepted(Campaign::new("cobol.numval", &before).findings());
    let knowing = |bugs| Campaign {
        known: Some((folder.path(), false)),
        ..Campaign::new("cobol.numval", bugs)
    };
    assert!(!knowing(&before).results().fails());
    assert!(!knowing(&[]).results().fails());
    assert!(
        Campaign {
            seed: 2,
            ..knowing(&before)
        }
        .results()
        .fails()
    );

    let findings = knowing(&after).findings();
    let mut shown = findings
        .iter()
        .filter(|finding| finding.fails())
        .flat_map(Finding::answers);
    assert!(shown.any(|(case, _)| has(case.text(0), " +") && !has(case.text(0), "+ ")));
}

#[test]
fn another_wrong_answer_to_a_recorded_case_is_new() {
    let folder = accepted(Campaign::new("cobol.numval", &[WRONG_VALUE]).findings());
    let bugs: [Bug; 2] = [
        |text, _| (text == b"1DB").then(|| Outcome::value("7")),
        WRONG_VALUE,
    ];
    let campaign = Campaign {
        known: Some((folder.path(), false)),
        ..Campaign::new("cobol.numval", &bugs)
    };
    assert_eq!(campaign.texts(), ["1DB"]);
    let is_still_wrong = Vec::from_iter(campaign.verified().stale().map(|(_, is_wrong)| is_wrong));
    assert_eq!(is_still_wrong, [true]);
}

#[test]
fn an_entry_is_not_stale_because_an_earlier_call_spoilt_its_answer() {
    /// Is wrong on its first call only.
    struct ColdStart(bool);
    impl Engine for ColdStart {
        fn answer(&mut self, cases: &[&Case]) -> anyhow::Result<Vec<Outcome>> {
            let answer = |case: &&Case| {
                let right = family::rule_on(case).answer.outcome;
                wrong_value(&right, std::mem::take(&mut self.0)).unwrap_or(right)
            };
            Ok(cases.iter().map(answer).collect())
        }

        fn forget(&mut self) {
            self.0 = true;
        }
    }

    let cases = [case("cobol.numval", &["1DB"]), case("m.number", &["DB"])];
    let folder = accepted(shrunk(&mut comparator(&[WRONG_VALUE]), &cases));
    let entries = entries::read(false, &[folder.path().to_owned()]).unwrap();
    assert_eq!(entries.len(), 2);

    let mut comparator = Comparator::new(under_test(ColdStart(true)), None);
    let known = Known::verify(entries, &cases.map(|case| case.rule), &mut comparator).unwrap();
    assert_eq!(known.stale().count(), 0);
}

#[test]
fn a_timed_run_reaches_every_rule_before_it_reduces_what_an_entry_may_cover() {
    /// Notes the rule of each case.
    struct Noting(Planted, Sender<Rule>);

    impl Engine for Noting {
        fn answer(&mut self, cases: &[&Case]) -> anyhow::Result<Vec<Outcome>> {
            cases.iter().try_for_each(|it| self.1.send(it.rule))?;
            self.0.answer(cases)
        }
    }

    let bugs: [Bug; 1] = [|_, right| wrong_value(right, true)];
    let folder = accepted(Campaign::new("cobol.numval", &bugs).findings());
    let campaign = Campaign {
        known: Some((folder.path(), true)),
        budget: Budget::Time(Duration::from_secs(2)),
        seed: 2,
        ..Campaign::new("cobol.numval,cobol.test-numval", &bugs)
    };
    let (sender, asked) = mpsc::channel();
    let engine = || Noting(Planted(bugs.to_vec()), sender.clone());
    let results = campaign.results_on(&|| Comparator::new(under_test(engine()), None));

    // The first batch has 32 cases, and a wrong answer prompts a few that look for a missing feature.
    let before_second = asked
        .try_iter()
        .position(|rule| rule.name == "cobol.test-numval");
    assert!(matches!(before_second, Some(32..40)), "{before_second:?}");
    let is_reduced = |found: &Finding| found.covered_by.is_some() && !found.is_unexamined();
    assert!(results.findings().any(is_reduced));
}

#[test]
fn a_built_in_entry_or_one_of_format_1_covers_its_group_on_its_own_version_only() {
    let findings = Campaign::new("cobol.numval", &[WRONG_VALUE]).findings();
    let of_format_1 = findings.iter().cloned().map(|finding| Finding {
        format: 1,
        root: None,
        ..finding
    });
    for (folder, is_built_in) in [
        (accepted(of_format_1.collect()), false),
        (accepted(findings), true),
    ] {
        let known = Some((folder.path(), is_built_in));
        let campaign = Campaign {
            known,
            seed: 2,
            ..Campaign::new("cobol.numval", &[WRONG_VALUE])
        };
        let findings = campaign.findings();
        assert!(findings.iter().all(|finding| finding.known));
        assert!(findings.iter().any(|finding| finding.covered_by.is_some()));
        assert!(
            Campaign {
                version: "2",
                ..campaign
            }
            .results()
            .fails()
        );
        assert!(
            Campaign {
                bugs: &[WRONG_VALUE, ON_LONG_CREDIT],
                ..campaign
            }
            .results()
            .fails()
        );

        entries::accept(folder.path(), findings).unwrap();
        assert_eq!(
            Campaign {
                seed: 3,
                ..campaign
            }
            .results()
            .fails(),
            !is_built_in
        );
    }
}

#[test]
fn a_known_crash_that_passes_by_chance_is_not_taken_for_fixed() {
    static LUCK: AtomicU64 = AtomicU64::new(0);
    let bugs: [Bug; 1] = [|text, _| {
        let is_lucky = || {
            LUCK.fetch_update(Relaxed, Relaxed, |left| left.checked_sub(1))
                .is_ok()
        };
        (has(text, "DB") && !is_lucky()).then(|| Outcome::Crash("SIGSEGV".into()))
    }];
    let folder =
        accepted(shrunk(&mut comparator(&bugs), &[case("cobol.numval", &["1DB"])])[..1].to_vec());
    let stale_after = |passes| {
        LUCK.store(passes, Relaxed);
        let known = Some((folder.path(), false));
        Campaign {
            known,
            ..Campaign::new("cobol.numval", &bugs)
        }
        .verified()
        .stale()
        .count()
    };
    // Once in a batch, and three times alone.
    assert_eq!([3, 4].map(stale_after), [0, 1]);
}

/// The entries for `old`, which pass for built-in ones, and whether they cover what `new` gives on `text`.
fn covers(old: Bug, known_text: &str, new: Bug, text: &str) -> bool {
    let folder = accepted(shrunk(
        &mut comparator(&[old]),
        &[case("m.number", &[known_text])],
    ));
    let bugs = [old, new];
    let known = Campaign {
        known: Some((folder.path(), true)),
        ..Campaign::new("m.number", &bugs)
    }
    .verified();

    let mut finding = shrunk(&mut comparator(&bugs), &[case("m.number", &[text])]).remove(0);
    let mut unexamined = Finding {
        class: format!("{}/unexamined", finding.class.rsplit_once('/').unwrap().0),
        ..finding.clone()
    };
    known.cover(&mut unexamined);
    assert!(!unexamined.known);
    known.cover(&mut finding);
    finding.known
}

#[test]
fn an_entry_covers_only_a_reduced_case_with_its_step_that_is_wrong_in_the_same_way() {
    let old: Bug = |text, right| wrong_value(right, has(text, ".E"));
    let other_step: Bug = |text, _| has(text, "E-").then(|| Outcome::value("0"));
    let other_way: Bug = |text, _| has(text, "2.E").then(|| Outcome::error("M92", None));
    assert!(covers(old, "1.E1", old, "35.E2"));
    assert!(!covers(old, "1.E1", other_step, "4E-2"));
    assert!(!covers(
        |text, right| wrong_value(right, has(text, "1.E")),
        "1.E1",
        other_way,
        "2.E1"
    ));
}
