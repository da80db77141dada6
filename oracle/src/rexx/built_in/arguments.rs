//! Argument checking (9.2.1).

use num_traits::ToPrimitive;

use crate::Step;
use crate::rexx::characters::symbol;
use crate::rexx::context::{Context, Numeric};
use crate::rexx::decimal::Decimal;
use crate::rexx::literal::{BINARY, HEXADECIMAL};
use crate::rexx::numeral::{NotNumber, Numeral, finished};
use crate::rexx::{Raises, raise, readings};

steps! {
    TOO_FEW: "too-few-arguments", "9.2.1 and 7.5.2",
        "Fewer arguments than are required, counting up to the last one present, is error 40.3.";
    TOO_MANY: "too-many-arguments", "9.2.1 and 7.5.2",
        "More arguments than the function takes, counting up to the last one present, is error 40.4.";
    OMITTED: "required-argument-omitted", "9.2.1",
        "Omitting a required argument while a later one is present is error 40.5.";
    NUMBER: "argument-not-a-number", "9.2.1",
        "An argument that must be a number and is not is error 40.11.";
    RANGE: "argument-exponent", "9.2.1",
        "A numeric argument whose exponent is beyond the limit is error 40.9.";
    WHOLE: "argument-not-whole", "9.2.1",
        "An argument that must be a whole number is error 40.12 if it is no number, has a \
         fraction, or has more digits than the precision allows.";
    NOT_NEGATIVE: "argument-negative", "9.2.1",
        "A whole number that must be zero or more and is not is error 40.13.";
    POSITIVE: "argument-not-positive", "9.2.1",
        "A whole number that must be one or more and is not is error 40.14.";
    MESSAGE: "message-number", "9.2.1",
        "A message number has an integer part from 0 to 90 and a fraction up to .9: error 40.17.";
    PAD: "argument-not-one-character", "9.2.1",
        "An argument that must be exactly one character and is not is error 40.23.";
    BIN: "argument-not-binary", "9.2.1",
        "An argument that must be a binary string and is not is error 40.24.";
    HEX: "argument-not-hexadecimal", "9.2.1",
        "An argument that must be a hexadecimal string and is not is error 40.25.";
    SYMBOL: "argument-not-a-symbol", "9.2.1",
        "An argument that must be a symbol and is not is error 40.26.";
    EMPTY_OPTION: "option-empty", "9.2.1", "An empty option is error 40.21.";
    OPTION: "option-unknown", "9.2.1",
        "An option whose first character, in upper case, is not on the function's list is error \
         40.28.";
    TRACE: "trace-option", "9.2.1 as corrected",
        "TRACE takes ? alone, or at most one ? and then one of the letters ACEFILNOR. Anything \
         else, the empty string too, is error 40.28.";
}

/// The letters of the trace settings.
pub const TRACE_LETTERS: &str = "ACEFILNOR";

/// What an argument must be, with the standard's name for it.
#[derive(Clone, Copy, Debug)]
pub enum Kind {
    /// ANY.
    Any,
    /// NUM.
    Number,
    /// WHOLE>=0.
    Count,
    /// WHOLE>0.
    Position,
    /// WHOLENUM.
    Whole,
    /// WHOLENUM>=0.
    WholeNotNegative,
    /// 0_90.
    Message,
    /// PAD.
    Pad,
    /// BIN.
    Binary,
    /// HEX.
    Hex,
    /// SYM.
    Symbol,
    /// STREAM.
    Stream,
    /// ACEFILNOR.
    Trace,
    /// An option that starts with one of these letters.
    Letter(&'static str),
}

/// A call whose arguments have passed their checks. Arguments are numbered from 1.
pub struct Call<'a> {
    arguments: &'a [Option<&'a [u8]>],
    /// The value of each numeric argument; zero for the others.
    pub numbers: Vec<Decimal>,
    pub numeric: Numeric<'a>,
    pub context: &'a Context<'a>,
}

impl<'a> Call<'a> {
    /// CheckArgs: first the count, then each argument from the left.
    pub fn checked(
        required: usize,
        kinds: &[Kind],
        arguments: &'a [Option<&'a [u8]>],
        numeric: Numeric<'a>,
        context: &'a Context<'a>,
    ) -> Raises<Self> {
        require(arguments.len() >= required, &TOO_FEW, "40.3")?;
        require(arguments.len() <= kinds.len(), &TOO_MANY, "40.4")?;
        let check = |(index, (argument, &kind)): (usize, (&Option<&[u8]>, &Kind))| match argument {
            Some(text) => check_type(text, kind, numeric),
            None if index < required => raise(&OMITTED, "40.5"),
            None => Ok(Decimal::default()),
        };
        let numbers = arguments.iter().zip(kinds).enumerate().map(check).collect::<Raises<_>>()?;
        Ok(Self { arguments, numbers, numeric, context })
    }

    /// The argument, unless it is omitted.
    pub fn given(&self, number: usize) -> Option<&'a [u8]> {
        self.arguments.get(number - 1).copied().flatten()
    }

    /// The argument, empty if it is omitted.
    pub fn text(&self, number: usize) -> &'a [u8] {
        self.given(number).unwrap_or_default()
    }

    /// An optional count or position.
    pub fn optional_count(&self, number: usize) -> Option<usize> {
        self.given(number).and_then(|_| self.numbers[number - 1].units_of(0).to_usize())
    }

    /// A count or position, 0 if it is omitted.
    pub fn count(&self, number: usize) -> usize {
        self.optional_count(number).unwrap_or(0)
    }

    /// How many characters or words come before a position, which is 1 if it is omitted.
    pub fn skipped(&self, number: usize) -> usize {
        self.optional_count(number).unwrap_or(1) - 1
    }

    /// An optional single character.
    pub fn character(&self, number: usize) -> Option<u8> {
        self.text(number).first().copied()
    }

    /// A pad, which is a space if it is omitted.
    pub fn pad(&self, number: usize) -> u8 {
        self.character(number).unwrap_or(b' ')
    }

    /// The letter of an option, in upper case.
    pub fn letter(&self, number: usize) -> Option<u8> {
        self.character(number).map(|letter| letter.to_ascii_uppercase())
    }
}

