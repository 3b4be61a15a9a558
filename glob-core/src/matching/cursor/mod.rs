//! Matching a path one name at a time.
//!
//! `Machine::run` reads a whole path, and follows each part of the machine to its end before it
//! starts the next. A walk can't do that: it has read `src/` and must know whether to go on. So a
//! [`Cursor`] holds all the states that the text so far has led to, and moves them together.
//!
//! For the set `["src/**/*.rs", "src/bin/**"]`:
//!
//! | After | States |
//! | --- | --- |
//! | nothing | the trie's root |
//! | `doc` | none, so nothing in `doc` can match |
//! | `src/` | the trie's node for `src/`, and the start of the DFA for `**/*.rs` |
//! | `src/bin/` | a state of that DFA, and "member 1 matches whatever follows" |
//!
//! `Position`, walks, `expand` and `is_match_from` all use this type. All but `expand` call the
//! quicker `is_match` instead, where one whole path gives the same answer.

mod path;
mod state;
mod stepper;
#[cfg(feature = "walk")]
mod to_start;

use alloc::vec::Vec;

use glob_layout::machine::{Reach, TrieRoot};
use glob_layout::program::Decision;
use glob_layout::report::{Conditions, When};
pub use path::PathCursor;
pub use state::State;
use stepper::Stepper;
#[cfg(feature = "walk")]
pub use to_start::PathToStart;

use super::machine::Machine;
use crate::os::file_type::FileType;

/// The states of one machine that a path has led to. With no states, no longer path can match.
///
/// The methods that move a cursor overwrite another one, so that a walk can reuse its memory.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Cursor {
    pub states: Vec<State>,
}

impl From<State> for Cursor {
    fn from(state: State) -> Self {
        Self { states: alloc::vec![state] }
    }
}

/// Moving.
impl Cursor {
    /// The cursor before anything is read. It leaves out the members that start with `~/`.
    pub fn start(machine: &Machine<'_>) -> Self {
        let mut cursor = Self::default();
        cursor.stepper(machine).start();
        cursor
    }

    /// The cursor that has just arrived at a node of the trie.
    pub fn at_node(machine: &Machine<'_>, node: u32) -> Self {
        let mut cursor = Self::default();
        cursor.stepper(machine).enter(node, b"");
        cursor
    }

    /// Makes this the cursor that follows `before` on `text`, which may have separators anywhere.
    pub fn read(&mut self, machine: &Machine<'_>, before: &Self, mut text: &[u8]) {
        self.states.clear();
        if before.states.is_empty() {
            return;
        }
        self.read_piece(machine, before, &mut text);
        while !text.is_empty() {
            let mut before = core::mem::take(self);
            before.states.sort_unstable();
            before.states.dedup();
            self.read_piece(machine, &before, &mut text);
        }
    }

    /// Takes one separator off the start of `text`, or else all that comes before the first
    /// separator. Adds the states that follow `before` on that piece.
    fn read_piece(&mut self, machine: &Machine<'_>, before: &Self, text: &mut &[u8]) {
        let separator = text.iter().position(|&byte| machine.is_separator(byte));
        let piece;
        (piece, *text) = text.split_at(separator.map_or(text.len(), |at| at.max(1)));
        for state in &before.states {
            self.stepper(machine).read(state, piece);
        }
    }

    /// The cursor that follows this one on `text`.
    #[cfg(feature = "walk")]
    pub fn after(&self, machine: &Machine<'_>, text: &[u8]) -> Self {
        let mut after = Self::default();
        after.read(machine, self, text);
        after
    }

    /// Makes this the cursor inside the directory whose name has led to `before`.
    ///
    /// If each ancestor is checked, a directory that is in the set puts everything below it in the
    /// set too. So no later `!` member can bring back a file from an ignored directory.
    pub fn enter_directory(&mut self, machine: &Machine<'_>, before: &Self, decision: Decision) {
        if decision == Decision::EachAncestor
            && let Some(member) = before.including_member(machine, FileType::Directory)
        {
            self.states.clear();
            self.states.push(State::AlwaysMatches(member));
        } else {
            self.read(machine, before, &[machine.joiner()]);
        }
    }

    /// Sorts the states and drops those that can't change an answer, so that cursors which behave
    /// alike compare equal. Of the members that are certain to match, only the last can decide.
    pub fn normalize(&mut self) {
        self.states.sort_unstable();
        self.states.dedup_by(|later, kept| match (&*later, &*kept) {
            (State::AlwaysMatches(_), State::AlwaysMatches(_))
            | (State::MatchesInName(_), State::MatchesInName(_)) => {
                core::mem::swap(later, kept);
                true
            }
            _ => later == kept,
        });
    }

