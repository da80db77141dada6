//! The code string of `$FNUMBER`, and what it puts around a number.

use std::cmp::Ordering;

use super::Error;

const PLUS: u8 = 1;
const NO_MINUS: u8 = 2;
const TRAILING: u8 = 4;
const PARENTHESES: u8 = 8;
const COMMAS: u8 = 16;
const RESERVED: u8 = 32;

const SIGN_CODES: u8 = PLUS | NO_MINUS | TRAILING | PARENTHESES;

/// A legal set of codes.
#[derive(Clone, Copy, Default)]
pub(super) struct Codes(u8);

impl Codes {
    #[inline]
    pub fn parse(text: &[u8]) -> Result<Self, Error> {
        let set = text.iter().fold(0, |set, &byte| set | CODE_OF[usize::from(byte)]);
        if set & RESERVED != 0 {
            Err(Error::ReservedCode)
        } else if set & SIGN_CODES > PARENTHESES {
            Err(Error::ConflictingCodes)
        } else {
            Ok(Self(set))
        }
    }

    #[inline(always)]
    pub fn commas(self) -> bool {
        self.0 & COMMAS != 0
    }

    /// The byte before the digits and the byte after them, NUL where there is none.
    #[inline(always)]
    pub fn affixes(self, sign: Ordering) -> [u8; 2] {
        AFFIXES[usize::from(self.0 & SIGN_CODES)][(sign as i8 + 1) as usize]
    }
}

static CODE_OF: [u8; 256] = {
    let mut table = [RESERVED; 256];
    table[b'+' as usize] = PLUS;
    table[b'-' as usize] = NO_MINUS;
    table[b',' as usize] = COMMAS;
    table[b'T' as usize] = TRAILING;
    table[b't' as usize] = TRAILING;
    table[b'P' as usize] = PARENTHESES;
    table[b'p' as usize] = PARENTHESES;
    table
};

/// By set of codes, then for a negative number, zero and a positive one.
static AFFIXES: [[[u8; 2]; 3]; SIGN_CODES as usize + 1] = {
    let mut table = [[*b"()", *b"  ", *b"  "]; SIGN_CODES as usize + 1];
    let mut set = 0;
    while set < PARENTHESES {
        let trailing = set & TRAILING != 0;
        let none = if trailing { b' ' } else { 0 };
        let minus = if set & NO_MINUS == 0 { b'-' } else { none };
        let plus = if set & PLUS != 0 { b'+' } else { none };
        table[set as usize] = if trailing {
            [[0, minus], [0, none], [0, plus]]
        } else {
            [[minus, 0], [none, 0], [plus, 0]]
        };
        set += 1;
    }
    table
};
