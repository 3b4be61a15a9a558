//! The Thompson NFA, as a list of instructions.

use std::collections::BTreeMap;

use glob_layout::nfa::Instruction;

use crate::charset::CharSet;
use crate::ir::{Bounds, Graph, Greed, MemberId, Node, Row, When};

/// How often sequences that share a start may part ways before sharing stops. It bounds recursion.
const MOST_FORKS: usize = 24;

#[derive(Debug)]
pub struct Nfa {
    pub instructions: Vec<Instruction>,
    pub sets: Vec<CharSet>,
}

impl Nfa {
    /// Matches `nodes`, and reports member 0 at their end.
    pub fn accepting(nodes: &[Node]) -> Self {
        let mut builder = Builder::default();
        builder.sequence(nodes);
        builder.union(&[&[Node::mark(MemberId(0), When::AtEnd)]], 0);
        builder.finish()
    }

    /// Runs all of `sequences`, which hold their own marks. Neighbours that start alike share
    /// states, so sorted sequences give the smallest automaton.
    pub fn union(sequences: &[&[Node]]) -> Self {
        let mut builder = Builder::default();
        builder.union(sequences, 0);
        builder.finish()
    }

    /// Fills `reached` with the steps and reports that `pending` leads to without reading, sorted.
    /// An instruction counts as seen if its entry in `seen` is `round`, so pass a new one each time.
    /// Returns how many it visited.
    pub fn close(
        &self,
        pending: &mut Vec<u32>,
        (seen, round): (&mut [usize], usize),
        reached: &mut Vec<u32>,
    ) -> usize {
        let instructions = &self.instructions[..];
        let mut visited = 0;
        reached.clear();
        while let Some(mut at) = pending.pop() {
            while seen[at as usize] != round {
                seen[at as usize] = round;
                visited += 1;
                match instructions[at as usize] {
                    Instruction::Step(_) => {
                        reached.push(at);
                        break;
                    }
                    Instruction::Stop => break,
                    Instruction::Jump(target) => {
                        at = target;
                        continue;
                    }
                    Instruction::Try(target)
                    | Instruction::Run(target)
                    | Instruction::TryJump(target) => pending.push(target),
                    Instruction::Report(_) => reached.push(at),
                    Instruction::Save(_) => {}
                }
                at += 1;
            }
        }
        reached.sort_unstable();
        visited
    }

    /// Whether anything is reported once all of `text` is read.
    #[cfg(feature = "emit")]
    pub fn accepts(&self, text: &str) -> bool {
        let mut seen = vec![0; self.instructions.len()];
        let (mut pending, mut reached) = (vec![0], Vec::new());
        self.close(&mut pending, (&mut seen, 1), &mut reached);
        for (round, character) in (2..).zip(text.chars()) {
            pending.extend(reached.iter().filter_map(|&at| match self.instructions[at as usize] {
                Instruction::Step(set) => {
                    self.sets[set as usize].contains(character).then_some(at + 1)
                }
                _ => None,
            }));
            self.close(&mut pending, (&mut seen, round), &mut reached);
        }
        reached.iter().any(|&at| matches!(self.instructions[at as usize], Instruction::Report(_)))
    }
}

#[derive(Default)]
struct Builder {
    instructions: Vec<Instruction>,
    sets: Vec<CharSet>,
    set_indices: BTreeMap<CharSet, u32>,
}

impl Builder {
    fn finish(self) -> Nfa {
        Nfa { instructions: self.instructions, sets: self.sets }
    }

    fn here(&self) -> u32 {
        self.instructions.len() as u32
    }

    /// Leaves room for a jump whose target isn't known yet.
    fn hole(&mut self) -> usize {
        self.instructions.push(Instruction::Stop);
        self.instructions.len() - 1
    }

    /// Makes `hole` a jump of this kind to the next instruction.
    fn fill(&mut self, hole: usize, jump: fn(u32) -> Instruction) {
        self.instructions[hole] = jump(self.here());
    }

    fn union(&mut self, sequences: &[&[Node]], forks: usize) {
        let alike =
            |left: &&[Node], right: &&[Node]| forks < MOST_FORKS && left.first() == right.first();
        let mut groups = sequences.chunk_by(alike).peekable();
        while let Some(group) = groups.next() {
            let hole = groups.peek().is_some().then(|| self.hole());
            let first = group[0];
            let is_shared = |&at: &usize| group[1..].iter().all(|s| s.get(at) == first.get(at));
            let shared = (0..first.len()).take_while(is_shared).count();
            self.sequence(&first[..shared]);
            if group.iter().all(|sequence| sequence.len() == shared) {
                self.instructions.push(Instruction::Stop);
            } else {
                let rests: Vec<_> = group.iter().map(|sequence| &sequence[shared..]).collect();
                self.union(&rests, forks + 1);
            }
            if let Some(hole) = hole {
                self.fill(hole, Instruction::Try);
            }
        }
        if sequences.is_empty() {
            self.instructions.push(Instruction::Stop);
        }
    }

