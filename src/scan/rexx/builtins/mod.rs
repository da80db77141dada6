//! The built-in functions (clause 9).

mod check;
mod conversions;
mod datatype;
mod date;
mod numbers;
mod search;
mod state;
mod strings;
mod table;
mod time;
mod words;

use std::fmt;

pub(super) use state::Trace;
use table::{BUILTINS, Entry};

use super::output::Output;
use super::{Context, Done, vector};
use crate::scan::Kernel;

/// One of the 70 built-in functions, for [`Context::call`].
#[derive(Clone, Copy)]
pub struct Builtin(&'static Entry);

impl Builtin {
    /// The built-in of this name, in any case.
    pub fn named(name: &str) -> Option<Self> {
        let upper = || name.bytes().map(|byte| byte.to_ascii_uppercase());
        let found = BUILTINS.binary_search_by(|entry| entry.name.bytes().cmp(upper()));
        found.ok().map(|index| Self(&BUILTINS[index]))
    }

    /// The name in upper case.
    pub fn name(self) -> &'static str {
        self.0.name
    }

    pub(super) fn call(
        self,
        context: &mut Context,
        mut arguments: &[Option<&[u8]>],
        out: &mut Vec<u8>,
    ) -> Done {
        // Omitted arguments at the end do not count (7.5.2).
        while let [given @ .., None] = arguments {
            arguments = given;
        }
        let mut call = Call { context, arguments, values: [OMITTED; MOST_VALUES], out };
        check::arguments(self.0, &mut call)?;
        (self.0.body)(&mut call)
    }
}

impl fmt::Debug for Builtin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

/// The length of the longest signature.
const MOST_VALUES: usize = 5;

/// Above any count of nine digits.
const OMITTED: u32 = u32::MAX;

/// A call whose arguments have passed their checks. They are indexed from 0.
struct Call<'a> {
    context: &'a mut Context,
    arguments: &'a [Option<&'a [u8]>],
    /// What the checks made of counts, positions, pads and options.
    values: [u32; MOST_VALUES],
    out: &'a mut Vec<u8>,
}

impl<'a> Call<'a> {
    fn kernel(&self) -> Kernel {
        self.context.kernel
    }

    fn given(&self, index: usize) -> Option<&'a [u8]> {
        self.arguments.get(index).copied().flatten()
    }

    /// A string, by default empty.
    fn text(&self, index: usize) -> &'a [u8] {
        self.given(index).unwrap_or_default()
    }

    fn whole(&self, index: usize) -> Option<usize> {
        (self.values[index] != OMITTED).then_some(self.values[index] as usize)
    }

    /// A count, by default 0.
    fn count(&self, index: usize) -> usize {
        self.whole(index).unwrap_or(0)
    }

    /// A position, by default the first, counted from 0.
    fn offset(&self, index: usize) -> usize {
        self.whole(index).unwrap_or(1) - 1
    }

    /// An option in upper case, or a single character.
    fn letter(&self, index: usize, default: u8) -> u8 {
        u8::try_from(self.values[index]).unwrap_or(default)
    }

    fn pad(&self, index: usize) -> u8 {
        self.letter(index, b' ')
    }

    /// Appends `text` cut or padded on the right to `length`.
    fn left(&mut self, text: &[u8], length: usize, pad: u8) {
        vector::left(self.kernel(), text, length, pad, self.out);
    }

    /// Returns a count or a position.
    fn answer(&mut self, value: usize) -> Done {
        self.out.count(value);
        Ok(())
    }

    /// Returns a string.
    fn reply(&mut self, text: &[u8]) -> Done {
        self.out.put(text);
        Ok(())
    }
}
