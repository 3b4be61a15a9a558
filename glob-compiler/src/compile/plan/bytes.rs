//! Turns sets of characters into sets of bytes, because ends and scans read a path as bytes.

use glob_layout::plan::Fallback;

use crate::charset::{CharSet, Wide};

/// A set of bytes, with one bit for each. The first half is ASCII, and the second is the rest.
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

    /// Appends to `bytes` the sets that match one character of `set`. Returns the characters that
    /// they leave out.
    ///
    /// A non-ASCII literal becomes its UTF-8 bytes, which occur in a path exactly where decoding
    /// would find the literal. U+FFFD is an exception, because invalid bytes also decode to it. Any
    /// other set is reduced to its ASCII characters.
    pub fn of_one(set: &CharSet, bytes: &mut Vec<Self>) -> Fallback {
        if let Wide::Some(_) = set.wide()
            && let Some(only) = set.only().filter(|&only| only != char::REPLACEMENT_CHARACTER)
        {
            bytes.extend(only.encode_utf8(&mut [0; 4]).bytes().map(Self::single));
            return Fallback::Never;
        }
        bytes.push(Self::ascii(set));
        if let Wide::None = set.wide() { Fallback::Never } else { non_ascii_fallback(set) }
    }

    /// The bytes that a run of characters of `set` is made of, and the characters that they leave
    /// out.
    pub fn of_run(set: &CharSet) -> (Self, Fallback) {
        match set.wide() {
            Wide::All => (Self::ascii(set).with_high_bytes(), Fallback::Never),
            _ => (Self::ascii(set), non_ascii_fallback(set)),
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

    /// The set with every non-ASCII byte added.
    pub fn with_high_bytes(self) -> Self {
        Self([self.0[0], u128::MAX])
    }

    /// The lowest byte, or 0 if there is none.
    pub fn lowest(self) -> u8 {
        match self.0 {
            [0, high] => (128 + high.trailing_zeros()) as u8,
            [ascii, _] => ascii.trailing_zeros() as u8,
        }
    }

    pub fn bytes(mut self) -> impl Iterator<Item = u8> {
        std::iter::from_fn(move || {
            let half = self.0.iter().position(|&bits| bits != 0)?;
            let lowest = self.0[half].trailing_zeros() as u8;
            self.0[half] &= self.0[half] - 1;
            Some(lowest | (half as u8) << 7)
        })
    }

    /// The set as ascending, inclusive ranges.
    pub fn ranges(self) -> Vec<(u8, u8)> {
        let mut ranges: Vec<(u8, u8)> = Vec::new();
        for byte in self.bytes() {
            match ranges.last_mut() {
                Some((_, high)) if *high + 1 == byte => *high = byte,
                _ => ranges.push((byte, byte)),
            }
        }
        ranges
    }

    /// `(value, ignored)`, if the set is one byte, or one letter in both cases. A byte is then in
    /// the set if `byte | ignored == value`.
    pub fn as_masked(self) -> Option<(u8, u8)> {
        let (low, [ascii, high]) = (self.lowest(), self.0);
        if ascii != 0 && high != 0 {
            return None;
        }
        match (ascii | high) >> (low & 0x7F) {
            1 => Some((low, 0)),
            0x1_0000_0001 if low.is_ascii_uppercase() => Some((low | 0x20, 0x20)),
            _ => None,
        }
    }
}

/// The fallback for the non-ASCII characters of `set`.
fn non_ascii_fallback(set: &CharSet) -> Fallback {
    let mut fallback = Fallback::Never;
    for &(low, high) in set.wide().ranges() {
        for character in (low..=high).filter_map(char::from_u32) {
            let mut endings = [[0; 2]; 4];
            let bytes = character.encode_utf8(&mut [0; 4]).as_bytes().last_chunk().copied();
            endings[0] = bytes.unwrap_or_default();
            fallback = fallback.join(Fallback::OnCharacters(endings));
            if fallback == Fallback::OnNonAscii || character == char::REPLACEMENT_CHARACTER {
                return Fallback::OnNonAscii;
            }
        }
    }
    fallback
}
