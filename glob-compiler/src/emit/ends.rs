//! The tests of a path's ends.

use std::fmt;

use super::code::Code;
use super::compare::all_of;
use crate::plan::{Branch, ByteSet, End, Middle, Side};

/// The length below which a path is rejected at once. A branch on a greater one is often guessed
/// wrong, so that is left to the tests of the ends, which don't branch.
pub fn checked_length(branch: &Branch) -> usize {
    const SHORT: usize = 16;
    match branch.shortest() {
        shortest @ ..=SHORT => shortest,
        _ => branch.head.narrowest().max(branch.tail.narrowest()).min(SHORT),
    }
}

pub struct Ends {
    /// An expression for whether they fit, unless there are none.
    pub test: Option<String>,
    pub head: Width,
    pub tail: Width,
}

/// How many bytes an end takes, if it fits.
#[derive(Clone, Copy, PartialEq)]
pub enum Width {
    Fixed(usize),
    /// The variable with this name has it.
    Variable(&'static str),
}

impl Width {
    /// An expression for the offset that is this width, and `more`, before the end of the path.
    pub fn before_the_end(self, more: usize) -> String {
        match (self, more) {
            (Self::Fixed(0), 0) => "path.len()".to_owned(),
            (Self::Fixed(width), _) => format!("path.len() - {}", width + more),
            (Self::Variable(name), 0) => format!("path.len() - {name}"),
            (Self::Variable(name), _) => format!("path.len() - {name} - {more}"),
        }
    }
}

impl fmt::Display for Width {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Fixed(width) => width.fmt(formatter),
            Self::Variable(name) => name.fmt(formatter),
        }
    }
}

impl Ends {
    /// Declares the variables that the expressions use.
    pub fn write(code: &mut Code, branch: &Branch) -> Self {
        let mut tests = Vec::new();
        let head = write_end(code, branch, Side::Head, &mut tests);
        let tail = write_end(code, branch, Side::Tail, &mut tests);
        let mut ends = Self { test: None, head, tail };
        let are_fixed = matches!((head, tail), (Width::Fixed(_), Width::Fixed(_)));
        // `scan_rarely` sees for itself if the ends overlap. Here, the optimiser would test that first.
        if !are_fixed || (branch.shortest() > checked_length(branch) && !branch.scans_rarely()) {
            tests.push(format!("rt::has_room(path, {})", ends.total()));
        }
        // A long head rejects so many paths that the other end is seldom worth loading.
        let is_head_first =
            branch.head.narrowest() >= 8 && !matches!(branch.middle, Middle::Anything);
        ends.test = match &tests[..] {
            [] => None,
            [only] => Some(only.clone()),
            [first, others @ ..] if is_head_first => {
                Some(format!("{first} && {}", others.join(" & ")))
            }
            all => Some(all.join(" & ")),
        };
        ends
    }

    /// An expression for the bytes that both ends take.
    pub fn total(&self) -> String {
        match (self.head, self.tail) {
            (Width::Fixed(head), Width::Fixed(tail)) => (head + tail).to_string(),
            (Width::Fixed(0), only) | (only, Width::Fixed(0)) => only.to_string(),
            (head, tail) => format!("{head} + {tail}"),
        }
    }
}

fn write_end(code: &mut Code, branch: &Branch, side: Side, tests: &mut Vec<String>) -> Width {
    let (name, end, other): (_, &End, &End) = match side {
        Side::Head => ("head", &branch.head, &branch.tail),
        Side::Tail => ("tail", &branch.tail, &branch.head),
    };
    let any = |choices: &[Vec<ByteSet>]| any_choice(choices, side, checked_length(branch));
    // With nothing beyond an end but anything, it doesn't matter which of its choices fits.
    let is_alone = matches!(branch.middle, Middle::Anything) && other.widest() == 0;
    if end.narrowest() < end.widest() && !is_alone {
        let widths = |code: &mut Code| {
            for same in end.choices.chunk_by(|left, right| left.len() == right.len()) {
                code.line(format!("({}, {}),", same[0].len(), any(same)));
            }
        };
        code.block(format!("let {name} = rt::first_width(["), widths, "]);");
        return Width::Variable(name);
    }
    if is_alone && end.widest() > 0 && branch.shortest() == checked_length(branch) {
        tests.push(any(&end.choices));
    } else if end.widest() > 0 {
        code.line(format!("let {name} = {};", any(&end.choices)));
        tests.push(name.to_owned());
    }
    Width::Fixed(end.narrowest())
}

/// Whether one of `choices` is at this side of a path that is at least `shortest` long.
fn any_choice(choices: &[Vec<ByteSet>], side: Side, shortest: usize) -> String {
    let fits = |choice: &Vec<ByteSet>| {
        let tests = all_of(choice, |at| match (side, choice.len() - at) {
            (Side::Head, _) => at.to_string(),
            (Side::Tail, back) if back <= shortest => format!("path.len() - {back}"),
            (Side::Tail, back) => format!("path.len().wrapping_sub({back})"),
        });
        match &tests[..] {
            [] => "true".to_owned(),
            [_, _, ..] if choices.len() > 1 => format!("({})", tests.join(" & ")),
            _ => tests.join(" & "),
        }
    };
    choices.iter().map(fits).collect::<Vec<_>>().join(" | ")
}
