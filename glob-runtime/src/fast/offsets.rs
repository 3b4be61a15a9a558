//! Sets of offsets into a path, as bits, and how each piece of a pattern moves them.
//!
//! Offsets only move up, so whatever a mask says of bytes past the end can't affect the answer.

use core::ops::{BitAnd, BitOr, BitXor, Not, Shl};

pub trait Offsets:
    Copy
    + Eq
    + From<u16>
    + BitAnd<Output = Self>
    + BitOr<Output = Self>
    + BitXor<Output = Self>
    + Not<Output = Self>
    + Shl<usize, Output = Self>
{
    fn wrapping_add(self, other: Self) -> Self;

    #[inline(always)]
    fn only(offset: usize) -> Self {
        Self::from(1) << offset
    }

    #[inline(always)]
    fn holds(self, offset: usize) -> bool {
        self & Self::only(offset) != Self::from(0)
    }

    /// Past one byte of `mask`.
    #[inline(always)]
    fn one(self, mask: Self) -> Self {
        (self & mask) << 1
    }

    /// Past any number of bytes of `mask`: a carry ripples to the end of each run that it starts in.
    #[inline(always)]
    fn run(self, mask: Self) -> Self {
        ((self & mask).wrapping_add(mask) ^ mask) | self
    }

    /// Past any text: every offset from the lowest on.
    #[inline(always)]
    fn anything(self) -> Self {
        self | (!self).wrapping_add(Self::from(1))
    }

    /// Past nothing, or any text that ends in a byte of `separators`.
    #[inline(always)]
    fn directories(self, separators: Self) -> Self {
        self | self.anything().one(separators)
    }

    /// Names the offsets so far, so that each of several branches can start from them.
    #[inline(always)]
    fn choice(self, branches: impl FnOnce(Self) -> Self) -> Self {
        branches(self)
    }

    /// Past any number of `body`. Each round but the last adds an offset, so they are few.
    #[inline(always)]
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

impl Offsets for u64 {
    #[inline(always)]
    fn wrapping_add(self, other: Self) -> Self {
        self.wrapping_add(other)
    }
}

impl Offsets for u128 {
    #[inline(always)]
    fn wrapping_add(self, other: Self) -> Self {
        self.wrapping_add(other)
    }
}
