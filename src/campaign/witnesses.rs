//! Joins two findings of one class, and chooses the cases that stay to show it.
//!
//! One class may hold two bugs, so what stays is varied: for each stage of reduction and each way of
//! being wrong, the smallest cases that do not look alike. The order of joining makes no difference.

use std::collections::{BTreeMap, BTreeSet};

use super::question::{CaseWithExpected, Divergence, plainness};
use crate::case::{Case, Change, Example, Finding, Grade, Outcome, Stage, Witness};

pub(super) fn witness(found: &Divergence, stage: Stage) -> Witness {
    let Divergence {
        question,
        got,
        baseline,
        ..
    } = found.clone();
    Witness {
        case: question.case,
        expect: question.expected.answer,
        got,
        baseline,
        stage,
    }
}

/// Makes `found` the finding's example, if it is an everyday case and the best so far.
pub(super) fn offer_example(finding: &mut Finding, found: &Divergence) {
    if found.question.is_everyday && found.change != Some(Change::Fixed) {
        let Witness {
            case, expect, got, ..
        } = witness(found, Stage::FirstSeen);
        keep_better_example(finding, Some(Example { case, expect, got }));
    }
}

/// The better one rests on no reading, is not written in hex, needs no setting, and is neither long
/// nor trivial.
fn keep_better_example(finding: &mut Finding, other: Option<Example>) {
    const GOOD_SIZE: usize = 8;
    let order = |Example { case, expect, got }: &Example| {
        let oddity = CaseWithExpected::from(case.clone()).features().len()
            + case.size().abs_diff(GOOD_SIZE * case.args.len());
        (
            expect.reading.is_some(),
            !case.args.iter().flatten().all(|text| text.is_ascii()),
            case.options.names().count(),
            oddity,
            plainness(case),
            got.clone(),
        )
    };
    finding.example = finding
        .example
        .take()
        .into_iter()
        .chain(other)
        .min_by_key(order);
}

/// Counts `other` in `finding`, and keeps the smaller case as the one that is shown.
pub(super) fn join(finding: &mut Finding, mut other: Finding) {
    let order = |found: &Finding| {
        (
            // An unstable finding says most with a case that was asked alone, and the call that spoilt it.
            found.grade == Grade::Unstable && found.unexamined == found.count,
            found.before.len() != 1,
            plainness(&found.case),
            found.grade,
            found.got.clone(),
            found.root.is_none(),
        )
    };
    if order(&other) < order(finding) {
        std::mem::swap(finding, &mut other);
    }
    finding.count = finding.count.saturating_add(other.count);
    finding.unexamined = finding.unexamined.saturating_add(other.unexamined);
    if other.recorded.len() > finding.recorded.len() {
        std::mem::swap(&mut finding.recorded, &mut other.recorded);
    }
    finding.recorded.extend(std::mem::take(&mut other.recorded));
    keep_better_example(finding, other.example.take());
    finding.witnesses.append(&mut other.witnesses);
    finding.witnesses.push(own_witness(&other));
    select(finding);
}

pub(super) fn own_witness(finding: &Finding) -> Witness {
    let Finding {
        case,
        expect,
        got,
        baseline,
        ..
    } = finding;
    let (case, expect, got, baseline) =
        (case.clone(), expect.clone(), got.clone(), baseline.clone());
    Witness {
        case,
        expect,
        got,
        baseline,
        stage: Stage::Reduced,
    }
}

pub(super) fn select(finding: &mut Finding) {
    let own = own_witness(finding);
    let mut all = std::mem::take(&mut finding.witnesses);
    all.sort_by_cached_key(|witness| {
        (witness.stage, plainness(&witness.case), witness.got.clone())
    });
    let mut kept = BTreeMap::<_, BTreeSet<_>>::new();
    let mut has_room = |witness: &Witness| {
        let room = match witness.stage {
            Stage::Reduced => 8,
            Stage::Cut => 4,
            Stage::FirstSeen => 2,
        };
        let looks = kept.entry((witness.stage, way(witness))).or_default();
        looks.len() < room && looks.insert(look(&witness.case))
    };
    has_room(&own);
    all.retain(has_room);
    finding.witnesses = all;
}

/// How the answer is wrong, more finely than a class tells.
fn way(witness: &Witness) -> impl Ord + use<> {
    let values = match (&witness.expect.outcome, &witness.got) {
        (Outcome::Value(expected), Outcome::Value(got)) => Some((
            got.len().cmp(&expected.len()),
            got.first() == expected.first(),
            got.last() == expected.last(),
        )),
        _ => None,
    };
    (values, witness.got.code().map(str::to_owned))
}

/// The case with each run of digits, and each other run of one byte, cut to a single byte.
fn look(case: &Case) -> impl Ord + use<> {
    let outline = |text: &Vec<u8>| {
        let mut text = Vec::from_iter(
            text.iter()
                .map(|&byte| if byte.is_ascii_digit() { b'0' } else { byte }),
        );
        text.dedup();
        text
    };
    let args = Vec::from_iter(case.args.iter().map(|arg| arg.as_ref().map(outline)));
    (args, Vec::from_iter(case.options.names()))
}
