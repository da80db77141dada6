//! Puts cases to the scanner, on each kernel.

mod directive;
mod m;
mod numval;
mod picture;
mod rexx;

use anyhow::Result;

use super::oracle::NO_INTERPRETER;
use super::{Engine, panic};
use crate::case::options::Edition;
use crate::case::{Case, Function, Outcome};
use crate::scan::{Kernel, cobol};

pub(super) struct Scanner {
    kernels: Vec<Kernel>,
}

impl Scanner {
    pub fn new(kernels: impl IntoIterator<Item = Kernel>) -> Self {
        Self { kernels: kernels.into_iter().collect() }
    }

    /// The outcome that all kernels give. If they differ there is no one answer, which is a crash.
    fn agreed_answer(&self, case: &Case) -> Outcome {
        let first = self.kernels[0];
        let outcome = answer(case, first);
        for &kernel in &self.kernels[1..] {
            let other = answer(case, kernel);
            if other != outcome {
                let (first, kernel) = (first.name(), kernel.name());
                return Outcome::Crash(format!(
                    "{kernel} differs from {first}: {other} against {outcome}"
                ));
            }
        }
        outcome
    }
}

impl Engine for Scanner {
    fn answer(&mut self, cases: &[&Case]) -> Result<Vec<Outcome>> {
        let mut outcomes = Vec::with_capacity(cases.len());
        for case in cases {
            if outcomes.push_mut(self.agreed_answer(case)).is_long() {
                break;
            }
        }
        Ok(outcomes)
    }
}

fn answer(case: &Case, kernel: Kernel) -> Outcome {
    let outcome = panic::catch(|| match case.rule.function {
        Function::Numval(rule) => numval::answer(rule, case, kernel),
        Function::Picture(rule) => picture::answer(rule, case, kernel),
        Function::Directive(rule) => directive::answer(rule, case, kernel),
        Function::M(rule) => m::answer(rule, case, kernel),
        Function::Rexx(rule) => rexx::answer(rule, case, kernel),
        Function::Probe => Outcome::unspecified(NO_INTERPRETER),
    });
    match outcome {
        // It has every rule, so this could only hide a gap.
        Ok(Outcome::Unsupported(why)) => Outcome::Crash(format!("unsupported: {why}")),
        Ok(outcome) | Err(outcome) => outcome,
    }
}

fn edition(case: &Case) -> cobol::Edition {
    match case.options.edition {
        Edition::Draft1999 => cobol::Edition::Draft1999,
        Edition::Iso2023 => cobol::Edition::Iso2023,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::case::Rule;

    #[test]
    fn a_long_result_ends_a_batch_and_no_later_case_is_lost() {
        let case = |width| Case::new(Rule::named("m.justify").unwrap(), ["1", width]);
        let cases = ["2", "2000000", "3"].map(case);
        let mut scanner = Scanner::new(Kernel::available());
        assert_eq!(scanner.answer(&cases.each_ref()).unwrap().len(), 2);
        assert_eq!(scanner.answer_all(&cases.each_ref()).unwrap()[2], Outcome::value("  1"));
    }
}
