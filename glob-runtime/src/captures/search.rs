//! Captures of any pattern: a depth-first search of its NFA, in order of preference.
//!
//! No branch is taken twice at one offset, so the time is linear in the path's length. Every way
//! through the NFA saves each capture anew, so a failed attempt needs no undoing.

use alloc::collections::BTreeMap;
use alloc::vec;
use alloc::vec::Vec;

use glob_layout::nfa::Instruction;

use super::Span;
use crate::automaton::{Nfa, utf8};

/// `path`, from `start` on, must match.
pub fn search(nfa: &Nfa<'_>, path: &[u8], start: usize, spans: &mut [Span]) {
    let mut visited = Visited::new(nfa.branches as u64 * (path.len() as u64 + 1));
    let mut untried = Stack::new();
    untried.push(0, start);
    while let Some((mut instruction, mut at)) = untried.pop() {
        loop {
            instruction = match nfa.instruction(instruction) {
                Instruction::Step(set) => match utf8::next(&path[at..]) {
                    Some((character, length)) if nfa.set_contains(set, character) => {
                        at += length;
                        instruction + 1
                    }
                    _ => break,
                },
                kind @ (Instruction::Try(target) | Instruction::TryJump(target)) => {
                    let (first, second) = match kind {
                        Instruction::Try(_) => (instruction + 1, target as usize),
                        _ => (target as usize, instruction + 1),
                    };
                    let branch = nfa.branch_index(instruction) as u64;
                    if !visited.insert(at as u64 * nfa.branches as u64 + branch) {
                        break;
                    }
                    untried.push(second, at);
                    first
                }
                Instruction::Jump(target) => target as usize,
                Instruction::Save(slot) => {
                    spans[slot as usize / 2][slot as usize % 2] = at;
                    instruction + 1
                }
                Instruction::Report(_) if at == path.len() => return,
                Instruction::Report(_) | Instruction::Stop => break,
            };
        }
    }
}

/// A bit for each branch at each offset.
#[allow(clippy::large_enum_variant, reason = "the large variant is there to avoid the heap")]
enum Visited {
    Inline([u64; 48]),
    Dense(Vec<u64>),
    /// For products so large that only the bits which are used can be afforded.
    Sparse(BTreeMap<u64, u64>),
}

impl Visited {
    fn new(bits: u64) -> Self {
        match bits.div_ceil(64) {
            ..=48 => Self::Inline([0; 48]),
            words @ ..=0x80_0000 => Self::Dense(vec![0; words as usize]),
            _ => Self::Sparse(BTreeMap::new()),
        }
    }

    /// Returns whether the bit is new.
    #[inline]
    fn insert(&mut self, bit: u64) -> bool {
        let word = match self {
            Self::Inline(words) => &mut words[(bit / 64) as usize],
            Self::Dense(words) => &mut words[(bit / 64) as usize],
            Self::Sparse(words) => words.entry(bit / 64).or_default(),
        };
        let before = *word;
        *word |= 1 << (bit % 64);
        *word != before
    }
}

/// Instructions and offsets to come back to. The first few hundred need no allocation.
struct Stack {
    inline: [(u16, u16); 384],
    length: usize,
    /// All of these were pushed after all of `inline`.
    spilled: Vec<(usize, usize)>,
}

impl Stack {
    fn new() -> Self {
        Self { inline: [(0, 0); 384], length: 0, spilled: Vec::new() }
    }

    #[inline]
    fn push(&mut self, instruction: usize, at: usize) {
        match (self.inline.get_mut(self.length), instruction.try_into(), at.try_into()) {
            (Some(slot), Ok(instruction), Ok(at)) if self.spilled.is_empty() => {
                *slot = (instruction, at);
                self.length += 1;
            }
            _ => self.spilled.push((instruction, at)),
        }
    }

    #[inline]
    fn pop(&mut self) -> Option<(usize, usize)> {
        self.spilled.pop().or_else(|| {
            self.length = self.length.checked_sub(1)?;
            let (instruction, at) = self.inline[self.length];
            Some((instruction.into(), at.into()))
        })
    }
}
