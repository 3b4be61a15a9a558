//! The DFA, and what can be read off it.

use super::Nfa;
use crate::charset::CharSet;
use crate::ir::Report;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct StateId(pub u32);

impl StateId {
    /// The state that reports nothing and leads nowhere else.
    pub const DEAD: Self = Self(0);

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Debug)]
pub struct Dfa {
    /// Every character is in exactly one.
    pub classes: Vec<CharSet>,
    /// A row for each state, with a column for each class.
    pub transitions: Vec<StateId>,
    /// For each state, sorted.
    pub reports: Vec<Vec<Report>>,
    pub start: StateId,
}

/// When to give up on a DFA.
#[derive(Clone, Copy, Debug)]
pub struct Budget {
    pub states: usize,
    /// Entries of the table, with two more in each row for its label.
    pub cells: usize,
    /// NFA states visited, which the number of DFA states alone doesn't bound.
    pub work: usize,
}

impl Budget {
    /// For tables that are compiled into a program: offsets fit 16 bits, and the cost of trying
    /// grows in line with the pattern.
    pub fn embedded(nfa: &Nfa) -> Self {
        let states = 256 + 3 * nfa.instructions.len();
        Self { states, cells: u16::MAX.into(), work: (400 * states).min(1_500_000) }
    }

    /// For exports, which have no NFA to fall back on.
    #[cfg(feature = "export")]
    pub const GENEROUS: Self = Self { states: 200_000, cells: 2_000_000, work: 20_000_000 };
}

impl Dfa {
    pub fn states(&self) -> impl Iterator<Item = StateId> + use<> {
        (0..self.reports.len() as u32).map(StateId)
    }

    pub fn row(&self, state: StateId) -> &[StateId] {
        &self.transitions[state.index() * self.classes.len()..][..self.classes.len()]
    }

    /// Whether `state` reports, whatever more is read.
    pub fn is_sure(&self, state: StateId) -> bool {
        !self.reports[state.index()].is_empty() && self.row(state).iter().all(|&to| to == state)
    }

    /// The live states that `state` leads to, each with all the characters that lead there.
    #[cfg(feature = "export")]
    pub fn edges(&self, state: StateId) -> std::collections::BTreeMap<StateId, CharSet> {
        let mut edges = std::collections::BTreeMap::new();
        for (class, &target) in self.classes.iter().zip(self.row(state)) {
            if target != StateId::DEAD {
                let set: &mut CharSet = edges.entry(target).or_insert(CharSet::EMPTY);
                *set = set.union(class);
            }
        }
        edges
    }

    /// For each state, the states that lead to it. One may be listed more than once.
    pub fn predecessors(&self) -> Vec<Vec<StateId>> {
        let mut predecessors = vec![Vec::new(); self.reports.len()];
        for state in self.states() {
            let mut previous = StateId::DEAD;
            for &target in self.row(state) {
                if target.0 != previous.0 && target.0 != StateId::DEAD.0 {
                    predecessors[target.index()].push(state);
                    previous = target;
                }
            }
        }
        predecessors
    }
}
