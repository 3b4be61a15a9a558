//! The arithmetic of a scan: how each piece of a pattern moves a set of offsets.
//!
//! Bit `i` of a *mask* says whether byte `i` of the window is in some set. Bit `i` of [`Offsets`]
//! says whether the pattern so far can end just before byte `i`. Each method of `Offsets` matches
//! one more piece of the pattern, from all those offsets at once.
//!
//! Here `**/a*` runs on `ab/ac/d`. The lowest bit is on the left.
//!
//! ```text
//! offset              0 1 2 3 4 5 6 7
//! path                a b / a c / d
//! mask of `a`         1 . . 1 . . .
//! mask of `/`         . . 1 . . 1 .
//!
//! start               1 . . . . . . .
//! .directories(`/`)   1 . . 1 . . 1 .    the start, and the offset after each `/`
//! .one(`a`)           . 1 . . 1 . . .    (offsets & mask) << 1
//! .run(not `/`)       . 1 1 . 1 1 . .    each offset spreads up to the next `/`
//! ```
//!
//! The path ends at offset 7, which was not reached, so the path doesn't match.
//!
//! Offsets only ever move towards the end, so the bits of a mask past the end of the path can't
//! affect the answer. A path of 64 bytes or more is scanned one window at a time. When an operation
//! moves an offset out of the window, a [`Carry`] hands it to the same operation in the next
//! window.

use core::cell::Cell;
use core::ops::BitOr;

use glob_layout::plan::MAX_CARRIES;

use super::{Window, bytes_from, lanes, rows};
use crate::simd::Block;

/// Stores the bits that cross from one window to the next. Each shift or addition in a scan has a
/// slot for them. The slots are used in the same order in every window.
pub trait Carry: Copy {
    /// Runs one operation with the next slot, and returns its result. `step` is given the bits that
    /// it carried out of the previous window. It returns its result, and the bits that it carries
    /// out of this window.
    fn pass(self, step: impl FnOnce(u64) -> (u64, u64)) -> u64;
    /// The index of the next slot.
    fn slot(self) -> usize;
    /// Makes `slot` the next slot again, so that all the rounds of a repeat use the same slots.
    fn go_back(self, slot: usize);
}

/// A path that fits in one window has nothing to carry.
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

/// The slots for a long path. In generated code every index is a constant, so the optimiser turns
/// the slots that are used into variables.
pub struct Carries {
    from_previous: [u64; MAX_CARRIES],
    to_next: [Cell<u64>; MAX_CARRIES],
}

impl Carries {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new() -> Self {
        Self { from_previous: [0; MAX_CARRIES], to_next: [const { Cell::new(0) }; MAX_CARRIES] }
    }

    /// Moves on to the next window. Returns whether any of the first `slots` slots carries an
    /// offset into it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn advance(&mut self, slots: usize) -> bool {
        let mut any = 0;
        for slot in 0..slots {
            self.from_previous[slot] = self.to_next[slot].take();
            any |= self.from_previous[slot];
        }
        any != 0
    }
}

/// A cursor over the slots, for one window. The index is stored outside [`Carries`], because
/// otherwise the optimiser couldn't tell that it is a constant at each use.
#[derive(Clone, Copy)]
pub struct Slots<'a> {
    pub carries: &'a Carries,
    pub next: &'a Cell<usize>,
}

impl Carry for Slots<'_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn pass(self, step: impl FnOnce(u64) -> (u64, u64)) -> u64 {
        let slot = self.next.replace(self.next.get() + 1);
        let (result, carried) = step(self.carries.from_previous[slot]);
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

/// The offsets in a window at which the pattern so far can end.
#[derive(Clone, Copy)]
pub struct Offsets<C> {
    pub(crate) bits: u64,
    pub(crate) carry: C,
}

