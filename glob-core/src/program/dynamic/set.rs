//! Finds the matching members of a set that was built at run time.

use std::sync::OnceLock;

use glob_compiler::internal::{self as compiler, Runner, SetPlan};
use glob_layout::index::Index;

use super::prefilter::DynamicPrefilter;
use super::{Dynamic, Matcher};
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
    pub fn new(source: &compiler::Program) -> Self {
        let engine = match source.set_plan(Runner::RunTime) {
            SetPlan::Prefilter(plan) => Engine::Prefilter(Box::new(DynamicPrefilter::new(plan))),
            SetPlan::Index(index) => Engine::Index(Box::new(index.tables)),
            SetPlan::Machine => Engine::Machine,
        };
        Self { engine, matchers: source.members.iter().map(|_| OnceLock::new()).collect() }
    }

    /// `program` must be the one that this set belongs to.
    #[inline]
    pub fn is_match(&self, program: &Dynamic, path: &[u8]) -> bool {
        match &self.engine {
            Engine::Prefilter(prefilter) => (program, &**prefilter).is_match(path),
            Engine::Index(index) => is_match_by_index(program, index, path),
            Engine::Machine => program.with_machine(|machine| machine.is_match(path)),
        }
    }

    #[inline]
    pub fn fill(&self, program: &Dynamic, path: &[u8], batch: &mut Batch) {
        match &self.engine {
            Engine::Prefilter(prefilter) => (program, &**prefilter).fill(path, batch),
            Engine::Index(index) => Indexed(index, program).fill(path, batch),
            Engine::Machine => program.with_machine(|machine| machine.fill(path, batch)),
        }
    }
}

#[inline(never)]
fn is_match_by_index(program: &Dynamic, index: &Index<Vec<u8>>, path: &[u8]) -> bool {
    Indexed(index, program).is_match(path)
}

impl Confirm for &Dynamic {
    #[inline]
    fn confirm(self, member: u32, path: &[u8]) -> Option<bool> {
        let member = member as usize;
        let build = || Box::new(Matcher::new::<Native>(self.source.members[member].pattern.plan()));
        self.set().matchers[member].get_or_init(build).is_match(path)
    }

    fn machine(&self) -> Machine<'_> {
        Dynamic::machine(self)
    }
}

impl Prefilter for (&Dynamic, &DynamicPrefilter) {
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
        let fallback = || self.0.with_machine(|machine| machine.decides(path, member));
        Confirm::confirm(self.0, member, path).unwrap_or_else(fallback)
    }
}
