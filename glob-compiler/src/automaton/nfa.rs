//! The Thompson NFA, as a list of instructions.

use std::collections::BTreeMap;

use glob_layout::nfa::Instruction;

use crate::charset::CharSet;
use crate::ir::{Bounds, Graph, Greed, Node, Report, Trellis, When};

/// How many times sequences with a common start may fork before they stop sharing states. This
/// bounds the recursion of [`Builder::union`].
const MAX_FORKS: usize = 24;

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
        builder.instructions.push(Instruction::Report(Report::new(0, When::AtEnd)));
        builder.instructions.push(Instruction::Stop);
        builder.finish()
    }

    /// Matches all of `sequences` at once. Each must hold its own marks. Adjacent sequences share
    /// the states of their common start, so sorted sequences give the smallest automaton.
    pub fn union(sequences: &[&[Node]]) -> Self {
        let mut builder = Builder::default();
        builder.union(sequences, 0);
        builder.finish()
    }

    /// Whether anything is reported once all of `text` is read.
    #[cfg(feature = "emit")]
    pub fn accepts(&self, text: &str) -> bool {
        let mut finder = ClosureFinder::default();
        let mut kernel = vec![0];
        for character in text.chars() {
            let closure = finder.closure(self, &kernel);
            kernel.clear();
            for &at in closure {
                if let Instruction::Step(set) = self.instructions[at as usize]
                    && self.sets[set as usize].contains(character)
                {
                    kernel.push(at + 1);
                }
            }
        }
        let is_report =
            |&at: &u32| matches!(self.instructions[at as usize], Instruction::Report(_));
        finder.closure(self, &kernel).iter().any(is_report)
    }
}

/// Finds closures in one NFA, and keeps its buffers from one to the next.
#[derive(Default)]
pub struct ClosureFinder {
    /// How many instructions have been visited in all.
    pub visits: usize,
    /// An instruction counts as seen if its entry equals `round`. Each closure has a new round, so
    /// the entries never need to be cleared.
    seen: Vec<usize>,
    round: usize,
    pending: Vec<u32>,
    reached: Vec<u32>,
}

impl ClosureFinder {
    /// The steps and reports, in sorted order, that the instructions in `kernel` lead to without
    /// reading a character.
    pub fn closure(&mut self, nfa: &Nfa, kernel: &[u32]) -> &[u32] {
        let instructions = &nfa.instructions[..];
        if self.round == 0 {
            self.seen = vec![0; instructions.len()];
        }
        self.round += 1;
        let (seen, round) = (&mut self.seen[..], self.round);
        self.reached.clear();
        self.pending.extend_from_slice(kernel);
        while let Some(mut at) = self.pending.pop() {
            while seen[at as usize] != round {
                seen[at as usize] = round;
                self.visits += 1;
                match instructions[at as usize] {
                    Instruction::Step(_) => {
                        self.reached.push(at);
                        break;
                    }
                    Instruction::Stop => break,
                    Instruction::Jump(target) => {
                        at = target;
                        continue;
                    }
                    Instruction::Try(target)
                    | Instruction::Run(target)
                    | Instruction::TryJump(target) => self.pending.push(target),
                    Instruction::Report(_) => self.reached.push(at),
                    Instruction::Save(_) => {}
                }
                at += 1;
            }
        }
        self.reached.sort_unstable();
        &self.reached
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

    /// Makes each of `holes` a jump of this kind to the next instruction.
    fn fill(&mut self, holes: &[usize], jump: fn(u32) -> Instruction) {
        for &hole in holes {
            self.instructions[hole] = jump(self.here());
        }
    }

    /// Writes each of `items` with `write`, so that they are tried in order. If there are none,
    /// nothing matches.
    fn alternatives<T>(&mut self, items: &[T], mut write: impl FnMut(&mut Self, &T)) {
        let Some((last, others)) = items.split_last() else { return self.step(&CharSet::EMPTY) };
        for item in others {
            let next = self.hole();
            write(self, item);
            self.fill(&[next], Instruction::Try);
        }
        write(self, last);
    }

    fn union(&mut self, sequences: &[&[Node]], forks: usize) {
        let start_alike =
            |left: &&[Node], right: &&[Node]| forks < MAX_FORKS && left.first() == right.first();
        self.alternatives(&Vec::from_iter(sequences.chunk_by(start_alike)), |builder, group| {
            let first = group[0];
            let is_shared =
                |&at: &usize| group[1..].iter().all(|other| other.get(at) == first.get(at));
            let shared = (0..first.len()).take_while(is_shared).count();
            builder.sequence(&first[..shared]);
            if group.iter().all(|sequence| sequence.len() == shared) {
                builder.instructions.push(Instruction::Stop);
            } else {
                let rests: Vec<_> = group.iter().map(|sequence| &sequence[shared..]).collect();
                builder.union(&rests, forks + 1);
            }
        });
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
                    self.fill(&[skip], Instruction::TryJump);
                }
                Node::VisibleDirectories(separators) => {
                    let skip = self.hole();
                    self.repeat(&Node::visible_directory(separators), Bounds { min: 1, max: None });
                    self.fill(&[skip], Instruction::TryJump);
                }
                Node::Not(not) => self.graph(&not.graph),
                Node::Trellis(trellis) => self.trellis(trellis),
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
        let index = *self.set_indices.entry(set.clone()).or_insert_with(|| {
            self.sets.push(set.clone());
            self.sets.len() as u32 - 1
        });
        self.instructions.push(Instruction::Step(index));
    }

