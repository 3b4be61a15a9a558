//! The scan of a plan.

use glob_compiler::internal::{self as plan, Guard, Operand, Scan, Step};

use crate::fast::{self, Block, Offsets, Term, Validity, Window};

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn may_match<B: Block>(scan: &Scan, path: &[u8]) -> bool {
    match scan.guard {
        None => true,
        // The usual case, apart so that the kinds of its terms are known to the optimiser.
        Some(Guard { first: first @ Term::Byte(_), second: second @ Term::Byte(_), gap }) => {
            fast::may_hold_by::<B>(path, first, gap, second, scan.validity)
        }
        Some(Guard { first, second, gap }) => {
            fast::may_hold_by::<B>(path, first, gap, second, scan.validity)
        }
    }
}

impl fast::Scan for &Scan {
    #[inline]
    fn validity(self) -> Validity {
        self.validity
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<W: Window>(self, window: &W, at: W::Offsets) -> W::Offsets {
        let mut masks = [W::Offsets::from(0); plan::MOST_MASKS];
        for (mask, planned) in masks.iter_mut().zip(&self.masks) {
            *mask = window.mask(&planned.terms);
        }
        follow(&self.steps, window, &masks, at)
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
                at.word(window.text(), masks[*probe] >> *probe_at, bytes.len(), |text, at| {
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
