//! Tables are byte strings, which are quick to compile. This reads them as numbers.

/// Little-endian words of 32 bits, at any alignment.
#[derive(Clone, Copy, Debug)]
pub struct Words<'a>(pub &'a [[u8; 4]]);

impl<'a> Words<'a> {
    #[inline]
    pub fn new(bytes: &'a [u8]) -> Self {
        Self(bytes.as_chunks().0)
    }

    #[inline]
    pub fn len(self) -> usize {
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
    pub fn iter(self) -> impl DoubleEndedIterator<Item = u32> + use<'a> {
        self.0.iter().copied().map(u32::from_le_bytes)
    }

    /// The words `N` at a time.
    #[inline]
    pub fn rows<const N: usize>(self) -> &'a [[[u8; 4]; N]] {
        self.0.as_chunks().0
    }
}
