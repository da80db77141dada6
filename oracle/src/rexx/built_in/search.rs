//! The character functions that search and compare (9.3).

use super::Call;
use super::strings::after;
use crate::rexx::characters::fitted;
use crate::rexx::{Raises, integer, readings, room_for, string, truth};

steps! {
    ABBREV: "abbrev", "9.3.1",
        "ABBREV gives 1 if the second string starts the first and has at least the given length.";
    CHANGESTR: "changestr", "9.3.4",
        "CHANGESTR replaces each occurrence of the needle, from the left and without overlap. An \
         empty needle never occurs.";
    COMPARE: "compare", "9.3.5",
        "COMPARE gives the first position at which two strings differ, the shorter being padded, \
         or 0.";
    COUNTSTR: "countstr", "9.3.7",
        "COUNTSTR counts the occurrences of the needle, from the left and without overlap. An \
         empty needle never occurs.";
    LASTPOS: "lastpos", "9.3.12",
        "LASTPOS gives the position of the last occurrence that ends at or before the start, or 0.";
    POS: "pos", "9.3.16",
        "POS gives the position of the first occurrence at or after the start, or 0.";
    VERIFY: "verify", "9.3.24",
        "VERIFY gives the first position, from the start on, of a character that is not in the \
         reference (option N) or is in it (option M), or 0.";
}

/// The index of every occurrence of `needle`, overlapping ones too. An empty needle has none.
///
/// Trying each index in turn would take quadratic time, so this is Knuth, Morris and Pratt's way.
pub fn occurrences<T: PartialEq>(needle: &[T], haystack: &[T]) -> Vec<usize> {
    // `fallback[n]` is the length of the longest shorter prefix that ends the first n items.
    let extended = |fallback: &[usize], mut matched: usize, item: &T| {
        while matched > 0 && needle.get(matched) != Some(item) {
            matched = fallback[matched];
        }
        matched + usize::from(needle.get(matched) == Some(item))
    };
    let mut fallback = vec![0, 0];
    for (index, item) in needle.iter().enumerate().skip(1) {
        fallback.push(extended(&fallback, fallback[index], item));
    }
    let (mut found, mut matched) = (Vec::new(), 0);
    for (index, item) in haystack.iter().enumerate() {
        matched = extended(&fallback, matched, item);
        if matched > 0 && matched == needle.len() {
            found.push(index + 1 - matched);
        }
    }
    found
}

/// The parts of `haystack` around the occurrences of `needle` that do not overlap, from the left.
fn parts_around<'a>(needle: &[u8], haystack: &'a [u8]) -> Vec<&'a [u8]> {
    let (mut parts, mut resume) = (Vec::new(), 0);
    for index in occurrences(needle, haystack) {
        if index >= resume {
            parts.push(&haystack[resume..index]);
            resume = index + needle.len();
        }
    }
    parts.push(&haystack[resume..]);
    parts
}

/// The position of what was found `index` items after the `skipped` ones, or 0 for nothing.
pub fn position(skipped: usize, index: Option<usize>) -> usize {
    index.map_or(0, |index| skipped + index + 1)
}

/// ABBREV (9.3.1).
pub fn abbrev(call: &Call) -> Raises {
    let (full, short) = (call.text(1), call.text(2));
    truth(&ABBREV, full.starts_with(short) && short.len() >= call.count(3))
}

/// CHANGESTR (9.3.4).
pub fn changestr(call: &Call) -> Raises {
    let (parts, new) = (parts_around(call.text(1), call.text(2)), call.text(3));
    room_for(&CHANGESTR, new.len().saturating_mul(parts.len() - 1))?;
    string(&CHANGESTR, &parts.join(new))
}

/// COMPARE (9.3.5).
pub fn compare(call: &Call) -> Raises {
    let length = call.text(1).len().max(call.text(2).len());
    let [first, second] = [1, 2].map(|number| fitted(call.text(number), length, call.pad(3)));
    integer(&COMPARE, position(0, first.iter().zip(&second).position(|(a, b)| a != b)))
}

/// COUNTSTR (9.3.7).
pub fn countstr(call: &Call) -> Raises {
    integer(&COUNTSTR, parts_around(call.text(1), call.text(2)).len() - 1)
}

/// LASTPOS (9.3.12).
pub fn lastpos(call: &Call) -> Raises {
    let (needle, haystack) = (call.text(1), call.text(2));
    let start = call.optional_count(3).unwrap_or(haystack.len());
    let pads = needle.ends_with(b" ") && call.numeric.choices.other_way(readings::LASTPOS_PAST_END);
    let end = start.min(haystack.len() + if pads { needle.len() } else { 0 });
    integer(&LASTPOS, position(0, occurrences(needle, &fitted(haystack, end, b' ')).pop()))
}

/// POS (9.3.16).
pub fn pos(call: &Call) -> Raises {
    let skipped = call.skipped(3);
    let found = occurrences(call.text(1), after(call.text(2), skipped));
    integer(&POS, position(skipped, found.first().copied()))
}

/// VERIFY (9.3.24).
pub fn verify(call: &Call) -> Raises {
    let mut in_reference = [false; 256];
    for &byte in call.text(2) {
        in_reference[usize::from(byte)] = true;
    }
    let (wants_match, skipped) = (call.letter(3) == Some(b'M'), call.skipped(4));
    let is_wanted = |&byte: &u8| in_reference[usize::from(byte)] == wants_match;
    integer(&VERIFY, position(skipped, after(call.text(1), skipped).iter().position(is_wanted)))
}
