//! Walks of real temporary trees.
#![cfg(unix)]

mod expansion;
mod faults;
#[cfg(target_os = "linux")]
mod pruning;
mod random;
mod results;
mod tree;
