//! Runs a machine over a whole path, without allocating.
//!
//! The path enters the trie at each root that is in use. At each node on the way down, the reports
//! that hold go to a [`Sink`], and the node's sub-automata are run on the rest of the path.

use glob_layout::dfa::DEAD;
use glob_layout::machine::{ABSENT, AutomatonId, SubAutomaton, TrieRoot};
use glob_layout::report::{Conditions, When};
use glob_layout::words::Words;

use super::sink::{Last, Only, Sink};
use super::{Machine, Trie};
use crate::matching::automaton::{Dfa, Nfa, utf8};
use crate::matching::fast::{after_last, after_last_out_of_line, count_from};
use crate::os::home;

impl Machine<'_> {
    /// Whether `member` matches `path`. If the member starts with `~/`, then `path` must be only
    /// the part that follows the home directory.
    #[inline]
    pub fn decides(&self, path: &[u8], member: u32) -> bool {
        let mut only = Only { member, is_found: false };
        Run::compactly(self, path, &mut only);
        only.is_found
    }

    /// Whether the last member that matches `path` includes it.
    pub fn is_match(&self, path: &[u8]) -> bool {
        self.last(path).is_some_and(|member| !self.is_exclusion(member as usize))
    }

    /// The last member that matches `path`.
    pub(crate) fn last(&self, path: &[u8]) -> Option<u32> {
        let mut last = Last::default();
        self.run(path, &mut last);
        last.0
    }

    /// The last member that matches a path which has reached `node` of the trie, and goes on with
    /// `rest`.
    #[cfg(feature = "std")]
    pub(crate) fn last_from(&self, node: u32, rest: &[u8]) -> Option<u32> {
        let mut last = Last::default();
        Run::new(self, rest, &mut last).run_trie(&self.trie(), node, 0);
        last.0
    }

    /// Tells `sink` of each member that matches `path`, at least once.
    #[inline]
    pub(crate) fn run(&self, path: &[u8], sink: &mut impl Sink) {
        let below_home = self.home.and_then(|source| home::below_home(path, source));
        Run::new(self, path, sink).all_roots(below_home.map(|rest| path.len() - rest.len()));
    }
}

struct Run<'a, S> {
    machine: &'a Machine<'a>,
    path: &'a [u8],
    /// Where the last component starts.
    last_name: usize,
    sink: &'a mut S,
}

