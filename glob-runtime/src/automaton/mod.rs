//! Runs the automata that `glob_layout` describes.
//!
//! All that a glob can call is generic or `#[inline]`. Linking one compiled function of this crate
//! would bring in the unwinding tables of its neighbours, which are larger than a matcher.

mod dfa;
mod nfa;
pub mod utf8;

pub use dfa::Dfa;
pub use nfa::Nfa;
