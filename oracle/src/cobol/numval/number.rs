//! The value that an argument represents.

use num_bigint::BigUint;

/// `coefficient` times ten to the power `exponent`.
#[derive(Default)]
pub(super) struct Number {
    pub negative: bool,
    pub coefficient: BigUint,
    pub exponent: i32,
}

impl Number {
    /// The value as a plain decimal: no exponent, no needless zero, and no sign on zero.
    pub fn plain(&self) -> String {
        if self.coefficient == BigUint::ZERO {
            return "0".to_owned();
        }
        let (mut text, exponent) = self.significant_digits();
        let places = exponent.unsigned_abs() as usize;
        if exponent >= 0 {
            text.push_str(&"0".repeat(places));
        } else {
            text.insert_str(0, &"0".repeat((places + 1).saturating_sub(text.len())));
            text.insert(text.len() - places, '.');
        }
        if self.negative {
            text.insert(0, '-');
        }
        text
    }

    /// Whether the value has more than 15 significant digits, or does not fit in 31 places on
    /// either side of the point. Ordinary floating point could then fairly give another.
    pub fn strains_floating_point(&self) -> bool {
        let (digits, exponent) = self.significant_digits();
        let count = digits.len() as i32;
        count > 0 && (count > 15 || exponent < -31 || count + exponent > 31)
    }

    /// The coefficient without its trailing zeros, and the exponent that goes with that.
    fn significant_digits(&self) -> (String, i32) {
        let mut digits = self.coefficient.to_string();
        let zeros = digits.len() - digits.trim_end_matches('0').len();
        digits.truncate(digits.len() - zeros);
        (digits, self.exponent + zeros as i32)
    }
}
