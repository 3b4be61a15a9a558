//! The tables of an *index*, which finds the few members of a set that a path may match by hashing
//! parts of the path. `glob_compiler`'s `compile::index` has the idea and an example.

use crate::plan::Fallback;

/// The most bytes in a key, and the number of bytes that one [`Word`] tests.
pub const WORD_BYTES: usize = size_of::<u64>();

/// How far before the last name a key at [`KeySite::Parent`] starts. That counts the separator.
pub const BEFORE_LAST_NAME: usize = 4;

/// Where in a path a key is read. The sites are searched in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum KeySite {
    /// The last bytes of the path.
    End,
    /// The first bytes of the last name.
    LastName,
    /// The [`BEFORE_LAST_NAME`] bytes before the last name, and then its first bytes.
    Parent,
    /// Each whole name. Its key is its length and up to eight of its last bytes.
    Names,
    /// The last bytes of each name.
    NameEnds,
    /// The first bytes of each name.
    NameStarts,
    /// The bytes from each offset in the last name.
    InLastName,
    /// The bytes from each offset in the path.
    Anywhere,
}

impl KeySite {
    pub const COUNT: usize = Self::Anywhere as usize + 1;

    /// Whether a key here is read backwards, so that its last byte is the lowest of a word.
    #[inline(always)]
    pub fn is_read_backwards(self) -> bool {
        matches!(self, Self::End | Self::Names | Self::NameEnds)
    }

    /// The hash of the key in the lowest `width` bytes of `bytes`. It ignores the case of letters.
    ///
    /// The low bits of a product depend only on the low bits of its factors. So all the widths at a
    /// site share one multiplication, and a shift drops what the other bytes have added.
    #[inline(always)]
    pub fn hash(self, bytes: u64, width: Width) -> Hash {
        const CASE_BITS: u64 = u64::from_le_bytes([0x20; WORD_BYTES]);
        // Each site has another odd factor, so that the same bytes have unrelated hashes at two.
        let factor = FACTOR.wrapping_mul(2 * self as u64 + 1);
        // The one separator that a key can have may be spelled in two ways.
        let separator = if self == Self::Parent { 0xFF << (8 * (BEFORE_LAST_NAME - 1)) } else { 0 };
        let product = (bytes | CASE_BITS | separator).wrapping_mul(factor);
        Hash((product.wrapping_shl(width.unused_bits) >> 32) as u32)
    }
}

/// An odd number whose bits have no pattern: 2^64 divided by the golden ratio.
const FACTOR: u64 = 0x9E37_79B9_7F4A_7C15;

/// The hash of a whole name of this length, whose last bytes are `bytes`, read backwards.
#[inline(always)]
pub fn hash_of_name(bytes: u64, length: usize) -> Hash {
    let Hash(hash) = KeySite::Names.hash(bytes, Width::new(length.min(WORD_BYTES)));
    Hash(hash.wrapping_add((length as u32).wrapping_mul((FACTOR >> 32) as u32)))
}

/// The hash of a key. Only its high bits are well mixed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Hash(pub u32);

impl Hash {
    /// The hash, scaled down to an index below `count`.
    #[inline(always)]
    pub fn slot(self, count: usize) -> usize {
        ((u64::from(self.0) * count as u64) >> 32) as usize
    }

    /// The index of the hash's bit in [`Index::filter`].
    #[inline(always)]
    pub fn filter_bit(self) -> usize {
        self.slot(8 * FILTER_BYTES)
    }
}

/// With a thousand keys, one lookup in 64 passes a filter of this size by accident.
pub const FILTER_BYTES: usize = 8192;

/// How many bytes a key has, from one to eight.
#[derive(Clone, Copy, Debug)]
pub struct Width {
    /// The bits of a word that lie outside the key.
    unused_bits: u32,
}

impl Width {
    #[inline(always)]
    pub fn new(bytes: usize) -> Self {
        Self { unused_bits: 8 * (WORD_BYTES - bytes) as u32 }
    }

    #[inline(always)]
    pub fn bytes(self) -> usize {
        WORD_BYTES - self.unused_bits as usize / 8
    }
}

/// A set of widths, which yields the widest first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Widths(pub u64);

impl Widths {
    #[inline]
    pub fn insert(&mut self, width: Width) {
        self.0 |= 1 << width.unused_bits;
    }

    #[inline(always)]
    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    #[inline(always)]
    pub fn iter(mut self) -> impl Iterator<Item = Width> {
        core::iter::from_fn(move || {
            let unused_bits = core::num::NonZero::new(self.0)?.trailing_zeros();
            self.0 &= self.0 - 1;
            Some(Width { unused_bits })
        })
    }
}

