//! The words that a plan and the code which follows it have in common.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Head,
    Tail,
}

/// The characters that a test on bytes can't judge, because it was cut down to ASCII.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Doubt {
    #[default]
    None,
    /// A few, each known by its last two bytes, as `ſ` and the Kelvin sign are for `(?i)s` and
    /// `(?i)k`. Zeros fill the rest.
    Endings([[u8; 2]; 4]),
    /// Any past ASCII.
    Any,
}

impl Doubt {
    #[inline]
    pub fn endings(self) -> impl Iterator<Item = [u8; 2]> {
        let endings = if let Self::Endings(endings) = self { endings } else { [[0; 2]; 4] };
        endings.into_iter().take_while(|ending| ending[0] != 0)
    }

    #[inline]
    pub fn join(self, other: Self) -> Self {
        match (self, other) {
            (Self::None, only) | (only, Self::None) => only,
            (Self::Endings(mut all), Self::Endings(_)) => {
                for ending in other.endings() {
                    match all.iter_mut().find(|known| **known == ending || known[0] == 0) {
                        Some(place) => *place = ending,
                        None => return Self::Any,
                    }
                }
                Self::Endings(all)
            }
            _ => Self::Any,
        }
    }
}

/// Two bytes of a literal that every match holds. Most paths lack them, and need no more reading.
#[derive(Clone, Copy, Debug)]
pub struct Guard {
    pub first: Term,
    pub second: Term,
    /// How far `second` is from `first`.
    pub gap: usize,
    /// A path with one of these characters may spell the literal in other bytes. Never `Any`.
    pub doubt: Doubt,
}

impl Guard {
    /// The most that `gap` can be. A wider pair would need a longer path to load its blocks from.
    pub const WIDEST_GAP: usize = 7;
}

/// The last components of a path, where all that comes before them may be anything.
#[derive(Clone, Copy, Debug)]
pub struct LastComponents {
    pub count: usize,
    /// One byte twice, or two.
    pub separators: [u8; 2],
}

/// The most moves in a scan that can carry offsets from one window of a path to the next.
pub const MOST_CARRIES: usize = 64;

/// A test of one byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Term {
    Byte(u8),
    /// This lower-case letter, in either case.
    Letter(u8),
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

/// How many bytes one table of rows tests.
pub const QUAD: usize = 4;

/// The rows of a table by the length of a path.
pub const LENGTH_ROWS: usize = 64;

/// Where in a path a set's sieve looks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    Start,
    End,
    /// The start of the last component.
    Name,
    /// The same, looking back.
    BeforeName,
    /// At every offset, for a [`Grams`] table.
    Anywhere,
}

impl Place {
    pub const ALL: [Self; 5] =
        [Self::Start, Self::End, Self::Name, Self::BeforeName, Self::Anywhere];

    #[inline]
    pub fn is_read_backwards(self) -> bool {
        matches!(self, Self::End | Self::BeforeName)
    }
}

/// Finds which of eight buckets have a gram, four bytes in a row, somewhere in a path. A bucket is
/// a bit of a byte, and holds the grams of one lane or of a few.
#[derive(Clone, Copy)]
pub struct Grams<'a>(pub &'a [u8]);

impl<'a> Grams<'a> {
    /// Where the rows of [`by_byte`](Self::by_byte) start, and those of [`lanes`](Self::lanes).
    const BY_BYTE: usize = QUAD * 3 * 16;
    const LANES: usize = Self::BY_BYTE + 256 * QUAD;

    /// The bytes of a table with these parts, one after another.
    #[inline]
    pub fn parts<'p>(
        by_nibble: &'p [[[u8; 16]; 3]; QUAD],
        by_byte: &'p [[u8; QUAD]; 256],
        lanes: &'p [u8],
    ) -> [&'p [u8]; 3] {
        [by_nibble.as_flattened().as_flattened(), by_byte.as_flattened(), lanes]
    }

    /// For each place in a gram, the buckets that allow each low half of a byte, and each high
    /// half; and then, sixteen times, those that allow the path to have ended.
    #[inline(always)]
    pub fn by_nibble(self) -> &'a [[[u8; 16]; 3]; QUAD] {
        self.0.as_chunks().0.as_chunks().0.first_chunk().expect("the table starts with these")
    }

    /// For each byte, the buckets that allow it at each place. NUL also stands for the path's end.
    #[inline(always)]
    pub fn by_byte(self) -> &'a [[u8; QUAD]; 256] {
        self.0[Self::BY_BYTE..].as_chunks().0.first_chunk().expect("there is a row for each byte")
    }

    /// For each set of buckets, a row of the lanes that it leaves.
    #[inline(always)]
    pub fn lanes<const N: usize>(self) -> &'a [[u8; N]; 256] {
        self.0[Self::LANES..].as_chunks().0.first_chunk().expect("there is a row for each set")
    }
}
