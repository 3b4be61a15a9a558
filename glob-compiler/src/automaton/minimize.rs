//! Hopcroft's algorithm, then the merging of classes that no state tells apart any more.

use super::{Dfa, Interner, StateId};
use crate::charset::CharSet;

pub fn minimize(dfa: Dfa) -> Dfa {
    let block_of = equivalent_states(&dfa);

    // Numbering blocks by their first state keeps the dead state at 0.
    let mut new_ids = vec![None; block_of.len()];
    let mut kept = Vec::new();
    let renamed: Vec<StateId> = (dfa.states())
        .map(|state| {
            *new_ids[block_of[state.index()]].get_or_insert_with(|| {
                kept.push(state);
                StateId(kept.len() as u32 - 1)
            })
        })
        .collect();

    let width = dfa.classes.len();
    let mut columns = Interner::new();
    let mut classes: Vec<CharSet> = Vec::new();
    for (index, class) in dfa.classes.iter().enumerate() {
        let target = |state: &StateId| dfa.transitions[state.0 as usize * width + index];
        let column: Vec<u32> = kept.iter().map(|state| renamed[target(state).index()].0).collect();
        match classes.get_mut(columns.intern(&column)) {
            Some(same) => *same = same.union(class),
            None => classes.push(class.clone()),
        }
    }
    let columns: Vec<&[u32]> = (0..classes.len()).map(|class| columns.get(class)).collect();
    let mut transitions = Vec::with_capacity(kept.len() * classes.len());
    for state in 0..kept.len() {
        transitions.extend(columns.iter().map(|column| StateId(column[state])));
    }
    let reports = kept.iter().map(|state| dfa.reports[state.index()].clone()).collect();
    Dfa { classes, transitions, reports, start: renamed[dfa.start.index()] }
}

/// For each state, a number that it shares with just the states that behave as it does.
fn equivalent_states(dfa: &Dfa) -> Vec<usize> {
    let width = dfa.classes.len();
    let mut incoming = vec![Vec::new(); dfa.reports.len()];
    for (cell, target) in dfa.transitions.iter().enumerate() {
        incoming[target.0 as usize].push(cell);
    }

    let mut partition = Partition::by_reports(dfa);
    // One block may be left out, as the others imply it. The dead state's has the most edges.
    let mut splitters: Vec<usize> = (1..partition.blocks.len()).collect();
    let mut sources = vec![Vec::new(); width];
    while let Some(splitter) = splitters.pop() {
        let Block { start, end, .. } = partition.blocks[splitter];
        for &state in &partition.states[start..end] {
            for &cell in &incoming[state] {
                sources[cell % width].push(cell / width);
            }
        }
        for sources in sources.iter_mut().filter(|sources| !sources.is_empty()) {
            partition.split(sources, &mut splitters);
            sources.clear();
        }
    }
    partition.block_of
}

/// A range of [`Partition::states`], whose first `marked` are about to be split off.
#[derive(Clone, Copy)]
struct Block {
    start: usize,
    end: usize,
    marked: usize,
}

struct Partition {
    /// Ordered by block.
    states: Vec<usize>,
    place_of: Vec<usize>,
    block_of: Vec<usize>,
    blocks: Vec<Block>,
    touched: Vec<usize>,
}

impl Partition {
    fn by_reports(dfa: &Dfa) -> Self {
        let mut distinct = Interner::new();
        let block_of: Vec<usize> = (dfa.reports.iter())
            .map(|reports| {
                distinct.intern(&reports.iter().map(|report| report.0).collect::<Vec<_>>())
            })
            .collect();
        let mut states: Vec<usize> = (0..block_of.len()).collect();
        states.sort_by_key(|&state| block_of[state]);
        let mut place_of = vec![0; states.len()];
        let mut blocks: Vec<Block> = Vec::new();
        for (place, &state) in states.iter().enumerate() {
            place_of[state] = place;
            match blocks.get_mut(block_of[state]) {
                Some(block) => block.end += 1,
                None => blocks.push(Block { start: place, end: place + 1, marked: 0 }),
            }
        }
        Self { states, place_of, block_of, blocks, touched: Vec::new() }
    }

    /// Parts `states` from the rest of their blocks. Each new block is the smaller half, and is
    /// added to `splitters`.
    fn split(&mut self, states: &[usize], splitters: &mut Vec<usize>) {
        let (order, place_of) = (&mut self.states[..], &mut self.place_of[..]);
        let (block_of, blocks) = (&self.block_of[..], &mut self.blocks[..]);
        for &state in states {
            let block = &mut blocks[block_of[state]];
            if block.marked == 0 {
                self.touched.push(block_of[state]);
            }
            let (from, to) = (place_of[state], block.start + block.marked);
            order[from] = order[to];
            place_of[order[from]] = from;
            order[to] = state;
            place_of[state] = to;
            block.marked += 1;
        }
        while let Some(index) = self.touched.pop() {
            let Block { start, end, marked } = self.blocks[index];
            let first = Block { start, end: start + marked, marked: 0 };
            let second = Block { start: start + marked, end, marked: 0 };
            let (small, large) =
                if 2 * marked <= end - start { (first, second) } else { (second, first) };
            self.blocks[index] = large;
            if small.start < small.end {
                for &state in &self.states[small.start..small.end] {
                    self.block_of[state] = self.blocks.len();
                }
                splitters.push(self.blocks.len());
                self.blocks.push(small);
            }
        }
    }
}
