//! Bugs are planted in a copy of the oracle, and the harness must find them.

use std::collections::{BTreeMap, BTreeSet};
use std::num::NonZero;
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU32, AtomicU64, Ordering::Relaxed};
use std::time::Duration;

use anyhow::Result;

use super::batch::Trial;
use super::judge::Judge;
use super::known::{self, Known};
use super::plan::{Budget, Plan, Shard};
use super::replay::{self, Examiner, Item, Status};
use super::results::{Output, Results};
use super::run::Run;
use super::shrink::{Settled, shrink};
use super::triage::Triage;
use crate::case::{Case, Finding, Grade, Outcome, Rule, corpus};
use crate::engine::{Engine, IMPLEMENTATIONS, Installation, Settings, Spec, oracle};
use crate::generate::Stream;

/// Gives the wrong outcome for a text, if it has one.
type Bug = fn(&[u8], &Outcome) -> Option<Outcome>;

/// Its bugs, and how many cases it has been asked.
struct Planted(Vec<Bug>, Arc<AtomicU64>);

impl Engine for Planted {
    fn answer(&mut self, cases: &[&Case]) -> Result<Vec<Outcome>> {
        self.1.fetch_add(cases.len() as u64, Relaxed);
        let answer = |case: &&Case| {
            let right = oracle::rule_on(case).answer.outcome;
            self.0.iter().find_map(|bug| bug(case.text(0), &right)).unwrap_or(right)
        };
        Ok(cases.iter().map(answer).collect())
    }
}

/// Passes for a release of a real implementation.
fn release(version: &str) -> Spec {
    let installation = Installation { program: "planted".into(), version: version.to_owned() };
    Spec::Real(IMPLEMENTATIONS[0], installation, Settings::default())
}

fn program() -> Spec {
    Spec::Exec("planted".to_owned(), Settings::default())
}

fn judge(bugs: &[Bug]) -> Judge {
    Judge::with_engine(&program(), Box::new(Planted(bugs.to_vec(), Arc::default())))
}

const CASES: u64 = 30_000;

struct Campaign<'a> {
    rule: &'a str,
    bugs: &'a [Bug],
    seed: u64,
    jobs: usize,
    shard: Shard,
    known: Known,
    regressions: Option<&'a Path>,
    spec: Spec,
    recheck: Option<NonZero<u64>>,
    asked: Arc<AtomicU64>,
}

impl<'a> Campaign<'a> {
    fn new(rule: &'a str, bugs: &'a [Bug]) -> Self {
        Self {
            rule,
            bugs,
            seed: 1,
            jobs: 1,
            shard: Shard::WHOLE,
            known: Known::default(),
            regressions: None,
            spec: program(),
            recheck: None,
            asked: Arc::default(),
        }
    }

    fn judge(&self) -> Judge {
        Judge::with_engine(&self.spec, Box::new(Planted(self.bugs.to_vec(), self.asked.clone())))
    }

    /// The same campaign, with the classes in `folder` known.
    fn knowing(self, folder: &Path) -> Self {
        let files = known::files(false, &[folder.to_owned()]).unwrap();
        let known = Known::verify(&files, &[Rule::named(self.rule).unwrap()], &mut self.judge());
        Self { known: known.unwrap(), asked: Arc::default(), ..self }
    }

    /// Runs it, and gives the number of cases that shrinking sent.
    fn shrinking_steps(&self) -> u64 {
        self.findings();
        self.asked.load(Relaxed) - CASES
    }

    fn findings(&self) -> Vec<Finding> {
        let folder = tempfile::tempdir().unwrap();
        let rules = vec![Rule::named(self.rule).unwrap()];
        let run = Run {
            plan: Plan { rules, budget: Budget::Cases(CASES), seed: self.seed, shard: self.shard },
            jobs: self.jobs,
            stored: BTreeMap::new(),
            known: &self.known,
            recheck: self.recheck,
            output: &Output::claim(folder.path()).unwrap(),
            regressions: self.regressions.map(Path::to_owned),
            interrupted: &AtomicBool::new(false),
            progress: &|_| {},
        };
        run.execute(&|| Ok(self.judge())).unwrap();
        Results::load(&[folder.path().to_owned()]).unwrap().findings().cloned().collect()
    }

    fn texts(&self) -> Vec<String> {
        let text = |finding: &Finding| String::from_utf8_lossy(finding.case.text(0)).into_owned();
        let mut texts: Vec<String> = self.findings().iter().map(text).collect();
        texts.sort();
        texts
    }
}

fn digits(text: &[u8]) -> usize {
    text.iter().filter(|byte| byte.is_ascii_digit()).count()
}

fn has(text: &[u8], part: &str) -> bool {
    memchr::memmem::find(text, part.as_bytes()).is_some()
}

fn wrong_value(right: &Outcome, applies: bool) -> Option<Outcome> {
    (applies && matches!(right, Outcome::Value(_))).then(|| Outcome::value("42424242"))
}

const WRONG_VALUE: Bug = |text, right| wrong_value(right, has(text, "DB"));

