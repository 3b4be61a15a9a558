//! Sets of offsets into a path, as bits, and how each piece of a pattern moves them.
//!
//! Offsets only move up, so whatever a mask says of bytes past the end can't affect the answer.

use core::ops::{BitAnd, BitOr, BitXor, Not, Shl, Shr};

pub trait Offsets:
    Copy
    + Eq
    + From<u16>
    + BitAnd<Output = Self>
    + BitOr<Output = Self>
    + BitXor<Output = Self>
    + Not<Output = Self>
    + Shl<usize, Output = Self>
    + Shr<usize, Output = Self>
{
    fn wrapping_add(self, other: Self) -> Self;
    fn trailing_zeros(self) -> usize;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn only(offset: usize) -> Self {
        Self::from(1) << offset
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn holds(self, offset: usize) -> bool {
        self & Self::only(offset) != Self::from(0)
    }

    /// Past one byte of `mask`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn one(self, mask: Self) -> Self {
        (self & mask) << 1
    }

    /// Past `width` bytes that pass `is_at`, which can be true only at one of `candidates`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn word(
        self,
        text: &[u8],
        candidates: Self,
        width: usize,
        is_at: impl Fn(&[u8], usize) -> bool,
    ) -> Self {
        let (mut untried, mut found) = (self & candidates, Self::from(0));
        while untried != Self::from(0) {
            let at = untried.trailing_zeros();
            untried = untried & untried.wrapping_add(!Self::from(0));
            found = found | Self::from(is_at(text, at).into()) << at;
        }
        found << width
    }

    /// Past any number of bytes of `mask`: a carry ripples to the end of each run that it starts in.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run(self, mask: Self) -> Self {
        ((self & mask).wrapping_add(mask) ^ mask) | self
    }

    /// Past any text: every offset from the lowest on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn anything(self) -> Self {
        self | (!self).wrapping_add(Self::from(1))
    }

    /// Past nothing, or any text that ends in a byte of `separators`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn directories(self, separators: Self) -> Self {
        self | self.anything().one(separators)
    }

    /// Names the offsets so far, so that each of several branches can start from them.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn choice(self, branches: impl FnOnce(Self) -> Self) -> Self {
        branches(self)
    }

    /// Past any number of `body`. Each round but the last adds an offset, so they are few.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn repeat(mut self, body: impl Fn(Self) -> Self) -> Self {
        loop {
            let more = self | body(self);
            if more == self {
                return self;
            }
            self = more;
        }
    }
}

macro_rules! offsets {
    ($($bits:ty),+) => {$(
        impl Offsets for $bits {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn wrapping_add(self, other: Self) -> Self {
                self.wrapping_add(other)
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn trailing_zeros(self) -> usize {
                self.trailing_zeros() as usize
            }
        }
    )+};
}

offsets!(u64, u128);
