//! Whatever answers cases: the oracle, the scanner, real implementations and other programs.

mod exec;
pub mod external;
pub mod gnucobol;
pub mod gtm;
pub mod oracle;
mod panic;
pub mod regina;
pub mod scanner;
mod spec;

use std::path::PathBuf;
use std::time::Duration;

use anyhow::Result;

use crate::case::{Case, Outcome};
pub use spec::{IMPLEMENTATIONS, Spec};

/// Other work, for while an engine is busy. It may be called any number of times, or never.
pub type Meanwhile<'a> = &'a mut dyn FnMut();

pub trait Engine {
    /// Answers `cases` in order. An engine may stop after a case that hung or had a long result, and
    /// so give fewer outcomes: the caller decides whether the rest are worth the wait, and need
    /// not hold two long results.
    ///
    /// A crash or hang on a case is an outcome. An error means that the engine is unusable.
    fn answer(&mut self, cases: &[&Case]) -> Result<Vec<Outcome>>;

    /// As [`answer`](Self::answer), for a caller that has something better to do than wait.
    fn answer_while(&mut self, cases: &[&Case], _: Meanwhile) -> Result<Vec<Outcome>> {
        self.answer(cases)
    }

    /// While a timeout is set here, a case has only that long, and one that misses it gets no
    /// second try. For cases that are expected to hang.
    fn set_haste(&mut self, _timeout: Option<Duration>) {}

    /// Drops whatever earlier cases have left behind, in its processes or in its memory.
    fn forget(&mut self) {}

    /// Answers every one of `cases`.
    fn answer_all(&mut self, cases: &[&Case]) -> Result<Vec<Outcome>> {
        let mut outcomes = Vec::with_capacity(cases.len());
        while outcomes.len() < cases.len() {
            outcomes.extend(self.answer(&cases[outcomes.len()..])?);
        }
        Ok(outcomes)
    }
}

/// A real compiler or interpreter that numspec can drive.
#[derive(Debug)]
pub struct Implementation {
    pub name: &'static str,
    pub language: &'static str,
    /// Modes, chosen as `NAME:VARIANT`.
    pub variants: &'static [&'static str],
    /// How to get it.
    pub install: &'static str,
    /// Finds it on this machine. The error says what was looked for.
    pub find: fn(&Settings) -> Result<Installation>,
    pub open: fn(&Installation, &Settings) -> Result<Box<dyn Engine>>,
}

/// An implementation as found on this machine.
#[derive(Clone, Debug)]
pub struct Installation {
    /// The compiler or interpreter.
    pub program: PathBuf,
    pub version: String,
}

/// How to run an engine that is another process.
#[derive(Clone, Debug)]
pub struct Settings {
    /// The compiler or interpreter, if the user names one.
    pub path: Option<PathBuf>,
    pub variant: Option<&'static str>,
    /// The time allowed for one case.
    pub timeout: Duration,
    /// The memory allowed to one process, in bytes.
    pub memory: Option<u64>,
}

impl Default for Settings {
    fn default() -> Self {
        Self { path: None, variant: None, timeout: Duration::from_secs(2), memory: Some(2 << 30) }
    }
}

/// Answers `cases` with several engines, giving each case to the one at the index that `route` picks.
fn dispatch(
    cases: &[&Case],
    engines: &mut [&mut dyn Engine],
    meanwhile: Meanwhile,
    route: impl Fn(&Case) -> usize,
) -> Result<Vec<Outcome>> {
    if let Some(first) = cases.first().map(|case| route(case))
        && cases.iter().all(|case| route(case) == first)
    {
        return engines[first].answer_while(cases, meanwhile);
    }
    let mut answers = Vec::new();
    for (index, engine) in engines.iter_mut().enumerate() {
        let share: Vec<&Case> = cases.iter().copied().filter(|case| route(case) == index).collect();
        answers.push(engine.answer_all(&share)?.into_iter());
    }
    Ok(cases.iter().filter_map(|case| answers[route(case)].next()).collect())
}
