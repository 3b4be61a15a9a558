//! Finds the members of a set that match a path with an *index*, a hash table of their literals.
//!
//! `glob_compiler`'s `compile::index` has the idea and an example, and [`glob_layout::index`]
//! describes the tables. Here, [`search`](mod@search) finds the rules whose key a path has, and
//! [`text`] tests a rule.

mod search;
mod text;

use core::ops::Range;

use glob_layout::index::Index;
use glob_layout::machine::ABSENT;
use search::{Question, search};

use super::machine::{Batch, Machine};
use super::members::Members;

/// What a set with an index falls back on, in generated code or at run time.
pub trait Confirm: Copy {
    /// Whether `member` matches `path`, or `None` if only the machine can tell.
    fn confirm(self, member: u32, path: &[u8]) -> Option<bool>;

    fn machine(&self) -> Machine<'_>;
}

/// A set that is matched with its index.
pub struct Indexed<'a, T, C>(pub &'a Index<T>, pub C);

impl<T: AsRef<[u8]>, C: Confirm> Indexed<'_, T, C> {
    /// Calls `take` as [`Question::take`] is called.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn ask(&self, path: &[u8], from: u32, take: impl FnMut(u32, bool) -> Range<u32>) -> Option<()> {
        search(self.0, path, from..ABSENT, &mut (self.1, take))
    }

    #[cold]
    fn with_machine<A>(&self, ask: impl FnOnce(&Machine<'_>) -> A) -> A {
        ask(&self.1.machine())
    }
}

impl<C: Confirm, F: FnMut(u32, bool) -> Range<u32>> Question for (C, F) {
    fn take(&mut self, member: u32, is_exclusion: bool) -> Range<u32> {
        self.1(member, is_exclusion)
    }

    fn confirm(&self, member: u32, path: &[u8]) -> Option<bool> {
        self.0.confirm(member, path)
    }
}

impl<T: AsRef<[u8]>, C: Confirm> Members for &Indexed<'_, T, C> {
    #[inline]
    fn is_match(self, path: &[u8]) -> bool {
        let mut includes = false;
        let answered = self.ask(path, 0, |member, is_exclusion| {
            includes = !is_exclusion;
            // With no exclusions, any match is enough.
            if self.0.has_exclusions { member + 1..ABSENT } else { 0..0 }
        });
        answered.map_or_else(|| self.with_machine(|machine| machine.is_match(path)), |()| includes)
    }

    #[inline]
    fn first(self, path: &[u8]) -> u32 {
        let mut first = ABSENT;
        let answered = self.ask(path, 0, |member, _| {
            first = member;
            0..member
        });
        answered.map_or_else(|| self.with_machine(|machine| machine.first(path)), |()| first)
    }

    #[inline]
    fn fill(self, path: &[u8], batch: &mut Batch) {
        let answered = self.ask(path, batch.wanted().start, |member, _| {
            batch.insert(member);
            batch.wanted()
        });
        if answered.is_none() {
            // The members that were found so far do no harm, because the machine finds them again.
            self.with_machine(|machine| machine.fill(path, batch));
        }
    }
}
