//! Runs other programs safely: with a deadline, a memory cap, and no process left behind.

mod driver;
mod process;
pub mod workshop;

pub use driver::{Driver, Protocol};
pub use process::{Ending, Finished, run};