    fn run(&mut self, set: &CharSet, greed: Greed) {
        let again = Instruction::Jump(self.here());
        let exit = self.hole();
        self.step(set);
        self.instructions.push(again);
        match greed {
            Greed::Longest => self.fill(&[exit], Instruction::Try),
            Greed::Shortest => self.fill(&[exit], Instruction::TryJump),
        }
    }

    fn choice(&mut self, branches: &[Vec<Node>]) {
        let mut exits = Vec::new();
        self.alternatives(branches, |builder, branch| {
            builder.sequence(branch);
            // The last branch needs no jump, as it ends where the choice does.
            if exits.len() + 1 < branches.len() {
                exits.push(builder.hole());
            }
        });
        self.fill(&exits, Instruction::Jump);
    }

    fn trellis(&mut self, trellis: &Trellis<Node>) {
        // For each junction, the holes of the edges that lead to it.
        let mut arriving: [Vec<usize>; Trellis::<Node>::JUNCTIONS] = Default::default();
        for layer in &trellis.layers {
            let before = std::mem::take(&mut arriving);
            for edges in layer.chunk_by(|left, right| left.from == right.from) {
                self.fill(&before[edges[0].from], Instruction::Jump);
                self.alternatives(edges, |builder, edge| {
                    builder.sequence(&edge.nodes);
                    arriving[edge.to].push(builder.hole());
                });
            }
        }
        self.fill(&arriving[0], Instruction::Jump);
    }

    /// Writes each state as a choice of its edges. Leaving the graph is the last choice, so the
    /// graph captures as much as it can.
    fn graph(&mut self, graph: &Graph) {
        // An extra state, after the real ones, stands for whatever follows the graph.
        let exit = graph.edges.len();
        // The hole of each jump, with the state that it leads to.
        let mut jumps = Vec::new();
        self.alternatives(&graph.starts, |builder, &start| jumps.push((builder.hole(), start)));
        // The first instruction of each state.
        let mut addresses = Vec::new();
        for (state, edges) in graph.edges.iter().enumerate() {
            addresses.push(self.here());
            let mut edges: Vec<_> = edges.iter().map(|(set, to)| (Some(set), *to)).collect();
            if graph.ends.contains(&state) {
                edges.push((None, exit));
            }
            self.alternatives(&edges, |builder, &(set, to)| {
                if let Some(set) = set {
                    builder.step(set);
                }
                jumps.push((builder.hole(), to));
            });
        }
        addresses.push(self.here());
        for (hole, to) in jumps {
            self.instructions[hole] = Instruction::Jump(addresses[to]);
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
        self.fill(&exits, Instruction::Try);
    }
}
