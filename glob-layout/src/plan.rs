//! The types that the compiler uses in plans and prefilters, and that the runtime uses to run them.

/// One end of a pattern or a path: the head is its start, and the tail is its end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Head,
    Tail,
}

/// Which paths a fast test can't decide, so that they must fall back to an automaton.
///
/// A pattern matches characters, but the fast tests (ends, scans and prefilters) read bytes, and
/// expect a class to match exactly one byte. So the compiler reduces a class, or a letter that
/// ignores case, to its ASCII characters, and records here what it left out. If a path has one of
/// those characters where the test reads, the test's answer can't be trusted. An automaton for the
/// whole pattern, which decodes characters, then decides. Falling back when there was no need costs
/// time, but never changes an answer.
///
/// | Piece | The test accepts | Left out | Fallback |
/// | --- | --- | --- | --- |
/// | `[a-c]` | `a`, `b` or `c` | nothing | `Never` |
/// | `é` | its two bytes | nothing | `Never` |
/// | `*` | any run of bytes without a separator | nothing | `Never` |
/// | `(?i)k` | `k` or `K` | the Kelvin sign, U+212A | `OnCharacters` |
/// | `?` | one ASCII byte, not a separator | all non-ASCII characters | `OnNonAscii` |
///
/// Case-insensitive patterns are the reason for `OnCharacters`. Many of them have an `s` or a `k`,
/// and without it they would send every non-ASCII path to the automaton.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Fallback {
    /// The test decides every path.
    #[default]
    Never,
    /// Paths with one of up to four characters need the fallback. Each character is stored as its
    /// *ending*, the last two bytes of its UTF-8. Unused entries are zeros.
    OnCharacters([[u8; 2]; 4]),
    /// Paths with any non-ASCII byte need the fallback.
    OnNonAscii,
}

impl Fallback {
    /// The last two bytes of each character of [`OnCharacters`](Self::OnCharacters).
    #[inline]
    pub fn endings(self) -> impl Iterator<Item = [u8; 2]> {
        let endings = if let Self::OnCharacters(endings) = self { endings } else { [[0; 2]; 4] };
        endings.into_iter().take_while(|ending| ending[0] != 0)
    }

    /// The fallback for a test that is made of two tests. More than four characters become
    /// [`OnNonAscii`](Self::OnNonAscii).
    #[inline]
    pub fn join(self, other: Self) -> Self {
        match (self, other) {
            (Self::Never, only) | (only, Self::Never) => only,
            (Self::OnCharacters(mut endings), Self::OnCharacters(_)) => {
                for ending in other.endings() {
                    match endings.iter_mut().find(|slot| **slot == ending || slot[0] == 0) {
                        Some(slot) => *slot = ending,
                        None => return Self::OnNonAscii,
                    }
                }
                Self::OnCharacters(endings)
            }
            _ => Self::OnNonAscii,
        }
    }
}

/// A scan's prefilter: two bytes of a literal that every match contains. Most paths don't have the
/// pair, and are rejected without a scan.
#[derive(Clone, Copy, Debug)]
pub struct BytePair {
    pub first: Term,
    pub second: Term,
    /// How many bytes after `first` the byte `second` is.
    pub gap: usize,
    /// A path with one of these characters may spell the literal with other bytes, so the prefilter
    /// lets it through. This is never `OnNonAscii`.
    pub fallback: Fallback,
}

impl BytePair {
    /// The largest `gap`. The search loads two blocks that are `gap` bytes apart, so a wider gap
    /// would make more paths too short for it.
    pub const WIDEST_GAP: usize = 7;
}

/// Says that only the last `count` components of a path decide a match, because the pattern accepts
/// anything before them.
#[derive(Clone, Copy, Debug)]
pub struct LastComponents {
    pub count: usize,
    /// The two separators, or the only one twice.
    pub separators: [u8; 2],
}

/// What a middle allows before its literals.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lead {
    Nothing,
    /// `**/`: no text, or any text that ends in a separator.
    Directories,
    Anything,
}

/// What a middle allows after its literal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trail {
    /// A final `/**`: no text, or any text that starts with a separator.
    Below,
    Anything,
}

