//! Numbers distinct lists of words.
//!
//! Macros run unoptimised, where `HashMap` and its hasher would take most of the time that
//! building a DFA does.

/// Lists get the numbers 0, 1, 2… in the order that they are first seen.
pub struct Interner {
    words: Vec<u32>,
    /// Where each list starts in `words`, and then where the last ends.
    bounds: Vec<usize>,
    /// Open addressing: one more than a list's number, or 0. Never over half full.
    table: Vec<u32>,
}

impl Interner {
    pub fn new() -> Self {
        Self { words: Vec::new(), bounds: vec![0], table: vec![0; 16] }
    }

    pub fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    pub fn get(&self, number: usize) -> &[u32] {
        &self.words[self.bounds[number]..self.bounds[number + 1]]
    }

    pub fn intern(&mut self, list: &[u32]) -> usize {
        let slot = self.slot(list);
        if let Some(known) = self.table[slot].checked_sub(1) {
            return known as usize;
        }
        self.words.extend_from_slice(list);
        self.bounds.push(self.words.len());
        self.table[slot] = self.len() as u32;
        if self.len() * 2 > self.table.len() {
            self.table = vec![0; self.table.len() * 4];
            for number in 0..self.len() {
                let slot = self.slot(self.get(number));
                self.table[slot] = number as u32 + 1;
            }
        }
        self.len() - 1
    }

    /// The slot that holds `list`, or the free one where it belongs.
    fn slot(&self, list: &[u32]) -> usize {
        let mut hash = list.len() as u64;
        let mut rest = list;
        while let [word, others @ ..] = rest {
            hash = ((hash >> 29) ^ hash ^ *word as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15);
            rest = others;
        }
        let mask = self.table.len() - 1;
        let mut slot = (hash >> 32) as usize & mask;
        while self.table[slot] != 0 && self.get(self.table[slot] as usize - 1) != list {
            slot = (slot + 1) & mask;
        }
        slot
    }
}
