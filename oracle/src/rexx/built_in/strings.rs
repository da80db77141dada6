//! The character functions that cut, pad and rearrange (9.3).

use super::Call;
use crate::Step;
use crate::rexx::characters::{fitted, is_blank, right_fitted, strip_leading, strip_trailing};
use crate::rexx::{Raises, integer, readings, room_for, string};

steps! {
    CENTER: "center", "9.3.2",
        "CENTER pads or cuts a string at both ends to the given length. Of an odd number of \
         characters, the right end gains or loses the extra one.";
    COPIES: "copies", "9.3.6", "COPIES joins the given number of copies of a string.";
    DELSTR: "delstr", "9.3.9",
        "DELSTR removes the given number of characters, by default all, from a position on.";
    INSERT: "insert", "9.3.11",
        "INSERT puts the new string, padded or cut to its length, after the given number of \
         characters of the target, which is padded if it has fewer.";
    LEFT: "left", "9.3.13", "LEFT gives the first characters of a string, padded on the right.";
    LENGTH: "length", "9.3.14", "LENGTH counts the characters of a string.";
    OVERLAY: "overlay", "9.3.15",
        "OVERLAY writes the new string, padded or cut to its length, over the target from a \
         position on. A target that ends before that position is padded.";
    REVERSE: "reverse", "9.3.17", "REVERSE gives the characters of a string in the opposite order.";
    RIGHT: "right", "9.3.18", "RIGHT gives the last characters of a string, padded on the left.";
    STRIP: "strip", "9.3.20",
        "STRIP removes blanks, or the given character, from the start, the end or both.";
    SUBSTR: "substr", "9.3.21 as corrected",
        "SUBSTR gives the characters from a position on, padded on the right to the given length. \
         The default length reaches the end of the string, and is never negative.";
    UPPER_CASE: "translate-to-upper-case", "9.3.23",
        "Without either table TRANSLATE gives upper case, whether or not there is a pad.";
    TRANSLATE: "translate", "9.3.23",
        "TRANSLATE replaces a character that is in the input table, by default all characters, \
         with the one at its first place in the output table, which is padded.";
    XRANGE: "xrange", "9.3.30 and 5.4.9",
        "XRANGE gives the characters from the first to the second, going round past the highest.";
}

/// What follows the first `count` bytes of `text`.
pub fn after(text: &[u8], count: usize) -> &[u8] {
    &text[count.min(text.len())..]
}

/// CENTER and CENTRE (9.3.2, 9.3.3).
pub fn center(call: &Call) -> Raises {
    let (text, length, pad) = (call.text(1), call.count(2), call.pad(3));
    room_for(&CENTER, length)?;
    let cut_on_left = text.len().saturating_sub(length) / 2;
    let added_on_left = length.saturating_sub(text.len()) / 2;
    let shifted = [&vec![pad; added_on_left], after(text, cut_on_left)].concat();
    string(&CENTER, &fitted(&shifted, length, pad))
}

/// COPIES (9.3.6).
pub fn copies(call: &Call) -> Raises {
    let (text, count) = (call.text(1), call.count(2));
    room_for(&COPIES, text.len().saturating_mul(count))?;
    string(&COPIES, &text.repeat(count))
}

/// DELSTR (9.3.9).
pub fn delstr(call: &Call) -> Raises {
    let (text, skipped) = (call.text(1), call.skipped(2));
    let length = call.optional_count(3).unwrap_or(text.len());
    string(&DELSTR, &[&text[..skipped.min(text.len())], after(text, skipped + length)].concat())
}

/// INSERT (9.3.11).
pub fn insert(call: &Call) -> Raises {
    splice(&INSERT, call, call.count(3), |_| 0)
}

/// OVERLAY (9.3.15).
pub fn overlay(call: &Call) -> Raises {
    splice(&OVERLAY, call, call.skipped(3), |length| length)
}

/// Keeps `kept` characters of the target, adds the new string, and resumes the target after as many
/// more as the new string's length `covers`.
fn splice(step: &'static Step, call: &Call, kept: usize, covers: fn(usize) -> usize) -> Raises {
    let (new, target, pad) = (call.text(1), call.text(2), call.pad(5));
    let length = call.optional_count(4).unwrap_or(new.len());
    room_for(step, kept + length)?;
    let rest = after(target, kept + covers(length));
    string(step, &[&fitted(target, kept, pad), &fitted(new, length, pad), rest].concat())
}

/// LEFT (9.3.13).
pub fn left(call: &Call) -> Raises {
    room_for(&LEFT, call.count(2))?;
    string(&LEFT, &fitted(call.text(1), call.count(2), call.pad(3)))
}

/// LENGTH (9.3.14).
pub fn length(call: &Call) -> Raises {
    integer(&LENGTH, call.text(1).len())
}

/// REVERSE (9.3.17).
pub fn reverse(call: &Call) -> Raises {
    string(&REVERSE, &call.text(1).iter().rev().copied().collect::<Vec<_>>())
}

/// RIGHT (9.3.18).
pub fn right(call: &Call) -> Raises {
    room_for(&RIGHT, call.count(2))?;
    string(&RIGHT, &right_fitted(call.text(1), call.count(2), call.pad(3)))
}

/// STRIP (9.3.20).
pub fn strip(call: &Call) -> Raises {
    let unwanted = |byte| match call.character(3) {
        Some(character) => byte == character,
        None => is_blank(byte, call.numeric.choices),
    };
    let (mut text, option) = (call.text(1), call.letter(2));
    if option != Some(b'T') {
        text = strip_leading(text, unwanted);
    }
    if option != Some(b'L') {
        text = strip_trailing(text, unwanted);
    }
    string(&STRIP, text)
}

/// SUBSTR (9.3.21).
pub fn substr(call: &Call) -> Raises {
    let rest = after(call.text(1), call.skipped(2));
    let length = call.optional_count(3).unwrap_or(rest.len());
    room_for(&SUBSTR, length)?;
    string(&SUBSTR, &fitted(rest, length, call.pad(4)))
}

/// TRANSLATE (9.3.23).
pub fn translate(call: &Call) -> Raises {
    let text = call.text(1);
    if call.given(2).is_none() && call.given(3).is_none() {
        call.numeric.choices.rests_on(readings::BEYOND_ASCII, !text.is_ascii());
        return string(&UPPER_CASE, &text.to_ascii_uppercase());
    }
    let all: Vec<u8> = (0..=u8::MAX).collect();
    let input_table = call.given(3).unwrap_or(&all);
    let output_table = fitted(call.text(2), input_table.len(), call.pad(4));
    // From the right, so that the first place of a repeated character is the one that stays.
    let mut replacement = all.clone();
    for (&from, &to) in input_table.iter().zip(&output_table).rev() {
        replacement[usize::from(from)] = to;
    }
    let translated: Vec<u8> = text.iter().map(|&byte| replacement[usize::from(byte)]).collect();
    string(&TRANSLATE, &translated)
}

/// XRANGE (9.3.30).
pub fn xrange(call: &Call) -> Raises {
    let (first, last) = (call.character(1).unwrap_or(0), call.character(2).unwrap_or(u8::MAX));
    let steps = 0..=last.wrapping_sub(first);
    string(&XRANGE, &steps.map(|step| first.wrapping_add(step)).collect::<Vec<_>>())
}
