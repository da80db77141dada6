//! The shape of a picture, and of the value or field that goes with it.

use super::{Difference, Shape, Traits};
use crate::case::picture::{Run, as_edit, has, push, runs, written};
use crate::case::rule::PictureRule;
use crate::case::{Case, Function, Options, Outcome};
use crate::engine::oracle::rule_on;

pub(super) struct Picture;

const ALPHABET: &[u8] = b"19Z0B+$.X-*,/VPSANECRD2345678() ";

/// Each symbol, and the plainer ones that can do its job.
const PLAINER: [(u8, &[u8]); 14] = [
    (b'Z', b"9"),
    (b'*', b"9Z"),
    (b'+', b"9Z"),
    (b'-', b"9Z+"),
    (b'$', b"9Z+"),
    (b'C', b"+-"),
    (b'D', b"+-C"),
    (b',', b"B"),
    (b'/', b"B"),
    (b'0', b"B/"),
    (b'V', b"."),
    (b'P', b"9"),
    (b'A', b"X9"),
    (b'N', b"X"),
];

/// Values that stay what they are, when a smaller picture moves the digits of another.
const PLAIN_VALUES: [&str; 7] = ["0", "1", "-1", "10", "0.1", "-0.1", "0.01"];

/// A picture with more runs than this loses them one at a time only.
const FEW_RUNS: usize = 8;

impl Shape for Picture {
    fn traits(&self, case: &Case, traits: &mut Traits) {
        picture_traits(case, traits);
        let Some(value) = value(case) else { return };
        traits.in_argument(1);
        traits.add_degree("length", value.len(), &[20, 40]);
        if !has(&runs(case.text(0), &case.options), b"AXN1") {
            traits.add("negative", value.starts_with(b"-"));
        }
    }

    fn alphabet(&self) -> &'static [u8] {
        ALPHABET
    }

    /// Changes to whole symbols, which for de-editing must be made to picture and field at once.
    fn deletions(&self, case: &Case) -> Vec<Case> {
        let runs = runs(case.text(0), &case.options);
        let own = (case.text(0).to_vec(), case.options.clone());
        let mut pictures = vec![own.clone(), (written(&runs, &case.options), case.options.clone())];
        for name in case.options.names() {
            let mut options = case.options.clone();
            options.reset(name);
            pictures.push((written(&runs, &options), options));
        }
        let smaller = smaller_pictures(&runs).into_iter();
        pictures.extend(smaller.map(|runs| (written(&runs, &case.options), case.options.clone())));

        let Some(value) = value(case) else {
            let with_picture =
                |(picture, options)| Case { options, ..super::with_argument(case, 0, picture) };
            return pictures.into_iter().map(with_picture).collect();
        };
        let mut cases: Vec<Case> =
            smaller_values(&value).iter().filter_map(|value| rebuilt(case, &own, value)).collect();
        cases.extend(pictures.iter().filter_map(|picture| rebuilt(case, picture, &value)));
        if runs.len() <= FEW_RUNS {
            for value in PLAIN_VALUES {
                cases
                    .extend(pictures.iter().filter_map(|new| rebuilt(case, new, value.as_bytes())));
            }
        }
        cases
    }

    fn value_difference(&self, case: &Case, expected: &[u8], got: &[u8]) -> Difference {
        let is_edit = case.rule.function == Function::Picture(PictureRule::Edit);
        let significant = |field: &[u8]| -> Vec<u8> {
            field.iter().copied().filter(|byte| (b'1'..=b'9').contains(byte)).collect()
        };
        match is_edit {
            false => super::sign_or_value(expected, got),
            true if expected.len() != got.len() => Difference::Value("size"),
            true if significant(expected) != significant(got) => Difference::Value("digits"),
            true => Difference::Value("characters"),
        }
    }
}

