//! Finds the arms of `glob_match!` that no path can reach.
//!
//! An arm is *covered* if earlier arms match every path that it matches. In `"*.rs"` followed by
//! `"lib.rs"`, the second arm is covered by the first.
//!
//! To prove that, the arm and the earlier patterns are compiled into one DFA, whose states report
//! the arms that match. The arm is covered if each state that reports it also reports an earlier
//! arm. DFAs are expensive, so patterns that plainly share no path with the arm are left out.

use crate::automaton::{Budget, Dfa, Nfa};
use crate::ir::{self, Anchor, MemberId, Node, When};
use crate::patterns::Program;
use crate::sort;

/// The work that one macro may spend, counted in NFA instructions and DFA transitions. Once it is
/// spent, the remaining arms are not checked.
const TOTAL_WORK: usize = 400_000;

/// An arm that no path reaches, because earlier arms match all its paths.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Covered {
    pub arm: usize,
    /// The earlier arms that those paths go to, in ascending order.
    pub by: Vec<usize>,
}

/// One pattern of an arm. An arm has several if it joins them with `|`.
struct ArmPattern {
    arm: usize,
    anchor: Anchor,
    /// The pattern's nodes, followed by a mark that reports `arm` as the member.
    nodes: Vec<Node>,
}

/// The arms that are proven to be covered. `arms` gives the arm of each member of `set`, and must
/// be in ascending order.
pub fn covered_arms(set: &Program, arms: &[usize]) -> Vec<Covered> {
    let mut patterns = Vec::with_capacity(arms.len());
    for (member, &arm) in set.members.iter().zip(arms) {
        let ir = member.pattern.ir();
        let mut nodes = ir::simplify(&ir.nodes);
        nodes.push(Node::mark(MemberId(arm as u32), When::AtEnd));
        patterns.push(ArmPattern { arm, anchor: ir.anchor, nodes });
    }
    let mut covered = Vec::new();
    let mut work = 0;
    let mut earlier_count = 0;
    for current in patterns.chunk_by(|left, right| left.arm == right.arm) {
        // The home directory isn't known yet, so a pattern that starts with `~/` can be compared
        // only with other such patterns. An arm that has both kinds is not checked.
        if current.iter().all(|pattern| pattern.anchor == current[0].anchor) {
            let mut overlapping = Vec::new();
            for earlier in &patterns[..earlier_count] {
                if current.iter().any(|pattern| may_overlap(earlier, pattern)) {
                    overlapping.push(&earlier.nodes[..]);
                }
            }
            work += earlier_count * current.len() / 4;
            if !overlapping.is_empty() {
                covered.extend(prove_covered(current, overlapping, &mut work));
            }
        }
        earlier_count += current.len();
        if work > TOTAL_WORK {
            break;
        }
    }
    covered
}

/// A quick test that compares the single characters at the start and at the end of two patterns.
/// It is false only if their anchors differ, or if no path matches both.
fn may_overlap(left: &ArmPattern, right: &ArmPattern) -> bool {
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
        // The last node of each is the mark.
        && agree(left_nodes.rev().zip(right_nodes.rev()).skip(1))
}

/// Tries to prove that the `sequences` of earlier patterns cover the arm whose patterns are
/// `current`, and adds the cost to `work`. Returns `None` if they don't, or if the DFA is too large.
fn prove_covered<'a>(
    current: &'a [ArmPattern],
    mut sequences: Vec<&'a [Node]>,
    work: &mut usize,
) -> Option<Covered> {
    let arm = current[0].arm;
    sequences.extend(current.iter().map(|pattern| &pattern.nodes[..]));
    sort::by(&mut sequences, Ord::cmp);
    let nfa = Nfa::union(&sequences);
    let budget = Budget::embedded(&nfa);
    let dfa = Dfa::new(&nfa, budget);
    *work +=
        nfa.instructions.len() + dfa.as_ref().map_or(budget.work / 8, |dfa| dfa.transitions.len());
    // A state's reports are sorted. So `arm` comes last if it matches, and the first arm wins.
    let mut winners = Vec::new();
    for reports in dfa?.reports {
        if reports.last().is_some_and(|last| last.member() as usize == arm) {
            winners.push(reports[0].member() as usize);
        }
    }
    sort::distinct(&mut winners);
    let is_covered = !winners.is_empty() && !winners.contains(&arm);
    is_covered.then_some(Covered { arm, by: winners })
}
