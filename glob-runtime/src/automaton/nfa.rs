//! The NFA, for patterns whose DFA is over budget. Its state is a bit for each instruction, and
//! the steps that read one set move together, by a shift.

use super::{Report, Words};

#[derive(Clone, Copy)]
pub struct Nfa<'a> {
    instructions: Words<'a>,
    blocks: &'a [[[u8; 4]; 4]],
    groups: &'a [[[u8; 4]; 3]],
    sets: Words<'a>,
    #[cfg(feature = "alloc")]
    pub branches: usize,
}

/// Control passes to the next instruction unless one says otherwise.
#[derive(Clone, Copy)]
pub enum Instruction {
    Stop,
    /// Reads a character of the set at this offset.
    #[cfg_attr(not(feature = "alloc"), allow(dead_code))]
    Step(usize),
    /// Goes on at `first` or, failing that, at `second`.
    Branch {
        first: usize,
        second: usize,
    },
    Jump(usize),
    #[cfg_attr(not(feature = "alloc"), allow(dead_code))]
    Save(usize),
    Report(Report),
}

impl<'a> Nfa<'a> {
    #[inline]
    pub fn new(bytes: &'a [u8]) -> Self {
        let words = Words::new(bytes);
        let (count, groups) = (words.at(0) as usize, words.at(2) as usize);
        let (instructions, rest) = words.0[3..].split_at(2 * count);
        let (blocks, rest) = rest.split_at(4 * count.div_ceil(64));
        let (groups, sets) = rest.split_at(3 * groups);
        Self {
            instructions: Words(instructions),
            blocks: Words(blocks).rows(),
            groups: Words(groups).rows(),
            sets: Words(sets),
            #[cfg(feature = "alloc")]
            branches: words.at(1) as usize,
        }
    }

    /// How many words a state takes.
    #[inline]
    pub fn state_size(&self) -> usize {
        self.blocks.len()
    }

    #[inline]
    pub fn instruction(&self, at: usize) -> Instruction {
        let word = self.instructions.at(2 * at);
        let operand = (word >> 3) as usize;
        match word & 7 {
            1 => Instruction::Step(operand),
            2 => Instruction::Branch { first: at + 1, second: operand },
            3 => Instruction::Branch { first: operand, second: at + 1 },
            4 => Instruction::Jump(operand),
            5 => Instruction::Save(operand),
            6 => Instruction::Report(Report(word >> 3)),
            _ => Instruction::Stop,
        }
    }

    /// Which of the branching instructions the one at `at` is.
    #[cfg(feature = "alloc")]
    #[inline]
    pub fn branch_index(&self, at: usize) -> usize {
        self.instructions.at(2 * at + 1) as usize
    }

    #[inline]
    pub fn set_contains(&self, set: usize, character: char) -> bool {
        let point = u32::from(character);
        if point < 0x80 {
            return self.sets.at(set + point as usize / 32) >> (point % 32) & 1 == 1;
        }
        let ranges = self.sets.part(set + 5, 2 * self.sets.at(set + 4) as usize).rows();
        let index = ranges.partition_point(|&[_, high]| u32::from_le_bytes(high) < point);
        ranges.get(index).is_some_and(|&[low, _]| u32::from_le_bytes(low) <= point)
    }

    /// Makes `state`, which must be all zeros, the start.
    #[inline]
    pub fn start(&self, state: &mut [u64]) {
        insert(state, 0);
        self.close(state);
    }

    /// Makes `next` what follows `state` on `character`, and returns whether that is alive.
    #[inline]
    pub fn step(&self, state: &[u64], character: char, next: &mut [u64]) -> bool {
        let (mut carry, mut all) = (0, 0);
        for ((&word, next), block) in state.iter().zip(next.iter_mut()).zip(self.blocks) {
            let [.., first, end] = block.map(u32::from_le_bytes);
            let mut moving = 0;
            for group in &self.groups[first as usize..if word == 0 { first } else { end } as usize]
            {
                let steps = word & bits(group);
                if steps != 0 && self.set_contains(u32::from_le_bytes(group[2]) as usize, character)
                {
                    moving |= steps;
                }
            }
            (*next, carry, all) = (moving << 1 | carry, moving >> 63, all | moving);
        }
        self.close(next);
        all != 0
    }

    #[inline]
    pub fn reports(&self, state: &[u64]) -> impl Iterator<Item = Report> {
        let others =
            core::iter::successors(self.next_other(state, 0), |at| self.next_other(state, at + 1));
        others.filter_map(|at| match self.instruction(at) {
            Instruction::Report(report) => Some(report),
            _ => None,
        })
    }

    /// The first instruction of `state`, from `from` on, that is no step.
    #[inline]
    fn next_other(&self, state: &[u64], from: usize) -> Option<usize> {
        let others = |index: usize| Some(state.get(index)? & bits(self.blocks.get(index)?));
        let mut index = from / 64;
        let mut word = others(index)? & u64::MAX << (from % 64);
        while word == 0 {
            index += 1;
            word = others(index)?;
        }
        Some(64 * index + word.trailing_zeros() as usize)
    }

    /// Adds all that `state` leads to without reading. It needs no stack: one pass upwards does it,
    /// going back only when a loop adds its own start.
    #[inline]
    fn close(&self, state: &mut [u64]) {
        let mut from = 0;
        while let Some(at) = self.next_other(state, from) {
            from = at + 1;
            let targets = match self.instruction(at) {
                Instruction::Stop | Instruction::Step(_) => continue,
                Instruction::Branch { first, second } => [first, second],
                Instruction::Jump(target) => [target; 2],
                Instruction::Save(_) | Instruction::Report(_) => [at + 1; 2],
            };
            for target in targets {
                if insert(state, target) {
                    from = from.min(target);
                }
            }
        }
    }
}

/// Returns whether `at` is new.
#[inline]
fn insert(state: &mut [u64], at: usize) -> bool {
    let (word, bit) = (&mut state[at / 64], 1 << (at % 64));
    let is_new = *word & bit == 0;
    *word |= bit;
    is_new
}

/// The 64 bits that a block or a group starts with.
#[inline]
fn bits(row: &[[u8; 4]]) -> u64 {
    u64::from(u32::from_le_bytes(row[0])) | u64::from(u32::from_le_bytes(row[1])) << 32
}
