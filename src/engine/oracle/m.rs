//! The M rules.

use numspec_oracle::Answer;
use numspec_oracle::m::{fnumber, justify, number};

use crate::case::Case;
use crate::case::rule::MRule;

pub(super) fn answer(rule: MRule, case: &Case) -> Answer {
    match rule {
        MRule::Number => number(case.text(0)),
        MRule::Fnumber => fnumber(case.text(0), case.text(1), case.arg(2)),
        MRule::Justify => justify(case.text(0), case.text(1), case.arg(2)),
    }
}
