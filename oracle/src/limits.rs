//! Where the oracle stops. These are our limits, not a standard's.

/// The longest result, in bytes.
pub(crate) const RESULT_BYTES: usize = 1 << 24;

/// The deepest nesting of brackets.
pub(crate) const NESTING: usize = 256;

/// The largest NUMERIC DIGITS.
pub(crate) const DIGITS: usize = 100_000;
