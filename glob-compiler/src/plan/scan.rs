//! Plans a middle as arithmetic on position masks.
//!
//! A mask has a bit for each byte of the path that is in some set. The state of the match is a mask
//! too: the offsets that the pattern so far can have reached. Each step maps that to the next with
//! a shift or an addition, so all ways to match are tried at once, with no branch on the bytes.

use glob_layout::plan::{Doubt, LastComponents, MOST_CARRIES, Term};

use super::bytes::ByteSet;
use super::guard::{Literal, literal_bytes};
use crate::charset::{CharSet, Wide};
use crate::ir::{self, Bounds, Node};

/// Past these, a DFA does less work.
const MOST_NODES: usize = 96;
const MOST_TERMS: usize = 32;
pub const MOST_MASKS: usize = 16;

/// The fewest distinct bytes, and the most bytes, of a [`Step::Word`].
const FEWEST_IN_WORD: usize = 5;
const LONGEST_WORD: usize = 32;

#[derive(Clone, Debug)]
pub struct Scan {
    pub masks: Vec<Mask>,
    pub steps: Vec<Step>,
    pub doubt: Doubt,
    pub literal: Option<Literal>,
    pub last_components: Option<LastComponents>,
}

/// Whether every offset reached so far is between two characters. A run goes a byte at a time.
#[derive(Clone, Copy, PartialEq)]
enum Alignment {
    Characters,
    Bytes,
}

/// The bytes that pass one of the terms.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mask {
    pub terms: Vec<Term>,
}

/// A mask of [`Scan::masks`] by index, or its complement.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operand {
    Mask(usize),
    Not(usize),
}

#[derive(Clone, Debug)]
pub enum Step {
    One(Operand),
    /// `bytes`, compared wherever the one at `probe_at` is in the mask `probe`.
    Word {
        bytes: Vec<ByteSet>,
        probe: usize,
        probe_at: usize,
    },
    Run(Operand),
    Anything,
    Directories(Operand),
    /// The separators, and the dot.
    VisibleDirectories([Operand; 2]),
    /// A run of the operand that the steps don't match. It must start at one offset in each name.
    Not(Operand, Vec<Step>),
    Choice(Vec<Vec<Step>>),
    /// Any number of times. Repeats don't nest, so a scan takes at most one round for each byte.
    Repeat(Vec<Step>),
}

impl Mask {
    pub fn new(set: ByteSet) -> Self {
        let term = |(low, high)| if low == high { Term::Byte(low) } else { Term::Range(low, high) };
        let terms = match set.as_masked() {
            Some((letter, 0x20)) => vec![Term::Letter(letter)],
            _ => set.ranges().into_iter().map(term).collect(),
        };
        Self { terms }
    }
}

impl Scan {
    /// `tail` is what the pattern has after `nodes`.
    pub fn new(nodes: &[Node], tail: &[Node]) -> Option<Self> {
        if ir::size(nodes) > MOST_NODES || !(0..nodes.len()).all(|at| is_scannable(nodes, at)) {
            return None;
        }
        let (literal, last_components) = (Literal::new(nodes), last_components(nodes, tail));
        let (masks, steps) = Default::default();
        let mut scan = Self { masks, steps, doubt: Doubt::None, literal, last_components };
        scan.steps = scan.steps(nodes, &mut Alignment::Characters)?;
        let is_small = scan.terms() <= MOST_TERMS && scan.masks.len() <= MOST_MASKS;
        (is_small && carries(&scan.steps) <= MOST_CARRIES).then_some(scan)
    }

    /// The separators, if the literal can only be in a path's last name.
    #[inline]
    pub fn last_name(&self) -> Option<[u8; 2]> {
        self.last_components.filter(|last| last.count == 1).map(|last| last.separators)
    }

    pub fn terms(&self) -> usize {
        self.masks.iter().map(|mask| mask.terms.len()).sum()
    }

