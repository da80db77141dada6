//! A group of findings as the templates see it. Every text in it is printable ASCII, and none holds
//! a path of this machine.

use std::collections::BTreeSet;

use serde::Serialize;

use super::confirm::{Confirmation, Evidence};
use super::groups::Group;
use super::terms::Term;
use crate::campaign::{Comparison, also_fails, citation, compare, disputed_readings};
use crate::case::bytes::visible;
use crate::case::{Answer, Case, Change, Finding, Grade, Impact, Outcome, release};
use crate::engine::shell::without_folders;
use crate::family;
use crate::program::sentence;

/// The part of a folder's name that comes from the group. A digest follows it.
const NAME_LENGTH: usize = 80;

const OTHER_FORMS_SHOWN: usize = 12;
const OUTPUT_LINES_SHOWN: usize = 24;

#[derive(Serialize)]
pub(super) struct Entry {
    /// `ENGINE/GROUP-DIGEST`, in harmless characters.
    pub folder: String,
    /// The call that the report is about, and a word on any crash among its other forms.
    pub title: String,
    /// That call alone.
    pub call: String,
    pub engine: String,
    pub grade: Grade,
    grade_meaning: &'static str,
    pub impact: Impact,
    /// Some form of it crashes or hangs.
    pub has_failure: bool,
    /// The standard gives its call a value, and that value is no error's position.
    pub has_valid_input: bool,
    change: Option<Change>,
    pub seen_in: Vec<String>,
    pub absent_from: Vec<String>,
    pub fixed_in: Option<String>,
    /// The title shows an everyday case, but the record of other versions is of the smallest.
    has_record_of_smallest: bool,
    pub confirmed_on: Option<String>,
    /// Where the title shows an everyday case, the smallest one.
    smallest: Option<String>,
    /// The run ended before it could make the case smaller.
    is_unreduced: bool,
    is_ordinary: bool,
    /// An everyday case of the group, where the title shows none.
    ordinary: Option<Form>,
    /// The group's other findings, and how many more there are.
    others: Vec<Form>,
    more: usize,
    /// For an unstable finding, what was asked just before.
    before: Vec<String>,
    count: u64,
    pub clause: String,
    requirement: &'static str,
    text_read: &'static str,
    reading: Option<String>,
    /// For COBOL, what the 2023 edition makes of the case if that is something else.
    under_2023: Option<String>,
    /// The oracle's own answer, where a lawful choice of the engine makes another one due.
    also_allowed: Option<String>,
    known: bool,
    pub reason: Option<String>,
    link: Option<String>,
    pub reproducer: Option<Program>,
    output: Option<String>,
    pub status: &'static str,
    evidence: String,
    #[serde(skip)]
    pub rank: Rank,
}

/// The place of a report among the others. The worst is the least, and the first field weighs most.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Rank {
    pub is_refuted: bool,
    is_in_baseline_too: bool,
    is_fixed: bool,
    certainty: Grade,
    needs_odd_input: bool,
    /// A crash in any of its forms counts.
    impact: Impact,
    is_unreduced: bool,
    rests_on_reading: bool,
    options: usize,
    size: usize,
}

/// Another case of the group.
#[derive(Default, Serialize)]
struct Form {
    sentence: String,
    /// The reading that its expected answer rests on, and whether the sentence says that one does.
    reading: Option<String>,
    is_reading: bool,
    is_unreduced: bool,
    /// Each of these, only if it is not that of the report.
    version: Option<String>,
    grade: Option<Grade>,
    fixed_in: Option<String>,
    reason: Option<String>,
}

#[derive(Clone, Serialize)]
pub(super) struct Program {
    file: String,
    source: String,
    commands: String,
    checks_itself: bool,
}

impl Program {
    pub fn of(evidence: &Evidence) -> Option<Self> {
        evidence.reproducer.as_ref().map(|it| Self {
            file: it.script.file.clone(),
            source: it.script.source.clone(),
            commands: it.commands.clone(),
            checks_itself: it.checks_itself,
        })
    }
}

