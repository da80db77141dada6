//! String literals (6.2.2.21 to 6.2.2.28).

use memchr::{memchr_iter, memchr2};

use super::output::Output;
use super::radix::{Flaw, Radix, squeeze};
use super::{Context, Done, Error};

pub(super) fn literal(context: &mut Context, source: &[u8], out: &mut Vec<u8>) -> Done {
    let Some((&quote @ (b'\'' | b'"'), rest)) = source.split_first() else {
        return Err(Error::Unspecified);
    };
    let unclosed = Error::syntax(if quote == b'"' { "6.3" } else { "6.2" });
    let (inside, closing) = rest.split_at(closing_quote(rest, quote).ok_or(unclosed)?);
    let (radix, misplaced, foreign) = match closing[1..] {
        [] => {
            undouble(inside, quote, out);
            return Ok(());
        }
        [b'x' | b'X'] => (Radix::Hex, "15.1", "15.3"),
        [b'b' | b'B'] => (Radix::Binary, "15.2", "15.4"),
        _ => return Err(Error::Unspecified),
    };
    let kernel = context.kernel;
    match radix.flaw(kernel, inside) {
        Some(Flaw::Blank(at)) => Err(Error::syntax_at(misplaced, at + 1)),
        Some(Flaw::Foreign(at)) => Err(Error::syntax_at(foreign, at + 1)),
        None => {
            radix.pack(kernel, squeeze(kernel, inside, &mut context.squeezed), out);
            Ok(())
        }
    }
}

/// The offset of the first `quote` on this line that is not one of a pair.
fn closing_quote(text: &[u8], quote: u8) -> Option<usize> {
    let mut at = 0;
    loop {
        at += memchr2(quote, b'\n', &text[at..])?;
        if !text[at..].starts_with(&[quote; 2]) {
            return (text[at] == quote).then_some(at);
        }
        at += 2;
    }
}

fn undouble(inside: &[u8], quote: u8, out: &mut Vec<u8>) {
    let mut copied = 0;
    for first_of_pair in memchr_iter(quote, inside).step_by(2) {
        out.put(&inside[copied..first_of_pair]);
        copied = first_of_pair + 1;
    }
    out.put(&inside[copied..]);
}
