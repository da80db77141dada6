//! TIME (9.8.5).

use super::Call;
use super::arguments::require;
use super::date::field;
use crate::rexx::calendar::{BASE_DAYS, DAY, HOUR, MINUTE, SECOND};
use crate::rexx::readings::{self, Choices};
use crate::rexx::{Raises, raise, string};

steps! {
    NOW: "time-now", "9.8.5", "Without a time to convert, TIME gives the local time.";
    NO_INPUT: "time-missing", "9.8.5", "An input format without a time to convert is error 40.19.";
    NO_CONVERSION: "time-output-format", "9.8.5",
        "Converting a time to format E, O or R is error 40.29.";
    INPUT: "time-input", "9.8.5 as corrected",
        "A time to convert must be exactly what its format gives for some time of day: error 40.19.";
    CONVERT: "time-convert", "9.8.5 as corrected",
        "TIME converts any time of day, dropping what the output format cannot show. In format C \
         the hours after midnight and after noon are 12, with am and pm.";
}

/// TIME(output format, time, input format).
pub fn time(call: &Call) -> Raises {
    let [output, input] = [1, 3].map(|number| call.letter(number).unwrap_or(b'N'));
    let is_time_of_day = !b"EOR".contains(&output);
    let Some(text) = call.given(2) else {
        require(call.given(3).is_none(), &NO_INPUT, "40.19")?;
        return match call.context.now {
            Some(now) if is_time_of_day => string(&NOW, &formatted(now.time, output)),
            _ => Ok(NOW.unspecified("the value depends on the clock, its timer or its zone")),
        };
    };
    require(is_time_of_day, &NO_CONVERSION, "40.29")?;
    let choices = call.numeric.choices;
    let Some(time) = parsed(text, input, choices) else { return raise(&INPUT, "40.19") };
    choices.rests_on(readings::TIME_RANGE, !BASE_DAYS.contains(&time.div_euclid(DAY)));
    // Writing the time out again must give the very same text.
    require((0..DAY).contains(&time) && formatted(time, input) == text, &INPUT, "40.19")?;
    string(&CONVERT, &formatted(time, output))
}

/// The microseconds that the fields of `text` add up to.
fn parsed(text: &[u8], format: u8, choices: &Choices) -> Option<i128> {
    let sum = |text: &[u8], units: &[i128]| -> Option<i128> {
        let fields = text.splitn(units.len(), |byte| b":.".contains(byte));
        fields.zip(units).map(|(text, unit)| Some(field(text, choices)? * unit)).sum()
    };
    match format {
        b'C' => {
            let (clock, half) = text.split_at_checked(text.len().wrapping_sub(2))?;
            let twelve_is_zero = if clock.starts_with(b"12:") { 12 * HOUR } else { 0 };
            let afternoon = if half == b"pm" { 12 * HOUR } else { 0 };
            Some(sum(clock, &[HOUR, MINUTE])? - twelve_is_zero + afternoon)
        }
        b'H' => sum(text, &[HOUR]),
        b'M' => sum(text, &[MINUTE]),
        b'S' => sum(text, &[SECOND]),
        _ => sum(text, &[HOUR, MINUTE, SECOND, 1]),
    }
}

fn formatted(time: i128, format: u8) -> Vec<u8> {
    let (hour, minute, second) = (time / HOUR, time / MINUTE % 60, time / SECOND % 60);
    let text = match format {
        b'C' => {
            let half = if hour < 12 { "am" } else { "pm" };
            format!("{}:{minute:02}{half}", (hour + 11) % 12 + 1)
        }
        b'H' => hour.to_string(),
        b'L' => format!("{hour:02}:{minute:02}:{second:02}.{:06}", time % SECOND),
        b'M' => (time / MINUTE).to_string(),
        b'N' => format!("{hour:02}:{minute:02}:{second:02}"),
        _ => (time / SECOND).to_string(),
    };
    text.into_bytes()
}
