//! Turns divergences into findings: reduces them, confirms them and finds their roots.
//!
//! Every divergence ends up counted in some finding, whatever becomes of its reduction.

use std::collections::BTreeMap;

use anyhow::Result;

use super::classify;
use super::comparator::Comparator;
use super::culprit::culprit;
use super::gate::Known;
use super::question::{Divergence, Origin};
use super::reduce::{self, Reduced, Scope};
use super::witnesses::{self, witness};
use crate::case::{Case, Change, Difference, Finding, Grade, Root, Stage};
use crate::engine::external::cutoff::CutOff;

/// How many cases of a class must fail to repeat alone, before its others are taken to be like them.
const SECOND_CHANCES: usize = 4;

/// For how many unstable answers an examination seeks the call that spoilt them.
const CULPRIT_SEARCHES: usize = 3;

/// How many earlier cases an unstable finding shows, if that call is not found.
const CASES_BEFORE: usize = 4;

/// Divergences of which only the first, the smallest, is reduced.
type Pile = Vec<Divergence>;

/// What an examination goes by.
#[derive(Clone, Copy)]
pub(super) struct Terms<'a> {
    pub scope: Scope<'a>,
    pub known: &'a Known,
    /// A later run will meet the generated cases again, so they too leave their fingerprints.
    pub records_generated: bool,
}

#[derive(Default)]
pub(super) struct Examined {
    pub findings: Vec<Finding>,
    /// For each of them, how many of its cases were generated.
    pub generated: Vec<u64>,
}

pub(super) fn examine(
    comparator: &mut Comparator,
    found: Vec<Divergence>,
    terms: Terms,
) -> Result<Examined> {
    let mut examination = Examination {
        comparator,
        terms,
        failures: Vec::new(),
        searches_left: CULPRIT_SEARCHES,
        examined: Examined::default(),
    };
    examination.piles_or_leave(piles(found, is_routine))?;

    // A crash that a step of reduction met is a bug like any other.
    let mut failures = std::mem::take(&mut examination.failures);
    if unless_cut_off(examination.comparator.look_again(&mut failures))?.is_some() {
        let mut failures = piles(failures, |_| true);
        failures.iter_mut().for_each(|pile| pile.truncate(1));
        examination.piles_or_leave(failures)?;
    }
    Ok(examination.examined)
}

/// `None` if the work was cut off because the run is over.
pub(super) fn unless_cut_off<T>(result: Result<T>) -> Result<Option<T>> {
    match result {
        Err(error) if error.is::<CutOff>() => Ok(None),
        result => result.map(Some),
    }
}

/// A finding for each of `found`, and for any crash that is met on the way.
pub fn shrink_each(comparator: &mut Comparator, found: Vec<Divergence>) -> Result<Vec<Finding>> {
    let rules = Vec::from_iter(found.iter().map(|found| found.case().rule));
    let terms = Terms {
        scope: Scope {
            rules: &rules,
            stop: &|| false,
        },
        known: &Known::default(),
        records_generated: true,
    };
    let mut findings = Vec::new();
    for one in found {
        findings.extend(examine(comparator, vec![one], terms)?.findings);
    }
    Ok(findings)
}

/// Whether one of its kind is enough to reduce: it cannot fail the run, or each step takes a wait.
fn is_routine(found: &Divergence) -> bool {
    matches!(found.change, Some(Change::Same | Change::Fixed))
        || found.difference == Difference::Hang
}

fn piles(mut found: Vec<Divergence>, goes_with_its_kind: fn(&Divergence) -> bool) -> Vec<Pile> {
    found.sort_by_cached_key(Divergence::complexity);
    let mut piles = BTreeMap::<_, Pile>::new();
    for (index, found) in found.into_iter().enumerate() {
        let own_pile = (!goes_with_its_kind(&found)).then_some(index);
        let kind = (found.kind(), found.change);
        piles.entry((kind, own_pile)).or_default().push(found);
    }
    piles.into_values().collect()
}

struct Examination<'a> {
    comparator: &'a mut Comparator,
    terms: Terms<'a>,
    failures: Vec<Divergence>,
    searches_left: usize,
    examined: Examined,
}

