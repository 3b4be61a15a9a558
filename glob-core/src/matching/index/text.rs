//! A path as an index reads it, and the test of one rule on it.

use core::ops::Range;

use glob_layout::index::{Gap, Origin, Rule, WORD_BYTES, Word};

use crate::matching::fast::after_last_out_of_line;
use crate::raw;

#[derive(Clone, Copy)]
pub struct Text<'a> {
    /// The path, with zeros after it if it has fewer than sixteen bytes.
    pub padded: &'a [u8],
    /// The length of the path itself.
    pub length: usize,
    /// The offset at which the last name starts.
    pub last_name: usize,
    pub separators: [u8; 2],
}

impl Text<'_> {
    /// The bytes from `at` on, with the first as the lowest. Those past the end have no meaning.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn bytes_from(&self, at: usize) -> u64 {
        let (start, bytes) = raw::bytes_near(self.padded, at);
        u64::from_le_bytes(*bytes).wrapping_shr(((at - start) as u32).wrapping_mul(8))
    }

    /// The bytes before `at`, with the last as the lowest. Those before the start have no meaning.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn bytes_before(&self, at: usize) -> u64 {
        let end = at.max(WORD_BYTES);
        let (_, bytes) = raw::bytes_near(self.padded, end - WORD_BYTES);
        u64::from_be_bytes(*bytes).wrapping_shr(8 * (end - at) as u32)
    }

    /// Whether the path fits `rule`, whose key was read at the offset `key`. `words` are the index's.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn fits(&self, rule: &Rule, key: usize, words: &[u8]) -> bool {
        let [head, inner, tail] = rule.lengths.map(usize::from);
        let Some(tail_start) = self.length.checked_sub(tail) else { return false };
        let words = &mut words.as_chunks().0.get(rule.first_word as usize..).unwrap_or_default();
        if !self.has_literal(tail_start..self.length, words) {
            return false;
        }
        // A member such as `**/*.rs` asks for nothing but its tail.
        if head + inner == 0 && rule.gaps[1] == Gap::Anything {
            return true;
        }
        let mut before_tail = head;
        if rule.origin != Origin::Head {
            let origin = if rule.origin == Origin::Key { key } else { self.last_name };
            let Some(start) = origin.checked_sub(rule.back.into()) else { return false };
            before_tail = start + inner;
            if !(self.has_literal(start..before_tail, words)
                && self.is_gap(rule.gaps[0], head, start))
            {
                return false;
            }
        }
        self.has_literal(0..head, words) && self.is_gap(rule.gaps[1], before_tail, tail_start)
    }

    /// Whether the bytes in `range` fit the first of `words`, which are taken off.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn has_literal(&self, mut range: Range<usize>, words: &mut &[[u8; Word::BYTES]]) -> bool {
        while range.start < range.end {
            let Some(word) = words.split_off_first().map(Word::read) else {
                return false;
            };
            let mut bytes = self.bytes_from(range.start);
            if self.separators[0] != self.separators[1] {
                bytes = with_one_separator::<Self>(bytes, self.separators);
            }
            if !word.fits(bytes) {
                return false;
            }
            range.start += WORD_BYTES;
        }
        true
    }

    /// Whether `start` is not after `end`, and the text between them may lie in `gap`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn is_gap(&self, gap: Gap, start: usize, end: usize) -> bool {
        let is_separator =
            |byte: &u8| (*byte == self.separators[0]) | (*byte == self.separators[1]);
        let Some(text) = self.padded.get(start..end) else { return false };
        match gap {
            Gap::Anything => true,
            Gap::Directories => text.last().is_none_or(is_separator),
            Gap::Below => text.first().is_none_or(is_separator),
            Gap::InName if end >= self.last_name => start >= self.last_name,
            Gap::InName => after_last_out_of_line::<Self>(text, &self.separators) == 0,
            Gap::Nothing => text.is_empty(),
        }
    }
}

/// `bytes`, with the first separator in place of the second. It is out of line because most systems
/// have only one, and generic for the reason that [`after_last_out_of_line`] is.
#[inline(never)]
#[expect(clippy::extra_unused_type_parameters)]
fn with_one_separator<Caller>(bytes: u64, [first, second]: [u8; 2]) -> u64 {
    const LOW_BITS: u64 = u64::from_le_bytes([0x7F; WORD_BYTES]);
    let different = bytes ^ u64::from_le_bytes([second; WORD_BYTES]);
    // The addition sets the high bit of each byte that has any of its low bits.
    let is_second = !((different & LOW_BITS).wrapping_add(LOW_BITS) | different | LOW_BITS) >> 7;
    bytes ^ (is_second * u64::from(first ^ second))
}
