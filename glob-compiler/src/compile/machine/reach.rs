//! Computes the [`Reach`] of each node and state: the last inclusion and the last exclusion that
//! can still match further on. A walk uses them to skip a directory in which nothing can match.

use std::cmp::Reverse;

use glob_layout::machine::Reach;

use super::{Automaton, Machine};
use crate::automaton::Dfa;
use crate::ir::{MemberId, Polarity, Report, When};
use crate::sort;

pub fn of_member(member: MemberId, polarities: &[Polarity]) -> Reach {
    match polarities[member.0 as usize] {
        Polarity::Include => Reach { include: member.0 + 1, exclude: 0 },
        Polarity::Exclude => Reach { include: 0, exclude: member.0 + 1 },
    }
}

fn of_reports(reports: &[Report], polarities: &[Polarity]) -> Reach {
    let mut reach = Reach::default();
    for report in reports {
        if !report.is(When::Named) {
            reach = reach.join(of_member(MemberId(report.member()), polarities));
        }
    }
    reach
}

/// The reach of each node through its children. The node's own sub-automata are not counted.
pub fn of_trie(machine: &Machine) -> Vec<Reach> {
    let polarities = &machine.polarities;
    let nodes = &machine.trie.nodes;
    let mut reaches = vec![Reach::default(); nodes.len()];
    // What each node adds to the reach of its parent.
    let mut totals = reaches.clone();
    // A child comes after its parent, so its total is known by the time that the parent needs it.
    for (index, node) in nodes.iter().enumerate().rev() {
        for (_, child) in node.edges() {
            reaches[index] = reaches[index].join(totals[child.index()]);
        }
        let mut total = reaches[index].join(of_reports(&node.reports, polarities));
        for sub_automaton in machine.sub_automata_at(node) {
            total = total.join(match &sub_automaton.automaton {
                Automaton::Dfa(dfa) => of_reports(&dfa.reports.concat(), polarities),
                Automaton::Nfa(_, member) => of_member(*member, polarities),
            });
        }
        totals[index] = total;
    }
    reaches
}

/// The reach of each state.
pub fn of_dfa(dfa: &Dfa, polarities: &[Polarity]) -> Vec<Reach> {
    let reported: Vec<Reach> =
        dfa.reports.iter().map(|reports| of_reports(reports, polarities)).collect();
    let predecessors = dfa.predecessors();
    // Copies each value backwards to all the states that lead to it. The greatest value goes first,
    // so the first value that a state gets is its final one.
    let spread = |value: fn(&Reach) -> u32| {
        let mut sources: Vec<usize> =
            (0..reported.len()).filter(|&state| value(&reported[state]) > 0).collect();
        sort::by_key(&mut sources, |&state| Reverse(value(&reported[state])));
        let mut values = vec![0; reported.len()];
        for source in sources {
            let mut pending = vec![source];
            while let Some(state) = pending.pop() {
                for predecessor in &predecessors[state] {
                    if values[predecessor.index()] == 0 {
                        values[predecessor.index()] = value(&reported[source]);
                        pending.push(predecessor.index());
                    }
                }
            }
        }
        values
    };
    let both = spread(|reach| reach.include).into_iter().zip(spread(|reach| reach.exclude));
    both.map(|(include, exclude)| Reach { include, exclude }).collect()
}
