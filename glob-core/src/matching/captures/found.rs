//! The captures of one path.

use alloc::boxed::Box;
use alloc::vec;
use core::fmt;
use core::ops::Index;

use glob_layout::words::Words;

use super::{CaptureProgram, Span, cuts, search};
use crate::matching::automaton::Nfa;
use crate::matching::candidate::Text;

/// Up to this many captures are held without allocating.
const INLINE: usize = 8;

/// The parts of a path that a pattern's wildcards, classes and groups matched, from left to right.
///
/// They are slices of the path, of type `T`: `str`, `[u8]` or `OsStr`. Number 0 is the whole path.
/// A wildcard that took no part in the match has captured the empty text.
pub struct Captures<'p, T: ?Sized = str> {
    text: &'p T,
    spans: Spans,
}

#[derive(Clone)]
enum Spans {
    Inline([Span; INLINE], usize),
    Boxed(Box<[Span]>),
}

impl CaptureProgram<'_> {
    /// The captures of `text`, which must match the pattern.
    #[inline]
    pub fn find<'p, T: Text + ?Sized>(&self, text: &'p T) -> Captures<'p, T> {
        let mut captures = match self.count {
            ..=INLINE => Captures { text, spans: Spans::Inline([[0; 2]; INLINE], self.count) },
            _ => Captures { text, spans: Spans::Boxed(vec![[0; 2]; self.count].into()) },
        };
        let spans = match &mut captures.spans {
            Spans::Inline(spans, _) => &mut spans[..],
            Spans::Boxed(spans) => spans,
        };
        let start = self.home.and_then(|home| home()).map_or(0, <[u8]>::len);
        let path = text.path_bytes();
        let remaining = cuts::cut(Words::new(self.cuts), path, start, spans);
        if !self.search.is_empty() {
            search::search(&Nfa::new(self.search), path, remaining, spans);
        }
        captures
    }
}

impl<'p, T: Text + ?Sized> Captures<'p, T> {
    /// The capture with this number. 0 is the whole path.
    #[inline]
    #[must_use]
    pub fn get(&self, number: usize) -> Option<&'p T> {
        match number.checked_sub(1) {
            None => Some(self.text),
            Some(index) => self.spans().get(index).map(|span| self.cut(span)),
        }
    }

    /// Captures 1 to `N`, or `None` if the pattern has another number of them.
    #[inline]
    #[must_use]
    pub fn extract<const N: usize>(&self) -> Option<[&'p T; N]> {
        let spans: &[Span; N] = self.spans().try_into().ok()?;
        Some(spans.each_ref().map(|span| self.cut(span)))
    }

    /// The captures from 1 on.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &'p T> + DoubleEndedIterator {
        self.spans().iter().map(|span| self.cut(span))
    }

    #[inline]
    fn spans(&self) -> &[Span] {
        match &self.spans {
            Spans::Inline(spans, count) => &spans[..*count],
            Spans::Boxed(spans) => spans,
        }
    }

    #[inline]
    fn cut(&self, &[start, end]: &Span) -> &'p T {
        self.text.cut(start..end)
    }
}

/// [`get`](Captures::get), but panics if the pattern has no capture with this number.
impl<T: Text + ?Sized> Index<usize> for Captures<'_, T> {
    type Output = T;

    #[track_caller]
    fn index(&self, number: usize) -> &T {
        self.get(number).expect("the pattern has no capture with this number")
    }
}

impl<T: ?Sized> Clone for Captures<'_, T> {
    fn clone(&self) -> Self {
        Self { text: self.text, spans: self.spans.clone() }
    }
}

impl<T: Text + fmt::Debug + ?Sized> fmt::Debug for Captures<'_, T> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("Captures")?;
        formatter.debug_list().entry(&self.text).entries(self.iter()).finish()
    }
}
