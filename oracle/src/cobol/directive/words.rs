//! The words that cannot be names.

/// Compiler-directive words (8.12), but for the shift operators.
#[rustfmt::skip]
pub(super) const DIRECTIVE_WORDS: &[&str] = &[
    "*", "+", "-", "/", "<", "<=", "<>", "=", ">", ">=",
    "AND", "AS", "B-AND", "B-NOT", "B-OR", "B-XOR", "CALL-CONVENTION", "CHECKING", "COBOL",
    "COBOL-WORDS", "COMPILE-TIME-ARITHMETIC-EXPRESSIONS", "CORRESPONDING", "DE-EDITING", "DEFINE",
    "DEFINED", "DISPLAY", "DIVIDE", "ELSE", "END-EVALUATE", "END-IF", "EQUAL", "EQUATE", "EVALUATE",
    "EXCLUSIVE-OR", "EXTERNAL-FILE-FILE-STATUS", "FIXED", "FLAG-02", "FLAG-14", "FORMAT", "FREE",
    "FUNCTION-ARGUMENT", "GREATER", "I-O-DECLARATIVE", "I-O-STATUS-04", "I-O-STATUS-07", "IF",
    "IMP", "IS", "LEAP-SECOND", "LESS", "LISTING", "LOCATION", "MOVE", "MOVE-TO-SAME-NAME", "NOT",
    "NUMVAL", "OFF", "ON", "OR", "OTHER", "OVERRIDE", "PAGE", "PARAMETER", "POP", "PROPAGATE",
    "PUSH", "READ-PREVIOUS", "REF-MOD-ZERO-LENGTH", "RESERVE", "SET", "SIZE", "SOURCE",
    "STANDARD-1", "STANDARD-2", "SUBSTITUTE", "THAN", "THROUGH", "THRU", "TO", "TRUE", "TURN",
    "UNDEFINE", "UPON", "VALUE-EDITING", "VALUE-FIG-CON-LENGTH", "VALUE-ZERO", "WHEN", "WITH",
    "WRITE-END-OF-PAGE", "XOR", "ZERO-LENGTH",
];

/// Boolean shift operators (8.7.2).
pub(super) const SHIFTS: &[&str] = &["B-SHIFT-L", "B-SHIFT-LC", "B-SHIFT-R", "B-SHIFT-RC"];

/// The words of figurative constants (8.3.3.6).
#[rustfmt::skip]
pub(super) const FIGURATIVE: &[&str] = &[
    "ALL", "HIGH-VALUE", "HIGH-VALUES", "LOW-VALUE", "LOW-VALUES", "QUOTE", "QUOTES", "SPACE",
    "SPACES", "ZERO", "ZEROES", "ZEROS",
];

/// The entry of `list`, which is sorted, that `text` spells in either case.
pub(super) fn find(list: &[&'static str], text: &[u8]) -> Option<&'static str> {
    let upper = || text.iter().map(u8::to_ascii_uppercase);
    list.binary_search_by(|word| word.bytes().cmp(upper())).ok().map(|index| list[index])
}

#[test]
fn every_list_is_sorted() {
    for list in [DIRECTIVE_WORDS, SHIFTS, FIGURATIVE, super::literal::PREFIXES] {
        assert!(list.is_sorted(), "{list:?}");
    }
}
