//! Rexx calls: valid by construction from a signature, then often given a mistake or two.

mod clock;
mod number;
mod operator;
mod radix;
mod signatures;
mod symbols;
mod text;

use super::Source;
use crate::case::rule::RexxRule;
use crate::case::{Case, Options, Rule};
use number::Number;
use signatures::{Role, Signature};

/// Precisions at which a machine word, or a fixed buffer, runs out.
const DIGITS_EDGES: [usize; 12] = [9, 9, 18, 18, 19, 19, 38, 38, 16, 32, 64, 20];

pub(super) fn case(rule: Rule, which: RexxRule, source: &mut Source) -> Case {
    let mut writer = Writer::new(source);
    let args = match which {
        RexxRule::Builtin => writer.call(signatures::of(rule.short_name())),
        RexxRule::TraceAfter => writer.call(signatures::of("trace")),
        RexxRule::Literal => vec![Some(writer.literal())],
        RexxRule::Operator => writer.operation(),
    };
    Case { rule, args, options: writer.options }
}

type Arguments = Vec<Option<Vec<u8>>>;

/// Writes the arguments of one case, and the options that they need.
struct Writer<'a, 'b> {
    source: &'a mut Source<'b>,
    options: Options,
    /// The argument that the others refer to: they are cut from it, or measure it.
    subject: Vec<u8>,
    /// The same for a numeric argument.
    number: Number,
    /// A position or count that matters in the subject, such as where the needle was cut.
    landmark: usize,
    /// The letter of the format in which the subject is a date or time.
    format: u8,
}

impl<'a, 'b> Writer<'a, 'b> {
    fn new(source: &'a mut Source<'b>) -> Self {
        let (options, number) = Default::default();
        Self { source, options, subject: Vec::new(), number, landmark: 0, format: b'N' }
    }

    fn set_numeric(&mut self) {
        let source = &mut *self.source;
        let digits = match source.below(16) {
            0..5 => 9,
            5..9 => source.within(1..=6),
            9..14 => {
                let edge = source.pick(&DIGITS_EDGES);
                source.near(edge)
            }
            _ if source.one_in(200) => source.pick(&[999, 1000, 250]),
            _ => source.within(1..=80),
        };
        let fuzz = match source.below(12) {
            0..8 => 0,
            8 | 9 => source.within(1..=2).min(digits - 1),
            10 => source.below(digits),
            _ => digits - 1,
        };
        let (mut digits, mut fuzz) = (digits as u64, fuzz as u64);
        if source.one_in(200) {
            match source.below(2) {
                0 => digits = source.pick(&[0, 0, 100_001, 1 << 32]),
                _ => fuzz = source.pick(&[digits, digits + 1, 999_999_999, 1_000_000_000, 1 << 32]),
            }
        }
        self.options.digits = (digits != 9).then_some(digits);
        self.options.fuzz = fuzz;
        self.options.engineering = source.one_in(3);
    }

    /// NUMERIC DIGITS, or a stand-in for a bad setting.
    fn digits(&self) -> usize {
        self.options.digits.filter(|digits| (1..=1000).contains(digits)).unwrap_or(9) as usize
    }

    fn call(&mut self, signature: &Signature) -> Arguments {
        let roles = signature.roles;
        // No other function depends on the settings, which is worth testing now and then.
        if roles.is_empty() || roles.iter().any(Role::is_numeric) || self.source.one_in(10) {
            self.set_numeric();
        }
        let mut args = vec![None; roles.len()];
        for is_leading in [true, false] {
            for (index, role) in roles.iter().enumerate() {
                if role.is_subject() == is_leading {
                    args[index] = self.argument(*role);
                }
            }
        }
        for (index, role) in roles.iter().enumerate().skip(signature.required) {
            if self.source.below(24) >= 24 - role.omissions() {
                args[index] = None;
            }
        }
        // MAX and MIN take any number of arguments.
        while roles.last() == Some(&Role::Rival) && self.source.one_in(2) {
            let more = if self.source.one_in(64) { 20 } else { 1 };
            args.extend((0..more).map(|_| Some(self.rival())));
        }
        // A date or time and its format are mostly left out together.
        if roles.last() == Some(&Role::Format) && args[1].is_none() && !self.source.one_in(8) {
            args[2] = None;
        }
        // Omitted arguments at the end mean nothing, so only a few cases keep them.
        while args.last().is_some_and(Option::is_none) && !self.source.one_in(16) {
            args.pop();
        }
        // A second mistake shows the order of the checks.
        for _ in 0..self.source.pick(&[0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 2]) {
            self.mistake(&mut args, roles);
        }
        args
    }

