//! Writes the tests of a branch's head and tail.

use std::fmt;

use super::code::Code;
use super::compare::all_of;
use crate::compile::plan::{Branch, ByteSet, End, Middle, Side};

/// The length below which the generated code rejects a path at once.
///
/// This can be less than the shortest match. The processor often mispredicts a comparison with a
/// greater length, so that check is left to the tests of the ends, which don't branch.
pub fn checked_length(branch: &Branch) -> usize {
    const SHORT: usize = 16;
    match branch.shortest() {
        shortest @ ..=SHORT => shortest,
        _ => branch.head.narrowest().max(branch.tail.narrowest()).min(SHORT),
    }
}

/// What the rest of a branch's code needs to know about its ends.
pub struct Ends {
    /// An expression for whether both ends fit, or `None` if there is nothing to test.
    pub test: Option<String>,
    pub head: Width,
    pub tail: Width,
}

/// How many bytes an end takes, if it fits.
#[derive(Clone, Copy, PartialEq)]
pub enum Width {
    Fixed(usize),
    /// The width depends on which choice fits, and is in the variable with this name.
    Variable(&'static str),
}

impl Width {
    /// An expression for the length of the path, minus this width, minus `more`.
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
    /// Writes the variables that the returned expressions use.
    pub fn write(code: &mut Code, branch: &Branch) -> Self {
        let mut tests = Vec::new();
        let head = write_end(code, branch, Side::Head, &mut tests);
        let tail = write_end(code, branch, Side::Tail, &mut tests);
        let mut ends = Self { test: None, head, tail };
        let are_fixed = matches!((head, tail), (Width::Fixed(_), Width::Fixed(_)));
        // The head and the tail must not share bytes. `scan_out_of_line` checks that itself, and a
        // check here would be moved ahead of the other tests by the optimiser.
        let may_be_too_short = branch.shortest() > checked_length(branch);
        if !are_fixed || (may_be_too_short && !branch.scans_out_of_line()) {
            tests.push(format!("rt::has_room(path, {})", ends.total()));
        }
        if !tests.is_empty() {
            ends.test = Some(tests.join(" & "));
        }
        ends
    }

    /// An expression for the number of bytes that both ends take together.
    pub fn total(&self) -> String {
        match (self.head, self.tail) {
            (Width::Fixed(head), Width::Fixed(tail)) => (head + tail).to_string(),
            (Width::Fixed(0), only) | (only, Width::Fixed(0)) => only.to_string(),
            (head, tail) => format!("{head} + {tail}"),
        }
    }
}

/// Writes the variable for one end, if it needs one, and adds its test to `tests`. An end of
/// variable width adds no test: if it doesn't fit, its width is too great for `has_room`.
fn write_end(code: &mut Code, branch: &Branch, side: Side, tests: &mut Vec<String>) -> Width {
    let (name, end, other): (_, &End, &End) = match side {
        Side::Head => ("head", &branch.head, &branch.tail),
        Side::Tail => ("tail", &branch.tail, &branch.head),
    };
    let any_fits = |choices: &[Vec<ByteSet>]| any_choice(choices, side, checked_length(branch));
    // If the rest of the branch matches any text, it doesn't matter which choice fits.
    let is_only_test = matches!(branch.middle, Middle::Anything) && other.widest() == 0;
    if end.narrowest() < end.widest() && !is_only_test {
        let widths = |code: &mut Code| {
            for group in end.choices.chunk_by(|left, right| left.len() == right.len()) {
                code.line(format!("({}, {}),", group[0].len(), any_fits(group)));
            }
        };
        code.block(format!("let {name} = rt::first_width(["), widths, "]);");
        return Width::Variable(name);
    }
    if is_only_test && end.widest() > 0 && branch.shortest() == checked_length(branch) {
        tests.push(any_fits(&end.choices));
    } else if end.widest() > 0 {
        code.line(format!("let {name} = {};", any_fits(&end.choices)));
        tests.push(name.to_owned());
    }
    Width::Fixed(end.narrowest())
}

/// An expression for whether one of `choices` is at this side of the path. The path is known to
/// have at least `shortest` bytes.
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
