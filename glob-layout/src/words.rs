//! Reads a table as 32-bit words. Tables are stored as byte strings, which rustc compiles quickly.

/// Little-endian words of 32 bits, at any alignment.
#[derive(Clone, Copy, Debug)]
pub struct Words<'a>(pub &'a [[u8; 4]]);

impl<'a> Words<'a> {
    #[inline]
    pub fn new(bytes: &'a [u8]) -> Self {
        Self(bytes.as_chunks().0)
    }

    #[inline]
    pub fn count(self) -> usize {
        self.0.len()
    }

    #[inline]
    pub fn at(self, index: usize) -> u32 {
        u32::from_le_bytes(self.0[index])
    }

    #[inline]
    pub fn get(self, index: usize) -> Option<u32> {
        self.0.get(index).copied().map(u32::from_le_bytes)
    }

    #[inline]
    pub fn part(self, start: usize, length: usize) -> Self {
        Self(&self.0[start..start + length])
    }

    #[inline]
    pub fn skip(self, count: usize) -> Self {
        Self(&self.0[count..])
    }

    #[inline]
    pub fn iter(self) -> impl DoubleEndedIterator<Item = u32> + use<'a> {
        self.0.iter().copied().map(u32::from_le_bytes)
    }

    /// The words in groups of `N`.
    #[inline]
    pub fn rows<const N: usize>(self) -> &'a [Row<N>] {
        self.0.as_chunks().0
    }

    /// The `N` words from `start` on.
    #[inline]
    pub fn row<const N: usize>(self, start: usize) -> &'a Row<N> {
        &self.part(start, N).rows()[0]
    }
}

/// A struct of `N` words, as it is stored in a table.
pub type Row<const N: usize> = [[u8; 4]; N];

/// Declares a struct that is stored as a word for each field, in the order that they are written.
macro_rules! row {
    ($(#[$meta:meta])* $name:ident { $($(#[$about:meta])* $field:ident),+ $(,)? }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
        pub struct $name {
            $($(#[$about])* pub $field: u32,)+
        }

        impl $name {
            pub const WORDS: usize = [$(stringify!($field)),+].len();

            #[inline(always)]
            pub fn read(&[$($field),+]: &$crate::words::Row<{ Self::WORDS }>) -> Self {
                Self { $($field: u32::from_le_bytes($field)),+ }
            }

            #[inline]
            pub fn words(self) -> [u32; Self::WORDS] {
                [$(self.$field),+]
            }
        }
    };
}

pub(crate) use row;
