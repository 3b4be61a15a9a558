//! A place in a pattern.

/// Bytes of the pattern.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    pub fn new(start: usize, end: usize) -> Self {
        Self { start, end }
    }

    pub fn contains(self, at: usize) -> bool {
        self.start <= at && at < self.end
    }
}
