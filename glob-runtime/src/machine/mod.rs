//! The automaton of a set or a glob: a trie of literal starts, with small DFAs hanging from it.
//!
//! `glob_compiler::machine` builds it, and describes the tables.

mod run;
mod sink;
mod trie;

pub use sink::{Batch, First};
pub use trie::Trie;

use crate::automaton::{Dfa, Nfa, Words};
use crate::home::{self, HomeSource};
use run::Run;
use sink::{Any, Last, Sink};

/// Stands for a node or a root that is not there.
pub const ABSENT: u32 = u32::MAX;

#[derive(Clone, Copy)]
pub struct Machine<'a> {
    pub roots: [u32; 7],
    pub separators: &'a [u8],
    pub home: Option<HomeSource>,
    pub trie: &'a [u8],
    pub wide_edges: &'a [u8],
    pub facts: &'a [u8],
    pub automata: &'a [u8],
    pub origins: &'a [u8],
    pub exclusions: &'a [u8],
}

/// Where in a path the trie is entered. See `glob_compiler::machine::Root`.
#[derive(Clone, Copy)]
pub enum Root {
    Start,
    Home,
    Extension,
    EachComponent,
    /// The two roots after it are for the components before the last.
    LastComponent,
}

/// What is known at a node of the trie or a state of a DFA.
#[derive(Clone, Copy)]
pub struct Facts<'a> {
    pub reports: Words<'a>,
    forks: Words<'a>,
    /// Where a node's edges are in the trie.
    pub base: u32,
    /// One more than the last including member, and than the last excluding member, that can be
    /// reported after more is read; or 0.
    #[cfg(feature = "alloc")]
    pub reach: [u32; 2],
}

pub enum Automaton<'a> {
    Dfa(Dfa<'a>),
    Nfa(Nfa<'a>),
}

impl<'a> Machine<'a> {
    /// A machine with no members.
    pub const EMPTY: Self = Self {
        roots: [ABSENT; 7],
        separators: b"/",
        home: None,
        trie: &[],
        wide_edges: &[],
        facts: &[],
        automata: &[],
        origins: &[],
        exclusions: &[],
    };

    /// Whether a glob matches `path`. For a glob with `~/`, that is what follows the home directory.
    #[inline]
    pub fn decides(&self, path: &[u8]) -> bool {
        let mut any = Any::default();
        Run::compactly(self, path, &mut any);
        any.0
    }

    /// Whether the last member that matches `path` includes it.
    pub(crate) fn is_match(&self, path: &[u8]) -> bool {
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

    pub(crate) fn is_exclusion(&self, member: usize) -> bool {
        self.exclusions.get(member / 8).is_some_and(|byte| byte >> (member % 8) & 1 == 1)
    }

    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn is_separator(&self, byte: u8) -> bool {
        self.separators.contains(&byte)
    }

    #[inline]
    pub(crate) fn root(&self, root: Root) -> Option<u32> {
        Some(self.roots[root as usize]).filter(|&node| node != ABSENT)
    }

    #[inline]
    pub(crate) fn nodes(&self) -> Trie<'a> {
        Trie { slots: self.trie.as_chunks().0, wide_edges: Words::new(self.wide_edges) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn record(&self, offset: u32) -> Facts<'a> {
        let (words, at) = (Words::new(self.facts), offset as usize);
        let header = words.part(at, 5);
        let (reports, forks) = (header.at(0) as usize, header.at(1) as usize);
        Facts {
            reports: words.part(at + 5, reports),
            forks: words.part(at + 5 + reports, 2 * forks),
            base: header.at(4),
            #[cfg(feature = "alloc")]
            reach: [header.at(2), header.at(3)],
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn automaton(&self, fork: u32) -> Automaton<'a> {
        if fork & 1 == 0 { Automaton::Dfa(self.dfa(fork)) } else { Automaton::Nfa(self.nfa(fork)) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn dfa(&self, fork: u32) -> Dfa<'a> {
        Dfa::new(&self.automata[fork as usize >> 1..])
    }

    #[inline]
    pub(crate) fn nfa(&self, fork: u32) -> Nfa<'a> {
        Nfa::new(&self.automata[(fork as usize >> 1) + 4..])
    }

    /// The record that has the reach of an NFA, in any of its states.
    #[cfg(feature = "alloc")]
    pub(crate) fn nfa_facts(&self, fork: u32) -> Facts<'a> {
        self.record(Words::new(&self.automata[fork as usize >> 1..]).at(0))
    }

    /// The character that names are joined with.
    #[cfg(feature = "alloc")]
    pub(crate) fn joiner(&self) -> u8 {
        self.separators.first().copied().unwrap_or(b'/')
    }
}

impl<'a> Facts<'a> {
    /// The automata that start here, each with the most separators that it can read in a match.
    #[inline]
    pub fn forks(&self) -> impl Iterator<Item = [u32; 2]> + use<'a> {
        self.forks.rows().iter().map(|fork| fork.map(u32::from_le_bytes))
    }

    #[cfg(feature = "alloc")]
    pub fn reports(&self) -> impl DoubleEndedIterator<Item = crate::automaton::Report> + use<'a> {
        self.reports.iter().map(crate::automaton::Report)
    }
}
