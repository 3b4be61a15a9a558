//! Lowers an ignore file to rules over bytes, which `glob-core` arranges in a tree.
//!
//! A walk can meet thousands of ignore files and match only a few names against each, so building
//! automata would cost more time than it saved. The lines still go through a dialect's parser. Both
//! git and ripgrep match bytes, so each byte is passed to the parser as one character.

mod git;
pub(crate) mod ripgrep;
mod rule;

use std::fmt;

pub use rule::{AppliesTo, Component, Piece, Rule};

use crate::limits;
use crate::parse::Case;
pub use crate::parse::gitignore::lines::{Line, is_wide, lines};

/// How the lines of an ignore file are read.
#[derive(Clone, Copy)]
pub enum Syntax {
    Git,
    /// git's `!` and slashes, around a pattern in globset's syntax.
    Ripgrep,
}

/// The lines of a file that were left out because they are not valid.
pub struct InvalidLines {
    first_number: usize,
    first_cause: String,
    count: usize,
}

impl fmt::Display for InvalidLines {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { first_number, first_cause, count } = self;
        write!(formatter, "line {first_number} is skipped: {first_cause}")?;
        if *count > 1 {
            write!(formatter, " ({count} lines are skipped in all)")?;
        }
        Ok(())
    }
}

pub fn has_too_long_a_line(content: &[u8]) -> bool {
    content.len() > limits::PATTERN_BYTES
        && lines(content).any(|line| line.bytes.len() > limits::PATTERN_BYTES)
}

/// Passes the rules of a file to `add`, in order.
///
/// git has no invalid lines, only lines that it can never match. Those are left out silently.
pub fn lower(
    content: &[u8],
    syntax: Syntax,
    case: Case,
    add: &mut dyn FnMut(Rule),
) -> Option<InvalidLines> {
    let lines = lines(content).map(|line| (&content[line.bytes.clone()], line));
    let mut invalid = None;
    match syntax {
        Syntax::Git => {
            let config = git::config(case)?;
            lines.filter_map(|(bytes, line)| git::rule(bytes, line, &config)).for_each(add);
        }
        Syntax::Ripgrep => {
            let mut lowering = ripgrep::Lowering::for_file(content.len(), case);
            for (bytes, line) in lines {
                let first_number = line.number;
                let result = match str::from_utf8(bytes) {
                    Ok(text) => lowering.line(text, line, add).map_err(|error| error.rule),
                    Err(_) => Err("it is not UTF-8".into()),
                };
                if let Err(cause) = result {
                    let first = InvalidLines { first_number, first_cause: cause.into(), count: 0 };
                    invalid.get_or_insert(first).count += 1;
                }
            }
        }
    }
    invalid
}
