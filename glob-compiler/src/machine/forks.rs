//! Groups what the trie left of the members at one node into as few automata as the budget allows.

use std::collections::BTreeMap;

use crate::automaton::{Budget, Dfa, Nfa};
use crate::charset::CharSet;
use crate::ir::{self, MemberId, Node};

/// The most nodes that are tried as one DFA. More would rarely fit its table.
const GROUP_SIZE: usize = 1_200;

/// Gives the budget for the DFA of an NFA.
pub type Budgeting = fn(&Nfa) -> Budget;

pub type Remainder = (Vec<Node>, MemberId);

/// The DFAs of lone remainders, as member 0 would have them. Many members end alike, as in `*.c`.
pub type Known = BTreeMap<Vec<Node>, Option<Dfa>>;

/// What is left of some members at a node of the trie.
#[derive(Debug)]
pub struct Fork {
    pub automaton: Automaton,
    /// It need not be run on the rest of a path that has more separators than this.
    pub most_separators: Option<u64>,
}

#[derive(Debug)]
pub enum Automaton {
    Dfa(Dfa),
    /// One member, whose DFA is over budget.
    Nfa(Nfa, MemberId),
}

pub fn forks(
    mut remainders: Vec<Remainder>,
    separators: &CharSet,
    budget: Budgeting,
    known: &mut Known,
) -> Vec<Fork> {
    remainders.sort();
    let mut groups = Vec::new();
    let (mut start, mut size) = (0, 0);
    for (index, (nodes, _)) in remainders.iter().enumerate() {
        let added = ir::size(nodes);
        if size + added > GROUP_SIZE && index > start {
            groups.push(&remainders[start..index]);
            (start, size) = (index, 0);
        }
        size += added;
    }
    groups.push(&remainders[start..]);

    let mut forks = Vec::new();
    while let Some(group) = groups.pop() {
        let sequences: Vec<&[Node]> = group.iter().map(|(nodes, _)| &nodes[..]).collect();
        let dfa = |sequences: &[&[Node]]| {
            let nfa = Nfa::union(sequences);
            Dfa::new(&nfa, budget(&nfa))
        };
        let automaton = if let [(nodes, member)] = group {
            let shape =
                known.entry(for_the_first_member(nodes)).or_insert_with_key(|shape| dfa(&[shape]));
            match shape.clone() {
                Some(mut dfa) => {
                    dfa.reports
                        .iter_mut()
                        .flatten()
                        .for_each(|report| *report = report.for_member(member.0));
                    Automaton::Dfa(dfa)
                }
                None => Automaton::Nfa(Nfa::union(&sequences), *member),
            }
        } else if let Some(dfa) = dfa(&sequences) {
            Automaton::Dfa(dfa)
        } else {
            groups.extend(group.chunks(group.len().div_ceil(2)));
            continue;
        };
        let most =
            |most: u64, nodes: &&[Node]| Some(ir::most_separators(nodes, separators)?.max(most));
        forks.push(Fork { automaton, most_separators: sequences.iter().try_fold(0, most) });
    }
    forks
}

fn for_the_first_member(nodes: &[Node]) -> Vec<Node> {
    let each = |node: &Node| match node {
        Node::Mark(report) => Node::Mark(report.for_member(0)),
        Node::Choice(branches) => {
            Node::Choice(branches.iter().map(|branch| for_the_first_member(branch)).collect())
        }
        Node::Repeat(body, bounds) => Node::Repeat(for_the_first_member(body), *bounds),
        _ => node.clone(),
    };
    nodes.iter().map(each).collect()
}