    fn steps(&mut self, mut nodes: &[Node], alignment: &mut Alignment) -> Option<Vec<Step>> {
        let mut steps = Vec::with_capacity(nodes.len());
        while let Some((node, rest)) = nodes.split_first() {
            match node {
                Node::One(..) => {
                    let bytes = self.stretch(&mut nodes, alignment);
                    bytes.chunks(LONGEST_WORD).for_each(|piece| self.fixed(piece, &mut steps));
                    continue;
                }
                Node::Run(set, _) => {
                    let (set, doubt) = ByteSet::of_run(set);
                    (self.doubt, *alignment) = (self.doubt.join(doubt), Alignment::Bytes);
                    steps.push(Step::Run(self.operand(set)));
                }
                Node::Anything => {
                    *alignment = Alignment::Bytes;
                    steps.push(Step::Anything);
                }
                Node::Directories(set) => {
                    steps.push(Step::Directories(self.operand(ByteSet::ascii(set))));
                }
                Node::VisibleDirectories(set) => {
                    let sets = [ByteSet::ascii(set), ByteSet::ascii(&CharSet::single('.'))];
                    steps.push(Step::VisibleDirectories(sets.map(|set| self.operand(set))));
                }
                Node::Not(not) => {
                    let body = ir::simplify(&not.body);
                    let is_flat = ir::size(&body) <= MOST_NODES && !has_complement(&body);
                    let body = self.steps(Some(&body).filter(|_| is_flat)?, alignment)?;
                    *alignment = Alignment::Bytes;
                    steps.push(Step::Not(self.operand(ByteSet::of_run(&not.within).0), body));
                }
                Node::Choice(branches) => {
                    let before = *alignment;
                    let branches =
                        branches.iter().map(|branch| self.group(branch, before, alignment));
                    steps.push(Step::Choice(branches.collect::<Option<_>>()?));
                }
                Node::Repeat(body, Bounds { min, max }) => {
                    let is_kept = matches!(body.last(), Some(Node::One(..)));
                    let before = if is_kept { *alignment } else { Alignment::Bytes };
                    let body = self.group(body, before, alignment)?;
                    steps.extend((0..*min).flat_map(|_| body.clone()));
                    match max {
                        Some(max) => {
                            let optional = Step::Choice(vec![Vec::new(), body]);
                            steps.extend((*min..*max).map(|_| optional.clone()));
                        }
                        None if has_repeat(&body) => return None,
                        None => steps.push(Step::Repeat(body)),
                    }
                }
                Node::Row(_) | Node::Capture(..) | Node::Mark(_) => return None,
            }
            nodes = rest;
        }
        Some(steps)
    }

    /// The steps of a branch or a body, whose end makes `after` no better than it was.
    fn group(
        &mut self,
        nodes: &[Node],
        mut own: Alignment,
        after: &mut Alignment,
    ) -> Option<Vec<Step>> {
        let steps = self.steps(nodes, &mut own);
        if own == Alignment::Bytes {
            *after = own;
        }
        steps
    }

    /// Takes the single characters off the start of `nodes`, and gives their bytes.
    fn stretch(&mut self, nodes: &mut &[Node], alignment: &mut Alignment) -> Vec<ByteSet> {
        let mut bytes = Vec::new();
        while let [Node::One(set, _), rest @ ..] = *nodes {
            let takes_wide = |set: &CharSet| *set.wide() == Wide::All;
            let is_continued = matches!(rest, [Node::Anything, ..])
                || matches!(rest, [Node::Run(run, _), ..] if takes_wide(run));
            if takes_wide(set) && is_continued && *alignment == Alignment::Characters {
                // Its first byte will do, as in `[!.]*`: the run takes the others.
                bytes.push(ByteSet::ascii(set).with_high_bytes());
            } else {
                self.doubt = self.doubt.join(ByteSet::of_one(set, &mut bytes));
            }
            (*nodes, *alignment) = (rest, Alignment::Characters);
        }
        bytes
    }

    fn operand(&mut self, set: ByteSet) -> Operand {
        if set.count() <= 64 {
            return Operand::Mask(self.mask(set));
        }
        // Where only ASCII is read, the other bytes may go wherever they need no term.
        let is_loose = self.doubt == Doubt::Any;
        Operand::Not(self.mask(if is_loose { set.with_high_bytes() } else { set }.complement()))
    }

