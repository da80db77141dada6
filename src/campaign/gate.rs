//! Which divergences are not new, because a known entry recorded that very answer to that very case.
//!
//! There are two exceptions to exactness, and the run lists each use of them. On a version that it
//! names, a built-in entry or one of format 1 also covers a reduced case that has its step, is wrong
//! in the same way, and seems to share its cause.

use std::collections::{BTreeMap, HashMap};

use anyhow::Result;

use super::classify;
use super::comparator::Comparator;
use super::examine::{Examined, Terms, examine};
use super::group::Cause;
use super::question::{CaseWithExpected, Divergence, Origin, normalised, way};
use super::reduce::Scope;
use super::store::entries::{self, Entry};
use crate::case::{Case, Difference, Finding, Fingerprint, Grade, Outcome, Root, Rule, release};
use crate::family;

/// The known entries of one engine.
#[derive(Default)]
pub struct Known {
    entries: Vec<Tried>,
    recorded: HashMap<Fingerprint, usize>,
}

struct Tried {
    entry: Finding,
    /// What its own case gives today, if that is still what it recorded.
    today: Option<Finding>,
    /// Its case gets some wrong answer today, if not the recorded one.
    is_wrong: bool,
    covers: Option<Likeness>,
    /// It is expected to reproduce. A built-in entry for another version is not.
    is_due: bool,
}

/// What another finding must share with an entry to be covered by it.
struct Likeness {
    step: &'static str,
    /// An entry of format 1 has always stood for all its steps, so the root may have the step instead.
    is_by_root: bool,
    difference: Difference,
    cause: Cause,
}

impl Known {
    /// Keeps those of `entries` that are for `rules` on the comparator's engine, and tries each on it.
    pub fn verify(
        mut entries: Vec<Entry>,
        rules: &[Rule],
        comparator: &mut Comparator,
    ) -> Result<Self> {
        let folder = entries::folder_name(&comparator.under_test.name);
        entries.retain(|Entry { finding, .. }| {
            entries::folder_name(&finding.engine) == folder && rules.contains(&finding.case.rule)
        });
        // So that they are asked in batches, and an engine has answered before it is hurried.
        entries.sort_by_key(|entry| {
            (
                entry.finding.got == Outcome::Timeout,
                entry.finding.case.rule,
            )
        });
        let mut cases = Vec::from_iter(entries.iter().map(|entry| entry.finding.case.clone()));
        let hangs =
            cases.split_off(entries.partition_point(|entry| entry.finding.got != Outcome::Timeout));
        let mut found = comparator.divergences(cases)?;
        found.extend(comparator.with_short_timeout(|comparator| comparator.divergences(hangs))?);

        let mut known = Self::default();
        for (
            Entry {
                finding: mut entry,
                is_built_in,
            },
            found,
        ) in entries.into_iter().zip(found)
        {
            let recorded = std::mem::take(&mut entry.recorded);
            let own = entry
                .answers()
                .map(|(case, got)| Fingerprint::of(case, &normalised(case, got)));
            known.recorded.extend(
                own.chain(recorded)
                    .map(|fingerprint| (fingerprint, known.entries.len())),
            );

            let mut versions = std::iter::once(&entry.version).chain(&entry.versions);
            let is_its_version =
                versions.any(|named| named.is_empty() || *named == comparator.under_test.version);
            let is_due = is_its_version || !is_built_in;
            let found = ask_until_recorded(&entry, found, is_due, comparator)?;
            let is_wrong = found.is_some();
            let today = as_today(&entry, found, rules, comparator)?;

            let is_one_build = !release::is_development(&comparator.under_test.version);
            let covers = (is_built_in && is_one_build || entry.format == 1) && is_its_version;
            let covers = today
                .as_ref()
                .filter(|_| covers)
                .map(|(finding, found)| Likeness {
                    step: found.step(),
                    is_by_root: entry.format == 1,
                    difference: found.difference.clone(),
                    cause: Cause::of(finding),
                });
            known.entries.push(Tried {
                entry,
                today: today.map(|(finding, _)| finding),
                is_wrong,
                covers,
                is_due,
            });
        }
        Ok(known)
    }

    /// The entries that reproduce, as findings of today.
    pub(super) fn findings(&self) -> impl Iterator<Item = &Finding> {
        self.entries.iter().filter_map(|tried| tried.today.as_ref())
    }

    /// The entries whose case no longer gives what they recorded, each with whether it is still wrong.
    pub fn stale(&self) -> impl Iterator<Item = (&Finding, bool)> {
        self.entries
            .iter()
            .filter(|tried| tried.is_due && tried.today.is_none())
            .map(|tried| (&tried.entry, tried.is_wrong))
    }

    /// The cases of all entries and their witnesses.
    pub fn cases(&self) -> impl Iterator<Item = &Case> {
        self.entries
            .iter()
            .flat_map(|tried| tried.entry.answers())
            .map(|(case, _)| case)
    }

    /// Those of them that belong to a hang which is still there, and so need no further wait.
    pub fn hangs(&self) -> impl Iterator<Item = &Case> {
        let hangs = self
            .entries
            .iter()
            .filter(|tried| tried.today.is_some() && tried.entry.got == Outcome::Timeout);
        hangs
            .flat_map(|tried| tried.entry.answers())
            .map(|(case, _)| case)
    }

    /// The rules that have an entry which covers more than it recorded.
    pub(super) fn covered_rules(&self) -> Vec<Rule> {
        let covering = self.entries.iter().filter(|tried| tried.covers.is_some());
        covering.map(|tried| tried.entry.case.rule).collect()
    }

    pub(super) fn has_recorded(&self, found: &Divergence) -> bool {
        self.recorded.contains_key(&found.fingerprint())
    }

