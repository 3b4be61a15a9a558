//! Plans a scan, which matches a middle with a few shifts and additions on bit masks.
//!
//! A *mask* has one bit for each byte of the path, which is set if the byte is in some set. The
//! state of the match is also a set of bits: the *offsets* at which the pattern so far can end.
//! Each [`Step`] turns that set into the next one. So all the ways to match are tried at once, with
//! no backtracking, and for most steps with no branch on the path's bytes.
//!
//! # Example
//!
//! The middle of `**/*test*.rs` has six steps and four masks, for `t`, `e`, `s` and `/`. Here it
//! runs on `test/tests.rs`. The tail `.rs` starts at offset 10, so the middle must be able to end
//! there.
//!
//! ```text
//! offset          0 1 2 3 4 5 6 7 8 9 10
//! path            t e s t / t e s t s . r s
//!
//! mask of `t`     1 . . 1 . 1 . . 1 . . . .
//! mask of `e`     . 1 . . . . 1 . . . . . .
//! mask of `s`     . . 1 . . . . 1 . 1 . . 1
//! mask of `/`     . . . . 1 . . . . . . . .
//!
//! start           1 . . . . . . . . . . . .
//! Anything        1 1 1 1 1 1 1 1 1 1 1 1 1    every offset from the first one on
//! One(`t`)        . 1 . . 1 . 1 . . 1 . . .    keep the offsets in the mask, and move them on by 1
//! One(`e`)        . . 1 . . . . 1 . . . . .
//! One(`s`)        . . . 1 . . . . 1 . . . .
//! One(`t`)        . . . . 1 . . . . 1 . . .    both places where `test` ends
//! Run(not `/`)    . . . . 1 . . . . 1 1 1 1    the first is stopped by the `/`
//!                                     ^ offset 10 is reached, so the path matches
//! ```
//!
//! This module only chooses the masks and the steps. The arithmetic is in `glob-core`, in
//! `matching/fast/offsets.rs`.

use glob_layout::plan::{Fallback, LastComponents, MAX_CARRIES, Term};

use super::bytes::ByteSet;
use super::ends::End;
use super::pair::{Literal, literal_bytes};
use super::rows::{quad_from, rows};
use super::string::ByteString;
use crate::charset::{CharSet, Wide};
use crate::ir::{self, Bounds, Node};

/// Limits on the size of a scan. Above them, a DFA does less work.
const MAX_NODES: usize = 96;
const MAX_TERMS: usize = 32;
pub const MAX_MASKS: usize = 16;

/// A [`Step::Word`] is used only for at least this many distinct bytes.
const FEWEST_IN_WORD: usize = 5;
/// The most bytes in one [`Step::Word`].
const LONGEST_WORD: usize = 32;

/// A [`Step::Words`] is used only if its choices have at least this many bytes in all.
const FEWEST_IN_WORDS: usize = 8;

/// What the first [`Step::Words`] of a scan costs, as a number of terms. Few offsets reach the others.
const TERMS_FOR_WORDS: usize = 5;

#[derive(Clone, Debug)]
pub struct Scan {
    pub masks: Vec<Mask>,
    pub steps: Vec<Step>,
    pub fallback: Fallback,
    /// What the byte-pair test looks for, if the middle has a suitable literal.
    pub literal: Option<Literal>,
    pub last_components: Option<LastComponents>,
}

/// Where the offsets reached so far can lie. A run advances a byte at a time, so it also reaches
/// offsets inside a multi-byte character.
#[derive(Clone, Copy, PartialEq)]
enum Alignment {
    /// Every offset is between two characters.
    Characters,
    /// An offset may be inside a character.
    Bytes,
}

/// Selects the bytes of a path that pass any of the terms.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mask {
    pub terms: Vec<Term>,
}

/// The mask at this index of [`Scan::masks`], or its complement.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operand {
    Mask(usize),
    Not(usize),
}