impl Examination<'_> {
    fn piles_or_leave(&mut self, piles: Vec<Pile>) -> Result<()> {
        let done = self.examined.findings.len();
        if unless_cut_off(self.piles(&piles))?.is_none() {
            self.examined.findings.truncate(done);
            self.examined.generated.truncate(done);
            piles.iter().for_each(|pile| self.leave(pile));
        }
        Ok(())
    }

    fn piles(&mut self, piles: &[Pile]) -> Result<()> {
        let scope = self.terms.scope;
        let firsts = piles.iter().map(|pile| pile[0].clone()).collect();
        let reduced = reduce::strictly(self.comparator, firsts, scope, &mut self.failures)?;
        let mut classes = BTreeMap::<_, Vec<(Reduced, &Pile)>>::new();
        for (pile, reduced) in piles.iter().zip(reduced) {
            let Some(reduced) = reduced else {
                self.leave(pile);
                continue;
            };
            let class = (classify::class(&reduced.smallest), reduced.smallest.change);
            classes.entry(class).or_default().push((reduced, pile));
        }

        let mut confirmed = Vec::new();
        for mut members in classes.into_values() {
            members.sort_by_cached_key(|(reduced, _)| reduced.smallest.complexity());
            if (scope.stop)() {
                members.iter().for_each(|(_, pile)| self.leave(pile));
            } else if self.comparator.confirms(&members[0].0.smallest)? {
                confirmed.push(members);
            } else {
                self.doubt(members.into_iter().map(|(_, pile)| pile))?;
            }
        }

        let smallest = confirmed
            .iter()
            .map(|members| members[0].0.smallest.clone())
            .collect();
        let roots = reduce::freely(self.comparator, smallest, scope, &mut self.failures)?;
        for (members, root) in confirmed.iter().zip(roots) {
            // Without its root a finding is only grouped less well, unless an entry may cover it.
            if root.is_some() || !self.terms.known.may_cover(&members[0].0.smallest) {
                self.add_class(members, root);
            } else {
                members.iter().for_each(|(_, pile)| self.leave(pile));
            }
        }
        Ok(())
    }

    fn add_class(&mut self, members: &[(Reduced, &Pile)], root: Option<Divergence>) {
        let shown = &members[0].0.smallest;
        let piles = Vec::from_iter(members.iter().map(|(_, pile)| *pile));
        let mut finding = self.finding(shown, &piles);
        finding.root = root.map(|root| Root {
            case: root.case().clone(),
            got: root.wrong().clone(),
        });
        // A step that was taken under the short timeout is no proof of a hang.
        for (Reduced { cut, smallest }, _) in members
            .iter()
            .filter(|_| shown.difference != Difference::Hang)
        {
            finding.witnesses.push(witness(smallest, Stage::Reduced));
            let may_have_slid =
                cut.features != smallest.features || cut.case().size() != smallest.case().size();
            finding
                .witnesses
                .extend(may_have_slid.then(|| witness(cut, Stage::Cut)));
        }
        // Only the first of a pile was reduced, so only that is known to be of this class.
        members
            .iter()
            .for_each(|(_, pile)| witnesses::offer_example(&mut finding, &pile[0]));
        self.add(finding, &piles);
    }

    /// For piles whose reduced case does not repeat alone. A false answer may have led a true bug's
    /// reduction astray, so their cases get a chance as they were first seen.
    fn doubt<'p>(&mut self, piles: impl Iterator<Item = &'p Pile>) -> Result<()> {
        let mut unstable = 0;
        for (place, pile) in piles.enumerate() {
            let has_time = place < SECOND_CHANCES || !(self.terms.scope.stop)();
            if !has_time && unstable == 0 {
                self.leave(pile);
                continue;
            }

            let mut finding = self.finding(&pile[0], &[pile]);
            let is_tried = has_time && unstable < SECOND_CHANCES;
            if is_tried && self.comparator.confirms(&pile[0])? {
                finding.class = classify::class_with(&pile[0], "unreduced");
            } else {
                unstable += 1;
                finding.class = format!("{}/any/unstable/any", finding.case.rule);
                (finding.grade, finding.before) = (Grade::Unstable, self.before(&pile[0])?);
                finding.unexamined += u64::from(!is_tried);
            }
            self.add(finding, &[pile]);
        }
        Ok(())
    }

    /// The call that spoilt `found`, or else the last few before it.
    fn before(&mut self, found: &Divergence) -> Result<Vec<Case>> {
        // A late answer may come from a busy machine, and each try would be a wait.
        if self.searches_left > 0 && found.difference != Difference::Hang {
            self.searches_left -= 1;
            if let Some(call) = culprit(self.comparator, found)? {
                self.searches_left = 0;
                return Ok(vec![call]);
            }
        }

        let earlier = found.before.cases();
        Ok(earlier[earlier.len().saturating_sub(CASES_BEFORE)..].to_vec())
    }

    /// For a pile that there was no time for.
    fn leave(&mut self, pile: &Pile) {
        let finding = self.finding(&pile[0], &[pile]);
        let class = classify::class_with(&pile[0], "unexamined");
        let unexamined = finding.count;
        let grade = if pile[0].has_varied {
            Grade::Unstable
        } else {
            finding.grade
        };
        self.add(
            Finding {
                class,
                grade,
                unexamined,
                ..finding
            },
            &[pile],
        );
    }

    /// A finding that is `shown` by one case, and counts `piles`.
    fn finding(&self, shown: &Divergence, piles: &[&Pile]) -> Finding {
        let mut finding = Finding {
            count: 0,
            ..classify::finding(shown, &self.comparator.under_test)
        };
        let baseline = self
            .comparator
            .baseline
            .iter()
            .filter(|_| shown.change == Some(Change::Regressed));
        let versions = baseline
            .filter(|old| old.name == finding.engine)
            .map(|old| old.version.clone());
        finding.absent_from = versions
            .filter(|version| *version != finding.version)
            .collect();
        for pile in piles {
            finding.count += pile.len() as u64;
            finding.unexamined += pile.len() as u64 - 1;
            finding.recorded.extend(
                pile.iter()
                    .filter(|found| self.terms.records_generated || found.origin == Origin::Stored)
                    .map(Divergence::fingerprint),
            );
            // A hang may have missed only the short timeout, which makes it no witness.
            let others = pile
                .iter()
                .filter(|first_seen| first_seen.difference != Difference::Hang)
                .filter(|first_seen| first_seen.case() != shown.case());
            finding
                .witnesses
                .extend(others.map(|first_seen| witness(first_seen, Stage::FirstSeen)));
        }
        finding
    }

    fn add(&mut self, mut finding: Finding, piles: &[&Pile]) {
        // Only the case that is shown has been given the engine's clock.
        if self.comparator.under_test.reads_its_clock(&finding.case) {
            (finding.witnesses, finding.example) = (Vec::new(), None);
        }
        witnesses::select(&mut finding);
        self.terms.known.cover(&mut finding);

        let all = piles.iter().copied().flatten();
        let generated = all.filter(|found| found.origin == Origin::Generated);
        self.examined.generated.push(generated.count() as u64);
        self.examined.findings.push(finding);
    }
}
