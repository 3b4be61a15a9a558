#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

// Every function is generic or `#[inline]`, for the reason that `glob_runtime::automaton` gives.

pub mod captures;
pub mod dfa;
pub mod machine;
pub mod nfa;
pub mod plan;
pub mod report;
pub mod switches;
pub mod trie;
pub mod walk;
pub mod words;
