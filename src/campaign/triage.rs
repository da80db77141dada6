//! Sorts the divergences of one rule into classes, and shrinks only those that could be news.
//!
//! For each class it learns what all its cases had, and what any of them had. A case between the
//! two bounds is counted without shrinking. One that lacks something they all had may have another
//! cause, and one that has something none had may have a second, so those are shrunk.

use std::collections::BTreeMap;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::num::NonZero;
use std::sync::Arc;

use anyhow::Result;

use super::classify;
use super::compare::Difference;
use super::judge::{Divergence, Judge, Question};
use super::known::Known;
use super::shrink::{Settled, complexity, shrink};
use crate::case::{Bounds, ByteSet, Case, Finding, Outcome, Rule, Traits};
use crate::engine::oracle::Ruling;

/// Cheap to clone, since each block of a run starts from a copy.
#[derive(Clone)]
pub struct Triage {
    classes: Vec<Class>,
    recheck: Option<NonZero<u64>>,
}

#[derive(Clone)]
struct Class {
    /// Its smallest case so far.
    finding: Arc<Finding>,
    bounds: Arc<Vec<Bounds>>,
    /// What has not been handed over yet.
    count: u64,
    has_widened: bool,
    /// For a class of hangs: how many later cases like its own hung, and how many did not.
    alike_hung: usize,
    alike_answered: usize,
}

impl From<Finding> for Class {
    fn from(mut finding: Finding) -> Self {
        Self {
            bounds: Arc::new(std::mem::take(&mut finding.bounds)),
            finding: Arc::new(finding),
            count: 0,
            has_widened: false,
            alike_hung: 0,
            alike_answered: 0,
        }
    }
}

impl Class {
    fn hand_over(&mut self) -> Finding {
        let has_widened = std::mem::take(&mut self.has_widened);
        Finding {
            count: std::mem::take(&mut self.count),
            bounds: if has_widened { self.bounds.to_vec() } else { Vec::new() },
            ..Finding::clone(&self.finding)
        }
    }
}

/// Stands for the class of hangs that a case is like.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Likeness(usize);

impl Triage {
    pub fn new(known: &Known, rule: Rule, recheck: Option<NonZero<u64>>) -> Self {
        Self { classes: known.findings(rule).into_iter().map(Class::from).collect(), recheck }
    }

    /// Counts a divergence if it is within the bounds of a class, and says whether it is.
    pub fn explain(
        &mut self,
        case: &Case,
        ruling: &Ruling,
        how: &Difference,
        traits: &Traits,
    ) -> bool {
        let (symptom, bytes) = ((ruling.step(), &*how.name()), ByteSet::of(case));
        let covering = self.bounds().find(|(_, bounds)| {
            bounds.bytes.is_within(bytes)
                && bounds.symptom() == symptom
                && bounds.always.is_within(traits)
                && (is_costly(how) || traits.is_within(&bounds.ever))
        });
        let index =
            covering.filter(|_| is_costly(how) || !self.is_rechecked(case)).map(|(index, _)| index);
        index.inspect(|&index| self.classes[index].count += 1).is_some()
    }

    fn drop_explained(&mut self, pending: &mut Vec<Divergence>) {
        pending.retain(|found| {
            !self.explain(&found.case, &found.ruling, &found.difference, &found.traits)
        });
    }

    /// Classes `pending`, and gives a finding for each class that has grown since the last call.
    pub fn sort(
        &mut self,
        judge: &mut Judge,
        mut pending: Vec<Divergence>,
        should_stop: &dyn Fn() -> bool,
    ) -> Result<Vec<Finding>> {
        self.drop_explained(&mut pending);
        pending.sort_by_key(|divergence| divergence.case.size());
        // Waves grow, because an early shrink often explains the rest, but each wave is a round trip.
        let mut wave_size = 1;
        while !pending.is_empty() {
            let mut taken = BTreeMap::<_, usize>::new();
            let has_room = |divergence: &mut Divergence| {
                let symptom = (divergence.ruling.step(), divergence.difference.clone());
                let taken = taken.entry(symptom).or_default();
                *taken += 1;
                *taken <= if is_costly(&divergence.difference) { 1 } else { wave_size }
            };
            let wave: Vec<Divergence> = pending.extract_if(.., has_room).collect();
            let settled = settled(self.classes.iter().map(|class| &*class.finding));
            let shrunk = shrink(judge, wave.clone(), &settled, should_stop)?;
            for (original, shrunk) in wave.iter().zip(shrunk) {
                if settled.get(&shrunk.case) == Some(&shrunk.got) || judge.confirms(&shrunk)? {
                    self.learn(original, classify::finding(&shrunk, &judge.spec));
                } else if judge.confirms(original)? {
                    // A false answer led its shrinking astray.
                    self.learn(original, classify::finding(original, &judge.spec));
                }
            }
            self.drop_explained(&mut pending);
            wave_size *= 2;
            if should_stop() {
                break;
            }
        }
        Ok(self.classes.iter_mut().filter(|class| class.count > 0).map(Class::hand_over).collect())
    }

