//! Finds the captures of any pattern, by a depth-first search of its NFA.
//!
//! At each branching instruction the search takes the preferred way, and pushes the other way on a
//! stack. The first way that reaches the end gives the captures. No branch is taken twice at the
//! same offset, so the time is linear in the path's length. Every way through the NFA saves every
//! capture, so nothing has to be undone after a failed attempt.
//!
//! Offsets are stored as bits, with a word for each window of 64 bytes. So a wildcard can take all
//! that it matches in one move. For `*a*` on `banana`, a greedy first `*` reaches the offsets 0 to
//! 6 at once. Only 1, 3 and 5 have an `a` next. Those go on the stack as one entry, and 5 is tried
//! first.

use alloc::collections::BTreeMap;
use alloc::vec;
use alloc::vec::Vec;

use glob_layout::nfa::{Instruction, RunHint};

use super::Span;
use crate::matching::automaton::{Nfa, utf8};
use crate::matching::fast::{WIDTH, Window, is_ascii};
use crate::raw::Native;
use crate::simd::Block;

/// Stores the captures in `spans`. The NFA must match `path` between `start` and `end`.
pub fn search(nfa: &Nfa<'_>, path: &[u8], [start, end]: Span, spans: &mut [Span]) {
    let windows = end / WIDTH + 1;
    let mut visited = Visited::new(nfa.branches as u64 * windows as u64);
    let mut untried = Stack::new();
    let padded = if path.len() < 16 { Native::padded(path) } else { [0; 16] };
    let is_ascii = is_ascii(path);
    let text = if path.len() < 16 { &padded } else { path };
    let window = |index: usize| Window::<Native>::within(text, index * WIDTH);
    let mut next = Some((0, start));
    while let Some((mut instruction, mut at)) = next {
        loop {
            let visited_index =
                |window: usize| u64::from(nfa.detail(instruction)) * windows as u64 + window as u64;
            let (preferred, other) = match nfa.instruction(instruction) {
                Instruction::Step(set) => match utf8::next(&path[at..end]) {
                    Some((character, length)) if nfa.set_contains(set, character) => {
                        (instruction, at) = (instruction + 1, at + length);
                        continue;
                    }
                    _ => break,
                },
                Instruction::Jump(target) => {
                    instruction = target as usize;
                    continue;
                }
                Instruction::Save(slot) => {
                    spans[slot as usize / 2][slot as usize % 2] = at;
                    instruction += 1;
                    continue;
                }
                Instruction::Report(_) if at == end => return,
                Instruction::Report(_) | Instruction::Stop => break,
                Instruction::Try(target) => (instruction + 1, target as usize),
                Instruction::TryJump(target) => (target as usize, instruction + 1),
                Instruction::Run(target) => match RunHint::read(nfa.detail(instruction + 1)) {
                    // With no ASCII character to stop before, the run could end inside a character.
                    // So it is taken one character at a time, like any other loop.
                    RunHint { next: None, .. } if !is_ascii => (instruction + 1, target as usize),
                    RunHint { stops, next } => {
                        let mut from = u64::MAX << (at % WIDTH);
                        for index in at / WIDTH..windows {
                            let (window, seen) =
                                (window(index), visited.word(visited_index(index)));
                            let stops = stops.map_or(0, |stops| window.any_of(&stops));
                            let stops =
                                (stops | u64::from(index + 1 == windows) << (end % WIDTH)) & from;
                            let already_tried = *seen & from;
                            // The run reaches the first stop, but ends before any offset that
                            // has already been tried.
                            let reached = from
                                & (stops ^ stops.wrapping_sub(1))
                                & (!already_tried & already_tried.wrapping_sub(1));
                            *seen |= reached;
                            let exits =
                                reached & next.map_or(u64::MAX, |next| window.any_of(&next));
                            untried.push(Untried {
                                instruction: target,
                                window: index,
                                offsets: exits,
                            });
                            if stops | already_tried != 0 {
                                break;
                            }
                            from = u64::MAX;
                        }
                        break;
                    }
                },
            };
            let (window, bit) = (at / WIDTH, 1 << (at % WIDTH));
            let seen = visited.word(visited_index(window));
            if *seen & bit != 0 {
                break;
            }
            *seen |= bit;
            untried.push(Untried { instruction: other as u32, window, offsets: bit });
            instruction = preferred;
        }
        next = untried.pop();
    }
}

/// For each branch and each window, the offsets at which the branch has been taken.
#[allow(clippy::large_enum_variant, reason = "the large variant is there to avoid the heap")]
enum Visited {
    Inline([u64; 48]),
    Dense(Vec<u64>),
    /// For a pattern and a path so large that only the words in use can be stored.
    Sparse(BTreeMap<u64, u64>),
}

impl Visited {
    #[inline]
    fn new(words: u64) -> Self {
        match words {
            ..=48 => Self::Inline([0; 48]),
            49..=0x80_0000 => Self::Dense(vec![0; words as usize]),
            _ => Self::Sparse(BTreeMap::new()),
        }
    }

    #[inline]
    fn word(&mut self, index: u64) -> &mut u64 {
        match self {
            Self::Inline(words) => &mut words[index as usize],
            Self::Dense(words) => &mut words[index as usize],
            Self::Sparse(words) => words.entry(index).or_default(),
        }
    }
}

/// An instruction to come back to, at each of these offsets in one window. The highest offset is
/// tried first.
#[derive(Clone, Copy, Default)]
struct Untried {
    instruction: u32,
    window: usize,
    offsets: u64,
}

/// The ways that are still to be tried. The first 32 entries need no allocation.
struct Stack {
    inline: [Untried; 32],
    spilled: Vec<Untried>,
    length: usize,
}

impl Stack {
    #[inline]
    fn new() -> Self {
        Self { inline: [Untried::default(); 32], spilled: Vec::new(), length: 0 }
    }

    #[inline]
    fn top(&mut self) -> Option<&mut Untried> {
        match self.inline.get_mut(self.length.checked_sub(1)?) {
            None => self.spilled.last_mut(),
            top => top,
        }
    }

    /// Pushes `new`, or merges it into the top entry if it only adds higher offsets to that entry.
    /// So the rounds of a loop share one entry.
    #[inline]
    fn push(&mut self, new: Untried) {
        let is_lower = |top: &Untried| top.offsets < new.offsets & new.offsets.wrapping_neg();
        match self.top() {
            _ if new.offsets == 0 => return,
            Some(top)
                if (top.instruction, top.window) == (new.instruction, new.window)
                    && is_lower(top) =>
            {
                return top.offsets |= new.offsets;
            }
            _ => {}
        }
        match self.inline.get_mut(self.length) {
            Some(free) => *free = new,
            None => self.spilled.push(new),
        }
        self.length += 1;
    }

    /// Takes the next instruction and offset to try.
    #[inline]
    fn pop(&mut self) -> Option<(usize, usize)> {
        let top = self.top()?;
        let highest = top.offsets.ilog2() as usize;
        top.offsets ^= 1 << highest;
        let next = (top.instruction as usize, top.window * WIDTH + highest);
        if top.offsets == 0 {
            self.length -= 1;
            self.spilled.pop();
        }
        Some(next)
    }
}
