//! The tables of a *machine*, which is the automaton of a set or a glob.
//!
//! A machine is a [trie](crate::trie) of the members' literal prefixes. Small automata, which start
//! at its nodes, match the rest of each member. Each node and each state has a [`Record`] of the
//! members that match there. `glob_compiler`'s `compile::machine` has a worked example.

use crate::words::row;

/// Stands for a node, a member or a bound that is not there.
pub const ABSENT: u32 = u32::MAX;

/// The trie has several roots, and a path enters each of them at a different offset.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum TrieRoot {
    /// At the start of the path.
    Start,
    /// Just after the home directory.
    Home,
    /// At the last dot, for members such as `**/*.rs`.
    Extension,
    /// At each component. Its members span a few components at most, so a path is still read a
    /// bounded number of times.
    EachComponent,
    /// For members that are `**/` and then exactly one, two or three components.
    LastComponent,
    SecondLastComponent,
    ThirdLastComponent,
}

impl TrieRoot {
    pub const COUNT: usize = Self::ThirdLastComponent as usize + 1;
}

/// Each `T` holds bytes: the compiler owns them, and the runtime borrows them.
#[derive(Clone, Copy, Debug)]
pub struct Tables<T> {
    /// The node of each [`TrieRoot`], or [`ABSENT`].
    pub roots: [u32; TrieRoot::COUNT],
    /// The array of [`Slot`](crate::trie::Slot)s.
    pub trie: T,
    /// The sorted [`WideEdge`](crate::trie::WideEdge)s.
    pub wide_edges: T,
    /// A [`Record`] for each node and state, addressed in words. The first is empty.
    pub records: T,
    /// The DFAs and NFAs. The label of a DFA's state is the address of its record. An NFA has one
    /// record for all its states, whose address is in the word before the NFA.
    pub automata: T,
    /// Each [`StartDirectory`], followed by its spelling.
    pub starts: T,
    /// A bit for each member, set if it excludes. Trailing zeros are left out.
    pub exclusions: T,
}

impl<T: AsRef<[u8]>> Tables<T> {
    #[inline]
    pub fn borrowed(&self) -> Tables<&[u8]> {
        Tables {
            roots: self.roots,
            trie: self.trie.as_ref(),
            wide_edges: self.wide_edges.as_ref(),
            records: self.records.as_ref(),
            automata: self.automata.as_ref(),
            starts: self.starts.as_ref(),
            exclusions: self.exclusions.as_ref(),
        }
    }

    /// Each table, with the name of its field.
    #[inline]
    pub fn named(&self) -> [(&'static str, &[u8]); 6] {
        [
            ("trie", self.trie.as_ref()),
            ("wide_edges", self.wide_edges.as_ref()),
            ("records", self.records.as_ref()),
            ("automata", self.automata.as_ref()),
            ("starts", self.starts.as_ref()),
            ("exclusions", self.exclusions.as_ref()),
        ]
    }

    #[inline]
    pub fn root(&self, root: TrieRoot) -> Option<u32> {
        Some(self.roots[root as usize]).filter(|&node| node != ABSENT)
    }
}

row! {
    /// What is known at a node or a state. Its sorted reports follow it in the table, and then its
    /// [`SubAutomaton`] entries.
    Record {
        /// How many reports follow.
        reports,
        /// How many sub-automata follow.
        sub_automata,
        /// This and `exclude` are the [`Reach`].
        include,
        exclude,
        /// For a node, the base from which its edges are found in the [trie](crate::trie).
        base,
    }
}

row! {
    /// An automaton that starts at a node.
    SubAutomaton {
        /// An [`AutomatonId`].
        automaton,
        /// The automaton can't match if the rest of the path has more separators than this.
        /// [`ABSENT`] if there is no bound.
        max_separators,
    }
}

/// Where an automaton is in [`Tables::automata`], and of which kind it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct AutomatonId(pub u32);

impl AutomatonId {
    #[inline]
    pub fn dfa(offset: usize) -> Self {
        Self((offset as u32) << 1)
    }

    #[inline]
    pub fn nfa(offset: usize) -> Self {
        Self((offset as u32) << 1 | 1)
    }

    #[inline]
    pub fn is_dfa(self) -> bool {
        self.0 & 1 == 0
    }

    /// The offset in bytes.
    #[inline]
    pub fn offset(self) -> usize {
        self.0 as usize >> 1
    }
}

/// The last inclusion and the last exclusion that can still be reported after at least one more
/// character is read. Each is a member's index plus one, and 0 means no member. A walk uses them to
/// skip a directory in which nothing can match.
#[derive(Clone, Copy, Debug, Default)]
pub struct Reach {
    pub include: u32,
    pub exclude: u32,
}

impl Reach {
    #[inline]
    pub fn join(self, other: Self) -> Self {
        Self { include: self.include.max(other.include), exclude: self.exclude.max(other.exclude) }
    }
}

row! {
    /// A directory that some members start from, because they name it with a root, dots or `~/`.
    ///
    /// If the table has any entry, and an inclusion also starts in the walk's base, then the base
    /// has an entry too, with an empty spelling.
    StartDirectory {
        /// One of the constants below.
        kind,
        /// 1 if its names ignore case.
        ignores_case,
        /// The node that the spelling leads to, or [`ABSENT`] if no member goes on from there.
        node,
        /// The last member that matches the directory itself, or [`ABSENT`].
        itself,
        spelling_bytes,
    }
}

impl StartDirectory {
    pub const FROM_BASE: u32 = 0;
    pub const IN_HOME: u32 = 1;
    /// An entry that stands for start directories that were too many to list.
    pub const UNLISTED: u32 = 2;
}
