//! The automaton of what a pattern doesn't match.

use super::determinize::determinize;
use super::minimize::minimize;
use super::{Budget, Nfa, StateId};
use crate::charset::CharSet;
use crate::ir::{Graph, Node};

/// The graph of the text of `within` that `nodes` don't match, unless their DFA has too many states.
/// With it comes a measure of the work, as that DFA may have been far larger before it was minimised.
pub fn complement(nodes: &[Node], within: &CharSet, most_states: usize) -> Option<(Graph, usize)> {
    let budget = Budget { states: most_states, cells: usize::MAX, work: 1_500 * most_states };
    let nfa = Nfa::accepting(nodes);
    let dfa = determinize(&nfa, budget)?;
    let (effort, dfa) =
        ((dfa.reports.len() * nfa.instructions.len()).min(budget.work) / 2, minimize(dfa));
    // From a state that accepts whatever follows, the complement can't.
    let is_hopeless = |state: StateId| {
        let stays = |(class, &to): (&CharSet, _)| to == state || !class.intersects(within);
        !dfa.reports[state.index()].is_empty() && dfa.classes.iter().zip(dfa.row(state)).all(stays)
    };
    let edges_of = |state| {
        let mut edges: Vec<(CharSet, usize)> = Vec::new();
        for (class, &to) in dfa.classes.iter().zip(dfa.row(state)) {
            let set = class.intersection(within);
            match edges.iter_mut().find(|edge| edge.1 == to.index()) {
                _ if set.is_empty() || is_hopeless(to) => {}
                Some(edge) => edge.0 = edge.0.union(&set),
                None => edges.push((set, to.index())),
            }
        }
        edges
    };
    let ends = (0..dfa.reports.len()).filter(|&state| dfa.reports[state].is_empty()).collect();
    let edges = dfa.states().map(edges_of).collect();
    Some((Graph { starts: vec![dfa.start.index()], ends, edges }, effort))
}
