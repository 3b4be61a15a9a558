//! The names that patterns spell out, for where a directory can't be listed or needn't be.

use std::collections::BTreeMap;
use std::ffi::OsString;

use glob_layout::walk::Case;

use super::filter::{Filter, FilterState};
use super::search::{bits, each_bit};
use super::state::State;
use super::states::{States, ending};
use crate::FileType;
use crate::case::is_same_letter;
use crate::machine::Machine;

/// An automaton that allows more characters than this at one place is taken for a wildcard.
const MOST_CHOICES: usize = 16;

/// How many moves of automata are followed. Those of the trie need no limit, as it has no loops.
const MOST_STEPS: usize = 1024;

#[derive(Default)]
pub struct Literals {
    /// They may include the empty name, `.` and `..`. One that ignores case is here once, in lower case.
    pub names: BTreeMap<OsString, Case>,
    /// Whether other names could match too.
    pub has_wildcard: bool,
}

impl Literals {
    /// The names that `states`, which are at the start of one, can read to its end.
    pub fn of<'a>(machine: &Machine<'_>, states: impl IntoIterator<Item = &'a State>) -> Self {
        let (mut literals, mut steps) = (Self::default(), 0);
        let start = |state: &State| (String::new(), Case::Sensitive, state.clone());
        let mut pending = Vec::from_iter(states.into_iter().map(start));
        while let Some((name, case, state)) = pending.pop() {
            if let State::Route(route, read) = &state {
                literals.names.extend(route.name(*read).map(|name| (name.into(), case)));
                continue;
            }
            let is_affordable = state.is_literal() || steps < MOST_STEPS;
            let Some(choices) = is_affordable.then(|| choices(machine, &state)).flatten() else {
                literals.has_wildcard = true;
                continue;
            };
            steps += if state.is_literal() { 0 } else { choices.len() };
            for (character, own_case, states) in choices {
                let next = |state| (format!("{name}{character}"), case.max(own_case), state);
                pending.extend(states.0.into_iter().map(next));
            }
            if can_end_a_name(machine, &state) {
                let known = literals.names.entry(name.into()).or_default();
                *known = case.max(*known);
            }
        }
        literals
    }

    /// The names that an entry can have.
    pub fn of_entries(self) -> impl Iterator<Item = (OsString, Case)> {
        self.names.into_iter().filter(|(name, _)| !matches!(name.to_str(), Some("" | "." | "..")))
    }
}

impl Filter {
    /// The names that the selection spells out in the directory that `state` is inside.
    pub fn literals(&self, state: &FilterState) -> Literals {
        let machine = self.selection.machine();
        Literals::of(&machine, wanted(&machine, &state.selection))
    }
}

/// Those of `states` at which an including member matches, or from which one may.
pub fn wanted<'a>(machine: &Machine<'_>, states: &'a States) -> impl Iterator<Item = &'a State> {
    let is_match = |state: &&State| {
        let mut is_match = false;
        let includes = |member| is_match |= !machine.is_exclusion(member as usize);
        state.members(machine, ending(FileType::Directory), includes);
        is_match
    };
    states.including(machine).chain(states.0.iter().filter(is_match))
}

fn can_end_a_name(machine: &Machine<'_>, state: &State) -> bool {
    let mut can_end = state.live_characters(machine).0 & bits(machine.separators) != 0;
    state.members(machine, ending(FileType::Directory), |_| can_end = true);
    can_end
}

/// Each character of a name that can come next, with the states after it. `None` for a wildcard.
fn choices(machine: &Machine<'_>, state: &State) -> Option<Vec<(char, Case, States)>> {
    let after = |character: char| {
        let mut states = States::default();
        states.stepper(machine).read(state, character.encode_utf8(&mut [0; 4]).as_bytes());
        states
    };
    let ascii = state.live_characters(machine).0 & !bits(machine.separators) & !bits(b"\0/");
    let mut characters = Vec::from_iter(each_bit(ascii).map(char::from));
    let mut boundaries = Vec::new();
    state.wide_boundaries(machine, &mut boundaries)?;
    boundaries.push(u32::from(char::MAX) + 1);
    boundaries.sort_unstable();
    for range in boundaries.windows(2) {
        let alike = (range[0]..range[1]).filter_map(char::from_u32).take(MOST_CHOICES + 1);
        characters.extend(alike.take_while(|&character| !after(character).0.is_empty()));
    }
    if !state.is_literal() && characters.len() > MOST_CHOICES {
        return None;
    }
    characters.sort_by_key(|character| !character.is_lowercase());
    let mut choices: Vec<(char, Case, States)> = Vec::new();
    for character in characters {
        let states = after(character);
        match choices
            .iter_mut()
            .find(|known| is_same_letter(known.0, character) && known.2 == states)
        {
            Some(known) => known.1 = Case::Insensitive,
            None => choices.push((character, Case::Sensitive, states)),
        }
    }
    Some(choices)
}