/// Each `T` holds bytes: the compiler owns them, and generated code borrows them.
#[derive(Debug)]
pub struct Index<T> {
    /// For each [`KeySite`], the widths of the keys that are read there.
    pub widths: [Widths; KeySite::COUNT],
    /// The two separators, or the only one twice. Rules spell both as the first.
    pub separators: [u8; 2],
    /// The rules can't judge a path with one of these characters.
    pub fallback: Fallback,
    pub has_exclusions: bool,
    /// How many of the first `rules` have no key, and are tried on every path.
    pub keyless: usize,
    /// The [`filter_bit`](Hash::filter_bit) of each key is set. Most lookups end here.
    pub filter: T,
    /// For each [`slot`](Hash::slot), two words: the index of its first rule, and the index after its last.
    pub buckets: T,
    /// The [`Rule`]s.
    pub rules: T,
    /// The [`Word`]s of the rules' literals.
    pub words: T,
}

/// What may lie between two literals of a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gap {
    Nothing,
    /// No text, or any text that ends in a separator: `**/`.
    Directories,
    /// No text, or any text that starts with a separator: a final `/**`.
    Below,
    /// Any text without a separator: `*`.
    InName,
    Anything,
}

/// What the offset of a rule's inner literal is counted back from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// The end of the head. The rule has no inner literal.
    Head,
    /// The offset at which the key was read. For a site at an end, that is the end of the key.
    Key,
    /// The start of the last name.
    LastName,
}

/// What it means that a path fits a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Matches,
    /// The member matches, unless the path has a hidden name.
    MatchesIfVisible,
    /// The member matches if the path has no hidden name, and must be confirmed otherwise.
    ConfirmIfHidden,
    Confirm,
}

/// Eight bytes of a path fit if `bytes & mask == value`. The first byte is the lowest.
#[derive(Clone, Copy, Debug, Default)]
pub struct Word {
    pub value: u64,
    pub mask: u64,
}

impl Word {
    pub const BYTES: usize = 2 * WORD_BYTES;

    #[inline(always)]
    pub fn fits(self, bytes: u64) -> bool {
        bytes & self.mask == self.value
    }

    #[inline]
    pub fn bytes(self) -> [u8; Self::BYTES] {
        (u128::from(self.mask) << 64 | u128::from(self.value)).to_le_bytes()
    }

    #[inline(always)]
    pub fn read(bytes: &[u8; Self::BYTES]) -> Self {
        let half = |index: usize| u64::from_le_bytes(bytes.as_chunks().0[index]);
        Self { value: half(0), mask: half(1) }
    }
}

/// A test of a whole path: a head, a gap, an inner literal, another gap and a tail.
#[derive(Clone, Copy, Debug)]
pub struct Rule {
    /// The hash of the rule's key.
    pub hash: Hash,
    pub member: u32,
    /// Where the rule's words start in [`Index::words`]. Those of the tail come first, because they
    /// reject the most paths, and those of the head last.
    pub first_word: u32,
    /// The lengths of the head, the inner literal and the tail.
    pub lengths: [u8; 3],
    pub gaps: [Gap; 2],
    /// The inner literal starts `back` bytes before this.
    pub origin: Origin,
    pub back: u8,
    pub verdict: Verdict,
    pub is_exclusion: bool,
}

impl Rule {
    pub const BYTES: usize = 24;

    #[inline]
    pub fn bytes(self) -> [u8; Self::BYTES] {
        let Self { lengths: [head, inner, tail], gaps: [first, second], .. } = self;
        let numbers = [self.hash.0, self.member, self.first_word].map(u32::to_le_bytes);
        let mut bytes = [0; Self::BYTES];
        bytes[..12].copy_from_slice(numbers.as_flattened());
        bytes[12..18].copy_from_slice(&[head, inner, tail, self.back, first as u8, second as u8]);
        bytes[18..21].copy_from_slice(&[
            self.origin as u8,
            self.verdict as u8,
            self.is_exclusion.into(),
        ]);
        bytes
    }

    #[inline(always)]
    pub fn read(bytes: &[u8; Self::BYTES]) -> Self {
        let number = |index: usize| u32::from_le_bytes(bytes.as_chunks().0[index]);
        let gap = |code: u8| match code {
            0 => Gap::Nothing,
            1 => Gap::Directories,
            2 => Gap::Below,
            3 => Gap::InName,
            _ => Gap::Anything,
        };
        Self {
            hash: Hash(number(0)),
            member: number(1),
            first_word: number(2),
            lengths: [bytes[12], bytes[13], bytes[14]],
            back: bytes[15],
            gaps: [gap(bytes[16]), gap(bytes[17])],
            origin: match bytes[18] {
                0 => Origin::Head,
                1 => Origin::Key,
                _ => Origin::LastName,
            },
            verdict: match bytes[19] {
                0 => Verdict::Matches,
                1 => Verdict::MatchesIfVisible,
                2 => Verdict::ConfirmIfHidden,
                _ => Verdict::Confirm,
            },
            is_exclusion: bytes[20] != 0,
        }
    }
}
