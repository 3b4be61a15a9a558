//! Automata as the bytes that `glob_runtime::automaton` reads. Numbers are little-endian.
//!
//! The layouts are private to one release: the two crates are pinned to each other.

use std::collections::BTreeMap;

use super::{Dfa, Instruction, Nfa, StateId};
use crate::charset::ascii_ranges;
use crate::ir::Report;

/// Bytes that are written 32 bits at a time.
#[derive(Clone, Debug, Default)]
pub struct Words(pub Vec<u8>);

impl Words {
    pub fn push(&mut self, word: u32) {
        self.0.extend_from_slice(&word.to_le_bytes());
    }

    pub fn extend(&mut self, words: impl IntoIterator<Item = u32>) {
        words.into_iter().for_each(|word| self.push(word));
    }

    /// How many words there are.
    pub fn count(&self) -> u32 {
        (self.0.len() / 4) as u32
    }
}

/// Orders as the reports do.
pub fn report_word(report: &Report) -> u32 {
    report.member.0 << 3 | report.when as u32
}

/// A state is the index of its row. Those that the reader must stop at come first.
///
/// | Size | Content |
/// | --- | --- |
/// | 5 words | the start, the last state to stop at, and counts of classes, ranges and cells |
/// | 128 bytes | the class of each ASCII character |
/// | a word a range | past ASCII: its first character `<< 8`, and its class |
/// | 16 bits a cell | for each state, the next one by class, then the two halves of its label |
pub fn encode_dfa(dfa: &Dfa, labels: &[u32], stops_at: impl Fn(StateId) -> bool) -> Vec<u8> {
    let stride = dfa.classes.len() + 2;
    let (mut order, others): (Vec<_>, Vec<_>) =
        dfa.states().partition(|&state| state == StateId::DEAD || stops_at(state));
    let last_stop = (order.len() - 1) * stride;
    order.extend(others);
    let mut rows = vec![0; order.len()];
    for (index, state) in order.iter().enumerate() {
        rows[state.index()] = (index * stride) as u16;
    }

    let mut ascii = [0; 128];
    let mut wide = Vec::new();
    for (class, set) in (0..=u8::MAX).zip(&dfa.classes) {
        for (low, high) in ascii_ranges(set.ascii()) {
            ascii[low as usize..=high as usize].fill(class);
        }
        wide.extend(set.wide().ranges().iter().map(|range| range.0 << 8 | u32::from(class)));
    }
    wide.sort_unstable();
    wide.dedup_by_key(|range| *range as u8);

    let mut out = Words::default();
    let start = rows[dfa.start.index()].into();
    let header = [start, last_stop, dfa.classes.len(), wide.len(), order.len() * stride];
    out.extend(header.map(|field| field as u32));
    out.0.extend_from_slice(&ascii);
    out.extend(wide);
    for state in order {
        for target in dfa.row(state) {
            out.0.extend_from_slice(&rows[target.0 as usize].to_le_bytes());
        }
        out.push(labels[state.index()]);
    }
    out.0
}

/// | Size | Content |
/// | --- | --- |
/// | 3 words | counts of instructions, of those among them that branch, and of groups |
/// | 2 words an instruction | its operand `<< 3` and its code; then which branch it is |
/// | 4 words for 64 instructions | a bit for each that is no step; their first group, and its end |
/// | 3 words a group | of those 64, the steps that read one set: a bit for each, and the set |
/// | the rest | sets: 128 bits for ASCII, a count of further ranges, and two words for each |
///
/// A step's operand is the offset of its set in words, from the first set.
pub fn encode_nfa(nfa: &Nfa) -> Vec<u8> {
    let mut sets = Words::default();
    let mut offsets = Vec::new();
    for set in &nfa.sets {
        offsets.push(sets.count());
        sets.0.extend_from_slice(&set.ascii().to_le_bytes());
        sets.push(set.wide().ranges().len() as u32);
        sets.extend(set.wide().ranges().iter().flat_map(|&(low, high)| [low, high]));
    }

    let mut body = Words::default();
    let mut branches = 0;
    for instruction in &nfa.instructions {
        let (code, operand) = match *instruction {
            Instruction::Stop => (0, 0),
            Instruction::Step(set) => (1, offsets[set as usize]),
            Instruction::Try(target) => (2, target),
            Instruction::TryJump(target) => (3, target),
            Instruction::Jump(target) => (4, target),
            Instruction::Save(slot) => (5, slot),
            Instruction::Report(report) => (6, report_word(&report)),
        };
        body.push(operand << 3 | code);
        body.push(branches);
        branches += u32::from(matches!(instruction, Instruction::Try(_) | Instruction::TryJump(_)));
    }

    let (mut blocks, mut groups) = (Words::default(), Words::default());
    for block in nfa.instructions.chunks(64) {
        let (mut others, mut steps) = (0_u64, BTreeMap::<u32, u64>::new());
        for (bit, instruction) in block.iter().enumerate() {
            match instruction {
                Instruction::Step(set) => *steps.entry(*set).or_default() |= 1 << bit,
                _ => others |= 1 << bit,
            }
        }
        let first = groups.count() / 3;
        blocks.0.extend(others.to_le_bytes());
        blocks.extend([first, first + steps.len() as u32]);
        for (set, bits) in steps {
            groups.0.extend(bits.to_le_bytes());
            groups.push(offsets[set as usize]);
        }
    }

    let mut header = Words::default();
    header.extend([nfa.instructions.len() as u32, branches, groups.count() / 3]);
    [header.0, body.0, blocks.0, groups.0, sets.0].concat()
}
