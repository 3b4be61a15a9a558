//! Follows a plan at run time, with the pieces that generated code is made of.
//!
//! The plan's shape is looked at once, to pick a routine that was compiled for that shape.

mod ends;
mod scan;

use ends::{End, SHORTEST, Shape, word_at};
use glob_compiler::internal::{Anchor, Branch, Doubt, Middle, Plan, Side, Term};
use scan::Known;

use crate::automaton::Dfa;
use crate::fast::{self, Block, Guard};
use crate::home;

/// `None` if only the machine can tell.
type Answer = Option<bool>;

type Routine = fn(&Matcher, &[u8]) -> Answer;

/// Tests a path between two offsets, once its ends fit.
type Between = fn(&Matcher, &[u8], usize, usize) -> Answer;

/// A branch of a plan, or the ends that several share.
pub struct Matcher {
    routine: Routine,
    head: End,
    tail: End,
    doubt: Doubt,
    /// The high bits of the outermost eight bytes at each end that may be in doubt, or all bits
    /// if more may be.
    doubted: [u64; 2],
    between: Between,
    middle: Middle,
    branches: Vec<Self>,
}

impl Matcher {
    pub fn new<B: Block>(plan: Plan) -> Self {
        let Plan { anchor, gate, branches } = plan;
        let mut branches: Vec<_> = branches.into_iter().map(Self::of_branch::<B>).collect();
        if branches.len() != 1 {
            let gate = Self::of_branch::<B>(gate.unwrap_or_else(Branch::anything));
            let routine = routine::<false>(gate.head.shape, gate.tail.shape);
            branches = vec![Self { routine, between: any_branch, branches, ..gate }];
        }
        match anchor {
            Anchor::Start => branches.swap_remove(0),
            Anchor::Home => {
                Self { routine: below_home, branches, ..Self::of_branch::<B>(Branch::anything()) }
            }
        }
    }

    fn of_branch<B: Block>(Branch { head, tail, middle }: Branch) -> Self {
        let doubted = [(&head, Side::Head), (&tail, Side::Tail)].map(|(end, side)| {
            let width @ ..=8 = end.doubted() else { return u64::MAX };
            let bits = u64::from_le_bytes(core::array::from_fn(|at| u8::from(at < width) << 7));
            if side == Side::Head { bits } else { bits.swap_bytes() }
        });
        let doubt = head.doubt.join(tail.doubt);
        let (head, tail) = (End::new(head, Side::Head), End::new(tail, Side::Tail));
        let (between, whole) = middle_routines::<B>(&middle);
        let routine = match (&middle, head.shape, tail.shape) {
            (_, Shape::Absent, Shape::Absent) => whole,
            (Middle::Anything, head, tail) => routine::<true>(head, tail),
            (_, head, tail) => routine::<false>(head, tail),
        };
        Self { routine, head, tail, doubt, doubted, between, middle, branches: Vec::new() }
    }

    #[inline]
    pub fn is_match(&self, path: &[u8]) -> Answer {
        (self.routine)(self, path)
    }

