//! Sets of characters.
//!
//! Nearly every set is some of ASCII plus all or none of the rest, so that case is two words and
//! no allocation. Equal sets have equal representations.

use std::sync::Arc;

/// An inclusive range of code points.
pub type Range = (u32, u32);

/// Every character past ASCII. Surrogates are not characters.
const ALL_WIDE: [Range; 2] = [(0x80, 0xD7FF), (0xE000, 0x10_FFFF)];

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct CharSet {
    ascii: u128,
    wide: Wide,
}

/// The part of a set that lies past ASCII.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Wide {
    None,
    All,
    /// Sorted, with gaps between them.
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

    /// The union of the ranges, which may overlap and come in any order. A reversed one is empty.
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
        wide.sort_unstable();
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
            (bits, []) if bits != 0 && bits & (bits - 1) == 0 => {
                char::from_u32(self.ascii.trailing_zeros())
            }
            (0, &[(low, high)]) if low == high => char::from_u32(low),
            _ => None,
        }
    }

    /// The set as two bytes, which may be the same, if it is one or two characters of ASCII.
    pub fn as_pair(&self) -> Option<[u8; 2]> {
        (matches!(self.ascii.count_ones(), 1 | 2) && self.wide == Wide::None)
            .then(|| [self.ascii.trailing_zeros() as u8, self.ascii.ilog2() as u8])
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
        Self::from_ranges(characters.into_iter().map(|c| (c.into(), c.into())))
    }
}

/// The runs of set bits, ascending.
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
    while let ([a, left_rest @ ..], [b, right_rest @ ..]) = (left, right) {
        let (low, high) = (a.0.max(b.0), a.1.min(b.1));
        if low <= high {
            shared.push((low, high));
        }
        if a.1 < b.1 {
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
