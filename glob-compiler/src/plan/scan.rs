//! Plans a middle as arithmetic on position masks.
//!
//! A mask has a bit for each byte of the path that is in some set. The state of the match is a mask
//! too: the offsets that the pattern so far can have reached. Each step maps that to the next with
//! a shift or an addition, so all ways to match are tried at once, with no branch on the bytes.

use glob_layout::plan::{Term, Validity};

use super::bytes::ByteSet;
use crate::ir::{self, Bounds, Node};

/// Past these, a DFA does less work.
const MOST_NODES: usize = 96;
const MOST_TERMS: usize = 32;
pub const MOST_MASKS: usize = 16;

/// The fewest distinct bytes, and the most bytes, of a [`Step::Word`].
const FEWEST_IN_WORD: usize = 5;
const LONGEST_WORD: usize = 32;

/// The shortest literal that rejects enough paths to be worth a test of its own.
const SHORTEST_GUARDED: usize = 3;

/// The farthest apart that the two bytes of a guard may be.
const WIDEST_GAP: usize = 7;

/// The commonest bytes of paths, from most to least. It steers speed, never an answer.
const BY_FREQUENCY: &[u8] = b"/esritcnaodlm.pu-_hgfbv0123kxwy456789jqz";

#[derive(Clone, Debug)]
pub struct Scan {
    pub masks: Vec<Mask>,
    pub steps: Vec<Step>,
    pub guard: Option<Guard>,
    pub validity: Validity,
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
    Choice(Vec<Vec<Step>>),
    /// Any number of times. Repeats don't nest, so a scan takes at most one round for each byte.
    Repeat(Vec<Step>),
}

/// Two bytes of a literal that every match holds. Most paths lack them, and need no more reading.
#[derive(Clone, Copy, Debug)]
pub struct Guard {
    pub first: Term,
    pub second: Term,
    /// How far `second` is from `first`.
    pub gap: usize,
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
    pub fn new(nodes: &[Node]) -> Option<Self> {
        if ir::size(nodes) > MOST_NODES {
            return None;
        }
        let guard = Guard::new(nodes);
        let mut scan =
            Self { masks: Vec::new(), steps: Vec::new(), guard, validity: Validity::Always };
        scan.steps = scan.steps(nodes)?;
        (scan.terms() <= MOST_TERMS && scan.masks.len() <= MOST_MASKS).then_some(scan)
    }

    pub fn terms(&self) -> usize {
        self.masks.iter().map(|mask| mask.terms.len()).sum()
    }

    fn steps(&mut self, nodes: &[Node]) -> Option<Vec<Step>> {
        let mut steps = Vec::with_capacity(nodes.len());
        for alike in nodes.chunk_by(|left, right| is_one(left) && is_one(right)) {
            match &alike[0] {
                Node::One(..) => {
                    let (bytes, validity) = bytes_of(alike);
                    self.validity = self.validity.max(validity);
                    bytes.chunks(LONGEST_WORD).for_each(|piece| self.fixed(piece, &mut steps));
                }
                Node::Run(set, _) => {
                    let (set, validity) = ByteSet::of_run(set);
                    self.validity = self.validity.max(validity);
                    steps.push(Step::Run(self.operand(set)));
                }
                Node::Anything => steps.push(Step::Anything),
                Node::Directories(set) => {
                    steps.push(Step::Directories(self.operand(ByteSet::ascii(set))));
                }
                Node::Choice(branches) => {
                    let branches = branches.iter().map(|branch| self.steps(branch));
                    steps.push(Step::Choice(branches.collect::<Option<_>>()?));
                }
                Node::Repeat(body, Bounds { min, max }) => {
                    let body = self.steps(body)?;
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
                Node::Capture(..) | Node::Mark(_) => return None,
            }
        }
        Some(steps)
    }

    fn operand(&mut self, set: ByteSet) -> Operand {
        if set.count() <= 64 {
            return Operand::Mask(self.mask(set));
        }
        // Where only ASCII is read, the other bytes may go wherever they need no term.
        let is_loose = self.validity == Validity::OnAscii;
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

impl Guard {
    /// The rarest pair of bytes within any stretch of fixed width that is outside all groups.
    fn new(nodes: &[Node]) -> Option<Self> {
        let mut best = None;
        for stretch in nodes.split(|node| !is_one(node)).filter(|s| s.len() >= SHORTEST_GUARDED) {
            let literals: Vec<_> = literal_bytes(&bytes_of(stretch).0).collect();
            for (index, &(first_at, first, first_rarity)) in literals.iter().enumerate() {
                let near =
                    literals[index + 1..].iter().take_while(|l| l.0 - first_at <= WIDEST_GAP);
                for &(second_at, second, second_rarity) in near {
                    let gap = second_at - first_at;
                    // Neighbouring letters come together more often than their rarity suggests.
                    let score = first_rarity + second_rarity + 3 * gap.min(3);
                    if best.is_none_or(|(_, best)| score > best) {
                        best = Some((Self { first, second, gap }, score));
                    }
                }
            }
        }
        best.map(|(guard, _)| guard)
    }
}

fn is_one(node: &Node) -> bool {
    matches!(node, Node::One(..))
}

fn bytes_of(stretch: &[Node]) -> (Vec<ByteSet>, Validity) {
    let (mut bytes, mut validity) = (Vec::with_capacity(stretch.len()), Validity::Always);
    for node in stretch {
        if let Node::One(set, _) = node {
            validity = validity.max(ByteSet::of_one(set, &mut bytes));
        }
    }
    (bytes, validity)
}

/// Each of `bytes` that is one byte or one letter: its offset, its term and its rarity.
fn literal_bytes(bytes: &[ByteSet]) -> impl Iterator<Item = (usize, Term, usize)> {
    bytes.iter().enumerate().filter_map(|(at, set)| {
        let (byte, ignored) = set.as_masked()?;
        let rarity = BY_FREQUENCY.iter().position(|&common| common == byte);
        let term = if ignored == 0 { Term::Byte(byte) } else { Term::Letter(byte) };
        Some((at, term, rarity.unwrap_or(BY_FREQUENCY.len())))
    })
}

fn has_repeat(steps: &[Step]) -> bool {
    steps.iter().any(|step| match step {
        Step::Repeat(_) => true,
        Step::Choice(branches) => branches.iter().any(|branch| has_repeat(branch)),
        _ => false,
    })
}