    /// Takes the divergences that are recorded out of `found`, and gives findings that count them.
    pub(super) fn sift(
        &self,
        found: &mut Vec<Divergence>,
        comparator: &Comparator,
        records_generated: bool,
    ) -> Examined {
        let mut findings = BTreeMap::new();
        found.retain(|found| {
            let fingerprint = found.fingerprint();
            let Some(&index) = self.recorded.get(&fingerprint) else {
                return true;
            };
            let Tried { entry, today, .. } = &self.entries[index];
            let (finding, generated) = findings.entry(index).or_insert_with(|| {
                let shown = today
                    .clone()
                    .unwrap_or_else(|| as_entry(entry, found, comparator));
                (Finding { count: 0, ..shown }, 0)
            });
            finding.count += 1;
            *generated += u64::from(found.origin == Origin::Generated);
            if records_generated || found.origin == Origin::Stored {
                finding.recorded.insert(fingerprint);
            }
            false
        });
        let (findings, generated) = findings.into_values().unzip();
        Examined {
            findings,
            generated,
        }
    }

    /// The entries that cover more than they recorded, and could cover a case of `rule` with this
    /// step and difference.
    fn alike(
        &self,
        rule: Rule,
        (step, difference): (&str, &str),
    ) -> impl Iterator<Item = (&Finding, &Likeness)> {
        let covering = self
            .entries
            .iter()
            .filter_map(|it| it.today.as_ref().zip(it.covers.as_ref()));
        covering.filter(move |(entry, own)| {
            (own.step == step || own.is_by_root)
                && own.difference.name() == difference
                && family::of(entry.case.rule).name() == family::of(rule).name()
        })
    }

    /// Whether an entry could cover what `found` is reduced to.
    pub(super) fn may_cover(&self, found: &Divergence) -> bool {
        let difference = found.difference.name();
        self.alike(found.case().rule, (found.step(), &difference))
            .next()
            .is_some()
    }

    /// Makes `finding` known if one of the exceptions covers it.
    pub(super) fn cover(&self, finding: &mut Finding) {
        let way = way(finding).filter(|_| finding.grade != Grade::Unstable);
        let alike = Vec::from_iter(
            way.into_iter()
                .flat_map(|way| self.alike(finding.case.rule, way)),
        );
        let Some((first, _)) = alike.first() else {
            return;
        };
        // Nothing can be said of a case that there was no time for, but that it was left.
        if finding.is_unexamined() {
            finding.covered_by = Some(first.class.clone());
            return;
        }

        let cause = Cause::of(finding);
        let fits = |(entry, own): &(&Finding, &Likeness)| {
            let has_step =
                way.is_some_and(|(step, _)| step == own.step) || own.cause.has_step_of(&cause);
            entry.class == finding.class || has_step && own.cause.explains(&cause)
        };
        let distance = |(entry, own): &(&Finding, &Likeness)| {
            (
                entry.class != finding.class,
                !own.cause.explains(&cause),
                !cause.explains(&own.cause),
                entry.case.rule != finding.case.rule,
            )
        };
        let Some((entry, _)) = alike.into_iter().filter(fits).min_by_key(distance) else {
            return;
        };

        (finding.known, finding.covered_by) = (true, Some(entry.class.clone()));
        finding.root.clone_from(&entry.root);
        finding.cause.clone_from(&entry.cause);
        if entry.class == finding.class {
            entries::annotate(finding, entry);
        }
    }
}

fn is_recorded(entry: &Finding, found: &Divergence) -> bool {
    normalised(&entry.case, &found.got) == normalised(&entry.case, &entry.got)
}

/// What the case of `entry` gives, having given `found` in a batch.
fn ask_until_recorded(
    entry: &Finding,
    mut found: Option<Divergence>,
    is_due: bool,
    comparator: &mut Comparator,
) -> Result<Option<Divergence>> {
    // An earlier call may have spoilt the batch's answer, which must not make an entry look stale.
    let lone_tries = entry.got.tries() - usize::from(!is_due);
    for _ in 0..lone_tries {
        if !found.as_ref().is_some_and(|it| is_recorded(entry, it)) {
            let question = CaseWithExpected::from(entry.case.clone());
            let answers = comparator.ask_alone(&question)?;
            found = comparator.divergence(&question, answers);
        }
    }
    Ok(found)
}

/// The finding and the divergence that the case of `entry` gives, if the answer is the recorded one.
fn as_today(
    entry: &Finding,
    found: Option<Divergence>,
    rules: &[Rule],
    comparator: &mut Comparator,
) -> Result<Option<(Finding, Divergence)>> {
    let Some(found) = found.filter(|it| is_recorded(entry, it)) else {
        return Ok(None);
    };
    let mut today = as_entry(entry, &found, comparator);
    if entry.format == 1 {
        let terms = Terms {
            scope: Scope {
                rules,
                stop: &|| false,
            },
            known: &Known::default(),
            records_generated: false,
        };
        let findings = examine(comparator, vec![found.clone()], terms)?.findings;
        today.root = findings.into_iter().next().and_then(|finding| finding.root);
    }
    today.root.get_or_insert_with(|| Root {
        case: entry.case.clone(),
        got: entry.got.clone(),
    });
    Ok(Some((today, found)))
}

/// `found` as a finding, with the name and the notes of the `entry` that recorded it.
fn as_entry(entry: &Finding, found: &Divergence, comparator: &Comparator) -> Finding {
    let (class, root) = (entry.class.clone(), entry.root.clone());
    // On another version, the example may have another answer.
    let example = entry
        .example
        .clone()
        .filter(|_| entry.version == comparator.under_test.version);
    let mut finding = Finding {
        class,
        root,
        example,
        ..classify::finding(found, &comparator.under_test)
    };
    entries::annotate(&mut finding, entry);
    finding
}
