//! The automaton of a set or a glob: a trie of literal starts, with small automata hanging from it.

use crate::words::row;

/// Stands for a node, a member or a bound that is not there.
pub const ABSENT: u32 = u32::MAX;

/// Where in a path the trie is entered.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Root {
    Start,
    /// Just after the home directory.
    Home,
    /// At the last dot, for members such as `**/*.rs`.
    Extension,
    /// At each component. Its members span a few components at most, so a path is still read a
    /// bounded number of times.
    EachComponent,
    /// For members that span exactly one, two or three components.
    LastComponent,
    SecondLastComponent,
    ThirdLastComponent,
}

impl Root {
    pub const COUNT: usize = Self::ThirdLastComponent as usize + 1;
}

/// Each `T` holds bytes: the compiler owns them, and the runtime borrows them.
#[derive(Clone, Copy, Debug)]
pub struct Tables<T> {
    /// The node of each [`Root`], or [`ABSENT`].
    pub roots: [u32; Root::COUNT],
    /// Each [`Slot`](crate::trie::Slot).
    pub trie: T,
    /// Each [`WideEdge`](crate::trie::WideEdge).
    pub wide_edges: T,
    /// A [`Record`] for each node and state, addressed in words. The first is empty.
    pub records: T,
    /// DFAs, whose labels are records; and NFAs, each after the word that is its record.
    pub automata: T,
    /// Each [`Origin`], followed by its spelling.
    pub origins: T,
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
            origins: self.origins.as_ref(),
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
            ("origins", self.origins.as_ref()),
            ("exclusions", self.exclusions.as_ref()),
        ]
    }

    #[inline]
    pub fn root(&self, root: Root) -> Option<u32> {
        Some(self.roots[root as usize]).filter(|&node| node != ABSENT)
    }
}

row! {
    /// What is known at a node or a state. Its sorted reports follow, and then each [`Fork`].
    Record {
        reports,
        forks,
        /// Its [`Reach`].
        include,
        exclude,
        /// Where a node's edges are in the trie.
        base,
    }
}

row! {
    /// An automaton that starts at a node.
    Fork {
        /// An [`AutomatonId`].
        automaton,
        /// It need not be run on the rest of a path that has more separators, unless [`ABSENT`].
        most_separators,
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

    /// In bytes.
    #[inline]
    pub fn offset(self) -> usize {
        self.0 as usize >> 1
    }
}

/// One more than the last including member, and than the last excluding member, that can be
/// reported after at least one more character is read. 0 if there is none. Walks prune by it.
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
    /// If there are any, the base is one too, with an empty spelling, unless nothing is found from it.
    Origin {
        /// One of the constants below.
        kind,
        /// 1 if its names ignore case.
        ignores_case,
        /// Where the trie is once it has read the spelling, or [`ABSENT`] if no member goes on.
        node,
        /// The last member that matches the directory itself, or [`ABSENT`].
        itself,
        spelling_bytes,
    }
}

impl Origin {
    pub const FROM_BASE: u32 = 0;
    pub const IN_HOME: u32 = 1;
    /// Stands for those that were too many to list.
    pub const UNLISTED: u32 = 2;
}
