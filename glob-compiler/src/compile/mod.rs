//! The third stage: IR to the tests and automata that match paths.

pub mod index;
pub mod machine;
pub mod plan;
pub mod prefilter;