/// What a piece of the pattern matches, and so how it moves the offsets.
#[derive(Clone, Debug)]
pub enum Step {
    /// One byte of the mask.
    One(Operand),
    /// All of `bytes`. Only the rarest of them, at index `rare_at`, has a mask. The others are
    /// compared directly, wherever the rarest is found.
    Word {
        bytes: ByteString,
        rare_mask: usize,
        rare_at: usize,
    },
    /// One of `choices`, as in `**/{dist,build}/**`. They need no masks: the four bytes at each
    /// offset are looked up in `table`, and only if they pass are the choices compared.
    Words {
        choices: Vec<ByteString>,
        /// [`rows`] of one byte, in which the lane of a choice is its index modulo eight.
        table: Vec<u8>,
    },
    /// Any number of bytes of the mask.
    Run(Operand),
    Anything,
    /// `**/`, given the mask of the separators.
    Directories(Operand),
    /// `**/` without hidden names, given the masks of the separators and of the dot.
    VisibleDirectories([Operand; 2]),
    /// A run of bytes of the mask that the steps don't match. It must start at only one offset in
    /// each name.
    Not(Operand, Vec<Step>),
    Choice(Vec<Vec<Step>>),
    /// The steps, any number of times. Repeats don't nest, so a scan takes at most one round for
    /// each byte.
    Repeat(Vec<Step>),
}

impl Mask {
    pub fn new(set: ByteSet) -> Self {
        let term = |(low, high)| if low == high { Term::Byte(low) } else { Term::Range(low, high) };
        let terms = match set.as_masked() {
            Some((letter, 0x20)) => vec![Term::Letter(letter)],
            Some((byte, _)) => vec![Term::Byte(byte)],
            None => set.ranges().into_iter().map(term).collect(),
        };
        Self { terms }
    }
}

impl Scan {
    /// The scan for the middle `nodes`, or `None` if they are too large or masks can't match them.
    /// `tail` is the rest of the pattern after `nodes`.
    pub fn new(nodes: &[Node], tail: &[Node]) -> Option<Self> {
        if ir::size(nodes) > MAX_NODES || !(0..nodes.len()).all(|at| is_scannable(nodes, at)) {
            return None;
        }
        let mut scan = Self {
            masks: Vec::new(),
            steps: Vec::new(),
            fallback: Fallback::Never,
            literal: Literal::new(nodes),
            last_components: last_components(nodes, tail),
        };
        scan.steps = scan.steps(nodes, &mut Alignment::Characters)?;
        let is_small = scan.terms() <= MAX_TERMS && scan.masks.len() <= MAX_MASKS;
        (is_small && carries(&scan.steps) <= MAX_CARRIES).then_some(scan)
    }

    /// The separators, if the literal can only be in a path's last name.
    #[inline]
    pub fn last_name(&self) -> Option<[u8; 2]> {
        self.last_components.filter(|last| last.count == 1).map(|last| last.separators)
    }

    /// How many terms all the masks have. Each term costs a pass over the path.
    pub fn terms(&self) -> usize {
        let has_words = self.steps.iter().any(|step| matches!(step, Step::Words { .. }));
        let terms: usize = self.masks.iter().map(|mask| mask.terms.len()).sum();
        terms + if has_words { TERMS_FOR_WORDS } else { 0 }
    }

    /// The steps for `nodes`. Adds the masks that they use, and updates `alignment`.
    fn steps(&mut self, mut nodes: &[Node], alignment: &mut Alignment) -> Option<Vec<Step>> {
        let mut steps = Vec::with_capacity(nodes.len());
        while let Some((node, rest)) = nodes.split_first() {
            if steps.last().is_some_and(|step| self.reaches_few_offsets(step))
                && let Node::Choice(_) = node
                && let Some(words) = self.words(node)
            {
                steps.push(words);
                (nodes, *alignment) = (rest, Alignment::Characters);
                continue;
            }
            match node {
                Node::One(..) => {
                    let bytes = self.take_characters(&mut nodes, alignment);
                    for piece in bytes.chunks(LONGEST_WORD) {
                        self.push_fixed_width(piece, &mut steps);
                    }
                    continue;
                }
                Node::Run(set, _) => {
                    let (set, fallback) = ByteSet::of_run(set);
                    self.fallback = self.fallback.join(fallback);
                    *alignment = Alignment::Bytes;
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
                    if ir::size(&body) > MAX_NODES || has_complement(&body) {
                        return None;
                    }
                    let body = self.steps(&body, alignment)?;
                    *alignment = Alignment::Bytes;
                    steps.push(Step::Not(self.operand(ByteSet::of_run(&not.within).0), body));
                }
                Node::Choice(branches) => {
                    let before = *alignment;
                    let mut choice = Vec::new();
                    for branch in branches {
                        choice.push(self.group(branch, before, alignment)?);
                    }
                    steps.push(Step::Choice(choice));
                }
                Node::Repeat(body, Bounds { max: None, .. }) if has_unbounded_repeat(body) => {
                    return None;
                }
                Node::Repeat(body, Bounds { min, max }) => {
                    // Each round after the first starts where the body ended.
                    let ends_aligned = matches!(body.last(), Some(Node::One(..)));
                    let before = if ends_aligned { *alignment } else { Alignment::Bytes };
                    let body = self.group(body, before, alignment)?;
                    steps.extend(ir::copies(&body, *min));
                    match max {
                        Some(max) => {
                            let optional = Step::Choice(vec![Vec::new(), body]);
                            steps.extend(ir::copies(&[optional], max - min));
                        }
                        None => steps.push(Step::Repeat(body)),
                    }
                }
                Node::Trellis(_) | Node::Capture(..) | Node::Mark(_) => return None,
            }
            nodes = rest;
        }
        Some(steps)
    }

