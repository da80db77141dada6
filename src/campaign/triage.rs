//! Sorts divergences into classes, and shrinks only those that could be news.
//!
//! For each class it learns what all its cases had, and what any of them had. A case between the
//! two bounds is counted without shrinking. One that lacks something they all had may have another
//! cause, and one that has something none had may have a second, so those are shrunk.

use std::collections::{BTreeMap, HashSet};

use anyhow::Result;

use super::classify;
use super::compare::Difference;
use super::judge::{Divergence, Judge, Question};
use super::known::Known;
use super::shape::Traits;
use super::shrink::{complexity, shrink};
use crate::case::{Case, Finding, Outcome, Rule};

/// The rule, the oracle's step and the kind of difference: all that is known before shrinking.
type Symptom = (Rule, &'static str, Difference);

pub struct Triage {
    /// The shrunk cases of known and of found classes.
    settled: HashSet<Case>,
    classes: BTreeMap<Symptom, Vec<Class>>,
}

struct Class {
    /// Its smallest case so far.
    finding: Finding,
    always: Traits,
    always_bytes: ByteSet,
    ever: Traits,
    /// For a class of hangs: how many later cases like its own hung, and how many did not.
    alike_hung: u64,
    alike_answered: u64,
}

impl Class {
    fn fits(&self, case: &Case, traits: &Traits) -> bool {
        self.always.is_within(traits) && self.always_bytes.is_within(ByteSet::of(case))
    }
}

impl Triage {
    pub fn new(known: &Known) -> Self {
        Self { settled: known.cases(), classes: BTreeMap::new() }
    }

    /// A finding for each class that `divergences` fall in, with the number that do.
    pub fn sort(
        &mut self,
        judge: &mut Judge,
        mut pending: Vec<Divergence>,
        should_stop: &dyn Fn() -> bool,
    ) -> Result<Vec<Finding>> {
        pending.sort_by_key(|divergence| divergence.case.size());
        // Waves grow, because an early shrink often explains the rest, but each wave is a round trip.
        let mut wave_size = 1;
        while !pending.is_empty() {
            let mut taken = BTreeMap::<Symptom, usize>::new();
            let mut wave = Vec::new();
            for divergence in std::mem::take(&mut pending) {
                let symptom = symptom(&divergence);
                if let Some(class) = self.explain(&symptom, &divergence) {
                    class.finding.count += 1;
                    continue;
                }
                let taken = taken.entry(symptom).or_default();
                *taken += 1;
                let room = if is_costly(&divergence) { 1 } else { wave_size };
                if *taken <= room { wave.push(divergence) } else { pending.push(divergence) }
            }
            for (original, shrunk) in
                wave.iter().zip(shrink(judge, wave.clone(), &self.settled, should_stop)?)
            {
                self.learn(original, classify::finding(&shrunk, &judge.spec));
            }
            wave_size *= 2;
            if should_stop() {
                break;
            }
        }
        let classes = self.classes.values_mut().flatten().filter(|class| class.finding.count > 0);
        let hand_over = |class: &mut Class| {
            let count = std::mem::take(&mut class.finding.count);
            Finding { count, ..class.finding.clone() }
        };
        Ok(classes.map(hand_over).collect())
    }

    /// Whether most cases like this one have hung. One common hang would else use up a whole run.
    pub fn foresees_hang(&mut self, question: &Question) -> bool {
        self.hangs_like(question).is_some_and(|class| class.alike_hung > class.alike_answered)
    }

    /// Keeps the count on which [`foresees_hang`](Self::foresees_hang) rests.
    pub fn observe(&mut self, question: &Question, got: &Outcome) {
        match self.hangs_like(question) {
            Some(class) if *got == Outcome::Timeout => class.alike_hung += 1,
            Some(class) => class.alike_answered += 1,
            None => {}
        }
    }

    fn hangs_like(&mut self, question: &Question) -> Option<&mut Class> {
        let symptom = (question.case.rule, question.ruling.step(), Difference::Hang);
        let classes = self.classes.get_mut(&symptom)?;
        let traits = Traits::of(question);
        classes.iter_mut().find(|class| class.fits(&question.case, &traits))
    }

    fn explain(&mut self, symptom: &Symptom, divergence: &Divergence) -> Option<&mut Class> {
        self.classes.get_mut(symptom)?.iter_mut().find(|class| {
            let traits = &divergence.traits;
            class.fits(&divergence.case, traits)
                && (is_costly(divergence) || traits.is_within(&class.ever))
        })
    }

    fn learn(&mut self, original: &Divergence, finding: Finding) {
        let classes = self.classes.entry(symptom(original)).or_default();
        let (mut always, mut always_bytes) = (original.traits.clone(), ByteSet::of(&original.case));
        if is_costly(original) {
            // The shrunk case stands in for the many that there is no time to shrink.
            always = Traits::of(&finding.case.clone().into());
            always_bytes = always_bytes.intersection(ByteSet::of(&finding.case));
        }
        let Some(class) = classes.iter_mut().find(|class| class.finding.class == finding.class)
        else {
            self.settled.insert(finding.case.clone());
            return classes.push(Class {
                finding,
                always,
                always_bytes,
                ever: original.traits.clone(),
                alike_hung: 0,
                alike_answered: 0,
            });
        };
        class.always.intersect(&always);
        class.always_bytes = class.always_bytes.intersection(always_bytes);
        class.ever.unite(&original.traits);
        absorb(&mut class.finding, finding);
    }
}

/// Shrinks every one of `divergences`, and gives a finding for each.
pub fn shrink_each(
    judge: &mut Judge,
    divergences: Vec<Divergence>,
    known: &Known,
) -> Result<Vec<Finding>> {
    let shrunk = shrink(judge, divergences, &known.cases(), &|| false)?;
    Ok(shrunk.iter().map(|shrunk| classify::finding(shrunk, &judge.spec)).collect())
}

/// Joins two findings of one class, in either order alike. True if `other` has the smaller case.
pub(super) fn absorb(finding: &mut Finding, other: Finding) -> bool {
    let order = |found: &Finding| {
        (complexity(&found.case, &Traits::default()), found.case.clone(), found.grade, found.known)
    };
    let count = finding.count.saturating_add(other.count);
    let is_smaller = order(&other) < order(finding);
    if is_smaller {
        *finding = other;
    }
    finding.count = count;
    is_smaller
}

fn symptom(divergence: &Divergence) -> Symptom {
    (divergence.case.rule, divergence.ruling.step(), divergence.difference.clone())
}

/// Each step of shrinking a hang takes seconds.
fn is_costly(divergence: &Divergence) -> bool {
    divergence.difference == Difference::Hang
}

/// The bytes that occur in a case's arguments.
#[derive(Clone, Copy, PartialEq)]
struct ByteSet([u128; 2]);

impl ByteSet {
    fn of(case: &Case) -> Self {
        let mut halves = [0; 2];
        for &byte in case.args.iter().flatten().flatten() {
            halves[usize::from(byte >> 7)] |= 1 << (byte & 127);
        }
        Self(halves)
    }

    fn intersection(self, other: Self) -> Self {
        Self([self.0[0] & other.0[0], self.0[1] & other.0[1]])
    }

    fn is_within(self, other: Self) -> bool {
        self.intersection(other) == self
    }
}
