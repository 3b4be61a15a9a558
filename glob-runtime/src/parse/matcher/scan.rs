//! The scan of a plan, and its guard.

use glob_compiler::internal::{Literal, MOST_MASKS, Operand, Scan, Step};
use glob_layout::plan::{Doubt, Guard, LastComponents, Term};

use crate::fast::{self, Block, Carry, Offsets, Window};

/// A literal whose guard is two plain bytes, or two letters, as the optimiser then knows.
#[derive(Clone, Copy)]
pub struct Known<'a, const IS_PLAIN: bool>(pub &'a Literal);

impl<const IS_PLAIN: bool> fast::Literal for Known<'_, IS_PLAIN> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn guard(self) -> Guard {
        let guard = self.0.guard;
        let byte = |(Term::Byte(byte) | Term::Letter(byte) | Term::Range(byte, _))| byte;
        let (first, second) = (byte(guard.first), byte(guard.second));
        // This changes no gap, and tells the optimiser its bound.
        let gap = guard.gap % (Guard::WIDEST_GAP + 1);
        match IS_PLAIN {
            true => Guard {
                first: Term::Byte(first),
                second: Term::Byte(second),
                gap,
                doubt: Doubt::None,
            },
            // A byte that is no letter lets one more through this way, which a guard may.
            false => Guard {
                first: Term::Letter(first | 0x20),
                second: Term::Letter(second | 0x20),
                gap,
                ..guard
            },
        }
    }

    fn is_at(self, path: &[u8], at: usize) -> bool {
        holds(&self.0.bytes, path, at.wrapping_sub(self.0.first_at))
    }
}

#[inline]
fn holds(bytes: &[glob_compiler::internal::ByteSet], path: &[u8], at: usize) -> bool {
    let found = path.get(at..).and_then(|rest| rest.get(..bytes.len()));
    found.is_some_and(|found| bytes.iter().zip(found).all(|(set, &byte)| set.contains(byte)))
}

impl fast::Scan for &Scan {
    #[inline]
    fn doubt(self) -> Doubt {
        self.doubt
    }

    #[inline]
    fn last_components(self) -> Option<LastComponents> {
        self.last_components
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<B: Block, C: Carry>(self, window: &Window<'_, B>, at: Offsets<C>) -> Offsets<C> {
        let mut masks = [0; MOST_MASKS];
        for (mask, planned) in masks.iter_mut().zip(&self.masks) {
            *mask = window.mask(&planned.terms);
        }
        follow(&self.steps, window, &masks, at)
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn follow<B: Block, C: Carry>(
    steps: &[Step],
    window: &Window<'_, B>,
    masks: &[u64; MOST_MASKS],
    mut at: Offsets<C>,
) -> Offsets<C> {
    let mask = |operand| mask(masks, operand);
    for step in steps {
        at = match step {
            Step::One(operand) => at.one(mask(operand)),
            Step::Run(operand) => at.run(mask(operand)),
            Step::Anything => at.anything(),
            Step::Directories(operand) => at.directories(mask(operand)),
            Step::VisibleDirectories([separators, dots]) => {
                at.visible_directories(mask(separators), mask(dots))
            }
            _ => follow_compound(step, window, masks, at),
        };
    }
    at
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn mask(masks: &[u64; MOST_MASKS], operand: &Operand) -> u64 {
    match *operand {
        Operand::Mask(index) => masks[index % MOST_MASKS],
        Operand::Not(index) => !masks[index % MOST_MASKS],
    }
}

#[inline(never)]
fn follow_compound<B: Block, C: Carry>(
    step: &Step,
    window: &Window<'_, B>,
    masks: &[u64; MOST_MASKS],
    at: Offsets<C>,
) -> Offsets<C> {
    match step {
        Step::Word { bytes, probe, probe_at } => {
            at.word(window, masks[*probe], *probe_at, bytes.len(), |path, at| {
                holds(bytes, path, at)
            })
        }
        Step::Choice(branches) => {
            let each = branches.iter().map(|branch| follow(branch, window, masks, at));
            each.fold(Offsets { bits: 0, ..at }, |all, one| all | one)
        }
        Step::Not(within, body) => {
            at.run_unless(mask(masks, within), |at| follow(body, window, masks, at))
        }
        Step::Repeat(body) => at.repeat(|at| follow(body, window, masks, at)),
        _ => at,
    }
}
