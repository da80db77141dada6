//! Each true bug is one finding, and nothing else is.

use super::*;
use crate::campaign::batch::Trial;
use crate::campaign::replay::{self, Examiner, Item, Status};
use crate::campaign::shrink::{Settled, shrink};
use crate::campaign::triage::Triage;
use crate::case::{Grade, corpus};

fn replayed(folder: &Path, bugs: &[Bug]) -> Vec<Status> {
    let files = corpus::on_disk(&[folder.to_owned()]).unwrap();
    let items = corpus::read(&files, |record| {
        Ok(Item { place: String::new(), case: record.case, expect: record.expect })
    });
    let mut statuses = Vec::new();
    let examiners = &mut [Examiner { judge: judge(bugs), known: None }];
    replay::replay(examiners, items.unwrap().into_iter().map(Ok), |_, checked| {
        statuses.push(checked.status);
        Ok(())
    })
    .unwrap();
    statuses
}

#[test]
fn a_wrong_value_and_a_wrong_position_are_found_shrunk_stored_once_and_fail_on_replay() {
    for (bug, smallest) in [(WRONG_VALUE, "1DB".to_owned()), (WRONG_POSITION, "1".repeat(32))] {
        let folder = tempfile::tempdir().unwrap();
        let bugs = [bug];
        let campaign =
            Campaign { regressions: Some(folder.path()), ..Campaign::new("cobol.numval", &bugs) };
        assert_eq!(campaign.texts(), [smallest]);
        assert_eq!(Campaign { seed: 2, ..campaign }.findings()[0].grade, Grade::Violation);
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
    assert_eq!(texts.len(), 2, "{texts:?}");
    assert!(texts.contains(&format!("{}CR", "1".repeat(19))), "{texts:?}");
}

/// Has a true bug, and once it has seen a minus it gets every value wrong.
#[derive(Default)]
struct Corruptible {
    is_corrupt: bool,
}

impl Engine for Corruptible {
    fn answer(&mut self, cases: &[&Case]) -> Result<Vec<Outcome>> {
        let answer = |case: &&Case| {
            let right = oracle::rule_on(case).answer.outcome;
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

#[test]
fn an_answer_that_earlier_cases_spoilt_is_no_finding_and_loses_none() {
    let rule = Rule::named("cobol.numval").unwrap();
    let mut judge = Judge::with_engine(&release("1"), Box::<Corruptible>::default());
    let mut triage = Triage::new(&Known::default(), rule, None);
    let mut questions = ["-1", "22", " 1DB"].map(|text| Case::new(rule, [text]).into()).into();
    let trial = Trial::of(&mut judge, &mut triage, &mut questions, &mut || {}).unwrap();
    assert_eq!(trial.divergences.len(), 2);
    let findings = triage.sort(&mut judge, trial.divergences, &|| false).unwrap();
    assert!(matches!(&findings[..], [only] if has(only.case.text(0), "DB")), "{findings:?}");
}

#[test]
fn bugs_that_need_several_rare_conditions_fall_within_30000_cases() {
    let table: [(&str, Bug); 7] = [
        ("cobol.numval", |text, right| wrong_value(right, digits(text) == 31 && has(text, "Db"))),
        ("cobol.numval", |text, right| {
            wrong_value(right, text.len() == 64 && text.ends_with(b"CR"))
        }),
        ("cobol.numval", |text, right| {
            wrong_value(right, has(text, "9223372036854775808") && has(text, "-"))
        }),
        ("cobol.numval", |text, right| wrong_value(right, text.get(31..33) == Some(b"CR"))),
        ("cobol.numval-c", |text, right| {
            wrong_value(right, has(text, "EUR") && digits(text) == 19 && has(text, "-"))
        }),
        ("cobol.numval-f", |text, right| wrong_value(right, has(text, "e-999") && text.len() > 32)),
        ("cobol.test-numval", |text, right| {
            wrong_value(right, text.len() == 33 && text[32] == b':')
        }),
    ];
    for (index, (rule, bug)) in table.into_iter().enumerate() {
        assert!(!Campaign::new(rule, &[bug]).findings().is_empty(), "bug {index} was not found");
    }
}

/// The case to which a crash shrinks.
fn shrunk_crash(rule: &str, args: &[&str], bug: Bug) -> Case {
    let mut judge = judge(&[bug]);
    let case = Case::new(Rule::named(rule).unwrap(), args.iter().copied());
    let crash = judge.divergences(vec![case]).unwrap().into_iter().flatten().collect();
    shrink(&mut judge, crash, &Settled::new(), &|| false).unwrap().remove(0).case
}

#[test]
fn a_step_that_passes_by_chance_leaves_no_trait_in_a_crash() {
    static HAS_PASSED: AtomicBool = AtomicBool::new(false);
    let bug: Bug = |text, _| {
        let is_lucky = text == b"1DB" && !HAS_PASSED.swap(true, Relaxed);
        (has(text, "DB") && !is_lucky).then(|| Outcome::Crash("SIGSEGV".into()))
    };
    assert_eq!(shrunk_crash("cobol.numval", &["1DB "], bug).text(0), b"1DB");
}

#[test]
fn a_rexx_crash_keeps_a_tab_only_if_a_space_would_not_do() {
    let on_number: Bug =
        |text, _| (text.trim_ascii() == b"2147483641").then(|| Outcome::Crash("SIGSEGV".into()));
    assert_eq!(shrunk_crash("rexx.d2c", &["2147483641\t"], on_number).text(0), b"2147483641");
    let on_tab: Bug = |text, _| has(text, "\t").then(|| Outcome::Crash("SIGSEGV".into()));
    assert!(has(shrunk_crash("rexx.d2c", &["2147483641\t"], on_tab).text(0), "\t"));
}

/// Gets every padded value wrong, and notes the most bytes that it has given at once.
struct Lavish(Arc<AtomicU64>);

impl Engine for Lavish {
    fn answer(&mut self, cases: &[&Case]) -> Result<Vec<Outcome>> {
        let answer = |case: &&Case| match oracle::rule_on(case).answer.outcome {
            Outcome::Value(value) if value.ends_with(b" ") => {
                Outcome::value([&value[..], b"?"].concat())
            }
            right => right,
        };
        let outcomes: Vec<Outcome> = cases.iter().map(answer).collect();
        self.0.fetch_max(outcomes.iter().map(Outcome::size).sum::<usize>() as u64, Relaxed);
        Ok(outcomes)
    }
}

#[test]
fn judging_and_shrinking_ask_for_one_long_result_at_a_time() {
    let most = Arc::<AtomicU64>::default();
    let mut judge = Judge::with_engine(&program(), Box::new(Lavish(most.clone())));
    let case = |text, length| Case::new(Rule::named("rexx.left").unwrap(), [text, length]);
    let cases = vec![case("abcdefgh", "2000000"), case("ijklmnop", "2000000")];
    let wrong = judge.divergences(cases).unwrap().into_iter().flatten().collect();
    let shrunk = shrink(&mut judge, wrong, &Settled::new(), &|| false).unwrap();
    assert!(shrunk.iter().all(|found| found.case == case("1", "2")), "{shrunk:?}");
    assert!(most.load(Relaxed) < 4_000_000, "{most:?}");
}
