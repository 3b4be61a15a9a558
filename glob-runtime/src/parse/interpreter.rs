//! Follows a plan at run time, with the pieces that generated code is made of.

use std::vec::Vec;

use glob_compiler::internal::{self as plan, Anchor, ByteSet, Middle, Operand, Plan, Side, Step};

use super::ParsedGlob;
use crate::automaton::Dfa;
use crate::fast::{self, Block, Offsets, Steps, Term, Validity, Window};
use crate::home;

pub struct Interpreter {
    anchor: Anchor,
    gate: Option<Branch>,
    branches: Vec<Branch>,
}

struct Branch {
    head: End,
    tail: End,
    /// How many bytes at the head and at the tail must be ASCII for the ends to decide.
    doubted: Option<(usize, usize)>,
    middle: Middle,
    scan: Scan,
    guards_first: bool,
}

impl Interpreter {
    pub fn new(plan: Plan) -> Self {
        let Plan { anchor, gate, branches } = plan;
        Self {
            anchor,
            gate: gate.map(Branch::new),
            branches: branches.into_iter().map(Branch::new).collect(),
        }
    }

    #[inline]
    pub fn is_match<B: Block>(&self, mut path: &[u8], glob: &ParsedGlob) -> bool {
        if self.anchor == Anchor::Home {
            let Some(below) = home::below_home(path, home::home_bytes) else { return false };
            path = below;
        }
        if self.gate.as_ref().is_some_and(|gate| gate.is_match::<B>(path) == Some(false)) {
            return false;
        }
        let mut is_match = false;
        for branch in &self.branches {
            match branch.is_match::<B>(path) {
                Some(answer) => is_match |= answer,
                None => return by_machine(glob, path),
            }
        }
        is_match
    }
}

#[cold]
fn by_machine(glob: &ParsedGlob, path: &[u8]) -> bool {
    glob.machine().decides(path)
}

impl Branch {
    fn new(branch: plan::Branch) -> Self {
        let doubted = (branch.head.doubted(), branch.tail.doubted());
        Self {
            head: End::new(&branch.head, Side::Head),
            tail: End::new(&branch.tail, Side::Tail),
            doubted: (doubted != (0, 0)).then_some(doubted),
            scan: if let Middle::Scan(scan) = &branch.middle {
                Scan::new(scan)
            } else {
                Scan::NONE
            },
            guards_first: branch.scans_regardless(),
            middle: branch.middle,
        }
    }

    /// `None` if only the machine can tell.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn is_match<B: Block>(&self, path: &[u8]) -> Option<bool> {
        if self.doubted.is_some_and(|(head, tail)| !fast::ends_are_ascii(path, head, tail)) {
            return None;
        }
        let widths = || (self.head.width(path, Side::Head), self.tail.width(path, Side::Tail));
        // Apart from the rest, so that there is no branch on the answer.
        if matches!(self.middle, Middle::Anything) {
            let (start, back) = widths();
            return Some(start + back <= path.len());
        }
        if self.guards_first && !self.scan.may_match::<B>(path) {
            return Some(false);
        }
        match widths() {
            (start, back) if start + back > path.len() => Some(false),
            (start, back) => self.middle_matches::<B>(path, start, path.len() - back),
        }
    }

    #[inline(never)]
    fn middle_matches<B: Block>(&self, path: &[u8], start: usize, end: usize) -> Option<bool> {
        Some(match &self.middle {
            Middle::Anything => true,
            Middle::Nothing => start == end,
            Middle::Directories(separators) => start == end || separators.contains(path[end - 1]),
            Middle::Scan(_) if !self.guards_first && !self.scan.may_match::<B>(path) => false,
            Middle::Scan(scan) => {
                fast::scan_by::<B>((&self.scan, &scan.steps[..]), path, start, end)?
            }
            Middle::Dfa(Side::Head, table) => Dfa::new(table).accepts(&path[start..end]),
            Middle::Dfa(Side::Tail, table) => Dfa::new(table).accepts_reversed(&path[start..end]),
            Middle::Machine => return None,
        })
    }
}

/// The choices at one end, widest first.
struct End(Vec<Choice>);

/// The outermost sixteen bytes are tested as one number, without a branch.
struct Choice {
    width: usize,
    mask: u128,
    value: u128,
    /// The bytes that the number doesn't settle, each with its distance from the path's end.
    others: Vec<(usize, ByteSet)>,
}

impl End {
    fn new(end: &plan::End, side: Side) -> Self {
        let choice = |bytes: &Vec<ByteSet>| {
            let mut choice = Choice { width: bytes.len(), mask: 0, value: 0, others: Vec::new() };
            for (at, set) in bytes.iter().enumerate() {
                let distance = if side == Side::Head { at } else { bytes.len() - 1 - at };
                match set.as_masked().filter(|_| distance < 16) {
                    Some((value, ignored)) => {
                        choice.mask |= u128::from(!ignored) << (8 * distance);
                        choice.value |= u128::from(value & !ignored) << (8 * distance);
                    }
                    None => choice.others.push((distance, *set)),
                }
            }
            choice
        };
        Self(end.choices.iter().rev().filter(|_| end.widest() > 0).map(choice).collect())
    }

