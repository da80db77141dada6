//! Hexadecimal and binary strings (6.2.2.38 to 6.2.2.43).

use super::output::Output;
use super::vector::{self, DIGITS};
use super::words::Words;
use crate::scan::Kernel;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Radix {
    Binary,
    Hex,
}

/// What is wrong with a string, and the offset of the byte to blame.
pub(super) enum Flaw {
    Blank(usize),
    Foreign(usize),
}

const BLANK: (u8, u8) = (b' ', b' ');

impl Radix {
    pub(super) fn digits_per_byte(self) -> usize {
        match self {
            Self::Binary => 8,
            Self::Hex => 2,
        }
    }

    /// The first flaw, by the erratum to 6.4.6.2.
    pub(super) fn flaw(self, kernel: Kernel, text: &[u8]) -> Option<Flaw> {
        let (allowed, group): (&[_], _) = match self {
            Self::Binary => (&[BLANK, (b'0', b'1')], 4),
            Self::Hex => (&[BLANK, DIGITS, (b'A', b'F'), (b'a', b'f')], 2),
        };
        if vector::span(kernel, text, &allowed[1..]) == text.len() {
            return None;
        }
        if text[0] == b' ' {
            return Some(Flaw::Blank(0));
        }
        let clean = vector::span(kernel, text, allowed);
        let mut groups = Words::new(kernel, &text[..clean]);
        // Where the last group of an acceptable length ends. The first may have any length.
        let mut sound = groups.next().map_or(0, |first| first.end);
        for digits in groups {
            if digits.len() % group == 0 {
                sound = digits.end;
            } else if digits.end < clean {
                return Some(Flaw::Blank(digits.end));
            }
        }
        if clean < text.len() {
            return Some(Flaw::Foreign(clean));
        }
        (sound < clean).then_some(Flaw::Blank(sound))
    }

    /// Appends the bytes that `digits` spell, with zeros supplied on the left.
    pub(super) fn pack(self, kernel: Kernel, digits: &[u8], out: &mut Vec<u8>) {
        let (odd, whole) = digits.split_at(digits.len() % self.digits_per_byte());
        if !odd.is_empty() {
            let value = |digit: u8| (digit & 15) + 9 * (digit >> 6);
            // More than one digit is left over only in binary.
            out.push(odd.iter().fold(0, |byte, &digit| byte << 1 | value(digit)));
        }
        match self {
            Self::Binary => vector::pack_bits(kernel, whole, out),
            Self::Hex => vector::pack_hex(kernel, whole, out),
        }
    }

    /// Appends the digits of `bytes`.
    pub(super) fn spell(self, kernel: Kernel, bytes: &[u8], out: &mut Vec<u8>) {
        match self {
            Self::Binary => vector::spell_bits(kernel, bytes, out),
            Self::Hex => vector::spell_hex(kernel, bytes, out),
        }
    }
}

/// `text` without its blanks, in `buffer` if it has any.
pub(super) fn squeeze<'a>(kernel: Kernel, text: &'a [u8], buffer: &'a mut Vec<u8>) -> &'a [u8] {
    buffer.clear();
    for word in Words::new(kernel, text) {
        if word.len() == text.len() {
            return text;
        }
        buffer.put(&text[word]);
    }
    buffer
}
