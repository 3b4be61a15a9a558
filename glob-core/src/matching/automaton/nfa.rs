//! Simulates an NFA, for patterns whose DFA is over budget.
//!
//! The state has one bit for each instruction, which is set if a match can be at that instruction.
//! A `Step` always leads to the next instruction, so reading a character keeps the bits of the
//! steps that accept it, and shifts them all by one. The instructions that read nothing, such as
//! jumps, are then followed one at a time.

use glob_layout::nfa::{BLOCK_SIZE, Block, Group, Header, Instruction, Line, Range, SetHeader};
use glob_layout::report::Report;
use glob_layout::words::{Row, Words};

#[derive(Clone, Copy)]
pub struct Nfa<'a> {
    lines: &'a [Row<{ Line::WORDS }>],
    blocks: &'a [Row<{ Block::WORDS }>],
    groups: &'a [Row<{ Group::WORDS }>],
    sets: Words<'a>,
    #[cfg(feature = "alloc")]
    pub branches: usize,
}

impl<'a> Nfa<'a> {
    #[inline]
    pub fn new(bytes: &'a [u8]) -> Self {
        let words = Words::new(bytes);
        let header = Header::read(words.row(0));
        let count = header.instructions as usize;
        let (lines, rest) = words.0[Header::WORDS..].split_at(Line::WORDS * count);
        let (blocks, rest) = rest.split_at(Block::WORDS * count.div_ceil(BLOCK_SIZE));
        let (groups, sets) = rest.split_at(Group::WORDS * header.groups as usize);
        Self {
            lines: Words(lines).rows(),
            blocks: Words(blocks).rows(),
            groups: Words(groups).rows(),
            sets: Words(sets),
            #[cfg(feature = "alloc")]
            branches: header.branches as usize,
        }
    }

    /// How many words a state takes.
    #[inline]
    pub fn state_size(&self) -> usize {
        self.blocks.len()
    }

    #[inline]
    pub fn instruction(&self, at: usize) -> Instruction {
        Instruction::read(Line::read(&self.lines[at]).instruction)
    }

    /// See [`Line::detail`].
    #[cfg(feature = "alloc")]
    #[inline]
    pub fn detail(&self, at: usize) -> u32 {
        Line::read(&self.lines[at]).detail
    }

    #[inline]
    pub fn set_contains(&self, set: u32, character: char) -> bool {
        let (set, point) = (set as usize, u32::from(character));
        if point < 0x80 {
            return self.sets.at(set + point as usize / 32) >> (point % 32) & 1 == 1;
        }
        let count = SetHeader::read(self.sets.row(set)).ranges as usize;
        let ranges = self.sets.part(set + SetHeader::WORDS, Range::WORDS * count).rows();
        let index = ranges.partition_point(|range| Range::read(range).high < point);
        ranges.get(index).is_some_and(|range| Range::read(range).low <= point)
    }

    /// Sets `state`, which must be all zeros, to the start state.
    #[inline]
    pub fn start(&self, state: &mut [u64]) {
        insert(state, 0);
        self.follow_jumps(state);
    }

    /// Sets `next` to the state that follows `state` on `character`. Returns whether any step
    /// accepted the character.
    #[inline]
    pub fn step(&self, state: &[u64], character: char, next: &mut [u64]) -> bool {
        let (mut carry, mut moved) = (0, 0);
        for ((&word, next), block) in state.iter().zip(next.iter_mut()).zip(self.blocks) {
            let Block { first_group: first, end_group: end, .. } = Block::read(block);
            let mut moving = 0;
            for group in &self.groups[first as usize..if word == 0 { first } else { end } as usize]
            {
                let Group { steps_low, steps_high, set } = Group::read(group);
                let steps = word & joined(steps_low, steps_high);
                if steps != 0 && self.set_contains(set, character) {
                    moving |= steps;
                }
            }
            *next = moving << 1 | carry;
            carry = moving >> 63;
            moved |= moving;
        }
        self.follow_jumps(next);
        moved != 0
    }

    #[inline]
    pub fn reports(&self, state: &[u64]) -> impl Iterator<Item = Report> {
        let non_steps = core::iter::successors(self.next_non_step(state, 0), |at| {
            self.next_non_step(state, at + 1)
        });
        non_steps.filter_map(|at| match self.instruction(at) {
            Instruction::Report(report) => Some(report),
            _ => None,
        })
    }

    /// The first instruction in `state`, from `from` on, that is not a `Step`.
    #[inline]
    fn next_non_step(&self, state: &[u64], from: usize) -> Option<usize> {
        let non_steps = |index: usize| {
            let block = Block::read(self.blocks.get(index)?);
            Some(state.get(index)? & joined(block.others_low, block.others_high))
        };
        let mut index = from / 64;
        let mut word = non_steps(index)? & u64::MAX << (from % 64);
        while word == 0 {
            index += 1;
            word = non_steps(index)?;
        }
        Some(64 * index + word.trailing_zeros() as usize)
    }

    /// Adds every instruction that `state` leads to without reading a character: its epsilon
    /// closure. This needs no stack. It makes one pass through the instructions, and goes back only
    /// when a loop adds its own start.
    #[inline]
    fn follow_jumps(&self, state: &mut [u64]) {
        let mut from = 0;
        while let Some(at) = self.next_non_step(state, from) {
            from = at + 1;
            let targets = match self.instruction(at) {
                Instruction::Stop | Instruction::Step(_) => continue,
                Instruction::Try(target)
                | Instruction::Run(target)
                | Instruction::TryJump(target) => [at + 1, target as usize],
                Instruction::Jump(target) => [target as usize; 2],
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

/// Adds the instruction `at` to `state`, and returns whether it is new there.
#[inline]
fn insert(state: &mut [u64], at: usize) -> bool {
    let (word, bit) = (&mut state[at / 64], 1 << (at % 64));
    let is_new = *word & bit == 0;
    *word |= bit;
    is_new
}

#[inline]
fn joined(low: u32, high: u32) -> u64 {
    u64::from(low) | u64::from(high) << u32::BITS
}
