//! The subset construction: each DFA state stands for the set of NFA instructions that a match can
//! be at.
//!
//! The *kernel* of a state is the instructions just after the steps that read the last character.
//! Its *closure* is the steps and reports that the kernel leads to without reading. Kernels with
//! the same closure are the same state.

use glob_layout::dfa::LABEL_CELLS;
use glob_layout::nfa::Instruction;

use super::interner::{Interner, ListMap};
use super::nfa::ClosureFinder;
use super::{Budget, Dfa, Nfa, StateId, alphabet};
use crate::sort;

pub fn determinize(nfa: &Nfa, budget: Budget) -> Option<Dfa> {
    let classes = alphabet::classes(&nfa.sets)?;
    let classes_of_set: Vec<Vec<usize>> = (nfa.sets.iter())
        .map(|set| (0..classes.len()).filter(|&class| classes[class].intersects(set)).collect())
        .collect();
    let max_states = budget.states.min(budget.cells / (classes.len() + LABEL_CELLS));

    let mut subsets = Subsets::default();
    let dead = subsets.state(nfa, &[]);
    debug_assert_eq!(dead, StateId::DEAD);
    let start = subsets.state(nfa, &[0]);
    let mut work = 0;
    let mut transitions = Vec::new();
    let mut reports = Vec::new();
    // For each class, the instructions that follow the steps which read it.
    let mut successors = vec![Vec::new(); classes.len()];
    while reports.len() < subsets.closures.len() {
        if subsets.closures.len() > max_states || subsets.finder.visits + work > budget.work {
            return None;
        }
        let mut reported = Vec::new();
        for &at in subsets.closures.get(reports.len()) {
            match nfa.instructions[at as usize] {
                Instruction::Step(set) => {
                    work += classes_of_set[set as usize].len();
                    for &class in &classes_of_set[set as usize] {
                        successors[class].push(at + 1);
                    }
                }
                Instruction::Report(report) => reported.push(report),
                _ => {}
            }
        }
        sort::distinct(&mut reported);
        reports.push(reported);

        // A state treats most classes just as it treats the first, so that target is found once.
        let usual = subsets.state(nfa, &successors[0]);
        let (first, others) = successors.split_first_mut()?;
        transitions.push(usual);
        for successor in others {
            let target = if successor == first { usual } else { subsets.state(nfa, successor) };
            transitions.push(target);
            successor.clear();
        }
        first.clear();
    }
    Some(Dfa { classes, transitions, reports, start })
}

/// Gives each set of NFA states its DFA state.
#[derive(Default)]
struct Subsets {
    /// The number of a closure is the ID of its state.
    closures: Interner,
    /// The state of each kernel that has been seen, so that no closure is computed twice.
    kernels: ListMap,
    finder: ClosureFinder,
}

impl Subsets {
    fn state(&mut self, nfa: &Nfa, kernel: &[u32]) -> StateId {
        let add = || self.closures.intern(self.finder.closure(nfa, kernel)) as u32;
        StateId(self.kernels.get_or_insert_with(kernel, add))
    }
}
