//! Writes automata as the bytes that `glob_layout` describes.

use glob_layout::dfa::{self, WideRange};
use glob_layout::nfa::{self, Instruction, RunHint};

use super::{Dfa, ListMap, Nfa, StateId};
use crate::charset::ascii_ranges;

/// Bytes that are written 32 bits at a time.
#[derive(Clone, Debug, Default)]
pub struct Words(pub Vec<u8>);

impl Words {
    pub fn push(&mut self, word: u32) {
        self.0.extend_from_slice(&word.to_le_bytes());
    }

    pub fn extend(&mut self, words: impl IntoIterator<Item = u32>) {
        for word in words {
            self.push(word);
        }
    }

    pub fn overwrite(&mut self, start: u32, words: &[u32]) {
        for (slot, word) in self.0.as_chunks_mut().0[start as usize..].iter_mut().zip(words) {
            *slot = word.to_le_bytes();
        }
    }

    /// How many words there are.
    pub fn count(&self) -> u32 {
        (self.0.len() / 4) as u32
    }
}

/// Encoded automata, one after another.
#[derive(Default)]
pub struct Automata {
    pub bytes: Vec<u8>,
    /// The offset in `bytes` of each table of ranges beyond ASCII, so that DFAs can share them.
    ranges: ListMap,
}

impl Automata {
    /// Adds `dfa`, with a label for each state, and returns its offset. A run of the DFA stops at
    /// the dead state, and at each state for which `stops_at` is true.
    pub fn add_dfa(
        &mut self,
        dfa: &Dfa,
        labels: &[u32],
        stops_at: &dyn Fn(StateId) -> bool,
    ) -> usize {
        let stride = dfa.classes.len() + dfa::LABEL_CELLS;
        // The states that stop a run come first, so that one comparison recognises them.
        let (mut order, others): (Vec<_>, Vec<_>) =
            dfa.states().partition(|&state| state == StateId::DEAD || stops_at(state));
        let last_stop = (order.len() - 1) * stride;
        order.extend(others);
        let mut row_starts = vec![0; order.len()];
        for (index, state) in order.iter().enumerate() {
            row_starts[state.index()] = (index * stride) as u16;
        }

        let mut ascii = [0; dfa::ASCII];
        let mut wide = Vec::new();
        for (class, set) in (0..=u8::MAX).zip(&dfa.classes) {
            for (low, high) in ascii_ranges(set.ascii()) {
                ascii[low as usize..=high as usize].fill(class);
            }
            wide.extend(set.wide().ranges().iter().map(|range| WideRange::new(range.0, class).0));
        }
        wide.sort_unstable();
        wide.dedup_by_key(|word| WideRange(*word).kind());

        // The ranges name a kind and not a class. Kinds are numbered in order of appearance, so two
        // DFAs get the same table if their classes divide these characters in the same way.
        let mut kinds = Vec::new();
        for word in &mut wide {
            let range = WideRange(*word);
            let kind = kinds.iter().position(|&class| class == range.kind()).unwrap_or_else(|| {
                kinds.push(range.kind());
                kinds.len() - 1
            });
            *word = WideRange::new(range.first(), kind as u8).0;
        }

        let offset = self.bytes.len();
        let cells = order.len() * stride;
        let end = (offset + 4 * dfa::Header::WORDS + dfa::ASCII + kinds.len() + 2 * cells) as u32;
        let ranges_at = self.ranges.get_or_insert_with(&wide, || end);
        let mut out = Words(std::mem::take(&mut self.bytes));
        let header = dfa::Header {
            start: row_starts[dfa.start.index()].into(),
            last_stop: last_stop as u32,
            classes: dfa.classes.len() as u32,
            kinds: kinds.len() as u32,
            ranges_at,
            ranges: wide.len() as u32,
        };
        out.extend(header.words());
        out.0.extend_from_slice(&ascii);
        out.0.extend_from_slice(&kinds);
        for state in order {
            for target in dfa.row(state) {
                out.0.extend_from_slice(&row_starts[target.0 as usize].to_le_bytes());
            }
            out.push(labels[state.index()]);
        }
        if ranges_at == end {
            out.extend(wide);
        }
        self.bytes = out.0;
        offset
    }
}

