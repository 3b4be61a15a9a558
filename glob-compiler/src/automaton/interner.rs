//! Gives a number to each distinct list of 32-bit words.
//!
//! Macros run unoptimised, where `HashMap` and its hasher would take most of the time that
//! building a DFA does.

/// Lists get the numbers 0, 1, 2… in the order that they are first seen.
pub struct Interner {
    words: Vec<u32>,
    /// Where each list starts in `words`, and then where the last ends.
    bounds: Vec<usize>,
    /// A hash table with open addressing. A slot holds a list's number plus one, or 0 if it is
    /// free. The table is never more than half full.
    table: Vec<u32>,
}

impl Default for Interner {
    fn default() -> Self {
        Self { words: Vec::new(), bounds: vec![0], table: vec![0; 16] }
    }
}

impl Interner {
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

/// A map from lists of words to a number.
#[derive(Default)]
pub struct ListMap {
    keys: Interner,
    values: Vec<u32>,
}

impl ListMap {
    /// The value of `key`. If the key is new, `make` gives the value.
    pub fn get_or_insert_with(&mut self, key: &[u32], make: impl FnOnce() -> u32) -> u32 {
        let number = self.keys.intern(key);
        if number == self.values.len() {
            self.values.push(make());
        }
        self.values[number]
    }
}