    /// The routine for ends of these shapes. If they `DECIDE`, there is no branch on the answer.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn by_ends<const DECIDE: bool>(&self, head: Shape, tail: Shape, path: &[u8]) -> Answer {
        if (head, tail) == (Shape::Absent, Shape::Absent) {
            return (self.between)(self, path, 0, path.len());
        }
        if path.len() < SHORTEST || (self.doubt != Doubt::None && self.may_be_doubted(path)) {
            return self.unusually(path);
        }
        let (start, back) =
            (self.head.width(head, Side::Head, path), self.tail.width(tail, Side::Tail, path));
        match start + back <= path.len() {
            true if !DECIDE => (self.between)(self, path, start, path.len() - back),
            fits => Some(fits),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn may_be_doubted(&self, path: &[u8]) -> bool {
        let [head, tail] = self.doubted;
        if head | tail == u64::MAX {
            return !fast::is_ascii(path);
        }
        word_at(path, Side::Head, 0) & head | word_at(path, Side::Tail, 0) & tail != 0
    }

    #[cold]
    fn unusually(&self, path: &[u8]) -> Answer {
        if self.doubt != Doubt::None && !path.is_ascii() && fast::is_doubted(path, self.doubt) {
            return None;
        }
        let (start, back) =
            (self.head.width_slowly(Side::Head, path), self.tail.width_slowly(Side::Tail, path));
        if start + back > path.len() {
            Some(false)
        } else {
            (self.between)(self, path, start, path.len() - back)
        }
    }
}

fn routine<const DECIDE: bool>(head: Shape, tail: Shape) -> Routine {
    macro_rules! by_shapes {
        ($($head:ident),+) => {
            match head { $(Shape::$head => by_shapes!($head: Absent, Word, TwoWords, Table)),+ }
        };
        ($head:ident: $($tail:ident),+) => {
            match tail {
                $(Shape::$tail => |matcher, path| matcher.by_ends::<DECIDE>(Shape::$head, Shape::$tail, path)),+
            }
        };
    }
    by_shapes!(Absent, Word, TwoWords, Table)
}

/// Its one branch has the rest of the pattern.
fn below_home(matcher: &Matcher, path: &[u8]) -> Answer {
    let below = home::below_home(path, home::home_bytes);
    below.map_or(Some(false), |below| matcher.branches[0].is_match(below))
}

fn any_branch(matcher: &Matcher, path: &[u8], _: usize, _: usize) -> Answer {
    matcher.branches.iter().try_fold(false, |any, branch| Some(any | branch.is_match(path)?))
}

fn unscanned(matcher: &Matcher, path: &[u8], start: usize, end: usize) -> Answer {
    Some(match &matcher.middle {
        Middle::Anything => true,
        Middle::Nothing => start == end,
        Middle::Directories(separators) => start == end || separators.contains(path[end - 1]),
        Middle::Dfa(Side::Head, table) => Dfa::new(table).accepts(&path[start..end]),
        Middle::Dfa(Side::Tail, table) => Dfa::new(table).accepts_reversed(&path[start..end]),
        Middle::Scan(_) | Middle::Machine => return None,
    })
}

/// The routines for a middle between ends, and for one that is the whole path.
fn middle_routines<B: Block>(middle: &Middle) -> (Between, Routine) {
    macro_rules! both {
        ($between:expr) => {
            ($between, |matcher, path| $between(matcher, path, 0, path.len()))
        };
    }
    let Middle::Scan(scan) = middle else { return both!(unscanned) };
    let Some(literal) = &scan.literal else { return both!(scanned::<B>) };
    let is_plain = matches!(
        literal.guard,
        Guard { first: Term::Byte(_), second: Term::Byte(_), doubt: Doubt::None, .. }
    );
    match (is_plain, scan.last_name().is_some()) {
        (true, true) => both!(guarded::<B, true, true>),
        (true, false) => both!(guarded::<B, true, false>),
        (false, true) => both!(guarded::<B, false, true>),
        (false, false) => both!(guarded::<B, false, false>),
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn guarded<B: Block, const IS_PLAIN: bool, const IS_IN_NAME: bool>(
    matcher: &Matcher,
    path: &[u8],
    start: usize,
    end: usize,
) -> Answer {
    let Middle::Scan(scan) = &matcher.middle else { return None };
    let literal = Known::<IS_PLAIN>(scan.literal.as_ref()?);
    let may_match = match IS_IN_NAME {
        true => fast::name_may_hold_by::<B>(literal, path, scan.last_components?.separators),
        false => fast::may_hold_by::<B>(literal, path),
    };
    if may_match { scanned::<B>(matcher, path, start, end) } else { Some(false) }
}

#[inline(never)]
fn scanned<B: Block>(matcher: &Matcher, path: &[u8], start: usize, end: usize) -> Answer {
    let Middle::Scan(scan) = &matcher.middle else { return None };
    fast::scan_by::<B>(scan, path, start, end)
}
