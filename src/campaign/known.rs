//! Known divergences: findings kept as data, with a reason, so that a run can go on past them.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};

use super::classify;
use super::judge::{Divergence, Judge};
use super::storage;
use crate::case::corpus::{self, CaseFile};
use crate::case::{Bounds, Case, Finding, Outcome, Rule};

/// The known classes of one engine that still reproduce on it.
#[derive(Default)]
pub struct Known {
    by_class: BTreeMap<String, Finding>,
    /// Entries whose case the engine no longer gets wrong in the same way.
    pub stale: Vec<Finding>,
}

impl Known {
    /// Reads the entries for `rules` on the judge's engine, and tries each on it.
    pub fn verify(files: &[CaseFile], rules: &[Rule], judge: &mut Judge) -> Result<Self> {
        let folder = folder_name(&judge.spec.name());
        let mut entries = corpus::read(files, Finding::try_from)?;
        entries.retain(|entry| {
            folder_name(&entry.engine) == folder && rules.contains(&entry.case.rule)
        });
        let quick = entries.iter().filter(|entry| entry.got != Outcome::Timeout).count();
        entries.sort_by_key(|entry| entry.got == Outcome::Timeout);
        let mut cases: Vec<Case> = entries.iter().map(|entry| entry.case.clone()).collect();
        let hangs = cases.split_off(quick);
        let mut divergences = judge.divergences(cases)?;
        for hang in hangs {
            divergences.extend(judge.in_haste(|judge| judge.divergences(vec![hang]))?);
        }
        let mut known = Self::default();
        for (entry, divergence) in entries.into_iter().zip(divergences) {
            let mut now = as_today(&entry, divergence, judge);
            for _ in 1..entry.tries() {
                if now.is_none() {
                    judge.forget();
                    let again = judge.divergences(vec![entry.case.clone()])?.remove(0);
                    now = as_today(&entry, again, judge);
                }
            }
            match now {
                Some(mut now) => {
                    annotate(&mut now, &entry);
                    // Another version may have new bugs inside the old bounds.
                    let mut versions = entry.versions.iter().chain([&entry.version]);
                    if versions.any(|version| judge.spec.has_version(version)) {
                        now.bounds = entry.bounds;
                    }
                    for bounds in known.by_class.get(&now.class).map_or(&[][..], |old| &old.bounds)
                    {
                        Bounds::join(&mut now.bounds, bounds);
                    }
                    known.by_class.insert(now.class.clone(), now);
                }
                // A fixed bug excuses nothing: another case of its class would be a new one.
                None => known.stale.push(entry),
            }
        }
        Ok(known)
    }

    /// The entries that reproduce, as findings of today.
    pub(super) fn findings(&self, rule: Rule) -> Vec<Finding> {
        self.all().filter(|finding| finding.case.rule == rule).cloned().collect()
    }

    pub(super) fn all(&self) -> impl Iterator<Item = &Finding> {
        self.by_class.values()
    }

    /// Gives `finding` the grade, reason and link of its class, if that is known.
    pub fn mark(&self, finding: &mut Finding) {
        if let Some(entry) = self.by_class.get(&finding.class) {
            annotate(finding, entry);
        }
    }
}

/// `findings`, each with what the built-in entry for its class says, if it has no word of its own.
/// A run that used no known classes would otherwise have a documented extension reported as a violation.
pub fn with_built_in_notes<'a>(
    findings: impl Iterator<Item = &'a Finding>,
) -> Result<Vec<Finding>> {
    let entries = corpus::read(&files(true, &[])?, Finding::try_from)?;
    let mut findings: Vec<Finding> = findings.cloned().collect();
    for finding in findings.iter_mut().filter(|finding| !finding.known) {
        let is_its =
            |entry: &&Finding| entry.engine == finding.engine && entry.class == finding.class;
        if let Some(entry) = entries.iter().find(is_its) {
            annotate(finding, entry);
        }
    }
    Ok(findings)
}

/// The finding that the case of `entry` gives, if that is the same fault. Its name is worked out
/// afresh, so an entry outlives changes in how classes are named.
fn as_today(entry: &Finding, divergence: Option<Divergence>, judge: &Judge) -> Option<Finding> {
    let now = classify::finding(&divergence?, &judge.spec);
    (now.class == entry.class || now.got == entry.got).then_some(now)
}

fn annotate(finding: &mut Finding, entry: &Finding) {
    finding.known = true;
    finding.grade = entry.grade;
    finding.reason.clone_from(&entry.reason);
    finding.link.clone_from(&entry.link);
}

/// The files of known divergences: the built-in ones if wanted, then the user's, which prevail.
pub fn files(with_built_in: bool, folders: &[PathBuf]) -> Result<Vec<CaseFile>> {
    let built_in = if with_built_in { corpus::built_in("known") } else { Vec::new() };
    Ok([built_in, corpus::on_disk(folders)?].concat())
}

/// Adds `findings` to `FOLDER/ENGINE/RULE.jsonl`, and gives the number of classes that were new there.
pub fn accept(folder: &Path, findings: Vec<Finding>) -> Result<usize> {
    let mut by_file = BTreeMap::<PathBuf, Vec<Finding>>::new();
    for finding in findings {
        let engine = folder_name(&finding.engine);
        let is_ours = engine == "oracle" || engine.starts_with("scanner");
        ensure!(
            !is_ours,
            "a divergence of the {engine} is a bug of numspec: fix it, do not accept it"
        );
        let file = folder.join(engine).join(format!("{}.jsonl", finding.case.rule));
        by_file.entry(file).or_default().push(finding);
    }
    let _lock = storage::lock(folder)?;
    let mut added = 0;
    for (path, findings) in by_file {
        let file = path.exists().then(|| CaseFile::OnDisk(path.clone()));
        let mut entries = corpus::read(file.as_slice(), Finding::try_from)?;
        for finding in findings {
            let place = entries.iter().position(|entry| entry.class == finding.class);
            added += usize::from(place.is_none());
            let earlier = place.map(|place| entries.swap_remove(place));
            entries.push(updated(earlier, finding));
        }
        entries.sort_by(|a, b| a.class.cmp(&b.class));
        storage::write_lines(&path, entries)?;
    }
    Ok(added)
}

/// The entry for `finding`, with what the `earlier` one of its class adds to it.
fn updated(earlier: Option<Finding>, mut finding: Finding) -> Finding {
    if let Some(earlier) = earlier {
        if finding.reason.is_none() {
            (finding.reason, finding.grade) = (earlier.reason, earlier.grade);
        }
        finding.link = finding.link.or(earlier.link);
        finding.versions.extend(earlier.versions);
        earlier.bounds.iter().for_each(|bounds| Bounds::join(&mut finding.bounds, bounds));
        finding.notes.extend(earlier.notes);
    }
    finding.versions.push(finding.version.clone());
    finding.versions.sort();
    finding.versions.dedup();
    finding.known = true;
    finding
}

/// The engine's name as a folder's. All `exec:` commands share one, as their paths and flags vary.
fn folder_name(engine: &str) -> String {
    let name = if engine.starts_with("exec:") { "exec" } else { engine };
    name.chars().map(|c| if c.is_ascii_alphanumeric() { c } else { '-' }).collect()
}