    fn mask(&mut self, set: ByteSet) -> usize {
        let mask = Mask::new(set);
        self.masks.iter().position(|known| *known == mask).unwrap_or_else(|| {
            self.masks.push(mask);
            self.masks.len() - 1
        })
    }

    /// A stretch of fixed width. Masks for many distinct bytes cost more than comparing it at the
    /// few places where its rarest byte allows it.
    fn fixed(&mut self, bytes: &[ByteSet], steps: &mut Vec<Step>) {
        let distinct = (0..bytes.len()).filter(|&at| !bytes[..at].contains(&bytes[at])).count();
        let rarest = || literal_bytes(bytes).max_by_key(|&(_, _, rarity)| rarity);
        match (distinct >= FEWEST_IN_WORD).then(rarest).flatten() {
            Some((probe_at, ..)) => {
                steps.push(Step::Word {
                    bytes: bytes.to_vec(),
                    probe: self.mask(bytes[probe_at]),
                    probe_at,
                });
            }
            None => steps.extend(bytes.iter().map(|&byte| Step::One(self.operand(byte)))),
        }
    }
}

/// Whether masks can tell of any complement that the node at `at` is or holds. They don't know which
/// start led to an offset, so each name must have one start; nor that it is between two characters,
/// so one character must come next, if anything does.
fn is_scannable(nodes: &[Node], at: usize) -> bool {
    let Node::Not(not) = &nodes[at] else { return !has_complement(&nodes[at..=at]) };
    let is_separator =
        |node: &Node| matches!(node, Node::One(set, _) if !set.intersects(&not.within));
    let in_its_name = nodes[..at].rsplit(is_separator).next().unwrap_or_default();
    let is_fixed = |node: &Node| match node {
        Node::One(set, _) => set.without(&not.within).is_empty(),
        _ => matches!(node, Node::Directories(_) | Node::VisibleDirectories(_)),
    };
    in_its_name.iter().all(is_fixed) && matches!(nodes.get(at + 1), None | Some(Node::One(..)))
}

fn has_complement(nodes: &[Node]) -> bool {
    nodes.iter().any(|node| match node {
        Node::Choice(branches) => branches.iter().any(|branch| has_complement(branch)),
        Node::Repeat(body, _) => has_complement(body),
        _ => matches!(node, Node::Not(_)),
    })
}

/// How much of a path's end decides, if `nodes` start with any directories and then span only a few.
fn last_components(nodes: &[Node], tail: &[Node]) -> Option<LastComponents> {
    let (separators, rest) = match nodes.split_first()? {
        (Node::Directories(separators), rest) => (separators.clone(), rest),
        (Node::Anything, rest) => rest.iter().find_map(|node| match node {
            Node::Run(name, _) => Some((name.complement(), rest)),
            _ => None,
        })?,
        _ => return None,
    };
    let spanned = ir::most_separators(rest, &separators)? + ir::most_separators(tail, &separators)?;
    Some(LastComponents { count: spanned as usize + 1, separators: separators.as_pair()? })
}

/// How many of the moves in `steps` can carry offsets into the next window.
fn carries(steps: &[Step]) -> usize {
    let of = |step: &Step| match step {
        Step::One(_) | Step::Run(_) | Step::Anything => 1,
        Step::Word { .. } | Step::Directories(_) => 2,
        Step::VisibleDirectories(_) => 3,
        Step::Not(_, body) => 1 + carries(body),
        Step::Choice(branches) => branches.iter().map(|branch| carries(branch)).sum(),
        Step::Repeat(body) => carries(body),
    };
    steps.iter().map(of).sum()
}

fn has_repeat(steps: &[Step]) -> bool {
    steps.iter().any(|step| match step {
        Step::Repeat(_) => true,
        Step::Choice(branches) => branches.iter().any(|branch| has_repeat(branch)),
        _ => false,
    })
}
