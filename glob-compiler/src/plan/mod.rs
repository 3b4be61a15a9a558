//! Decides what to test on a path, and in which order. Speed comes from the bytes not read.
//!
//! The rules, each with the condition that makes it right:
//!
//! 1. Pieces of fixed width at either end become word compares ([`End`]). Choices of different
//!    widths must exclude one another, unless the middle is anything.
//! 2. A middle that is anything, nothing or `**/` is decided by its length and its last byte.
//! 3. A small middle is a [`Scan`], on a path of any length. If it holds a literal, two bytes of
//!    that are looked for first ([`Literal`]). If it starts with `**` and spans only a few
//!    components, only a path's last few are read.
//! 4. A larger one is a DFA, run from the end that can decide sooner.
//! 5. A choice in the middle is split into branches, each planned alone, if that costs less.
//!    Long ends of the whole pattern are then tested once, before them all.
//!
//! Rules 1 and 3 read bytes, so they can't judge the members past ASCII of a class or a folded
//! letter ([`Doubt`]). Where a path has one, an automaton for the whole pattern answers.

mod bytes;
mod captures;
mod ends;
mod guard;
mod rows;
mod scan;

pub use bytes::ByteSet;
pub use captures::CapturePlan;
pub use ends::{Compare, End, compares};
pub use glob_layout::plan::{Doubt, Side, Term};
pub use guard::{Literal, literal_bytes};
pub use rows::{Quad, quad_before, quad_from, row_bytes, rows};
pub use scan::{MOST_MASKS, Mask, Operand, Scan, Step};

use glob_layout::dfa::ACCEPTING;

use crate::automaton::{Automata, Budget, Dfa, Nfa};
use crate::ir::{self, Anchor, Ir, Node};
use ends::Overlap;

/// The most branches that rule 5 makes.
const MOST_BRANCHES: usize = 16;

/// The largest pattern that rule 5 copies.
const MOST_SPLIT_NODES: usize = 512;

/// A path matches if it passes the gate and any branch.
#[derive(Clone, Debug)]
pub struct Plan {
    pub anchor: Anchor,
    /// The ends that several branches share, tested first. Its middle is anything.
    pub gate: Option<Branch>,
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
    /// An encoded DFA that starts at this side.
    Dfa(Side, Vec<u8>),
    /// No DFA is within budget: the ends can only reject, and the machine decides.
    Machine,
}

impl Plan {
    pub fn new(ir: &Ir) -> Self {
        let whole = Draft::new(ir::simplify(&ir.nodes));
        let Branch { head, tail, middle } = &whole.branch;
        let gate = (whole.branch.has_long_ends()
            && matches!(middle, Middle::Scan(_) | Middle::Machine))
        .then(|| Branch { head: head.clone(), tail: tail.clone(), middle: Middle::Anything });
        let branches: Vec<_> =
            drafts(whole, MOST_BRANCHES).into_iter().map(Draft::finish).collect();
        Self { anchor: ir.anchor, gate: gate.filter(|_| branches.len() > 1), branches }
    }

    /// A guess at the time that a path takes, in compares.
    pub fn cost(&self) -> f32 {
        self.branches.iter().map(|branch| 0.25 + branch.cost()).sum()
    }

    /// Whether there are paths that only an automaton for the whole pattern can judge.
    pub fn can_be_in_doubt(&self) -> bool {
        self.gate.iter().chain(&self.branches).any(|Branch { head, tail, middle }| match middle {
            Middle::Scan(scan) if scan.doubt != Doubt::None => true,
            _ => matches!(middle, Middle::Machine) || head.doubted() + tail.doubted() > 0,
        })
    }
}

impl Branch {
    /// The branch that every path passes.
    pub fn anything() -> Self {
        Self { head: End::empty(), tail: End::empty(), middle: Middle::Anything }
    }

    /// The length of the shortest path that the ends allow.
    pub fn shortest(&self) -> usize {
        self.head.narrowest() + self.tail.narrowest()
    }

