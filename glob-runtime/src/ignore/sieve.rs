//! Rules out up to 64 patterns at once, by a name's first byte and its last few.
//!
//! A directory has few entries, and each system call leaves the branch predictor cold, so this is
//! written to have few branches that depend on the name.

use super::name::{NamePattern, Place};
use crate::fast::{Block, Native};

const LANES: usize = 64;

/// How many bytes are looked at from the end.
const LAST: usize = 4;

/// Tables go by the low bits of a byte.
const SLOTS: usize = 64;

pub struct Sieve {
    /// For the first byte and then each of the last: the lanes that allow it.
    tables: [[u64; SLOTS]; 1 + LAST],
    /// The lanes that allow any byte there.
    open: [u64; 1 + LAST],
    /// For each lane, what its owner knows the pattern by, and a literal within it.
    lanes: Vec<(u32, [u8; 3])>,
    with_literal: u64,
}

impl Sieve {
    pub fn new() -> Self {
        Self {
            tables: [[0; SLOTS]; 1 + LAST],
            open: [0; 1 + LAST],
            lanes: Vec::new(),
            with_literal: 0,
        }
    }

    pub fn is_full(&self) -> bool {
        self.lanes.len() == LANES
    }

    pub fn add(&mut self, id: u32, pattern: &NamePattern) {
        let (lane, mut from_end) = (1 << self.lanes.len(), pattern.places().rev().peekable());
        for (at, (table, open)) in self.tables.iter_mut().zip(&mut self.open).enumerate() {
            // Nothing is known of what lies before a star.
            let place = match at {
                0 => pattern.places().next(),
                _ => {
                    from_end.next_if(|own| !matches!(own, Place::Any)).or(from_end.peek().copied())
                }
            };
            match place.unwrap_or(Place::Byte(0)) {
                Place::Byte(byte) => table[usize::from(byte) % SLOTS] |= lane,
                Place::Class(bits) => {
                    let slots =
                        bits.iter().fold(0, |all, own| all | *own as u64 | (own >> SLOTS) as u64);
                    table
                        .iter_mut()
                        .enumerate()
                        .for_each(|(slot, own)| *own |= lane * (slots >> slot & 1));
                }
                Place::Any => *open |= lane,
            }
        }
        let literal = pattern.inner_literal();
        self.with_literal |= literal.map_or(0, |_| lane);
        self.lanes.push((id, literal.unwrap_or_default()));
    }

    /// Calls `each` with the patterns that may match.
    #[inline(always)]
    pub fn candidates(&self, name: &[u8], mut each: impl FnMut(u32)) {
        let [fourth, third, second, last] =
            name.last_chunk().copied().unwrap_or_else(|| padded_before(name));
        let bytes = [name.first().copied().unwrap_or(0), last, second, third, fourth];
        let mut lanes = u64::MAX;
        for ((table, open), byte) in self.tables.iter().zip(self.open).zip(bytes) {
            lanes &= table[usize::from(byte) % SLOTS] | open;
        }
        let mut to_search = lanes & self.with_literal;
        if to_search != 0
            && let Some(blocks) = blocks(name)
        {
            while to_search != 0 {
                let lane = to_search.trailing_zeros();
                lanes ^= u64::from(!may_hold(blocks, self.lanes[lane as usize].1)) << lane;
                to_search &= to_search - 1;
            }
        }
        while lanes != 0 {
            each(self.lanes[lanes.trailing_zeros() as usize].0);
            lanes &= lanes - 1;
        }
    }
}

#[cold]
fn padded_before(name: &[u8]) -> [u8; LAST] {
    name.iter().fold(0, |word: u32, &byte| word << 8 | u32::from(byte)).to_be_bytes()
}

/// Four words of `name` that overlap, so that any three bytes in a row lie in one. `None` if it is
/// too short or too long for that.
#[inline(always)]
fn blocks(name: &[u8]) -> Option<[Native; 2]> {
    let [first, second, third, fourth] = match name.len() {
        length @ 4..8 => {
            let [start, end] = [name.first_chunk()?, name.last_chunk()?]
                .map(|own| u64::from(u32::from_le_bytes(*own)));
            [start | end << (8 * (length - 4)), 0, 0, 0]
        }
        length @ 8..=26 => {
            let word = |at: usize| {
                Some(u64::from_le_bytes(*name.get(at.min(length - 8)..)?.first_chunk()?))
            };
            [word(0)?, word(6)?, word(12)?, word(18)?]
        }
        _ => return None,
    };
    Some([Native::load(&Native::join(first, second)), Native::load(&Native::join(third, fourth))])
}

/// False only if the blocks lack `literal`, whose zeros stand for anything.
#[inline(always)]
fn may_hold([low, high]: [Native; 2], literal: [u8; 3]) -> bool {
    let places = |byte| Native::gather([low.equal(byte), high.equal(byte)], [0, 16]);
    let further =
        |at: usize| places(literal[at]) >> at | u64::from(literal[at] == 0).wrapping_neg();
    places(literal[0]) & further(1) & further(2) != 0
}
