//! All the states of one machine that a path has led to.

use alloc::vec::Vec;

use glob_layout::machine::{Reach, Root};
use glob_layout::report::{Conditions, When};

use super::state::State;
use super::stepper::Stepper;
use crate::file_type::FileType;
use crate::machine::Machine;

/// Once [tidied](Self::tidy), equal positions have equal states.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct States(pub Vec<State>);

impl States {
    /// A stepper that adds to these states.
    pub fn stepper<'a>(&'a mut self, machine: &'a Machine<'a>) -> Stepper<'a> {
        Stepper { machine, states: &mut self.0 }
    }

    /// Makes these the states that follow `before` on `text`.
    pub fn read(&mut self, machine: &Machine<'_>, before: &Self, text: &[u8]) {
        self.0.clear();
        before.0.iter().for_each(|state| self.stepper(machine).read(state, text));
    }

    /// Sorts the states. Of the members that are sure to match, only the last can decide.
    pub fn tidy(&mut self) {
        self.0.sort_unstable();
        self.0.dedup_by(|later, kept| match (&*later, &*kept) {
            (State::Sure(_), State::Sure(_)) | (State::InName(_), State::InName(_)) => {
                core::mem::swap(later, kept);
                true
            }
            _ => later == kept,
        });
    }

    /// Calls `each` with the members that are reported on one of these conditions.
    pub fn members(&self, machine: &Machine<'_>, when: Conditions, mut each: impl FnMut(u32)) {
        self.0.iter().for_each(|state| state.members(machine, when, &mut each));
    }

    /// The last member that matches if the path ends here, unless that is an exclusion.
    pub fn decider(&self, machine: &Machine<'_>, file_type: FileType) -> Option<u32> {
        let mut last = None;
        self.members(machine, ending(file_type), |member| last = last.max(Some(member)));
        last.filter(|&last| !machine.is_exclusion(last as usize))
    }

    /// One more than the last member that matches whatever follows, or 0.
    pub fn sure(&self) -> u32 {
        let each = |state: &State| if let State::Sure(member) = state { member + 1 } else { 0 };
        self.0.iter().map(each).max().unwrap_or(0)
    }

    /// One more than the last member that matches whatever the rest of this name is, or 0.
    pub fn sure_in_name(&self) -> u32 {
        let each = |state: &State| if let State::InName(member) = state { member + 1 } else { 0 };
        self.0.iter().map(each).fold(self.sure(), u32::max)
    }

    pub fn reach(&self, machine: &Machine<'_>) -> Reach {
        self.0.iter().map(|state| reach(state, machine)).fold(Reach::default(), Reach::join)
    }

    /// Adds states with the reach that `node` has before it is entered.
    fn arrive(&mut self, machine: &Machine<'_>, node: u32) {
        self.0.extend(machine.facts(node).reports().map(|own| State::Sure(own.member())));
        self.stepper(machine).enter(node, b"");
    }

    /// Those that may lead to an including member.
    pub fn including(&self, machine: &Machine<'_>) -> impl Iterator<Item = &State> {
        let may_include =
            |state: &&State| matches!(state, State::Label(..)) || reach(state, machine).include > 0;
        self.0.iter().filter(may_include)
    }

    /// The ASCII characters that can lead to an including member, and whether any other can.
    pub fn live_characters(&self, machine: &Machine<'_>) -> (u128, bool) {
        let each = self.including(machine).map(|state| state.live_characters(machine));
        each.fold((0, false), |all, one| (all.0 | one.0, all.1 || one.1))
    }
}

fn reach(state: &State, machine: &Machine<'_>) -> Reach {
    let mut next = States::default();
    match *state {
        State::Sure(member) | State::InName(member) => {
            return match machine.is_exclusion(member as usize) {
                false => Reach { include: member + 1, exclude: 0 },
                true => Reach { include: 0, exclude: member + 1 },
            };
        }
        State::Node(node) => return machine.facts(node).reach(),
        State::Dfa(id, state) => return machine.dfa_facts(id, state).reach(),
        State::Nfa(id, _) => return machine.nfa_facts(id).reach(),
        State::Restart => {
            machine.roots_from(Root::Extension).for_each(|at| next.stepper(machine).enter(at, b""));
        }
        State::Home(_) => {
            machine.tables.root(Root::Home).inspect(|&at| next.stepper(machine).enter(at, b""));
        }
        #[cfg(feature = "walk")]
        State::Route(ref route, read) if !route.rest(read).is_empty() => {
            next.0.extend(route.itself.map(State::Sure));
            route.node.inspect(|&node| next.arrive(machine, node));
        }
        #[cfg(feature = "walk")]
        State::Route(..) => {}
        State::Label(slot, _) => {
            next.arrive(machine, machine.nodes().slot(slot).map_or(0, |slot| slot.target.record));
        }
    }
    next.reach(machine)
}

/// The reports that hold where a path ends. A directory is also tried with a separator after it.
pub fn ending(file_type: FileType) -> Conditions {
    Conditions::only(When::AtEnd).with_if(file_type.is_dir(), When::AsDirectory)
}
