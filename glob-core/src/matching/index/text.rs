//! A path as an index reads it, and the test of one rule on it.

use glob_layout::index::{Gap, Origin, Rule, WORD_BYTES, Word, earlier_words};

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
        let lengths @ [head, inner, tail] = rule.lengths.map(usize::from);
        let origin = match rule.origin {
            Origin::Head => head,
            Origin::Key => key,
            Origin::LastName => self.last_name,
        };
        // If the literals have no room, these may wrap. The bytes that are then read don't count.
        let starts = [0, origin.wrapping_sub(rule.back.into()), self.length.wrapping_sub(tail)];
        let mut fits = (head + usize::from(rule.back) <= origin)
            & (origin + inner + tail <= self.length + usize::from(rule.back));
        // Whether a rule fits is hard to predict, so there is one branch for all three words.
        for literal in 0..3 {
            let at = starts[literal].wrapping_add(lengths[literal].saturating_sub(WORD_BYTES));
            fits &= self.has_word(rule.last_words[literal], at);
        }
        fits && self.is_gap(rule.gaps[0], head, starts[1])
            && self.is_gap(rule.gaps[1], starts[1] + inner, starts[2])
            && (head.max(inner).max(tail) <= WORD_BYTES
                || self.has_earlier_words(rule, starts, words))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn has_earlier_words(&self, rule: &Rule, starts: [usize; 3], words: &[u8]) -> bool {
        let mut words = words.as_chunks().0[rule.earlier_words as usize..].iter().map(Word::read);
        starts.into_iter().zip(rule.lengths).all(|(start, length)| {
            let offsets = (0..earlier_words(length.into())).map(|index| start + index * WORD_BYTES);
            offsets.zip(&mut words).all(|(at, word)| self.has_word(word, at))
        })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn has_word(&self, word: Word, at: usize) -> bool {
        let [first, second] = self.separators;
        let mut bytes = self.bytes_from(at);
        if first != second {
            bytes ^= ones_at(bytes, second) * u64::from(first ^ second);
        }
        bytes & word.mask == word.value
    }

    /// Whether the text from `start` to `end` may lie in `gap`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn is_gap(&self, gap: Gap, start: usize, end: usize) -> bool {
        let is_separator = |at: usize| {
            let byte = self.padded[at.min(self.padded.len() - 1)];
            (byte == self.separators[0]) | (byte == self.separators[1])
        };
        if gap == Gap::InName && end < self.last_name {
            return after_last_out_of_line::<Self>(&self.padded[..end], &self.separators) <= start;
        }
        // A bit for each kind of gap that the text is, which spares a branch on the kind.
        let kinds = u8::from(is_separator(end.wrapping_sub(1))) << Gap::Directories as u8
            | u8::from(is_separator(start)) << Gap::Below as u8
            | u8::from(start >= self.last_name) << Gap::InName as u8
            | 1 << Gap::Anything as u8;
        (start == end) | (kinds >> gap as u8 & 1 == 1)
    }
}

/// A 1 in each byte of `word` that equals `byte`, and 0 in the others.
#[cfg_attr(not(debug_assertions), inline(always))]
fn ones_at(word: u64, byte: u8) -> u64 {
    const LOW_BITS: u64 = u64::from_le_bytes([0x7F; WORD_BYTES]);
    let different = word ^ u64::from_le_bytes([byte; WORD_BYTES]);
    // The addition sets the high bit of each byte that has any of its low bits.
    !((different & LOW_BITS).wrapping_add(LOW_BITS) | different | LOW_BITS) >> 7
}
