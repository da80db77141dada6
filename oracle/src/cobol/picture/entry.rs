//! What surrounds a picture: the other clauses of its entry, and the SPECIAL-NAMES paragraph.

use super::Checked;
use crate::Step;
use crate::cobol::Edition;

/// The clauses that bear on a picture.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Entry<'a> {
    /// Which text governs.
    pub edition: Edition,
    /// DECIMAL-POINT IS COMMA.
    pub decimal_comma: bool,
    /// The picture symbol of a CURRENCY SIGN clause, by default `$`.
    pub currency_symbol: Option<u8>,
    /// The currency string of that clause, by default the symbol.
    pub currency: Option<&'a [u8]>,
    /// BLANK WHEN ZERO.
    pub blank_when_zero: bool,
    /// The PICTURE clause has the LOCALE phrase, so it is of Format 2.
    pub locale: bool,
}

static CURRENCY_SYMBOL: Step = Step {
    id: "currency-symbol",
    clause: "ISO/IEC 1989:2023 12.3.7.3, syntax rules 22 and 27",
    rule: "A currency symbol is one character. It cannot be a digit, a space, one of the letters \
           A B C D E N P R S V X Z in either case, or one of + - , . * / ; ( ) \" =.",
};

static CURRENCY_STRING: Step = Step {
    id: "currency-string",
    clause: "ISO/IEC 1989:2023 12.3.7.3, syntax rule 23",
    rule: "A currency string needs a character other than space, and cannot hold a digit or one \
           of + - , . *.",
};

impl Entry<'_> {
    /// The CURRENCY SIGN clause (12.3.7.3).
    pub(super) fn check_currency(&self) -> Checked {
        // SR 22 and 27.
        let barred = b"0123456789ABCDENPRSVXZ +-,.*/;()\"=";
        if self.currency_symbol.is_some_and(|symbol| barred.contains(&symbol.to_ascii_uppercase()))
        {
            return Err(CURRENCY_SYMBOL.error(CURRENCY_SYMBOL.id, None));
        }
        // SR 23.
        let string = self.chosen_string();
        let all_spaces = string.iter().all(|&byte| byte == b' ');
        if all_spaces || string.iter().any(|byte| b"0123456789+-,.*".contains(byte)) {
            return Err(CURRENCY_STRING.error(CURRENCY_STRING.id, None));
        }
        Ok(())
    }

    /// The currency string that a character of a picture stands for, if it is a currency symbol.
    pub(super) fn currency_of(&self, character: u8) -> Option<&[u8]> {
        if self.chosen_symbol().eq_ignore_ascii_case(&[character]) {
            // 12.3.7.3 SR 20: a letter matches in either case.
            Some(self.chosen_string())
        } else if character == b'$' && self.edition == Edition::Iso2023 {
            // 12.3.7.3 SR 25: the clause for $ is implied beside any other.
            Some(b"$")
        } else {
            None
        }
    }

    /// The decimal separator and the grouping separator (SR 13; 12.3.7.4 GR 14).
    pub(super) fn separators(&self) -> (u8, u8) {
        if self.decimal_comma && !self.locale { (b',', b'.') } else { (b'.', b',') }
    }

    fn chosen_symbol(&self) -> &[u8] {
        self.currency_symbol.as_ref().map_or(b"$", std::slice::from_ref)
    }

    fn chosen_string(&self) -> &[u8] {
        self.currency.unwrap_or(self.chosen_symbol())
    }
}