const WRONG_POSITION: Bug = |_, right| match right {
    Outcome::Error { code, position: Some(at) } if code == "too-many-digits" => {
        Some(Outcome::error(code.clone(), at + 1))
    }
    _ => None,
};

const ON_PLUS: Bug = |text, right| wrong_value(right, has(text, "+"));
const ON_LONG_CREDIT: Bug = |text, right| wrong_value(right, has(text, "CR") && digits(text) >= 19);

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

#[test]
fn a_known_class_excuses_its_own_bug_only_and_only_while_it_reproduces() {
    let folder = tempfile::tempdir().unwrap();
    known::accept(folder.path(), Campaign::new("cobol.numval", &[ON_PLUS]).findings()).unwrap();
    let files = known::files(false, &[folder.path().to_owned()]).unwrap();
    let rules: Vec<Rule> = Rule::all().collect();
    let verify = |bugs| Known::verify(&files, &rules, &mut judge(bugs)).unwrap();

    let bugs = [ON_PLUS, ON_LONG_CREDIT];
    let findings =
        Campaign { known: verify(&bugs), seed: 7, ..Campaign::new("cobol.numval", &bugs) }
            .findings();
    assert_eq!(findings.len(), 2);
    assert!(findings.iter().all(|finding| finding.known == has(finding.case.text(0), "+")));
    assert_eq!(verify(&[ON_LONG_CREDIT]).stale.len(), 1);
}

#[test]
fn stored_bounds_spare_all_shrinking_on_the_version_that_they_were_learnt_on_and_no_other() {
    let campaign = |spec| Campaign { spec, ..Campaign::new("cobol.numval", &[ON_PLUS]) };
    let steps = |learnt_on: Spec, run_on: Spec| {
        let folder = tempfile::tempdir().unwrap();
        known::accept(folder.path(), campaign(learnt_on).findings()).unwrap();
        campaign(run_on).knowing(folder.path()).shrinking_steps()
    };
    assert_eq!(steps(release("1"), release("1")), 0);
    assert!(steps(release("1"), release("2")) > 0);
    assert!(steps(program(), program()) > 0);
}

#[test]
fn a_new_bug_shows_beside_the_stored_bounds_of_a_known_one() {
    let folder = tempfile::tempdir().unwrap();
    let campaign = |bugs| Campaign { spec: release("1"), ..Campaign::new("cobol.numval", bugs) };
    known::accept(folder.path(), campaign(&[ON_PLUS]).findings()).unwrap();
    let findings = campaign(&[ON_PLUS, ON_LONG_CREDIT]).knowing(folder.path()).findings();
    let new: Vec<_> = findings.iter().filter(|finding| !finding.known).collect();
    assert!(matches!(new[..], [only] if only.case.text(0).ends_with(b"CR")), "{new:?}");
}

#[test]
fn a_bug_within_the_bounds_of_a_known_one_shows_only_to_a_recheck() {
    let known_bug: Bug = |text, right| wrong_value(right, has(text, "+ "));
    let new_bug: Bug = |text, right| wrong_value(right, has(text, " +") && has(text, "."));
    let (before, after) = ([known_bug], [known_bug, new_bug]);
    let folder = tempfile::tempdir().unwrap();
    let campaign = |bugs| Campaign { spec: release("1"), ..Campaign::new("cobol.numval", bugs) };
    known::accept(folder.path(), campaign(&before).findings()).unwrap();
    let finds_it = |recheck| {
        let findings = Campaign { recheck, ..campaign(&after) }.knowing(folder.path()).findings();
        findings.iter().any(|finding| !finding.known && has(finding.case.text(0), "."))
    };
    assert_eq!([finds_it(None), finds_it(NonZero::new(50))], [false, true]);
}

#[test]
fn the_blocks_of_a_counted_run_do_not_each_shrink_a_common_bug_again() {
    let steps = Campaign::new("cobol.numval", &[ON_PLUS]).shrinking_steps();
    assert!(steps < CASES / 5, "{steps}");
}

#[test]
fn a_shard_that_meets_no_divergence_runs_no_other_shards_cases() {
    let shards = ["1/2", "2/2"].map(|shard| {
        let campaign =
            Campaign { shard: shard.parse().unwrap(), ..Campaign::new("cobol.numval", &[]) };
        campaign.findings();
        campaign.asked.load(Relaxed)
    });
    assert_eq!(shards, [CASES / 2; 2]);
}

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
fn threads_and_shards_do_not_change_the_findings() {
    let bugs = [WRONG_VALUE, WRONG_POSITION, ON_LONG_CREDIT];
    let campaign = || Campaign::new("cobol.numval-c", &bugs);
    let whole = campaign().findings();
    assert_eq!(Campaign { jobs: 3, ..campaign() }.findings(), whole);

    let mut joined = Results::default();
    for shard in ["1/3", "2/3", "3/3"] {
        for finding in (Campaign { shard: shard.parse().unwrap(), ..campaign() }).findings() {
            joined.add(finding);
        }
    }
    assert_eq!(joined.findings().cloned().collect::<Vec<_>>(), whole);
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
