//! Tests a middle by the place where its last name starts. `glob_compiler`'s `compile::plan::name`
//! has an example.

use glob_layout::plan::Lead;

use super::{after_last, ends_are_ascii};

/// The middle of a path, and the start of its last name.
#[derive(Clone, Copy)]
pub struct LastName<'a> {
    path: &'a [u8],
    start: usize,
    end: usize,
    separators: [u8; 2],
    /// The offset after the middle's last separator, or the middle's start if it has none.
    pub at: usize,
}

impl<'a> LastName<'a> {
    /// The middle is `path[start..end]`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(path: &'a [u8], start: usize, end: usize, separators: [u8; 2]) -> Self {
        let at = after_last(&path[..end.min(path.len())], &separators).max(start);
        Self { path, start, end, separators, at }
    }

    /// Whether the middle has `width` bytes from the start of the name on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn has_room(self, width: usize) -> bool {
        self.at + width <= self.end
    }

    /// Whether the middle has `width` bytes before the name, and `lead` matches the rest before them.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn follows(self, lead: Lead, width: usize) -> bool {
        let first = self.start + width;
        match lead {
            Lead::Nothing => self.at == first,
            Lead::Directories if width > 0 => {
                let byte = self.path.get(self.at.saturating_sub(width + 1)).map_or(0, |byte| *byte);
                let is_separator = (byte == self.separators[0]) | (byte == self.separators[1]);
                (self.at == first) | (self.at > first) & is_separator
            }
            Lead::Directories | Lead::Anything => self.at >= first,
        }
    }

    /// Whether the path is ASCII for `before` bytes before the start of the name, and for `after`
    /// bytes from there on. Near an end of the path, it may test some other bytes too.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn is_ascii_near(self, before: usize, after: usize) -> bool {
        let last = self.path.len().saturating_sub(before + after);
        ends_are_ascii(&self.path[self.at.saturating_sub(before).min(last)..], before + after, 0)
    }
}
