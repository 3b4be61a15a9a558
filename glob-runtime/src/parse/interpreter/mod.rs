//! Follows a plan at run time, with the pieces that generated code is made of.

mod ends;
mod scan;

use glob_compiler::internal::{self as plan, Anchor, Middle, Plan, Side};

use crate::automaton::Dfa;
use crate::fast::{self, Block};
use crate::home;
use ends::End;

pub struct Interpreter {
    anchor: Anchor,
    gate: Option<Branch>,
    branches: Vec<Branch>,
}

struct Branch {
    head: End,
    tail: End,
    /// How many bytes at the head and at the tail must be ASCII for the ends to decide.
    doubted: Option<(usize, usize)>,
    middle: Middle,
}

impl Interpreter {
    pub fn new(plan: Plan) -> Self {
        let Plan { anchor, gate, branches } = plan;
        Self {
            anchor,
            gate: gate.map(Branch::new),
            branches: branches.into_iter().map(Branch::new).collect(),
        }
    }

    #[inline]
    pub fn is_match<B: Block>(&self, mut path: &[u8], by_machine: impl Fn(&[u8]) -> bool) -> bool {
        if self.anchor == Anchor::Home {
            let Some(below) = home::below_home(path, home::home_bytes) else { return false };
            path = below;
        }
        if self.gate.as_ref().is_some_and(|gate| gate.is_match::<B>(path) == Some(false)) {
            return false;
        }
        let mut is_match = false;
        for branch in &self.branches {
            match branch.is_match::<B>(path) {
                Some(answer) => is_match |= answer,
                None => return by_machine(path),
            }
        }
        is_match
    }
}

impl Branch {
    fn new(branch: plan::Branch) -> Self {
        let doubted = (branch.head.doubted(), branch.tail.doubted());
        Self {
            head: End::new(&branch.head, Side::Head),
            tail: End::new(&branch.tail, Side::Tail),
            doubted: (doubted != (0, 0)).then_some(doubted),
            middle: branch.middle,
        }
    }

    /// `None` if only the machine can tell.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn is_match<B: Block>(&self, path: &[u8]) -> Option<bool> {
        if self.doubted.is_some_and(|(head, tail)| !fast::ends_are_ascii(path, head, tail)) {
            return None;
        }
        let widths = || (self.head.width(path, Side::Head), self.tail.width(path, Side::Tail));
        // Apart from the rest, so that there is no branch on the answer.
        if matches!(self.middle, Middle::Anything) {
            let (start, back) = widths();
            return Some(start + back <= path.len());
        }
        match widths() {
            (start, back) if start + back > path.len() => Some(false),
            (start, back) => self.middle_matches::<B>(path, start, path.len() - back),
        }
    }

    #[inline(never)]
    fn middle_matches<B: Block>(&self, path: &[u8], start: usize, end: usize) -> Option<bool> {
        Some(match &self.middle {
            Middle::Anything => true,
            Middle::Nothing => start == end,
            Middle::Directories(separators) => start == end || separators.contains(path[end - 1]),
            Middle::Scan(scan) if !scan::may_match::<B>(scan, path) => false,
            Middle::Scan(scan) => fast::scan_by::<B>(scan, path, start, end)?,
            Middle::Dfa(Side::Head, table) => Dfa::new(table).accepts(&path[start..end]),
            Middle::Dfa(Side::Tail, table) => Dfa::new(table).accepts_reversed(&path[start..end]),
            Middle::Machine => return None,
        })
    }
}
