//! The planted bugs, each one cause. Of those in `held_out`, CI runs only the ones on Regina and GT.M.

mod directive;
mod held_out;
mod m;
mod numval;
mod picture;
mod rexx;

use crate::call::{Answer, Call};

/// The engine that a bug is planted on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Base {
    Oracle,
    Regina,
    Gnucobol,
    Gtm,
}

impl Base {
    /// Its name on the command line.
    pub fn engine(self) -> &'static str {
        match self {
            Base::Oracle => "oracle",
            Base::Regina => "regina",
            Base::Gnucobol => "gnucobol",
            Base::Gtm => "gtm",
        }
    }
}

/// Takes a call, its answer without this bug, and a way to ask the base engine about another
/// call. Gives the answer with this bug, or `None` if that is the same.
pub type Plant = fn(&Call, &Answer, &mut dyn FnMut(&Call) -> Answer) -> Option<Answer>;

#[derive(Clone, Copy, Debug)]
pub struct Bug {
    pub name: &'static str,
    /// The value of `--rules` that meets it. A `*` may only end a pattern.
    pub rules: &'static str,
    pub base: Base,
    /// The first bug of its pair: another cause of the same kind of wrong answer in the same rule.
    pub after: Option<&'static str>,
    pub held_out: bool,
    /// The most groups that it may make in a run.
    pub most_groups: usize,
    pub plant: Plant,
}

impl Bug {
    const fn new(name: &'static str, rules: &'static str, plant: Plant) -> Bug {
        Bug {
            name,
            rules,
            base: Base::Oracle,
            after: None,
            held_out: false,
            most_groups: 2,
            plant,
        }
    }

    const fn held_out(name: &'static str, rules: &'static str, plant: Plant) -> Bug {
        Bug {
            held_out: true,
            ..Bug::new(name, rules, plant)
        }
    }

    const fn on(self, base: Base) -> Bug {
        Bug { base, ..self }
    }

    /// For a bug on which the grouping is known to miss its target, so that it gets no worse.
    const fn splits_into(self, most_groups: usize) -> Bug {
        Bug {
            most_groups,
            ..self
        }
    }

    const fn after(self, first: &'static str) -> Bug {
        Bug {
            after: Some(first),
            ..self
        }
    }

    /// Whether the bug lies in this rule.
    pub fn meets(&self, rule: &str) -> bool {
        self.rules
            .split(',')
            .any(|pattern| match pattern.strip_suffix('*') {
                Some(prefix) => rule.starts_with(prefix),
                None => rule == pattern,
            })
    }
}

pub fn all() -> impl Iterator<Item = &'static Bug> {
    // Rexx has the slowest trial, which would otherwise end alone on one core.
    let tuning = [
        rexx::BUGS,
        numval::BUGS,
        picture::BUGS,
        directive::BUGS,
        m::BUGS,
    ];
    tuning.into_iter().chain(held_out::FAMILIES).flatten()
}

pub fn named(name: &str) -> Option<&'static Bug> {
    all().find(|bug| bug.name == name)
}
