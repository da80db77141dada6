//! What a known class excuses, and what it spares.

use super::*;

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
fn a_known_crash_that_passes_by_chance_is_not_taken_for_fixed() {
    static LUCK: AtomicU64 = AtomicU64::new(0);
    let bugs: [Bug; 1] = [|text, _| {
        let is_lucky = || LUCK.fetch_update(Relaxed, Relaxed, |left| left.checked_sub(1)).is_ok();
        (has(text, "DB") && !is_lucky()).then(|| Outcome::Crash("SIGSEGV".into()))
    }];
    let folder = tempfile::tempdir().unwrap();
    let finding = Campaign::new("cobol.numval", &bugs).findings().remove(0);
    known::accept(folder.path(), vec![finding]).unwrap();
    let stale_after = |passes| {
        LUCK.store(passes, Relaxed);
        Campaign::new("cobol.numval", &bugs).knowing(folder.path()).known.stale.len()
    };
    assert_eq!([2, 3].map(stale_after), [0, 1]);
}
