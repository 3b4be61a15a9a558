//! The automaton of a set or a glob: a trie of literal starts, with small DFAs hanging from it.
//!
//! `glob_layout::machine` describes the tables, and `run` matches a whole path with them.

mod run;
mod sink;
mod trie;

use glob_layout::machine::{AutomatonId, Fork, Record, Tables};
use glob_layout::words::Words;
pub use sink::{Batch, First};
pub use trie::Trie;

use crate::automaton::{Dfa, Nfa};
use crate::home::HomeSource;

#[derive(Clone, Copy)]
pub struct Machine<'a> {
    pub separators: &'a [u8],
    pub home: Option<HomeSource>,
    pub tables: Tables<&'a [u8]>,
}

/// What is known at a node of the trie or a state of a DFA.
#[derive(Clone, Copy)]
pub struct Facts<'a> {
    pub record: Record,
    pub reports: Words<'a>,
    forks: Words<'a>,
}

impl<'a> Machine<'a> {
    pub(crate) fn is_exclusion(&self, member: usize) -> bool {
        self.tables.exclusions.get(member / 8).is_some_and(|byte| byte >> (member % 8) & 1 == 1)
    }

    #[inline]
    pub(crate) fn nodes(&self) -> Trie<'a> {
        let (slots, wide_edges) = (self.tables.trie.as_chunks().0, self.tables.wide_edges);
        Trie { slots, wide_edges: Words::new(wide_edges).rows() }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn facts(&self, record: u32) -> Facts<'a> {
        let (words, at) = (Words::new(self.tables.records), record as usize);
        let record = Record::read(words.row(at));
        let (start, reports) = (at + Record::WORDS, record.reports as usize);
        let forks = words.part(start + reports, Fork::WORDS * record.forks as usize);
        Facts { record, reports: words.part(start, reports), forks }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn dfa(&self, id: AutomatonId) -> Dfa<'a> {
        Dfa::among(self.tables.automata, id.offset())
    }

    #[inline]
    pub(crate) fn nfa(&self, id: AutomatonId) -> Nfa<'a> {
        Nfa::new(&self.tables.automata[id.offset() + size_of::<u32>()..])
    }
}

/// What only positions and walks ask.
#[cfg(feature = "alloc")]
impl<'a> Machine<'a> {
    #[inline]
    pub(crate) fn is_separator(&self, byte: u8) -> bool {
        self.separators.contains(&byte)
    }

    /// The character that names are joined with.
    pub(crate) fn joiner(&self) -> u8 {
        self.separators.first().copied().unwrap_or(b'/')
    }

    pub(crate) fn roots_from(
        &self,
        first: glob_layout::machine::Root,
    ) -> impl Iterator<Item = u32> + use<> {
        self.tables
            .roots
            .into_iter()
            .skip(first as usize)
            .filter(|&root| root != glob_layout::machine::ABSENT)
    }

    pub(crate) fn dfa_facts(&self, id: AutomatonId, state: usize) -> Facts<'a> {
        self.facts(self.dfa(id).label(state))
    }

    /// They have the reach of an NFA, in any of its states.
    pub(crate) fn nfa_facts(&self, id: AutomatonId) -> Facts<'a> {
        self.facts(Words::new(&self.tables.automata[id.offset()..]).at(0))
    }
}

impl<'a> Facts<'a> {
    /// The automata that start here.
    #[inline]
    pub fn forks(&self) -> impl Iterator<Item = Fork> + use<'a> {
        self.forks.rows().iter().map(Fork::read)
    }

    #[cfg(feature = "alloc")]
    pub fn reports(&self) -> impl Iterator<Item = glob_layout::report::Report> + use<'a> {
        self.reports.iter().map(glob_layout::report::Report)
    }

    #[cfg(feature = "alloc")]
    pub fn reach(&self) -> glob_layout::machine::Reach {
        glob_layout::machine::Reach { include: self.record.include, exclude: self.record.exclude }
    }
}
