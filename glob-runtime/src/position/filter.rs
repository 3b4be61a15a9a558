//! The patterns that select paths and those that exclude them, read together a name at a time.

use alloc::vec;
use alloc::vec::Vec;

use glob_layout::walk::Decision;

use super::patterns::Patterns;
use super::state::State;
use super::states::{States, ending};
use crate::file_type::FileType;
use crate::machine::Machine;

/// Which of the paths below a [`Position`](crate::Position) match.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Below {
    /// None does, so there is no need to look.
    Nothing,
    /// Each must be tested. This is also the answer where either other would take too long to prove.
    Something,
    /// All do, so there is no need to test them.
    Everything,
}

/// A path passes if the selection matches it, and no exclusion matches it or a directory above it.
#[derive(Debug)]
pub struct Filter {
    pub selection: Patterns,
    pub exclusions: Vec<Patterns>,
    /// The selection's. Exclusions always decide by level.
    pub decision: Decision,
}

/// Where a path has led the machines of a [`Filter`].
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct FilterState {
    pub selection: States,
    /// The selection's again, as it reads a path outside the base. Only its `!` members count
    /// here: `**/*.c` doesn't reach outside, but `!**/tmp/**` holds there too.
    pub outside: States,
    pub exclusions: Vec<States>,
}

impl Filter {
    pub fn new(selection: Patterns) -> Self {
        Self { decision: selection.decision(), selection, exclusions: Vec::new() }
    }

    /// The state in which nothing can match.
    pub fn dead(&self) -> FilterState {
        FilterState {
            exclusions: vec![States::default(); self.exclusions.len()],
            ..Default::default()
        }
    }

    /// The state before anything is read. Members with `~/` are left out.
    pub fn start(&self) -> FilterState {
        let mut state = self.dead();
        state.selection.stepper(&self.selection.machine()).start();
        for (patterns, states) in self.exclusions.iter().zip(&mut state.exclusions) {
            states.stepper(&patterns.machine()).start();
        }
        state
    }

    /// Makes `after` the state that follows `before` on `name`.
    pub fn read(&self, before: &FilterState, name: &[u8], after: &mut FilterState) {
        self.advance(before, after, |machine, before, after| after.read(machine, before, name));
    }

    /// Makes `after` the state that follows `before` on a separator, as each machine spells it.
    pub fn read_separator(&self, before: &FilterState, after: &mut FilterState) {
        self.advance(before, after, |machine, before, after| {
            after.read(machine, before, &[machine.joiner()]);
        });
    }

    /// Like [`read_separator`](Self::read_separator), after the name of a directory. If a gitignore
    /// set ignores the directory, it also ignores everything below it.
    pub fn descend(&self, before: &FilterState, after: &mut FilterState) {
        self.read_separator(before, after);
        if self.decision == Decision::ByLevel
            && let Some(member) =
                before.selection.decider(&self.selection.machine(), FileType::Directory)
        {
            after.selection.0 = vec![State::Sure(member)];
        }
    }

