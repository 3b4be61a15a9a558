//! Sets of characters.
//!
//! A set has two parts: a bit for each ASCII character, and the non-ASCII characters, which are
//! called *wide*. Nearly every set has either all of the wide characters, as `[!a]` does, or none
//! of them, as `[a-z]` does. Such a set needs no allocation. Equal sets have equal representations.

use std::sync::Arc;

use crate::sort;

/// An inclusive range of code points.
pub type Range = (u32, u32);

/// Every non-ASCII character. Surrogates are not characters.
const ALL_WIDE: [Range; 2] = [(0x80, 0xD7FF), (0xE000, 0x10_FFFF)];

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct CharSet {
    ascii: u128,
    wide: Wide,
}

/// The non-ASCII part of a set.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Wide {
    None,
    All,
    /// The ranges are sorted, and no two overlap or touch.
    Some(Arc<[Range]>),
}

impl Wide {
    fn new(ranges: Vec<Range>) -> Self {
        if ranges.is_empty() {
            Self::None
        } else if ranges == ALL_WIDE {
            Self::All
        } else {
            Self::Some(ranges.into())
        }
    }

    pub fn ranges(&self) -> &[Range] {
        match self {
            Self::None => &[],
            Self::All => &ALL_WIDE,
            Self::Some(ranges) => ranges,
        }
    }

    fn complement(&self) -> Self {
        match self {
            Self::None => Self::All,
            Self::All => Self::None,
            Self::Some(ranges) => {
                let mut gaps = Vec::new();
                let mut next = 0;
                for &(low, high) in ranges.iter() {
                    if low > next {
                        gaps.push((next, low - 1));
                    }
                    next = high + 1;
                }
                gaps.push((next, u32::MAX));
                Self::new(overlap(&gaps, &ALL_WIDE))
            }
        }
    }
}

impl CharSet {
    pub const EMPTY: Self = Self { ascii: 0, wide: Wide::None };
    pub const ALL: Self = Self { ascii: u128::MAX, wide: Wide::All };

    pub fn single(character: char) -> Self {
        let point = u32::from(character);
        if point < 0x80 {
            Self { ascii: 1 << point, wide: Wide::None }
        } else {
            Self { ascii: 0, wide: Wide::Some(Arc::new([(point, point)])) }
        }
    }

    /// The union of the ranges, which may overlap and come in any order. A reversed range is
    /// empty.
    pub fn from_ranges(ranges: impl IntoIterator<Item = Range>) -> Self {
        let mut ascii = 0;
        let mut wide = Vec::new();
        for (low, high) in ranges {
            if low <= high && low < 0x80 {
                ascii |= (u128::MAX << low) & (u128::MAX >> (0x7F - high.min(0x7F)));
            }
            if low <= high && high >= 0x80 {
                wide.push((low, high));
            }
        }
        if wide.is_empty() {
            return Self { ascii, wide: Wide::None };
        }
        sort::by(&mut wide, Ord::cmp);
        wide.dedup_by(|next, kept| {
            let touches = next.0 <= kept.1 + 1;
            if touches {
                kept.1 = kept.1.max(next.1);
            }
            touches
        });
        Self { ascii, wide: Wide::new(overlap(&wide, &ALL_WIDE)) }
    }

    /// One bit for each ASCII character.
    pub fn ascii(&self) -> u128 {
        self.ascii
    }

    pub fn wide(&self) -> &Wide {
        &self.wide
    }

    pub fn is_empty(&self) -> bool {
        self.ascii == 0 && matches!(self.wide, Wide::None)
    }

    pub fn contains(&self, character: char) -> bool {
        let point = u32::from(character);
        if point < 0x80 {
            return self.ascii >> point & 1 == 1;
        }
        let ranges = self.wide.ranges();
        let index = ranges.partition_point(|range| range.1 < point);
        ranges.get(index).is_some_and(|range| range.0 <= point)
    }

    /// The set's character, if it has exactly one.
    pub fn only(&self) -> Option<char> {
        match (self.ascii, self.wide.ranges()) {
            (bits, []) if bits.is_power_of_two() => char::from_u32(bits.trailing_zeros()),
            (0, &[(low, high)]) if low == high => char::from_u32(low),
            _ => None,
        }
    }

