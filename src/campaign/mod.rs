//! From cases to findings: compare, shrink, classify, store.

mod batch;
mod classify;
pub mod compare;
pub mod guided;
pub mod judge;
pub mod known;
pub mod plan;
mod regressions;
pub mod replay;
pub mod results;
pub mod run;
mod shape;
mod shrink;
pub mod storage;
#[cfg(test)]
mod tests;
pub mod triage;
pub mod workload;

pub use regressions::checkout;