    /// Whether `step` is likely to reach so few offsets that a lookup for each of them pays.
    fn reaches_few_offsets(&self, step: &Step) -> bool {
        match step {
            Step::One(Operand::Mask(mask)) => {
                !self.masks[*mask].terms.iter().any(|term| matches!(term, Term::Range(..)))
            }
            _ => matches!(step, Step::Word { .. } | Step::Directories(_)),
        }
    }

    /// The step for a choice of literals, if they would otherwise take many masks.
    fn words(&mut self, node: &Node) -> Option<Step> {
        let end =
            End::of(node).filter(|end| end.narrowest() > 0 && end.widest() <= LONGEST_WORD)?;
        if end.choices.iter().map(Vec::len).sum::<usize>() < FEWEST_IN_WORDS {
            return None;
        }
        self.fallback = self.fallback.join(end.fallback);
        let lanes = (0..8).cycle().zip(&end.choices);
        let quads: Vec<_> = lanes.map(|(lane, bytes)| (1 << lane, quad_from(bytes, 0))).collect();
        let choices = end.choices.into_iter().map(ByteString::new).collect();
        Some(Step::Words { choices, table: rows(&quads, 1) })
    }

    /// The steps for a branch of a choice, or for the body of a repeat, which starts with
    /// `alignment`. If it can end inside a character, so can the whole group, and `after` is
    /// changed to say so.
    fn group(
        &mut self,
        nodes: &[Node],
        mut alignment: Alignment,
        after: &mut Alignment,
    ) -> Option<Vec<Step>> {
        let steps = self.steps(nodes, &mut alignment);
        if alignment == Alignment::Bytes {
            *after = Alignment::Bytes;
        }
        steps
    }

    /// Takes the single characters off the start of `nodes`, and returns their bytes.
    fn take_characters(&mut self, nodes: &mut &[Node], alignment: &mut Alignment) -> Vec<ByteSet> {
        let mut bytes = Vec::new();
        while let [Node::One(set, _), rest @ ..] = *nodes {
            let has_all_non_ascii = |set: &CharSet| *set.wide() == Wide::All;
            let run_takes_the_rest = matches!(rest, [Node::Anything, ..])
                || matches!(rest, [Node::Run(run, _), ..] if has_all_non_ascii(run));
            if has_all_non_ascii(set) && run_takes_the_rest && *alignment == Alignment::Characters {
                // As in `[!.]*`, it is enough to match the character's first byte, because the
                // run that follows matches its other bytes.
                bytes.push(ByteSet::ascii(set).with_high_bytes());
            } else {
                self.fallback = self.fallback.join(ByteSet::of_one(set, &mut bytes));
            }
            *nodes = rest;
            *alignment = Alignment::Characters;
        }
        bytes
    }

    /// The operand for `set`. A large set is stored as its complement, which has fewer terms.
    fn operand(&mut self, set: ByteSet) -> Operand {
        if set.count() <= 64 {
            return Operand::Mask(self.mask(set));
        }
        // If any non-ASCII byte needs the fallback anyway, the mask may say anything about those
        // bytes. Adding them to the set saves a term in its complement.
        let set = if self.fallback == Fallback::OnNonAscii { set.with_high_bytes() } else { set };
        Operand::Not(self.mask(set.complement()))
    }