pub fn encode_nfa(nfa: &Nfa) -> Vec<u8> {
    let mut sets = Words::default();
    let mut offsets = Vec::new();
    for set in &nfa.sets {
        offsets.push(sets.count());
        let [ascii_0, ascii_1, ascii_2, ascii_3] =
            [0, 32, 64, 96].map(|at| (set.ascii() >> at) as u32);
        let ranges = set.wide().ranges().len() as u32;
        sets.extend(nfa::SetHeader { ascii_0, ascii_1, ascii_2, ascii_3, ranges }.words());
        for &(low, high) in set.wide().ranges() {
            sets.extend(nfa::Range { low, high }.words());
        }
    }

    let mut lines = Words::default();
    let mut branches = 0;
    let mut hint = None;
    for (at, &instruction) in nfa.instructions.iter().enumerate() {
        let detail = hint.map_or(branches, RunHint::word);
        hint = run_hint(nfa, at);
        let stored = match instruction {
            Instruction::Step(set) => Instruction::Step(offsets[set as usize]),
            Instruction::Try(target) if hint.is_some() => Instruction::Run(target),
            other => other,
        };
        lines.extend(nfa::Line { instruction: stored.word(), detail }.words());
        if matches!(instruction, Instruction::Try(_) | Instruction::TryJump(_)) {
            branches += 1;
        }
    }

    let halves = |bits: u64| (bits as u32, (bits >> u32::BITS) as u32);
    let mut blocks = Words::default();
    let mut groups = Words::default();
    let mut end_group = 0;
    for block in nfa.instructions.chunks(nfa::BLOCK_SIZE) {
        // A bit for each instruction: the steps by the set that they read, and then all the others.
        let mut steps: Vec<(u32, u64)> = Vec::new();
        let mut others = 0_u64;
        for (bit, instruction) in block.iter().enumerate() {
            match *instruction {
                Instruction::Step(set) => match steps.binary_search_by_key(&set, |step| step.0) {
                    Ok(index) => steps[index].1 |= 1 << bit,
                    Err(index) => steps.insert(index, (set, 1 << bit)),
                },
                _ => others |= 1 << bit,
            }
        }
        let (others_low, others_high) = halves(others);
        let first_group = end_group;
        end_group += steps.len() as u32;
        blocks.extend(nfa::Block { others_low, others_high, first_group, end_group }.words());
        for (set, bits) in steps {
            let (steps_low, steps_high) = halves(bits);
            let set = offsets[set as usize];
            groups.extend(nfa::Group { steps_low, steps_high, set }.words());
        }
    }

    let mut header = Words::default();
    let instructions = nfa.instructions.len() as u32;
    header.extend(nfa::Header { instructions, branches, groups: end_group }.words());
    [header.0, lines.0, blocks.0, groups.0, sets.0].concat()
}

/// The hint for the instruction at `at`, if it starts a greedy run that at most two characters,
/// both ASCII, can stop.
fn run_hint(nfa: &Nfa, at: usize) -> Option<RunHint> {
    use Instruction::{Jump, Save, Step, Try};
    let [Try(_), Step(set), Jump(back), ref after @ ..] = nfa.instructions[at..] else {
        return None;
    };
    if back as usize != at {
        return None;
    }
    let others = nfa.sets[set as usize].complement();
    let stops = if others.is_empty() { None } else { Some(others.as_pair()?) };
    let next = match after.iter().find(|instruction| !matches!(instruction, Save(_))) {
        Some(&Step(set)) => nfa.sets[set as usize].as_pair(),
        _ => None,
    };
    Some(RunHint { stops, next })
}
