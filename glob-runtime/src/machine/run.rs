//! One pass of a machine over a whole path. Nothing is allocated.

use glob_layout::dfa::DEAD;
use glob_layout::machine::{ABSENT, AutomatonId, Fork, Root};
use glob_layout::report::{Conditions, When};
use glob_layout::words::Words;

use super::sink::{Last, Only, Sink};
use super::{Machine, Trie};
use crate::automaton::{Dfa, Nfa, utf8};
use crate::fast::{after_last, after_last_apart, count_from};
use crate::home;

impl Machine<'_> {
    /// Whether `member` matches `path`. For one with `~/`, that is what follows the home directory.
    #[inline]
    pub fn decides(&self, path: &[u8], member: u32) -> bool {
        let mut only = Only { member, is_found: false };
        Run::compactly(self, path, &mut only);
        only.is_found
    }

    /// Whether the last member that matches `path` includes it.
    pub fn is_match(&self, path: &[u8]) -> bool {
        let mut last = Last::default();
        self.run(path, &mut last);
        last.0.is_some_and(|member| !self.is_exclusion(member as usize))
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
        if let Some(root) = self.machine.tables.root(Root::Start) {
            self.trie(&self.machine.nodes(), root, 0);
        }
        if self.machine.tables.roots[Root::Home as usize..].iter().any(|&root| root != ABSENT) {
            self.other_roots(None, home_end);
        }
    }

    /// For a glob. It shares the code of the other roots, as size matters more here than speed.
    fn compactly(machine: &'a Machine<'a>, path: &'a [u8], sink: &'a mut S) {
        let mut run = Self {
            machine,
            path,
            last_name: after_last_apart::<S>(path, machine.separators),
            sink,
        };
        run.other_roots(Some(0), Some(0));
    }

    #[inline(never)]
    fn other_roots(&mut self, start: Option<usize>, home_end: Option<usize>) {
        let (Machine { tables, separators, .. }, path) = (self.machine, self.path);
        let previous =
            |start: usize| Some(after_last_apart::<S>(&path[..start.checked_sub(1)?], separators));
        let if_used = |root: Root| tables.root(root).map(drop);
        let dot = if_used(Root::Extension).and_then(|()| after_last(path, b".").checked_sub(1));
        let second = if_used(Root::SecondLastComponent).or(if_used(Root::ThirdLastComponent));
        let second = second.and_then(|()| previous(self.last_name));
        let third = if_used(Root::ThirdLastComponent).and(second).and_then(previous);
        // By `Root`. One loop enters them all, so that the tables are made ready once.
        let mut starts =
            [start, home_end, dot, Some(self.last_name), Some(self.last_name), second, third];
        let (trie, mut index) = (self.machine.nodes(), 0);
        while let Some(&node) = tables.roots.get(index) {
            let (Some(at), false) = (starts[index], node == ABSENT) else {
                index += 1;
                continue;
            };
            match index == Root::EachComponent as usize {
                true => starts[index] = previous(at),
                false => index += 1,
            }
            self.trie(&trie, node, at);
        }
    }

    /// Which reports hold at this offset.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn conditions(&self, at: usize) -> Conditions {
        Conditions::only(When::Always)
            .with_if(at >= self.last_name, When::InLastName)
            .with_if(at == self.path.len(), When::AtEnd)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn trie(&mut self, trie: &Trie<'_>, mut node: u32, mut at: usize) {
        loop {
            let facts = self.machine.facts(node);
            if facts.record.reports > 0 {
                self.sink.take(facts.reports, self.conditions(at));
            }
            for fork in facts.forks() {
                self.fork(fork, at);
            }
            if at == self.path.len() {
                return;
            }
            let Some(next) = trie.run(node, facts.record.base, self.path, at) else { return };
            (node, at) = next;
        }
    }

    #[inline(never)]
    fn fork(&mut self, fork: Fork, at: usize) {
        let is_too_deep = match fork.most_separators {
            0 => at < self.last_name,
            ABSENT => false,
            most => {
                count_from(self.path, at, self.machine.separators).is_some_and(|found| found > most)
            }
        };
        if is_too_deep {
            return;
        }
        match AutomatonId(fork.automaton) {
            id if id.is_dfa() => self.dfa(&self.machine.dfa(id), at),
            id => self.nfa(&self.machine.nfa(id), at),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn dfa(&mut self, dfa: &Dfa<'_>, mut at: usize) {
        let mut state = dfa.start;
        if !dfa.stops_at(state) {
            (state, at) = dfa.run(state, self.path, at);
        }
        while state != DEAD {
            self.sink.take(self.machine.facts(dfa.label(state)).reports, self.conditions(at));
            if at == self.path.len() {
                return;
            }
            (state, at) = dfa.run(state, self.path, at);
        }
    }

    /// Picks the smallest scratch that holds a state. The limit on positions bounds the largest.
    #[cold]
    fn nfa(&mut self, nfa: &Nfa<'_>, at: usize) {
        match nfa.state_size() {
            ..=8 => self.nfa_in::<8>(nfa, at),
            9..=256 => self.nfa_in::<256>(nfa, at),
            _ => self.nfa_in::<{ 24 * 1024 }>(nfa, at),
        }
    }

    #[inline(never)]
    fn nfa_in<const WORDS: usize>(&mut self, nfa: &Nfa<'_>, at: usize) {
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
