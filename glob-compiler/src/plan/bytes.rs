//! Characters seen as bytes, which is how specialised code reads them.

use glob_layout::plan::Doubt;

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

    /// Adds the bytes of one character of `set`.
    ///
    /// A literal's UTF-8 is found in a path just where decoding would find the literal, unless it
    /// is U+FFFD, which stands for invalid bytes too. Other sets are cut down to ASCII.
    pub fn of_one(set: &CharSet, bytes: &mut Vec<Self>) -> Doubt {
        if let Wide::Some(_) = set.wide()
            && let Some(only) = set.only().filter(|&only| only != char::REPLACEMENT_CHARACTER)
        {
            bytes.extend(only.encode_utf8(&mut [0; 4]).bytes().map(Self::single));
            return Doubt::None;
        }
        bytes.push(Self::ascii(set));
        if let Wide::None = set.wide() { Doubt::None } else { left_out(set) }
    }

    /// The bytes that a run of `set` is made of.
    pub fn of_run(set: &CharSet) -> (Self, Doubt) {
        match set.wide() {
            Wide::All => (Self::ascii(set).with_high_bytes(), Doubt::None),
            _ => (Self::ascii(set), left_out(set)),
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
        let low = self.lowest();
        match self.count() {
            1 => Some((low, 0)),
            2 if low.is_ascii_uppercase() && self.contains(low | 0x20) => Some((low | 0x20, 0x20)),
            _ => None,
        }
    }
}

/// The characters of `set` that are past ASCII.
fn left_out(set: &CharSet) -> Doubt {
    let mut doubt = Doubt::None;
    for &(low, high) in set.wide().ranges() {
        for character in (low..=high).filter_map(char::from_u32) {
            let mut endings = [[0; 2]; 4];
            let bytes = character.encode_utf8(&mut [0; 4]).as_bytes().last_chunk().copied();
            endings[0] = bytes.unwrap_or_default();
            doubt = doubt.join(Doubt::Endings(endings));
            if doubt == Doubt::Any || character == char::REPLACEMENT_CHARACTER {
                return Doubt::Any;
            }
        }
    }
    doubt
}
