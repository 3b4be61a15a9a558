//! Counts how a random test's cases turn out, so that it can't pass without having tested anything.

use std::ops::RangeInclusive;

use crate::dice;

/// How many cases had some property, such as that the path matched, out of how many.
pub struct Tally {
    property: &'static str,
    hits: usize,
    cases: usize,
}

impl Tally {
    pub fn new(property: &'static str) -> Self {
        Self { property, hits: 0, cases: 0 }
    }

    /// Counts one case, and returns `is_hit`.
    pub fn count(&mut self, is_hit: bool) -> bool {
        self.hits += usize::from(is_hit);
        self.cases += 1;
        is_hit
    }

    /// Asserts the share of hits, unless one seed is being repeated, which says nothing of shares.
    #[track_caller]
    pub fn assert_percent(&self, allowed: RangeInclusive<usize>) {
        let Self { property, hits, cases } = self;
        let is_fair = *cases > 0 && allowed.contains(&(100 * hits / cases));
        assert!(
            is_fair || dice::repeated_seed().is_some(),
            "{property}: {hits} of {cases}, where {allowed:?} percent are expected"
        );
    }
}
