//! A set of named features of a case, some of which come in degrees.

use std::borrow::Cow;
use std::collections::BTreeMap;

use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// Few cases have more traits.
const USUAL_COUNT: usize = 12;

#[derive(Clone, Debug)]
struct Trait {
    /// From 1; 0 is the case as a whole.
    argument: usize,
    name: Cow<'static, str>,
    degree: usize,
}

impl Trait {
    fn is(&self, other: &Self) -> bool {
        self.argument == other.argument && self.name == other.name
    }

    /// Such as `minus` or `arg2-empty`.
    fn label(&self) -> String {
        match self.argument {
            0 => self.name.to_string(),
            argument => format!("arg{argument}-{}", self.name),
        }
    }

    fn labelled(label: &str, degree: usize) -> Self {
        let placed = label.strip_prefix("arg").and_then(|rest| {
            let (argument, name) = rest.split_once('-')?;
            Some((argument.parse().ok()?, name))
        });
        let (argument, name) = placed.unwrap_or((0, label));
        Self { argument, name: name.to_owned().into(), degree }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Traits {
    /// In no order: a case has too few for a search to pay.
    all: Vec<Trait>,
    /// The argument that new traits belong to.
    argument: usize,
}

impl Traits {
    /// Adds the trait `name` if it `applies`.
    pub fn add(&mut self, name: &'static str, applies: bool) {
        if applies {
            self.insert(Trait { argument: self.argument, name: name.into(), degree: 1 });
        }
    }

    /// Adds the trait `name` to the degree of the highest of `thresholds` that `amount` reaches.
    pub fn add_degree(&mut self, name: &'static str, amount: usize, thresholds: &[usize]) {
        if let Some(&degree) = thresholds.iter().filter(|&&threshold| threshold <= amount).max() {
            self.insert(Trait { argument: self.argument, name: name.into(), degree });
        }
    }

    fn insert(&mut self, new: Trait) {
        if self.all.is_empty() {
            self.all.reserve(USUAL_COUNT);
        }
        match self.all.iter_mut().find(|old| old.is(&new)) {
            Some(old) => old.degree = old.degree.max(new.degree),
            None => self.all.push(new),
        }
    }

    /// Makes the traits that follow belong to the argument at `index`, from 0.
    pub fn in_argument(&mut self, index: usize) {
        self.argument = index + 1;
    }

    fn degree(&self, wanted: &Trait) -> usize {
        self.all.iter().find(|own| own.is(wanted)).map_or(0, |own| own.degree)
    }

    /// Whether `other` has each of these traits, to at least the same degree.
    pub fn is_within(&self, other: &Self) -> bool {
        self.all.iter().all(|own| other.degree(own) >= own.degree)
    }

    /// Keeps what `other` has too.
    pub fn intersect(&mut self, other: &Self) {
        self.all.retain_mut(|own| {
            own.degree = own.degree.min(other.degree(own));
            own.degree > 0
        });
    }

    /// Adds what `other` has.
    pub fn unite(&mut self, other: &Self) {
        other.all.iter().for_each(|new| self.insert(new.clone()));
    }

    /// Falls whenever a trait is lost or weakened.
    pub fn weight(&self) -> usize {
        self.all.iter().fold(0, |sum, own| sum.saturating_add(own.degree))
    }

    /// Such as `minus`, `digits-19` or `arg2-empty`.
    pub fn names(&self) -> impl Iterator<Item = String> {
        self.sorted().map(|own| match own.degree {
            1 => own.label(),
            degree => format!("{}-{degree}", own.label()),
        })
    }

    fn sorted(&self) -> impl Iterator<Item = &Trait> {
        let mut sorted: Vec<&Trait> = self.all.iter().collect();
        sorted.sort_by_key(|own| (own.argument, &own.name));
        sorted.into_iter()
    }
}

impl PartialEq for Traits {
    fn eq(&self, other: &Self) -> bool {
        self.is_within(other) && other.is_within(self)
    }
}

impl Serialize for Traits {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.sorted().map(|own| (own.label(), own.degree)))
    }
}

impl<'de> Deserialize<'de> for Traits {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let mut traits = Self::default();
        for (label, degree) in BTreeMap::<String, usize>::deserialize(deserializer)? {
            traits.insert(Trait::labelled(&label, degree));
        }
        Ok(traits)
    }
}
