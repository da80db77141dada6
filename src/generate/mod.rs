//! Turns unstructured bytes into cases. `numspec fuzz` feeds it random bytes, libFuzzer evolved ones.

mod directive;
mod m;
mod numval;
mod picture;
mod rexx;
mod source;

use arbitrary::Unstructured;

use crate::case::{Case, Family, Function, Rule};
use source::Source;

/// Random bytes are made this many at a time.
const POOL_BYTES: usize = 1 << 15;

/// Enough bytes for any one case.
const CASE_BYTES: usize = 1 << 12;

/// The case that a fuzz target's `input` stands for.
pub fn decode(family: Family, input: &[u8]) -> Case {
    let mut source = Source::new(Unstructured::new(input));
    let rules: Vec<Rule> = Rule::fuzzed().filter(|rule| rule.family() == family).collect();
    case(source.pick(&rules), &mut source)
}

/// An endless series of cases of one rule, which depends only on the seed.
pub struct Stream {
    rule: Rule,
    random: fastrand::Rng,
    pool: Vec<u8>,
    unused: usize,
}

impl Stream {
    pub fn new(rule: Rule, seed: u64) -> Self {
        Self { rule, random: fastrand::Rng::with_seed(seed), pool: vec![0; POOL_BYTES], unused: 0 }
    }
}

impl Iterator for Stream {
    type Item = Case;

    fn next(&mut self) -> Option<Case> {
        if self.unused < CASE_BYTES {
            self.random.fill(&mut self.pool);
            self.unused = POOL_BYTES;
        }
        let mut source = Source::new(Unstructured::new(&self.pool[POOL_BYTES - self.unused..]));
        let case = case(self.rule, &mut source);
        self.unused = source.unused();
        Some(case)
    }
}

fn case(rule: Rule, source: &mut Source) -> Case {
    match rule.function {
        Function::Numval(which) => numval::case(rule, which, source),
        Function::Picture(which) => picture::case(rule, which, source),
        Function::Directive(which) => directive::case(rule, which, source),
        Function::M(which) => m::case(rule, which, source),
        Function::Rexx(which) => rexx::case(rule, which, source),
        Function::Probe => unreachable!("probes are never fuzzed"),
    }
}
