//! DATE (9.8.1).

use num_traits::ToPrimitive;

use super::Call;
use super::arguments::require;
use crate::rexx::calendar::{BASE_DAYS, Date, YEARS};
use crate::rexx::characters::{is_blank, strip_leading};
use crate::rexx::numeral::{Numeral, split_at_first};
use crate::rexx::readings::{self, Choices};
use crate::rexx::{Raises, raise, string};

steps! {
    TODAY: "date-today", "9.8.1", "Without a date to convert, DATE gives the local date.";
    NO_INPUT: "date-missing", "9.8.1", "An input format without a date to convert is error 40.19.";
    INPUT: "date-input", "9.8.1",
        "A date to convert must be exactly what its format gives for some day: error 40.19.";
    RANGE: "date-range", "9.8.1 and 9.2.2 as corrected",
        "A date to convert must lie in the years 1 to 9999: error 40.18.";
    CONVERT: "date-convert", "9.8.1",
        "DATE converts any day of the years 1 to 9999, by the Gregorian calendar. Formats N and S \
         show four digits of the year, and base day 0 is 1 January of year 1.";
    CONVERT_NEAR: "date-convert-near-today", "9.8.1",
        "A day of the year is taken in the present year, and a year of two digits in the hundred \
         years from 50 before the present one.";
}

const MONTHS: [&str; 12] = [
    "January",
    "February",
    "March",
    "April",
    "May",
    "June",
    "July",
    "August",
    "September",
    "October",
    "November",
    "December",
];
const WEEKDAYS: [&str; 7] =
    ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"];

/// The year assumed without a clock. It is a leap year, so what fails in it fails in every year.
const LEAP_CENTURY: i128 = 2000;

/// The precision of the calendar's arithmetic (9.2.2).
const FIELD_DIGITS: i64 = 18;

/// DATE(output format, date, input format).
pub fn date(call: &Call) -> Raises {
    let [output, input] = [1, 3].map(|number| call.letter(number).unwrap_or(b'N'));
    let today = call.context.now.map(|now| now.date);
    let no_clock = || Ok(TODAY.unspecified("the value depends on the clock"));
    let Some(text) = call.given(2) else {
        require(call.given(3).is_none(), &NO_INPUT, "40.19")?;
        return today.map_or_else(no_clock, |today| string(&TODAY, &formatted(today, output)));
    };
    let this_year = today.map_or(LEAP_CENTURY, |today| today.year);
    let date = checked(text, input, this_year, call.numeric.choices)?;
    if b"BNS".contains(&input) {
        return string(&CONVERT, &formatted(date, output));
    }
    let suits_any_century = input != b'D'
        && b"EMOU".contains(&output)
        && date != Date { year: LEAP_CENTURY, month: 2, day: 29 };
    if today.is_none() && !suits_any_century {
        return no_clock();
    }
    string(&CONVERT_NEAR, &formatted(date, output))
}

/// The day that `text` stands for in this format.
fn checked(text: &[u8], format: u8, this_year: i128, choices: &Choices) -> Raises<Date> {
    let Some(written) = parsed(text, format, this_year, choices) else {
        return raise(&INPUT, "40.19");
    };
    let has_day = BASE_DAYS.contains(&written.base_day());
    let has_year = if format == b'B' { has_day } else { YEARS.contains(&written.year) };
    choices.rests_on(readings::DATE_RANGE, has_day != has_year);
    require(has_year, &RANGE, "40.18")?;
    require(has_day, &INPUT, "40.19")?;
    // Writing the day out again must give the very same text.
    let date = Date::of_base_day(written.base_day());
    require(formatted(date, format) == text, &INPUT, "40.19")?;
    Ok(date)
}

/// The value of a field of a date or time, which may be spelled as any whole number.
pub fn field(text: &[u8], choices: &Choices) -> Option<i128> {
    // A field that is not plain digits is an error however its wholeness is judged.
    let whole = Numeral::read(text, choices)?.whole(FIELD_DIGITS, &Choices::default())?;
    whole.units_of(0).to_i128()
}

/// The fields of `text` as a date, whose day may lie outside its month.
fn parsed(text: &[u8], format: u8, this_year: i128, choices: &Choices) -> Option<Date> {
    let field = |text| field(text, choices);
    let near = |year: i128| year.max(this_year - 50 + (year - (this_year - 50)).rem_euclid(100));
    let (year, month, day) = match format {
        b'B' => (1, 1, field(text)? + 1),
        b'D' => (this_year, 1, field(text)?),
        b'N' => {
            let (day, rest) = first_word(text, choices);
            let (name, year) = first_word(rest, choices);
            let index = MONTHS.iter().position(|month| month.as_bytes()[..3] == *name)?;
            (field(year)?, index as i128 + 1, field(day)?)
        }
        b'S' => (field(text.get(..4)?)?, field(text.get(4..6)?)?, field(&text[6..])?),
        _ => {
            let (first, rest) = split_at_first(text, b"/");
            let (second, third) = split_at_first(rest?, b"/");
            let (first, second, third) = (field(first)?, field(second)?, field(third?)?);
            match format {
                b'E' => (near(third), second, first),
                b'O' => (near(first), second, third),
                _ => (near(third), first, second),
            }
        }
    };
    (1..=12).contains(&month).then_some(Date { year, month, day })
}

/// The first word of `text`, and all that follows it.
fn first_word<'a>(text: &'a [u8], choices: &Choices) -> (&'a [u8], &'a [u8]) {
    let text = strip_leading(text, |byte| is_blank(byte, choices));
    text.split_at(text.iter().take_while(|&&byte| !is_blank(byte, choices)).count())
}

fn formatted(date: Date, format: u8) -> Vec<u8> {
    let Date { year, month, day } = date;
    let (name, short_year) = (MONTHS[month as usize - 1], year % 100);
    let text = match format {
        b'B' => date.base_day().to_string(),
        b'D' => date.day_of_year().to_string(),
        b'E' => format!("{day:02}/{month:02}/{short_year:02}"),
        b'M' => name.to_owned(),
        b'N' => format!("{day} {} {year:04}", &name[..3]),
        b'O' => format!("{short_year:02}/{month:02}/{day:02}"),
        b'S' => format!("{year:04}{month:02}{day:02}"),
        b'U' => format!("{month:02}/{day:02}/{short_year:02}"),
        _ => WEEKDAYS[date.base_day() as usize % 7].to_owned(),
    };
    text.into_bytes()
}