impl Entry {
    pub fn new(group: &Group, evidence: &Evidence) -> Self {
        let Evidence {
            finding,
            shown,
            expected,
            ..
        } = evidence;
        let (case, due) = (&shown.case, &shown.expect.outcome);
        let is_example = *case != finding.case;
        let call = statement(case, due, &shown.got, finding.grade);

        let is_other =
            |later: &Outcome| later != due && compare(case, due, later) != Comparison::Agreed;
        let later = family::rule_under_2023(case)
            .map(|later| later.answer.outcome)
            .filter(is_other);
        let own = Some(family::rule_on(case)).filter(|own| !own.is_refusal);
        let own = own
            .map(|own| own.answer.outcome)
            .filter(|own| *own != expected.answer.outcome);

        let (status, words) = match &evidence.confirmation {
            Confirmation::Confirmed(words) => ("confirmed", words),
            Confirmation::Refuted(words) => ("NOT CONFIRMED", words),
            Confirmation::NotRun(words) => ("not run", words),
        };
        let seen_in = &evidence.seen_in - &evidence.absent_from;
        let fixed_in = release::first_fix(&finding.version, &seen_in, &evidence.absent_from);

        let findings = &group.findings;
        let has_failure = findings.iter().any(|found| found.got.is_failure());
        // The title may hold the engine to another lawful answer than the finding did.
        let impact = match compare(case, due, &shown.got) {
            Comparison::Diverged(how) => how.impact(),
            _ => finding.impact.unwrap_or(Impact::WrongResult),
        };
        // A call that has a value only by the engine's own choice is not valid everywhere.
        let has_valid_input = due.is_accepted()
            && own.as_ref().is_none_or(Outcome::is_accepted)
            && impact <= Impact::RejectsValid;
        let is_ordinary = is_example || group.ordinary.is_some();
        let mut others = other_forms(findings, finding);
        let more = others.len().saturating_sub(OTHER_FORMS_SHOWN);
        others.truncate(OTHER_FORMS_SHOWN);

        let is_web_address =
            |link: &&String| link.starts_with("https://") || link.starts_with("http://");
        let phrase = |case: &Case| family::of(case.rule).phrase(case);
        Self {
            folder: folder(finding),
            title: format!("{call}{}", also_fails(&shown.got, findings)),
            call,
            engine: visible(without_folders(&finding.engine)),
            grade: finding.grade,
            grade_meaning: Term::from(finding.grade).meaning,
            impact,
            has_failure,
            has_valid_input,
            change: finding.change,
            seen_in: versions(&seen_in),
            absent_from: versions(&evidence.absent_from),
            fixed_in: fixed_in.map(visible),
            has_record_of_smallest: is_example
                && (finding.seen_in().chain(&finding.absent_from)).any(|it| *it != finding.version),
            is_unreduced: finding.is_unexamined(),
            confirmed_on: evidence
                .tried_on
                .as_ref()
                .filter(|_| status == "confirmed")
                .map(visible),
            smallest: is_example.then(|| statement_of(finding)),
            is_ordinary,
            ordinary: ordinary_form(group, finding).filter(|_| !is_example),
            others,
            more,
            before: finding.before.iter().map(phrase).collect(),
            // An entry's own case is asked before the run, and is not among those that it counts.
            count: findings
                .iter()
                .map(|found| found.count.max(1))
                .fold(0, u64::saturating_add),
            clause: citation(expected.clause, finding.grade),
            requirement: expected.requirement,
            text_read: evidence.text_read,
            reading: reading_of(case, &shown.expect, &shown.got, finding.grade),
            under_2023: later.map(|later| later.to_string()),
            also_allowed: own.map(|own| own.to_string()),
            known: finding.known,
            reason: finding.reason.as_ref().map(visible),
            link: finding.link.as_ref().filter(is_web_address).map(visible),
            reproducer: Program::of(evidence),
            output: evidence
                .output
                .as_deref()
                .map(quotable)
                .filter(|output| !output.is_empty()),
            status,
            evidence: words.clone(),
            rank: Rank {
                is_refuted: matches!(evidence.confirmation, Confirmation::Refuted(_)),
                is_in_baseline_too: finding.change == Some(Change::Same),
                is_fixed: fixed_in.is_some(),
                certainty: finding.grade.max(Grade::Violation),
                needs_odd_input: !is_ordinary,
                impact: if has_failure { Impact::Crash } else { impact },
                is_unreduced: finding.is_unexamined(),
                rests_on_reading: finding.expect.reading.is_some(),
                options: finding.case.options.names().count(),
                size: finding.case.size(),
            },
        }
    }
}

