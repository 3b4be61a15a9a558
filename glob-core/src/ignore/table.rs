//! A list of name patterns, each with a value, that finds the matches for a name without trying
//! every pattern.
//!
//! The method depends on how many patterns there are:
//!
//! | Patterns | Which are tried |
//! | --- | --- |
//! | Up to 4 | All of them |
//! | Up to 256 | Those that pass a [`NamePrefilter`], of which there is one for every 64 patterns |
//! | More | Those that a hash [`Index`] finds. Patterns that it has no key for use prefilters |
//!
//! The index stores a pattern under a literal: `Makefile` under that whole name, `tmp*` under the
//! prefix `tmp`, and `*.log` under the suffix `.log`. It also records how long its keys are. For
//! the name `build.log`, it sees that the suffixes which end in `g` all have four bytes. So it
//! looks up only `.log`, and finds `*.log`.

use std::cmp::Reverse;
use std::hash::Hasher;

use super::hash::{Map, QuickHasher};
use super::name::NamePattern;
use super::prefilter::{LANES, NamePrefilter};

/// A table with no more patterns than this tries them all.
const MAX_WITHOUT_PREFILTER: usize = 4;

/// A table with more patterns than this has an [`Index`].
const MAX_WITHOUT_INDEX: usize = 256;

/// A longer prefix or suffix is cut to this length, so that a set of lengths fits in a `u32`.
const LONGEST_KEY: usize = 32;

const END_OF_CHAIN: u32 = u32::MAX;

pub struct Table<T> {
    entries: Vec<(NamePattern, T)>,
    prefilters: Vec<NamePrefilter>,
    index: Option<Box<Index>>,
}

/// The part of a name that a key must equal.
#[derive(Clone, Copy)]
enum Part {
    Whole,
    Prefix,
    Suffix,
}

#[derive(Default)]
struct Index {
    /// The lengths that keys have, by their [`Part`] and their [`Part::bucket`]. Bit 0 stands for a
    /// length of 1.
    lengths: [[u32; 32]; 3],
    /// The entries that have a key, by the hash of that key.
    chains: Map<u64, Chain>,
    /// For each entry, the previous entry of its chain.
    previous: Vec<u32>,
}

/// A linked list of the entries that share a key.
struct Chain {
    last: u32,
    length: u32,
}

impl Part {
    /// The low bits of the first byte for a prefix, and of the last byte otherwise. A name has the
    /// same bucket as every key that it matches.
    #[inline(always)]
    fn bucket(self, text: &[u8]) -> usize {
        let byte = if let Self::Prefix = self { text.first() } else { text.last() };
        byte.map_or(0, |&byte| usize::from(byte) % 32)
    }

    /// Hashes this part of `text`. `length` is the length of a prefix or a suffix.
    #[inline(always)]
    fn hash(self, text: &[u8], length: usize) -> u64 {
        let mut hasher = QuickHasher::default();
        hasher.write_usize(self as usize);
        hasher.write(match self {
            Self::Whole => text,
            Self::Prefix => &text[..length],
            Self::Suffix => &text[text.len() - length..],
        });
        hasher.finish()
    }
}

impl<T> Default for Table<T> {
    fn default() -> Self {
        Self { entries: Vec::new(), prefilters: Vec::new(), index: None }
    }
}

impl<T> Table<T> {
    pub fn push(&mut self, pattern: NamePattern, value: T) {
        self.entries.push((pattern, value));
    }

    /// Builds the prefilters and the index. This must be called once, after the last `push`.
    pub fn finish(&mut self) {
        if self.entries.len() <= MAX_WITHOUT_PREFILTER {
            return;
        }
        let mut patterns =
            Vec::from_iter((0..).zip(self.entries.iter().map(|(pattern, _)| pattern)));
        if patterns.len() > MAX_WITHOUT_INDEX {
            let index = self.index.insert(Box::default());
            patterns.retain(|(_, pattern)| !index.add(pattern));
        }
        self.prefilters = patterns.chunks(LANES).map(NamePrefilter::new).collect();
    }

    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    /// Calls `visit` with the value of every pattern that matches `name`, in no particular order.
    #[inline]
    pub fn matches(&self, name: &[u8], mut visit: impl FnMut(&T)) {
        let mut test = |(pattern, value): &(NamePattern, T)| {
            if pattern.is_match(name) {
                visit(value);
            }
        };
        if self.entries.len() <= MAX_WITHOUT_PREFILTER {
            return self.entries.iter().for_each(test);
        }
        let mut test = |id: u32| test(&self.entries[id as usize]);
        for prefilter in &self.prefilters {
            prefilter.candidates(name, &mut test);
        }
        if let Some(index) = &self.index {
            index.candidates(name, &mut test);
        }
    }
}

impl Index {
    /// Adds the table's next entry, and returns whether its pattern has a literal to use as a key.
    /// This must be called for every entry, in order.
    fn add(&mut self, pattern: &NamePattern) -> bool {
        let id = self.previous.len() as u32;
        let (prefix, suffix) = pattern.prefix_and_suffix();
        let first_part = if pattern.is_literal() { Part::Whole } else { Part::Prefix };
        let chain_length = |hash| self.chains.get(&hash).map_or(0, |chain| chain.length);
        // The better key is the one that fewer patterns share, or else the longer one.
        let best_key = [(first_part, prefix), (Part::Suffix, suffix)]
            .into_iter()
            .filter(|(_, text)| !text.is_empty())
            .map(|(part, text)| (part, text, part.hash(text, text.len().min(LONGEST_KEY))))
            .min_by_key(|&(_, text, hash)| (chain_length(hash), Reverse(text.len())));
        let Some((part, text, hash)) = best_key else {
            self.previous.push(END_OF_CHAIN);
            return false;
        };
        self.lengths[part as usize][part.bucket(text)] |= 1 << (text.len().min(LONGEST_KEY) - 1);
        let chain = self.chains.entry(hash).or_insert(Chain { last: END_OF_CHAIN, length: 0 });
        self.previous.push(chain.last);
        chain.last = id;
        chain.length += 1;
        true
    }

    /// Calls `visit` with the id of each entry that may match `name`.
    #[inline(never)]
    fn candidates(&self, name: &[u8], mut visit: impl FnMut(u32)) {
        let Some(bit) = name.len().min(LONGEST_KEY).checked_sub(1) else { return };
        let same_length = 1_u32 << bit;
        let no_longer = same_length | (same_length - 1);
        for (part, possible) in
            [(Part::Whole, same_length), (Part::Prefix, no_longer), (Part::Suffix, no_longer)]
        {
            let mut lengths = self.lengths[part as usize][part.bucket(name)] & possible;
            while lengths != 0 {
                let hash = part.hash(name, lengths.trailing_zeros() as usize + 1);
                let mut id = self.chains.get(&hash).map_or(END_OF_CHAIN, |chain| chain.last);
                while id != END_OF_CHAIN {
                    visit(id);
                    id = self.previous[id as usize];
                }
                lengths &= lengths - 1;
            }
        }
    }
}