    /// Whether the ends reject so many paths that what follows them is best kept out of line.
    fn has_long_ends(&self) -> bool {
        self.shortest() >= 8
    }

    /// Whether the middle is a scan that few paths reach, and so is kept out of line.
    #[cfg(feature = "emit")]
    pub fn scans_rarely(&self) -> bool {
        matches!(&self.middle, Middle::Scan(scan) if scan.literal.is_some() || self.has_long_ends())
    }

    /// A guess at the time that a path takes, in compares.
    fn cost(&self) -> f32 {
        let middle = match &self.middle {
            Middle::Anything | Middle::Nothing | Middle::Directories(_) => 0.0,
            Middle::Scan(scan) if scan.literal.is_some() => 6.0 + 0.25 * scan.terms() as f32,
            Middle::Scan(scan) => 4.0 + 4.0 * scan.terms() as f32,
            Middle::Dfa(..) | Middle::Machine => 160.0,
        };
        // However long the ends are, some tree has them on many of its paths.
        let passing = [1.0, 0.7, 0.5, 0.35, 0.25][self.shortest().min(4)];
        let compares = self.head.choices.iter().chain(&self.tail.choices).filter(|c| !c.is_empty());
        compares.count() as f32 / 2.0 + passing * middle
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
fn drafts(whole: Draft, room: usize) -> Vec<Draft> {
    let is_worth_trying = matches!(whole.branch.middle, Middle::Scan(_) | Middle::Machine)
        && ir::size(&whole.nodes) <= MOST_SPLIT_NODES;
    let mut choices = whole.middle.clone().filter_map(|at| Some((at, whole.nodes[at].branches()?)));
    if is_worth_trying && let Some((at, options)) = choices.find(|found| found.1.len() <= room) {
        let split = options.iter().flat_map(|option| {
            let nodes = [&whole.nodes[..at], option, &whole.nodes[at + 1..]].concat();
            drafts(Draft::new(ir::simplify(&nodes)), room / options.len())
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
            middle => Scan::new(middle, &nodes[range.end..]).map_or(Middle::Machine, Middle::Scan),
        };
        Self { branch: Branch { head, tail, middle }, nodes, middle: range }
    }

    /// Rule 4.
    fn finish(mut self) -> Branch {
        if matches!(self.branch.middle, Middle::Machine) {
            self.branch.middle = Middle::by_dfa(&self.nodes[self.middle]);
        }
        self.branch
    }
}

impl Middle {
    /// A DFA for `nodes`, if there is one within budget. One that starts with `**` would have to
    /// read to the end, so it goes from the tail, unless that is as open.
    pub fn by_dfa(nodes: &[Node]) -> Self {
        let is_open =
            |node: Option<&Node>| matches!(node, Some(Node::Anything | Node::Directories(_)));
        let sides = match is_open(nodes.first()) && !is_open(nodes.last()) {
            true => [Side::Tail, Side::Head],
            false => [Side::Head, Side::Tail],
        };
        let dfa = |side| Some(Self::Dfa(side, middle_dfa(nodes, side)?));
        sides.into_iter().find_map(dfa).unwrap_or(Self::Machine)
    }
}

/// The encoded DFA that reads what `nodes` match from `side`, if it is within budget.
pub fn middle_dfa(nodes: &[Node], side: Side) -> Option<Vec<u8>> {
    let nfa = match side {
        Side::Head => Nfa::accepting(nodes),
        Side::Tail => Nfa::accepting(&ir::reversed(nodes)),
    };
    let dfa = Dfa::new(&nfa, Budget::embedded(&nfa))?;
    let label = |reports: &Vec<_>| if reports.is_empty() { 0 } else { ACCEPTING };
    let labels: Vec<u32> = dfa.reports.iter().map(label).collect();
    let mut alone = Automata::default();
    alone.add_dfa(&dfa, &labels, |state| dfa.is_sure(state));
    Some(alone.bytes)
}
