//! A set that is known only at run time.

use std::sync::OnceLock;

use glob_compiler::internal::{self as compiler, Doubt, Polarity, Runner, Set, Table};
use glob_layout::plan::{Place, QUAD};

use super::matcher::Matcher;
use super::tables::{Tables, machine};
use crate::fast::{self, Native, Rows};
use crate::machine::{Batch, Machine};
use crate::members::{Lanes, Members, Sieve};

pub struct ParsedSet {
    pub(crate) set: Set,
    tables: OnceLock<Tables>,
    /// Holds `None` if the machine is quicker on its own.
    sieve: OnceLock<Option<PlannedSieve>>,
}

struct PlannedSieve {
    /// Compiled for the places that are probed.
    sift: fn(&Self, &[u8]) -> u64,
    /// By [`Place`], each with its distance.
    probes: [Vec<(usize, Box<Rows<8>>)>; Place::ALL.len()],
    matchers: Vec<Matcher>,
    is_confirmed_by_machine: bool,
    /// Less its probes and its plans.
    plan: compiler::Sieve,
}

impl ParsedSet {
    pub(super) fn new(set: Set) -> Self {
        Self { set, tables: OnceLock::new(), sieve: OnceLock::new() }
    }

    #[inline]
    pub(crate) fn machine(&self) -> Machine<'_> {
        machine(self.tables.get_or_init(|| self.set.machine().tables()), &self.set.config)
    }

    pub(crate) fn is_exclusion(&self, index: usize) -> bool {
        self.set.members.get(index).is_some_and(|member| member.polarity == Polarity::Exclude)
    }

    pub(crate) fn is_match(&self, path: &[u8]) -> bool {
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

impl PlannedSieve {
    fn new(mut plan: compiler::Sieve) -> Self {
        let is_confirmed_by_machine = plan.is_confirmed_by_machine();
        let mut probes = [const { Vec::new() }; Place::ALL.len()];
        for Table { place, distance, rows } in plan.probes.drain(..) {
            probes[place as usize].push((distance, Box::new(*fast::rows(&rows))));
        }
        let has = |place: Place| !probes[place as usize].is_empty();
        let sift = match (has(Place::Name) || has(Place::BeforeName), has(Place::Component)) {
            (false, false) => Self::passing::<false, false>,
            (false, true) => Self::passing::<false, true>,
            (true, false) => Self::passing::<true, false>,
            (true, true) => Self::passing::<true, true>,
        };
        let matchers = plan.plans.drain(..).map(Matcher::new::<Native>).collect();
        Self { sift, probes, matchers, is_confirmed_by_machine, plan }
    }

    /// The lanes that pass every probe. `path` must have at least four bytes.
    fn passing<const BY_NAME: bool, const BY_COMPONENT: bool>(&self, path: &[u8]) -> u64 {
        assert!(path.len() >= QUAD);
        let compiler::Sieve { lengths, separators, .. } = &self.plan;
        let mut passed = fast::lanes_by_length::<8>(lengths, path);
        passed &= self.at(Place::Start, path, 0) & self.at(Place::End, path, path.len());
        if BY_NAME {
            let name = fast::after_last(path, separators);
            passed &= self.at(Place::Name, path, name) & self.at(Place::BeforeName, path, name);
        }
        if BY_COMPONENT {
            passed &= match &self.probes[Place::Component as usize][..] {
                [(0, only)] => fast::lanes_of_any_component(path, *separators, |at| {
                    fast::lanes(only, fast::bytes_from(path, at, self.plan.fill))
                }),
                _ => fast::lanes_of_any_component(path, *separators, |at| {
                    self.at(Place::Component, path, at)
                }),
            };
        }
        passed
    }

    /// The lanes that pass the probes of `place`, which is at this offset.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn at(&self, place: Place, path: &[u8], at: usize) -> u64 {
        let mut passed = u64::MAX;
        for (distance, rows) in &self.probes[place as usize] {
            let bytes = match place.is_read_backwards() {
                true => fast::bytes_before(path, at, *distance, self.plan.fill),
                false => fast::bytes_from(path, at + distance, self.plan.fill),
            };
            passed &= fast::lanes(rows, bytes);
        }
        passed
    }
}

impl Sieve for (&ParsedSet, &PlannedSieve) {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn sift(self, path: &[u8]) -> Lanes {
        let compiler::Sieve { exact, inexact, alone, doubt, .. } = self.1.plan;
        let is_doubted =
            || doubt != Doubt::None && !fast::is_ascii(path) && fast::is_doubted(path, doubt);
        if exact | inexact == 0 || path.len() < QUAD || is_doubted() {
            return Lanes { sure: 0, open: exact | inexact | alone };
        }
        let passed = (self.1.sift)(self.1, path);
        Lanes { sure: passed & exact, open: passed & inexact | alone }
    }

    #[inline]
    fn excluding(self) -> u64 {
        self.1.plan.excluding
    }

    #[inline]
    fn members(&self) -> &[u32] {
        &self.1.plan.members
    }

    #[inline]
    fn has_machine(self) -> bool {
        self.1.is_confirmed_by_machine
    }

    #[inline]
    fn machine(&self) -> Option<Machine<'_>> {
        self.1.is_confirmed_by_machine.then(|| self.0.machine())
    }

    #[inline]
    fn confirm(self, member: u32, path: &[u8]) -> bool {
        let by_machine = || self.0.by_machine(|machine| machine.decides(path, member));
        self.1.matchers[member as usize].is_match(path).unwrap_or_else(by_machine)
    }
}
