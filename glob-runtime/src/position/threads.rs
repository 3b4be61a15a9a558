//! All the states that one path has led to, in the patterns that select and those that exclude.

use alloc::vec::Vec;

use glob_layout::report::{Conditions, When};

use super::source::Source;
use super::state::State;
use super::stepper::Stepper;
use crate::machine::Machine;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Thread {
    /// An index into [`Sources`].
    pub source: usize,
    pub role: Role,
    pub state: State,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    Full,
    /// The thread came through the `/` or `../` of another pattern. It can keep a path out of the
    /// walk, but can't bring one in: `**/*.c` doesn't reach outside the base.
    #[cfg_attr(not(feature = "walk"), allow(dead_code))]
    Outside,
}

/// What a name stands for. A directory is also tried with a separator after it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tried {
    AsFile,
    AsDirectory,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Matched,
    Unmatched,
    /// An `exclude` matches, which drops all below too.
    Excluded,
}

/// What the reach of the threads alone shows of the paths below a directory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outlook {
    Nothing,
    /// Some match, and no exclusion can get in the way.
    Something,
    /// Some would match, but exclusions may take them all.
    Contested,
    Everything,
}

/// The patterns that select, and then those of each `exclude`.
pub struct Sources(pub Vec<Source>);

impl Sources {
    /// Runs `action` on a stepper that adds threads of this source and role to `out`.
    pub fn stepper(
        &self,
        (source, role): (usize, Role),
        out: &mut Vec<Thread>,
        action: impl FnOnce(&mut Stepper<'_, &mut dyn FnMut(State)>),
    ) {
        let machine = &self.0[source].machine();
        let mut emit = |state| {
            let thread = Thread { source, role, state };
            match thread.state {
                State::Sure(member) | State::InName(member) if !thread.counts(machine, member) => {}
                _ => out.push(thread),
            }
        };
        action(&mut Stepper { machine, emit: &mut emit });
    }

    /// Makes `out` the threads after `name`.
    pub fn read(&self, threads: &[Thread], name: &[u8], out: &mut Vec<Thread>) {
        self.advance(threads, out, |stepper, state| stepper.read(state, name));
    }

    /// Makes `out` the threads after a separator, which each source spells in its own way.
    pub fn descend(&self, threads: &[Thread], out: &mut Vec<Thread>) {
        self.advance(threads, out, |stepper, state| {
            stepper.read(state, &[stepper.machine.joiner()])
        });
    }

    fn advance(
        &self,
        threads: &[Thread],
        out: &mut Vec<Thread>,
        action: impl Fn(&mut Stepper<'_, &mut dyn FnMut(State)>, &State),
    ) {
        out.clear();
        for alike in threads.chunk_by(|left, right| left.owner() == right.owner()) {
            self.stepper(alike[0].owner(), out, |stepper| {
                alike.iter().for_each(|thread| action(stepper, &thread.state));
            });
        }
        tidy(out);
    }

    /// The verdict on the path that led to `threads`.
    pub fn verdict(&self, threads: &[Thread], tried: Tried) -> Verdict {
        let when =
            Conditions::only(When::AtEnd).with_if(tried == Tried::AsDirectory, When::AsDirectory);
        let mut verdict = Verdict::Unmatched;
        for (machine, own) in self.by_source(threads) {
            let mut last = None;
            for thread in own {
                thread.state.members(&machine, when, |member| {
                    last = last.max(Some(member).filter(|_| thread.counts(&machine, member)));
                });
            }
            match last {
                Some(member) if machine.is_exclusion(member as usize) => {}
                Some(_) if own[0].source == 0 => verdict = Verdict::Matched,
                Some(_) => return Verdict::Excluded,
                None => {}
            }
        }
        verdict
    }

    /// Whether the literal prefix of a pattern that selects names the directory that `threads` are
    /// at the start of.
    #[cfg(feature = "walk")]
    pub fn is_named(&self, threads: &[Thread]) -> bool {
        let (machine, mut is_named) = (self.0[0].machine(), false);
        for thread in threads.iter().filter(|thread| thread.selects()) {
            thread.state.members(&machine, Conditions::only(When::Named), |_| is_named = true);
        }
        is_named
    }

    /// `threads` must be at the start of a component.
    pub fn outlook(&self, threads: &[Thread]) -> Outlook {
        let mut outlook = Outlook::Nothing;
        for (machine, own) in self.by_source(threads) {
            // Each is one more than a member's index, or 0.
            let (mut sure, mut in_name, mut include, mut exclude) = (0, 0, 0, 0);
            for thread in own {
                match thread.state {
                    State::Sure(member) => sure = sure.max(member + 1),
                    State::InName(member) => in_name = in_name.max(member + 1),
                    _ => {}
                }
                let reach = thread.state.reach(&machine);
                include = include.max(if own[0].source > 0 || thread.selects() {
                    reach.include
                } else {
                    0
                });
                exclude = exclude.max(reach.exclude);
            }
            // A member that outranks every exclusion in reach is itself none.
            outlook = match (own[0].source, outlook) {
                (0, _) if include == 0 || include < sure => return Outlook::Nothing,
                (0, _) if sure > exclude => Outlook::Everything,
                (0, _) if include > exclude => Outlook::Something,
                (0, _) => Outlook::Contested,
                (_, Outlook::Nothing) => return Outlook::Nothing,
                _ if sure.max(in_name) > exclude => return Outlook::Nothing,
                _ if include == 0 || include < sure => outlook,
                _ => Outlook::Contested,
            };
        }
        outlook
    }

    fn by_source<'a>(
        &'a self,
        threads: &'a [Thread],
    ) -> impl Iterator<Item = (Machine<'a>, &'a [Thread])> {
        let groups = threads.chunk_by(|left, right| left.source == right.source);
        groups.map(|own| (self.0[own[0].source].machine(), own))
    }
}

impl Thread {
    /// Whether the thread can bring a path into the walk.
    pub fn selects(&self) -> bool {
        self.owner() == (0, Role::Full)
    }

    fn owner(&self) -> (usize, Role) {
        (self.source, self.role)
    }

    fn counts(&self, machine: &Machine<'_>, member: u32) -> bool {
        self.owner() != (0, Role::Outside) || machine.is_exclusion(member as usize)
    }
}

/// Puts `threads` in the one form that equal positions share. Of the members that are sure to
/// match, only the last can decide.
pub fn tidy(threads: &mut Vec<Thread>) {
    threads.sort_unstable();
    threads.dedup_by(|later, kept| match (&later.state, &kept.state) {
        _ if later.owner() != kept.owner() => false,
        (State::Sure(_), State::Sure(_)) | (State::InName(_), State::InName(_)) => {
            core::mem::swap(later, kept);
            true
        }
        (later, kept) => later == kept,
    });
}
