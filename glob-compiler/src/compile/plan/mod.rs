//! Plans how one glob is matched: which tests to run on a path, and in which order.
//!
//! An automaton reads every byte of a path. Most globs can be decided from a few bytes at known
//! places, which is far quicker. So a plan divides the pattern into a *head* and a *tail*, whose
//! bytes are compared directly, and a *middle*, which gets the cheapest test that can decide it.
//! `emit` writes a [`Plan`] as Rust source, and the runtime follows the same plan for a pattern
//! that is parsed at run time.
//!
//! # Example
//!
//! `**/*test*.rs` is first simplified, because `**/*` matches any text. It then divides like this:
//!
//! ```text
//! head     middle                                 tail
//! (none)   any text, `test`, any bytes but `/`    `.rs`
//! ```
//!
//! `glob!` turns that plan into the code below, slightly shortened. `rt` is the runtime's
//! `__private` module, and `MiddleScan` is a generated type with the scan's steps and its literal,
//! `test`. `//` is the two bytes that can be a separator, which on Unix are the same.
//!
//! ```text
//! if path.len() < 3 {
//!     return false;
//! }
//! let tail = rt::word(path, path.len() - 3, b".rs");
//! tail && rt::name_may_contain(MiddleScan, path, *b"//")
//!      && rt::scan_out_of_line(MiddleScan, path, 0, path.len() - 3, rt::no_fallback)
//! ```
//!
//! Each test costs more than the one before it, and fewer paths reach it:
//!
//! - `word` compares the last three bytes, which rejects `src/main.c`.
//! - `name_may_contain` is the byte-pair test. It looks near the end of the path for two `t`s
//!   that are three bytes apart, as they are in `test`, which rejects `src/main.rs`.
//! - The scan gives the exact answer for the bytes before `.rs`. It accepts `src/tests.rs`, and
//!   rejects `tests/a.rs`. The `scan` module shows how.
//!
//! To see the plan and the code of any pattern, run `cargo run --example explain -- PATTERN`. In that
//! code, `rt::Maybe`, `rt::Set` and `rt::Unset` are `Option`, `Some` and `None`.
//!
//! # Rules
//!
//! 1. Pieces of fixed width at either end of the pattern become the head and the tail ([`End`]).
//!    An end may have several choices, as `.{js,json}` does. Choices of different widths must
//!    never fit the same path, unless the middle is any text.
//! 2. A middle that is any text, no text or `**/` is decided by its length and its last byte. One
//!    like that of `**/src/test_*.py` is decided by the bytes around the start of its [`LastName`],
//!    and one like that of `**/target/**` by a [`Search`] for its literal.
//! 3. Any other small middle becomes a [`Scan`], which handles a path of any length. If the middle
//!    contains a [`Literal`], two bytes of the literal are looked for first. If it starts with `**`
//!    and then spans only a few components, only the last components of a long path are read.
//! 4. A larger middle becomes a DFA, which runs from the end that can decide sooner.
//! 5. A choice in the middle is split into branches, each with its own ends and middle, if that
//!    costs less. `**/{Makefile,*.mk}` becomes `**/Makefile` or `**/*.mk`, and neither needs a
//!    scan. If the whole pattern has long ends, they are tested once, before all the branches.
//! 6. If wildcards must not match hidden names, the other rules usually ignore that, and one test
//!    of the whole path rejects those names ([`Plan::visible_names`]).
//!
//! Rules 1 to 3 read bytes and not characters, so they leave out the non-ASCII characters of a
//! class or of a letter that ignores case. A path with such a character falls back to an automaton
//! for the whole pattern: see [`Fallback`].

mod bytes;
mod captures;
mod ends;
mod name;
mod pair;
mod rows;
mod scan;
mod search;
mod string;

use std::ops::Range;

pub use bytes::ByteSet;
pub use captures::CapturePlan;
use ends::Overlap;
pub use ends::{Compare, End, compares};
use glob_layout::dfa::ACCEPTING;
pub use glob_layout::plan::{Fallback, Side, Term, VisibleNames};
pub use name::LastName;
pub use pair::{Literal, literal_bytes};
pub use rows::{Quad, quad_before, quad_from, row_bytes, rows};
pub use scan::{MAX_MASKS, Mask, Operand, Scan, Step};
pub use search::Search;
pub use string::{ByteString, word};

use crate::automaton::{Automata, Budget, Dfa, Nfa};
use crate::ir::{self, Anchor, Ir, Node};

/// The most branches that rule 5 makes.
const MAX_BRANCHES: usize = 16;

/// The size of the largest pattern that rule 5 splits. Each branch is a copy of the pattern.
const MAX_SPLIT_NODES: usize = 512;

