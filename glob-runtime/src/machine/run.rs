//! One pass of a machine over a whole path. Nothing is allocated.

use glob_layout::dfa::DEAD;
use glob_layout::machine::{ABSENT, AutomatonId, Fork, Root};
use glob_layout::report::{Conditions, When};
use glob_layout::words::Words;

use super::Machine;
use super::sink::{Last, Only, Sink};
use crate::automaton::{Dfa, Nfa, utf8};
use crate::fast::{after_last, count_from};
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
            self.trie(root, 0);
        }
        if self.machine.tables.roots[Root::Home as usize..].iter().any(|&root| root != ABSENT) {
            self.other_roots(home_end);
        }
    }

    /// For a glob. It shares the code of the other roots, as size matters more here than speed.
    fn compactly(machine: &'a Machine<'a>, path: &'a [u8], sink: &'a mut S) {
        let mut run = Self {
            machine,
            path,
            last_name: Self::after_last_apart(path, machine.separators),
            sink,
        };
        machine.tables.root(Root::Start).into_iter().for_each(|root| run.trie_apart(root, 0));
        run.other_roots(Some(0));
    }

    #[inline(never)]
    fn other_roots(&mut self, home_end: Option<usize>) {
        let (machine, path) = (self.machine, self.path);
        if let (Some(root), Some(at)) = (machine.tables.root(Root::Home), home_end) {
            self.trie_apart(root, at);
        }
        if let Some(root) = machine.tables.root(Root::Extension)
            && let Some(dot) = Self::after_last_apart(path, b".").checked_sub(1)
        {
            self.trie_apart(root, dot);
        }
        let each = machine.tables.root(Root::EachComponent);
        let mut counted = &machine.tables.roots[Root::LastComponent as usize..];
        let mut start = self.last_name;
        loop {
            let own = counted.split_off_first().copied().filter(|&root| root != ABSENT);
            if let Some(root) = own {
                self.trie_apart(root, start);
            }
            if let Some(root) = each {
                self.trie_apart(root, start);
            }
            if (each.is_none() && counted.iter().all(|&root| root == ABSENT)) || start == 0 {
                return;
            }
            start = Self::after_last_apart(&path[..start - 1], machine.separators);
        }
    }

    /// Which reports hold at this offset.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn conditions(&self, at: usize) -> Conditions {
        Conditions::only(When::Always)
            .with_if(at >= self.last_name, When::InLastName)
            .with_if(at == self.path.len(), When::AtEnd)
    }

    #[inline(never)]
    fn after_last_apart(text: &[u8], delimiters: &[u8]) -> usize {
        after_last(text, delimiters)
    }

    #[inline(never)]
    fn trie_apart(&mut self, node: u32, at: usize) {
        self.trie(node, at);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn trie(&mut self, mut node: u32, mut at: usize) {
        let trie = self.machine.nodes();
        loop {
            let facts = self.machine.facts(node);
            self.sink.take(facts.reports, self.conditions(at));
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
