//! Argument-2 of NUMVAL-C (15.68.3).

use super::Format;

pub(super) const FORBIDDEN: &str = "argument-2 is not a permitted currency string";

/// Rules 2 and 3: argument-2 less its outer spaces, or else the default currency sign.
pub(super) fn string(argument: Option<&[u8]>) -> &[u8] {
    let mut string = argument.unwrap_or(b"$");
    while let [b' ', rest @ ..] | [rest @ .., b' '] = string {
        string = rest;
    }
    string
}

/// Rule 2: what argument-2 may not be.
pub(super) fn is_forbidden(format: Format) -> bool {
    let Format::Currency(argument) = format else { return false };
    let string = string(argument);
    let is_numeric = |c: &u8| c.is_ascii_digit() || b"*+-,.".contains(c);
    let is_sign =
        |pair: &[u8]| pair.eq_ignore_ascii_case(b"CR") || pair.eq_ignore_ascii_case(b"DB");
    string.is_empty() || string.iter().any(is_numeric) || string.windows(2).any(is_sign)
}