    fn argument(&mut self, role: Role) -> Option<Vec<u8>> {
        let text = match role {
            Role::Text => self.text(),
            Role::Sentence => self.sentence(),
            Role::Padded => self.padded(),
            Role::Other => self.other_text(),
            Role::Needle => self.needle(),
            Role::Phrase => self.phrase(),
            Role::Similar => self.similar(),
            Role::Characters => self.characters(),
            Role::Pad => vec![self.character()],
            Role::Position => self.measure(1, self.subject.len()),
            Role::Length => self.measure(0, self.subject.len()),
            Role::WordPosition => self.measure(1, self.word_count()),
            Role::WordCount => self.measure(0, self.word_count()),
            Role::Repeat => self.measure(0, 2),
            Role::Letter(letters) => self.option(letters),
            Role::Number => self.first_number(),
            Role::Rival => self.rival(),
            Role::Before | Role::After | Role::ExponentWidth | Role::Trigger => self.width(role),
            Role::Whole => self.whole(),
            Role::Bound => self.bound(),
            Role::Bytes => self.bytes(),
            Role::Hex => self.hexadecimal(),
            Role::Binary => self.binary(),
            Role::Units => self.measure(0, self.landmark),
            Role::Typed => self.typed(),
            Role::Symbol => self.variable(),
            Role::Stream | Role::Pool => self.source.pick(&["s", "", "in1", "a b", "\0"]).into(),
            Role::Trace => self.trace(),
            Role::Message => self.message_number(),
            Role::Date => self.date(),
            Role::Time => self.time(),
            Role::Format => return self.input_format(),
        };
        if role.is_subject() {
            self.subject.clone_from(&text);
        }
        Some(text)
    }

    /// An option: one of `letters` in either case, alone or starting a word.
    fn option(&mut self, letters: &str) -> Vec<u8> {
        let letter = self.source.pick(letters.as_bytes());
        let mut word = vec![self.source.pick(&[letter, letter.to_ascii_lowercase()])];
        if self.source.one_in(4) {
            word.extend(self.source.raw(b"BLNTaeo ?"));
        }
        word
    }

    fn mistake(&mut self, args: &mut Arguments, roles: &[Role]) {
        let index = self.source.below(roles.len().max(args.len()).max(1));
        let role = roles.get(index).or(roles.last()).copied().unwrap_or(Role::Other);
        args.resize(args.len().max(index + 1), None);
        match self.source.below(16) {
            0..7 => {
                let mut text =
                    args[index].take().or_else(|| self.argument(role)).unwrap_or_default();
                self.source.damage(&mut text, role.alphabet());
                args[index] = Some(text);
            }
            7..9 => args[index] = Some(self.source.raw(role.alphabet())),
            9..12 => args[index] = Some(self.misfit(role)),
            12 => args[index] = Some(Vec::new()),
            13 => args[index] = None,
            14 => args.truncate(index),
            _ => {
                args.resize(roles.len() + self.source.pick(&[0, 0, 1]), None);
                args.push(Some(b"1".into()));
            }
        }
    }

    /// An argument of the right look that the role does not allow.
    fn misfit(&mut self, role: Role) -> Vec<u8> {
        match role {
            Role::Letter(_) | Role::Trace | Role::Format => {
                self.option("ABCDEFGHIJKLMNOPQRSTUVWXYZ")
            }
            _ if role.alphabet() == number::LEGAL => self.odd_count(),
            _ => self.other_text(),
        }
    }
}
