//! A vector scanner for the number and string rules of COBOL, M and Rexx, and the harness that
//! checks it, and real implementations, against the standards.
//!
//! The library's interface is [`scan`]. With `default-features = false` nothing else is built.

pub mod scan;
