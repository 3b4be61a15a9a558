//! Which members can still match from each state. Walks prune by it.

use std::cmp::Reverse;

use super::{Automaton, Machine};
use crate::automaton::Dfa;
use crate::ir::{MemberId, Report, When};
use crate::list::Polarity;

/// One more than the last including member, and than the last excluding member, that is reported
/// after reading at least one more character. 0 if there is none.
#[derive(Clone, Copy, Debug, Default)]
pub struct Reach {
    pub include: u32,
    pub exclude: u32,
}

impl Reach {
    pub fn of(member: MemberId, polarities: &[Polarity]) -> Self {
        match polarities[member.0 as usize] {
            Polarity::Include => Self { include: member.0 + 1, exclude: 0 },
            Polarity::Exclude => Self { include: 0, exclude: member.0 + 1 },
        }
    }

    fn join(self, other: Self) -> Self {
        Self { include: self.include.max(other.include), exclude: self.exclude.max(other.exclude) }
    }

    fn of_reports(reports: &[Report], polarities: &[Polarity]) -> Self {
        let matches = reports.iter().filter(|report| report.when != When::Named);
        matches.fold(Self::default(), |all, report| all.join(Self::of(report.member, polarities)))
    }

    /// For each node, by way of its children. The automata of the node itself are not counted.
    pub fn of_trie(machine: &Machine) -> Vec<Self> {
        let polarities = &machine.polarities;
        let nodes = &machine.trie.nodes;
        let mut own: Vec<Self> =
            nodes.iter().map(|node| Self::of_reports(&node.reports, polarities)).collect();
        for (node, forks) in &machine.forks {
            for fork in forks {
                own[node.index()] = own[node.index()].join(match &fork.automaton {
                    Automaton::Dfa(dfa) => Self::of_reports(&dfa.reports.concat(), polarities),
                    Automaton::Nfa(_, member) => Self::of(*member, polarities),
                });
            }
        }
        let mut reaches = vec![Self::default(); nodes.len()];
        for (index, node) in nodes.iter().enumerate().rev() {
            for (_, child) in &node.edges {
                reaches[index] =
                    reaches[index].join(own[child.index()].join(reaches[child.index()]));
            }
        }
        reaches
    }

    pub fn of_dfa(dfa: &Dfa, polarities: &[Polarity]) -> Vec<Self> {
        let own: Vec<Self> =
            dfa.reports.iter().map(|reports| Self::of_reports(reports, polarities)).collect();
        let predecessors = dfa.predecessors();
        // Spreading the greatest value first settles each state the first time that it is met.
        let spread = |value: fn(&Self) -> u32| {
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
        both.map(|(include, exclude)| Self { include, exclude }).collect()
    }
}
