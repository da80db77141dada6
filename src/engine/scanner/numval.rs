//! The NUMVAL family.

use crate::case::rule::{NumvalFormat, NumvalRule};
use crate::case::{Case, Outcome};
use crate::scan::Kernel;
use crate::scan::cobol::Numval;

pub(super) fn answer(rule: NumvalRule, case: &Case, kernel: Kernel) -> Outcome {
    let numval = match rule.format {
        NumvalFormat::Plain => Numval::plain(),
        NumvalFormat::Floating => Numval::floating(),
        NumvalFormat::Currency => match Numval::currency(case.arg(1).unwrap_or(b"$")) {
            Ok(numval) => numval,
            Err(error) => return Outcome::unspecified(error.to_string()),
        },
    };
    let numval = numval
        .edition(super::edition(case))
        .decimal_comma(case.options.decimal_comma)
        .anycase(case.options.anycase)
        .with_kernel(kernel);
    if rule.is_test {
        return Outcome::value(numval.test(case.text(0)).to_string());
    }
    match numval.parse(case.text(0)) {
        Ok(number) => Outcome::value(number.to_string()),
        Err(error) => Outcome::error(error.code(), error.position()),
    }
}
