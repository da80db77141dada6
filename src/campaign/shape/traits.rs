//! A set of named features, some of which come in degrees.

use std::collections::BTreeMap;

use crate::campaign::judge::Question;

/// Where a trait is and what it is called. Argument 0 is the case as a whole.
type Key = (usize, &'static str);

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Traits {
    degrees: BTreeMap<Key, usize>,
    /// The argument that new traits belong to.
    argument: usize,
}

impl Traits {
    /// The family's traits, each option that is set, and the reading that the answer rests on.
    pub fn of(question: &Question) -> Self {
        let mut traits = Self::default();
        let shape = super::of(&question.case);
        let mut add =
            |name| shape.trait_for(name).into_iter().for_each(|name| traits.add(name, true));
        question.case.options.names().for_each(&mut add);
        if let Some(std::borrow::Cow::Borrowed(reading)) = question.ruling.answer.reading {
            add(reading);
        }
        shape.traits(&question.case, &mut traits);
        traits.argument = 0;
        traits
    }

    /// Adds the trait `name` if it `applies`.
    pub fn add(&mut self, name: &'static str, applies: bool) {
        self.add_degree(name, usize::from(applies), &[1]);
    }

    /// Adds the trait `name` to the degree of the highest of `thresholds` that `amount` reaches.
    pub fn add_degree(&mut self, name: &'static str, amount: usize, thresholds: &[usize]) {
        if let Some(&reached) = thresholds.iter().filter(|&&threshold| threshold <= amount).max() {
            let degree = self.degrees.entry((self.argument, name)).or_default();
            *degree = reached.max(*degree);
        }
    }

    /// Makes the traits that follow belong to the argument at `index`, from 0.
    pub fn in_argument(&mut self, index: usize) {
        self.argument = index + 1;
    }

    /// Whether `other` has each of these traits, to at least the same degree.
    pub fn is_within(&self, other: &Self) -> bool {
        self.degrees.iter().all(|(key, degree)| other.degrees.get(key) >= Some(degree))
    }

    /// Keeps what `other` has too.
    pub fn intersect(&mut self, other: &Self) {
        self.degrees.retain(|key, degree| {
            *degree = other.degrees.get(key).map_or(0, |other| *other.min(degree));
            *degree > 0
        });
    }

    /// Adds what `other` has.
    pub fn unite(&mut self, other: &Self) {
        for (&key, &other) in &other.degrees {
            let degree = self.degrees.entry(key).or_default();
            *degree = other.max(*degree);
        }
    }

    /// Falls whenever a trait is lost or weakened.
    pub fn weight(&self) -> usize {
        self.degrees.values().fold(0, |sum, &degree| sum.saturating_add(degree))
    }

    /// Such as `minus`, `digits-19` or `arg2-empty`.
    pub fn names(&self) -> impl Iterator<Item = String> {
        self.degrees.iter().map(|(&(argument, name), &degree)| {
            let place = if argument > 0 { format!("arg{argument}-") } else { String::new() };
            if degree > 1 { format!("{place}{name}-{degree}") } else { format!("{place}{name}") }
        })
    }
}