/// Raises the error unless the condition holds.
pub fn require(condition: bool, step: &'static Step, code: &'static str) -> Raises<()> {
    if condition { Ok(()) } else { raise(step, code) }
}

/// Whether `text` starts with one of these letters, in either case.
pub fn starts_with_one_of(letters: &str, text: &[u8]) -> bool {
    text.first().is_some_and(|first| letters.as_bytes().contains(&first.to_ascii_uppercase()))
}

/// CheckType. Gives the argument's value if it is numeric.
fn check_type(text: &[u8], kind: Kind, numeric: Numeric) -> Raises<Decimal> {
    let choices = numeric.choices;
    match kind {
        Kind::Number => return number(text, numeric),
        Kind::Count => return at_least(0, count(text, numeric)?),
        Kind::Position => return at_least(1, count(text, numeric)?),
        Kind::Whole => return whole(text, numeric),
        Kind::WholeNotNegative => return at_least(0, whole(text, numeric)?),
        Kind::Message => return message_number(text, numeric.of_built_in()),
        Kind::Any => {}
        Kind::Pad => require(text.len() == 1, &PAD, "40.23")?,
        Kind::Binary => require(BINARY.accepts(text, choices), &BIN, "40.24")?,
        Kind::Hex => require(HEXADECIMAL.accepts(text, choices), &HEX, "40.25")?,
        Kind::Symbol => require(symbol(text, choices).is_some(), &SYMBOL, "40.26")?,
        Kind::Stream => {
            choices.rests_on(readings::STREAM_NAMES, !text.iter().all(u8::is_ascii_alphanumeric));
        }
        Kind::Trace => {
            let word = text.strip_prefix(b"?").unwrap_or(text);
            require(text == b"?" || starts_with_one_of(TRACE_LETTERS, word), &TRACE, "40.28")?;
        }
        Kind::Letter(letters) => {
            require(!text.is_empty(), &EMPTY_OPTION, "40.21")?;
            require(starts_with_one_of(letters, text), &OPTION, "40.28")?;
        }
    }
    Ok(Decimal::default())
}

/// A number reaches the function with zero added, under the caller's settings.
fn number(text: &[u8], numeric: Numeric) -> Raises<Decimal> {
    match Numeral::checked(text, numeric) {
        Ok(numeral) => finished(&numeral.cut_to(numeric.digits + 1), numeric),
        Err(NotNumber::Range) => raise(&RANGE, "40.9"),
        Err(NotNumber::Syntax) => raise(&NUMBER, "40.11"),
    }
}

/// DATATYPE's test for a whole number, with its value.
pub fn whole_value(text: &[u8], numeric: Numeric) -> Option<Decimal> {
    Numeral::checked(text, numeric).ok()?.whole(numeric.digits, numeric.choices)
}

fn whole(text: &[u8], numeric: Numeric) -> Raises<Decimal> {
    whole_value(text, numeric).map_or_else(|| raise(&WHOLE, "40.12"), Ok)
}

/// Counts and positions are judged at the function's own precision, not the caller's.
fn count(text: &[u8], numeric: Numeric) -> Raises<Decimal> {
    whole(text, numeric.of_built_in()).inspect_err(|_| {
        let is_integer = Numeral::read(text, numeric.choices).is_some_and(|n| n.has_no_fraction());
        numeric.choices.rests_on(readings::COUNT_PRECISION, is_integer);
    })
}

fn at_least(lowest: i8, value: Decimal) -> Raises<Decimal> {
    let (step, code) = if lowest == 0 { (&NOT_NEGATIVE, "40.13") } else { (&POSITIVE, "40.14") };
    require(value.sign() >= lowest, step, code)?;
    Ok(value)
}

fn message_number(text: &[u8], numeric: Numeric) -> Raises<Decimal> {
    let Ok(numeral) = Numeral::checked(text, numeric) else { return raise(&NUMBER, "40.11") };
    let exact = numeral.cut_to(numeric.digits + 1);
    let value = exact.rounded_to(numeric.digits);
    numeric.choices.rests_on(readings::COUNT_PRECISION, exact.length() > numeric.digits);
    // Nine digits and at most five zeros before them end at place -14 or above.
    let (unit, limit) = (10u64.pow(14), 91);
    let is_in_range = value.sign() >= 0
        && !value.is_tiny()
        && value.top() <= 2
        && (value.units_of(-14).to_u64())
            .is_some_and(|units| units / unit < limit && units % unit <= unit / 10 * 9);
    numeric.choices.rests_on(readings::MESSAGE_RANGE, !is_in_range);
    require(is_in_range, &MESSAGE, "40.17")?;
    Ok(value)
}
