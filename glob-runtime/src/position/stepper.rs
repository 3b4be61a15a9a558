//! How reading moves a state.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;

use glob_layout::dfa::DEAD;
use glob_layout::machine::{AutomatonId, Root};
use glob_layout::report::{Report, When};

use super::state::State;
use crate::automaton::{Dfa, Nfa, utf8};
use crate::machine::Machine;

/// Moves states of one machine, and adds those that they lead to to `states`.
pub struct Stepper<'a> {
    pub machine: &'a Machine<'a>,
    pub states: &'a mut Vec<State>,
}

impl Stepper<'_> {
    /// The states before anything is read. Members with `~/` are left out.
    pub fn start(&mut self) {
        if let Some(root) = self.machine.tables.root(Root::Start) {
            self.enter(root, b"");
        }
        if self.machine.roots_from(Root::Extension).next().is_some() {
            self.restart();
        }
    }

    /// Arrives at `node`, and then reads `text`, which has no separator but at its end.
    pub fn enter(&mut self, node: u32, text: &[u8]) {
        self.arrive_at_node(node, text);
        self.trie(State::Node(node), text);
    }

    /// Reads `text`, which may be anything.
    pub fn read(&mut self, state: &State, text: &[u8]) {
        let machine = self.machine;
        let is_separator = |byte: &u8| machine.is_separator(*byte);
        match text {
            [separator] if is_separator(separator) => self.cross(state, *separator),
            _ if !text.iter().any(is_separator) => self.feed(state, text),
            _ => {
                let mut states = vec![state.clone()];
                for piece in
                    text.chunk_by(|left, right| !is_separator(left) && !is_separator(right))
                {
                    for state in core::mem::take(&mut states) {
                        Stepper { machine, states: &mut states }.read(&state, piece);
                    }
                    states.sort_unstable();
                    states.dedup();
                }
                self.states.append(&mut states);
            }
        }
    }

    fn restart(&mut self) {
        self.states.push(State::Restart);
        // Which component is last isn't known yet. At the others, those members just fail.
        self.machine.roots_from(Root::EachComponent).for_each(|root| self.enter(root, b""));
    }

    fn cross(&mut self, state: &State, separator: u8) {
        match state {
            State::InName(_) => {}
            State::Restart => self.restart(),
            _ => self.feed(state, &[separator]),
        }
    }

    fn feed(&mut self, state: &State, text: &[u8]) {
        match *state {
            State::Sure(_) | State::InName(_) => self.states.push(state.clone()),
            State::Restart => {
                self.states.push(State::Restart);
                if let Some(root) = self.machine.tables.root(Root::Extension)
                    && let Some(dot) = text.iter().rposition(|&byte| byte == b'.')
                {
                    self.enter(root, &text[dot..]);
                }
            }
            State::Home(read) => self.home(read, text),
            #[cfg(feature = "walk")]
            State::Route(ref route, read) => {
                let joiner = [self.machine.joiner()];
                let text = if text == [glob_layout::walk::LINK] { &joiner } else { text };
                let Some(rest) = route.rest(read).strip_prefix(text) else { return };
                self.states.push(State::Route(route.clone(), read + text.len()));
                if let (Some(node), [], [_, ..]) = (route.node, rest, text) {
                    self.enter(node, b"");
                }
            }
            State::Node(_) | State::Label(..) => self.trie(state.clone(), text),
            State::Dfa(fork, state) => self.dfa(fork, &self.machine.dfa(fork), state, text),
            State::Nfa(fork, ref bits) => {
                self.nfa(fork, &self.machine.nfa(fork), bits.clone(), text)
            }
        }
    }

    fn home(&mut self, read: usize, text: &[u8]) {
        let home = self.machine.home.and_then(|home| home());
        let (Some(home), Some(root)) = (home, self.machine.tables.root(Root::Home)) else { return };
        if let Some(rest) = text.strip_prefix(&home[read..]) {
            self.enter(root, rest);
        } else if home[read..].starts_with(text) {
            self.states.push(State::Home(read + text.len()));
        }
    }

    /// Keeps the reports that outlast the state which makes them.
    fn note(&mut self, reports: impl Iterator<Item = Report>) {
        for report in reports {
            if report.is(When::Always) {
                self.states.push(State::Sure(report.member()));
            } else if report.is(When::InLastName) {
                self.states.push(State::InName(report.member()));
            }
        }
    }

    fn arrive_at_node(&mut self, node: u32, rest: &[u8]) {
        let facts = self.machine.facts(node);
        self.note(facts.reports());
        for fork in facts.forks().map(|fork| AutomatonId(fork.automaton)) {
            if fork.is_dfa() {
                let dfa = self.machine.dfa(fork);
                self.note(self.machine.facts(dfa.label(dfa.start)).reports());
                self.dfa(fork, &dfa, dfa.start, rest);
            } else {
                let nfa = self.machine.nfa(fork);
                let mut bits = vec![0; nfa.state_size()].into_boxed_slice();
                nfa.start(&mut bits);
                self.note(nfa.reports(&bits));
                self.nfa(fork, &nfa, bits, rest);
            }
        }
    }

    fn trie(&mut self, mut state: State, mut text: &[u8]) {
        let trie = self.machine.nodes();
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

    fn dfa(&mut self, fork: AutomatonId, dfa: &Dfa<'_>, mut state: usize, text: &[u8]) {
        let mut at = 0;
        while at < text.len() && state != DEAD {
            (state, at) = dfa.run(state, text, at);
            if dfa.stops_at(state) {
                self.note(self.machine.facts(dfa.label(state)).reports());
            }
        }
        if state != DEAD {
            self.states.push(State::Dfa(fork, state));
        }
    }

    fn nfa(&mut self, fork: AutomatonId, nfa: &Nfa<'_>, mut bits: Box<[u64]>, mut text: &[u8]) {
        let mut next = bits.clone();
        while let Some((character, length)) = utf8::next(text) {
            if !nfa.step(&bits, character, &mut next) {
                return;
            }
            core::mem::swap(&mut bits, &mut next);
            self.note(nfa.reports(&bits));
            text = &text[length..];
        }
        self.states.push(State::Nfa(fork, bits));
    }
}
