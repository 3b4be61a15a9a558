//! A place in a pattern.

use std::ops::Index;

/// A range of byte offsets in the pattern, without `end`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    pub fn new(start: usize, end: usize) -> Self {
        Self { start, end }
    }

    /// The span of the ASCII character at the offset `at`.
    pub fn byte(at: usize) -> Self {
        Self::new(at, at + 1)
    }

    pub fn contains(self, at: usize) -> bool {
        self.start <= at && at < self.end
    }
}

impl Index<Span> for str {
    type Output = str;

    fn index(&self, span: Span) -> &str {
        &self[span.start..span.end]
    }
}
