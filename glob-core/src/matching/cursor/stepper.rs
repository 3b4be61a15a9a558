//! Works out the states that follow one state on some text.
//!
//! One state can lead to several. When the trie arrives at a node, the automata that hang from that
//! node start, and read the rest of the text beside the trie. In `["src/*.rs", "src/lib/**"]`,
//! reading `src/` gives both the trie's node for `src/` and the start of the DFA for `*.rs`.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;

use glob_layout::dfa::DEAD;
use glob_layout::machine::{AutomatonId, TrieRoot};
use glob_layout::report::{Report, When};

use super::state::State;
use crate::matching::automaton::{Dfa, Nfa, utf8};
use crate::matching::machine::Machine;

/// Moves states of one machine over text, and adds the resulting states to `states`.
pub struct Stepper<'a> {
    pub machine: &'a Machine<'a>,
    pub states: &'a mut Vec<State>,
}

impl Stepper<'_> {
    /// Adds the states before anything is read. Members that start with `~/` are left out.
    pub fn start(&mut self) {
        if let Some(root) = self.machine.tables.root(TrieRoot::Start) {
            self.enter(root, b"");
        }
        if self.machine.roots_from(TrieRoot::Extension).next().is_some() {
            self.restart();
        }
    }

    /// Arrives at `node`, and then reads `text`, which is as for [`read`](Self::read).
    pub fn enter(&mut self, node: u32, text: &[u8]) {
        self.arrive_at_node(node, text);
        self.read_trie(State::Node(node), text);
    }

    fn restart(&mut self) {
        self.states.push(State::Restart);
        // We don't know yet which component is the last, so the members that match only the last
        // one start at every component. They fail at the next separator.
        for root in self.machine.roots_from(TrieRoot::EachComponent) {
            self.enter(root, b"");
        }
    }

    /// Reads `text` from `state`. The text must be a part of one name, or a single separator.
    pub fn read(&mut self, state: &State, text: &[u8]) {
        let is_separator = || matches!(*text, [byte] if self.machine.is_separator(byte));
        match *state {
            State::MatchesInName(_) if is_separator() => {}
            State::Restart if is_separator() => self.restart(),
            State::AlwaysMatches(_) | State::MatchesInName(_) => self.states.push(state.clone()),
            State::Restart => {
                self.states.push(State::Restart);
                if let Some(root) = self.machine.tables.root(TrieRoot::Extension)
                    && let Some(dot) = text.iter().rposition(|&byte| byte == b'.')
                {
                    self.enter(root, &text[dot..]);
                }
            }
            State::Home(read) => self.read_home(read, text),
            #[cfg(feature = "walk")]
            State::ToStart(ref path, read) => {
                let joiner = [self.machine.joiner()];
                let text =
                    if text == [glob_layout::walk::SYMLINK_SEPARATOR] { &joiner } else { text };
                let Some(rest) = path.rest(read).strip_prefix(text) else { return };
                self.states.push(State::ToStart(path.clone(), read + text.len()));
                if let Some(node) = path.node
                    && rest.is_empty()
                    && !text.is_empty()
                {
                    self.enter(node, b"");
                }
            }
            State::Node(_) | State::Label(..) => self.read_trie(state.clone(), text),
            State::Dfa(id, state) => self.read_dfa(id, &self.machine.dfa(id), state, text),
            State::Nfa(id, ref bits) => {
                self.read_nfa(id, &self.machine.nfa(id), bits.clone(), text)
            }
        }
    }

    fn read_home(&mut self, read: usize, text: &[u8]) {
        let home = self.machine.home.and_then(|home| home());
        let (Some(home), Some(root)) = (home, self.machine.tables.root(TrieRoot::Home)) else {
            return;
        };
        if let Some(rest) = text.strip_prefix(&home[read..]) {
            self.enter(root, rest);
        } else if home[read..].starts_with(text) {
            self.states.push(State::Home(read + text.len()));
        }
    }

    /// Adds a state for each report that still holds after more text has been read.
    fn keep_lasting(&mut self, reports: impl Iterator<Item = Report>) {
        for report in reports {
            if report.is(When::Always) {
                self.states.push(State::AlwaysMatches(report.member()));
            } else if report.is(When::InLastName) {
                self.states.push(State::MatchesInName(report.member()));
            }
        }
    }

    /// Keeps the lasting reports of `node`, and runs each of its automata on `rest`.
    fn arrive_at_node(&mut self, node: u32, rest: &[u8]) {
        let info = self.machine.info(node);
        self.keep_lasting(info.reports());
        for id in info.sub_automata().map(|entry| AutomatonId(entry.automaton)) {
            if id.is_dfa() {
                let dfa = self.machine.dfa(id);
                self.keep_lasting(self.machine.info(dfa.label(dfa.start)).reports());
                self.read_dfa(id, &dfa, dfa.start, rest);
            } else {
                let nfa = self.machine.nfa(id);
                let mut bits = vec![0; nfa.state_size()].into_boxed_slice();
                nfa.start(&mut bits);
                self.keep_lasting(nfa.reports(&bits));
                self.read_nfa(id, &nfa, bits, rest);
            }
        }
    }

    fn read_trie(&mut self, mut state: State, mut text: &[u8]) {
        let trie = self.machine.trie();
        while let Some((character, length)) = utf8::next(text) {
            text = &text[length..];
            let Some(next) = state.follow(self.machine, &trie, character) else { return };
            state = next;
            if let State::Node(node) = state {
                self.arrive_at_node(node, text);
            }
        }
        self.states.push(state);
    }

    fn read_dfa(&mut self, id: AutomatonId, dfa: &Dfa<'_>, mut state: usize, text: &[u8]) {
        let mut at = 0;
        while at < text.len() && state != DEAD {
            (state, at) = dfa.run(state, text, at);
            if dfa.stops_at(state) {
                self.keep_lasting(self.machine.info(dfa.label(state)).reports());
            }
        }
        if state != DEAD {
            self.states.push(State::Dfa(id, state));
        }
    }

    fn read_nfa(&mut self, id: AutomatonId, nfa: &Nfa<'_>, mut bits: Box<[u64]>, mut text: &[u8]) {
        let mut next = bits.clone();
        while let Some((character, length)) = utf8::next(text) {
            if !nfa.step(&bits, character, &mut next) {
                return;
            }
            core::mem::swap(&mut bits, &mut next);
            self.keep_lasting(nfa.reports(&bits));
            text = &text[length..];
        }
        self.states.push(State::Nfa(id, bits));
    }
}
