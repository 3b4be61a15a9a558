//! Rules out most of up to 64 name patterns at once, by a name's first two bytes and its last four.
//!
//! Each pattern has a lane, which is one bit of a `u64`. Each of the six positions has a table
//! that maps a byte to the lanes whose patterns allow that byte there. A pattern is a candidate
//! only if all six lookups have its lane. For the name `main.o`:
//!
//! ```text
//! position     byte   *.o   *.log   build
//! first        m      1     1       0
//! second       a      1     1       0
//! last         o      1     0       0
//! 2nd last     .      1     0       0
//! 3rd last     n      1     0       0
//! 4th last     i      1     0       0
//! candidates          1     0       0
//! ```
//!
//! A pattern such as `*cache*` allows any byte at all six positions, so the name is also searched
//! for the start of the pattern's inner literal. The caller still has to match each candidate.
//!
//! A directory has few entries, and each system call leaves the branch predictor cold, so the code
//! has few branches that depend on the name.

use glob_compiler::ignore_file::Piece;

use super::name::NamePattern;
use crate::raw::Native;
use crate::simd::Block;

pub const LANES: usize = 64;

/// How many bytes at the end of a name are looked up.
const SUFFIX_BYTES: usize = 4;

/// How many bytes at the start of a name are looked up.
const PREFIX_BYTES: usize = 2;

/// The first bytes of a name, and then its last bytes from the end backwards.
const POSITIONS: usize = PREFIX_BYTES + SUFFIX_BYTES;

/// The size of a table, which is indexed by the low six bits of a byte.
const SLOTS: usize = 64;

pub struct NamePrefilter {
    /// For each position and byte, the lanes that allow that byte there. A position that is beyond
    /// either end of a short name counts as a zero byte.
    tables: [[u64; SLOTS]; POSITIONS],
    lanes: Vec<Lane>,
    /// The lanes whose patterns have an inner literal.
    with_literal: u64,
}

struct Lane {
    /// The number by which the caller knows the pattern.
    id: u32,
    inner_literal: [u8; 3],
}

impl NamePrefilter {
    /// Takes up to [`LANES`] patterns, each with its id.
    pub fn new(patterns: &[(u32, &NamePattern)]) -> Self {
        let mut prefilter =
            Self { tables: [[0; SLOTS]; POSITIONS], lanes: Vec::new(), with_literal: 0 };
        let mut unconstrained = [0; POSITIONS];
        for &(id, pattern) in patterns {
            prefilter.add(id, pattern, &mut unconstrained);
        }
        for (table, unconstrained) in prefilter.tables.iter_mut().zip(unconstrained) {
            table.iter_mut().for_each(|lanes| *lanes |= unconstrained);
        }
        prefilter
    }

    /// `unconstrained` collects, for each position, the lanes that allow any byte there.
    fn add(&mut self, id: u32, pattern: &NamePattern, unconstrained: &mut [u64; POSITIONS]) {
        let lane = 1 << self.lanes.len();
        let pieces = at_positions(pattern.pieces()).take(PREFIX_BYTES);
        let pieces = pieces.chain(at_positions(pattern.pieces().rev()).take(SUFFIX_BYTES));
        for (position, piece) in pieces.enumerate() {
            let table = &mut self.tables[position];
            match piece {
                Piece::Byte(byte) => table[usize::from(byte) % SLOTS] |= lane,
                Piece::Class(bits) => {
                    // Fold the 256 bits of the class into one bit for each slot.
                    let halves = bits[0] | bits[1];
                    let slots = halves as u64 | (halves >> SLOTS) as u64;
                    for (slot, lanes) in table.iter_mut().enumerate() {
                        *lanes |= lane * (slots >> slot & 1);
                    }
                }
                Piece::Star => unconstrained[position] |= lane,
            }
        }
        let inner_literal = pattern.inner_literal();
        if inner_literal.is_some() {
            self.with_literal |= lane;
        }
        self.lanes.push(Lane { id, inner_literal: inner_literal.unwrap_or_default() });
    }

    /// Calls `visit` with the id of each pattern that may match `name`.
    #[inline(always)]
    pub fn candidates(&self, name: &[u8], mut visit: impl FnMut(u32)) {
        let [fourth_last, third_last, second_last, last] =
            name.last_chunk().copied().unwrap_or_else(|| pad_with_leading_zeros(name));
        let from_start = |index| name.get(index).copied().unwrap_or(0);
        let bytes = [from_start(0), from_start(1), last, second_last, third_last, fourth_last];
        let mut lanes = u64::MAX;
        for (table, byte) in self.tables.iter().zip(bytes) {
            lanes &= table[usize::from(byte) % SLOTS];
        }
        let mut to_search = lanes & self.with_literal;
        if to_search != 0
            && let Some(blocks) = blocks(name)
        {
            while to_search != 0 {
                let lane = to_search.trailing_zeros();
                let literal = self.lanes[lane as usize].inner_literal;
                lanes ^= u64::from(!may_contain(blocks, literal)) << lane;
                to_search &= to_search - 1;
            }
        }
        while lanes != 0 {
            visit(self.lanes[lanes.trailing_zeros() as usize].id);
            lanes &= lanes - 1;
        }
    }
}

/// The piece that matches each byte of a name, counting from the end at which `pieces` start. A star
/// can have any length, so it covers all later positions. Past the other end, bytes count as zero.
fn at_positions(pieces: impl Iterator<Item = Piece>) -> impl Iterator<Item = Piece> {
    let mut pieces = pieces.peekable();
    std::iter::repeat_with(move || match pieces.peek() {
        Some(Piece::Star) => Piece::Star,
        _ => pieces.next().unwrap_or(Piece::Byte(0)),
    })
}

#[cold]
fn pad_with_leading_zeros(name: &[u8]) -> [u8; SUFFIX_BYTES] {
    name.iter().fold(0, |word: u32, &byte| word << 8 | u32::from(byte)).to_be_bytes()
}

/// Loads `name` as four overlapping words, so that any three consecutive bytes lie within one word.
/// Returns `None` if the name is too short or too long for that.
#[inline(always)]
fn blocks(name: &[u8]) -> Option<[Native; 2]> {
    let [first, second, third, fourth] = match name.len() {
        length @ 4..8 => {
            let [start, end] = [name.first_chunk()?, name.last_chunk()?]
                .map(|bytes| u64::from(u32::from_le_bytes(*bytes)));
            [start | end << (8 * (length - 4)), 0, 0, 0]
        }
        length @ 8..=26 => {
            let word = |start: usize| {
                Some(u64::from_le_bytes(*name.get(start.min(length - 8)..)?.first_chunk()?))
            };
            [word(0)?, word(6)?, word(12)?, word(18)?]
        }
        _ => return None,
    };
    Some([Native::load(&Native::join(first, second)), Native::load(&Native::join(third, fourth))])
}

/// Returns false only if the blocks don't contain `literal`. Its padding of zeros matches any byte.
#[inline(always)]
fn may_contain([low, high]: [Native; 2], literal: [u8; 3]) -> bool {
    let positions_of = |byte| Native::gather([low.equal(byte), high.equal(byte)], [0, 16]);
    // The positions where the literal could start, judged by its byte at `offset`.
    let starts = |offset: usize| {
        positions_of(literal[offset]) >> offset | u64::from(literal[offset] == 0).wrapping_neg()
    };
    positions_of(literal[0]) & starts(1) & starts(2) != 0
}
