//! Minimises a DFA by Hopcroft's algorithm, and then merges the classes that no state tells apart
//! any more.
//!
//! States start in one *block* for each distinct list of reports. A block is split whenever some
//! class leads only a part of its states into another block, the *splitter*. When no block can be
//! split, each block becomes one state. In `{ax,bx}`, nothing splits the state after `a` from the
//! state after `b`. Once they are one state, `a` and `b` can be one class.

use super::interner::Interner;
use super::{Dfa, StateId};
use crate::charset::CharSet;
use crate::sort;

pub fn minimize(dfa: Dfa) -> Dfa {
    let block_of = equivalent_states(&dfa);

    // Numbering blocks by their first state keeps the dead state at 0.
    let mut new_ids = vec![None; block_of.len()];
    let mut kept = Vec::new();
    let mut renamed = Vec::with_capacity(block_of.len());
    for state in dfa.states() {
        let id = new_ids[block_of[state.index()]].get_or_insert_with(|| {
            kept.push(state);
            StateId(kept.len() as u32 - 1)
        });
        renamed.push(*id);
    }

    let width = dfa.classes.len();
    let mut columns = Interner::default();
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

    let mut partition = Partition::new(dfa.reports.len());
    let reports = &dfa.reports;
    let mut reporting =
        Vec::from_iter((0..reports.len()).filter(|&state| !reports[state].is_empty()));
    sort::by_key(&mut reporting, |&state| &reports[state]);
    for alike in reporting.chunk_by(|&left, &right| reports[left] == reports[right]) {
        partition.split(alike);
    }

    let mut sources = vec![Vec::new(); width];
    while let Some(splitter) = partition.splitters.pop() {
        let Block { start, end, .. } = partition.blocks[splitter];
        for &state in &partition.states[start..end] {
            for &cell in &incoming[state] {
                sources[cell % width].push(cell / width);
            }
        }
        for sources in sources.iter_mut().filter(|sources| !sources.is_empty()) {
            partition.split(sources);
            sources.clear();
        }
    }
    partition.block_of
}

/// A range of [`Partition::states`], whose first `marked` states are about to be split off.
#[derive(Clone, Copy)]
struct Block {
    start: usize,
    end: usize,
    marked: usize,
}

#[derive(Default)]
struct Partition {
    /// All the states, ordered so that each block is one range.
    states: Vec<usize>,
    /// The index of each state in `states`.
    index_of: Vec<usize>,
    block_of: Vec<usize>,
    blocks: Vec<Block>,
    /// The blocks that have marked states.
    touched: Vec<usize>,
    /// The blocks that have yet to serve as a splitter.
    splitters: Vec<usize>,
}

impl Partition {
    /// One block of all `count` states.
    fn new(count: usize) -> Self {
        let states = Vec::from_iter(0..count);
        Self {
            index_of: states.clone(),
            states,
            block_of: vec![0; count],
            blocks: vec![Block { start: 0, end: count, marked: 0 }],
            ..Self::default()
        }
    }

    /// Splits each block that has both states in `states` and others. The smaller part becomes a
    /// new block, and a splitter.
    fn split(&mut self, states: &[usize]) {
        let (order, index_of) = (&mut self.states[..], &mut self.index_of[..]);
        let (block_of, blocks) = (&self.block_of[..], &mut self.blocks[..]);
        for &state in states {
            let block = &mut blocks[block_of[state]];
            if block.marked == 0 {
                self.touched.push(block_of[state]);
            }
            let (from, to) = (index_of[state], block.start + block.marked);
            order[from] = order[to];
            index_of[order[from]] = from;
            order[to] = state;
            index_of[state] = to;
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
                self.splitters.push(self.blocks.len());
                self.blocks.push(small);
            }
        }
    }
}
