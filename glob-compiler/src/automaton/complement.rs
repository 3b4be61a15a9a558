//! The automaton of what a pattern doesn't match.

use super::determinize::determinize;
use super::minimize::minimize;
use super::{Budget, Nfa};
use crate::charset::CharSet;
use crate::ir::{Graph, Node};

/// Builds a graph that accepts the text made of `within` that `nodes` don't match. It is their DFA,
/// with accepting and rejecting states swapped. Returns `None` if that DFA is too large.
///
/// The second value measures the work that was done. The graph's size doesn't show that, as the DFA
/// may have been far larger before it was minimised.
pub fn complement(nodes: &[Node], within: &CharSet, max_states: usize) -> Option<(Graph, usize)> {
    let budget = Budget { states: max_states, cells: usize::MAX, work: 1_500 * max_states };
    let nfa = Nfa::accepting(nodes);
    let dfa = determinize(&nfa, budget)?;
    let work = (dfa.reports.len() * nfa.instructions.len()).min(budget.work) / 2;
    let dfa = minimize(dfa);
    let accepts = |state: usize| !dfa.reports[state].is_empty();
    let mut edges: Vec<_> = dfa.states().map(|state| dfa.edges(state, within)).collect();
    // If the DFA accepts whatever follows a state, the complement accepts nothing from there, and
    // needs no edge to that state.
    let always_accepts: Vec<bool> = (0..edges.len())
        .map(|state| accepts(state) && edges[state].iter().all(|&(_, to)| to == state))
        .collect();
    for outgoing in &mut edges {
        outgoing.retain(|&(_, to)| !always_accepts[to]);
    }
    let ends = (0..edges.len()).filter(|&state| !accepts(state)).collect();
    Some((Graph { starts: vec![dfa.start.index()], ends, edges }, work))
}
