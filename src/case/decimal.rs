//! The one spelling that a COBOL number has in an outcome, for the answers of real engines.

/// `number`, which may have a sign and a point, divided by ten to the power `scale`: with no
/// plus, no needless zero and no sign on zero.
pub fn plain(number: &str, scale: i32) -> String {
    let unsigned = number.trim_start_matches(['+', '-']);
    let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
    let places = i64::from(scale) + fraction.len() as i64;
    let zeros = "0".repeat(places.unsigned_abs() as usize);
    let digits = if places < 0 { [whole, fraction, &zeros] } else { [&zeros, whole, fraction] };
    let digits = digits.concat();
    let (whole, fraction) = digits.split_at(digits.len() - places.max(0) as usize);
    let sign = if number.starts_with('-') { "-" } else { "" };
    match (whole.trim_start_matches('0'), fraction.trim_end_matches('0')) {
        ("", "") => "0".to_owned(),
        (whole, "") => format!("{sign}{whole}"),
        (whole, fraction) => format!("{sign}{whole:0>1}.{fraction}"),
    }
}

#[cfg(test)]
mod tests {
    use super::plain;

    #[test]
    fn every_spelling_of_a_number_gives_the_same_one() {
        assert_eq!(plain("-5", 1), "-0.5");
        assert_eq!(plain("+012", -2), "1200");
        assert_eq!(plain("-000.00", 3), "0");
        assert_eq!(plain("0012.3400", 3), "0.01234");
    }
}