fn picture_traits(case: &Case, traits: &mut Traits) {
    let text = case.text(0);
    let runs = runs(text, &case.options);
    let body = runs.split(|run| run.0 == b'E').next().unwrap_or_default();
    let count = |symbols: &[u8]| {
        let runs = body.iter().filter(|run| symbols.contains(&run.0));
        runs.fold(0, |sum: usize, run| sum.saturating_add(run.1))
    };
    for (name, symbols) in [
        ("text", &b"AXN"[..]),
        ("national", b"N"),
        ("boolean", b"1"),
        ("s", b"S"),
        ("p", b"P"),
        ("point", b".V"),
        ("v", b"V"),
        ("insertion", b"B,/0"),
        ("comma", b","),
        ("slant-or-zero", b"/0"),
        ("zero", b"0"),
        ("sign", b"+-CD"),
        ("minus", b"-CD"),
        ("cr-db", b"CD"),
        ("db", b"D"),
        ("currency-sign", b"$"),
        ("asterisk", b"*"),
    ] {
        traits.add(name, has(body, symbols));
    }
    let is_floating = [b"+", b"-", b"$"].iter().any(|symbol| count(*symbol) > 1);
    traits.add("suppression", is_floating || has(body, b"Z*"));
    traits.add("floating", is_floating);
    traits.add("exponent", body.len() < runs.len());
    traits.add("lower-case", text.iter().any(u8::is_ascii_lowercase));
    traits.add_degree("length", text.len(), &[31, 64]);
    traits.add_degree("digits", count(b"9Z*P+-$"), &[19, 32]);
    traits.add_degree("size", count(b"AXN1B,/0"), &[16, 64, 1 << 16]);
}

/// The value that a case of editing or de-editing is about, if it is about one.
fn value(case: &Case) -> Option<Vec<u8>> {
    match case.rule.function {
        Function::Picture(PictureRule::Edit) => Some(case.text(1).into()),
        Function::Picture(PictureRule::DeEdit) => answer(case),
        _ => None,
    }
}

fn answer(case: &Case) -> Option<Vec<u8>> {
    match rule_on(case).answer.outcome {
        Outcome::Value(value) => Some(value),
        _ => None,
    }
}

/// A case of the same rule about `value` in this picture.
fn rebuilt(case: &Case, (picture, options): &(Vec<u8>, Options), value: &[u8]) -> Option<Case> {
    let mut new = Case { options: options.clone(), ..Case::new(case.rule, [picture, value]) };
    if case.rule.function == Function::Picture(PictureRule::DeEdit) {
        new.args[1] = Some(answer(&as_edit(&new))?);
    }
    Some(new)
}

fn smaller_pictures(runs: &[Run]) -> Vec<Vec<Run>> {
    let changed = |change: &dyn Fn(usize, Run) -> Run| {
        let mut new = Vec::new();
        runs.iter().enumerate().for_each(|(index, &run)| push(&mut new, change(index, run)));
        new
    };
    let mut pictures = vec![changed(&|_, (symbol, count)| (symbol, count.min(2)))];
    for (at, &(old, count)) in runs.iter().enumerate() {
        for count in [0, 1, 2, count / 2, count - 1].into_iter().filter(|&fewer| fewer < count) {
            pictures.push(changed(&|index, run| if index == at { (old, count) } else { run }));
        }
        pictures.push(changed(&|_, run| if run.0 == old { (old, 0) } else { run }));
        for &new in PLAINER.iter().filter(|entry| entry.0 == old).flat_map(|entry| entry.1) {
            pictures.push(changed(&|_, run| if run.0 == old { (new, run.1) } else { run }));
            pictures.push(changed(&|index, run| if index == at { (new, run.1) } else { run }));
        }
        for other in (at + 1..runs.len()).filter(|_| runs.len() <= FEW_RUNS) {
            let is_hit = |index| index == at || index == other;
            pictures.push(changed(&|index, run| (run.0, run.1 - usize::from(is_hit(index)))));
        }
    }
    pictures.sort();
    pictures.dedup();
    pictures.sort_by_key(Vec::len);
    pictures
}

/// `value` with one byte less, or with plainer digits.
fn smaller_values(value: &[u8]) -> Vec<Vec<u8>> {
    let ones = value.iter().map(|&byte| if matches!(byte, b'2'..=b'9') { b'1' } else { byte });
    let mut values = vec![ones.collect()];
    for at in (0..value.len()).take(40) {
        values.push([&value[..at], &value[at + 1..]].concat());
    }
    values
}
