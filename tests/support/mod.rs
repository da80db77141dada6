//! Checks on memory use that the scanners' tests share.

mod allocations;
mod guard;

pub use allocations::allocations_in;
pub use guard::GuardedPage;
