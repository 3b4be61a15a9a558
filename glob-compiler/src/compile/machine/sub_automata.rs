//! Compiles the remainders at one node of the trie into as few automata as the budget allows.
//!
//! The remainders are tried together as one DFA. A group that is over budget is halved, and each
//! half is tried again. A single remainder that is still over budget stays an NFA.

use std::collections::BTreeMap;

use super::NodeId;
use crate::automaton::{Budget, Dfa, Nfa};
use crate::charset::CharSet;
use crate::ir::{self, MemberId, Node};

/// The most nodes that are tried as one DFA. A larger group would rarely be within budget.
const GROUP_SIZE: usize = 1_200;

/// Gives the budget for the DFA of an NFA.
pub type BudgetFn = fn(&Nfa) -> Budget;

/// What is left of a member after the literal that the trie holds.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct Remainder {
    /// The node of the trie where the literal ends.
    pub at: NodeId,
    pub nodes: Vec<Node>,
    pub member: MemberId,
}

/// The DFAs of single remainders, or `None` for those over budget. Many members end alike, as in
/// `*.c`, so both the key and the DFA report member 0 in place of the real member.
pub type DfaCache = BTreeMap<Vec<Node>, Option<Dfa>>;

/// The automaton for some of the remainders at a node of the trie.
#[derive(Debug)]
pub struct SubAutomaton {
    pub automaton: Automaton,
    /// The automaton can't match if the rest of the path has more separators than this.
    pub max_separators: Option<u64>,
}

#[derive(Debug)]
pub enum Automaton {
    Dfa(Dfa),
    /// One member, whose DFA is over budget.
    Nfa(Nfa, MemberId),
}

/// `remainders` must be sorted, so that those which start alike end up in one group.
pub fn compile(
    remainders: &[Remainder],
    separators: &CharSet,
    budget: BudgetFn,
    cache: &mut DfaCache,
) -> Vec<SubAutomaton> {
    let mut groups = Vec::new();
    let (mut start, mut size) = (0, 0);
    for (index, remainder) in remainders.iter().enumerate() {
        let added = ir::size(&remainder.nodes);
        if size + added > GROUP_SIZE && index > start {
            groups.push(&remainders[start..index]);
            (start, size) = (index, 0);
        }
        size += added;
    }
    groups.push(&remainders[start..]);

    let mut sub_automata = Vec::new();
    while let Some(group) = groups.pop() {
        let sequences: Vec<&[Node]> = group.iter().map(|remainder| &remainder.nodes[..]).collect();
        let determinize = |sequences: &[&[Node]]| {
            let nfa = Nfa::union(sequences);
            Dfa::new(&nfa, budget(&nfa))
        };
        let automaton = if let [Remainder { nodes, member, .. }] = group {
            let entry = cache.entry(for_member_zero(nodes));
            match entry.or_insert_with_key(|nodes| determinize(&[nodes])).clone() {
                Some(mut dfa) => {
                    for report in dfa.reports.iter_mut().flatten() {
                        *report = report.for_member(member.0);
                    }
                    Automaton::Dfa(dfa)
                }
                None => Automaton::Nfa(Nfa::union(&sequences), *member),
            }
        } else if let Some(dfa) = determinize(&sequences) {
            Automaton::Dfa(dfa)
        } else {
            groups.extend(group.chunks(group.len().div_ceil(2)));
            continue;
        };
        let max_separators = ir::max_separators_in_any(&sequences, separators);
        sub_automata.push(SubAutomaton { automaton, max_separators });
    }
    sub_automata
}

/// A copy of `nodes` whose marks report member 0.
fn for_member_zero(nodes: &[Node]) -> Vec<Node> {
    let renumber = |node: &Node| match node {
        Node::Mark(report) => Node::Mark(report.for_member(0)),
        _ => node.map(for_member_zero),
    };
    nodes.iter().map(renumber).collect()
}