    fn stepper<'a>(&'a mut self, machine: &'a Machine<'a>) -> Stepper<'a> {
        Stepper { machine, states: &mut self.states }
    }
}

/// What is known of the path so far, and of longer paths.
///
/// A *rank* is a member's index plus one, and 0 means no member.
impl Cursor {
    /// Calls `visit` with each member that is reported under one of these conditions.
    pub fn members(&self, machine: &Machine<'_>, when: Conditions, mut visit: impl FnMut(u32)) {
        for state in &self.states {
            state.members(machine, when, &mut visit);
        }
    }

    /// The last member that matches if the path ends here.
    #[inline]
    fn last_member(&self, machine: &Machine<'_>, file_type: FileType) -> Option<u32> {
        let mut last = None;
        self.members(machine, at_end(file_type), |member| last = last.max(Some(member)));
        last
    }

    /// The last member that matches if the path ends here, unless that member is an exclusion.
    pub fn including_member(&self, machine: &Machine<'_>, file_type: FileType) -> Option<u32> {
        self.last_member(machine, file_type).filter(|&last| !machine.is_exclusion(last as usize))
    }

    /// The rank of the last member that matches whatever follows.
    pub fn rank_of_certain_match(&self) -> u32 {
        let rank = |state: &State| match state {
            State::AlwaysMatches(member) => member + 1,
            _ => 0,
        };
        self.states.iter().map(rank).max().unwrap_or(0)
    }

    /// The rank of the last member that matches whatever the rest of the current name is.
    pub fn rank_of_certain_match_in_name(&self) -> u32 {
        let rank = |state: &State| match state {
            State::AlwaysMatches(member) | State::MatchesInName(member) => member + 1,
            _ => 0,
        };
        self.states.iter().map(rank).max().unwrap_or(0)
    }

    /// The ranks of the last inclusion and the last exclusion that can match a longer path.
    pub fn reach(&self, machine: &Machine<'_>) -> Reach {
        self.states.iter().map(|state| reach(state, machine)).fold(Reach::default(), Reach::join)
    }

    /// The states that may lead to an including member.
    pub fn including_states(&self, machine: &Machine<'_>) -> impl Iterator<Item = &State> {
        let may_include =
            |state: &&State| matches!(state, State::Label(..)) || reach(state, machine).include > 0;
        self.states.iter().filter(may_include)
    }

    /// The ASCII characters that can lead to an including member, and whether any other can.
    pub fn live_characters(&self, machine: &Machine<'_>) -> (u128, bool) {
        let (mut all_ascii, mut any_wide) = (0, false);
        for state in self.including_states(machine) {
            let (ascii, has_wide) = state.live_characters(machine);
            all_ascii |= ascii;
            any_wide |= has_wide;
        }
        (all_ascii, any_wide)
    }
}

fn reach(state: &State, machine: &Machine<'_>) -> Reach {
    let of_member = |member: u32| match machine.is_exclusion(member as usize) {
        false => Reach { include: member + 1, exclude: 0 },
        true => Reach { include: 0, exclude: member + 1 },
    };
    let from_node = |node| Cursor::at_node(machine, node).reach(machine);
    // A node that is still to be reached can also match by its own reports.
    let before_node = |node| {
        let reported = machine.info(node).reports().map(|report| of_member(report.member()));
        reported.fold(from_node(node), Reach::join)
    };
    match *state {
        State::AlwaysMatches(member) | State::MatchesInName(member) => of_member(member),
        State::Node(node) => machine.info(node).reach(),
        State::Label(slot, _) => {
            before_node(machine.trie().slot(slot).map_or(0, |slot| slot.target.record))
        }
        State::Dfa(id, state) => machine.dfa_info(id, state).reach(),
        State::Nfa(id, _) => machine.nfa_info(id).reach(),
        State::Restart => {
            let roots = machine.roots_from(TrieRoot::Extension);
            roots.map(from_node).fold(Reach::default(), Reach::join)
        }
        State::Home(_) => machine.tables.root(TrieRoot::Home).map(from_node).unwrap_or_default(),
        #[cfg(feature = "walk")]
        State::ToStart(ref path, read) if path.rest(read).is_empty() => Reach::default(),
        #[cfg(feature = "walk")]
        State::ToStart(ref path, _) => {
            let of_directory = path.itself.map(of_member).unwrap_or_default();
            of_directory.join(path.node.map(before_node).unwrap_or_default())
        }
    }
}

/// The reports that hold where a path ends. A directory is also tried with a separator after it.
pub fn at_end(file_type: FileType) -> Conditions {
    Conditions::only(When::AtEnd).with_if(file_type.is_dir(), When::AsDirectory)
}