    /// The set's characters as bytes, if it is one or two ASCII characters. A single character is
    /// given twice.
    pub fn as_pair(&self) -> Option<[u8; 2]> {
        (matches!(self.ascii.count_ones(), 1 | 2) && self.wide == Wide::None)
            .then(|| [self.ascii.trailing_zeros() as u8, self.ascii.ilog2() as u8])
    }

    /// How many bytes of a path a character of the set takes, if that is always the same. It isn't
    /// for U+FFFD, which invalid bytes also decode to.
    pub fn utf8_length(&self) -> Option<usize> {
        match self.wide {
            Wide::None => Some(1),
            _ => {
                self.only().filter(|&only| only != char::REPLACEMENT_CHARACTER).map(char::len_utf8)
            }
        }
    }

    /// The set as ascending ranges.
    pub fn ranges(&self) -> Vec<Range> {
        let mut ranges = ascii_ranges(self.ascii);
        ranges.extend_from_slice(self.wide.ranges());
        ranges
    }

    pub fn characters(&self) -> impl Iterator<Item = char> + use<> {
        self.ranges().into_iter().flat_map(|(low, high)| low..=high).filter_map(char::from_u32)
    }

    pub fn complement(&self) -> Self {
        Self { ascii: !self.ascii, wide: self.wide.complement() }
    }

    pub fn intersection(&self, other: &Self) -> Self {
        let wide = match (&self.wide, &other.wide) {
            (Wide::None, _) | (_, Wide::None) => Wide::None,
            (Wide::All, wide) | (wide, Wide::All) => wide.clone(),
            (Wide::Some(left), Wide::Some(right)) => Wide::new(overlap(left, right)),
        };
        Self { ascii: self.ascii & other.ascii, wide }
    }

    pub fn intersects(&self, other: &Self) -> bool {
        self.ascii & other.ascii != 0 || !self.intersection(other).is_empty()
    }

    pub fn union(&self, other: &Self) -> Self {
        let wide = match (&self.wide, &other.wide) {
            (Wide::All, _) | (_, Wide::All) => Wide::All,
            (Wide::None, wide) | (wide, Wide::None) => wide.clone(),
            (Wide::Some(left), Wide::Some(right)) => {
                Self::from_ranges(left.iter().chain(right.iter()).copied()).wide
            }
        };
        Self { ascii: self.ascii | other.ascii, wide }
    }

    pub fn without(&self, other: &Self) -> Self {
        self.intersection(&other.complement())
    }
}

impl FromIterator<char> for CharSet {
    fn from_iter<I: IntoIterator<Item = char>>(characters: I) -> Self {
        Self::from_ranges(
            characters.into_iter().map(|character| (character.into(), character.into())),
        )
    }
}

/// The ranges of the characters whose bits are set, in ascending order.
pub fn ascii_ranges(mut bits: u128) -> Vec<Range> {
    let mut ranges = Vec::new();
    while bits != 0 {
        let low = bits.trailing_zeros();
        let end = low + (bits >> low).trailing_ones();
        ranges.push((low, end - 1));
        bits &= u128::MAX.checked_shl(end).unwrap_or(0);
    }
    ranges
}

/// The intersection of two sorted lists of ranges.
fn overlap(mut left: &[Range], mut right: &[Range]) -> Vec<Range> {
    let mut shared = Vec::new();
    while let ([left_range, left_rest @ ..], [right_range, right_rest @ ..]) = (left, right) {
        let (low, high) = (left_range.0.max(right_range.0), left_range.1.min(right_range.1));
        if low <= high {
            shared.push((low, high));
        }
        if left_range.1 < right_range.1 {
            left = left_rest;
        } else {
            right = right_rest;
        }
    }
    shared
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_set_and_its_complement_make_up_every_character() {
        let set = CharSet::from_ranges([(0x61, 0x100), (0xD000, 0xE100), (0x10_FFFF, 0x10_FFFF)]);
        assert_eq!(set.union(&set.complement()), CharSet::ALL);
        assert!(!set.intersects(&set.complement()));
        assert_eq!(set.complement().complement(), set);
    }

    #[test]
    fn surrogates_are_not_members() {
        assert!(CharSet::from_ranges([(0xD800, 0xDFFF)]).is_empty());
        assert_eq!(CharSet::from_ranges([(0, 0x10_FFFF)]), CharSet::ALL);
    }
}
