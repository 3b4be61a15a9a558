//! Runs the automata whose layout `glob_layout` describes.
//!
//! Every function that a glob can call is generic or `#[inline]`, so that it is compiled in the
//! user's crate. Linking even one function that was compiled in this crate would also link the
//! unwinding tables of its neighbours, which are larger than a matcher.

mod dfa;
mod nfa;
pub mod utf8;

pub use dfa::Dfa;
pub use nfa::Nfa;