/// A wrong answer as a sentence, which says "should" only where the text does.
pub(super) fn statement(case: &Case, due: &Outcome, got: &Outcome, grade: Grade) -> String {
    let plain = sentence(case, due, got);
    match plain.rsplit_once(", should ") {
        Some((does, due)) if grade == Grade::Reading => {
            format!("{does}; by our reading it would {due}")
        }
        _ => plain,
    }
}

pub(super) fn statement_of(found: &Finding) -> String {
    statement(&found.case, &found.expect.outcome, &found.got, found.grade)
}

/// The findings of `group` besides the `first`, each call once. Crashes and hangs lead.
fn other_forms(group: &[Finding], first: &Finding) -> Vec<Form> {
    let mut others = Vec::from_iter(group);
    others.sort_by_key(|other| !other.got.is_failure());
    let mut calls = BTreeSet::from([statement_of(first)]);
    others.retain(|other| calls.insert(statement_of(other)));

    let mut reasons = BTreeSet::from_iter(&first.reason);
    let mut forms = Vec::new();
    for other in others {
        let reason = other.reason.as_ref().filter(|it| reasons.insert(it));
        forms.push(Form {
            sentence: statement_of(other),
            reading: reading_of(&other.case, &other.expect, &other.got, other.grade),
            is_reading: other.grade == Grade::Reading,
            is_unreduced: other.is_unexamined(),
            version: (other.version != first.version).then(|| visible(&other.version)),
            grade: Some(other.grade).filter(|it| *it > Grade::Violation && *it != first.grade),
            fixed_in: other
                .fixed_in()
                .filter(|fix| Some(*fix) != first.fixed_in())
                .map(visible),
            reason: reason.map(visible),
        });
    }
    forms
}

fn ordinary_form(group: &Group, first: &Finding) -> Option<Form> {
    let (example, version) = group.ordinary.as_ref()?;
    let (case, due) = (&example.case, &example.expect.outcome);
    (*case != first.case).then(|| Form {
        sentence: statement(case, due, &example.got, first.grade),
        reading: reading_of(case, &example.expect, &example.got, first.grade),
        is_reading: first.grade == Grade::Reading,
        version: (*version != first.version).then(|| visible(version)),
        ..Form::default()
    })
}

/// The reading that makes `got` wrong. If it is wrong under every reading, the one that says what is
/// due instead, which a crash or a hang does not need.
fn reading_of(case: &Case, expect: &Answer, got: &Outcome, grade: Grade) -> Option<String> {
    let disputed = disputed_readings(&case.clone().into(), got);
    if grade == Grade::Reading && !disputed.is_empty() {
        return Some(disputed.join(", "));
    }
    let reading = expect.reading.as_deref();
    reading.filter(|_| !got.is_failure()).map(visible)
}

/// Those that have a name, oldest first.
fn versions(all: &BTreeSet<String>) -> Vec<String> {
    let mut named = Vec::from_iter(all);
    named.retain(|version| !["", "unknown"].contains(&version.as_str()));
    named.sort_by_key(|version| release::numbers(version));
    named.into_iter().map(visible).collect()
}

/// The first lines of what a program printed.
fn quotable(output: &str) -> String {
    let line =
        |line: &str| visible(without_folders(line).replace('\t', "    ")).replace("\\\\", "\\");
    let lines = output.lines().filter(|line| !line.trim().is_empty());
    Vec::from_iter(lines.take(OUTPUT_LINES_SHOWN).map(line)).join("\n")
}

fn folder(finding: &Finding) -> String {
    let harmless = |text: &str| {
        let words = text
            .split(|c: char| !c.is_ascii_alphanumeric())
            .filter(|word| !word.is_empty());
        let name: String = words
            .collect::<Vec<_>>()
            .join("-")
            .chars()
            .take(NAME_LENGTH)
            .collect();
        if name.is_empty() {
            "unnamed".to_owned()
        } else {
            name
        }
    };
    let Finding { engine, group, .. } = finding;
    let digest = sha1_smol::Sha1::from(format!("{engine}\0{group}"))
        .digest()
        .to_string();
    let engine = engine.split(':').next().unwrap_or_default();
    format!("{}/{}-{}", harmless(engine), harmless(group), &digest[..8])
}
