//! Sets of offsets into a window, as bits, and how each piece of a pattern moves them.
//!
//! Offsets only move up, so whatever a mask says of bytes past the end can't affect the answer. An
//! offset that a move takes past the window is carried into the same move on the next window.

use core::cell::Cell;
use core::ops::BitOr;

use glob_layout::plan::MOST_CARRIES;

use super::{Block, Window};

/// Where a scan's moves keep what they carry. Each move takes the next slot.
pub trait Carry: Copy {
    /// Gives `step` what this move carried out of the last window. It returns its result, and what
    /// it carries out of this one.
    fn pass(self, step: impl FnOnce(u64) -> (u64, u64)) -> u64;
    fn slot(self) -> usize;
    fn go_back(self, slot: usize);
}

/// For a path that fits one window.
impl Carry for () {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn pass(self, step: impl FnOnce(u64) -> (u64, u64)) -> u64 {
        step(0).0
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn slot(self) -> usize {
        0
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn go_back(self, _: usize) {}
}

/// In generated code every slot is a constant, so those in use become variables.
pub struct Carries {
    from_last: [u64; MOST_CARRIES],
    to_next: [Cell<u64>; MOST_CARRIES],
}

impl Carries {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new() -> Self {
        Self { from_last: [0; MOST_CARRIES], to_next: [const { Cell::new(0) }; MOST_CARRIES] }
    }

    /// Moves the first `slots` on to the next window, and returns whether they carry anything.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn advance(&mut self, slots: usize) -> bool {
        let mut any = 0;
        for slot in 0..slots {
            self.from_last[slot] = self.to_next[slot].take();
            any |= self.from_last[slot];
        }
        any != 0
    }
}

/// One window's way through the slots. The count lives apart from the arrays that it indexes, or
/// the optimiser couldn't tell that it is constant.
#[derive(Clone, Copy)]
pub struct Slots<'a> {
    pub carries: &'a Carries,
    pub next: &'a Cell<usize>,
}

impl Carry for Slots<'_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn pass(self, step: impl FnOnce(u64) -> (u64, u64)) -> u64 {
        let slot = self.next.replace(self.next.get() + 1);
        let (result, carried) = step(self.carries.from_last[slot]);
        let to_next = &self.carries.to_next[slot];
        to_next.set(to_next.get() | carried);
        result
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn slot(self) -> usize {
        self.next.get()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn go_back(self, slot: usize) {
        self.next.set(slot);
    }
}

#[derive(Clone, Copy)]
pub struct Offsets<C> {
    pub(crate) bits: u64,
    pub(crate) carry: C,
}

impl<C: Carry> Offsets<C> {
    /// `bits`, moved up by 1 to 63.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn shifted(self, bits: u64, by: usize) -> u64 {
        self.carry.pass(|carried| (bits << by | carried, bits >> (64 - by)))
    }

    /// Past one byte of `mask`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn one(self, mask: u64) -> Self {
        Self { bits: self.shifted(self.bits & mask, 1), ..self }
    }

    /// Past `width` bytes that pass `is_at`, of which the one at `probe_at` must be in `probe`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn word<B: Block>(
        self,
        window: &Window<'_, B>,
        probe: u64,
        probe_at: usize,
        width: usize,
        is_at: impl Fn(&[u8], usize) -> bool,
    ) -> Self {
        let mut untried = self.shifted(self.bits, width) & self.shifted(probe, width - probe_at);
        let mut bits = 0;
        while untried != 0 {
            let end = untried.trailing_zeros() as usize;
            untried &= untried - 1;
            bits |= u64::from(is_at(window.text, window.base + end - width)) << end;
        }
        Self { bits, ..self }
    }

    /// Past any number of bytes of `mask`: a carry ripples to the end of each run that it starts in.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run(self, mask: u64) -> Self {
        let bits = self.carry.pass(|carried| {
            let from = self.bits | carried;
            let reached = ((from & mask).wrapping_add(mask) ^ mask) | from;
            (reached, (reached & mask) >> 63)
        });
        Self { bits, ..self }
    }

    /// Past any text: every offset from the lowest on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn anything(self) -> Self {
        self.run(u64::MAX)
    }

    /// Past nothing, or any text that ends in a byte of `separators`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn directories(self, separators: u64) -> Self {
        self | self.anything().one(separators)
    }

    /// The same, where no name starts with a byte of `dots`. Each offset must be at a name's start.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn visible_directories(self, separators: u64, dots: u64) -> Self {
        let hidden = dots & (self.shifted(separators, 1) | self.bits);
        self | self.run(!hidden).one(separators)
    }

    /// Past bytes of `mask` that `body` doesn't match. No two offsets may be in one run of them.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run_unless(self, mask: u64, body: impl FnOnce(Self) -> Self) -> Self {
        Self { bits: self.run(mask).bits & !body(self).bits, ..self }
    }

    /// Names the offsets so far, so that each of several branches can start from them.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn choice(self, branches: impl FnOnce(Self) -> Self) -> Self {
        branches(self)
    }

    /// Past any number of `body`. Each round but the last adds an offset, so they are few.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn repeat(mut self, body: impl Fn(Self) -> Self) -> Self {
        let first_slot = self.carry.slot();
        loop {
            self.carry.go_back(first_slot);
            let more = self | body(self);
            if more.bits == self.bits {
                return self;
            }
            self = more;
        }
    }
}

impl<C> BitOr for Offsets<C> {
    type Output = Self;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn bitor(self, other: Self) -> Self {
        Self { bits: self.bits | other.bits, ..self }
    }
}
