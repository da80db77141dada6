//! What the corpus cannot state of MOVE, comparison and the verbs: items as a type, and the other
//! answers that are listed.

use numspec_oracle::cobol::NumericItem;
use numspec_oracle::cobol::arithmetic::{
    Operand, Phrases, Rounding, Verb, calculate, compare, move_to,
};
use numspec_oracle::cobol::picture::{Sign, Usage};
use numspec_oracle::{Answer, Choice, Departure, Feature, Verdict};

/// `ITEM=VALUE`, or a literal.
fn operand(text: &str) -> Operand<'_> {
    let (item, value) = match text.split_once('=') {
        Some((item, value)) => (Some(item.as_bytes()), value),
        None => (None, text),
    };
    Operand {
        item,
        value: value.as_bytes(),
    }
}

fn shown(verdict: &Verdict) -> String {
    match verdict {
        Verdict::Value(value) => String::from_utf8_lossy(value).into(),
        Verdict::Error { code, .. } => (*code).into(),
        Verdict::Unspecified(_) | Verdict::OverLimit(_) => "?".into(),
    }
}

/// Our answer, and then the others.
fn listed(answer: &Answer) -> Vec<String> {
    let others = answer.variants.iter().map(|variant| &variant.verdict);
    [&answer.verdict]
        .into_iter()
        .chain(others)
        .map(shown)
        .collect()
}

#[test]
fn an_item_may_be_written_in_any_order_and_case() {
    let table = [
        ("s9(7)v99 comp-3", Usage::PackedDecimal, None, -2..7),
        (
            "USAGE IS COMPUTATIONAL-4 PICTURE IS 99PP.",
            Usage::Binary,
            None,
            2..4,
        ),
        ("COMP-5  PIC\tSPP9", Usage::NativeBinary, None, -3..-2),
        (
            "S9 leading display",
            Usage::Display,
            Some(Sign::Leading),
            0..1,
        ),
        (
            "SV9 DISPLAY SIGN IS TRAILING SEPARATE CHARACTER",
            Usage::Display,
            Some(Sign::TrailingSeparate),
            -1..0,
        ),
    ];
    for (text, usage, sign, powers) in table {
        let item = NumericItem::parse(text.as_bytes()).unwrap();
        assert_eq!(
            (item.usage, item.sign, item.description.powers),
            (usage, sign, powers),
            "{text}"
        );
    }
}

#[test]
fn a_malformed_item_names_its_fault() {
    let table = [
        ("", "item"),
        ("COMP-3", "item"),
        ("9 9", "item"),
        ("9 PIC 9", "item"),
        ("9 COMP COMP", "item"),
        ("9 COMP-1", "item"),
        ("9 USAGE", "item"),
        ("S9 SIGN SEPARATE", "item"),
        ("S9 LEADING TRAILING", "item"),
        ("9V9V9", "once"),
        ("9 LEADING", "sign-without-s"),
        ("S9 LEADING COMP-5", "sign-usage"),
        ("ZZ9", "not-numeric"),
    ];
    for (text, code) in table {
        let error = NumericItem::parse(text.as_bytes()).unwrap_err();
        assert_eq!(
            error.verdict,
            Verdict::Error {
                code,
                position: None
            },
            "{text}"
        );
    }
}

#[test]
fn each_open_point_lists_the_answer_that_it_leads_to() {
    use Rounding::{AwayFromZero, TowardGreater};
    use Verb::{Add, Divide, Multiply, Subtract};
    #[rustfmt::skip]
    let table: [(_, _, _, _, &[&str], _); 11] = [
        (Add, "9V9=1.1", "0.05", None, &["1.1"], None),
        (Multiply, "99=6", "7", None, &["42"], None),
        (Subtract, "9=1", "3", None, &["2", "size-error"], Some("arithmetic-unsigned")),
        (Subtract, "9=1", "3.5", Some(TowardGreater), &["2", "3", "size-error", "size-error"], Some("arithmetic-unsigned-rounding")),
        (Add, "9V9=0", "0.001", None, &["0", "size-error"], Some("arithmetic-underflow")),
        (Multiply, "9=1", "1.01", Some(AwayFromZero), &["2", "1"], Some("arithmetic-intermediate")),
        (Divide, "999=101", "100", Some(AwayFromZero), &["?"], None),
        (Multiply, "99=11", "99V9(29)=11", None, &["size-error", "?"], Some("arithmetic-intermediate-range")),
        (Multiply, "99=11", "99V9(28)=11", None, &["size-error"], None),
        (Divide, "99=11", "99V9(29)=0.1", None, &["size-error", "?"], Some("arithmetic-intermediate-range")),
        (Add, "9P(20)=0", "9V9(12)=0", None, &["composite", "0"], Some("arithmetic-composite-p")),
    ];
    for (verb, first, second, rounded, answers, reading) in table {
        let mut phrases = Phrases::default();
        phrases.rounded = rounded;
        let answer = calculate(verb, operand(first), operand(second), &phrases);

        assert_eq!(listed(&answer), answers, "{first} {second}");
        assert_eq!(answer.reading, reading, "{first} {second}");
    }
}

#[test]
fn a_lawful_refusal_is_listed_and_makes_the_answer_no_less_certain() {
    let answer = move_to(operand("9 COMP-3=1"), b"99 COMP-3");

    assert_eq!(listed(&answer), ["1", "refused"]);
    assert!(matches!(
        answer.variants[0].departures[..],
        [Departure::Choice(Choice::Lacks(Feature::PackedDecimal), _)]
    ));
    assert_eq!(answer.reading, None);
}

#[test]
fn two_literals_may_be_refused_and_have_an_order_only_by_our_reading() {
    let answer = compare(operand("1"), operand("1.0"));

    assert_eq!(listed(&answer), ["=", "?", "refused"]);
    assert_eq!(answer.reading, Some("arithmetic-two-literals"));
}
