//! Finds the matching members of a set that was built at run time.

use std::sync::OnceLock;

use glob_compiler::internal::{Runner, SetPlan};
use glob_layout::index::Index;

use super::matcher::Matcher;
use super::prefilter::DynamicPrefilter;
use super::source::Source;
use crate::matching::index::{Confirm, Indexed};
use crate::matching::machine::{Batch, Machine};
use crate::matching::members::{Candidates, Members, Prefilter};
use crate::raw::Native;

pub struct DynamicSet {
    engine: Engine,
    /// What confirms each member. Planning takes longer than all the rest, and few members ever need
    /// it.
    matchers: Vec<OnceLock<Box<Matcher>>>,
}

/// A [`SetPlan`], ready to run.
enum Engine {
    Prefilter(Box<DynamicPrefilter>),
    Index(Box<Index<Vec<u8>>>),
    Machine,
}

impl DynamicSet {
    pub fn new(source: &Source) -> Self {
        let engine = match source.set_plan(Runner::RunTime) {
            SetPlan::Prefilter(plan) => Engine::Prefilter(Box::new(DynamicPrefilter::new(plan))),
            SetPlan::Index(index) => Engine::Index(Box::new(index.tables)),
            SetPlan::Machine => Engine::Machine,
        };
        Self { engine, matchers: source.members.iter().map(|_| OnceLock::new()).collect() }
    }

    /// `source` must be the one that this set was made from.
    #[inline]
    pub fn is_match(&self, source: &Source, path: &[u8]) -> bool {
        let plans = Plans { set: self, source };
        match &self.engine {
            Engine::Prefilter(prefilter) => (&plans, &**prefilter).is_match(path),
            Engine::Index(index) => is_match_by_index(plans, index, path),
            Engine::Machine => source.with_machine(|machine| machine.is_match(path)),
        }
    }

    #[inline]
    pub fn fill(&self, source: &Source, path: &[u8], batch: &mut Batch) {
        let plans = Plans { set: self, source };
        match &self.engine {
            Engine::Prefilter(prefilter) => (&plans, &**prefilter).fill(path, batch),
            Engine::Index(index) => Indexed(index, plans).fill(path, batch),
            Engine::Machine => source.with_machine(|machine| machine.fill(path, batch)),
        }
    }
}

#[inline(never)]
fn is_match_by_index(plans: Plans<'_>, index: &Index<Vec<u8>>, path: &[u8]) -> bool {
    Indexed(index, plans).is_match(path)
}

/// Confirms members by their plans.
#[derive(Clone, Copy)]
struct Plans<'a> {
    set: &'a DynamicSet,
    source: &'a Source,
}

impl Confirm for Plans<'_> {
    #[inline]
    fn confirm(self, member: u32, path: &[u8]) -> Option<bool> {
        let member = member as usize;
        let build = || Box::new(Matcher::new::<Native>(self.source.members[member].pattern.plan()));
        self.set.matchers[member].get_or_init(build).is_match(path)
    }

    fn machine(&self) -> Machine<'_> {
        self.source.machine()
    }
}

impl Prefilter for (&Plans<'_>, &DynamicPrefilter) {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn candidates(self, path: &[u8]) -> Candidates {
        (self.1.routine)(self.1, path)
    }

    #[inline]
    fn excluding(self) -> u64 {
        self.1.plan.excluding
    }

    #[inline]
    fn member(self, lane: u32) -> u32 {
        self.1.members[lane as usize]
    }

    #[inline]
    fn confirm(self, member: u32, path: &[u8]) -> bool {
        let fallback = || self.0.source.with_machine(|machine| machine.decides(path, member));
        self.0.confirm(member, path).unwrap_or_else(fallback)
    }
}
