//! IR to a Thompson NFA, and that to a minimal DFA.
//!
//! Both read classes of characters. For ASCII a class is found by one byte; any other character is
//! decoded first, as `from_utf8_lossy` would decode it. So `?` or `[[:alpha:]]` is one state and
//! not a tree of UTF-8 sequences, and names that aren't UTF-8 need no rule of their own.

mod alphabet;
mod determinize;
mod dfa;
mod encode;
mod interner;
mod minimize;
mod nfa;

pub use dfa::{Budget, Dfa, StateId};
pub use encode::{Words, encode_dfa, encode_nfa, report_word};
pub use interner::Interner;
pub use nfa::{Instruction, Nfa};
