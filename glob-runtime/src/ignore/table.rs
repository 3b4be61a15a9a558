//! Many patterns for a name, indexed so that a name is tried against few of them.

use std::hash::Hasher;

use super::hash::{Map, Quick};
use super::name::NamePattern;
use super::sieve::Sieve;

/// Up to this many patterns are each tried.
const FEW: usize = 4;

/// Up to this many go into sieves. Of more, those with a literal at either end are found by its hash.
const MOST_SIFTED: usize = 256;

/// No more of a literal is hashed, so that each length has a bit of a word.
const LONGEST_KEY: usize = 32;

const END_OF_CHAIN: u32 = u32::MAX;

pub struct Table<T> {
    entries: Vec<(NamePattern, T)>,
    sieves: Vec<Sieve>,
    index: Option<Box<Index>>,
}

/// The part of a name that a literal is for.
#[derive(Clone, Copy)]
enum Part {
    Whole,
    Start,
    End,
}

#[derive(Default)]
struct Index {
    /// By [`Part`] and by the low bits of the byte at that edge, a bit for each length that a key has.
    lengths: [[u32; 32]; 3],
    /// By the hash of a key: its last entry, and how many it has.
    chains: Map<u64, (u32, u32)>,
    /// For each entry, the one before it with the same key.
    links: Vec<u32>,
}

impl Part {
    /// The index of the byte at its edge, among the lengths.
    #[inline(always)]
    fn edge(self, text: &[u8]) -> usize {
        let byte = if let Self::Start = self { text.first() } else { text.last() };
        byte.map_or(0, |&byte| usize::from(byte) % 32)
    }

    #[inline(always)]
    fn key(self, text: &[u8], length: usize) -> u64 {
        let mut hasher = Quick::default();
        hasher.write_usize(self as usize);
        hasher.write(match self {
            Self::Whole => text,
            Self::Start => &text[..length],
            Self::End => &text[text.len() - length..],
        });
        hasher.finish()
    }
}

impl<T> Table<T> {
    pub fn new(entries: Vec<(NamePattern, T)>) -> Self {
        let mut index = (entries.len() > MOST_SIFTED).then(Box::<Index>::default);
        let mut sieves = Vec::<Sieve>::new();
        for (at, (pattern, _)) in (0..).zip(&entries).filter(|_| entries.len() > FEW) {
            if index.as_mut().is_some_and(|index| index.add(pattern)) {
                continue;
            }
            if sieves.last().is_none_or(Sieve::is_full) {
                sieves.reserve_exact(usize::from(sieves.is_empty()));
                sieves.push(Sieve::new());
            }
            sieves.last_mut().into_iter().for_each(|sieve| sieve.add(at, pattern));
        }
        Self { entries, sieves, index }
    }

    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    /// Calls `each` with the value of every pattern that matches `name`.
    #[inline]
    pub fn matches(&self, name: &[u8], mut each: impl FnMut(&T)) {
        let mut test = |(pattern, value): &(NamePattern, T)| {
            if pattern.is_match(name) {
                each(value);
            }
        };
        if self.entries.len() <= FEW {
            return self.entries.iter().for_each(test);
        }
        let mut test = |at: u32| test(&self.entries[at as usize]);
        self.sieves.iter().for_each(|sieve| sieve.candidates(name, &mut test));
        self.index.iter().for_each(|index| index.candidates(name, &mut test));
    }
}

impl Index {
    /// It must be offered each entry in turn. Returns whether it has a key for this one.
    fn add(&mut self, pattern: &NamePattern) -> bool {
        let (at, (start, end)) = (self.links.len() as u32, pattern.ends());
        let first = if pattern.is_literal() { Part::Whole } else { Part::Start };
        let keyed = [(first, start), (Part::End, end)].into_iter().filter(|own| !own.1.is_empty());
        let keyed =
            keyed.map(|(part, text)| (part, text, part.key(text, text.len().min(LONGEST_KEY))));
        let crowd = |key| self.chains.get(&key).map_or(0, |chain| chain.1);
        let Some((part, text, key)) = keyed.min_by_key(|own| (crowd(own.2), !own.1.len())) else {
            self.links.push(END_OF_CHAIN);
            return false;
        };
        self.lengths[part as usize][part.edge(text)] |= 1 << (text.len().min(LONGEST_KEY) - 1);
        let (last, count) = self.chains.entry(key).or_insert((END_OF_CHAIN, 0));
        self.links.push(std::mem::replace(last, at));
        *count += 1;
        true
    }

    #[inline(never)]
    fn candidates(&self, name: &[u8], mut each: impl FnMut(u32)) {
        let Some(own_length) = name.len().min(LONGEST_KEY).checked_sub(1).map(|bit| 1_u32 << bit)
        else {
            return;
        };
        let up_to_own = own_length | (own_length - 1);
        for (part, possible) in
            [(Part::Whole, own_length), (Part::Start, up_to_own), (Part::End, up_to_own)]
        {
            let mut lengths = self.lengths[part as usize][part.edge(name)] & possible;
            while lengths != 0 {
                let key = part.key(name, lengths.trailing_zeros() as usize + 1);
                let mut at = self.chains.get(&key).map_or(END_OF_CHAIN, |chain| chain.0);
                while at != END_OF_CHAIN {
                    each(at);
                    at = self.links[at as usize];
                }
                lengths &= lengths - 1;
            }
        }
    }
}
