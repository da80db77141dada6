//! The characters of the configuration (5.3, 5.4), and symbols (6.2.2).

use std::cmp::Ordering;

use super::numeral::Numeral;
use super::readings::{self, Choices};

/// The reserved symbols (6.2.3.1).
const RESERVED: [&[u8]; 5] = [b".MN", b".RC", b".RESULT", b".RS", b".SIGL"];

/// The length of literal and symbol that every implementation supports (4.2).
pub const PORTABLE_LENGTH: usize = 250;

/// A blank (6.2.2.8): the space. The five candidates of 5.3.3 are not.
pub fn is_blank(byte: u8, choices: &Choices) -> bool {
    byte == b' ' || (b"\t\n\x0b\x0c\r".contains(&byte) && choices.other_way(readings::OTHER_BLANKS))
}

/// A general letter (6.2.2.7). There are no extra letters (5.3.2).
fn is_general_letter(byte: u8, choices: &Choices) -> bool {
    let could_be_extra = !byte.is_ascii() || b"#$@[]^`{}~".contains(&byte);
    byte.is_ascii_alphabetic()
        || b"_!?".contains(&byte)
        || (could_be_extra && choices.other_way(readings::EXTRA_LETTERS))
}

/// Config_Compare (5.4.4) over two strings: by byte value, and the shorter first if that is all.
pub fn collate(left: &[u8], right: &[u8], choices: &Choices) -> Ordering {
    match left.iter().zip(right).find(|(a, b)| a != b) {
        Some((a, b)) if !(a | b).is_ascii() && choices.other_way(readings::BEYOND_ASCII) => {
            b.cmp(a)
        }
        Some((a, b)) => a.cmp(b),
        None => left.len().cmp(&right.len()),
    }
}

/// `text` without the unwanted bytes at its start.
pub fn strip_leading(text: &[u8], unwanted: impl Fn(u8) -> bool) -> &[u8] {
    &text[text.iter().take_while(|&&byte| unwanted(byte)).count()..]
}

/// `text` without the unwanted bytes at its end.
pub fn strip_trailing(text: &[u8], unwanted: impl Fn(u8) -> bool) -> &[u8] {
    &text[..text.len() - text.iter().rev().take_while(|&&byte| unwanted(byte)).count()]
}

/// `text` without the unwanted bytes at either end.
pub fn strip_both(text: &[u8], unwanted: impl Fn(u8) -> bool) -> &[u8] {
    strip_trailing(strip_leading(text, &unwanted), &unwanted)
}

/// The first `length` bytes of `text`, padded on the right.
pub fn fitted(text: &[u8], length: usize, pad: u8) -> Vec<u8> {
    let mut result = text[..length.min(text.len())].to_vec();
    result.resize(length, pad);
    result
}

/// The last `length` bytes of `text`, padded on the left.
pub fn right_fitted(text: &[u8], length: usize, pad: u8) -> Vec<u8> {
    let kept = &text[text.len().saturating_sub(length)..];
    [&vec![pad; length - kept.len()], kept].concat()
}

/// The kinds of symbol (6.3.2.96).
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Symbol {
    Variable,
    Constant,
    Reserved,
}

/// The kind of symbol that `text` is, if it is one.
pub fn symbol(text: &[u8], choices: &Choices) -> Option<Symbol> {
    let &first = text.first()?;
    let starts_constant = first.is_ascii_digit() || first == b'.';
    // 6.2.1.1: a sign belongs to a symbol only as the sign of a number's exponent.
    let is_number = starts_constant
        && text.last().is_some_and(|&last| last > b' ')
        && Numeral::read(text, choices).is_some();
    let belongs =
        |&byte: &u8| byte.is_ascii_digit() || byte == b'.' || is_general_letter(byte, choices);
    if !is_number && !text.iter().all(belongs) {
        return None;
    }
    choices.rests_on(readings::LIMITS, text.len() > PORTABLE_LENGTH);
    if RESERVED.iter().any(|name| name.eq_ignore_ascii_case(text)) {
        return Some(Symbol::Reserved);
    }
    choices.rests_on(readings::RESERVED_SYMBOLS, first == b'.' && !is_number);
    Some(if starts_constant { Symbol::Constant } else { Symbol::Variable })
}
