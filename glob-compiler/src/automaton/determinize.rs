//! The subset construction.

use glob_layout::dfa::LABEL_CELLS;
use glob_layout::nfa::Instruction;

use super::{Budget, Dfa, Interner, Nfa, StateId, alphabet};

pub fn determinize(nfa: &Nfa, budget: Budget) -> Option<Dfa> {
    let classes = alphabet::classes(&nfa.sets)?;
    let classes_of_set: Vec<Vec<usize>> = (nfa.sets.iter())
        .map(|set| (0..classes.len()).filter(|&class| classes[class].intersects(set)).collect())
        .collect();
    let most_states = budget.states.min(budget.cells / (classes.len() + LABEL_CELLS));

    let mut subsets = Subsets::new(nfa);
    let start = subsets.state(&[0]);
    let mut transitions = Vec::new();
    let mut reports = Vec::new();
    // For each class, the instructions that follow the steps which read it.
    let mut successors = vec![Vec::new(); classes.len()];
    while reports.len() < subsets.closures.len() {
        if subsets.closures.len() > most_states || subsets.work > budget.work {
            return None;
        }
        let mut reported = Vec::new();
        for &at in subsets.closures.get(reports.len()) {
            match nfa.instructions[at as usize] {
                Instruction::Step(set) => {
                    subsets.work += classes_of_set[set as usize].len();
                    for &class in &classes_of_set[set as usize] {
                        successors[class].push(at + 1);
                    }
                }
                Instruction::Report(report) => reported.push(report),
                _ => {}
            }
        }
        reported.sort_unstable();
        reported.dedup();
        reports.push(reported);

        // Most classes are ones that the state takes no special notice of, like the first.
        let usual = subsets.state(&successors[0]);
        let (first, others) = successors.split_first_mut()?;
        transitions.push(usual);
        for successor in others {
            transitions.push(if successor == first { usual } else { subsets.state(successor) });
            successor.clear();
        }
        first.clear();
    }
    Some(Dfa { classes, transitions, reports, start })
}

/// Gives each set of NFA states its DFA state.
struct Subsets<'a> {
    nfa: &'a Nfa,
    closures: Interner,
    /// The sets before closure, and the state of each, so that none is closed twice.
    kernels: Interner,
    kernel_states: Vec<StateId>,
    seen: Vec<usize>,
    pending: Vec<u32>,
    reached: Vec<u32>,
    work: usize,
}

impl<'a> Subsets<'a> {
    fn new(nfa: &'a Nfa) -> Self {
        let mut subsets = Self {
            nfa,
            closures: Interner::new(),
            kernels: Interner::new(),
            kernel_states: Vec::new(),
            seen: vec![0; nfa.instructions.len()],
            pending: Vec::new(),
            reached: Vec::new(),
            work: 0,
        };
        let dead = subsets.state(&[]);
        debug_assert_eq!(dead, StateId::DEAD);
        subsets
    }

    fn state(&mut self, kernel: &[u32]) -> StateId {
        let number = self.kernels.intern(kernel);
        if number == self.kernel_states.len() {
            self.pending.extend_from_slice(kernel);
            let seen = (&mut self.seen[..], number + 1);
            self.work += self.nfa.close(&mut self.pending, seen, &mut self.reached);
            self.kernel_states.push(StateId(self.closures.intern(&self.reached) as u32));
        }
        self.kernel_states[number]
    }
}