    /// Takes in what a copy of this triage has learnt.
    pub fn join(&mut self, other: Self) {
        for new in other.classes {
            let Some(class) = self.named(&new.finding.class) else {
                self.classes.push(new);
                continue;
            };
            if !Arc::ptr_eq(&class.bounds, &new.bounds) {
                new.bounds
                    .iter()
                    .for_each(|new| Bounds::join(Arc::make_mut(&mut class.bounds), new));
                absorb(Arc::make_mut(&mut class.finding), Finding::clone(&new.finding));
            }
            class.alike_hung = class.alike_hung.max(new.alike_hung);
            class.alike_answered = class.alike_answered.max(new.alike_answered);
        }
    }

    pub fn has_hangs(&self) -> bool {
        self.bounds().any(|(_, bounds)| bounds.difference == Difference::Hang.name())
    }

    /// The class that `question` would fall in if it hung.
    pub fn hangs_like(&self, question: &Question) -> Option<Likeness> {
        let symptom = (question.ruling.step(), &*Difference::Hang.name());
        let bytes = ByteSet::of(&question.case);
        let mut alike = self.bounds().filter(|(_, bounds)| {
            bounds.symptom() == symptom
                && bounds.bytes.is_within(bytes)
                && bounds.always.is_within(&question.traits())
        });
        alike.next().map(|(index, _)| Likeness(index))
    }

    /// How many more cases of this likeness may hang before most have. None is sent after that,
    /// since one common hang would use up a whole run.
    pub fn hangs_to_risk(&self, Likeness(index): Likeness) -> usize {
        (self.classes[index].alike_answered + 1).saturating_sub(self.classes[index].alike_hung)
    }

    /// Keeps the count on which [`hangs_to_risk`](Self::hangs_to_risk) rests.
    pub fn observe(&mut self, Likeness(index): Likeness, got: &Outcome) {
        match got {
            Outcome::Timeout => self.classes[index].alike_hung += 1,
            _ => self.classes[index].alike_answered += 1,
        }
    }

    /// The bounds of all classes, each with the index of its own.
    fn bounds(&self) -> impl Iterator<Item = (usize, &Bounds)> {
        let classes = self.classes.iter().enumerate();
        classes.flat_map(|(index, class)| class.bounds.iter().map(move |bounds| (index, bounds)))
    }

    /// The choice rests on the case alone, so that it is the same in every thread and shard.
    fn is_rechecked(&self, case: &Case) -> bool {
        let hash = || BuildHasherDefault::<DefaultHasher>::new().hash_one(case);
        self.recheck.is_some_and(|rarity| hash() % rarity == 0)
    }

    fn named(&mut self, name: &str) -> Option<&mut Class> {
        self.classes.iter_mut().find(|class| class.finding.class == name)
    }

    fn learn(&mut self, original: &Divergence, finding: Finding) {
        let mut bounds = Bounds {
            step: original.ruling.step().to_owned(),
            difference: original.difference.name().into_owned(),
            always: original.traits.clone(),
            bytes: ByteSet::of(&original.case),
            ever: original.traits.clone(),
        };
        if is_costly(&original.difference) {
            // The shrunk case stands in for the many that there is no time to shrink.
            bounds.always = Question::from(finding.case.clone()).traits();
            bounds.bytes = bounds.bytes.intersection(ByteSet::of(&finding.case));
        }
        let index = self.classes.iter().position(|class| class.finding.class == finding.class);
        let class = match index {
            Some(index) => &mut self.classes[index],
            None => self.classes.push_mut(finding.clone().into()),
        };
        absorb(Arc::make_mut(&mut class.finding), finding);
        Bounds::join(Arc::make_mut(&mut class.bounds), &bounds);
        class.has_widened = true;
        class.count += 1;
    }
}

/// Shrinks every one of `divergences`, and gives a finding for each.
pub fn shrink_each(
    judge: &mut Judge,
    divergences: Vec<Divergence>,
    known: &Known,
) -> Result<Vec<Finding>> {
    let shrunk = shrink(judge, divergences, &settled(known.all()), &|| false)?;
    Ok(shrunk.iter().map(|shrunk| classify::finding(shrunk, &judge.spec)).collect())
}

fn settled<'a>(findings: impl Iterator<Item = &'a Finding>) -> Settled {
    findings.map(|finding| (finding.case.clone(), finding.got.clone())).collect()
}

/// Joins two findings of one class, in either order alike. True if `other` has the smaller case.
pub(super) fn absorb(finding: &mut Finding, other: Finding) -> bool {
    let order = |found: &Finding| {
        (complexity(&found.case, &Traits::default()), found.case.clone(), found.grade, found.known)
    };
    let count = finding.count.saturating_add(other.count);
    let mut bounds = std::mem::take(&mut finding.bounds);
    other.bounds.iter().for_each(|new| Bounds::join(&mut bounds, new));
    let is_smaller = order(&other) < order(finding);
    if is_smaller {
        *finding = other;
    }
    (finding.count, finding.bounds) = (count, bounds);
    is_smaller
}

/// Each step of shrinking a hang takes a long wait.
fn is_costly(difference: &Difference) -> bool {
    *difference == Difference::Hang
}
