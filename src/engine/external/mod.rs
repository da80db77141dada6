//! Runs other programs safely: with a deadline, a memory cap, and no process left behind.

pub mod build_cache;
pub mod cutoff;
mod driver;
mod ending;
mod guard;
mod limits;
mod load;
mod machine;
mod pace;
mod process;
mod protocol;
mod sanitizer;
#[cfg(test)]
mod tests;

pub use driver::Driver;
pub use ending::{Ending, Finished};
pub use pace::Pace;
pub use process::{HOLD, Silence, run, run_held};
pub use protocol::Protocol;

/// Adds `bytes` to `line` as hex digits.
pub fn push_hex(line: &mut Vec<u8>, bytes: &[u8]) {
    let start = line.len();
    line.resize(start + 2 * bytes.len(), 0);
    hex::encode_to_slice(bytes, &mut line[start..]).expect("there are two digits for each byte");
}
