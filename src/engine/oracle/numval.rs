//! The NUMVAL family.

use numspec_oracle::Answer;
use numspec_oracle::cobol::numval::{Context, Format, numval, test_numval};

use crate::case::Case;
use crate::case::rule::{NumvalFormat, NumvalRule};

pub(super) fn answer(rule: NumvalRule, case: &Case) -> Answer {
    let format = match rule.format {
        NumvalFormat::Plain => Format::Plain,
        NumvalFormat::Currency => Format::Currency(case.arg(1)),
        NumvalFormat::Floating => Format::Floating,
    };
    let mut context = Context::default();
    context.edition = super::edition(case);
    context.decimal_comma = case.options.decimal_comma;
    context.anycase = case.options.anycase;
    let function = if rule.is_test { test_numval } else { numval };
    function(format, case.text(0), &context)
}