/// The tests for one glob. A path matches if it has the shared ends and passes any branch.
#[derive(Clone, Debug)]
pub struct Plan {
    pub anchor: Anchor,
    /// The ends that all the branches share, which are tested first. Its middle is
    /// [`Middle::Anything`].
    pub shared_ends: Option<Branch>,
    pub branches: Vec<Branch>,
    /// A test that the path must pass too, if the branches leave hidden names to it.
    pub visible_names: Option<VisibleNames>,
}

/// One way to match: the path starts with the head, ends with the tail, and has the middle between
/// them.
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
    /// `**/`: no text, or any text that ends in one of these separators.
    Directories(ByteSet),
    LastName(LastName),
    Search(Search),
    Scan(Scan),
    /// An encoded DFA that starts reading at this side.
    Dfa(Side, Vec<u8>),
    /// No DFA is within budget: the ends can only reject, and the machine decides.
    Machine,
}

impl Plan {
    pub fn new(ir: &Ir) -> Self {
        let whole = PendingBranch::new(ir::simplify(&ir.nodes));
        let shared_ends = whole.branch.ends_worth_sharing();
        let pending = whole.split(MAX_BRANCHES);
        let branches: Vec<_> = pending.into_iter().map(PendingBranch::finish).collect();
        let shared_ends = shared_ends.filter(|_| branches.len() > 1);
        Self { anchor: ir.anchor, shared_ends, branches, visible_names: None }
    }

    /// Whether a large share of paths may well match, as with `**/*.c`. A branch on such an answer
    /// is often mispredicted, which costs more than to test [`visible_names`](Self::visible_names)
    /// on every path.
    pub fn matches_often(&self) -> bool {
        let is_loose = |branch: &Branch| {
            matches!(branch.middle, Middle::Anything) && branch.shortest() <= ".json".len()
        };
        self.branches.iter().any(is_loose)
    }

    /// An estimate of the time to test one path, where one comparison takes 1.
    pub fn cost(&self) -> f32 {
        let is_tested_always = self.visible_names.is_some() && self.matches_often();
        let branches: f32 = self.branches.iter().map(|branch| 0.25 + branch.cost()).sum();
        branches + if is_tested_always { 4.0 } else { 0.0 }
    }

    /// Whether there are paths that only an automaton for the whole pattern can judge.
    pub fn may_fall_back(&self) -> bool {
        self.shared_ends.iter().chain(&self.branches).any(Branch::may_fall_back)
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

    fn may_fall_back(&self) -> bool {
        let middle_may_fall_back = match &self.middle {
            Middle::LastName(name) => name.fallback != Fallback::Never,
            Middle::Search(search) => search.sides.fallback != Fallback::Never,
            Middle::Scan(scan) => scan.fallback != Fallback::Never,
            Middle::Machine => true,
            _ => false,
        };
        middle_may_fall_back || self.head.fallback_width() + self.tail.fallback_width() > 0
    }

    /// A branch that tests only these ends, if rule 5 may split the middle and the ends are long.
    fn ends_worth_sharing(&self) -> Option<Self> {
        if !self.has_long_ends() || !self.middle.is_costly() {
            return None;
        }
        Some(Self { head: self.head.clone(), tail: self.tail.clone(), middle: Middle::Anything })
    }

    /// Whether the ends are so long that few paths get past them.
    fn has_long_ends(&self) -> bool {
        self.shortest() >= 8
    }

    /// Whether the middle is a scan that few paths reach, and so is kept out of line.
    #[cfg(feature = "emit")]
    pub fn scans_out_of_line(&self) -> bool {
        matches!(&self.middle, Middle::Scan(scan) if scan.literal.is_some() || self.has_long_ends())
    }

    /// An estimate of the time to test one path, where one comparison takes 1.
    fn cost(&self) -> f32 {
        let middle = match &self.middle {
            Middle::Anything | Middle::Nothing | Middle::Directories(_) => 0.0,
            Middle::LastName(name) => 5.0 + (name.parents.len() + name.prefixes.len()) as f32,
            Middle::Search(_) => 6.5,
            Middle::Scan(scan) if scan.literal.is_some() => 6.0 + 0.25 * scan.terms() as f32,
            Middle::Scan(scan) => 4.0 + 4.0 * scan.terms() as f32,
            Middle::Dfa(..) | Middle::Machine => 160.0,
        };
        // The share of paths that get past the ends. It never nears zero, because however long the
        // ends are, some directory tree has them on many of its paths.
        let passing = [1.0, 0.7, 0.5, 0.35, 0.25][self.shortest().min(4)];
        let choices = self.head.choices.iter().chain(&self.tail.choices);
        let compares = choices.filter(|choice| !choice.is_empty()).count();
        compares as f32 / 2.0 + passing * middle
    }
}

/// A branch that may still be split. A DFA is slow to build, so a middle that needs one stays
/// [`Middle::Machine`] until [`finish`](Self::finish).
struct PendingBranch {
    branch: Branch,
    nodes: Vec<Node>,
    /// Which of `nodes` lie between the ends.
    middle: Range<usize>,
}

impl PendingBranch {
    /// Applies rules 1 to 3.
    fn new(nodes: Vec<Node>) -> Self {
        let peel = |overlap| {
            let (head, after_head) = End::peel(&nodes, Side::Head, overlap);
            let (tail, between) = End::peel(after_head, Side::Tail, overlap);
            let start = nodes.len() - after_head.len();
            (head, tail, start..start + between.len())
        };
        let around_anything = nodes
            .contains(&Node::Anything)
            .then(|| peel(Overlap::Allowed))
            .filter(|(.., between)| nodes[between.clone()] == [Node::Anything]);
        let (head, tail, between) = around_anything.unwrap_or_else(|| peel(Overlap::Refused));
        let middle = match &nodes[between.clone()] {
            [] => Middle::Nothing,
            [Node::Anything] => Middle::Anything,
            [Node::Directories(separators)] => Middle::Directories(ByteSet::ascii(separators)),
            other => LastName::new(other)
                .filter(|name| other.len() < nodes.len() || !name.is_only_a_long_prefix())
                .map(Middle::LastName)
                .or_else(|| Search::new(other).map(Middle::Search))
                .or_else(|| Scan::new(other, &nodes[between.end..]).map(Middle::Scan))
                .unwrap_or(Middle::Machine),
        };
        Self { branch: Branch { head, tail, middle }, nodes, middle: between }
    }