    /// The width of the narrowest choice that fits or, if none does, more than the path's length.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn width(&self, path: &[u8], side: Side) -> usize {
        if self.0.is_empty() {
            return 0;
        }
        let outermost = outermost_bytes(path, side);
        let holds = |&(distance, set): &(usize, ByteSet)| {
            let at =
                if side == Side::Head { distance } else { path.len().wrapping_sub(distance + 1) };
            path.get(at).is_some_and(|&byte| set.contains(byte))
        };
        let mut width = usize::MAX / 2;
        for choice in &self.0 {
            let fits = outermost & choice.mask == choice.value;
            let fits = match &choice.others[..] {
                [] => fits,
                // A lone class is cheaper to test than a branch on the number is to guess.
                [only] => fits & holds(only),
                others => fits && others.iter().all(holds),
            };
            width = core::hint::select_unpredictable(fits, choice.width, width);
        }
        width
    }
}

/// Up to sixteen bytes from one end, the outermost lowest, with zeros for any that are missing.
#[cfg_attr(not(debug_assertions), inline(always))]
fn outermost_bytes(path: &[u8], side: Side) -> u128 {
    match (side, path.first_chunk(), path.last_chunk()) {
        (Side::Head, Some(first), _) => u128::from_le_bytes(*first),
        (Side::Tail, _, Some(last)) => u128::from_be_bytes(*last),
        (Side::Head, ..) => u128::from_le_bytes(fast::padded(path)),
        (Side::Tail, ..) => {
            u128::from_be_bytes(fast::padded(path)) >> (8 * (16 - path.len()) % 128)
        }
    }
}

/// A plan's scan, in the runtime's own types.
struct Scan {
    masks: Vec<Vec<Term>>,
    guard: Option<(Term, usize, Term)>,
    validity: Validity,
}

impl Scan {
    const NONE: Self = Self { masks: Vec::new(), guard: None, validity: Validity::Always };

    fn new(scan: &plan::Scan) -> Self {
        let term = |term: plan::Term| match term {
            plan::Term::Byte(byte) => Term::Byte(byte),
            plan::Term::Letter(letter) => Term::Letter(letter),
            plan::Term::Range(low, high) => Term::Range(low, high),
        };
        let terms = |mask: &plan::Mask| mask.terms.iter().copied().map(term).collect();
        Self {
            masks: scan.masks.iter().map(terms).collect(),
            guard: scan.guard.map(|guard| (term(guard.first), guard.gap, term(guard.second))),
            validity: match scan.validity {
                plan::Validity::Always => Validity::Always,
                plan::Validity::OnAscii => Validity::OnAscii,
            },
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn may_match<B: Block>(&self, path: &[u8]) -> bool {
        match self.guard {
            None => true,
            // The usual case, apart so that the kinds of its terms are known to the optimiser.
            Some((Term::Byte(first), gap, Term::Byte(second))) => fast::may_hold_by::<B>(
                path,
                Term::Byte(first),
                gap,
                Term::Byte(second),
                self.validity,
            ),
            Some((first, gap, second)) => {
                fast::may_hold_by::<B>(path, first, gap, second, self.validity)
            }
        }
    }
}

impl Steps for (&Scan, &[Step]) {
    #[inline]
    fn validity(self) -> Validity {
        self.0.validity
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<W: Window>(self, window: &W, at: W::Offsets) -> W::Offsets {
        let mut masks = [W::Offsets::from(0); plan::MOST_MASKS];
        for (mask, terms) in masks.iter_mut().zip(&self.0.masks) {
            *mask = window.mask(terms);
        }
        follow(self.1, window, &masks, at)
    }
}

fn follow<O: Offsets>(steps: &[Step], window: &impl Window, masks: &[O], mut at: O) -> O {
    let mask = |operand: &Operand| match *operand {
        Operand::Mask(index) => masks[index],
        Operand::Not(index) => !masks[index],
    };
    for step in steps {
        at = match step {
            Step::One(operand) => at.one(mask(operand)),
            Step::Word { bytes, probe, probe_at } => {
                at.word(window, masks[*probe] >> *probe_at, bytes.len(), |text, at| {
                    let found = text.get(at..at + bytes.len());
                    found.is_some_and(|found| {
                        bytes.iter().zip(found).all(|(set, &byte)| set.contains(byte))
                    })
                })
            }
            Step::Run(operand) => at.run(mask(operand)),
            Step::Anything => at.anything(),
            Step::Directories(operand) => at.directories(mask(operand)),
            Step::Choice(branches) => branches
                .iter()
                .fold(O::from(0), |all, branch| all | follow(branch, window, masks, at)),
            Step::Repeat(body) => at.repeat(|at| follow(body, window, masks, at)),
        };
    }
    at
}
