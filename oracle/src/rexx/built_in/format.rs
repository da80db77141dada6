//! FORMAT (9.4.2).

use super::Call;
use super::arguments::require;
use crate::rexx::characters::right_fitted;
use crate::rexx::decimal::Decimal;
use crate::rexx::{Raises, readings, room_for, string};

steps! {
    PLAIN: "format-plain", "9.4.2",
        "FORMAT adds zero to its argument, rounds it half up or pads it to the places asked for, \
         and pads the integer part with blanks. The form is plain if the exponent's width is 0, or \
         if the integer part has no more digits than the fifth argument, by default DIGITS.";
    TO_ZERO: "format-to-zero", "9.4.2", "A result of FORMAT that is all zeros has no sign.";
    EXPONENTIAL: "format-exponential", "9.4.2",
        "FORMAT uses exponential form, under NUMERIC FORM, for an integer part of more digits than \
         the fifth argument, by default DIGITS, and for more than five zeros after the point. The \
         exponent is padded with zeros to the width asked for.";
    ZERO_EXPONENT: "format-zero-exponent", "9.4.2",
        "In exponential form FORMAT shows an exponent of 0 as two more blanks than the exponent's \
         width, or as nothing if no width is given.";
    INTEGER_ROOM: "format-integer-too-wide", "9.4.2",
        "A sign and integer part wider than the second argument of FORMAT is error 40.38.";
    EXPONENT_ROOM: "format-exponent-too-wide", "9.4.2",
        "An exponent wider than the fourth argument of FORMAT is error 40.38.";
}

/// FORMAT(number, before, after, expp, expt).
pub fn format(call: &Call) -> Raises {
    let [before, after, expp] = [2, 3, 4].map(|number| call.optional_count(number));
    let (mantissa, exponent) = rounded_parts(call);

    let places = after.unwrap_or(mantissa.fraction_digits());
    let integer_width = mantissa.plain_length(0);
    let before = before.unwrap_or(integer_width);
    require(integer_width <= before, &INTEGER_ROOM, "40.38")?;
    let exponent_digits = exponent.map(|exponent| exponent.abs().to_string()).unwrap_or_default();
    let exponent_width = expp.filter(|_| exponent.is_some()).unwrap_or(exponent_digits.len());
    require(exponent_digits.len() <= exponent_width, &EXPONENT_ROOM, "40.38")?;

    let width = mantissa.plain_length(places) + before - integer_width;
    room_for(&PLAIN, width.max(exponent_width))?;
    let (step, suffix) = match exponent {
        None => (if mantissa.is_zero() { &TO_ZERO } else { &PLAIN }, Vec::new()),
        Some(0) => (&ZERO_EXPONENT, vec![b' '; expp.map_or(0, |expp| expp + 2)]),
        Some(exponent) => {
            let sign = if exponent < 0 { b"E-" } else { b"E+" };
            let digits = right_fitted(exponent_digits.as_bytes(), exponent_width, b'0');
            (&EXPONENTIAL, [sign, &digits[..]].concat())
        }
    };
    string(step, &[right_fitted(&mantissa.plain(places), width, b' '), suffix].concat())
}

/// The rounded mantissa, and the exponent if the form is exponential.
fn rounded_parts(call: &Call) -> (Decimal, Option<i64>) {
    let mut number = call.numbers[0].clone();
    let mut exponent = chosen_exponent(&number, call);
    if let Some(after) = call.optional_count(3) {
        let last_place = |exponent: Option<i64>| exponent.unwrap_or(0) - after as i64;
        let rounded = number.rounded_at(last_place(exponent));
        // A carry into a new digit can move the point.
        if !rounded.is_zero() && rounded.top() > number.top() {
            exponent = match exponent {
                None if call.numeric.choices.other_way(readings::FORMAT_CARRY) => None,
                None | Some(0) => chosen_exponent(&rounded, call),
                Some(_) => Some(call.numeric.form.exponent_for(rounded.top())),
            };
        }
        number = rounded.cut_at(last_place(exponent));
    }
    number.exponent -= exponent.unwrap_or(0);
    (number, exponent)
}

/// The exponent to show, or none for the plain form.
fn chosen_exponent(number: &Decimal, call: &Call) -> Option<i64> {
    let (expp, expt, numeric) = (call.optional_count(4), call.optional_count(5), call.numeric);
    let of_form = numeric.form.exponent_for(number.top());
    if expp == Some(0) {
        return None;
    }
    if number.is_tiny() {
        let has_either = expp.or(expt).is_some();
        return (!(has_either && numeric.choices.other_way(readings::FORMAT_SMALL)))
            .then_some(of_form);
    }
    if number.integer_digits() <= expt.map_or(numeric.digits, |expt| expt as i64) {
        return None;
    }
    // The 0 before the point of a fraction counts as its leading digit.
    let is_fraction = !number.is_zero() && number.top() < 1;
    if is_fraction && numeric.choices.other_way(readings::FORMAT_FRACTION) {
        return Some(of_form);
    }
    Some(numeric.form.exponent_for(number.integer_digits()))
}
