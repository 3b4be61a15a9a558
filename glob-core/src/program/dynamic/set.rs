//! Finds the matching members of a set that was built at run time.

use glob_compiler::internal::{Runner, SetPlan};
use glob_layout::index::Index;

use super::matcher::Matcher;
use super::prefilter::DynamicPrefilter;
use super::source::Source;
use crate::matching::index::{Confirm, Indexed};
use crate::matching::machine::{Batch, Machine};
use crate::matching::members::{Candidates, Members, Prefilter};
use crate::raw::Native;

/// The most members that get a plan to confirm them, which bounds the memory for their DFAs. A path
/// that fits the rule of any other member is left to the machine.
const MAX_PLANNED: usize = 4096;

pub struct DynamicSet {
    engine: Engine,
    /// The matcher that confirms each member. It is `None` if the member never needs confirming, or
    /// if it is past [`MAX_PLANNED`].
    matchers: Vec<Option<Box<Matcher>>>,
}

/// A [`SetPlan`], ready to run.
enum Engine {
    Prefilter(Box<DynamicPrefilter>),
    Index(Box<Index<Vec<u8>>>),
    Machine,
}

impl DynamicSet {
    /// Builds all that [`is_match`](Self::is_match) and [`fill`](Self::fill) can need, so that they
    /// never allocate.
    pub fn new(source: &Source) -> Self {
        let (engine, to_confirm) = match source.set_plan(Runner::RunTime) {
            SetPlan::Prefilter(plan) => {
                let members = 0..source.members.len() as u32;
                let to_confirm = members.filter(|&member| plan.may_confirm(member)).collect();
                (Engine::Prefilter(Box::new(DynamicPrefilter::new(plan))), to_confirm)
            }
            SetPlan::Index(index) => (Engine::Index(Box::new(index.tables)), index.to_confirm),
            SetPlan::Machine => (Engine::Machine, Vec::new()),
        };
        let mut needs_machine = !matches!(engine, Engine::Prefilter(_));
        let mut matchers = Vec::from_iter(source.members.iter().map(|_| None));
        for &member in to_confirm.iter().take(MAX_PLANNED) {
            let plan = source.members[member as usize].pattern.plan();
            needs_machine |= plan.may_fall_back();
            matchers[member as usize] = Some(Box::new(Matcher::new::<Native>(plan)));
        }
        if needs_machine {
            // The first call builds the machine's tables.
            source.machine();
        }
        Self { engine, matchers }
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
        self.set.matchers[member as usize].as_ref()?.is_match(path)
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
