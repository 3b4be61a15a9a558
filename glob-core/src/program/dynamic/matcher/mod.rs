//! Follows a plan at run time, with the same building blocks that generated code calls.
//!
//! Interpreting a plan would repeat the same decisions for every path. Instead, [`Matcher::new`]
//! looks at the plan once, and picks two functions that were compiled for its shape: one for the
//! ends, and one for the middle. For `**/*test*.rs`, the first compares one word at the tail, and
//! then calls the second, which runs the byte-pair test on the last name and then the scan.

mod ends;
mod name;
mod scan;
mod string;

use core::mem::replace;

use ends::{End, SHORTEST, Shape, word_at};
use glob_compiler::internal::{Anchor, Branch, Fallback, Literal, Middle, Plan, Side, Term};
use scan::SpecialisedLiteral;

use crate::matching::automaton::Dfa;
use crate::matching::fast::{self, BytePair, VisibleNames};
use crate::os::home;
use crate::simd::Block;

/// Whether a path matches, or `None` if it needs the fallback, which is the machine.
type Answer = Option<bool>;

/// Tests a whole path.
type Routine = fn(&Matcher, &[u8]) -> Answer;

/// Tests the middle of a path, between two offsets, once the path's ends are known to fit.
type MiddleRoutine = fn(&Matcher, &[u8], usize, usize) -> Answer;

/// Matches one branch of a plan. For a plan with several branches, it tests the ends that they
/// share, and then each of `branches`.
pub struct Matcher {
    routine: Routine,
    head: End,
    tail: End,
    /// The fallback of the two ends. A scan has its own.
    fallback: Fallback,
    /// For the first and the last eight bytes of a path, the high bit of each byte that must be
    /// ASCII for the ends to be sure of their answer. All bits are set if an end needs more than
    /// eight bytes checked.
    non_ascii_masks: [u64; 2],
    middle_routine: MiddleRoutine,
    middle: Middle,
    branches: Vec<Self>,
    /// The test for hidden names, and the routine that tests all else.
    visible_names: Option<(VisibleNames, Routine)>,
}

impl Matcher {
    pub fn new<B: Block>(plan: Plan) -> Self {
        let matches_often = plan.matches_often();
        let Plan { anchor, shared_ends, branches, visible_names } = plan;
        let mut matcher = Self::of_branches::<B>(shared_ends, branches);
        if let Some(names) = visible_names {
            matcher.visible_names = Some((names, matcher.routine));
            matcher.routine = if matches_often {
                with_visible_names::<true>
            } else {
                with_visible_names::<false>
            };
        }
        match anchor {
            Anchor::Start => matcher,
            Anchor::Home => Self {
                routine: below_home,
                branches: vec![matcher],
                ..Self::of_branch::<B>(Branch::anything())
            },
        }
    }

    fn of_branches<B: Block>(shared_ends: Option<Branch>, mut branches: Vec<Branch>) -> Self {
        if branches.len() == 1 {
            return Self::of_branch::<B>(branches.swap_remove(0));
        }
        let mut shared = shared_ends.unwrap_or_else(Branch::anything);
        let mut middle_routine: MiddleRoutine = any_branch;
        // In generated code, the optimiser tests equal ends only once. Here we must do that.
        if let [first, others @ ..] = &branches[..]
            && others.iter().all(|other| other.head == first.head && other.tail == first.tail)
        {
            for Branch { head, tail, .. } in &mut branches {
                let empty = Branch::anything();
                (shared.head, shared.tail) = (replace(head, empty.head), replace(tail, empty.tail));
            }
            middle_routine = any_middle;
        }
        let shared = Self::of_branch::<B>(shared);
        let routine = ends_routine::<false>(shared.head.shape, shared.tail.shape);
        let branches = branches.into_iter().map(Self::of_branch::<B>).collect();
        Self { routine, middle_routine, branches, ..shared }
    }

