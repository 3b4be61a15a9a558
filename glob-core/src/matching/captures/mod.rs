//! The parts of a path that a pattern's wildcards matched.

#[cfg(feature = "alloc")]
mod cuts;
#[cfg(feature = "alloc")]
mod found;
#[cfg(feature = "alloc")]
mod search;

#[cfg(feature = "alloc")]
pub use found::Captures;

use crate::os::home::HomeSource;

/// The start and the end of a capture.
#[cfg(feature = "alloc")]
type Span = [usize; 2];

/// How to find the captures of a path that is known to match.
#[derive(Clone, Copy)]
pub struct CaptureProgram<'a> {
    pub count: usize,
    pub home: Option<HomeSource>,
    /// The encoded pieces to cut off the path's ends.
    pub cuts: &'a [u8],
    /// The encoded NFA for what remains after the cuts. It is empty if nothing remains.
    pub search: &'a [u8],
}

impl CaptureProgram<'_> {
    pub const NONE: Self = Self { count: 0, home: None, cuts: &[], search: &[] };
}
