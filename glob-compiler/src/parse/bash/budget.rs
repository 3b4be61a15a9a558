//! Limits the work of parsing one pattern.

use std::cell::Cell;

use crate::limits;
use crate::parse::{Checked, ErrorKind, ParseError, Span, too_many_positions};

/// What is left for the two kinds of work that can grow faster than the pattern does.
pub struct WorkBudget {
    /// For expanding braces, which can double the text with each pair.
    positions: Cell<usize>,
    /// For looking ahead to what closes a `{`, `[` or `(`. That takes time quadratic in how many of
    /// them are never closed.
    steps: Cell<usize>,
}

impl WorkBudget {
    pub fn new(pattern: &str) -> Self {
        let positions = limits::POSITIONS as usize;
        Self {
            positions: Cell::new(positions),
            steps: Cell::new(2 * limits::NESTING * pattern.len() + 10 * positions),
        }
    }

    /// Pays for `count` positions that the braces at `span` expand to.
    pub fn spend_positions(&self, count: usize, span: Span) -> Checked<()> {
        let Some(left) = self.positions.get().checked_sub(count) else {
            return Err(too_many_positions(span));
        };
        self.positions.set(left);
        Ok(())
    }

    /// Pays for one step of looking ahead from `span`.
    pub fn spend_step(&self, span: Span) -> Checked<()> {
        let Some(left) = self.steps.get().checked_sub(1) else {
            let rule = "too many `{`, `[` or `(` are not closed: the search for their ends exceeds the limit of a million steps";
            return Err(ParseError::new(ErrorKind::TooManyPositions, span, rule)
                .help("put a `\\` before each one that is an ordinary character"));
        };
        self.steps.set(left);
        Ok(())
    }
}