    /// The index of the mask for `set`, which is added if it is new.
    fn mask(&mut self, set: ByteSet) -> usize {
        let mask = Mask::new(set);
        self.masks.iter().position(|other| *other == mask).unwrap_or_else(|| {
            self.masks.push(mask);
            self.masks.len() - 1
        })
    }

    /// Adds the steps that match `bytes`. If many of the bytes are distinct, a mask for each would
    /// cost more than comparing them all at the few places where the rarest one occurs.
    fn push_fixed_width(&mut self, bytes: &[ByteSet], steps: &mut Vec<Step>) {
        let distinct = (0..bytes.len()).filter(|&at| !bytes[..at].contains(&bytes[at])).count();
        if distinct >= FEWEST_IN_WORD
            && let Some((rare_at, ..)) = literal_bytes(bytes).max_by_key(|&(_, _, rarity)| rarity)
        {
            let rare_mask = self.mask(bytes[rare_at]);
            steps.push(Step::Word { bytes: ByteString::new(bytes.to_vec()), rare_mask, rare_at });
        } else {
            steps.extend(bytes.iter().map(|&byte| Step::One(self.operand(byte))));
        }
    }
}

/// Whether a scan can match the node at `at`. Only a complement, such as bash's `!(…)`, can prevent
/// that. It must be outside all groups, and meet two conditions.
///
/// A set of offsets doesn't record which start led to each offset. So the complement must have only
/// one possible start in each name.
///
/// The complement also reaches offsets inside a character. So if anything follows it, that must be
/// a single character, which discards those offsets.
fn is_scannable(nodes: &[Node], at: usize) -> bool {
    let Node::Not(not) = &nodes[at] else { return !has_complement(&nodes[at..=at]) };
    let is_separator =
        |node: &Node| matches!(node, Node::One(set, _) if !set.intersects(&not.within));
    let earlier_in_name = nodes[..at].rsplit(is_separator).next().unwrap_or_default();
    let is_fixed = |node: &Node| match node {
        Node::One(set, _) => set.without(&not.within).is_empty(),
        _ => matches!(node, Node::Directories(_) | Node::VisibleDirectories(_)),
    };
    earlier_in_name.iter().all(is_fixed) && matches!(nodes.get(at + 1), None | Some(Node::One(..)))
}

fn has_complement(nodes: &[Node]) -> bool {
    ir::contains(nodes, |node| matches!(node, Node::Not(_)))
}

/// How many components at the end of a path decide the match, if `nodes` start with any directories
/// and the rest of the pattern spans a limited number of components.
fn last_components(nodes: &[Node], tail: &[Node]) -> Option<LastComponents> {
    let (separators, rest) = match nodes.split_first()? {
        (Node::Directories(separators), rest) => (separators.clone(), rest),
        (Node::Anything, rest) => rest.iter().find_map(|node| match node {
            Node::Run(name, _) => Some((name.complement(), rest)),
            _ => None,
        })?,
        _ => return None,
    };
    let spanned = ir::max_separators(rest, &separators)? + ir::max_separators(tail, &separators)?;
    Some(LastComponents { count: spanned as usize + 1, separators: separators.as_pair()? })
}

/// How many carry slots `steps` use: one for each shift or addition that can move offsets into the
/// next window. This must agree with the methods of the runtime's `Offsets`.
fn carries(steps: &[Step]) -> usize {
    let slots = |step: &Step| match step {
        Step::One(_) | Step::Words { .. } | Step::Run(_) | Step::Anything => 1,
        Step::Word { .. } | Step::Directories(_) => 2,
        Step::VisibleDirectories(_) => 3,
        Step::Not(_, body) => 1 + carries(body),
        Step::Choice(branches) => branches.iter().map(|branch| carries(branch)).sum(),
        Step::Repeat(body) => carries(body),
    };
    steps.iter().map(slots).sum()
}

fn has_unbounded_repeat(nodes: &[Node]) -> bool {
    ir::contains(nodes, |node| matches!(node, Node::Repeat(_, Bounds { max: None, .. })))
}