impl<C: Carry> Offsets<C> {
    /// Shifts `bits` towards the end of the path, with the carry. `by` must be from 1 to 63.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn shifted(self, bits: u64, by: usize) -> u64 {
        self.carry.pass(|carried| (bits << by | carried, bits >> (64 - by)))
    }

    /// Matches one byte of `mask`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn one(self, mask: u64) -> Self {
        Self { bits: self.shifted(self.bits & mask, 1), ..self }
    }

    /// Matches a literal of `width` bytes, for which `is_at` is the full comparison. That is called
    /// only where the literal's rarest byte, at index `rare_at`, is in `rare_mask`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn word<B: Block>(
        self,
        window: &Window<'_, B>,
        rare_mask: u64,
        rare_at: usize,
        width: usize,
        is_at: impl Fn(&[u8], usize) -> bool,
    ) -> Self {
        let mut untried = self.shifted(self.bits, width) & self.shifted(rare_mask, width - rare_at);
        let mut bits = 0;
        while untried != 0 {
            let end = untried.trailing_zeros() as usize;
            untried &= untried - 1;
            bits |= u64::from(is_at(window.text, window.base + end - width)) << end;
        }
        Self { bits, ..self }
    }

    /// Matches any of some literals, which have fewer than 64 bytes. `table` has a lane for the first
    /// four bytes of each. Where some lanes pass, `widths` is given the text, the offset and those
    /// lanes, and returns a bit for the width of each literal that is there.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn words<B: Block>(
        self,
        window: &Window<'_, B>,
        table: &[u8],
        widths: impl Fn(&[u8], usize, u64) -> u64,
    ) -> Self {
        let rows = rows::<1>(table);
        let (mut untried, mut reached) = (self.bits, 0);
        while untried != 0 {
            let offset = untried.trailing_zeros();
            untried &= untried - 1;
            let at = window.base + offset as usize;
            let passed = lanes(rows, bytes_from(window.text, at, 0));
            if passed != 0 {
                reached |= u128::from(widths(window.text, at, passed)) << offset;
            }
        }
        let bits = self.carry.pass(|carried| (reached as u64 | carried, (reached >> 64) as u64));
        Self { bits, ..self }
    }

    /// Matches any number of bytes of `mask`.
    ///
    /// Adding an offset's bit to the mask clears the mask's ones from that offset to the end of
    /// their run, and sets the bit after them. So the bits that change are the offsets that are
    /// reached.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run(self, mask: u64) -> Self {
        let bits = self.carry.pass(|carried| {
            let from = self.bits | carried;
            let reached = ((from & mask).wrapping_add(mask) ^ mask) | from;
            (reached, (reached & mask) >> 63)
        });
        Self { bits, ..self }
    }

    /// Matches any text, which reaches every offset from the lowest one on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn anything(self) -> Self {
        self.run(u64::MAX)
    }

    /// Matches `**/`: no text, or any text that ends in a byte of `separators`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn directories(self, separators: u64) -> Self {
        self | self.anything().one(separators)
    }

    /// Like [`directories`](Self::directories), but no name may start with a byte of `dots`. Each
    /// offset must be at the start of a name.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn visible_directories(self, separators: u64, dots: u64) -> Self {
        let hidden = dots & (self.shifted(separators, 1) | self.bits);
        self | self.run(!hidden).one(separators)
    }

    /// Matches any run of bytes of `mask` that `body` doesn't match. No two offsets may be in the
    /// same run.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run_unless(self, mask: u64, body: impl FnOnce(Self) -> Self) -> Self {
        Self { bits: self.run(mask).bits & !body(self).bits, ..self }
    }

    /// Calls `branches` with these offsets. This gives the offsets a name inside a chain of calls,
    /// so that several branches can start from them.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn choice(self, branches: impl FnOnce(Self) -> Self) -> Self {
        branches(self)
    }

    /// Matches `body` any number of times. Every round but the last adds an offset, so the width of
    /// the window limits the number of rounds.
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
