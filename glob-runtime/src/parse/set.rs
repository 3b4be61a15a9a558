//! A set that is known only at run time.

use std::sync::OnceLock;

use glob_compiler::internal::{self as compiler, Polarity, Runner, Set};

use super::sieve::PlannedSieve;
use super::tables::{Tables, machine};
use crate::candidate::Reading;
use crate::levels::any_level;
use crate::machine::{Batch, Machine};
use crate::members::{Lanes, Members, Sieve};
use crate::options::Options;

pub struct ParsedSet {
    pub(crate) set: Set,
    tables: OnceLock<Tables>,
    /// Holds `None` if the machine is quicker on its own.
    sieve: OnceLock<Option<PlannedSieve>>,
    for_paths: OnceLock<Option<Box<Self>>>,
    #[cfg_attr(not(feature = "walk"), allow(dead_code))]
    for_links: OnceLock<Option<Box<Self>>>,
    /// The members as they match one level, if the decision is by level.
    levels: Option<Box<Self>>,
}

impl ParsedSet {
    pub(super) fn new(set: Set) -> Self {
        let (tables, sieve, for_paths, for_links) = Default::default();
        let levels = set.for_levels().map(|levels| Box::new(Self::new(levels)));
        Self { set, tables, sieve, for_paths, for_links, levels }
    }

    #[inline]
    pub(crate) fn levels(&self) -> Option<&Self> {
        self.levels.as_deref()
    }

    #[inline(always)]
    pub(crate) fn reading(&self, reading: Reading) -> &Self {
        let other = || Some(Box::new(Self::new(self.set.for_paths()?)));
        reading.pick(self, || self.for_paths.get_or_init(other).as_deref())
    }

    #[inline]
    pub(crate) fn machine(&self) -> Machine<'_> {
        machine(self.tables.get_or_init(|| self.set.machine().tables()), &self.set.config)
    }

    #[cfg(feature = "walk")]
    pub(crate) fn machine_for_links(&self) -> Option<Machine<'_>> {
        let other = || Some(Box::new(Self::new(self.set.for_links()?)));
        self.for_links.get_or_init(other).as_deref().map(Self::machine)
    }

    pub(crate) fn options(&self) -> Options<'_> {
        Options { following: self.set.following(), ..(&self.set.config).into() }
    }

    pub(crate) fn is_exclusion(&self, index: usize) -> bool {
        self.set.members.get(index).is_some_and(|member| member.polarity == Polarity::Exclude)
    }

    #[inline]
    pub(crate) fn is_match(&self, path: &[u8]) -> bool {
        match self.levels() {
            Some(levels) => levels.has_any_level(path),
            None => self.by_last_member(path),
        }
    }

    #[inline(never)]
    fn has_any_level(&self, path: &[u8]) -> bool {
        any_level(&self.machine(), path, |level| self.by_last_member(level))
    }

    #[inline]
    fn by_last_member(&self, path: &[u8]) -> bool {
        match self.sieve() {
            Some(sieve) => (self, sieve).is_match(path),
            None => self.by_machine(|machine| machine.is_match(path)),
        }
    }

    pub(crate) fn fill(&self, path: &[u8], batch: &mut Batch) {
        match self.sieve() {
            Some(sieve) => (self, sieve).fill(path, batch),
            None => self.by_machine(|machine| machine.fill(path, batch)),
        }
    }

    #[inline(never)]
    fn by_machine<T>(&self, ask: impl FnOnce(&Machine<'_>) -> T) -> T {
        ask(&self.machine())
    }

    #[inline]
    fn sieve(&self) -> Option<&PlannedSieve> {
        let plan = || {
            let sieve = self.set.sieve(Runner::RunTime);
            // All that matching can need is built now, so that no later path allocates.
            if sieve.as_ref().is_none_or(compiler::Sieve::needs_machine) {
                self.machine();
            }
            sieve.map(PlannedSieve::new)
        };
        self.sieve.get_or_init(plan).as_ref()
    }
}

impl Sieve for (&ParsedSet, &PlannedSieve) {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn sift(self, path: &[u8]) -> Lanes {
        self.1.sift(path)
    }

    #[inline]
    fn excluding(self) -> u64 {
        self.1.excluding
    }

    #[inline]
    fn member(self, lane: u32) -> u32 {
        self.1.members[lane as usize]
    }

    #[inline]
    fn has_machine(self) -> bool {
        self.1.is_confirmed_by_machine
    }

    #[inline]
    fn machine(&self) -> Option<Machine<'_>> {
        self.has_machine().then(|| self.0.machine())
    }

    #[inline]
    fn confirm(self, member: u32, path: &[u8]) -> bool {
        let by_machine = || self.0.by_machine(|machine| machine.decides(path, member));
        self.1.matchers[member as usize].is_match(path).unwrap_or_else(by_machine)
    }
}
