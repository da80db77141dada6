//! The Gregorian calendar, carried back to year 1 (9.2.2).

use std::ops::RangeInclusive;

/// The years that a date may have.
pub const YEARS: RangeInclusive<i128> = 1..=9999;

/// The base days of those years. Day 0 is 1 January of year 1, a Monday.
pub const BASE_DAYS: RangeInclusive<i128> = 0..=3_652_058;

/// A time of day counts microseconds.
pub const SECOND: i128 = 1_000_000;
pub const MINUTE: i128 = 60 * SECOND;
pub const HOUR: i128 = 60 * MINUTE;
pub const DAY: i128 = 24 * HOUR;

/// A local date and time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Clock {
    pub(super) date: Date,
    pub(super) time: i128,
}

impl Clock {
    /// The moment `[year, month, day]`, `[hour, minute, second, microsecond]`, if there is one in
    /// the years 1 to 9999.
    pub fn new(date: [u32; 3], time: [u32; 4]) -> Option<Self> {
        let [year, month, day] = date.map(i128::from);
        let [hour, minute, second, microsecond] = time.map(i128::from);
        let date = Date { year, month, day };
        let is_time = hour < 24 && minute < 60 && second < 60 && microsecond < SECOND;
        let time = hour * HOUR + minute * MINUTE + second * SECOND + microsecond;
        (date.exists() && is_time).then_some(Self { date, time })
    }
}

/// A date as it is written, which need not exist.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Date {
    pub year: i128,
    pub month: i128,
    pub day: i128,
}

fn is_leap(year: i128) -> bool {
    year % 4 == 0 && (year % 100 != 0 || year % 400 == 0)
}

fn days_in_month(year: i128, month: i128) -> i128 {
    match month {
        2 => 28 + i128::from(is_leap(year)),
        4 | 6 | 9 | 11 => 30,
        _ => 31,
    }
}

impl Date {
    /// The date of one of the [`BASE_DAYS`].
    pub fn of_base_day(base_day: i128) -> Self {
        let new_year = |year| Self { year, month: 1, day: 1 }.base_day();
        // No year is longer than 366 days, so this guess is never too late.
        let mut year = base_day / 366 + 1;
        while new_year(year + 1) <= base_day {
            year += 1;
        }
        let (mut month, mut day) = (1, base_day - new_year(year) + 1);
        while day > days_in_month(year, month) {
            day -= days_in_month(year, month);
            month += 1;
        }
        Self { year, month, day }
    }

    fn exists(self) -> bool {
        YEARS.contains(&self.year)
            && (1..=12).contains(&self.month)
            && (1..=days_in_month(self.year, self.month)).contains(&self.day)
    }

    /// 1 for 1 January.
    pub fn day_of_year(self) -> i128 {
        (1..self.month).map(|month| days_in_month(self.year, month)).sum::<i128>() + self.day
    }

    /// The count of days since 1 January of year 1.
    pub fn base_day(self) -> i128 {
        let years = self.year - 1;
        years * 365 + years / 4 - years / 100 + years / 400 + self.day_of_year() - 1
    }
}