    fn sequence(&mut self, nodes: &[Node]) {
        for node in nodes {
            match node {
                Node::One(set, _) => self.step(set),
                Node::Run(set, greed) => self.run(set, *greed),
                Node::Anything => self.run(&CharSet::ALL, Greed::Longest),
                Node::Directories(separators) => {
                    let skip = self.hole();
                    self.run(&CharSet::ALL, Greed::Longest);
                    self.step(separators);
                    self.fill(skip, Instruction::TryJump);
                }
                Node::VisibleDirectories(separators) => {
                    let skip = self.hole();
                    self.repeat(&Node::visible_directory(separators), Bounds { min: 1, max: None });
                    self.fill(skip, Instruction::TryJump);
                }
                Node::Not(not) => self.graph(&not.graph),
                Node::Row(row) => self.row(row),
                Node::Choice(branches) => self.choice(branches),
                Node::Repeat(body, bounds) => self.repeat(body, *bounds),
                Node::Capture(index, body) => {
                    self.instructions.push(Instruction::Save(2 * index));
                    self.sequence(body);
                    self.instructions.push(Instruction::Save(2 * index + 1));
                }
                Node::Mark(report) => self.instructions.push(Instruction::Report(*report)),
            }
        }
    }

    fn step(&mut self, set: &CharSet) {
        let index = self.set_indices.get(set).copied().unwrap_or_else(|| {
            let index = self.sets.len() as u32;
            self.sets.push(set.clone());
            self.set_indices.insert(set.clone(), index);
            index
        });
        self.instructions.push(Instruction::Step(index));
    }

    fn run(&mut self, set: &CharSet, greed: Greed) {
        let again = Instruction::Jump(self.here());
        let exit = self.hole();
        self.step(set);
        self.instructions.push(again);
        match greed {
            Greed::Longest => self.fill(exit, Instruction::Try),
            Greed::Shortest => self.fill(exit, Instruction::TryJump),
        }
    }

    fn choice(&mut self, branches: &[Vec<Node>]) {
        let Some((last, others)) = branches.split_last() else { return self.step(&CharSet::EMPTY) };
        let mut exits = Vec::new();
        for branch in others {
            let next = self.hole();
            self.sequence(branch);
            exits.push(self.hole());
            self.fill(next, Instruction::Try);
        }
        self.sequence(last);
        exits.into_iter().for_each(|exit| self.fill(exit, Instruction::Jump));
    }

    fn row(&mut self, row: &Row<Node>) {
        // For each junction, the holes of the edges that lead to it.
        let mut arriving: [Vec<usize>; Row::<Node>::JUNCTIONS] = Default::default();
        for layer in &row.layers {
            let before = std::mem::take(&mut arriving);
            for edges in layer.chunk_by(|left, right| left.from == right.from) {
                before[edges[0].from].iter().for_each(|&hole| self.fill(hole, Instruction::Jump));
                for (index, edge) in edges.iter().enumerate() {
                    let next = (index + 1 < edges.len()).then(|| self.hole());
                    self.sequence(&edge.nodes);
                    arriving[edge.to].push(self.hole());
                    next.inspect(|&next| self.fill(next, Instruction::Try));
                }
            }
        }
        arriving[0].iter().for_each(|&hole| self.fill(hole, Instruction::Jump));
    }

    /// Each state would rather read on than end.
    fn graph(&mut self, graph: &Graph) {
        // Holes, each with the state that it leads to. The one past the last is the end.
        let (mut jumps, mut places) = (Vec::new(), Vec::new());
        let mut fork = |builder: &mut Self, ways: &[(Option<&CharSet>, usize)]| {
            for (index, &(set, to)) in ways.iter().enumerate() {
                let next = (index + 1 < ways.len()).then(|| builder.hole());
                set.inspect(|set| builder.step(set));
                jumps.push((builder.hole(), to));
                next.inspect(|&next| builder.fill(next, Instruction::Try));
            }
            if ways.is_empty() {
                builder.step(&CharSet::EMPTY);
            }
        };
        fork(self, &Vec::from_iter(graph.starts.iter().map(|&start| (None, start))));
        for (state, edges) in graph.edges.iter().enumerate() {
            places.push(self.here());
            let end = graph.ends.contains(&state).then_some((None, graph.edges.len()));
            fork(self, &Vec::from_iter(edges.iter().map(|(set, to)| (Some(set), *to)).chain(end)));
        }
        places.push(self.here());
        for (hole, to) in jumps {
            self.instructions[hole] = Instruction::Jump(places[to]);
        }
    }

    fn repeat(&mut self, body: &[Node], bounds: Bounds) {
        let mut exits = Vec::new();
        let mut last_copy = self.here();
        for copy in 0..bounds.copies() {
            if copy >= bounds.min {
                exits.push(self.hole());
            }
            last_copy = self.here();
            self.sequence(body);
        }
        if bounds.max.is_none() {
            self.instructions.push(Instruction::TryJump(last_copy));
        }
        exits.into_iter().for_each(|exit| self.fill(exit, Instruction::Try));
    }
}
