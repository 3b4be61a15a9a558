//! Interprets a plan's scan, and gives its literal to the byte-pair test.

use glob_compiler::internal::{Literal, MAX_MASKS, Operand, Scan, Step};
use glob_layout::plan::{BytePair, Fallback, LastComponents, Term};

use super::string::has_string_at;
use crate::matching::fast::{self, Carry, Offsets, Window};
use crate::simd::Block;

/// A literal whose type tells the optimiser how to compare its pair. If `IS_EXACT`, the pair is two
/// exact bytes with no fallback. Otherwise both bytes are compared as letters of either case.
#[derive(Clone, Copy)]
pub struct SpecialisedLiteral<'a, const IS_EXACT: bool>(pub &'a Literal);

impl<const IS_EXACT: bool> fast::Literal for SpecialisedLiteral<'_, IS_EXACT> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn pair(self) -> BytePair {
        let pair = self.0.pair;
        let byte = |(Term::Byte(byte) | Term::Letter(byte) | Term::Range(byte, _))| byte;
        let (first, second) = (byte(pair.first), byte(pair.second));
        // No gap is larger, so the remainder changes nothing. It tells the optimiser the bound.
        let gap = pair.gap % (BytePair::WIDEST_GAP + 1);
        match IS_EXACT {
            true => BytePair {
                first: Term::Byte(first),
                second: Term::Byte(second),
                gap,
                fallback: Fallback::Never,
            },
            // If a byte is not a letter, this accepts one other byte too. That is harmless, because
            // the scan checks every path that the prefilter lets through.
            false => BytePair {
                first: Term::Letter(first | 0x20),
                second: Term::Letter(second | 0x20),
                gap,
                ..pair
            },
        }
    }

    fn is_at(self, path: &[u8], at: usize) -> bool {
        has_string_at(&self.0.bytes, path, at.wrapping_sub(self.0.first_at))
    }
}

impl fast::Scan for &Scan {
    #[inline]
    fn fallback(self) -> Fallback {
        self.fallback
    }

    #[inline]
    fn last_components(self) -> Option<LastComponents> {
        self.last_components
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<B: Block, C: Carry>(self, window: &Window<'_, B>, at: Offsets<C>) -> Offsets<C> {
        let mut masks = [0; MAX_MASKS];
        for (mask, planned) in masks.iter_mut().zip(&self.masks) {
            *mask = window.mask(&planned.terms);
        }
        follow(&self.steps, window, &masks, at)
    }
}

/// Takes the offsets `at` through `steps`.
#[cfg_attr(not(debug_assertions), inline(always))]
fn follow<B: Block, C: Carry>(
    steps: &[Step],
    window: &Window<'_, B>,
    masks: &[u64; MAX_MASKS],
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
fn mask(masks: &[u64; MAX_MASKS], operand: &Operand) -> u64 {
    match *operand {
        Operand::Mask(index) => masks[index % MAX_MASKS],
        Operand::Not(index) => !masks[index % MAX_MASKS],
    }
}

/// The steps that recurse or loop. They are out of line so that [`follow`] can be inlined.
#[inline(never)]
fn follow_compound<B: Block, C: Carry>(
    step: &Step,
    window: &Window<'_, B>,
    masks: &[u64; MAX_MASKS],
    at: Offsets<C>,
) -> Offsets<C> {
    match step {
        Step::Word { bytes, rare_mask, rare_at } => {
            at.word(window, masks[*rare_mask], *rare_at, bytes.len(), |path, at| {
                has_string_at(bytes, path, at)
            })
        }
        Step::Words { choices, table } => at.words(window, table, |path, at, mut lanes| {
            let mut widths = 0;
            while lanes != 0 {
                for choice in choices[lanes.trailing_zeros() as usize..].iter().step_by(8) {
                    widths |= u64::from(has_string_at(choice, path, at)) << choice.len();
                }
                lanes &= lanes - 1;
            }
            widths
        }),
        Step::Choice(branches) => {
            let reached = branches.iter().map(|branch| follow(branch, window, masks, at));
            reached.fold(Offsets { bits: 0, ..at }, |union, offsets| union | offsets)
        }
        Step::Not(within, body) => {
            at.run_unless(mask(masks, within), |at| follow(body, window, masks, at))
        }
        Step::Repeat(body) => at.repeat(|at| follow(body, window, masks, at)),
        _ => at,
    }
}