    fn of_branch<B: Block>(Branch { head, tail, middle }: Branch) -> Self {
        let non_ascii_masks = [(&head, Side::Head), (&tail, Side::Tail)].map(|(end, side)| {
            let width @ ..=8 = end.fallback_width() else { return u64::MAX };
            let bits = u64::from_le_bytes(core::array::from_fn(|at| u8::from(at < width) << 7));
            if side == Side::Head { bits } else { bits.swap_bytes() }
        });
        let fallback = head.fallback.join(tail.fallback);
        let (head, tail) = (End::new(head, Side::Head), End::new(tail, Side::Tail));
        let middle_routine = middle_routine::<B>(&middle);
        let routine = match middle {
            Middle::Anything => ends_routine::<true>(head.shape, tail.shape),
            _ => ends_routine::<false>(head.shape, tail.shape),
        };
        Self {
            routine,
            head,
            tail,
            fallback,
            non_ascii_masks,
            middle_routine,
            middle,
            branches: Vec::new(),
            visible_names: None,
        }
    }

    #[inline]
    pub fn is_match(&self, path: &[u8]) -> Answer {
        (self.routine)(self, path)
    }

    /// Tests the ends, whose shapes the caller gives as constants, and then the middle. If
    /// `ENDS_DECIDE`, the middle matches any text, so the code needn't branch on whether the ends
    /// fit.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn match_ends<const ENDS_DECIDE: bool>(&self, head: Shape, tail: Shape, path: &[u8]) -> Answer {
        if (head, tail) == (Shape::Absent, Shape::Absent) {
            return (self.middle_routine)(self, path, 0, path.len());
        }
        if path.len() < SHORTEST
            || (self.fallback != Fallback::Never && self.may_need_fallback(path))
        {
            return self.match_ends_slowly(path);
        }
        let head_width = self.head.width(head, Side::Head, path);
        let tail_width = self.tail.width(tail, Side::Tail, path);
        match head_width + tail_width <= path.len() {
            true if !ENDS_DECIDE => {
                (self.middle_routine)(self, path, head_width, path.len() - tail_width)
            }
            fits => Some(fits),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn may_need_fallback(&self, path: &[u8]) -> bool {
        let [head, tail] = self.non_ascii_masks;
        if head | tail == u64::MAX {
            return !fast::is_ascii(path);
        }
        word_at(path, Side::Head, 0) & head | word_at(path, Side::Tail, 0) & tail != 0
    }

    /// [`match_ends`](Self::match_ends) for a path that is very short or may need the fallback.
    #[cold]
    fn match_ends_slowly(&self, path: &[u8]) -> Answer {
        if self.fallback != Fallback::Never
            && !path.is_ascii()
            && fast::needs_fallback(path, self.fallback)
        {
            return None;
        }
        let head_width = self.head.width_slowly(Side::Head, path);
        let tail_width = self.tail.width_slowly(Side::Tail, path);
        if head_width + tail_width > path.len() {
            Some(false)
        } else {
            (self.middle_routine)(self, path, head_width, path.len() - tail_width)
        }
    }
}

/// Picks the copy of [`Matcher::match_ends`] that was compiled for ends of these shapes.
fn ends_routine<const ENDS_DECIDE: bool>(head: Shape, tail: Shape) -> Routine {
    macro_rules! by_shapes {
        ($($head:ident),+) => {
            match head { $(Shape::$head => by_shapes!($head: Absent, Word, TwoWords, Table)),+ }
        };
        ($head:ident: $($tail:ident),+) => {
            match tail {
                $(Shape::$tail => |matcher, path| {
                    matcher.match_ends::<ENDS_DECIDE>(Shape::$head, Shape::$tail, path)
                }),+
            }
        };
    }
    by_shapes!(Absent, Word, TwoWords, Table)
}

/// Takes the home directory off the path. The only branch of `matcher` matches the rest.
fn below_home(matcher: &Matcher, path: &[u8]) -> Answer {
    let below = home::below_home(path, home::home_bytes);
    below.map_or(Some(false), |below| matcher.branches[0].is_match(below))
}

/// If `IS_ALWAYS_TESTED`, the names are tested even if the rest fails, which saves a branch.
fn with_visible_names<const IS_ALWAYS_TESTED: bool>(matcher: &Matcher, path: &[u8]) -> Answer {
    let (names, routine) = matcher.visible_names?;
    let matches = routine(matcher, path)?;
    Some(if IS_ALWAYS_TESTED || matches { matches & fast::are_visible(names, path) } else { false })
}

fn any_branch(matcher: &Matcher, path: &[u8], _: usize, _: usize) -> Answer {
    matcher
        .branches
        .iter()
        .try_fold(false, |matched, branch| Some(matched | branch.is_match(path)?))
}

/// For branches whose ends are all those of `matcher`.
fn any_middle(matcher: &Matcher, path: &[u8], start: usize, end: usize) -> Answer {
    for branch in &matcher.branches {
        if (branch.middle_routine)(branch, path, start, end)? {
            return Some(true);
        }
    }
    Some(false)
}

fn match_without_scan(matcher: &Matcher, path: &[u8], start: usize, end: usize) -> Answer {
    Some(match &matcher.middle {
        Middle::Anything => true,
        Middle::Nothing => start == end,
        Middle::Directories(separators) => start == end || separators.contains(path[end - 1]),
        Middle::Dfa(Side::Head, table) => Dfa::new(table).accepts(&path[start..end]),
        Middle::Dfa(Side::Tail, table) => Dfa::new(table).accepts_reversed(&path[start..end]),
        Middle::LastName(_) | Middle::Search(_) | Middle::Scan(_) | Middle::Machine => return None,
    })
}

fn match_last_name(matcher: &Matcher, path: &[u8], start: usize, end: usize) -> Answer {
    let Middle::LastName(plan) = &matcher.middle else { return None };
    name::is_match(plan, path, start, end)
}

/// Picks the routine that tests `middle`.
fn middle_routine<B: Block>(middle: &Middle) -> MiddleRoutine {
    let is_exact = |literal: &Literal| {
        matches!(
            literal.pair,
            BytePair { first: Term::Byte(_), second: Term::Byte(_), fallback: Fallback::Never, .. }
        )
    };
    let scan = match middle {
        Middle::Scan(scan) => scan,
        Middle::LastName(_) => return match_last_name,
        Middle::Search(search) if is_exact(&search.literal) => return run_search::<B, true>,
        Middle::Search(_) => return run_search::<B, false>,
        _ => return match_without_scan,
    };
    let Some(literal) = &scan.literal else { return run_scan::<B> };
    match (is_exact(literal), scan.last_name().is_some()) {
        (true, true) => prefilter_and_scan::<B, true, true>,
        (true, false) => prefilter_and_scan::<B, true, false>,
        (false, true) => prefilter_and_scan::<B, false, true>,
        (false, false) => prefilter_and_scan::<B, false, false>,
    }
}

fn run_search<B: Block, const IS_EXACT: bool>(
    matcher: &Matcher,
    path: &[u8],
    start: usize,
    end: usize,
) -> Answer {
    let Middle::Search(search) = &matcher.middle else { return None };
    let literal = SpecialisedLiteral::<IS_EXACT>(&search.literal);
    if !fast::is_worth_searching_with::<B>(literal, path) {
        return Some(false);
    }
    fast::search_with::<B>(literal, &search.sides, path, start, end)
}

/// Runs the byte-pair test, and then the scan if the path passes. `IS_IN_NAME` says that the
/// literal can only be in the path's last name.
fn prefilter_and_scan<B: Block, const IS_EXACT: bool, const IS_IN_NAME: bool>(
    matcher: &Matcher,
    path: &[u8],
    start: usize,
    end: usize,
) -> Answer {
    let Middle::Scan(scan) = &matcher.middle else { return None };
    let literal = SpecialisedLiteral::<IS_EXACT>(scan.literal.as_ref()?);
    let may_match = match IS_IN_NAME {
        true => fast::name_may_contain_with::<B>(literal, path, scan.last_components?.separators),
        false => fast::may_contain_with::<B>(literal, path),
    };
    if may_match { run_scan::<B>(matcher, path, start, end) } else { Some(false) }
}

#[inline(never)]
fn run_scan<B: Block>(matcher: &Matcher, path: &[u8], start: usize, end: usize) -> Answer {
    let Middle::Scan(scan) = &matcher.middle else { return None };
    fast::scan_with::<B>(scan, path, start, end)
}
