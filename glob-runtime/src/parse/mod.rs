//! Patterns that are known only at run time.
//!
//! Making one only checks it. Its plan, its machine and its captures are each built when something
//! first needs them.

mod builders;
mod matcher;
mod options;
#[cfg(feature = "serde")]
mod serde;
mod set;
mod sieve;
mod tables;
mod warnings;

use std::sync::OnceLock;

pub use builders::{GlobBuilder, GlobSetBuilder};
use glob_compiler::Pattern;
use glob_compiler::internal::{Anchor, CapturePlan, Plan};
use glob_layout::walk::Segmented;
pub use matcher::Matcher;
pub use set::ParsedSet;
pub use tables::{Tables, machine};

use crate::candidate::Reading;
use crate::captures::CaptureProgram;
use crate::fast::Native;
use crate::home::HOME;
use crate::machine::Machine;
#[cfg(feature = "walk")]
use crate::segment::Segment;

/// The start and the tables of each segment of a word, for `expand`.
type Word = Vec<(String, Tables)>;

pub struct ParsedGlob {
    pub(crate) pattern: Pattern,
    matcher: OnceLock<Matcher>,
    tables: OnceLock<Tables>,
    captures: OnceLock<CapturePlan>,
    for_paths: OnceLock<Option<Box<Self>>>,
    #[cfg_attr(not(feature = "walk"), allow(dead_code))]
    for_links: OnceLock<Box<Self>>,
    #[cfg_attr(not(feature = "walk"), allow(dead_code))]
    segments: OnceLock<Segmented<Vec<Word>>>,
}

impl ParsedGlob {
    fn new(pattern: Pattern) -> Self {
        let (matcher, tables, captures, for_paths, for_links, segments) = Default::default();
        Self { pattern, matcher, tables, captures, for_paths, for_links, segments }
    }

    #[inline(always)]
    pub(crate) fn reading(&self, reading: Reading) -> &Self {
        let other = || Some(Box::new(Self::new(self.pattern.for_paths()?)));
        reading.pick(self, || self.for_paths.get_or_init(other).as_deref())
    }

    #[inline]
    pub(crate) fn is_match(&self, path: &[u8]) -> bool {
        match self.matcher.get().and_then(|matcher| matcher.is_match(path)) {
            Some(answer) => answer,
            None => self.is_match_slowly(path),
        }
    }

    /// For the first path, and those that only the machine can judge.
    #[cold]
    fn is_match_slowly(&self, path: &[u8]) -> bool {
        let matcher =
            self.matcher.get_or_init(|| Matcher::new::<Native>(Plan::new(&self.pattern.ir())));
        matcher.is_match(path).unwrap_or_else(|| self.machine().is_match(path))
    }

    pub(crate) fn machine(&self) -> Machine<'_> {
        machine(self.tables.get_or_init(|| self.pattern.machine().tables()), self.pattern.config())
    }

    #[cfg(feature = "walk")]
    pub(crate) fn machine_for_links(&self) -> Option<Machine<'_>> {
        self.for_links().map(Self::machine)
    }

    #[cfg(feature = "walk")]
    pub(crate) fn segments<'a>(&'a self) -> Segmented<Vec<Vec<Segment<'a>>>> {
        let Self { pattern, segments, .. } = self.for_links().unwrap_or(self);
        let borrow = |(start, tables): &'a (String, Tables)| Segment {
            start,
            machine: machine(tables, pattern.config()),
        };
        let words = segments.get_or_init(|| pattern.segments(|machine| machine.tables()));
        words.map(|words| words.iter().map(|word| word.iter().map(borrow).collect()).collect())
    }

    #[cfg(feature = "walk")]
    fn for_links(&self) -> Option<&Self> {
        use glob_compiler::internal::Polarity;
        let other = || Box::new(Self::new(self.pattern.for_links(Polarity::Include)));
        let is_by_pattern =
            self.pattern.config().language.following == glob_layout::walk::Following::ByPattern;
        is_by_pattern.then(|| &**self.for_links.get_or_init(other))
    }

    pub(crate) fn is_in_home(&self) -> bool {
        self.pattern.ir().anchor == Anchor::Home
    }

    pub(crate) fn captures(&self) -> CaptureProgram<'_> {
        capture_program(self.captures.get_or_init(|| CapturePlan::new(&self.pattern.ir())))
    }
}

pub fn capture_program(plan: &CapturePlan) -> CaptureProgram<'_> {
    let home = HOME.filter(|_| plan.anchor == Anchor::Home);
    CaptureProgram { count: plan.count as usize, home, cuts: &plan.cuts, search: &plan.search }
}
