//! A case with what the oracle expects of it, and what an engine got wrong about one.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::Arc;

use crate::case::{Case, Change, Difference, Finding, Fingerprint, Outcome, Rule, crash_kind};
use crate::family::{self, Expected, Features, Stream};

/// A batch ends at this many bytes of cases and answers, so that long ones do not fill the memory.
pub(super) const BATCH_BYTES: usize = 1 << 20;

#[derive(Clone, Debug)]
pub struct CaseWithExpected {
    pub case: Case,
    pub expected: Expected,
    /// It was made to look like what a real program meets.
    pub is_everyday: bool,
}

impl From<Case> for CaseWithExpected {
    fn from(case: Case) -> Self {
        Self {
            expected: family::rule_on(&case),
            case,
            is_everyday: false,
        }
    }
}

/// The generated cases of `rule` for `seed`.
pub(super) fn generated(rule: Rule, seed: u64) -> impl Iterator<Item = CaseWithExpected> {
    let mut stream = Stream::new(rule, seed);
    std::iter::from_fn(move || {
        let question = CaseWithExpected::from(stream.next()?);
        Some(CaseWithExpected {
            is_everyday: stream.was_everyday,
            ..question
        })
    })
}

impl CaseWithExpected {
    pub fn outcome(&self) -> &Outcome {
        &self.expected.answer.outcome
    }

    /// The family's features, each option that is set, and the reading that the answer rests on.
    pub(super) fn features(&self) -> Features {
        let (family, mut features) = (family::of(self.case.rule), Features::default());
        let reading = match self.expected.answer.reading {
            Some(Cow::Borrowed(reading)) => Some(reading),
            _ => None,
        };
        let names = self.case.options.names().chain(reading);
        names
            .filter_map(|name| family.feature_for(name))
            .for_each(|name| features.add(name, true));
        family.features(&self.case, &mut features);
        features
    }

    /// The bytes of the arguments and of the value.
    pub(super) fn size(&self) -> usize {
        self.case.size() + self.outcome().size()
    }
}

/// Takes up to `size` of `cases`, and puts them to the oracle.
pub fn batch(
    cases: &mut dyn Iterator<Item = impl Into<CaseWithExpected>>,
    size: usize,
) -> Vec<CaseWithExpected> {
    let (mut questions, mut bytes) = (Vec::with_capacity(size), 0);
    while questions.len() < size && bytes < BATCH_BYTES {
        let Some(case) = cases.next() else { break };
        bytes += questions.push_mut(case.into()).size();
    }
    questions
}

/// Where a case comes from. Only generated ones are counted as cases.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Origin {
    Stored,
    Generated,
}

/// What strict reduction keeps of a divergence.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Kind {
    rule: Rule,
    step: &'static str,
    pub difference: Difference,
    side: Option<Change>,
}

impl Kind {
    /// Whether it fails the run, unless an entry excuses it.
    pub fn can_fail(&self) -> bool {
        self.side.is_none_or(Change::fails)
    }

    pub fn is_of(&self, finding: &Finding) -> bool {
        (finding.case.rule, side(finding.change)) == (self.rule, self.side)
            && way(finding) == Some((self.step, &self.difference.name()))
    }
}

/// The step and the difference that the class of `finding` names.
pub(super) fn way(finding: &Finding) -> Option<(&str, &str)> {
    let mut parts = finding.class.split('/').skip(1);
    parts.next().zip(parts.next())
}

/// The change, with the two that fail a run as one: a new bug shows as either.
fn side(change: Option<Change>) -> Option<Change> {
    change.map(|change| {
        if change.fails() {
            Change::Regressed
        } else {
            change
        }
    })
}

/// A case that the engine, or else its baseline, gets wrong.
#[derive(Clone, Debug)]
pub struct Divergence {
    pub question: CaseWithExpected,
    pub got: Outcome,
    pub baseline: Option<Outcome>,
    pub change: Option<Change>,
    /// How the [wrong](Self::wrong) answer differs.
    pub difference: Difference,
    pub features: Features,
    pub before: Before,
    pub origin: Origin,
    /// The engine has been asked again, and gave another answer.
    pub has_varied: bool,
}

/// The cases that the engine was asked before one, back to the start of the batch or to its last
/// crash or hang. The batch's divergences share it.
#[derive(Clone, Debug, Default)]
pub struct Before {
    pub batch: Arc<[Case]>,
    pub places: Range<usize>,
}

impl Before {
    pub fn cases(&self) -> &[Case] {
        &self.batch[self.places.clone()]
    }
}

impl Divergence {
    pub fn case(&self) -> &Case {
        &self.question.case
    }

    pub fn step(&self) -> &'static str {
        self.question.expected.step
    }

    /// The answer that is wrong, which for a fixed bug is the baseline's.
    pub fn wrong(&self) -> &Outcome {
        self.baseline
            .as_ref()
            .filter(|_| self.change == Some(Change::Fixed))
            .unwrap_or(&self.got)
    }

    pub fn side(&self) -> Option<Change> {
        side(self.change)
    }

    pub fn kind(&self) -> Kind {
        Kind {
            rule: self.case().rule,
            step: self.step(),
            difference: self.difference.clone(),
            side: self.side(),
        }
    }

    pub fn fingerprint(&self) -> Fingerprint {
        Fingerprint::of(self.case(), &normalised(self.case(), &self.got))
    }

    /// The total order in which reduction goes down.
    pub fn complexity(&self) -> impl Ord + use<> {
        (self.features.weight(), plainness(self.case()))
    }
}

/// What must be equal for two answers to be the same: not a crash's message, which may hold an
/// address, nor a value that comes from chance or the clock.
pub(super) fn normalised<'a>(case: &Case, answer: &'a Outcome) -> Cow<'a, Outcome> {
    match answer {
        Outcome::Crash(how) => Cow::Owned(Outcome::Crash(crash_kind(how))),
        Outcome::Value(_) if family::of(case.rule).varies(case) => Cow::Owned(Outcome::Valid),
        _ => Cow::Borrowed(answer),
    }
}

/// A total order of cases: fewer bytes and parts, then simpler bytes.
pub(super) fn plainness(case: &Case) -> impl Ord + use<> {
    let family = family::of(case.rule);
    let rank = |&byte: &u8| memchr::memchr(byte, family.alphabet()).unwrap_or(256 + byte as usize);
    let ranks: Vec<usize> = case.args.iter().flatten().flatten().map(rank).collect();
    let parts = case.args.len() + case.args.iter().flatten().count();
    let entries = case.options.define.iter().chain(&case.options.variables);
    let entries = entries.chain(&case.options.currencies);
    let entries: usize = entries
        .map(|(name, value)| 1 + name.len() + value.len())
        .sum();
    let lines: usize = case
        .options
        .define_lines
        .iter()
        .map(|line| 1 + line.len())
        .sum();
    let row = family.place(case.rule);
    (
        case.size() + entries + lines,
        parts,
        ranks,
        case.options.clone(),
        row,
        case.args.clone(),
    )
}
