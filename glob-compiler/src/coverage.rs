//! Finds the arms of `glob_match!` that no path can reach.

use std::collections::BTreeSet;

use crate::automaton::{Budget, Dfa, Nfa};
use crate::ir::{self, Anchor, MemberId, Node, When};
use crate::list::Set;

/// Nodes and table cells for one whole macro. The arms that it doesn't last for go unchecked.
const TOTAL_WORK: usize = 400_000;

/// An arm whose every path is taken by earlier ones.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Covered {
    pub arm: usize,
    /// The arms that take them, ascending.
    pub by: Vec<usize>,
}

struct Route {
    arm: usize,
    anchor: Anchor,
    /// Ends in a report that has the arm for its member.
    nodes: Vec<Node>,
}

/// `arms` has the arm of each member of `set`, ascending. An arm is returned only if that is proven.
pub fn covered_arms(set: &Set, arms: &[usize]) -> Vec<Covered> {
    let routes: Vec<Route> = (set.members.iter().zip(arms))
        .map(|(member, &arm)| {
            let ir = member.pattern.ir();
            let mut nodes = ir::simplify(&ir.nodes);
            nodes.push(Node::mark(MemberId(arm as u32), When::AtEnd));
            Route { arm, anchor: ir.anchor, nodes }
        })
        .collect();
    let (mut covered, mut work, mut earlier) = (Vec::new(), 0, 0);
    for own in routes.chunk_by(|left, right| left.arm == right.arm) {
        // What `~/` matches isn't known yet, so only its like can be said to cover it.
        if own.iter().all(|route| route.anchor == own[0].anchor) {
            let rivals = routes[..earlier].iter().filter(|r| own.iter().any(|o| may_meet(r, o)));
            let rivals: Vec<&Route> = rivals.collect();
            work += earlier * own.len() / 4;
            if !rivals.is_empty() {
                covered.extend(cover(own, &rivals, &mut work));
            }
        }
        earlier += own.len();
        if work > TOTAL_WORK {
            break;
        }
    }
    covered
}

/// False only if no path matches both, as shown by their fixed ends.
fn may_meet(left: &Route, right: &Route) -> bool {
    fn agree<'a>(mut pairs: impl Iterator<Item = (&'a Node, &'a Node)>) -> bool {
        loop {
            match pairs.next() {
                Some((Node::One(left, _), Node::One(right, _))) if left.intersects(right) => {}
                Some((Node::One(..), Node::One(..))) => return false,
                _ => return true,
            }
        }
    }
    let (left_nodes, right_nodes) = (left.nodes.iter(), right.nodes.iter());
    left.anchor == right.anchor
        && agree(left_nodes.clone().zip(right_nodes.clone()))
        && agree(left_nodes.rev().zip(right_nodes.rev()).skip(1))
}

/// Runs the arm and its rivals as one DFA, and looks at who wins wherever the arm accepts.
fn cover(own: &[Route], rivals: &[&Route], work: &mut usize) -> Option<Covered> {
    let arm = own[0].arm;
    let mut sequences: Vec<&[Node]> =
        rivals.iter().copied().chain(own).map(|route| &route.nodes[..]).collect();
    sequences.sort();
    let nfa = Nfa::union(&sequences);
    let budget = Budget::embedded(&nfa);
    let dfa = Dfa::new(&nfa, budget);
    *work += nfa.instructions.len() + dfa.as_ref().map_or(budget.work / 8, |d| d.transitions.len());
    let winners: BTreeSet<usize> = (dfa?.reports.iter())
        .filter(|reports| reports.last().is_some_and(|last| last.member() as usize == arm))
        .map(|reports| reports[0].member() as usize)
        .collect();
    let is_covered = !winners.is_empty() && !winners.contains(&arm);
    is_covered.then(|| Covered { arm, by: winners.into_iter().collect() })
}
