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
    /// Every character is in exactly one class.
    pub classes: Vec<CharSet>,
    /// A row for each state, with a column for each class.
    pub transitions: Vec<StateId>,
    /// The reports of each state, sorted.
    pub reports: Vec<Vec<Report>>,
    pub start: StateId,
}

/// When to give up on a DFA.
#[derive(Clone, Copy, Debug)]
pub struct Budget {
    pub states: usize,
    /// The most entries in the table, counting the two in each row that hold its label.
    pub cells: usize,
    /// The most visits to NFA states. The number of DFA states alone doesn't bound this work.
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

    /// Whether `state` has a report, and no further input can leave it.
    pub fn always_matches(&self, state: StateId) -> bool {
        !self.reports[state.index()].is_empty() && self.row(state).iter().all(|&to| to == state)
    }

    /// The states that `state` leads to on the characters of `within`, each with all of those
    /// characters that lead there.
    pub fn edges(&self, state: StateId, within: &CharSet) -> Vec<(CharSet, usize)> {
        let mut edges: Vec<(CharSet, usize)> = Vec::new();
        for (class, to) in self.classes.iter().zip(self.row(state)) {
            let set = class.intersection(within);
            match edges.iter_mut().find(|(_, target)| *target == to.index()) {
                Some((known, _)) => *known = known.union(&set),
                None if set.is_empty() => {}
                None => edges.push((set, to.index())),
            }
        }
        edges
    }

    /// For each state, the states that lead to it. A state may be listed more than once. The list
    /// of the dead state is left empty.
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
