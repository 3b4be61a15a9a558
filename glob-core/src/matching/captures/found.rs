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

/// The parts of a path that a glob's wildcards, classes and groups matched.
///
/// [`Glob::captures`](crate::Glob::captures) returns these. They are numbered from 1, from left to
/// right, and number 0 is the whole path.
///
/// ```
/// let captures = glob_runtime::glob!("**/*.{go,rs}").captures("src/cmd/main.go").unwrap();
/// assert_eq!(&captures[0], "src/cmd/main.go");
/// assert_eq!(&captures[1], "src/cmd/");
/// assert_eq!(&captures[2], "main");
/// assert_eq!(&captures[3], "go");
/// ```
///
/// Each capture is a slice of the path, of the type `T`: `str`, `[u8]` or `OsStr`. A wildcard that
/// took no part in the match has an empty capture. The manual says [what is captured if there is a
/// choice](manual/matching/index.html#captures).
#[doc(alias = "MatchedText")]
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
    /// Returns the capture with this number, or `None` if the pattern has fewer. Number 0 is the
    /// whole path.
    ///
    /// ```
    /// let captures = glob_runtime::glob!("*.rs").captures("lib.rs").unwrap();
    /// assert_eq!(captures.get(1), Some("lib"));
    /// assert_eq!(captures.get(2), None);
    /// ```
    #[inline]
    #[must_use]
    pub fn get(&self, number: usize) -> Option<&'p T> {
        match number.checked_sub(1) {
            None => Some(self.text),
            Some(index) => self.spans().get(index).map(|span| self.cut(span)),
        }
    }

    /// Returns captures 1 to `N` as an array, or `None` if the pattern doesn't have exactly `N`.
    ///
    /// ```
    /// let captures = glob_runtime::glob!("*/*.rs").captures("src/lib.rs").unwrap();
    /// let [directory, stem] = captures.extract().unwrap();
    /// assert_eq!((directory, stem), ("src", "lib"));
    /// ```
    #[inline]
    #[must_use]
    pub fn extract<const N: usize>(&self) -> Option<[&'p T; N]> {
        let spans: &[Span; N] = self.spans().try_into().ok()?;
        Some(spans.each_ref().map(|span| self.cut(span)))
    }

    /// Returns an iterator over the captures, starting with number 1.
    ///
    /// ```
    /// let captures = glob_runtime::glob!("*-*.?").captures("net-tcp.c").unwrap();
    /// assert!(captures.iter().eq(["net", "tcp", "c"]));
    /// ```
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

/// Returns the capture with this number, as [`get`](Captures::get) does.
///
/// # Panics
///
/// Panics if the pattern has no capture with this number.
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