    /// The states at the last of `names` and inside it, from those of the directory that has the first.
    #[cfg(feature = "std")]
    pub fn read_names<'a>(
        &self,
        [mut itself, mut inside]: [FilterState; 2],
        names: impl IntoIterator<Item = &'a std::ffi::OsStr>,
    ) -> [FilterState; 2] {
        for name in names {
            self.read(&inside, name.as_encoded_bytes(), &mut itself);
            self.descend(&itself, &mut inside);
        }
        [itself, inside]
    }

    /// The state of the exclusions inside a directory outside the base. They see its path as its
    /// entries show it, which is `shown`, so `**/tmp` holds there too.
    #[cfg(feature = "std")]
    pub fn outside(&self, shown: &std::path::Path) -> FilterState {
        use std::path::Component;
        let mut start = self.start();
        core::mem::swap(&mut start.selection, &mut start.outside);
        // A `..` is no hidden name, so it reads as one that only a bare wildcard can match.
        let names = shown.components().enumerate().filter_map(|(index, own)| match own {
            Component::RootDir => (index == 0).then_some("".as_ref()),
            Component::ParentDir => Some("\0".as_ref()),
            _ => Some(own.as_os_str()),
        });
        let [_, inside] = self.read_names([self.dead(), start], names);
        inside
    }

    /// [`descend`](Self::descend), for a link.
    #[cfg(feature = "walk")]
    pub fn descend_by_link(&self, before: &FilterState, after: &mut FilterState) {
        self.descend(before, after);
        if let Patterns::AmongLinks(_) = self.selection {
            after.selection.read(
                &self.selection.machine(),
                &before.selection,
                &[glob_layout::walk::LINK],
            );
            after.selection.tidy();
        }
    }

    fn advance(
        &self,
        before: &FilterState,
        after: &mut FilterState,
        step: impl Fn(&Machine<'_>, &States, &mut States),
    ) {
        let machine = self.selection.machine();
        step(&machine, &before.selection, &mut after.selection);
        step(&machine, &before.outside, &mut after.outside);
        after.exclusions.resize_with(before.exclusions.len(), States::default);
        for ((machine, before), after) in self.exclusions_in(before).zip(&mut after.exclusions) {
            step(&machine, before, after);
        }
        self.tidy(after);
    }

    /// Puts `state` in the one form that equal positions share.
    pub fn tidy(&self, state: &mut FilterState) {
        state.outside.0.retain(|state| match *state {
            State::Sure(member) | State::InName(member) => {
                self.selection.machine().is_exclusion(member as usize)
            }
            _ => true,
        });
        state.selection.tidy();
        state.outside.tidy();
        state.exclusions.iter_mut().for_each(States::tidy);
    }

    /// Whether the path that led to `state` passes, its directories aside.
    pub fn is_match(&self, state: &FilterState, file_type: FileType) -> bool {
        let (machine, mut last) = (self.selection.machine(), None);
        let excludes = |member: u32| machine.is_exclusion(member as usize);
        state
            .selection
            .members(&machine, ending(file_type), |member| last = last.max(Some(member)));
        state.outside.members(&machine, ending(file_type), |member| {
            last = last.max(excludes(member).then_some(member));
        });
        last.is_some_and(|last| !excludes(last)) && !self.is_excluded(state, file_type)
    }

    /// Whether an exclusion matches the path that led to `state`, and so drops all below it too.
    pub fn is_excluded(&self, state: &FilterState, file_type: FileType) -> bool {
        self.exclusions_in(state)
            .any(|(machine, states)| states.decider(&machine, file_type).is_some())
    }

    /// Whether a literal prefix of the selection names the directory that `state` is inside.
    #[cfg(feature = "walk")]
    pub fn is_named(&self, state: &FilterState) -> bool {
        use glob_layout::report::{Conditions, When};
        let (when, mut is_named) = (Conditions::only(When::Named), false);
        state.selection.members(&self.selection.machine(), when, |_| is_named = true);
        is_named
    }

    /// What shows without a search, from a state at the start of a name. `None` if some paths
    /// would match, but exclusions may take them all.
    pub fn below(&self, state: &FilterState) -> Option<Below> {
        // Each is one more than a member's index. One that outranks all exclusions is itself none.
        let (machine, FilterState { selection, outside, .. }) = (self.selection.machine(), state);
        let (sure, reach) = (selection.sure().max(outside.sure()), selection.reach(&machine));
        let exclude = reach.exclude.max(outside.reach(&machine).exclude);
        let mut below = match reach.include {
            include if include == 0 || include < sure => return Some(Below::Nothing),
            _ if sure > exclude => Some(Below::Everything),
            include => (include > exclude).then_some(Below::Something),
        };
        for (machine, states) in self.exclusions_in(state) {
            let reach = states.reach(&machine);
            if states.sure_in_name() > reach.exclude {
                return Some(Below::Nothing);
            }
            below = below.filter(|_| reach.include == 0 || reach.include < states.sure());
        }
        below
    }

    pub fn exclusions_in<'a>(
        &'a self,
        state: &'a FilterState,
    ) -> impl Iterator<Item = (Machine<'a>, &'a States)> {
        self.exclusions.iter().map(Patterns::machine).zip(&state.exclusions)
    }
}

#[cfg(feature = "std")]
impl FilterState {
    /// Adds the states of `other`.
    pub fn merge(&mut self, other: Self) {
        self.selection.0.extend(other.selection.0);
        self.outside.0.extend(other.outside.0);
        for (own, other) in self.exclusions.iter_mut().zip(other.exclusions) {
            own.0.extend(other.0);
        }
    }
}
