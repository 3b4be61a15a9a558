//! Finds the names that patterns spell out, so that they can be looked up in a directory that can't
//! be listed, or needn't be.
//!
//! At the start of `{lib,main}.rs`, the names are `lib.rs` and `main.rs`. At the start of
//! `{lib,*}.rs`, other names can match too, which `has_wildcard` records.

use std::collections::BTreeMap;
use std::ffi::OsString;

use glob_layout::walk::Case;

use super::search::{Paths, ascii_set, characters_in};
use crate::FileType;
use crate::matching::cursor::{Cursor, State, at_end};
use crate::matching::machine::Machine;
use crate::os::case::is_same_letter;

/// A state of an automaton counts as a wildcard if it allows more characters than this.
const MAX_CHOICES: usize = 16;

/// How many transitions of automata are followed. The trie has no loops, so it needs no limit.
const MAX_STEPS: usize = 1024;

#[derive(Default)]
pub struct Literals {
    /// The names, except those that no directory lists. A name that ignores case is here once, in
    /// lower case.
    pub names: BTreeMap<OsString, Case>,
    /// Whether other names could match too.
    pub has_wildcard: bool,
}

impl Literals {
    /// The whole names that can be read from `states`, which must be at the start of a name.
    pub fn of<'a>(machine: &Machine<'_>, states: impl IntoIterator<Item = &'a State>) -> Self {
        let mut literals = Self::default();
        let mut steps = 0;
        let start = |state: &State| (String::new(), Case::Sensitive, state.clone());
        let mut pending = Vec::from_iter(states.into_iter().map(start));
        while let Some((name, case, state)) = pending.pop() {
            if let State::ToStart(path, read) = &state {
                if let Some(name) = path.name(*read) {
                    literals.add(name.into(), case);
                }
                continue;
            }
            let is_affordable = state.is_literal() || steps < MAX_STEPS;
            let choices = if is_affordable { choices(machine, &state) } else { None };
            let Some(choices) = choices else {
                literals.has_wildcard = true;
                continue;
            };
            if !state.is_literal() {
                steps += choices.len();
            }
            for choice in choices {
                let case = case.max(choice.case);
                let next = |state| (format!("{name}{}", choice.character), case, state);
                pending.extend(choice.after.states.into_iter().map(next));
            }
            if can_be_listed(&name) && can_end_a_name(machine, &state) {
                literals.add(name.into(), case);
            }
        }
        literals
    }

    /// The names that including members spell out in the directory that `cursor` is inside.
    pub fn selected(machine: &Machine<'_>, cursor: &Cursor) -> Self {
        Self::of(machine, selecting_states(machine, cursor))
    }

    /// A name ignores case if it does so for any member.
    fn add(&mut self, name: OsString, case: Case) {
        let known = self.names.entry(name).or_default();
        *known = case.max(*known);
    }
}

/// The only names that can match or lead to a match in the directory that `cursor` is inside, in
/// sorted order. Returns `None` if there are many, or if some aren't ASCII.
///
/// Unlike [`Literals::of`], this gives up at the first wildcard, and lists each case of a name.
pub fn few_names(machine: &Machine<'_>, cursor: &Cursor, paths: Paths) -> Option<Vec<String>> {
    const MAX_NAMES: usize = 16;
    let mut pending = vec![(String::new(), cursor.clone())];
    let mut names = Vec::new();
    for _ in 0..MAX_STEPS {
        let Some((name, cursor)) = pending.pop() else {
            names.retain(|name: &String| can_be_listed(name));
            return Some(names);
        };
        let (live, has_wide) = cursor.live_characters(machine);
        if has_wide || names.len() + pending.len() + live.count_ones() as usize > MAX_NAMES {
            return None;
        }
        for character in characters_in(live & paths.characters) {
            let mut next = cursor.after(machine, &[character]);
            next.normalize();
            pending.push((format!("{name}{}", char::from(character)), next));
        }
        let is_match = |file_type| cursor.including_member(machine, file_type).is_some();
        if live & ascii_set(machine.separators) != 0
            || is_match(FileType::File)
            || is_match(paths.file_type)
        {
            names.insert(names.partition_point(|known| *known < name), name);
        }
    }
    None
}

fn can_be_listed(name: &str) -> bool {
    !matches!(name, "" | "." | "..")
}

/// The states of `cursor` at which an including member matches, or from which one can be reached.
pub fn selecting_states<'a>(
    machine: &Machine<'_>,
    cursor: &'a Cursor,
) -> impl Iterator<Item = &'a State> {
    let is_match = |state: &&State| {
        let mut is_match = false;
        let includes = |member| is_match |= !machine.is_exclusion(member as usize);
        state.members(machine, at_end(FileType::Directory), includes);
        is_match
    };
    cursor.including_states(machine).chain(cursor.states.iter().filter(is_match))
}

fn can_end_a_name(machine: &Machine<'_>, state: &State) -> bool {
    let mut can_end = state.live_characters(machine).0 & ascii_set(machine.separators) != 0;
    state.members(machine, at_end(FileType::Directory), |_| can_end = true);
    can_end
}

/// A character that can come next in a name.
struct Choice {
    character: char,
    /// `Insensitive` if the character's other case leads to the same cursor.
    case: Case,
    after: Cursor,
}

/// The characters that `state` can read next in a name. `None` if it counts as a wildcard.
fn choices(machine: &Machine<'_>, state: &State) -> Option<Vec<Choice>> {
    let before = Cursor::from(state.clone());
    let after =
        |character: char| before.after(machine, character.encode_utf8(&mut [0; 4]).as_bytes());
    let ascii =
        state.live_characters(machine).0 & !ascii_set(machine.separators) & !ascii_set(b"\0/");
    let mut characters = Vec::from_iter(characters_in(ascii).map(char::from));
    // One state gives its boundaries in ascending order.
    let mut boundaries = Vec::new();
    state.wide_boundaries(machine, &mut boundaries)?;
    boundaries.push(u32::from(char::MAX) + 1);
    for range in boundaries.windows(2) {
        let alike = (range[0]..range[1]).filter_map(char::from_u32).take(MAX_CHOICES + 1);
        characters.extend(alike.take_while(|&character| !after(character).states.is_empty()));
    }
    if !state.is_literal() && characters.len() > MAX_CHOICES {
        return None;
    }
    // Where two cases make one choice, the first stands for both.
    let (lower_case, others): (Vec<_>, Vec<_>) =
        characters.into_iter().partition(|character| character.is_lowercase());
    let mut choices: Vec<Choice> = Vec::new();
    for character in [lower_case, others].concat() {
        let after = after(character);
        let is_other_case = |known: &&mut Choice| {
            is_same_letter(known.character, character) && known.after == after
        };
        match choices.iter_mut().find(is_other_case) {
            Some(known) => known.case = Case::Insensitive,
            None => choices.push(Choice { character, case: Case::Sensitive, after }),
        }
    }
    Some(choices)
}
