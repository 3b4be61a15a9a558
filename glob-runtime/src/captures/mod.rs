//! The parts of a path that a pattern's wildcards matched.

#[cfg(feature = "alloc")]
mod cuts;
#[cfg(feature = "alloc")]
mod found;
#[cfg(feature = "alloc")]
mod search;

#[cfg(feature = "alloc")]
pub use found::Captures;

use glob_layout::captures::CaptureMethod;

use crate::home::HomeSource;

/// The start and the end of a capture.
#[cfg(feature = "alloc")]
type Span = [usize; 2];

/// How to find the captures of a path that is known to match.
#[derive(Clone, Copy)]
#[cfg_attr(not(feature = "alloc"), allow(dead_code))]
pub struct CaptureProgram<'a> {
    count: usize,
    home: Option<HomeSource>,
    method: CaptureMethod,
    table: &'a [u8],
}

impl<'a> CaptureProgram<'a> {
    pub const NONE: Self = Self::new(0, None, CaptureMethod::Cuts, &[]);

    pub const fn new(
        count: usize,
        home: Option<HomeSource>,
        method: CaptureMethod,
        table: &'a [u8],
    ) -> Self {
        Self { count, home, method, table }
    }
}
