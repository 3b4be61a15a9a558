//! Builds automata from the IR: first a Thompson NFA, and from that a minimal DFA.
//!
//! The steps are the textbook ones. Here they are for `*.c`:
//!
//! 1. [`nfa`] writes the nodes as instructions. Without those that save the capture, they are:
//!
//!    ```text
//!    0  Try 3        go on at 1, or else at 3
//!    1  Step [^/]
//!    2  Jump 0
//!    3  Step .
//!    4  Step c
//!    5  Report       member 0 matches if the path ends here
//!    ```
//!
//! 2. [`alphabet`] splits all characters into the classes that the NFA can tell apart: `/`, `.`,
//!    `c`, and the rest.
//! 3. [`determinize`] makes a DFA state of each set of instructions that the NFA can be at. The
//!    start is {1, 3}. A `.` leads from there to {1, 3, 4}, and then a `c` to {1, 3, 5}, which
//!    reports. A `/` always leads to the empty set, which is the dead state. If the DFA outgrows
//!    its [`Budget`], it is given up, and the caller keeps the NFA or reports an error.
//! 4. [`minimize`] merges the states that behave alike. This example has none to merge.
//! 5. [`encode`] writes either automaton as the bytes that the runtime reads.
//!
//! Both automata read characters, not bytes. An ASCII character is looked up by its byte. Any other
//! character is decoded first, as `from_utf8_lossy` would decode it. So `?` or `[[:alpha:]]` is one
//! step and not a tree of UTF-8 sequences, and names that aren't UTF-8 need no rule of their own.

mod alphabet;
mod complement;
mod determinize;
mod dfa;
mod encode;
mod interner;
mod minimize;
mod nfa;

pub use complement::complement;
pub use dfa::{Budget, Dfa, StateId};
pub use encode::{Automata, Words, encode_nfa};
pub use interner::ListMap;
pub use nfa::Nfa;

impl Dfa {
    /// The minimal DFA for `nfa`, or `None` if building it would exceed `budget`.
    pub fn new(nfa: &Nfa, budget: Budget) -> Option<Self> {
        Some(minimize::minimize(determinize::determinize(nfa, budget)?))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Pattern;

    fn build(pattern: &str) -> Option<Dfa> {
        let nfa = Nfa::accepting(&Pattern::new(pattern).unwrap().ir().nodes);
        Dfa::new(&nfa, Budget::embedded(&nfa))
    }

    #[test]
    fn the_dfa_is_minimal() {
        let live_states = |pattern| build(pattern).unwrap().reports.len() - 1;
        assert_eq!(live_states("(?-i)**/*.rs"), 4);
        assert_eq!(live_states("(?-i){ax,bx,cx}"), 3);
        assert_eq!(live_states("<*/>*"), 1);
        assert_eq!(live_states("a[/]b"), 0);
    }

    #[test]
    fn an_exponential_dfa_is_given_up() {
        assert!(build("**/*a????????????????????????b*").is_none());
    }
}
