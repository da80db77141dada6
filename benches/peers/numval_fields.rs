//! Columns of NUMVAL fields of unpredictable shape, made together with their answers.

use std::ops::{Range, RangeInclusive};

use fastrand::Rng;

pub const FIELDS: usize = 1_000_000;

/// A signed coefficient and its decimal places, or the position of the fault.
pub type Answer = Result<(i128, u32), usize>;

/// Fixed-width records of one field each, placed anywhere among spaces.
pub struct Column {
    pub width: usize,
    pub records: String,
    pub answers: Vec<Answer>,
    /// The fields without their padding, end to end, and where each lies.
    trimmed: String,
    spans: Vec<Range<usize>>,
}

impl Column {
    /// 1 to 18 digits, with an optional sign and point.
    pub fn clean() -> Self {
        Self::new(32, |rng| plain(rng, 1..=18))
    }

    /// As `clean`, with a letter somewhere in one field of ten.
    pub fn tenth_invalid() -> Self {
        Self::new(32, |rng| {
            let (mut text, answer) = plain(rng, 1..=18);
            if rng.u8(..10) != 0 {
                return (text, answer);
            }
            let at = rng.usize(..=text.len());
            text.insert(at, 'x');
            (text, Err(at + 1))
        })
    }

    pub fn digits_31() -> Self {
        Self::new(40, |rng| plain(rng, 31..=31))
    }

    /// 1 to 18 digits in groups of three, mostly after a `$`, with any form of sign.
    pub fn money() -> Self {
        Self::new(32, |rng| {
            let (mut text, coefficient) = digits(rng, 1..=18);
            let places = rng.usize(..text.len().min(5));
            let whole = text.len() - places;
            if places > 0 {
                text.insert(whole, '.');
            }
            for at in (1..whole).rev().skip(2).step_by(3) {
                text.insert(at, ',');
            }
            let currency = ["$", "$", "$ ", ""][rng.usize(..4)];
            let signs = [("", "", 1), ("+", "", 1), ("-", "", -1), ("", "-", -1), ("", " CR", -1)];
            let (before, after, sign) = signs[rng.usize(..signs.len())];
            (format!("{before}{currency}{text}{after}"), Ok((sign * coefficient, places as u32)))
        })
    }

    fn new(width: usize, field: impl Fn(&mut Rng) -> (String, Answer)) -> Self {
        let mut rng = Rng::with_seed(1989);
        let (mut records, mut trimmed) = (String::new(), String::new());
        let (spans, answers) = (0..FIELDS)
            .map(|_| {
                let (text, answer) = field(&mut rng);
                let indent = rng.usize(..=width - text.len());
                records += &format!("{:indent$}{text:1$}", "", width - indent);
                trimmed += &text;
                (trimmed.len() - text.len()..trimmed.len(), answer.map_err(|at| indent + at))
            })
            .unzip();
        Self { width, records, answers, trimmed, spans }
    }

    pub fn trimmed(&self) -> Vec<&str> {
        self.spans.iter().map(|span| &self.trimmed[span.clone()]).collect()
    }
}

fn digits(rng: &mut Rng, count: RangeInclusive<usize>) -> (String, i128) {
    let text: String = (0..rng.usize(count)).map(|_| rng.digit(10)).collect();
    let value = text.parse().expect("31 digits fit");
    (text, value)
}

fn plain(rng: &mut Rng, count: RangeInclusive<usize>) -> (String, Answer) {
    let (mut text, coefficient) = digits(rng, count);
    let places = if rng.bool() { rng.usize(1..=text.len()) } else { 0 };
    if places > 0 {
        text.insert(text.len() - places, '.');
    }
    let (prefix, sign) = [("", 1), ("", 1), ("+", 1), ("-", -1)][rng.usize(..4)];
    (format!("{prefix}{text}"), Ok((sign * coefficient, places as u32)))
}
