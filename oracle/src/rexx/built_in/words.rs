//! The character functions that work on words (9.3).

use std::ops::Range;

use super::Call;
use super::search::{occurrences, position};
use crate::rexx::characters::is_blank;
use crate::rexx::{Raises, integer, room_for, string};

steps! {
    DELWORD: "delword", "9.3.10",
        "DELWORD removes the given number of words, by default all, with the blanks that follow \
         them. Blanks before the first of them stay.";
    SPACE: "space", "9.3.19",
        "SPACE joins the words of a string with the given number of pads, by default one space.";
    SUBWORD: "subword", "9.3.22",
        "SUBWORD gives the given number of words, by default all, with the blanks between them \
         but none before or after.";
    WORD: "word", "9.3.25", "WORD gives the word of that number, or nothing.";
    WORDINDEX: "wordindex", "9.3.26",
        "WORDINDEX gives the position at which the word of that number starts, or 0.";
    WORDLENGTH: "wordlength", "9.3.27",
        "WORDLENGTH gives the length of the word of that number, or 0.";
    WORDPOS: "wordpos", "9.3.28",
        "WORDPOS gives the number of the first word, from the start on, at which the words of the \
         phrase occur in order, however many blanks part them, or 0.";
    WORDS: "words", "9.3.29", "WORDS counts the runs of characters that are not blanks.";
}

/// Where each word of an argument lies.
fn spans(call: &Call, argument: usize) -> Vec<Range<usize>> {
    let (mut spans, mut start) = (Vec::new(), 0);
    for part in call.text(argument).split(|&byte| is_blank(byte, call.numeric.choices)) {
        if !part.is_empty() {
            spans.push(start..start + part.len());
        }
        start += part.len() + 1;
    }
    spans
}

fn words_of<'a>(call: &Call<'a>, argument: usize) -> Vec<&'a [u8]> {
    spans(call, argument).into_iter().map(|span| &call.text(argument)[span]).collect()
}

/// The word of the first argument that the second one numbers, or nothing.
fn numbered_word<'a>(call: &Call<'a>) -> &'a [u8] {
    words_of(call, 1).get(call.skipped(2)).copied().unwrap_or_default()
}

/// DELWORD (9.3.10).
pub fn delword(call: &Call) -> Raises {
    let (text, spans, skipped) = (call.text(1), spans(call, 1), call.skipped(2));
    let count = call.optional_count(3).unwrap_or(spans.len());
    let start_of = |index: usize| spans.get(index).map_or(text.len(), |span| span.start);
    string(&DELWORD, &[&text[..start_of(skipped)], &text[start_of(skipped + count)..]].concat())
}

/// SPACE (9.3.19).
pub fn space(call: &Call) -> Raises {
    let words = words_of(call, 1);
    let gaps = words.len().saturating_sub(1);
    let width = if gaps == 0 { 0 } else { call.optional_count(2).unwrap_or(1) };
    room_for(&SPACE, gaps.saturating_mul(width))?;
    string(&SPACE, &words.join(&vec![call.pad(3); width][..]))
}

/// SUBWORD (9.3.22).
pub fn subword(call: &Call) -> Raises {
    let count = call.optional_count(3).unwrap_or(usize::MAX);
    let chosen = spans(call, 1).into_iter().skip(call.skipped(2)).take(count);
    let span = chosen.reduce(|first, last| first.start..last.end).unwrap_or_default();
    string(&SUBWORD, &call.text(1)[span])
}

/// WORD (9.3.25).
pub fn word(call: &Call) -> Raises {
    string(&WORD, numbered_word(call))
}

/// WORDINDEX (9.3.26).
pub fn wordindex(call: &Call) -> Raises {
    integer(&WORDINDEX, position(0, spans(call, 1).get(call.skipped(2)).map(|span| span.start)))
}

/// WORDLENGTH (9.3.27).
pub fn wordlength(call: &Call) -> Raises {
    integer(&WORDLENGTH, numbered_word(call).len())
}

/// WORDPOS (9.3.28).
pub fn wordpos(call: &Call) -> Raises {
    let (found, skipped) = (occurrences(&words_of(call, 1), &words_of(call, 2)), call.skipped(3));
    integer(&WORDPOS, position(0, found.into_iter().find(|&index| index >= skipped)))
}

/// WORDS (9.3.29).
pub fn words(call: &Call) -> Raises {
    integer(&WORDS, spans(call, 1).len())
}