/// What lies on either side of the first byte of a [`BytePair`], in a middle that is one literal.
#[derive(Clone, Copy, Debug)]
pub struct Sides {
    /// This is never `Nothing`, because the literal would then be the plan's head.
    pub lead: Lead,
    /// How many bytes of the literal come before that byte.
    pub before: usize,
    /// How many bytes the literal has from that byte on.
    pub after: usize,
    pub trail: Trail,
    /// The two separators, or the only one twice. Unused if both sides allow anything.
    pub separators: [u8; 2],
    /// A path with one of these characters may spell the literal with other bytes. This is never
    /// `OnNonAscii`.
    pub fallback: Fallback,
}

/// A test that no name of a path is hidden, which means that it starts with a dot.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct VisibleNames {
    /// Names that start before this offset are not tested. It is 0, or it lies just after the dot
    /// that starts a name.
    pub from: usize,
    /// The two separators, or the only one twice.
    pub separators: [u8; 2],
}

/// The most operations in a scan that can carry offsets from one window of a path to the next.
pub const MAX_CARRIES: usize = 64;

/// A test of one byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Term {
    Byte(u8),
    /// This lower-case letter, in either case.
    Letter(u8),
    /// Any byte from the first to the second, inclusive.
    Range(u8, u8),
}

impl Term {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn passes(self, byte: u8) -> bool {
        match self {
            Self::Byte(only) => byte == only,
            Self::Letter(letter) => byte | 0x20 == letter,
            Self::Range(low, high) => byte.wrapping_sub(low) <= high - low,
        }
    }
}

/// How many consecutive bytes of a path one table of rows tests.
pub const QUAD: usize = 4;

/// How many rows there are in the table that is indexed by a path's length.
pub const LENGTH_ROWS: usize = 64;

/// Where in a path a set's prefilter looks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Site {
    Start,
    End,
    /// The start of the last component.
    Name,
    /// The bytes before the start of the last component.
    BeforeName,
    /// At every offset, for a [`Grams`] table.
    Anywhere,
}

impl Site {
    pub const ALL: [Self; 5] =
        [Self::Start, Self::End, Self::Name, Self::BeforeName, Self::Anywhere];

    #[inline]
    pub fn is_read_backwards(self) -> bool {
        matches!(self, Self::End | Self::BeforeName)
    }
}

/// A table for finding many grams at once, anywhere in a path. A gram is four consecutive bytes.
///
/// The grams are divided among eight buckets, so that a set of buckets fits in a byte. A bucket
/// holds the grams of one lane or of a few lanes.
#[derive(Clone, Copy)]
pub struct Grams<'a>(pub &'a [u8]);

impl<'a> Grams<'a> {
    /// The offset of the rows of [`by_byte`](Self::by_byte).
    const BY_BYTE: usize = QUAD * 3 * 16;
    /// The offset of the rows of [`lanes`](Self::lanes).
    const LANES: usize = Self::BY_BYTE + 256 * QUAD;

    /// The three parts of a table as bytes, in the order that they are stored.
    #[inline]
    pub fn parts<'p>(
        by_nibble: &'p [[[u8; 16]; 3]; QUAD],
        by_byte: &'p [[u8; QUAD]; 256],
        lanes: &'p [u8],
    ) -> [&'p [u8]; 3] {
        [by_nibble.as_flattened().as_flattened(), by_byte.as_flattened(), lanes]
    }

    /// Three lookup tables for each position in a gram. The first gives the buckets that allow each
    /// low nibble of a byte, and the second does so for each high nibble. The third repeats one
    /// value sixteen times: the buckets that allow the path to have ended.
    #[inline(always)]
    pub fn by_nibble(self) -> &'a [[[u8; 16]; 3]; QUAD] {
        self.0.as_chunks().0.as_chunks().0.first_chunk().expect("the table starts with these")
    }

    /// For each byte, the buckets that allow it at each position in a gram. NUL also stands for the
    /// path's end.
    #[inline(always)]
    pub fn by_byte(self) -> &'a [[u8; QUAD]; 256] {
        self.0[Self::BY_BYTE..].as_chunks().0.first_chunk().expect("there is a row for each byte")
    }

    /// For each set of buckets that a search can find, a row of the lanes that may still match.
    #[inline(always)]
    pub fn lanes<const N: usize>(self) -> &'a [[u8; N]; 256] {
        self.0[Self::LANES..].as_chunks().0.first_chunk().expect("there is a row for each set")
    }
}