    /// Applies rule 5: splits this branch into at most `limit`, if they cost less than it does.
    fn split(self, limit: usize) -> Vec<Self> {
        if !self.branch.middle.is_costly() || ir::size(&self.nodes) > MAX_SPLIT_NODES {
            return vec![self];
        }
        let mut choices =
            self.middle.clone().filter_map(|at| Some((at, self.nodes[at].branches()?)));
        let Some((at, alternatives)) =
            choices.find(|(_, alternatives)| alternatives.len() <= limit)
        else {
            return vec![self];
        };
        let mut parts = Vec::new();
        for alternative in &alternatives {
            let nodes = [&self.nodes[..at], alternative, &self.nodes[at + 1..]].concat();
            parts.extend(Self::new(ir::simplify(&nodes)).split(limit / alternatives.len()));
        }
        let split_cost: f32 = parts.iter().map(|part| part.branch.cost()).sum();
        if split_cost < self.branch.cost() { parts } else { vec![self] }
    }

    /// Applies rule 4.
    fn finish(mut self) -> Branch {
        if matches!(self.branch.middle, Middle::Machine) {
            self.branch.middle = Middle::by_dfa(&self.nodes[self.middle]);
        }
        self.branch
    }
}

impl Middle {
    /// A DFA for `nodes`, or [`Middle::Machine`] if none is within budget.
    ///
    /// If `nodes` start with `**`, a forward DFA has to read the whole text. So a reverse DFA is
    /// tried first, unless `nodes` also end with `**`.
    pub fn by_dfa(nodes: &[Node]) -> Self {
        let is_open =
            |node: Option<&Node>| matches!(node, Some(Node::Anything | Node::Directories(_)));
        let sides = if is_open(nodes.first()) && !is_open(nodes.last()) {
            [Side::Tail, Side::Head]
        } else {
            [Side::Head, Side::Tail]
        };
        let dfa = |side| Some(Self::Dfa(side, middle_dfa(nodes, side)?));
        sides.into_iter().find_map(dfa).unwrap_or(Self::Machine)
    }

    /// Whether this middle of a [`PendingBranch`] has to be read, and splitting it may pay. It never
    /// does for a search, whose only choice is a final `/**`.
    fn is_costly(&self) -> bool {
        matches!(self, Self::LastName(_) | Self::Scan(_) | Self::Machine)
    }
}

/// The encoded DFA that matches `nodes`, reading from `side`, if it is within budget.
pub fn middle_dfa(nodes: &[Node], side: Side) -> Option<Vec<u8>> {
    let nfa = match side {
        Side::Head => Nfa::accepting(nodes),
        Side::Tail => Nfa::accepting(&ir::reversed(nodes)),
    };
    let dfa = Dfa::new(&nfa, Budget::embedded(&nfa))?;
    let label = |reports: &Vec<_>| if reports.is_empty() { 0 } else { ACCEPTING };
    let labels: Vec<u32> = dfa.reports.iter().map(label).collect();
    let mut automata = Automata::default();
    automata.add_dfa(&dfa, &labels, &|state| dfa.always_matches(state));
    Some(automata.bytes)
}
