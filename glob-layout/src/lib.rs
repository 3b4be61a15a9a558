#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

// Every function is generic or `#[inline]`. Linking one compiled function of this crate would bring
// in the unwinding tables of its neighbours, which are larger than a matcher.

pub mod captures;
pub mod dfa;
pub mod index;
pub mod machine;
pub mod nfa;
pub mod plan;
pub mod program;
pub mod report;
pub mod switches;
pub mod trie;
pub mod walk;
pub mod words;
