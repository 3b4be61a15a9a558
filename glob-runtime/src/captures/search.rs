//! Captures of any pattern: a depth-first search of its NFA, in order of preference.
//!
//! No branch is taken twice at one offset, so the time is linear in the path's length. Every way
//! through the NFA saves each capture anew, so a failed attempt needs no undoing. Offsets are kept
//! as bits, a window at a time, so that a wildcard can take all that it matches in one move.

use alloc::collections::BTreeMap;
use alloc::vec;
use alloc::vec::Vec;

use glob_layout::nfa::{Instruction, RunHint};

use super::Span;
use crate::automaton::{Nfa, utf8};
use crate::fast::{Native, WIDTH, Window, is_ascii, padded};

/// The NFA must match `path` between `start` and `end`.
pub fn search(nfa: &Nfa<'_>, path: &[u8], [start, end]: Span, spans: &mut [Span]) {
    let windows = end / WIDTH + 1;
    let (mut visited, mut untried) =
        (Visited::new(nfa.branches as u64 * windows as u64), Stack::new());
    let (short, is_ascii) = (if path.len() < 16 { padded(path) } else { [0; 16] }, is_ascii(path));
    let window = |index: usize| match path.len() {
        ..16 => Window::<Native>::new(&short),
        16..WIDTH => Window::new(path),
        _ => Window::at(path, index * WIDTH),
    };
    let mut next = Some((0, start));
    while let Some((mut instruction, mut at)) = next {
        loop {
            let own =
                |window: usize| u64::from(nfa.detail(instruction)) * windows as u64 + window as u64;
            let (first, second) = match nfa.instruction(instruction) {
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
                    // Not every offset is then between two characters.
                    RunHint { next: None, .. } if !is_ascii => (instruction + 1, target as usize),
                    RunHint { stops, next } => {
                        let mut from = u64::MAX << (at % WIDTH);
                        for index in at / WIDTH..windows {
                            let (window, seen) = (window(index), visited.word(own(index)));
                            let stops = stops.map_or(0, |stops| window.any_of(&stops));
                            let stops =
                                (stops | u64::from(index + 1 == windows) << (end % WIDTH)) & from;
                            let known = *seen & from;
                            // Through the first stop, and short of the first offset already tried.
                            let reached = from
                                & (stops ^ stops.wrapping_sub(1))
                                & (!known & known.wrapping_sub(1));
                            *seen |= reached;
                            let exits =
                                reached & next.map_or(u64::MAX, |next| window.any_of(&next));
                            untried.push(Untried {
                                instruction: target,
                                window: index,
                                offsets: exits,
                            });
                            if stops | known != 0 {
                                break;
                            }
                            from = u64::MAX;
                        }
                        break;
                    }
                },
            };
            let (window, bit) = (at / WIDTH, 1 << (at % WIDTH));
            let seen = visited.word(own(window));
            if *seen & bit != 0 {
                break;
            }
            *seen |= bit;
            untried.push(Untried { instruction: second as u32, window, offsets: bit });
            instruction = first;
        }
        next = untried.pop();
    }
}

/// For each branch and each window, the offsets at which the branch has been taken.
#[allow(clippy::large_enum_variant, reason = "the large variant is there to avoid the heap")]
enum Visited {
    Inline([u64; 48]),
    Dense(Vec<u64>),
    /// For products so large that only the words which are used can be afforded.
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

/// An instruction to come back to, at each of some offsets in one window, the highest first.
#[derive(Clone, Copy, Default)]
struct Untried {
    instruction: u32,
    window: usize,
    offsets: u64,
}

/// The first few dozen entries need no allocation.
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

    /// The rounds of a loop share an entry.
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
