//! Characters seen as bytes, which is how specialised code reads them.

use glob_layout::plan::Validity;

use crate::charset::{CharSet, Wide};

/// One bit for each byte: ASCII, then the rest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ByteSet([u128; 2]);

impl ByteSet {
    fn single(byte: u8) -> Self {
        let mut halves = [0; 2];
        halves[usize::from(byte >> 7)] = 1 << (byte & 0x7F);
        Self(halves)
    }

    /// The ASCII characters of `set`.
    pub fn ascii(set: &CharSet) -> Self {
        Self([set.ascii(), 0])
    }

    /// The bytes of one character of `set`.
    ///
    /// A literal's UTF-8 is found in a path just where decoding would find the literal, unless it
    /// is U+FFFD, which stands for invalid bytes too. Other sets are cut down to ASCII.
    pub fn of_one(set: &CharSet, bytes: &mut Vec<Self>) -> Validity {
        if *set.wide() == Wide::None {
            bytes.push(Self::ascii(set));
            return Validity::Always;
        }
        match set.only().filter(|&only| only != char::REPLACEMENT_CHARACTER) {
            Some(only) => {
                bytes.extend(only.encode_utf8(&mut [0; 4]).bytes().map(Self::single));
                Validity::Always
            }
            None => {
                bytes.push(Self::ascii(set));
                Validity::OnAscii
            }
        }
    }

    /// The bytes that a run of `set` is made of.
    pub fn of_run(set: &CharSet) -> (Self, Validity) {
        match set.wide() {
            Wide::None => (Self::ascii(set), Validity::Always),
            Wide::All => (Self([set.ascii(), u128::MAX]), Validity::Always),
            Wide::Some(_) => (Self::ascii(set), Validity::OnAscii),
        }
    }

    #[inline]
    pub fn contains(self, byte: u8) -> bool {
        self.0[usize::from(byte >> 7)] >> (byte & 0x7F) & 1 == 1
    }

    pub fn count(self) -> u32 {
        self.0[0].count_ones() + self.0[1].count_ones()
    }

    pub fn union(self, other: Self) -> Self {
        Self([self.0[0] | other.0[0], self.0[1] | other.0[1]])
    }

    pub fn intersects(self, other: Self) -> bool {
        self.0[0] & other.0[0] != 0 || self.0[1] & other.0[1] != 0
    }

    pub fn complement(self) -> Self {
        Self([!self.0[0], !self.0[1]])
    }

    /// The set with every byte past ASCII added.
    pub fn with_high_bytes(self) -> Self {
        Self([self.0[0], u128::MAX])
    }

    /// The set as ascending, inclusive ranges.
    pub fn ranges(self) -> Vec<(u8, u8)> {
        let half = |index: u8| {
            let ranges = crate::charset::ascii_ranges(self.0[usize::from(index)]).into_iter();
            ranges.map(move |(low, high)| (low as u8 | index << 7, high as u8 | index << 7))
        };
        let mut ranges: Vec<_> = half(0).chain(half(1)).collect();
        ranges.dedup_by(|next, kept| {
            let touches = next.0 - 1 == kept.1;
            if touches {
                kept.1 = next.1;
            }
            touches
        });
        ranges
    }

    /// `(value, ignored)`, if the set is just the bytes for which `byte | ignored == value`, with
    /// nothing ignored or the bit that tells the case of a letter.
    pub fn as_masked(self) -> Option<(u8, u8)> {
        let low = match self.0 {
            [0, 0] => return None,
            [0, high] => 0x80 | high.trailing_zeros() as u8,
            [ascii, _] => ascii.trailing_zeros() as u8,
        };
        match self.count() {
            1 => Some((low, 0)),
            2 if low.is_ascii_uppercase() && self.contains(low | 0x20) => Some((low | 0x20, 0x20)),
            _ => None,
        }
    }
}
