//! What a case file cannot hold: results at the limits, and every day of the calendar.

use super::calendar::{BASE_DAYS, Date};
use super::decimal::{Decimal, power_of_ten};
use super::{BuiltIn, Clock, Context, operator};
use crate::Verdict;

fn call(name: &str, arguments: &[&str]) -> Verdict {
    let arguments: Vec<_> = arguments.iter().map(|text| Some(text.as_bytes())).collect();
    BuiltIn::named(name).unwrap().call(&arguments, &Context::default()).verdict
}

#[test]
fn a_result_may_be_as_long_as_the_limit_and_no_longer() {
    let longest = call("copies", &["ab", "8388608"]);
    assert!(matches!(longest, Verdict::Value(value) if value.len() == 1 << 24));
    let too_long: [(&str, &[&str]); 7] = [
        ("copies", &["ab", "8388609"]),
        ("copies", &["abcdefgh", "999999999"]),
        ("insert", &["a", "b", "999999999", "999999999"]),
        ("space", &["a b", "999999999"]),
        ("d2x", &["-1", "999999999"]),
        ("trunc", &["1E999999999"]),
        ("format", &["1E-999999999", "1", "999999999", "0"]),
    ];
    for (name, arguments) in too_long {
        assert!(matches!(call(name, arguments), Verdict::OverLimit(_)), "{name}{arguments:?}");
    }
}

#[test]
fn precision_and_the_work_of_a_power_are_limited() {
    let power = |digits, exponent: &[u8]| {
        operator(Some(b"1"), b"**", exponent, &Context { digits, ..Context::default() }).verdict
    };
    assert_eq!(power(100_000, b"1E9"), Verdict::Value(b"1".into()));
    assert!(matches!(power(100_000, b"1E10"), Verdict::OverLimit(_)));
    assert!(matches!(power(100_001, b"1"), Verdict::OverLimit(_)));
}

#[test]
fn length_changes_at_each_power_of_ten() {
    for digits in (1..400).chain([100_000]) {
        let length = |coefficient| Decimal { coefficient, ..Decimal::default() }.length();
        assert_eq!(length(power_of_ten(digits) - 1u8), digits);
        assert_eq!(length(power_of_ten(digits)), digits + 1);
    }
}

#[test]
fn base_days_count_the_dates_that_exist() {
    let mut base_days = BASE_DAYS;
    for year in 0..=10_000 {
        for (month, day) in (0..=13).flat_map(|month| (0..=32).map(move |day| (month, day))) {
            let Some(Clock { date, .. }) = Clock::new([year, month, day], [0; 4]) else { continue };
            assert_eq!(Some(date.base_day()), base_days.next());
            if day == 1 || day >= 28 {
                assert_eq!(Date::of_base_day(date.base_day()), date);
            }
        }
    }
    assert_eq!(base_days.next(), None);
}
