//! IR to a Thompson NFA, and that to a minimal DFA.
//!
//! Both read classes of characters. For ASCII a class is found by one byte; any other character is
//! decoded first, as `from_utf8_lossy` would decode it. So `?` or `[[:alpha:]]` is one state and
//! not a tree of UTF-8 sequences, and names that aren't UTF-8 need no rule of their own.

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
pub use interner::Interner;
pub use nfa::Nfa;

impl Dfa {
    /// The minimal DFA for `nfa`, unless it takes more than `budget` to find.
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
