//! One pass of a machine over a whole path. Nothing is allocated.

use super::sink::Sink;
use super::{Automaton, Machine, Root};
use crate::automaton::{Dfa, Nfa, When, Words, utf8};
use crate::fast::{Block, Native};

pub struct Run<'a, S> {
    machine: &'a Machine<'a>,
    path: &'a [u8],
    /// Where the last component starts.
    last_name: usize,
    sink: &'a mut S,
}

impl<'a, S: Sink> Run<'a, S> {
    #[inline]
    pub fn new(machine: &'a Machine<'a>, path: &'a [u8], sink: &'a mut S) -> Self {
        Self { machine, path, last_name: last_name(machine, path), sink }
    }

    /// `home_end` is where the home directory ends, if the path starts with it.
    #[inline]
    pub fn all_roots(&mut self, home_end: Option<usize>) {
        if let Some(root) = self.machine.root(Root::Start) {
            self.trie(root, 0);
        }
        if let Some(root) = self.machine.root(Root::LastComponent) {
            self.trie(root, self.last_name);
        }
        if let Some(root) = self.machine.root(Root::EachComponent) {
            let mut start = self.last_name;
            self.trie(root, start);
            while start > 0 {
                start = last_name(self.machine, &self.path[..start - 1]);
                self.trie(root, start);
            }
        }
        if let (Some(root), Some(at)) = (self.machine.root(Root::Home), home_end) {
            self.trie(root, at);
        }
    }

    /// Which reports hold at this offset.
    #[inline]
    fn when(&self, at: usize) -> When {
        let in_last_name = When::ALWAYS.or_if(at >= self.last_name, When::IN_LAST_NAME);
        in_last_name.or_if(at == self.path.len(), When::AT_END)
    }

    fn trie(&mut self, mut node: u32, mut at: usize) {
        let trie = self.machine.nodes();
        loop {
            let facts = self.machine.record(trie.record(node));
            self.sink.take(facts.reports, self.when(at));
            for fork in facts.forks.iter() {
                match self.machine.automaton(fork) {
                    Automaton::Dfa(dfa) => self.dfa(&dfa, at),
                    Automaton::Nfa(nfa) => self.nfa(&nfa, at),
                }
            }
            if at == self.path.len() {
                return;
            }
            let Some(next) = trie.run(node, self.path, at) else { return };
            (node, at) = next;
        }
    }

    #[inline]
    fn dfa(&mut self, dfa: &Dfa<'_>, mut at: usize) {
        let mut state = dfa.start;
        if !dfa.stops_at(state) {
            (state, at) = dfa.run(state, self.path, at);
        }
        while state != Dfa::DEAD {
            self.sink.take(self.machine.record(dfa.label(state)).reports, self.when(at));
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
                self.sink.take(Words(&[report.0.to_le_bytes()]), self.when(at));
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

/// Where the last component of `path` starts.
#[inline]
fn last_name(machine: &Machine<'_>, mut path: &[u8]) -> usize {
    while let Some((before, last)) = path.split_last_chunk() {
        let block = Native::load(last);
        let found = |all: u16, &separator: &u8| all | block.equal(separator).high_bits();
        if let Some(offset) = machine.separators.iter().fold(0, found).checked_ilog2() {
            return before.len() + offset as usize + 1;
        }
        path = before;
    }
    path.iter().rposition(|&byte| machine.is_separator(byte)).map_or(0, |at| at + 1)
}
