//! Decides what to test on a path, and in which order. Speed comes from the bytes not read.
//!
//! The rules, each with the condition that makes it right:
//!
//! 1. Pieces of fixed width at either end become word compares ([`End`]). Choices of different
//!    widths must exclude one another, unless the middle is anything.
//! 2. A middle that is anything, nothing or `**/` is decided by its length and its last byte.
//! 3. A small middle is a [`Scan`], on paths that fit its masks.
//! 4. A larger one is a DFA, run from the end that can decide sooner.
//! 5. A choice in the middle is split into branches, each planned alone, if that costs less.
//!
//! Rules 1 and 3 read bytes, so a class or a folded letter with members past ASCII makes them valid
//! on ASCII only ([`Validity`]). Wherever a rule's condition fails, the machine answers.

mod bytes;
mod captures;
mod ends;
mod scan;

pub use bytes::{ByteSet, Validity};
pub use captures::{CaptureMethod, CapturePlan};
pub use ends::{Compare, End, Side, compares};
pub use scan::{Guard, MOST_MASKS, Mask, Operand, Scan, Step, Term};

use crate::automaton::{Budget, Dfa, Nfa, encode_dfa};
use crate::ir::{self, Anchor, Ir, Node};
use ends::Overlap;

/// The most branches that rule 5 makes.
const MOST_BRANCHES: usize = 16;

/// The largest pattern that rule 5 copies.
const MOST_SPLIT_NODES: usize = 512;

/// A path matches if it passes any branch.
#[derive(Clone, Debug)]
pub struct Plan {
    pub anchor: Anchor,
    pub branches: Vec<Branch>,
}

#[derive(Clone, Debug)]
pub struct Branch {
    pub head: End,
    pub tail: End,
    pub middle: Middle,
}

/// The test of what lies between the ends.
#[derive(Clone, Debug)]
pub enum Middle {
    Anything,
    Nothing,
    /// Nothing, or anything that ends in one of these.
    Directories(ByteSet),
    Scan(Scan),
    /// An encoded DFA that starts at this side, whose label is 1 where it accepts.
    Dfa(Side, Vec<u8>),
    /// No DFA is within budget: the ends can only reject, and the machine decides.
    Machine,
}

impl Plan {
    pub fn new(ir: &Ir) -> Self {
        let drafts = drafts(ir::simplify(&ir.nodes), MOST_BRANCHES);
        Self { anchor: ir.anchor, branches: drafts.into_iter().map(Draft::finish).collect() }
    }
}

impl Branch {
    /// The length of the shortest path that the ends allow.
    pub fn shortest(&self) -> usize {
        self.head.narrowest() + self.tail.narrowest()
    }

    /// Whether the ends reject so few paths that branching on them would cost more, in wrong
    /// guesses, than a scan of every path.
    pub fn scans_regardless(&self) -> bool {
        matches!(&self.middle, Middle::Scan(scan) if scan.guard.is_some() || scan.terms() <= 3)
            && self.head.widest() + self.tail.widest() <= 2
            && self.head.widest() + self.tail.widest() == self.shortest()
    }

    /// A guess at the time that a path takes, in compares.
    fn cost(&self) -> f32 {
        let middle = match &self.middle {
            Middle::Anything | Middle::Nothing | Middle::Directories(_) => 0.0,
            Middle::Scan(scan) if scan.guard.is_some() => 8.0,
            Middle::Scan(scan) => 4.0 + 4.0 * scan.terms() as f32,
            Middle::Dfa(..) | Middle::Machine => 160.0,
        };
        let passing = 0.6_f32.powi(self.shortest() as i32);
        (self.head.choices.len() + self.tail.choices.len()) as f32 + passing * middle
    }
}

/// A branch whose DFA, if it needs one, is not built yet.
struct Draft {
    branch: Branch,
    nodes: Vec<Node>,
    /// The nodes that the ends left.
    middle: std::ops::Range<usize>,
}

/// Rule 5.
fn drafts(nodes: Vec<Node>, room: usize) -> Vec<Draft> {
    let whole = Draft::new(nodes);
    let is_worth_trying = matches!(whole.branch.middle, Middle::Scan(_) | Middle::Machine)
        && ir::size(&whole.nodes) <= MOST_SPLIT_NODES;
    let mut choices = whole.middle.clone().filter_map(|at| Some((at, whole.nodes[at].branches()?)));
    if is_worth_trying && let Some((at, options)) = choices.find(|found| found.1.len() <= room) {
        let split = options.iter().flat_map(|option| {
            let nodes = [&whole.nodes[..at], option, &whole.nodes[at + 1..]].concat();
            drafts(ir::simplify(&nodes), room / options.len())
        });
        let split: Vec<Draft> = split.collect();
        if split.iter().map(|draft| draft.branch.cost()).sum::<f32>() < whole.branch.cost() {
            return split;
        }
    }
    vec![whole]
}

impl Draft {
    /// Rules 1 to 3.
    fn new(nodes: Vec<Node>) -> Self {
        let peel = |overlap| {
            let (head, rest) = End::peel(&nodes, Side::Head, overlap);
            let (tail, middle) = End::peel(rest, Side::Tail, overlap);
            let start = nodes.len() - rest.len();
            (head, tail, start..start + middle.len())
        };
        let loose = nodes.contains(&Node::Anything).then(|| peel(Overlap::Allowed));
        let loose = loose.filter(|(.., middle)| nodes[middle.clone()] == [Node::Anything]);
        let (head, tail, range) = loose.unwrap_or_else(|| peel(Overlap::Refused));
        let middle = match &nodes[range.clone()] {
            [] => Middle::Nothing,
            [Node::Anything] => Middle::Anything,
            [Node::Directories(separators)] => Middle::Directories(ByteSet::ascii(separators)),
            middle => Scan::new(middle).map_or(Middle::Machine, Middle::Scan),
        };
        Self { branch: Branch { head, tail, middle }, nodes, middle: range }
    }

    /// Rule 4. A DFA can stop early unless it starts with a `**`, or ends with the only one.
    fn finish(mut self) -> Branch {
        if matches!(self.branch.middle, Middle::Machine) {
            let nodes = &self.nodes[self.middle];
            let is_open =
                |node: Option<&Node>| matches!(node, Some(Node::Anything | Node::Directories(_)));
            let sides = if is_open(nodes.first()) && !is_open(nodes.last()) {
                [Side::Tail, Side::Head]
            } else {
                [Side::Head, Side::Tail]
            };
            let dfa = |side| Some(Middle::Dfa(side, middle_dfa(nodes, side)?));
            self.branch.middle = sides.into_iter().find_map(dfa).unwrap_or(Middle::Machine);
        }
        self.branch
    }
}

/// The encoded DFA that reads what `nodes` match from `side`, if it is within budget.
pub fn middle_dfa(nodes: &[Node], side: Side) -> Option<Vec<u8>> {
    let nfa = match side {
        Side::Head => Nfa::accepting(nodes),
        Side::Tail => Nfa::accepting(&ir::reversed(nodes)),
    };
    let dfa = Dfa::new(&nfa, Budget::embedded(&nfa))?;
    let labels: Vec<u32> = dfa.reports.iter().map(|reports| (!reports.is_empty()).into()).collect();
    Some(encode_dfa(&dfa, &labels, |state| dfa.is_sure(state)))
}
