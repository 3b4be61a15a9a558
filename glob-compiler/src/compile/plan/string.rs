//! A row of byte sets, with the words that compare it quickly at run time.

use std::ops::Deref;

use glob_layout::index::{WORD_BYTES, Word};
use glob_layout::plan::Side;

use super::bytes::ByteSet;

/// What some consecutive bytes of a path must be.
#[derive(Clone, Debug)]
pub struct ByteString {
    sets: Vec<ByteSet>,
    /// Tests the eight bytes that start where the string does.
    pub first: Word,
    /// Tests the eight bytes that end where the string does.
    pub last: Word,
    /// Whether the two words test everything. They accept any byte for a class.
    pub words_decide: bool,
}

impl ByteString {
    pub fn new(sets: Vec<ByteSet>) -> Self {
        let is_literal = sets.iter().all(|set| set.as_masked().is_some());
        Self {
            first: word(&sets, Side::Head),
            last: word(&sets, Side::Tail),
            words_decide: is_literal && sets.len() <= 2 * WORD_BYTES,
            sets,
        }
    }
}

impl Deref for ByteString {
    type Target = [ByteSet];

    #[inline]
    fn deref(&self) -> &[ByteSet] {
        &self.sets
    }
}

/// The word that tests up to eight of `sets` at this side.
pub fn word(sets: &[ByteSet], side: Side) -> Word {
    let width = sets.len().min(WORD_BYTES);
    let (skipped, nearest) = match side {
        Side::Head => (0, &sets[..width]),
        Side::Tail => (WORD_BYTES - width, &sets[sets.len() - width..]),
    };
    let mut word = Word::default();
    for (at, set) in (skipped..).zip(nearest) {
        let (value, ignored) = set.as_masked().unwrap_or((0, u8::MAX));
        word.mask |= u64::from(!ignored) << (8 * at);
        word.value |= u64::from(value & !ignored) << (8 * at);
    }
    word
}
