//! Which members can still match from each state. Walks prune by it.

use std::cmp::Reverse;

use glob_layout::machine::Reach;

use super::{Automaton, Machine};
use crate::automaton::Dfa;
use crate::ir::{MemberId, Polarity, Report, When};

pub fn of_member(member: MemberId, polarities: &[Polarity]) -> Reach {
    match polarities[member.0 as usize] {
        Polarity::Include => Reach { include: member.0 + 1, exclude: 0 },
        Polarity::Exclude => Reach { include: 0, exclude: member.0 + 1 },
    }
}

fn of_reports(reports: &[Report], polarities: &[Polarity]) -> Reach {
    let matches = reports.iter().filter(|report| !report.is(When::Named));
    let each = matches.map(|report| of_member(MemberId(report.member()), polarities));
    each.fold(Reach::default(), Reach::join)
}

/// For each node, by way of its children. The automata of the node itself are not counted.
pub fn of_trie(machine: &Machine) -> Vec<Reach> {
    let polarities = &machine.polarities;
    let nodes = &machine.trie.nodes;
    let mut own: Vec<Reach> =
        nodes.iter().map(|node| of_reports(&node.reports, polarities)).collect();
    for (node, forks) in &machine.forks {
        for fork in forks {
            own[node.index()] = own[node.index()].join(match &fork.automaton {
                Automaton::Dfa(dfa) => of_reports(&dfa.reports.concat(), polarities),
                Automaton::Nfa(_, member) => of_member(*member, polarities),
            });
        }
    }
    let mut reaches = vec![Reach::default(); nodes.len()];
    for (index, node) in nodes.iter().enumerate().rev() {
        for (_, child) in node.edges() {
            reaches[index] = reaches[index].join(own[child.index()].join(reaches[child.index()]));
        }
    }
    reaches
}

pub fn of_dfa(dfa: &Dfa, polarities: &[Polarity]) -> Vec<Reach> {
    let own: Vec<Reach> =
        dfa.reports.iter().map(|reports| of_reports(reports, polarities)).collect();
    let predecessors = dfa.predecessors();
    // Spreading the greatest value first settles each state the first time that it is met.
    let spread = |value: fn(&Reach) -> u32| {
        let mut sources: Vec<usize> = (0..own.len()).filter(|&s| value(&own[s]) > 0).collect();
        sources.sort_by_key(|&state| Reverse(value(&own[state])));
        let mut values = vec![0; own.len()];
        for source in sources {
            let mut pending = vec![source];
            while let Some(state) = pending.pop() {
                for predecessor in &predecessors[state] {
                    if values[predecessor.index()] == 0 {
                        values[predecessor.index()] = value(&own[source]);
                        pending.push(predecessor.index());
                    }
                }
            }
        }
        values
    };
    let both = spread(|own| own.include).into_iter().zip(spread(|own| own.exclude));
    both.map(|(include, exclude)| Reach { include, exclude }).collect()
}
