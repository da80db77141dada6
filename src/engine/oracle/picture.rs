//! PICTURE, editing and de-editing.

use numspec_oracle::Answer;
use numspec_oracle::cobol::picture::{Entry, de_edit, edit, picture};

use crate::case::Case;
use crate::case::rule::PictureRule;

pub(super) fn answer(rule: PictureRule, case: &Case) -> Answer {
    let mut entry = Entry::default();
    entry.edition = super::edition(case);
    entry.decimal_comma = case.options.decimal_comma;
    entry.currency_symbol = case.options.currency_symbol;
    entry.currency = case.options.currency.as_deref();
    entry.blank_when_zero = case.options.blank_when_zero;
    entry.locale = case.options.locale;
    match rule {
        PictureRule::Picture => picture(case.text(0), &entry),
        PictureRule::Edit => edit(case.text(0), case.text(1), &entry),
        PictureRule::DeEdit => de_edit(case.text(0), case.text(1), &entry),
    }
}
