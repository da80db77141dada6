//! Names and grades a shrunk divergence.

use std::collections::{BTreeMap, BTreeSet};

use super::compare::{Comparison, Difference, compare};
use super::judge::Divergence;
use super::shape;
use crate::case::{Family, Finding, Grade, Outcome};
use crate::engine::{Spec, oracle};

/// A residue with more different bytes than this is chance, not a sign of the cause.
const RESIDUE_BYTES: usize = 2;

pub(super) fn finding(shrunk: &Divergence, spec: &Spec) -> Finding {
    Finding {
        case: shrunk.case.clone(),
        expect: shrunk.ruling.answer.clone(),
        got: shrunk.got.clone(),
        engine: spec.name(),
        version: spec.version(),
        class: class(shrunk),
        grade: grade(shrunk, spec),
        count: 1,
        clause: shrunk.ruling.clause().to_owned(),
        known: false,
        versions: Vec::new(),
        reason: None,
        link: None,
        bounds: Vec::new(),
        notes: BTreeMap::new(),
    }
}

/// `RULE/STEP/DIFFERENCE/SHAPE`.
fn class(shrunk: &Divergence) -> String {
    let (rule, difference) = (shrunk.case.rule, shrunk.difference.name());
    // Leaving subcodes out is one habit, whatever the error.
    if shrunk.difference == Difference::NoSubcode {
        return format!("{rule}/any/{difference}/any");
    }
    let expected = &shrunk.ruling.answer.outcome;
    if let Some(habit) = shape::of(&shrunk.case).habit(&shrunk.case, expected, &shrunk.got) {
        return format!("{rule}/any/{habit}/any");
    }
    let mut shape: Vec<String> = shrunk.traits.names().collect();
    let residue = BTreeSet::from_iter(shape::of(&shrunk.case).residue(&shrunk.case));
    if residue.len() <= RESIDUE_BYTES {
        shape.extend(residue.iter().map(|byte| format!("byte-{byte:02x}")));
    }
    let shape = if shape.is_empty() { "plain".to_owned() } else { shape.join("+") };
    format!("{rule}/{}/{difference}/{shape}", shrunk.ruling.step())
}

fn grade(shrunk: &Divergence, spec: &Spec) -> Grade {
    match shrunk.difference {
        Difference::Crash(_) | Difference::OracleCrash(_) => Grade::Crash,
        Difference::Hang => Grade::Hang,
        _ if rests_on_reading(shrunk) => Grade::Reading,
        _ if !spec.is_ours() && (is_our_convention(shrunk) || follows_2023(shrunk)) => {
            Grade::Reading
        }
        _ => Grade::Violation,
    }
}

/// A reading named `...-position` only chooses the byte to blame: none lets the text be accepted.
fn rests_on_reading(shrunk: &Divergence) -> bool {
    let reading = shrunk.ruling.answer.reading.as_deref();
    let is_accepted = shrunk.difference == Difference::Accepted;
    reading.is_some_and(|reading| !(is_accepted && reading.ends_with("-position")))
}

/// Whether the engine differs in something that we define and the standard does not.
fn is_our_convention(shrunk: &Divergence) -> bool {
    let case = &shrunk.case;
    match (&shrunk.difference, &shrunk.ruling.answer.outcome, &shrunk.got) {
        (Difference::ErrorCode, ..) => case.rule.language() == "cobol",
        (Difference::PositionEarly | Difference::PositionLate, ..) => {
            matches!(case.rule.family(), Family::Picture | Family::Directive)
        }
        (_, Outcome::Error { .. }, _) => case.rule.leaves_errors_undefined(),
        (_, Outcome::Value(expected), Outcome::Value(got)) => {
            shape::of(case).is_open(case, expected, got)
        }
        _ => false,
    }
}

/// The edition is our choice too: an engine that gives the later one's answer violates nothing.
fn follows_2023(shrunk: &Divergence) -> bool {
    oracle::rule_under_2023(&shrunk.case).is_some_and(|later| {
        let later = later.answer.outcome;
        matches!(
            compare(&shrunk.case, &later, &shrunk.got),
            Comparison::Agreed | Comparison::Unspecified
        )
    })
}
