//! From findings to what an implementor reads.

pub mod reproducer;