impl<'a, S: Sink> Run<'a, S> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn new(machine: &'a Machine<'a>, path: &'a [u8], sink: &'a mut S) -> Self {
        Self { machine, path, last_name: after_last(path, machine.separators), sink }
    }

    /// `home_end` is where the home directory ends, if the path starts with it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn all_roots(&mut self, home_end: Option<usize>) {
        if let Some(root) = self.machine.tables.root(TrieRoot::Start) {
            self.run_trie(&self.machine.trie(), root, 0);
        }
        if self.machine.tables.roots[TrieRoot::Home as usize..].iter().any(|&root| root != ABSENT) {
            self.other_roots(None, home_end);
        }
    }

    /// Runs the machine for a path that needs the fallback. Size matters more than speed there, so
    /// the root `Start` goes through the same code as the other roots.
    fn compactly(machine: &'a Machine<'a>, path: &'a [u8], sink: &'a mut S) {
        let mut run = Self {
            machine,
            path,
            last_name: after_last_out_of_line::<S>(path, machine.separators),
            sink,
        };
        run.other_roots(Some(0), Some(0));
    }

    /// Enters the roots other than `Start`, and `Start` too if `start` gives an offset for it.
    #[inline(never)]
    fn other_roots(&mut self, start: Option<usize>, home_end: Option<usize>) {
        let Machine { tables, separators, .. } = self.machine;
        let path = self.path;
        // The start of the component before the one at `start`.
        let previous = |start: usize| {
            Some(after_last_out_of_line::<S>(&path[..start.checked_sub(1)?], separators))
        };
        // An offset is searched for only if a root that needs it is in use.
        let if_used = |root: TrieRoot| tables.root(root).map(drop);
        let dot = if_used(TrieRoot::Extension).and_then(|()| after_last(path, b".").checked_sub(1));
        let second =
            if_used(TrieRoot::SecondLastComponent).or(if_used(TrieRoot::ThirdLastComponent));
        let second = second.and_then(|()| previous(self.last_name));
        let third = if_used(TrieRoot::ThirdLastComponent).and(second).and_then(previous);
        // The offset at which to enter each `TrieRoot`. One loop enters them all, so that the
        // tables are made ready only once.
        let mut starts =
            [start, home_end, dot, Some(self.last_name), Some(self.last_name), second, third];
        let trie = self.machine.trie();
        let mut index = 0;
        while let Some(&node) = tables.roots.get(index) {
            let (Some(at), false) = (starts[index], node == ABSENT) else {
                index += 1;
                continue;
            };
            if index == TrieRoot::EachComponent as usize {
                // The next round enters this root again, one component earlier.
                starts[index] = previous(at);
            } else {
                index += 1;
            }
            self.run_trie(&trie, node, at);
        }
    }

    /// The conditions that the rest of the path meets at the offset `at`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn conditions(&self, at: usize) -> Conditions {
        Conditions::only(When::Always)
            .with_if(at >= self.last_name, When::InLastName)
            .with_if(at == self.path.len(), When::AtEnd)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run_trie(&mut self, trie: &Trie<'_>, mut node: u32, mut at: usize) {
        loop {
            let info = self.machine.info(node);
            if info.record.reports > 0 {
                self.sink.take(info.reports, self.conditions(at));
            }
            for sub_automaton in info.sub_automata() {
                self.run_sub_automaton(sub_automaton, at);
            }
            if at == self.path.len() {
                return;
            }
            let Some(next) = trie.run(node, info.record.base, self.path, at) else { return };
            (node, at) = next;
        }
    }

    #[inline(never)]
    fn run_sub_automaton(&mut self, sub_automaton: SubAutomaton, at: usize) {
        let is_too_deep = match sub_automaton.max_separators {
            0 => at < self.last_name,
            ABSENT => false,
            max => {
                count_from(self.path, at, self.machine.separators).is_some_and(|found| found > max)
            }
        };
        if is_too_deep {
            return;
        }
        match AutomatonId(sub_automaton.automaton) {
            id if id.is_dfa() => self.run_dfa(&self.machine.dfa(id), at),
            id => self.run_nfa(&self.machine.nfa(id), at),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run_dfa(&mut self, dfa: &Dfa<'_>, mut at: usize) {
        let mut state = dfa.start;
        if !dfa.stops_at(state) {
            (state, at) = dfa.run(state, self.path, at);
        }
        while state != DEAD {
            self.sink.take(self.machine.info(dfa.label(state)).reports, self.conditions(at));
            if at == self.path.len() {
                return;
            }
            (state, at) = dfa.run(state, self.path, at);
        }
    }

    /// Picks the smallest stack buffer that holds the NFA's state. The limit on a pattern's
    /// positions makes sure that the largest is enough.
    #[cold]
    fn run_nfa(&mut self, nfa: &Nfa<'_>, at: usize) {
        match nfa.state_size() {
            ..=8 => self.run_nfa_in::<8>(nfa, at),
            9..=256 => self.run_nfa_in::<256>(nfa, at),
            _ => self.run_nfa_in::<{ 24 * 1024 }>(nfa, at),
        }
    }

    #[inline(never)]
    fn run_nfa_in<const WORDS: usize>(&mut self, nfa: &Nfa<'_>, at: usize) {
        let (mut state, mut next) = ([0; WORDS], [0; WORDS]);
        self.simulate(nfa, at, &mut state[..nfa.state_size()], &mut next[..nfa.state_size()]);
    }

    #[inline(never)]
    fn simulate<'s>(
        &mut self,
        nfa: &Nfa<'_>,
        mut at: usize,
        mut state: &'s mut [u64],
        mut next: &'s mut [u64],
    ) {
        nfa.start(state);
        loop {
            for report in nfa.reports(state) {
                self.sink.take(Words(&[report.0.to_le_bytes()]), self.conditions(at));
            }
            let Some((character, length)) = utf8::next(&self.path[at..]) else { return };
            if !nfa.step(state, character, next) {
                return;
            }
            core::mem::swap(&mut state, &mut next);
            at += length;
        }
    }
}
