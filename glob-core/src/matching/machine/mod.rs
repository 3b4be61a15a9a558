//! Runs a *machine*, which is the automaton of a set or a glob: a trie of literal prefixes, with
//! small automata that start at its nodes.
//!
//! `glob_compiler`'s `compile::machine` has the idea and an example, and [`glob_layout::machine`]
//! describes the tables. Here, [`run`] matches a whole path, [`trie`] follows the trie's edges, and
//! a [`sink`] keeps the reported members that the caller has asked for.

mod run;
mod sink;
mod trie;

use glob_layout::machine::{ABSENT, AutomatonId, Record, SubAutomaton, Tables, TrieRoot};
use glob_layout::words::Words;
pub use sink::{Batch, First};
pub use trie::Trie;

use crate::matching::automaton::{Dfa, Nfa};
use crate::os::home::HomeSource;

#[derive(Clone, Copy)]
pub struct Machine<'a> {
    pub separators: &'a [u8],
    pub home: Option<HomeSource>,
    pub tables: Tables<&'a [u8]>,
}

/// What is known at a node of the trie or a state of a DFA.
#[derive(Clone, Copy)]
pub struct NodeInfo<'a> {
    pub record: Record,
    pub reports: Words<'a>,
    sub_automata: Words<'a>,
}

impl<'a> Machine<'a> {
    /// A machine with no members.
    pub(crate) const EMPTY: Self = Self {
        separators: &[],
        home: None,
        tables: Tables {
            roots: [ABSENT; TrieRoot::COUNT],
            trie: &[],
            wide_edges: &[],
            records: &[],
            automata: &[],
            starts: &[],
            exclusions: &[],
        },
    };

    pub(crate) fn is_exclusion(&self, member: usize) -> bool {
        self.tables.exclusions.get(member / 8).is_some_and(|byte| byte >> (member % 8) & 1 == 1)
    }

    #[inline]
    pub(crate) fn trie(&self) -> Trie<'a> {
        let (slots, wide_edges) = (self.tables.trie.as_chunks().0, self.tables.wide_edges);
        Trie { slots, wide_edges: Words::new(wide_edges).rows() }
    }

    /// Reads the record at this address.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn info(&self, record: u32) -> NodeInfo<'a> {
        let words = Words::new(self.tables.records);
        let at = record as usize;
        let record = Record::read(words.row(at));
        let start = at + Record::WORDS;
        let reports = record.reports as usize;
        let sub_automata =
            words.part(start + reports, SubAutomaton::WORDS * record.sub_automata as usize);
        NodeInfo { record, reports: words.part(start, reports), sub_automata }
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

/// The methods for matching a name at a time, as cursors do.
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

    /// The nodes of the roots that are in use, from `first` on in the order of [`TrieRoot`].
    pub(crate) fn roots_from(&self, first: TrieRoot) -> impl Iterator<Item = u32> + use<> {
        self.tables.roots.into_iter().skip(first as usize).filter(|&root| root != ABSENT)
    }

    pub(crate) fn dfa_info(&self, id: AutomatonId, state: usize) -> NodeInfo<'a> {
        self.info(self.dfa(id).label(state))
    }

    /// The one record of an NFA. It has no reports, and its reach holds for all the states.
    pub(crate) fn nfa_info(&self, id: AutomatonId) -> NodeInfo<'a> {
        self.info(Words::new(&self.tables.automata[id.offset()..]).at(0))
    }
}

impl<'a> NodeInfo<'a> {
    /// The automata that start here.
    #[inline]
    pub fn sub_automata(&self) -> impl Iterator<Item = SubAutomaton> + use<'a> {
        self.sub_automata.rows().iter().map(SubAutomaton::read)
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
