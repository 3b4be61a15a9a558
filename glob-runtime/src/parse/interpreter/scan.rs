//! The scan of a plan.

use std::vec::Vec;

use glob_compiler::internal::{self as plan, Operand, Step};

use crate::fast::{self, Block, Offsets, Steps, Term, Validity, Window};

/// A plan's scan, in the runtime's own types.
pub struct Scan {
    masks: Vec<Vec<Term>>,
    guard: Option<(Term, usize, Term)>,
    validity: Validity,
}

impl Scan {
    pub const NONE: Self = Self { masks: Vec::new(), guard: None, validity: Validity::Always };

    pub fn new(scan: &plan::Scan) -> Self {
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
    pub fn may_match<B: Block>(&self, path: &[u8]) -> bool {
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
